//! The rddscope page. It never runs a program itself: a worker does, and the page plays the trace that comes back.
//!
//! The page and the player are two programs in `bin/` that share this library.

mod app;
mod check;
mod comparison;
mod components;
mod editor;
mod first_picture;
mod link;
mod locale;
mod opening;
mod player;
mod progress;
mod questions;
mod repeats;
mod room;
mod root;
mod rounds;
mod runner;
mod runs;
mod saved;
mod site;
mod state;
mod text;
mod tools;
mod turns;

pub use crate::first_picture::{first_request, first_still};
pub use crate::locale::supply_korean;

pub fn open_page() {
    yew::platform::spawn_local(async {
        let first_locale = locale::start().await;
        yew::Renderer::<root::Root>::with_props(root::Props { first_locale }).render();
    });
}

/// Plays the recording that the document holds.
pub fn play_recording() {
    yew::platform::spawn_local(components::recorded::start());
}
