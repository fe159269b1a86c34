//! Which folder of the site holds the page of which link.

const COURSE: &str = "course";
const GLOSSARY: &str = "glossary";
/// How the id of a chapter's block begins.
const BLOCK: &str = "#block-";
const EXERCISE: &str = "#exercise-";

/// The folder of a link's page, with the block that the link opens at.
pub fn of(link: &str) -> Option<String> {
    let (page, at) = link.split_once("&at=").map_or((link, None), |(page, at)| (page, Some(at)));
    let anchor = at.map(|at| format!("{BLOCK}{at}")).unwrap_or_default();
    match (page, page.strip_prefix("chapter=")) {
        _ if page.contains('&') || at.is_some_and(|at| at.contains('&')) => None,
        (COURSE, _) => Some(format!("{COURSE}/")),
        (GLOSSARY, _) => Some(format!("{COURSE}/{GLOSSARY}/")),
        (_, Some(name)) if name != GLOSSARY => Some(format!("{COURSE}/{name}/{anchor}")),
        _ => None,
    }
}

/// The link of a page, from its path within the site. A `#` part that is a link of its own leads away
/// from the page, and any other is a place in it. assets/still.js has the same rule.
pub fn link_at(path: &str) -> Option<String> {
    let (folder, anchor) = path.split_at(path.find('#').unwrap_or(path.len()));
    let at = match (anchor.strip_prefix(BLOCK), anchor.strip_prefix(EXERCISE)) {
        _ if anchor.contains(['=', '&'])
            || matches!(anchor.strip_prefix('#'), Some("" | COURSE | GLOSSARY)) =>
        {
            return None;
        }
        (Some(block), _) => format!("&at={block}"),
        (_, Some(number)) => format!("&exercise={number}"),
        _ => String::new(),
    };
    let within = folder.trim_end_matches("index.html").trim_end_matches('/').strip_prefix(COURSE)?;
    match (within, within.strip_prefix('/')) {
        ("", _) => Some(COURSE.into()),
        (_, Some(GLOSSARY)) => Some(GLOSSARY.into()),
        (_, name) => Some(format!("chapter={}{at}", name?)),
    }
}
