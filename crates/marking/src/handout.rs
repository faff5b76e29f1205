//! The copy of an exercise that students get. It has the solution's results in place of the solution.

use std::fmt::Write;

use rddscope_lesson::{Lesson, lines};

use crate::{Key, output};

/// `lesson` is what `source` reads as, and there is a key for each of [`Key::languages`].
pub fn handout(source: &str, lesson: &Lesson, keys: &[Key]) -> String {
    let is_withheld = |line| lesson.task.iter().flat_map(|task| &task.withheld).any(|block| block.contains(&line));
    let mut text = String::new();
    for (number, line) in lines(source) {
        let is_gap_after_block = line.trim().is_empty() && is_withheld(number - 1);
        if is_withheld(number) && !text.ends_with("\n\n") {
            text.push('\n');
        } else if !is_withheld(number) && !is_gap_after_block {
            text.extend([line, "\n"]);
        }
    }
    text.truncate(text.trim_end().len());
    text.push('\n');
    for key in keys {
        for (position, expected) in key.expected.iter().enumerate() {
            let mut label = key.language.name().to_ascii_lowercase();
            match key.set(position) {
                Some(set) if set.is_secret => continue,
                Some(set) => label.extend([" ", &set.name]),
                None => {}
            }
            add_block(&mut text, "output", &label, &output::lines(&expected.output).join("\n"));
            let figures = expected.figures.iter().map(|(measure, count)| format!("{}: {count}", measure.name()));
            if !expected.figures.is_empty() {
                add_block(&mut text, "figures", &label, &figures.collect::<Vec<_>>().join("\n"));
            }
        }
    }
    text
}

/// Its fence is longer than any that the content could be taken for.
fn add_block(text: &mut String, kind: &str, label: &str, content: &str) {
    let ticks = |line: &str| line.trim_start().chars().take_while(|&letter| letter == '`').count();
    let fence = "`".repeat(content.lines().map(ticks).max().unwrap_or(0).max(2) + 1);
    let _ = write!(text, "\n{fence}{kind} {label}\n{content}\n{fence}\n");
}
