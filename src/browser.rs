//! Small wrappers round the browser, and the functions of assets/host.js.

use leptos::html::Div;
use leptos::prelude::*;
use voronoi_detectors::{C64, c64};
use wasm_bindgen::prelude::*;
use web_sys::{Event, ResizeObserver, Worker};

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    pub fn fail(message: &str);
    #[wasm_bindgen(js_name = startWorker, catch)]
    pub fn start_worker() -> Result<Worker, JsValue>;
    pub fn download(name: &str, content: &JsValue);
    pub fn copy(text: &str, done: JsValue);
    pub fn read(file: &web_sys::File, done: JsValue);
    #[wasm_bindgen(js_name = fullScreen)]
    pub fn full_screen(wanted: bool);
}

#[wasm_bindgen]
extern "C" {
    /// Milliseconds since the page began to load.
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

/// A number below a billion that differs on every call.
pub fn fresh_number() -> u64 {
    getrandom::u64().unwrap_or_else(|_| (now() * 1000.0) as u64) % 1_000_000_000
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// A stored preference. Storage may be refused, and then nothing is remembered.
pub fn recall(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

pub fn remember(key: &str, value: &str) {
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item(key, value);
    }
}

/// Listens to the document for as long as the page lives.
pub fn on_document(event: &str, handler: impl Fn(Event) + 'static) {
    let closure = Closure::<dyn Fn(Event)>::new(handler).into_js_value();
    let _ = document().add_event_listener_with_callback(event, closure.unchecked_ref());
}

struct Watch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The size of an element in CSS pixels, kept up to date until its component goes.
pub fn use_size(node: NodeRef<Div>) -> Signal<C64> {
    let size = RwSignal::new(C64::ZERO);
    Effect::new(move |_: Option<Option<Watch>>| {
        let element = node.get()?;
        let measured = element.clone();
        let callback = Closure::<dyn Fn()>::new(move || {
            size.try_set(c64(measured.client_width().into(), measured.client_height().into()));
        });
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Watch { observer, _callback: callback })
    });
    size.into()
}

/// Where a mouse or pointer event is within `element`, in CSS pixels.
pub fn position(event: &web_sys::MouseEvent, element: &web_sys::Element) -> C64 {
    let bounds = element.get_bounding_client_rect();
    c64(f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top())
}
