//! The built site: the one in the folder that `RDDSCOPE_PAGE` names, or else the one that the command was built with.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// By address, such as `/index.html`.
pub(crate) type Files = &'static [(&'static str, &'static [u8])];

/// Empty unless the build was given `RDDSCOPE_PAGE`.
static BUILT_IN: Files = include!(concat!(env!("OUT_DIR"), "/page.rs"));

const NO_PAGE: &str = "this command was built without the page. To get the page, do one of these in a checkout of \
    rddscope:\n    make serve      # builds the page and serves it\n    \
    make dist       # builds it in dist/, for this command to find with RDDSCOPE_PAGE=dist\n    \
    make package    # builds a release archive, whose command has the page inside";

/// It has at least the files whose addresses are wanted. What is read from a folder stays until the command ends.
pub(crate) fn files(is_wanted: fn(&str) -> bool) -> Result<Files, String> {
    let Some(folder) = env::var_os("RDDSCOPE_PAGE").filter(|folder| !folder.is_empty()).map(PathBuf::from) else {
        return if BUILT_IN.is_empty() { Err(NO_PAGE.into()) } else { Ok(BUILT_IN) };
    };
    let name = folder.display();
    if !folder.join("index.html").is_file() {
        return Err(format!("RDDSCOPE_PAGE names {name}, which has no index.html: name the folder of a built site"));
    }
    read(&folder, is_wanted).map_err(|error| format!("cannot read the site in {name}: {error}"))
}

fn read(folder: &Path, is_wanted: fn(&str) -> bool) -> io::Result<Files> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let address = format!("/{}", path.file_name().unwrap_or_default().display());
        if is_wanted(&address) && path.is_file() {
            files.push((&*address.leak(), &*fs::read(path)?.leak()));
        }
    }
    Ok(files.leak())
}
