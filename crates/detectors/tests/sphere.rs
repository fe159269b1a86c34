//! The closest point searches against a brute force that knows nothing of QR.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::sphere::{Decoder, Ending, Method, Ordering, Step, Thresholds, metric};
use voronoi_detectors::{C64, Constellation, Trace, c64};

const ORDERINGS: [Ordering; 3] = [Ordering::None, Ordering::Norm, Ordering::Sorted];

struct Problem {
    constellation: &'static Constellation,
    h: Vec<C64>,
    y: Vec<C64>,
}

impl Problem {
    /// A small problem, whose channel is bad in one of several ways unless `kind` is 0.
    fn random(random: &mut Xoshiro256PlusPlus, kind: u32) -> Self {
        let (name, most) =
            [("pam2", 6), ("pam4", 4), ("pam16", 2), ("qam4", 4), ("qam16", 2)][random.random_range(0..5)];
        let constellation = Constellation::named(name).unwrap();
        let tx = random.random_range(1..=most);
        let rx = if kind == 1 { random.random_range(1..=tx) } else { tx + random.random_range(0..3) };
        let imaginary = if constellation.is_real() { 0.0 } else { 1.0 };
        let mut entry = || c64(random.random_range(-1.0..1.0), imaginary * random.random_range(-1.0..1.0));
        let mut h: Vec<C64> = (0..tx * rx).map(|_| entry()).collect();
        let noise: Vec<C64> = (0..rx).map(|_| entry()).collect();
        for row in 0..rx {
            let last = h[(tx - 1) * rx + row];
            match kind {
                2 => h[row] = C64::ZERO,
                3 => h[row] = last,
                4 => h[row] = last + h[row] * 1e-9,
                5 => h[row] *= 2f64.powi(30),
                6 => h.iter_mut().for_each(|z| *z = c64((2.0 * z.re).round() / 2.0, z.im.round())),
                _ => {}
            }
        }
        let x: Vec<C64> = (0..tx)
            .map(|_| constellation.points()[random.random_range(0..constellation.points().len())])
            .collect();
        let loudness = match kind {
            6 | 7 => 0.0,
            8 => 1e3,
            _ => 0.7,
        };
        let mut y: Vec<C64> = (0..rx)
            .map(|row| (0..tx).map(|k| h[k * rx + row] * x[k]).sum::<C64>() + noise[row] * loudness)
            .collect();
        let scale = if kind == 9 { [1e-120, 1e120][random.random_range(0..2)] } else { 1.0 };
        h.iter_mut().chain(&mut y).for_each(|z| *z *= scale);
        Self { constellation, h, y }
    }

    fn least_metric(&self) -> f64 {
        let (points, tx) = (self.constellation.points(), (self.h.len() / self.y.len()) as u32);
        let x = |number: usize| {
            (0..tx).map(|k| points[number / points.len().pow(k) % points.len()]).collect::<Vec<_>>()
        };
        (0..points.len().pow(tx)).map(|number| metric(&self.h, &self.y, &x(number))).fold(f64::MAX, f64::min)
    }

    fn energy(&self) -> f64 {
        self.y.iter().map(C64::norm_sqr).sum()
    }

    fn is_closest(&self, x: &[C64], least: f64) -> bool {
        let slack = 1e-9 * least + 1e-24 * self.energy() + 1e-15 * (least * self.energy().min(1e100)).sqrt();
        metric(&self.h, &self.y, x) <= least + slack
    }

    fn solve(&self, method: Method, ordering: Ordering, trace: &mut Trace<Step>) -> (Vec<C64>, Ending) {
        let mut decoder = Decoder::new(self.constellation, ordering, 50_000);
        decoder.load(&self.h, &self.y);
        let ending = decoder.search(method, trace);
        let x: Vec<C64> = decoder.decision().collect();
        assert!(
            x.iter().all(|&point| self.constellation.symbol_at(point).is_some()),
            "{method:?} gave {x:?}"
        );
        (x, ending)
    }
}

#[test]
fn the_exact_searches_find_the_closest_point_on_any_channel() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut probabilistic_ends = 0;
    for round in 0..900 {
        let problem = Problem::random(&mut random, round % 10);
        let (least, ordering) = (problem.least_metric(), ORDERINGS[round as usize % 3]);
        let radius = problem.energy() * [0.0, 1e-4, 10.0][random.random_range(0..3)];
        for method in [
            Method::SchnorrEuchner(radius),
            Method::FinckePohst(radius),
            Method::Brute,
            Method::Probabilistic,
        ] {
            let (x, ending) = problem.solve(method, ordering, &mut Trace::new(0));
            probabilistic_ends += u32::from(method == Method::Probabilistic && ending == Ending::Complete);
            let excused = ending == Ending::Capped && method == Method::Probabilistic;
            assert!(
                excused || ending == Ending::Complete && problem.is_closest(&x, least),
                "{method:?} in round {round}"
            );
        }
    }
    assert!(probabilistic_ends > 500);
}

#[test]
fn the_probabilistic_search_ends_on_the_closest_point_where_columns_are_dependent() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    // Too few receivers, a column of zeros, and two equal columns.
    for round in 0..900 {
        let problem = Problem::random(&mut random, 1 + round % 3);
        let ordering = ORDERINGS[round as usize / 3 % 3];
        let (x, ending) = problem.solve(Method::Probabilistic, ordering, &mut Trace::new(0));
        assert!(
            ending == Ending::Complete && problem.is_closest(&x, problem.least_metric()),
            "round {round}"
        );
    }
}

#[test]
fn lll_is_exact_whenever_its_point_needs_no_clamping() {
    let (mut random, mut inside, mut spoiled) = (Xoshiro256PlusPlus::seed_from_u64(2), 0, 0);
    for round in 0..1000 {
        let (problem, mut trace) = (Problem::random(&mut random, round % 10), Trace::new(0x10000));
        let (x, ending) = problem.solve(Method::Lll, ORDERINGS[round as usize % 3], &mut trace);
        assert!(round % 10 != 2 || ending == Ending::Dependent);
        if let (Some(Step::Unclamped(levels)), Ending::Complete, 0 | 7 | 9) =
            (trace.steps.last(), ending, round % 10)
        {
            let closest = problem.is_closest(&x, problem.least_metric());
            let fits = levels.iter().all(|level| level.abs() <= problem.constellation.axis().unwrap().peak());
            assert!(closest || !fits, "round {round}");
            inside += u32::from(fits);
            spoiled += u32::from(!closest);
        }
    }
    assert!(inside > 200 && spoiled > 0);
}

#[test]
fn the_layered_search_runs_from_nulling_to_exact() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let layers =
        |limit| Method::Layered(Thresholds { reliable: limit, weak: limit, good_enough: 0.0, radius: 1e9 });
    for _ in 0..200 {
        let problem = Problem::random(&mut random, 0);
        let solve = |method| problem.solve(method, Ordering::Norm, &mut Trace::new(0)).0;
        assert_eq!(solve(layers(0.0)), solve(Method::Nulling));
        assert_eq!(solve(layers(1e9)), solve(Method::Brute));
    }
}

#[test]
fn a_capped_search_says_so_and_still_gives_a_point() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    let mut entries = |count| {
        (0..count)
            .map(|_| c64(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0)))
            .collect::<Vec<_>>()
    };
    let y = entries(32).iter().map(|z| z * 100.0).collect();
    let problem = Problem { constellation: Constellation::named("qam16").unwrap(), h: entries(32 * 32), y };
    for method in [Method::SchnorrEuchner(1.0), Method::FinckePohst(1.0), Method::Probabilistic] {
        assert_eq!(problem.solve(method, Ordering::Sorted, &mut Trace::new(0)).1, Ending::Capped);
    }
}

#[test]
fn a_search_that_expects_no_noise_still_ends_soon() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    for _ in 0..300 {
        let Problem { constellation, h, y } = Problem::random(&mut random, 0);
        let mut decoder = Decoder::new(constellation, Ordering::Sorted, 1_000_000);
        decoder.load(&h, &y);
        let [plain, none, little] = [f64::INFINITY, 0.0, 1e-300].map(|likely| {
            decoder.search(Method::SchnorrEuchner(likely), &mut ());
            (decoder.effort().nodes, decoder.decision().collect::<Vec<_>>())
        });
        for (nodes, decision) in [none, little] {
            assert!(decision == plain.1 && nodes <= 12 * plain.0, "{nodes} against {}", plain.0);
        }
    }
}

#[test]
fn soft_bits_are_those_of_brute_force_from_any_start() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(11);
    for round in 0..1500 {
        let Problem { constellation, h, y } = Problem::random(&mut random, round % 10);
        let (size, tx, bits) =
            (constellation.points().len(), h.len() / y.len(), constellation.bits() as usize);
        let labels = GrayLabels::of(constellation).unwrap();
        let symbols = |number: usize| (0..tx).map(move |k| (number / size.pow(k as u32) % size) as u8);
        let points = |number| symbols(number).map(|symbol| constellation.point(symbol)).collect::<Vec<_>>();
        let mut least = vec![[f64::INFINITY; 2]; tx * bits];
        for number in 0..size.pow(tx as u32) {
            let own = metric(&h, &y, &points(number));
            let label = |symbol| (0..bits).rev().map(move |shift| (symbol, shift));
            for (sides, (symbol, shift)) in least.iter_mut().zip(symbols(number).flat_map(label)) {
                let side = &mut sides[usize::from(labels.label(symbol) >> shift & 1)];
                *side = side.min(own);
            }
        }
        let n0 = y.iter().chain(&h).map(C64::norm_sqr).sum::<f64>().max(1e-300);
        let (mut decoder, mut llr) =
            (Decoder::new(constellation, ORDERINGS[round as usize % 3], u64::MAX), vec![]);
        decoder.load(&h, &y);
        let start = points(random.random_range(0..size.pow(tx as u32)));
        assert_eq!(decoder.soft_bits(&start, n0, &mut llr), Ending::Complete);
        assert_eq!(llr.len(), least.len());
        for (ours, [zero, one]) in llr.iter().zip(least) {
            let slack = 1e-11 * zero.max(one) / n0 + 1e-13 * (zero.max(one) / n0).sqrt() + 1e-24;
            assert!((ours - (one - zero) / n0).abs() <= slack, "round {round}: {ours}, {zero}, {one}, {n0}");
        }
    }
}

#[test]
fn a_capped_soft_search_says_so_and_has_a_value_for_every_bit() {
    let (qam, mut llr) = (Constellation::named("qam64").unwrap(), Vec::new());
    let h: Vec<C64> = (0..36).map(|k| c64(f64::from(k * k).sin(), f64::from(k * k).cos())).collect();
    let mut decoder = Decoder::new(qam, Ordering::Sorted, 150);
    decoder.load(&h, &h[..6]);
    assert_eq!(decoder.soft_bits(&[c64(1.0, 1.0); 6], 1.0, &mut llr), Ending::Capped);
    assert!(llr.len() == 36 && llr.iter().all(|ratio| ratio.is_finite()) && decoder.effort().nodes == 150);
}
