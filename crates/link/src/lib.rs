//! What a shared link holds, and how that is written after the `#` of an address.
//!
//! A fragment is `share=1.` and then JSON, compressed by zlib, in base64 for URLs. A reader skips fields that it does
//! not know, so adding one needs no new version. zlib's end mark and checksum tell a cut-off link from a damaged one.

pub mod files;
mod fragment;

pub use fragment::{MOST_CHARACTERS, MOST_FILES, MOST_UNPACKED_BYTES, Problem, is_link};
use rddscope_trace::{Cluster, FileContents, Language, Loss};
use serde::{Deserialize, Serialize};

pub const MOST_CORES: usize = 64;
pub const MOST_LOSSES: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[expect(clippy::struct_excessive_bools, reason = "its fields are the stored format")]
pub struct Link {
    pub program: String,
    pub language: Language,
    /// The sender has overruled what the text says of its language.
    pub is_language_fixed: bool,
    pub arguments: String,
    pub cores: usize,
    pub executors: usize,
    pub memory: Option<usize>,
    pub echo: bool,
    /// The sender had left `echo` to the page, which prints only bare expressions and transcripts.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub echoes_sparingly: bool,
    pub seed: u32,
    pub losses: Vec<Loss>,
    pub preview: bool,
    /// The sender has ended the preview that a program without an action gets by itself.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub declines_preview: bool,
    pub shows_executors: Option<bool>,
    pub grain: Grain,
    /// From 0.
    pub step: usize,
    /// The sender saw the steps from this one to `step` folded into a round.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub folded_from: Option<usize>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub shows_whole_job: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub followed: Option<Followed>,
    /// The program and the settings above are then those of its first side.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comparison: Option<Comparison>,
    pub lesson: Option<Lesson>,
    #[serde(with = "files")]
    pub files: FileContents,
    /// The names of files that were too large, so that the visitor can be told.
    pub left_out: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grain {
    #[default]
    Operation,
    Task,
    Element,
}

/// A block is one computation of a partition. Blocks and jobs count from 0, in the order in which the run began them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Followed {
    Record {
        block: usize,
        index: usize,
    },
    /// What the driver folded a job's partial results into.
    Result {
        job: usize,
    },
    /// An element that a task left in its source.
    Unread {
        block: usize,
        index: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Comparison {
    /// The name of a ready-made pair's first side, or `own`.
    pub pair: String,
    pub sides: [Side; 2],
    /// From 0. The sides step together.
    pub step: usize,
    /// The visitor is asked to predict the figures before seeing them.
    pub is_question: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Side {
    pub program: String,
    pub language: Language,
    pub cores: usize,
    pub executors: usize,
    pub memory: Option<usize>,
    pub echo: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lesson {
    /// One of the course, by its id.
    Lesson(String),
    /// An example from the index of operations.
    Operation(String),
    /// The whole text of a teacher's own lesson.
    File(String),
}

impl Default for Link {
    fn default() -> Self {
        Self {
            program: String::new(),
            language: Language::Python,
            is_language_fixed: false,
            arguments: String::new(),
            cores: 4,
            executors: 2,
            memory: None,
            echo: true,
            echoes_sparingly: false,
            seed: 0,
            losses: Vec::new(),
            preview: false,
            declines_preview: false,
            shows_executors: None,
            grain: Grain::Operation,
            step: 0,
            folded_from: None,
            shows_whole_job: false,
            followed: None,
            comparison: None,
            lesson: None,
            files: FileContents::new(),
            left_out: Vec::new(),
        }
    }
}

impl Link {
    /// Anyone can write a link, so it may hold what no control of the page could have set.
    fn clamped(mut self) -> Self {
        let sides = self.comparison.iter_mut().flat_map(|comparison| &mut comparison.sides);
        for program in sides.map(|side| &mut side.program).chain([&mut self.program]) {
            *program = program.replace("\r\n", "\n").replace('\r', "\n");
        }
        self.cores = self.cores.clamp(1, MOST_CORES);
        self.executors = self.executors.clamp(1, Cluster::MOST_EXECUTORS);
        let mut losses: Vec<Loss> = Vec::new();
        for loss in self.losses {
            let is_in_order = losses.last().is_none_or(|last| last.at <= loss.at);
            if losses.len() < MOST_LOSSES && loss.executor < self.executors && is_in_order && !losses.contains(&loss) {
                losses.push(loss);
            }
        }
        self.losses = losses;
        self.folded_from = self.folded_from.filter(|&from| from < self.step);
        self.files.remove("");
        self.left_out.truncate(MOST_FILES);
        self
    }
}
