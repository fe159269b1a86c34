//! The sets of points that a transmitter may send.

mod axis;
mod custom;
pub mod hex;
mod labels;
mod locator;

pub use axis::Axis;
pub use custom::MOST_POINTS;
pub use labels::{GrayLabels, gray};

use crate::complex::{C64, abs, c64, cis, unit_scale};
use crate::geometry::Diagram;
use locator::Locator;
use std::f64::consts::TAU;
use std::sync::{Arc, OnceLock};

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

/// A set of points with its Voronoi cells. A clone shares its tables.
///
/// ```
/// use voronoi_detectors::{Constellation, c64};
/// let qam = Constellation::named("qam16").unwrap();
/// assert_eq!(qam.point(qam.nearest(c64(0.4, -7.0))), c64(1.0, -3.0));
/// assert_eq!(qam.mean_energy(), 10.0);
/// ```
#[derive(Clone, Debug)]
pub struct Constellation {
    family: Option<Shape>,
    points: Arc<[C64]>,
    tables: Arc<Tables>,
    peak: f64,
    squared_spacing: f64,
    /// Places nearer than the root of this are the same but for rounding.
    squared_slack: f64,
    unit: f64,
    rotations: usize,
}

#[derive(Debug)]
struct Tables {
    diagram: Diagram,
    locator: Locator,
    smallest_turn: Vec<Symbol>,
    in_units: OnceLock<Constellation>,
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
        let rotations = match shape {
            Shape::Pam(_) => 2,
            Shape::Qam(_) => 4,
            Shape::Psk => points.len(),
            Shape::Hex { .. } => 1,
        };
        Self::with_tables(Some(shape), &points, 1.0, 1e-18, rotations)
    }

    /// A constellation of any 2 to 256 distinct points, in any scale, or a sentence on what is wrong.
    ///
    /// ```
    /// use voronoi_detectors::{Constellation, c64};
    /// let cross = Constellation::from_points(&[c64(2.0, 0.0), c64(0.0, 0.0), c64(-2.0, 0.0)]).unwrap();
    /// assert_eq!((cross.nearest(c64(-1.5, 9.0)), cross.rotations()), (2, 2));
    /// assert!(Constellation::from_points(&[c64(1.0, 0.0); 2]).unwrap_err().contains("coincide"));
    /// ```
    pub fn from_points(points: &[C64]) -> Result<Self, String> {
        let (peak, spacing) = custom::check(points)?;
        // Points that were typed to five digits or so still count as symmetric.
        let slack = (1e-4 * peak).min(0.01 * spacing);
        let unit = 1.0 / unit_scale([peak / 2.0]);
        Ok(Self::with_tables(None, points, unit, slack * slack, custom::rotations(points, slack)))
    }

    fn with_tables(
        family: Option<Shape>,
        points: &[C64],
        unit: f64,
        squared_slack: f64,
        rotations: usize,
    ) -> Self {
        let diagram = Diagram::new(points);
        let locator = Locator::new(points, &diagram);
        let peak = points.iter().fold(0.0, |most: f64, &p| most.max(abs(p)));
        let gaps = |k: usize| diagram.walls(k).iter().map(move |wall| (k, wall.beyond));
        let gaps = (0..points.len()).flat_map(gaps).map(|(a, b)| (points[a] - points[b]).norm_sqr());
        let squared_spacing = gaps.fold(f64::MAX, f64::min);
        let turn = cis(TAU / rotations as f64);
        let smallest_turn = points.iter().map(|&p| locator.nearest(&diagram, p * turn)).collect();
        let tables = Arc::new(Tables { diagram, locator, smallest_turn, in_units: OnceLock::new() });
        Self { family, points: points.into(), tables, peak, squared_spacing, squared_slack, unit, rotations }
    }

    /// A power of two near the size of the points; 1 for the named constellations.
    pub fn unit(&self) -> f64 {
        self.unit
    }

    /// The points divided by [`Self::unit`], which the searches' margins suit. It claims only the symmetry
    /// that is exact.
    pub(crate) fn in_units(&self) -> &Self {
        let build = || {
            let points: Vec<C64> = self.points.iter().map(|point| point / self.unit).collect();
            Self::with_tables(None, &points, 1.0, 1e-24, custom::rotations(&points, 1e-13))
        };
        if self.family.is_some() { self } else { self.tables.in_units.get_or_init(build) }
    }

    /// The family, unless the points are the user's own.
    #[inline]
    pub fn family(&self) -> Option<Shape> {
        self.family
    }

    /// The levels of each axis, for PAM and QAM.
    #[inline]
    pub fn axis(&self) -> Option<Axis> {
        match self.family {
            Some(Shape::Pam(axis) | Shape::Qam(axis)) => Some(axis),
            _ => None,
        }
    }

    /// Whether this is PAM, whose points are all real.
    #[inline]
    pub fn is_real(&self) -> bool {
        matches!(self.family, Some(Shape::Pam(_)))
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
        &self.tables.diagram
    }

    /// Whole bits per symbol.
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
        self.rotations
    }

    /// `symbol` after `turns` of the smallest of those rotations, anticlockwise.
    #[inline]
    pub fn rotate(&self, symbol: Symbol, turns: usize) -> Symbol {
        (0..turns).fold(symbol, |turned, _| self.tables.smallest_turn[usize::from(turned)])
    }

    /// The symbol whose cell holds `z`.
    #[inline(always)]
    pub fn nearest(&self, z: C64) -> Symbol {
        match self.family {
            Some(Shape::Pam(axis)) => axis.nearest(z.re),
            Some(Shape::Qam(axis)) => axis.nearest(z.re) * axis.levels + axis.nearest(z.im),
            _ => self.tables.locator.nearest(&self.tables.diagram, z),
        }
    }

    /// The symbol at `z`, if there is one but for rounding.
    #[inline]
    pub fn symbol_at(&self, z: C64) -> Option<Symbol> {
        Some(self.nearest(z)).filter(|&symbol| (self.point(symbol) - z).norm_sqr() < self.squared_slack)
    }

    /// Whether a symbol's point is 0, which no gain changes.
    #[inline]
    pub fn is_origin(&self, symbol: Symbol) -> bool {
        self.point(symbol).norm_sqr() < 1e-12 * self.unit * self.unit
    }
}

/// The mean squared modulus of `points`.
pub fn mean_energy(points: &[C64]) -> f64 {
    points.iter().map(C64::norm_sqr).sum::<f64>() / points.len() as f64
}
