//! Takes away what a blog or a shell put around the code.

use crate::lines::{Line, Lines};

pub(crate) fn keep_fenced_code(lines: &mut Lines) -> bool {
    let fences: Vec<_> = lines.0.iter().filter_map(fence_language).collect();
    if fences.is_empty() {
        return false;
    }
    let is_python = |language: &str| language.starts_with("py") || language.starts_with("ipython");
    // Where the code is marked as Python, an unmarked block is its output.
    let has_marked_code = fences.iter().any(|language| is_python(language));
    let first_fence = lines.0.iter().position(|line| fence_language(line).is_some()).unwrap_or(0);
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

fn fence_language(line: &Line) -> Option<String> {
    let text = line.text.trim();
    let rest = text.strip_prefix("```").or_else(|| text.strip_prefix("~~~"))?;
    Some(rest.trim_matches(['`', '~', ' ', '{', '}']).to_lowercase())
}

pub(crate) fn strip_prompts(lines: &mut Lines) -> bool {
    let Some(first) = lines.0.iter().position(|line| prompt_length(&line.text).is_some()) else { return false };
    let mut is_in_statement = false;
    for (number, line) in lines.0.iter_mut().enumerate() {
        let continuation = continuation_length(&line.text).filter(|_| is_in_statement);
        let prompt = prompt_length(&line.text).or(continuation);
        is_in_statement = prompt.is_some();
        match prompt {
            Some(length) => line.cut_front(length),
            None if number < first && is_import(&line.text) => {}
            None => line.text.clear(),
        }
    }
    true
}

/// People put these above a transcript, where otherwise the shell's banner stands.
fn is_import(text: &str) -> bool {
    text.starts_with("import ") || (text.starts_with("from ") && text.contains(" import "))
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
    let narrowest = code.map(Line::indentation).min_by_key(|indentation| indentation.len());
    // A selection often starts at the first word, so that the first line alone has lost its indentation.
    let opens_block = first.text.trim_end().ends_with([':', '\\', '(', '[', '{', ',']);
    let margin = match (first.indentation(), narrowest) {
        ("", Some(rest)) if !opens_block => rest,
        (own, _) => own,
    };
    let margin = margin.to_owned();
    for line in lines.0.iter_mut().filter(|line| line.text.starts_with(&margin)) {
        line.cut_front(margin.len());
    }
    !margin.is_empty()
}
