//! A canvas that holds its pixels only while it is in sight.

use crate::browser::canvas::{self, Refused};
use crate::browser::display::Display;
use leptos::html::Canvas;
use leptos::prelude::*;
use voronoi_detectors::C64;
use web_sys::HtmlCanvasElement;

struct Held(HtmlCanvasElement);

impl Drop for Held {
    fn drop(&mut self) {
        canvas::release(&self.0);
    }
}

/// A canvas of `size` CSS pixels. It is painted again when anything that `paint` has read changes.
pub fn easel(
    in_sight: Signal<bool>,
    size: Signal<C64>,
    description: Signal<String>,
    paint: impl Fn(&HtmlCanvasElement, C64, Display) -> Result<(), Refused> + 'static,
) -> impl IntoView {
    let node = NodeRef::<Canvas>::new();
    let (refused, retry) = (RwSignal::new(false), Trigger::new());
    Effect::new(move |held: Option<Option<Held>>| {
        retry.track();
        let size = Some(size.get()).filter(|size| size.re > 0.0 && size.im > 0.0 && in_sight.get())?;
        let held = held.flatten().or_else(|| node.get().map(Held))?;
        let failed = paint(&held.0, size, Display::now()).is_err();
        if failed != refused.get_untracked() {
            refused.set(failed);
        }
        (!failed).then_some(held)
    });
    // The surface below would take the press for its own.
    let again = move |event: web_sys::MouseEvent| {
        event.stop_propagation();
        retry.notify();
    };
    let notice = move || {
        view! {
            <p class="failure" role="status" on:pointerdown=|event| event.stop_propagation()>
                {Refused::MESSAGE}
                " "
                <button on:click=again>"Retry"</button>
            </p>
        }
    };
    view! {
        <canvas node_ref=node role="img" aria-label=description></canvas>
        {move || refused.get().then(notice)}
    }
}
