//! Which control a row of a lab's table gets.

use super::LabUi;
use voronoi_experiments::settings::common::{DETECTORS, SEARCH, SEED};
use voronoi_experiments::settings::{Choice, Kind, Param, Place, write};
use voronoi_experiments::{Lab, Settings};

/// Choices that with their label take more letters than this go in a menu.
const ROOM_FOR_BUTTONS: usize = 37;

#[derive(Clone, Copy)]
pub enum Control {
    Menu,
    Buttons,
    /// With its least and largest place, and its step.
    Slider([f64; 3]),
    Typed,
}

impl Control {
    pub fn of(param: &Param) -> Self {
        match param.kind {
            Kind::Choice(choices)
                if choices.iter().map(|c| c.1.len() + 2).sum::<usize>() + param.label.len()
                    > ROOM_FOR_BUTTONS =>
            {
                Self::Menu
            }
            Kind::Choice(_) | Kind::Curves(_) => Self::Buttons,
            // A longer slider would skip values. Larger ones can be typed.
            Kind::Whole(least, most) => Self::Slider([least as f64, most.min(100) as f64, 1.0]),
            Kind::PowerOfTwo(most) => Self::Slider([0.0, most.ilog2().into(), 1.0]),
            Kind::Real { slider, .. } => Self::Slider(slider),
            Kind::Count(..) | Kind::Numbers { .. } | Kind::Bits(_) | Kind::Sweep => Self::Typed,
            Kind::Name | Kind::Names | Kind::Packed | Kind::Pins => Self::Typed,
        }
    }

    /// The rows among `keys` that a figure can show a control for.
    pub fn rows(lab: &'static Lab, keys: &[&str]) -> impl Iterator<Item = &'static Param> {
        keys.iter().filter_map(|key| lab.param(key)).filter(|param| {
            param.key != SEED.name()
                && (param.place != Place::Nowhere || matches!(param.kind, Kind::Real { .. }))
        })
    }

    pub fn lists_detectors(param: &Param) -> bool {
        [SEARCH.name(), DETECTORS.name()].contains(&param.key)
    }

    /// A choice's words, or `None` if it has no place with these settings.
    pub fn label(settings: &Settings, param: &Param, choice: Choice) -> Option<&'static str> {
        match Self::lists_detectors(param) {
            true => (LabUi::of(settings.lab()).detector_label)(settings, choice),
            false => Some(choice.1),
        }
    }

    pub fn is_picked(settings: &Settings, param: &Param, choice: &str) -> bool {
        match param.kind {
            Kind::Curves(_) => settings.curves().iter().any(|curve| curve.detector == choice),
            _ => settings.in_force(param) == choice,
        }
    }

    /// Where a slider stands for a value.
    pub fn place(param: &Param, value: &str) -> Option<f64> {
        let value: f64 = value.parse().ok()?;
        Some(if let Kind::PowerOfTwo(_) = param.kind { (value as u32).max(1).ilog2().into() } else { value })
    }

    /// A value as its box shows it. A computed default, such as the matched angle, has more digits than that
    /// has room for.
    pub fn text(param: &Param, value: String) -> String {
        match (param.kind, value.parse::<f64>()) {
            (Kind::Real { .. }, Ok(small)) if value.len() > 8 && small.abs() < 0.01 => format!("{small:.1e}"),
            (Kind::Real { .. }, Ok(long)) if value.len() > 8 => write((long * 1e3).round() / 1e3),
            (Kind::Bits(_), _) => value.replace(',', ""),
            _ => value,
        }
    }
}
