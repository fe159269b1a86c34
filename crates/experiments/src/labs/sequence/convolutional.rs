//! The half of the lab in which a convolutional code goes over BPSK, with the phase known.

pub use super::code::{code, deviation, is_hard, scene_word, sign};

use super::code::{checked_code, inputs_for};
use super::coded_cases;
use super::half::Half;
use super::table::{
    Algorithm, FINISH, Finish, GENERATORS, JITTER, LONGEST_MESSAGE, MEMORY, OFFSET, RECEIVED, SEARCH, STATES,
    SYSTEM, TAILBITING, Tailbiting, Y, has_isi, taps_key,
};
use crate::experiment::{Alphabet, Draw, Experiment, Field, Given, Tally};
use crate::random::Random;
use crate::settings::case::Case;
use crate::settings::common::{AXIS, DETECTORS, DRAW, SNR, SWEEP};
use crate::settings::{
    Built, BuiltSolver, Conflict, Defaults, Drawer, Guide, Settings, Value, Values, valued,
};
use crate::theory::{self, q};
use voronoi_detectors::convolutional::{Code, Decoder, End, MOST_GENERATORS, level};
use voronoi_detectors::{C64, Symbol};

/// The inputs of a frame whose errors count, and those after them that only let the survivors merge.
const COUNTED: usize = 1984;
const TAIL: usize = 64;

pub(super) struct Convolutional;

impl Half for Convolutional {
    fn defaults(&self, _: &Settings, defaults: &mut Defaults) {
        defaults.give(SEARCH, || Algorithm::Hard);
        defaults.give(DETECTORS, || "coherent,hard".into());
        defaults.give(SWEEP, || "0:1:7".into());
        defaults.give(SNR, || 4.0);
        // These have no effect here, but every key has a value.
        defaults.give(MEMORY, || 4);
        defaults.give(STATES, || 4);
    }

    fn check(&self, settings: &Settings) -> Result<(), Conflict> {
        let disturbances = [
            (taps_key(settings), !has_isi(settings)),
            (JITTER.name(), settings.get(JITTER) == 0.0),
            (OFFSET.name(), settings.get(OFFSET) == 0.0),
            (AXIS.name(), settings.axis().key == SNR.name()),
        ];
        for (key, absent) in disturbances {
            Conflict::unless(absent, key, || {
                format!("A convolutional code meets only noise here, so {key} does not apply.")
            })?;
        }
        let code = checked_code(settings)?;
        Conflict::unless(
            !code.is_tailbiting() || settings.get(FINISH) == Finish::Best,
            FINISH.name(),
            || "A tail-biting path ends where it began, so finish does not apply.".into(),
        )?;
        for key in [RECEIVED, Y] {
            let inputs = inputs_for(&code, key.name(), settings.get(key).len())
                .map_err(|reason| Conflict { key: key.name(), reason })?;
            Conflict::unless(inputs <= LONGEST_MESSAGE, key.name(), || {
                format!("{} is for {inputs} inputs, and the picture takes {LONGEST_MESSAGE}.", key.name())
            })?;
        }
        Ok(())
    }

    fn experiment(&self, settings: &Settings, algorithm: Algorithm) -> Built {
        let (code, hard) = (code(&settings.but(TAILBITING, Tailbiting::No))?, is_hard(algorithm)?);
        let count = (COUNTED + TAIL) * code.outputs();
        Ok(Box::new(Frames {
            decoder: Decoder::new(&code),
            deviation: deviation(&code, settings),
            signs: hard.then(|| vec![0.0; count]),
            levels: std::array::from_fn(|word| {
                std::array::from_fn(|place| code.bits(word as u8).nth(place).map_or(0.0, level))
            }),
            inputs: vec![0; COUNTED + TAIL],
            noise: vec![C64::ZERO; count / 2],
            samples: vec![0.0; count],
            unsent: (0..count).filter(|&place| !code.sends(place)).collect(),
            code,
        }))
    }

    fn theory(&self, settings: &Settings, algorithm: Algorithm) -> Vec<Value> {
        let (Ok(code), Ok(hard)) = (code(settings), is_hard(algorithm)) else { return Vec::new() };
        let name = if hard { "union bound, hard" } else { "union bound, soft" };
        let bound = theory::convolutional::union_bound(&code, settings.snr(), hard)
            .map(|bound| Value::rate(Guide::Bound, name, bound));
        [Value::rate(Guide::Uncoded, "uncoded", q((2.0 * settings.snr()).sqrt()))]
            .into_iter()
            .chain(bound)
            .collect()
    }

    fn neighbours(&self) -> Values {
        valued(GENERATORS, [[7.0, 5.0], [15.0, 17.0], [23.0, 35.0], [171.0, 133.0]].map(Vec::from))
    }

    fn drawer(&self, settings: &Settings, _: Algorithm) -> Result<Drawer, String> {
        let (code, settings) = (code(settings)?, settings.clone());
        Ok(Box::new(move |number| {
            let (message, samples) = scene_word(&settings.but(DRAW, number), &code);
            draw_of(message, samples, deviation(&code, &settings))
        }))
    }

    fn stated(&self, _: &Settings, _: Algorithm) -> Vec<&'static str> {
        vec![SYSTEM.name(), GENERATORS.name(), FINISH.name(), TAILBITING.name()]
    }

    fn read(&self, case: &mut Case, _: Algorithm) -> Result<Given<'static>, String> {
        coded_cases::read(case)
    }

    fn solver(&self, settings: &Settings, algorithm: Algorithm, first: &Given) -> BuiltSolver {
        Ok(Box::new(coded_cases::WordDecoder::new(settings, algorithm, first)?))
    }

    fn bits_per_symbol(&self, settings: &Settings) -> (f64, f64) {
        (code(settings).map_or(1.0, |code| 1.0 / code.samples_per_input()), 1.0)
    }
}

/// A word as a detector meets it: the samples that were not punctured, with noise of this deviation.
pub fn draw_of(sent: Vec<u8>, samples: impl IntoIterator<Item = f64>, deviation: f64) -> Draw {
    let given = vec![("y", Field::reals(samples)), ("n0", Field::Real(2.0 * deviation * deviation))];
    Draw { sent, alphabet: Alphabet::Inputs(2), given }
}

struct Frames {
    code: Code,
    decoder: Decoder,
    deviation: f64,
    /// For hard decisions, the samples' signs.
    signs: Option<Vec<f64>>,
    /// The levels of each output word.
    levels: [[f64; MOST_GENERATORS]; 1 << MOST_GENERATORS],
    inputs: Vec<u8>,
    noise: Vec<C64>,
    samples: Vec<f64>,
    /// The places that puncturing leaves out.
    unsent: Vec<usize>,
}

impl Frames {
    #[inline(always)]
    fn add_levels(&mut self, outputs: usize) {
        for (stage, (_, word)) in self.samples.chunks_exact_mut(outputs).zip(self.code.walk(&self.inputs)) {
            stage
                .iter_mut()
                .zip(self.levels[usize::from(word) % (1 << MOST_GENERATORS)])
                .for_each(|(sample, level)| *sample += level);
        }
    }
}

impl Experiment for Frames {
    fn trials_per_draw(&self) -> u64 {
        COUNTED as u64
    }

    fn cost(&self) -> f64 {
        (COUNTED + TAIL) as f64 * (40.0 + 3.0 * self.code.states() as f64 + 10.0 * self.code.outputs() as f64)
    }

    fn send(&mut self, random: &mut Random) {
        for eight in self.inputs.as_chunks_mut().0 {
            *eight = (random.word() & 0x0101_0101_0101_0101).to_le_bytes();
        }
        random.fill_complex_normal(&mut self.noise, self.deviation * std::f64::consts::SQRT_2);
        self.samples
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(&self.noise)
            .for_each(|(two, noise)| *two = [noise.re, noise.im]);
        match self.code.outputs() {
            2 => self.add_levels(2),
            outputs => self.add_levels(outputs),
        }
        self.unsent.iter().for_each(|&place| self.samples[place] = 0.0);
    }

    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_> {
        let samples = self.code.puncture(self.samples.iter().copied());
        Box::new([draw_of(self.inputs.clone(), samples, self.deviation)].into_iter())
    }

    fn decide(&mut self, decision: &mut Vec<Symbol>, tally: &mut Tally) {
        if let Some(signs) = &mut self.signs {
            signs.iter_mut().zip(&self.samples).for_each(|(hard, &sample)| *hard = sign(sample));
        }
        let samples = self.signs.as_ref().unwrap_or(&self.samples);
        self.decoder.decode(samples, End::Best, &mut ()).clone_into(decision);
        tally.work += self.decoder.branches();
    }

    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64 {
        let errors: u32 = decision[..COUNTED].iter().zip(&self.inputs).map(|(a, b)| u32::from(a ^ b)).sum();
        tally.count(COUNTED as u64, errors.into())
    }
}
