//! Reads a program or a notebook as people save them.

use std::io::Read;
use std::path::Path;

use rddscope_run::{code_cells, decode};
use rddscope_trace::Stream;
use rddscope_trace::limits::{FILE_BYTES, PROGRAM_BYTES};

use crate::report;
use crate::terminal::write;

/// Prints what the user should know of how it was read.
pub(crate) fn read_program(file: &Path) -> Result<String, String> {
    let mut notes = Vec::new();
    let program = read_noting(file, &mut notes);
    for note in &notes {
        write(Stream::Err, &report::note(note));
    }
    program
}

/// Prints nothing.
pub(crate) fn read_noting(file: &Path, notes: &mut Vec<String>) -> Result<String, String> {
    let name = file.display();
    let extension = file.extension().unwrap_or_default().to_ascii_lowercase();
    if extension == "dbc" {
        return Err(format!("{name} is an archive: export the notebook from Databricks as a source file or as .ipynb"));
    }
    let is_notebook = ["ipynb", "zpln", "json"].iter().any(|known| extension == *known);
    // In any encoding, this much is enough for the run to refuse the program. A notebook also holds pictures.
    let most_bytes = if is_notebook { FILE_BYTES } else { 3 * PROGRAM_BYTES };
    let decoded = decode(&read_start(file, most_bytes)?);
    if decoded.text.trim().is_empty() {
        return Err(format!("{name} is empty: there is nothing to run"));
    }
    if let Some(encoding) = decoded.converted_from {
        let doubt = if decoded.is_guess { ", which is a guess: if its text looks wrong, save it as UTF-8" } else { "" };
        notes.push(format!("Read {name} as {encoding}{doubt}."));
    }
    // A browser may have added to a notebook's name, as in lab.ipynb.txt.
    let code = match code_cells(&decoded.text) {
        None if is_notebook => {
            let damage = serde_json::from_str::<serde_json::Value>(&decoded.text).err();
            let cause = damage.map_or("it has no list of cells".into(), |error| error.to_string());
            return Err(format!("{name} is not a Jupyter notebook or a Zeppelin note ({cause}): export it again"));
        }
        None => return Ok(decoded.text),
        Some(code) if code.is_empty() => return Err(format!("{name} has no code cells: there is nothing to run")),
        Some(code) => code,
    };
    notes.push("Ran the notebook's code cells as one program. Line numbers count through them.".into());
    Ok(code)
}

pub(crate) fn read_start(file: &Path, most_bytes: usize) -> Result<Vec<u8>, String> {
    let mut content = Vec::new();
    let read = std::fs::File::open(file).and_then(|file| file.take(most_bytes as u64).read_to_end(&mut content));
    read.map(|_| content).map_err(|error| format!("cannot read {}: {error}", file.display()))
}
