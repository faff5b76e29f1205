//! The page, and what the site's build calls in it. An export in the library would be linked into the player too.
#![allow(unreachable_pub, reason = "wasm-bindgen exports only what is public")]

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn supply_korean(text: &JsValue) {
    rddscope_page::supply_korean(text);
}

#[wasm_bindgen]
pub fn first_request(language: &str) -> Result<JsValue, JsValue> {
    rddscope_page::first_request(language)
}

#[wasm_bindgen]
pub fn first_still(language: &str, trace: JsValue, locale: &str) -> Result<String, JsValue> {
    rddscope_page::first_still(language, trace, locale)
}

fn main() {
    // The build loads this without a window.
    if web_sys::window().is_some() {
        rddscope_page::open_page();
    }
}
