//! The `detectors` key: `exact,exact@block:7` is two curves, the second with a block length of its own.

use super::common::SEED;
use super::{Affects, Kind, Lab, Param};
use std::fmt;

/// The most curves on a chart.
pub const MOST_CURVES: usize = 12;

/// One curve: a detector, and the settings in which the curve differs from the rest of the link.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CurveSpec {
    /// The detector's name.
    pub detector: String,
    /// Keys and values.
    pub own: Vec<(&'static str, String)>,
}

impl fmt::Display for CurveSpec {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.detector)?;
        self.own.iter().try_for_each(|(key, value)| write!(out, "@{key}:{}", value.replace(',', ";")))
    }
}

/// Curves as a link holds them.
pub fn write_curves(curves: &[CurveSpec]) -> String {
    curves.iter().map(CurveSpec::to_string).collect::<Vec<_>>().join(",")
}

/// Reads a list of curves. The error completes "must be".
pub(super) fn read(lab: &Lab, kind: Kind, text: &str) -> Result<Vec<CurveSpec>, String> {
    let mut curves = Vec::new();
    for item in text.split(',') {
        let mut parts = item.split('@').map(str::trim);
        let detector = parts.next().and_then(|name| kind.canonical(name)).ok_or_else(|| kind.describe())?;
        let curve =
            CurveSpec { detector, own: parts.map(|part| own_setting(lab, part)).collect::<Result<_, _>>()? };
        if !curves.contains(&curve) {
            curves.push(curve);
        }
        if curves.len() > MOST_CURVES {
            return Err(format!("at most {MOST_CURVES} curves"));
        }
    }
    Ok(curves)
}

fn own_setting(lab: &Lab, text: &str) -> Result<(&'static str, String), String> {
    let (key, value) = text.split_once(':').unwrap_or((text, ""));
    let allowed = || lab.params().filter(|param| param.affects == Affects::Both && param.key != SEED.name());
    let param: &Param = allowed().find(|param| param.key == key).ok_or_else(|| {
        let keys: Vec<_> = allowed().map(|param| param.key).collect();
        format!("detectors, each with any @key:value for the keys {}", keys.join(", "))
    })?;
    let value = param
        .kind
        .canonical(value)
        .ok_or_else(|| format!("curves whose {key} is {}", param.kind.describe()))?;
    Ok((param.key, value))
}
