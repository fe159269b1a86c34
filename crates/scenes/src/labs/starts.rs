//! The menu of sets that the user's own constellation can start from.

use super::action::{Act, Action};
use super::edits::Edits;
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::VIEW;
use voronoi_experiments::settings::constellations::{Named, POINT_SET, POINTS, PointSet};
use voronoi_experiments::settings::{Setting, designs, parts};

type Start = (&'static str, fn() -> Vec<C64>);

const EXTRA: [Start; 3] =
    [("8-QAM", designs::qam8), ("Cross 32-QAM", || designs::cross(4)), ("16-APSK", designs::apsk16)];

pub fn start(place: usize) -> Edits {
    let named =
        || Named::read(Named::CHOICES[place - EXTRA.len()].0).map(designs::named).expect("it is a choice");
    let points = EXTRA.get(place).map_or_else(named, |extra| extra.1());
    with_points(&points)
}

/// Makes `points` the user's own, in place of any that they had.
pub fn with_points(points: &[C64]) -> Edits {
    let edits = Edits::default().set(POINT_SET, PointSet::Custom).clear(VIEW);
    edits.put_aside(POINTS).set(POINTS, parts(points.iter().copied()))
}

/// `pick` adds to [`start`] what the lab must forget of the old points.
pub const fn menu(pick: fn(usize) -> Edits) -> Action {
    Action {
        key: "start",
        under: POINT_SET.name(),
        label: "Start from…",
        help: "Replaces your points with a standard set. Import takes a list of your own.",
        act: Act::Menu(
            || {
                EXTRA
                    .iter()
                    .map(|extra| extra.0)
                    .chain(Named::CHOICES.iter().map(|choice| choice.1))
                    .collect()
            },
            pick,
        ),
    }
}
