//! Channels and noise under which one rival beats the sent vector. The rivals play the part
//! of a cell's walls.

use super::channel::{Channel, Vector};
use crate::random::Random;
use crate::theory::gamma::symmetric_beta;
use voronoi_detectors::C64;

/// The most additions that the table of pairs may take.
const MOST_WORK: usize = 2_000_000;

/// Picks a pair (x, x′) in proportion to the chance that x′ wins. That depends only on γ = ‖x − x′‖², which
/// is four times the sum of the squared shifts of the levels.
#[derive(Debug)]
pub struct Rivals {
    levels: usize,
    /// For each count of dimensions and sum of squared shifts: the rivals of an average x.
    pairs: Vec<Vec<f64>>,
    /// The running total, over that sum, of those rivals' chances.
    totals: Vec<f64>,
    /// Half the real dimensions of y, and the variance that the noise has where a gain has 1.
    shape: f64,
    noise: f64,
}

/// The place that a uniform `share` of the weights' sum falls in.
fn pick(weights: impl Iterator<Item = f64> + Clone, share: f64) -> usize {
    let mut left = share * weights.clone().sum::<f64>();
    let mut last = 0;
    for (place, weight) in weights.enumerate().filter(|&(_, weight)| weight > 0.0) {
        (last, left) = (place, left - weight);
        if left < 0.0 {
            break;
        }
    }
    last
}

impl Rivals {
    /// There are none for a constellation so large that the table would be slow.
    pub fn new(channel: &Channel) -> Option<Self> {
        let (levels, count) = (usize::from(channel.constellation.axis()?.levels), channel.dimensions());
        let (widest, halves) = ((levels - 1).pow(2), if channel.constellation.is_real() { 2.0 } else { 1.0 });
        if count * count * widest * levels > MOST_WORK {
            return None;
        }
        let mut rivals = Self {
            levels,
            pairs: vec![vec![1.0]],
            totals: Vec::new(),
            shape: channel.rx as f64 / halves,
            noise: channel.noise / halves,
        };
        for dimension in 0..count {
            let sum_to = |sum: usize| (0..levels).map(|shift| rivals.ways(dimension, sum, shift)).sum();
            let row = (0..=(dimension + 1) * widest).map(sum_to).collect();
            rivals.pairs.push(row);
        }
        let chance = |(sum, &pairs): (usize, &f64)| {
            if sum > 0 && pairs > 0.0 {
                pairs * symmetric_beta(rivals.shape, rivals.limit(4.0 * sum as f64))
            } else {
                0.0
            }
        };
        rivals.totals = rivals.pairs[count]
            .iter()
            .enumerate()
            .map(chance)
            .scan(0.0, |total, chance| {
                *total += chance;
                Some(*total)
            })
            .collect();
        Some(rivals)
    }

    /// The rivals with this sum whose last dimension, after `before` others, is shifted by ±`shift`.
    fn ways(&self, before: usize, sum: usize, shift: usize) -> f64 {
        let share = if shift == 0 { 1.0 } else { 2.0 * (self.levels - shift) as f64 / self.levels as f64 };
        sum.checked_sub(shift * shift)
            .and_then(|rest| self.pairs[before].get(rest))
            .map_or(0.0, |pairs| pairs * share)
    }

    /// (1 − √(γ/(γ + 4N0)))/2, written so that nothing cancels.
    fn limit(&self, gamma: f64) -> f64 {
        let whole = gamma + 4.0 * self.noise;
        2.0 * self.noise / (whole + (gamma * whole).sqrt())
    }

    /// U: the union bound on the chance of a wrong vector.
    pub fn union(&self) -> f64 {
        self.totals[self.totals.len() - 1]
    }

    /// The sent points, and their differences from the rival's.
    fn pair(&self, channel: &Channel, random: &mut Random) -> (Vec<C64>, Vec<C64>) {
        let share = random.uniform() * self.union();
        let mut sum = self.totals[..self.totals.len() - 1].partition_point(|&total| total <= share);
        let (mut x, mut apart) = (vec![C64::ZERO; channel.tx], vec![C64::ZERO; channel.tx]);
        for dimension in (0..channel.dimensions()).rev() {
            let shift =
                pick((0..self.levels).map(|shift| self.ways(dimension, sum, shift)), random.uniform());
            sum -= shift * shift;
            let upper = 2.0 * (usize::from(random.symbol(self.levels - shift)) + shift) as f64
                - (self.levels - 1) as f64;
            let part = [C64::ONE, C64::I][dimension / channel.tx] * [1.0, -1.0][usize::from(random.bits(1))];
            x[dimension % channel.tx] += part * upper;
            apart[dimension % channel.tx] += part * 2.0 * shift as f64;
        }
        (x, apart)
    }

    /// Draws a vector for which some rival is nearer than what was sent.
    pub fn transmit(&self, channel: &Channel, random: &mut Random, vector: &mut Vector) {
        let (x, apart) = self.pair(channel, random);
        let gamma: f64 = apart.iter().map(C64::norm_sqr).sum();
        // The rival wins when a quadratic form in Hd and n is negative. `a` and `b` lie along its
        // two eigenvectors.
        let share = self.cut_beta(self.limit(gamma), random);
        let mut gaussians = |count: usize| {
            (0..count)
                .map(|_| {
                    if channel.constellation.is_real() {
                        random.normal().into()
                    } else {
                        random.complex_normal()
                    }
                })
                .collect::<Vec<C64>>()
        };
        let (a, b) = (gaussians(channel.rx), gaussians(channel.rx));
        vector.gains = gaussians(channel.rx * channel.tx);
        let [a_squared, b_squared] = [&a, &b].map(|all| all.iter().map(C64::norm_sqr).sum::<f64>());
        let a_scale = (share * (a_squared + b_squared) / a_squared).sqrt();
        let b_scale = ((1.0 - share) * (a_squared + b_squared) / b_squared).sqrt();
        let slope = 2.0 * self.noise.sqrt() / (gamma.sqrt() + (gamma + 4.0 * self.noise).sqrt());
        let (cos, sin) = (1.0 / libm::hypot(1.0, slope), slope / libm::hypot(1.0, slope));
        vector.received.clear();
        for row in 0..channel.rx {
            let (a, b) = (a[row] * a_scale, b[row] * b_scale);
            let times = |gains: &[C64], points: &[C64]| {
                gains
                    .iter()
                    .skip(row)
                    .step_by(channel.rx)
                    .zip(points)
                    .map(|(gain, point)| gain * point)
                    .sum::<C64>()
            };
            let change = ((a * cos - b * sin) * gamma.sqrt() - times(&vector.gains, &apart)) / gamma;
            vector
                .gains
                .iter_mut()
                .skip(row)
                .step_by(channel.rx)
                .zip(&apart)
                .for_each(|(gain, d)| *gain += change * d.conj());
            vector.received.push(times(&vector.gains, &x) + (a * sin + b * cos) * self.noise.sqrt());
        }
        vector.sent = x.into_iter().map(|point| channel.constellation.nearest(point)).collect();
    }

    /// A Beta variable with both shapes equal, given that it is below `limit`.
    fn cut_beta(&self, limit: f64, random: &mut Random) -> f64 {
        let wanted = (1.0 - random.uniform()) * symmetric_beta(self.shape, limit);
        let at = |share: f64| limit * libm::pow(share, 1.0 / self.shape);
        let halve = |(low, high): (f64, f64), _| {
            if symmetric_beta(self.shape, at((low + high) / 2.0)) < wanted {
                ((low + high) / 2.0, high)
            } else {
                (low, (low + high) / 2.0)
            }
        };
        at((0..30).fold((0.0, 1.0), halve).1)
    }
}
