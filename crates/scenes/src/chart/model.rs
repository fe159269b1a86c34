//! What a chart shows, apart from how it is drawn.

use crate::drawing::style::{BEST, Colour, DASHED, DOTTED, Dash, GUESS, INK, MUTED, Stroke, series};
use crate::labs::LabUi;
use crate::words;
use voronoi_experiments::settings::common::{ESTIMATOR, Estimator, MEASURE, PLOT, Plot};
use voronoi_experiments::settings::{CurveSpec, Guide, Kind, Param};
use voronoi_experiments::simulation::{Curve, Measure, Point, Tally};
use voronoi_experiments::theory::Line;
use voronoi_experiments::{Run, Settings};
use voronoi_marking::diagnosis::Finding;
use voronoi_marking::import::UserCurve;

/// One point of a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    pub x: f64,
    pub y: f64,
    pub interval: Option<(f64, f64)>,
    /// Whether no error was seen, so that `y` is only an upper bound.
    pub bound: bool,
    /// Whether any search behind it hit its work cap.
    pub capped: bool,
    /// Whether it is counted, on a chart whose rates are otherwise weighted.
    pub counted: bool,
}

impl Mark {
    pub fn plain((x, y): (f64, f64)) -> Self {
        Self { x, y, interval: None, bound: false, capped: false, counted: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Live,
    /// From the settings before, until the new curve shows.
    Faded,
    /// With the dash of its pin.
    Pinned(Dash),
    Theory(Guide),
    /// From the user's file.
    Imported,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub label: String,
    pub role: Role,
    pub colour: Colour,
    /// Picks the shape of the markers.
    pub shape: usize,
    /// In rising order of x.
    pub marks: Vec<Mark>,
}

impl Series {
    pub(super) fn is_theory(&self) -> bool {
        matches!(self.role, Role::Theory(_))
    }

    /// Whether it is a result of its own, and not a guide to the others.
    pub(super) fn is_result(&self) -> bool {
        !matches!(self.role, Role::Theory(_) | Role::Faded)
    }

    pub(super) fn is_hollow(&self) -> bool {
        matches!(self.role, Role::Pinned(_) | Role::Imported)
    }

    pub fn stroke(&self) -> Stroke {
        match self.role {
            Role::Live => self.colour.line(2.0),
            Role::Faded => self.colour.faded(0.25).line(2.0),
            Role::Pinned(dash) => self.colour.line(1.8).dashed(dash),
            // A closed form lies right under its curve, so it is a band that shows on both sides.
            Role::Theory(Guide::Exact) => self.colour.faded(0.25).line(8.0),
            Role::Theory(Guide::Uncoded) => self.colour.line(2.0).dashed(DOTTED),
            Role::Theory(Guide::Bound | Guide::Nearby) => self.colour.line(1.5).dashed(DASHED),
            Role::Imported => self.colour.line(2.0).dashed(DASHED),
        }
    }
}

/// A name in a key, with the line or the marker that it stands for.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Entry {
    pub name: String,
    pub colour: Colour,
    pub line: Option<Stroke>,
    /// Its shape, and whether it is hollow.
    pub marker: Option<(usize, bool)>,
}

/// What a chart's axes measure. Curves can share a chart if these agree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Quantities {
    /// The key of the setting that is swept.
    pub x: &'static str,
    pub per_bit: bool,
    pub y: Plot,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub(super) quantities: Quantities,
    pub x_name: String,
    pub y_name: String,
    /// The name of the curves' channel. Empty where a heading has it.
    pub channel: String,
    /// Whether y is a rate, which cannot pass 1.
    pub rates: bool,
    pub logarithmic: bool,
    pub x_range: (f64, f64),
    /// Whether x takes only whole values.
    pub whole: bool,
    pub series: Vec<Series>,
    /// A short key, where pins make too many curves to name each.
    pub(super) key: Vec<Entry>,
    /// A rate that the axis reaches down to, whatever is drawn.
    pub lowest: Option<f64>,
    /// Values that the axis also holds, though nothing is drawn there.
    pub unseen: Vec<f64>,
    /// Whether some points have no counts yet.
    pub starting: bool,
    /// The places where a point still waits for its first error.
    pub waiting: Vec<f64>,
}

impl Chart {
    /// The axes that the settings ask for, with nothing on them.
    pub fn empty(settings: &Settings) -> Self {
        let (axis, sweep, plot) = (settings.axis(), settings.sweep(), plotted(settings));
        let name = if settings.is_per_bit() { "Eb/N0" } else { axis.label };
        let y_name = match (plot, settings.get(MEASURE)) {
            (Plot::Work, _) => settings.lab().work,
            (Plot::Flops, _) => "Flops per vector",
            (Plot::Patterns, _) => "Patterns per vector",
            (Plot::Exponent, _) => "Complexity exponent",
            (_, Measure::Miss) => "Miss rate",
            (_, Measure::Symbol) => "Symbol error rate",
            (_, Measure::Bit) => "Bit error rate",
            (_, Measure::Block) => "Block error rate",
        };
        Self {
            quantities: Quantities { x: axis.key, per_bit: settings.is_per_bit(), y: plot },
            x_name: if axis.unit.is_empty() { name.into() } else { format!("{name} ({})", axis.unit) },
            y_name: y_name.into(),
            channel: channels(settings),
            rates: plot == Plot::Errors,
            logarithmic: plot != Plot::Exponent,
            x_range: (
                sweep.iter().copied().fold(f64::MAX, f64::min),
                sweep.iter().copied().fold(f64::MIN, f64::max),
            ),
            whole: !matches!(axis.kind, Kind::Real { .. }),
            series: Vec::new(),
            key: Vec::new(),
            lowest: None,
            unseen: Vec::new(),
            starting: false,
            waiting: Vec::new(),
        }
    }

    /// What stands under the axis of x.
    pub(super) fn foot(&self) -> String {
        if self.channel.is_empty() {
            self.x_name.clone()
        } else {
            format!("{} · {}", self.x_name, self.channel)
        }
    }

    /// A value's place up the side.
    pub(super) fn height(&self, y: f64) -> f64 {
        if self.logarithmic { y.max(1e-300).log10() } else { y }
    }

    /// The value at a height.
    pub(super) fn value(&self, height: f64) -> f64 {
        if self.logarithmic { 10f64.powf(height) } else { height }
    }

    /// Adds the lines of theory of the `live` curves. Those that share one get it once.
    pub fn add_theory(&mut self, theory: &[Vec<Line>], live: &[Series], plot: Plot) {
        let lines =
            theory.iter().zip(live).flat_map(|(lines, curve)| lines.iter().map(move |line| (line, curve)));
        for (line, curve) in lines.filter(|(line, _)| line.plot == plot) {
            // A bound lies too far from its curve to be known by its place.
            let colour = if line.guide == Guide::Bound { curve.colour } else { MUTED };
            let marks = line.points.iter().copied().map(Mark::plain).collect();
            let series =
                Series { label: line.label.clone(), role: Role::Theory(line.guide), colour, shape: 0, marks };
            if !self.series.contains(&series) {
                self.series.push(series);
            }
        }
    }

    /// The same, with its curves shown as those of earlier settings.
    pub fn faded(&self) -> Self {
        let already = self.series.iter().any(|series| series.role == Role::Faded);
        let kept = |series: &Series| match series.role {
            Role::Live if !already => Some(Series { role: Role::Faded, ..series.clone() }),
            Role::Live | Role::Theory(_) => None,
            _ => Some(series.clone()),
        };
        Self {
            series: self.series.iter().filter_map(kept).collect(),
            starting: true,
            waiting: Vec::new(),
            ..self.clone()
        }
    }

    /// Adds curves that the sweep does not set, and widens the axis to hold them.
    pub fn add_fixed(&mut self, curves: impl IntoIterator<Item = Series>) {
        for series in curves {
            let places = series.marks.iter().map(|mark| mark.x);
            self.x_range = places.fold(self.x_range, |(low, high), x| (low.min(x), high.max(x)));
            self.series.push(series);
        }
    }

    /// Adds the user's own rates.
    pub fn add_overlays(&mut self, overlays: &[Series]) {
        if self.rates {
            self.add_fixed(overlays.iter().cloned());
        }
    }

    /// Makes room for a reader's guess at the rate at `x`, and draws it once there is one.
    pub fn add_guess(&mut self, x: f64, lowest: f64, rate: Option<f64>) {
        (self.x_range, self.lowest) = ((self.x_range.0.min(x), self.x_range.1.max(x)), Some(lowest));
        let marks = rate.map(|rate| Mark::plain((x, rate.clamp(1e-30, 1.0)))).into_iter().collect();
        self.series.push(Series {
            label: "your guess".into(),
            role: Role::Imported,
            colour: GUESS,
            shape: 1,
            marks,
        });
    }

    /// One sentence that says what the measured curves show.
    pub fn summary(&self) -> String {
        let end = |mark: &Mark| {
            format!(
                "{}{} at {}",
                if mark.bound { "under " } else { "" },
                words::significant(mark.y, 2),
                words::short(mark.x, 3)
            )
        };
        let curves = self.series.iter().filter(|series| series.is_result()).filter_map(|series| {
            Some(format!(
                " {}: from {} to {}.",
                series.label,
                end(series.marks.first()?),
                end(series.marks.last()?)
            ))
        });
        let starting = if self.starting { " Starting." } else { "" };
        format!("{} against {}.{}{starting}", self.y_name, self.foot(), curves.collect::<String>())
    }
}

/// The channels of all the curves that the settings draw, pinned ones too.
fn channels(settings: &Settings) -> String {
    let mut names = Vec::new();
    for drawn in [settings].into_iter().chain(&settings.pins()).filter(|pin| pin.shares_axis(settings)) {
        for curve in drawn.curves() {
            let name = (drawn.lab().channel)(&drawn.at(&curve, drawn.sweep()[0]));
            names.extend((!names.contains(&name)).then_some(name));
        }
    }
    if names.len() > 2 { "several channels".into() } else { names.join(" and ") }
}

/// What the chart has up its side. A lab that counts no work has only errors.
pub fn plotted(settings: &Settings) -> Plot {
    settings.try_get(PLOT).unwrap_or(Plot::Errors)
}

/// Whether a value is a list too long to be part of a name.
pub(super) fn is_long(param: &Param, value: &str) -> bool {
    matches!(param.kind, Kind::Numbers { .. } | Kind::Bits(_)) && value.len() > 20
}

pub fn setting_text(param: &Param, value: &str) -> String {
    match (param.kind, param.label.rsplit_once(' ')) {
        _ if value.is_empty() && param.drawn => format!("random {}", param.key),
        _ if value.is_empty() => format!("no {}", param.key),
        (Kind::Choice(_), _) => param.display(value),
        _ if is_long(param, value) => format!("other {}", param.key),
        // A label such as "States S" ends in its symbol.
        (_, Some((_, symbol))) if symbol.chars().count() == 1 => {
            format!("{symbol} = {}", param.display(value))
        }
        (Kind::Real { .. }, _) => {
            format!("{} {}", param.key, param.display(&words::short(value.parse().unwrap_or_default(), 4)))
        }
        _ => format!("{} {}", param.key, param.display(value)),
    }
}

/// A curve's name: its detector, unless all curves share that, and its own settings.
pub fn curve_label(settings: &Settings, spec: &CurveSpec) -> String {
    let (lab, curves) = (settings.lab(), settings.curves());
    let shared = curves.len() > 1
        && curves.iter().all(|other| other.detector == spec.detector && !other.own.is_empty());
    // `lines@lines:4` would say it twice.
    let repeated = spec.own.iter().any(|own| own.0 == spec.detector);
    let choice =
        lab.detectors().iter().find(|choice| choice.0 == spec.detector).filter(|_| !shared && !repeated);
    let own_settings = settings.at(spec, settings.sweep()[0]);
    let detector = choice
        .map(|&choice| (LabUi::of(lab).detector_label)(&own_settings, choice).unwrap_or(choice.1).into());
    let own = spec.own.iter().filter_map(|(key, value)| Some(setting_text(lab.param(key)?, value)));
    detector.into_iter().chain(own).collect::<Vec<_>>().join(", ")
}

/// The same, but a user's detector has its own.
pub(super) fn label_of(settings: &Settings, curve: &Curve) -> String {
    curve.name.clone().unwrap_or_else(|| curve_label(settings, &curve.spec))
}

pub fn mark(run: &Run, point: &Point, plot: Plot) -> Mark {
    let settings = &run.plan().settings;
    let weighing = settings.get(ESTIMATOR) == Estimator::Importance;
    let (tally, counted) = (&point.tally, weighing && point.estimator() == Estimator::Count);
    let plain = |y| Mark { capped: tally.capped > 0, counted, ..Mark::plain((point.x, y)) };
    let mean = |total: fn(&Tally) -> u64, scale: &dyn Fn(f64) -> f64| {
        let (mean, uncertainty) = point.mean(total);
        // Every search does at least one thing.
        let ends = (scale((mean - uncertainty).max(mean.min(1.0))), scale(mean + uncertainty));
        Mark { interval: uncertainty.is_finite().then_some(ends), ..plain(scale(mean)) }
    };
    match plot {
        Plot::Work => mean(|tally| tally.work, &|work| work),
        Plot::Patterns => mean(|tally| tally.patterns, &|patterns| patterns),
        Plot::Flops => mean(|tally| tally.flops, &|flops| flops),
        Plot::Exponent => {
            let size =
                LabUi::of(settings.lab()).problem_size.expect("a lab that offers the exponent has a size");
            let size = size(&settings.at(&run.plan().curves[point.curve].spec, point.x));
            mean(|tally| tally.flops, &|flops| flops.ln() / size.ln())
        }
        _ if point.rate() == 0.0 => Mark { bound: true, ..plain(point.interval().1) },
        _ => Mark { interval: Some(point.interval()), ..plain(point.rate()) },
    }
}

/// Drops each upper bound that lies above the nearest measured point, and so adds nothing to it.
fn drop_loose_bounds(marks: &mut Vec<Mark>) {
    let measured: Vec<Mark> = marks.iter().filter(|mark| !mark.bound).copied().collect();
    let nearest = |x: f64| measured.iter().min_by(|a, b| (a.x - x).abs().total_cmp(&(b.x - x).abs()));
    marks.retain(|mark| !mark.bound || nearest(mark.x).is_none_or(|near| mark.y < near.y));
}

/// How many colours curves have.
pub const STYLES: usize = 8;

pub fn colour(style: usize) -> Colour {
    match style {
        0 => BEST,
        7 => INK,
        _ => series(style - 1),
    }
}

/// A run's curves. A detector keeps its colour and marker on every chart that has it once.
pub fn measured(run: &Run, plot: Plot) -> Vec<Series> {
    let (settings, curves) = (&run.plan().settings, &run.plan().curves);
    let mut taken = Vec::new();
    let curve = |(place, curve): (usize, &Curve)| {
        let known_channel = matches!(curve.spec.detector.as_str(), "coherent" | "unquantized");
        let usual = if known_channel {
            7
        } else {
            settings.lab().detectors().iter().position(|d| d.0 == curve.spec.detector).unwrap_or(0) % 7
        };
        let style = [usual].into_iter().chain(0..).find(|style| !taken.contains(style)).unwrap_or(usual);
        taken.push(style);
        // A point with no errors yet says nothing until it has stopped.
        let points = run.points().iter().filter(|point| {
            point.curve == place
                && point.tally.trials > 0
                && (point.tally.errors > 0 || point.stopped.is_some() || plot != Plot::Errors)
        });
        let mut marks: Vec<Mark> = points
            .map(|point| mark(run, point, plot))
            .filter(|mark| mark.y.is_finite() && mark.y > 0.0)
            .collect();
        marks.sort_by(|a, b| a.x.total_cmp(&b.x));
        drop_loose_bounds(&mut marks);
        Series {
            label: label_of(settings, curve),
            role: Role::Live,
            colour: colour(style),
            shape: style,
            marks,
        }
    };
    curves.iter().enumerate().map(curve).collect()
}

/// A curve of the user's file. A rate of 0 has no place on a log axis, and is left out. `file` may be empty.
pub fn imported(file: &str, place: usize, curve: &UserCurve) -> Series {
    let mut marks: Vec<Mark> = curve
        .points
        .iter()
        .filter(|point| point.rate > 0.0)
        .map(|point| Mark { interval: point.interval, ..Mark::plain((point.x, point.rate)) })
        .collect();
    marks.sort_by(|a, b| a.x.total_cmp(&b.x));
    let name = [file, &curve.name].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
    let label = format!("yours: {}", name.chars().filter(|c| !c.is_control()).take(40).collect::<String>());
    Series { label, role: Role::Imported, colour: series(place + 2), shape: place + 3, marks }
}

/// The curve that a finding's cause would give, as a band in the colour of the user's.
pub fn suspected(theirs: &Series, finding: &Finding) -> Option<Series> {
    let label = match finding.causes.first()? {
        &"other-experiment" => "that other experiment",
        _ => "ours with that mistake",
    };
    let marks: Vec<Mark> = finding.curve.iter().copied().map(Mark::plain).collect();
    (marks.len() > 1).then(|| Series {
        label: label.into(),
        role: Role::Theory(Guide::Exact),
        colour: theirs.colour,
        shape: 0,
        marks,
    })
}
