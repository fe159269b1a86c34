//! A lab's settings: the values that a link gives, over the defaults of the lab's parameter table.

pub(crate) mod case;
pub mod common;
pub mod constellations;
mod curves;
pub mod designs;
mod key;
mod kind;
mod lab;
mod link;
mod named;
mod param;
mod pins;
mod signalling;
mod theory;

pub use crate::choices;
pub use curves::{CurveSpec, MOST_CURVES, write_curves};
pub use key::{Form, Key, Setting, paired, parts};
pub use kind::{Choice, Kind, MOST_POINTS, significant, write, write_list};
pub use lab::{Built, Drawer, Lab, Values};
pub use link::{FRAMING, LONGEST_LINK, pairs, site};
pub use param::{Affects, Param, Place};
pub use pins::{MOST_PINS, write_pins};
pub use signalling::{Fading, Signalling};
pub use theory::{ClosedForm, Fault, Guide, Labelling, Value};

pub(crate) use key::{Defaults, keys, valued};
pub(crate) use lab::{BuiltSolver, Definition, FrontEnd, Knowledge, first_draws};
pub(crate) use param::row;

use common::{AXIS, DETECTORS, EB_N0, SEARCH, SNR, SWEEP};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// A user's text as a message names it: cut short, and with nothing in it that would steer a terminal or the
/// direction of writing.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let start: String = text.chars().take(LONGEST).collect();
    format!("“{}{}”", start.replace(steers, " "), if start.len() < text.len() { "…" } else { "" })
}

/// Values that are each valid but do not go together.
#[derive(Debug)]
pub struct Conflict {
    /// The key that gives way.
    pub key: &'static str,
    /// A sentence that says why.
    pub reason: String,
}

impl Conflict {
    /// A conflict over `key` unless `fine` holds.
    pub(crate) fn unless(fine: bool, key: &'static str, reason: impl FnOnce() -> String) -> Result<(), Self> {
        if fine { Ok(()) } else { Err(Self { key, reason: reason() }) }
    }
}

/// The state of one lab. Every stored value is valid.
///
/// Code reads and writes it by [`Key`]. Names as text are for links, files and controls.
#[derive(Clone, Debug)]
pub struct Settings {
    lab: &'static Lab,
    given: BTreeMap<&'static str, String>,
}

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        self.lab.key == other.lab.key && self.given == other.given
    }
}

impl Settings {
    /// A lab's defaults.
    pub fn new(lab: &'static Lab) -> Self {
        Self { lab, given: BTreeMap::default() }
    }

    /// The lab.
    pub fn lab(&self) -> &'static Lab {
        self.lab
    }

    /// Sets one value, or says why not and changes nothing.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), String> {
        let param = self
            .lab
            .param(key)
            .ok_or_else(|| format!("The {} lab has no setting {}.", self.lab.name, quoted(key)))?;
        let value = match param.kind {
            Kind::Pins => Ok(write_pins(&pins::read(self.lab, text)?)),
            Kind::Curves(_) => curves::read(self.lab, param.kind, text).map(|curves| write_curves(&curves)),
            kind => kind.canonical(text.trim()).ok_or_else(|| kind.describe()),
        };
        let value = value.map_err(|wanted| format!("{key} must be {wanted}, not {}.", quoted(text)))?;
        self.given.insert(param.key, value);
        Ok(())
    }

    /// The value in force.
    ///
    /// # Panics
    /// If the key is not in this lab's table.
    pub fn get<T: Setting>(&self, key: Key<T>) -> T {
        self.try_get(key).unwrap_or_else(|| panic!("the {} lab has no such {}", self.lab.key, key.name()))
    }

    /// The value in force, if this lab has the key.
    pub fn try_get<T: Setting>(&self, key: Key<T>) -> Option<T> {
        T::read(&self.in_force(self.lab.param(key.name())?))
    }

    /// Whether the link gives a value.
    pub fn has<T: Setting>(&self, key: Key<T>) -> bool {
        self.given.contains_key(key.name())
    }

    /// The value in force as the link would write it.
    pub fn text_of<T: Setting>(&self, key: Key<T>) -> Cow<'_, str> {
        self.in_force(self.lab.param(key.name()).expect("the key is in the lab's table"))
    }

    /// Sets one value, or says why not and changes nothing. No value, or an empty list, is the default.
    pub fn put<T: Setting>(&mut self, key: Key<T>, value: T) -> Result<(), String> {
        match value.write().as_str() {
            "" => self.clear(key.name()),
            text => self.set(key.name(), text)?,
        }
        Ok(())
    }

    /// A copy with one value changed.
    ///
    /// # Panics
    /// If the value is out of range. For a user's value, call [`Self::put`].
    pub fn but<T: Setting>(&self, key: Key<T>, value: T) -> Self {
        let mut changed = self.clone();
        changed.put(key, value).unwrap_or_else(|cause| panic!("{cause}"));
        changed
    }

    /// Returns one value to its default.
    pub fn clear(&mut self, key: &str) {
        self.given.remove(key);
    }

    /// Whether the values go together.
    pub fn check(&self) -> Result<(), Conflict> {
        (self.lab.check)(self)?;
        let axis = self.axis();
        let misfit = self.sweep().into_iter().find(|&x| axis.kind.canonical(&write(x)).is_none());
        Conflict::unless(misfit.is_none(), SWEEP.name(), || {
            format!(
                "Each point of the sweep must be {}, not {}.",
                axis.kind.describe(),
                write(misfit.unwrap_or_default())
            )
        })
    }

    /// Returns to its default each value that conflicts with the rest, and gives the reasons.
    pub fn reconcile(&mut self) -> Vec<String> {
        let mut reasons = Vec::new();
        while let Err(conflict) = self.check() {
            reasons.push(conflict.reason);
            if self.given.remove(conflict.key).is_none() {
                break;
            }
        }
        reasons
    }

    /// The value that the link gives, if it gives one.
    pub fn given(&self, key: &str) -> Option<&str> {
        self.given.get(key).map(String::as_str)
    }

    /// The value in force for a row of the lab's table, as text.
    pub fn in_force(&self, row: &Param) -> Cow<'_, str> {
        if let Some(value) = self.given(row.key) {
            return value.into();
        }
        if row.key == SEARCH.name() && self.has(DETECTORS) {
            return self.curves().swap_remove(0).detector.into();
        }
        let mut asked = Defaults { key: row.key, value: None };
        (self.lab.defaults)(self, &mut asked);
        match asked.value {
            Some(value) => value.into(),
            None if row.key == SWEEP.name() => self.axis().sweep.into(),
            None => row.default.into(),
        }
    }

    /// The value of `snr` as a ratio of powers.
    pub fn snr(&self) -> f64 {
        libm::pow(10.0, self.get(SNR) / 10.0)
    }

    /// The parameter that the sweep runs through. For Eb/N0 that is `snr`.
    pub fn axis(&self) -> &'static Param {
        if self.is_per_bit() {
            self.lab.snr()
        } else {
            self.lab.param(&self.text_of(AXIS)).expect("each axis is a row")
        }
    }

    /// A test of whether the counts depend on a row.
    pub(crate) fn sets_counts(&self) -> impl Fn(&&Param) -> bool + use<> {
        let is_idle = |key: &&str| {
            self.curves().iter().all(|curve| (self.lab.idle)(&self.with_own(curve)) == Some(*key))
        };
        let (axis, idle) = (self.axis().key, (self.lab.idle)(self).filter(is_idle));
        move |row| {
            matches!(row.affects, Affects::Both | Affects::Curves) && row.key != axis && Some(row.key) != idle
        }
    }

    /// The points of the sweep.
    pub fn sweep(&self) -> Vec<f64> {
        kind::sweep(&self.text_of(SWEEP)).expect("each axis has a default sweep")
    }

    /// The curves that `detectors` lists.
    pub fn curves(&self) -> Vec<CurveSpec> {
        curves::read(self.lab, Kind::Curves(self.lab.detectors()), &self.text_of(DETECTORS))
            .expect("stored values are valid")
    }

    /// Whether the chart's axis is Eb/N0 while `snr` is Es/N0.
    pub fn is_per_bit(&self) -> bool {
        self.text_of(AXIS) == EB_N0.0
    }

    /// What must be added to a place on the chart's axis to give the value of [`Self::axis`].
    pub fn axis_offset(&self) -> f64 {
        if self.is_per_bit() {
            10.0 * libm::log10(libm::log2(constellations::size(self) as f64))
        } else {
            0.0
        }
    }

    /// Where these settings stand on the chart's axis.
    pub fn place_on_axis(&self) -> f64 {
        self.in_force(self.axis()).parse::<f64>().expect("each axis is a number") - self.axis_offset()
    }

    fn with_own(&self, curve: &CurveSpec) -> Self {
        let mut own = self.clone();
        own.given.extend(curve.own.iter().cloned());
        own
    }

    /// The settings of one curve at the place `x` on the chart's axis.
    pub fn at(&self, curve: &CurveSpec, x: f64) -> Self {
        let mut point = self.with_own(curve);
        if let Some(key) = (self.lab.idle)(&point) {
            point.clear(key);
        }
        point.given.insert(self.axis().key, write(x + point.axis_offset()));
        point
    }
}
