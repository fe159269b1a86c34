//! The browser: canvases, the worker pool, storage, the clipboard and files. Nothing here knows of a bench
//! or a page.

pub mod canvas;
pub mod display;
pub mod pool;
pub mod python;
pub mod simulation;
pub mod storage;
pub mod visit;
pub mod worker;

use js_sys::{Function, Uint8Array};
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_scenes::drawing::{Pixel, Size, px};
use voronoi_tables::{MOST_FILE_BYTES, file_too_large};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, Event, FileList, Worker};

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    pub fn fail(message: &str);
    /// The address of the site's folder.
    #[wasm_bindgen(js_name = siteFolder)]
    pub fn site_folder() -> String;
    /// Whether another page holds this one.
    #[wasm_bindgen(js_name = isFramed)]
    pub fn is_framed() -> bool;
    #[wasm_bindgen(js_name = isSingleFile)]
    fn is_single_file() -> bool;
    /// Scrolls no more than it must.
    #[wasm_bindgen(js_name = bringIntoView)]
    pub fn bring_into_view(element: &Element);
    /// What the page's head says under a name.
    pub fn meta(name: &str) -> Option<String>;
    #[wasm_bindgen(js_name = startWorker, catch)]
    pub fn start_worker() -> Result<Worker, JsValue>;
    /// The list of chapters, which comes with the program.
    pub fn contents() -> Option<Vec<u8>>;
    pub fn download(name: &str, content: &JsValue);
    pub fn copy(text: &str, done: JsValue);
    #[wasm_bindgen(js_name = fetchAhead)]
    pub fn fetch_ahead(names: Vec<String>);
    #[wasm_bindgen(js_name = fetch)]
    fn fetch_bytes(name: &str, done: JsValue);
    /// Each calls `changed` until the function that it returns is called.
    #[wasm_bindgen(js_name = watchSize)]
    fn watch_size(element: &Element, changed: &JsValue) -> Function;
    #[wasm_bindgen(js_name = watchVisible)]
    fn watch_visible(element: &Element, changed: &JsValue) -> Function;
    /// Lays a copy of what a canvas now shows over it, which fades away.
    #[wasm_bindgen(js_name = fadeFrom)]
    pub fn fade_from(canvas: &web_sys::HtmlCanvasElement);
    #[wasm_bindgen(js_name = endFades)]
    pub fn end_fades();
    /// Lets the page get on with other things for so many milliseconds.
    pub async fn sleep(milliseconds: i32);
    #[wasm_bindgen(js_name = fullScreen)]
    pub fn full_screen(wanted: bool);
    /// The block at the top of the window, and how far the reader is into it.
    #[wasm_bindgen(js_name = readingPlace)]
    pub fn reading_place() -> String;
    /// Scrolls to such a place, or else to the element with this id, or else to the top.
    #[wasm_bindgen(js_name = goToPlace)]
    pub fn go_to_place(place: Option<String>, id: &str);
}

#[wasm_bindgen]
extern "C" {
    /// Takes away the page that the build wrote, if this is one, and gives the reader's place in it.
    #[wasm_bindgen(js_namespace = still, js_name = handOver)]
    pub fn hand_over() -> Option<String>;
    /// Removes what that page has left within an element.
    #[wasm_bindgen(js_namespace = still, js_name = dropStandIns)]
    pub fn drop_stand_ins(within: Option<web_sys::Element>);
    #[wasm_bindgen(js_namespace = slides, js_name = fit)]
    fn watch_fit(element: &Element, unused: &JsValue) -> Function;
    /// Opens a window for the speaker, and says whether the browser allowed it.
    #[wasm_bindgen(js_namespace = slides, js_name = openNotes)]
    pub fn open_notes() -> bool;
    /// Fills that window, if it is open.
    #[wasm_bindgen(js_namespace = slides, js_name = showNotes)]
    pub fn show_notes(html: &str);
    /// Milliseconds since the page began to load.
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

/// A box that is filled once it `is_due`. Until then it may hold what the built page had there.
pub fn deferred(
    class: &'static str,
    is_due: Signal<bool>,
    content: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    let node = NodeRef::<leptos::html::Div>::new();
    let filled = move || {
        is_due.get().then(|| {
            drop_stand_ins(node.get_untracked().map(Into::into));
            untrack(&content)
        })
    };
    view! { <div class=class node_ref=node>{filled}</div> }.into_any()
}

/// Hands `done` one of the site's files, or `None` if it cannot be had.
pub fn fetch(name: &str, done: impl FnOnce(Option<Vec<u8>>) + 'static) {
    fetch_bytes(name, Closure::once_into_js(done));
}

/// A user's file: its name, and its bytes or why they cannot be had.
pub type File = (String, Result<Vec<u8>, String>);

pub fn read_files(list: &FileList, done: impl FnOnce(Vec<File>) + 'static) {
    let chosen: Vec<_> = (0..list.length()).filter_map(|place| list.get(place)).collect();
    spawn_local(async move {
        let mut files = Vec::new();
        for file in chosen {
            let buffer = match file.size() > MOST_FILE_BYTES as f64 {
                true => Err(file_too_large()),
                false => {
                    JsFuture::from(file.array_buffer()).await.map_err(|_| "It could not be read.".into())
                }
            };
            files.push((file.name(), buffer.map(|buffer| Uint8Array::new(&buffer).to_vec())));
        }
        done(files);
    });
}

/// A number below a billion that differs on every call.
pub fn fresh_number() -> u64 {
    getrandom::u64().unwrap_or_else(|_| (now() * 1000.0) as u64) % 1_000_000_000
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// Listens to the document for as long as the page lives.
pub fn on_document(event: &str, handler: impl Fn(Event) + 'static) {
    let closure = Closure::<dyn Fn(Event)>::new(handler).into_js_value();
    let _ = document().add_event_listener_with_callback(event, closure.unchecked_ref());
}

struct Watch {
    stop: Function,
    _changed: Closure<dyn Fn(f64, f64)>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.stop.call0(&JsValue::NULL);
    }
}

/// Two numbers about an element, kept up to date until its component goes.
fn use_watch(node: NodeRef<Div>, watch: fn(&Element, &JsValue) -> Function) -> RwSignal<[f64; 2]> {
    let seen = RwSignal::new([0.0; 2]);
    Effect::new(move |_: Option<Option<Watch>>| {
        let changed =
            Closure::<dyn Fn(f64, f64)>::new(move |first, second| _ = seen.try_set([first, second]));
        Some(Watch { stop: watch(node.get()?.as_ref(), changed.as_ref()), _changed: changed })
    });
    seen
}

/// The size of an element in CSS pixels.
pub fn use_size(node: NodeRef<Div>) -> Signal<Size> {
    let seen = use_watch(node, watch_size);
    Signal::derive(move || seen.get().into())
}

/// For an element whose type is to shrink until all of it shows.
pub fn use_fitted() -> NodeRef<Div> {
    let node = NodeRef::new();
    use_watch(node, watch_fit);
    node
}

/// Whether any of an element is in the window, about to scroll into it, or being printed.
pub fn use_visible(node: NodeRef<Div>) -> Signal<bool> {
    let seen = use_watch(node, watch_visible);
    Signal::derive(move || seen.get()[0] > 0.0 || display::is_printing())
}

/// Where a mouse or pointer event is within `element`, in CSS pixels.
pub fn position(event: &web_sys::MouseEvent, element: &Element) -> Pixel {
    let bounds = element.get_bounding_client_rect();
    px(f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top())
}
