//! The user's own lesson: its steps, their words and controls, and the ways to hand it out.

use super::lesson::Lesson;
use super::step_card::{step_card, unread_card};
use crate::bench::{Bench, docked, large_view, views_of};
use crate::browser;
use crate::pages::draft::{Draft, NOT_KEPT, ONLY_HERE};
use crate::pages::frame::shared_lesson;
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_course::{Block, Document, Step};
use voronoi_experiments::settings::FRAMING;
use voronoi_experiments::settings::common::{DOCK, LESSON_OF};

/// The bench's scene, with the controls that are docked.
fn step_of(bench: Bench) -> Step {
    let mut scene = bench.settings.get_untracked().but(LESSON_OF, None).but(DOCK, None);
    FRAMING.into_iter().for_each(|key| scene.clear(key));
    let keys = untrack(|| docked(bench));
    let controls = scene
        .lab()
        .params()
        .map(|param| param.key)
        .filter(|key| keys.iter().any(|own| own == key) && untrack(|| bench.matters(key)))
        .collect();
    Step { controls, ..Step::new(bench.ui.title, scene) }
}

pub fn add_view(draft: Draft, bench: Bench) -> Result<(), String> {
    draft.add(Document::lesson("", vec![Block::Question(step_of(bench).into())]))
}

/// The lab's large view, as a figure of a chapter.
pub fn figure_of(bench: Bench) -> Step {
    Step { views: Some(views_of(untrack(|| large_view(bench).get()))), ..step_of(bench) }
}

#[component]
pub fn Editor(lesson: Lesson) -> impl IntoView {
    let (draft, sharing, problem) = (lesson.site.library.draft, RwSignal::new(false), RwSignal::new(None));
    let report = move |outcome: Result<(), String>| {
        problem.set(outcome.err().map(|cause| format!("{cause} That change was not made.")))
    };
    let empty = Memo::new(move |_| draft.steps.read().is_empty());
    let file = Memo::new(move |_| draft.file());
    let shared = move || {
        view! {
            <div class="sharing" node_ref=in_view()>
                {shared_lesson(String::new(), file)}
            </div>
        }
    };
    let retitle = move |event| report(draft.change(|title, _| *title = event_target_value(&event)));
    view! {
        <p class="note" hidden=move || !empty.get()>
            "Set up a lab as you want the class to see it, and add that view as a step. Steps may come \
             from any lab."
        </p>
        <p class="note">{ONLY_HERE}</p>
        <label class="field">
            "Title of the lesson" <input type="text" prop:value=draft.title on:input=retitle />
        </label>
        <ol class="steps">
            <For
                each=move || draft.unread.get()
                key=|part| part.0
                children=move |part| unread_card(draft, part)
            />
            <For
                each=move || draft.steps.get()
                key=|step| step.0
                children=move |step| step_card(lesson, step, report)
            />
        </ol>
        <div class="footer">
            <p class="failure" role="alert" hidden=draft.kept>
                {NOT_KEPT}
            </p>
            <p class="bad" role="alert">
                {problem}
            </p>
            <div class="chips">
                <button on:click=move |_| report(add_view(draft, lesson.bench))>"Add this view"</button>
                <button
                    class="primary"
                    hidden=move || draft.deleted.read().is_empty()
                    on:click=move |_| report(draft.undo())
                >
                    "Undo delete"
                </button>
                <button
                    disabled=empty
                    on:click=move |_| browser::download("my-lesson.txt", &file.get_untracked().into())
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
        </div>
        {move || (sharing.get() && !empty.get()).then(shared)}
    }
}

/// For an element that comes at the end of a long dialog.
fn in_view() -> NodeRef<Div> {
    let node = NodeRef::<Div>::new();
    node.on_load(|element| request_animation_frame(move || element.scroll_into_view()));
    node
}
