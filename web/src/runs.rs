//! Has the worker make the runs and the repeats that a state needs.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use rddscope_marking::Observation;
use yew::prelude::*;

use crate::check::CheckChange;
use crate::runner::Report;
use crate::state::{Change, State, Status};
use crate::turns::{Owner, Turns};

pub(crate) const TYPING_PAUSE_MILLISECONDS: u32 = 250;

/// Runs the work at once, and again after each pause in typing.
#[hook]
pub(crate) fn use_runs(state: &State, owner: Owner, turns: &Rc<Turns>, dispatch: &Callback<Change>) {
    let locale = state.locale;
    let last_work = use_mut_ref(|| None);
    let runs = Rc::clone(turns);
    let report = dispatch.clone();
    use_effect_with(state.order(), move |order| {
        let order = order.clone();
        let is_edit = last_work.replace(Some(order.work.clone())).is_some_and(|last| last != order.work);
        let pause = Timeout::new(if is_edit { TYPING_PAUSE_MILLISECONDS } else { 0 }, move || {
            let request = order.request(locale);
            let report = report.reform(move |report| match report {
                Report::Status(status) => Change::Status(status),
                Report::Ongoing(ongoing) => Change::Ongoing(ongoing),
                Report::Ran(trace) => Change::Ran(order.clone(), trace),
            });
            runs.run(owner, request, &report);
        });
        move || drop(pause)
    });

    let turns = Rc::clone(turns);
    let dispatch = dispatch.clone();
    use_effect_with(state.wish(), move |wish| {
        if let Some((wish, request)) = wish.clone().zip(wish.as_ref().and_then(|wish| wish.request(locale))) {
            let report = move |report| match report {
                Report::Ran(trace) => dispatch.emit(Change::Repeated(wish.clone(), Some(trace))),
                Report::Status(Status::Crashed(_)) => dispatch.emit(Change::Repeated(wish.clone(), None)),
                Report::Status(_) | Report::Ongoing(_) => {}
            };
            turns.run_last(owner, request, report.into());
        }
        move || turns.cancel_repeat(owner)
    });
}

/// Makes the runs of an exercise's solution and answer, one after another.
#[hook]
pub(crate) fn use_check_runs(state: &State, turns: &Rc<Turns>, dispatch: &Callback<Change>) {
    let turns = Rc::clone(turns);
    let check = dispatch.reform(Change::Check);
    use_effect_with(state.errand(), move |errand| {
        if let Some((series, is_urgent)) = errand.clone()
            && let Some(request) = series.next().cloned()
        {
            let report = Callback::from(move |report| match report {
                Report::Ran(trace) => check.emit(CheckChange::Ran(series.clone(), Box::new(Observation::of(&trace)))),
                Report::Ongoing(_) => check.emit(CheckChange::Slow),
                Report::Status(Status::Crashed(problem)) => check.emit(CheckChange::Crashed(problem)),
                Report::Status(_) => {}
            });
            if is_urgent {
                turns.run(Owner::Check, request, &report);
            } else {
                turns.run_last(Owner::Check, request, report);
            }
        }
        move || turns.withdraw(Owner::Check)
    });
}
