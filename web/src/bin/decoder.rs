//! A module of its own that decodes text, for the page and for the workers. Its tables would be a fifth of the page, and
//! most visitors never need them.

use wasm_bindgen::prelude::*;

/// The text, the encoding that it was converted from, and whether that is a guess.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only what is public")]
pub fn decode(bytes: &[u8]) -> Vec<JsValue> {
    let decoded = rddscope_source::decode(bytes);
    vec![decoded.text.into(), decoded.converted_from.into(), decoded.is_guess.into()]
}

fn main() {}
