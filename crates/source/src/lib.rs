//! Turns text as people paste and save it into the program that they meant.
//!
//! Every line keeps its number, so that an error still points at the user's own text.

mod decode;
mod lines;
mod notebook;
mod scanner;
mod wrappers;

pub use decode::{Decoded, decode};
pub use notebook::code_cells;
pub use scanner::too_deep_line;

use lines::Lines;

#[derive(Debug, PartialEq, Eq)]
pub struct Cleaned {
    pub text: String,
    /// One sentence for each kind of change.
    pub notices: Vec<String>,
    removed_from_line: Vec<usize>,
}

type Repair = fn(&mut Lines) -> bool;

const REPAIRS: [(Repair, &str); 6] = [
    (scanner::plain_spaces, "Replaced no-break and invisible spaces with plain ones."),
    (wrappers::keep_fenced_code, "Ran only the code between the Markdown fences."),
    (wrappers::strip_prompts, "Removed the shell's prompts, and left out the output lines between them."),
    (scanner::straighten_quotes, "Replaced curly quotes and dashes with plain ones."),
    (scanner::drop_notebook_commands, "Left out the notebook commands, such as %magic and !pip."),
    (wrappers::dedent, "Removed the indentation that the whole program had."),
];

/// Repairs stop as soon as the text `parses`, so a valid program is never changed.
pub fn clean(text: &str, parses: impl Fn(&str) -> bool) -> Cleaned {
    let mut lines = Lines::new(text);
    let mut notices = Vec::new();
    let mut is_valid = parses(&lines.text());
    for (repair, notice) in REPAIRS {
        if !is_valid && repair(&mut lines) {
            notices.push(notice.into());
            is_valid = parses(&lines.text());
        }
    }
    Cleaned { text: lines.text(), notices, removed_from_line: lines.0.iter().map(|line| line.removed).collect() }
}

impl Cleaned {
    /// Where a column of the cleaned text is in the user's own. Lines count from 1.
    pub fn original_column(&self, line: usize, column: usize) -> usize {
        column + self.removed_from_line.get(line.wrapping_sub(1)).unwrap_or(&0)
    }
}
