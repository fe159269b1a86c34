//! Frames of unknown phase as cases. For `coherent`, the samples come with their phase removed.

use super::channel::{Channel, Frame, Layout, PILOT};
use super::detector::Detector;
use super::table::Algorithm;
use crate::experiment::{Alphabet, Solution};
use crate::settings::case::Case;
use std::cell::RefCell;
use std::thread::LocalKey;
use voronoi_detectors::complex::abs;
use voronoi_detectors::sequence::{Receiver, Scheme, Step, Viterbi};
use voronoi_detectors::{C64, Observer};

/// The most nanoseconds, nominally, that one case may take.
const MOST_COST: f64 = 5e9;

/// A search, with the settings that it was made for.
type Kept<Search> = RefCell<Option<(String, Search)>>;

thread_local! {
    /// A search's tables take longer to make than a frame takes to decide, and a file's cases are alike.
    static DECIDING: Kept<Detector> = const { RefCell::new(None) };
    static SCORING: Kept<Viterbi> = const { RefCell::new(None) };
}

/// Does some `work` with the search that is kept for `key`, or else with a new one.
fn with_kept<Search, Outcome>(
    kept: &'static LocalKey<Kept<Search>>,
    key: &str,
    new: impl FnOnce() -> Search,
    work: impl FnOnce(&mut Search) -> Outcome,
) -> Outcome {
    kept.with_borrow_mut(|kept| {
        kept.take_if(|own| own.0 != key);
        work(&mut kept.get_or_insert_with(|| (key.into(), new())).1)
    })
}

pub(super) fn solve(
    case: &mut Case,
    scheme: &'static Scheme,
    algorithm: Algorithm,
) -> Result<Solution, String> {
    case.check()?;
    let y = case.list("y")?;
    let (steps, detector) = (y.len() / scheme.symbols, Detector::of(&case.settings, algorithm)?);
    if !y.len().is_multiple_of(scheme.symbols) {
        return Err(format!("y needs {} samples for each input, and has {}.", scheme.symbols, y.len()));
    } else if y.iter().any(|sample| sample.l1_norm() > 1e100) {
        return Err("y is too large: the points have unit mean energy.".into());
    } else if steps as f64 * detector.cost > MOST_COST {
        return Err(format!("This detector is limited to {:.0} inputs.", MOST_COST / detector.cost));
    }
    let mut inputs = known(case, scheme, steps)?;
    // A block is measured from the sample before it.
    inputs.resize(inputs.len().max(algorithm.is_blockwise().into()), 0);
    let layout = Layout { known: inputs.len(), counted: steps - inputs.len(), tail: 0 };
    inputs.resize(steps, PILOT);
    let channel = Channel::of(scheme, &case.settings, layout);
    let frame = Frame { inputs, sent: Vec::new(), phasors: vec![C64::ONE; y.len()], received: y };
    let key = format!("{} {}", case.settings.link(), algorithm.name());
    let x = with_kept(
        &DECIDING,
        &key,
        || detector,
        |detector| detector.detect(&channel, &frame, &mut ()).to_vec(),
    );
    let receiver = algorithm.receiver(&case.settings)?;
    Ok(Solution::greatest(x, Alphabet::Inputs(scheme.inputs()), move |x| {
        let keeps_known = (0..steps).all(|step| !channel.is_known(step) || x[step] == frame.inputs[step]);
        keeps_known.then(|| match algorithm.is_blockwise() {
            true => metric_of_blocks(scheme, receiver.memory, &frame.received, x, layout.known),
            false => {
                let new = || Viterbi::new(scheme, Receiver { states: 1, ..receiver.clone() });
                with_kept(&SCORING, &key, new, |search| metric_of_path(search, &frame.received, x))
            }
        })
    }))
}

/// The first inputs, if the case gives them.
fn known(case: &Case, scheme: &Scheme, steps: usize) -> Result<Vec<u8>, String> {
    let Ok(given) = case.field("known") else { return Ok(Vec::new()) };
    let input = |value: &serde_json::Value| Alphabet::Inputs(scheme.inputs()).symbol(value.as_f64()?.into());
    let inputs =
        given.as_array().filter(|all| all.len() <= steps).and_then(|all| all.iter().map(input).collect());
    inputs.ok_or_else(|| {
        format!("known must be a list of up to {steps} inputs, each from 0 to {}.", scheme.inputs() - 1)
    })
}

/// The sum of a path's branch metrics, from a search that is told every input.
fn metric_of_path(search: &mut Viterbi, samples: &[C64], inputs: &[u8]) -> f64 {
    struct Total(f64);
    impl Observer<Step> for Total {
        fn see(&mut self, _notable: bool, step: impl FnOnce() -> Step) {
            if let Step::Survivor { metric, .. } = step() {
                self.0 += metric;
            }
        }
    }
    let mut total = Total(0.0);
    search.detect(samples, |step| Some(inputs[step]), &mut total);
    total.0
}

/// The sum of |Σ x c*| − Σ |c|²/2 over blocks of `length` that share a sample, whose energy counts once.
fn metric_of_blocks(scheme: &Scheme, length: usize, samples: &[C64], inputs: &[u8], known: usize) -> f64 {
    let sent: Vec<C64> = scheme.encode(inputs).collect();
    let block = |start: usize| {
        let places = start - 1..samples.len().min(start + length - 1);
        let energy: f64 = places.clone().skip(1).map(|n| sent[n].norm_sqr()).sum();
        abs(places.map(|n| samples[n] * sent[n].conj()).sum()) - energy / 2.0
    };
    (known..samples.len()).step_by(length - 1).map(block).sum()
}
