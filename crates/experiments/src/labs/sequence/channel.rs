//! One sample a symbol: x = y·e^{iθ} + w, where y is the symbol with the echoes of those before it.

use super::table::{JITTER, OFFSET, PERIOD, TAPS, has_pilots};
use crate::Settings;
use crate::experiment::{Alphabet, Draw, Field};
use crate::random::Random;
use std::f64::consts::TAU;
use voronoi_detectors::C64;
use voronoi_detectors::complex::cis;
use voronoi_detectors::sequence::Scheme;

/// The input that a pilot stands in for. In 16-QAM its point is 3 + i, which has the mean energy.
pub(super) const PILOT: u8 = 1;

/// The three parts of a frame, in steps.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// Random inputs that the receiver knows. Without them a reduced trellis may never find the phase.
    /// They are not charged to Eb.
    pub known: usize,
    /// The inputs whose errors count.
    pub counted: usize,
    /// Inputs that only let the survivors merge.
    pub tail: usize,
}

impl Layout {
    /// The frames of the curves.
    pub(crate) const SIMULATED: Self = Self { known: 16, counted: 2000, tail: 32 };
    /// The frames of pictures and test vectors, which are short enough to see whole.
    pub const SHOWN: Self = Self { known: 4, counted: 30, tail: 6 };

    /// All three together.
    pub fn steps(self) -> usize {
        self.known + self.counted + self.tail
    }
}

/// One frame on its way through the channel.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// One input for each step.
    pub inputs: Vec<u8>,
    /// The channel symbols.
    pub sent: Vec<C64>,
    /// e^{iθ} for each.
    pub phasors: Vec<C64>,
    /// x.
    pub received: Vec<C64>,
}

/// The transmitter and the channel.
#[derive(Debug)]
pub struct Channel {
    /// The encoder.
    pub scheme: &'static Scheme,
    /// The parts of a frame.
    pub layout: Layout,
    /// The taps, of unit energy.
    pub taps: Vec<f64>,
    /// σ², the power of the complex noise.
    pub noise: f64,
    pilot_period: Option<usize>,
    /// The phase's steady step and the deviation of its random one, in radians.
    drift: f64,
    jitter: f64,
}

impl Channel {
    /// The channel that the settings give, for the scheme that they name.
    pub fn of(scheme: &'static Scheme, settings: &Settings, layout: Layout) -> Self {
        let taps = settings.get(TAPS);
        let pilot_period = has_pilots(settings).then(|| settings.get(PERIOD));
        let data_share = pilot_period.map_or(1.0, |period| 1.0 - 1.0 / period as f64);
        let length = taps.iter().map(|tap| tap * tap).sum::<f64>().sqrt();
        Self {
            scheme,
            layout,
            taps: taps.iter().map(|tap| tap / length).collect(),
            noise: scheme.symbols as f64 / (f64::from(scheme.bits) * data_share * settings.snr()),
            pilot_period,
            drift: TAU * settings.get(OFFSET),
            jitter: settings.get(JITTER).to_radians(),
        }
    }

    /// Whether a step sends a pilot.
    #[inline]
    pub(crate) fn is_pilot(&self, step: usize) -> bool {
        self.pilot_period.is_some_and(|period| step.is_multiple_of(period))
    }

    /// Whether the receiver knows a step's input.
    #[inline]
    pub fn is_known(&self, step: usize) -> bool {
        step < self.layout.known || self.is_pilot(step)
    }

    /// The steps whose errors count.
    #[inline]
    pub fn counted(&self) -> impl Iterator<Item = usize> {
        (self.layout.known..self.layout.known + self.layout.counted).filter(|&step| !self.is_pilot(step))
    }

    /// A frame as a detector meets it. For a coherent one, the phase is removed.
    pub fn draw_of(&self, Frame { inputs, phasors, received, .. }: &Frame, is_coherent: bool) -> Draw {
        let sample = |(&x, phase): (&C64, &C64)| if is_coherent { x * phase.conj() } else { x };
        let given = vec![
            ("y", Field::list(received.iter().zip(phasors).map(sample), false)),
            ("known", Field::wholes(inputs[..self.layout.known].iter().copied())),
            ("n0", Field::Real(self.noise)),
        ];
        Draw { sent: inputs.clone(), alphabet: Alphabet::Inputs(self.scheme.inputs()), given }
    }

    /// Draws a frame into `frame`. The phase's steps are drawn last, so that jitter leaves the
    /// rest as it was.
    pub fn transmit(&self, random: &mut Random, frame: &mut Frame) {
        let Frame { inputs, sent, phasors, received } = frame;
        let (mut phasor, deviation, steady) = (random.phase(), self.noise.sqrt(), cis(self.drift));
        inputs.clear();
        let input = |step| (random.bits(self.scheme.bits), self.is_pilot(step));
        inputs.extend(
            (0..self.layout.steps()).map(input).map(|(data, pilot)| if pilot { PILOT } else { data }),
        );
        self.scheme.encode_into(inputs, sent);
        received.resize(sent.len(), C64::ZERO);
        random.fill_complex_normal(received, deviation);
        phasors.clear();
        phasors.extend(sent.iter().map(|_| {
            let step =
                if self.jitter > 0.0 { cis(self.drift + self.jitter * random.normal()) } else { steady };
            let next = phasor * step;
            std::mem::replace(&mut phasor, next)
        }));
        for (lag, tap) in self.taps.iter().enumerate() {
            for ((sample, phasor), point) in received.iter_mut().zip(&*phasors).skip(lag).zip(&*sent) {
                *sample += point * tap * phasor;
            }
        }
    }
}
