//! The web worker, which runs the same module as the page and so cannot be out of date with it. It
//! keeps no state: each message is a link and a job, and each answer is the job's
//! counts and seconds. Text is for the rest: `ready` and `error <cause>`.

use crate::browser::now;
use js_sys::{Array, Float64Array};
use voronoi_experiments::Settings;
use voronoi_experiments::simulation::Job;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn answer(message: &Array) -> Result<JsValue, String> {
    let start = now();
    let (settings, _) =
        Settings::from_link_leniently(&message.get(0).as_string().ok_or("the message has no link")?);
    let numbers =
        Float64Array::from(message.get(1)).to_vec().try_into().map_err(|_| "the message has no job")?;
    let tally = Job::from_numbers(numbers).run(&settings)?;
    Ok(Float64Array::from(&[&tally.to_numbers()[..], &[(now() - start) / 1000.0]].concat()[..]).into())
}

pub fn start() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let page = scope.clone();
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let reply =
            answer(&event.data().unchecked_into()).unwrap_or_else(|cause| format!("error {cause}").into());
        page.post_message(&reply).unwrap_throw();
    });
    scope.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    scope.post_message(&"ready".into()).unwrap_throw();
}
