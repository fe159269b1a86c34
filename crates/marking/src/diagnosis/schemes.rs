//! Schemes that no lab has, which a user's curve may be of with no mistake.

use super::causes::Claim;
use super::fit::Expected;
use super::hypothesis::Hypothesis;
use super::points::Point;
use super::sieve::Tested;
use voronoi_experiments::settings::{Lab, Settings, Signalling};
use voronoi_experiments::theory::coherent::Noise;
use voronoi_tables::names::words;

/// How the words for them end, as `bfsk` does.
const ENDINGS: &str = "fsk ook dpsk dbpsk dqpsk gmsk ppm alamouti stbc mrc egc diversity rician nakagami \
                       hamming golay bch ldpc turbo repetition";

/// The word of a curve's name for a scheme that the lab does not have.
pub(super) fn named(lab: &Lab, name: &str) -> Option<String> {
    let has = |ending: &str| {
        let mut choices = lab.params().flat_map(|row| row.choices());
        choices.any(|choice| choice.0.contains(ending))
    };
    let is_other = |word: &String| {
        let word = word.trim_end_matches(|c: char| c.is_ascii_digit());
        ENDINGS.split(' ').any(|ending| word.ends_with(ending) && !has(ending))
    };
    words(name).into_iter().find(is_other)
}

fn bpsk(ebn0: f64, fading: bool) -> f64 {
    Noise { power: 1.0, fading }.beyond(ebn0.sqrt())
}

/// BPSK in Rayleigh fading with two branches, each of this Eb/N0.
fn combined(ebn0: f64) -> f64 {
    let one = bpsk(ebn0, true);
    one.powi(2) * (3.0 - 2.0 * one)
}

/// Its name, and its bit error rate at an Eb/N0.
type Scheme = (&'static str, fn(f64) -> f64);

const STEADY: &[Scheme] = &[
    ("the scheme were coherent FSK or OOK", |ebn0| bpsk(ebn0 / 2.0, false)),
    ("the scheme were DPSK", |ebn0| 0.5 * libm::exp(-ebn0)),
    ("the scheme were noncoherent FSK", |ebn0| 0.5 * libm::exp(-ebn0 / 2.0)),
];
const FADING: &[Scheme] = &[
    ("the scheme were coherent FSK or OOK", |ebn0| bpsk(ebn0 / 2.0, true)),
    ("the scheme were DPSK", |ebn0| 0.5 / (1.0 + ebn0)),
    ("the scheme were noncoherent FSK", |ebn0| 1.0 / (2.0 + ebn0)),
    ("two antennas were combined", combined),
    ("the scheme were Alamouti’s", |ebn0| combined(ebn0 / 2.0)),
];

/// The textbook's binary schemes, where our `plain` curve is that of BPSK. `point` is one of its points.
pub(super) fn suspects(plain: &Tested, points: &[Point], point: &Settings) -> Vec<Tested> {
    let Signalling { has_complex_fades, .. } = (point.lab().signalling)(point);
    let ebn0 = |point: &Point| libm::pow(10.0, point.x / 10.0);
    let is_bpsk = points.iter().zip(&plain.rates).all(|(point, ours)| {
        ours.is_some_and(|ours| (ours.rate - bpsk(ebn0(point), has_complex_fades)).abs() <= 1e-3 * ours.rate)
    });
    if !is_bpsk {
        return Vec::new();
    }
    let tested = |&(premise, rate): &Scheme| {
        let each = points.iter().zip(&plain.rates);
        let rates =
            each.map(|(point, ours)| Some(Expected { rate: rate(ebn0(point)), ..(*ours)? })).collect();
        let claims = vec![vec![Claim::innocent(premise.into(), "No lab has that scheme.")]];
        Tested::new(Hypothesis { claims, ..plain.hypothesis.clone() }, rates, points)
    };
    if has_complex_fades { FADING } else { STEADY }.iter().map(tested).collect()
}
