//! A module of its own that decodes text. Its tables would be a fifth of the page, and most visitors never need them.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only what is public")]
pub fn decode(bytes: &[u8]) -> String {
    rddscope_source::decode(bytes).text
}

fn main() {}
