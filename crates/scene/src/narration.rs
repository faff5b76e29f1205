//! One sentence for each step, about this run's own data.

mod driver;
mod movements;
pub(crate) mod names;
mod shuffles;
mod subject;

use rddscope_trace::{RddId, Trace};

use crate::diagram::{Beat, Diagram};
use crate::steps::{Kind, Step, continues_action};
use crate::text::{counted, shortened};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Narration {
    pub sentence: String,
    /// A worked example, in the program's own notation. It may be empty.
    pub example: String,
}

fn say(sentence: impl Into<String>, example: impl Into<String>) -> Narration {
    Narration { sentence: sentence.into(), example: example.into() }
}

/// A value inside a sentence.
fn brief(text: &str) -> String {
    shortened(text, 32)
}

pub(crate) fn narrate(trace: &Trace, diagram: &Diagram, step: &Step) -> Narration {
    let beats = &diagram.beats[step.beats.clone()];
    match (&step.kind, diagram.job) {
        (Kind::Plan { defined, is_ever_run }, _) => plan(trace, defined, *is_ever_run),
        (Kind::Unrecorded(jobs), _) => {
            say(format!("The run went on with {}, which is more than the picture can hold.", counted(*jobs, "job")), "")
        }
        (Kind::Nothing, _) | (_, None) => {
            say("This program makes no RDD yet.", "Try: sc.parallelize([1, 2, 3, 4], 2).collect()")
        }
        (Kind::Start, Some(job)) => driver::start(trace, diagram, job),
        (Kind::Errand, Some(job)) => driver::errand(trace, diagram, job),
        (Kind::Failure, Some(job)) => driver::failure(trace, diagram, job),
        (Kind::Replay, Some(job)) => replay(trace, diagram, beats, continues_action(trace, job)),
        (Kind::Beat, Some(job)) => match beats[0] {
            Beat::Fill(column) if diagram.columns[column].rdd.is_some() => movements::fill(trace, diagram, column),
            Beat::Fill(_) => driver::arrival(trace, diagram, job),
            Beat::FoldOnDriver => driver::fold(trace, diagram, job),
            Beat::Visit => driver::visit(trace, diagram, job),
        },
    }
}

fn plan(trace: &Trace, defined: &[RddId], is_ever_run: bool) -> Narration {
    let names = names::several(trace, defined);
    let (is, it) = if defined.len() == 1 { ("is", "it") } else { ("are", "them") };
    if is_ever_run {
        return say(format!("Nothing runs until an action needs it: {names} {is} only a plan."), "");
    }
    if trace.failure.is_some() {
        return say(format!("The program stops with an error before any action has computed {names}."), "");
    }
    let example = defined.last().and_then(|&rdd| trace[rdd].name.as_ref()).map_or("rdd", String::as_str);
    say(
        format!("No action needs {names}, so Spark never computes {it}."),
        format!("Add an action: {example}.collect()"),
    )
}

fn replay(trace: &Trace, diagram: &Diagram, beats: &[Beat], is_further_try: bool) -> Narration {
    let rdds = beats.iter().flat_map(|&beat| diagram.columns_of(beat)).filter_map(|column| diagram.columns[column].rdd);
    let names = names::several(trace, &rdds.collect::<Vec<_>>());
    if is_further_try {
        let last = beats.last().into_iter().flat_map(|&beat| diagram.columns_of(beat));
        let elements = counted(last.map(|column| diagram.columns[column].count()).sum(), "element");
        return say(format!("The new tasks compute their partitions of {names}, which yield {elements}."), "");
    }
    say(format!("An RDD is not kept unless it is cached, so Spark computes {names} again."), "")
}
