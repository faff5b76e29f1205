//! The files of a link, which stay in memory, beside the real ones that `--allow` names.

use std::collections::BTreeSet;
use std::io;
use std::rc::Rc;

use rddscope_run::{Entry, Files, VirtualFiles};
use rddscope_trace::FileContents;

use crate::disk::Disk;

pub(crate) struct LinkFiles {
    memory: VirtualFiles,
    disk: Rc<Disk>,
}

impl LinkFiles {
    /// Both have the real working folder's name, so that a relative path means the same to the program and to `--allow`.
    pub(crate) fn new(files: FileContents, disk: Rc<Disk>) -> io::Result<Self> {
        let working = disk.working_folder();
        let absolute = |name: String| if name.starts_with('/') { name } else { format!("{working}/{name}") };
        let memory = VirtualFiles::new(files.into_iter().map(|(name, content)| (absolute(name), content)));
        memory.make_folder(&working)?;
        for allowed in disk.allowed() {
            allowed.rsplit_once('/').filter(|(above, _)| !above.is_empty()).map(|(above, _)| memory.make_folder(above));
        }
        Ok(Self { memory, disk })
    }

    /// The link's own file hides a real one of the same name.
    fn holder(&self, path: &str) -> &dyn Files {
        let is_in_memory = matches!(self.memory.entry(path), Ok(Some(Entry::File { .. })));
        if !is_in_memory && self.disk.permits(path) { &*self.disk } else { &self.memory }
    }
}

impl Files for LinkFiles {
    fn working_folder(&self) -> String {
        self.disk.working_folder()
    }

    fn temporary_folder(&self) -> String {
        self.memory.temporary_folder()
    }

    fn entry(&self, path: &str) -> io::Result<Option<Entry>> {
        Ok(self.holder(path).entry(path)?.or(self.memory.entry(path)?))
    }

    fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        let listed = self.holder(folder).list(folder).or_else(|error| self.memory.list(folder).map_err(|_| error))?;
        let mut names: BTreeSet<_> = listed.into_iter().chain(self.memory.list(folder).unwrap_or_default()).collect();
        for allowed in self.disk.allowed().filter(|allowed| matches!(self.disk.entry(allowed), Ok(Some(_)))) {
            let name = allowed.rsplit_once('/').filter(|(above, _)| *above == folder.trim_end_matches('/'));
            names.extend(name.map(|(_, name)| name.to_owned()).filter(|name| !name.is_empty()));
        }
        Ok(names.into_iter().collect())
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        self.holder(path).read(path)
    }

    fn write(&self, path: &str, content: &[u8]) -> io::Result<()> {
        self.holder(path).write(path, content)
    }

    fn make_folder(&self, path: &str) -> io::Result<()> {
        self.holder(path).make_folder(path)
    }

    fn remove(&self, path: &str) -> io::Result<()> {
        self.holder(path).remove(path)
    }
}
