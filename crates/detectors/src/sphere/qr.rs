//! H = QR by modified Gram–Schmidt, with y as one more column. That is backward stable column by
//! column, so it needs no threshold for columns that are tiny or nearly dependent.

use super::MOST_DIMENSIONS;
use super::tree::Triangle;
use crate::complex::{C64, c64};
use wide::f64x2;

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
type Rows = [f64x2; 2];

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
                [f64x2::from_array([a.re, b.re]), f64x2::from_array([a.im, b.im])]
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
        triangle.columns.resize(if real { count } else { 2 * count }, [0.0; MOST_DIMENSIONS]);
        for (place, &column) in self.order.iter().enumerate() {
            let entries = self.upper.chunks_exact(count + 1).take(place + 1).map(|row| row[column]);
            let first = if real { place } else { 2 * place };
            let (first, second) = match triangle.columns.get_mut(first..) {
                Some([first, rest @ ..]) => (first, rest.first_mut()),
                _ => (&mut triangle.z, None),
            };
            if real {
                first.iter_mut().zip(entries).for_each(|(r, entry)| *r = entry.re);
                continue;
            }
            first
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(entries.clone())
                .for_each(|(r, entry)| *r = [entry.re, entry.im]);
            if let Some(second) = second {
                second
                    .as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(entries)
                    .for_each(|(r, entry)| *r = [-entry.im, entry.re]);
            }
        }
        triangle.invert_diagonal();
    }
}

#[inline]
fn total(lanes: f64x2) -> f64 {
    let [first, second] = lanes.to_array();
    first + second
}

#[inline]
fn squared_norm(column: &[Rows]) -> f64 {
    total(column.iter().fold(f64x2::ZERO, |sum, &[re, im]| sum + (re * re + im * im)))
}

/// aᴴb.
#[inline]
fn inner_product(a: &[Rows], b: &[Rows]) -> C64 {
    let (mut re, mut im) = (f64x2::ZERO, f64x2::ZERO);
    for (&[a_re, a_im], &[b_re, b_im]) in a.iter().zip(b) {
        re += a_re * b_re + a_im * b_im;
        im += a_re * b_im - a_im * b_re;
    }
    c64(total(re), total(im))
}

#[inline]
fn subtract(column: &mut [Rows], along: &[Rows], factor: C64) {
    let (factor_re, factor_im) = (f64x2::splat(factor.re), f64x2::splat(factor.im));
    for ([re, im], &[a_re, a_im]) in column.iter_mut().zip(along) {
        *re -= a_re * factor_re - a_im * factor_im;
        *im -= a_re * factor_im + a_im * factor_re;
    }
}
