//! What a user's simulator may be doing: one of our experiments, as it is or with mistakes.

use super::causes::{self, Claim, Mistake};
use voronoi_experiments::settings::common::{MEASURE, TURNS};
use voronoi_experiments::settings::constellations::CUSTOM;
use voronoi_experiments::settings::{Affects, CurveSpec, Fault, Kind, Labelling, Settings, Signalling};
use voronoi_experiments::simulation::Measure;

/// The decibels that a simulator really runs at, from those that it reports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Warp {
    Linear { stretch: f64, shift_db: f64 },
    Logarithm,
}

impl Warp {
    const NONE: Self = Self::Linear { stretch: 1.0, shift_db: 0.0 };

    pub fn apply(self, db: f64) -> Option<f64> {
        match self {
            Self::Linear { stretch, shift_db } => Some(stretch * db + shift_db),
            Self::Logarithm => (db >= 0.0).then(|| decibels(db)),
        }
    }

    /// Its decibels, if it only moves a curve.
    pub fn shift_db(self) -> Option<f64> {
        match self {
            Self::Linear { stretch: 1.0, shift_db } if shift_db != 0.0 => Some(shift_db),
            _ => None,
        }
    }
}

/// What a simulator does otherwise than ours, apart from its SNR.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Twist {
    None,
    Counts(Measure),
    CountsTurns,
    Fault(Fault),
    Factor(f64),
}

#[derive(Clone, Debug)]
pub(super) struct Hypothesis {
    /// The chart's curve that it starts from.
    pub beside: CurveSpec,
    pub experiment: CurveSpec,
    pub warp: Warp,
    pub twist: Twist,
    /// One list for each thing that is wrong, of the causes that would each do it, the commonest first.
    pub claims: Vec<Vec<Claim>>,
    /// What its misfit is raised by, for being less likely beforehand.
    pub handicap: f64,
}

/// The handicap of another experiment. It accuses no one, so a mistake must do better.
const INNOCENT: f64 = -1.0;
/// That of one which differs only in a size. They are many and lie close, so one often fits by chance.
const RESIZED: f64 = 3.0;
/// That of a mistake which few people make.
const RARE: f64 = 3.0;

/// The usual samples in a symbol.
const SAMPLES: [f64; 9] = [4.0, 5.0, 8.0, 10.0, 16.0, 20.0, 32.0, 64.0, 100.0];

pub(super) fn decibels(ratio: f64) -> f64 {
    10.0 * libm::log10(ratio)
}

impl Hypothesis {
    pub fn plain(curve: &CurveSpec) -> Self {
        Self {
            beside: curve.clone(),
            experiment: curve.clone(),
            warp: Warp::NONE,
            twist: Twist::None,
            claims: Vec::new(),
            handicap: 0.0,
        }
    }

    pub fn claiming(&self, mistake: &Mistake, handicap: f64) -> Self {
        Self { claims: vec![vec![mistake.claim()]], handicap: self.handicap + handicap, ..self.clone() }
    }

    /// What follows “as if”.
    pub fn premise(&self) -> String {
        self.claims.iter().map(|alternatives| &*alternatives[0].premise).collect::<Vec<_>>().join(" and ")
    }

    pub fn is_innocent(&self) -> bool {
        self.claims.iter().flatten().all(|claim| claim.is_innocent)
    }

    /// Whether it is unlikely beforehand, and neither another experiment nor a plain shift.
    pub fn is_rare_mistake(&self) -> bool {
        self.handicap >= RARE && !self.is_innocent() && self.warp.shift_db().is_none()
    }

    /// It with each single mistake, the commonest first. `point` is one of its points.
    pub fn mistakes(&self, point: &Settings) -> Vec<Self> {
        let signalling = (point.lab().signalling)(point);
        let warped = |(mistake, warp): (&Mistake, Warp)| Self { warp, ..self.claiming(mistake, 2.0) };
        let twisted = |(mistake, twist, handicap): (&Mistake, Twist, f64)| Self {
            twist,
            ..self.claiming(mistake, handicap)
        };
        let measure = point.get(MEASURE);
        let measures = [
            (&causes::COUNTS_SYMBOLS, Measure::Symbol),
            (&causes::COUNTS_BITS, Measure::Bit),
            (&causes::COUNTS_BLOCKS, Measure::Block),
        ];
        let measures = measures
            .into_iter()
            .filter(|other| other.1 != measure)
            .map(|(mistake, other)| (mistake, Twist::Counts(other), 1.0));
        let labels = [Labelling::Natural, Labelling::Circular, Labelling::Random]
            .into_iter()
            .filter(|_| measure == Measure::Bit);
        let rarer = [
            (&causes::REAL_NOISE, Twist::Fault(Fault::RealNoise), RARE),
            (&causes::DOUBLED, Twist::Factor(2.0), RARE),
            (&causes::HALVED, Twist::Factor(0.5), RARE),
        ];
        let turns = point.try_get(TURNS).map(|_| (&causes::COUNTS_TURNS, Twist::CountsTurns, 0.0));
        let twists = measures
            .chain(labels.map(|kind| (&causes::LABELS, Twist::Fault(Fault::Labels(kind)), 1.0)))
            .chain(turns)
            .chain(rarer);
        self.shifts(&signalling)
            .into_iter()
            .chain(twists.map(twisted))
            .chain(stretches(&signalling).into_iter().map(warped))
            .collect()
    }

    /// Mistakes that move the curve alike are one hypothesis.
    fn shifts(&self, signalling: &Signalling) -> Vec<Self> {
        let &Signalling { per_bit, data_bits, all_bits, energy, antennas, has_complex_fades } = signalling;
        let gains = [
            (&causes::NOISE_DOUBLED, 0.5),
            (&causes::NOISE_HALVED, 2.0),
            if per_bit { (&causes::ES_FOR_EB, 1.0 / data_bits) } else { (&causes::EB_FOR_ES, data_bits) },
            (&causes::CODE_RATE, all_bits / data_bits),
            (&causes::ENERGY, energy),
            (&causes::ANTENNA_POWER, antennas as f64),
            (&causes::FADE_POWER, if has_complex_fades { 2.0 } else { 1.0 }),
        ];
        let mut all: Vec<Self> = Vec::new();
        let oversampled = SAMPLES.map(|samples| (&causes::OVERSAMPLING, samples));
        let gains = gains.into_iter().map(|pair| (pair, 1.0)).chain(oversampled.map(|pair| (pair, RARE)));
        // A gain of 1 is no mistake, and drops out.
        for ((mistake, gain), handicap) in gains.filter(|(pair, _)| decibels(pair.1).abs() > 0.05) {
            let warp = Warp::Linear { stretch: 1.0, shift_db: (decibels(gain) * 1e4).round() / 1e4 };
            match all.iter_mut().find(|other| other.warp == warp) {
                Some(same) => same.claims[0].push(mistake.claim()),
                None => all.push(Self {
                    warp,
                    ..self.claiming(mistake, if all.len() < 2 { 0.0 } else { handicap })
                }),
            }
        }
        all
    }

    /// Each shift among single `mistakes` with another shift, or with a twist.
    pub fn pairs(mistakes: &[Self]) -> Vec<Self> {
        // The rare shifts lie so close that two would fit any gap.
        let is_usual =
            |one: &&Self| one.warp.shift_db().is_none() || one.claims[0][0] != causes::OVERSAMPLING.claim();
        let mistakes: Vec<&Self> = mistakes.iter().filter(is_usual).collect();
        let both = |first: &Self, second: &Self| {
            let own = first.warp.shift_db().filter(|_| first.beside == second.beside)?;
            let shift_db = own + if second.warp == Warp::NONE { 0.0 } else { second.warp.shift_db()? };
            // Two that nearly cancel would explain any real modem's loss.
            (second.warp == Warp::NONE || shift_db.abs() > 2.5).then(|| Self {
                warp: Warp::Linear { stretch: 1.0, shift_db },
                claims: [&first.claims[..], &second.claims].concat(),
                ..second.clone()
            })
        };
        let with_later = |(place, &first): (usize, _)| {
            mistakes[place + 1..].iter().filter_map(move |second| both(first, second))
        };
        mistakes.iter().enumerate().flat_map(with_later).collect()
    }

    /// The lab's other experiments that differ from it in one thing.
    pub fn neighbours(&self, point: &Settings) -> Vec<Self> {
        let (lab, own) = (point.lab(), &self.experiment);
        let innocent = |experiment, what: String, how: String, handicap: f64| {
            let claim = Claim::innocent(what, &format!("To compare like with like, set {how}."));
            Self { experiment, claims: vec![vec![claim]], handicap, ..self.clone() }
        };
        // All exact searches give one curve.
        let exact = |name: &&str| (lab.is_exact)(point, name);
        let names = || lab.detectors().iter().map(|choice| choice.0);
        let first_exact = names().find(exact).filter(|_| !exact(&&*own.detector));
        let detectors =
            names().filter(|name| *name != own.detector && (!exact(name) || Some(*name) == first_exact));
        let detectors = detectors.map(|name| {
            innocent(
                CurveSpec { detector: name.into(), ..own.clone() },
                format!("the detector were {name}"),
                format!("detectors={name}"),
                INNOCENT,
            )
        });
        let rows =
            lab.params().filter(|row| row.affects == Affects::Both && matches!(row.kind, Kind::Choice(_)));
        let choices = rows.flat_map(|row| {
            row.choices()
                .iter()
                .filter(|&&choice| choice != CUSTOM)
                .map(|choice| (row.key, choice.0.to_string()))
        });
        // Of two that give one curve, the one of the link's own family is the likelier.
        let mut choices: Vec<_> = choices.collect();
        let is_kin = |key, value: &str| {
            lab.param(key).is_some_and(|row| point.in_force(row).get(..3) == value.get(..3))
        };
        choices.sort_by_key(|(key, value)| !is_kin(key, value));
        let changed = choices.into_iter().chain((lab.neighbours)(point)).filter_map(|(key, value)| {
            let row =
                lab.param(key).filter(|row| point.in_force(row) != value && row.key != point.axis().key)?;
            point.clone().set(key, &value).ok()?;
            let mut experiment = own.clone();
            experiment.own.retain(|pair| pair.0 != key);
            experiment.own.push((key, value.clone()));
            let (the, handicap) = if row.choices().is_empty() { ("", RESIZED) } else { ("the ", INNOCENT) };
            Some(innocent(
                experiment,
                format!("{the}{key} were {}", row.display(&value)),
                format!("{key}={value}"),
                handicap,
            ))
        });
        detectors.chain(changed).collect()
    }
}

fn stretches(signalling: &Signalling) -> Vec<(&'static Mistake, Warp)> {
    let mut all = vec![
        (&causes::AMPLITUDE_AS_POWER, Warp::Linear { stretch: 0.5, shift_db: 0.0 }),
        (&causes::POWER_AS_AMPLITUDE, Warp::Linear { stretch: 2.0, shift_db: 0.0 }),
        (&causes::DB_AS_RATIO, Warp::Logarithm),
    ];
    // With the signal's power P and the SNR γ, the noise has the power P/γ. Squared as a whole that leaves an
    // SNR of γ²/P, and squared for each real part, twice that.
    let antennas = signalling.antennas as f64;
    let per_axis_unit = if signalling.per_bit { signalling.data_bits } else { 1.0 };
    for power in [1.0, antennas, signalling.energy * antennas] {
        for parts in [2.0, 1.0] {
            let warp = Warp::Linear { stretch: 2.0, shift_db: decibels(parts * per_axis_unit / power) };
            let is_new = !all[3..].iter().any(|known| known.1 == warp);
            all.extend(is_new.then_some((&causes::VARIANCE_AS_DEVIATION, warp)));
        }
    }
    all
}
