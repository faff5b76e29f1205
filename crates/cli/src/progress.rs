//! The line at the bottom of a terminal that says how far a long run has come.

use std::io::{IsTerminal, Write, stderr};
use std::sync::{Mutex, PoisonError};

use rddscope_trace::{Progress, StageProgress};

const QUIET_SECONDS: f64 = 1.0;
const ERASE_LINE: &str = "\r\x1b[K";

static SCREEN: Mutex<Screen> = Mutex::new(Screen { shown: String::new(), is_inside_line: false });

struct Screen {
    shown: String,
    /// The program has printed the start of a line, which must not be erased.
    is_inside_line: bool,
}

/// Neither this nor [`erase`] waits for output, which a slow reader can hold up for ever.
pub(crate) fn show(progress: Progress, seconds: f64) {
    if seconds >= QUIET_SECONDS {
        show_line(line(progress, seconds));
    }
}

pub(crate) fn show_line(line: String) {
    if !stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return;
    }
    if let Some(mut screen) = SCREEN.try_lock().ok().filter(|screen| !screen.is_inside_line) {
        screen.replace(line);
    }
}

pub(crate) fn erase() {
    if let Ok(mut screen) = SCREEN.try_lock() {
        screen.replace(String::new());
    }
}

/// Takes the line away while `write` puts out `text`.
pub(crate) fn aside<T>(text: &str, write: impl FnOnce() -> T) -> T {
    let mut screen = SCREEN.lock().unwrap_or_else(PoisonError::into_inner);
    screen.replace(String::new());
    screen.is_inside_line = text.bytes().last().map_or(screen.is_inside_line, |last| last != b'\n');
    write()
}

fn line(Progress { jobs_done, stage, .. }: Progress, seconds: f64) -> String {
    let place = match stage {
        Some(StageProgress { id, task, tasks }) => format!("job {jobs_done}, stage {id}, task {task} of {tasks}"),
        None => format!("on the driver, jobs done: {jobs_done}"),
    };
    format!("[{} s] {place}", seconds.floor())
}

impl Screen {
    fn replace(&mut self, line: String) {
        if line != self.shown {
            let _ = write!(stderr(), "{ERASE_LINE}{line}");
            self.shown = line;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_names_the_task_or_the_driver() {
        let stage = Some(StageProgress { id: 5, task: 2, tasks: 8 });
        assert_eq!(line(Progress { jobs_done: 3, stage, place: None }, 12.9), "[12 s] job 3, stage 5, task 2 of 8");
        assert_eq!(line(Progress { jobs_done: 3, stage: None, place: None }, 1.0), "[1 s] on the driver, jobs done: 3");
    }
}
