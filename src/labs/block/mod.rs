//! What the scenes of the block labs share: a block, and the record of a search for it.

mod hunts;
mod partition;
mod plane;
mod report;
mod samples;

pub use hunts::{AMBIGUOUS, FAILURE, MISS, finder};
pub use plane::PlaneScene;
pub use report::skipped_note;

use super::{Look, parts};
use voronoi_detectors::block::{Method, Search, Step, best_lambda, largest_sample, metric, round};
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, Constellation, Symbol, Trace};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, Channel, Marker};
use voronoi_experiments::labs::plane::opening_block;
use voronoi_experiments::simulation::Measure;

/// The steps that the player shows in full.
pub const STEPS_KEPT: usize = 5000;

/// The picture's sweep stops after this many walks times samples, so that the page stays live. Only long
/// blocks of the larger hexagonal codes need more.
const MOST_WALKED: usize = 400_000;

const CAPPED: &str =
    "The picture’s exact sweep hit its work cap, so a better block may exist. The curves run it in full.";

fn capped_search(constellation: &'static Constellation, length: usize) -> Search {
    Search::new(constellation).capped_at(MOST_WALKED / length)
}

/// The handle of λ. Sample t has the handle t.
pub const LAMBDA: usize = 1000;

/// One scored block of a trace.
#[derive(Clone, Copy)]
pub struct Scored<'a> {
    pub lambda: C64,
    pub block: &'a [Symbol],
    pub metric: f64,
    pub best: bool,
}

pub fn scored(steps: &[Step]) -> impl DoubleEndedIterator<Item = Scored<'_>> {
    steps.iter().filter_map(|step| match step {
        Step::Score { lambda, block, metric, best } => {
            Some(Scored { lambda: *lambda, block, metric: *metric, best: *best })
        }
        _ => None,
    })
}

fn scored_best(trace: &Trace<Step>) -> Option<&[Symbol]> {
    scored(&trace.steps).rfind(|step| step.best).map(|step| step.block)
}

/// A block, and what a search made of it.
pub struct Searched {
    pub constellation: &'static Constellation,
    pub y: Vec<C64>,
    /// `None` when the samples were placed by hand.
    pub sent: Option<Vec<Symbol>>,
    /// `None` is the coherent detector.
    pub method: Option<Method>,
    pub trace: Trace<Step>,
    pub decision: Vec<Symbol>,
    /// The best of all blocks, whatever the search found.
    pub optimum: Vec<Symbol>,
    scored: u64,
    brute_force_agrees: Option<bool>,
    refusal: Option<String>,
}

impl Searched {
    pub fn new(settings: &Settings) -> Self {
        let constellation = settings.constellation();
        let real = settings.lab().key == "line";
        let block = opening_block(settings)
            .unwrap_or_else(|| Channel::new(settings).scene_block(settings, settings.whole("draw")));
        let placed = if real {
            settings.numbers("y").into_iter().map(C64::from).collect()
        } else {
            settings.complex_numbers("y")
        };
        let (y, mut sent) =
            if placed.is_empty() { (block.received, Some(block.sent)) } else { (placed, None) };

        let exact = if real { Method::Line } else { Method::Sweep };
        let (method, refusal) = match block::method(settings, &settings.text("search")) {
            Ok(method) => (method, None),
            Err(reason) => (Some(exact), Some(format!("{reason} The picture shows the exact search."))),
        };
        let (mut search, mut trace) = (capped_search(constellation, y.len()), Trace::new(STEPS_KEPT));
        let mut decision = match method {
            Some(method) => search.find(method, &y, Some(&mut trace)).to_vec(),
            None => {
                let (lambda, block) =
                    (block.gain.inv(), round(constellation, block.gain.inv(), &y).collect::<Vec<_>>());
                trace.steps.push(Step::Score {
                    lambda,
                    metric: metric(constellation, &block, &y),
                    block: block.clone(),
                    best: true,
                });
                block
            }
        };
        let scored = search.scored().max(1);
        // Turned copies tie. The picture shows the one that the search met, and turns what was sent to suit.
        if method.is_some() {
            let marker = Marker::new(constellation, Measure::Symbol);
            scored_best(&trace).inspect(|met| _ = marker.align(met, &mut decision));
            sent.iter_mut().for_each(|sent| _ = marker.align(&decision, sent));
        }
        let mut optimum = if method.is_some_and(Method::is_exact) {
            decision.clone()
        } else {
            search.find(exact, &y, None).to_vec()
        };
        let capped = search.was_capped();
        if capped && metric(constellation, &decision, &y) > metric(constellation, &optimum, &y) {
            optimum.clone_from(&decision);
        }
        let refusal = refusal.or(capped.then(|| CAPPED.into()));
        Marker::new(constellation, Measure::Symbol).align(&decision, &mut optimum);
        let brute_force_agrees = (Method::Brute.effort(constellation, y.len()) < 3e5).then(|| {
            method == Some(Method::Brute)
                || metric(constellation, &decision, &y)
                    >= metric(constellation, search.find(Method::Brute, &y, None), &y) * (1.0 - 1e-9)
        });
        Self { constellation, y, sent, method, trace, decision, optimum, scored, brute_force_agrees, refusal }
    }

    pub fn metric(&self, block: &[Symbol]) -> f64 {
        metric(self.constellation, block, &self.y)
    }

    pub fn energy(&self) -> f64 {
        self.y.iter().map(C64::norm_sqr).sum()
    }

    /// The sample of greatest modulus, or 1 if all are too small to draw.
    pub fn largest(&self) -> C64 {
        Some(self.y[largest_sample(&self.y)]).filter(|&z| parts::usable(abs(z)) == abs(z)).unwrap_or(C64::ONE)
    }

    pub fn missed(&self) -> bool {
        self.metric(&self.decision) < self.metric(&self.optimum) * (1.0 - 1e-9)
    }

    /// Step 0 is before the search, and one step after the trace gives the outcome.
    pub fn steps(&self) -> usize {
        self.trace.steps.len() + 1
    }

    pub fn so_far(&self, look: Look) -> &[Step] {
        &self.trace.steps[..look.step.min(self.trace.steps.len())]
    }

    /// Where the marker for λ stands: where it was dragged, or else where the search is.
    pub fn lambda(&self, look: Look) -> C64 {
        match (look.settings.complex_numbers("lambda").first(), self.so_far(look).last()) {
            (Some(&dragged), _) => dragged,
            _ if look.done && self.method.is_some() => {
                best_lambda(self.constellation, &self.decision, &self.y)
            }
            (
                _,
                Some(
                    Step::Score { lambda, .. }
                    | Step::Walk { from: lambda, .. }
                    | Step::Disc { centre: lambda, .. },
                ),
            ) => *lambda,
            (_, None) => C64::ZERO,
        }
    }

    pub fn rounding(&self, lambda: C64) -> Vec<Symbol> {
        round(self.constellation, lambda, &self.y).collect()
    }
}
