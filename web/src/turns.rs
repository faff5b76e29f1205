//! Lets the user's work, its check and the two sides of a comparison take turns on one worker, so that no second
//! interpreter is loaded. Repeats of their runs get the time that is left.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo_timers::callback::Timeout;
use rddscope_trace::Request;
use rddscope_words::Locale;
use yew::Callback;

use crate::runner::{Report, Runner};
use crate::state::Status;

/// A run that nobody waits for may take this long to end by itself, which spares starting another worker.
const GRACE_MILLISECONDS: u32 = 2000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    Work,
    Side(usize),
    Check,
}

pub(crate) struct Turns {
    this: Weak<Self>,
    runner: Rc<Runner>,
    /// The runner has the first.
    queue: RefCell<VecDeque<Turn>>,
    /// Whom the runner's reports are for. A run that has ended may still report a crash.
    listener: RefCell<Callback<Report>>,
    timer: RefCell<Option<Timeout>>,
}

struct Turn {
    owner: Owner,
    request: Request,
    report: Callback<Report>,
    /// False for a repeat that is only left to end.
    is_wanted: bool,
    gives_way: bool,
}

impl Turn {
    fn is_run_of(&self, owner: Owner) -> bool {
        self.owner == owner && self.request.repeat.is_none()
    }
}

impl Turns {
    pub(crate) fn new(locale: Locale) -> Rc<Self> {
        Rc::new_cyclic(|this: &Weak<Self>| {
            let reported = this.clone();
            let report = Callback::from(move |report| drop(reported.upgrade().inspect(|this| this.pass_on(report))));
            let (queue, listener, timer) = Default::default();
            Self { this: this.clone(), runner: Runner::new(report, locale), queue, listener, timer }
        })
    }

    pub(crate) fn set_locale(&self, locale: Locale) {
        self.runner.set_locale(locale);
    }

    /// It replaces the owner's earlier request. A side waits for the other side, and the work for its check.
    /// Anything else in the way runs later.
    pub(crate) fn run(&self, owner: Owner, request: Request, report: &Callback<Report>) {
        let turn = Turn { owner, request, report: report.clone(), is_wanted: true, gives_way: false };
        let running = self.running();
        self.queue.borrow_mut().retain(|turn| turn.is_wanted && !turn.is_run_of(owner));
        let is_checking = self.queue.borrow().front().is_some_and(|it| it.owner == Owner::Check && !it.gives_way);
        let waits = match (running, owner) {
            (Some(Owner::Side(other)), Owner::Side(side)) => other != side,
            (Some(Owner::Check), Owner::Work) => is_checking,
            _ => false,
        };
        if waits {
            self.queue.borrow_mut().insert(1, turn);
            return report.emit(Report::Status(Status::Running));
        }
        self.queue.borrow_mut().push_front(turn);
        self.start_first();
    }

    /// It waits for all else, and gives way to any run that comes.
    pub(crate) fn run_last(&self, owner: Owner, request: Request, report: Callback<Report>) {
        if self.queue.borrow().is_empty() {
            self.after(0, Self::start_first);
        }
        self.queue.borrow_mut().push_back(Turn { owner, request, report, is_wanted: true, gives_way: true });
    }

    /// One that has started goes on, which spares starting another worker.
    pub(crate) fn cancel_repeat(&self, owner: Owner) {
        let mut has_started = self.timer.borrow().is_none();
        self.queue.borrow_mut().retain_mut(|turn| {
            turn.is_wanted &= turn.owner != owner || turn.is_run_of(owner);
            std::mem::take(&mut has_started) || turn.is_wanted
        });
    }

    pub(crate) fn stop(&self, owner: Owner) {
        if self.running() == Some(owner) {
            return self.runner.stop();
        }
        if let Some(turn) = self.take(owner) {
            turn.report.emit(Report::Status(Status::Stopped));
        }
    }

    /// For an owner that is gone.
    pub(crate) fn withdraw(&self, owner: Owner) {
        let was_running = self.running() == Some(owner);
        self.take(owner);
        if was_running {
            self.listener.take();
            let has_next = !self.queue.borrow().is_empty();
            self.after(if has_next { 0 } else { GRACE_MILLISECONDS }, |this| {
                if this.queue.borrow().is_empty() { this.runner.stop() } else { this.start_first() }
            });
        }
    }

    /// Nobody, during a repeat.
    fn running(&self) -> Option<Owner> {
        self.queue.borrow().front().filter(|turn| turn.request.repeat.is_none()).map(|turn| turn.owner)
    }

    fn take(&self, owner: Owner) -> Option<Turn> {
        let position = self.queue.borrow().iter().position(|turn| turn.is_run_of(owner))?;
        self.queue.borrow_mut().remove(position)
    }

    fn start_first(&self) {
        self.timer.take();
        let first = self.queue.borrow().front().map(|turn| (turn.request.clone(), turn.report.clone()));
        if let Some((request, report)) = first {
            self.listener.replace(report);
            self.runner.run(request);
        }
    }

    fn pass_on(&self, report: Report) {
        if matches!(report, Report::Status(Status::Idle | Status::Stopped | Status::Crashed(_))) {
            // While the timer is set, the first in the queue has not been started.
            if self.timer.take().is_none() {
                self.queue.borrow_mut().pop_front();
            }
            // The runner is still in the middle of ending this run.
            self.after(0, Self::start_first);
        }
        let listener = self.listener.borrow().clone();
        listener.emit(report);
    }

    fn after(&self, milliseconds: u32, act: fn(&Self)) {
        let this = self.this.clone();
        self.timer.replace(Some(Timeout::new(milliseconds, move || drop(this.upgrade().inspect(|this| act(this))))));
    }
}

/// There is one for the page, so that as a property it never changes.
impl PartialEq for Turns {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
