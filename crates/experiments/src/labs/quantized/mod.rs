//! Rotated QAM over two fades, through a quantizer.

mod cases;
mod channel;
mod table;

pub use channel::{Channel, Fades, Knowledge, Transmission};
pub use table::*;

use super::Facts;
use super::facts::valued;
use crate::case::Cases;
use crate::experiment::{Deepening, Experiment, Measure, Sampler, Tally, Weighted};
use crate::settings::alphabet::{CONSTELLATION, Named};
use crate::settings::common::{MEASURE, SNR};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory};

use crate::random::Random;
use crate::theory::{Value, pairwise};
use voronoi_detectors::Symbol;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::quantized::matched_angle_deg;

/// The Quantizer lab.
pub static LAB: Lab = Lab::new::<Quantizer>();
pub(super) const FACTS: &dyn Facts = &Quantizer;

struct Quantizer;

impl Definition for Quantizer {
    const KEY: &'static str = "quantized";
    const NAME: &'static str = "Quantizer";
    const TABLE: &'static [Param] = TABLE;

    type Detector = Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        let fade = |k: usize| (Fades::for_scene(settings).0.0[k] * 100.0).round() / 100.0;
        defaults.give(BITS, || settings.get(CONSTELLATION).constellation().bits());
        defaults.offer(ANGLE, || settings.get(CONSTELLATION).constellation().axis().map(matched_angle_deg));
        defaults.give(H1, || fade(0));
        defaults.give(H2, || fade(1));
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        let can_be_designed = match settings.get(CONSTELLATION) {
            _ if settings.get(RATIO) != Ratio::Optimal => true,
            Named::Qam4 => true,
            Named::Qam16 => (2..=5).contains(&settings.get(BITS)),
            _ => false,
        };
        Conflict::unless(can_be_designed, RATIO.name(), || {
            "Optimal training is for 4-QAM, and for 16-QAM with 2 to 5 bits.".into()
        })?;
        Conflict::unless(settings.get(PAIR).len() != 1, PAIR.name(), || "s must be two numbers.".into())
    }

    fn experiment(settings: &Settings, detector: Self::Detector) -> Built {
        Ok(Box::new(pairs(settings, detector)))
    }

    fn weighted(settings: &Settings, detector: Self::Detector) -> Option<Box<dyn Experiment>> {
        let pairs = pairs(settings, detector);
        // With more noise than this, errors are better counted.
        (pairs.channel.noise < 0.02)
            .then(|| Box::new(Weighted(Deepened(pairs.channel.deepening(), pairs))) as _)
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        theory(settings, detector)
    }
}

impl Facts for Quantizer {
    fn neighbours(&self, settings: &Settings) -> Vec<(&'static str, String)> {
        [valued(BITS, [settings.get(BITS) - 1, settings.get(BITS) + 1]), valued(ANGLE, [0.0])].concat()
    }

    fn cases(&self, _: &Settings) -> Option<Box<dyn Cases>> {
        Some(Box::new(cases::FadedPairs))
    }
}

struct Pairs {
    channel: Channel,
    measure: Measure,
    labels: GrayLabels,
}

fn pairs(settings: &Settings, detector: Detector) -> Pairs {
    let labels = GrayLabels::of(settings.get(CONSTELLATION).constellation()).expect("QAM has Gray labels");
    Pairs { channel: Channel::of(settings, detector), measure: settings.get(MEASURE), labels }
}

impl Experiment for Pairs {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(2, 2 * self.channel.code.axis().bits())
    }

    fn cost(&self) -> f64 {
        let training =
            if let Knowledge::Trained(symbols) = &self.channel.knowledge { symbols.len() } else { 0 };
        110.0 + 15.0 * f64::from(self.channel.code.axis().levels) + 12.0 * training as f64
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.send(Fades::draw(random), random, tally);
    }
}

/// Pairs through fades that are often deep.
struct Deepened(Deepening, Pairs);

impl Sampler for Deepened {
    const GROUP: u64 = 256;

    fn trials(&self) -> u64 {
        self.1.trials_per_draw()
    }

    fn cost(&self) -> f64 {
        self.1.cost() + 200.0
    }

    fn sample(&mut self, random: &mut Random, tally: &mut Tally) -> f64 {
        let (fades, weight) = Fades::deepened(&self.0, random);
        weight * self.1.send(fades, random, tally) as f64 / self.trials() as f64
    }
}

impl Pairs {
    /// Two complex symbols. Their real parts make one pair and their imaginary parts another, and both
    /// pairs meet the same two fades.
    #[inline(always)]
    fn send(&self, fades: Fades, random: &mut Random, tally: &mut Tally) -> u64 {
        let (rho, bits) = (self.channel.believed_ratio(fades, &mut ()), self.channel.code.axis().bits());
        let mut wrong = [0, 0];
        for _ in 0..2 {
            let Transmission { sent, input } = self.channel.transmit(random, fades);
            let decided = self.channel.code.decode(self.channel.output(input), rho);
            let spoiled = self.labels.label(sent) ^ self.labels.label(decided);
            wrong[0] += (spoiled >> bits).count_ones();
            wrong[1] += (spoiled % (1 << bits)).count_ones();
        }
        let errors = self.measure.errors(wrong.into_iter());
        tally.count(self.trials_per_draw(), errors);
        errors
    }
}

fn theory(settings: &Settings, detector: Detector) -> Theory {
    match settings.get(GUIDES) {
        Guides::Slopes if settings.axis().key == SNR.name() => {
            // Only their slopes mean anything. They are placed on either side of the curves.
            let snr = libm::pow(10.0, (settings.get(SNR) - settings.axis_offset()) / 10.0);
            vec![Value::rate("slope 1", 12.0 / snr), Value::rate("slope 2", 2.0 / (snr * snr))]
        }
        Guides::Bound if detector == Detector::Quantized && settings.get(RATIO) == Ratio::Known => {
            bounds(settings).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}

/// Eq. 56 for the worst pair, and summed as in eq. 44 with each pair weighted by the errors it makes.
fn bounds(settings: &Settings) -> Option<Theory> {
    let (channel, qam) =
        (Channel::of(settings, Detector::Quantized), settings.get(CONSTELLATION).constellation());
    let (labels, side) = (GrayLabels::of(qam)?, qam.axis()?.levels);
    // The real and the imaginary pair can each spoil a symbol.
    let weight = |a: Symbol, b: Symbol| u32::from(a / side != b / side) + u32::from(a % side != b % side);
    let bitwise = settings.get(MEASURE) == Measure::Bit;
    let (mut worst, mut union) = (0.0_f64, 0.0);
    // The pairs x and −x have the same bounds.
    let half = qam.points().len() / 2;
    for (sent, rival) in
        qam.symbols().take(half).flat_map(|a| qam.symbols().filter(move |&b| b != a).map(move |b| (a, b)))
    {
        let bound = pairwise::bound(&channel.code, channel.quantizer?, [sent, rival], channel.noise)?;
        let share = if bitwise {
            f64::from(labels.distance(sent, rival)) / f64::from(qam.bits())
        } else {
            weight(sent, rival).into()
        };
        (worst, union) = (worst.max(bound), union + bound * share / half as f64);
    }
    Some(vec![Value::rate("pairwise bound, worst pair", worst), Value::rate("union of the bounds", union)])
}
