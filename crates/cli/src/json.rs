//! What `--json` prints. Its shape is public and may only grow, so it has types of its own and none of the trace's.

use rddscope_scene::{Narration, Story, hint_text};
use rddscope_trace::{self as trace, Failure, Finish, JobId, Movement, Place, StageRef, Stream, Trace};
use rddscope_words::Locale;
use serde::Serialize;

use crate::terminal;

/// Changes only if a field goes, or changes its meaning.
const VERSION: u32 = 1;

#[derive(Serialize)]
pub(crate) struct Document {
    version: u32,
    stdout: String,
    stderr: String,
    jobs: Vec<Job>,
    hints: Vec<Hint>,
    notices: Vec<String>,
    error: Option<Error>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Step>>,
}

/// What the program has printed.
#[derive(Default)]
pub(crate) struct Printed {
    stdout: String,
    stderr: String,
}

#[derive(Serialize)]
struct Job {
    id: usize,
    action: String,
    line: Option<usize>,
    succeeded: bool,
    stages: Vec<Stage>,
}

#[derive(Serialize)]
struct Stage {
    id: usize,
    attempt: usize,
    skipped: bool,
    tasks: usize,
    records_read: usize,
    records_written: Option<usize>,
    records_shuffled: usize,
}

#[derive(Serialize)]
struct Hint {
    message: String,
    line: Option<usize>,
}

#[derive(Serialize)]
struct Error {
    message: String,
    line: Option<usize>,
    advice: Option<String>,
    /// All that the command would say of it without `--json`.
    report: String,
}

#[derive(Serialize)]
struct Step {
    number: usize,
    line: Option<usize>,
    sentence: String,
    example: Option<String>,
}

impl Document {
    /// `notes` are the command's own, from before the run.
    pub(crate) fn of(trace: &Trace, printed: Printed, notes: &[String], locale: Locale) -> Self {
        let hint = |hint: &trace::Hint| Hint { message: hint_text(trace, hint, locale), line: line(hint.span) };
        Self {
            version: VERSION,
            stdout: printed.stdout,
            stderr: printed.stderr,
            jobs: (0..trace.jobs.len()).map(|id| Job::of(trace, JobId(id))).collect(),
            hints: trace.hints.iter().map(hint).collect(),
            notices: [notes, &crate::report::notices(trace, locale)].concat(),
            error: trace.failures().next().map(|failure| Error::of(failure, trace, locale)),
            steps: None,
        }
    }

    /// For a run that had to be ended from outside, and left no trace.
    pub(crate) fn cut_off(
        failure: Failure,
        printed: Printed,
        notes: &[String],
        has_steps: bool,
        locale: Locale,
    ) -> Self {
        let trace = Trace { failure: Some(failure), ..Trace::default() };
        Self { steps: has_steps.then(Vec::new), ..Self::of(&trace, printed, notes, locale) }
    }

    pub(crate) fn with_steps(self, story: &Story) -> Self {
        let step = |at: usize| {
            let Narration { sentence, example } = story.narration(at);
            let example = (!example.is_empty()).then_some(example);
            Step { number: at + 1, line: line(story.spans(at).first().copied()), sentence, example }
        };
        Self { steps: Some((0..=story.last_step()).map(step).collect()), ..self }
    }

    pub(crate) fn print(&self) {
        terminal::pass_on(Stream::Out, &text_of(self));
    }
}

impl Printed {
    pub(crate) fn add(&mut self, stream: Stream, text: &str) {
        match stream {
            Stream::Out => self.stdout += text,
            Stream::Err => self.stderr += text,
        }
    }
}

impl Job {
    fn of(trace: &Trace, id: JobId) -> Self {
        let (job, action) = (&trace[id], &trace[trace[id].action]);
        Self {
            id: id.0,
            action: action.operation.clone(),
            line: line(action.span),
            succeeded: job.succeeded,
            stages: (0..job.stages.len()).map(|index| Stage::of(trace, StageRef { job: id, index })).collect(),
        }
    }
}

impl Stage {
    fn of(trace: &Trace, at: StageRef) -> Self {
        let stage = &trace[at.job].stages[at.index];
        let skipped = stage.skipped || stage.abandoned;
        Self {
            id: stage.id,
            attempt: stage.attempt,
            skipped,
            tasks: if skipped { 0 } else { stage.tasks },
            records_read: stage.records.read(),
            records_written: records_saved(trace, at),
            records_shuffled: stage.records.shuffle_written,
        }
    }
}

impl Error {
    fn of(failure: &Failure, trace: &Trace, locale: Locale) -> Self {
        Self {
            message: locale.translate(&failure.message),
            line: line(failure.span),
            advice: failure.advice.as_ref().map(|advice| locale.translate(advice)),
            report: crate::report::failure(failure, trace.language, locale),
        }
    }
}

/// For the process that started this one.
pub(crate) fn print_line(message: &impl Serialize) {
    terminal::pass_on(Stream::Out, &(serde_json::to_string(message).unwrap_or_default() + "\n"));
}

pub(crate) fn text_of(document: &impl Serialize) -> String {
    let mut text = serde_json::to_string_pretty(document).unwrap_or_default();
    // JSON lets these control codes through, and a terminal would obey them.
    for code in '\u{7f}'..='\u{9f}' {
        if text.contains(code) {
            text = text.replace(code, &format!("\\u{:04x}", u32::from(code)));
        }
    }
    text + "\n"
}

/// Only blocks count what is saved, so that is unknown for a job that the trace had no room for.
fn records_saved(trace: &Trace, at: StageRef) -> Option<usize> {
    let job = &trace[at.job];
    let stage = &job.stages[at.index];
    if stage.shuffle.is_some() || !matches!(trace[job.action].finish, Finish::Save(_)) {
        return Some(0);
    }
    // An RDD is saved by a step of its own, which leaves one file's name for each partition.
    let source = |&output: &usize| {
        let column = &stage.columns[output];
        if matches!(trace[column.rdd].movement, Movement::Save) { column.parents.clone() } else { vec![output] }
    };
    let sources: Vec<_> = stage.outputs.iter().flat_map(source).map(|at| Place::Rdd(stage.columns[at].rdd)).collect();
    let saved = trace.blocks.iter().filter(|block| block.stage == at && sources.contains(&block.place));
    job.detailed.then(|| saved.filter(|block| block.complete && !block.was_retried).map(|block| block.count).sum())
}

fn line(span: Option<trace::Span>) -> Option<usize> {
    span.map(|span| span.line)
}
