//! Cuts a run into steps. One step is one idea, so what has been seen before is replayed in a single step.

use std::collections::BTreeSet;
use std::ops::Range;

use rddscope_trace::{JobId, Purpose, RddId, Trace};

use crate::diagram::{Beat, Diagram};
use crate::palette::KeyColours;

pub(crate) struct Step {
    pub diagram: usize,
    pub kind: Kind,
    /// The diagram's beats that play in this step, one after another. Those before them have played.
    pub beats: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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
    /// The end of a job that an operation ran for its own sake.
    Errand,
    Failure,
    /// This many jobs ran that the trace has no detail of.
    Unrecorded(usize),
}

/// The partitions whose making has had a step of its own.
type Shown = BTreeSet<(RddId, usize)>;

#[derive(Default)]
pub(crate) struct Storyboard {
    pub diagrams: Vec<Diagram>,
    pub steps: Vec<Step>,
    pub last_step_of_job: Vec<usize>,
}

impl Storyboard {
    pub(crate) fn new(trace: &Trace) -> Self {
        let (blocks, unreached) = (Diagram::index_blocks(trace), unreached_rdds(trace));
        let (mut board, mut colours, mut shown) = (Self::default(), KeyColours::default(), BTreeSet::new());
        for job in 0..trace.jobs.len() {
            if trace.jobs[job].detailed {
                board.add_plan(trace, job, &unreached);
                board.diagrams.push(Diagram::of_job(trace, JobId(job), &blocks, &mut colours));
                board.add_job(trace, JobId(job), &mut shown);
            } else {
                board.add_unrecorded_job();
            }
            board.last_step_of_job.push(board.steps.len() - 1);
        }
        let is_cut_short = trace.failure.as_ref().is_some_and(|failure| failure.fault.is_some());
        if !is_cut_short {
            board.add_plan(trace, trace.jobs.len(), &unreached);
        }
        if board.steps.is_empty() {
            board.diagrams.push(Diagram::default());
            board.push(Kind::Nothing, 0..0);
        }
        board
    }

    /// Laziness is shown once at the start, and again wherever the program defines what no action will need.
    fn add_plan(&mut self, trace: &Trace, before_job: usize, unreached: &BTreeSet<RddId>) {
        let first = trace.rdds.partition_point(|rdd| rdd.jobs_before < before_job);
        let new = (first..trace.rdds.len()).map(RddId).take_while(|&rdd| trace[rdd].jobs_before == before_job);
        let is_shown = |rdd: &RddId| !trace[*rdd].intermediate && (before_job == 0 || unreached.contains(rdd));
        let defined: Vec<_> = new.filter(is_shown).collect();
        if !defined.is_empty() {
            self.diagrams.push(Diagram::of_plan(trace, &defined));
            let is_ever_run = defined.iter().any(|rdd| !unreached.contains(rdd));
            self.push(Kind::Plan { defined, is_ever_run }, 0..0);
        }
    }

    fn add_job(&mut self, trace: &Trace, job: JobId, shown: &mut Shown) {
        let diagram = &self.diagrams[self.diagrams.len() - 1];
        let kinds: Vec<_> = diagram.beats.iter().map(|&beat| kind_of(trace, job, diagram, beat, shown)).collect();
        self.push(Kind::Start, 0..0);
        let mut next = 0;
        for run in kinds.chunk_by(|a, b| a == b && *a != Kind::Beat) {
            self.push(run[0].clone(), next..next + run.len());
            next += run.len();
        }
        if !trace[job].succeeded {
            self.push(Kind::Failure, next..next);
        }
    }

    fn add_unrecorded_job(&mut self) {
        if let Some(Step { kind: Kind::Unrecorded(jobs), .. }) = self.steps.last_mut() {
            *jobs += 1;
            return;
        }
        if self.diagrams.is_empty() {
            self.diagrams.push(Diagram::default());
        }
        let played = self.steps.last().map_or(0, |step| step.beats.end);
        self.push(Kind::Unrecorded(1), played..played);
    }

    fn push(&mut self, kind: Kind, beats: Range<usize>) {
        self.steps.push(Step { diagram: self.diagrams.len() - 1, kind, beats });
    }
}

fn kind_of(trace: &Trace, job: JobId, diagram: &Diagram, beat: Beat, shown: &mut Shown) -> Kind {
    let own = if trace[trace[job].action].purpose == Purpose::Answer { Kind::Beat } else { Kind::Errand };
    let Beat::Fill(index) = beat else { return own };
    let column = &diagram.columns[index];
    let Some(rdd) = column.rdd else { return own };
    let feeds_driver = diagram.driver().is_some_and(|driver| diagram.columns[driver].parents.contains(&index));
    if own == Kind::Errand && feeds_driver && trace[rdd].intermediate {
        return own;
    }
    let is_known = shown.range((rdd, 0)..=(rdd, usize::MAX)).next().is_some();
    let blocks = column.trays.iter().flat_map(|tray| &tray.blocks).map(|&block| &trace[block]);
    let new_partitions = blocks.clone().filter(|block| shown.insert((rdd, block.partition))).count();
    let is_repeat = new_partitions == 0 || (is_known && continues_action(trace, job));
    let is_computed = !column.is_after_shuffle && blocks.into_iter().all(|block| !block.from_cache);
    if is_repeat && is_computed { Kind::Replay } else { Kind::Beat }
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
