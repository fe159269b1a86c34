//! The editor and the page's one Python, which are fetched when they are first asked for. See pane/.

use super::{is_single_file, meta, site_folder};
use leptos::prelude::*;
use std::cell::RefCell;
use voronoi_marking::code::{Reply, Request};
use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = host, js_name = loadPane, catch)]
    async fn load_pane() -> Result<JsValue, JsValue>;

    /// What takes requests.
    #[derive(Clone)]
    pub type Python;
    #[wasm_bindgen(method, catch)]
    async fn ask(this: &Python, header: &str, numbers: Vec<f64>) -> Result<JsValue, JsValue>;

    /// A Python that one user's code has to itself.
    #[wasm_bindgen(extends = Python)]
    #[derive(Clone)]
    pub type Sandbox;
    #[wasm_bindgen(method, getter = hasTimedOut)]
    pub fn has_timed_out(this: &Sandbox) -> bool;

    #[wasm_bindgen(extends = Python)]
    #[derive(Clone)]
    type Pane;
    #[wasm_bindgen(method, catch)]
    async fn start(this: &Pane, folder: &str, progress: JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn own(this: &Pane, folder: &str, more: usize) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, js_name = endOwn)]
    fn end_own(this: &Pane);
    #[wasm_bindgen(method)]
    fn stop(this: &Pane);
    #[wasm_bindgen(method)]
    fn edit(this: &Pane, parent: &Element, typed: JsValue, run: JsValue) -> Editor;

    type Message;
    #[wasm_bindgen(method, getter)]
    fn header(this: &Message) -> String;
    #[wasm_bindgen(method, getter)]
    fn numbers(this: &Message) -> Vec<f64>;

    pub type Editor;
    /// Replaces its text, unless it has that.
    #[wasm_bindgen(method)]
    pub fn show(this: &Editor, text: &str);
    #[wasm_bindgen(method, js_name = markLine)]
    pub fn mark_line(this: &Editor, line: Option<usize>);
    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);
}

#[derive(Clone, PartialEq)]
pub enum State {
    /// With the share of its files that have come.
    Loading(f64),
    Starting,
    Ready,
    Missing(String),
}

thread_local! {
    static PANE: RefCell<Option<Pane>> = RefCell::default();
    static STATE: ArcRwSignal<State> = ArcRwSignal::new(State::Loading(0.0));
}

pub fn state() -> State {
    STATE.with(Get::get)
}

fn set(state: State) {
    STATE.with(|own| own.set(state));
}

async fn pane() -> Result<Pane, String> {
    if is_single_file() {
        let home = meta("home").unwrap_or("the site that this file came from".into());
        return Err(format!("This single file has no Python. Save your code, and open it at {home}."));
    }
    let missing = "Python could not be fetched from this site. If the connection is sound, the site was \
                   built without it: its build needs npm and pip.";
    let pane: Pane = load_pane().await.map_err(|_| missing)?.unchecked_into();
    PANE.set(Some(pane.clone()));
    Ok(pane)
}

fn folder() -> String {
    format!("{}python/", site_folder())
}

fn cause(thrown: JsValue) -> String {
    thrown.as_string().unwrap_or("The browser has refused to run Python.".into())
}

/// Makes Python ready for requests, if it is not. [`state`] says how that goes.
pub async fn start() -> Result<(), String> {
    let progress = |share: f64| set(if share < 1.0 { State::Loading(share) } else { State::Starting });
    if !matches!(untrack(state), State::Loading(_)) {
        set(State::Starting);
    }
    let started = async {
        let progress = Closure::<dyn Fn(f64)>::new(progress).into_js_value();
        pane().await?.start(&folder(), progress).await.map(drop).map_err(cause)
    };
    let outcome = started.await;
    set(outcome.clone().map_or_else(State::Missing, |()| State::Ready));
    outcome
}

/// A Python that has run no code, in place of the last such one. Some `more` will be wanted after it.
pub async fn own(more: usize) -> Result<Sandbox, String> {
    Ok(pane().await?.own(&folder(), more).await.map_err(cause)?.unchecked_into())
}

/// Ends that one, and any that were started ahead.
pub fn end_own() {
    PANE.with_borrow(|pane| pane.iter().for_each(Pane::end_own));
}

/// The reply to a request for so many draws, or why Python has ended. With no `own`, the page's one is asked.
pub async fn ask(
    own: Option<&Sandbox>,
    Request { header, numbers }: Request,
    draws: usize,
) -> Result<Reply, String> {
    let python: Option<Python> =
        own.cloned().map(Into::into).or(PANE.with_borrow(Clone::clone).map(Into::into));
    let python = python.ok_or("Python has not started.")?;
    let message: Message = python.ask(&header, numbers).await.map_err(cause)?.unchecked_into();
    Reply::read(&message.header(), &message.numbers(), draws).ok_or(
        "Python’s answer cannot be read. The code may have changed what calls it; reload the page.".into(),
    )
}

/// Ends any call that does not end by itself in a moment.
pub fn stop() {
    PANE.with_borrow(|pane| pane.iter().for_each(Pane::stop));
}

/// An empty editor in `parent`. It tells of the user's own changes, and of the keys that ask for a run.
pub async fn editor(
    parent: &Element,
    typed: impl Fn(String) + 'static,
    run: impl Fn() + 'static,
) -> Option<Editor> {
    let (typed, run) = (Closure::<dyn Fn(String)>::new(typed), Closure::<dyn Fn()>::new(run));
    Some(pane().await.ok()?.edit(parent, typed.into_js_value(), run.into_js_value()))
}
