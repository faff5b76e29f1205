//! The language that the page speaks.

use rddscope_words::{Korean, Locale, say};
use wasm_bindgen::JsValue;
use yew::{hook, use_context};

use crate::site::{self, storage};

const STORAGE_KEY: &str = "rddscope.locale";

/// The root's locale. A component that has a state takes it from there, where it changes together with the runs.
#[hook]
pub(crate) fn use_locale() -> Locale {
    use_context().unwrap_or_default()
}

/// Takes the locale from the address, or else from the user's last choice, or else from the browser.
pub(crate) async fn start() -> Locale {
    let window = gloo_utils::window();
    let query = window.location().search().unwrap_or_default();
    let asked = query.split(['?', '&']).find_map(|setting| Locale::tagged(setting.strip_prefix("locale=")?));
    let chosen = || Locale::tagged(&storage()?.get_item(STORAGE_KEY).ok()??);
    let preferred = || window.navigator().languages().iter().find_map(|tag| Locale::tagged(&tag.as_string()?));
    let wanted = asked.or_else(chosen).or_else(preferred).unwrap_or_default();
    let locale = if is_ready(wanted).await { wanted } else { Locale::default() };
    mark_document(locale);
    locale
}

/// Fetches the locale's messages if the page does not have them, and says whether it now does.
pub(crate) async fn is_ready(locale: Locale) -> bool {
    let is_there = || locale != Locale::Korean || Korean::get().is_some();
    if !is_there() {
        supply_korean(&site::fetch_korean().await);
    }
    is_there()
}

/// Takes the text in `korean.json`. The build calls it too, for its stills.
pub fn supply_korean(text: &JsValue) {
    if let Some(messages) = text.as_string() {
        Korean { messages }.supply();
    }
}

/// The user's own choice, which is remembered. It must be ready.
pub(crate) fn choose(locale: Locale) {
    mark_document(locale);
    let _ = storage().map(|storage| storage.set_item(STORAGE_KEY, locale.tag()));
    forget_locale_in_address();
}

fn mark_document(locale: Locale) {
    let _ = gloo_utils::document_element().set_attribute("lang", locale.tag());
    gloo_utils::document().set_title(&say!(locale, "page-title"));
}

/// It would overrule the choice after a reload.
fn forget_locale_in_address() {
    let location = gloo_utils::window().location();
    let [path, query, fragment] =
        [location.pathname(), location.search(), location.hash()].map(Result::unwrap_or_default);
    let kept: Vec<_> =
        query.split(['?', '&']).filter(|setting| !setting.is_empty() && !setting.starts_with("locale=")).collect();
    let address = format!("{path}{}{}{fragment}", if kept.is_empty() { "" } else { "?" }, kept.join("&"));
    let _ = gloo_utils::history().replace_state_with_url(&JsValue::NULL, "", Some(&address));
}
