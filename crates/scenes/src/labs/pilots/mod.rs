//! The Pilots lab: a first symbol that carries parity, against a plain pilot.

mod picture;
mod rivals;

use super::Proportions::{Banner, Rem, Square};
use super::block::{
    Procedure, STEPS_KEPT, finder, rounding_listing, rounding_snapshot, scored, skipped_note,
};
use super::{Edits, Hunt, LabUi, Look, Panel, Row, Scene, Sketch, Spot, yours};
use crate::algorithm::{Listing, Snapshot, Value};
use crate::drawing::Pen;
use crate::words;
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::parity::{self, LONGEST_EXACT, ParitySearch, qam16};
use voronoi_detectors::block::{Method, Step, best_lambda, metric};
use voronoi_detectors::complex::{arg, cis};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::{C64, Symbol, Trace};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{BLOCK, Block, Channel};
use voronoi_experiments::labs::pilots::{self, DATA, SEARCH, Scheme};
use voronoi_experiments::settings::common::DRAW;
use voronoi_experiments::simulation::Draw;

pub static UI: LabUi = LabUi {
    title: "Pilot or parity?",
    question: "One symbol in each block is spare. Is it better spent on a known pilot, or on two parity \
               bits?",
    unit: "block",
    hunts: &[Hunt::FAILURE, RESCALED],
    dock: &["snr", "phase"],
    sketches: &[
        Sketch("message", Banner),
        Sketch("channel", Square),
        Sketch("rivals", Rem([18, 29])),
        Sketch("spread", Rem([36, 16])),
    ],
    refit,
    maths: include_str!("maths.md"),
    starter: |_| include_str!("starter.txt"),
    ..LabUi::plain(&pilots::LAB, |settings| Box::new(Pilots::new(settings)))
};

const RESCALED: Hunt = Hunt {
    label: "Find rescaled rivals",
    help: "Finds a block that ties with a larger or smaller one, as well as with its turned copies.",
    advice: "They are common only in short blocks.",
    finder: |settings| {
        finder(settings, |block| {
            let sent = [&[parity::pilot(block.sent[1..].iter().copied())], &block.sent[1..]].concat();
            multiples(qam16(), &sent).len() > 4
        })
    },
};

/// The handle that turns the channel's phase. Bit b of data symbol t has the handle 4t + b.
const PHASE: usize = 1000;
/// Symbol t of the sent block has this handle plus t.
const FIRST_SYMBOL: usize = 2000;

/// A shorter block keeps its first data, and a longer one goes on with the draw's.
fn refit(before: &Settings, after: &Settings) -> Edits {
    if !after.has(DATA) || before.get(BLOCK) == after.get(BLOCK) {
        return Edits::default();
    }
    let mut data = after.get(DATA);
    data.truncate(after.get(BLOCK) - 1);
    let filled = Pilots::new(&after.but(DATA, data));
    Edits::default().numbers(DATA, filled.data().iter().map(|&symbol| filled.labels.label(symbol).into()))
}

struct Pilots {
    scheme: Scheme,
    labels: GrayLabels,
    /// Its first symbol is the parity symbol, even where a pilot is sent in its place.
    block: Block,
    trace: Trace<Step>,
    /// The decided data symbols.
    decided: Vec<Symbol>,
    /// With the parity symbol, where there is one.
    yours: Option<Vec<Symbol>>,
    scored: u64,
    brute_force_agrees: Option<bool>,
}

impl Pilots {
    fn new(settings: &Settings) -> Self {
        let (channel, scheme) = (Channel::of(settings), settings.get(SEARCH));
        let labels = GrayLabels::of(qam16()).expect("QAM has Gray labels");
        let mut block = channel.scene_block(settings, settings.get(DRAW));
        let typed = settings
            .get(DATA)
            .into_iter()
            .filter_map(|bits| qam16().symbols().find(|&x| f64::from(labels.label(x)) == bits));
        for (t, symbol) in (1..).zip(typed) {
            channel.replace(&mut block, t, qam16().point(symbol));
            block.sent[t] = symbol;
        }
        let first = scheme.first_point(&block.sent[1..]);
        channel.replace(&mut block, 0, first);
        block.sent[0] = parity::pilot(block.sent[1..].iter().copied());
        // The noise turns with the channel, so the phase alone changes no decision.
        let turn = cis(settings.get(pilots::PHASE).to_radians()) / block.gain;
        block.received.iter_mut().chain([&mut block.gain]).for_each(|z| *z *= turn);

        let (mut search, mut trace, mut decided) =
            (ParitySearch::default(), Trace::new(STEPS_KEPT), Vec::new());
        scheme.detect(&block, &mut search, &mut decided, &mut trace);
        let scored = search.scored().max(1);
        let brute_force_agrees = (channel.length <= 5).then(|| {
            let score = |x: &[Symbol]| metric(qam16(), x, &block.received);
            score(&with_parity(&decided)) >= score(search.exhaust(&block.received, &mut ())) * (1.0 - 1e-9)
        });
        let yours = yours::given(settings, decided.len() + usize::from(scheme.has_parity()), 16);
        Self { scheme, labels, block, trace, decided, yours, scored, brute_force_agrees }
    }

    fn data(&self) -> &[Symbol] {
        &self.block.sent[1..]
    }

    /// The step's inverse gain, and the data that it stands for.
    fn candidate(&self, look: Look) -> (C64, Vec<Symbol>) {
        let current = scored(&self.trace.steps[..look.step.min(self.trace.steps.len())]).next_back();
        match (self.scheme, current) {
            _ if look.step == 0 => (C64::ONE, Vec::new()),
            (Scheme::Parity | Scheme::Exact, Some(step)) if !look.done => {
                (step.lambda, step.block[1..].to_vec())
            }
            (Scheme::Parity | Scheme::Exact, _) => (
                best_lambda(qam16(), &with_parity(&self.decided), &self.block.received),
                self.decided.clone(),
            ),
            (scheme, _) => {
                (scheme.lambda(&self.block), self.decided.iter().copied().take(look.step - 1).collect())
            }
        }
    }

    fn is_filtered(&self) -> bool {
        self.scheme == Scheme::Parity && self.block.sent.len() > LONGEST_EXACT
    }

    fn procedure(&self) -> Option<Procedure<'_>> {
        self.scheme.has_parity().then(|| Procedure {
            method: if self.is_filtered() { Method::Sweep } else { Method::Brute },
            constellation: qam16(),
            y: &self.block.received,
            trace: &self.trace,
        })
    }

    fn draw_main(&self, pen: &mut Pen) {
        let used = picture::draw_bits(self, pen);
        let rest = pen.page().inset(0.0, used + 6.0, 0.0, 0.0);
        let (width, height) = (rest.size().width, rest.size().height);
        let side = (0.44 * width).max(190.0);
        let channel = rest.inset(0.0, 0.0, side, 0.0);
        let list = rest.inset(width - side + 10.0, 0.0, 0.0, 0.0);
        if height > 40.0 {
            picture::draw_channel(self, pen, channel);
            pen.leave();
            rivals::draw(self, pen, list);
        }
    }

    fn wrong_bits(&self) -> u32 {
        self.data().iter().zip(&self.decided).map(|(&a, &b)| self.labels.distance(a, b)).sum()
    }

    fn search_sentence(&self, step: &Step) -> String {
        let Step::Score { block, metric, best, .. } = step else {
            return "Walk beside the next boundary in the plane of inverse gains, as the Plane lab does."
                .into();
        };
        let verdict = match (parity::turns_valid(block), best) {
            (false, _) => "but no rotation of it passes the check",
            (true, true) => "the best valid block so far",
            (true, false) => "valid, but no better",
        };
        format!(
            "**{}** scores **{}**: {verdict}.",
            words::block(qam16(), block),
            words::significant(*metric, 5)
        )
    }
}

fn with_parity(data: &[Symbol]) -> Vec<Symbol> {
    [&[parity::pilot(data.iter().copied())], data].concat()
}

impl Scene for Pilots {
    fn panels(&self) -> Vec<Panel> {
        let own = [
            Panel {
                title: "From bits to samples",
                hint: "press a bit to flip it; drag the phase round",
                spot: Spot::Main { zoomable: false },
            },
            Panel {
                title: "At the receiver",
                hint: "the samples times its λ",
                spot: Spot::Side("Receiver", 150),
            },
        ];
        own.into_iter().chain(self.yours.is_some().then_some(yours::PANEL)).collect()
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        match (panel, &self.yours) {
            (0, _) => self.draw_main(pen),
            (2, Some(theirs)) => {
                let (ours, skipped) = (with_parity(&self.decided), self.block.sent.len() - theirs.len());
                yours::draw_symbols(pen, qam16(), [&ours[skipped..], theirs], skipped + 1)
            }
            _ => picture::draw_receiver(self, look, pen),
        }
    }

    fn sketch(&self, name: &str, look: Look, pen: &mut Pen) {
        match name {
            "message" => _ = picture::draw_bits(self, pen),
            "channel" => picture::draw_channel(self, pen, pen.page()),
            "spread" => picture::draw_spread(look, pen),
            _ => rivals::draw(self, pen, pen.page()),
        }
    }

    fn steps(&self) -> usize {
        1 + if self.scheme.has_parity() { self.trace.steps.len() } else { self.block.sent.len() }
    }

    fn sentence(&self, look: Look) -> String {
        let (lambda, data) = self.candidate(look);
        match (self.scheme, look.step) {
            (_, 0) => {
                "The samples arrive turned by the channel’s phase. Press Play to follow the receiver.".into()
            }
            (Scheme::Parity | Scheme::Exact, _) if look.done => format!(
                "Of the blocks that pass the check, **{}** fits best.",
                words::block(qam16(), &with_parity(&data))
            ),
            _ if look.done => {
                format!("Each data sample was rounded on its own, to **{}**.", words::block(qam16(), &data))
            }
            (Scheme::Parity | Scheme::Exact, step) => self.search_sentence(&self.trace.steps[step - 1]),
            (Scheme::Pilot, 1) => {
                format!("The one noisy pilot gives λ = √10 / y₁ = **{}**.", words::complex(lambda))
            }
            (_, 1) => format!("The receiver is told the gain, so λ = 1/h = **{}**.", words::complex(lambda)),
            (_, step) => format!(
                "λy{} rounds to **{}**.",
                words::subscript(step),
                words::point(qam16().point(self.decided[step - 2]))
            ),
        }
    }

    fn listing(&self) -> Listing {
        match self.procedure() {
            Some(procedure) => {
                procedure.listing(&[("parity", true), ("pruned", self.scheme == Scheme::Exact)])
            }
            None => rounding_listing(self.scheme == Scheme::Pilot),
        }
    }

    fn snapshot(&self, look: Look) -> Snapshot {
        if let Some(procedure) = self.procedure() {
            return procedure.snapshot(look, &with_parity(&self.decided));
        }
        let ((lambda, data), begun) = (self.candidate(look), look.step > 0);
        let lit = if look.done { &["end"][..] } else { [&[][..], &["gain"], &["round"]][look.step.min(2)] };
        let x = Value::Points(data.iter().map(|&symbol| qam16().point(symbol)).collect());
        rounding_snapshot(lit, begun.then_some(Value::Complex(lambda)), (!data.is_empty()).then_some(x))
    }

    fn result(&self) -> Vec<Row> {
        let wrong = words::plural(self.wrong_bits().into(), "bit") + " wrong";
        let searched = self.scheme.has_parity();
        let mut rows = vec![
            Row::best("Data decided", words::block(qam16(), &self.decided)),
            Row::verdict("Against what was sent", self.wrong_bits() == 0, "right", &wrong),
            Row::new(
                "Blocks scored",
                format!("{} of {}", words::count(self.scored), words::power(16, self.decided.len())),
            ),
            if searched {
                Row::brute_force(self.brute_force_agrees)
            } else {
                Row::new("Brute force", "nothing to search")
            },
        ];
        if let Some(theirs) = &self.yours {
            let score = |x: &[Symbol]| words::significant(metric(qam16(), x, &self.block.received), 5);
            let metrics =
                searched.then(|| format!("{}; ours {}", score(theirs), score(&with_parity(&self.decided))));
            yours::add_rows(&mut rows, words::block(qam16(), &theirs[usize::from(searched)..]), metrics);
        }
        rows
    }

    fn note(&self) -> Option<String> {
        let caveat = format!(
            "Past {LONGEST_EXACT} symbols, parity uses the paper’s filtered plane search, which can miss. \
             “Parity, exact” cannot."
        );
        self.is_filtered().then_some(caveat).or_else(|| skipped_note(self.trace.skipped))
    }

    fn received(&self, settings: &Settings) -> Option<Draw> {
        Some(self.scheme.draw_of(&Channel::of(settings), &self.block))
    }

    fn drag(&self, handle: usize, to: C64, _look: Look) -> Edits {
        if handle == PHASE {
            return Edits::default().set(pilots::PHASE, arg(to).to_degrees().round() + 0.0);
        }
        let label = |(t, &symbol): (usize, &Symbol)| match self.labels.label(symbol) {
            _ if handle == FIRST_SYMBOL + t + 1 => self.labels.label(qam16().nearest(to)),
            label if t == handle / 4 => label ^ 8 >> (handle % 4),
            label => label,
        };
        Edits::default().numbers(DATA, self.data().iter().enumerate().map(label).map(f64::from))
    }
}
