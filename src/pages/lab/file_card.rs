//! A card for each file of error rates: its verdicts, and what was read.

use super::files::{File, Files, Reading};
use super::roles::roles_table;
use leptos::prelude::*;
use voronoi_experiments::settings::common::MEASURE;
use voronoi_experiments::settings::{CurveSpec, MOST_CURVES, quoted};
use voronoi_marking::diagnosis::Finding;
use voronoi_marking::import::Wanted;
use voronoi_scenes::chart::curve_label;
use voronoi_scenes::labs::Edits;
use voronoi_scenes::words;

#[component]
pub fn FileCards(files: Files) -> impl IntoView {
    view! { <For each=move || files.files.get() key=|file| file.id children=move |file| card(files, file) /> }
}

/// The verdict on the curve at `place` in a file, which is the `rank`th of all that are drawn.
fn verdict(
    files: Files,
    id: usize,
    place: usize,
    rank: usize,
    name: Option<String>,
    chosen: Option<CurveSpec>,
) -> impl IntoView {
    let finding = Memo::new(move |_| files.verdicts.findings.read().get(rank).cloned());
    let class =
        move || format!("verdict {}", finding.read().as_ref().map_or("", |finding| finding.outcome.name()));
    let said = move || match finding.get() {
        Some(Finding { headline, advice, .. }) => view! {
            <p class="headline">{headline}</p>
            {advice.into_iter().map(|advice| view! { <p>{advice}</p> }).collect_view()}
        }
        .into_any(),
        None => {
            let progress = move || {
                if files.verdicts.findings.read().len() == rank { files.verdicts.progress.get() } else { 0.0 }
            };
            view! {
                <p>"Comparing it with ours…"</p>
                <progress
                    aria-label="Progress of the verdict"
                    value=move || progress().to_string()
                ></progress>
            }
            .into_any()
        }
    };
    let label = format!("Set {} beside", name.as_deref().unwrap_or("it"));
    let chooser = move || {
        let ours = files.ours.get();
        let named =
            |curve: &CurveSpec| files.bench.settings.with_untracked(|settings| curve_label(settings, curve));
        let found =
            finding.read().as_ref().filter(|_| chosen.is_none()).map(|finding| named(&finding.beside));
        let option = |(value, curve): (usize, &CurveSpec)| {
            view! {
                <option value=value.to_string() selected=chosen.as_ref() == Some(curve)>
                    {named(curve)}
                </option>
            }
        };
        let pick = move |event| {
            let curve = event_target_value(&event)
                .parse()
                .ok()
                .and_then(|value: usize| files.ours.read_untracked().get(value).cloned());
            files.change(id, |file| {
                file.beside.remove(&place);
                file.beside.extend(curve.map(|curve| (place, curve)));
            });
        };
        (ours.len() > 1).then(|| {
            view! {
                <label class="beside">
                    "Beside " <select aria-label=label.clone() on:change=pick>
                        <option value="">
                            {found.map_or("the best fit".into(), |found| format!("{found} (best fit)"))}
                        </option>
                        {ours.iter().enumerate().map(option).collect_view()}
                    </select>
                </label>
            }
        })
    };
    view! {
        <div>
            {name.map(|name| view! { <h3>{name}</h3> })} <div class=class aria-live="polite">
                {said}
            </div> {chooser}
        </div>
    }
}

/// Where a file has more curves than the chart holds, a box for each.
fn curve_picker(files: Files, id: usize, reading: Memo<Reading>) -> impl IntoView {
    let names =
        Memo::new(move |_| reading.read().curves.iter().map(|curve| curve.name.clone()).collect::<Vec<_>>());
    let one = move |(place, name): (usize, String)| {
        let is_drawn = move || reading.read().drawn.iter().any(|drawn| drawn.0 == place);
        let is_full = move || reading.read().drawn.len() >= MOST_CURVES;
        let toggle =
            move |_| files.change(id, |file| _ = file.picked.remove(&place) || file.picked.insert(place));
        view! {
            <label>
                <input
                    type="checkbox"
                    prop:checked=is_drawn
                    disabled=move || is_full() && !is_drawn()
                    on:change=toggle
                />
                {name}
            </label>
        }
    };
    move || {
        let names = Some(names.get()).filter(|names| names.len() > MOST_CURVES)?;
        let legend = format!("It has {} curves. Pick up to {MOST_CURVES} to draw.", names.len());
        Some(view! {
            <fieldset class="picker">
                <legend>{legend}</legend>
                <div>{names.into_iter().enumerate().map(one).collect_view()}</div>
            </fieldset>
        })
    }
}

fn card(files: Files, File { id, name, table, .. }: File) -> impl IntoView {
    let bench = files.bench;
    let reading = Memo::new(move |_| {
        files.readings.read().iter().find(|pair| pair.0 == id).map(|pair| pair.1.clone()).unwrap_or_default()
    });
    let first = Memo::new(move |_| {
        files
            .readings
            .read()
            .iter()
            .take_while(|pair| pair.0 != id)
            .map(|pair| pair.1.drawn.len())
            .sum::<usize>()
    });
    let verdicts = move || {
        let Reading { curves, drawn, .. } = reading.get();
        let one = |(rank, (place, chosen)): (usize, (usize, _))| {
            verdict(files, id, place, rank, (curves.len() > 1).then(|| curves[place].name.clone()), chosen)
        };
        (first.get()..).zip(drawn).map(one).collect_view()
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
    let (whole, wanted) = (table.clone(), Memo::new(move |_| bench.settings.with(Wanted::of)));
    let unjudged = move || {
        wanted.track();
        let (other, curves) =
            whole.in_other_measure(&bench.settings.read_untracked(), &reading.read().curves)?;
        let measure = other.get(MEASURE);
        let judge = move |_| bench.edit(Edits::default().set(MEASURE, measure));
        Some(view! {
            <p class="failure">
                {format!("{} is not judged on this chart. ", quoted(&curves[0].name))}
                <button on:click=judge>"Judge it"</button>
            </p>
        })
    };
    let summary = move || {
        format!(
            "What was read: {}",
            words::plural(reading.read().curves.iter().map(|curve| curve.points.len() as u64).sum(), "point")
        )
    };
    let accept = move |_| {
        files.change(id, |file| file.chosen = reading.get_untracked().roles.into_iter().enumerate().collect())
    };
    let problem = move || {
        reading.get().problem.map(|problem| {
            view! {
                <p class="failure" role="alert">
                    {problem}
                    " Pick each column’s role below. "
                    <button on:click=accept>"These are right"</button>
                </p>
            }
        })
    };
    let note = |notice| view! { <p class="note">{notice}</p> };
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
            {switch}
            {curve_picker(files, id, reading)}
            {verdicts}
            {unjudged}
            {table.warning().map(|warning| view! { <p class="failure">{warning}</p> })}
            {problem}
            <details open>
                <summary>{summary}</summary>
                {roles_table(files, id, &table, reading)}
                {move || reading.get().notices.into_iter().map(note).collect_view()}
            </details>
        </section>
    }
}
