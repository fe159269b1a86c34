//! How far a reader has come with a step, and which scene goes with that. It knows no browser.

use voronoi_course::progress::Work;
use voronoi_course::{Guess, Kind, Step};
use voronoi_experiments::settings::FRAMING;
use voronoi_experiments::settings::common::{DOCK, LESSON_OF, PINS, STEP};
use voronoi_experiments::{Lab, Settings};

/// Whose scene shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Question,
    Answer,
}

enum Phase {
    Asking,
    /// On paper the answer always shows. What the reader had set up comes back after the print.
    Printing {
        set_aside: Settings,
    },
    /// An empty guess is a skip. The side that does not show is kept as the reader left it.
    Answered {
        guess: String,
        side: Side,
        other_side: Option<Settings>,
    },
}

pub struct State {
    kind: Kind,
    phase: Phase,
    /// The last guess that was no skip.
    attempt: Option<String>,
}

pub enum Event {
    /// In the reader's words. Empty words are a skip.
    Guess(String),
    Show(Side),
    /// Goes back to the step's own scene.
    Reset,
    AskAgain,
    BeginPrint,
    EndPrint,
}

/// How the bench comes to other settings.
#[derive(Debug, PartialEq)]
pub enum Transition {
    Move(Settings),
    Cut(Settings),
}

impl State {
    pub fn new(kind: Kind) -> Self {
        Self { kind, phase: Phase::Asking, attempt: None }
    }

    /// As the reader left it. An edit of the step may since have made their guess wrong.
    pub fn resumed(kind: Kind, step: &Step, Work { settled, attempt }: Work) -> Self {
        let mut state = Self { attempt, ..Self::new(kind) };
        if let Some(guess) = settled.filter(|guess| state.is_settled_by(step, guess)) {
            state.phase = Phase::Answered { guess, side: Side::Answer, other_side: None };
        }
        state
    }

    /// `now` is what the bench holds.
    pub fn apply(&mut self, event: Event, step: &Step, now: &Settings) -> Option<Transition> {
        let scene = match (event, &mut self.phase) {
            (Event::Guess(guess), _) if self.kind == Kind::Assigned => {
                self.attempt = Some(guess).filter(|guess| !guess.is_empty());
                return None;
            }
            (Event::Guess(guess), Phase::Asking) => {
                if !guess.is_empty() {
                    self.attempt = Some(guess.clone());
                }
                if !self.is_settled_by(step, &guess) {
                    return None;
                }
                self.phase = Phase::Answered { guess, side: Side::Answer, other_side: Some(now.clone()) };
                self.scene_of_own_draw(step, now)
            }
            (Event::Show(wanted), Phase::Answered { side, other_side, .. }) if wanted != *side => {
                *side = wanted;
                match other_side.replace(now.clone()) {
                    Some(left) => framed(left, now),
                    None => self.scene(step, now),
                }
            }
            (Event::Reset, _) => self.scene(step, now),
            (Event::AskAgain, _) => {
                *self = Self::new(self.kind);
                self.scene_of_own_draw(step, now)
            }
            (Event::BeginPrint, Phase::Asking) if matches!(self.kind, Kind::Question | Kind::Exercise) => {
                self.phase = Phase::Printing { set_aside: now.clone() };
                self.scene(step, now)
            }
            (Event::BeginPrint, _) => return self.apply(Event::Show(Side::Answer), step, now),
            (Event::EndPrint, Phase::Printing { set_aside }) => {
                let back = Transition::Cut(set_aside.clone());
                self.phase = Phase::Asking;
                return Some(back);
            }
            (Event::Guess(_) | Event::Show(_) | Event::EndPrint, _) => return None,
        };
        Some(Transition::Move(scene))
    }

    fn is_settled_by(&self, step: &Step, guess: &str) -> bool {
        match self.kind {
            Kind::Figure | Kind::Assigned => false,
            Kind::Question if step.guess != Guess::Code => true,
            Kind::Question | Kind::Exercise => guess.is_empty() || step.is_solved_by(guess),
        }
    }

    pub fn is_revealed(&self) -> bool {
        !matches!(self.phase, Phase::Asking)
    }

    pub fn side(&self) -> Side {
        match self.phase {
            Phase::Asking => Side::Question,
            Phase::Printing { .. } => Side::Answer,
            Phase::Answered { side, .. } => side,
        }
    }

    /// What is worth storing.
    pub fn work(&self) -> Work {
        let settled =
            if let Phase::Answered { guess, .. } = &self.phase { Some(guess.clone()) } else { None };
        Work { settled, attempt: self.attempt.clone() }
    }

    /// The step's scene on the side that shows.
    pub fn scene(&self, step: &Step, now: &Settings) -> Settings {
        let mut scene = framed(step.scene.clone(), now);
        if self.side() == Side::Question {
            if let (Guess::Slider(key), Some(value), true) = (step.guess, &self.attempt, self.is_revealed()) {
                // A stored answer that the slider cannot take leaves the question's own value.
                let _ = scene.set(key, value);
            }
            return scene;
        }
        // The pins and the controls that were chosen during the question stay for its answer.
        scene = scene.but(PINS, now.get(PINS));
        if let Some(mut keys) = chosen_controls(step, now) {
            keys.extend(&step.unlock);
            scene = scene.but(DOCK, Some(dock(scene.lab(), &keys)));
        }
        step.answered(scene)
    }

    /// The same, but a search by hand stays on the draw that the reader has.
    fn scene_of_own_draw(&self, step: &Step, now: &Settings) -> Settings {
        match (step.guess, self.side()) {
            (Guess::Search, Side::Question) => now.but(STEP, step.scene.get(STEP)),
            (Guess::Search, Side::Answer) => step.answered(now.but(STEP, None)),
            _ => self.scene(step, now),
        }
    }
}

/// The controls that the user has chosen since the step began, if they have.
pub fn chosen_controls(step: &Step, now: &Settings) -> Option<Vec<&'static str>> {
    let keys = now.get(DOCK).filter(|_| now.get(DOCK) != step.scene.get(DOCK))?;
    Some(keys.split(',').filter_map(|key| Some(now.lab().param(key)?.key)).collect())
}

/// The value of `dock` that names the controls among `keys`.
pub fn dock(lab: &Lab, keys: &[&str]) -> String {
    let keys: Vec<&str> = keys.iter().copied().filter(|key| lab.param(key).is_some()).collect();
    if keys.is_empty() { "none".into() } else { keys.join(",") }
}

/// `scene`, of any lab, in the frame and at the place in a lesson that `now` has.
pub fn framed(mut scene: Settings, now: &Settings) -> Settings {
    for key in FRAMING.into_iter().chain([LESSON_OF.name()]) {
        if let Some(text) = now.given(key) {
            scene.set(key, text).expect("every lab has these keys");
        }
    }
    scene
}
