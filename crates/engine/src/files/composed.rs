//! A name such as `성적.txt` has two spellings: in whole syllables as a keyboard types it, and decomposed into letters
//! as macOS stores it. Here either finds the file, and a folder lists the composed one.

use std::borrow::Cow;
use std::io;
use std::rc::Rc;

use unicode_normalization::char::{compose, decompose_canonical};

use super::{Entry, Files};

pub(crate) struct ComposedFiles(pub Rc<dyn Files>);

impl ComposedFiles {
    /// Each part of the path as it is stored, as far as the parts exist.
    fn stored<'a>(&self, path: &'a str) -> Cow<'a, str> {
        let exists = |path: &str| matches!(self.0.entry(path), Ok(Some(_)));
        if path.is_ascii() || exists(path) {
            return path.into();
        }
        let mut stored = String::new();
        for (position, name) in path.split('/').enumerate() {
            stored.extend((position > 0).then_some('/'));
            let spellings = (!name.is_ascii()).then(|| [name.into(), composed(name), decomposed(name)]);
            let found: Option<String> = spellings.into_iter().flatten().find(|name| exists(&format!("{stored}{name}")));
            stored += found.as_deref().unwrap_or(name);
        }
        stored.into()
    }
}

impl Files for ComposedFiles {
    fn working_folder(&self) -> String {
        self.0.working_folder()
    }

    fn temporary_folder(&self) -> String {
        self.0.temporary_folder()
    }

    fn entry(&self, path: &str) -> io::Result<Option<Entry>> {
        self.0.entry(&self.stored(path))
    }

    /// Where both spellings are files of their own, each keeps its name.
    fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        let stored = self.0.list(&self.stored(folder))?;
        let shown = |name: &String| {
            let composed = (!name.is_ascii() && decomposed(name) == *name).then(|| composed(name));
            composed.filter(|composed| stored.binary_search(composed).is_err()).unwrap_or_else(|| name.clone())
        };
        let mut names: Vec<_> = stored.iter().map(shown).collect();
        names.sort();
        Ok(names)
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        self.0.read(&self.stored(path))
    }

    fn write(&self, path: &str, content: &[u8]) -> io::Result<()> {
        self.0.write(&self.stored(path), content)
    }

    fn make_folder(&self, path: &str) -> io::Result<()> {
        self.0.make_folder(&self.stored(path))
    }

    fn remove(&self, path: &str) -> io::Result<()> {
        self.0.remove(&self.stored(path))
    }
}

/// Joins each letter with the marks that follow it. The crate's whole NFC would also put marks in order, which a
/// keyboard and macOS have done already, and would bring in tables that are twice as large.
pub(super) fn composed(name: &str) -> String {
    let mut letters = String::new();
    for next in name.chars() {
        let joined = letters.chars().next_back().and_then(|last| compose(last, next));
        if joined.is_some() {
            letters.pop();
        }
        letters.push(joined.unwrap_or(next));
    }
    letters
}

fn decomposed(name: &str) -> String {
    let mut parts = String::new();
    name.chars().for_each(|letter| decompose_canonical(letter, |part| parts.push(part)));
    parts
}
