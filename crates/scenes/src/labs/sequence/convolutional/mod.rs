//! The half of the Trellis lab that shows a convolutional code's encoder, and Viterbi's decoder.

mod contest;
mod procedure;
mod register;
mod trellis;
mod words;

use super::half::Half;
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::Pen;
use crate::labs::pastes::{Paste, Pasted, written};
use crate::labs::{Act, Action, Challenge, Edits, Look, Panel, Row, Scene, Spot, yours};
use std::ops::Range;
use voronoi_detectors::convolutional::{Code, Decoder, End, Stage, level};
use voronoi_detectors::{C64, Trace};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::sequence::convolutional::{self, sign};
use voronoi_experiments::labs::sequence::{
    Algorithm, FINISH, Finish, GENERATORS, INVERT, LONGEST_MESSAGE, MESSAGE, PACE, PUNCTURE, Pace, RECEIVED,
    SEARCH, SYSTEM, System, TAILBITING, Tailbiting, Y,
};
use voronoi_experiments::settings::common::STEP;
use voronoi_experiments::settings::{Choice, Key, Setting};
use voronoi_experiments::simulation::Draw;

const CODES: [(&str, [f64; 2]); 3] =
    [("(7,5), K = 3", [7.0, 5.0]), ("(23,35), K = 5", [23.0, 35.0]), ("(171,133), K = 7", [171.0, 133.0])];

pub const PRESETS: Action = Action {
    key: "presets",
    under: GENERATORS.name(),
    label: "Octal, newest input on top. Or pick…",
    help: "The best codes of rate 1/2 for three constraint lengths.",
    act: Act::Menu(
        || CODES.map(|code| code.0).to_vec(),
        |place| Edits::default().set(GENERATORS, CODES[place].1.to_vec()),
    ),
};

pub const SAMPLES: Paste = Paste {
    label: "Samples of a convolutional code",
    variable: "y",
    example: "[-0.9, -1.2, 0.1, 0.8]",
    read: |_, given| {
        let samples = given.vector(false)?;
        let edits =
            Edits::default().set(SYSTEM, System::Convolutional).put_aside(MESSAGE).put_aside(RECEIVED);
        let edits = edits.set(Y, written(&samples, false));
        Ok(Pasted::list(samples, "sample", edits))
    },
};

/// What was received of a message is of no use to another code. Samples alone can be decoded by any.
pub fn refit(before: &Settings, after: &Settings) -> Edits {
    let is_stale = before.has(MESSAGE) && convolutional::code(before) != convolutional::code(after);
    if is_stale { Edits::default().clear(RECEIVED).clear(Y) } else { Edits::default() }
}

/// The controls that only this half has.
pub const CONTROLS: [&str; 9] = [
    GENERATORS.name(),
    PRESETS.key,
    MESSAGE.name(),
    RECEIVED.name(),
    PACE.name(),
    FINISH.name(),
    PUNCTURE.name(),
    INVERT.name(),
    TAILBITING.name(),
];

pub struct Convolutional;

impl Half for Convolutional {
    fn scene(&self, settings: &Settings) -> Box<dyn Scene> {
        Box::new(Decoding::new(settings))
    }

    fn starter(&self) -> &'static str {
        include_str!("starter.txt")
    }

    fn fails(&self, settings: &Settings) -> bool {
        Decoding::new(settings).wrong_bits() > Some(0)
    }

    fn controls(&self, settings: &Settings) -> Vec<&'static str> {
        let ends_freely = settings.get(TAILBITING) == Tailbiting::No;
        CONTROLS.into_iter().filter(|&key| ends_freely || key != FINISH.name()).collect()
    }

    fn detector_label(&self, choice: Choice) -> Option<&'static str> {
        match Algorithm::read(choice.0)? {
            Algorithm::Coherent => Some("soft"),
            Algorithm::Hard => Some(choice.1),
            _ => None,
        }
    }
}

/// The handle of the first message bit. Sample k has the handle k.
const FIRST_INPUT: usize = 1000;
/// What stands for a bit that was punctured, and for one that was erased.
const UNSENT: char = '×';
const ERASED: char = '?';

/// What one step of the player shows.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Start,
    /// Add, compare and select in one stage: for the states up to this one, or else for all.
    Forward(usize, Option<usize>),
    /// The trace back has given the input of this stage.
    Back(usize),
    Done,
}

/// A way into a state.
#[derive(Clone, Copy)]
struct Entry {
    from: usize,
    word: u8,
    before: f64,
    branch: f64,
}

struct Decoding {
    code: Code,
    hard: bool,
    /// `None` when only what was received is given.
    message: Option<Vec<u8>>,
    /// As they came, before any hard decision; 0 where nothing was sent.
    samples: Vec<f64>,
    /// The decoder's cost for each state, before the first stage and after each.
    costs: Vec<Vec<f64>>,
    /// For each stage and state, the state that the decoder's survivor came from.
    winners: Vec<Vec<usize>>,
    decided: Vec<u8>,
    yours: Option<Vec<u8>>,
    end: End,
    phases: Vec<Phase>,
    refusal: Option<String>,
}

impl Decoding {
    fn new(settings: &Settings) -> Self {
        let code = convolutional::code(settings).expect("the settings are checked");
        let hard = convolutional::is_hard(settings.get(SEARCH));
        let refusal = hard.as_ref().err().map(|reason| format!("{reason} The picture shows soft decoding."));
        let hard = hard.unwrap_or(false);
        let end = if settings.get(FINISH) == Finish::Zero { End::Zero } else { End::Best };
        let (message, samples) = transmission(settings, &code);
        let seen: Vec<f64> = samples.iter().map(|&sample| if hard { sign(sample) } else { sample }).collect();
        let mut trace = Trace::new(LONGEST_MESSAGE);
        let decided = Decoder::new(&code).decode(&seen, end, &mut trace).to_vec();
        let first = code.start(&decided);
        let start =
            (0..code.states()).map(|state| if state == first { 0.0 } else { f64::INFINITY }).collect();
        let forward = |(stage, Stage { costs, .. }): (usize, &Stage)| match settings.get(PACE) {
            Pace::Stage => vec![Phase::Forward(stage, None)],
            Pace::State => (0..costs.len())
                .filter(|&state| costs[state].is_finite())
                .map(|state| Phase::Forward(stage, Some(state)))
                .collect(),
        };
        let phases = [Phase::Start]
            .into_iter()
            .chain(trace.steps.iter().enumerate().flat_map(forward))
            .chain((0..decided.len()).rev().map(Phase::Back))
            .chain([Phase::Done])
            .collect();
        let (costs, winners) = trace.steps.into_iter().map(|stage| (stage.costs, stage.sources)).unzip();
        Self {
            winners,
            yours: yours::given(settings, decided.len(), 2),
            costs: [vec![start], costs].concat(),
            code,
            hard,
            message,
            samples,
            decided,
            end,
            phases,
            refusal,
        }
    }

    fn stages(&self) -> usize {
        self.decided.len()
    }

    fn wrong_bits(&self) -> Option<usize> {
        Some(self.message.as_ref()?.iter().zip(&self.decided).filter(|(a, b)| a != b).count())
    }

    /// The samples whose signs are opposite to those that were sent.
    fn flipped(&self) -> Vec<usize> {
        let sent = self.message.iter().flat_map(|message| self.code.modulate(message));
        sent.zip(&self.samples)
            .enumerate()
            .filter(|(_, (level, sample))| *level == -sign(**sample))
            .map(|pair| pair.0)
            .collect()
    }

    fn places(&self, stage: usize) -> Range<usize> {
        stage * self.code.outputs()..(stage + 1) * self.code.outputs()
    }

    fn is_erased(&self, place: usize) -> bool {
        self.code.sends(place) && self.samples[place] == 0.0
    }

    /// What the decoder compares a branch with. There is no sample of an unsent bit, and no sign of an
    /// erased one.
    fn stage_samples(&self, stage: usize) -> impl Iterator<Item = Option<f64>> {
        self.places(stage).map(|place| match self.hard {
            true => Some(sign(self.samples[place])).filter(|&sign| sign != 0.0),
            false => self.code.sends(place).then_some(self.samples[place]),
        })
    }

    /// The Hamming distance for hard decisions, and the squared distance for soft ones.
    fn branch_metric(&self, stage: usize, word: u8) -> f64 {
        let squared: f64 = self
            .code
            .bits(word)
            .zip(self.stage_samples(stage))
            .filter_map(|(bit, sample)| Some((level(bit) - sample?).powi(2)))
            .sum();
        if self.hard { squared / 4.0 } else { squared }
    }

    /// The same for a state's survivor after so many stages: ‖y − x‖² = ‖y‖² + ‖x‖² − 2y·x.
    fn metric(&self, stages: usize, state: usize) -> f64 {
        let shared: f64 = (0..stages)
            .flat_map(|stage| self.stage_samples(stage))
            .flatten()
            .map(|sample| sample * sample + 1.0)
            .sum();
        (shared + 2.0 * self.costs[stages][state]).max(0.0) / if self.hard { 4.0 } else { 1.0 }
    }

    fn written(&self, metric: f64) -> String {
        if metric > 1e4 {
            crate::words::significant(metric, 2)
        } else {
            crate::words::fixed(metric, usize::from(!self.hard))
        }
    }

    /// The sources of a state that any path has reached, the decoder's choice first.
    fn sources(&self, stage: usize, state: usize) -> Vec<(usize, u8)> {
        let (input, sources) = self.code.sources(state);
        let mut ways: Vec<_> = sources
            .into_iter()
            .filter(|&from| self.costs[stage][from].is_finite())
            .map(|from| (from, self.code.branch(from, input).1))
            .collect();
        ways.sort_by_key(|way| way.0 != self.winners[stage][state]);
        ways
    }

    fn entries(&self, stage: usize, state: usize) -> Vec<Entry> {
        self.sources(stage, state)
            .into_iter()
            .map(|(from, word)| Entry {
                from,
                word,
                before: self.metric(stage, from),
                branch: self.branch_metric(stage, word),
            })
            .collect()
    }

    /// The states along some inputs, the one before the first included.
    fn states_along(&self, inputs: &[u8]) -> Vec<usize> {
        [self.code.start(inputs)].into_iter().chain(self.code.walk(inputs).map(|branch| branch.0)).collect()
    }

    /// The stage and the state that the close-ups show.
    fn focus(&self, look: Look) -> (usize, usize) {
        let on_path = |stage: usize| (stage, self.states_along(&self.decided)[stage + 1]);
        let best =
            |costs: &[f64]| (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0);
        match self.phases[look.step] {
            Phase::Forward(stage, state) => (stage, state.unwrap_or_else(|| best(&self.costs[stage + 1]))),
            Phase::Back(stage) => on_path(stage),
            Phase::Start => on_path(0),
            Phase::Done => on_path(
                self.flipped()
                    .last()
                    .map_or(0, |place| place / self.code.outputs())
                    .max(self.code.memory() as usize)
                    .min(self.stages() - 1),
            ),
        }
    }

    fn state_name(&self, state: usize) -> String {
        crate::words::bits(state as u8, self.code.memory())
    }

    /// The bits of a branch in this stage, with a cross for each that is not sent.
    fn word_name(&self, stage: usize, word: u8) -> String {
        let bits = self.code.bits(word).zip(self.places(stage));
        bits.map(|(bit, place)| if self.code.sends(place) { char::from(b'0' + bit) } else { UNSENT })
            .collect()
    }
}

/// The message, if it is known, and the samples.
fn transmission(settings: &Settings, code: &Code) -> (Option<Vec<u8>>, Vec<f64>) {
    let bits = |key| settings.get::<Vec<f64>>(key).into_iter().map(|bit| bit as u8).collect::<Vec<_>>();
    let placed =
        if settings.has(Y) { settings.get(Y) } else { bits(RECEIVED).into_iter().map(level).collect() };
    if !placed.is_empty() {
        let message = Some(bits(MESSAGE)).filter(|message| code.sent_for(message.len()) == placed.len());
        let inputs = message.as_ref().map(Vec::len).or(code.inputs_for(placed.len()));
        return (message, code.depuncture(&placed, inputs.expect("the settings are checked")));
    }
    let (message, samples) = convolutional::scene_word(settings, code);
    let samples = code.depuncture(&samples, message.len());
    (Some(message), samples)
}

impl Scene for Decoding {
    fn panels(&self) -> Vec<Panel> {
        let hint = if self.hard { "press a received bit to flip it" } else { "drag a sample" };
        vec![
            Panel { title: "The trellis", hint, spot: Spot::Main { zoomable: false } },
            Panel {
                title: "The encoder",
                hint: "",
                spot: Spot::Under("Encoder", 64 + 24 * self.code.outputs() as u32),
            },
            Panel { title: "Add, compare, select", hint: "", spot: Spot::Side("Sums", 84) },
        ]
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        [trellis::draw, register::draw, contest::draw][panel](self, look, pen);
    }

    fn steps(&self) -> usize {
        self.phases.len() - 1
    }

    fn sentence(&self, look: Look) -> String {
        words::sentence(self, look)
    }

    fn listing(&self) -> Listing {
        procedure::listing(self)
    }

    fn snapshot(&self, look: Look) -> Snapshot {
        procedure::snapshot(self, self.phases[look.step], self.focus(look))
    }

    fn trace(&self, settings: &Settings) -> Vec<(usize, Snapshot)> {
        let snapshots = |step: usize| match self.phases[step] {
            Phase::Forward(stage, None) => procedure::contests(self, stage).collect(),
            _ => vec![self.snapshot(Look::at(settings, self, step))],
        };
        (0..=self.steps())
            .flat_map(|step| snapshots(step).into_iter().map(move |snapshot| (step, snapshot)))
            .collect()
    }

    fn result(&self) -> Vec<Row> {
        words::result(self)
    }

    fn note(&self) -> Option<String> {
        self.refusal.clone().or_else(|| words::note(self))
    }

    fn challenge(&self, step: usize) -> Option<Challenge> {
        contest::Contest::new(self, step).map(|contest| contest.challenge(self))
    }

    fn places(&self, _look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        vec![(Y, self.code.puncture(self.samples.clone()).collect())]
    }

    fn received(&self, settings: &Settings) -> Option<Draw> {
        let samples = self.code.puncture(self.samples.iter().copied());
        let deviation = convolutional::deviation(&self.code, settings);
        Some(convolutional::draw_of(self.decided.clone(), samples, deviation))
    }

    fn drag(&self, handle: usize, to: C64, look: Look) -> Edits {
        let mut message: Vec<f64> = self.message.iter().flatten().map(|&bit| bit.into()).collect();
        let edits = Edits::default().set(STEP, (!look.done).then_some(look.step));
        if let Some(place) = handle.checked_sub(FIRST_INPUT) {
            message[place] = 1.0 - message[place];
            return edits.set(MESSAGE, message).put_aside(RECEIVED).put_aside(Y);
        }
        let edits = edits.set(MESSAGE, message).clear(RECEIVED).clear(Y);
        let mut samples = self.samples.clone();
        samples[handle] = match self.hard {
            true => level(u8::from(samples[handle] > 0.0)),
            false => (to.im * 20.0).round() / 20.0,
        };
        let sent: Vec<f64> = self.code.puncture(samples).collect();
        // Bits cannot hold an erasure.
        if self.hard && !sent.contains(&0.0) {
            edits.set(RECEIVED, sent.iter().map(|&sample| u8::from(sample < 0.0).into()).collect())
        } else {
            edits.numbers(Y, sent)
        }
    }
}
