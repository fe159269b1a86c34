//! The HTML of the course, which the build writes into its pages and the program into the window. Its links
//! are those after a `#`.

use crate::catalogue::{Catalogue, Chapter};
use crate::document::{Block, Document, Guess, Kind, Step};
use crate::glossary;
use crate::text::{self, Writer, escaped};
use std::collections::BTreeMap;
use std::sync::Arc;

pub const COURSE_TITLE: &str = "How a receiver finds the most likely message";
pub const COURSE_INTRODUCTION: &str = "A course to read alone, with pictures that run the real detectors. \
    You need complex numbers, vectors and the Gaussian distribution. Your answers stay in this browser.";

/// What stands for one block.
#[derive(Clone, PartialEq)]
pub enum Part {
    Text(String),
    Step(Slot),
}

/// The place of a figure, which the build fills with a still and the program with a bench.
#[derive(Clone, PartialEq)]
pub struct Slot {
    pub kind: Kind,
    pub step: Arc<Step>,
    /// Its place among those of its kind, from 1. Exercises in code are counted after all the others, which
    /// links name by their numbers.
    pub number: usize,
    /// What its answer is kept under: its title, with a count if an earlier question has that too.
    pub name: String,
}

impl Slot {
    /// What stands before a question's title.
    pub fn label(&self) -> String {
        match self.kind {
            Kind::Exercise | Kind::Question if self.step.guess == Guess::Code => "Your code".into(),
            Kind::Exercise | Kind::Assigned => format!("Exercise {}", self.number),
            _ => "Your turn".into(),
        }
    }

    /// What gives the answer away.
    pub fn skip(&self) -> &'static str {
        if self.kind == Kind::Exercise { "Show the solution" } else { "Show the answer" }
    }
}

/// One for each block of the article.
pub fn parts(document: &Document) -> Vec<Part> {
    parts_of(&document.article().collect::<Vec<_>>())
}

/// One for each block.
pub fn parts_of(blocks: &[&Block]) -> Vec<Part> {
    let is_plain = |block: &&Block| matches!(block, Block::Exercise(step) if step.guess != Guess::Code);
    let mut numbers = [0, 0, 0, blocks.iter().copied().filter(is_plain).count()];
    let (mut writer, mut titles) = (Writer::default(), BTreeMap::new());
    let part = |block: &Block| {
        let Some((kind, step)) = block.kind().zip(block.step()) else {
            return Part::Text(writer.block(block).unwrap_or_default());
        };
        let number = &mut numbers[kind as usize + usize::from(kind == Kind::Exercise && !is_plain(&block))];
        *number += 1;
        let uses = titles.entry((kind == Kind::Figure, step.title.clone())).or_insert(0);
        *uses += 1;
        let name = if *uses == 1 { step.title.clone() } else { format!("{} ({uses})", step.title) };
        Part::Step(Slot { kind, step: step.clone(), number: *number, name })
    };
    blocks.iter().copied().map(part).collect()
}

/// The place and the words of each heading.
pub fn headings(document: &Document) -> Vec<(usize, String)> {
    let heading = |(place, block): (usize, &Block)| match block {
        Block::Heading(title) => Some((place, text::plain(title))),
        _ => None,
    };
    document.article().enumerate().filter_map(heading).collect()
}

/// The file's own, or else the one in the list.
pub fn title<'a>(chapter: &'a Chapter, document: &'a Document) -> &'a str {
    if document.title.is_empty() { &chapter.title } else { &document.title }
}

fn link(class: &str, address: &str, words: &str) -> String {
    let class = if class.is_empty() { String::new() } else { format!(r#" class="{class}""#) };
    format!(r#"<a{class} href="{}">{}</a>"#, escaped(address), escaped(words))
}

/// How long a chapter takes, and links to what it needs first.
fn preparation(catalogue: &Catalogue, chapter: &Chapter) -> String {
    let needed: Vec<String> =
        catalogue.before(chapter).iter().map(|needed| link("", &needed.address(), &needed.title)).collect();
    let minutes = chapter.minutes.map(|minutes| format!("{minutes} minutes · ")).unwrap_or_default();
    match (needed.is_empty(), chapter.number) {
        (true, 1) => minutes + "Start here",
        (true, _) => minutes + "Stands alone",
        (false, _) => format!("{minutes}After {}", needed.join(" and ")),
    }
}

/// The line over a chapter's title.
pub fn lead(catalogue: &Catalogue, chapter: &Chapter) -> String {
    let glossary = link("", "#glossary", "Glossary");
    match chapter.number {
        0 => format!("An assignment, with its answers · {glossary}"),
        number => format!("Chapter {number} · {} · {glossary}", preparation(catalogue, chapter)),
    }
}

/// The links that a chapter leads on to, without their `#`.
pub struct Onward {
    pub lecture: String,
    pub lesson: String,
    pub homework: String,
    /// The name to edit it by.
    pub copy: String,
}

impl Onward {
    pub fn of(chapter: &Chapter) -> Self {
        let (lecture, lesson, copy) = (chapter.lecture(), chapter.lesson(), chapter.name.clone());
        Self { lecture, lesson, homework: format!("homework={copy}"), copy }
    }

    /// The reader's buttons, and the lecturer's links under them.
    pub fn html(&self, next: Option<&Chapter>, document: &Document) -> String {
        let has = |kind| document.blocks.iter().any(|block| block.kind() == Some(kind));
        let teaching = [
            (true, self.lecture.clone(), "Its slides"),
            (has(Kind::Question), self.lesson.clone(), "Its questions as a lesson"),
            (has(Kind::Exercise), self.homework.clone(), "Set as homework"),
            (true, format!("edit={}", self.copy), "Edit a copy"),
        ];
        let teaching = teaching.iter().filter(|own| own.0).map(|own| link("", &format!("#{}", own.1), own.2));
        format!(
            r#"{}{}<p class="note teaching"><span>For lecturers:</span>{}</p>"#,
            String::from_iter(next.map(|next| link(
                "button primary",
                &next.address(),
                &format!("Next: {}", next.title)
            ))),
            link("button", "#course", "All chapters"),
            String::from_iter(teaching)
        )
    }
}

/// What the contents offer a lecturer.
pub fn for_lecturers(catalogue: &Catalogue) -> String {
    let ready = catalogue
        .assignments()
        .iter()
        .map(|own| link("button", &format!("#homework={}", own.name), &own.title));
    format!(
        "<h2>For lecturers</h2><p>Open any chapter, and press Present to give it as a lecture. At its foot \
         you can set it as homework.</p><div class=\"buttons\">{}{}</div>",
        String::from_iter(ready),
        link("button", "#mark", "Mark a class")
    )
}

/// What the contents say of a chapter, under its picture.
pub fn card(catalogue: &Catalogue, chapter: &Chapter) -> String {
    let title = link("", &chapter.address(), &format!("{}. {}", chapter.number, chapter.title));
    let (question, preparation) = (escaped(&chapter.question), preparation(catalogue, chapter));
    format!(r#"<h3>{title}</h3><p>{question}</p><p class="note">{preparation}</p>"#)
}

/// The entries of the glossary's list.
pub fn terms() -> String {
    let entry =
        |(names, meaning)| format!("<div><dt>{}</dt><dd>{}</dd></div>", escaped(names), escaped(meaning));
    glossary::terms().map(entry).collect()
}
