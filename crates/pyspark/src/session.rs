//! The run in progress. Native functions are called by the interpreter, so they find it through a thread-local.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rddscope_engine::Context;
use rddscope_engine::files::Files;
use rddscope_trace::{Failure, Request};
use rustpython_vm::{PyResult, VirtualMachine};

use crate::call_sites::CallSites;

thread_local! {
    static CURRENT: RefCell<Option<Rc<Session>>> = const { RefCell::new(None) };
}

pub(crate) struct Session {
    pub context: Rc<Context>,
    pub text_files: Rc<dyn Files>,
    pub call_sites: CallSites,
    pub failure: RefCell<Option<Failure>>,
    /// Set while a value is described for the trace: what a `__repr__` prints then, Spark would not have printed.
    pub muted: Cell<bool>,
}

impl Session {
    pub(crate) fn new(request: &Request, context: Rc<Context>, text_files: Rc<dyn Files>) -> Rc<Self> {
        let call_sites = CallSites::new(&request.name, &request.program);
        Rc::new(Self { context, text_files, call_sites, failure: RefCell::default(), muted: Cell::default() })
    }

    pub(crate) fn enter<T>(self: &Rc<Self>, work: impl FnOnce() -> T) -> T {
        CURRENT.set(Some(Rc::clone(self)));
        let outcome = work();
        CURRENT.set(None);
        outcome
    }

    pub(crate) fn current(vm: &VirtualMachine) -> PyResult<Rc<Self>> {
        CURRENT.with_borrow(Clone::clone).ok_or_else(|| vm.new_runtime_error("no program is running"))
    }
}
