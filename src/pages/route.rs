//! What an address asks for.

use super::source::Source;
use voronoi_course::catalogue::{Catalogue, Chapter, MINE, SHARED};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LESSON_OF, PAPER};
use voronoi_experiments::settings::{LONGEST_LINK, pairs, quoted};

#[derive(Clone, PartialEq)]
pub enum Route {
    Lab(Settings),
    /// The figures of one paper, from 1.
    Figures(usize),
    /// With the block to open it at.
    Chapter(&'static Chapter, Option<usize>),
    /// The contents.
    Course,
    Glossary,
}

/// A link without the lesson that is packed in it, and that lesson.
pub fn split_pack(link: &str) -> (String, Option<String>) {
    let (packs, rest): (Vec<_>, Vec<_>) =
        link.trim_start_matches('#').split('&').partition(|part| part.starts_with("pack="));
    (rest.join("&"), packs.first().map(|part| part["pack=".len()..].into()))
}

impl Route {
    /// The route of a link, and a sentence for each part of it that is wrong.
    pub fn read(link: &str, catalogue: &'static Catalogue) -> (Self, Vec<String>) {
        let given = if link.len() <= LONGEST_LINK { pairs(link) } else { Vec::new() };
        let value = |key: &str| given.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str());
        let unknown = |key: &str, name: &str, more: &[&str]| {
            let names = catalogue.chapters().iter().map(|chapter| chapter.name.as_str());
            let names: Vec<_> = names.chain(more.iter().copied()).collect();
            format!("{key} must be one of {}, not {}.", names.join(", "), quoted(name))
        };
        if let Some(name) = value("chapter") {
            return match catalogue.named(name) {
                Some(chapter) => {
                    (Self::Chapter(chapter, value("at").and_then(|at| at.parse().ok())), Vec::new())
                }
                None => (Self::Course, vec![unknown("chapter", name, &[])]),
            };
        } else if value("course").is_some() {
            return (Self::Course, Vec::new());
        } else if value("glossary").is_some() {
            return (Self::Glossary, Vec::new());
        }
        let (mut settings, mut notices) = Settings::from_link_leniently(link);
        if let Some(name) = settings.get(LESSON_OF).filter(|name| Source::named(name, catalogue).is_none()) {
            notices.push(unknown(LESSON_OF.name(), &name, &[MINE, SHARED]));
            settings.clear(LESSON_OF.name());
        }
        (settings.get(PAPER).map_or(Self::Lab(settings), Self::Figures), notices)
    }

    pub fn link(&self) -> String {
        match self {
            Self::Lab(settings) => settings.link(),
            Self::Figures(paper) => format!("paper={paper}"),
            Self::Chapter(chapter, at) => {
                format!("chapter={}{}", chapter.name, at.map(|at| format!("&at={at}")).unwrap_or_default())
            }
            Self::Course => "course".into(),
            Self::Glossary => "glossary".into(),
        }
    }

    pub fn settings(&self) -> Option<&Settings> {
        if let Self::Lab(settings) = self { Some(settings) } else { None }
    }

    /// What the page is called in the header.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Lab(settings) => settings.lab().name,
            Self::Figures(_) => "Figures",
            Self::Chapter(..) | Self::Course | Self::Glossary => "Course",
        }
    }
}
