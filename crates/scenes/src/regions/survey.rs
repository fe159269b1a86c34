//! Finds regions by asking at the points of a grid, coarsely first, and then only near their walls.

use super::{Regions, TINTS};
use crate::drawing::Bounds;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use voronoi_detectors::{C64, Symbol, c64};

/// The first grid has so many squares along the longer side, each so many of the last grid's wide.
const COARSE: usize = 24;
const FIRST_STRIDE: usize = 16;
/// A grid that would need more points than this is left out. Only noise has so many walls.
const MOST_ASKED: usize = 16_000;
/// The last grid's squares from one line of hatching to the next.
const HATCH: usize = 10;

/// What was decided at one point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Verdict {
    /// The decision's number and its usual tint, if it is one.
    region: Option<(u32, u8)>,
    differs: bool,
}

impl Verdict {
    /// `count` is that of the alphabet.
    pub fn new(decision: Option<&[Symbol]>, count: usize, differs: bool) -> Self {
        let region = decision.map(|symbols| {
            let number = symbols.iter().fold(0, |number, &symbol| number * count + usize::from(symbol));
            // In a square grid, no two neighbours then have one tint, even across a corner.
            let side = count.pow(symbols.len() as u32).isqrt();
            (number as u32, ((number / side + 2 * (number % side)) % TINTS) as u8)
        });
        Self { region, differs }
    }
}

type Place = [usize; 2];

pub struct Survey {
    origin: C64,
    /// The side of the last grid's squares.
    unit: f64,
    /// The points of the last grid, across and up.
    size: Place,
    verdicts: Vec<Verdict>,
    /// The grid whose points are all known, once those that are `wanted` are.
    stride: usize,
    wanted: Vec<Place>,
}

impl Survey {
    pub fn new(view: Bounds) -> Self {
        let coarse = view.span().re.max(view.span().im) / COARSE as f64;
        let points = |length: f64| ((length / coarse).ceil() as usize).clamp(1, COARSE) * FIRST_STRIDE + 1;
        let (unit, size) = (coarse / FIRST_STRIDE as f64, [view.span().re, view.span().im].map(points));
        // Off the axes and the diagonals, where a sample is 0 or two decisions tie.
        let origin = view.low + c64(0.137, 0.291) * unit;
        let verdicts = vec![Verdict::default(); size[0] * size[1]];
        let mut survey = Self { origin, unit, size, verdicts, stride: FIRST_STRIDE, wanted: Vec::new() };
        survey.wanted = survey.grid(FIRST_STRIDE).collect();
        survey
    }

    /// The points to ask about next. There are none once it is as fine as it gets.
    pub fn wanted(&self) -> Vec<C64> {
        self.wanted.iter().map(|&[x, y]| self.point(x as f64, y as f64)).collect()
    }

    /// Takes a verdict for each of those, and gives the regions as they are now known.
    pub fn take(&mut self, verdicts: &[Verdict]) -> Regions {
        for ([x, y], &verdict) in std::mem::take(&mut self.wanted).into_iter().zip(verdicts) {
            self.verdicts[y * self.size[0] + x] = verdict;
        }
        let regions = self.regions();
        if self.stride > 1 {
            self.refine();
        }
        regions
    }

    fn point(&self, x: f64, y: f64) -> C64 {
        self.origin + c64(x, y) * self.unit
    }

    fn grid(&self, stride: usize) -> impl Iterator<Item = Place> + use<> {
        let [across, up] = self.size;
        (0..up).step_by(stride).flat_map(move |y| (0..across).step_by(stride).map(move |x| [x, y]))
    }

    fn at(&self, [x, y]: Place) -> Verdict {
        self.verdicts[y * self.size[0] + x]
    }

    /// Halves the grid. A new point takes the verdict of the old ones round it, if they all have one.
    fn refine(&mut self) {
        let (old, new) = (self.stride, self.stride / 2);
        for [x, y] in self.grid(new).filter(|[x, y]| x % old != 0 || y % old != 0) {
            let near = |own: usize, size: usize| {
                (own.saturating_sub(1) / old * old..(own + old + 1).min(size)).step_by(old)
            };
            let first = self.at([x / old * old, y / old * old]);
            if near(y, self.size[1]).all(|y| near(x, self.size[0]).all(|x| self.at([x, y]) == first)) {
                self.verdicts[y * self.size[0] + x] = first;
            } else {
                self.wanted.push([x, y]);
            }
        }
        if self.wanted.len() > MOST_ASKED {
            self.wanted.clear();
        }
        self.stride = new;
    }

    /// Each known point stands for the square round it.
    fn regions(&self) -> Regions {
        let (stride, [across, up]) = (self.stride, self.size.map(|size| size.div_ceil(self.stride)));
        let at = |x: usize, y: usize| self.at([x * stride, y * stride]);
        let corner = |x: usize, y: usize| {
            self.point((x as f64 - 0.5) * stride as f64, (y as f64 - 0.5) * stride as f64)
        };
        let (mut regions, tints) = (Regions::default(), self.tints());
        let mut first = 0;
        for y in 1..=up {
            // Rows that are alike make one band.
            if y < up && (0..across).all(|x| at(x, y) == at(x, first)) {
                continue;
            }
            for (Range { start, end }, verdict) in runs(across, |x| at(x, first)) {
                let rectangle = [corner(start, first), corner(end, first), corner(end, y), corner(start, y)];
                regions.tinted[verdict.region.map_or(TINTS, |region| tints[&region])].push(rectangle);
                if verdict.differs {
                    regions.differing.push(rectangle);
                    regions.share_differing += ((end - start) * (y - first)) as f64 / (across * up) as f64;
                }
            }
            first = y;
        }
        for y in 1..up {
            let walls = stretches(across, |x| at(x, y).region != at(x, y - 1).region);
            regions.walls.extend(walls.map(|run| [corner(run.start, y), corner(run.end, y)]));
        }
        for x in 1..across {
            let walls = stretches(up, |y| at(x, y).region != at(x - 1, y).region);
            regions.walls.extend(walls.map(|run| [corner(x, run.start), corner(x, run.end)]));
        }
        Regions { hatching: self.hatching(), ..regions }
    }

    /// Each region has its usual tint, unless a neighbour has that.
    fn tints(&self) -> BTreeMap<(u32, u8), usize> {
        let mut neighbours: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        let mut last = None;
        for [x, y] in self.grid(self.stride) {
            let before = [[x.saturating_sub(self.stride), y], [x, y.saturating_sub(self.stride)]];
            let around = [[x, y], before[0], before[1]].map(|place| self.at(place).region);
            if last.replace(around) != Some(around) {
                for &own in around.iter().flatten() {
                    neighbours.entry(own).or_default().extend(around.into_iter().flatten());
                }
            }
        }
        let mut tints = BTreeMap::new();
        for (own, others) in neighbours {
            let usual = usize::from(own.1);
            let is_free = |tint: &usize| others.iter().all(|other| tints.get(other) != Some(tint));
            tints.insert(own, (usual..usual + TINTS).map(|tint| tint % TINTS).find(is_free).unwrap_or(usual));
        }
        tints
    }

    /// Diagonals, as far as they run through points that differ.
    fn hatching(&self) -> Vec<[C64; 2]> {
        let [across, up] = self.size;
        let known = |own: usize| (own + self.stride / 2) / self.stride * self.stride;
        let line = |diagonal: usize| {
            let (x, y) = (diagonal.saturating_sub(up), up.saturating_sub(diagonal));
            let end = move |k: usize| self.point((x + k) as f64 - 0.5, (y + k) as f64 - 0.5);
            stretches((across - x).min(up - y), move |k| self.at([x + k, y + k].map(known)).differs)
                .map(move |run| [end(run.start), end(run.end)])
        };
        (1..across + up).step_by(HATCH).flat_map(line).collect()
    }
}

/// The places below `count`, in runs that have one value.
fn runs<T: PartialEq>(count: usize, value: impl Fn(usize) -> T) -> impl Iterator<Item = (Range<usize>, T)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = Some(end).filter(|&start| start < count)?;
        let own = value(start);
        end = (start + 1..count).find(|&place| value(place) != own).unwrap_or(count);
        Some((start..end, own))
    })
}

fn stretches(count: usize, holds: impl Fn(usize) -> bool) -> impl Iterator<Item = Range<usize>> {
    runs(count, holds).filter_map(|(run, holds)| holds.then_some(run))
}
