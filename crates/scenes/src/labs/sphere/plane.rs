//! The constellation as a channel of two real dimensions skews it.

use crate::labs::{Edits, parts};
use voronoi_detectors::complex::quarter_turn;
use voronoi_detectors::constellation::Axis;
use voronoi_detectors::geometry::Diagram;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::labs::sphere::{Channel, H, Y};

/// The handle of y. Column k has the handle k.
pub const RECEIVED: usize = 2;

/// The space of two real receivers, or of one complex one.
pub struct Plane {
    pub axis: Axis,
    pub real: bool,
    /// The columns as given. With QAM they are h and ih.
    pub columns: [C64; 2],
    /// The same in the order of the search, which decides the second first.
    pub basis: [C64; 2],
    pub y: C64,
    pub points: Vec<C64>,
    pub diagram: Diagram,
    pub reach: f64,
}

impl Plane {
    pub fn new(channel: &Channel, h: &[C64], y: &[C64], drawn: &[C64], order: &[usize]) -> Option<Self> {
        let (axis, real) = (channel.constellation.axis()?, channel.constellation.is_real());
        if channel.dimensions() != 2 || channel.rx != channel.tx {
            return None;
        }
        let point = |entries: &[C64]| if real { c64(entries[0].re, entries[1].re) } else { entries[0] };
        let pair = |h: &[C64]| [point(h), if real { point(&h[2..]) } else { quarter_turn(h[0]) }];
        let span =
            |[a, b]: [C64; 2]| (axis.peak() + 0.8) * (a.re.abs() + b.re.abs()).max(a.im.abs() + b.im.abs());
        let columns = pair(h);
        // The view keeps the scale of the drawn channel, so that an arrow stays under the pointer.
        let steady = (0.15..2.0).contains(&(span(columns) / span(pair(drawn))));
        let levels = || (0..axis.levels).map(|index| axis.level(index));
        let points: Vec<C64> =
            levels().flat_map(|a| levels().map(move |b| columns[0] * a + columns[1] * b)).collect();
        Some(Self {
            axis,
            real,
            columns,
            basis: if order[0] == 1 { [columns[1], columns[0]] } else { columns },
            y: point(y),
            diagram: Diagram::new(&points),
            points,
            reach: parts::usable(span(if steady { pair(drawn) } else { columns })),
        })
    }

    pub fn drag(&self, handle: usize, to: C64) -> Edits {
        let column = |k: usize| if k == handle { to / 2.0 } else { self.columns[k] };
        match (handle, self.real) {
            (RECEIVED, _) => Edits::default().points(Y, [to]),
            (_, true) => {
                Edits::default().numbers(H, [column(0).re, column(1).re, column(0).im, column(1).im])
            }
            _ => Edits::default().points(H, [column(0)]),
        }
    }

    pub fn place(&self, x: &[C64]) -> C64 {
        self.columns[0] * x[0].re + self.columns[1] * if self.real { x[1].re } else { x[0].im }
    }
}
