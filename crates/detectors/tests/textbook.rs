//! The textbook receivers against brute force and known values.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use voronoi_detectors::complex::dot;
use voronoi_detectors::convolutional::{Code, Decoder, End};
use voronoi_detectors::posterior::Posterior;
use voronoi_detectors::sphere::linear::{Equaliser, Rule, Singular};
use voronoi_detectors::sphere::{self, Method, Ordering};
use voronoi_detectors::{C64, Constellation, c64};

fn uniform(random: &mut Xoshiro256PlusPlus) -> f64 {
    (random.next_u64() >> 11) as f64 / (1u64 << 52) as f64 - 1.0
}

fn points(random: &mut Xoshiro256PlusPlus, count: usize) -> Vec<C64> {
    (0..count).map(|_| c64(uniform(random), uniform(random))).collect()
}

#[test]
fn viterbi_finds_the_nearest_sequence() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let codes: [&[usize]; 8] = [
        &[1, 1],
        &[3, 1],
        &[7, 5],
        &[6, 5],
        &[0o23, 0o35],
        &[0o13, 0o15, 0o17],
        &[0o171, 0o133],
        &[0o463, 0o535, 0o733, 0o5],
    ];
    for (code, end) in
        codes.iter().flat_map(|code| [End::Best, End::Zero].map(|end| (Code::new(code).unwrap(), end)))
    {
        let mut decoder = Decoder::new(&code);
        for length in 1..=10 {
            let y: Vec<f64> = (0..length * code.outputs()).map(|_| 2.0 * uniform(&mut random)).collect();
            let distance =
                |inputs: &[u8]| code.modulate(inputs).zip(&y).map(|(x, y)| (x - y).powi(2)).sum::<f64>();
            let all = (0..1 << length)
                .map(|number| (0..length).map(|place| (number >> place & 1) as u8).collect::<Vec<_>>());
            let allowed = all.filter(|inputs| end == End::Best || code.walk(inputs).last().unwrap().0 == 0);
            let least = allowed.map(|inputs| distance(&inputs)).fold(f64::MAX, f64::min);
            assert!((distance(decoder.decode(&y, end, &mut ())) - least).abs() < 1e-9, "{code:?}");
        }
    }
}

#[test]
fn distances_are_those_of_the_tables() {
    for (generators, free) in
        [([7, 5], 5), ([0o15, 0o17], 6), ([0o23, 0o35], 7), ([0o171, 0o133], 10), ([0o561, 0o753], 12)]
    {
        let code = Code::new(&generators).unwrap();
        let (weight, inputs) = code.lightest_detour();
        assert_eq!(
            (weight, code.modulate(&inputs).filter(|&level| level < 0.0).count()),
            (free, free as usize)
        );
    }
    let wrong_bits = |generators: [usize; 2]| {
        Some(
            Code::new(&generators)
                .unwrap()
                .spectrum(14)?
                .iter()
                .map(|detours| detours.wrong_bits)
                .collect::<Vec<_>>(),
        )
    };
    assert_eq!(wrong_bits([7, 5]).unwrap()[4..9], [0.0, 1.0, 4.0, 12.0, 32.0]);
    assert_eq!(wrong_bits([0o171, 0o133]).unwrap()[10..], [36.0, 0.0, 211.0, 0.0, 1404.0]);
    assert_eq!(wrong_bits([6, 5]), None);
    assert!(wrong_bits([6, 2]).is_some() && wrong_bits([6, 3]).is_none());
}

#[test]
fn map_regions_hold_exactly_what_map_decides() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for round in 0..60 {
        let mut own = points(&mut random, 2 + round % 12);
        own.iter_mut().filter(|_| round % 3 == 0).for_each(|point| point.im = 0.0);
        let priors: Vec<f64> = (0..own.len())
            .map(|k| if k == 1 && round % 4 == 0 { 0.0 } else { (3.0 * uniform(&mut random)).exp() })
            .collect();
        let (posterior, noise) = (
            Posterior::new(&Constellation::from_points(&own).unwrap(), &priors),
            (3.0 * uniform(&mut random) - 2.0).exp(),
        );
        let diagram = posterior.diagram(noise);
        for y in points(&mut random, 100).into_iter().map(|y| y * 3.0) {
            let score = |k: usize| priors[k].ln() - (y - own[k]).norm_sqr() / noise;
            let best = (0..own.len()).max_by(|&a, &b| score(a).total_cmp(&score(b))).unwrap();
            assert_eq!(usize::from(posterior.decide(y, noise)), best);
            for k in (0..own.len()).filter(|&k| !diagram.walls(k).is_empty()) {
                assert_eq!(diagram.walls(k).iter().all(|wall| dot(wall.normal, y) <= wall.offset), k == best);
            }
        }
    }
}

#[test]
fn k_best_runs_from_nulling_to_the_closest_point() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for ordering in [Ordering::None, Ordering::Sorted].repeat(50) {
        let mut decoder = sphere::Decoder::new(Constellation::named("qam16").unwrap(), ordering, 1_000_000);
        let y: Vec<C64> = points(&mut random, 3).into_iter().map(|y| y * 4.0).collect();
        decoder.load(&points(&mut random, 9), &y);
        for (k, method) in [(1, Method::Nulling), (1024, Method::Brute)] {
            decoder.search(method, &mut ());
            let expected: Vec<C64> = decoder.decision().collect();
            decoder.search_k_best(k, &mut ());
            assert_eq!(decoder.decision().collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn equalisers_undo_a_channel_of_any_scale_and_know_a_singular_one() {
    let (mut random, qam) = (Xoshiro256PlusPlus::seed_from_u64(4), Constellation::named("qam64").unwrap());
    let mut equaliser = Equaliser::new(qam);
    for scale in [1e-120, 1.0, 1e120] {
        let h: Vec<C64> = points(&mut random, 20).into_iter().map(|gain| gain * scale).collect();
        let x = [7, 60, 33, 12].map(|symbol| qam.point(symbol));
        let y: Vec<C64> =
            (0..5).map(|row| (0..4).map(|column| h[column * 5 + row] * x[column]).sum()).collect();
        for rule in [Rule::ZeroForcing, Rule::Mmse(1e-9 * scale * scale), Rule::MmseSic(1e-9 * scale * scale)]
        {
            assert_eq!(equaliser.detect(rule, &h, &y, &mut ()).unwrap(), x);
        }
        let twice: Vec<C64> =
            h[..5].iter().copied().chain(h[..5].iter().map(|gain| gain * c64(0.3, 0.7))).collect();
        assert_eq!(equaliser.detect(Rule::ZeroForcing, &twice, &y, &mut ()), Err(Singular));
        assert!(equaliser.detect(Rule::Mmse(0.1 * scale * scale), &twice, &y, &mut ()).is_ok());
    }
}
