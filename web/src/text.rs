//! The text of a file in any encoding. All but plain UTF-8 waits for `decoder.rs` to be fetched.

use std::rc::Rc;

use rddscope_source::plain_text;
use wasm_bindgen::prelude::*;
use yew::platform::spawn_local;
use yew::prelude::*;

#[wasm_bindgen(js_namespace = site)]
extern "C" {
    async fn decodeText(bytes: &[u8]) -> JsValue;
}

/// Nothing, if the decoder is needed and cannot be fetched.
pub(crate) async fn decoded(bytes: &[u8]) -> Option<String> {
    match plain_text(bytes) {
        Some(text) => Some(text.into()),
        None => decodeText(bytes).await.as_string(),
    }
}

/// Nothing until the text is known.
#[hook]
pub(crate) fn use_decoded(bytes: &[u8]) -> Option<String> {
    let known = use_state(|| None::<(Rc<[u8]>, String)>);
    let text = plain_text(bytes).map(String::from);
    use_effect_with((text.is_none().then(|| Rc::<[u8]>::from(bytes)), known.setter()), |(bytes, known)| {
        if let (Some(bytes), known) = (bytes.clone(), known.clone()) {
            spawn_local(async move { known.set(decoded(&bytes).await.map(|text| (bytes, text))) });
        }
    });
    text.or_else(|| known.as_ref().filter(|(of, _)| **of == *bytes).map(|(_, text)| text.clone()))
}
