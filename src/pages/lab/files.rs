//! The user's files of error rates: what was read from each, and how it stands beside our curves.

use crate::bench::{Bench, verdicts};
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;
use voronoi_detectors::C64;
use voronoi_experiments::diagnosis::{Verdict, partner};
use voronoi_experiments::import::{Role, Roles, Table, UserCurve, Wanted};
use voronoi_experiments::settings::{MOST_CURVES, Setting};
use voronoi_scenes::chart::{curve_label, imported};
use voronoi_scenes::words;

const MOST_FILES: usize = 6;
/// The rows of a file that its small table shows.
const ROWS_SHOWN: usize = 3;

/// What was read, as a shape in words and rows of numbers.
pub type Preview = (String, Vec<Vec<C64>>);

thread_local! {
    /// Each lab's files, while the user is in another.
    static LEFT: RefCell<BTreeMap<&'static str, Vec<File>>> = RefCell::default();
}

#[derive(Clone)]
struct File {
    id: usize,
    name: String,
    table: Arc<Table>,
    /// The roles that the user has picked.
    chosen: Vec<(usize, Role)>,
}

/// A file as the chart's settings and the user's picks read it.
#[derive(Clone, Default, PartialEq)]
struct Reading {
    roles: Vec<Role>,
    curves: Vec<UserCurve>,
    notices: Vec<String>,
    /// Why there are no curves.
    problem: Option<String>,
}

impl File {
    fn read(&self, wanted: &Wanted) -> Reading {
        let Roles { each, doubt } = Roles::guess_the_rest(&self.table, wanted, &self.chosen);
        match doubt.map_or_else(|| self.table.curves(&each), Err) {
            Ok((curves, left_out)) => Reading {
                roles: each,
                curves,
                notices: [&self.table.notices[..], &left_out].concat(),
                problem: None,
            },
            Err(problem) => Reading { roles: each, problem: Some(problem), ..Reading::default() },
        }
    }
}

#[derive(Clone, Copy)]
pub struct Files {
    bench: Bench,
    files: RwSignal<Vec<File>>,
    readings: Memo<Vec<(usize, Reading)>>,
    verdicts: ReadSignal<Vec<Verdict>>,
}

impl Files {
    pub fn new(bench: Bench) -> Self {
        let lab = bench.page.lab.key;
        let files = RwSignal::new(LEFT.with_borrow(|left| left.get(lab).cloned().unwrap_or_default()));
        Effect::new(move || _ = LEFT.with_borrow_mut(|left| left.insert(lab, files.get())));
        let wanted = Memo::new(move |_| bench.settings.with(Wanted::of));
        let readings = Memo::new(move |_| {
            files.read().iter().map(|file| (file.id, file.read(&wanted.get()))).collect::<Vec<_>>()
        });
        let curves = Memo::new(move |_| {
            readings.read().iter().flat_map(|reading| reading.1.curves.clone()).collect::<Vec<_>>()
        });
        Effect::new(move || {
            let (files, readings) = (files.read(), readings.read());
            let all = files
                .iter()
                .zip(readings.iter())
                .flat_map(|(file, (_, reading))| reading.curves.iter().map(move |curve| (file, curve)));
            let series = |(place, (file, curve)): (usize, (&File, &UserCurve))| {
                imported(if files.len() > 1 || curve.name.is_empty() { &file.name } else { "" }, place, curve)
            };
            bench.curves.overlays.set(all.enumerate().map(series).collect());
        });
        // The chart's Clear takes the files with their curves.
        Effect::watch(move || bench.curves.cleared.track(), move |(), _, _| files.set(Vec::new()), false);
        Self { bench, files, readings, verdicts: verdicts(bench, curves) }
    }

    /// Adds a file, in place of any of that name. One that is refused changes nothing.
    pub fn add(self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let Some(mut files) = self.files.try_get_untracked() else { return Ok(()) };
        let id = self.next_id();
        let file = File { id, name: name.into(), table: Arc::new(Table::find(bytes)?), chosen: Vec::new() };
        let wanted = self.bench.settings.with_untracked(Wanted::of);
        let reading = file.read(&wanted);
        // A file whose roles are in doubt is kept, for the user to settle them.
        if let Some(problem) = reading.problem
            && Roles::guess(&file.table, &wanted).doubt.is_none()
        {
            return Err(problem);
        }
        files.retain(|other| other.name != name);
        let drawn: usize = files.iter().map(|file| file.read(&wanted).curves.len()).sum();
        if files.len() == MOST_FILES || drawn + reading.curves.len() > 2 * MOST_CURVES {
            return Err(format!(
                "The chart holds up to {MOST_FILES} files and {} of your curves. Remove one first.",
                2 * MOST_CURVES
            ));
        }
        files.push(file);
        self.files.set(files);
        Ok(())
    }

    /// The curves that a text would give: the places of the first, and under them its rates.
    pub fn preview(self, text: &str) -> Result<Preview, String> {
        let table = Table::find(text.as_bytes())?;
        let Roles { each, doubt } = Roles::guess(&table, &self.bench.settings.with(Wanted::of));
        if doubt.is_some() {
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

    fn change(self, id: usize, change: impl FnOnce(&mut File)) {
        self.files.update(|files| files.iter_mut().find(|file| file.id == id).map_or((), change));
    }
}

#[component]
pub fn FileCards(files: Files) -> impl IntoView {
    view! { <For each=move || files.files.get() key=|file| file.id children=move |file| card(files, file) /> }
}

fn card(files: Files, File { id, name, table, .. }: File) -> impl IntoView {
    let bench = files.bench;
    let reading = Memo::new(move |_| {
        files.readings.read().iter().find(|pair| pair.0 == id).map(|pair| pair.1.clone()).unwrap_or_default()
    });
    let verdicts = move || {
        let first: usize = files
            .readings
            .read()
            .iter()
            .take_while(|pair| pair.0 != id)
            .map(|pair| pair.1.curves.len())
            .sum();
        let (settings, curves) = (bench.settings.read(), reading.get().curves);
        let line = |(place, curve): (usize, &UserCurve)| {
            let verdict = files.verdicts.read().get(first + place).cloned();
            let class = verdict
                .as_ref()
                .map(|verdict| if verdict.agrees { "verdict agrees" } else { "verdict differs" });
            let beside = (settings.curves().len() > 1)
                .then(|| format!("Beside {}: ", curve_label(&settings, &partner(&settings, curve))));
            let name = (curves.len() > 1).then(|| view! { <b>{curve.name.clone()} ". "</b> });
            view! {
                <p class=class>
                    {name} {beside}
                    {verdict.map_or("Comparing it with ours…".into(), |verdict| verdict.sentence)}
                </p>
            }
        };
        curves.iter().enumerate().map(line).collect_view()
    };
    let switch = move || {
        let (settings, reading) = (bench.settings.read(), reading.read());
        let curve = reading.curves.first()?;
        let button = curve.matching(&settings).map(|matching| {
            view! {
                " "
                <button on:click=move |_| {
                    bench.replace(matching.clone())
                }>"Switch the chart to the file’s"</button>
            }
        });
        Some(view! { <p class="failure">{curve.mismatch(&settings)?} {button}</p> })
    };
    let summary = move || {
        format!(
            "What was read: {}",
            words::plural(reading.read().curves.iter().map(|curve| curve.points.len() as u64).sum(), "point")
        )
    };
    let label = format!("Remove {name}");
    view! {
        <section class="card file" aria-label=format!("Your file {name}")>
            <div class="heading">
                <h2>{name.clone()}</h2>
                <button
                    aria-label=label
                    on:click=move |_| files.files.update(|files| files.retain(|file| file.id != id))
                >
                    "Remove"
                </button>
            </div>
            <div aria-live="polite">{verdicts}</div>
            {switch}
            {move || {
                reading
                    .get()
                    .problem
                    .map(|problem| {
                        view! {
                            <p class="failure" role="alert">
                                {problem}
                                " Pick each column’s role below. "
                                <button on:click=move |_| {
                                    files
                                        .change(
                                            id,
                                            |file| {
                                                file.chosen = reading
                                                    .get_untracked()
                                                    .roles
                                                    .into_iter()
                                                    .enumerate()
                                                    .collect();
                                            },
                                        )
                                }>"These are right"</button>
                            </p>
                        }
                    })
            }}
            <details open>
                <summary>{summary}</summary>
                {roles_table(files, id, &table, reading)}
                {move || {
                    reading
                        .get()
                        .notices
                        .into_iter()
                        .map(|notice| view! { <p class="note">{notice}</p> })
                        .collect_view()
                }}
            </details>
        </section>
    }
}

fn roles_table(files: Files, id: usize, table: &Table, reading: Memo<Reading>) -> impl IntoView + use<> {
    let row = |(place, column): (usize, &voronoi_experiments::import::Column)| {
        let pick = move |event| {
            if let Some(role) = Role::read(&event_target_value(&event)) {
                files.change(id, |file| {
                    // A first pick of the SNR replaces the guess, and the other columns are guessed again.
                    file.chosen.retain(|pair| pair.0 != place);
                    if role != Role::Snr {
                        let kept = reading
                            .get_untracked()
                            .roles
                            .into_iter()
                            .enumerate()
                            .filter(|&(other, now)| now == role && other != place);
                        file.chosen.extend(kept);
                    }
                    file.chosen.push((place, role));
                });
            }
        };
        let option = move |&(value, label): &(&'static str, &'static str)| {
            view! {
                <option
                    value=value
                    prop:selected=move || {
                        reading.read().roles.get(place).is_some_and(|role| role.name() == value)
                    }
                >
                    {label}
                </option>
            }
        };
        let cells = words::list(
            column.cells.iter().take(ROWS_SHOWN + 1).map(|cell| cell.text.chars().take(12).collect()),
            6 * ROWS_SHOWN,
        );
        let name: String =
            if column.name.is_empty() { table.title(place) } else { column.name.chars().take(40).collect() };
        view! {
            <tr>
                <th scope="row">{name}</th>
                <td>
                    <select aria-label=format!("Role of {}", table.title(place)) on:change=pick>
                        {Role::CHOICES.iter().map(option).collect_view()}
                    </select>
                </td>
                <td>{cells}</td>
            </tr>
        }
    };
    view! {
        <table class="roles">
            <tbody>{table.columns.iter().enumerate().map(row).collect_view()}</tbody>
        </table>
    }
}
