//! A lab, as links, the CLI and the simulator see it.

use super::common::{self, AXIS, DETECTORS, ESTIMATOR, Estimator, MEASURE, SNR};
use super::key::{Form, Key, Setting, all_among, is_among, same};
use super::{Choice, Conflict, Kind, Param, Settings, quoted};
use crate::experiment::{Experiment, Value};

/// Past this SNR, rounding would swamp the noise that a weighted draw places.
const DEEPEST_DB: f64 = 200.0;

/// An experiment, or a sentence on why there can be none.
pub type Built = Result<Box<dyn Experiment>, String>;

/// Values of theory, each with its name on the chart.
pub type Theory = Vec<Value>;

/// All that links, the CLI and the simulator need to know of a lab.
#[derive(Debug)]
pub struct Lab {
    /// The value of `lab` in a link.
    pub key: &'static str,
    /// Its name in the menu.
    pub name: &'static str,
    /// Its own rows of the parameter table. They include `snr`, `detectors`, `measure` and `axis`.
    pub table: &'static [Param],
    /// What [`Tally::work`](crate::simulation::Tally::work) counts, per block.
    pub work: &'static str,
    /// A default that depends on other settings, in place of the table's.
    pub default: fn(&Settings, &str) -> Option<String>,
    /// Whether the settings go together.
    pub check: fn(&Settings) -> Result<(), Conflict>,
    /// The experiment for one detector.
    pub experiment: fn(&Settings, &str) -> Built,
    /// What theory says of one detector's rate.
    pub theory: fn(&Settings, &str) -> Theory,
}

impl Lab {
    /// The lab of a definition. A table that contradicts itself fails to compile.
    pub const fn new<D: Definition>() -> Self {
        check_table(D::TABLE, D::Detector::FORM);
        Self {
            key: D::KEY,
            name: D::NAME,
            table: D::TABLE,
            work: D::WORK,
            default: |settings, key| {
                let mut asked = Defaults { key, value: None };
                D::defaults(settings, &mut asked);
                asked.value
            },
            check: D::check,
            experiment: |settings, name| {
                let plain = D::experiment(settings, detector(name)?)?;
                let wanted = settings.get(ESTIMATOR) == Estimator::Importance
                    && settings.get(SNR) <= DEEPEST_DB
                    && !common::counts_misses(settings);
                Ok(if wanted { D::weighted(settings, detector(name)?) } else { None }.unwrap_or(plain))
            },
            theory: |settings, name| detector(name).map_or(Vec::new(), |known| D::theory(settings, known)),
        }
    }

    /// The whole parameter table.
    pub fn params(&self) -> impl Iterator<Item = &'static Param> + use<> {
        self.table.iter().chain(common::SHARED)
    }

    /// One row of the table.
    pub fn param(&self, key: &str) -> Option<&'static Param> {
        self.params().find(|param| param.key == key)
    }

    /// The row of `snr`, whose label says what the lab's decibels are.
    pub fn snr(&self) -> &'static Param {
        self.param(SNR.name()).expect("every lab has an SNR")
    }

    /// The detectors.
    pub fn detectors(&self) -> &'static [Choice] {
        self.param(DETECTORS.name()).map_or(&[], Param::choices)
    }
}

/// What a lab's author writes.
pub trait Definition {
    /// The value of `lab` in a link.
    const KEY: &'static str;
    /// Its name in the menu.
    const NAME: &'static str;
    /// Its own rows of the parameter table.
    const TABLE: &'static [Param];
    /// What the work of a block is counted in, if it is.
    const WORK: &'static str = "";

    /// Its detectors.
    type Detector: Setting;

    /// Gives the defaults that depend on other settings.
    fn defaults(settings: &Settings, defaults: &mut Defaults);

    /// Whether the settings go together.
    fn check(settings: &Settings) -> Result<(), Conflict>;

    /// The experiment for one detector.
    fn experiment(settings: &Settings, detector: Self::Detector) -> Built;

    /// The same by importance sampling, where there is a method and it beats counting.
    fn weighted(_settings: &Settings, _detector: Self::Detector) -> Option<Box<dyn Experiment>> {
        None
    }
    /// What theory says of one detector's rate.
    fn theory(_settings: &Settings, _detector: Self::Detector) -> Theory {
        Vec::new()
    }
}

/// The detector with this name.
pub fn detector<Detector: Setting>(name: &str) -> Result<Detector, String> {
    Detector::read(name).ok_or_else(|| format!("There is no detector {}.", quoted(name)))
}

/// A question for one key's default. Only that one is worked out.
#[derive(Debug)]
pub struct Defaults<'a> {
    key: &'a str,
    value: Option<String>,
}

impl Defaults<'_> {
    /// Whether the question is for this key.
    pub fn asks<T: Setting>(&self, key: Key<T>) -> bool {
        self.key == key.name()
    }

    /// Gives a key's default.
    pub fn give<T: Setting>(&mut self, key: Key<T>, value: impl FnOnce() -> T) {
        self.offer(key, || Some(value()));
    }

    /// Gives a key's default, or leaves it to the table.
    pub fn offer<T: Setting>(&mut self, key: Key<T>, value: impl FnOnce() -> Option<T>) {
        if self.asks(key) {
            self.value = value().map(|value| value.write());
        }
    }
}

const fn has_row(table: &[Param], key: &str) -> bool {
    matches!(table, [first, rest @ ..] if same(first.key, key) || has_row(rest, key))
}

const fn check_table(table: &[Param], detectors: Form) {
    assert!(has_row(table, SNR.name()) && has_row(table, MEASURE.name()) && has_row(table, AXIS.name()));
    let mut rows = table;
    while let [row, rest @ ..] = rows {
        assert!(!has_row(rest, row.key), "a key has two rows");
        match (row.kind, detectors) {
            (Kind::Choice(choices), _) => assert!(is_among(row.default, choices), "a default is no choice"),
            (Kind::Curves(offered), Form::OneOf(known)) => {
                assert!(all_among(offered, known), "an unknown detector")
            }
            _ => {}
        }
        let mut cleared = row.clears;
        while let [key, more @ ..] = cleared {
            assert!(has_row(table, key) || has_row(common::SHARED, key), "a row clears an unknown key");
            cleared = more;
        }
        rows = rest;
    }
}
