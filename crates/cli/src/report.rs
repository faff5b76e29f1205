//! What the command says on standard error after a run.

use rddscope_scene::fault_text;
use rddscope_trace::{Failure, Language, Trace};
use rddscope_words::{Locale, say};

pub(crate) fn note(notice: &str) -> String {
    format!("rddscope: note: {notice}\n")
}

pub(crate) fn report(trace: &Trace, locale: Locale) -> String {
    let notes = notices(trace, locale).into_iter().map(|notice| note(&notice));
    notes.chain(trace.failures().map(|ending| failure(ending, trace.language, locale))).collect()
}

pub(crate) fn notices(trace: &Trace, locale: Locale) -> Vec<String> {
    let mut parts: Vec<_> = trace.notices.iter().map(|notice| locale.translate(notice)).collect();
    if !trace.offered_calls.is_empty() {
        let calls = trace.offered_calls.join("\n    ");
        parts.push(format!("{}\n    {calls}", say!(locale, "command-add-call")));
    }
    for loss in trace.cluster.losses.iter().filter(|loss| loss.at.job >= trace.jobs.len()) {
        parts.push(say!(locale, "command-loss-unused", executor = loss.executor, job = loss.at.job));
    }
    parts
}

pub(crate) fn failure(failure: &Failure, language: Language, locale: Locale) -> String {
    let mut parts = Vec::new();
    let line = failure.span.map(|span| span.line);
    let names_line = language.conventions().errors_name_their_line && !failure.is_cut_off;
    if !names_line && failure.traceback.is_empty() && failure.fault.is_none() {
        parts.extend(line.map(|line| say!(locale, "command-line", line) + " "));
    }
    parts.push(format!("{}{}\n", failure.traceback, locale.translate(&failure.message)));
    if let Some(fault) = &failure.fault {
        let fault = fault_text(fault, locale);
        let place = line.map_or_else(|| fault.clone(), |line| say!(locale, "command-place", line, fault = &fault));
        let message = if failure.is_cut_off { "command-task-cut-off" } else { "command-task-failed" };
        parts.push(say!(locale, message, place) + "\n");
    }
    parts.extend(failure.advice.iter().map(|advice| locale.translate(advice) + "\n"));
    parts.concat()
}
