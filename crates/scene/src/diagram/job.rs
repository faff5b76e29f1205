//! One job as a diagram: its stages, and the driver at the end.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rddscope_trace::{BlockId, CacheUse, ElementId, Finish, JobId, Movement, Place, StageRef, Trace};

use super::{Band, Beat, Chip, ChipKind, Column, Diagram, Holds, Slot, Tray};
use crate::palette::{self, KeyColours};

pub(crate) type Blocks = BTreeMap<(StageRef, Place), Vec<BlockId>>;

impl Diagram {
    pub(crate) fn index_blocks(trace: &Trace) -> Blocks {
        let mut blocks = Blocks::new();
        for (id, block) in trace.blocks.iter().enumerate() {
            blocks.entry((block.stage, block.place)).or_default().push(BlockId(id));
        }
        blocks
    }

    pub(crate) fn of_job(trace: &Trace, job: JobId, blocks: &Blocks, colours: &mut KeyColours) -> Self {
        let mut builder = Builder {
            trace,
            job,
            blocks,
            diagram: Self { job: Some(job), ..Self::default() },
            outputs: BTreeMap::new(),
            stages: Vec::new(),
        };
        let stages = &trace[job].stages;
        for (index, _) in stages.iter().enumerate().filter(|(_, stage)| !stage.skipped) {
            builder.add_stage(index);
        }
        let last_outputs =
            stages.len().checked_sub(1).and_then(|last| builder.outputs.remove(&last)).unwrap_or_default();
        let Builder { mut diagram, stages, .. } = builder;
        let blocks_of = |(column, stage): (&Column, StageRef)| {
            column.rdd.and_then(|rdd| blocks.get(&(stage, Place::Rdd(rdd)))).map_or(&[][..], Vec::as_slice)
        };
        let blocks_by_column: Vec<_> = diagram.columns.iter().zip(stages).map(blocks_of).collect();
        diagram.fill_trays(trace, &blocks_by_column);
        let is_computed = |&column: &usize| !diagram.is_skipped(column) && !blocks_by_column[column].is_empty();
        diagram.beats = diagram.order_of_telling().into_iter().filter(is_computed).map(Beat::Fill).collect();
        diagram.add_driver(trace, job, blocks, last_outputs);
        diagram.colour_keys(trace, colours);
        diagram
    }

    /// Within a stage, what a shuffle feeds comes first, so that no other branch interrupts an operation.
    fn order_of_telling(&self) -> Vec<usize> {
        let mut continues = Vec::new();
        for column in &self.columns {
            let follows = !column.parents.is_empty() && column.parents.iter().all(|&parent| continues[parent]);
            continues.push(column.is_after_shuffle || follows);
        }
        let mut order: Vec<_> = (0..self.columns.len()).collect();
        order.sort_by_key(|&column| (self.columns[column].band, !continues[column]));
        order
    }

    fn add_driver(&mut self, trace: &Trace, job: JobId, blocks: &Blocks, parents: Vec<usize>) {
        let action = &trace[trace[job].action];
        let driver = self.columns.len();
        let mut arrivals = Tray { holds: Holds::Arrivals, is_complete: true, count: Some(0), ..Tray::default() };
        let same_action = (0..=job.0).rev().map(JobId).take_while(|&other| trace[other].action == trace[job].action);
        for other in same_action.collect::<Vec<_>>().into_iter().rev().filter(|&other| trace[other].succeeded) {
            let stage = StageRef { job: other, index: trace[other].stages.len().saturating_sub(1) };
            for &block in blocks.get(&(stage, Place::Driver)).into_iter().flatten() {
                let before = arrivals.count.unwrap_or(0);
                arrivals.append(trace, block, if other == job { ChipKind::Element } else { ChipKind::Earlier });
                if other == job {
                    arrivals.elements.extend(&trace[block].elements);
                    let slot =
                        |&id: &ElementId| (id, Slot { column: driver, tray: 0, position: before + trace[id].index });
                    self.slots.extend(trace[block].elements.iter().map(slot));
                }
            }
        }
        let mut trays = vec![arrivals];
        let result = action.result.as_ref().filter(|_| action.finish == Finish::Fold);
        if let Some(text) = result {
            let chip = Chip { tint: palette::RESULT, ..Chip::plain(text, ChipKind::Element) };
            trays.push(Tray {
                holds: Holds::Result,
                count: Some(1),
                is_complete: true,
                chips: vec![chip],
                ..Tray::default()
            });
        }
        self.bands.push(Band::Driver);
        self.add(trace, Column { trays, ..Column::new(None, self.bands.len() - 1, parents, 0) });
        if trace[job].succeeded {
            match action.finish {
                Finish::Visit => self.beats.push(Beat::Visit),
                Finish::Save(_) => {}
                _ => self.beats.push(Beat::Fill(driver)),
            }
            self.beats.extend(result.map(|_| Beat::FoldOnDriver));
        }
    }

    /// A word has its colour even before it becomes a key. A partial result has none, whatever it looks like.
    fn colour_keys(&mut self, trace: &Trace, colours: &mut KeyColours) {
        let is_fold = |column: &Column| column.movement(trace) == Some(&Movement::Fold);
        let is_partial = |column: &Column| {
            is_fold(column)
                || (column.rdd.is_none() && column.parents.iter().any(|&parent| is_fold(&self.columns[parent])))
        };
        let partial: Vec<_> = self.columns.iter().map(is_partial).collect();
        let mut columns = Vec::new();
        for (column, is_partial) in self.columns.iter_mut().zip(partial) {
            let chips = column.trays.iter_mut().flat_map(|tray| &mut tray.chips);
            if is_partial { chips.for_each(|chip| chip.key = None) } else { columns.push(chips.collect::<Vec<_>>()) }
        }
        let tints = colours.assign(columns.iter().flatten().filter_map(|chip| chip.key.as_deref()));
        for chips in columns {
            // A number that merely equals a key is no key, so most of a column must match.
            let are_keys = chips.iter().filter(|chip| tints.contains_key(&chip.text)).count() * 2 > chips.len();
            for chip in chips {
                let key = chip.key.as_ref().or(are_keys.then_some(&chip.text));
                chip.tint = key.and_then(|key| tints.get(key)).copied().unwrap_or(chip.tint);
            }
        }
    }
}

struct Builder<'a> {
    trace: &'a Trace,
    job: JobId,
    blocks: &'a Blocks,
    diagram: Diagram,
    /// The columns whose elements leave each stage.
    outputs: BTreeMap<usize, Vec<usize>>,
    /// For each column, the stage in which its blocks were computed.
    stages: Vec<StageRef>,
}

impl Builder<'_> {
    fn add_stage(&mut self, index: usize) {
        let at = StageRef { job: self.job, index };
        let (stage, columns) = (&self.trace[self.job].stages[index], self.columns_as_run(at));
        for read in columns.values().filter_map(|column| column.shuffled_from) {
            if !self.outputs.contains_key(&read) {
                self.add_skipped_stage(read);
            }
        }
        self.diagram.bands.push(Band::Stage { index, skipped: false });
        let (band, mut added) = (self.diagram.bands.len() - 1, BTreeMap::new());
        for (position, recorded) in columns {
            let across_shuffle = recorded.shuffled_from.and_then(|read| self.outputs.get(&read)).into_iter().flatten();
            let parents = recorded.parents.iter().map(|parent| &added[parent]).chain(across_shuffle).copied().collect();
            let column = Column::new(Some(recorded.rdd), band, parents, recorded.partitions);
            let column = Column { is_after_shuffle: recorded.shuffled_from.is_some(), cache: recorded.cache, ..column };
            added.insert(position, self.add(column, at));
        }
        self.outputs.insert(index, stage.outputs.iter().map(|output| added[output]).collect());
    }

    /// A stage is planned when its job starts. If an earlier stage then fills a cache, what lies behind that drops out.
    fn columns_as_run(&self, at: StageRef) -> BTreeMap<usize, rddscope_trace::Column> {
        let stage = &self.trace[at.job].stages[at.index];
        let (mut columns, mut waiting) = (BTreeMap::new(), stage.outputs.clone());
        while let Some(position) = waiting.pop() {
            let Entry::Vacant(entry) = columns.entry(position) else { continue };
            let column = entry.insert(stage.columns[position].clone());
            let blocks = self.blocks.get(&(at, Place::Rdd(column.rdd)));
            if column.cache == CacheUse::Fills
                && blocks.is_some_and(|all| all.iter().all(|&id| self.trace[id].from_cache))
            {
                (column.cache, column.parents, column.shuffled_from) = (CacheUse::Reads, Vec::new(), None);
            }
            waiting.extend(&column.parents);
        }
        columns
    }

    /// Of a skipped stage only the shuffle output is left, so only its last columns are shown.
    fn add_skipped_stage(&mut self, index: usize) {
        let trace = self.trace;
        let Some(ran_as) = trace[self.job].stages[index].ran_as else { return };
        let stage = &trace[ran_as.job].stages[ran_as.index];
        if stage.outputs.is_empty() {
            return;
        }
        self.diagram.bands.push(Band::Stage { index, skipped: true });
        let band = self.diagram.bands.len() - 1;
        let stored = stage.outputs.iter().map(|&output| &stage.columns[output]);
        let outputs = stored
            .map(|column| self.add(Column::new(Some(column.rdd), band, Vec::new(), column.partitions), ran_as))
            .collect();
        self.outputs.insert(index, outputs);
    }

    fn add(&mut self, column: Column, computed_in: StageRef) -> usize {
        self.stages.push(computed_in);
        self.diagram.add(self.trace, column)
    }
}
