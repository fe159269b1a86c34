//! Marking the user's own detector: the draws to download, and a card for their decisions.

use crate::bench::Bench;
use crate::browser::{self, now};
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;
use voronoi_experiments::settings::Affects;
use voronoi_experiments::settings::common::{LARGE, Large, SEARCH, SNR};
use voronoi_experiments::vectors::{USUAL_DRAWS, Vectors};
use voronoi_experiments::{Settings, csv};
use voronoi_marking::decisions::{Marking, Report, Wrong};
use voronoi_scenes::labs::Edits;

/// Any more are for the command line.
const COUNTS: [u64; 3] = [100, USUAL_DRAWS, 2000];
/// The time that marking takes between two frames.
const SLICE_MS: f64 = 12.0;
/// A draw is marked in one piece, so one of more nominal nanoseconds would hold up the page.
const MOST_COST: f64 = 1e8;

thread_local! {
    /// Each lab's decisions, while the user is in another.
    static LEFT: RefCell<BTreeMap<&'static str, Option<Handed>>> = RefCell::default();
}

/// A file of decisions, with the draws that it was handed in for.
#[derive(Clone)]
struct Handed {
    name: String,
    bytes: Arc<[u8]>,
    vectors: Vectors,
    /// Its variables that could be the decisions, if several could, and the user's pick.
    variables: Vec<String>,
    picked: Option<String>,
}

#[derive(Clone)]
enum State {
    Marking(f64),
    Done(Report),
    Refused(String),
}

#[derive(Clone, Copy)]
pub struct Marks {
    bench: Bench,
    count: RwSignal<u64>,
    handed: RwSignal<Option<Handed>>,
    state: RwSignal<State>,
    /// Whether the user has taken the draws.
    is_awaited: StoredValue<bool>,
}

impl Marks {
    pub fn new(bench: Bench) -> Self {
        let lab = bench.ui.lab.key;
        let handed = RwSignal::new(LEFT.with_borrow(|left| left.get(lab).cloned().flatten()));
        let (state, marking) = (RwSignal::new(State::Marking(0.0)), StoredValue::new(None::<Marking>));
        Effect::new(move || {
            LEFT.with_borrow_mut(|left| left.insert(lab, handed.get()));
            let started = handed
                .get()
                .map(|handed| Marking::new(handed.vectors, &handed.bytes, handed.picked.as_deref()));
            state.set(
                started
                    .as_ref()
                    .and_then(|started| started.as_ref().err().cloned())
                    .map_or(State::Marking(0.0), State::Refused),
            );
            marking.set_value(started.and_then(Result::ok));
        });
        Effect::new(move || {
            let go_on = move || {
                let next = marking.write_value().as_mut().map(slice);
                if let Some(next) = next {
                    state.set(next);
                }
            };
            if matches!(*state.read(), State::Marking(_))
                && let Ok(timer) = set_timeout_with_handle(go_on, Duration::ZERO)
            {
                on_cleanup(move || timer.clear());
            }
        });
        Self { bench, count: RwSignal::new(USUAL_DRAWS), handed, state, is_awaited: StoredValue::new(false) }
    }

    fn vectors(self) -> Result<Vectors, String> {
        Vectors::new(&self.bench.settings.read(), self.count.get())
    }

    fn markable(self) -> Result<Vectors, String> {
        self.vectors().and_then(if_quick)
    }

    /// Whether a file that is nothing else is likely to be meant as decisions.
    pub fn are_expected(self) -> bool {
        self.is_awaited.get_value() || self.handed.read_untracked().is_some()
    }

    /// The most rows that any variable of a file has, of those that have the shape of decisions.
    pub fn rows_in(self, bytes: &[u8]) -> usize {
        let variables = untrack(|| self.markable()).and_then(|vectors| Marking::variables(&vectors, bytes));
        variables.iter().flatten().map(|variable| variable.1).max().unwrap_or(0)
    }

    /// Marks a file, in place of the last. One that is refused changes nothing.
    pub fn add(self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let vectors = untrack(|| self.markable())?;
        let variables: Vec<String> =
            Marking::variables(&vectors, bytes)?.into_iter().map(|variable| variable.0).collect();
        if variables.is_empty() {
            Marking::new(vectors.clone(), bytes, None)?;
        }
        let variables = if variables.len() > 1 { variables } else { Vec::new() };
        self.handed.set(Some(Handed {
            name: name.into(),
            bytes: bytes.into(),
            vectors,
            variables,
            picked: None,
        }));
        Ok(())
    }

    /// Offers to mark the same file again, once the page's settings give other draws or another detector.
    fn again(self, marked: &Vectors) -> impl IntoView + use<> {
        let marked = marked.clone();
        let present =
            Memo::new(move |_| self.markable().ok().filter(|present| !present.is_same_test(&marked)));
        let mark = move |_| {
            if let (Some(handed), Some(vectors)) = (&mut *self.handed.write(), present.get_untracked()) {
                handed.vectors = vectors;
            }
        };
        view! {
            <button hidden=move || present.read().is_none() on:click=mark>
                "Mark it for the present settings"
            </button>
        }
    }

    /// Opens a wrong decision in the picture. The chart and its pins stay.
    fn show(self, wrong: &Settings) {
        let rows = wrong.lab().params().filter(|row| matches!(row.affects, Affects::Both | Affects::Scene));
        self.bench.edit(Edits::copying(wrong, rows).set(LARGE, Large::Main));
    }

    /// The part of Import that gives out the draws.
    pub fn offer(self) -> impl IntoView {
        let vectors = Memo::new(move |_| self.vectors());
        let download = move |ending: &'static str, text: fn(&Vectors) -> String| {
            move |_| {
                if let Ok(vectors) = vectors.get_untracked() {
                    self.is_awaited.set_value(true);
                    let name = format!("{}-vectors.{ending}", self.bench.ui.lab.key);
                    browser::download(&name, &text(&vectors).into());
                }
            }
        };
        let count = move |count: u64| {
            view! {
                <option value=count.to_string() selected=count == self.count.get_untracked()>
                    {count}
                    " draws"
                </option>
            }
        };
        let pick = move |event| self.count.set(event_target_value(&event).parse().unwrap_or(USUAL_DRAWS));
        view! {
            <p>
                {move || match vectors.get() {
                    Ok(vectors) => {
                        format!(
                            "Run your own detector on these draws, {}. Then choose or paste its \
                         decisions, one row for each draw.",
                            purpose(self.bench, &vectors),
                        )
                    }
                    Err(cause) => cause,
                }}
            </p>
            <p class="note">{move || if_quick(vectors.get().ok()?).err()}</p>
            <div class="buttons" hidden=move || vectors.read().is_err()>
                <select aria-label="Number of draws" on:change=pick>
                    {COUNTS.map(count)}
                </select>
                <button on:click=download(
                    "csv",
                    |vectors| csv::text(vectors.csv_rows()),
                )>"Draws as CSV"</button>
                <button on:click=download(
                    "jsonl",
                    |vectors| vectors.json_lines().map(|line| line + "\n").collect(),
                )>"Draws as JSON lines"</button>
            </div>
        }
    }
}

fn if_quick(vectors: Vectors) -> Result<Vectors, String> {
    let slow = "With these settings our detector is too slow to mark in the page. Use voronoi-lab check.";
    (vectors.cost() <= MOST_COST).then_some(vectors).ok_or(slow.into())
}

fn slice(marking: &mut Marking) -> State {
    let end = now() + SLICE_MS;
    while marking.advance() {
        if now() > end {
            return State::Marking(marking.progress());
        }
    }
    State::Done(marking.report())
}

fn purpose(bench: Bench, vectors: &Vectors) -> String {
    let (settings, name) = (vectors.settings(), vectors.settings().get(SEARCH));
    let choice = settings.lab().detectors().iter().find(|choice| choice.0 == name);
    let label = choice.and_then(|&choice| (bench.ui.detector_label)(settings, choice)).unwrap_or(&name);
    format!("for “{label}” at {} dB", settings.text_of(SNR))
}

#[component]
pub fn MarksCard(marks: Marks) -> impl IntoView {
    move || {
        let Handed { name, vectors, variables, picked, .. } = marks.handed.get()?;
        let pick = move |event| {
            let picked = Some(event_target_value(&event)).filter(|name| !name.is_empty());
            marks
                .handed
                .update(|handed| handed.iter_mut().for_each(|handed| handed.picked.clone_from(&picked)));
        };
        let option = |name: &String| {
            view! {
                <option value=name.clone() selected=picked.as_ref() == Some(name)>
                    {name.clone()}
                </option>
            }
        };
        let picker = (!variables.is_empty()).then(|| {
            view! {
                <select aria-label="The variable with the decisions" on:change=pick>
                    <option value="">"Pick a variable…"</option>
                    {variables.iter().map(option).collect_view()}
                </select>
            }
        });
        let purpose = purpose(marks.bench, &vectors);
        let body = move || match marks.state.get() {
            State::Marking(progress) => {
                let value = progress.to_string();
                view! { <progress aria-label="Progress of the marking" value=value></progress> }.into_any()
            }
            State::Refused(cause) => view! { <p class="verdict unsettled">{cause}</p> }.into_any(),
            State::Done(report) => marked(marks, report, &purpose).into_any(),
        };
        Some(view! {
            <section class="card file marks" aria-label="Your decisions">
                <div class="heading">
                    <h2>{name.clone()}</h2>
                    <button aria-label=format!("Remove {name}") on:click=move |_| marks.handed.set(None)>
                        "Remove"
                    </button>
                </div>
                {picker}
                <div aria-live="polite">{body}</div>
                {marks.again(&vectors)}
            </section>
        })
    }
}

fn marked(marks: Marks, report: Report, purpose: &str) -> impl IntoView + use<> {
    let Report { right, count, remarks, wrong, .. } = report;
    let one = |Wrong { draw, yours, ours, shown, .. }| {
        view! {
            <li>
                <button aria-label=format!("Show draw {draw}") on:click=move |_| marks.show(&shown)>
                    "Show draw "
                    {draw}
                </button>
                <span class="yours">"Yours " {yours}</span>
                <span class="best">"Ours " {ours}</span>
            </li>
        }
    };
    view! {
        <div class=if right == count { "verdict agrees" } else { "verdict differs" }>
            <p class="headline">{format!("{right} of {count} decisions are right, {purpose}.")}</p>
            {remarks.into_iter().map(|remark| view! { <p>{remark}</p> }).collect_view()}
        </div>
        <ul class="wrong">{wrong.into_iter().map(one).collect_view()}</ul>
    }
}
