//! The block searches against brute force and the papers' printed numbers.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus as Random};
use voronoi_detectors::block::ambiguity::{Representatives, multiples};
use voronoi_detectors::block::parity::{self, ParitySearch};
use voronoi_detectors::block::{
    Method, Search, Step, best_lambda, coordinate_bound, metric, partition, round,
};
use voronoi_detectors::complex::cis;
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, Constellation, Symbol, Trace, c64};

const FIG_2: [C64; 3] = [c64(-0.1076, -0.4728), c64(-0.7002, -0.0968), c64(-1.1228, 0.4955)];

fn named(name: &str) -> &'static Constellation {
    Constellation::named(name).unwrap()
}

fn any_point(random: &mut Random) -> C64 {
    c64(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0))
}

/// Noisy, noiseless, whole-numbered, zero, equal, collinear, tiny and huge samples.
fn awkward_block(random: &mut Random, constellation: &Constellation, length: usize) -> Vec<C64> {
    let (gain, kind) = (any_point(random), random.random_range(0..9));
    let noise = [0.0, 1e-12, 1e-7, 1e-4, 1e-2, 0.3][random.random_range(0..6)];
    let mut y: Vec<C64> = (0..length)
        .map(|_| match kind {
            0..=2 => {
                let points = constellation.points();
                gain * points[random.random_range(0..points.len())] + any_point(random) * noise
            }
            3 | 4 => c64(random.random_range(-3..=3).into(), random.random_range(-3..=3).into()),
            5 => gain * random.random_range(-1.0..1.0) + any_point(random) * noise,
            6 => any_point(random) * 10f64.powi(random.random_range(-20..1)),
            _ => any_point(random),
        })
        .collect();
    match random.random_range(0..12) {
        0 => y[0] = C64::ZERO,
        1 => y[0] = y[length - 1],
        2 => y.iter_mut().for_each(|z| *z *= 1e140),
        3 => y.iter_mut().for_each(|z| *z *= 1e-140),
        4 if kind == 8 => y.fill(C64::ZERO),
        _ => {}
    }
    y
}

fn assert_exact(method: Method, cases: &[(&str, usize)], real: bool) {
    let mut random = Random::seed_from_u64(1);
    for &(name, longest) in cases {
        let constellation = named(name);
        let mut search = Search::new(constellation);
        for trial in 0..2500 {
            let mut y = awkward_block(&mut random, constellation, 1 + trial % longest);
            if real {
                y.iter_mut().for_each(|z| z.im = 0.0);
            }
            let mut best = |method| metric(constellation, search.detect(method, &y, &mut ()), &y);
            let (found, truth) = (best(method), best(Method::Brute));
            assert!((found - truth).abs() <= 1e-11 * truth, "{name} {y:?}: {found} against {truth}");
        }
    }
}

/// Grids with the origin, lines, clusters, rings and sets far off centre, in any scale.
fn awkward_constellation(random: &mut Random) -> Option<Constellation> {
    let (size, kind) = (random.random_range(2..=9), random.random_range(0..6));
    let (line, scale) = (any_point(random), 10f64.powi(random.random_range(-8..=8)));
    let point = |k: i32| match kind {
        0 => c64(random.random_range(-2..=2).into(), random.random_range(-2..=2).into()),
        1 => line * f64::from(k - 2),
        2 => any_point(random) + 5.0,
        3 => cis(std::f64::consts::TAU * f64::from(k) / f64::from(size)) + any_point(random) * 1e-6,
        4 => cis(std::f64::consts::TAU * f64::from(k / 2) / f64::from(size / 2)) * f64::from(1 + k % 2),
        _ => any_point(random),
    };
    Constellation::from_points(&(0..size).map(point).map(|point| point * scale).collect::<Vec<_>>()).ok()
}

#[test]
fn the_sweep_is_exact_for_psk_and_for_any_points() {
    assert_exact(Method::Sweep, &[("psk2", 9), ("psk4", 6), ("psk8", 4), ("psk16", 3)], false);
    let mut random = Random::seed_from_u64(2);
    for trial in 0..1500 {
        let Some(constellation) = awkward_constellation(&mut random) else { continue };
        let mut search = Search::new(&constellation);
        for length in (1..=4).cycle().take(24) {
            let y = awkward_block(&mut random, &constellation, length);
            let mut best = |method| metric(&constellation, search.detect(method, &y, &mut ()), &y);
            let (found, truth) = (best(Method::Sweep), best(Method::Brute));
            assert!(
                (found - truth).abs() <= 1e-11 * truth,
                "{trial} {:?} {y:?}: {found} against {truth}",
                constellation.points()
            );
        }
    }
}

const SQUARE: [(&str, usize); 8] = [
    ("pam2", 9),
    ("pam4", 6),
    ("pam8", 5),
    ("pam16", 4),
    ("qam4", 6),
    ("qam16", 4),
    ("qam64", 2),
    ("qam256", 2),
];

#[test]
fn the_line_search_is_exact() {
    assert_exact(Method::Line, &SQUARE[..4], true);
}

#[test]
fn the_sweep_is_exact() {
    assert_exact(Method::Sweep, &SQUARE, false);
    assert_exact(Method::Sweep, &[("hex16", 4), ("hex64", 2), ("hex256", 2)], false);
}

#[test]
fn the_vertex_search_is_exact() {
    assert_exact(Method::Polygons, &SQUARE, false);
}

#[test]
fn the_exact_searches_agree_on_blocks_too_long_for_brute_force() {
    let mut random = Random::seed_from_u64(2);
    for name in ["pam8", "pam16", "qam16", "qam64", "qam256"] {
        let constellation = named(name);
        let mut search = Search::new(constellation);
        for trial in 0..150 {
            let y = awkward_block(&mut random, constellation, 3 + trial % 12);
            let mut best = |method| metric(constellation, search.detect(method, &y, &mut ()), &y);
            let (sweep, polygons) = (best(Method::Sweep), best(Method::Polygons));
            assert!((sweep - polygons).abs() <= 1e-11 * sweep, "{name} {y:?}");
        }
    }
}

#[test]
fn the_sweep_finds_the_best_polygon_of_long_hexagonal_blocks() {
    let (mut random, code) = (Random::seed_from_u64(3), named("hex16"));
    let mut search = Search::new(code);
    for trial in 0..300 {
        let noise = [0.1, 0.3, 0.6][trial % 3];
        let sample = |_| code.points()[random.random_range(0..16)] + any_point(&mut random) * noise;
        let y: Vec<C64> = (0..5 + trial % 4).map(sample).collect();
        let regions =
            partition::regions(code, &y, &polygon::rectangle(c64(-9.0, -9.0), c64(9.0, 9.0)), usize::MAX);
        let truth = regions.unwrap().iter().map(|region| metric(code, &region.block, &y)).fold(0.0, f64::max);
        let found = metric(code, search.detect(Method::Sweep, &y, &mut ()), &y);
        assert!((found - truth).abs() <= 1e-11 * truth, "{y:?}");
    }
}

#[test]
fn tiles_keep_the_best_polygon_of_a_very_long_block() {
    let mut random = Random::seed_from_u64(5);
    let moved = |&point: &C64| point + any_point(&mut random) * 0.2;
    let lopsided: Vec<C64> = named("hex16").points()[..13].iter().map(moved).collect();
    let lopsided = Constellation::from_points(&lopsided).unwrap();
    let mut confined = 0;
    for trial in 0..24 {
        // Tiles serve between the noise that the discs can take and the noise that needs the whole sweep.
        let (code, noise) = ([named("hex16"), &lopsided][trial % 2], [0.2, 0.24, 0.28][trial % 3]);
        let sample =
            |_| code.points()[random.random_range(0..code.points().len())] + any_point(&mut random) * noise;
        let y: Vec<C64> = (0..32 + trial).map(sample).collect();
        let regions =
            partition::regions(code, &y, &polygon::rectangle(c64(-3.0, -3.0), c64(3.0, 3.0)), usize::MAX);
        let truth = regions.unwrap().iter().map(|region| metric(code, &region.block, &y)).fold(0.0, f64::max);
        let mut trace = Trace::new(100_000);
        let found = metric(code, Search::new(code).detect(Method::Sweep, &y, &mut trace), &y);
        assert!((found - truth).abs() <= 1e-11 * truth, "{y:?}");
        confined +=
            usize::from(trace.steps.iter().filter(|step| matches!(step, Step::Disc { .. })).count() == 1);
    }
    assert!(confined >= 12, "{confined}");
}

#[test]
fn a_search_that_rests_and_resumes_ends_as_one_that_does_not() {
    let mut random = Random::seed_from_u64(4);
    for (name, method) in [("hex64", Method::Sweep), ("hex16", Method::Rays(30)), ("qam64", Method::Sweep)] {
        let code = named(name);
        let (mut whole, mut rationed) = (Search::new(code), Search::new(code).rationed(0));
        // The quieter blocks keep the sweep to its discs.
        let mut rests = [0; 3];
        for (rests, noise) in rests.iter_mut().zip([3.0, 0.1, 0.05]) {
            for _ in 0..20 {
                let y: Vec<C64> = (0..12)
                    .map(|_| {
                        code.point(code.nearest(any_point(&mut random) * 4.0))
                            + any_point(&mut random) * noise
                    })
                    .collect();
                let mut found = rationed.find(method, &y, None).to_vec();
                while !rationed.is_finished() {
                    found = rationed.resume(method, None).to_vec();
                    *rests += 1;
                }
                assert_eq!(found, whole.find(method, &y, None));
                assert_eq!((rationed.scored(), whole.is_finished()), (whole.scored(), true));
            }
        }
        assert!(rests.iter().all(|&rests| rests > 0), "{name}: {rests:?}");
    }
}

#[test]
fn samples_at_the_ends_of_the_number_range_give_the_same_block() {
    let mut search = Search::new(named("qam16"));
    let expected = search.detect(Method::Brute, &FIG_2, &mut ()).to_vec();
    for scale in [1e-310, 1e-200, 1e200, 1e308] {
        for method in [Method::Sweep, Method::Polygons, Method::Brute] {
            assert_eq!(search.detect(method, &FIG_2.map(|z| z * scale), &mut ()), expected);
        }
    }
}

#[test]
fn figure_2_has_54_probes_and_28_blocks() {
    let qam = named("qam16");
    let mut trace = Trace::new(1000);
    let best: Vec<C64> =
        Search::new(qam).detect(Method::Polygons, &FIG_2, &mut trace).iter().map(|&x| qam.point(x)).collect();
    assert_eq!(best, [c64(1.0, 1.0), c64(3.0, -1.0), c64(3.0, -3.0)]);
    let block_of =
        |step: &Step| if let Step::Score { block, .. } = step { Some(block.clone()) } else { None };
    let blocks: std::collections::BTreeSet<_> = trace.steps.iter().filter_map(block_of).collect();
    assert_eq!((trace.steps.len(), blocks.len()), (54, 28));
}

#[test]
fn the_baselines_try_as_many_blocks_as_table_1_says() {
    for (name, length, qbr, grid) in
        [("pam8", 3, 128, 174), ("pam8", 7, 32768, 1094), ("qam16", 3, 108, 88), ("qam16", 7, 8748, 440)]
    {
        let mut search = Search::new(named(name));
        for (method, expected) in [(Method::Qbr, qbr), (Method::Grid, grid)] {
            search.detect(method, &vec![c64(1.0, 0.3); length], &mut ());
            assert_eq!(search.scored(), expected, "{name} {method:?}");
        }
    }
}

#[test]
fn the_best_lambda_obeys_theorems_1_and_2() {
    let mut random = Random::seed_from_u64(3);
    for name in ["pam4", "qam16"] {
        let constellation = named(name);
        let mut search = Search::new(constellation);
        for _ in 0..500 {
            let y: Vec<C64> = (0..3).map(|_| any_point(&mut random).powu(3)).collect();
            let lambda = best_lambda(constellation, search.detect(Method::Brute, &y, &mut ()), &y);
            assert!(y.iter().all(|z| (lambda * z).re.abs() <= coordinate_bound(constellation, 3) + 1e-9));
        }
    }
}

#[test]
fn each_reported_block_is_the_rounding_at_its_lambda() {
    let cases = [
        ("qam16", Method::Sweep),
        ("qam16", Method::Lines(4)),
        ("pam8", Method::Lines(1)),
        ("hex16", Method::Rays(12)),
    ];
    for (name, method) in cases {
        let (constellation, mut trace) = (named(name), Trace::new(10_000));
        let y = FIG_2.map(|z| z * 37.0);
        Search::new(constellation).detect(method, &y, &mut trace);
        assert!(trace.steps.len() > 5);
        for step in &trace.steps {
            if let Step::Score { lambda, block, .. } = step {
                // Where two boundaries are crossed at once, λ is on both and either side is nearest.
                for ((nearest, &reported), sample) in round(constellation, *lambda, &y).zip(block).zip(y) {
                    let distance = |symbol| (constellation.point(symbol) - lambda * sample).norm_sqr();
                    assert!(distance(reported) < distance(nearest) + 1e-7, "{name} {method:?}");
                }
            }
        }
    }
}

#[test]
fn the_polygons_tile_the_frame() {
    let mut random = Random::seed_from_u64(4);
    let frame = polygon::rectangle(c64(-5.0, -4.0), c64(5.0, 4.0));
    for name in ["pam8", "qam16", "hex16"] {
        let constellation = named(name);
        let turned = |degrees: f64| vec![C64::ONE, cis(degrees.to_radians()), C64::ZERO];
        for y in [turned(0.0), turned(1e-9), turned(45.0), (0..4).map(|_| any_point(&mut random)).collect()] {
            let regions = partition::regions(constellation, &y, &frame, 10_000).unwrap();
            assert!(
                (regions.iter().map(|r| polygon::area(&r.corners)).sum::<f64>() - 80.0).abs() < 1e-6,
                "{name} {y:?}"
            );
            for region in regions.iter().filter(|region| polygon::area(&region.corners) > 1e-6) {
                assert_eq!(
                    round(constellation, polygon::middle(&region.corners), &y).collect::<Vec<_>>(),
                    region.block
                );
            }
        }
    }
}

fn all_blocks(size: usize, length: u32) -> impl Iterator<Item = Vec<Symbol>> {
    (0..size.pow(length)).map(move |n| (0..length).map(|t| (n / size.pow(t) % size) as Symbol).collect())
}

#[test]
fn the_floors_match_enumeration_and_the_known_values() {
    for (name, length) in
        [("pam4", 3), ("pam16", 3), ("qam16", 3), ("qam64", 2), ("hex16", 1), ("hex16", 4), ("hex64", 2)]
    {
        let (rule, size) = (Representatives::new(named(name)), named(name).points().len());
        let lost = all_blocks(size, length).filter(|block| !rule.includes(block)).count();
        assert_eq!(rule.floor(length as usize), lost as f64 / size.pow(length) as f64, "{name}");
    }
    let floor = |name| Representatives::new(named(name)).floor(3);
    assert_eq!([floor("qam16"), floor("pam8")], [3.0 / 64.0; 2]);
    assert_eq!([floor("hex64"), floor("hex256")], [183.0 / 64f64.powi(3), 921.0 / 256f64.powi(3)]);
    assert_eq!(all_blocks(16, 3).filter(|block| multiples(named("hex16"), block).len() > 1).count(), 88);
}

#[test]
fn parity_removes_every_ambiguity() {
    for data in (1..=3).flat_map(|length| all_blocks(16, length)) {
        let block = [&[parity::pilot(data.iter().copied())], &data[..]].concat();
        let valid =
            multiples(parity::qam16(), &block).iter().filter(|(_, rival)| parity::is_valid(rival)).count();
        assert_eq!(valid, 1, "{block:?}");
    }
}

#[test]
fn the_parity_receiver_decodes_clean_blocks_and_always_returns_a_valid_one() {
    let (mut random, mut search) = (Random::seed_from_u64(5), ParitySearch::default());
    for trial in 0..800 {
        let data: Vec<Symbol> = (0..1 + trial % 9).map(|_| random.random_range(0..16)).collect();
        let block = [&[parity::pilot(data.iter().copied())], &data[..]].concat();
        let gain = any_point(&mut random);
        let y: Vec<C64> = block.iter().map(|&x| parity::qam16().point(x) * gain).collect();
        assert_eq!(search.detect(&y, &mut ()), block);
        assert!(parity::is_valid(
            search.detect(&awkward_block(&mut random, parity::qam16(), block.len()), &mut ())
        ));
    }
}

#[test]
fn the_exact_parity_search_matches_brute_force() {
    let (mut random, mut search, qam) = (Random::seed_from_u64(7), ParitySearch::default(), parity::qam16());
    let mut improved = 0;
    for trial in 0..600 {
        let y = awkward_block(&mut random, qam, if trial < 20 { 6 } else { 2 + trial % 4 });
        let found = search.exact(&y, &mut ()).to_vec();
        let (own, best) = (metric(qam, &found, &y), metric(qam, search.exhaust(&y, &mut ()), &y));
        assert!(parity::is_valid(&found) && own >= best * (1.0 - 1e-9), "{y:?}");
        improved += u32::from(metric(qam, search.detect(&y, &mut ()), &y) < own * (1.0 - 1e-9));
    }
    assert!(improved > 0);
}

#[test]
fn rays_miss_the_best_block_only_now_and_then() {
    let (mut random, hex) = (Random::seed_from_u64(6), named("hex16"));
    let mut search = Search::new(hex);
    let mut misses = |rays| {
        let mut missed = |_: &usize| {
            let y: Vec<C64> = (0..3).map(|_| any_point(&mut random)).collect();
            let mut best = |method| metric(hex, search.detect(method, &y, &mut ()), &y);
            best(Method::Rays(rays)) < best(Method::Brute) * (1.0 - 1e-9)
        };
        (0..1000).filter(&mut missed).count()
    };
    let (few, usual, many) = (misses(3), misses(12), misses(200));
    assert!(few > 3 * usual && (20..120).contains(&usual) && many < usual / 2, "{few} {usual} {many}");
}

#[test]
fn the_sweep_equals_the_vertex_search_on_long_noisy_blocks() {
    let mut random = Random::seed_from_u64(77);
    for round in 0..600 {
        let constellation = named(["qam16", "pam8", "qam64"][round % 3]);
        let y = awkward_block(&mut random, constellation, 4 + round % 7);
        let [swept, probed] = [Method::Sweep, Method::Polygons]
            .map(|method| metric(constellation, Search::new(constellation).detect(method, &y, &mut ()), &y));
        assert!(swept >= probed * (1.0 - 1e-9), "{y:?}");
    }
}

#[test]
fn brute_force_scores_every_block_alike_whether_or_not_it_is_watched() {
    let mut random = Random::seed_from_u64(71);
    for trial in 0..300 {
        let (code, length) = (named(["pam4", "psk8", "qam16", "hex16"][trial % 4]), 1 + trial % 3);
        let (y, mut search) = (awkward_block(&mut random, code, length), Search::new(code));
        let watched = (search.find(Method::Brute, &y, Some(&mut Trace::new(1))).to_vec(), search.scored());
        assert_eq!((search.find(Method::Brute, &y, None).to_vec(), search.scored()), watched, "{y:?}");
    }
}

#[test]
fn the_unwatched_search_of_short_blocks_is_exact() {
    let mut random = Random::seed_from_u64(3);
    for (name, longest) in [("qam16", 4), ("qam64", 3), ("qam256", 2)] {
        let (constellation, mut search) = (named(name), Search::new(named(name)));
        for trial in 0..1500 {
            let y = awkward_block(&mut random, constellation, 2 + trial % (longest - 1));
            let mut best = |method| metric(constellation, search.find(method, &y, None), &y);
            let (found, truth) = (best(Method::Sweep), best(Method::Brute));
            assert!((found - truth).abs() <= 1e-11 * truth, "{name} {y:?}: {found} against {truth}");
        }
    }
}

#[test]
fn the_bounds_of_the_theorems_change_no_decision() {
    let mut random = Random::seed_from_u64(4);
    for (name, method) in [("pam8", Method::Line), ("pam8", Method::Polygons), ("qam16", Method::Polygons)] {
        let constellation = named(name);
        let (mut bounded, mut unbounded) =
            (Search::new(constellation), Search::new(constellation).unbounded());
        let mut more = 0;
        for _ in 0..300 {
            let mut y: Vec<C64> = (0..4).map(|_| any_point(&mut random)).collect();
            y.iter_mut().filter(|_| method == Method::Line).for_each(|z| z.im = 0.0);
            assert_eq!(bounded.detect(method, &y, &mut ()), unbounded.detect(method, &y, &mut ()));
            more += unbounded.scored() - bounded.scored();
        }
        assert!(more > 300, "{name}");
    }
}
