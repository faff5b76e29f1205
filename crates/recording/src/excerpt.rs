//! The end of a run: a notebook's cell, which ran after the earlier cells were replayed.

use rddscope_scene::Outset;
use rddscope_trace::{Rdd, Span, Trace};
use serde::{Deserialize, Serialize};

/// What comes before it is not shown, except that its RDDs are drawn where they are inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Excerpt {
    pub first_job: usize,
    /// From 1. The player numbers the lines from here.
    pub first_line: usize,
    /// A position in [`Trace::output`].
    pub first_output: usize,
}

impl Excerpt {
    pub(crate) fn outset(self, trace: &Trace) -> Outset {
        let job = self.first_job.min(trace.jobs.len());
        let is_own = |rdd: &Rdd| rdd.jobs_before > job || rdd.span.is_some_and(|span| span.line >= self.first_line);
        Outset { job, rdd: trace.rdds.iter().position(is_own).unwrap_or(trace.rdds.len()) }
    }

    /// Takes away the earlier lines and output, and then describes what is left. An earlier call has no line any more.
    pub(crate) fn cut(&mut self, program: &mut String, trace: &mut Trace) {
        let earlier = self.first_line.saturating_sub(1);
        *program = program.split_inclusive('\n').skip(earlier).collect();
        trace.output.drain(..self.first_output.min(trace.output.len()));
        trace.cells.clear();
        let shift = |place: &mut Option<Span>| {
            let own = place.filter(|span| span.line > earlier);
            *place = own.map(|span| Span { line: span.line - earlier, end_line: span.end_line - earlier, ..span });
        };
        let rdds = trace.rdds.iter_mut().map(|rdd| &mut rdd.span);
        let actions = trace.actions.iter_mut().map(|action| &mut action.span);
        let shared = trace.shared.iter_mut().map(|shared| &mut shared.span);
        let hints = trace.hints.iter_mut().map(|hint| &mut hint.span);
        let failure = trace.failure.iter_mut().map(|failure| &mut failure.span);
        rdds.chain(actions).chain(shared).chain(hints).chain(failure).for_each(shift);
        (self.first_line, self.first_output) = (1, 0);
    }
}
