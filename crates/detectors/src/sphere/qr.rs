//! H = QR by modified Gram–Schmidt, with y as one more column. That is backward stable column by
//! column, so it needs no threshold for columns that are tiny or nearly dependent.

use super::tree::Triangle;
use crate::complex::{C64, c64};

/// The order of the columns. The last is decided first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ordering {
    /// As given.
    None,
    /// By rising norm, as in the paper.
    Norm,
    /// Sorted QR: each place gets the column with the least left after those before it.
    Sorted,
}

/// Two rows of a column: their real parts, then their imaginary parts. Each pair fills a SIMD register.
type Rows = [[f64; 2]; 2];

#[derive(Debug, Default)]
pub(super) struct Qr {
    /// The given column that stands in each place.
    pub order: Vec<usize>,
    /// What is left of each given column, and then of y.
    columns: Vec<Rows>,
    squared_norms: Vec<f64>,
    /// R and then z, by row and by given column.
    upper: Vec<C64>,
}

impl Qr {
    /// Factors H and y times `scale` into `triangle`. A complex entry a + bi becomes [[a, −b], [b, a]].
    pub fn factor(
        &mut self,
        h: &[C64],
        y: &[C64],
        scale: f64,
        ordering: Ordering,
        real: bool,
        triangle: &mut Triangle,
    ) {
        let (count, height) = (h.len() / y.len(), y.len().div_ceil(2));
        self.columns.clear();
        for column in h.chunks_exact(y.len()).chain([y]) {
            self.columns.extend(column.chunks(2).map(|pair| {
                let (a, b) = (pair[0] * scale, pair.get(1).map_or(C64::ZERO, |b| b * scale));
                [[a.re, b.re], [a.im, b.im]]
            }));
        }
        self.squared_norms.clear();
        self.squared_norms.extend(self.columns.chunks_exact(height).map(squared_norm));
        self.order.clear();
        self.order.extend(0..=count);
        self.upper.resize(count * (count + 1), C64::ZERO);

        for place in 0..count {
            if ordering != Ordering::None {
                let norm = |k: usize| self.squared_norms[self.order[k]];
                let least =
                    (place + 1..count).fold(place, |least, k| if norm(k) < norm(least) { k } else { least });
                self.order.swap(place, least);
            }
            self.eliminate(place, height, ordering == Ordering::Sorted);
        }
        self.write(real, triangle);
        self.order.pop();
    }

    /// Takes the direction of the column in `place` out of all that follow it.
    #[inline]
    fn eliminate(&mut self, place: usize, height: usize, update_norms: bool) {
        let (pivot, row) = (self.order[place], place * self.order.len());
        let span = |column: usize| column * height..(column + 1) * height;
        let squared = squared_norm(&self.columns[span(pivot)]);
        // What is too small to square is too small to matter beside the largest entry.
        let length = if squared > 1e-290 { squared.sqrt() } else { 0.0 };
        let inverse = if length > 0.0 { 1.0 / length } else { 0.0 };
        self.upper[row + pivot] = length.into();
        for &later in &self.order[place + 1..] {
            let [along, column] =
                self.columns.get_disjoint_mut([span(pivot), span(later)]).expect("the columns differ");
            let overlap = inner_product(along, column) * inverse;
            subtract(column, along, overlap * inverse);
            self.upper[row + later] = overlap;
            if update_norms {
                self.squared_norms[later] -= overlap.norm_sqr();
            }
        }
    }

    fn write(&self, real: bool, triangle: &mut Triangle) {
        let count = self.order.len() - 1;
        triangle.resize(if real { count } else { 2 * count });
        for (place, upper) in self.upper.chunks_exact(count + 1).enumerate() {
            let entries = self.order[place..count].iter().map(|&column| upper[column]);
            if real {
                triangle.z[place] = upper[count].re;
                triangle.rows[place][place..].iter_mut().zip(entries).for_each(|(r, entry)| *r = entry.re);
                continue;
            }
            (triangle.z[2 * place], triangle.z[2 * place + 1]) = (upper[count].re, upper[count].im);
            for (k, entry) in (2 * place..).step_by(2).zip(entries) {
                triangle.rows[2 * place][k..k + 2].copy_from_slice(&[entry.re, -entry.im]);
                triangle.rows[2 * place + 1][k..k + 2].copy_from_slice(&[entry.im, entry.re]);
            }
        }
        triangle.invert_diagonal();
    }
}

#[inline]
fn squared_norm(column: &[Rows]) -> f64 {
    let sums = column
        .iter()
        .fold([0.0; 2], |sum, [re, im]| [0, 1].map(|k| sum[k] + (re[k] * re[k] + im[k] * im[k])));
    sums[0] + sums[1]
}

/// aᴴb.
#[inline]
fn inner_product(a: &[Rows], b: &[Rows]) -> C64 {
    let (mut re, mut im) = ([0.0; 2], [0.0; 2]);
    for ([a_re, a_im], [b_re, b_im]) in a.iter().zip(b) {
        re = [0, 1].map(|k| re[k] + (a_re[k] * b_re[k] + a_im[k] * b_im[k]));
        im = [0, 1].map(|k| im[k] + (a_re[k] * b_im[k] - a_im[k] * b_re[k]));
    }
    c64(re[0] + re[1], im[0] + im[1])
}

#[inline]
fn subtract(column: &mut [Rows], along: &[Rows], factor: C64) {
    for ([re, im], [a_re, a_im]) in column.iter_mut().zip(along) {
        *re = [0, 1].map(|k| re[k] - (a_re[k] * factor.re - a_im[k] * factor.im));
        *im = [0, 1].map(|k| im[k] - (a_re[k] * factor.im + a_im[k] * factor.re));
    }
}
