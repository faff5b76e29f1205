//! `run`, `jobs`, `explain` and `draw`: one run of a program, and what is shown of it.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use std::rc::Rc;

use rddscope_run::{Host, Runner, run_and_tell};
use rddscope_scene::{Grain, Story};
use rddscope_trace::{Request, Stream};

use crate::disk::Disk;
use crate::draw::Drawing;
use crate::options::Options;
use crate::program_file::read_program;
use crate::terminal::{self, write};
use crate::{explain, report, watchdog};

#[derive(Clone, Copy)]
pub(crate) enum Aim<'a> {
    Output,
    Jobs,
    Explanation,
    Drawing(&'a Drawing),
}

pub(crate) fn run(aim: Aim, options: &Options) -> Result<ExitCode, String> {
    let (file, arguments) = options.command_line.split_first().ok_or("name the program's file")?;
    let request = Request {
        cluster: options.cluster.cluster()?,
        program: read_program(Path::new(file))?,
        language: options.language,
        name: file.clone(),
        arguments: arguments.to_vec(),
        cores: options.cores.into(),
        echo: options.echo.into(),
        seed: options.seed.unwrap_or_else(rand::random),
        ..Request::default()
    };
    let disk = Rc::new(Disk::new(&options.allow).map_err(|error| error.to_string())?);
    let shows_output = matches!(aim, Aim::Output);
    let figures_only = !matches!(aim, Aim::Explanation | Aim::Drawing(_));
    let program = request.program.clone();
    let console = move |stream, text: &str| {
        if shows_output || stream == Stream::Err {
            terminal::pass_on(stream, text);
        }
    };
    let trace = watchdog::watched(options.time_limit, disk.cleaner(), |watcher| {
        let console = Box::new(console);
        let watcher = Some(watcher);
        let host = Host { files: Some(disk.clone()), console: Some(console), figures_only, watcher };
        run_and_tell(Runner::for_request, request, host)
    });
    disk.remove_temporary_files();
    let report = report::report(&trace, options.locale);
    let has_failed = trace.failure.is_some();
    match aim {
        Aim::Drawing(drawing) => return drawing.finish(&program, trace, &report),
        Aim::Jobs => write(Stream::Out, &trace.job_summary()),
        Aim::Explanation => {
            write(Stream::Out, &explain::explanation(&Story::told_in(trace, Grain::default(), options.locale)));
        }
        Aim::Output => {}
    }
    let _ = std::io::stdout().flush();
    write(Stream::Err, &report);
    Ok(if has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
