//! What the scenes of the block labs share: a block, the record of a search, and words for both.

mod partition;
mod plane;
mod samples;

pub use plane::PlaneScene;

use super::scene::Finder;
use super::{Edits, Hunt, Look, Row, parts};
use crate::words;
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::{Method, Search, Step, best_lambda, largest_sample, metric, round};
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, Constellation, Symbol, Trace};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, Block, Channel, Marker};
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

/// A finder for the blocks that `wanted` accepts.
pub fn finder(settings: &Settings, mut wanted: impl FnMut(&Block) -> bool + 'static) -> Finder {
    let (channel, settings) = (Channel::new(settings), settings.clone());
    Box::new(move |draw| wanted(&channel.scene_block(&settings, draw)).then(Edits::default))
}

pub const AMBIGUOUS: Hunt = Hunt {
    label: "Find an ambiguity",
    advice: "Ambiguous blocks are common only when blocks are short and the constellation has several amplitudes.",
    finder: |settings| {
        let constellation = settings.constellation();
        finder(settings, move |block| multiples(constellation, &block.sent).len() > constellation.rotations())
    },
};

/// A draw on which the picture's search returns a worse block than the exact one.
pub const MISS: Hunt = Hunt {
    label: "Find a miss",
    advice: "An exact search never misses. Pick another one, or give it fewer lines or rays.",
    finder: |settings| {
        let (constellation, method) =
            (settings.constellation(), block::method(settings, &settings.text("search")));
        let mut search = capped_search(constellation, settings.size("block"));
        finder(settings, move |block| {
            let mut score =
                |method| metric(constellation, search.find(method, &block.received, None), &block.received);
            matches!(method, Ok(Some(method)) if !method.is_exact() && score(method) < score(Method::Sweep) * (1.0 - 1e-9))
        })
    },
};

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

    fn written(&self, block: &[Symbol]) -> String {
        words::block(self.constellation, block)
    }

    pub fn sentence(&self, look: Look) -> String {
        let (number, top) = (|metric| words::significant(metric, 5), self.metric(&self.optimum));
        if look.settings.given("lambda").is_some() {
            let block = self.rounding(self.lambda(look));
            let score = self.metric(&block);
            let verdict = if score >= top * (1.0 - 1e-9) {
                "no block does better".into()
            } else {
                format!("short of the best, {}", number(top))
            };
            return format!(
                "This λ rounds the samples to **{}**, which scores **{}**: {verdict}.",
                self.written(&block),
                number(score)
            );
        }
        if look.done {
            let (block, score) = (self.written(&self.decision), number(self.metric(&self.decision)));
            return match self.method {
                None => {
                    format!("Knowing the gain, the receiver needs no search: λ = 1/h rounds to **{block}**.")
                }
                Some(_) if self.missed() => format!(
                    "The search ends on **{block}** at **{score}**. It missed the best block, which scores {}.",
                    number(top)
                ),
                Some(_) => format!(
                    "The search ends on **{block}**, which scores **{score}**. Drag λ and try to beat it."
                ),
            };
        }
        match self.so_far(look).last() {
            None => "Each guess λ at the inverse gain rounds the samples to one block. Press Play to search."
                .into(),
            Some(Step::Disc { hopeful: true, .. }) => {
                "A better block could have its λ in this disc, so walk the boundaries inside it.".into()
            }
            Some(Step::Disc { .. }) => {
                "No new block in this disc can fit well enough to beat the best. Skip it.".into()
            }
            Some(Step::Walk { beside: Some(t), .. }) => format!(
                "Walk just beyond a boundary of **y{}**, scoring each polygon on the way.",
                words::subscript(t + 1)
            ),
            Some(Step::Walk { .. }) if self.method == Some(Method::Sweep) => {
                "Walk round the origin, through the polygons that touch it.".into()
            }
            Some(Step::Walk { .. }) => {
                "Walk outwards from the origin. Each boundary crossed changes one symbol.".into()
            }
            Some(Step::Score { block, metric, best, .. }) => {
                let record =
                    scored(self.so_far(look)).rfind(|step| step.best).map_or(0.0, |step| step.metric);
                let verdict = if *best {
                    "the best so far".into()
                } else {
                    format!("no better than {}", number(record))
                };
                format!("**{}** scores **{}**: {verdict}.", self.written(block), number(*metric))
            }
        }
    }

    pub fn result(&self) -> Vec<Row> {
        let all = words::power(self.constellation.points().len(), self.y.len());
        let against = self.sent.as_ref().map_or(Row::new("Sent", "samples placed by hand"), |sent| {
            let wrong = sent.iter().zip(&self.decision).filter(|(a, b)| a != b).count();
            let twin = multiples(self.constellation, &self.decision).iter().any(|(_, block)| block == sent);
            let fault = if twin {
                "a multiple of it".into()
            } else {
                words::plural(wrong as u64, "symbol") + " differ" + if wrong == 1 { "s" } else { "" }
            };
            Row::verdict(
                "Sent",
                wrong == 0,
                if self.constellation.rotations() > 1 && self.method.is_some() {
                    "this, up to a turn"
                } else {
                    "this block"
                },
                &fault,
            )
        });
        vec![
            Row::best("Decision", self.written(&self.decision)),
            against,
            Row::new("Metric", words::significant(self.metric(&self.decision), 5)),
            Row::new("Blocks scored", format!("{} of {all}", words::count(self.scored))),
            Row::brute_force(self.brute_force_agrees),
        ]
    }

    pub fn note(&self) -> Option<String> {
        self.refusal.clone().or_else(|| skipped_note(self.trace.skipped))
    }
}

pub fn skipped_note(skipped: u64) -> Option<String> {
    (skipped > 0)
        .then(|| format!("The player leaves out {} later steps that change nothing.", words::count(skipped)))
}
