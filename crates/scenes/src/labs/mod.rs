//! What each lab shows. A scene is plain data and drawing: it knows nothing of the browser.

mod action;
mod block;
mod cells;
mod challenge;
mod control;
mod edit_guard;
mod edits;
mod hex;
mod hunt;
mod line;
pub mod parts;
mod passage;
mod pastes;
mod pilots;
mod plane;
mod quantized;
mod scene;
mod sequence;
mod soft_bars;
mod sphere;
mod starts;
#[cfg(test)]
mod tests;
mod yours;

pub use action::{Act, Action};
pub use challenge::{Challenge, FIRST_MOVE, Move};
pub use control::Control;
pub use edit_guard::{Change, EditGuard};
pub use edits::{Edits, scene_key};
pub use hunt::{Finder, Hunt};
pub use passage::Passage;
pub use pastes::{Paste, Pasted};
pub use scene::{Look, Panel, Pick, Proportions, Row, Scene, Sketch, Spot, Tone};
pub use yours::PANEL as YOURS_PANEL;

use voronoi_experiments::settings::common::SEARCH;
use voronoi_experiments::settings::{Choice, Key, Setting};
use voronoi_experiments::{Lab, Settings};

static UIS: &[&LabUi] =
    &[&cells::UI, &line::UI, &plane::UI, &pilots::UI, &hex::UI, &quantized::UI, &sphere::UI, &sequence::UI];

/// A lab as the page presents it.
pub struct LabUi {
    pub lab: &'static Lab,
    pub title: &'static str,
    /// The one question that the lab answers.
    pub question: &'static str,
    /// What one draw is called, as in "New block".
    pub unit: &'static str,
    pub scene: fn(&Settings) -> Box<dyn Scene>,
    /// Buttons that put a special draw in the scene. The first is "Find a failure".
    pub hunts: &'static [Hunt],
    /// The keys that have an effect only with some settings, each with whether it now has. If not, its
    /// control is hidden.
    pub matters: fn(&Settings) -> Vec<(&'static str, bool)>,
    pub actions: &'static [Action],
    /// The controls that stay with the picture in Present and on a phone, unless the link names others.
    pub dock: &'static [&'static str],
    /// Simpler pictures of the same scene, for the course.
    pub sketches: &'static [Sketch],
    /// What the user can paste into the picture.
    pub pastes: &'static [Paste],
    /// The edits that fit what the user has placed to settings that have just changed from the first to
    /// the second. What still conflicts after them is put aside.
    pub refit: fn(&Settings, &Settings) -> Edits,
    /// The mathematics, written as a chapter's text is.
    pub maths: &'static str,
    /// A detector in Python that runs with any of the lab's settings, and says what it is given.
    pub starter: fn(&Settings) -> &'static str,
    /// A detector's name on the page, or `None` if it has no place with these settings.
    pub detector_label: fn(&Settings, Choice) -> Option<&'static str>,
    /// The keys that move by hand what the search otherwise moves. The player clears them.
    pub steered: &'static [&'static str],
    /// The keys that only say where the picture is seen from. A change of them is no entry of the history.
    pub viewpoint: &'static [&'static str],
    /// About how many more decibels take the best curve down seven factors of ten, if
    /// importance sampling can.
    pub deeper_db: fn(&Settings) -> Option<f64>,
    /// The n of a complexity exponent, log(flops)/log(n), in a lab that plots one.
    pub problem_size: Option<fn(&Settings) -> f64>,
}

impl LabUi {
    /// One with no words, and none of what a lab may do without.
    const fn plain(lab: &'static Lab, scene: fn(&Settings) -> Box<dyn Scene>) -> Self {
        Self {
            lab,
            scene,
            title: "",
            question: "",
            unit: "",
            maths: "",
            starter: |_| "",
            hunts: &[],
            dock: &[],
            sketches: &[],
            matters: |_| Vec::new(),
            actions: &[],
            pastes: &[],
            refit: |_, _| Edits::default(),
            detector_label: |_, choice| Some(choice.1),
            steered: &[],
            viewpoint: &[],
            deeper_db: |_| None,
            problem_size: None,
        }
    }

    /// The name on the page of the picture's detector.
    pub fn search_label(&self, settings: &Settings) -> String {
        let name = settings.get(SEARCH);
        let choice = self.lab.detectors().iter().find(|choice| choice.0 == name);
        choice.and_then(|&choice| (self.detector_label)(settings, choice)).map_or(name, String::from)
    }

    /// The scene of some settings, with all of its search done.
    pub fn finished_scene(settings: &Settings) -> Box<dyn Scene> {
        let mut scene = (Self::of(settings.lab()).scene)(settings);
        while let Some(further) = scene.further() {
            scene = further;
        }
        scene
    }

    pub fn sketch(&self, name: &str) -> Option<Pick> {
        self.sketches.iter().find(|sketch| sketch.0 == name).copied().map(Pick::Sketch)
    }

    pub fn of(lab: &Lab) -> &'static Self {
        UIS.iter().find(|ui| ui.lab.key == lab.key).expect("every lab is in the list")
    }
}

/// Whether the picture or any curve uses `detector`.
fn uses(settings: &Settings, detector: impl Setting) -> bool {
    let name = detector.write();
    settings.get(SEARCH) == name || settings.curves().iter().any(|curve| curve.detector == name)
}

/// Whether the picture or any curve has this value for `key`.
fn anywhere<T: Setting>(settings: &Settings, key: Key<T>, value: T) -> bool {
    let mut own = settings.curves().into_iter().flat_map(|curve| curve.own);
    let wanted = (key.name(), value.write());
    settings.text_of(key) == wanted.1 || own.any(|setting| setting == wanted)
}
