//! The web worker, which runs the same module as the page and so cannot be out of date with it. It
//! keeps no state: each [`Request`] gets one [`Reply`].

use super::now;
use serde::{Deserialize, Serialize};
use voronoi_experiments::Settings;
use voronoi_experiments::simulation::{Counts, Job, Tally};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub link: String,
    pub job: Job,
}

/// assets/host.js sends a `failed` too, if the module cannot start.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reply {
    Ready,
    Counted { tally: Tally, estimates: Vec<f64>, seconds: f64 },
    Failed(String),
}

fn answer(message: JsValue) -> Result<Reply, String> {
    let start = now();
    let Request { link, job } = serde_wasm_bindgen::from_value(message).map_err(|error| error.to_string())?;
    let Counts { tally, estimates } = job.run(&Settings::from_link_leniently(&link).0)?;
    Ok(Reply::Counted { tally, estimates, seconds: (now() - start) / 1000.0 })
}

fn post(page: &DedicatedWorkerGlobalScope, reply: &Reply) {
    page.post_message(&serde_wasm_bindgen::to_value(reply).unwrap_throw()).unwrap_throw();
}

pub fn start() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let page = scope.clone();
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        post(&page, &answer(event.data()).unwrap_or_else(Reply::Failed));
    });
    scope.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(&scope, &Reply::Ready);
}
