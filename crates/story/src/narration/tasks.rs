//! Sentences about tasks on their way through a stage.

use rddscope_trace::{Block, BlockId, CacheUse, Finish, JobId, Movement, Task, Trace};
use rddscope_words::{flag, say};

use super::{Narration, names, told};
use crate::diagram::{Column, Diagram};
use crate::script::{Beat, Run};
use crate::text::{clause, clauses, number, shortened};

pub(super) struct Teller<'a> {
    pub trace: &'a Trace,
    pub diagram: &'a Diagram,
    pub job: JobId,
    pub run: &'a Run,
    pub beats: &'a [Beat],
}

impl Teller<'_> {
    pub(super) fn tasks(&self) -> Narration {
        let tasks = self.run.tasks(self.trace, self.job);
        let stage = &self.trace[self.job].stages[self.run.stage];
        let locale = self.diagram.locale;
        let which = names::partitions(&tasks.iter().map(|task| task.partition).collect(), locale);
        if tasks[0].fetch_failed {
            return told(
                say!(locale, "tasks-fetch-failed", which),
                say!(locale, "tasks-fetch-failed-example", stage = stage.id),
            );
        }
        let executor = tasks[0].executor;
        let figures = self.figures();
        let example = if tasks.iter().all(|task| task.executor == executor) {
            say!(locale, "tasks-figures-on-executor", stage = stage.id, executor, figures)
        } else {
            say!(locale, "tasks-figures", stage = stage.id, figures)
        };
        let is_computing = self.beats.first().is_some_and(|beat| beat.filled().is_some());
        let sentence = if tasks.iter().all(|task| task.rebuilds) {
            say!(
                locale,
                "tasks-rebuild",
                tasks = tasks.len(),
                which,
                origin = self.origin(),
                is_for_shuffle = flag(stage.shuffle.is_some())
            )
        } else if is_computing && tasks.iter().all(|task| task.records.read() == 0) {
            say!(locale, "tasks-idle", tasks = tasks.len(), which)
        } else {
            say!(locale, "tasks", tasks = tasks.len(), which, deeds = self.deeds(tasks))
        };
        told(sentence, example)
    }

    pub(super) fn rest(&self) -> Narration {
        let partition = self.run.tasks(self.trace, self.job)[0].partition;
        told(say!(self.diagram.locale, "tasks-rest", partition), self.figures())
    }

    fn deeds(&self, tasks: &[Task]) -> String {
        let locale = self.diagram.locale;
        let operations = self.operations();
        let outcome = self.outcome(tasks);
        let intake = self.intake(tasks, clause(operations.is_empty() && outcome.is_none()));
        let count = operations.len();
        let clause = clause(outcome.is_none());
        let then = |first: String, next: String| say!(locale, "tasks-then", first, next);
        let through = if count <= 3 && operations.concat().len() < 44 {
            operations
                .into_iter()
                .reduce(then)
                .map(|operations| say!(locale, "tasks-run", tasks = tasks.len(), operations, clause))
        } else {
            Some(say!(locale, "tasks-run-many", tasks = tasks.len(), count, clause))
        };
        clauses(&[Some(intake), through, outcome].into_iter().flatten().collect::<Vec<_>>(), locale)
    }

    fn intake(&self, tasks: &[Task], clause: &str) -> String {
        let sum = |figure: fn(&Task) -> usize| tasks.iter().map(figure).sum::<usize>();
        let read = sum(|task| task.records.read());
        let store = self.blocks().find(|&block| self.trace[block].from_cache).map(|block| self.store(block));
        let message = match store {
            _ if read > 0 && sum(|task| task.records.shuffle_read) == read => "tasks-read-shuffle",
            Some(_) if sum(|task| task.records.stored) == read => "tasks-read-store",
            _ if self.stops_early() => "tasks-read-only",
            _ => "tasks-read",
        };
        say!(self.diagram.locale, message, tasks = tasks.len(), records = read, elements = read, store, clause)
    }

    fn outcome(&self, tasks: &[Task]) -> Option<String> {
        let locale = self.diagram.locale;
        let job = &self.trace[self.job];
        let action = &self.trace[self.trace[self.job].action];
        let records = tasks.iter().map(|task| task.records.shuffle_written).sum::<usize>();
        let tasks = tasks.len();
        if job.stages[self.run.stage].shuffle.is_some() {
            return Some(say!(locale, "tasks-write", tasks, records));
        }
        let sent = self.beats.iter().find(|beat| self.column(beat).is_some_and(|column| column.rdd.is_none()));
        let sent = sent.map(|beat| self.count(beat));
        match action.finish {
            Finish::Visit if job.succeeded => Some(say!(locale, "tasks-hand", tasks, operation = &action.operation)),
            Finish::Fold => sent.map(|partials| say!(locale, "tasks-send-partials", tasks, partials)),
            _ => sent.map(|elements| say!(locale, "tasks-send", tasks, elements)),
        }
    }

    /// The operations that the tasks apply, without those that only bring the data.
    fn operations(&self) -> Vec<String> {
        let computes = |beat: &&Beat| beat.blocks.iter().any(|&block| !self.trace[block].from_cache);
        let rdds =
            self.beats.iter().filter(computes).filter_map(|beat| self.column(beat)?.rdd).map(|rdd| &self.trace[rdd]);
        let applied = rdds.filter(|rdd| !matches!(rdd.movement, Movement::Source(_) | Movement::Shuffle(_)));
        let mut operations: Vec<_> = applied.map(|rdd| rdd.operation.clone()).collect();
        operations.dedup();
        operations
    }

    /// Where the way back ends.
    fn origin(&self) -> String {
        let first = self.beats.first().and_then(|beat| Some((self.column(beat)?, *beat.blocks.first()?)));
        match first {
            Some((_, block)) if self.trace[block].from_cache => self.store(block),
            Some((column, _)) if column.is_after_shuffle => say!(self.diagram.locale, "origin-shuffle"),
            _ => say!(self.diagram.locale, "origin-source"),
        }
    }

    pub(super) fn store(&self, block: BlockId) -> String {
        let column = self.diagram.column_of(block);
        let is_checkpoint = flag(column.is_some_and(|column| column.cache == CacheUse::ReadsCheckpoint));
        match column.and_then(|column| self.trace[column.rdd?].name.as_ref()) {
            Some(name) => say!(self.diagram.locale, "store-named", is_checkpoint, name = shortened(name, 16)),
            None => say!(self.diagram.locale, "store", is_checkpoint),
        }
    }

    /// How many elements the tasks put in each column.
    fn figures(&self) -> String {
        let figure = |beat: &Beat| {
            let column = self.column(beat)?;
            let name = if column.rdd.is_some() {
                names::heading(self.trace, self.diagram, column).0
            } else {
                say!(self.diagram.locale, "driver")
            };
            Some(format!("{name} {}", number(self.count(beat))))
        };
        self.beats.iter().filter_map(figure).collect::<Vec<_>>().join(" → ")
    }

    pub(super) fn stops_early(&self) -> bool {
        let tasks = self.run.tasks(self.trace, self.job);
        let is_own = |block: &&Block| {
            (block.stage.job, block.stage.index) == (self.job, self.run.stage)
                && tasks.iter().any(|task| task.partition == block.task)
        };
        let mut blocks = self.diagram.trays_of_blocks.keys().map(|&block| &self.trace[block]).filter(is_own);
        let takes = matches!(self.trace[self.trace[self.job].action].finish, Finish::Take(_));
        takes && self.trace[self.job].succeeded && blocks.any(|block| !block.complete)
    }

    fn blocks(&self) -> impl Iterator<Item = BlockId> {
        self.beats.iter().flat_map(|beat| &beat.blocks).copied()
    }

    fn count(&self, beat: &Beat) -> usize {
        beat.blocks.iter().map(|&block| self.trace[block].count).sum()
    }

    pub(super) fn column(&self, beat: &Beat) -> Option<&Column> {
        beat.filled().map(|column| &self.diagram.columns[column])
    }
}
