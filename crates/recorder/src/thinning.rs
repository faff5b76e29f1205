//! A job that outgrows the budget keeps its exact counts, and only the first few records of each block. In a loop
//! those tend to have the same keys in every round.

use rddscope_trace::{Block, ElementId, JobId, Trace};

use crate::sample::width;

/// The stages that fit into this many elements keep their whole sample, since a loop's first round is stepped in full.
const UNTHINNED: usize = 6_000;
const IN_COLUMN: usize = 64;
const PARTITIONS_WITH_RECORDS: usize = 200;

/// How many of its first records a block keeps, if its job had so many blocks before it.
pub(crate) fn share(trace: &Trace, block: &Block, blocks_before: usize) -> usize {
    let most = match blocks_before {
        _ if block.partition >= PARTITIONS_WITH_RECORDS => return 0,
        0..5_000 => 4,
        5_000..20_000 => 2,
        _ => return usize::from(block.partition < 8),
    };
    (IN_COLUMN / width(trace, block)).clamp(1, most)
}

/// Also thins what the job had recorded before it outgrew the budget. It is the last job with elements.
pub(crate) fn thin(trace: &mut Trace, job: JobId, is_chosen: impl Fn(ElementId) -> bool) {
    let first_block = trace.blocks.partition_point(|block| block.stage.job < job);
    let mut sampled = trace.elements.iter().filter(|element| element.block.0 >= first_block && !element.is_extra);
    let Some(first_thin) = sampled.nth(UNTHINNED).map(|element| trace[element.block].stage) else { return };
    let failed_on = trace.failure.as_ref().and_then(|failure| failure.fault.as_ref()?.element);
    let mut kept = Vec::with_capacity(trace.elements.len());
    for id in (0..trace.elements.len()).map(ElementId) {
        let (element, block) = (&trace[id], &trace[trace[id].block]);
        let stays = block.stage < first_thin
            || element.index < share(trace, block, element.block.0 - first_block)
            || Some(id) == failed_on;
        kept.push((stays && !element.is_extra) || is_chosen(id));
        trace[id].is_extra |= !stays;
    }
    keep_only(trace, &kept);
}

/// Of the jobs before `first`, only those blocks keep their elements which a later job has read.
pub fn thin_jobs_before(trace: &mut Trace, first: JobId) {
    let mut stays: Vec<_> = trace.blocks.iter().map(|block| block.stage.job >= first).collect();
    for element in trace.elements.iter().filter(|element| trace[element.block].stage.job >= first) {
        element.parents.iter().for_each(|&parent| stays[trace[parent].block.0] = true);
    }
    let kept: Vec<_> = trace.elements.iter().map(|element| stays[element.block.0]).collect();
    keep_only(trace, &kept);
}

fn keep_only(trace: &mut Trace, kept: &[bool]) {
    let mut before = vec![0];
    for (old, &is_kept) in kept.iter().enumerate() {
        before.push(before[old] + usize::from(is_kept));
    }
    let renumbered = |id: &ElementId| kept[id.0].then(|| ElementId(before[id.0]));
    for (mut element, _) in std::mem::take(&mut trace.elements).into_iter().zip(kept).filter(|(_, kept)| **kept) {
        let is_known =
            |parent: &&ElementId| renumbered(parent).is_some_and(|id| element.is_extra || !trace[id].is_extra);
        element.running.truncate(element.parents.iter().take_while(is_known).count());
        element.parents = element.parents.iter().filter_map(renumbered).collect();
        trace.elements.push(element);
    }
    for block in &mut trace.blocks {
        block.elements = block.elements.iter().filter_map(renumbered).collect();
    }
    for printed in &mut trace.output {
        printed.elements_before = before[printed.elements_before];
    }
    for fault in trace.failures_mut().filter_map(|failure| failure.fault.as_mut()) {
        fault.element = fault.element.as_ref().and_then(renumbered);
    }
}
