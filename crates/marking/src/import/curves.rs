//! A table with roles, as curves.

use super::explained::are_counts_of;
use super::roles::{Role, Roles, Wanted, measure_of};
use super::table::Table;
use voronoi_experiments::settings::common::{AXIS, EB_N0, ES_N0, MEASURE};
use voronoi_experiments::settings::{MOST_POINTS, Setting, Settings, quoted};
use voronoi_experiments::simulation::{Measure, Tally};
use voronoi_tables::names::{Meaning, meaning, names_a_scale, words};
use voronoi_tables::number::Precision;
use voronoi_tables::{Cell, MOST_CURVES, printable, too_many_points};

// Our own exports must read back, and a refusal must name the limits that hold.
const _: () = assert!(MOST_POINTS == voronoi_tables::MOST_POINTS);

/// One point of a user's curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measured {
    /// The place on the axis.
    pub x: f64,
    /// The error rate.
    pub rate: f64,
    /// The most by which printing moved the rate.
    pub rounding: f64,
    /// The trials behind it, if the file tells.
    pub trials: Option<f64>,
    /// Its 95% interval: the file's own, or else from its counts.
    pub interval: Option<(f64, f64)>,
}

/// One curve of a file.
#[derive(Clone, Debug, PartialEq)]
pub struct UserCurve {
    /// As plain text; empty where the file gives none.
    pub name: String,
    /// What the file says it counts.
    pub measure: Option<Measure>,
    /// Whether the file says that the SNR is per bit, or that it is not.
    pub per_bit: Option<bool>,
    /// In the file's order.
    pub points: Vec<Measured>,
}

impl UserCurve {
    /// A warning, if the file names another SNR or another measure than the settings have.
    pub fn mismatch(&self, settings: &Settings) -> Option<String> {
        let (ours, name) = (settings.text_of(MEASURE), |per_bit| if per_bit { "Eb/N0" } else { "Es/N0" });
        match (self.per_bit, self.measure) {
            (Some(theirs), _) if Some(theirs) != Wanted::of(settings).per_bit => Some(format!(
                "The file says {}, but our axis is not that. Nothing was converted.",
                name(theirs)
            )),
            (_, Some(theirs)) if theirs.write() != ours => {
                Some(format!("The file’s rates look like {}, but our measure is {ours}.", theirs.write()))
            }
            _ => None,
        }
    }

    /// Settings with the file's SNR and measure, as far as the lab offers them, if that changes anything.
    pub fn matching(&self, settings: &Settings) -> Option<Settings> {
        let mut matching = settings.clone();
        let mut adopt = |key: &str, text: &str| {
            let mut tried = matching.clone();
            if tried.set(key, text).is_ok() && tried.check().is_ok() {
                matching = tried;
            }
        };
        if let Some(per_bit) = self.per_bit.filter(|&theirs| Some(theirs) != Wanted::of(settings).per_bit) {
            adopt(AXIS.name(), if per_bit { EB_N0.0 } else { ES_N0.0 });
        }
        if let Some(measure) = self.measure {
            adopt(MEASURE.name(), &measure.write());
        }
        let shows = |settings: &Settings| (settings.get(AXIS), settings.text_of(MEASURE).into_owned());
        (shows(&matching) != shows(settings)).then_some(matching)
    }
}

/// The columns that make one curve, or one family of curves.
struct Source {
    snr: usize,
    /// The rates, or else the errors.
    lead: usize,
    rate: Option<usize>,
    errors: Option<usize>,
    trials: Option<usize>,
    ends: Option<(usize, usize)>,
    precision: Precision,
}

/// Whether a curve's name is a spreadsheet's word for its last row.
fn is_summary(name: &str) -> bool {
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|word| name.trim_end_matches(':').eq_ignore_ascii_case(word))
}

impl Table {
    /// The curves, with a sentence for each point that has no rate; or what is wrong and where.
    pub fn curves(&self, roles: &[Role]) -> Result<(Vec<UserCurve>, Vec<String>), String> {
        let (sources, labels) = (self.sources(roles)?, places(roles, Role::Curve));
        let (mut curves, mut left_out) = (Vec::<UserCurve>::new(), Vec::new());
        for source in &sources {
            let first = curves.len();
            for row in 0..self.rows() {
                if let Some(cell) =
                    labels.iter().map(|&k| &self.columns[k].cells[row]).find(|cell| is_summary(&cell.text))
                {
                    left_out.push(format!(
                        "Line {}: the row {} sums up the others, and is left out.",
                        cell.line,
                        quoted(&cell.text)
                    ));
                    continue;
                }
                let Some(point) = self.point(source, row, &mut left_out)? else { continue };
                let name = self.name(source, &sources, &labels, row);
                let place =
                    curves[first..].iter().position(|curve| curve.name == name).unwrap_or_else(|| {
                        let (measure, per_bit) = self.kinds(source, &labels, row);
                        curves.push(UserCurve { name, measure, per_bit, points: Vec::new() });
                        curves.len() - 1 - first
                    });
                curves[first + place].points.push(point);
                if curves.len() > MOST_CURVES {
                    return Err(format!(
                        "Line {}: {}",
                        self.columns[source.snr].cells[row].line,
                        too_many_points()
                    ));
                }
            }
        }
        let curves: Vec<UserCurve> = curves.into_iter().flat_map(sweeps).collect();
        if curves.len() > MOST_CURVES || curves.iter().any(|curve| curve.points.len() > MOST_POINTS) {
            // The first row past the limit on points, or else the last.
            let cells = &self.columns[sources[0].snr].cells;
            let line = cells.get(MOST_POINTS).or(cells.last()).map_or(1, |cell| cell.line);
            return Err(format!("Line {line}: {}", too_many_points()));
        }
        if left_out.len() > 6 {
            let more = left_out.split_off(5).len();
            left_out.push(format!("So are {more} more points with no rate."));
        }
        if curves.is_empty() {
            Err("The columns of error rates are empty.".into())
        } else {
            Ok((curves, left_out))
        }
    }

    /// The file's curves of bits where the settings count symbols, or the reverse, with the settings that
    /// count so. `read` are its curves for the settings as they are.
    pub fn in_other_measure(
        &self,
        settings: &Settings,
        read: &[UserCurve],
    ) -> Option<(Settings, Vec<UserCurve>)> {
        // A block of theirs may have any length, so it is not known to be one of ours.
        [Measure::Bit, Measure::Symbol].into_iter().find_map(|measure| {
            let mut other = settings.clone();
            other.put(MEASURE, measure).ok().and(other.check().ok())?;
            let mut curves = self.curves(&Roles::guess(self, &Wanted::of(&other)).each).ok()?.0;
            curves.retain(|curve| {
                curve.measure == Some(measure) && read.iter().all(|read| read.points != curve.points)
            });
            (measure != settings.get(MEASURE) && !curves.is_empty()).then_some((other, curves))
        })
    }

    fn sources(&self, roles: &[Role]) -> Result<Vec<Source>, String> {
        let [snrs, rates, errors, trials, lows, highs] =
            [Role::Snr, Role::Rate, Role::Errors, Role::Trials, Role::Low, Role::High]
                .map(|role| places(roles, role));
        let &first = snrs.first().ok_or("One column must be the SNR.")?;
        if rates.is_empty() && (errors.is_empty() || trials.is_empty()) {
            return Err("One column must be the error rate, or two the errors and the trials.".into());
        }
        if let Some(&scaled) =
            snrs.iter().chain(&rates).find(|&&place| names_a_scale(&self.columns[place].name))
        {
            return Err(format!(
                "The heading {} names a scale, and nothing is converted. Give the SNR in dB, and plain \
                 rates.",
                self.title(scaled)
            ));
        }
        let trials_of = |rank: usize| trials.get(rank).or(trials.last()).copied();
        // The rank of the errors that give a rate. They go in order where no trials show it, and
        // where the rate has its own interval, as a weighted one does.
        let counts_of = |rank: usize| {
            let gives_it = |&other: &usize| {
                trials_of(other).filter(|_| rank >= lows.len()).map_or(other == rank, |trials| {
                    let [rates, errors, trials] =
                        [rates[rank], errors[other], trials].map(|k| &self.columns[k]);
                    are_counts_of(rates, errors, trials)
                })
            };
            (rank..errors.len()).chain(0..rank.min(errors.len())).find(gives_it)
        };
        let counts: Vec<Option<usize>> = (0..rates.len()).map(counts_of).collect();
        let source = |lead: usize, rank: Option<usize>, counts: Option<usize>| Source {
            snr: snrs.iter().copied().rfind(|&snr| snr < lead).unwrap_or(first),
            lead,
            rate: rank.map(|_| lead),
            errors: counts.map(|rank| errors[rank]),
            trials: counts.or(rank.filter(|_| errors.is_empty())).and_then(trials_of),
            ends: rank.and_then(|rank| lows.get(rank).copied().zip(highs.get(rank).copied())),
            precision: Precision::of(self.columns[lead].cells.iter().map(|cell| &*cell.text)),
        };
        let stated = (0..rates.len()).map(|rank| source(rates[rank], Some(rank), counts[rank]));
        let counted = (0..errors.len()).filter(|&rank| !trials.is_empty() && !counts.contains(&Some(rank)));
        Ok(stated.chain(counted.map(|rank| source(errors[rank], None, Some(rank)))).collect())
    }

    fn point(
        &self,
        source: &Source,
        row: usize,
        left_out: &mut Vec<String>,
    ) -> Result<Option<Measured>, String> {
        let cell = |place: usize| &self.columns[place].cells[row];
        let (snr, lead) = (cell(source.snr), cell(source.lead));
        let fault = |cell: &Cell, cause: String| {
            format!("Line {}: {cause}", if cell.line > 0 { cell.line } else { snr.line.max(lead.line) })
        };
        let x = match snr.value {
            Some(x) => x + 0.0,
            None if snr.is_missing() && lead.is_missing() => return Ok(None),
            None if snr.line == 0 => {
                return Err(fault(
                    lead,
                    format!("the error rate {} has no SNR; the lists differ in length.", quoted(&lead.text)),
                ));
            }
            None => return Err(fault(snr, format!("the SNR {} is not a number.", quoted(&snr.text)))),
        };
        let count = |place: Option<usize>| place.and_then(|place| cell(place).value);
        let (errors, trials) = (count(source.errors), count(source.trials));
        if lead.is_missing()
            || (source.rate.is_none()
                && source.trials.is_some_and(|k| cell(k).is_missing() || trials == Some(0.0)))
        {
            left_out.push(fault(
                lead,
                format!(
                    "the error rate {} at {x} is no number, so that point is left out.",
                    quoted(&lead.text)
                ),
            ));
            return Ok(None);
        }
        let rate = match source.rate {
            Some(_) => lead.value,
            None => errors.zip(trials).map(|(errors, trials)| errors / trials),
        };
        let rate = rate.filter(|rate| (0.0..=1.0).contains(rate)).ok_or_else(|| match source.rate {
            Some(_) => {
                fault(lead, format!("the error rate {} is not a number from 0 to 1.", quoted(&lead.text)))
            }
            None => fault(
                lead,
                format!("the errors {} are not a number from 0 to the trials.", quoted(&lead.text)),
            ),
        })? + 0.0;
        let rounding = source.rate.and(lead.value).map_or(0.0, |value| source.precision.rounding(value));
        // The errors are the surer guide: a column of trials may count frames where the rate is of bits.
        let trials = match (errors, trials) {
            (Some(errors), Some(trials)) if (errors / trials - rate).abs() <= rounding + 0.01 * rate => {
                Some(trials)
            }
            (Some(errors), _) if errors > 0.0 && rate > 0.0 => Some(errors / rate),
            (_, trials) => trials.filter(|trials| rate == 0.0 || (rate + rounding) * trials >= 0.99),
        }
        .filter(|trials| (1.0..1e18).contains(trials));
        let stated = source.ends.and_then(|(low, high)| cell(low).value.zip(cell(high).value));
        let interval = stated
            .filter(|&(low, high)| low <= rate && rate <= high)
            .or(trials.map(|trials| independent(rate, trials)));
        Ok(Some(Measured { x, rate, rounding, trials, interval }))
    }

    fn name(&self, source: &Source, sources: &[Source], labels: &[usize], row: usize) -> String {
        let label = |&place: &usize| match &self.columns[place] {
            column if column.is_numeric() && !column.name.is_empty() => {
                format!("{} = {}", column.name, column.cells[row].text)
            }
            column => column.cells[row].text.clone(),
        };
        let heading = &self.columns[source.lead].name;
        let own = heading.strip_suffix(" Y").or(heading.strip_suffix(" y")).unwrap_or(heading);
        let own = (labels.is_empty() || sources.len() > 1).then(|| own.to_string());
        let name =
            labels.iter().map(label).chain(own).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
        let name: String =
            printable(&name).chars().filter(|&c| !matches!(c, '\u{fffe}' | '\u{ffff}')).take(100).collect();
        let twin =
            sources.iter().any(|other| other.lead < source.lead && self.columns[other.lead].name == *heading);
        match (twin, heading.is_empty() && sources.len() > 1) {
            (_, true) => format!("{name} column {}", source.lead + 1).trim().into(),
            (true, _) => format!("{name} (column {})", source.lead + 1),
            _ => name,
        }
    }

    /// The measure and the kind of SNR, from the headings, or from the columns that our own exports have.
    fn kinds(&self, source: &Source, labels: &[usize], row: usize) -> (Option<Measure>, Option<bool>) {
        let under = |name: &str| {
            self.columns.iter().find(|column| column.name == name).map(|column| &*column.cells[row].text)
        };
        let named = [&*self.columns[source.lead].name]
            .into_iter()
            .chain(under("measure"))
            .chain(labels.iter().map(|&k| &*self.columns[k].cells[row].text));
        let measure = named.map(meaning).find_map(|meaning| match meaning {
            Meaning::Rate(measure) | Meaning::Errors(measure) => measure,
            _ => None,
        });
        let kind = |name: &str| if let Meaning::Snr(kind) = meaning(name) { kind } else { None };
        let beside_per_bit = self.columns.iter().any(|column| kind(&column.name) == Some(true));
        let heading = &self.columns[source.snr].name;
        let exported = under("axis")
            .and_then(|axis| if axis == ES_N0.0 { kind(under("snr_kind")?) } else { kind(axis) });
        let counted = source.trials.and_then(|k| {
            if let Meaning::Trials(measure) = meaning(&self.columns[k].name) { measure } else { None }
        });
        (
            measure.or(counted).map(measure_of),
            exported
                .or(kind(heading))
                .or((beside_per_bit && words(heading).concat().contains("snr")).then_some(false)),
        )
    }
}

fn places(roles: &[Role], role: Role) -> Vec<usize> {
    (0..roles.len()).filter(|&place| roles[place] == role).collect()
}

fn independent(rate: f64, trials: f64) -> (f64, f64) {
    let (trials, errors) = (trials.round() as u64, (rate * trials).round() as u64);
    Tally { blocks: trials, trials, errors, squared_errors: errors, bad_blocks: errors, ..Tally::default() }
        .interval()
}

/// A curve whose SNR starts again is several.
fn sweeps(curve: UserCurve) -> Vec<UserCurve> {
    let rising = curve.points.get(1).is_none_or(|second| second.x > curve.points[0].x);
    let runs: Vec<&[Measured]> = curve.points.chunk_by(|a, b| (b.x > a.x) == rising && a.x != b.x).collect();
    let overlap = |pair: &[&[Measured]]| (pair[1][pair[1].len() - 1].x > pair[0][0].x) == rising;
    if runs.len() == 1 || runs.iter().any(|run| run.len() < 2) || !runs.windows(2).all(overlap) {
        return vec![curve];
    }
    let sweep = |(number, run): (usize, &[Measured])| UserCurve {
        name: format!("{} sweep {number}", curve.name).trim().into(),
        points: run.to_vec(),
        ..curve
    };
    (1..).zip(runs).map(sweep).collect()
}
