//! Takes away what a blog or a shell put around the code.

use crate::lines::{Line, Lines};
use crate::scanner::{Scanner, starts_in_string};

pub(crate) fn keep_fenced_code(lines: &mut Lines) -> bool {
    let Some(first_fence) = first_outside_strings(lines, |line| fence_language(line).is_some()) else { return false };
    let fences: Vec<_> = lines.0.iter().filter_map(fence_language).collect();
    let is_python = |language: &str| language.starts_with("py") || language.starts_with("ipython");
    // Where the code is marked as Python, an unmarked block is its output.
    let has_marked_code = fences.iter().any(|language| is_python(language));
    let only_closes = fences == [""] && !lines.0[first_fence + 1..].iter().any(Line::is_code);
    let mut open_block = only_closes.then_some(true);
    for line in &mut lines.0 {
        let fence = fence_language(line);
        if fence.is_some() || open_block != Some(true) {
            line.text.clear();
        }
        if let Some(language) = fence {
            let is_code = is_python(&language) || (language.is_empty() && !has_marked_code);
            open_block = open_block.is_none().then_some(is_code);
        }
    }
    true
}

fn first_outside_strings(lines: &Lines, matches: impl Fn(&Line) -> bool) -> Option<usize> {
    lines.0.iter().zip(starts_in_string(lines)).position(|(line, is_in_string)| !is_in_string && matches(line))
}

fn fence_language(line: &Line) -> Option<String> {
    let text = line.text.trim();
    let rest = text.strip_prefix("```").or_else(|| text.strip_prefix("~~~"))?;
    Some(rest.trim_matches(['`', '~', ' ', '{', '}']).to_lowercase())
}

pub(crate) fn strip_prompts(lines: &mut Lines) -> bool {
    let Some(first) = first_outside_strings(lines, |line| prompt_length(&line.text).is_some()) else { return false };
    let (before, transcript) = lines.0.split_at_mut(first);
    // Above the first prompt stands either the shell's banner or the start of the program.
    let start = before.iter().position(|line| is_statement(&line.text)).unwrap_or(first);
    before[..start].iter_mut().for_each(|line| line.text.clear());

    let (mut scanner, mut reading) = (Scanner::default(), Reading::Output);
    for line in transcript {
        let is_indented = !line.indentation().is_empty();
        if let Some(length) = prompt_length(&line.text) {
            let opens_cell = line.text.trim_end().ends_with("]:") && length >= line.text.trim_end().len();
            (scanner, reading) = (Scanner::default(), if opens_cell { Reading::Cell } else { Reading::Statement });
            line.cut_front(length);
        } else if let Some(length) = continuation_length(&line.text).filter(|_| reading != Reading::Output) {
            reading = Reading::Statement;
            line.cut_front(length);
        } else {
            let goes_on = match reading {
                Reading::Cell => !line.text.trim_start().starts_with("Out["),
                Reading::Block => is_indented,
                Reading::Statement => !scanner.is_between_statements(),
                Reading::Output => false,
            };
            if !goes_on {
                reading = Reading::Output;
                line.text.clear();
            }
        }
        scanner.pass_over(&line.text);
        if reading == Reading::Statement && line.text.trim_end().ends_with(':') {
            reading = Reading::Block;
        }
    }
    true
}

/// What a line without a prompt belongs to. Blogs often drop the dots before a statement's further lines.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    Statement,
    Block,
    /// Jupyter puts the prompt above the code.
    Cell,
    Output,
}

fn is_statement(text: &str) -> bool {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let text = text.trim_start();
    ["import ", "def ", "class "].iter().any(|start| text.starts_with(start))
        || (text.starts_with("from ") && text.contains(" import "))
        || text.split_once(" = ").is_some_and(|(name, _)| is_name(name))
}

fn prompt_length(text: &str) -> Option<usize> {
    let trimmed = text.trim_start();
    let numbered = || {
        let (number, rest) = trimmed.strip_prefix("In [")?.split_once("]:")?;
        number.chars().all(|c| c.is_ascii_digit() || c == ' ').then_some(rest)
    };
    Some(length_before(text, trimmed.strip_prefix(">>>").or_else(numbered)?))
}

fn continuation_length(text: &str) -> Option<usize> {
    let rest = ["...:", "...", "…"].iter().find_map(|dots| text.trim_start().strip_prefix(dots))?;
    (rest.is_empty() || rest.starts_with([' ', '\t'])).then(|| length_before(text, rest))
}

/// The prompt, and the one space after it.
fn length_before(text: &str, rest: &str) -> usize {
    text.len() - rest.strip_prefix(' ').unwrap_or(rest).len()
}

pub(crate) fn dedent(lines: &mut Lines) -> bool {
    let mut code = lines.0.iter().filter(|line| line.is_code());
    let Some(first) = code.next() else { return false };
    let second = code.clone().next().map(Line::indentation);
    let narrowest = code.map(Line::indentation).min_by_key(|indentation| indentation.len());
    // A selection often starts at the first word, so that the first line alone has lost its indentation.
    let opens_block = first.text.trim_end().ends_with([':', '\\', '(', '[', '{', ',']);
    let margin = match (first.indentation(), narrowest) {
        ("", Some(rest)) if !opens_block || second != narrowest => rest,
        (own, _) => own,
    };
    let margin = margin.to_owned();
    for line in lines.0.iter_mut().filter(|line| line.text.starts_with(&margin)) {
        line.cut_front(margin.len());
    }
    !margin.is_empty()
}
