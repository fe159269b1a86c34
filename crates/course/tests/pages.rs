//! The pages that the build writes.

use regex_lite::Regex;
use std::collections::BTreeSet;
use voronoi_course::catalogue::Catalogue;
use voronoi_course::format;
use voronoi_course::pages::{Page, Shell};
use voronoi_course::path;

const INDEX: &str = include_str!("../../../index.html");

fn all(pattern: &str, text: &str) -> Vec<String> {
    Regex::new(pattern).unwrap().captures_iter(text).map(|found| found[1].into()).collect()
}

fn page_of(list: &str, text: &str, address: Option<&str>) -> String {
    let catalogue = Catalogue::read(list.as_bytes()).unwrap();
    let chapter = &catalogue.chapters()[0];
    let document = format::read(chapter.lab(), text.as_bytes()).unwrap();
    let pages = [Page::of_chapter(&catalogue, chapter, &document).unwrap(), Page::of_contents(&catalogue)];
    Shell::new(INDEX, &pages, &[], address).unwrap().file(&pages[0])
}

#[test]
fn every_page_has_its_own_ids_and_links_that_lead_somewhere() {
    let catalogue = Catalogue::built_in();
    let mut pages = vec![Page::of_contents(&catalogue), Page::of_glossary(&catalogue)];
    for chapter in catalogue.chapters() {
        let file = std::fs::read(format!("../../{}", chapter.path())).unwrap();
        pages.extend(Page::of_chapter(&catalogue, chapter, &format::read(chapter.lab(), &file).unwrap()));
    }
    let shell = Shell::new(INDEX, &pages, &[], None).unwrap();
    assert_eq!(pages.len(), 13);
    let again = Shell::new(&shell.front_door(), &pages, &[], None).unwrap();
    assert!(again.front_door() == shell.front_door() && again.file(&pages[1]) == shell.file(&pages[1]));
    for page in &pages {
        let html = shell.file(page);
        let (body, ids) = (html.split_once("<body>").unwrap().1, all(r#" id="([^"]*)""#, &html));
        assert_eq!(ids.iter().collect::<BTreeSet<_>>().len(), ids.len(), "{}", page.path);
        assert!(
            all(r##"(?:url\(|href=")#([^)"]*)"##, body).iter().all(|id| ids.contains(id)),
            "{}",
            page.path
        );
        let root = "../".repeat(page.path.matches('/').count());
        for link in all(r##"href="([^#"][^"]*)""##, body) {
            let within = link.strip_prefix(&root).unwrap();
            let is_page = pages.iter().any(|page| page.path == within);
            assert!(is_page || within.starts_with('#') && !within.contains("chapter="), "{link}");
        }
        assert!(!body.contains("NaN") && !body.contains("<b>…</b>"), "{}", page.path);
        assert_eq!(all(r"<title>(.*?)</title>", &html).len(), 1);
        assert_eq!(all(r#"name="(description)""#, &html).len(), 1);
    }
}

#[test]
fn a_lecturers_text_stays_text_everywhere_on_its_page() {
    const BAD: &str = r##""><img src=x href="#a">$1"##;
    let list = format!("[chapter] own\ntitle: {BAD}\nquestion: {BAD}\n\n[chapter] next\ntitle: {BAD}");
    let step = format!("{BAD}\nask: {BAD}\nright: {BAD} | {BAD}\nhint: {BAD}\nanswer: {BAD}");
    let text = format!(
        "chapter: {BAD}\n\n## {BAD}\n\n{BAD}\n\n[figure] {BAD}\n\n[question] {step}\n\n[exercise] {step}"
    );
    let html = page_of(&list, &text, None);
    assert!(!html.contains("<img") && html.matches("&lt;img").count() > 20);
}

#[test]
fn an_answer_is_folded_away_with_its_computed_value() {
    let text =
        "chapter: One\n\nIt *begins* so.\n\n[question] Which?\nlink: y=2.9,-1.2\nanswer: It is {Decision}.";
    let html = page_of("[chapter] own\n[chapter] later", text, Some("https://example.org/lab"));
    assert!(all(r#"<details class="turns">(?s)(.*?)</details>"#, &html)[0].contains("It is <b>3−i</b>."));
    assert_eq!(all(r#"name="description" content="(.*?)""#, &html), ["It begins so."]);
    assert_eq!(
        all(r#"og:image" content="(.*?)""#, &html),
        ["https://example.org/lab/course/own/preview.png"]
    );
    // That chapter has no page.
    assert!(html.contains(r#"href="../../#chapter=later">Next"#));
}

#[test]
fn a_link_and_its_page_name_each_other() {
    for (link, own) in [
        ("course", "course/"),
        ("glossary", "course/glossary/"),
        ("chapter=line", "course/line/"),
        ("chapter=line&at=7", "course/line/#block-7"),
    ] {
        assert_eq!((path::of(link).as_deref(), path::link_at(own).as_deref()), (Some(own), Some(link)));
    }
    assert_eq!(path::link_at("course/line/index.html").as_deref(), Some("chapter=line"));
    assert_eq!(path::link_at("course/line/#section").as_deref(), Some("chapter=line"));
    assert_eq!(path::link_at("course/line/#exercise-2").as_deref(), Some("chapter=line&exercise=2"));
    for link in ["lab=line", "chapter=link&pack=abc", "chapter=line&exercise=1&numbers=2", "chapter=glossary"]
    {
        assert_eq!(path::of(link), None);
    }
    for own in
        ["", "index.html", "courses.html", "course/line/#lab=line", "course/line/#", "course/line/#glossary"]
    {
        assert_eq!(path::link_at(own), None);
    }
}
