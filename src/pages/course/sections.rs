//! A chapter's sections, beside it in a wide window, with the one that the reader is in.

use crate::browser;
use crate::pages::route::{At, Route};
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_course::{Document, article};

/// A section is the current one once its heading is within this share of the window from the top.
const READING_LINE: f64 = 0.4;

pub fn sections(site: Site, source: Source, document: &Document) -> impl IntoView + use<> {
    let headings = article::headings(document);
    let places: Vec<usize> = headings.iter().map(|heading| heading.0).collect();
    let current = RwSignal::new(None);
    let look = move || {
        let reached = places.iter().copied().rfind(|&place| is_reached(place));
        if current.try_get_untracked().is_some_and(|current| current != reached) {
            current.set(reached);
        }
    };
    request_animation_frame(look.clone());
    let listener = window_event_listener(leptos::ev::scroll, move |_| look());
    on_cleanup(move || listener.remove());
    let link = |(place, title): (usize, String)| {
        let go = move |event: web_sys::MouseEvent| {
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                browser::go_to_place(None, &At::Block(place).id());
            }
        };
        view! {
            <li>
                <a
                    href=format!("#{}", site.link(&Route::Chapter(source, At::Block(place))))
                    aria-current=move || (current.get() == Some(place)).then_some("location")
                    on:click=go
                >
                    {title}
                </a>
            </li>
        }
    };
    view! {
        <div class="sections" role="navigation" aria-label="Sections of this chapter">
            <ol>{headings.into_iter().map(link).collect_view()}</ol>
        </div>
    }
}

fn is_reached(place: usize) -> bool {
    let line = READING_LINE * window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    document()
        .get_element_by_id(&At::Block(place).id())
        .is_some_and(|heading| heading.get_bounding_client_rect().top() < line)
}
