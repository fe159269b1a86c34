//! The boxes that numbers are pasted into. Each shows what it has read before that is used.

use super::files::{Files, Preview};
use crate::bench::Bench;
use crate::pages::site::Site;
use leptos::prelude::*;
use voronoi_detectors::C64;
use voronoi_experiments::Settings;
use voronoi_scenes::labs::{Edits, Paste, Pasted};
use voronoi_scenes::words;

const RATES_EXAMPLE: &str = "snr = 0:4:8\nber = [0.0786 0.0125 0.000191]";
/// The most rows and columns that are shown.
const SHOWN: usize = 6;

/// They keep their text until it is used, whether or not the dialog is open.
#[derive(Clone, Copy)]
pub struct Boxes {
    bench: Bench,
    files: Files,
    /// One for each of the lab's pastes, and then the error rates.
    texts: StoredValue<Vec<RwSignal<String>>>,
}

/// Each text that is not empty, read as if those before it had been used.
fn read_in_turn(
    mut settings: Settings,
    pastes: &[Paste],
    texts: &[String],
) -> Vec<Option<Result<Pasted, String>>> {
    let mut read = |paste: &Paste, text: &str| {
        let pasted = (paste.read)(&settings, text)?;
        settings = pasted.edits.applied_to(&settings)?;
        settings.reconcile();
        Ok(pasted)
    };
    pastes
        .iter()
        .zip(texts)
        .map(|(paste, text)| (!text.trim().is_empty()).then(|| read(paste, text)))
        .collect()
}

impl Boxes {
    pub fn new(bench: Bench, files: Files) -> Self {
        let texts = (0..=bench.page.pastes.len()).map(|_| RwSignal::default()).collect();
        Self { bench, files, texts: StoredValue::new(texts) }
    }

    fn text(self, place: usize) -> RwSignal<String> {
        self.texts.read_value()[place]
    }

    pub fn view(self, site: Site) -> impl IntoView {
        let Self { bench, files, texts } = self;
        let pastes = bench.page.pastes;
        let read = move |_: Option<&Vec<_>>| {
            let texts: Vec<String> = (0..pastes.len()).map(|place| self.text(place).get()).collect();
            read_in_turn(bench.settings.get(), pastes, &texts)
        };
        let readings = Memo::new_with_compare(read, |_, _| true);
        let close_if_done = move || {
            if texts.read_value().iter().all(|text| text.read_untracked().trim().is_empty()) {
                site.sheet.set(None);
            }
        };
        let for_picture = move |(place, paste): (usize, &'static Paste)| {
            let preview = move || {
                let shown = |pasted: &Pasted| (pasted.shape.clone(), pasted.rows.clone());
                Some(readings.read()[place].as_ref()?.as_ref().map(shown).map_err(String::clone))
            };
            let take = move || self.take_all(&readings.get_untracked()).map(|()| close_if_done());
            paste_box(paste.label, paste.example, self.text(place), Signal::derive(preview), take)
        };
        let rates = self.text(pastes.len());
        let preview =
            Memo::new(move |_| rates.with(|text| (!text.trim().is_empty()).then(|| files.preview(text))));
        let take = move || {
            files.add(&format!("paste {}", files.next_id() + 1), rates.get_untracked().as_bytes())?;
            rates.set(String::new());
            close_if_done();
            Ok(())
        };
        (
            pastes.iter().enumerate().map(for_picture).collect_view(),
            paste_box("Error rates", RATES_EXAMPLE, rates, preview.into(), take),
        )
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
        sound().for_each(|(place, _)| self.text(place).set(String::new()));
        Ok(())
    }
}

/// What is refused stays in the box, over its cause.
fn paste_box(
    label: &'static str,
    example: &'static str,
    text: RwSignal<String>,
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
                rows="3"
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
                    {rows.iter().take(SHOWN).map(row).collect_view()}
                    <tr>{more(rows.len(), "⋮")}</tr>
                </tbody>
            </table>
        </div>
    }
    .into_any()
}
