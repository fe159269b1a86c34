//! A canvas that holds its pixels only while it is in sight.

use super::Bench;
use crate::browser::canvas::{self, Drawing, Refused};
use crate::browser::display::Display;
use crate::browser::{drop_stand_ins, fade_from};
use leptos::html::Canvas;
use leptos::prelude::*;
use voronoi_scenes::drawing::Size;
use web_sys::HtmlCanvasElement;

/// A canvas of `size` CSS pixels. `draw` is given its size in a picture's pixels, and runs again when
/// anything that it has read changes.
pub fn easel<Drawn: Drawing + PartialEq + Send + Sync + 'static>(
    bench: Bench,
    size: Signal<Size>,
    description: Signal<String>,
    draw: impl Fn(Size) -> Drawn + 'static,
) -> impl IntoView {
    let node = NodeRef::<Canvas>::new();
    let (refused, retry) = (RwSignal::new(false), Trigger::new());
    let (in_sight, fades) = (bench.host.in_sight, bench.motion.fades);
    let (last, faded) = (StoredValue::new(None), StoredValue::new(fades.get_untracked()));
    let paint = move |canvas: &HtmlCanvasElement, size: Size, display: Display| -> Result<(), Refused> {
        let drawn = (draw(size / display.magnification), display);
        let is_fade = std::mem::replace(&mut *faded.write_value(), fades.get()) != fades.get();
        let is_blank = canvas::is_released(canvas) || last.read_value().is_none();
        if is_blank || last.read_value().as_ref() != Some(&drawn) {
            if is_fade && !is_blank {
                fade_from(canvas);
            }
            drawn.0.paint(canvas, display.density * display.magnification, display.dark)?;
        }
        if is_blank {
            drop_stand_ins(canvas.parent_element());
        }
        last.set_value(Some(drawn));
        Ok(())
    };
    Effect::new(move || {
        retry.track();
        let Some(canvas) = node.get() else { return };
        let size = size.get();
        let wanted = size.width > 0.0 && size.height > 0.0 && in_sight.get();
        let failed = wanted && paint(&canvas, size, Display::now()).is_err();
        if failed || !wanted {
            canvas::release(&canvas);
        }
        if failed != refused.get_untracked() {
            refused.set(failed);
        }
    });
    on_cleanup(move || {
        if let Some(canvas) = node.try_get_untracked().flatten() {
            canvas::release(&canvas);
        }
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
