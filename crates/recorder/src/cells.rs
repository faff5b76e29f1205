//! Notes which jobs and which output belong to each cell of an article.

use std::ops::Range;

use rddscope_trace::{Cell, Failure};

use crate::Context;

impl Context {
    pub fn expect_cells(&self, cells: &[Range<usize>]) {
        let cell = |lines: &Range<usize>| Cell { lines: lines.clone(), ..Cell::default() };
        self.with_trace(|trace| trace.cells = cells.iter().map(cell).collect());
    }

    /// The first cells only prepare for the others, so they get a small share of the sample.
    pub fn expect_replay(&self, cells: usize) {
        self.recorder.sample.borrow_mut().cells_to_replay = cells;
    }

    /// The lines of each. A plain program has none.
    pub fn cells(&self) -> Vec<Range<usize>> {
        self.with_trace(|trace| trace.cells.iter().map(|cell| cell.lines.clone()).collect())
    }

    /// That is also the position of the one that is running.
    pub fn cells_ended(&self) -> usize {
        self.with_trace(|trace| trace.cells.partition_point(|cell| cell.has_ended))
    }

    pub fn end_cell(&self, failure: Option<Failure>) {
        let running = self.cells_ended();
        let to_replay = self.recorder.sample.borrow().cells_to_replay;
        self.expect_replay(to_replay.saturating_sub(1));
        self.with_trace(|trace| {
            let before = running.checked_sub(1).map(|last| &trace.cells[last]);
            let jobs = before.map_or(0, |cell| cell.jobs.end)..trace.jobs.len();
            let output = before.map_or(0, |cell| cell.output.end)..trace.output.len();
            if let Some(cell) = trace.cells.get_mut(running) {
                *cell = Cell { lines: cell.lines.clone(), has_ended: true, jobs, output, failure };
            }
        });
    }
}
