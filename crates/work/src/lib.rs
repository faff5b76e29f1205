//! What the user has in the page, which lesson it belongs to, and the form in which it is saved.

mod course;
mod exercise;
mod in_lesson;
pub mod likeness;
mod pieces;
mod record;
mod work;

pub use course::{Opened, has_program};
pub use exercise::Exercise;
pub use pieces::{Entry, Piece, pieces};
pub use record::Record;
pub use work::Work;
