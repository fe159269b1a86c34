//! The card that leads through a lesson.

use super::lesson::{Lesson, Open};
use super::slide;
use crate::bench::RevealEvent;
use crate::pages::progress;
use crate::pages::route::{At, Route};
use crate::pages::site::Sheet;
use crate::pages::source::Source;
use leptos::prelude::*;

const FOREIGN: &str =
    "This lesson came from a link or a file. It is not ours, and Voronoi Lab has not checked it. ";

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
        Source::Shared => {
            let is_new = site.library.is_unannounced;
            view! {
                <p class=move || if is_new.get() { "failure foreign" } else { "note origin" }>
                    {move || is_new.get().then_some(FOREIGN)}
                    <button class="quiet" on:click=move |_| site.copy_shared()>
                        "Copy into my lesson"
                    </button>
                    {article}
                </p>
            }
            .into_any()
        }
    }
}

fn step(lesson: Lesson, open: Open) -> AnyView {
    let Open { source, ref title, place, count, ref slide, .. } = open;
    let (name, own_title) = (source.progress_name(title), slide.name());
    let code = Callback::new(move |()| progress::code(&name, &own_title));
    // A chapter is named by the link to it.
    let title = if matches!(source, Source::Chapter(_)) { "" } else { title };
    let words = slide::words(lesson.reveal, slide, title, (place, count), code);
    let counter = (!slide.is_question()).then(|| format!("{place} of {count}"));
    let (has_answer, onward) = (open.has_answer(), Memo::new(move |_| open.onward()));
    let forward = Memo::new(move |_| match (onward.get(), lesson.chapter_after(source)) {
        _ if has_answer && !lesson.reveal.revealed.get() => Some("Show the answer".into()),
        ((_, place, count), _) if place < count => Some("Next".into()),
        (_, next) => next.map(|next| format!("On to {}", next.short)),
    });
    let go_on =
        move |_| if forward.get_untracked().is_some() { _ = lesson.advance(true) } else { lesson.close() };
    let reset = move |_| lesson.reveal.send(RevealEvent::Reset);
    view! {
        {words}
        <div class="buttons onward">
            <button
                aria-label="Previous step of the lesson"
                disabled=move || onward.get().1 == 1 && lesson.chapter_before(source).is_none()
                on:click=move |_| _ = lesson.advance(false)
            >
                "◀"
            </button>
            <button class="primary" on:click=go_on>
                {move || forward.get().unwrap_or("Finish".into())}
            </button>
            <button hidden=move || !lesson.reveal.is_touched() on:click=reset>
                "Reset"
            </button>
            <button on:click=move |_| lesson.site.sheet.set(Some(Sheet::Slides))>"Overview"</button>
            <button on:click=move |_| lesson.close()>"Exit"</button>
            {counter.map(|counter| view! { <span class="note counter">{counter}</span> })}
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
            class="card question lesson"
            aria-label="Lesson"
            hidden=move || lesson.current.with(Option::is_none)
        >
            {content}
        </section>
    }
}
