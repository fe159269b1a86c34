//! Whether one of our numbers is the one that a paper prints.

/// The decibels that a loss called negligible is taken to be within.
const NEGLIGIBLE_DB: f64 = 0.25;

/// How our number stands to the printed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They are the same, within our interval and the printed digits.
    Agrees,
    /// They are not.
    Differs,
    /// Our interval is too wide to say.
    Unsettled,
}

impl Verdict {
    /// The verdict on a value and the half-width of its interval. There is none if `printed` is no number.
    /// An exact value may have been rounded to the printed digits, or cut off after them.
    pub fn of(printed: &str, (ours, uncertainty): (f64, f64)) -> Option<Self> {
        let (theirs, rounding) = match printed.parse::<f64>() {
            Ok(value) => (
                value,
                0.5 / 10f64.powi(printed.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32)),
            ),
            Err(_) if printed == "negligible" || printed.starts_with("not ") => {
                return Some(Self::of_order((ours.abs(), uncertainty), (NEGLIGIBLE_DB, 0.0)));
            }
            Err(_) if printed == "none" => (0.0, 0.0),
            Err(_) => return None,
        };
        let cut_off =
            uncertainty == 0.0 && (0.0..2.0 * rounding).contains(&((ours - theirs) * theirs.signum()));
        Some(if (ours - theirs).abs() > rounding + uncertainty && !cut_off {
            Self::Differs
        } else if uncertainty <= (2.0 * rounding).max(0.03 * theirs.abs()) {
            Self::Agrees
        } else {
            Self::Unsettled
        })
    }

    /// The verdict on a claim that one value is below another, each with the half-width of its interval.
    pub fn of_order(lower: (f64, f64), higher: (f64, f64)) -> Self {
        match (higher.0 - lower.0, libm::hypot(lower.1, higher.1)) {
            (lead, uncertainty) if lead > uncertainty => Self::Agrees,
            (lead, uncertainty) if lead < -uncertainty => Self::Differs,
            _ => Self::Unsettled,
        }
    }

    /// Its words on the page.
    pub fn words(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Differs => "differs",
            Self::Unsettled => "not settled yet",
        }
    }
}
