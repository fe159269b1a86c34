//! Pinned curves: making a pin, and its name and style on the chart.

use super::markers::SHAPES;
use super::model::{self, Role, Series, setting_text};
use crate::drawing::style::{DOTTED, Dash};
use crate::labs::Edits;
use voronoi_experiments::settings::common::{PINS, Plot};
use voronoi_experiments::settings::{MOST_PINS, Param, write_pins};
use voronoi_experiments::{Plan, Run, Settings};

/// None is that of theory or of a user's file.
const DASHES: [Dash; MOST_PINS] = [DOTTED, &[13.0, 5.0], &[10.0, 3.0, 2.0, 3.0], &[4.0, 4.0]];

/// The edits that keep the curves of `settings` on its chart, or why they cannot be kept.
pub fn pin(settings: &Settings) -> Result<Edits, String> {
    let mut pins = settings.pins();
    if pins.iter().any(|pin| Plan::key(pin) == Plan::key(settings)) {
        return Err(
            "These curves are pinned already. Change a setting to see the next ones beside them.".into()
        );
    } else if pins.len() == MOST_PINS {
        return Err(format!(
            "There is no room for another pin: the chart holds {MOST_PINS}. Remove one under the chart’s \
             Settings, or press Clear."
        ));
    }
    pins.push(settings.clone());
    Ok(Edits::default().set(PINS, write_pins(&pins)))
}

pub fn unpin(settings: &Settings, place: usize) -> Edits {
    let mut pins = settings.pins();
    pins.remove(place);
    Edits::default().set(PINS, write_pins(&pins))
}

/// `whose` names a list that is too long to spell out.
fn values(settings: &Settings, rows: &[&Param], whose: &str) -> String {
    let settings = settings.of_curves();
    let text = |row: &&Param| match settings.in_force(row) {
        value if model::is_long(row, &value) => format!("{} {whose}", row.key),
        value => setting_text(row, &value),
    };
    rows.iter().map(text).collect::<Vec<_>>().join(", ")
}

/// What tells one run's settings from another's.
pub(super) fn contrast(settings: &Settings, other: &Settings, whose: &str) -> String {
    values(settings, &settings.rows_unlike(other), whose)
}

/// What tells a pin from the settings that are now shown, and from their other pins.
pub fn pin_name(pin: &Settings, settings: &Settings) -> String {
    let all = settings.pins();
    let number = 1 + all.iter().position(|other| Plan::key(other) == Plan::key(pin)).unwrap_or(all.len());
    let named = |pin, number| match contrast(pin, settings, &format!("of pin {number}")) {
        name if name.is_empty() => "pinned".into(),
        name => name,
    };
    let name = named(pin, number);
    let is_shared = (1..).zip(&all).any(|(own, other)| own != number && named(other, own) == name);
    if is_shared { format!("{name}, pin {number}") } else { name }
}

pub(super) fn pinned_label(curve: &str, pin: &str) -> String {
    format!("{curve} ({pin})")
}

/// The name and the curves of each pin on the chart. A pin has a dash of its own, and a colour that no `live`
/// curve has while there is one to spare. Its markers and labels are those of its detectors.
pub(super) fn series(
    pins: &[Run],
    settings: &Settings,
    live: &[Series],
    plot: Plot,
) -> Vec<(String, Vec<Series>)> {
    let mut colours: Vec<_> = (1..=model::STYLES).map(|style| model::colour(style % model::STYLES)).collect();
    colours.sort_by_key(|colour| live.iter().any(|series| series.colour == *colour));
    let styled = pins.iter().zip(DASHES).zip(colours);
    let curves = |((run, dash), colour): ((&Run, Dash), _)| {
        let pin = &run.plan().settings;
        let mut taken = Vec::new();
        let pinned = |series: Series| Series {
            shape: free_shape(series.shape, &mut taken),
            role: Role::Pinned(dash),
            colour,
            ..series
        };
        let curves = model::measured(run, plot).into_iter().map(pinned);
        pin.shares_axis(settings).then(|| (pin_name(pin, settings), curves.collect()))
    };
    styled.filter_map(curves).collect()
}

/// A pin's curves share a colour and a dash, so each takes another marker if its `own` is `taken`.
fn free_shape(own: usize, taken: &mut Vec<usize>) -> usize {
    let shape =
        (own..own + SHAPES).map(|shape| shape % SHAPES).find(|shape| !taken.contains(shape)).unwrap_or(own);
    taken.push(shape);
    shape
}

/// The values that the live curves have, where any pin has others.
pub(super) fn live_values(pins: &[Run], settings: &Settings) -> String {
    let shown = pins.iter().map(|run| &run.plan().settings).filter(|pin| pin.shares_axis(settings));
    let unlike: Vec<&str> = shown.flat_map(|pin| pin.rows_unlike(settings)).map(|row| row.key).collect();
    values(
        settings,
        &settings.lab().params().filter(|row| unlike.contains(&row.key)).collect::<Vec<_>>(),
        "now",
    )
}
