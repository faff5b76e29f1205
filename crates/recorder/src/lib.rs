//! Listens to the engine and writes the trace: exact counts, a bounded sample of elements, and hints.
//!
//! `sample` has the rule by which every run records elements. `repeat` adds those that tell a step's story, or that
//! the viewer asks for, by running the program again. Nothing here changes a result.

mod advice;
mod cells;
mod context;
mod glimpse;
mod inflows;
mod output;
mod recorder;
mod records;
mod repeat;
mod row_keys;
mod sample;
mod shared;
mod stages;
mod thinning;

pub use advice::{Captured, nan_keys_apart};
pub use context::Context;
pub use glimpse::{Glimpse, News, Watcher};
pub use output::Console;
pub use thinning::thin_jobs_before;
