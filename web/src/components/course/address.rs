//! `?lesson=ID` opens a lesson, and follows the open one so that the address can be passed on.

use rddscope_trace::Language;
use rddscope_words::{Locale, say};
use rddscope_work::Opened;
use wasm_bindgen::JsValue;
use web_sys::Url;
use yew::prelude::*;

use crate::state::{Change, Course};

/// The lesson opens after the editor has the saved program, so that Ctrl+Z brings that back.
#[hook]
pub(super) fn use_address(id: Option<String>, dispatch: &Callback<Change>, locale: Locale) {
    let is_first = use_mut_ref(|| true);
    let dispatch = dispatch.clone();
    use_effect_with(id, move |id| {
        let window = gloo_utils::window();
        let Ok(address) = window.location().href().and_then(|address| Url::new(&address)) else { return };
        let query = address.search_params();
        let is_first = is_first.replace(false);
        let named = query.get("lesson");
        if named == *id || (is_first && named.is_none()) {
            return;
        }
        // A fragment holds shared work, which has a lesson of its own.
        if let Some(named) = named.filter(|_| is_first && address.hash().is_empty()) {
            let lesson = Opened::Lesson(named.clone());
            if lesson.position().is_some() {
                let language = query.get("language").and_then(|name| Language::named(&name));
                return dispatch.emit(Change::Course(Course::Open(lesson, language)));
            }
            dispatch.emit(Change::Course(Course::Notice(Some(say!(locale, "course-no-such-lesson", id = named)))));
        }
        match id {
            Some(id) => query.set("lesson", id),
            None => query.delete("lesson"),
        }
        let _ =
            window.history().and_then(|past| past.replace_state_with_url(&JsValue::NULL, "", Some(&address.href())));
    });
}
