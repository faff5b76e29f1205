//! A run as a sequence of steps, and all that the page shows beside the picture.

mod places;

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use rddscope_trace::{Duty, EventKind, JobId, Moment, Movement, Printed, RddId, Span, Stream, Trace};
use rddscope_words::Locale;

use crate::diagram::Diagram;
use crate::geometry::real;
use crate::narration::{self, Card, Narration};
use crate::order::sort_by_rank;
use crate::query;
use crate::rounds::{self, Loop, Turn};
use crate::script::{Act, Beat, Grain, events_before};
use crate::standing::Standing;
use crate::steps::{Outset, Step, StepKind, Storyboard};
use crate::thread::{Kinship, Pick};
use crate::waypoints::{Waypoint, waypoints};

/// It always has at least one step.
pub struct Story {
    trace: Rc<Trace>,
    grain: Grain,
    locale: Locale,
    board: Storyboard,
    kinship: OnceCell<Kinship>,
    loops: OnceCell<Vec<Loop>>,
    /// For each piece of output.
    printing_steps: OnceCell<Vec<usize>>,
}

/// How far the run has got at the end of a step.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub jobs_started: usize,
    /// Of the last job that started. By operation, a stage's tasks all end at once.
    pub tasks_done: usize,
    /// Of [`Trace::events`].
    pub events_done: usize,
    /// The RDDs that the step is about.
    pub rdds: Vec<RddId>,
}

/// Some of the program's output, and the step that gets to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputPiece<'a> {
    pub text: &'a str,
    pub is_error_stream: bool,
    /// The partition whose task printed it.
    pub partition: Option<usize>,
    pub step: usize,
}

impl Story {
    /// How long a folded round takes at normal speed.
    pub const ROUND_SECONDS: f64 = 1.0;

    pub fn new(trace: Trace) -> Self {
        Self::at_grain(trace, Grain::default())
    }

    pub fn at_grain(trace: Trace, grain: Grain) -> Self {
        Self::told_in(trace, grain, Locale::default())
    }

    pub fn told_in(trace: Trace, grain: Grain, locale: Locale) -> Self {
        Self::told_from(Outset::default(), trace, grain, locale)
    }

    /// Only the end of a run, such as one cell of a notebook.
    pub fn told_from(outset: Outset, trace: Trace, grain: Grain, locale: Locale) -> Self {
        Self::told(Rc::new(trace), outset, grain, locale)
    }

    /// The same run in larger or smaller steps.
    #[must_use]
    pub fn with_grain(&self, grain: Grain) -> Self {
        self.retold(grain, self.locale)
    }

    /// The locale changes the words, and never the steps.
    #[must_use]
    pub fn retold(&self, grain: Grain, locale: Locale) -> Self {
        Self::told(Rc::clone(&self.trace), self.board.outset, grain, locale)
    }

    pub fn locale(&self) -> Locale {
        self.locale
    }

    pub fn grain(&self) -> Grain {
        self.grain
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    pub fn last_step(&self) -> usize {
        self.board.steps.len() - 1
    }

    pub fn narration(&self, step: usize) -> Narration {
        let (step, diagram) = self.at(step);
        narration::narrate(&self.trace, diagram, step)
    }

    /// For the steps of a folded stop.
    pub fn round_narration(&self, steps: Range<usize>) -> Narration {
        Turn::new(self, steps.clone())
            .map_or_else(|| self.narration(steps.end.saturating_sub(1)), |turn| turn.narration())
    }

    pub fn round_spans(&self, steps: Range<usize>) -> Vec<Span> {
        let is_reread = |&step: &usize| {
            let (step, diagram) = self.at(step);
            let mut columns = diagram.beats[step.beats.clone()].iter().filter_map(Beat::filled);
            steps.len() > 1
                && (step.kind == StepKind::Replay
                    || columns.any(|column| diagram.columns[column].is_read_from_storage()))
        };
        let mut spans: Vec<_> =
            steps.clone().filter(|step| !is_reread(step)).flat_map(|step| self.spans(step)).collect();
        sort_by_rank(&mut spans, |&own| own);
        spans.dedup();
        spans
    }

    /// The calls in the program that a step is about.
    pub fn spans(&self, step: usize) -> Vec<Span> {
        let (step, diagram) = self.at(step);
        let action = diagram.job.and_then(|job| self.trace[self.trace[job].action].span);
        let of_event = |&event: &usize| match self.trace.events[event].kind {
            EventKind::Partition { rdd, .. } => self.trace[rdd].span,
            EventKind::Delivered(shared) | EventKind::Accumulated { accumulator: shared, .. } => {
                self.trace[shared].span
            }
            _ => None,
        };
        let of_beat = |beat: &Beat| match beat.act {
            Act::Fill(column) => diagram.columns[column].rdd.map_or(action, |rdd| self.trace[rdd].span),
            Act::FoldOnDriver | Act::Visit | Act::Wait => action,
            Act::Store | Act::Deliver | Act::Accumulate => beat.events.last().and_then(of_event),
            Act::Unpersist | Act::Lose => None,
        };
        let mut spans: Vec<_> = match &step.kind {
            StepKind::Nothing | StepKind::Unrecorded(_) => Vec::new(),
            StepKind::Plan { .. } if let Some(job) = step.planned_query(&self.trace) => {
                self.trace[self.trace[job].action].span.into_iter().collect()
            }
            StepKind::Plan { defined, .. } => defined.iter().filter_map(|&rdd| self.trace[rdd].span).collect(),
            StepKind::Start => action.into_iter().collect(),
            StepKind::Failure => diagram
                .fault(&self.trace)
                .and_then(|fault| self.trace[fault.task.rdd?].span)
                .or(action)
                .into_iter()
                .collect(),
            StepKind::Errand if step.beats.is_empty() => action.into_iter().collect(),
            _ => diagram.beats[step.beats.clone()].iter().filter_map(of_beat).collect(),
        };
        sort_by_rank(&mut spans, |&own| own);
        spans.dedup();
        spans
    }

    /// How long a step's animation takes at normal speed.
    pub fn seconds(&self, step: usize) -> f64 {
        let (step, diagram) = self.at(step);
        match &diagram.beats[step.beats.clone()] {
            [] => 0.5,
            [_] if matches!(step.kind, StepKind::Journey(_)) => 0.9,
            [beat] => seconds_of(&self.trace, diagram, beat.act),
            several => (0.7 * real(several.len())).min(4.0),
        }
    }

    pub fn progress(&self, step: usize) -> Progress {
        let (step, diagram) = self.at(step);
        let played = &diagram.beats[..step.beats.end];
        let is_running = diagram.job.is_some_and(|job| job.0 + 1 == step.jobs_started);
        let (tasks_done, events_done) = if is_running {
            (played.last().map_or(0, |beat| beat.tasks_ended), events_before(&self.trace, diagram.jobs_before))
        } else {
            let job = step.jobs_started.checked_sub(1).map(|job| &self.trace.jobs[job]);
            let tasks = job.into_iter().flat_map(|job| &job.stages).map(|stage| stage.ran.len()).sum();
            (tasks, events_before(&self.trace, step.jobs_started))
        };
        // By operation, all executors get a broadcast at once, which is ahead of the first task's other events.
        let seen = played.iter().filter(|beat| beat.act != Act::Deliver || self.grain != Grain::Operation);
        let events_done = seen.flat_map(|beat| &beat.events).map(|event| event + 1).fold(events_done, usize::max);
        let rdds = if let StepKind::Plan { defined, .. } = &step.kind {
            defined.clone()
        } else {
            played[step.beats.start..].iter().filter_map(|beat| diagram.columns[beat.filled()?].rdd).collect()
        };
        Progress { jobs_started: step.jobs_started, tasks_done, events_done, rdds }
    }

    /// When an executor is lost if that happens at this step. Missing where no job's picture could show it.
    pub fn moment(&self, step: usize) -> Option<Moment> {
        let (step, diagram) = self.at(step);
        let shown_in = self.trace.jobs.get(diagram.jobs_before).or(self.trace.jobs.last())?;
        let tasks_before = diagram.beats[..step.beats.end].last().map_or(0, |beat| beat.tasks_ended);
        let is_shown = shown_in.detailed && !matches!(step.kind, StepKind::Unrecorded(_) | StepKind::Failure);
        is_shown.then_some(Moment { job: diagram.jobs_before, tasks_before })
    }

    /// The executor whose loss at this step would destroy the most.
    pub fn fullest_executor(&self, step: usize) -> usize {
        let (step, diagram) = self.at(step);
        let holdings = Standing::after(&self.trace, diagram, step.beats.end).holdings;
        let held = || holdings.cached.keys().chain(holdings.shuffle_output.keys());
        let executors = (0..self.trace.cluster.executors).rev();
        executors.max_by_key(|&executor| held().filter(|held| held.executor == executor).count()).unwrap_or(0)
    }

    /// Whether some step is about what the executors hold.
    pub fn needs_executors(&self) -> bool {
        let mut beats = self.board.diagrams.iter().flat_map(|diagram| &diagram.beats);
        beats.any(|beat| matches!(beat.act, Act::Store | Act::Deliver | Act::Accumulate | Act::Lose))
    }

    /// Says where a chip is and why. Missing if this run has no such chip.
    pub fn card(&self, pick: Pick) -> Option<Card> {
        narration::card(self, pick)
    }

    pub fn output(&self) -> Vec<OutputPiece<'_>> {
        let step = |printed: &Printed| {
            let after_job = printed.jobs_before.checked_sub(1).map_or(0, |job| self.last_step_of_job(JobId(job)));
            self.step_that_prints(printed).unwrap_or(after_job)
        };
        let steps = self.printing_steps.get_or_init(|| self.trace.output.iter().map(step).collect());
        let pieces = self.trace.output.iter().zip(steps).map(|(printed, &step)| OutputPiece {
            text: &printed.text,
            is_error_stream: printed.stream == Stream::Err && printed.task.is_none(),
            partition: printed.task.map(|task| task.partition),
            step,
        });
        pieces.collect()
    }

    /// The RDDs of the step's picture that the program holds, in order, and then the action. For a query they are the
    /// operators of all its jobs.
    pub fn waypoints(&self, step: usize) -> Vec<Waypoint> {
        let (at, diagram) = self.at(step);
        let query = self.diagrams_of_query(at, diagram);
        if query.len() < 2 {
            return self.waypoints_of(at.diagram, step, &|_| true);
        }
        let computes = |diagram: usize, rdd: RddId| {
            let diagram = &self.board.diagrams[diagram];
            (0..diagram.columns.len())
                .any(|column| diagram.columns[column].rdd == Some(rdd) && !diagram.is_skipped(column))
        };
        // An operator that two jobs compute is listed once, and in the current job if that is one of them.
        let home = |rdd| query.clone().filter(|&other| computes(other, rdd)).min_by_key(|&other| other != at.diagram);
        let of_job = |own: usize| {
            let is_wanted =
                |column: usize| self.board.diagrams[own].columns[column].rdd.is_none_or(|rdd| home(rdd) == Some(own));
            self.waypoints_of(own, step, &is_wanted)
        };
        query.clone().flat_map(of_job).collect()
    }

    pub fn last_step_of_job(&self, job: JobId) -> usize {
        self.board.last_step_of_job[job.0]
    }

    /// A finer grain is asked for to see everything, so it has none.
    pub fn loops(&self) -> &[Loop] {
        self.loops.get_or_init(|| {
            if self.grain == Grain::Operation { rounds::loops(&self.trace, &self.board) } else { Vec::new() }
        })
    }

    pub fn kinship(&self) -> &Kinship {
        self.kinship.get_or_init(|| Kinship::new(&self.trace))
    }

    pub fn at(&self, step: usize) -> (&Step, &Diagram) {
        let step = &self.board.steps[step.min(self.last_step())];
        (step, &self.board.diagrams[step.diagram])
    }

    pub fn steps_of(&self, diagram: usize) -> Range<usize> {
        let steps = &self.board.steps;
        steps.partition_point(|step| step.diagram < diagram)..steps.partition_point(|step| step.diagram <= diagram)
    }

    fn waypoints_of(&self, diagram: usize, current: usize, is_wanted: &dyn Fn(usize) -> bool) -> Vec<Waypoint> {
        let steps: Vec<_> = self.steps_of(diagram).map(|step| (step, self.board.steps[step].beats.clone())).collect();
        let computing = |rdd| self.step_of_rdd(rdd).filter(|&step| self.at(step).1.job.is_some());
        waypoints(&self.trace, &self.board.diagrams[diagram], &steps, current, &computing, is_wanted)
    }

    fn diagrams_of_query(&self, step: &Step, diagram: &Diagram) -> Range<usize> {
        let Some(job) = diagram.job.or(step.planned_query(&self.trace)) else { return 0..0 };
        let (jobs, diagrams) = (query::jobs(&self.trace, job), &self.board.diagrams);
        let is_own = |other: &Diagram| other.job.is_some_and(|job| jobs.contains(&job.0));
        diagrams.iter().position(is_own).unwrap_or(0)..diagrams.iter().rposition(is_own).map_or(0, |last| last + 1)
    }

    fn told(trace: Rc<Trace>, outset: Outset, grain: Grain, locale: Locale) -> Self {
        Self {
            board: Storyboard::new(&trace, outset, grain, locale),
            trace,
            grain,
            locale,
            kinship: OnceCell::new(),
            loops: OnceCell::new(),
            printing_steps: OnceCell::new(),
        }
    }
}

fn seconds_of(trace: &Trace, diagram: &Diagram, act: Act) -> f64 {
    let Act::Fill(column) = act else { return if act == Act::Wait { 0.5 } else { 1.6 } };
    match diagram.columns[column].movement(trace) {
        _ if diagram.columns[column].is_read_from_storage() => 0.9,
        _ if diagram.columns[column].duty(trace) == Some(Duty::Window) => 5.0,
        Some(Movement::Source(_)) => 0.9,
        Some(Movement::Fold | Movement::FlatMap) => 1.8,
        Some(Movement::Shuffle(_) | Movement::Combine | Movement::Merge | Movement::Group | Movement::Join) => 1.5,
        _ => 1.2,
    }
}
