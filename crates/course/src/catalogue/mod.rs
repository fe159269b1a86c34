//! The chapters of the course, as lessons/contents.txt lists them.

mod read;
mod topic;

use crate::document::{Step, Views};
use topic::Topic;
use voronoi_experiments::{Lab, Settings};

/// Where the list is on the site.
pub const PATH: &str = "lessons/contents.txt";
/// The values of `of` that are no chapters: the user's draft, and a lesson from a link or a file.
pub const MINE: &str = "mine";
pub const SHARED: &str = "link";

#[derive(Debug, PartialEq)]
pub struct Chapter {
    /// Its name in a link.
    pub name: String,
    /// Its place in the course, from 1. A ready assignment has none, and so 0.
    pub number: usize,
    pub title: String,
    /// A word for it, on a button.
    pub short: String,
    pub question: String,
    pub minutes: Option<usize>,
    file: String,
    needs: Vec<String>,
    /// Its picture in the contents.
    cover: Step,
    explains: Vec<Topic>,
}

impl Chapter {
    pub fn path(&self) -> String {
        format!("lessons/{}", self.file)
    }

    pub fn address(&self) -> String {
        format!("#chapter={}", self.name)
    }

    /// The link of its questions as a lesson.
    pub fn lesson(&self) -> String {
        format!("lab={}&lesson=1&of={}", self.lab().key, self.name)
    }

    /// The link of its first slide.
    pub fn lecture(&self) -> String {
        format!("lab={}&slide=1&of={}", self.lab().key, self.name)
    }

    /// The lab of its cover, and of its first step unless that names another.
    pub fn lab(&self) -> &'static Lab {
        self.cover.scene.lab()
    }

    pub fn cover(&self) -> (Settings, Views) {
        (
            self.cover.scene.clone(),
            self.cover.views.clone().filter(|views| !views.pictures.is_empty()).unwrap_or_else(Views::main),
        )
    }
}

/// At least one chapter, and then any ready assignments. Each has a name of its own.
#[derive(Debug)]
pub struct Catalogue(Vec<Chapter>);

impl Catalogue {
    /// The list as it was when the program was built.
    pub fn built_in() -> Self {
        Self::read(include_bytes!("../../../../lessons/contents.txt")).expect("a test reads the list")
    }

    /// The list in a file, or what is wrong and on which line.
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        read::chapters(bytes).map(Self)
    }

    pub fn chapters(&self) -> &[Chapter] {
        &self.0[..self.0.partition_point(|own| own.number > 0)]
    }

    pub fn assignments(&self) -> &[Chapter] {
        &self.0[self.chapters().len()..]
    }

    pub fn titled(&self, title: &str) -> Option<&Chapter> {
        self.0.iter().find(|chapter| chapter.title == title)
    }

    pub fn named(&self, name: &str) -> Option<&Chapter> {
        self.0.iter().find(|chapter| chapter.name.eq_ignore_ascii_case(name))
    }

    pub fn after(&self, chapter: &Chapter) -> Option<&Chapter> {
        self.chapters().get(chapter.number).filter(|_| chapter.number > 0)
    }

    /// What to read before `chapter`. One that has been dropped from the list is left out.
    pub fn before(&self, chapter: &Chapter) -> Vec<&Chapter> {
        chapter.needs.iter().filter_map(|name| self.named(name)).collect()
    }

    /// The one that explains what these settings show most closely; of equals, the first.
    pub fn explaining(&self, settings: &Settings) -> Option<&Chapter> {
        let closeness =
            |chapter: &Chapter| chapter.explains.iter().filter_map(|topic| topic.fit(settings)).max();
        let fitting = self.0.iter().rev().filter_map(|chapter| Some((closeness(chapter)?, chapter)));
        fitting.max_by_key(|pair| pair.0).map(|pair| pair.1)
    }

    /// The one whose questions are a lab's own lesson.
    pub fn of_lab(&self, lab: &'static Lab) -> Option<&Chapter> {
        self.explaining(&Settings::new(lab))
    }
}
