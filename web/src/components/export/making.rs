//! Makes the files, PNG and GIF with `scripts/export.ts`. It waits for the browser on each frame, so the page stays alive.

use rddscope_recording::Recording;
use rddscope_scene::{Changes, Film, Inks, Poster, Swatches};
use rddscope_words::{Locale, say};
use wasm_bindgen::prelude::*;

use crate::site::{fetch_player, load_script};

#[wasm_bindgen]
extern "C" {
    type PictureCanvas;

    #[wasm_bindgen(constructor)]
    fn new(width: usize, height: usize) -> PictureCanvas;

    #[wasm_bindgen(method, catch)]
    async fn pixels(this: &PictureCanvas, svg: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch)]
    async fn png(this: &PictureCanvas, svg: &str) -> Result<JsValue, JsValue>;

    type GifFile;

    #[wasm_bindgen(constructor)]
    fn new(palette: &[u8], transparent: u8) -> GifFile;

    #[wasm_bindgen(method)]
    fn add(this: &GifFile, inks: &[u8], left: usize, top: usize, width: usize, height: usize, milliseconds: usize);

    #[wasm_bindgen(method)]
    fn finish(this: &GifFile) -> Vec<u8>;
}

pub(super) enum Halt {
    Cancelled,
    /// With what to tell the user.
    Failed(String),
}

pub(super) async fn png(poster: &Poster, locale: Locale) -> Result<Vec<u8>, Halt> {
    let (width, height) = poster.pixels().ok_or_else(|| Halt::Failed(say!(locale, "export-too-large")))?;
    load(locale).await?;
    bytes(PictureCanvas::new(width, height).png(&poster.to_string()).await, locale)
}

/// `goes_on` is told how many frames are done, and says whether the rest are still wanted.
pub(super) async fn gif(film: &Film, goes_on: impl Fn(usize) -> bool, locale: Locale) -> Result<Vec<u8>, Halt> {
    load(locale).await?;
    let (width, height) = film.pixels();
    let canvas = PictureCanvas::new(width, height);
    let pixels = async |shot, done| {
        goes_on(done).then_some(()).ok_or(Halt::Cancelled)?;
        bytes(canvas.pixels(&film.frame(shot).to_string()).await, locale)
    };
    let mut swatches = Swatches::default();
    for shot in film.samples() {
        swatches.add(&pixels(shot, 0).await?);
    }
    let mut palette = Inks::new(&swatches);
    let file = GifFile::new(&palette.palette(), Inks::UNCHANGED);
    for (done, &shot) in film.shots().iter().enumerate() {
        let Changes { left, top, width, height, inks } = palette.changes(&pixels(shot, done).await?, width);
        file.add(&inks, left, top, width, height, shot.milliseconds);
    }
    Ok(file.finish())
}

pub(super) async fn html(recording: &Recording) -> Result<Vec<u8>, Halt> {
    let player = fetch_player().await.as_string();
    let player = player.ok_or_else(|| Halt::Failed(say!(recording.locale, "export-not-loaded")))?;
    Ok(recording.html(&player).into_bytes())
}

async fn load(locale: Locale) -> Result<(), Halt> {
    load_script("export.js").await.then_some(()).ok_or_else(|| Halt::Failed(say!(locale, "export-not-loaded")))
}

fn bytes(result: Result<JsValue, JsValue>, locale: Locale) -> Result<Vec<u8>, Halt> {
    let failed = |error: JsValue| {
        let reason = error.dyn_ref::<js_sys::Error>().map(|error| String::from(error.message()));
        Halt::Failed(say!(locale, "export-failed", reason = reason.unwrap_or_default()))
    };
    result.map(|array| array.unchecked_into::<js_sys::Uint8Array>().to_vec()).map_err(failed)
}
