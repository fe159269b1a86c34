//! Live curves that lie on top of each other, and how they take turns so that each can be seen.

use super::model::{Chart, Mark, Role, Series};
use crate::drawing::{Frame, Pixel};
use voronoi_detectors::c64;

/// Marks that are closer than this many pixels hide each other.
const TOUCHING: f64 = 4.0;
/// About how many pixels of a shared line each curve has in its turn.
const PIECE: f64 = 11.0;

pub(super) struct Crowding<'a> {
    pub chart: &'a Chart,
    pub frame: Frame,
}

impl<'a> Crowding<'a> {
    fn live(&self) -> impl Iterator<Item = &'a Series> + use<'a> {
        self.chart.series.iter().filter(|series| series.role == Role::Live)
    }

    pub fn pixel(&self, x: f64, y: f64) -> Pixel {
        self.frame.pixel(c64(x, self.chart.height(y)))
    }

    /// The curves that have a mark where this one's is, in the chart's order and with itself among them.
    fn crowd(&self, own: &'a Series, x: f64) -> Vec<&'a Series> {
        let down = |series: &Series| {
            series.marks.iter().find(|mark| mark.x == x && !mark.bound).map(|mark| self.pixel(x, mark.y).y)
        };
        let mut heights: Vec<f64> = self.live().filter_map(down).collect();
        heights.sort_by(f64::total_cmp);
        // Each crowd is measured from its top, so that all its members agree on who they are.
        let top = |of: f64| {
            let above = heights.iter().filter(|&&height| height <= of);
            above.fold(f64::MIN, |top, &height| if height - top < TOUCHING { top } else { height })
        };
        match down(own).filter(|_| own.role == Role::Live).map(top) {
            Some(mine) => self.live().filter(|other| down(other).map(top) == Some(mine)).collect(),
            None => vec![own],
        }
    }

    /// Whether it is this curve's turn to show its marker here.
    pub fn shows(&self, own: &'a Series, mark: &Mark) -> bool {
        let crowd = self.crowd(own, mark.x);
        let place = crowd[0].marks.iter().position(|other| other.x == mark.x).unwrap_or(0);
        std::ptr::eq(crowd[place % crowd.len()], own)
    }

    /// The curve's line in pixels, with gaps where it is another's turn.
    pub fn lines(&self, own: &'a Series) -> Vec<Vec<Pixel>> {
        let marks: Vec<&Mark> = own.marks.iter().filter(|mark| !mark.bound).collect();
        let mut lines: Vec<Vec<Pixel>> = Vec::new();
        for pair in marks.windows(2) {
            let [from, to] = [pair[0], pair[1]].map(|mark| self.pixel(mark.x, mark.y));
            let (mut sharing, later) = (self.crowd(own, pair[0].x), self.crowd(own, pair[1].x));
            sharing.retain(|&one| later.iter().any(|&other| std::ptr::eq(one, other)));
            let rounds = ((to - from).length() / PIECE / sharing.len() as f64).round().clamp(1.0, 200.0);
            let pieces = if sharing.len() == 1 { 1 } else { rounds as usize * sharing.len() };
            let at = |piece: usize| {
                if piece == pieces { to } else { from + (to - from) * (piece as f64 / pieces as f64) }
            };
            for piece in (0..pieces).filter(|piece| std::ptr::eq(sharing[piece % sharing.len()], own)) {
                match lines.last_mut().filter(|line| line.last() == Some(&at(piece))) {
                    Some(line) => line.push(at(piece + 1)),
                    None => lines.push(vec![at(piece), at(piece + 1)]),
                }
            }
        }
        lines
    }

    /// The curves that this one is hidden by, or hides, at nearly all its points; itself among them.
    pub fn twins(&self, own: &'a Series) -> Vec<&'a Series> {
        let crowds: Vec<_> = own.marks.iter().map(|mark| self.crowd(own, mark.x)).collect();
        let is_twin = |other: &&Series| {
            let shared = crowds.iter().filter(|crowd| crowd.iter().any(|&one| std::ptr::eq(one, *other)));
            std::ptr::eq(own, *other) || crowds.len() > 1 && 4 * shared.count() >= 3 * crowds.len()
        };
        self.chart.series.iter().filter(is_twin).collect()
    }
}
