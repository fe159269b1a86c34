//! A question's curves on the chart of its answer, and axes that hold both.

use super::model::{self, Chart, Mark, Role, Series};
use super::pins::contrast;
use crate::drawing::style::DASHED;
use voronoi_experiments::{Plan, Run, Settings};

/// A curve that has moved by less than this factor, on average, has not moved.
const LEAST_SHIFT: f64 = 1.15;

impl Chart {
    /// Widens the axes to hold the curves of `run`, without drawing them.
    pub fn make_room_for(&mut self, run: &Run) {
        let marks = self.comparable(run).into_iter().flat_map(|series| series.marks).collect::<Vec<_>>();
        self.x_range =
            marks.iter().fold(self.x_range, |(low, high), mark| (low.min(mark.x), high.max(mark.x)));
        self.unseen.extend(marks.iter().map(|mark| mark.y));
    }

    /// Adds those curves of an `earlier` run that the live ones, of `settings`, have left.
    pub fn add_ghosts(&mut self, earlier: &Run, settings: &Settings) {
        let before = &earlier.plan().settings;
        if Plan::key(before) == Plan::key(settings) {
            return;
        }
        let [then, now] = match before.rows_unlike(settings).is_empty() {
            true => ["before".into(), "now".into()],
            false => [contrast(before, settings, "before"), contrast(settings, before, "now")],
        };
        for old in self.comparable(earlier) {
            let twin = self.series.iter_mut().find(|live| live.role == Role::Live && live.label == old.label);
            match twin {
                Some(live) if !has_moved(&old.marks, &live.marks) => continue,
                Some(live) => live.label += &format!(" ({now})"),
                None => {}
            }
            let (label, colour) = (format!("{} ({then})", old.label), old.colour.faded(0.7));
            self.series.push(Series { label, role: Role::Pinned(DASHED), colour, ..old });
        }
    }

    /// The curves of `run`, if these axes can hold them.
    fn comparable(&self, run: &Run) -> Vec<Series> {
        let own = Self::empty(&run.plan().settings).quantities;
        if own == self.quantities { model::measured(run, own.y) } else { Vec::new() }
    }
}

fn has_moved(old: &[Mark], new: &[Mark]) -> bool {
    let shift = |mark: &Mark| Some((new.iter().find(|other| other.x == mark.x)?.y / mark.y).ln().abs());
    let shifts: Vec<f64> = old.iter().filter_map(shift).collect();
    shifts.iter().sum::<f64>() >= LEAST_SHIFT.ln() * shifts.len() as f64
}
