//! One run of a stranger's program, in a process of its own.
//!
//! The child is given one request, and never the solution or the expected output. The program has that request's files
//! in memory and no others. What it prints goes into its trace, so only the child's own answer is on the pipe.

use std::io::{Read, Write, stdin};
use std::process::{ExitCode, Stdio};
use std::sync::mpsc::channel;
use std::time::Duration;

use rddscope_marking::Observation;
use rddscope_run::{Host, Runner};
use rddscope_trace::limits::{Limit, MEGABYTE};
use rddscope_trace::{Failure, Request};

use crate::json::print_line;
use crate::{supervisor, watchdog};

/// The child's watchdog has ended it long before, unless that is stuck too.
const SECONDS_TO_ANSWER: f64 = 15.0;
/// JSON takes up to six bytes for each of the megabyte that a trace keeps of the output.
const ANSWER_BYTES: u64 = 16 * MEGABYTE as u64;

/// An error is the machine's. Whatever the program does is in the observation.
pub(super) fn run_apart(request: &Request, seconds: f64) -> Result<Observation, String> {
    let cannot = |error| format!("cannot start a process for a program: {error}");
    let mut command = supervisor::bare_child().map_err(cannot)?;
    command.arg("observe").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().map_err(cannot)?;
    let (pipes, (sender, receiver)) = (child.stdin.take().zip(child.stdout.take()), channel());
    let answer = std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut answer = Vec::new();
            if let Some((mut input, output)) = pipes {
                let _ = input.write_all(&serde_json::to_vec(&(request, seconds)).unwrap_or_default());
                drop(input);
                let _ = output.take(ANSWER_BYTES).read_to_end(&mut answer);
            }
            let _ = sender.send(answer);
        });
        let patience = Duration::try_from_secs_f64(seconds + SECONDS_TO_ANSWER).unwrap_or(Duration::MAX);
        let answer = receiver.recv_timeout(patience);
        let _ = child.kill();
        answer
    });
    let status = child.wait().map_err(cannot)?;
    let Ok(answer) = answer else { return Ok(Observation::of_failure(Limit::Time(seconds).failure())) };
    let first = serde_json::Deserializer::from_slice(&answer).into_iter().next().and_then(Result::ok);
    Ok(first.unwrap_or_else(|| Observation::of_failure(supervisor::crash(status))))
}

/// The child's side.
pub(crate) fn observe() -> Result<ExitCode, String> {
    let (request, seconds): (Request, f64) =
        serde_json::from_reader(stdin().lock()).map_err(|_| "this command is for rddscope's own use")?;
    let last_words = |failure: Option<Failure>| failure.map(Observation::of_failure).iter().for_each(print_line);
    watchdog::watched_to(seconds, last_words, |watcher| {
        let host = Host { watcher: Some(watcher), ..Host::default() };
        print_line(&Observation::of(&Runner::for_request(&request).run(request, host)));
        // Freeing a large run takes time that nobody needs to wait for.
        std::process::exit(0)
    })
}
