//! Marking the user's own detector: the draws to download, and the files of their decisions.

use crate::bench::{Bench, report};
use crate::browser;
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use voronoi_experiments::csv;
use voronoi_experiments::settings::common::COUNT;
use voronoi_experiments::vectors::Vectors;
use voronoi_marking::decisions::{Marking, Variable};
use voronoi_scenes::labs::Edits;

/// The draws are written in one piece, so any more are for the command line.
const MOST_DOWNLOADED: u64 = 2000;
const COUNTS: [u64; 3] = [100, 500, MOST_DOWNLOADED];
const MOST_FILES: usize = 6;

thread_local! {
    /// Each lab's decisions, while the user is in another.
    static LEFT: RefCell<BTreeMap<&'static str, Vec<Handed>>> = RefCell::default();
}

/// A file of decisions, with the draws that it was handed in for.
#[derive(Clone)]
pub struct Handed {
    /// It is new whenever the file is to be marked again.
    pub id: usize,
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub vectors: Vectors,
    /// Its variables that could be the decisions, and the user's pick among several.
    pub variables: Vec<String>,
    pub picked: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Marks {
    pub(super) bench: Bench,
    pub(super) handed: RwSignal<Vec<Handed>>,
    /// Whether the user has taken the draws.
    is_awaited: StoredValue<bool>,
}

impl Marks {
    pub fn new(bench: Bench) -> Self {
        let lab = bench.ui.lab.key;
        let handed = RwSignal::new(LEFT.with_borrow(|left| left.get(lab).cloned().unwrap_or_default()));
        Effect::new(move || _ = LEFT.with_borrow_mut(|left| left.insert(lab, handed.get())));
        Self { bench, handed, is_awaited: StoredValue::new(false) }
    }

    fn vectors(self) -> Result<Vectors, String> {
        self.bench.settings.with(|settings| Vectors::new(settings, settings.get(COUNT)))
    }

    pub(super) fn markable(self) -> Result<Vectors, String> {
        self.bench.settings.with(voronoi_course::markable)
    }

    /// Whether a file that is nothing else is likely to be meant as decisions.
    pub fn are_expected(self) -> bool {
        self.is_awaited.get_value() || !self.handed.read_untracked().is_empty()
    }

    /// Those of a file that have the shape of decisions.
    pub fn variables(self, bytes: &[u8]) -> Vec<Variable> {
        untrack(|| self.markable())
            .and_then(|vectors| Marking::variables(&vectors, bytes))
            .unwrap_or_default()
    }

    /// Marks a file, in place of any of that name. One that is refused changes nothing.
    pub fn add(self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let vectors = untrack(|| self.markable())?;
        let variables: Vec<String> =
            Marking::variables(&vectors, bytes)?.into_iter().map(|variable| variable.name).collect();
        if variables.is_empty() {
            Marking::new(vectors.clone(), bytes, None)?;
        }
        let (id, mut all) = (self.next_id(), self.handed.get_untracked());
        all.retain(|other| other.name != name);
        if all.len() == MOST_FILES {
            return Err(format!("A lab holds up to {MOST_FILES} files of decisions. Remove one first."));
        }
        all.push(Handed { id, name: name.into(), bytes: bytes.into(), vectors, variables, picked: None });
        self.handed.set(all);
        Ok(())
    }

    fn next_id(self) -> usize {
        self.handed.read_untracked().iter().map(|handed| handed.id + 1).max().unwrap_or(0)
    }

    pub(super) fn change(self, id: usize, change: impl FnOnce(&mut Handed)) {
        let next = self.next_id();
        if let Some(handed) = self.handed.write().iter_mut().find(|handed| handed.id == id) {
            change(handed);
            handed.id = next;
        }
    }

    /// The part of Import that gives out the draws.
    pub fn offer(self) -> impl IntoView {
        let vectors = Memo::new(move |_| self.vectors());
        let tells_sent = RwSignal::new(false);
        let download = move |ending: &'static str, text: fn(&Vectors) -> String| {
            move |_| {
                if self.bench.settings.read_untracked().get(COUNT) > MOST_DOWNLOADED {
                    self.bench.say(format!(
                        "The page gives out up to {MOST_DOWNLOADED} draws. Use voronoi-lab vectors."
                    ));
                } else if let Ok(vectors) = vectors.get_untracked() {
                    self.is_awaited.set_value(true);
                    let name = format!("{}-vectors.{ending}", self.bench.ui.lab.key);
                    browser::download(&name, &text(&vectors.telling_sent(tells_sent.get_untracked())).into());
                }
            }
        };
        let asked = self.bench.value(COUNT);
        let counts = BTreeSet::from_iter(COUNTS.into_iter().chain([asked.get_untracked()]));
        let count = move |count: u64| {
            view! {
                <option value=count.to_string() selected=count == asked.get_untracked()>
                    {count}
                    " draws"
                </option>
            }
        };
        let pick = move |event| {
            if let Ok(count) = event_target_value(&event).parse() {
                self.bench.edit(Edits::default().set(COUNT, count));
            }
        };
        view! {
            <p>
                {move || match vectors.get() {
                    Ok(vectors) => {
                        format!(
                            "Run your own detector on these draws, {}. Then choose or paste its \
                         decisions, one row for each draw.",
                            report::purpose(&vectors),
                        )
                    }
                    Err(cause) => cause,
                }}
            </p>
            <p class="note">{move || vectors.get().ok().and(self.markable().err())}</p>
            <div class="buttons" hidden=move || vectors.read().is_err()>
                <select aria-label="Number of draws" on:change=pick>
                    {counts.into_iter().map(count).collect_view()}
                </select>
                <button on:click=download(
                    "csv",
                    |vectors| csv::text(vectors.csv_rows()),
                )>"Draws as CSV"</button>
                <button on:click=download(
                    "jsonl",
                    |vectors| vectors.json_lines().map(|line| line + "\n").collect(),
                )>"Draws as JSON lines"</button>
                <label>
                    <input type="checkbox" bind:checked=tells_sent />
                    " With what was sent"
                </label>
            </div>
        }
    }
}
