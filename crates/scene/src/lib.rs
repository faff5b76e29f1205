//! Draws a [`Story`].
//!
//! A [`Picture`] lays one step out for a window, and gives the [`Svg`] for any moment of it. Nothing here keeps time or
//! knows a browser, so going back or scrubbing is just asking for another moment.

mod camera;
mod draw;
mod figure;
mod film;
mod instant;
mod jobs;
mod layout;
mod lineage;
mod motion;
mod panorama;
mod picture;
mod poster;
mod svg;

pub use draw::Seen;
pub use film::{Changes, Film, Inks, Shot, Swatches, TooLong};
pub use jobs::{JobReport, StageReport, Status, Tally};
pub use lineage::Lineage;
pub use picture::{Framing, Picture, View, Zoom};
pub use poster::{Poster, Source};
pub use rddscope_story::{
    Card, Choice, Costs, ExecutorReport, Fate, Grain, Narration, OutputPiece, Outset, Pick, Point, Progress, Quiz,
    RecordSet, SharedReport, Sheet, Size, Stop, Stops, StorageReport, StoredPartition, StoredRdd, Story, Topic,
    Waypoint, align, dark_styles, fault_text, hint_text,
};
pub use svg::Svg;
