//! The boxes that numbers are pasted into. Each shows what it has read before that is used.

use super::files::{Files, Preview};
use super::marks::Marks;
use crate::bench::Bench;
use crate::pages::site::Site;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_detectors::C64;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::quoted;
use voronoi_marking::Kind;
use voronoi_marking::import::Table;
use voronoi_scenes::labs::{Edits, Paste, Pasted};
use voronoi_scenes::words;
use voronoi_tables::{Array, Numbers};

const RATES_EXAMPLE: &str = "snr = 0:4:8\nber = [0.0786 0.0125 0.000191]";
/// The most rows and columns that are shown.
const SHOWN: usize = 6;
/// The most variables that are offered, of all files together.
const MOST_VARIABLES: usize = 200;

/// What a box holds.
#[derive(Clone, Copy, Default)]
struct Source {
    text: RwSignal<String>,
    /// The place of the file's variable that stands in for the text.
    variable: RwSignal<Option<usize>>,
}

impl Source {
    fn is_empty(self) -> bool {
        self.text.read().trim().is_empty() && self.variable.get().is_none()
    }

    fn clear(self) {
        self.text.set(String::new());
        self.variable.set(None);
    }
}

/// A file that may be several things, until the user says which.
#[derive(Clone)]
pub struct Unsorted {
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub kinds: Vec<Kind>,
}

/// They keep their text until it is used, whether or not the dialog is open.
#[derive(Clone, Copy)]
pub struct Boxes {
    pub bench: Bench,
    pub files: Files,
    pub marks: Marks,
    /// One for each of the lab's pastes.
    pictures: StoredValue<Vec<Source>>,
    rates: Source,
    decisions: Source,
    /// The variables of the binary files, each after its file's name.
    stored: RwSignal<Vec<(String, Array)>>,
    pub unsorted: RwSignal<Vec<Unsorted>>,
}

/// Reads a paste, and moves `settings` on as if it had been used.
fn read_into(settings: &mut Settings, paste: &Paste, given: Numbers) -> Result<Pasted, String> {
    let pasted = (paste.read)(settings, given)?;
    *settings = pasted.edits.applied_to(settings)?;
    settings.reconcile();
    Ok(pasted)
}

impl Boxes {
    pub fn new(bench: Bench) -> Self {
        let pictures = StoredValue::new(bench.ui.pastes.iter().map(|_| Source::default()).collect());
        let (rates, decisions, stored, unsorted) = Default::default();
        Self {
            bench,
            files: Files::new(bench),
            marks: Marks::new(bench),
            pictures,
            rates,
            decisions,
            stored,
            unsorted,
        }
    }

    /// Lets the boxes take a file's variables, and says whether any can. One is picked ahead only by its
    /// name, or for being alone.
    pub fn offer(self, name: &str, mut arrays: Vec<Array>) -> bool {
        arrays.truncate(MOST_VARIABLES);
        let (mut settings, pastes) = (self.bench.settings.get_untracked(), self.bench.ui.pastes);
        let suits =
            |array| pastes.iter().any(|paste| (paste.read)(&settings, Numbers::Stored(array)).is_ok());
        if !arrays.iter().any(suits) {
            return false;
        }
        let mut is_taken = false;
        for (paste, source) in pastes.iter().zip(self.pictures.get_value()) {
            let is_meant = |array: &Array| {
                let own =
                    if array.name.is_empty() { name.split('.').next().unwrap_or(name) } else { &array.name };
                let is_anothers = pastes.iter().any(|other| own.eq_ignore_ascii_case(other.variable));
                own.eq_ignore_ascii_case(paste.variable) || (arrays.len() == 1 && !is_taken && !is_anothers)
            };
            let place = arrays.iter().position(is_meant);
            let place = place
                .filter(|&place| read_into(&mut settings, paste, Numbers::Stored(&arrays[place])).is_ok());
            is_taken |= place.is_some();
            // The new variables go first, and what was picked before stays picked.
            let earlier = source.variable.get_untracked().map(|place| place + arrays.len());
            let place = place.or(earlier).filter(|&place| place < MOST_VARIABLES);
            source.variable.set(place.filter(|_| source.text.read_untracked().trim().is_empty()));
        }
        self.stored.update(|stored| {
            stored.splice(..0, arrays.into_iter().map(|array| (name.into(), array)));
            stored.truncate(MOST_VARIABLES);
        });
        true
    }

    /// The first box for the picture that is empty, and can read a text.
    pub fn reader_of(self, text: &str) -> Option<usize> {
        let (settings, sources) = (self.bench.settings.get_untracked(), self.pictures.get_value());
        let reads = |(paste, source): (&Paste, Source)| {
            untrack(|| source.is_empty()) && (paste.read)(&settings, Numbers::Pasted(text)).is_ok()
        };
        self.bench.ui.pastes.iter().zip(sources).position(reads)
    }

    /// Puts a file's text in that box.
    pub fn fill(self, text: String) -> Result<(), String> {
        let place = self.reader_of(&text).ok_or("No empty box under Import can take it.")?;
        self.pictures.read_value()[place].text.set(text);
        Ok(())
    }

    /// Each box for the picture that is not empty, read as if those before it had been used.
    fn read_in_turn(self) -> Vec<Option<Result<Pasted, String>>> {
        let (mut settings, stored) = (self.bench.settings.get(), self.stored.read());
        let read = |(paste, source): (&Paste, Source)| {
            let text = source.text.read();
            let array = source.variable.get().and_then(|place| Some(&stored.get(place)?.1));
            (!source.is_empty()).then(|| {
                read_into(&mut settings, paste, array.map_or(Numbers::Pasted(&text), Numbers::Stored))
            })
        };
        self.bench.ui.pastes.iter().zip(self.pictures.get_value()).map(read).collect()
    }

    fn close_if_done(self, site: Site) {
        let mut all = self.pictures.get_value().into_iter().chain([self.rates, self.decisions]);
        if untrack(|| all.all(Source::is_empty)) {
            site.sheet.set(None);
        }
    }

    pub fn view(self, site: Site) -> impl IntoView {
        let Self { files, rates, .. } = self;
        let readings = Memo::new_with_compare(move |_| self.read_in_turn(), |_, _| true);
        let for_picture = move |(place, paste): (usize, &'static Paste)| {
            let preview = move || {
                let shown = |pasted: &Pasted| (pasted.shape.clone(), pasted.rows.clone());
                Some(readings.read()[place].as_ref()?.as_ref().map(shown).map_err(String::clone))
            };
            let take = move || self.take_all(&readings.get_untracked()).map(|()| self.close_if_done(site));
            let source = self.pictures.read_value()[place];
            let picker = move || self.variable_picker(paste.label, source);
            paste_box(paste.label, paste.example, source, picker.into_any(), Signal::derive(preview), take)
        };
        let preview = Memo::new(move |_| (!rates.is_empty()).then(|| files.preview(&rates.text.read())));
        let take = move || {
            files.add(
                &format!("paste {}", files.next_id() + 1),
                Table::find(rates.text.read_untracked().as_bytes())?,
            )?;
            rates.clear();
            self.close_if_done(site);
            Ok(())
        };
        (
            self.bench.ui.pastes.iter().enumerate().map(for_picture).collect_view(),
            paste_box("Error rates", RATES_EXAMPLE, rates, ().into_any(), preview.into(), take),
        )
    }

    /// The box for a detector's decisions.
    pub fn decisions(self, site: Site) -> impl IntoView {
        let Self { marks, decisions, .. } = self;
        let rows = move || {
            let variables = marks.variables(decisions.text.read().as_bytes());
            words::plural(variables.first().map_or(0, |variable| variable.rows as u64), "decision")
        };
        let preview = Memo::new(move |_| (!decisions.is_empty()).then(|| Ok((rows(), Vec::new()))));
        let take = move || {
            marks.add("Pasted decisions", decisions.text.read_untracked().as_bytes())?;
            decisions.clear();
            self.close_if_done(site);
            Ok(())
        };
        paste_box("Decisions", "one row for each draw", decisions, ().into_any(), preview.into(), take)
    }

    fn variable_picker(self, label: &str, source: Source) -> Option<impl IntoView + use<>> {
        let stored = self.stored.read();
        let has_one_file = stored.iter().all(|other| other.0 == stored[0].0);
        let option = |(place, (file, array)): (usize, &(String, Array))| {
            let source_name = if has_one_file { String::new() } else { format!(" in {}", quoted(file)) };
            view! {
                <option value=place.to_string() prop:selected=move || source.variable.get() == Some(place)>
                    {array.title() + &source_name}
                </option>
            }
        };
        (!stored.is_empty()).then(|| {
            let file = if has_one_file { quoted(&stored[0].0) } else { "a file".into() };
            view! {
                <select
                    aria-label=format!("Variable for the {}", label.to_lowercase())
                    on:change=move |event| source.variable.set(event_target_value(&event).parse().ok())
                >
                    <option value="" prop:selected=move || source.variable.get().is_none()>
                        {format!("From {file}…")}
                    </option>
                    {stored.iter().enumerate().map(option).collect_view()}
                </select>
            }
        })
    }

    /// The boxes for the picture describe one scene, so all that could be read are used together.
    fn take_all(self, readings: &[Option<Result<Pasted, String>>]) -> Result<(), String> {
        let sound = || {
            readings
                .iter()
                .enumerate()
                .filter_map(|(place, read)| Some((place, read.as_ref()?.as_ref().ok()?)))
        };
        self.bench
            .try_edit(sound().fold(Edits::default(), |all, (_, pasted)| all.and(pasted.edits.clone())))?;
        sound().for_each(|(place, _)| self.pictures.read_value()[place].clear());
        Ok(())
    }
}

/// What is refused stays in the box, over its cause.
fn paste_box(
    label: &'static str,
    example: &'static str,
    Source { text, variable }: Source,
    picker: AnyView,
    preview: Signal<Option<Result<Preview, String>>>,
    take: impl Fn() -> Result<(), String> + 'static,
) -> AnyView {
    let refusal = RwSignal::new(None::<String>);
    let press = move |_| {
        let read = preview.get_untracked().unwrap_or(Err("Paste the numbers first.".into()));
        refusal.set(read.and_then(|_| take()).err());
    };
    let typed = move |event| {
        refusal.set(None);
        variable.set(None);
        text.set(event_target_value(&event));
    };
    let outcome = move || match refusal.get().map(Err).or_else(|| preview.get())? {
        Ok(read) => Some(shown(read)),
        Err(cause) => Some(view! { <p class="bad">{cause}</p> }.into_any()),
    };
    view! {
        <label>
            {label}
            <textarea
                rows=move || if variable.get().is_some() { "1" } else { "3" }
                spellcheck="false"
                placeholder=example
                prop:value=text
                on:input=typed
            ></textarea>
        </label>
        <div class="reading-of" role="status">
            {outcome}
        </div>
        <div class="buttons">
            <button on:click=press>"Use the " {label.to_lowercase()}</button>
            {picker}
        </div>
    }
    .into_any()
}

fn shown((shape, rows): Preview) -> AnyView {
    let more = |length: usize, mark: &str| (length > SHOWN).then(|| view! { <td>{mark.to_string()}</td> });
    let row = |row: &Vec<C64>| {
        let cells = row.iter().take(SHOWN).map(|&z| view! { <td>{words::as_read(z)}</td> });
        view! { <tr>{cells.collect_view()} {more(row.len(), "…")}</tr> }
    };
    view! {
        <p>"Read as " <b>{shape}</b></p>
        <div class="table" tabindex="0" role="region" aria-label="The numbers that were read">
            <table>
                <tbody>
                    {rows.iter().take(SHOWN).map(row).collect_view()} <tr>{more(rows.len(), "⋮")}</tr>
                </tbody>
            </table>
        </div>
    }
    .into_any()
}
