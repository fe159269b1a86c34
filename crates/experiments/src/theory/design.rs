//! How good a set of points is, and how to move them to make it better.

use super::coherent::{Noise, error_rate, seen_from};
use super::q;
use crate::random::Stream;
use std::f64::consts::{PI, TAU};
use voronoi_detectors::C64;
use voronoi_detectors::complex::abs;
use voronoi_detectors::geometry::Diagram;

/// Points, the chance of each, and whether the receiver uses those chances.
#[derive(Clone, Debug)]
pub struct Design {
    /// The points.
    pub points: Vec<C64>,
    /// They add up to 1.
    pub priors: Vec<f64>,
    /// Whether the receiver is MAP. With fading its walls differ from symbol to symbol, so it must not be.
    pub map: bool,
}

impl Design {
    /// Equally likely points.
    pub fn even(points: Vec<C64>) -> Self {
        Self { priors: vec![1.0 / points.len() as f64; points.len()], points, map: false }
    }

    /// Es.
    pub fn energy(&self) -> f64 {
        self.points.iter().zip(&self.priors).map(|(point, prior)| prior * point.norm_sqr()).sum()
    }

    /// The least distance between two points.
    pub fn spacing(&self) -> f64 {
        let from = |(place, a): (usize, &C64)| {
            self.points[..place].iter().map(|b| (a - b).norm_sqr()).fold(f64::MAX, f64::min)
        };
        self.points.iter().enumerate().map(from).fold(f64::MAX, f64::min).sqrt()
    }

    /// The regions that the receiver decides by.
    pub fn regions(&self, noise: Noise) -> Diagram {
        let weight = |&prior: &f64| if self.map { noise.power * libm::log(prior) } else { 0.0 };
        Diagram::weighted(&self.points, &self.priors.iter().map(weight).collect::<Vec<_>>())
    }

    /// The exact symbol error rate.
    pub fn error_rate(&self, noise: Noise) -> f64 {
        error_rate(&self.points, &self.regions(noise), &self.priors, noise)
    }

    /// The decibels more that `standard` needs to reach `rate`, which this design has at `noise`.
    /// Where the rate is too small to write, the least distances decide. There is none if `standard`
    /// never errs so often.
    pub fn gain_db(&self, rate: f64, noise: Noise, standard: &Self) -> Option<f64> {
        let merit = |design: &Self| design.spacing().powi(2) / design.energy();
        if rate < 1e-250 {
            return Some(10.0 * libm::log10(merit(self) / merit(standard)));
        }
        let (regions, power) = (standard.regions(noise), noise.power / self.energy() * standard.energy());
        let worse = |gain_db: f64| {
            let noise = Noise { power: power * libm::pow(10.0, -gain_db / 10.0), ..noise };
            error_rate(&standard.points, &regions, &standard.priors, noise) > rate
        };
        let halve = |(low, high): (f64, f64), _| {
            if worse((low + high) / 2.0) { ((low + high) / 2.0, high) } else { (low, (low + high) / 2.0) }
        };
        let (low, high) = (0..17).fold((-64.0, 64.0), halve);
        (low > -64.0 && high < 64.0).then_some((low + high) / 2.0)
    }

    /// For each point, the way that lowers the error rate fastest. Moving a best wall changes nothing at
    /// first order, so only the noise's density along each wall counts.
    fn downhill(&self, noise: Noise) -> Vec<C64> {
        let (regions, power) = (self.regions(noise), noise.power);
        let along = |(distance, [from, to]): (f64, [f64; 2])| {
            if noise.fading {
                let root = (power + distance * distance).sqrt();
                let primitive =
                    |end: f64| libm::atan(end / root) + libm::sin(2.0 * libm::atan(end / root)) / 2.0;
                return power / root / root / root / TAU * (primitive(to) - primitive(from));
            }
            libm::exp(-distance * distance / power) / (PI * power).sqrt()
                * (q(from * (2.0 / power).sqrt()) - q(to * (2.0 / power).sqrt()))
        };
        let push = |(place, (&point, prior)): (usize, (&C64, &f64))| {
            regions.walls(place).iter().map(|wall| -wall.normal * along(seen_from(point, wall)) * prior).sum()
        };
        self.points.iter().zip(&self.priors).enumerate().map(push).collect()
    }

    /// Moves each point, and then scales all back to the energy that they had.
    fn moved(&self, moves: impl Iterator<Item = C64>) -> Self {
        let mut moved = Self {
            points: self.points.iter().zip(moves).map(|(point, step)| point + step).collect(),
            ..self.clone()
        };
        let scale = (self.energy() / moved.energy()).sqrt();
        moved.points.iter_mut().for_each(|point| *point *= scale);
        moved
    }
}

/// Gradient descent with momentum on the exact error rate, at fixed energy. It yields the points after each
/// step, and ends on the best that it has met.
#[derive(Debug)]
pub struct Descent {
    now: Design,
    rate: f64,
    best: (f64, Vec<C64>),
    noise: Noise,
    velocity: Vec<C64>,
    /// The largest push of a step, and the most that it may be.
    stride: [f64; 2],
    steps_left: u32,
}

impl Descent {
    const MOST_STEPS: u32 = 600;
    const MOMENTUM: f64 = 0.85;

    /// It starts with a small shake, since a symmetric set can sit on a saddle.
    pub fn new(design: Design, noise: Noise, seed: u64) -> Self {
        let room = (6.0 * design.energy() / design.points.len() as f64).sqrt();
        // With less noise than this, only the closest pair would move.
        let noise = Noise { power: noise.power.max(room * room / 60.0), ..noise };
        let mut random = Stream::for_scene(seed).draw(0);
        let shake = 0.05 * design.spacing();
        let now = design.moved(std::iter::repeat_with(|| random.complex_normal() * shake));
        Self {
            best: (design.error_rate(noise), design.points),
            rate: now.error_rate(noise),
            velocity: vec![C64::ZERO; now.points.len()],
            now,
            noise,
            stride: [0.002 * room, 0.004 * room],
            steps_left: Self::MOST_STEPS,
        }
    }
}

impl Iterator for Descent {
    type Item = Vec<C64>;

    fn next(&mut self) -> Option<Vec<C64>> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let Design { points, priors, .. } = &self.now;
        let mut pushes = self.now.downhill(self.noise);
        // Take out the part that would only raise the energy.
        let outwards: Vec<C64> = points.iter().zip(priors).map(|(point, prior)| point * prior).collect();
        let share = pushes.iter().zip(&outwards).map(|(a, b)| (a * b.conj()).re).sum::<f64>()
            / outwards.iter().map(C64::norm_sqr).sum::<f64>();
        pushes.iter_mut().zip(&outwards).for_each(|(push, out)| *push -= out * share);
        let largest = pushes.iter().map(|push| push.l1_norm()).fold(0.0, f64::max);
        let [stride, longest] = self.stride;
        if self.steps_left == 0 || stride < 1e-3 * longest || !largest.is_normal() {
            self.steps_left = 0;
            return Some(self.best.1.clone());
        }
        self.velocity
            .iter_mut()
            .zip(pushes)
            .for_each(|(speed, push)| *speed = *speed * Self::MOMENTUM + push / largest * stride);
        let tried = self.now.moved(self.velocity.iter().copied());
        let rate = tried.error_rate(self.noise);
        if rate < self.rate
            && tried.spacing() > 1e-4 * tried.points.iter().copied().map(abs).fold(0.0, f64::max)
        {
            (self.now, self.rate, self.stride[0]) = (tried, rate, longest.min(1.1 * stride));
        } else {
            self.velocity.fill(C64::ZERO);
            self.stride[0] /= 2.0;
        }
        if self.rate < self.best.0 {
            self.best = (self.rate, self.now.points.clone());
        }
        Some(self.now.points.clone())
    }
}
