//! The rotated constellation and its minimum distance decoder (eq. 13).

use crate::complex::{C64, cis, quarter_turn};
use crate::constellation::{Axis, Symbol};

/// The M² pairs of levels, rotated. They are numbered as QAM symbols are, with u₁ as the real level.
#[derive(Clone, Debug)]
pub struct Rotated {
    axis: Axis,
    peak: f64,
    /// Where the pair (1, 0) goes.
    turn: C64,
    points: Vec<C64>,
}

impl Rotated {
    /// The constellation turned clockwise by an angle from 0° to 45°.
    pub fn new(axis: Axis, angle_deg: f64) -> Self {
        let turn = cis(-angle_deg.to_radians());
        let peak = axis.peak() * (turn.re - turn.im);
        let pair = |first, second| C64::new(axis.level(first), axis.level(second)) * turn / peak;
        let points = (0..axis.levels).flat_map(|a| (0..axis.levels).map(move |b| pair(a, b))).collect();
        Self { axis, peak, turn: turn / peak, points }
    }

    /// The levels of u₁ and of u₂.
    pub fn axis(&self) -> Axis {
        self.axis
    }

    /// X, the largest value that is sent.
    pub fn peak(&self) -> f64 {
        self.peak
    }

    /// Every x/X, by symbol.
    #[inline]
    pub fn points(&self) -> &[C64] {
        &self.points
    }

    /// The pair (u₁, u₂) before rotation.
    pub fn levels(&self, symbol: Symbol) -> [f64; 2] {
        [symbol / self.axis.levels, symbol % self.axis.levels].map(|index| self.axis.level(index))
    }

    /// (r₁ − x₁/X)² + ρ²(r₂ − x₂/X)², where ρ = |h₂|/|h₁|.
    pub fn metric(&self, symbol: Symbol, r: C64, rho: f64) -> f64 {
        let miss = r - self.points[usize::from(symbol)];
        miss.re * miss.re + (rho * miss.im) * (rho * miss.im)
    }

    /// The pair of least metric. For each u₁ the best u₂ is found by rounding, so M pairs are scored.
    #[inline]
    pub fn decode(&self, r: C64, rho: f64) -> Symbol {
        // Weights of at most 1 keep any ρ in range.
        let squared = (rho * rho).clamp(1e-280, 1e280);
        let weights = if squared > 1.0 { [1.0 / squared, 1.0] } else { [1.0, squared] };
        let weighted = |a: C64, b: C64| weights[0] * a.re * b.re + weights[1] * a.im * b.im;
        let along = quarter_turn(self.turn);
        let inverse_length = 1.0 / weighted(along, along);
        let mut best = (f64::INFINITY, 0);
        for first in 0..self.axis.levels {
            let centre = weighted(r - self.turn * self.axis.level(first), along) * inverse_length;
            let symbol = first * self.axis.levels + self.axis.nearest(centre);
            let miss = r - self.points[usize::from(symbol)];
            if weighted(miss, miss) < best.0 {
                best = (weighted(miss, miss), symbol);
            }
        }
        best.1
    }

    /// The least metric of all M² pairs: the yardstick for [`Self::decode`].
    pub fn least_metric(&self, r: C64, rho: f64) -> f64 {
        (0..self.points.len())
            .map(|symbol| self.metric(symbol as Symbol, r, rho))
            .fold(f64::INFINITY, f64::min)
    }

    /// The least |x₁ − x₁′|·|x₂ − x₂′| over two different pairs, before the division by X.
    pub fn product_distance(&self) -> f64 {
        let most = i32::from(self.axis.levels) - 1;
        let steps =
            (0..=most).flat_map(|a| (-most..=most).map(move |b| (a, b))).filter(|&step| step != (0, 0));
        let apart = steps.map(|(a, b)| C64::new(a.into(), b.into()) * 2.0 * self.turn * self.peak);
        apart.map(|x| (x.re * x.im).abs()).fold(f64::INFINITY, f64::min)
    }
}
