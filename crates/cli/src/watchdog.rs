//! A thread beside the run that measures it and shows its progress. The engine ends a run that is past a limit. If it
//! cannot, since the program is stuck in one long operation, the watchdog ends the process.

use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rddscope_run::{Gauge, Glimpse, News, Watcher};
use rddscope_trace::limits::{Allowance, Limit};
use rddscope_trace::{Failure, Language, Progress};

use crate::{progress, report, supervisor, terminal};

const INTERVAL: Duration = Duration::from_millis(20);
/// How long the engine has to notice a limit, and then to end the run and free its memory.
const SECONDS_TO_NOTICE: f64 = 1.0;
const SECONDS_TO_END: f64 = 5.0;

/// Calls `run` with the watcher for its `Host`. `clean_up` is called only if the watchdog ends the process.
pub(crate) fn watched<T>(seconds: f64, clean_up: impl Fn() + Send, run: impl FnOnce(Rc<dyn Watcher>) -> T) -> T {
    let end = move |failure: Option<Failure>| {
        failure.into_iter().for_each(report_ending);
        clean_up();
    };
    watched_to(seconds, end, run)
}

/// `end` is called only if the watchdog ends the process, with the reason if anyone is left to hear it.
pub(crate) fn watched_to<T>(
    seconds: f64,
    end: impl Fn(Option<Failure>) + Send,
    run: impl FnOnce(Rc<dyn Watcher>) -> T,
) -> T {
    let allowance = Allowance { seconds, ..Allowance::COMMAND };
    let (memory_bytes, heard) = Default::default();
    let watchdog = Watchdog(Arc::new(Readings { allowance, start: Instant::now(), memory_bytes, heard }));
    let (watcher, (running, ended)) = (Rc::new(watchdog.clone()), channel::<()>());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut past_since = None;
            while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let ending = watchdog.patrol(&mut past_since);
                if ending.is_some() || supervisor::is_gone() {
                    progress::erase();
                    end(ending);
                    std::process::exit(1);
                }
            }
            progress::erase();
        });
        let _running = running;
        run(watcher)
    })
}

#[expect(clippy::needless_pass_by_value, reason = "it stands where others keep the failure")]
pub(crate) fn report_ending(failure: Failure) {
    let ending = report::failure(&failure, Language::default(), rddscope_words::Locale::English);
    eprint!("{}", terminal::without_control_codes(&ending));
}

pub(crate) fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds > 0.0 && seconds.is_finite());
    seconds.ok_or("give a number of seconds above 0")
}

#[derive(Clone)]
struct Watchdog(Arc<Readings>);

struct Readings {
    allowance: Allowance,
    start: Instant,
    memory_bytes: AtomicUsize,
    heard: Mutex<Heard>,
}

#[derive(Default)]
struct Heard {
    progress: Progress,
    refusal: Option<Failure>,
}

impl Gauge for Watchdog {
    fn allowance(&self) -> Allowance {
        self.0.allowance
    }

    fn seconds(&self) -> f64 {
        self.0.start.elapsed().as_secs_f64()
    }

    fn memory_bytes(&self) -> usize {
        self.0.memory_bytes.load(Ordering::Relaxed)
    }
}

impl Watcher for Watchdog {
    fn hear(&self, news: News, run: Glimpse) {
        let mut heard = self.heard();
        heard.progress = run.progress();
        if news == News::Refused {
            heard.refusal = Some(run.failure());
        }
    }
}

impl Watchdog {
    /// Returns why the process must end, if it must.
    fn patrol(&self, past_since: &mut Option<f64>) -> Option<Failure> {
        let in_use = memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem);
        self.0.memory_bytes.fetch_max(in_use, Ordering::Relaxed);
        let (Allowance { seconds, memory_bytes, .. }, now) = (self.0.allowance, self.seconds());
        let (progress, refusal) = {
            let heard = self.heard();
            (heard.progress, heard.refusal.clone())
        };
        progress::show(progress, now);

        let patience = if refusal.is_some() { SECONDS_TO_END } else { SECONDS_TO_NOTICE };
        let past = (now > seconds).then_some(Limit::Time(seconds));
        let past = past.or((self.memory_bytes() > memory_bytes).then_some(Limit::Memory(memory_bytes)));
        let failure = refusal.or(past.map(Limit::failure))?;
        let is_overdue = now - *past_since.get_or_insert(now) > patience;
        (is_overdue || in_use > memory_bytes + memory_bytes / 4).then_some(failure)
    }

    fn heard(&self) -> MutexGuard<'_, Heard> {
        self.0.heard.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
