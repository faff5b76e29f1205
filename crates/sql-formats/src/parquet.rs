//! Parquet keeps a table column by column, so a query reads only the columns that it wants.
//!
//! A file has groups of rows, each group has a chunk for each leaf of the schema, and a chunk is a series of pages. The
//! `parquet` crate reads and writes the footer and the pages' headers. The values within a page are decoded here,
//! since the crate's decoders panic on damaged data, and a panic in a browser ends the worker.

mod assembly;
mod chunk;
mod conforming;
mod encodings;
mod file;
mod layout;
mod pages;
mod spark_schema;
mod writer;

pub use chunk::Codec;
pub use file::{File, Rows};
pub use writer::write;

use rddscope_sql_value::{ErrorClass, SqlError};
use rddscope_trace::message;

/// `path` is the file's address, as Spark's errors give it.
fn unreadable(path: &str, condition: &'static str, reason: &str) -> SqlError {
    SqlError::new(
        ErrorClass::Spark,
        condition,
        "KD001",
        format!("Encountered error while reading file {path}. {reason}"),
    )
}

fn damaged(path: &str) -> SqlError {
    unreadable(path, "FAILED_READ_FILE.NO_HINT", "").advised(message!(PARQUET_DAMAGED))
}
