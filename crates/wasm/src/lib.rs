//! Runs programs for JavaScript: a request goes in as a plain object, and a trace comes out as one.

use rddscope_run::{Host, Runner};
use wasm_bindgen::JsValue;

pub fn run(runner: Runner, request: JsValue) -> Result<JsValue, JsValue> {
    let trace = runner.run(serde_wasm_bindgen::from_value(request)?, Host::default());
    Ok(serde_wasm_bindgen::to_value(&trace)?)
}
