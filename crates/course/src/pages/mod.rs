//! The course as pages that can be read before the program has come, or with no script at all.

mod gallery;
mod shell;
mod still;
mod still_bench;

use crate::article::{self, COURSE_INTRODUCTION, COURSE_TITLE, Onward, Part};
use crate::catalogue::{Catalogue, Chapter};
use crate::document::{Block, Document};
use crate::path;
use crate::text::{self, escaped};
use gallery::Gallery;
pub use shell::{FONT, PREVIEW, PREVIEW_SIZE, Shell};
use voronoi_scenes::drawing::{Size, svg};

/// What a search engine shows of a description.
const DESCRIBED: usize = 160;

pub struct Page {
    /// Its folder on the site.
    pub path: String,
    title: String,
    description: String,
    /// The file that the program makes it from.
    source: Option<String>,
    main: String,
    gallery: String,
    /// The picture for a link to it, as an SVG file.
    pub preview: String,
}

fn preview(chapter: &Chapter) -> String {
    // Drawn small and enlarged, its lines stay visible in a thumbnail.
    let [width, height] = PREVIEW_SIZE.map(|pixels| f64::from(pixels) / 2.5);
    svg::document(&still_bench::cover(chapter, Size::new(width, height)), &chapter.title, false)
}

/// Its question in the contents, or else how it begins.
fn description(chapter: &Chapter, document: &Document) -> String {
    let paragraph = |block: &Block| {
        if let Block::Prose(words) = block { Some(text::plain(&words.replace('\n', " "))) } else { None }
    };
    let opening = document.blocks.iter().find_map(paragraph).unwrap_or_default();
    match chapter.question.is_empty() {
        true if opening.chars().count() > DESCRIBED => opening.chars().take(DESCRIBED).chain(['…']).collect(),
        true => opening,
        false => chapter.question.clone(),
    }
}

impl Page {
    /// `None` if another page has the chapter's folder.
    pub fn of_chapter(catalogue: &Catalogue, chapter: &Chapter, document: &Document) -> Option<Self> {
        let section = |(place, title): (usize, String)| {
            format!(r#"<li><a href="{}&amp;at={place}">{}</a></li>"#, chapter.address(), escaped(&title))
        };
        let sections: String = article::headings(document).into_iter().map(section).collect();
        let mut gallery = Gallery::default();
        let block = |(place, part): (usize, Part)| match part {
            Part::Text(html) => format!(r#"<div id="block-{place}" class="text">{html}</div>"#),
            Part::Step(slot) => still::step(&mut gallery, &format!("block-{place}"), &slot),
        };
        let blocks: String = article::parts(document).into_iter().enumerate().map(block).collect();
        let title = article::title(chapter, document);
        let main = format!(
            "<main class=\"chapter\">\
             <div class=\"sections\" role=\"navigation\" aria-label=\"Sections of this chapter\">\
             <ol>{sections}</ol></div>\
             <article><p class=\"note\">{}\
             <noscript> · With JavaScript, the figures move and your answers are checked.</noscript></p>\
             <h1>{}</h1>{blocks}<div class=\"buttons onward\">{}</div></article></main>",
            article::lead(catalogue, chapter),
            escaped(title),
            Onward::of(chapter).html(catalogue.after(chapter), document),
        );
        Some(Self {
            path: path::of(&chapter.address()[1..])?,
            title: title.into(),
            description: description(chapter, document),
            source: Some(chapter.path()),
            main,
            gallery: gallery.rest(),
            preview: preview(chapter),
        })
    }

    pub fn of_contents(catalogue: &Catalogue) -> Self {
        let mut gallery = Gallery::default();
        let entry = |chapter: &Chapter| {
            let (cover, words) = (gallery.cover(chapter), article::card(catalogue, chapter));
            format!(
                "<li class=\"card\"><div class=\"cover\" aria-hidden=\"true\">{cover}</div>\
                 <div>{words}</div></li>"
            )
        };
        let main = format!(
            "<main class=\"course\"><h1>{COURSE_TITLE}</h1><p>{COURSE_INTRODUCTION}</p><h2>Chapters</h2>\
             <ol class=\"contents\">{}</ol>\
             <p class=\"more\"><a class=\"button\" href=\"#glossary\">Glossary</a></p></main>",
            catalogue.chapters().iter().map(entry).collect::<String>()
        );
        Self {
            gallery: gallery.rest(),
            ..Self::of_course(catalogue, "course", "The course", COURSE_INTRODUCTION, main)
        }
    }

    pub fn of_glossary(catalogue: &Catalogue) -> Self {
        let main = format!(
            r#"<main class="course"><h1>Glossary</h1><dl class="glossary">{}</dl></main>"#,
            article::terms()
        );
        let description = "The terms of digital receivers, as the course uses them.";
        Self::of_course(catalogue, "glossary", "Glossary", description, main)
    }

    fn of_course(catalogue: &Catalogue, link: &str, title: &str, description: &str, main: String) -> Self {
        Self {
            path: path::of(link).expect("the contents and the glossary have folders"),
            title: title.into(),
            description: description.into(),
            source: None,
            main,
            gallery: String::new(),
            preview: preview(&catalogue.chapters()[0]),
        }
    }
}
