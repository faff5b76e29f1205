//! The web worker that runs Python. It answers each request with a trace, and says `"ready"` whenever it can take one.

use js_sys::WebAssembly::Memory;
use js_sys::{ArrayBuffer, global};
use rddscope_run::Runner;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// Wasm never gives memory back, so past this the worker asks to be replaced.
const MOST_BYTES: u32 = 400 << 20;

fn main() -> Result<(), JsValue> {
    let scope: DedicatedWorkerGlobalScope = global().unchecked_into();
    let (mut runner, page) = (Some(Runner::start()), scope.clone());
    let on_request = Closure::<dyn FnMut(MessageEvent) -> Result<(), JsValue>>::new(move |event: MessageEvent| {
        page.post_message(&rddscope_wasm::run(runner.take().unwrap_or_else(Runner::start), event.data())?)?;
        if memory_in_use() > MOST_BYTES {
            return page.post_message(&"spent".into());
        }
        // The next interpreter starts while the user is still looking or typing.
        runner = Some(Runner::start());
        page.post_message(&"ready".into())
    });
    scope.set_onmessage(Some(on_request.into_js_value().unchecked_ref()));
    scope.post_message(&"ready".into())
}

fn memory_in_use() -> u32 {
    wasm_bindgen::memory().unchecked_into::<Memory>().buffer().unchecked_into::<ArrayBuffer>().byte_length()
}
