//! Real files for a program, kept to the working folder, a temporary folder of its own, and what `--allow` names.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{env, fs};

use rddscope_run::{Entry, Files};
use tempfile::TempDir;

use crate::host_paths::{canonical, for_program, on_host};

pub(crate) struct Disk {
    working: PathBuf,
    is_working_allowed: bool,
    allowed: Vec<PathBuf>,
    temporary: Arc<OnceLock<Option<TempDir>>>,
}

impl Disk {
    pub(crate) fn new(allowed: &[PathBuf]) -> io::Result<Self> {
        let working = canonical(&env::current_dir()?)?;
        let allowed = allowed.iter().map(|path| real_path(&working.join(path))).collect::<io::Result<_>>()?;
        Ok(Self { working, is_working_allowed: true, allowed, temporary: Arc::default() })
    }

    pub(crate) fn without_working_folder(self) -> Self {
        Self { is_working_allowed: false, ..self }
    }

    /// What `--allow` names, as a program writes it.
    pub(crate) fn allowed(&self) -> impl Iterator<Item = String> {
        self.allowed.iter().map(|path| for_program(path))
    }

    pub(crate) fn permits(&self, path: &str) -> bool {
        self.permitted(path).is_ok()
    }

    pub(crate) fn remove_temporary_files(&self) {
        self.cleaner()();
    }

    /// Removes the temporary files from any thread.
    pub(crate) fn cleaner(&self) -> impl Fn() + Send + use<> {
        let temporary = Arc::clone(&self.temporary);
        move || {
            if let Some(Some(folder)) = temporary.get() {
                let _ = fs::remove_dir_all(folder);
            }
        }
    }

    fn roots(&self) -> impl Iterator<Item = PathBuf> {
        let temporary = self.temporary.get().into_iter().flatten().filter_map(|folder| canonical(folder.path()).ok());
        self.allowed.iter().chain(self.is_working_allowed.then_some(&self.working)).cloned().chain(temporary)
    }

    fn permitted(&self, path: &str) -> io::Result<PathBuf> {
        let path = on_host(path);
        let real = real_path(&path)?;
        if self.roots().any(|root| real.starts_with(root)) {
            return Ok(path);
        }
        let advice =
            format!("outside the working folder (to use it, add --allow {} before the program's name)", real.display());
        Err(io::Error::new(ErrorKind::PermissionDenied, advice))
    }
}

/// Follows links as far as the path exists, so that no link leads out of the permitted folders.
fn real_path(path: &Path) -> io::Result<PathBuf> {
    let existing = path.ancestors().find(|ancestor| ancestor.symlink_metadata().is_ok()).unwrap_or(path);
    let rest = path.strip_prefix(existing).into_iter().flat_map(Path::components);
    Ok(rest.fold(canonical(existing)?, |real, part| real.join(part)))
}

impl Files for Disk {
    fn working_folder(&self) -> String {
        for_program(&self.working)
    }

    fn temporary_folder(&self) -> String {
        let folder = self.temporary.get_or_init(|| TempDir::with_prefix("rddscope-").ok());
        for_program(folder.as_ref().map_or(self.working.as_path(), TempDir::path))
    }

    fn entry(&self, path: &str) -> io::Result<Option<Entry>> {
        // Windows allows no `*` or `?` in a name, so a glob is an invalid one there.
        let nothing_there = [ErrorKind::NotFound, ErrorKind::NotADirectory, ErrorKind::InvalidFilename];
        let metadata = match fs::metadata(on_host(path)) {
            Err(error) if nothing_there.contains(&error.kind()) => return Ok(None),
            other => other?,
        };
        // Making a path absolute or making its folders looks at the folders above.
        if !self.roots().any(|root| Path::new(&for_program(&root)).starts_with(path)) {
            self.permitted(path)?;
        }
        let size = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
        Ok(Some(if metadata.is_dir() { Entry::Folder } else { Entry::File { size } }))
    }

    fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        let names = fs::read_dir(self.permitted(folder)?)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into()));
        let mut names = names.collect::<io::Result<Vec<String>>>()?;
        names.sort();
        Ok(names)
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        fs::read(self.permitted(path)?)
    }

    fn write(&self, path: &str, content: &[u8]) -> io::Result<()> {
        fs::write(self.permitted(path)?, content)
    }

    fn make_folder(&self, path: &str) -> io::Result<()> {
        fs::create_dir_all(self.permitted(path)?)
    }

    fn remove(&self, path: &str) -> io::Result<()> {
        let path = self.permitted(path)?;
        if path.symlink_metadata()?.is_dir() { fs::remove_dir(path) } else { fs::remove_file(path) }
    }
}
