//! Tells a trace as a [`Story`]: a list of steps, each with one sentence. It says what happens, and not where on a screen.
//!
//! A job's `diagram` has its RDDs, partitions and records. A `script` puts what happens to them in order, `steps` groups
//! that into key presses, and `narration` finds the words. The public modules are those that the scene draws from.

mod comparison;
pub mod diagram;
pub mod geometry;
mod hints;
pub mod landmarks;
pub mod narration;
pub mod order;
pub mod palette;
pub mod query;
mod quiz;
pub mod record;
mod record_sets;
pub mod rounds;
pub mod script;
pub mod standing;
pub mod steps;
mod storage;
mod story;
pub mod text;
pub mod thread;
mod waypoints;

pub use comparison::{Costs, align};
pub use geometry::{Point, Size};
pub use hints::hint_text;
pub use narration::{Card, Narration, Stop, fault_text};
pub use palette::dark_styles;
pub use quiz::{Choice, Quiz, Topic};
pub use record::Sheet;
pub use record_sets::RecordSet;
pub use rounds::Stops;
pub use script::Grain;
pub use steps::Outset;
pub use storage::{ExecutorReport, Fate, SharedReport, StorageReport, StoredPartition, StoredRdd};
pub use story::{OutputPiece, Progress, Story};
pub use thread::Pick;
pub use waypoints::Waypoint;
