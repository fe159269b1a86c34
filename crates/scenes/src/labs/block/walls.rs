//! The first walk of a search, by hand: which wall comes next?

use super::Searched;
use crate::labs::{Challenge, Move};
use crate::words::{self, significant, subscript};
use voronoi_detectors::block::{Method, Origin, Step};
use voronoi_detectors::complex::{abs, dot};
use voronoi_detectors::constellation::hex::RELEVANT_VECTORS;
use voronoi_detectors::{C64, Symbol};

/// With more samples than this, there are too many walls to choose among.
const MOST_SAMPLES: usize = 12;

/// A wall that comes no more than this share after the first cannot be told from it by eye.
const NEAR_TIE: f64 = 0.03;

/// Where a sample leaves its cell, if the walk gets so far.
pub struct Exit {
    pub sample: usize,
    /// The size of λ there.
    pub reach: f64,
    /// Where λ times the sample then is.
    pub place: C64,
    /// The points on this side of the wall and beyond it.
    pub points: [C64; 2],
}

/// The walk after some step.
pub struct Walker<'a> {
    pub block: &'a [Symbol],
    pub exits: Vec<Exit>,
    /// The size of λ at which the line search stops. A ray stops at an exit from the code.
    pub bound: Option<f64>,
    /// Where the trace has the next crossing, or else the end of the walk.
    next: f64,
}

impl Searched {
    /// There is one from the first walk's first block to its last.
    pub fn walker(&self, step: usize) -> Option<Walker<'_>> {
        let (is_ray, steps) = (matches!(self.method?, Method::Rays(_)), &self.trace.steps);
        let (&Step::Walk { to, .. }, Step::Score { block, .. }) =
            (steps.first()?, steps.get(step.checked_sub(1)?)?)
        else {
            return None;
        };
        let is_first_walk = steps[1..step].iter().all(|step| matches!(step, Step::Score { .. }));
        if !(is_first_walk && (is_ray || self.method == Some(Method::Line)) && block.len() <= MOST_SAMPLES) {
            return None;
        }
        let exit = |(sample, &symbol): (usize, &Symbol)| {
            let (point, heading) = (self.constellation.point(symbol), self.y[sample] * to / abs(to));
            let neighbours: Vec<C64> = match is_ray {
                true => RELEVANT_VECTORS.iter().map(|step| point + step).collect(),
                false => [point - 2.0, point + 2.0]
                    .into_iter()
                    .filter(|level| abs(*level) <= self.constellation.peak())
                    .collect(),
            };
            let ahead = neighbours.into_iter().filter(|beyond| dot(beyond - point, heading) > 0.0);
            let exits = ahead.map(|beyond| {
                let reach = dot(beyond - point, (beyond + point) / 2.0) / dot(beyond - point, heading);
                Exit { sample, reach, place: heading * reach, points: [point, beyond] }
            });
            exits.filter(|exit| exit.reach.is_finite()).min_by(|a, b| a.reach.total_cmp(&b.reach))
        };
        let next = match steps.get(step) {
            Some(&Step::Score { origin: Origin::Crossing { lambda, .. }, .. }) => lambda,
            _ => to,
        };
        Some(Walker {
            block,
            exits: block.iter().enumerate().filter_map(exit).collect(),
            bound: (!is_ray).then(|| abs(to)),
            next: abs(next),
        })
    }

    pub fn challenge(&self, from: usize) -> Option<Challenge> {
        let walkers = (from.max(2)..).map_while(|step| Some((step, self.walker(step)?)));
        let (step, walker) = walkers.into_iter().find(|(_, walker)| walker.choices().count() > 1)?;
        let first = walker.choices().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let event = |(reach, exit): (f64, Option<&Exit>)| match exit {
            Some(Exit { sample, points, .. }) if walker.bound.is_some() => {
                let [wall, speed] = [(points[0] + points[1]).re / 2.0, self.y[*sample].re].map(f64::abs);
                let (t, speed) = (subscript(sample + 1), significant(speed, 3));
                format!("λy{t} reaches its wall at λ = {wall}/{speed} = **{}**", significant(reach, 3))
            }
            Some(exit) => format!(
                "λy{} reaches its wall when λ has the size **{}**",
                subscript(exit.sample + 1),
                significant(reach, 3)
            ),
            None => format!("the search ends at λ = **{}**", significant(reach, 3)),
        };
        let one = |(reach, exit): (f64, Option<&Exit>)| {
            let lateness = (reach / walker.next - 1.0).abs();
            let right = lateness <= NEAR_TIE;
            let reply = match exit {
                _ if !right => {
                    format!("Not yet: {}, but before that {}.", event((reach, exit)), event(first))
                }
                _ if lateness > 1e-6 => {
                    format!(
                        "Yes, near enough: {}, and just before that {}.",
                        event((reach, exit)),
                        event(first)
                    )
                }
                Some(own) if self.constellation.symbol_at(own.points[1]).is_none() => {
                    format!(
                        "Yes: {}. Beyond it is no point of the code, so the ray ends.",
                        event((reach, exit))
                    )
                }
                Some(own) => {
                    let (t, point) = (subscript(own.sample + 1), words::point(own.points[1]));
                    format!("Yes: {}, and x{t} steps to {point}.", event((reach, exit)))
                }
                None => format!("Yes: {}, before any more walls.", event((reach, exit))),
            };
            let name = exit.map_or("The end of the search".into(), |exit| {
                format!("The wall ahead of λy{}", subscript(exit.sample + 1))
            });
            Move { name, right, reply }
        };
        let block = words::block(&self.constellation, walker.block);
        let sizes = self.y.iter().map(|&sample| significant(abs(sample), 3)).collect::<Vec<_>>().join(", ");
        let question = format!(
            "The samples have the sizes {sizes}, and λy now rounds to **({block})**. As λ grows, \
             what comes first?"
        );
        Some(Challenge { step, question, moves: walker.choices().map(one).collect() })
    }
}

impl Walker<'_> {
    /// Each exit and then the bound, with the size of λ there.
    fn choices(&self) -> impl Iterator<Item = (f64, Option<&Exit>)> {
        self.exits.iter().map(|exit| (exit.reach, Some(exit))).chain(self.bound.map(|bound| (bound, None)))
    }
}
