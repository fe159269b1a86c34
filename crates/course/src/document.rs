//! A chapter or a lesson, as it is read from its file.

use crate::values;
use std::sync::Arc;
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::{LARGE, Large, PINS};
use voronoi_experiments::settings::{self, Param};
use voronoi_experiments::{Plan, Settings};
use voronoi_scenes::drawing::Layers;
use voronoi_scenes::labs::{LabUi, Pick, Proportions, Sketch};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub title: String,
    /// Whether it opens as an article, and not at its first question.
    pub is_chapter: bool,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Heading(String),
    /// Markdown, with its lines.
    Prose(String),
    Formula(String),
    /// Text that shows when its title is pressed, such as a proof. Each of its lines is a paragraph.
    Folded {
        title: String,
        text: String,
    },
    /// Markdown for the projector. It is no part of the article.
    Slide {
        title: String,
        text: String,
    },
    /// Its title is the caption.
    Figure(Arc<Step>),
    Question(Arc<Step>),
    Exercise(Arc<Step>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// It has no answer.
    Figure,
    Question,
    /// A wrong guess may be followed by another.
    Exercise,
    /// An exercise of a homework. Its guess is kept, and nothing is said of it.
    Assigned,
}

impl Block {
    pub fn kind(&self) -> Option<Kind> {
        match self {
            Self::Figure(_) => Some(Kind::Figure),
            Self::Question(_) => Some(Kind::Question),
            Self::Exercise(_) => Some(Kind::Exercise),
            _ => None,
        }
    }

    pub fn step(&self) -> Option<&Arc<Step>> {
        if let Self::Figure(step) | Self::Question(step) | Self::Exercise(step) = self {
            Some(step)
        } else {
            None
        }
    }
}

impl Document {
    pub fn lesson(title: &str, blocks: Vec<Block>) -> Self {
        Self { title: title.into(), is_chapter: false, blocks }
    }

    /// The blocks of its article, which `at` counts in a link.
    pub fn article(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| !matches!(block, Block::Slide { .. }))
    }

    /// The steps of its lesson.
    pub fn questions(&self) -> Vec<Arc<Step>> {
        self.blocks
            .iter()
            .filter(|block| matches!(block, Block::Question(_)))
            .filter_map(Block::step)
            .cloned()
            .collect()
    }
}

/// What a figure shows of its bench.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Views {
    pub pictures: Vec<Pick>,
    /// `None` is all that the lab shows.
    pub layers: Option<Layers>,
    pub chart: bool,
    pub player: bool,
    /// The search's listing.
    pub algorithm: bool,
    /// Buttons that step as far as this, with no sentence.
    pub stepper: Option<usize>,
    pub result: bool,
    /// The labels of the only rows of the result to show, if there are any.
    pub rows: Vec<String>,
}

impl Views {
    /// The lab's main picture alone.
    pub fn main() -> Self {
        Self { pictures: vec![Pick::Standing(Large::Main)], ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.pictures.is_empty() && !self.chart && !self.algorithm
    }

    /// A lab's lower picture and a row of bits span the figure.
    pub(crate) fn spans(pick: Pick) -> bool {
        matches!(pick, Pick::Standing(Large::Under) | Pick::Sketch(Sketch(_, Proportions::Banner)))
    }

    /// Whether two of its views stand side by side.
    pub fn is_pair(&self) -> bool {
        self.pictures.iter().filter(|&&pick| !Self::spans(pick)).count() + usize::from(self.chart) > 1
    }

    /// The settings that open what a figure shows in the whole lab.
    pub fn in_the_lab(&self, settings: &Settings) -> Settings {
        if self.pictures.is_empty() { settings.but(LARGE, Large::Chart) } else { settings.clone() }
    }

    fn and(&self, more: &Self) -> Self {
        Self {
            pictures: [&self.pictures[..], &more.pictures].concat(),
            layers: self.layers.into_iter().chain(more.layers).reduce(Layers::and),
            chart: self.chart || more.chart,
            player: self.player || more.player,
            algorithm: self.algorithm || more.algorithm,
            stepper: self.stepper.or(more.stepper),
            result: self.result || more.result,
            rows: [&self.rows[..], &more.rows].concat(),
        }
    }
}

/// What the reader commits to before the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Guess {
    /// One of the replies, if there are any.
    #[default]
    Choice,
    Number,
    /// A point of the first picture, which starts here.
    Point(C64),
    /// The error rate at a place on the chart, which reaches down to `lowest`.
    Rate {
        x: f64,
        lowest: f64,
    },
    /// The value that the reader has given to this key's slider.
    Slider(&'static str),
    /// Each move of the picture's search, by hand. What is marked is the number of wrong moves.
    Search,
    /// A detector in Python. What is marked is its decisions on the draws of the step's link.
    Code,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reply {
    pub right: bool,
    /// The guess that it speaks to: a choice's words, `2 to 3`, `1, 3 within 0.5`, or `any`.
    pub to: String,
    pub text: String,
}

/// A live figure, with any question on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub title: String,
    pub scene: Settings,
    /// `None` is the whole lab.
    pub views: Option<Views>,
    /// The keys whose controls are shown. `draw` stands for the buttons that draw again.
    pub controls: Vec<&'static str>,
    pub ask: String,
    pub guess: Guess,
    pub replies: Vec<Reply>,
    pub hint: String,
    /// What the answer changes, shows, and lets the reader control.
    pub then: Vec<(&'static str, String)>,
    pub reveal: Views,
    pub unlock: Vec<&'static str>,
    pub answer: String,
    /// For a guess in code, what the editor opens on, and one that passes. Each line has its ending.
    pub starter: String,
    pub solution: String,
    /// Claims that the tests hold the text to.
    pub checks: Vec<String>,
    /// The number that a link with `lesson` and no `of` knows it by.
    pub number: Option<usize>,
    /// The title and lines of an exercise whose numbers vary. Its other fields are of the first numbers.
    pub recipe: Vec<String>,
}

impl Step {
    pub fn new(title: &str, scene: Settings) -> Self {
        let (views, controls, ask, guess, replies, hint) = Default::default();
        let (starter, solution) = Default::default();
        let (then, reveal, unlock, answer, checks, number, recipe) = Default::default();
        Self {
            title: title.into(),
            scene,
            views,
            controls,
            ask,
            guess,
            replies,
            hint,
            then,
            reveal,
            unlock,
            answer,
            starter,
            solution,
            checks,
            number,
            recipe,
        }
    }

    /// The code that it opens on, which is by default its lab's.
    pub fn first_code(&self) -> &str {
        if self.starter.is_empty() {
            (LabUi::of(self.scene.lab()).starter)(&self.scene)
        } else {
            &self.starter
        }
    }

    /// Whether its answer has anything to say or to show.
    pub fn has_answer(&self) -> bool {
        let changes = !self.then.is_empty() || self.reveal != Views::default();
        changes || !self.solution.is_empty() || !self.answer_in_words().is_empty()
    }

    /// Whether it can be set on other numbers.
    pub fn varies(&self) -> bool {
        !self.recipe.is_empty()
    }

    /// `scene` as the answer describes it.
    pub fn answered(&self, mut scene: Settings) -> Settings {
        for (key, value) in &self.then {
            if value.is_empty() {
                scene.clear(key)
            } else {
                scene.set(key, value).expect("it was checked as it was read")
            }
        }
        scene.reconcile();
        scene
    }

    /// The keys that its right answer rests on: the lists of its link that have no control. A search by hand
    /// rests on all.
    pub fn premises(&self) -> Vec<&'static str> {
        let is_premise = |row: &&Param| {
            let is_list = matches!(row.kind, settings::Kind::Bits(_) | settings::Kind::Numbers { .. });
            self.guess == Guess::Search
                || is_list && self.scene.given(row.key).is_some() && !self.controls.contains(&row.key)
        };
        let rows = self.scene.lab().params().filter(|_| !self.replies.is_empty());
        rows.filter(is_premise).map(|row| row.key).collect()
    }

    /// The words that can name live values.
    pub fn texts(&self) -> impl Iterator<Item = &String> {
        [&self.title, &self.ask, &self.answer].into_iter().chain(self.replies.iter().map(|reply| &reply.text))
    }

    /// Whether any of them names a number of the curves.
    pub fn reads_curves(&self) -> bool {
        self.texts().any(|text| values::reads_curves(text))
    }

    pub fn views_when(&self, revealed: bool) -> Option<Views> {
        let before = self.views.as_ref()?;
        Some(if revealed { before.and(&self.reveal) } else { before.clone() })
    }

    /// Its views in an article. If it names none it has the lab's main ones, but an exercise has only those
    /// of its solution.
    pub fn shown(&self, kind: Kind, revealed: bool) -> Views {
        self.views_when(revealed).unwrap_or_else(|| match kind {
            Kind::Exercise if revealed => self.reveal.clone(),
            Kind::Exercise | Kind::Assigned => Views::default(),
            Kind::Figure | Kind::Question => {
                Views { chart: self.reads_curves(), player: true, ..Views::main() }
            }
        })
    }

    /// Whether two views stand side by side, before the answer or after it.
    pub fn is_paired(&self) -> bool {
        self.views_when(true).as_ref().unwrap_or(&self.reveal).is_pair()
    }

    /// The scenes of its question and its answer, if the answer changes a chart that the question shows. A
    /// lesson that pins its own curves has made its comparison.
    pub fn compared(&self) -> Option<[Settings; 2]> {
        let (before, after) = (self.scene.clone(), self.answered(self.scene.clone()));
        let is_charted = self.views.as_ref().is_none_or(|views| views.chart);
        (is_charted && Plan::key(&before) != Plan::key(&after) && !after.has(PINS)).then_some([before, after])
    }

    pub fn controls_when(&self, revealed: bool) -> Vec<&'static str> {
        let mut keys: Vec<_> =
            self.controls.iter().chain(self.unlock.iter().filter(|_| revealed)).copied().collect();
        if let Guess::Slider(key) = self.guess
            && !keys.contains(&key)
        {
            keys.insert(0, key);
        }
        keys
    }
}
