//! Gaussian numbers by Marsaglia and Tsang's ziggurat, from 32 random bits each.
//!
//! Those bits pick one of 256 strips of equal area and a place in it. The 1.5% of picks that fall near
//! the density's edge, or in its tail, are settled with fresh bits at full precision.

use std::sync::OnceLock;
use wide::{f64x2, i32x4, u64x2};

/// Where the tail begins, and the area of each strip under e^{−x²/2}.
const TAIL: f64 = 3.654_152_885_361_009;
const AREA: f64 = 4.928_673_233_974_658e-3;
const STRIPS: usize = 256;
/// A place is an odd number of this size at most.
const PLACES: f64 = (1 << 24) as f64;

#[derive(Debug)]
pub(crate) struct Ziggurat {
    /// For each strip, the width of one place, and the size below which a place is surely under the density.
    strips: [f64x2; STRIPS],
    /// The density at the foot of each strip, and at the top of the last.
    heights: [f64; STRIPS + 1],
}

impl Ziggurat {
    pub fn get() -> &'static Self {
        static BUILT: OnceLock<Ziggurat> = OnceLock::new();
        BUILT.get_or_init(|| {
            let density = |x: f64| libm::exp(-x * x / 2.0);
            let mut edges = [0.0; STRIPS + 1];
            (edges[0], edges[1]) = (AREA / density(TAIL), TAIL);
            for k in 2..STRIPS {
                edges[k] = (-2.0 * libm::log(AREA / edges[k - 1] + density(edges[k - 1]))).sqrt();
            }
            let strips = std::array::from_fn(|k| {
                [edges[k] / PLACES, (edges[k + 1] / edges[k] * PLACES).floor()].into()
            });
            Self { strips, heights: edges.map(density) }
        })
    }

    /// The pick that 32 bits make, and whether it stands as it is.
    #[inline(always)]
    pub fn pick(&self, bits: u32) -> (f64, bool) {
        let [width, inside] = self.strips[bits as usize % STRIPS].to_array();
        let place = f64::from(bits as i32 >> 7 | 1);
        (place * width, place.abs() < inside)
    }

    /// The picks of a word's two halves, if both stand.
    #[inline(always)]
    pub fn pick_two(&self, word: u64) -> Option<f64x2> {
        let [low, high] = [word, word >> 32].map(|bits| self.strips[bits as usize % STRIPS]);
        let halves: i32x4 = bytemuck::cast(u64x2::splat(word));
        let places = f64x2::from_i32x4_lower2(halves >> 7 | i32x4::ONE);
        let [widths, insides] = f64x2::transpose([low, high]);
        (places.abs().simd_lt(insides).to_bitmask() == 0b11).then(|| places * widths)
    }

    /// The number for a pick that did not stand. `uniform` gives numbers from 0 up to 1.
    #[cold]
    pub fn settle(&self, mut bits: u32, mut uniform: impl FnMut() -> f64) -> f64 {
        loop {
            let ((x, stands), strip) = (self.pick(bits), bits as usize % STRIPS);
            if stands {
                return x;
            }
            if strip == 0 {
                return tail(uniform).copysign(x);
            }
            let (foot, top) = (self.heights[strip], self.heights[strip + 1]);
            if foot + (top - foot) * uniform() < libm::exp(-x * x / 2.0) {
                return x;
            }
            bits = (uniform() * 4_294_967_296.0) as u32;
        }
    }
}

/// Marsaglia's method for the part beyond [`TAIL`].
fn tail(mut uniform: impl FnMut() -> f64) -> f64 {
    loop {
        let excess = -libm::log(1.0 - uniform()) / TAIL;
        if excess * excess < -2.0 * libm::log(1.0 - uniform()) {
            return TAIL + excess;
        }
    }
}
