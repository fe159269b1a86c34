//! The symbols that each sample could have in a better block, once the largest sample's is chosen.
//!
//! Part of a block leaves no more unexplained than the whole. So a symbol is ruled out if, beside the
//! samples that are already settled, it leaves more than the best block does. A sample with only one
//! symbol left is settled too.

use crate::complex::C64;
use crate::constellation::{Constellation, Symbol};

/// Covers rounding in the residual, with the largest sample near 1.
const SLACK: f64 = 1e-9;

/// The least-squares fit of the settled samples.
#[derive(Clone, Copy)]
struct Fit {
    alpha: C64,
    beta: f64,
    metric: f64,
    lambda: C64,
    /// The residual that the other samples may still add.
    spare: f64,
}

impl Fit {
    /// The point x for the sample y adds |λy − x|² × metric / (β + |x|²) to the residual.
    #[inline]
    fn admits(&self, squared_distance: f64, squared_point: f64) -> bool {
        squared_distance * self.metric <= self.spare * (self.beta + squared_point)
    }

    #[inline]
    fn settle(&mut self, sample: C64, point: C64) {
        let (alpha, beta) = (self.alpha + point.conj() * sample, self.beta + point.norm_sqr());
        let metric = alpha.norm_sqr() / beta;
        let spare = self.spare - sample.norm_sqr() + metric - self.metric;
        *self = Self { alpha, beta, metric, lambda: alpha.conj() * (beta / alpha.norm_sqr()), spare };
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Rivals {
    /// Samples, each with a symbol that it could have.
    all: Vec<(usize, Symbol)>,
    nearby: Vec<Symbol>,
}

impl Rivals {
    pub fn all(&self) -> &[(usize, Symbol)] {
        &self.all
    }

    /// Lists them for the largest sample at `point`, where λ = `base` takes it. False if some sample has
    /// none, so that no such block leaves less than `residual`.
    pub fn list(
        &mut self,
        constellation: &Constellation,
        y: &[C64],
        largest: usize,
        [point, base]: [C64; 2],
        residual: f64,
    ) -> bool {
        let alpha = point.conj() * y[largest];
        let mut fit = Fit {
            alpha,
            beta: point.norm_sqr(),
            metric: y[largest].norm_sqr(),
            lambda: base,
            spare: residual + SLACK,
        };
        self.all.clear();
        let last = y.len().saturating_sub(if largest + 1 == y.len() { 2 } else { 1 });
        for (t, &sample) in y.iter().enumerate().filter(|&(t, _)| t != largest) {
            let (before, place) = (self.all.len(), fit.lambda * sample);
            let nearest = constellation.nearest(place);
            let closest = constellation.point(nearest);
            // Every other point is at least half the spacing away.
            if fit.admits(constellation.squared_spacing() / 4.0, constellation.peak().powi(2)) {
                self.spread(constellation, t, nearest, place, fit);
            } else if fit.admits((place - closest).norm_sqr(), closest.norm_sqr()) {
                self.all.push((t, nearest));
            }
            match self.all[before..] {
                [] => return false,
                [(_, only)] if t != last => fit.settle(sample, constellation.point(only)),
                _ => {}
            }
        }
        true
    }

    /// Spreads from the nearest point. Every other has a neighbour that is nearer, so none is missed.
    fn spread(&mut self, constellation: &Constellation, t: usize, nearest: Symbol, place: C64, fit: Fit) {
        let distance = |symbol: Symbol| (place - constellation.point(symbol)).norm_sqr();
        let in_range = |symbol| fit.admits(distance(symbol), constellation.peak().powi(2));
        self.nearby.clear();
        self.nearby.extend(Some(nearest).filter(|&nearest| in_range(nearest)));
        let mut done = 0;
        while let Some(&symbol) = self.nearby.get(done) {
            if fit.admits(distance(symbol), constellation.point(symbol).norm_sqr()) {
                self.all.push((t, symbol));
            }
            for wall in constellation.diagram().walls(symbol.into()) {
                let beyond = wall.beyond as Symbol;
                if in_range(beyond) && !self.nearby.contains(&beyond) {
                    self.nearby.push(beyond);
                }
            }
            done += 1;
        }
    }
}
