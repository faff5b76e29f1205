//! Lists Spark's methods from the index of operations, whose texts and programs a worker should not carry.

use std::path::Path;
use std::{env, fs};

use rddscope_lesson::{Mark, operations};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let all = operations().map_err(|error| format!("lessons/operations.md: {error:?}"))?.into_iter();
    let names: Vec<_> = all.filter(|operation| operation.mark != Mark::Source).flat_map(|it| it.names).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("methods.txt"), names.join(" "))?)
}
