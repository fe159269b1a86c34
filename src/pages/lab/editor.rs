//! The user's own lesson: its steps, their words and controls, and the ways to hand it out.

use super::lesson::Lesson;
use super::pickers::control_picker;
use crate::bench::{Bench, docked};
use crate::browser;
use crate::pages::draft::Draft;
use crate::pages::frame::Shareable;
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_course::{Step, pack};
use voronoi_experiments::settings::FRAMING;
use voronoi_experiments::settings::common::{DOCK, LESSON_OF};

const LONGEST_TEXT: usize = 2000;

/// Adds what the bench shows as a step, with the controls that are docked.
pub fn add_view(draft: Draft, bench: Bench) -> Result<(), String> {
    let mut scene = bench.settings.get_untracked().but(LESSON_OF, None).but(DOCK, None);
    FRAMING.into_iter().for_each(|key| scene.clear(key));
    let keys = untrack(|| docked(bench));
    let controls = scene
        .lab()
        .params()
        .map(|param| param.key)
        .filter(|key| keys.iter().any(|own| own == key) && untrack(|| bench.matters(key)))
        .collect();
    draft.add(vec![Step { controls, ..Step::new(bench.page.title, scene) }])
}

fn step_card(lesson: Lesson, id: usize, step: Step) -> impl IntoView {
    let (site, draft) = (lesson.site, lesson.site.library.draft);
    let place = Memo::new(move |_| draft.steps.read().iter().position(|pair| pair.0 == id).unwrap_or(0));
    let edit = move |change: &dyn Fn(&mut Step)| {
        draft
            .change(|steps| steps.iter_mut().filter(|pair| pair.0 == id).for_each(|pair| change(&mut pair.1)))
    };
    let words = move |label: &'static str, text: String, field: fn(&mut Step) -> &mut String| {
        view! {
            <label class="field">
                {label}
                <textarea
                    rows="2"
                    maxlength=LONGEST_TEXT
                    prop:value=text
                    on:input=move |event| edit(&|step| *field(step) = event_target_value(&event))
                ></textarea>
            </label>
        }
    };
    let shift = move |up: bool| {
        move |_| {
            draft.change(|steps| {
                steps.swap(
                    place.get_untracked(),
                    if up { place.get_untracked() - 1 } else { place.get_untracked() + 1 },
                )
            })
        }
    };
    let preview = move |_| {
        site.sheet.set(None);
        lesson.open(Source::Mine, place.get_untracked() + 1);
    };
    let chosen = Signal::derive(move || {
        draft
            .steps
            .read()
            .iter()
            .filter(|pair| pair.0 == id)
            .flat_map(|pair| pair.1.controls.clone())
            .collect()
    });
    let named = move |what: &'static str| move || format!("{what} step {}", place.get() + 1);
    view! {
        <li class="card">
            <div class="buttons">
                <h3>
                    {move || format!("Step {}", place.get() + 1)}
                    <span class="note">" · " {step.scene.lab().name}</span>
                </h3>
                <button aria-label=named("Move up") disabled=move || place.get() == 0 on:click=shift(true)>
                    "↑"
                </button>
                <button
                    aria-label=named("Move down")
                    disabled=move || place.get() + 1 == draft.steps.read().len()
                    on:click=shift(false)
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
                    maxlength="120"
                    prop:value=step.title.clone()
                    on:input=move |event| edit(&|step| step.title = event_target_value(&event))
                />
            </label>
            {words("Question", step.ask.clone(), |step| &mut step.ask)}
            {words("Answer", step.answer.clone(), |step| &mut step.answer)}
            {control_picker(&step.scene, chosen, move |keys| edit(&|step| step.controls.clone_from(&keys)))}
        </li>
    }
}

#[component]
pub fn Editor(lesson: Lesson) -> impl IntoView {
    let (draft, sharing, problem) =
        (lesson.site.library.draft, RwSignal::new(false), RwSignal::new(String::new()));
    let empty = Memo::new(move |_| draft.steps.read().is_empty());
    let packed = Memo::new(move |_| pack::pack(draft.file().as_bytes()));
    let fits = Memo::new(move |_| packed.read().len() <= pack::LONGEST);
    let link = Memo::new(move |_| format!("pack={}", packed.get()));
    let shared = move || {
        (sharing.get() && !empty.get()).then(|| match fits.get() {
            true => view! { <Shareable link /> }.into_any(),
            false => view! {
                <p class="failure" role="alert">
                    "This lesson is too long for a link. Save it, and hand out the file."
                </p>
            }
            .into_any(),
        })
    };
    let retitle = move |event| {
        draft.title.set(event_target_value(&event));
        draft.save();
    };
    view! {
        <p class="note" hidden=move || !empty.get()>
            "Set up a lab as you want the class to see it, and add that view as a step. Steps may come \
             from any lab."
        </p>
        <p class="failure" role="alert" hidden=move || draft.kept.get()>
            "This browser refuses to store the draft, so a reload would lose it. Save it as a file."
        </p>
        <label class="field">
            "Title of the lesson"<input type="text" maxlength="120" prop:value=draft.title on:input=retitle />
        </label>
        <ol class="steps">
            <For
                each=move || draft.steps.get()
                key=|pair| pair.0
                children=move |(id, step)| step_card(lesson, id, step)
            />
        </ol>
        <div class="chips">
            <button on:click=move |_| {
                problem.set(add_view(draft, lesson.bench).err().unwrap_or_default())
            }>"Add this view"</button>
            <button hidden=move || draft.deleted.read().is_empty() on:click=move |_| draft.undo()>
                "Undo delete"
            </button>
            <button
                disabled=empty
                on:click=move |_| browser::download("my-lesson.txt", &untrack(|| draft.file()).into())
            >
                "Save as a file"
            </button>
            <button
                disabled=empty
                aria-expanded=move || sharing.get().to_string()
                on:click=move |_| sharing.update(|open| *open = !*open)
            >
                "Share as a link"
            </button>
        </div>
        <p class="bad" role="alert">
            {problem}
        </p>
        {shared}
    }
}
