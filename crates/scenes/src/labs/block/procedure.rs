//! A block search as a procedure: its listing, and its variables as its own trace has them.

use super::scored;
use crate::algorithm::{Listing, Snapshot, Value, Variable};
use crate::drawing::style::{BEST, INK, series};
use crate::labs::Look;
use crate::words;
use voronoi_detectors::block::{GridWall, Method, Origin, Step, largest_sample};
use voronoi_detectors::complex::{abs, arg};
use voronoi_detectors::{C64, Constellation, Symbol, Trace};

pub struct Procedure<'a> {
    pub method: Method,
    pub constellation: &'a Constellation,
    pub y: &'a [C64],
    pub trace: &'a Trace<Step>,
}

/// What the trace says of one step.
#[derive(Default)]
struct Seen<'a> {
    lambda: Option<C64>,
    block: Option<&'a [Symbol]>,
    metric: Option<f64>,
    sums: Option<(C64, f64)>,
    crossing: Option<(C64, usize, Symbol)>,
    corner: Option<(C64, [GridWall; 2])>,
}

pub fn rounding_listing(by_pilot: bool) -> Listing {
    Listing::new(&[include_str!("listings/rounding.txt")], &[("pilot", by_pilot)])
}

/// A receiver that has its λ, and has rounded as far as `x`.
pub fn rounding_snapshot(lit: &[&'static str], lambda: Option<Value>, x: Option<Value>) -> Snapshot {
    let variables = vec![Variable::new("λ", "lambda", lambda), Variable::new("x", "x", x).coloured(BEST)];
    Snapshot { lit: lit.into(), variables }
}

impl Procedure<'_> {
    fn is_on_one_line(&self) -> bool {
        matches!(self.method, Method::Line | Method::Lines(_)) && self.constellation.is_real()
    }

    /// `flags` are those that the search's own settings raise.
    pub fn listing(&self, flags: &[(&str, bool)]) -> Listing {
        let text = match self.method {
            _ if self.is_on_one_line() => include_str!("listings/line.txt"),
            Method::Line | Method::Lines(_) => include_str!("listings/lines.txt"),
            Method::Polygons => include_str!("listings/corners.txt"),
            Method::Rays(_) => include_str!("listings/rays.txt"),
            Method::Sweep => include_str!("listings/sweep.txt"),
            Method::Grid | Method::Qbr | Method::Brute => include_str!("listings/tries.txt"),
        };
        let own = [
            ("real", self.constellation.is_real()),
            ("turned", self.method != Method::Line),
            ("grid", self.method == Method::Grid),
            ("qbr", self.method == Method::Qbr),
            ("brute", self.method == Method::Brute),
        ];
        Listing::new(&[text, include_str!("listings/parity.txt")], &[&own, flags].concat())
            .leaving_out(self.trace.skipped)
    }

    fn seen(&self, place: usize) -> Seen<'_> {
        match self.trace.steps[place] {
            Step::Score { lambda, ref block, origin, alpha, beta, metric, .. } => Seen {
                lambda: Some(lambda),
                block: Some(block),
                metric: Some(metric),
                sums: Some((alpha, beta)),
                crossing: if let Origin::Crossing { lambda, sample, before } = origin {
                    Some((lambda, sample, before))
                } else {
                    None
                },
                corner: if let Origin::Corner { lambda, walls } = origin {
                    Some((lambda, walls))
                } else {
                    None
                },
            },
            Step::Walk { to: lambda, .. } | Step::Disc { centre: lambda, .. } => {
                Seen { lambda: Some(lambda), ..Seen::default() }
            }
        }
    }

    fn lit(&self, steps: &[Step], seen: &Seen) -> Vec<&'static str> {
        let (how, best) = match steps {
            [] => return vec!["setup"],
            [.., Step::Disc { .. }] => return vec!["disc"],
            [.., Step::Walk { .. }] => return vec!["walk"],
            [.., Step::Score { best, .. }] if seen.crossing.is_some() => (&["cross", "score"][..], best),
            [.., Step::Score { best, .. }] if seen.corner.is_some() => (&["corner", "score"][..], best),
            // The line search's first block needs no comparing.
            [.., Step::Walk { .. }, Step::Score { .. }] if self.is_on_one_line() => return vec!["start"],
            [.., Step::Walk { .. }, Step::Score { best, .. }] => (&["start", "round", "score"][..], best),
            [.., Step::Score { best, .. }] => (&["guess", "round", "score"][..], best),
        };
        how.iter().copied().chain(best.then_some("best")).collect()
    }

    /// The variables that say where the search is.
    fn whereabouts(&self, seen: &Seen) -> Vec<Variable> {
        let (real, wall) = (self.constellation.is_real(), seen.crossing.map(|crossing| crossing.0));
        let colour = seen.crossing.map_or(INK, |crossing| series(crossing.1));
        let degrees = |turn: C64| {
            let angle = seen.lambda.map(|lambda| (arg(lambda * turn).to_degrees() * 1e6).round() / 1e6);
            angle.map(|angle| Value::Real(if angle < 0.0 { angle + 360.0 } else { angle }))
        };
        let distance = |name, column| Variable::new(name, column, wall.map(|wall| Value::Real(abs(wall))));
        let own = match self.method {
            _ if self.is_on_one_line() => vec![distance("wall λ", "wall")],
            Method::Line | Method::Lines(_) => vec![
                Variable::new("φ (°)", "phi_deg", degrees(self.y[largest_sample(self.y)])),
                distance("wall |λ|", "wall"),
            ],
            Method::Rays(_) => {
                vec![Variable::new("θ (°)", "theta_deg", degrees(C64::ONE)), distance("wall γ", "wall")]
            }
            Method::Sweep => vec![Variable::new("wall λ", "wall", wall.map(Value::Complex))],
            Method::Polygons => return self.corner(seen),
            Method::Grid => return vec![Variable::new("λ", "lambda", seen.lambda.map(Value::Complex))],
            Method::Qbr | Method::Brute => return Vec::new(),
        };
        let point = |symbol| Value::point(self.constellation.point(symbol), real);
        let change = seen.crossing.zip(seen.block).map(|((_, t, before), block)| (t, before, block[t]));
        let (of_wall, mut variables) = (own.len() - 1, own);
        variables.extend([
            Variable::new("t", "t", change.map(|change| Value::place(change.0))),
            Variable::new(
                "y[t]",
                "y",
                change.map(|change| Value::number(self.y[change.0], self.method == Method::Line)),
            ),
            Variable::new("x[t] was", "from", change.map(|change| point(change.1))),
            Variable::new("x[t] is", "to", change.map(|change| point(change.2))),
        ]);
        variables[of_wall..].iter_mut().for_each(|variable| variable.colour = colour);
        variables
    }

    fn corner(&self, seen: &Seen) -> Vec<Variable> {
        let wall = |name, column, which: usize| match seen.corner.map(|corner| corner.1[which]) {
            None => Variable::new(name, column, None),
            Some(GridWall { sample, imaginary, offset, .. }) => {
                let part = if imaginary { "Im" } else { "Re" };
                let text = format!("{part}(λ·y[{}]) = {}", sample + 1, words::short(offset, 0));
                Variable::new(name, column, Value::Text(text)).coloured(series(sample))
            }
        };
        vec![
            wall("wall", "wall1", 0),
            wall("wall", "wall2", 1),
            Variable::new("corner", "corner", seen.corner.map(|corner| Value::Complex(corner.0))),
        ]
    }

    /// The search ends on `decision`, which is its last best block or one that ties with that.
    pub fn snapshot(&self, look: Look, decision: &[Symbol]) -> Snapshot {
        let steps = &self.trace.steps[..look.step.min(self.trace.steps.len())];
        let current = steps.len().checked_sub(1).filter(|_| !look.done);
        let seen = current.map_or_else(Seen::default, |place| self.seen(place));
        let record = scored(steps).rfind(|step| step.best);
        let points = |block: &[Symbol]| {
            Value::points(block.iter().map(|&x| self.constellation.point(x)), self.constellation.is_real())
        };
        let winner = if look.done { Some(decision) } else { record.map(|record| record.block) };
        let is_real = self.is_on_one_line();
        let mut variables = self.whereabouts(&seen);
        variables.extend([
            Variable::new("x", "x", seen.block.map(points)),
            Variable::new("α", "alpha", seen.sums.map(|sums| Value::number(sums.0, is_real))),
            Variable::new("β", "beta", seen.sums.map(|sums| Value::Real(sums.1))),
            Variable::new("metric", "metric", seen.metric.map(Value::Real)),
            Variable::new("best", "best", record.map(|record| Value::Real(record.metric))).coloured(BEST),
            Variable::new("winner", "winner", winner.map(points)).coloured(BEST),
        ]);
        Snapshot { lit: if look.done { vec!["end"] } else { self.lit(steps, &seen) }, variables }
    }
}
