//! Cuts a run into steps. One step is one idea, so what has been seen before is replayed in a single step.

use std::collections::BTreeSet;
use std::ops::Range;

use rddscope_trace::{JobId, RddId, Span, Trace};
use rddscope_words::Locale;

use crate::diagram::{Diagram, Past};
use crate::palette::KeyColours;
use crate::query;
use crate::script::{Grain, Run, Script, Shown, Timeline};

pub struct Step {
    pub diagram: usize,
    pub kind: StepKind,
    /// The diagram's beats that play in this step, one after another. Those before them have played.
    pub beats: Range<usize>,
    pub jobs_started: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StepKind {
    /// The program has no RDD.
    Nothing,
    /// RDDs are defined, and nothing runs.
    Plan {
        defined: Vec<RddId>,
        is_ever_run: bool,
    },
    /// An action starts a job.
    Start,
    Beat,
    /// Beats that an earlier job has shown.
    Replay,
    /// The end of a job that an operation ran for its own sake, or all of one in which a reader finds its columns.
    Errand,
    /// Tasks pass through their whole stage.
    Tasks(Run),
    /// One element of a task goes as far as it can.
    Journey(Run),
    /// The elements of a task that had no journey of their own.
    Rest(Run),
    Failure,
    /// This many jobs ran that the trace has no detail of.
    Unrecorded(usize),
}

/// Where a story begins. The jobs and RDDs before these get no steps of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outset {
    pub job: usize,
    pub rdd: usize,
}

#[derive(Default)]
pub struct Storyboard {
    pub outset: Outset,
    pub diagrams: Vec<Diagram>,
    pub steps: Vec<Step>,
    /// Where each job's action returns.
    pub last_step_of_job: Vec<usize>,
}

impl Storyboard {
    pub fn new(trace: &Trace, outset: Outset, grain: Grain, locale: Locale) -> Self {
        let mut past = Past::new(trace);
        let unreached = unreached_rdds(trace);
        let mut board = Self { outset, ..Self::default() };
        let mut colours = KeyColours::default();
        let mut shown = BTreeSet::new();
        let mut planned_calls = BTreeSet::new();
        for job in 0..trace.jobs.len() {
            if job < outset.job {
                board.last_step_of_job.push(0);
            } else if trace.jobs[job].detailed {
                board.add_plan(trace, job, &unreached);
                board.add_query_plan(trace, JobId(job), &mut planned_calls);
                let diagram = Diagram::of_job(trace, JobId(job), &past, &mut colours);
                board.add_job(trace, JobId(job), diagram, grain, &mut shown);
            } else {
                board.add_unrecorded_job(job);
            }
            past.add_job(trace, JobId(job));
        }
        let is_cut_short = trace.failure.as_ref().is_some_and(|failure| failure.fault.is_some());
        if !is_cut_short {
            board.add_plan(trace, trace.jobs.len(), &unreached);
        }
        if board.steps.is_empty() {
            board.diagrams.push(Diagram::default());
            board.push(StepKind::Nothing, 0..0, outset.job);
        }
        board.diagrams.iter_mut().for_each(|diagram| diagram.locale = locale);
        board
    }

    /// Laziness is shown once at the start, and again wherever the program defines what no action will need.
    fn add_plan(&mut self, trace: &Trace, before_job: usize, unreached: &BTreeSet<RddId>) {
        let first = trace.rdds.partition_point(|rdd| rdd.jobs_before < before_job).max(self.outset.rdd);
        let new = (first..trace.rdds.len()).map(RddId).take_while(|&rdd| trace[rdd].jobs_before == before_job);
        let is_shown = |rdd: &RddId| {
            !trace[*rdd].intermediate
                && !query::is_operator(&trace[*rdd])
                && (before_job == self.outset.job || unreached.contains(rdd))
        };
        let defined: Vec<_> = new.filter(is_shown).collect();
        if !defined.is_empty() {
            self.diagrams.push(Diagram::of_plan(trace, &defined, before_job));
            let is_ever_run = defined.iter().any(|rdd| !unreached.contains(rdd));
            self.push(StepKind::Plan { defined, is_ever_run }, 0..0, before_job);
        }
    }

    /// A query of several jobs is first shown whole, once for each call.
    fn add_query_plan(&mut self, trace: &Trace, job: JobId, planned_calls: &mut BTreeSet<Option<Span>>) {
        let jobs = query::jobs(trace, job);
        if jobs.start < job.0 || jobs.len() == 1 {
            return;
        }
        let defined = query::operators(trace, jobs);
        if !defined.is_empty() && planned_calls.insert(trace[trace[job].action].span) {
            self.diagrams.push(Diagram::of_plan(trace, &defined, job.0));
            self.push(StepKind::Plan { defined, is_ever_run: true }, 0..0, job.0);
        }
    }

    fn add_job(&mut self, trace: &Trace, job: JobId, mut diagram: Diagram, grain: Grain, shown: &mut Shown) {
        let Script { beats, steps, finished_at } = Script::new(trace, job, &diagram, grain, shown);
        diagram.beats = beats;
        diagram.timeline = Timeline::new(trace, &diagram);
        self.diagrams.push(diagram);
        self.last_step_of_job.push(self.steps.len() + finished_at);
        let mut has_started = false;
        for (kind, beats) in steps {
            has_started |= matches!(kind, StepKind::Start | StepKind::Errand);
            self.push(kind, beats, job.0 + usize::from(has_started));
        }
    }

    fn add_unrecorded_job(&mut self, job: usize) {
        if self.diagrams.is_empty() {
            self.diagrams.push(Diagram::default());
        }
        if let Some(Step { kind: StepKind::Unrecorded(jobs), jobs_started, .. }) = self.steps.last_mut() {
            (*jobs, *jobs_started) = (*jobs + 1, job + 1);
        } else {
            let played = self.steps.last().map_or(0, |step| step.beats.end);
            self.push(StepKind::Unrecorded(1), played..played, job + 1);
        }
        self.last_step_of_job.push(self.steps.len() - 1);
    }

    fn push(&mut self, kind: StepKind, beats: Range<usize>, jobs_started: usize) {
        self.steps.push(Step { diagram: self.diagrams.len() - 1, kind, beats, jobs_started });
    }
}

impl Step {
    /// If it shows the plan of a query, that query's first job.
    pub(crate) fn planned_query(&self, trace: &Trace) -> Option<JobId> {
        let StepKind::Plan { defined, .. } = &self.kind else { return None };
        query::is_operator(&trace[*defined.first()?]).then_some(JobId(self.jobs_started))
    }
}

impl StepKind {
    /// The tasks of a step that is not about a whole stage.
    pub fn run(&self) -> Option<&Run> {
        if let Self::Tasks(run) | Self::Journey(run) | Self::Rest(run) = self { Some(run) } else { None }
    }
}

/// Whether a job is a further try of the action that started the job before it.
pub(crate) fn continues_action(trace: &Trace, job: JobId) -> bool {
    job.0.checked_sub(1).is_some_and(|previous| trace.jobs[previous].action == trace[job].action)
}

fn unreached_rdds(trace: &Trace) -> BTreeSet<RddId> {
    let known_from = trace.jobs.iter().rposition(|job| !job.detailed).map_or(0, |job| job + 1);
    let mut reached: Vec<_> = trace.rdds.iter().map(|rdd| rdd.jobs_before < known_from).collect();
    // A job over no partitions has no stage to name its RDD.
    let is_empty_job = |job: &rddscope_trace::Job| job.stages.is_empty();
    for (rdd, reached) in trace.rdds.iter().zip(&mut reached) {
        *reached |= rdd.partitions == Some(0) && trace.jobs[rdd.jobs_before..].iter().any(is_empty_job);
    }
    for column in trace.jobs.iter().flat_map(|job| &job.stages).flat_map(|stage| &stage.columns) {
        reached[column.rdd.0] = true;
    }
    for rdd in (0..reached.len()).rev() {
        for parent in &trace.rdds[rdd].parents {
            reached[parent.0] |= reached[rdd];
        }
    }
    (0..reached.len()).filter(|&rdd| !reached[rdd]).map(RddId).collect()
}
