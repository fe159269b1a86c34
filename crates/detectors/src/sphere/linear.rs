//! Zero forcing, MMSE, and MMSE with successive cancelling: undo the channel, then round each antenna.
//!
//! All three solve least squares for H stacked on √r·I, whose Gram matrix is G⁻¹ = HᴴH + rI. Its QR loses
//! half as many digits as that product would.
//!
//! ```
//! use voronoi_detectors::sphere::linear::{Equaliser, Rule};
//! use voronoi_detectors::{Constellation, c64};
//! let mut equaliser = Equaliser::new(Constellation::named("pam4").unwrap());
//! let columns = [1.0, 0.2, 0.9, 0.5].map(|gain| c64(gain, 0.0));
//! let x = equaliser.detect(Rule::ZeroForcing, &columns, &[c64(2.0, 0.0), c64(0.1, 0.0)], &mut ());
//! assert_eq!(x.unwrap(), [c64(3.0, 0.0), c64(-1.0, 0.0)]);
//! ```

use crate::complex::{C64, unit_scale};
use crate::constellation::Constellation;
use crate::observer::Observer;

/// A column with less than this share of its squared length off the span of the others depends on them.
const DEPENDENT: f64 = 1e-26;

/// How the channel is undone. The number is r, the noise's power over a symbol's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// Least squares.
    ZeroForcing,
    /// The least mean squared error, with its bias divided out.
    Mmse(f64),
    /// The same for the most reliable antenna, which is then subtracted and dropped, and so on.
    MmseSic(f64),
}

/// The decision for one antenna.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    /// Its column of H.
    pub antenna: usize,
    /// The weight of each entry of y, after any cancelling.
    pub filter: Vec<C64>,
    /// The weighted sum.
    pub value: C64,
    /// The point nearest that.
    pub decided: C64,
}

/// The columns of H are dependent, so it has no inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Singular;

/// A linear detector. Keep one for many vectors: it then allocates nothing.
#[derive(Debug)]
pub struct Equaliser {
    constellation: Constellation,
    /// The antennas that are not yet cancelled.
    open: Vec<usize>,
    /// For each of those, a column of Q and then that column of R⁻¹.
    factors: Vec<C64>,
    left: Vec<C64>,
    filter: Vec<C64>,
    decision: Vec<C64>,
}

impl Equaliser {
    /// A detector for this constellation on every antenna.
    pub fn new(constellation: &Constellation) -> Self {
        let (open, factors, left, filter, decision) = Default::default();
        Self { constellation: constellation.clone(), open, factors, left, filter, decision }
    }

    /// The point decided for each column of the finite channel `h`, which is given column after column.
    pub fn detect(
        &mut self,
        rule: Rule,
        h: &[C64],
        y: &[C64],
        observer: &mut impl Observer<Estimate>,
    ) -> Result<&[C64], Singular> {
        let (rows, count, scale) =
            (y.len(), h.len() / y.len(), unit_scale(h.iter().flat_map(|z| [z.re, z.im])));
        let root = match rule {
            Rule::ZeroForcing => 0.0,
            Rule::Mmse(ratio) | Rule::MmseSic(ratio) => (ratio.sqrt() * scale).clamp(1e-100, 1e100),
        };
        self.open.clear();
        self.open.extend(0..count);
        self.left.clear();
        self.left.extend(y.iter().map(|z| z * scale));
        self.decision.resize(count, C64::ZERO);
        let cancels = matches!(rule, Rule::MmseSic(_));
        for stage in 0..count {
            if cancels || stage == 0 {
                self.factor(h, scale, root)?;
            }
            let place = if cancels { self.most_reliable() } else { stage };
            let (antenna, column) = (self.open[place], &h[self.open[place] * rows..][..rows]);
            self.make_filter(place, column, scale);
            let value: C64 = self.filter.iter().zip(&self.left).map(|(weight, y)| weight * y).sum();
            let decided = self.constellation.point(self.constellation.nearest(value));
            observer.see(true, || Estimate {
                antenna,
                filter: self.filter.iter().map(|weight| weight * scale).collect(),
                value,
                decided,
            });
            self.decision[antenna] = decided;
            if cancels {
                self.left.iter_mut().zip(column).for_each(|(y, gain)| *y -= gain * scale * decided);
                self.open.remove(place);
            }
        }
        Ok(&self.decision)
    }

    /// The lengths of a column of Q, and of that with its column of R⁻¹.
    fn heights(&self) -> (usize, usize) {
        (self.left.len() + self.open.len(), self.left.len() + 2 * self.open.len())
    }

    /// Gram–Schmidt on the stacked columns. The same steps, done to an identity under them, leave R⁻¹.
    fn factor(&mut self, h: &[C64], scale: f64, root: f64) -> Result<(), Singular> {
        let (rows, (stacked, height)) = (self.left.len(), self.heights());
        self.factors.clear();
        self.factors.resize(height * self.open.len(), C64::ZERO);
        for (place, &antenna) in self.open.iter().enumerate() {
            let (earlier, rest) = self.factors.split_at_mut(place * height);
            let column = &mut rest[..height];
            column
                .iter_mut()
                .zip(&h[antenna * rows..][..rows])
                .for_each(|(entry, gain)| *entry = gain * scale);
            (column[rows + place], column[stacked + place]) = (root.into(), C64::ONE);
            let squared = |column: &[C64]| column[..stacked].iter().map(C64::norm_sqr).sum::<f64>();
            let whole = squared(column);
            // A second pass takes out what rounding left in the first.
            for unit in earlier.chunks_exact(height).cycle().take(2 * place) {
                let overlap: C64 =
                    unit[..stacked].iter().zip(&*column).map(|(q, entry)| q.conj() * entry).sum();
                column.iter_mut().zip(unit).for_each(|(entry, q)| *entry -= q * overlap);
            }
            let left = squared(column);
            if left <= if root == 0.0 { DEPENDENT * whole } else { 0.0 } {
                return Err(Singular);
            }
            column.iter_mut().for_each(|entry| *entry /= left.sqrt());
        }
        Ok(())
    }

    /// The place with the least G_kk, which is the squared length of row k of R⁻¹.
    fn most_reliable(&self) -> usize {
        let (stacked, height) = self.heights();
        let spread = |place: usize| {
            self.factors.chunks_exact(height).map(|column| column[stacked + place].norm_sqr()).sum::<f64>()
        };
        (0..self.open.len()).min_by(|&a, &b| spread(a).total_cmp(&spread(b))).unwrap_or(0)
    }

    /// A row of GHᴴ = R⁻¹Qᴴ, divided by what it makes of its own column: 1 − r·G_kk, without
    /// the cancellation.
    fn make_filter(&mut self, place: usize, own: &[C64], scale: f64) {
        let (stacked, height) = self.heights();
        self.filter.clear();
        self.filter.resize(own.len(), C64::ZERO);
        for column in self.factors.chunks_exact(height).skip(place) {
            self.filter
                .iter_mut()
                .zip(column)
                .for_each(|(weight, q)| *weight += column[stacked + place] * q.conj());
        }
        let gain: f64 = self.filter.iter().zip(own).map(|(weight, h)| (weight * (h * scale)).re).sum();
        self.filter.iter_mut().for_each(|weight| *weight *= if gain > 1e-300 { gain.recip() } else { 0.0 });
    }
}
