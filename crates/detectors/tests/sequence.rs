//! The sequence detectors against their definitions, written out directly.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use std::f64::consts::TAU;
use voronoi_detectors::complex::{abs, cis};
use voronoi_detectors::sequence::{BlockDetector, Metric, Receiver, Scheme, Viterbi, ln_bessel_i0};
use voronoi_detectors::{C64, c64};

const TAPS: [f64; 3] = [0.785_410, 0.6, 0.114_590];

fn scheme(name: &str) -> &'static Scheme {
    Scheme::named(name).unwrap()
}

fn echoed(taps: &[f64], c: &[C64]) -> Vec<C64> {
    (0..c.len()).map(|n| (0..taps.len().min(n + 1)).map(|k| c[n - k] * taps[k]).sum()).collect()
}

/// Random inputs, and what is received for them.
fn frame(seed: u64, scheme: &Scheme, steps: usize, taps: &[f64], noise: f64) -> (Vec<u8>, Vec<C64>) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let inputs: Vec<u8> = (0..steps).map(|_| random.random_range(0..scheme.inputs() as u8)).collect();
    let clean = echoed(taps, &scheme.encode(&inputs).collect::<Vec<_>>());
    let mut part = || random.random_range(-1.0..1.0) * noise;
    let samples = clean.iter().map(|y| y + c64(part(), part())).collect();
    (inputs, samples)
}

fn detect(scheme: &'static Scheme, receiver: &Receiver, samples: &[C64], known: &[u8]) -> Vec<u8> {
    Viterbi::new(scheme, receiver.clone()).detect(samples, |step| known.get(step).copied(), &mut ()).to_vec()
}

/// The sum of a path's branch metrics, each worked out afresh from the paper's equation.
fn summed_metric(scheme: &Scheme, receiver: &Receiver, z: &[C64], inputs: &[u8]) -> f64 {
    let (c, f, width) = (scheme.encode(inputs).collect::<Vec<_>>(), &receiver.taps, scheme.symbols);
    let matched = receiver.metric == Metric::Ungerboeck;
    let y = if matched { c.clone() } else { echoed(f, &c) };
    let x =
        |n: usize| if matched { (0..f.len().min(z.len() - n)).map(|k| z[n + k] * f[k]).sum() } else { z[n] };
    let g = |lag: usize| (lag..f.len()).map(|k| f[k] * f[k - lag]).sum::<f64>();
    let branch = |n: usize| {
        let sum = |range: std::ops::Range<usize>| range.map(|k| x(k) * y[k].conj()).sum::<C64>();
        let (a, r) = (sum((n + width).saturating_sub(receiver.memory)..n), sum(n..n + width));
        let energy: f64 = y[n..n + width].iter().map(C64::norm_sqr).sum();
        match receiver.metric {
            Metric::Coherent => r.re - energy / 2.0,
            Metric::Magnitude => abs(a + r) - abs(a) - energy / 2.0,
            Metric::Bessel(noise) => {
                bessel(2.0 * abs(a + r) / noise) - bessel(2.0 * abs(a) / noise) - energy / noise
            }
            Metric::Correlation if width == 1 => (r * a.conj()).re,
            Metric::Correlation => (a + r).norm_sqr() - a.norm_sqr(),
            Metric::Raphaeli => (a + r).norm_sqr(),
            Metric::Ungerboeck => {
                let overlap: C64 = (1..f.len().min(n + 1)).map(|lag| c[n - lag] * g(lag)).sum();
                abs(a + r) - abs(a) - g(0) * energy / 2.0 - (c[n].conj() * overlap).re
            }
        }
    };
    (0..c.len()).step_by(width).map(branch).sum()
}

/// ln I₀ from its integral, by trapezia.
fn bessel(x: f64) -> f64 {
    x + ((0..96).map(|k| (x * ((TAU * f64::from(k) / 96.0).cos() - 1.0)).exp()).sum::<f64>() / 96.0).ln()
}

fn sequences(scheme: &Scheme, length: usize) -> impl Iterator<Item = Vec<u8>> {
    let count = scheme.inputs();
    (0..count.pow(length as u32))
        .map(move |number| (0..length).map(|k| (number / count.pow(k as u32) % count) as u8).collect())
}

#[test]
fn the_bessel_function_is_accurate_and_always_finite() {
    for x in (0..1000).map(|k| f64::from(k) / 10.0) {
        assert!((ln_bessel_i0(x) - bessel(x)).abs() <= 1e-10 * bessel(x) + 1e-15, "{x}");
    }
    assert!(ln_bessel_i0(1e300).is_finite());
}

#[test]
fn a_full_trellis_equals_exhaustive_search_for_every_metric() {
    use Metric::*;
    let cases: [(&str, Metric, usize, usize, usize, usize); 15] = [
        ("dqpsk", Magnitude, 4, 16, 1, 6),
        ("dqpsk", Correlation, 4, 16, 1, 6),
        ("dqpsk", Raphaeli, 4, 16, 1, 6),
        ("dbpsk", Bessel(0.5), 5, 8, 1, 8),
        ("dqam16", Magnitude, 2, 4, 1, 3),
        ("dqam16", Bessel(0.5), 2, 4, 1, 2),
        ("dqpsk", Magnitude, 3, 64, 3, 6),
        ("dqpsk", Ungerboeck, 4, 16, 3, 6),
        ("dqpsk", Coherent, 2, 16, 3, 6),
        ("coded-qpsk", Magnitude, 4, 64, 1, 6),
        ("coded-qpsk", Correlation, 5, 256, 1, 6),
        ("coded-qpsk-ri", Coherent, 2, 16, 1, 6),
        ("tcm-psk8", Magnitude, 2, 32, 1, 6),
        ("tcm-psk8-ri", Coherent, 2, 32, 1, 6),
        ("tcm-qam16", Coherent, 2, 8, 1, 4),
    ];
    for (name, metric, memory, states, taps, length) in cases {
        let (scheme, taps) = (scheme(name), if taps == 1 { vec![1.0] } else { TAPS.to_vec() });
        let receiver = Receiver { metric, memory, states, taps };
        for seed in 0..10 {
            let (inputs, samples) = frame(seed, scheme, length + 1, &receiver.taps, 1.2);
            let score = |path: &[u8]| summed_metric(scheme, &receiver, &samples, path);
            let best = sequences(scheme, length)
                .map(|rest| score(&[&inputs[..1], &rest].concat()))
                .fold(f64::MIN, f64::max);
            let found = score(&detect(scheme, &receiver, &samples, &inputs[..1]));
            assert!((found - best).abs() < 1e-9, "{name} {metric:?}: {found} against {best}");
        }
    }
}

#[test]
fn a_memory_of_two_is_differential_detection() {
    for name in ["dbpsk", "dqpsk", "dpsk8"] {
        let (scheme, size) = (scheme(name), scheme(name).inputs() as f64);
        let (inputs, samples) = frame(1, scheme, 2000, &[1.0], 1.0);
        let turns = |pair: &[C64]| {
            (voronoi_detectors::complex::arg(pair[1] * pair[0].conj()) / TAU * size).round().rem_euclid(size)
                as u8
        };
        let differential: Vec<u8> =
            inputs[..1].iter().copied().chain(samples.windows(2).map(turns)).collect();
        assert_ne!(differential, inputs);
        for (metric, states) in [(Metric::Magnitude, 1), (Metric::Bessel(0.3), 4), (Metric::Correlation, 16)]
        {
            assert_eq!(
                detect(
                    scheme,
                    &Receiver { metric, memory: 2, states, taps: vec![1.0] },
                    &samples,
                    &inputs[..1]
                ),
                differential
            );
        }
        assert_eq!(BlockDetector::new(scheme, 2).detect(&samples, &inputs[..1]), differential);
    }
}

#[test]
fn each_block_of_the_block_detector_is_the_best() {
    for (name, length) in [("dqpsk", 5), ("dpsk8", 3), ("dqam16", 3)] {
        let scheme = scheme(name);
        let (inputs, samples) = frame(2, scheme, 40, &[1.0], 0.6);
        let decided = BlockDetector::new(scheme, length).detect(&samples, &inputs[..1]).to_vec();
        for start in (1..40).step_by(length - 1) {
            let end = (start + length - 1).min(40);
            let score = |block: &[u8]| {
                let path = [&decided[..start], block].concat();
                let terms = scheme.encode(&path).zip(&samples).skip(start - 1);
                let (sum, energy) = terms.fold((C64::ZERO, 0.0), |(sum, energy), (c, x)| {
                    (sum + x * c.conj(), energy + c.norm_sqr())
                });
                abs(sum) - energy / 2.0
            };
            assert!(
                sequences(scheme, end - start)
                    .all(|block| score(&block) <= score(&decided[start..end]) + 1e-12)
            );
        }
    }
}

/// Every noncoherent receiver that makes sense for a scheme.
fn receivers(scheme: &Scheme, states: usize) -> Vec<Receiver> {
    let mut all = vec![(Metric::Magnitude, vec![1.0]), (Metric::Bessel(1e-3), vec![1.0])];
    all.extend(
        [Metric::Correlation, Metric::Raphaeli]
            .map(|metric| (metric, vec![1.0]))
            .into_iter()
            .filter(|_| scheme.is_psk()),
    );
    all.extend(
        [Metric::Magnitude, Metric::Ungerboeck]
            .map(|metric| (metric, TAPS.to_vec()))
            .into_iter()
            .filter(|_| scheme.symbols == 1),
    );
    all.into_iter().map(|(metric, taps)| Receiver { metric, memory: 6, states, taps }).collect()
}

#[test]
fn a_common_turn_changes_no_noncoherent_decision() {
    for scheme in Scheme::names().map(scheme) {
        for receiver in receivers(scheme, 8) {
            let (inputs, samples) = frame(3, scheme, 150, &receiver.taps, 0.6);
            let turned: Vec<C64> = samples.iter().map(|z| z * cis(2.3)).collect();
            let decide = |samples| detect(scheme, &receiver, samples, &inputs[..8]);
            assert_eq!(decide(&samples), decide(&turned));
        }
    }
}

#[test]
fn a_noiseless_frame_decodes_to_its_last_symbol() {
    for (name, states) in Scheme::names().flat_map(|name| [(name, 1), (name, 16)]) {
        let coherent = Receiver { metric: Metric::Coherent, memory: 2, states, taps: vec![1.0] };
        for receiver in receivers(scheme(name), states)
            .into_iter()
            .chain([coherent])
            .filter(|r| r.metric != Metric::Ungerboeck)
        {
            for steps in [1, 2, 3, 7, 33, 200] {
                let (inputs, samples) = frame(4, scheme(name), steps, &receiver.taps, 0.0);
                assert_eq!(
                    detect(scheme(name), &receiver, &samples, &inputs[..1]),
                    inputs,
                    "{name} {receiver:?}"
                );
            }
        }
    }
}

#[test]
fn the_labels_of_qam_with_pilots_are_gray() {
    let qam = scheme("pilot-qam16");
    let point = |input: u8| qam.encode(&[input]).next().unwrap();
    let pairs = (0..16).flat_map(|a| (0..a).map(move |b| (a, b)));
    let neighbours: Vec<_> = pairs.filter(|&(a, b)| (point(a) - point(b)).norm_sqr() < 0.41).collect();
    assert!(neighbours.len() == 24 && neighbours.iter().all(|&(a, b)| qam.wrong_bits(a, b) == 1));
}
