//! The setting `constellation`, and the points of one that is the user's own.

use super::common::MEASURE;
use super::key::{Form, Key, Setting, paired, parts};
use super::{Choice, Conflict, Defaults, Kind, Param, Settings, designs, keys, row};
use crate::experiment::Measure;
use std::cell::RefCell;
use voronoi_detectors::Constellation;
use voronoi_detectors::constellation::{GrayLabels, MOST_POINTS};

pub use super::named::Named;

/// The points that may be sent, in the labs that take only named sets.
pub const CONSTELLATION: Key<Named> = Key::new(&constellation(Named::CHOICES, Named::Qam16));

/// A lab's row for [`CONSTELLATION`].
pub const fn constellation(choices: &'static [Choice], default: Named) -> Param {
    Param::new(
        "constellation",
        "Constellation",
        Kind::Choice(choices),
        default.name(),
        "The points that may be sent.",
    )
}

const fn family(first: Named, last: Named) -> &'static [Choice] {
    Named::CHOICES.split_at(last as usize + 1).0.split_at(first as usize).1
}

pub(crate) const PAM: &[Choice] = family(Named::Pam2, Named::Pam16);
pub(crate) const PSK: &[Choice] = family(Named::Psk2, Named::Psk16);
pub(crate) const QAM: &[Choice] = family(Named::Qam4, Named::Qam256);
pub(crate) const HEX: &[Choice] = family(Named::Hex16, Named::Hex256);
pub(crate) const PAM_AND_QAM: &[Choice] = &joined::<8>(&[PAM, QAM]);

/// Lists of choices, one after another.
pub(crate) const fn joined<const TOTAL: usize>(lists: &[&[Choice]]) -> [Choice; TOTAL] {
    let (mut all, mut filled, mut list) = ([("", ""); TOTAL], 0, 0);
    while list < lists.len() {
        all.split_at_mut(filled).1.split_at_mut(lists[list].len()).0.copy_from_slice(lists[list]);
        filled += lists[list].len();
        list += 1;
    }
    all
}

/// A named constellation, or the user's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointSet {
    /// One that has a name.
    Named(Named),
    /// The one in [`POINTS`].
    Custom,
}

/// The choice of the user's own points.
pub const CUSTOM: Choice = ("custom", "Your own");
const ANY: &[Choice] = &joined::<16>(&[Named::CHOICES, &[CUSTOM]]);

impl Setting for PointSet {
    const FORM: Form = Form::OneOf(ANY);

    fn read(text: &str) -> Option<Self> {
        if text == CUSTOM.0 { Some(Self::Custom) } else { Named::read(text).map(Self::Named) }
    }

    fn write(&self) -> String {
        if let Self::Named(name) = self { name.name() } else { CUSTOM.0 }.into()
    }
}

/// The same key as [`CONSTELLATION`], for any lab that has it.
pub const POINT_SET: Key<PointSet> = Key::new(&constellation(ANY, Named::Qam16));

keys! {
    /// The points of `constellation=custom` in any scale: real and imaginary parts in turn. Point i carries
    /// the bits of i. By default 8-QAM.
    pub POINTS: Vec<f64> =
        row("points", "Points", Kind::Numbers { most: 2 * MOST_POINTS, largest: 1e100 }, "").hidden();
}

/// Whether the settings send the user's own points.
pub fn is_custom(settings: &Settings) -> bool {
    settings.try_get(POINT_SET) == Some(PointSet::Custom)
}

fn try_of(settings: &Settings) -> Result<Constellation, String> {
    const REMEMBERED: usize = 4;
    thread_local! {
        // Every point of every curve asks for the same few, and building the cells is slow.
        static BUILT: RefCell<Vec<(String, Constellation)>> = RefCell::default();
    }
    if let PointSet::Named(name) = settings.get(POINT_SET) {
        return Ok(name.constellation().clone());
    }
    let text = settings.text_of(POINTS);
    BUILT.with_borrow_mut(|built| {
        if let Some((_, known)) = built.iter().find(|pair| pair.0 == text) {
            return Ok(known.clone());
        }
        let numbers = settings.get(POINTS);
        if numbers.len() % 2 == 1 {
            return Err(format!(
                "points needs a real and an imaginary part for each point, but has {} numbers.",
                numbers.len()
            ));
        }
        let constellation = Constellation::from_points(&paired(&numbers))?;
        built.truncate(REMEMBERED - 1);
        built.insert(0, (text.to_string(), constellation.clone()));
        Ok(constellation)
    })
}

/// What is sent.
///
/// # Panics
/// If [`Settings::check`] refuses the points.
pub fn of(settings: &Settings) -> Constellation {
    try_of(settings).unwrap_or_else(|cause| panic!("{cause}"))
}

/// How many points there are, whether or not they are valid.
pub(crate) fn size(settings: &Settings) -> usize {
    try_of(settings).map_or(2, |constellation| constellation.points().len())
}

pub(crate) fn defaults(settings: &Settings, defaults: &mut Defaults) {
    defaults.offer(POINT_SET, || settings.has(POINTS).then_some(PointSet::Custom));
    defaults.give(POINTS, || parts(designs::qam8()));
}

pub(crate) fn check(settings: &Settings) -> Result<(), Conflict> {
    let constellation = try_of(settings).map_err(|reason| Conflict { key: POINTS.name(), reason })?;
    let labelled = settings.get(MEASURE) != Measure::Bit || GrayLabels::of(&constellation).is_some();
    Conflict::unless(labelled, MEASURE.name(), || {
        format!("{}, so measure cannot be ber.", why_no_bits(&constellation))
    })
}

/// Why a constellation's points carry no bits.
pub(crate) fn why_no_bits(constellation: &Constellation) -> String {
    match constellation.family() {
        Some(_) => "Hexagonal codes have no Gray labels".into(),
        None => format!("{} points carry no whole number of bits", constellation.points().len()),
    }
}
