//! `rddscope grade`: marks many answers to one exercise.

mod exercise;
mod finding;
mod handout;
mod isolation;
mod magic_cells;
mod marks;
mod reports;
mod submission;

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{OnceLock, mpsc};

use clap::Args;
use rddscope_run::STACK_BYTES;
use rddscope_trace::Stream;
use rddscope_words::Locale;

use self::exercise::Exercise;
use self::finding::Search;
pub(crate) use self::handout::{HandoutOptions, handout};
pub(crate) use self::isolation::observe;
use self::marks::Mark;
use self::submission::Submission;
use crate::{options, progress, terminal, watchdog};

#[derive(Args)]
#[command(after_help = "Exit status: 0 whatever the marks are, 2 for wrong usage or a broken exercise.")]
pub(crate) struct GradeOptions {
    /// A lesson file that sets a task, or the id of one of the course's exercises
    exercise: String,
    /// Programs, notebooks, share links, text files of links, and folders of those or of a folder for each student
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    /// Also write the marks to this file, whose name ends in .csv or .json. Can be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Also write Gradescope's results.json to this file. All that is submitted is then one student's
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Print the marks as JSON in place of the table
    #[arg(long)]
    json: bool,
    /// End each run after this long. Unless given, that is 3 seconds, or 10 times what the solution takes
    #[arg(long, value_name = "SECONDS", value_parser = watchdog::seconds)]
    time_limit: Option<f64>,
    /// en or ko: the language of the reasons
    #[arg(long, value_name = "TAG", default_value = "en", value_parser = options::locale)]
    locale: Locale,
}

type Writer = fn(&Exercise, &[Mark]) -> String;

pub(crate) fn grade(options: &GradeOptions) -> Result<ExitCode, String> {
    let outputs = outputs(options)?;
    let exercise = Exercise::open(&options.exercise, options.time_limit, options.locale)?;
    let search = Search::new(&exercise, outputs.iter().map(|(path, _)| *path));
    let submissions = match (&options.gradescope, &options.submissions[..]) {
        (None, all) => search.class(all)?,
        (Some(_), [one]) => vec![search.student(one)?],
        (Some(_), _) => return Err("Gradescope's results are for one student: give one file, folder or link".into()),
    };
    let marks = mark_all(&exercise, &submissions)?;
    // The files come first, since a reader of the table that has had enough ends the command.
    let write = |&(path, writer): &(&Path, Writer)| write_file(path, &writer(&exercise, &marks));
    let written: Vec<_> = outputs.iter().map(write).collect();
    terminal::write(Stream::Out, &if options.json { reports::json } else { reports::table }(&exercise, &marks));
    written.into_iter().collect::<Result<(), _>>().map(|()| ExitCode::SUCCESS)
}

/// They are checked before the marking, which takes a while.
fn outputs(options: &GradeOptions) -> Result<Vec<(&Path, Writer)>, String> {
    let mut outputs = Vec::<(&Path, Writer)>::new();
    for path in &options.output {
        outputs.push(match extension(path).as_str() {
            "csv" => (path, reports::csv),
            "json" => (path, reports::json),
            _ => return Err(format!("cannot tell the format of {}: end its name in .csv or .json", path.display())),
        });
    }
    outputs.extend(options.gradescope.as_deref().map(|path| (path, reports::gradescope as Writer)));
    for (path, _) in &outputs {
        let mut inputs = options.submissions.iter().map(PathBuf::as_path).chain([Path::new(&options.exercise)]);
        let is_marks_or_new = ["csv", "json"].contains(&extension(path).as_str()) || !path.exists();
        if !is_marks_or_new || inputs.any(|input| is_same_file(input, path)) {
            return Err(format!("the marks would replace {}: give them a file of their own", path.display()));
        }
        if path.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            return Err(format!("cannot write {}: make its folder first", path.display()));
        }
    }
    Ok(outputs)
}

/// Each core takes the next submission when it is free. The marks are in the order of the submissions.
fn mark_all(exercise: &Exercise, submissions: &[Submission]) -> Result<Vec<Mark>, String> {
    let marks: Vec<_> = submissions.iter().map(|_| OnceLock::new()).collect();
    let (next, (done, finished)) = (AtomicUsize::new(0), mpsc::channel());
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, NonZero::get).min(submissions.len()) {
            let (marks, next, done) = (&marks, &next, done.clone());
            let _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for position in positions.take_while(|&position| position < submissions.len()) {
                    marks[position].get_or_init(|| Mark::of(&submissions[position], exercise));
                    let _ = done.send(());
                }
            });
        }
        drop(done);
        for (count, ()) in (1..).zip(finished) {
            progress::show_line(format!("marked {count} of {}", submissions.len()));
        }
    });
    progress::erase();
    marks.into_iter().map(|mark| mark.into_inner().unwrap_or_else(|| Err("cannot start a thread".into()))).collect()
}

fn write_file(path: &Path, content: &str) -> Result<(), String> {
    std::fs::write(path, content).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// In lower case.
fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
