//! Counts what budgets are about. The counts of stages, tasks and blocks are exact, however few records a trace keeps.

use std::collections::BTreeMap;

use rddscope_lesson::Measure;
use rddscope_trace::{
    Action, ActionId, Block, Container, Finding, Finish, JobId, Movement, Origin, Place, Purpose, RddId, Role, Stage,
    StageRef, Trace,
};

use crate::observation::{Figure, Spot};

pub(crate) fn figure(trace: &Trace, measure: Measure) -> Figure {
    let shuffles = || stages(trace).filter(|(_, stage)| stage.shuffle.is_some());
    let largest_shuffle = || shuffles().max_by_key(|(_, stage)| stage.records.shuffle_written);
    let at_shuffle = |count, found: Option<(StageRef, &Stage)>| match found {
        Some((at, stage)) => at_rdd(trace, count, at, stage.shuffle.unwrap_or(stage.rdd)),
        None => nowhere(count),
    };
    match measure {
        Measure::Shuffled => {
            at_shuffle(shuffles().map(|(_, stage)| stage.records.shuffle_written).sum(), largest_shuffle())
        }
        Measure::Shuffles => at_shuffle(shuffles().count(), shuffles().last()),
        Measure::Collected => most_at_driver(trace, Purpose::Answer),
        Measure::Broadcast => most_at_driver(trace, Purpose::Broadcast),
        Measure::Jobs => match trace.jobs.len() {
            0 => nowhere(0),
            jobs => at_action(trace, jobs, JobId(jobs - 1)),
        },
        Measure::LargestPartition => largest_partition(trace),
        Measure::ComputedTwice => computed_twice(trace),
        Measure::Read => nowhere(stages(trace).map(|(_, stage)| stage.records.input).max().unwrap_or(0)),
    }
}

pub(crate) fn reads_whole_file(trace: &Trace) -> bool {
    !whole_reads(trace).is_empty()
}

/// Those that ran.
fn stages(trace: &Trace) -> impl Iterator<Item = (StageRef, &Stage)> {
    let all = trace.jobs.iter().enumerate().flat_map(|(job, details)| {
        details.stages.iter().enumerate().map(move |(index, stage)| (StageRef { job: JobId(job), index }, stage))
    });
    all.filter(|(_, stage)| !stage.skipped && !stage.abandoned)
}

fn largest_partition(trace: &Trace) -> Figure {
    let mut largest = nowhere(0);
    for (at, stage) in stages(trace).filter(|(_, stage)| stage.records.shuffle_read > 0) {
        let loads = || stage.ran.iter().map(|task| task.records.shuffle_read);
        if loads().sum::<usize>() < stage.records.shuffle_read {
            return Figure::default();
        }
        let most = loads().max().unwrap_or(0);
        if Some(most) > largest.count {
            let arrivals = stage.columns.iter().filter_map(|column| Some((column.rdd, column.shuffled_from?)));
            let written = |from: usize| trace[at.job].stages.get(from).map(|stage| stage.records.shuffle_written);
            let rdd = arrivals.max_by_key(|&(_, from)| written(from)).map_or(stage.rdd, |(rdd, _)| rdd);
            largest = at_rdd(trace, most, at, rdd);
        }
    }
    largest
}

/// Of the actions with that purpose, the one that brought most.
fn most_at_driver(trace: &Trace, purpose: Purpose) -> Figure {
    let mut arrived = vec![0; trace.jobs.len()];
    for block in trace.blocks.iter().filter(|block| block.place == Place::Driver && !block.was_retried) {
        arrived[block.stage.job.0] += records_in(trace, block);
    }
    let (mut largest, mut total, mut before) = (nowhere(0), 0, None);
    for (id, job) in trace.jobs.iter().enumerate() {
        let action = &trace[job.action];
        if action.purpose != purpose || matches!(action.finish, Finish::Visit | Finish::Save(_)) {
            continue;
        }
        let most = most_wanted(action);
        if !job.detailed && most.is_none() {
            return Figure::default();
        }
        if !before.replace(job.action).is_some_and(|before| is_same_call(trace, before, job.action)) {
            total = 0;
        }
        total += if job.detailed { arrived[id] } else { most.unwrap_or(0) };
        let count = total.min(most.unwrap_or(total)).max(usize::from(action.finish == Finish::Fold));
        if Some(count) > largest.count {
            largest = at_action(trace, count, JobId(id));
        }
    }
    largest
}

/// What an action returns at most, whatever the data.
fn most_wanted(action: &Action) -> Option<usize> {
    match (&action.finish, action.role) {
        (&Finish::Take(wanted), _) | (_, Role::Best { wanted }) => Some(wanted),
        (Finish::Fold, Role::Count | Role::Sum | Role::Extreme) => Some(1),
        _ => None,
    }
}

/// A query's `toLocalIterator` is an action for each partition.
fn is_same_call(trace: &Trace, before: ActionId, now: ActionId) -> bool {
    let is_iterator = |id: ActionId| trace[id].operation == "toLocalIterator";
    before == now || (is_iterator(before) && is_iterator(now) && trace[before].span == trace[now].span)
}

/// A whole partition that arrives as one list or map counts as its items. A fold's plain total counts as nothing.
fn records_in(trace: &Trace, block: &Block) -> usize {
    let job = &trace[block.stage.job];
    let is_fold = trace[job.action].finish == Finish::Fold;
    let packs = |rdd: RddId| matches!(trace[rdd].movement, Movement::Glom | Movement::MapPartitions);
    let may_be_packed = is_fold || job.stages[block.stage.index].columns.iter().any(|column| packs(column.rdd));
    let only = block.elements.first().filter(|_| block.count == 1 && may_be_packed);
    let parts = only.and_then(|&only| trace[only].shape.parts());
    let packed = parts.filter(|parts| !matches!(parts.kind, Container::Tuple | Container::Record));
    packed.map_or(if is_fold { 0 } else { block.count }, |parts| parts.len)
}

/// The recorder finds an RDD that is computed again. A program can also define the same RDD twice, and each query
/// has RDDs of its own. Both show as a file that is read again.
fn computed_twice(trace: &Trace) -> Figure {
    for hint in &trace.hints {
        if let Finding::ComputedAgain { times, .. } = hint.finding {
            let computes = |block: &&Block| block.place == Place::Rdd(hint.rdd) && is_computed_for_answer(trace, block);
            let mut blocks = trace.blocks.iter().filter(computes);
            let first = blocks.next().map(|block| block.stage);
            if let Some(again) = blocks.map(|block| block.stage).find(|&stage| Some(stage) != first).or(first) {
                return at_rdd(trace, times - 1, again, hint.rdd);
            }
        }
    }
    let reads = whole_reads(trace);
    for (position, &(path, at, rdd)) in reads.iter().enumerate() {
        if reads[..position].iter().any(|(earlier, ..)| *earlier == path) {
            return at_rdd(trace, reads.iter().filter(|(other, ..)| *other == path).count() - 1, at, rdd);
        }
    }
    if trace.jobs.iter().all(|job| job.detailed) { nowhere(0) } else { Figure::default() }
}

/// Each time that a stage read all of a file.
fn whole_reads(trace: &Trace) -> Vec<(&str, StageRef, RddId)> {
    let mut partitions = BTreeMap::<(StageRef, RddId), usize>::new();
    let mut reads = Vec::new();
    for block in trace.blocks.iter().filter(|block| is_computed_for_answer(trace, block)) {
        if let Place::Rdd(rdd) = block.place
            && let Movement::Source(Origin::File(path)) = &trace[rdd].movement
        {
            let read = partitions.entry((block.stage, rdd)).or_default();
            *read += 1;
            if Some(*read) == trace[rdd].partitions {
                reads.push((path.as_str(), block.stage, rdd));
            }
        }
    }
    reads
}

/// The jobs that Spark runs to learn about the data, as before a sort, are not the program's doing.
fn is_computed_for_answer(trace: &Trace, block: &Block) -> bool {
    let purpose = trace[trace[block.stage.job].action].purpose;
    let is_asked_for = purpose == Purpose::Answer || (purpose.prepares_query() && purpose != Purpose::Ranges);
    is_asked_for && block.complete && !block.from_cache && !block.was_retried
}

fn nowhere(count: usize) -> Figure {
    Figure { count: Some(count), ..Figure::default() }
}

fn at_action(trace: &Trace, count: usize, job: JobId) -> Figure {
    let action = &trace[trace[job].action];
    let spot = Spot { job: Some(job), span: action.span, ..Spot::default() };
    Figure { count: Some(count), operation: action.operation.clone(), spot: Some(spot) }
}

fn at_rdd(trace: &Trace, count: usize, at: StageRef, rdd: RddId) -> Figure {
    let spot = Spot { job: Some(at.job), stage: Some(at.index), rdd: Some(rdd), span: trace[rdd].span };
    Figure { count: Some(count), operation: trace[rdd].operation.clone(), spot: Some(spot) }
}
