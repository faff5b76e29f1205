//! `rddscope handout`: writes the students' copy of an exercise.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use rddscope_lesson::{Lesson, MOST_BYTES};
use rddscope_trace::{Language, Stream};
use rddscope_words::Locale;

use super::exercise::Exercise;
use super::{is_same_file, write_file};
use crate::{options, report, terminal};

#[derive(Args)]
#[command(after_help = "Exit status: 2 for wrong usage or a broken exercise.")]
pub(crate) struct HandoutOptions {
    /// A lesson file that sets a task, or the id of one of the course's exercises
    exercise: String,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// en or ko: the language in which a mistake in the exercise is explained
    #[arg(long, value_name = "TAG", default_value = "en", value_parser = options::locale)]
    locale: Locale,
}

pub(crate) fn handout(options: &HandoutOptions) -> Result<ExitCode, String> {
    let (name, output) = (&options.exercise, options.output.display());
    if is_same_file(Path::new(name), &options.output) {
        return Err(format!("the handout would replace {name}: give it a file of its own"));
    }
    let exercise = Exercise::open(name, None, options.locale)?;
    let keys: Vec<_> = exercise.keys.iter().map(|(_, key)| key.clone()).collect();
    let text = rddscope_marking::handout(&exercise.source, &exercise.lesson, &keys);
    if text.len() > MOST_BYTES {
        let most = MOST_BYTES / 1000;
        return Err(format!("with the expected output, the handout has over {most} kB: let the solution print less"));
    }
    let present = std::fs::read(&options.output).map(|content| Lesson::read(&rddscope_run::decode(&content).text));
    if present.is_ok_and(|lesson| lesson.is_ok_and(|lesson| lesson.task.is_some_and(|task| task.has_secrets()))) {
        return Err(format!("{output} holds a solution, which would be lost: give the handout a file of its own"));
    }
    write_file(&options.output, &text)?;
    for weakness in weaknesses(&exercise)? {
        terminal::write(Stream::Err, &report::note(&weakness));
    }
    Ok(ExitCode::SUCCESS)
}

/// What would let a student pass without doing the work.
fn weaknesses(exercise: &Exercise) -> Result<Vec<String>, String> {
    let Some(task) = &exercise.lesson.task else { return Ok(Vec::new()) };
    let starts = exercise.lesson.programs().map(|(language, program)| ("The starting program", language, program));
    let wrong = task.wrong.iter().map(|(language, program)| ("A wrong answer", *language, program.as_str()));
    let mut found = Vec::new();
    for (what, language, program) in starts.chain(wrong) {
        let language = Language::named(language).unwrap_or_default();
        if exercise.check(program, language)?.0.has_passed() {
            found.push(format!("{what} in {language} passes. Add a budget or a set of data that it fails on."));
        }
    }
    if !task.solutions.is_empty() && task.sets.iter().all(|set| !set.is_secret) {
        found.push(
            "Students can read every expected output. A secret set of data would catch one who copies them.".into(),
        );
    }
    Ok(found)
}
