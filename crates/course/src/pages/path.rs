//! Which folder of the site holds the page of which link.

const COURSE: &str = "course";
const GLOSSARY: &str = "glossary";
/// How the id of a chapter's block begins.
const BLOCK: &str = "#block-";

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

/// The link of a page, from its path within the site. Any `#` part but a block's is a link of its own.
pub fn link_at(path: &str) -> Option<String> {
    let (folder, anchor) = path.split_at(path.find('#').unwrap_or(path.len()));
    let at = if anchor.is_empty() { String::new() } else { format!("&at={}", anchor.strip_prefix(BLOCK)?) };
    let within = folder.trim_end_matches("index.html").trim_end_matches('/').strip_prefix(COURSE)?;
    match (within, within.strip_prefix('/')) {
        ("", _) => Some(COURSE.into()),
        (_, Some(GLOSSARY)) => Some(GLOSSARY.into()),
        (_, name) => Some(format!("chapter={}{at}", name?)),
    }
}
