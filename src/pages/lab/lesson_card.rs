//! The card that leads through a lesson.

use super::lesson::{Lesson, Open};
use crate::bench::{Ask, Quiz, Respond, RevealEvent};
use crate::pages::progress;
use crate::pages::route::{At, Route};
use crate::pages::site::Sheet;
use crate::pages::source::Source;
use leptos::prelude::*;

/// Whose lesson it is, with a way to its chapter or its editor.
fn origin(lesson: Lesson, source: Source) -> AnyView {
    let site = lesson.site;
    let has_more = untrack(|| site.library.get(source))
        .and_then(Result::ok)
        .is_some_and(|document| document.blocks.len() > document.questions().len());
    let article = has_more.then(|| {
        let address = format!("#{}", site.link(&Route::Chapter(source, At::Top)));
        view! { <a href=address>"Read it as an article"</a> }
    });
    match source {
        Source::Chapter(chapter) => view! {
            <p class="note origin">
                "From the chapter " <a href=chapter.address()>{chapter.title.as_str()}</a>
            </p>
        }
        .into_any(),
        Source::Mine => view! {
            <p class="note origin">
                <button class="quiet" on:click=move |_| site.sheet.set(Some(Sheet::MyLesson))>
                    "Edit my lesson"
                </button>
                {article}
            </p>
        }
        .into_any(),
        Source::Shared => view! {
            <p class="failure foreign">
                "This lesson came from a link or a file. It is not ours, and Voronoi Lab has not checked it. "
                <button class="quiet" on:click=move |_| site.copy_shared()>
                    "Copy into my lesson"
                </button>
                {article}
            </p>
        }
        .into_any(),
    }
}

fn step(lesson: Lesson, open: Open) -> AnyView {
    let Open { source, title, place, count, step } = open;
    let quiz = Quiz::new(lesson.reveal, step.clone());
    let has_answer = !step.answer.is_empty();
    let forward = move || match lesson.chapter_after(source) {
        _ if has_answer && !lesson.reveal.revealed.get() => "Show the answer".into(),
        _ if place < count => "Next".into(),
        Some(next) => format!("On to {}", next.short),
        None => "Finish".into(),
    };
    let reset = move |_| lesson.reveal.send(RevealEvent::Reset);
    let (name, own_title) = (source.progress_name(&title), step.title.clone());
    let code = Callback::new(move |()| progress::code(&name, &own_title));
    // A chapter is named by the link to it.
    let title = (!matches!(source, Source::Chapter(_)) && !title.is_empty()).then_some(title);
    view! {
        {title.map(|title| view! { <p class="lesson-title">{title}</p> })}
        <h2>{step.title.clone()} <span>{format!(" · {place} of {count}")}</span></h2>
        <Ask quiz />
        <Respond quiz code />
        <div class="buttons onward">
            <button
                aria-label="Previous step of the lesson"
                disabled=place == 1 && lesson.chapter_before(source).is_none()
                on:click=move |_| _ = lesson.advance(false)
            >
                "◀"
            </button>
            <button class="primary" on:click=move |_| _ = lesson.advance(true)>
                {forward}
            </button>
            <button hidden=move || !lesson.reveal.is_touched() on:click=reset>
                "Reset"
            </button>
            <button on:click=move |_| lesson.close()>"Exit"</button>
        </div>
        {origin(lesson, source)}
    }
    .into_any()
}

#[component]
pub fn LessonCard(lesson: Lesson) -> impl IntoView {
    let content = move || match lesson.current.get()? {
        Err(cause) => {
            let exit = view! { <button on:click=move |_| lesson.close()>"Exit"</button> };
            Some(
                view! {
                    <h2>"Lesson"</h2>
                    <p role="alert">{cause}</p>
                    {exit}
                }
                .into_any(),
            )
        }
        Ok(_) => lesson.shown().map(|open| untrack(|| step(lesson, open))),
    };
    view! {
        <section
            id="lesson"
            class="card question"
            aria-label="Lesson"
            hidden=move || lesson.current.with(Option::is_none)
        >
            {content}
        </section>
    }
}
