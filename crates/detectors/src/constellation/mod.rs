//! The sets of points that a transmitter may send.

mod axis;
pub mod hex;
mod labels;
mod locator;

pub use axis::Axis;
pub use labels::{GrayLabels, gray};

use crate::complex::{C64, abs, c64, cis};
use crate::geometry::Diagram;
use locator::Locator;
use std::f64::consts::TAU;
use std::sync::OnceLock;

/// A point's place in [`Constellation::points`].
pub type Symbol = u8;

/// The family of a constellation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Odd integers on the real axis.
    Pam(Axis),
    /// Odd integers on both axes. Symbol = M × (real level's number) + (imaginary level's number).
    Qam(Axis),
    /// Equal steps round the unit circle, from 1.
    Psk,
    /// A Voronoi code of r² points at minimum distance 1.
    Hex {
        /// The scale of the cutting hexagon.
        r: u8,
    },
}

/// Every name that [`Constellation::named`] knows.
pub const NAMES: [&str; 15] = [
    "pam2", "pam4", "pam8", "pam16", "psk2", "psk4", "psk8", "psk16", "qam4", "qam16", "qam64", "qam256",
    "hex16", "hex64", "hex256",
];

/// A set of points with its Voronoi cells.
///
/// ```
/// use voronoi_detectors::{Constellation, c64};
/// let qam = Constellation::named("qam16").unwrap();
/// assert_eq!(qam.point(qam.nearest(c64(0.4, -7.0))), c64(1.0, -3.0));
/// assert_eq!(qam.mean_energy(), 10.0);
/// ```
#[derive(Debug)]
pub struct Constellation {
    shape: Shape,
    points: Vec<C64>,
    diagram: Diagram,
    locator: Locator,
    peak: f64,
    squared_spacing: f64,
    smallest_turn: Vec<Symbol>,
}

impl Constellation {
    /// The constellation with one of the [`NAMES`]. It is built on first use.
    pub fn named(name: &str) -> Option<&'static Self> {
        static BUILT: [OnceLock<Constellation>; NAMES.len()] = [const { OnceLock::new() }; NAMES.len()];
        let place = NAMES.iter().position(|&known| known == name)?;
        let size: u16 = name[3..].parse().ok()?;
        Some(BUILT[place].get_or_init(|| Self::build(&name[..3], size)))
    }

    fn build(family: &str, size: u16) -> Self {
        let side = size.isqrt() as u8;
        let shape = match family {
            "pam" => Shape::Pam(Axis { levels: size as u8 }),
            "qam" => Shape::Qam(Axis { levels: side }),
            "psk" => Shape::Psk,
            _ => Shape::Hex { r: side },
        };
        let all = (0..size).map(|k| k as u8);
        let points: Vec<C64> = match shape {
            Shape::Pam(axis) => all.map(|k| c64(axis.level(k), 0.0)).collect(),
            Shape::Qam(axis) => all.map(|k| c64(axis.level(k / side), axis.level(k % side))).collect(),
            Shape::Psk => all.map(|k| cis(TAU * f64::from(k) / f64::from(size))).collect(),
            Shape::Hex { r } => hex::voronoi_code(r, hex::paper_shift(r)),
        };
        let diagram = Diagram::new(&points);
        let locator = Locator::new(&points, &diagram);
        let peak = points.iter().fold(0.0, |most: f64, &p| most.max(abs(p)));
        let gaps = |k: usize| diagram.walls(k).iter().map(move |wall| (k, wall.beyond));
        let gaps = (0..points.len()).flat_map(gaps).map(|(a, b)| (points[a] - points[b]).norm_sqr());
        let squared_spacing = gaps.fold(f64::MAX, f64::min);
        let mut built =
            Self { shape, points, diagram, locator, peak, squared_spacing, smallest_turn: Vec::new() };
        let turn = cis(TAU / built.rotations() as f64);
        built.smallest_turn = built.points.iter().map(|&p| built.nearest(p * turn)).collect();
        built
    }

    /// The family.
    #[inline]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The levels of each axis, for PAM and QAM.
    #[inline]
    pub fn axis(&self) -> Option<Axis> {
        match self.shape {
            Shape::Pam(axis) | Shape::Qam(axis) => Some(axis),
            _ => None,
        }
    }

    /// Whether this is PAM, whose points are all real.
    #[inline]
    pub fn is_real(&self) -> bool {
        matches!(self.shape, Shape::Pam(_))
    }

    /// All points, by symbol.
    #[inline]
    pub fn points(&self) -> &[C64] {
        &self.points
    }

    /// All symbols.
    pub fn symbols(&self) -> std::ops::RangeInclusive<Symbol> {
        0..=(self.points.len() - 1) as Symbol
    }

    /// One symbol's point.
    #[inline]
    pub fn point(&self, symbol: Symbol) -> C64 {
        self.points[usize::from(symbol)]
    }

    /// The Voronoi cells.
    #[inline]
    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    /// Bits per symbol.
    #[inline]
    pub fn bits(&self) -> u32 {
        self.points.len().ilog2()
    }

    /// Es, the mean squared modulus of a point.
    pub fn mean_energy(&self) -> f64 {
        mean_energy(&self.points)
    }

    /// The largest modulus of a point.
    #[inline]
    pub fn peak(&self) -> f64 {
        self.peak
    }

    /// The least squared distance between two points.
    #[inline]
    pub fn squared_spacing(&self) -> f64 {
        self.squared_spacing
    }

    /// How many rotations, the identity among them, map the constellation onto itself.
    #[inline]
    pub fn rotations(&self) -> usize {
        match self.shape {
            Shape::Pam(_) => 2,
            Shape::Qam(_) => 4,
            Shape::Psk => self.points.len(),
            Shape::Hex { .. } => 1,
        }
    }

    /// `symbol` after `turns` of the smallest of those rotations, anticlockwise.
    #[inline]
    pub fn rotate(&self, symbol: Symbol, turns: usize) -> Symbol {
        (0..turns).fold(symbol, |turned, _| self.smallest_turn[usize::from(turned)])
    }

    /// The symbol whose cell holds `z`.
    #[inline(always)]
    pub fn nearest(&self, z: C64) -> Symbol {
        match self.shape {
            Shape::Pam(axis) => axis.nearest(z.re),
            Shape::Qam(axis) => axis.nearest(z.re) * axis.levels + axis.nearest(z.im),
            _ => self.locator.nearest(&self.diagram, z),
        }
    }

    /// The symbol at `z`, if there is one but for rounding.
    #[inline]
    pub fn symbol_at(&self, z: C64) -> Option<Symbol> {
        Some(self.nearest(z)).filter(|&symbol| (self.point(symbol) - z).norm_sqr() < 1e-18)
    }
}

/// The mean squared modulus of `points`.
pub fn mean_energy(points: &[C64]) -> f64 {
    points.iter().map(C64::norm_sqr).sum::<f64>() / points.len() as f64
}
