//! Rotated QAM over two fades, through a quantizer.

mod cases;
mod channel;
mod experiment;
mod table;

pub use channel::{Channel, Fades, Knowledge, Transmission};
pub use table::*;

use crate::experiment::{Experiment, Field, Given, Measure, Sampler};
use crate::random::Stream;
use crate::settings::case::Case;
use crate::settings::common::{MEASURE, SEED, SNR};
use crate::settings::constellations::{CONSTELLATION, Named};
use crate::settings::{
    Built, BuiltSolver, Conflict, Defaults, Definition, Drawer, FrontEnd, Guide, Lab, Param, Settings, Value,
    Values, valued,
};
use crate::theory::pairwise;
use experiment::Pairs;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::quantized::{self, matched_angle_deg};
use voronoi_detectors::{C64, Symbol, c64};

/// The Quantizer lab.
pub static LAB: Lab = Lab::new::<Quantizer>();

struct Quantizer;

/// A fade of 0 gives no finite input.
const LEAST_FADE: f64 = 0.005;

/// A drawn fade, as the picture's slider rounds it.
fn on_slider(fade: f64) -> f64 {
    (fade * 100.0).round() / 100.0
}

impl Definition for Quantizer {
    const KEY: &'static str = "quantized";
    const NAME: &'static str = "Quantizer";
    const TABLE: &'static [Param] = TABLE;
    const SPENT: &'static [&'static str] = &[RATIO.name(), TRAINING_RATIO.name(), TRAINING_LENGTH.name()];

    type Detector = Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        let fade = |k: usize| on_slider(Fades::for_scene(settings).0.0[k]);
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

    fn experiment(settings: &Settings, detector: Detector) -> Built {
        Ok(Box::new(Pairs::new(settings, detector)))
    }

    fn read(case: &mut Case, _: Detector) -> Result<Given<'static>, String> {
        cases::read(case)
    }

    fn solver(settings: &mut Settings, detector: Detector, _: &Given) -> BuiltSolver {
        Ok(Box::new(cases::PairDecoder::new(settings, detector)))
    }

    fn sampler(settings: &Settings, detector: Detector) -> Option<Box<dyn Sampler>> {
        Pairs::new(settings, detector).sampler()
    }

    fn drawer(settings: &Settings, detector: Detector) -> Result<Drawer, String> {
        let (mut pairs, stream) = (Pairs::new(settings, detector), Stream::for_scene(settings.get(SEED)));
        Ok(Box::new(move |number| {
            let mut random = stream.draw(number);
            let fades = Fades::draw(&mut random).0.map(|fade| on_slider(fade).max(LEAST_FADE));
            pairs.send_through(Fades(fades), &mut random);
            pairs.draws().next().expect("two pairs were sent")
        }))
    }

    fn showing(settings: &Settings) -> Settings {
        let faded = [H1, H2].into_iter().filter(|&key| settings.get(key) < LEAST_FADE);
        faded.fold(settings.but(PICTURE, Picture::Link), |shown, key| shown.but(key, LEAST_FADE))
    }

    fn stated(_: &Settings, _: Detector) -> Vec<&'static str> {
        vec![BITS.name(), ANGLE.name()]
    }

    /// A decoder has the quantizer's outputs `y`, and never its inputs.
    fn front_end(settings: &Settings, detector: Detector) -> Option<FrontEnd> {
        let quantizer =
            (detector == Detector::Quantized).then(|| quantized::Quantizer { bits: settings.get(BITS) });
        Some(Box::new(move |draw| {
            let (name, samples) = &mut draw.given[0];
            *name = "y";
            if let (Some(quantizer), Field::List(inputs)) = (quantizer, samples)
                && let [Field::Real(first), Field::Real(second)] = &mut inputs[..]
            {
                C64 { re: *first, im: *second } = quantizer.pair(c64(*first, *second));
            }
        }))
    }

    fn theory(settings: &Settings, detector: Detector) -> Vec<Value> {
        match settings.get(GUIDES) {
            Guides::Slopes if settings.axis().key == SNR.name() => {
                // Only their slopes mean anything. They are placed on either side of the curves.
                let snr = libm::pow(10.0, (settings.get(SNR) - settings.axis_offset()) / 10.0);
                vec![
                    Value::rate(Guide::Nearby, "slope 1", 12.0 / snr),
                    Value::rate(Guide::Nearby, "slope 2", 2.0 / (snr * snr)),
                ]
            }
            Guides::Bound if detector == Detector::Quantized && settings.get(RATIO) == Ratio::Known => {
                bounds(settings).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }

    fn neighbours(settings: &Settings) -> Values {
        [valued(BITS, [settings.get(BITS) - 1, settings.get(BITS) + 1]), valued(ANGLE, [0.0])].concat()
    }
}

/// Eq. 56 for the worst pair, and summed as in eq. 44 with each pair weighted by the errors it makes.
fn bounds(settings: &Settings) -> Option<Vec<Value>> {
    let channel = Channel::of(settings, Detector::Quantized);
    let qam = settings.get(CONSTELLATION).constellation();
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
    Some(vec![
        Value::rate(Guide::Nearby, "pairwise bound, worst pair", worst),
        Value::rate(Guide::Nearby, "union of the bounds", union),
    ])
}
