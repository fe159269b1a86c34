//! Lessons: the text files of lessons/, and the card that leads through one.

mod format;
#[cfg(test)]
mod tests;
mod values;

use crate::browser;
use crate::shell::{Bench, State, emphasised, scene_key};
use format::Step;
use leptos::prelude::*;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::FRAMING;
use voronoi_experiments::{Lab, Plan, Settings};
use wasm_bindgen::prelude::*;

type Lesson = Result<Vec<Step>, String>;
/// A step's number, the count of steps, and the step.
type Open = (usize, usize, Step);

/// Every lab's lesson, once its file has come.
#[derive(Clone, Copy)]
pub struct Lessons {
    loaded: RwSignal<Vec<(&'static str, Lesson)>>,
    /// The lab and step whose answer is showing.
    revealed: RwSignal<Option<(&'static str, usize)>>,
}

impl Lessons {
    /// Fetches them all at once, so that they outlast the network.
    pub fn fetch() -> Self {
        let loaded = RwSignal::new(Vec::new());
        for &lab in LABS {
            let file = format!("lessons/{}.txt", lab.key);
            let done = move |bytes: Option<Vec<u8>>| {
                let lesson = bytes
                    .ok_or("It could not be fetched; reload to try again.".into())
                    .and_then(|bytes| format::read(lab, &bytes));
                loaded.update(|loaded| {
                    loaded
                        .push((lab.key, lesson.map_err(|cause| format!("lessons/{}.txt: {cause}", lab.key))))
                });
            };
            browser::fetch(&file, Closure::once_into_js(done));
        }
        Self { loaded, revealed: RwSignal::new(None) }
    }

    fn of(self, lab: &Lab) -> Option<Lesson> {
        self.loaded
            .with(|loaded| loaded.iter().find(|lesson| lesson.0 == lab.key).map(|lesson| lesson.1.clone()))
    }
}

/// The lab and the number of the step that is open; 0 for none.
fn place(state: State) -> (&'static Lab, usize) {
    state.settings.with(|settings| (settings.lab(), settings.size("lesson")))
}

/// The step that is open, or why it cannot be shown.
fn current(state: State) -> Memo<Option<Result<Open, String>>> {
    let number = Memo::new(move |_| place(state).1);
    Memo::new(move |_| {
        let lesson = state.lessons.of(untrack(|| place(state).0)).filter(|_| number.get() > 0)?;
        Some(lesson.and_then(|steps| match steps.get(number.get() - 1) {
            Some(step) => Ok((number.get(), steps.len(), step.clone())),
            None => Err(format!("This lesson has only {} steps.", steps.len())),
        }))
    })
}

/// The controls that the open step shows, if one is open.
pub fn controls(state: State) -> Memo<Option<Vec<&'static str>>> {
    let current = current(state);
    Memo::new(move |_| current.get()?.ok().map(|open| open.2.controls))
}

/// The scene of a step, framed as the page now is.
fn scene(state: State, lab: &'static Lab, number: usize) -> Settings {
    let steps = untrack(|| state.lessons.of(lab)).and_then(Result::ok).unwrap_or_default();
    let (scene, now) = (
        steps.get(number - 1).map_or(Settings::new(lab), |step| step.scene.clone()),
        state.settings.get_untracked(),
    );
    FRAMING
        .iter()
        .fold(scene, |scene, key| scene.with(key, now.given(key).unwrap_or_default()))
        .with("lesson", number)
}

pub fn open(state: State, lab: &'static Lab, number: usize) {
    state.lessons.revealed.set(None);
    state.playing.set(false);
    state.replace(scene(state, lab, number));
}

/// The lab whose lesson comes after this one's.
fn next_lab(lab: &Lab) -> Option<&'static Lab> {
    LABS.iter().skip_while(|other| other.key != lab.key).nth(1).copied()
}

/// Shows the answer, or goes on to the next step or lesson; or goes back. Says whether a lesson is open.
pub fn advance(state: State, forwards: bool) -> bool {
    let (lab, number) = untrack(|| place(state));
    let steps = untrack(|| state.lessons.of(lab)).and_then(Result::ok).unwrap_or_default();
    let Some(step) = steps.get(number.wrapping_sub(1)) else { return false };
    if !forwards {
        open(state, lab, (number - 1).max(1));
    } else if !step.answer.is_empty() && state.lessons.revealed.get_untracked() != Some((lab.key, number)) {
        state.playing.set(false);
        state.replace(step.answered(scene(state, lab, number)));
        state.lessons.revealed.set(Some((lab.key, number)));
    } else if number < steps.len() {
        open(state, lab, number + 1);
    } else if let Some(next) = next_lab(lab) {
        open(state, next, 1);
    } else {
        state.set("lesson", "");
    }
    true
}

#[component]
pub fn LessonCard() -> impl IntoView {
    let bench = Bench::get();
    let (state, current) = (bench.state, current(bench.state));
    let lab = untrack(|| place(state).0);
    // A link that names only the step gets that step's scene.
    Effect::new(move || {
        let bare = state.settings.with(Settings::names_only_a_lesson);
        if let (true, Some(Ok((number, ..)))) = (bare && state.arrived.get(), current.get()) {
            state.arrived.set(false);
            state.settings.set(scene(state, lab, number));
        }
    });
    let revealed = Memo::new(move |_| state.lessons.revealed.get() == Some((lab.key, place(state).1)));
    let open_step = move || current.get().and_then(Result::ok);
    let live = move |text: &str| {
        let result = bench.scene.with(|scene| scene.result());
        let value =
            |name: &str| bench.curves.read(|run| values::value(name, &result, run)).unwrap_or("…".into());
        values::fill(text, |name| format!("**{}**", value(name)))
    };
    let ask = Memo::new(move |_| {
        current
            .get()
            .map(|step| step.map_or_else(|cause| cause, |open| live(&open.2.ask)))
            .unwrap_or_default()
    });
    // An answer's words are true of its own scene, so its numbers stand still while the student explores.
    let moved_on = Memo::new(move |_| {
        let key = |settings: &Settings| (scene_key(settings), Plan::key(settings));
        let own = open_step().filter(|_| revealed.get()).map(|open| open.2.answered(open.2.scene.clone()));
        own.is_some_and(|own| key(&own) != state.settings.with(key))
    });
    let answer = Memo::new(move |before: Option<&String>| match moved_on.get() {
        true => before.cloned().unwrap_or_default(),
        false => open_step().filter(|_| revealed.get()).map(|open| live(&open.2.answer)).unwrap_or_default(),
    });
    let forward = move || match (open_step(), next_lab(lab)) {
        (Some((_, _, step)), _) if !revealed.get() && !step.answer.is_empty() => "Show the answer".into(),
        (Some((number, count, _)), _) if number < count => "Next".into(),
        (_, Some(next)) => format!("On to {}", next.name),
        _ => "Finish".into(),
    };
    view! {
        <section id="lesson" class="card" aria-label="Lesson" hidden=move || current.get().is_none()>
            <h2>{move || open_step().map_or("Lesson".into(), |open| open.2.title)} <span>{move || open_step().map(|open| format!(" · {} of {}", open.0, open.1))}</span></h2>
            <p>{move || emphasised(&ask.get())}</p>
            <p class="answer" aria-live="polite">{move || emphasised(&answer.get())}</p>
            <p class="note" hidden=move || !moved_on.get()>"That was before your last change."</p>
            <div class="buttons">
                <button aria-label="Previous step of the lesson" disabled=move || place(state).1 == 1 on:click=move |_| _ = advance(state, false)>"◀"</button>
                <button class="primary" hidden=move || open_step().is_none() on:click=move |_| _ = advance(state, true)>{forward}</button>
                <button on:click=move |_| state.set("lesson", "")>"Exit"</button>
            </div>
        </section>
    }
}
