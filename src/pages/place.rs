//! Where the reader is on a long page, so that Back and a reload return there.

use super::address;
use super::route::Route;
use super::site::Site;
use crate::browser::{self, visit};
use leptos::prelude::*;
use web_sys::ScrollRestoration;

/// Keeps a place for each entry of the history, for as long as the page lives. The reader is at `first`
/// already.
pub fn track(site: Site, mut first: Option<String>) {
    // The browser would scroll the page that is being left, before the next is built.
    let _ = window().history().and_then(|history| history.set_scroll_restoration(ScrollRestoration::Manual));
    // Where the place is kept. There is none in a lab, or until the reader is back at theirs.
    let key = StoredValue::new(None::<String>);
    window_event_listener(leptos::ev::scroll, move |_| {
        if let Some(key) = &*key.read_value() {
            visit::set(key, &browser::reading_place());
        }
    });
    let has_its_text = Memo::new(move |_| match *site.route.read() {
        Route::Lab(_) | Route::Edit(_) => false,
        Route::Chapter(source, _) => matches!(site.library.get(source), Some(Ok(_))),
        _ => true,
    });
    Effect::new(move || {
        site.arrivals.track();
        key.set_value(None);
        if !has_its_text.get() {
            return;
        }
        let own = address::entry().map(|entry| format!("place-{entry}"));
        let block = match site.route.get_untracked() {
            Route::Chapter(_, at) => at.id(),
            _ => String::new(),
        };
        let first = first.take().filter(|_| site.arrivals.get_untracked() == 1);
        request_animation_frame(move || {
            browser::go_to_place(first.or_else(|| visit::get(own.as_deref()?)), &block);
            if let Some(own) = &own {
                visit::set(own, &browser::reading_place());
            }
            key.set_value(own);
        });
    });
}
