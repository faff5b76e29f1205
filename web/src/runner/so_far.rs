//! What a worker has reported of a run that has not ended. `crates/wasm/src/reporter.rs` is the other side.

use rddscope_trace::{Failure, Printed, Progress, Request, Stream, Trace};
use serde_wasm_bindgen::from_value;
use wasm_bindgen::JsValue;
use web_sys::js_sys::{Array, Reflect};

const MOST_BYTES_SHOWN: usize = 4000;

pub(super) struct SoFar {
    pub request: Request,
    pub progress: Progress,
    nothing_yet: Trace,
    /// It is decoded only if it is needed, which is seldom.
    partial: Option<JsValue>,
    printed_since: Vec<(Stream, String)>,
}

impl SoFar {
    pub(super) fn new(request: Request) -> Self {
        let nothing_yet = Trace {
            language: request.language.unwrap_or_default(),
            cluster: request.cluster.clone(),
            ..Trace::default()
        };
        let (progress, partial, printed_since) = Default::default();
        Self { request, progress, nothing_yet, partial, printed_since }
    }

    pub(super) fn take_in(&mut self, report: &Array) {
        match report.get(0).as_string().as_deref() {
            Some("progress") => self.progress = from_value(report.get(1)).unwrap_or_default(),
            Some("partial") => (self.partial, self.printed_since) = (Some(report.get(1)), Vec::new()),
            Some("printed") => self.printed_since.extend(from_value(report.get(1)).ok().zip(report.get(2).as_string())),
            _ => {}
        }
    }

    pub(super) fn last_printed(&self) -> String {
        let output = self.partial.as_ref().and_then(|trace| Reflect::get(trace, &"output".into()).ok());
        let earlier: Vec<Printed> = output.and_then(|output| from_value(output).ok()).unwrap_or_default();
        let pieces = earlier.iter().map(|printed| &printed.text).chain(self.printed_since.iter().map(|(_, text)| text));
        let mut all: String = pieces.map(String::as_str).collect();
        all.split_off(all.floor_char_boundary(all.len().saturating_sub(MOST_BYTES_SHOWN)))
    }

    /// The trace of the run as it was last heard of, with `cause` as its failure.
    pub(super) fn cut_off(self, cause: Failure) -> Box<Trace> {
        let mut trace = self.partial.and_then(super::decode).unwrap_or_else(|| Box::new(self.nothing_yet));
        let jobs_before = trace.jobs.len();
        let elements_before = trace.elements.len();
        for pieces in self.printed_since.chunk_by(|one, next| one.0 == next.0) {
            let stream = pieces[0].0;
            let text = pieces.iter().map(|(_, text)| text.as_str()).collect();
            trace.output.push(Printed { stream, text, jobs_before, elements_before, task: None });
        }
        // The worker knows where the run was, and knows better if it had reached a limit.
        let known = trace.failure.take().unwrap_or_default();
        let (message, advice) =
            if known.message.is_empty() { (cause.message, cause.advice) } else { (known.message, known.advice) };
        let span = known.span.or(self.progress.place);
        trace.failure = Some(Failure { message, span, advice, is_cut_off: true, ..known });
        trace
    }
}
