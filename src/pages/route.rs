//! What an address asks for.

use super::source::Source;
use voronoi_course::catalogue::{Catalogue, MINE, SHARED};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LESSON_OF, PAPER};
use voronoi_experiments::settings::{LONGEST_LINK, pairs, quoted};

#[derive(Clone, PartialEq)]
pub enum Route {
    Lab(Settings),
    /// The figures of one paper, from 1.
    Figures(usize),
    Chapter(Source, At),
    /// The user's copy of a chapter, by its name.
    Edit(String),
    /// A chapter, to be set as homework.
    Homework(Source),
    /// A handout that this browser holds, by its id.
    Assignment(String),
    Marks,
    /// The contents.
    Course,
    Glossary,
}

/// Where a chapter opens.
#[derive(Clone, Copy, PartialEq)]
pub enum At {
    Top,
    Block(usize),
    /// An exercise, from 1, on a set of its numbers.
    Exercise(usize, u32),
}

/// A link without the lesson that is packed in it, and that lesson.
pub fn split_pack(link: &str) -> (String, Option<String>) {
    let (packs, rest): (Vec<_>, Vec<_>) =
        link.trim_start_matches('#').split('&').partition(|part| part.starts_with("pack="));
    (rest.join("&"), packs.first().map(|part| part["pack=".len()..].into()))
}

impl At {
    fn read<'a>(value: impl Fn(&str) -> Option<&'a str>) -> Result<Self, String> {
        let whole = |key: &str, text: &str| {
            text.parse::<u32>().map_err(|_| format!("{key} must be a whole number, not {}.", quoted(text)))
        };
        Ok(match (value("exercise"), value("at").and_then(|at| at.parse().ok())) {
            (Some(exercise), _) => {
                let set = whole("numbers", value("numbers").unwrap_or("0"))?;
                Self::Exercise(whole("exercise", exercise)? as usize, set)
            }
            (None, Some(block)) => Self::Block(block),
            (None, None) => Self::Top,
        })
    }

    /// The id of its element.
    pub fn id(self) -> String {
        match self {
            Self::Top => String::new(),
            Self::Block(block) => format!("block-{block}"),
            Self::Exercise(number, _) => format!("exercise-{number}"),
        }
    }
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
            return match (Source::named(name, catalogue), At::read(value)) {
                (Some(source), Ok(at)) => (Self::Chapter(source, at), Vec::new()),
                (Some(source), Err(cause)) => (Self::Chapter(source, At::Top), vec![cause]),
                (None, _) => {
                    let known = unknown("chapter", name, &[]);
                    (Self::Course, vec![format!("This course has no such chapter. In a link, {known}")])
                }
            };
        } else if let Some(name) = value("edit") {
            return (Self::Edit(name.to_ascii_lowercase()), Vec::new());
        } else if let Some(name) = value("homework") {
            return match Source::named(name, catalogue) {
                Some(source) => (Self::Homework(source), Vec::new()),
                None => (Self::Course, vec![unknown("homework", name, &[])]),
            };
        } else if let Some(id) = value("assignment") {
            return (Self::Assignment(id.into()), Vec::new());
        } else if value("mark").is_some() {
            return (Self::Marks, Vec::new());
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
            Self::Chapter(source, at) => {
                let place = match at {
                    At::Top => String::new(),
                    At::Block(block) => format!("&at={block}"),
                    At::Exercise(number, set) => format!("&exercise={number}&numbers={set}"),
                };
                format!("chapter={}{place}", source.name())
            }
            Self::Edit(name) => format!("edit={name}"),
            Self::Homework(source) => format!("homework={}", source.name()),
            Self::Assignment(id) => format!("assignment={id}"),
            Self::Marks => "mark".into(),
            Self::Course => "course".into(),
            Self::Glossary => "glossary".into(),
        }
    }

    pub fn settings(&self) -> Option<&Settings> {
        if let Self::Lab(settings) = self { Some(settings) } else { None }
    }

    /// Whether it shows this chapter, or a step of its lesson.
    pub fn shows(&self, source: Source) -> bool {
        match self {
            Self::Lab(settings) => source.is_named_in(settings),
            Self::Chapter(own, _) => *own == source,
            _ => false,
        }
    }

    /// What the page is called in the header.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Lab(settings) => settings.lab().name,
            Self::Figures(_) => "Figures",
            _ => "Course",
        }
    }
}
