//! Constellations and their cells.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus as Random};
use voronoi_detectors::complex::{abs, cis};
use voronoi_detectors::constellation::{GrayLabels, NAMES, hex};
use voronoi_detectors::geometry::{Diagram, polygon};
use voronoi_detectors::{C64, Constellation, c64};

#[test]
fn nearest_is_the_nearest() {
    let mut random = Random::seed_from_u64(1);
    for constellation in NAMES.map(|name| Constellation::named(name).unwrap()) {
        for trial in 0..3000 {
            let z =
                cis(random.random_range(0.0..7.0)) * random.random_range(0.0..[2.0, 20.0, 300.0][trial % 3]);
            let least = constellation.points().iter().map(|p| abs(p - z)).fold(f64::MAX, f64::min);
            assert!(abs(constellation.point(constellation.nearest(z)) - z) <= least + 1e-12);
        }
    }
}

#[test]
fn gray_neighbours_differ_in_one_bit() {
    for name in NAMES {
        let constellation = Constellation::named(name).unwrap();
        let Some(labels) = GrayLabels::of(constellation) else {
            assert!(name.starts_with("hex"));
            continue;
        };
        for symbol in constellation.symbols() {
            let walls = constellation.diagram().walls(symbol.into());
            assert!(
                !walls.is_empty() && walls.iter().all(|wall| labels.distance(symbol, wall.beyond as u8) == 1)
            );
        }
    }
}

#[test]
fn cells_tile_the_plane_for_collinear_cocircular_and_turned_points() {
    let frame = polygon::rectangle(c64(-9.0, -9.0), c64(9.0, 9.0));
    for name in ["pam8", "psk16", "qam16", "hex16"] {
        for degrees in [0.0_f64, 1e-9, 45.0] {
            let points = Constellation::named(name).unwrap().points().iter();
            let points: Vec<C64> = points.map(|p| p * cis(degrees.to_radians())).collect();
            let diagram = Diagram::new(&points);
            let covered: f64 = (0..points.len()).map(|k| polygon::area(&diagram.cell(k, &frame))).sum();
            assert!((covered - 324.0).abs() < 1e-7, "{name} at {degrees}°: {covered}");
        }
    }
}

#[test]
fn coincident_points_share_a_cell() {
    let frame = polygon::rectangle(c64(-2.0, -1.0), c64(2.0, 1.0));
    let diagram = Diagram::new(&[C64::ONE, C64::ONE, -C64::ONE]);
    assert_eq!([0, 1, 2].map(|k| polygon::area(&diagram.cell(k, &frame))), [4.0; 3]);
    assert_eq!(Diagram::new(&[C64::ZERO; 4]).cell(2, &frame), frame);
}

#[test]
fn a_voronoi_code_has_r_squared_points_even_with_points_on_the_rim() {
    for r in [4, 8, 16] {
        for shift in [C64::ZERO, c64(0.5, 0.0), c64(0.25, 0.75f64.sqrt() / 2.0), c64(-1.3, 0.9)] {
            assert_eq!(hex::voronoi_code(r, shift).len(), usize::from(r).pow(2));
        }
    }
}
