//! Numbers that are read off a run's curves.

use crate::Run;
use crate::simulation::Point;

/// One such number. Curves count from 1, in the order of `detectors`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// A curve's error rate at a place on the axis.
    Rate(usize, f64),
    /// Its mean work there.
    Work(usize, f64),
    /// Its mean flops there.
    Flops(usize, f64),
    /// How much farther along the axis the first curve reaches an error rate than the second.
    Gap(usize, usize, f64),
}

impl Reading {
    /// Reads `rate 1 20`, `work 1 20`, `flops 1 20` or `gap 1 2 1e-4`.
    pub fn parse(text: &str) -> Option<Self> {
        Some(match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["rate", curve, x] => Self::Rate(curve.parse().ok()?, x.parse().ok()?),
            ["work", curve, x] => Self::Work(curve.parse().ok()?, x.parse().ok()?),
            ["flops", curve, x] => Self::Flops(curve.parse().ok()?, x.parse().ok()?),
            ["gap", first, second, rate] => {
                Self::Gap(first.parse().ok()?, second.parse().ok()?, rate.parse().ok()?)
            }
            _ => return None,
        })
    }

    /// The number as the counts now stand, if they give one.
    pub fn of(self, run: &Run) -> Option<f64> {
        Some(self.with_uncertainty(run)?.0)
    }

    /// The same, with the half-width of its 95% interval.
    pub fn with_uncertainty(self, run: &Run) -> Option<(f64, f64)> {
        let at = |curve, x| points(run, curve).into_iter().find(|point| point.x == x);
        match self {
            Self::Rate(curve, x) => {
                at(curve, x).map(|point| (point.rate(), (point.interval().1 - point.interval().0) / 2.0))
            }
            Self::Work(curve, x) => at(curve, x).map(|point| point.mean(|tally| tally.work)),
            Self::Flops(curve, x) => at(curve, x).map(|point| point.mean(|tally| tally.flops)),
            Self::Gap(first, second, rate) => {
                let (first, second) = (crossing(run, first, rate)?, crossing(run, second, rate)?);
                Some((first.0 - second.0, libm::hypot(first.1, second.1)))
            }
        }
    }
}

fn points(run: &Run, curve: usize) -> Vec<&Point> {
    run.points().iter().filter(|point| point.curve + 1 == curve && point.tally.trials > 0).collect()
}

/// Where a curve falls through `rate`, by a straight line on the log scale between two points with errors,
/// and how far their intervals could move that. Curves count from 1.
pub fn crossing(run: &Run, curve: usize, rate: f64) -> Option<(f64, f64)> {
    points(run, curve).windows(2).find_map(|pair| {
        let [above, below] = [pair[0].rate(), pair[1].rate()];
        let (fall, width) = (libm::log(above / below), pair[1].x - pair[0].x);
        let share = libm::log(above / rate) / fall;
        let [first, second] =
            [pair[0], pair[1]].map(|point| libm::log(point.interval().1 / point.interval().0) / 2.0);
        let uncertainty = libm::hypot((1.0 - share) * first, share * second) / fall;
        (above >= rate && rate > below && below > 0.0)
            .then(|| (pair[0].x + width * share, width.abs() * uncertainty))
    })
}
