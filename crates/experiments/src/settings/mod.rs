//! A lab's settings: the values that a link gives, over the defaults of the lab's parameter table.

pub mod common;
mod curves;
mod kind;
mod link;
mod param;

pub use curves::{CurveSpec, MOST_CURVES, write_curves};
pub use kind::{Kind, MOST_POINTS, write, write_list};
pub use link::{FRAMING, LONGEST_LINK, pairs, quoted};
pub use param::{Affects, Choice, Param, Place};

use crate::Lab;
use std::borrow::Cow;
use voronoi_detectors::{C64, Constellation, ListMap, c64};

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
    pub fn unless(fine: bool, key: &'static str, reason: impl FnOnce() -> String) -> Result<(), Self> {
        if fine { Ok(()) } else { Err(Self { key, reason: reason() }) }
    }
}

/// The state of one lab. Every stored value is valid.
///
/// The getters take a key of the lab's table; for any other key they give nothing, or zero.
#[derive(Clone, Debug)]
pub struct Settings {
    lab: &'static Lab,
    given: ListMap<&'static str, String>,
}

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        self.lab.key == other.lab.key && self.given == other.given
    }
}

impl Settings {
    /// A lab's defaults.
    pub fn new(lab: &'static Lab) -> Self {
        Self { lab, given: ListMap::default() }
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
            Kind::Curves(_) => curves::read(self.lab, param.kind, text).map(|curves| write_curves(&curves)),
            kind => kind.canonical(text.trim()).ok_or_else(|| kind.describe()),
        };
        let value = value.map_err(|wanted| format!("{key} must be {wanted}, not {}.", quoted(text)))?;
        *self.given.entry(param.key) = value;
        Ok(())
    }

    /// A copy with one value changed, if that value is valid.
    pub fn with(&self, key: &str, value: impl ToString) -> Self {
        let mut changed = self.clone();
        let _ = changed.set(key, &value.to_string());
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
        Conflict::unless(misfit.is_none(), "sweep", || {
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

    /// The value in force, as text.
    pub fn text(&self, key: &str) -> Cow<'_, str> {
        if let Some(value) = self.given(key) {
            return value.into();
        }
        if let (Some(_), "search") = (self.given("detectors"), key) {
            return self.curves().swap_remove(0).detector.into();
        }
        match (self.lab.default)(self, key) {
            Some(value) => value.into(),
            None if key == "sweep" => self.axis().sweep.into(),
            None => self.lab.param(key).map_or("", |param| param.default).into(),
        }
    }

    /// A number.
    pub fn number(&self, key: &str) -> f64 {
        self.text(key).parse().unwrap_or_default()
    }

    /// A whole number.
    pub fn whole(&self, key: &str) -> u64 {
        self.text(key).parse().unwrap_or_default()
    }

    /// A length or a count.
    pub fn size(&self, key: &str) -> usize {
        self.whole(key) as usize
    }

    /// A list of numbers.
    pub fn numbers(&self, key: &str) -> Vec<f64> {
        kind::numbers(&self.text(key)).unwrap_or_default()
    }

    /// A list of numbers, taken two at a time as real and imaginary parts.
    pub fn complex_numbers(&self, key: &str) -> Vec<C64> {
        self.numbers(key).chunks_exact(2).map(|parts| c64(parts[0], parts[1])).collect()
    }

    /// The value of `constellation`; 16-QAM in a lab without that key.
    pub fn constellation(&self) -> &'static Constellation {
        Constellation::named(&self.text("constellation"))
            .unwrap_or_else(voronoi_detectors::block::parity::qam16)
    }

    /// The value of `snr` as a ratio of powers.
    pub fn snr(&self) -> f64 {
        libm::pow(10.0, self.number("snr") / 10.0)
    }

    /// The parameter that the sweep runs through. For Eb/N0 that is `snr`.
    pub fn axis(&self) -> &'static Param {
        self.lab.param(&self.text("axis")).unwrap_or(self.lab.snr())
    }

    /// The points of the sweep.
    pub fn sweep(&self) -> Vec<f64> {
        kind::sweep(&self.text("sweep")).unwrap_or_default()
    }

    /// The curves that `detectors` lists.
    pub fn curves(&self) -> Vec<CurveSpec> {
        let param = self.lab.param("detectors");
        param
            .and_then(|param| curves::read(self.lab, param.kind, &self.text("detectors")).ok())
            .unwrap_or_default()
    }

    /// What must be added to a place on the chart's axis to give the value of [`Self::axis`].
    pub fn axis_offset(&self) -> f64 {
        if self.text("axis") == "ebn0" { 10.0 * libm::log10(self.constellation().bits().into()) } else { 0.0 }
    }

    /// The settings of one curve at the place `x` on the chart's axis.
    pub fn at(&self, curve: &CurveSpec, x: f64) -> Self {
        let mut point = self.clone();
        curve.own.iter().for_each(|(key, value)| point.given.entry(key).clone_from(value));
        *point.given.entry(self.axis().key) = write(x + point.axis_offset());
        point
    }
}
