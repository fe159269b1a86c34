//! What a bench needs from a lab's picture.

use super::challenge::Challenge;
use super::edits::Edits;
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::{Pen, Zoom, between};
use crate::regions::Regions;
use voronoi_detectors::C64;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::Key;
use voronoi_experiments::settings::common::{Large, STEP};
use voronoi_experiments::simulation::{Draw, Field};

/// One draw and the record of a search over it.
pub trait Scene: Send + Sync {
    /// The pictures. The first is the main one.
    fn panels(&self) -> Vec<Panel>;

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen);

    /// Draws one of the lab's [`sketches`](super::LabUi::sketches), if it suits the settings.
    fn sketch(&self, _name: &str, _look: Look, _pen: &mut Pen) {}
    /// The scene with a little more of its search done, if that was too long to do at once.
    fn further(&self) -> Option<Box<dyn Scene>> {
        None
    }

    /// The number of the last step. Step 0 is before the search.
    fn steps(&self) -> usize;

    /// What the step does, in one sentence, with `**` round what is bold.
    fn sentence(&self, look: Look) -> String;

    /// The procedure that the steps follow.
    fn listing(&self) -> Listing;

    /// Where that stands after the step.
    fn snapshot(&self, look: Look) -> Snapshot;

    /// Every snapshot with its step, and any that a step passes over.
    fn trace(&self, settings: &Settings) -> Vec<(usize, Snapshot)> {
        (0..=self.steps()).map(|step| (step, self.snapshot(Look::at(settings, self, step)))).collect()
    }

    fn result(&self) -> Vec<Row>;

    /// A caveat that belongs with the result.
    fn note(&self) -> Option<String> {
        None
    }

    /// The first choice at or after this step, in a search that a reader can make by hand.
    fn challenge(&self, _step: usize) -> Option<Challenge> {
        None
    }

    /// Marks a reader's guess at a setting on the main picture, in the frame that the pen is in.
    fn draw_guess(&self, _key: &str, _value: f64, _pen: &mut Pen) {}

    /// The lists that place things in the picture, with the values that they have or that the draw implies.
    /// A [`Passage`](super::Passage) moves these smoothly.
    fn places(&self, _look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        Vec::new()
    }

    /// The picture's own draw as its detector meets it, if the picture shows one.
    fn received(&self, _settings: &Settings) -> Option<Draw> {
        None
    }

    /// The samples that a point of the main picture stands for, under their name in that draw, if the picture
    /// is a plane of received values.
    fn samples_at(&self, _point: C64) -> Option<(&'static str, Field)> {
        None
    }

    /// What changes when a handle is dragged to `to`, or pressed.
    fn drag(&self, handle: usize, to: C64, look: Look) -> Edits;
}

/// How a scene is being looked at: the settings that do not need it built again.
#[derive(Clone, Copy)]
pub struct Look<'a> {
    pub settings: &'a Settings,
    pub step: usize,
    /// Whether `step` is the last.
    pub done: bool,
    /// How far the picture has come from the step before, from 0 to 1.
    pub glide: f64,
    /// Those of the user's detector, for a picture that has [`Scene::samples_at`].
    pub regions: Option<&'a Regions>,
}

impl<'a> Look<'a> {
    pub fn new(settings: &'a Settings, scene: &dyn Scene) -> Self {
        Self::at(settings, scene, settings.get(STEP).unwrap_or(usize::MAX))
    }

    /// At this step, or at the last if there are fewer.
    pub fn at(settings: &'a Settings, scene: &(impl Scene + ?Sized), step: usize) -> Self {
        let last = scene.steps();
        Self { settings, step: step.min(last), done: step >= last, glide: 1.0, regions: None }
    }

    /// The step that the picture is gliding from, while it is.
    pub fn left(self) -> Option<Self> {
        let step = self.step.checked_sub(1).filter(|_| self.glide < 1.0)?;
        Some(Self { step, done: false, glide: 1.0, ..self })
    }

    /// A place that each step has, as far as it has glided.
    pub fn glided(self, place: impl Fn(Self) -> C64) -> C64 {
        self.left().map_or_else(|| place(self), |left| between(place(left), place(self), self.glide))
    }

    pub fn zoom(&self) -> Zoom {
        Zoom::of(self.settings)
    }
}

/// Where a picture stands. The smaller ones have a word for their tab, and a height in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    Main {
        zoomable: bool,
    },
    /// Under the main picture.
    Under(&'static str, u32),
    /// Above the chart.
    Side(&'static str, u32),
    /// Under the control with this key.
    Control(&'static str, u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Panel {
    pub title: &'static str,
    pub hint: &'static str,
    pub spot: Spot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tone {
    Plain,
    Best,
    Good,
    Bad,
    /// Of the user's own decision.
    Yours,
}

/// A line of the Result card.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub label: &'static str,
    pub value: String,
    pub tone: Tone,
}

impl Tone {
    pub fn class(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Best => "best",
            Self::Good => "good",
            Self::Bad => "bad",
            Self::Yours => "yours",
        }
    }
}

impl Row {
    pub fn new(label: &'static str, value: impl Into<String>) -> Self {
        Self { label, value: value.into(), tone: Tone::Plain }
    }

    pub fn best(label: &'static str, value: impl Into<String>) -> Self {
        Self { tone: Tone::Best, ..Self::new(label, value) }
    }

    /// A tick or a cross, then the words for that case.
    pub fn verdict(label: &'static str, good: bool, yes: &str, no: &str) -> Self {
        let (tone, value) =
            if good { (Tone::Good, format!("✓ {yes}")) } else { (Tone::Bad, format!("✗ {no}")) };
        Self { label, value, tone }
    }

    /// Whether brute force agrees, if it was affordable.
    pub fn brute_force(agrees: Option<bool>) -> Self {
        let check = |agrees| Self::verdict("Brute force", agrees, "agrees", "does better");
        agrees.map_or(Self::new("Brute force", "too large to run"), check)
    }
}

impl Spot {
    pub fn tab(self) -> &'static str {
        match self {
            Self::Side(word, _) | Self::Under(word, _) => word,
            Self::Main { .. } | Self::Control(..) => "Picture",
        }
    }

    /// The value of `large` that names a picture standing here.
    pub fn view(self) -> Option<Large> {
        match self {
            Self::Main { .. } => Some(Large::Main),
            Self::Side(..) => Some(Large::Side),
            Self::Under(..) => Some(Large::Under),
            Self::Control(..) => None,
        }
    }
}

/// A way to name one picture of a scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pick {
    /// By its place among the panels.
    Place(usize),
    /// By where it stands in the lab.
    Standing(Large),
    Sketch(Sketch),
}

/// A small picture that only the course shows: its name in a lesson, and the box that suits it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sketch(pub &'static str, pub Proportions);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Proportions {
    Usual,
    /// It has no use for a wide box.
    Square,
    /// One line across the whole figure.
    Banner,
    /// Its height in a wide window and on a phone.
    Rem([u8; 2]),
}

impl Pick {
    /// A picture that can be zoomed has one scale on both axes, and so has no use for a wide box.
    pub fn is_square(self, scene: &dyn Scene) -> bool {
        self == Self::Standing(Large::Main) && scene.panels()[0].spot == Spot::Main { zoomable: true }
    }

    pub fn draw(self, scene: &dyn Scene, look: Look, pen: &mut Pen) {
        let panels = scene.panels();
        let place = match self {
            Self::Sketch(Sketch(name, _)) => return scene.sketch(name, look, pen),
            Self::Place(place) => Some(place).filter(|&place| place < panels.len()),
            Self::Standing(view) => panels.iter().position(|panel| panel.spot.view() == Some(view)),
        };
        if let Some(place) = place {
            scene.draw(place, look, pen);
        }
    }
}
