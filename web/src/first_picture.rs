//! What the build makes of the program that the page opens on: a trace to show while the worker loads, and a still to
//! show while the page itself does.

use std::rc::Rc;

use rddscope_scene::{Grain, Poster, Source, Story, View};
use rddscope_trace::{Language, Request, Trace};
use rddscope_words::Locale;
use rddscope_work::Work;
use wasm_bindgen::JsValue;

use crate::site;

/// What `build/first-lesson.ts` runs.
pub fn first_request(language: &str) -> Result<JsValue, JsValue> {
    Ok(serde_wasm_bindgen::to_value(&request_in(Language::named(language)))?)
}

/// The whole run of `first_request`, as an SVG file.
pub fn first_still(language: &str, trace: JsValue, locale: &str) -> Result<String, JsValue> {
    let trace = serde_wasm_bindgen::from_value(trace)?;
    let locale = Locale::tagged(locale).unwrap_or_default();
    let story = Rc::new(Story::told_in(trace, Grain::default(), locale));
    let program = request_in(Language::named(language)).program.into();
    Ok(Poster::of_run(&Source { story, program, view: View::default() }).to_string())
}

/// For a request with seed 0. The first lesson leaves nothing to chance, and the worker's own trace follows anyway.
pub(crate) fn shipped_trace(request: &Request) -> Option<Trace> {
    if *request != request_in(request.language) {
        return None;
    }
    let element =
        gloo_utils::document().get_element_by_id(&format!("first-trace-{}", site::file_name(request.language?)));
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(&element?.text_content()?).ok()?).ok()
}

fn request_in(language: Option<Language>) -> Request {
    Work::default().opened_in(language).request(0)
}
