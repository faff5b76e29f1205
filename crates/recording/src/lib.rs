//! A finished run, as the player shows it without an interpreter.
//!
//! The player is an HTML document that the site's build makes, and is the same for every run. It plays the
//! [`Recording::packed`] text in its element `#run`. Both come from one build, so that text is no stored format.

mod document;
mod excerpt;
mod listing;
mod narrowing;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rddscope_scene::{Grain, Story};
use rddscope_trace::Trace;
use rddscope_words::Locale;
use serde::{Deserialize, Serialize};

pub use crate::document::is_own_player;
pub use crate::excerpt::Excerpt;
pub use crate::listing::{Colour, Token, coloured_lines};

const COMPRESSION_LEVEL: u8 = 6;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Recording {
    /// The title, such as the name of the program's file. It may be empty.
    pub name: String,
    pub program: String,
    pub trace: Trace,
    #[serde(with = "as_tag")]
    pub locale: Locale,
    /// From 0. Without it the player opens at the start, or where a task fails.
    pub first_step: Option<usize>,
    #[serde(with = "GrainByName")]
    pub grain: Grain,
    /// A chip, as a `Pick` writes itself.
    pub followed: Option<String>,
    pub shows_whole_job: bool,
    /// Without it, executors are shown if some step is about them.
    pub shows_executors: Option<bool>,
    /// With one, the player stands below a notebook's cell, which prints the output itself.
    pub excerpt: Option<Excerpt>,
}

impl Recording {
    /// Base64, which can stand anywhere in HTML or JavaScript.
    pub fn packed(&self) -> String {
        let json = narrowing::json_for_wasm(self.trimmed()).unwrap_or_default();
        STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&json, COMPRESSION_LEVEL))
    }

    /// Missing if the text was cut short or changed, which zlib's checksum shows.
    pub fn unpacked(text: &str) -> Option<Self> {
        // A mail program may have broken the line.
        let bytes = STANDARD.decode(text.split_ascii_whitespace().collect::<String>()).ok()?;
        serde_json::from_slice(&miniz_oxide::inflate::decompress_to_vec_zlib(&bytes).ok()?).ok()
    }

    /// Of an excerpt, it has only the excerpt's steps.
    pub fn story(&self) -> Story {
        let outset = self.excerpt.map(|excerpt| excerpt.outset(&self.trace)).unwrap_or_default();
        Story::told_from(outset, self.trace.clone(), self.grain, self.locale)
    }

    /// Without what the player does not read, which includes the contents of saved files.
    fn trimmed(&self) -> Self {
        let mut kept = self.clone();
        let trace = &mut kept.trace;
        (trace.receipt, trace.listing, trace.sample, trace.has_more_to_tell) = (None, None, None, false);
        (trace.written, trace.read, trace.offered_calls) = Default::default();
        if let Some(excerpt) = &mut kept.excerpt {
            excerpt.cut(&mut kept.program, trace);
        }
        kept
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Grain")]
enum GrainByName {
    Operation,
    Task,
    Element,
}

mod as_tag {
    use rddscope_words::Locale;
    use serde::{Deserialize, Deserializer, Serializer};

    #[expect(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
    pub(super) fn serialize<S: Serializer>(locale: &Locale, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(locale.tag())
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Locale, D::Error> {
        Ok(Locale::tagged(&String::deserialize(deserializer)?).unwrap_or_default())
    }
}
