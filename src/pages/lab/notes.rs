//! The speaker's notes, under the slide and in a window of their own.

use super::lesson::{Lesson, Sequence};
use crate::browser;
use leptos::prelude::*;
use voronoi_course::lecture;
use voronoi_course::text::escaped;

#[component]
pub fn Notes(lesson: Lesson) -> impl IntoView {
    let notes = Memo::new(move |_| lesson.shown().map(|open| open.slide.notes()).unwrap_or_default());
    let for_window = move || {
        let open = lesson.shown()?;
        let (place, count) = open.in_lecture;
        let slides = lecture::slides(&*lesson.site.library.get(open.source)?.ok()?);
        let next =
            slides.get(place).map_or("The end".into(), |next| format!("Next: {}", escaped(&next.name())));
        let name = escaped(&open.slide.name());
        Some(format!(r#"<h2>{place} of {count}: {name}</h2>{}<p class="note">{next}</p>"#, notes.get()))
    };
    let show = move || browser::show_notes(&for_window().unwrap_or_default());
    Effect::new(show);
    let open = move |_| match browser::open_notes() {
        true => untrack(show),
        false => lesson.bench.say("The browser has blocked the window. Allow pop-ups for this site."),
    };
    let is_hidden = move || lesson.shown().is_none_or(|open| open.sequence != Sequence::Slides);
    view! {
        <section class="notes card" aria-label="Speaker’s notes" hidden=is_hidden>
            <div class="heading">
                <h2>"Speaker’s notes"</h2>
                <button on:click=open>"Notes in a second window"</button>
            </div>
            <div class="text" inner_html=notes></div>
        </section>
    }
}
