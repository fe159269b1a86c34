//! The `pins` key: earlier settings whose curves stay on the chart. `constellation:qam4~seed:2/default` is
//! two pins, the second of the lab's defaults.

use super::common::{AXIS, MEASURE, PINS};
use super::{Affects, CurveSpec, Lab, Param, Settings};

/// The most pins on a chart.
pub const MOST_PINS: usize = 4;
const BETWEEN_PINS: &str = "/";
const BETWEEN_SETTINGS: &str = "~";
/// The pin that gives no setting.
const DEFAULT: &str = "default";

/// Pins as a link holds them. Each keeps only what its curves depend on.
pub fn write_pins(pins: &[Settings]) -> String {
    let one = |pin: &Settings| {
        let rows = pin.lab.params().filter(pin.sets_counts());
        let given: Vec<_> =
            rows.filter_map(|row| Some(format!("{}:{}", row.key, pin.given(row.key)?))).collect();
        if given.is_empty() { DEFAULT.into() } else { given.join(BETWEEN_SETTINGS) }
    };
    pins.iter().map(one).collect::<Vec<_>>().join(BETWEEN_PINS)
}

/// Reads a list of pins, or says what is wrong in it.
pub(super) fn read(lab: &'static Lab, text: &str) -> Result<Vec<Settings>, String> {
    if text.split(BETWEEN_PINS).count() > MOST_PINS {
        return Err(format!("A chart holds up to {MOST_PINS} pins."));
    }
    let numbered = |(number, text)| pin(lab, text).map_err(|cause| format!("Pin {number}: {cause}"));
    (1..).zip(text.split(BETWEEN_PINS)).map(numbered).collect()
}

fn pin(lab: &'static Lab, text: &str) -> Result<Settings, String> {
    let mut pin = Settings::new(lab);
    for setting in text.split(BETWEEN_SETTINGS).map(str::trim).filter(|setting| *setting != DEFAULT) {
        let (key, value) = setting.split_once(':').unwrap_or((setting, ""));
        if lab.param(key).is_some_and(|row| !matches!(row.affects, Affects::Both | Affects::Curves)) {
            return Err(format!("{key} has no effect on curves."));
        }
        pin.set(key, value)?;
    }
    pin.check().map_err(|conflict| conflict.reason)?;
    Ok(pin)
}

impl Settings {
    /// The settings of each pin.
    pub fn pins(&self) -> Vec<Self> {
        self.given(PINS.name())
            .map_or(Vec::new(), |text| read(self.lab, text).expect("stored values are valid"))
    }

    /// One of these settings' curves, with the values in which they differ from `other` as its own.
    pub fn curve_as_seen_from(&self, curve: &CurveSpec, other: &Self) -> CurveSpec {
        let unlike =
            self.rows_unlike(other).into_iter().filter(|row| curve.own.iter().all(|own| own.0 != row.key));
        let own = curve.own.iter().cloned().chain(unlike.map(|row| (row.key, self.in_force(row).into())));
        CurveSpec { detector: curve.detector.clone(), own: own.collect() }
    }

    /// The rows that tell the curves of these settings from those of `other`.
    pub fn rows_unlike(&self, other: &Self) -> Vec<&'static Param> {
        let (own, others) = (self.of_curves(), other.of_curves());
        let names_a_curve = |row: &&Param| {
            row.key != self.axis().key && (row.affects == Affects::Both || row.key == MEASURE.name())
        };
        let differs = |row: &&Param| {
            own.given(row.key) != others.given(row.key) && own.in_force(row) != others.in_force(row)
        };
        self.lab.params().filter(names_a_curve).filter(differs).collect()
    }

    /// The same, without what was placed by hand for the picture alone.
    pub fn of_curves(&self) -> Self {
        let (mut bare, sets_counts) = (self.clone(), self.sets_counts());
        let others = self.lab.params().filter(|row| row.drawn && !sets_counts(row));
        others.for_each(|row| bare.clear(row.key));
        bare
    }

    /// Whether both have one axis, so that their curves can share a chart.
    pub fn shares_axis(&self, other: &Self) -> bool {
        self.text_of(AXIS) == other.text_of(AXIS)
    }
}
