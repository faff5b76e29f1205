//! Reads old encodings with the page's decoder, so that a worker need not hold their tables too.

use rddscope_run::Decoded;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// In `web/scripts/workers/sandbox.ts`. Without a decoder it does not return, and the page starts the run again.
    fn decodeOldEncoding(bytes: &[u8]) -> js_sys::Array;
}

pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    let parts = decodeOldEncoding(bytes);
    let text = parts.get(0).as_string().unwrap_or_default();
    Decoded { text, converted_from: parts.get(1).as_string(), is_guess: parts.get(2).is_truthy() }
}
