//! From a pair of levels to the decoder's input. The real and imaginary parts are two copies of this.

use super::table::{ANGLE, BITS, Detector, PAIR, RATIO, Ratio, TRAINING_LENGTH, TRAINING_RATIO};
use crate::experiment::{Alphabet, Deepening, Draw, Field};
use crate::random::{Random, Stream};
use crate::settings::Settings;
use crate::settings::common::{DRAW, SEED};
use crate::settings::constellations::CONSTELLATION;
use voronoi_detectors::complex::abs;
use voronoi_detectors::quantized::{Quantizer, Rotated, ratios, training};
use voronoi_detectors::{C64, Constellation, Observer, Symbol, c64};

/// The two subsets of Q⁺ that the paper's Fig. 7 trains with.
const SUBSETS: [[f64; 9]; 2] = [
    [1.0 / 9.0, 1.0 / 5.0, 1.0 / 4.0, 4.0 / 9.0, 5.0 / 8.0, 1.0, 5.0 / 3.0, 8.0 / 3.0, 4.0],
    [1.0 / 9.0, 8.0 / 9.0, 8.0 / 5.0, 9.0 / 4.0, 3.0, 4.0, 5.0, 8.0, 9.0],
];

/// |h₁| and |h₂|.
#[derive(Clone, Copy, Debug)]
pub struct Fades(pub [f64; 2]);

impl Fades {
    /// Two independent Rayleigh fades of unit power.
    #[inline]
    pub fn draw(random: &mut Random) -> Self {
        Self([abs(random.complex_normal()), abs(random.complex_normal())])
    }

    /// Two fades that are often deep, and how much likelier they really are than they are here.
    pub fn deepened(deepening: &Deepening, random: &mut Random) -> (Self, f64) {
        let [first, second] = [deepening.draw(random), deepening.draw(random)];
        (Self([abs(first.0), abs(second.0)]), first.1 * second.1)
    }

    /// The fades of the picture's draw, and the generator of the rest of that draw.
    pub fn for_scene(settings: &Settings) -> (Self, Random) {
        let mut random = Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW));
        (Self::draw(&mut random), random)
    }

    /// ρ.
    #[inline]
    pub fn ratio(self) -> f64 {
        self.0[1] / self.0[0]
    }
}

/// How the decoder comes by ρ.
#[derive(Clone, Debug, PartialEq)]
pub enum Knowledge {
    /// It is told.
    Known,
    /// It takes ρ as 1.
    One,
    /// It learns ρ from these symbols c/X.
    Trained(Vec<f64>),
}

/// One real pair on its way.
#[derive(Clone, Copy, Debug, Default)]
pub struct Transmission {
    /// The pair.
    pub sent: Symbol,
    /// s: what gain control hands to the quantizer.
    pub input: C64,
}

/// The transmitter, the channel and the receiver's front end.
#[derive(Debug)]
pub struct Channel {
    /// What is sent.
    pub code: Rotated,
    /// `None` is the unquantized receiver, which does not clip either.
    pub quantizer: Option<Quantizer>,
    /// How ρ is known.
    pub knowledge: Knowledge,
    /// σ², the power of the complex noise.
    pub noise: f64,
}

impl Channel {
    /// The channel that the settings give, with one detector's front end.
    pub fn of(settings: &Settings, detector: Detector) -> Self {
        let qam = settings.get(CONSTELLATION).constellation();
        let code = Rotated::new(qam.axis().expect("the lab has only QAM"), settings.get(ANGLE));
        let quantizer = Quantizer { bits: settings.get(BITS) };
        let knowledge = match settings.get(RATIO) {
            Ratio::Known => Knowledge::Known,
            Ratio::One => Knowledge::One,
            Ratio::Trained => Knowledge::Trained(training::geometric(
                settings.get(TRAINING_RATIO),
                settings.get(TRAINING_LENGTH),
            )),
            // As printed, eq. 39 aims at the values of ρ² as if they were values of ρ. That still
            // covers the four places where a decision changes.
            Ratio::Optimal if code.axis().levels == 2 => {
                Knowledge::Trained(training::aimed_at(&ratios::candidates(code.axis())))
            }
            // Of the thousands of ratios in Q⁺, only those that change a decision need a symbol.
            Ratio::Optimal => {
                Knowledge::Trained(training::separating(quantizer, &ratios::changes(&code, quantizer)))
            }
            Ratio::Subset1 => Knowledge::Trained(training::aimed_at(&SUBSETS[0])),
            Ratio::Subset2 => Knowledge::Trained(training::aimed_at(&SUBSETS[1])),
        };
        Self {
            code,
            quantizer: (detector == Detector::Quantized).then_some(quantizer),
            knowledge,
            noise: qam.mean_energy() / settings.snr(),
        }
    }

    /// A decision is a pair's two levels.
    pub(super) fn alphabet(&self) -> Alphabet {
        let levels = Constellation::named(&format!("pam{}", self.code.axis().levels));
        Alphabet::Points(levels.expect("each QAM has its PAM").clone())
    }

    /// The places of a pair's two levels.
    #[inline]
    pub(super) fn levels(&self, pair: Symbol) -> [Symbol; 2] {
        let bits = self.code.axis().bits();
        [pair >> bits, pair % (1 << bits)]
    }

    /// A pair as a test vector has it, for a decoder that believes the ratio `rho`. `n0` is that of the first
    /// input. That of the second would give the true ρ away.
    pub fn draw_of(&self, Transmission { sent, input }: Transmission, fades: Fades, rho: f64) -> Draw {
        let n0 = 2.0 * self.deviations(fades)[0].powi(2);
        Draw {
            sent: self.levels(sent).into(),
            alphabet: self.alphabet(),
            given: vec![
                (PAIR.name(), Field::reals([input.re, input.im])),
                ("rho", Field::Real(rho)),
                ("n0", Field::Real(n0)),
            ],
        }
    }

    /// Fades that are often deep enough to cause errors.
    pub fn deepening(&self) -> Deepening {
        Deepening::new(self.noise, false)
    }

    /// The noise's deviation on each axis after gain control, in units of X.
    #[inline]
    pub fn deviations(&self, fades: Fades) -> [f64; 2] {
        fades.0.map(|fade| (self.noise / 2.0).sqrt() / (fade * self.code.peak()))
    }

    /// Sends a random pair.
    #[inline]
    pub fn transmit(&self, random: &mut Random, fades: Fades) -> Transmission {
        let (sent, [first, second]) = (random.bits(2 * self.code.axis().bits()), self.deviations(fades));
        let noise = c64(random.normal() * first, random.normal() * second);
        Transmission { sent, input: self.code.points()[usize::from(sent)] + noise }
    }

    /// r: what the decoder sees.
    #[inline]
    pub fn output(&self, input: C64) -> C64 {
        self.quantizer.map_or(input, |quantizer| quantizer.pair(input))
    }

    /// The ρ that the decoder uses. Without a quantizer, noise-free training gives it exactly.
    #[inline]
    pub fn believed_ratio(&self, fades: Fades, observer: &mut impl Observer<training::Step>) -> f64 {
        match (&self.knowledge, self.quantizer) {
            (Knowledge::One, _) => 1.0,
            (Knowledge::Trained(symbols), Some(quantizer)) => {
                training::estimate(quantizer, symbols, fades.ratio(), observer)
            }
            _ => fades.ratio(),
        }
    }
}
