//! The user's files of error rates: what was read from each, and how it stands beside our curves.

use crate::bench::{Bench, Entry, Verdicts};
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::LARGE;
use voronoi_experiments::settings::{CurveSpec, MOST_CURVES};
use voronoi_marking::diagnosis::curves_on_chart;
use voronoi_marking::import::{Role, Roles, Table, UserCurve, Wanted};
use voronoi_scenes::chart::{imported, suspected};
use voronoi_scenes::labs::Edits;
use voronoi_scenes::words;

const MOST_FILES: usize = 6;

/// What was read, as a shape in words and rows of numbers.
pub type Preview = (String, Vec<Vec<C64>>);

thread_local! {
    /// Each lab's files, while the user is in another.
    static LEFT: RefCell<BTreeMap<&'static str, Vec<File>>> = RefCell::default();
}

#[derive(Clone)]
pub(super) struct File {
    pub id: usize,
    pub name: String,
    pub table: Arc<Table>,
    /// The roles that the user has picked.
    pub chosen: Vec<(usize, Role)>,
    /// The places of the curves to draw, where it has too many to draw all.
    pub picked: BTreeSet<usize>,
    /// The curve of ours that the user has set each of theirs beside.
    pub beside: BTreeMap<usize, CurveSpec>,
}

/// A file as the chart's settings and the user's picks read it.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Reading {
    pub roles: Vec<Role>,
    pub curves: Arc<Vec<UserCurve>>,
    pub notices: Vec<String>,
    /// Why there are no curves.
    pub problem: Option<String>,
    /// The places of the curves that are drawn, each with the one of ours that was chosen for it.
    pub drawn: Vec<(usize, Option<CurveSpec>)>,
}

impl File {
    /// `ours` are the curves on the chart.
    fn read(&self, wanted: &Wanted, ours: &[CurveSpec]) -> Reading {
        let Roles { each: roles, question } = Roles::guess_the_rest(&self.table, wanted, &self.chosen);
        match question.map_or_else(|| self.table.curves(&roles), Err) {
            Ok((curves, left_out)) => {
                let drawn = (0..curves.len())
                    .filter(|place| curves.len() <= MOST_CURVES || self.picked.contains(place));
                let beside =
                    |place| (place, self.beside.get(&place).filter(|curve| ours.contains(curve)).cloned());
                let notices = [&self.table.notices[..], &left_out].concat();
                Reading {
                    roles,
                    drawn: drawn.map(beside).collect(),
                    curves: curves.into(),
                    notices,
                    problem: None,
                }
            }
            Err(problem) => Reading { roles, problem: Some(problem), ..Reading::default() },
        }
    }
}

#[derive(Clone, Copy)]
pub struct Files {
    pub(super) bench: Bench,
    pub(super) files: RwSignal<Vec<File>>,
    pub(super) readings: Memo<Vec<(usize, Reading)>>,
    /// The curves on the chart that theirs can stand beside.
    pub(super) ours: Memo<Vec<CurveSpec>>,
    pub(super) verdicts: Verdicts,
}

impl Files {
    pub fn new(bench: Bench) -> Self {
        let lab = bench.ui.lab.key;
        let files = RwSignal::new(LEFT.with_borrow(|left| left.get(lab).cloned().unwrap_or_default()));
        Effect::new(move || _ = LEFT.with_borrow_mut(|left| left.insert(lab, files.get())));
        let wanted = Memo::new(move |_| bench.settings.with(Wanted::of));
        let ours = Memo::new(move |_| {
            if files.read().is_empty() { Vec::new() } else { bench.settings.with(curves_on_chart) }
        });
        let readings = Memo::new(move |_| {
            files
                .read()
                .iter()
                .map(|file| (file.id, file.read(&wanted.get(), &ours.read())))
                .collect::<Vec<_>>()
        });
        let entries = Memo::new(move |_| {
            readings.read().iter().flat_map(|(_, reading)| reading.entries()).collect::<Vec<_>>()
        });
        let verdicts = Verdicts::new(bench, entries);
        Effect::new(move || {
            let (files, readings, findings) = (files.read(), readings.read(), verdicts.findings.read());
            let all = files
                .iter()
                .zip(readings.iter())
                .flat_map(|(file, (_, reading))| reading.entries().map(move |entry| (file, entry.0)));
            let series = |(place, (file, curve)): (usize, (&File, UserCurve))| {
                let theirs = imported(
                    if files.len() > 1 || curve.name.is_empty() { &file.name } else { "" },
                    place,
                    &curve,
                );
                findings
                    .get(place)
                    .and_then(|finding| suspected(&theirs, finding))
                    .into_iter()
                    .chain([theirs])
            };
            bench.curves.overlays.set(all.enumerate().flat_map(series).collect());
        });
        // The chart's Clear takes the files with their curves.
        Effect::watch(move || bench.curves.cleared.track(), move |(), _, _| files.set(Vec::new()), false);
        Self { bench, files, readings, ours, verdicts }
    }

    /// Adds a file, in place of any of that name. One that is refused changes nothing.
    pub fn add(self, name: &str, table: Table) -> Result<(), String> {
        let Some(mut files) = self.files.try_get_untracked() else { return Ok(()) };
        let table = table.along(&self.bench.settings.read_untracked())?;
        let (chosen, picked, beside) = Default::default();
        let file =
            File { id: self.next_id(), name: name.into(), table: Arc::new(table), chosen, picked, beside };
        let wanted = self.bench.settings.with_untracked(Wanted::of);
        let reading = file.read(&wanted, &[]);
        // A file whose roles are in doubt is kept, for the user to settle them.
        if let Some(problem) = reading.problem
            && Roles::guess(&file.table, &wanted).question.is_none()
        {
            return Err(problem);
        }
        files.retain(|other| other.name != name);
        let drawn: usize = files.iter().map(|file| file.read(&wanted, &[]).drawn.len()).sum();
        if files.len() == MOST_FILES || drawn + reading.drawn.len() > 2 * MOST_CURVES {
            return Err(format!(
                "The chart holds up to {MOST_FILES} files and {} of your curves. Remove one first.",
                2 * MOST_CURVES
            ));
        }
        files.push(file);
        self.files.set(files);
        // With no view named, the chart is the large one for as long as files lie on it.
        if self.bench.settings.with_untracked(|settings| settings.has(LARGE)) {
            self.bench.edit(Edits::default().clear(LARGE));
        }
        Ok(())
    }

    /// The curves that a text would give: the places of the first, and under them its rates.
    pub fn preview(self, text: &str) -> Result<Preview, String> {
        let table = Table::find(text.as_bytes())?.along(&self.bench.settings.read())?;
        let Roles { each, question } = Roles::guess(&table, &self.bench.settings.with(Wanted::of));
        if question.is_some() {
            let columns = words::plural(table.columns.len() as u64, "column");
            return Ok((format!("{columns}, whose roles you will be asked for"), Vec::new()));
        }
        let curves = table.curves(&each)?.0;
        let points = words::plural(curves.iter().map(|curve| curve.points.len() as u64).sum(), "point");
        let (places, rates) =
            curves[0].points.iter().map(|point| (C64::from(point.x), C64::from(point.rate))).unzip();
        Ok((format!("{} with {points}", words::plural(curves.len() as u64, "curve")), vec![places, rates]))
    }

    /// A number that no file has had since the list was last empty.
    pub fn next_id(self) -> usize {
        self.files.with_untracked(|files| files.iter().map(|file| file.id + 1).max().unwrap_or(0))
    }

    pub(super) fn change(self, id: usize, change: impl FnOnce(&mut File)) {
        self.files.update(|files| files.iter_mut().find(|file| file.id == id).map_or((), change));
    }
}

impl Reading {
    fn entries(&self) -> impl Iterator<Item = Entry> {
        self.drawn.iter().map(|(place, beside)| (self.curves[*place].clone(), beside.clone()))
    }
}
