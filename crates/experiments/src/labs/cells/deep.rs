//! Rare errors of single symbols.

use super::channel::{Arrival, Link};
use super::rule::{ErrorCount, Rule, design};
use super::table::Detector;
use crate::experiment::{Deepening, Sampler, Tally};
use crate::random::Random;
use crate::settings::Settings;
use crate::theory::q;
use voronoi_detectors::complex::dot;
use voronoi_detectors::geometry::{Diagram, Wall};
use voronoi_detectors::{C64, Symbol, c64};

/// Errors more common than about this are better counted.
const COMMON: f64 = 0.02;

enum Push {
    /// Over a wall, picked by its chance of being crossed (Owen, Maximov and Chertkov's ALOE).
    Noise {
        regions: Diagram,
        walls: Vec<(Symbol, Wall)>,
    },
    Fade(Deepening),
}

/// Symbols that are often decided wrongly.
pub struct Pushed {
    link: Link,
    rule: Rule,
    errors: ErrorCount,
    push: Push,
    /// The running totals of the chances of the walls, or in fading of the points.
    totals: Vec<f64>,
}

/// A standard Gaussian, given that it exceeds `least`.
fn tail(random: &mut Random, least: f64) -> f64 {
    loop {
        // Marsaglia's method needs a tail that is well out.
        let x = if least < 0.7 {
            random.normal()
        } else {
            (least * least - 2.0 * libm::log(1.0 - random.uniform())).sqrt()
        };
        if x > least && (least < 0.7 || random.uniform() * x <= least) {
            return x;
        }
    }
}

impl Pushed {
    /// There is none where errors are common, or too rare for a number to hold.
    pub fn new(settings: &Settings, detector: Detector) -> Option<Self> {
        let (link, design) = (Link::of(settings), design(settings, detector));
        let (push, chances) = if link.noise.fading {
            let critical_power = 4.0 * link.noise.power / link.constellation.squared_spacing();
            (
                (critical_power < COMMON).then(|| Push::Fade(Deepening::new(critical_power, false)))?,
                design.priors,
            )
        } else {
            let (regions, deviation) = (design.regions(link.noise), (link.noise.power / 2.0).sqrt());
            let sent =
                || link.constellation.symbols().filter(|&symbol| design.priors[usize::from(symbol)] > 0.0);
            let walls: Vec<_> = sent()
                .flat_map(|symbol| regions.walls(symbol.into()).iter().map(move |&wall| (symbol, wall)))
                .collect();
            let chance = |&(symbol, wall): &(Symbol, Wall)| {
                design.priors[usize::from(symbol)]
                    * q((wall.offset - dot(wall.normal, link.constellation.point(symbol))) / deviation)
            };
            let chances: Vec<f64> = walls.iter().map(chance).collect();
            // A point with no cell is always wrong, and has no wall to be pushed over.
            let has_walls = sent().all(|symbol| !regions.walls(symbol.into()).is_empty());
            (
                (has_walls && (1e-290..COMMON).contains(&chances.iter().sum()))
                    .then_some(Push::Noise { regions, walls })?,
                chances,
            )
        };
        Some(Self {
            errors: ErrorCount::of(settings),
            totals: chances
                .iter()
                .scan(0.0, |total, chance| {
                    *total += chance;
                    Some(*total)
                })
                .collect(),
            rule: Rule::of(settings, detector),
            link,
            push,
        })
    }

    /// A symbol, and how much likelier it really is than it is here.
    pub fn draw(&self, random: &mut Random) -> (Arrival, f64) {
        let (total, power) = (self.totals[self.totals.len() - 1], self.link.noise.power);
        let share = random.uniform() * total;
        let place = self.totals[..self.totals.len() - 1].partition_point(|&so_far| so_far <= share);
        match &self.push {
            Push::Fade(deepening) => {
                let ((gain, weight), sent) = (deepening.draw(random), place as Symbol);
                (
                    Arrival {
                        sent,
                        received: self.link.constellation.point(sent)
                            + random.complex_normal() * power.sqrt() / gain,
                        gain,
                    },
                    weight,
                )
            }
            Push::Noise { regions, walls } => {
                let ((sent, wall), deviation) = (walls[place], (power / 2.0).sqrt());
                let point = self.link.constellation.point(sent);
                let across = tail(random, (wall.offset - dot(wall.normal, point)) / deviation);
                let received = point + wall.normal * c64(across, random.normal()) * deviation;
                let crossed = regions.walls(sent.into()).iter().filter(|other| {
                    other.beyond == wall.beyond || dot(other.normal, received) > other.offset
                });
                (Arrival { sent, received, gain: C64::ONE }, total / crossed.count() as f64)
            }
        }
    }

    /// The symbols or bits that the detector gets wrong.
    pub fn errors(&self, arrival: Arrival) -> u64 {
        self.errors.between(arrival.sent, self.rule.decide(&self.link, arrival))
    }
}

impl Sampler for Pushed {
    fn group(&self) -> u64 {
        64
    }

    fn trials(&self) -> u64 {
        self.errors.trials
    }

    fn cost(&self) -> f64 {
        150.0
    }

    fn sample(&mut self, random: &mut Random, _: &mut Vec<Symbol>, tally: &mut Tally) -> f64 {
        let (arrival, weight) = self.draw(random);
        weight * tally.count(self.trials(), self.errors(arrival)) as f64 / self.trials() as f64
    }
}
