//! The page's end of the worker. Only the newest request matters, and a run that is in its way is ended.
//!
//! Each language has its own worker, which is fetched only when a program needs it.

mod mark;
mod so_far;

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::{Interval, Timeout};
use rddscope_trace::limits::{Allowance, Limit, MEGABYTE};
use rddscope_trace::{Failure, Language, Request, Trace};
use rddscope_words::{Locale, say};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::js_sys::Date;
use web_sys::{ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use self::mark::Mark;
use self::so_far::SoFar;
use crate::state::{Ongoing, Status};

/// Waiting this long for an outdated run to end is cheaper than starting a new worker.
const PATIENCE_MILLISECONDS: u32 = 600;
/// A repeat is known to take as long as a whole run, and nobody asked for it.
const PATIENCE_WITH_REPEAT_MILLISECONDS: u32 = 80;
/// Past the time limit, a worker has this long to end the run itself. Else it is stuck in one long operation.
const SECONDS_TO_ANSWER: f64 = 2.0;

/// What is heard of the newest request. The last report is a status that is neither `Loading` nor `Running`.
pub(crate) enum Report {
    Status(Status),
    Ongoing(Ongoing),
    Ran(Box<Trace>),
}

pub(crate) struct Runner {
    this: Weak<Self>,
    report: Callback<Report>,
    /// What a crash is told in. A run may outlast the locale that it started in.
    locale: Cell<Locale>,
    language: Cell<Language>,
    connection: RefCell<Option<Connection>>,
    waiting: RefCell<Option<Request>>,
    /// The program that was running when the tab died.
    suspect: Cell<Option<String>>,
}

struct Connection {
    worker: Worker,
    activity: Activity,
    impatience: Option<Timeout>,
    _listeners: [EventListener; 2],
}

enum Activity {
    Loading,
    Ready,
    Running(Box<Running>),
    /// It is starting the next interpreter.
    Preparing,
}

struct Running {
    so_far: SoFar,
    patience: u32,
    started_at: f64,
    mark: Option<Mark>,
    _each_second: Interval,
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Runner {
    pub(crate) fn new(report: Callback<Report>, locale: Locale) -> Rc<Self> {
        Rc::new_cyclic(|this| Self {
            this: this.clone(),
            report,
            locale: Cell::new(locale),
            language: Cell::default(),
            connection: RefCell::default(),
            waiting: RefCell::default(),
            suspect: Cell::new(mark::take()),
        })
    }

    pub(crate) fn set_locale(&self, locale: Locale) {
        self.locale.set(locale);
    }

    pub(crate) fn run(&self, request: Request) {
        if self.suspect.take().is_some_and(|suspect| suspect == request.program) {
            let problem = say!(self.locale.get(), "limits-tab-died");
            return self.cut_off(SoFar::new(request), saying(problem), Status::Stopped);
        }
        let language = request.language.unwrap_or_default();
        self.waiting.replace(Some(request));
        if self.language.replace(language) != language || self.connection.borrow().is_none() {
            self.connect();
        }
        self.proceed();
    }

    pub(crate) fn stop(&self) {
        let so_far = self.waiting.take().map(SoFar::new).or_else(|| self.end_run());
        self.connect();
        match so_far {
            Some(so_far) => self.cut_off(so_far, saying(say!(self.locale.get(), "output-stopped")), Status::Stopped),
            None => self.report.emit(Report::Status(Status::Stopped)),
        }
    }

    fn proceed(&self) {
        if self.waiting.borrow().is_none() {
            return;
        }
        let status = match self.connection.borrow_mut().as_mut() {
            None => return,
            Some(Connection { activity: Activity::Loading, .. }) => Status::Loading,
            Some(Connection { activity: Activity::Preparing, .. }) => Status::Running,
            Some(Connection { activity: Activity::Running(running), impatience, .. }) => {
                let this = self.this.clone();
                let replace = move || drop(this.upgrade().inspect(|this| this.connect()));
                impatience.get_or_insert_with(|| Timeout::new(running.patience, replace));
                Status::Running
            }
            Some(connection) => {
                let request = self.waiting.take().unwrap_or_default();
                let sent = serde_wasm_bindgen::to_value(&request)
                    .map_err(JsValue::from)
                    .and_then(|sent| connection.worker.post_message(&sent));
                connection.activity = if sent.is_ok() { self.running(request) } else { Activity::Ready };
                sent.map_or_else(
                    |_| Status::Crashed(say!(self.locale.get(), "crash-files-too-large")),
                    |()| Status::Running,
                )
            }
        };
        self.report.emit(Report::Status(status));
    }

    fn running(&self, request: Request) -> Activity {
        let this = self.this.clone();
        let each_second = Interval::new(1000, move || drop(this.upgrade().inspect(|this| this.on_second())));
        let patience = if request.repeat.is_some() { PATIENCE_WITH_REPEAT_MILLISECONDS } else { PATIENCE_MILLISECONDS };
        let so_far = SoFar::new(request);
        Activity::Running(Box::new(Running {
            so_far,
            patience,
            started_at: Date::now(),
            mark: None,
            _each_second: each_second,
        }))
    }

    /// Ends the worker, if there is one, and starts another.
    fn connect(&self) {
        self.connection.take();
        let Ok(worker) = crate::site::start_worker(self.language.get()) else {
            let problem = say!(self.locale.get(), "crash-no-worker");
            return self.report.emit(Report::Status(Status::Crashed(problem)));
        };
        let listen = |event, handle: fn(&Self, &web_sys::Event)| {
            let this = self.this.clone();
            let handle = move |event: &_| drop(this.upgrade().inspect(|this| handle(this, event)));
            EventListener::new_with_options(&worker, event, EventListenerOptions::enable_prevent_default(), handle)
        };
        let listeners = [listen("message", Self::on_message), listen("error", Self::on_error)];
        self.connection.replace(Some(Connection {
            worker,
            activity: Activity::Loading,
            impatience: None,
            _listeners: listeners,
        }));
    }

    fn on_message(&self, event: &web_sys::Event) {
        let message = event.unchecked_ref::<MessageEvent>().data();
        if let Some(report) = message.dyn_ref() {
            self.with_running(|running| running.so_far.take_in(report));
            return;
        }
        match message.as_string().as_deref() {
            Some("ready") => drop(self.switch_to(Activity::Ready)),
            Some("needs-decoder") => {
                let interrupted = self.end_run().map(|so_far| so_far.request);
                self.waiting.replace(self.waiting.take().or(interrupted));
                self.connect();
            }
            Some(_) => self.connect(),
            None => {
                if self.end_run().is_some() {
                    self.on_trace(message);
                }
            }
        }
        self.proceed();
    }

    fn on_trace(&self, trace: JsValue) {
        if self.waiting.borrow().is_some() {
            return;
        }
        let status = match decode(trace) {
            Some(trace) => {
                self.report.emit(Report::Ran(trace));
                Status::Idle
            }
            None => Status::Crashed(say!(self.locale.get(), "crash-versions")),
        };
        self.report.emit(Report::Status(status));
    }

    fn on_second(&self) {
        let heard = self.with_running(|running| {
            running.mark.get_or_insert_with(|| Mark::of(&running.so_far.request.program));
            (running.so_far.progress, running.so_far.last_printed(), (Date::now() - running.started_at) / 1000.0)
        });
        let Some((progress, printed, seconds)) = heard.filter(|_| self.waiting.borrow().is_none()) else { return };
        let most_seconds = Allowance::PAGE.seconds;
        if seconds < most_seconds + SECONDS_TO_ANSWER {
            self.report.emit(Report::Ongoing(Ongoing { progress, seconds: seconds.round(), printed }));
        } else if let Some(so_far) = self.end_run() {
            self.connect();
            self.cut_off(so_far, Limit::Time(most_seconds).failure(), Status::Idle);
        }
    }

    fn on_error(&self, event: &web_sys::Event) {
        event.prevent_default();
        let language = self.language.get().name();
        let activity = self.switch_to(Activity::Preparing);
        if matches!(activity, None | Some(Activity::Loading)) {
            self.connection.take();
            let problem = say!(self.locale.get(), "crash-not-loaded", language);
            return self.report.emit(Report::Status(Status::Crashed(problem)));
        }
        self.connect();
        let Some(Activity::Running(running)) = activity.filter(|_| self.waiting.borrow().is_none()) else { return };
        let detail = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message).unwrap_or_default();
        let problem = if detail.contains("call stack") || detail.contains("recursion") {
            say!(self.locale.get(), "crash-too-deep")
        } else {
            say!(self.locale.get(), "limits-crash", language, megabytes = Allowance::PAGE.memory_bytes / MEGABYTE)
        };
        self.cut_off(running.so_far, saying(problem), Status::Idle);
    }

    fn cut_off(&self, so_far: SoFar, cause: Failure, status: Status) {
        self.report.emit(Report::Ran(so_far.cut_off(cause)));
        self.report.emit(Report::Status(status));
    }

    fn with_running<T>(&self, access: impl FnOnce(&mut Running) -> T) -> Option<T> {
        let mut connection = self.connection.borrow_mut();
        if let Activity::Running(running) = &mut connection.as_mut()?.activity { Some(access(running)) } else { None }
    }

    fn end_run(&self) -> Option<SoFar> {
        if let Activity::Running(running) = self.switch_to(Activity::Preparing)? { Some(running.so_far) } else { None }
    }

    fn switch_to(&self, activity: Activity) -> Option<Activity> {
        let mut connection = self.connection.borrow_mut();
        let connection = connection.as_mut()?;
        connection.impatience = None;
        Some(std::mem::replace(&mut connection.activity, activity))
    }
}

fn decode(trace: JsValue) -> Option<Box<Trace>> {
    serde_wasm_bindgen::from_value::<Box<Trace>>(trace).ok().filter(|trace| trace.check().is_ok())
}

fn saying(message: String) -> Failure {
    Failure { message: message.into(), ..Failure::default() }
}
