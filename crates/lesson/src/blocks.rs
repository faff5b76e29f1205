//! The little of Markdown that lessons are made of.

use crate::{Error, Problem, Task};

pub(crate) enum Block<'a> {
    Title(&'a str),
    Paragraph(String),
    Quote(String),
    Fence { label: &'a str, content: String },
}

/// A line with its number.
pub(crate) type Line<'a> = (usize, &'a str);

/// Each with the number that errors and tasks give it.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // A line may also end with a CR alone.
    let lines = text.trim_start_matches('\u{feff}').lines();
    (1..).zip(lines.flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')))
}

/// Each block with the number of its first line.
pub(crate) fn blocks<'a>(
    mut lines: impl Iterator<Item = Line<'a>>,
    has_tasks: bool,
) -> Result<Vec<(usize, Block<'a>)>, Error> {
    let mut blocks = Vec::new();
    let mut follows_text = false;
    while let Some((number, line)) = lines.next() {
        let line = line.trim();
        let quoted = line.strip_prefix('>').map(str::trim_start);
        let words = quoted.unwrap_or(line);
        let is_subheading = line.starts_with("##");
        if line.starts_with("```") {
            blocks.push((number, fence((number, line), &mut lines, has_tasks)?));
        } else if let Some(title) = line.strip_prefix("# ") {
            blocks.push((number, Block::Title(title.trim_start())));
        } else if is_subheading {
            blocks.push((number, Block::Paragraph(format!("**{}**", line.trim_start_matches(['#', ' '])))));
        } else if !words.is_empty() {
            match (blocks.last_mut().filter(|_| follows_text && !starts_item(words)), quoted) {
                (Some((_, Block::Paragraph(text))), None) | (Some((_, Block::Quote(text))), _) => {
                    text.extend([" ", words]);
                }
                (_, None) => blocks.push((number, Block::Paragraph(words.into()))),
                (_, Some(_)) => blocks.push((number, Block::Quote(words.into()))),
            }
        }
        follows_text = !words.is_empty() && !is_subheading;
    }
    Ok(blocks)
}

/// It ends at a line of at least as many backticks as it began with, so a longer fence can hold a shorter one.
fn fence<'a>(
    (number, opening): Line<'a>,
    lines: &mut impl Iterator<Item = Line<'a>>,
    has_tasks: bool,
) -> Result<Block<'a>, Error> {
    let label = opening.trim_start_matches('`');
    let ticks = &opening[..opening.len() - label.len()];
    let mut content = String::new();
    for (_, line) in lines {
        match line.trim().strip_prefix(ticks).map(|rest| rest.trim_start_matches('`')) {
            Some("") => return Ok(Block::Fence { label: label.trim(), content }),
            // The next program begins, so this one's end was forgotten.
            Some(next) if crate::LANGUAGES.contains(&next) || (has_tasks && is_part_of_task(next)) => break,
            _ => content.extend([line, "\n"]),
        }
    }
    Err(Problem::UnendedFence.at(number, ticks))
}

/// A solution that became part of the block before it would be handed out with that.
fn is_part_of_task(label: &str) -> bool {
    let (kind, rest) = kind_and_rest(label);
    Task::has_fence(kind, rest)
}

/// A fence's first word, and what follows it.
pub(crate) fn kind_and_rest(label: &str) -> (&str, &str) {
    label.trim().split_once(' ').map_or((label.trim(), ""), |(kind, rest)| (kind, rest.trim_start()))
}

fn starts_item(line: &str) -> bool {
    let is_number = |word: &str| word.strip_suffix('.').is_some_and(|digits| digits.parse::<u8>().is_ok());
    line.split_once(' ').is_some_and(|(word, _)| word == "-" || word == "*" || is_number(word))
}
