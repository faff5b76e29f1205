//! Lists the files of the built site that `RDDSCOPE_PAGE` names, so that the command can carry them.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    println!("cargo::rerun-if-env-changed=RDDSCOPE_PAGE");
    let mut entries = String::new();
    if let Some(site) = env::var_os("RDDSCOPE_PAGE").filter(|site| !site.is_empty()).map(PathBuf::from) {
        if !site.is_absolute() || !site.join("index.html").is_file() {
            return Err(format!("RDDSCOPE_PAGE must be the absolute path of a built site: {}", site.display()).into());
        }
        println!("cargo::rerun-if-changed={}", site.display());
        list(&site, "", &mut entries)?;
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("page.rs"), format!("&[{entries}]"))?)
}

fn list(folder: &Path, address: &str, entries: &mut String) -> Outcome {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    // Each package has it as a file of its own, and the page is served to nobody else.
    paths.retain(|path| !path.ends_with("source.tar.gz"));
    paths.sort();
    for path in paths {
        let address = format!("{address}/{}", path.file_name().unwrap_or_default().display());
        if path.is_dir() {
            list(&path, &address, entries)?;
        } else {
            writeln!(entries, "({address:?}, include_bytes!({:?})),", path.to_string_lossy())?;
        }
    }
    Ok(())
}
