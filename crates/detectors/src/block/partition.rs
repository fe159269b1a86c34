//! The polygons of the λ plane: in each, λy rounds to one block (Ryan et al., Definition 4).

use crate::complex::{C64, dot};
use crate::constellation::{Constellation, Symbol};
use crate::geometry::polygon;

/// The values of λ that round to one block.
#[derive(Clone, Debug)]
pub struct Region {
    /// The block.
    pub block: Vec<Symbol>,
    /// The corners of its convex polygon.
    pub corners: Vec<C64>,
}

/// The part of the convex polygon `frame` where λy rounds to `block`. It may be empty.
pub fn region_of(constellation: &Constellation, y: &[C64], block: &[Symbol], frame: &[C64]) -> Vec<C64> {
    let cut = |shape: Vec<C64>, (&sample, &symbol)| within_cell(constellation, sample, symbol, shape, |_| ());
    y.iter().zip(block).fold(frame.to_vec(), cut)
}

/// All polygons inside `frame`, or `None` as soon as there are more than `limit`.
pub fn regions(constellation: &Constellation, y: &[C64], frame: &[C64], limit: usize) -> Option<Vec<Region>> {
    let sliver = 1e-12 * polygon::area(frame);
    let mut regions = vec![Region { block: Vec::new(), corners: frame.to_vec() }];
    for &sample in y {
        let mut finer = Vec::new();
        for region in &regions {
            // Spread from the cell under the region's middle, across each wall that cuts the region.
            let mut symbols = vec![constellation.nearest(polygon::middle(&region.corners) * sample)];
            let mut done = 0;
            while let Some(&symbol) = symbols.get(done) {
                let corners = within_cell(constellation, sample, symbol, region.corners.clone(), |beyond| {
                    if !symbols.contains(&beyond) {
                        symbols.push(beyond);
                    }
                });
                if corners.len() >= 3 && polygon::area(&corners) > sliver {
                    finer.push(Region { block: [&region.block[..], &[symbol]].concat(), corners });
                }
                done += 1;
            }
            if finer.len() > limit {
                return None;
            }
        }
        regions = finer;
    }
    Some(regions)
}

/// Cuts `shape` down to where λ·`sample` is in the cell of `symbol`, naming the symbol beyond each cut.
fn within_cell(
    constellation: &Constellation,
    sample: C64,
    symbol: Symbol,
    mut shape: Vec<C64>,
    mut cut_off: impl FnMut(Symbol),
) -> Vec<C64> {
    for wall in constellation.diagram().walls(symbol.into()) {
        let normal = wall.normal * sample.conj();
        if shape.iter().any(|&corner| dot(normal, corner) > wall.offset) {
            cut_off(wall.beyond as Symbol);
            shape = polygon::clip(&shape, normal, wall.offset);
        }
    }
    shape
}
