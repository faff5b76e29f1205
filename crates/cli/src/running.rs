//! `run`, `jobs`, `explain` and `draw`: one run of a program, and what is shown of it.

use std::io::Write;
use std::process::ExitCode;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use clap::Args;
use rddscope_run::{Console, Files, Host, Runner, run_and_tell};
use rddscope_scene::Story;
use rddscope_trace::{Failure, Request, Stream, Trace};

use crate::disk::Disk;
use crate::draw::Drawing;
use crate::input::Input;
use crate::json::{Document, Printed};
use crate::link_files::LinkFiles;
use crate::options::Options;
use crate::terminal::{self, write};
use crate::{explain, report, watchdog};

#[derive(Args)]
pub(crate) struct Telling {
    /// Print one JSON document with the output, the jobs and their stages, the hints and the error
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Clone, Copy)]
pub(crate) enum Aim<'a> {
    Output,
    Jobs,
    Explanation,
    Drawing(&'a Drawing),
}

pub(crate) fn tell(aim: Aim, telling: &Telling) -> Result<ExitCode, String> {
    if telling.json { run_for_json(aim, &telling.options) } else { run(aim, &telling.options) }
}

pub(crate) fn run(aim: Aim, options: &Options) -> Result<ExitCode, String> {
    let mut input = Input::read(options)?;
    input.notes.iter().for_each(|note| write(Stream::Err, &report::note(note)));
    // The program never ran the job of a preview, so only a picture has it.
    input.request.preview &= matches!(aim, Aim::Drawing(_));
    let shows_output = matches!(aim, Aim::Output);
    let console: Console = Box::new(move |stream, text: &str| {
        if shows_output || stream == Stream::Err {
            terminal::pass_on(stream, text);
        }
    });
    // Without a console, the trace keeps the output, each piece with the task that printed it.
    let console = (!matches!(aim, Aim::Drawing(drawing) if drawing.is_html())).then_some(console);
    let detail = if matches!(aim, Aim::Output | Aim::Jobs) { Detail::Figures } else { Detail::Story };
    let trace = trace_of(&input, options, detail, console, watchdog::report_ending)?;
    terminal::pass_on(Stream::Err, &trace.printed(Stream::Err));
    let (report, status) = (report::report(&trace, options.locale), status(&trace));
    match aim {
        Aim::Drawing(drawing) => return drawing.finish(&input, trace, &report),
        Aim::Jobs => write(Stream::Out, &trace.job_summary()),
        Aim::Explanation => {
            write(Stream::Out, &explain::explanation(&Story::told_in(trace, input.grain, options.locale)));
        }
        Aim::Output => {}
    }
    let _ = std::io::stdout().flush();
    write(Stream::Err, &report);
    Ok(status)
}

fn run_for_json(aim: Aim, options: &Options) -> Result<ExitCode, String> {
    let mut input = Input::read(options)?;
    input.request.preview = false;
    let (has_steps, locale) = (matches!(aim, Aim::Explanation), options.locale);
    let printed = Arc::new(Mutex::new(Printed::default()));
    let take_printed = || std::mem::take(&mut *printed.lock().unwrap_or_else(PoisonError::into_inner));
    let kept = Arc::clone(&printed);
    let console =
        Box::new(move |stream, text: &str| kept.lock().unwrap_or_else(PoisonError::into_inner).add(stream, text));
    let notes = &input.notes;
    let last_words = |failure| Document::cut_off(failure, take_printed(), notes, has_steps, locale).print();
    let trace =
        trace_of(&input, options, if has_steps { Detail::Story } else { Detail::Hints }, Some(console), last_words)?;
    let (document, status) = (Document::of(&trace, take_printed(), notes, locale), status(&trace));
    if has_steps { document.with_steps(&Story::told_in(trace, input.grain, locale)) } else { document }.print();
    Ok(status)
}

/// Each takes longer than the one before.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    Figures,
    /// These need a sample of the records.
    Hints,
    /// The run is repeated if better examples can be had.
    Story,
}

fn trace_of(
    input: &Input,
    options: &Options,
    detail: Detail,
    console: Option<Console>,
    last_words: impl Fn(Failure) + Send,
) -> Result<Trace, String> {
    let mut request: Request = input.request.clone();
    let disk = Disk::new(&options.allow).map_err(|error| error.to_string())?;
    let disk = Rc::new(if input.is_link { disk.without_working_folder() } else { disk });
    let files: Option<Rc<dyn Files>> = match (input.is_link, options.allow.is_empty()) {
        (false, _) => Some(disk.clone()),
        (true, true) => None,
        (true, false) => {
            let files = LinkFiles::new(std::mem::take(&mut request.files), disk.clone());
            Some(Rc::new(files.map_err(|error| format!("cannot lay out the link's files: {error}"))?))
        }
    };
    let clean_up = disk.cleaner();
    let end = move |failure: Option<Failure>| {
        clean_up();
        failure.into_iter().for_each(&last_words);
    };
    let trace = watchdog::watched_to(options.time_limit, end, |watcher| {
        let figures_only = detail == Detail::Figures;
        let host = Host { files, console, figures_only, watcher: Some(watcher) };
        match detail {
            Detail::Story => run_and_tell(Runner::for_request, request, host),
            Detail::Figures | Detail::Hints => Runner::for_request(&request).run(request, host),
        }
    });
    disk.remove_temporary_files();
    Ok(trace)
}

fn status(trace: &Trace) -> ExitCode {
    if trace.failures().next().is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
