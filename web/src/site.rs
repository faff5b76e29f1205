//! What `scripts/site.ts` does for the page: the files that are loaded later, the workers, and a few browser APIs.

use rddscope_trace::Language;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Storage, Worker};

#[wasm_bindgen(js_namespace = site)]
extern "C" {
    /// The compact player of `?embed`, or the player of a recording. Both must leave the browser's storage alone.
    #[wasm_bindgen(js_name = isEmbedded)]
    pub(crate) fn is_embedded() -> bool;

    #[wasm_bindgen(js_name = keepOffline)]
    pub(crate) fn keep_offline();

    async fn loadScript(name: &str) -> JsValue;

    /// Resolves to `undefined` if the file cannot be fetched.
    #[wasm_bindgen(js_name = fetchKorean)]
    pub(crate) async fn fetch_korean() -> JsValue;

    /// The same for the player's document.
    #[wasm_bindgen(js_name = fetchPlayer)]
    pub(crate) async fn fetch_player() -> JsValue;

    #[wasm_bindgen(catch)]
    fn startWorker(language: &str) -> Result<Worker, JsValue>;

    fn downloadedShare(language: &str) -> Option<f64>;

    /// Resolves to whether the field's text is on the clipboard.
    #[wasm_bindgen(js_name = copyField)]
    pub(crate) async fn copy_field(field: &Element) -> JsValue;

    #[wasm_bindgen(js_name = formatTime)]
    pub(crate) fn format_time(milliseconds: f64, locale: &str) -> String;
}

/// Missing if the browser's storage is off, and in the embedded player.
pub(crate) fn storage() -> Option<Storage> {
    if is_embedded() { None } else { gloo_utils::window().local_storage().ok()? }
}

/// The keys that start so, with their texts.
pub(crate) fn stored_under(start: &str) -> Vec<(String, String)> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok()?);
    keys.filter(|key| key.starts_with(start))
        .filter_map(|key| Some((key.clone(), storage.get_item(&key).ok()??)))
        .collect()
}

/// Storage of this tab alone, which outlasts a reload.
pub(crate) fn tab_storage() -> Option<Storage> {
    if is_embedded() { None } else { gloo_utils::window().session_storage().ok()? }
}

/// Runs one of the site's scripts, once and not before the first picture. Says whether that worked.
pub(crate) async fn load_script(name: &str) -> bool {
    loadScript(name).await.is_truthy()
}

/// If the language cannot be fetched, the worker reports an error.
pub(crate) fn start_worker(language: Language) -> Result<Worker, JsValue> {
    startWorker(&file_name(language))
}

/// From 0 to 1, while the language downloads. The window gets a `download` event whenever it changes.
pub(crate) fn downloaded_share(language: Language) -> Option<f64> {
    downloadedShare(&file_name(language))
}

/// The language as the build writes it in names.
pub(crate) fn file_name(language: Language) -> String {
    language.name().to_ascii_lowercase()
}
