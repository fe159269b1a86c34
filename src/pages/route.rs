//! What an address asks for.

use voronoi_course::catalogue::CHAPTERS;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::PAPER;
use voronoi_experiments::settings::{LONGEST_LINK, pairs, quoted};

#[derive(Clone, PartialEq)]
pub enum Route {
    Lab(Settings),
    /// The figures of one paper, from 1.
    Figures(usize),
    /// A place in [`CHAPTERS`], and the block to open it at.
    Chapter(usize, Option<usize>),
    /// The contents and the glossary.
    Course,
}

/// A link without the lesson that is packed in it, and that lesson.
pub fn split_pack(link: &str) -> (String, Option<String>) {
    let (packs, rest): (Vec<_>, Vec<_>) =
        link.trim_start_matches('#').split('&').partition(|part| part.starts_with("pack="));
    (rest.join("&"), packs.first().map(|part| part["pack=".len()..].into()))
}

impl Route {
    /// The route of a link, and a sentence for each part of it that is wrong.
    pub fn read(link: &str) -> (Self, Vec<String>) {
        let given = if link.len() <= LONGEST_LINK { pairs(link) } else { Vec::new() };
        let value = |key: &str| given.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str());
        if let Some(name) = value("chapter") {
            let names = || CHAPTERS.iter().map(|chapter| chapter.name());
            return match names().position(|known| known.eq_ignore_ascii_case(name)) {
                Some(place) => (Self::Chapter(place, value("at").and_then(|at| at.parse().ok())), Vec::new()),
                None => (
                    Self::Course,
                    vec![format!(
                        "chapter must be one of {}, not {}.",
                        names().collect::<Vec<_>>().join(", "),
                        quoted(name)
                    )],
                ),
            };
        } else if value("course").is_some() {
            return (Self::Course, Vec::new());
        }
        let (settings, notices) = Settings::from_link_leniently(link);
        (settings.get(PAPER).map_or(Self::Lab(settings), Self::Figures), notices)
    }

    pub fn link(&self) -> String {
        match self {
            Self::Lab(settings) => settings.link(),
            Self::Figures(paper) => format!("paper={paper}"),
            Self::Chapter(place, at) => format!(
                "chapter={}{}",
                CHAPTERS[*place].name(),
                at.map(|at| format!("&at={at}")).unwrap_or_default()
            ),
            Self::Course => "course".into(),
        }
    }

    pub fn settings(&self) -> Option<&Settings> {
        if let Self::Lab(settings) = self { Some(settings) } else { None }
    }

    /// What the page is called in the header. A page is built afresh only when this or the chapter changes.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Lab(settings) => settings.lab().name,
            Self::Figures(_) => "Figures",
            Self::Chapter(..) | Self::Course => "Course",
        }
    }
}
