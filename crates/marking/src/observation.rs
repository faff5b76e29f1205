//! All that marking needs of one run. It is small, so a process can hand it to another.

use rddscope_lesson::Measure;
use rddscope_trace::{Failure, JobId, Message, RddId, Span, Stream, Trace, wording};
use serde::{Deserialize, Serialize};

use crate::figures;

const LONGEST_ERROR: usize = 2_000;
/// Each is compared with the expected output.
const MOST_ENDINGS: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Observation {
    pub(crate) output: String,
    /// It printed more than a trace keeps.
    pub(crate) is_output_cut: bool,
    /// For each stretch of the output, how many lines have ended with it, and the last job before it.
    printed_after: Vec<(usize, Option<JobId>)>,
    /// The bytes of the output at which a notebook's cells start.
    cell_starts: Vec<usize>,
    pub(crate) error: Option<Error>,
    /// In the order of [`Measure::ALL`].
    figures: [Figure; Measure::ALL.len()],
    pub(crate) reads_whole_file: bool,
}

/// The place in a run that shows why a condition does not hold. A job without an RDD means the job's action.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spot {
    pub job: Option<JobId>,
    /// A position in the job's stages.
    pub stage: Option<usize>,
    pub rdd: Option<RddId>,
    pub span: Option<Span>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Error {
    pub message: Message,
    pub spot: Spot,
    is_cut_off: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Figure {
    /// Missing if the run was so long that its trace no longer has what it takes to count.
    pub count: Option<usize>,
    /// The call that adds most to it.
    pub operation: String,
    pub spot: Option<Spot>,
}

impl Observation {
    /// The run must have recorded elements, and kept its output in the trace.
    pub fn of(trace: &Trace) -> Self {
        let mut lines = 0;
        let printed = trace.output.iter().filter(|printed| printed.stream == Stream::Out);
        let printed_after = printed.map(|printed| {
            lines += printed.text.matches('\n').count();
            (lines, printed.jobs_before.checked_sub(1).map(JobId))
        });
        Self {
            output: trace.printed(Stream::Out),
            is_output_cut: trace.notices.iter().any(|notice| notice.is(wording::OUTPUT_CUT)),
            printed_after: printed_after.collect(),
            cell_starts: cell_starts(trace),
            error: trace.failure.iter().chain(trace.failures()).next().map(Error::of),
            figures: Measure::ALL.map(|measure| figures::figure(trace, measure)),
            reads_whole_file: figures::reads_whole_file(trace),
        }
    }

    /// For a run that left no trace.
    #[expect(clippy::needless_pass_by_value, reason = "callers make the failure for this")]
    pub fn of_failure(failure: Failure) -> Self {
        Self { error: Some(Error::of(&failure)), ..Self::default() }
    }

    /// A limit or a crash ended the run, so the other sets of data are not worth the wait.
    pub fn is_cut_off(&self) -> bool {
        self.error.as_ref().is_some_and(|error| error.is_cut_off)
    }

    pub fn count(&self, measure: Measure) -> Option<usize> {
        self.figure(measure).count
    }

    pub(crate) fn figure(&self, measure: Measure) -> &Figure {
        &self.figures[measure as usize]
    }

    /// What a notebook prints from each of its later cells on. The cells before may only look at the data.
    pub(crate) fn endings(&self) -> impl Iterator<Item = &str> {
        self.cell_starts.iter().filter_map(|&start| self.output.get(start..))
    }

    /// The job whose result a line of the output most likely shows.
    pub(crate) fn spot_of_line(&self, line: usize) -> Option<Spot> {
        let (_, job) = self.printed_after.iter().find(|(ended, _)| *ended >= line).or(self.printed_after.last())?;
        job.map(|job| Spot { job: Some(job), ..Spot::default() })
    }
}

impl Error {
    fn of(failure: &Failure) -> Self {
        let task = failure.fault.as_ref().map(|fault| fault.task);
        let spot = Spot {
            job: task.map(|task| task.stage.job),
            stage: task.map(|task| task.stage.index),
            rdd: task.and_then(|task| task.rdd),
            span: failure.span,
        };
        let start = failure.message.floor_char_boundary(LONGEST_ERROR);
        let message = if start < failure.message.len() {
            failure.message[..start].to_owned().into()
        } else {
            failure.message.clone()
        };
        Self { message, spot, is_cut_off: failure.is_cut_off }
    }
}

fn cell_starts(trace: &Trace) -> Vec<usize> {
    let bytes_before = |piece: usize| {
        let before = trace.output.iter().take(piece).filter(|printed| printed.stream == Stream::Out);
        before.map(|printed| printed.text.len()).sum()
    };
    let printing = trace.cells.iter().filter(|cell| !cell.output.is_empty());
    printing.rev().take(MOST_ENDINGS).map(|cell| bytes_before(cell.output.start)).collect()
}
