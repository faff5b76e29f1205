//! The sample that every run takes. Steps are cut by it, so a change to its rule changes their numbers.

use std::collections::BTreeMap;

use rddscope_trace::{Block, JobId, Place, RecordRef, StageRef, Trace};

use crate::thinning;

/// Each block records its first elements, and then only those that continue a recorded element's story.
const FIRST_IN_BLOCK: usize = 14;
const MOST_IN_BLOCK: usize = 56;
/// With many partitions, the later ones record only elements whose parents are recorded.
const FIRST_IN_COLUMN: usize = 300;
const MOST_IN_COLUMN: usize = 600;
/// Jobs that start after the sample has grown to this size record figures only. One that takes it to twice the size
/// is thinned.
const ELEMENTS_IN_TRACE: usize = 30_000;
const BLOCKS_IN_TRACE: usize = 20_000;
/// Past this a job is given up.
pub(crate) const MOST_BLOCKS: usize = 100_000;
/// Cells that are only replayed leave the rest to the one that is shown. A job of theirs is given up at twice the blocks.
const ELEMENTS_IN_REPLAY: usize = 10_000;
const BLOCKS_IN_REPLAY: usize = 2_000;

#[derive(Default)]
pub(crate) struct Sample {
    /// How many of those cells have not ended.
    pub cells_to_replay: usize,
    taken: usize,
    blocks: Vec<Share>,
    in_column: BTreeMap<(StageRef, Place), usize>,
    blocks_before_job: usize,
    outgrown: Option<JobId>,
}

struct Share {
    taken: usize,
    /// How many it may take once its job has outgrown the budget.
    if_thin: usize,
    /// Without a parent in the sample and with one. A refusal is final, which saves asking the column again.
    is_closed: [bool; 2],
}

impl Sample {
    /// How many elements it has.
    pub(crate) fn taken(&self) -> usize {
        self.taken
    }

    pub(crate) fn outgrown(&self) -> Option<JobId> {
        self.outgrown
    }

    /// Returns whether there is room for it.
    pub(crate) fn begin_job(&mut self) -> bool {
        self.blocks_before_job = self.blocks.len();
        let most_blocks = if self.cells_to_replay > 0 { BLOCKS_IN_REPLAY } else { BLOCKS_IN_TRACE };
        self.taken < ELEMENTS_IN_TRACE && self.blocks.len() < most_blocks
    }

    /// Returns whether there is room for it.
    pub(crate) fn begin_block(&mut self, trace: &Trace, block: &Block) -> bool {
        if self.blocks.len() >= if self.cells_to_replay > 0 { 2 * BLOCKS_IN_REPLAY } else { MOST_BLOCKS } {
            return false;
        }
        if self.blocks.len() >= 2 * BLOCKS_IN_TRACE || self.taken >= 2 * ELEMENTS_IN_TRACE {
            self.outgrown = Some(block.stage.job);
        }
        let if_thin = thinning::share(trace, block, self.blocks.len() - self.blocks_before_job);
        self.blocks.push(Share { taken: 0, if_thin, is_closed: [false; 2] });
        true
    }

    pub(crate) fn takes(&mut self, record: RecordRef, block: &Block, has_parent_in_sample: bool) -> bool {
        let share = &mut self.blocks[record.block.0];
        let is_closed = &mut share.is_closed[usize::from(has_parent_in_sample)];
        if *is_closed {
            return false;
        }
        let (in_block, in_column) =
            if has_parent_in_sample { (MOST_IN_BLOCK, MOST_IN_COLUMN) } else { (FIRST_IN_BLOCK, FIRST_IN_COLUMN) };
        let column = self.in_column.entry((block.stage, block.place)).or_default();
        // A column of 200 partitions still gets a chip or two for each.
        let column_has_room = *column < in_column || (share.taken < 2 && *column < 2 * MOST_IN_COLUMN);
        let is_thinned_out = self.outgrown.is_some() && record.index >= share.if_thin;
        let is_replay_full = self.cells_to_replay > 0 && self.taken >= ELEMENTS_IN_REPLAY;
        *is_closed = share.taken >= in_block || !column_has_room || is_thinned_out || is_replay_full;
        if *is_closed {
            return false;
        }
        *column += 1;
        share.taken += 1;
        self.taken += 1;
        true
    }
}

/// How many partitions the RDD has that a block is one of.
pub(crate) fn width(trace: &Trace, block: &Block) -> usize {
    let own = if let Place::Rdd(rdd) = block.place { trace[rdd].partitions } else { None };
    own.unwrap_or(trace[block.stage.job].stages[block.stage.index].partitions).max(1)
}
