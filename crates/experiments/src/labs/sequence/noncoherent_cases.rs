//! Frames of unknown phase as cases. For `coherent`, the samples come with their phase removed.

use super::channel::{Channel, Frame, Layout, PILOT};
use super::detector::Detector;
use super::table::Algorithm;
use crate::experiment::{Alphabet, Found, Given, Solver};
use crate::settings::Settings;
use crate::settings::case::{self, Case};
use crate::settings::common::SNR;
use voronoi_detectors::complex::abs;
use voronoi_detectors::sequence::{Receiver, Scheme, Step, Viterbi};
use voronoi_detectors::{C64, Observer, Symbol};

/// The most nanoseconds, nominally, that one case may take.
const MOST_COST: f64 = 5e9;

pub(super) fn read(case: &Case, algorithm: Algorithm) -> Result<Given<'static>, String> {
    case.check()?;
    let known = case.field("known").ok().filter(|known| known.as_array().is_none_or(|all| !all.is_empty()));
    Ok(Given {
        known: known.map_or(Ok(Vec::new()), |known| case::list(known, "known"))?.into(),
        n0: if algorithm == Algorithm::Bessel { case.n0_without_snr()? } else { None },
        ..Given::samples(case.list("y")?)
    })
}

pub(super) struct FrameSearch {
    settings: Settings,
    algorithm: Algorithm,
    channel: Channel,
    /// That of a draw with no `n0`.
    usual_noise: f64,
    detector: Detector,
    receiver: Receiver,
    /// A search with one state, to follow a given path.
    follower: Viterbi,
    frame: Frame,
}

impl FrameSearch {
    pub fn new(
        settings: &Settings,
        scheme: &'static Scheme,
        algorithm: Algorithm,
        Given { y, known, .. }: &Given,
    ) -> Result<Self, String> {
        let (steps, detector) = (y.len() / scheme.symbols, Detector::of(settings, algorithm)?);
        if !y.len().is_multiple_of(scheme.symbols) {
            return Err(format!("y needs {} samples for each input, and has {}.", scheme.symbols, y.len()));
        } else if steps as f64 * detector.cost > MOST_COST {
            return Err(format!("This detector is limited to {:.0} inputs.", MOST_COST / detector.cost));
        } else if known.len() > steps {
            return Err(format!("known must be a list of up to {steps} inputs."));
        }
        // A block is measured from the sample before it.
        let known = known.len().max(algorithm.is_blockwise().into());
        let (layout, receiver) =
            (Layout { known, counted: steps - known, tail: 0 }, algorithm.receiver(settings)?);
        let channel = Channel::of(scheme, settings, layout);
        Ok(Self {
            settings: settings.clone(),
            algorithm,
            usual_noise: channel.noise,
            channel,
            detector,
            follower: Viterbi::new(scheme, Receiver { states: 1, ..receiver.clone() }),
            receiver,
            frame: Frame { phasors: vec![C64::ONE; y.len()], ..Frame::default() },
        })
    }

    fn load(&mut self, given: &Given) -> Result<(), String> {
        // Only this metric weighs the noise, and its tables are made for one SNR.
        let noise = given.n0.unwrap_or(self.usual_noise);
        if self.algorithm == Algorithm::Bessel && (self.channel.noise / noise - 1.0).abs() > 1e-12 {
            let mut settings = self.settings.clone();
            let snr_db = settings.get(SNR) + 10.0 * libm::log10(self.channel.noise / noise);
            settings.put(SNR, snr_db).map_err(|cause| format!("n0 is out of range: {cause}"))?;
            let retuned = Self::new(&settings, self.channel.scheme, self.algorithm, given)?;
            *self = Self { usual_noise: self.usual_noise, ..retuned };
        }
        if given.y.iter().any(|sample| sample.l1_norm() > 1e100) {
            return Err("y is too large: the points have unit mean energy.".into());
        }
        let (alphabet, layout) = (self.alphabet(), self.channel.layout);
        let known: Option<Vec<Symbol>> = given.known.iter().map(|&input| alphabet.symbol(input)).collect();
        self.frame.inputs =
            known.ok_or_else(|| format!("known must hold inputs from 0 to {}.", alphabet.count() - 1))?;
        self.frame.inputs.resize(layout.known, 0);
        self.frame.inputs.resize(layout.steps(), PILOT);
        given.y[..].clone_into(&mut self.frame.received);
        Ok(())
    }

    /// That of some inputs, for the frame that is loaded.
    fn metric(&mut self, x: &[Symbol]) -> f64 {
        let (Channel { scheme, layout, .. }, samples) = (&self.channel, &self.frame.received);
        match self.algorithm.is_blockwise() {
            true => metric_of_blocks(scheme, self.receiver.memory, samples, x, layout.known),
            false => metric_of_path(&mut self.follower, samples, x),
        }
    }
}

impl Solver for FrameSearch {
    fn alphabet(&self) -> Alphabet {
        Alphabet::Inputs(self.channel.scheme.inputs())
    }

    fn solve(&mut self, given: &Given, found: &mut Found) -> Result<(), String> {
        self.load(given)?;
        self.detector.detect(&self.channel, &self.frame, &mut ()).clone_into(&mut found.x);
        found.metric = self.metric(&found.x);
        found.work = Some(self.detector.branches());
        Ok(())
    }

    fn score(&mut self, given: &Given, x: &[Symbol]) -> Option<f64> {
        self.load(given).ok()?;
        let keeps = |step: usize| !self.channel.is_known(step) || x[step] == self.frame.inputs[step];
        (0..x.len()).all(keeps).then(|| self.metric(x))
    }

    fn greatest_wins(&self) -> bool {
        true
    }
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
