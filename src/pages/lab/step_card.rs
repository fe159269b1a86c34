//! One step of the user's lesson in the editor, or a part of it that could not be read.

use super::lesson::{Lesson, Sequence};
use super::pickers::control_picker;
use super::quiz_form::quiz_form;
use crate::pages::draft::{Draft, Numbered};
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_course::draft::{Entry, Unread};
use voronoi_course::{Guess, Step, Views};
use voronoi_scenes::words::plural;

/// What a step has from its file that the form does not show.
fn more_of(Entry { before, step, after, .. }: &Entry) -> Option<String> {
    let others = before.len() + after.len();
    // The form has every choice, and of the replies to a number the right one and the one to any other.
    let guesses = match step.guess {
        Guess::Choice => 0,
        Guess::Number => step.replies.iter().filter(|reply| reply.to != "any").count().saturating_sub(1),
        _ => step.replies.len(),
    };
    let changes = !step.then.is_empty() || !step.unlock.is_empty() || step.reveal != Views::default();
    let parts = [
        (guesses > 0, plural(guesses as u64, "more marked answer")),
        (!step.hint.is_empty(), "a hint".into()),
        (step.views.is_some(), "its own views".into()),
        (changes, "what the answer changes".into()),
        (others > 0, format!("{} of text or figures beside it", plural(others as u64, "block"))),
    ];
    let kept: Vec<String> = parts.into_iter().filter(|part| part.0).map(|part| part.1).collect();
    (!kept.is_empty()).then(|| format!("It also keeps {}.", kept.join(", ")))
}

/// `report` is told how each change went.
pub fn step_card(
    lesson: Lesson,
    (id, entry): Numbered<Entry>,
    report: impl Fn(Result<(), String>) + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let (site, draft, step) = (lesson.site, lesson.site.library.draft, &entry.step);
    let place = Memo::new(move |_| draft.steps.read().iter().position(|pair| pair.0 == id).unwrap_or(0));
    let edit = move |change: &dyn Fn(&mut Step)| {
        report(draft.change(|_, steps| change(&mut steps[place.get_untracked()].1.step)))
    };
    let mark_by = move |way| report(draft.change(|_, steps| steps[place.get_untracked()].1.mark_by(way)));
    let words = move |label: &'static str, text: &str, field: fn(&mut Step) -> &mut String| {
        view! {
            <label class="field">
                {label}
                <textarea
                    rows=text.lines().count().clamp(2, 6)
                    prop:value=text.to_string()
                    on:input=move |event| edit(&|step| *field(step) = event_target_value(&event))
                ></textarea>
            </label>
        }
    };
    let shift = move |by: isize| {
        let from = place.get_untracked();
        report(draft.change(|_, steps| steps.swap(from, from.saturating_add_signed(by))))
    };
    let preview = move |_| {
        site.sheet.set(None);
        lesson.open(Source::Mine, Sequence::Questions, place.get_untracked() + 1);
    };
    let first = step.clone();
    let now =
        Memo::new(move |_| draft.steps.read().get(place.get()).map_or(&first, |pair| &pair.1.step).clone());
    let chosen = Signal::derive(move || now.read().controls.clone());
    let named = move |what: &'static str| move || format!("{what} step {}", place.get() + 1);
    view! {
        <li class="card">
            <div class="buttons">
                <h3>
                    {move || format!("Step {}", place.get() + 1)}
                    <span class="note">" · " {step.scene.lab().name}</span>
                </h3>
                <button
                    aria-label=named("Move up")
                    disabled=move || place.get() == 0
                    on:click=move |_| shift(-1)
                >
                    "↑"
                </button>
                <button
                    aria-label=named("Move down")
                    disabled=move || place.get() + 1 == draft.steps.read().len()
                    on:click=move |_| shift(1)
                >
                    "↓"
                </button>
                <button aria-label=named("Preview") on:click=preview>
                    "Preview"
                </button>
                <button aria-label=named("Delete") on:click=move |_| draft.delete(place.get_untracked())>
                    "Delete"
                </button>
            </div>
            <label class="field">
                "Title"
                <input
                    type="text"
                    prop:value=step.title.clone()
                    on:input=move |event| edit(&|step| step.title = event_target_value(&event))
                />
            </label>
            {words("Question", &step.ask, |step| &mut step.ask)}
            {quiz_form(&entry, now.into(), edit, mark_by)}
            {words("Answer", &step.answer, |step| &mut step.answer)}
            {control_picker(&step.scene, chosen, move |keys| edit(&|step| step.controls.clone_from(&keys)))}
            {more_of(&entry).map(|more| view! { <p class="note">{more}</p> })}
        </li>
    }
    .into_any()
}

pub fn unread_card(draft: Draft, (id, Unread { text, cause }): Numbered<Unread>) -> impl IntoView {
    let (text, cause) = (RwSignal::new(text), RwSignal::new(cause));
    let mend = move |_| draft.mend(id, &text.get_untracked()).unwrap_or_else(|still| cause.set(still));
    view! {
        <li class="card">
            <p class="failure" role="alert">
                "This part is not in the lesson. "
                {cause}
            </p>
            <textarea
                aria-label="Text that could not be read"
                rows="5"
                spellcheck="false"
                prop:value=text
                on:input=move |event| text.set(event_target_value(&event))
            ></textarea>
            <div class="buttons">
                <button on:click=mend>"Read it again"</button>
                <button on:click=move |_| draft.discard(id)>"Discard"</button>
            </div>
        </li>
    }
}
