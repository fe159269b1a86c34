//! How pictures are painted: the theme, the pixel density and Present mode. There is one for the window.

use super::{full_screen, on_document, storage};
use leptos::prelude::*;
use std::time::Duration;

#[derive(Clone, Copy, PartialEq)]
pub struct Display {
    pub dark: bool,
    /// Device pixels to a CSS pixel.
    pub density: f64,
    /// CSS pixels to a pixel of a picture. Present mode raises it, for large type and thick lines.
    pub magnification: f64,
    /// How often the window, its pixel density, its colour scheme or the fonts have changed.
    pub repaints: u32,
}

const THEME: &str = "theme";
/// Paper is finer than most screens.
const PRINT_DENSITY: f64 = 2.0;

thread_local! {
    /// Whether the user chose the dark theme, if they chose.
    static CHOSEN_DARK: ArcRwSignal<Option<bool>> = ArcRwSignal::new(chosen_dark());
    static PRESENTING: ArcRwSignal<bool> = ArcRwSignal::new(false);
    static PRINTING: ArcRwSignal<bool> = ArcRwSignal::new(false);
    static REPAINTS: ArcRwSignal<u32> = ArcRwSignal::new(0);
    /// Kept, since each new query costs a third of a millisecond.
    static DARK_SCHEME: Option<web_sys::MediaQueryList> =
        window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    static REDUCED_MOTION: Option<web_sys::MediaQueryList> =
        window().match_media("(prefers-reduced-motion: reduce)").ok().flatten();
}

impl Display {
    /// The display as it is. A reactive reader wakes when it changes.
    pub fn now() -> Self {
        Self {
            dark: !is_printing()
                && CHOSEN_DARK.with(Get::get).unwrap_or_else(|| {
                    DARK_SCHEME.with(|query| query.as_ref().is_some_and(|query| query.matches()))
                }),
            density: window().device_pixel_ratio().max(if is_printing() { PRINT_DENSITY } else { 0.0 }),
            magnification: if is_presenting() { 18.0 / 14.0 * projector_scale() } else { 1.0 },
            repaints: REPAINTS.with(Get::get),
        }
    }
}

/// Keeps the display and the document's root in step, for as long as the page lives.
pub fn watch() {
    window_event_listener(leptos::ev::resize, |_| REPAINTS.with(|count| count.update(|count| *count += 1)));
    window_event_listener(leptos::ev::beforeprint, |_| PRINTING.with(|printing| printing.set(true)));
    window_event_listener(leptos::ev::afterprint, |_| PRINTING.with(|printing| printing.set(false)));
    on_document("fullscreenchange", |_| {
        if document().fullscreen_element().is_none() {
            PRESENTING.with(|presenting| presenting.set(false));
        }
    });
    Effect::new(|| {
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("data-theme", if Display::now().dark { "dark" } else { "light" });
            root.set_class_name(if is_presenting() { "presenting" } else { "" });
        }
    });
}

fn chosen_dark() -> Option<bool> {
    match storage::get(THEME)?.as_str() {
        "dark" => Some(true),
        "light" => Some(false),
        _ => None,
    }
}

pub fn switch_theme() {
    let dark = !untrack(Display::now).dark;
    CHOSEN_DARK.with(|chosen| chosen.set(Some(dark)));
    storage::set(THEME, if dark { "dark" } else { "light" });
}

pub fn is_printing() -> bool {
    PRINTING.with(Get::get)
}

/// Within a call of `print` nothing else runs, so the page is given a moment to make ready first.
pub fn print() {
    PRINTING.with(|printing| printing.set(true));
    let print = || {
        _ = window().print();
        // Some browsers come back at once, and lay the pages out later, between their own two events.
        PRINTING.with(|printing| printing.set(false));
    };
    set_timeout(print, Duration::from_millis(300));
}

/// Whether changes may take time. If not, they are cuts.
pub fn may_move() -> bool {
    !is_printing() && !REDUCED_MOTION.with(|query| query.as_ref().is_some_and(|query| query.matches()))
}

pub fn is_presenting() -> bool {
    PRESENTING.with(Get::get)
}

pub fn present(wanted: bool) {
    PRESENTING.with(|presenting| presenting.set(wanted));
    full_screen(wanted);
}

/// How many times larger than 1024×768 the window is, and at least 1.
fn projector_scale() -> f64 {
    let [width, height] = [window().inner_width(), window().inner_height()]
        .map(|length| length.ok().and_then(|length| length.as_f64()).unwrap_or_default());
    (width / 1024.0).min(height / 768.0).max(1.0)
}
