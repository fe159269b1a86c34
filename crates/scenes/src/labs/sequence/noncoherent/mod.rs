//! The half of the Trellis lab that shows sequence detection with no phase reference but the sequence itself.

mod pair;
mod procedure;
mod record;
mod reference;
mod trellis;
mod words;

use super::half::Half;
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::Pen;
use crate::labs::{Edits, Look, Panel, Row, Scene, Spot, uses, yours};
use record::{Record, Survivor};
use voronoi_detectors::complex::{arg, cis};
use voronoi_detectors::sequence::{Metric, Receiver, Scheme, Viterbi};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::sequence::{
    self, Algorithm, Channel, Detector, Frame, ISI, JITTER, Layout, MEMORY, OFFSET, PUSH, SEARCH, STATES,
    SURVIVOR, TAPS,
};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{AXIS, DRAW, SEED, STEP};
use voronoi_experiments::settings::{Choice, Setting};
use voronoi_experiments::simulation::Draw;

/// The controls that only this half has.
pub const CONTROLS: [&str; 8] = [
    MEMORY.name(),
    STATES.name(),
    JITTER.name(),
    OFFSET.name(),
    ISI.name(),
    TAPS.name(),
    sequence::JUMP.name(),
    AXIS.name(),
];

pub struct Noncoherent(pub &'static Scheme);

impl Half for Noncoherent {
    fn scene(&self, settings: &Settings) -> Box<dyn Scene> {
        Box::new(Trellis::new(self.0, settings))
    }

    fn starter(&self) -> &'static str {
        include_str!("starter.txt")
    }

    fn fails(&self, settings: &Settings) -> bool {
        Trellis::new(self.0, settings).errors().next().is_some()
    }

    fn controls(&self, settings: &Settings) -> Vec<&'static str> {
        let mut algorithms = Algorithm::CHOICES.iter().filter_map(|choice| Algorithm::read(choice.0));
        let has_states = algorithms.any(|algorithm| !algorithm.is_blockwise() && uses(settings, algorithm));
        CONTROLS.into_iter().filter(|&key| has_states || key != STATES.name()).collect()
    }

    fn detector_label(&self, choice: Choice) -> Option<&'static str> {
        (choice != Algorithm::Hard.choice()).then_some(choice.1)
    }
}

/// The largest trellises show only the start of a frame.
const LAYOUT: Layout = Layout::SHOWN;
const MOST_BRANCHES: usize = 500_000;

/// The handles, other than those of the survivors, which have their states' numbers.
const SAMPLE: usize = 2000;
const JUMP: usize = 2001;
const EARLIER_SAMPLE: usize = 2002;
const SPUN_SAMPLE: usize = 2003;

struct Trellis {
    channel: Channel,
    frame: Frame,
    receiver: Receiver,
    /// For `differential` and `msdd`, the inputs that are decided together.
    block: Option<usize>,
    refusal: Option<String>,
    record: Record,
    decided: Vec<u8>,
    /// The state after each stage, for the sent path and for the decided one.
    sent_states: Vec<usize>,
    decided_states: Vec<usize>,
    /// The inputs that the user decided, and the states along them.
    yours: Option<(Vec<u8>, Vec<usize>)>,
    branches: u64,
    /// The sample at which the phase jumps, and by how many degrees.
    jump: (usize, f64),
    /// A sample, and how far it was pushed.
    push: Option<(usize, C64)>,
}

impl Trellis {
    fn new(scheme: &'static Scheme, settings: &Settings) -> Self {
        let wanted = settings.get(SEARCH);
        let fallback = if sequence::has_isi(settings) { Algorithm::Forney } else { Algorithm::Magnitude };
        let refusal = wanted
            .receiver(settings)
            .err()
            .map(|reason| format!("{reason} The picture shows {}.", fallback.name()));
        let algorithm = if refusal.is_some() { fallback } else { wanted };
        let (receiver, mut detector) = algorithm
            .receiver(settings)
            .ok()
            .zip(Detector::of(settings, algorithm).ok())
            .expect("the fallback suits the system");

        let (channel, mut frame) = (Channel::of(scheme, settings, LAYOUT), Frame::default());
        channel.transmit(&mut Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW)), &mut frame);
        let slowness = if matches!(receiver.metric, Metric::Bessel(_)) { 4 } else { 1 };
        let steps = LAYOUT
            .steps()
            .min(LAYOUT.known + 4 + MOST_BRANCHES / (receiver.states * scheme.inputs() * slowness));
        frame.inputs.truncate(steps);
        frame.received.truncate(steps * scheme.symbols);
        let jump = (frame.received.len() / 2, settings.get(sequence::JUMP));
        frame.received[jump.0..]
            .iter_mut()
            .chain(&mut frame.phasors[jump.0..])
            .for_each(|z| *z *= cis(jump.1.to_radians()));
        let push = match settings.get(PUSH)[..] {
            [place, re, im] if (place as usize) < frame.received.len() => Some((place as usize, c64(re, im))),
            _ => None,
        };
        if let Some((place, shift)) = push {
            frame.received[place] += shift;
        }

        let mut record = Record::new(receiver.states);
        let decided = detector.detect(&channel, &frame, &mut record).to_vec();
        let trellis = Viterbi::new(scheme, receiver.clone());
        Self {
            block: algorithm.is_blockwise().then(|| receiver.memory - 1),
            sent_states: trellis.states_along(&frame.inputs),
            decided_states: trellis.states_along(&decided),
            yours: [LAYOUT.steps(), steps]
                .into_iter()
                .find_map(|length| yours::given(settings, length, scheme.inputs()))
                .map(|inputs| (inputs[..steps].to_vec(), trellis.states_along(&inputs[..steps]))),
            branches: detector.branches(),
            channel,
            frame,
            receiver,
            refusal,
            record,
            decided,
            jump,
            push,
        }
    }

    fn stages(&self) -> usize {
        self.decided.len()
    }

    /// The stages that count. A frame that is cut short has a tail that is shorter in proportion.
    fn settled(&self) -> usize {
        self.stages() - (self.stages() - LAYOUT.known) * LAYOUT.tail / (LAYOUT.counted + LAYOUT.tail)
    }

    fn errors(&self) -> impl Iterator<Item = usize> {
        (0..self.settled()).filter(|&stage| self.decided[stage] != self.frame.inputs[stage])
    }

    /// The stage that the close-ups show. Once the search is over, that is where something happened.
    fn focus(&self, look: Look) -> usize {
        let pushed = self.push.map(|push| push.0 / self.channel.scheme.symbols);
        let eventful = pushed.or(self.errors().next()).unwrap_or(self.stages() * 2 / 3);
        if look.done { eventful } else { look.step.saturating_sub(1) }
    }

    /// The survivor that the close-ups show: the user's pick, or else the best.
    fn picked(&self, look: Look) -> Option<&Survivor> {
        let (stage, given) = (self.focus(look), look.settings.get(SURVIVOR));
        let wanted = given.or(look.done.then(|| self.decided_states[stage]));
        wanted.and_then(|state| self.record.find(stage, state)).or(self.record.stages.get(stage)?.first())
    }

    /// The inputs of the picked path, up to the focus.
    fn picked_inputs(&self, look: Look) -> Vec<u8> {
        let stage = self.focus(look);
        self.picked(look)
            .map_or(self.decided[..=stage].to_vec(), |survivor| self.record.inputs(stage, survivor))
    }

    /// The terms of a path's phase reference after its last input.
    fn chain(&self, inputs: &[u8]) -> Vec<C64> {
        let mut terms = self.receiver.terms(self.channel.scheme, &self.frame.received, inputs);
        terms.split_off(terms.len().saturating_sub(self.receiver.memory - self.channel.scheme.symbols))
    }
}

impl Scene for Trellis {
    fn panels(&self) -> Vec<Panel> {
        let (title, hint) = match self.receiver.states {
            1 => ("One decision at a time", "each row is an input"),
            ..=trellis::MOST_ROWS => ("The trellis", "press a survivor"),
            _ => ("The trellis", "each row is a rank, the best on top"),
        };
        vec![
            Panel { title, hint, spot: Spot::Main { zoomable: false } },
            Panel {
                title: if self.receiver.states > 1 {
                    "A survivor’s own phase reference"
                } else {
                    "The phase reference"
                },
                hint: "drag the sample",
                spot: Spot::Under("Phase", 170),
            },
            Panel { title: "Add, compare, select", hint: "", spot: Spot::Side("Sums", 112) },
        ]
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        [trellis::draw, reference::draw, words::draw_contest][panel](self, look, pen);
    }

    fn sketch(&self, name: &str, look: Look, pen: &mut Pen) {
        match name {
            "samples" => reference::draw_samples(self, look, pen.page(), pen),
            "pair" => pair::draw(self, look, pen),
            "jump" => trellis::draw_jump(self, look, pen),
            _ => reference::draw_chains(self, look, pen.page(), pen),
        }
    }

    fn steps(&self) -> usize {
        self.stages() + 1
    }

    fn sentence(&self, look: Look) -> String {
        words::sentence(self, look)
    }

    fn listing(&self) -> Listing {
        procedure::listing(self)
    }

    fn snapshot(&self, look: Look) -> Snapshot {
        procedure::snapshot(self, look)
    }

    fn trace(&self, settings: &Settings) -> Vec<(usize, Snapshot)> {
        let last = self.steps();
        let snapshots =
            |step: usize| match step.checked_sub(1).and_then(|stage| self.record.stages.get(stage)) {
                Some(survivors) => {
                    let mut by_state: Vec<&Survivor> = survivors.iter().collect();
                    by_state.sort_by_key(|survivor| survivor.state);
                    by_state.into_iter().map(|one| procedure::contest(self, Some((step - 1, one)))).collect()
                }
                None => vec![self.snapshot(Look::at(settings, self, step))],
            };
        (0..=last)
            .flat_map(|step| snapshots(step).into_iter().map(move |snapshot| (step, snapshot)))
            .collect()
    }

    fn result(&self) -> Vec<Row> {
        let mut rows = words::result(self);
        if let Some((inputs, _)) = &self.yours {
            let apart = inputs.iter().zip(&self.decided).filter(|(theirs, ours)| theirs != ours).count();
            yours::add_rows(
                &mut rows,
                format!("differs from ours in {}", crate::words::plural(apart as u64, "input")),
                None,
            );
        }
        rows
    }

    fn note(&self) -> Option<String> {
        words::note(self)
    }

    fn received(&self, settings: &Settings) -> Option<Draw> {
        Some(self.channel.draw_of(&self.frame, settings.get(SEARCH) == Algorithm::Coherent))
    }

    fn drag(&self, handle: usize, to: C64, look: Look) -> Edits {
        let edits = if look.done { Edits::default() } else { Edits::default().set(STEP, Some(look.step)) };
        match handle {
            SAMPLE => {
                let place = reference::sample_in_focus(self, look);
                let earlier = self.push.filter(|push| push.0 == place).map_or(C64::ZERO, |push| push.1);
                let shift = to - self.frame.received[place] + earlier;
                edits.numbers(PUSH, [place as f64, shift.re, shift.im].map(|value| value.clamp(-1e3, 1e3)))
            }
            SPUN_SAMPLE => self.drag(SAMPLE, to / pair::spin(look), look),
            EARLIER_SAMPLE => {
                let degrees = arg(to * pair::samples(self, look)[0].conj()).to_degrees();
                edits.set(sequence::SPIN, degrees.round() + 0.0)
            }
            JUMP => {
                let degrees = self.jump.1 + to.im - trellis::true_phases(self)[self.jump.0];
                edits.set(sequence::JUMP, ((degrees / 5.0).round() * 5.0).clamp(-180.0, 180.0) + 0.0)
            }
            state => edits.set(SURVIVOR, Some(state)),
        }
    }
}
