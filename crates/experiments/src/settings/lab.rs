//! A lab, as links, the CLI and the simulator see it.

use super::case::Case;
use super::common::{self, AXIS, DETECTORS, MEASURE, SEED, SNR};
use super::key::{Defaults, Form, Setting, all_among, is_among, same};
use super::{
    Choice, ClosedForm, Conflict, Fading, Fault, Kind, Param, Settings, Signalling, Value, constellations,
    quoted,
};
use crate::experiment::{Draw, Experiment, Field, Given, Sampler, Solver};
use crate::random::Stream;
use voronoi_detectors::Constellation;

/// An experiment, or a sentence on why there can be none.
pub type Built = Result<Box<dyn Experiment>, String>;

/// Keys, each with a value.
pub type Values = Vec<(&'static str, String)>;

/// A solver, or a sentence on why there can be none.
pub(crate) type BuiltSolver = Result<Box<dyn Solver>, String>;

/// Gives the draw that the picture shows for each value of `draw`.
pub type Drawer = Box<dyn FnMut(u64) -> Draw>;

/// What is known of every draw alike, by the names that a user's function has for it.
pub(crate) type Knowledge = Vec<(&'static str, Field)>;

/// Leaves of a draw what gets through a receiver's front end.
pub(crate) type FrontEnd = Box<dyn Fn(&mut Draw)>;

/// A question about the detector with some name.
type OfDetector<Answer> = fn(&Settings, &str) -> Answer;

/// All that shared code knows of a lab, so that it need never ask which lab it has.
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
    /// Gives the defaults that depend on other settings.
    pub(crate) defaults: fn(&Settings, &mut Defaults),
    /// The key of a row that can affect the curves, but affects only the picture under these settings.
    pub(crate) idle: fn(&Settings) -> Option<&'static str>,
    /// The name of the curves' channel.
    pub channel: fn(&Settings) -> &'static str,
    /// Whether the settings go together.
    pub check: fn(&Settings) -> Result<(), Conflict>,
    /// A detector's experiment.
    pub experiment: OfDetector<Built>,
    /// The same by importance sampling, where there is a method and it beats counting.
    pub(crate) sampler: OfDetector<Option<Box<dyn Sampler>>>,
    /// The draws that the picture shows.
    pub(crate) drawer: OfDetector<Result<Drawer, String>>,
    /// Settings whose picture is of their draw.
    pub(crate) showing: fn(&Settings) -> Settings,
    /// The settings that a detector needs, even where the link leaves them to their defaults.
    pub(crate) stated: OfDetector<Vec<&'static str>>,
    /// The settings whose whole effect is in a draw's own fields, so that its line leaves them out.
    pub(crate) spent: &'static [&'static str],
    /// What a receiver knows that no setting states as it stands.
    pub(crate) knowledge: fn(&Settings) -> Knowledge,
    /// What stands between a test vector's samples and a detector.
    pub(crate) front_end: OfDetector<Option<FrontEnd>>,
    /// Whether any of its detectors weighs the noise. If none does, a row of its CSV holds only samples and
    /// gains.
    pub(crate) needs_n0: bool,
    /// Takes a draw's numbers from a line of JSON.
    pub(crate) read: fn(&mut Case, &str) -> Result<Given<'static>, String>,
    /// A detector for draws of the shape of this one. It sets the sizes that follow from that shape.
    pub(crate) solver: fn(&mut Settings, &str, &Given) -> BuiltSolver,
    /// What theory says of a detector's rate.
    pub theory: OfDetector<Vec<Value>>,
    /// A detector's rate with any fault, if it is exact.
    pub closed_form: fn(&Settings, &str, Option<Fault>) -> Option<ClosedForm>,
    /// Whether a detector always finds the likeliest codeword.
    pub is_exact: OfDetector<bool>,
    /// What users call a detector, besides its names in a link and on the page.
    pub other_names: OfDetector<&'static [&'static str]>,
    /// Sizes that someone may have in place of the link's.
    pub neighbours: fn(&Settings) -> Values,
    /// What is sent.
    pub(crate) constellation: fn(&Settings) -> Constellation,
    /// The gain of a block, in the labs that send blocks.
    pub(crate) fading: fn(&Settings) -> Fading,
    /// How its SNR can be misread.
    pub signalling: fn(&Settings) -> Signalling,
}

impl Lab {
    /// A table that contradicts itself fails to compile.
    pub(crate) const fn new<D: Definition>() -> Self {
        check_table(D::TABLE, D::Detector::FORM);
        Self {
            key: D::KEY,
            name: D::NAME,
            table: D::TABLE,
            work: D::WORK,
            defaults: D::defaults,
            idle: D::idle,
            channel: D::channel,
            check: D::check,
            experiment: |settings, name| D::experiment(settings, detector(name)?),
            sampler: |settings, name| D::sampler(settings, detector(name).ok()?),
            drawer: |settings, name| D::drawer(settings, detector(name)?),
            showing: D::showing,
            stated: |settings, name| detector(name).map_or(Vec::new(), |known| D::stated(settings, known)),
            spent: D::SPENT,
            knowledge: D::knowledge,
            front_end: |settings, name| D::front_end(settings, detector(name).ok()?),
            needs_n0: D::NEEDS_N0,
            read: |case, name| D::read(case, detector(name)?),
            solver: |settings, name, first| D::solver(settings, detector(name)?, first),
            theory: |settings, name| detector(name).map_or(Vec::new(), |known| D::theory(settings, known)),
            closed_form: |settings, name, fault| D::closed_form(settings, detector(name).ok()?, fault),
            is_exact: |settings, name| detector(name).is_ok_and(|known| D::is_exact(settings, known)),
            other_names: |settings, name| detector(name).map_or(&[], |known| D::other_names(settings, known)),
            neighbours: D::neighbours,
            constellation: D::constellation,
            fading: D::fading,
            signalling: D::signalling,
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

/// What a lab's author writes: the fields of [`Lab`], with the lab's own enum for a detector.
pub(crate) trait Definition {
    const KEY: &'static str;
    const NAME: &'static str;
    const TABLE: &'static [Param];
    const WORK: &'static str = "";
    const SPENT: &'static [&'static str] = &[];
    const NEEDS_N0: bool = true;

    type Detector: Setting;

    fn defaults(settings: &Settings, defaults: &mut Defaults);
    fn check(settings: &Settings) -> Result<(), Conflict>;
    fn experiment(settings: &Settings, detector: Self::Detector) -> Built;
    fn read(case: &mut Case, detector: Self::Detector) -> Result<Given<'static>, String>;
    fn solver(settings: &mut Settings, detector: Self::Detector, first: &Given) -> BuiltSolver;

    fn idle(_: &Settings) -> Option<&'static str> {
        None
    }

    fn channel(settings: &Settings) -> &'static str {
        Self::fading(settings).name()
    }

    fn sampler(_: &Settings, _: Self::Detector) -> Option<Box<dyn Sampler>> {
        None
    }

    fn drawer(settings: &Settings, detector: Self::Detector) -> Result<Drawer, String> {
        Ok(first_draws(Self::experiment(settings, detector)?, settings))
    }

    fn showing(settings: &Settings) -> Settings {
        settings.clone()
    }

    fn stated(_: &Settings, _: Self::Detector) -> Vec<&'static str> {
        Vec::new()
    }

    fn knowledge(_: &Settings) -> Knowledge {
        Vec::new()
    }

    fn front_end(_: &Settings, _: Self::Detector) -> Option<FrontEnd> {
        None
    }

    fn theory(_: &Settings, _: Self::Detector) -> Vec<Value> {
        Vec::new()
    }

    fn closed_form(_: &Settings, _: Self::Detector, _: Option<Fault>) -> Option<ClosedForm> {
        None
    }

    fn is_exact(_: &Settings, _: Self::Detector) -> bool {
        false
    }

    fn other_names(_: &Settings, _: Self::Detector) -> &'static [&'static str] {
        &[]
    }

    fn neighbours(_: &Settings) -> Values {
        Vec::new()
    }

    fn constellation(settings: &Settings) -> Constellation {
        constellations::of(settings)
    }

    fn fading(_: &Settings) -> Fading {
        Fading::Rayleigh
    }

    fn signalling(settings: &Settings) -> Signalling {
        let has_complex_fades = Self::fading(settings) == Fading::Rayleigh;
        Signalling::uncoded(settings, &Self::constellation(settings), has_complex_fades)
    }
}

/// The first of what an experiment sends with the picture's random numbers.
pub(crate) fn first_draws(mut experiment: Box<dyn Experiment>, settings: &Settings) -> Drawer {
    let stream = Stream::for_scene(settings.get(SEED));
    Box::new(move |number| {
        experiment.send(&mut stream.draw(number));
        experiment.draws().next().expect("something was sent")
    })
}

fn detector<Detector: Setting>(name: &str) -> Result<Detector, String> {
    Detector::read(name).ok_or_else(|| format!("There is no detector {}.", quoted(name)))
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
