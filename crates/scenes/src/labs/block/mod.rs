//! What the scenes of the block labs share: a block, and the record of a search for it.

mod corner;
mod hunts;
mod partition;
mod placed;
mod plane;
mod procedure;
mod report;
mod samples;
mod slice;
pub mod solid;
mod walls;

pub use hunts::{AMBIGUOUS, FAILURE, MISS, finder};
pub use placed::{SAMPLES, refit};
pub use plane::PlaneScene;
pub use procedure::{Procedure, rounding_listing, rounding_snapshot};
pub use report::skipped_note;

use super::{Look, parts, yours};
use crate::algorithm::{Listing, Snapshot, Value};
use voronoi_detectors::block::{
    Method, Origin, Search, Step, best_lambda, correlate, largest_sample, metric, round,
};
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, Constellation, Symbol, Trace};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, Block, Bounds, Channel, Marker};
use voronoi_experiments::settings::common::{DRAW, GAIN, TURN, placed_gain};
use voronoi_experiments::settings::paired;
use voronoi_experiments::simulation::{Draw, Measure};

/// The steps that the player shows in full.
pub const STEPS_KEPT: usize = 5000;

/// A search rests after this much work, some 5 ms of it, so that the page stays live.
const RATION: u64 = 50_000;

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
        Step::Score { lambda, block, metric, best, .. } => {
            Some(Scored { lambda: *lambda, block, metric: *metric, best: *best })
        }
        _ => None,
    })
}

fn scored_best(trace: &Trace<Step>) -> Option<&[Symbol]> {
    scored(&trace.steps).rfind(|step| step.best).map(|step| step.block)
}

/// The best block so far, after one more ration.
fn begin_or_resume(
    search: &mut Search,
    method: Method,
    y: &[C64],
    trace: Option<&mut Trace<Step>>,
) -> Vec<Symbol> {
    if search.is_finished() { search.find(method, y, trace) } else { search.resume(method, trace) }.to_vec()
}

/// One of a block's `multiples` that is not just a copy turned with the whole constellation; a larger one if
/// there is one.
fn twin<'a>(constellation: &Constellation, multiples: &'a [(C64, Vec<Symbol>)]) -> Option<&'a [Symbol]> {
    let is_turn = |factor: C64| abs(factor.powu(constellation.rotations() as u32) - 1.0) < 1e-6;
    let twins = multiples.iter().filter(|multiple| !is_turn(multiple.0));
    twins.min_by_key(|multiple| multiple.0.norm_sqr() <= 1.0 + 1e-9).map(|multiple| &*multiple.1)
}

/// What is left to do.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Deciding,
    /// The exact search, to see whether an inexact one missed.
    Checking,
    Done,
}

/// A block, and what a search has made of it.
#[derive(Clone)]
pub struct Searched {
    pub constellation: Constellation,
    pub y: Vec<C64>,
    gain: C64,
    /// Or the words for why that is not known.
    pub sent: Result<Vec<Symbol>, &'static str>,
    /// The drawn block's points, not turned to suit the decision.
    pub truth: Vec<C64>,
    /// `None` is the coherent detector.
    pub method: Option<Method>,
    pub trace: Trace<Step>,
    pub decision: Vec<Symbol>,
    /// The best of all blocks, whatever the search found.
    pub optimum: Vec<Symbol>,
    yours: Option<Vec<Symbol>>,
    exact: Method,
    search: Search,
    stage: Stage,
    scored: u64,
    brute_force_agrees: Option<bool>,
    refusal: Option<String>,
    /// The bounds of Theorems 1 and 2 are switched off.
    pub is_unbounded: bool,
    /// Table IV's corners are probed as the paper prints them.
    is_as_printed: bool,
}

impl Searched {
    /// Begins the search. Only those of long blocks then need [`Self::go_on`]. A paper's `example` takes the
    /// place of the draw.
    pub fn new(settings: &Settings, example: Option<Block>) -> Self {
        let constellation = block::constellation(settings);
        let is_example = example.is_some();
        let mut block =
            example.unwrap_or_else(|| Channel::of(settings).scene_block(settings, settings.get(DRAW)));
        let gain = placed_gain(settings.try_get(GAIN).flatten(), settings.try_get(TURN).flatten())
            .unwrap_or(block.gain);
        let wanted = block::placed(settings, block::SENT);
        for (t, (symbol, sample)) in block.sent.iter_mut().zip(&mut block.received).enumerate() {
            let before = block.gain * constellation.point(*symbol);
            *symbol = wanted.get(t).map_or(*symbol, |&point| constellation.nearest(point));
            *sample += gain * constellation.point(*symbol) - before;
        }
        let truth = block.sent.iter().map(|&symbol| constellation.point(symbol)).collect();
        let placed = block::placed_samples(settings);
        let (y, sent) = if !placed.is_empty() {
            (placed, Err("samples placed by hand"))
        } else if is_example && wanted.len() < block.sent.len() {
            // Its block is the exact search's own answer, which would agree with itself.
            (block.received, Err("unknown: the paper gives only the samples"))
        } else {
            (block.received, Ok(block.sent))
        };

        let exact = block::exact_method(settings);
        let (method, refusal) = match settings.get(block::SEARCH).method(settings) {
            Ok(method) => (method, None),
            Err(reason) => (Some(exact), Some(format!("{reason} The picture shows the exact search."))),
        };
        let (mut trace, mut decision) = (Trace::new(STEPS_KEPT), Vec::new());
        if method.is_none() {
            let lambda = gain.inv();
            decision.extend(round(&constellation, lambda, &y));
            let metric = metric(&constellation, &decision, &y);
            let (alpha, beta) = correlate(&constellation, &decision, y.iter().copied());
            let (block, origin) = (decision.clone(), Origin::Guess);
            trace.steps.push(Step::Score { lambda, block, origin, alpha, beta, metric, best: true });
        }
        let mut searched = Self {
            search: block::searcher(settings).rationed(RATION / 2),
            yours: yours::given(settings, y.len(), constellation.points().len()),
            constellation,
            y,
            gain,
            sent,
            truth,
            method,
            trace,
            optimum: decision.clone(),
            decision,
            exact,

            stage: if method.is_some() { Stage::Deciding } else { Stage::Checking },
            scored: 1,
            brute_force_agrees: None,
            refusal,
            is_unbounded: settings.try_get(block::BOUNDS) == Some(Bounds::Off),
            is_as_printed: !block::searcher(settings).is_exact(Method::Polygons),
        };
        // The first ration is the smallest: it shares its frame with a change of the whole page.
        searched.go_on();
        Self { search: searched.search.rationed(RATION), ..searched }
    }

    /// The block as its detector meets it.
    pub fn received(&self, settings: &Settings) -> Draw {
        let block = Block { sent: self.decision.clone(), gain: self.gain, received: self.y.clone() };
        Channel::of(settings).draw_of(&block, self.method.is_none())
    }

    pub fn is_finished(&self) -> bool {
        self.stage == Stage::Done
    }

    /// Searches for one more ration.
    pub fn go_on(&mut self) {
        let marker = Marker::new(&self.constellation, Measure::Symbol);
        if let (Stage::Deciding, Some(method)) = (self.stage, self.method) {
            self.decision = begin_or_resume(&mut self.search, method, &self.y, Some(&mut self.trace));
            self.scored = self.search.scored().max(1);
            // Turned copies tie. The picture shows the one that the search met, and turns what
            // was sent to suit.
            if let Some(met) = scored_best(&self.trace) {
                marker.align(met, &mut self.decision);
            }
            if let Ok(sent) = &mut self.sent {
                marker.align(&self.decision, sent);
            }
            self.optimum.clone_from(&self.decision);
            if self.search.is_finished() {
                self.stage = if self.search.is_exact(method) { Stage::Done } else { Stage::Checking };
            }
        }
        if self.stage == Stage::Checking {
            let found = begin_or_resume(&mut self.search, self.exact, &self.y, None);
            if self.search.is_finished() || self.metric(&found) > self.metric(&self.optimum) {
                self.optimum = found;
                marker.align(&self.decision, &mut self.optimum);
            }
            if self.search.is_finished() {
                self.stage = Stage::Done;
            }
        }
        if self.is_finished() && Method::Brute.effort(&self.constellation, self.y.len()) < 3e5 {
            let best = match self.method {
                Some(Method::Brute) => self.decision.clone(),
                _ => self.search.find(Method::Brute, &self.y, None).to_vec(),
            };
            self.brute_force_agrees = Some(self.metric(&self.decision) >= self.metric(&best) * (1.0 - 1e-9));
        }
    }

    pub fn metric(&self, block: &[Symbol]) -> f64 {
        metric(&self.constellation, block, &self.y)
    }

    /// The user's own decision. Where turns tie, it is the turn that lies nearest to ours.
    pub fn yours(&self) -> Option<Vec<Symbol>> {
        let (given, constellation) = (self.yours.as_ref()?, &self.constellation);
        let turned = |turns| given.iter().map(|&x| constellation.rotate(x, turns)).collect::<Vec<_>>();
        let distance = |block: &Vec<Symbol>| -> f64 {
            let apart = |(&a, &b)| (constellation.point(a) - constellation.point(b)).norm_sqr();
            block.iter().zip(&self.decision).map(apart).sum()
        };
        let turns = if self.method.is_some() { constellation.rotations() } else { 1 };
        (0..turns).map(turned).min_by(|a, b| distance(a).total_cmp(&distance(b)))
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
        if let Some(&dragged) = paired(&look.settings.get(block::LAMBDA)).first() {
            return dragged;
        }
        match self.so_far(look).last() {
            // A new walk does not pass through the polygons between it and the last.
            Some(Step::Walk { from, .. }) if !look.done => *from,
            _ => look.glided(|look| self.lambda_of_step(look)),
        }
    }

    fn lambda_of_step(&self, look: Look) -> C64 {
        match self.so_far(look).last() {
            _ if look.done && self.method.is_some() => {
                best_lambda(&self.constellation, &self.decision, &self.y)
            }
            Some(
                Step::Score { lambda, .. }
                | Step::Walk { from: lambda, .. }
                | Step::Disc { centre: lambda, .. },
            ) => *lambda,
            None => C64::ZERO,
        }
    }

    fn procedure(&self) -> Option<Procedure<'_>> {
        Some(Procedure {
            method: self.method?,
            constellation: &self.constellation,
            y: &self.y,
            trace: &self.trace,
        })
    }

    pub fn listing(&self) -> Listing {
        let flags = [("unbounded", self.is_unbounded), ("printed", self.is_as_printed)];
        self.procedure().map_or_else(|| rounding_listing(false), |procedure| procedure.listing(&flags))
    }

    pub fn snapshot(&self, look: Look) -> Snapshot {
        if let Some(procedure) = self.procedure() {
            return procedure.snapshot(look, &self.decision);
        }
        let (step, real) = (scored(self.so_far(look)).next(), self.constellation.is_real());
        let points =
            |block: &[Symbol]| Value::points(block.iter().map(|&x| self.constellation.point(x)), real);
        rounding_snapshot(
            [&[][..], &["gain", "round"], &["end"]][look.step],
            step.map(|step| Value::number(step.lambda, self.exact == Method::Line)),
            step.map(|step| points(step.block)),
        )
    }

    pub fn rounding(&self, lambda: C64) -> Vec<Symbol> {
        round(&self.constellation, lambda, &self.y).collect()
    }
}
