//! Confines the sweep of a long block to one disc, by ruling out tiles of the λ plane.
//!
//! At its own λ, the best block leaves Σ d(λy)² / |λ|² unexplained, where d is the distance to the nearest
//! point. Within ρ of a tile's centre, each d is at most ρ|y| less than it is there. A tile whose bound
//! passes what the best block so far leaves is dropped, and the rest are quartered.

use super::disc::Disc;
use super::{Search, Step};
use crate::complex::{C64, abs, c64};
use crate::observer::Observer;
use std::f64::consts::SQRT_2;

/// A shorter block's whole sweep costs no more than the tiles would.
pub(super) const FEWEST_SAMPLES: usize = 32;
/// The tiles tried for each sample, at most. They then cost about a tenth of a whole sweep.
const TILES_PER_SAMPLE: usize = 20;
/// A disc whose radius is this share of the reach is not worth narrowing further.
const SMALL: f64 = 0.2;
/// Covers rounding in the residual, with the largest sample near 1.
const SLACK: f64 = 1e-9;

/// A disc that holds the best λ, and whose centre has been scored, unless noise leaves too many
/// tiles in doubt.
pub(super) fn confine(
    search: &mut Search,
    energy: f64,
    reach: f64,
    observer: &mut impl Observer<Step>,
) -> Option<Disc> {
    let moduli: Vec<f64> = search.y.iter().map(|&sample| abs(sample)).collect();
    let (mut tiles, mut half, mut budget) = (vec![C64::ZERO], reach, TILES_PER_SAMPLE * moduli.len());
    loop {
        budget = budget.checked_sub(4 * tiles.len())?;
        half /= 2.0;
        let radius = SQRT_2 * half;
        let quarters = [c64(half, half), c64(-half, half), c64(half, -half), c64(-half, -half)];
        let centres = tiles.iter().flat_map(|tile| quarters.map(|quarter| tile + quarter));
        let bounded = |centre: C64| {
            search.probe(centre, observer);
            let least = |((&sample, &symbol), modulus): ((&C64, &u8), &f64)| {
                let distance = abs(centre * sample - search.constellation.point(symbol)) - radius * modulus;
                if distance > 0.0 { distance * distance } else { 0.0 }
            };
            (
                centre,
                search.y.iter().zip(&search.x).zip(&moduli).map(least).sum::<f64>()
                    / (abs(centre) + radius).powi(2),
            )
        };
        let bounds: Vec<(C64, f64)> =
            centres.filter(|&centre| abs(centre) - radius <= reach).map(bounded).collect();
        search.refit(observer);
        let residual = energy - search.best_metric + SLACK;
        tiles = bounds.into_iter().filter(|tile| tile.1 <= residual).map(|tile| tile.0).collect();
        let centre = tiles.iter().sum::<C64>() / tiles.len().max(1) as f64;
        let radius = radius + tiles.iter().map(|tile| abs(tile - centre)).fold(0.0, f64::max);
        if radius < SMALL * reach {
            search.probe(centre, observer);
            observer.see(false, || Step::Disc {
                centre: search.unscaled(centre),
                radius: abs(search.unscaled(radius.into())),
                hopeful: true,
            });
            return Some(Disc { base: centre, centre, radius });
        }
    }
}
