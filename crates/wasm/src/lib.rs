//! Runs programs for JavaScript: a request goes in as a plain object, and a trace comes out as one.

mod decoder;
mod meter;
mod reporter;

use std::rc::Rc;

use js_sys::global;
use rddscope_run::{Decoder, Host, Runner, Watcher, find_sample};
use rddscope_trace::{Request, Trace};
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub use crate::meter::Meter;
use crate::meter::memory_size;
use crate::reporter::Reporter;

/// Wasm never gives memory back, so past this the worker asks to be replaced.
const MOST_BYTES: usize = 400 << 20;

/// Makes this web worker answer each request with a trace, and say `"ready"` whenever it can take one. Before the
/// trace come the reports that `reporter` describes.
pub fn serve(runner_with: fn(Decoder) -> Runner) -> Result<(), JsValue> {
    let start = move || runner_with(decoder::decode);
    let scope: DedicatedWorkerGlobalScope = global().unchecked_into();
    let mut runner = Some(start());
    let page = scope.clone();
    let on_request = Closure::<dyn FnMut(MessageEvent) -> Result<(), JsValue>>::new(move |event: MessageEvent| {
        let request = from_value::<Request>(event.data())?;
        let mut ready = || runner.take().unwrap_or_else(start);
        let answer = if request.sample_comment.is_some() {
            encode(&find_sample(ready, &request, Some(&(Rc::new(Meter::start()) as Rc<dyn Watcher>))))
        } else {
            let reporter = Rc::new(Reporter::new(page.clone(), request.repeat.is_some()));
            run_watched(ready(), request, reporter)
        };
        page.post_message(&answer?)?;
        if memory_size() > MOST_BYTES {
            return page.post_message(&"spent".into());
        }
        // The next interpreter starts while the user is still looking or typing.
        runner = Some(start());
        page.post_message(&"ready".into())
    });
    scope.set_onmessage(Some(on_request.into_js_value().unchecked_ref()));
    scope.post_message(&"ready".into())
}

pub fn run(runner: Runner, request: JsValue) -> Result<JsValue, JsValue> {
    run_watched(runner, from_value(request)?, Rc::new(Meter::start()))
}

fn run_watched(runner: Runner, request: Request, watcher: Rc<dyn Watcher>) -> Result<JsValue, JsValue> {
    encode(&runner.run(request, Host { watcher: Some(watcher), ..Host::default() }))
}

fn encode(trace: &Trace) -> Result<JsValue, JsValue> {
    Ok(serde_wasm_bindgen::to_value(trace)?)
}
