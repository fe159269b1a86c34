//! A file's curves in one call, for callers that can show neither a question nor a notice.

use super::curves::UserCurve;
use super::roles::{Roles, Wanted};
use super::table::Table;
use crate::settings::{Setting, Settings};

/// One curve of a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// Its detector or its column's name, as plain text; empty without a header.
    pub name: String,
    /// The value of `measure` that its column's name suggests.
    pub measure: Option<&'static str>,
    /// Whether the header says that the SNR is per bit, or that it is not.
    pub per_bit: Option<bool>,
    /// Each place on the axis with its rate, in the file's order.
    pub points: Vec<(f64, f64)>,
}

impl Curve {
    /// A warning, if its header names another SNR or another measure than the settings have.
    pub fn mismatch(&self, settings: &Settings) -> Option<String> {
        let measure = self.measure.and_then(Setting::read);
        UserCurve { name: String::new(), measure, per_bit: self.per_bit, points: Vec::new() }
            .mismatch(settings)
    }
}

/// The curves of a file, or a sentence on what is wrong and where. Where some columns are named for
/// `measure`, only those are read. A point with no rate is a fault here.
pub fn read_curves(bytes: &[u8], measure: &str) -> Result<Vec<Curve>, String> {
    let table = Table::find(bytes)?;
    let roles = Roles::guess(&table, &Wanted { measure: Setting::read(measure), per_bit: None });
    roles.doubt.map_or(Ok(()), Err)?;
    let (curves, left_out) = table.curves(&roles.each)?;
    left_out.into_iter().next().map_or(Ok(()), Err)?;
    let plain = |curve: UserCurve| Curve {
        name: curve.name,
        measure: curve.measure.map(|measure| measure.choice().0),
        per_bit: curve.per_bit,
        points: curve.points.iter().map(|point| (point.x, point.rate)).collect(),
    };
    Ok(curves.into_iter().map(plain).collect())
}
