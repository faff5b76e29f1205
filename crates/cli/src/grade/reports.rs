//! The marks as a table, as CSV, as JSON, and for Gradescope. Names and reasons hold text that students chose.

use std::fmt::Write;

use rddscope_marking::{Condition, Outcome, Subject};
use serde::Serialize;
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use super::exercise::Exercise;
use super::marks::{FIGURES, Mark, Standing};

/// Of the JSON. It changes only if a field goes, or changes its meaning.
const VERSION: u32 = 1;
/// A longer name pushes only its own row aside.
const WIDEST_NAMES: usize = 48;
/// A spreadsheet computes a cell that starts with one of these. Some also take the wide forms.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

pub(super) fn table(exercise: &Exercise, marks: &[Mark]) -> String {
    let row = |mark: &Mark| {
        let score = format!("{}/{}", mark.score, exercise.points());
        [on_one_line(&mark.name), mark.standing().name().into(), score, on_one_line(&mark.reason(exercise.locale))]
    };
    let head = ["Submission", "Result", "Score", "Reason"].map(String::from);
    let rows: Vec<_> = std::iter::once(head).chain(marks.iter().map(row)).collect();
    let widths = |column: usize| rows.iter().map(move |row| row[column].width()).filter(|&width| width <= WIDEST_NAMES);
    let [names, results, scores] = [0, 1, 2].map(|column| widths(column).max().unwrap_or(0));
    let mut text = String::new();
    for [name, result, score, reason] in &rows {
        let gap = " ".repeat(names.saturating_sub(name.width()));
        text.extend([format!("{name}{gap}  {result:results$}  {score:>scores$}  {reason}").trim_end(), "\n"]);
    }
    let passed = marks.iter().filter(|mark| mark.standing() == Standing::Passed).count();
    let _ = writeln!(text, "\n{passed} of {} passed.", marks.len());
    text
}

/// Excel needs the byte order mark to read it as UTF-8.
pub(super) fn csv(exercise: &Exercise, marks: &[Mark]) -> String {
    let figures = FIGURES.map(rddscope_marking::Measure::name).join(",");
    let mut text = format!("\u{feff}submission,result,score,points,language,{figures},file,reason\r\n");
    for mark in marks {
        let checked = mark.checked.as_ref().ok();
        let figures = checked.map_or([None; FIGURES.len()], |checked| checked.figures);
        let cells = [
            text_cell(&mark.name),
            mark.standing().name().into(),
            mark.score.to_string(),
            exercise.points().to_string(),
            checked.map(|checked| checked.language.name().to_lowercase()).unwrap_or_default(),
            figures.map(|count| count.map(|count| count.to_string()).unwrap_or_default()).join(","),
            text_cell(&mark.file),
            text_cell(&mark.reason(exercise.locale)),
        ];
        text.extend([&cells.join(","), "\r\n"]);
    }
    text
}

pub(super) fn json(exercise: &Exercise, marks: &[Mark]) -> String {
    #[derive(Serialize)]
    struct Document<'a> {
        version: u32,
        exercise: &'a str,
        points: usize,
        submissions: Vec<Value>,
    }
    let condition = |condition: &Condition| {
        json!({
            "kind": match condition.subject {
                Subject::Output => "output",
                Subject::Spark => "spark",
                Subject::Budget(measure) => measure.name(),
            },
            "outcome": match condition.outcome {
                Outcome::Held => "held",
                Outcome::Broken => "broken",
                Outcome::Skipped => "skipped",
                Outcome::Remark => "remark",
            },
            "data": condition.set_name,
            "secret": condition.is_secret,
            "line": condition.spot.and_then(|spot| spot.span).map(|span| span.line),
            "message": condition.sentence(exercise.locale),
        })
    };
    let submission = |mark: &Mark| {
        let checked = mark.checked.as_ref().ok();
        let figures = checked.map(|checked| {
            let named =
                FIGURES.iter().zip(checked.figures).map(|(measure, count)| (measure.name().into(), count.into()));
            named.collect::<Map<_, _>>()
        });
        json!({
            "name": mark.name,
            "file": Some(&mark.file).filter(|file| !file.is_empty()),
            "result": mark.standing().name(),
            "score": mark.score,
            "reason": Some(mark.reason(exercise.locale)).filter(|reason| !reason.is_empty()),
            "language": checked.map(|checked| checked.language),
            "figures": figures,
            "conditions": mark.conditions().iter().map(condition).collect::<Vec<_>>(),
        })
    };
    let submissions = marks.iter().map(submission).collect();
    crate::json::text_of(&Document {
        version: VERSION,
        exercise: &exercise.name,
        points: exercise.points(),
        submissions,
    })
}

/// For one student, who reads all of it. The table on standard output is for the teacher alone.
pub(super) fn gradescope(exercise: &Exercise, marks: &[Mark]) -> String {
    let test = |condition: &Condition| {
        json!({
            "name": condition.title(exercise.locale),
            "status": if matches!(condition.outcome, Outcome::Held | Outcome::Remark) { "passed" } else { "failed" },
            "output": condition.sentence_for_student(exercise.locale),
        })
    };
    let results = |mark: &Mark| {
        json!({
            "score": mark.score,
            "output": mark.checked.as_ref().err().map_or("", String::as_str),
            "output_format": "text",
            "test_output_format": "text",
            "stdout_visibility": "hidden",
            "tests": mark.conditions().iter().map(test).collect::<Vec<_>>(),
        })
    };
    crate::json::text_of(&marks.first().map(results))
}

/// Nothing in it can start a row, steer the terminal or turn the direction of the text around.
fn on_one_line(text: &str) -> String {
    let steers =
        |letter: char| letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|letter| if steers(letter) { letter.escape_default().to_string() } else { letter.into() })
        .collect()
}

/// Where the list separator is a semicolon, a spreadsheet also starts a cell after each of those.
fn text_cell(text: &str) -> String {
    let as_text = |part: &str| {
        let is_formula =
            part.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS) || part.starts_with(['\t', '\r']);
        format!("{}{}", if is_formula { "'" } else { "" }, on_one_line(part))
    };
    format!("\"{}\"", text.split(';').map(as_text).collect::<Vec<_>>().join(";").replace('"', "\"\""))
}
