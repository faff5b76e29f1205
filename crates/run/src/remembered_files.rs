//! The host's files as one run found them. It notes every answer, and then gives a repeat the same ones in the same
//! order without touching a file, so the repeat also reads what the first run overwrote or deleted. A notebook's cell is
//! replayed in the same way, from notes that an earlier process has left.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::io::{self, ErrorKind};
use std::rc::Rc;

use rddscope_engine::files::{Entry, Files};
use rddscope_trace::limits::MEGABYTE;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// A run that reads more is not repeated.
const MOST_BYTES: usize = 256 * MEGABYTE;
/// What an answer takes besides its path and its contents.
const BYTES_OF_ANSWER: usize = 200;
/// Those that a program can tell apart.
const KINDS: [ErrorKind; 6] = [
    ErrorKind::AlreadyExists,
    ErrorKind::DirectoryNotEmpty,
    ErrorKind::IsADirectory,
    ErrorKind::NotADirectory,
    ErrorKind::NotFound,
    ErrorKind::PermissionDenied,
];

pub struct RememberedFiles {
    files: Rc<dyn Files>,
    temporary_folder: OnceCell<String>,
    notes: Notes,
    bytes: Cell<usize>,
    mode: Cell<Mode>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Noting,
    Repeating,
    /// The program may ask what it did not ask then. It is told what is there now, and still changes nothing.
    Recalling,
}

#[derive(Default, Serialize, Deserialize)]
struct Notes {
    working_folder: String,
    entries: Answers<Option<NotedEntry>>,
    lists: Answers<Vec<String>>,
    contents: Answers<ByteBuf>,
    changes: Answers<()>,
}

/// A folder has no size.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct NotedEntry {
    size: Option<usize>,
}

/// By path, each with how often in a row it was given.
type Answers<T> = RefCell<BTreeMap<String, VecDeque<(Answer<T>, usize)>>>;
/// An error's kind is a position in [`KINDS`].
type Answer<T> = Result<T, (Option<usize>, String)>;

impl RememberedFiles {
    pub fn new(files: Rc<dyn Files>) -> Rc<Self> {
        let notes = Notes { working_folder: files.working_folder(), ..Notes::default() };
        Self::with(files, notes, Mode::Noting)
    }

    /// For [`Self::recalling`], in a later process of the same build.
    pub fn notes(&self) -> Vec<u8> {
        postcard::to_allocvec(&self.notes).unwrap_or_default()
    }

    pub fn recalling(files: Rc<dyn Files>, notes: &[u8]) -> Rc<Self> {
        let none = |_| Notes { working_folder: files.working_folder(), ..Notes::default() };
        let notes = postcard::from_bytes(notes).unwrap_or_else(none);
        Self::with(files, notes, Mode::Recalling)
    }

    /// Returns whether it has all of the answers.
    pub(crate) fn begin_replay(&self) -> bool {
        self.mode.set(Mode::Repeating);
        self.bytes.get() <= MOST_BYTES
    }

    fn with(files: Rc<dyn Files>, notes: Notes, mode: Mode) -> Rc<Self> {
        Rc::new(Self { files, temporary_folder: OnceCell::new(), notes, bytes: Cell::new(0), mode: mode.into() })
    }

    fn answer<T: Clone + PartialEq>(
        &self,
        answers: &Answers<T>,
        path: &str,
        ask: impl FnOnce() -> io::Result<T>,
        size: impl FnOnce(&T) -> usize,
    ) -> io::Result<T> {
        let mut answers = answers.borrow_mut();
        if self.mode.get() != Mode::Noting {
            return match answers.get_mut(path).and_then(next_answer) {
                Some(answer) => answer
                    .map_err(|(kind, message)| io::Error::new(kind.map_or(ErrorKind::Other, |at| KINDS[at]), message)),
                None if self.mode.get() == Mode::Recalling => ask(),
                None => Err(ErrorKind::NotFound.into()),
            };
        }
        let outcome = ask();
        // Small answers are still noted, since they say that a folder which the program makes was not there.
        let bytes = BYTES_OF_ANSWER + path.len() + outcome.as_ref().map_or(0, size);
        if self.bytes.get() > if bytes > MEGABYTE { MOST_BYTES } else { 2 * MOST_BYTES } {
            answers.remove(path);
            return outcome;
        }
        let kind = |error: &io::Error| KINDS.iter().position(|&kind| kind == error.kind());
        let answer = outcome.as_ref().map_err(|error| (kind(error), error.to_string()));
        let given = answers.entry(path.into()).or_default();
        match given.back_mut() {
            Some((last, times)) if last.as_ref().map_err(Clone::clone) == answer => *times += 1,
            _ => {
                self.bytes.update(|so_far| so_far + bytes);
                given.push_back((answer.cloned(), 1));
            }
        }
        outcome
    }

    fn change(&self, path: &str, make: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        let make = || if self.mode.get() == Mode::Noting { make() } else { Ok(()) };
        self.answer(&self.notes.changes, path, make, |()| 0)
    }
}

/// The last answer stays.
fn next_answer<T: Clone>(given: &mut VecDeque<(Answer<T>, usize)>) -> Option<Answer<T>> {
    if given.len() > 1 {
        given.pop_front_if(|(_, times)| *times == 0);
    }
    let (answer, times) = given.front_mut()?;
    *times = times.saturating_sub(1);
    Some(answer.clone())
}

impl Files for RememberedFiles {
    fn working_folder(&self) -> String {
        self.notes.working_folder.clone()
    }

    fn temporary_folder(&self) -> String {
        self.temporary_folder.get_or_init(|| self.files.temporary_folder()).clone()
    }

    fn entry(&self, path: &str) -> io::Result<Option<Entry>> {
        let noted = |entry| NotedEntry { size: if let Entry::File { size } = entry { Some(size) } else { None } };
        let found = self.answer(&self.notes.entries, path, || Ok(self.files.entry(path)?.map(noted)), |_| 0)?;
        Ok(found.map(|noted| noted.size.map_or(Entry::Folder, |size| Entry::File { size })))
    }

    fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        let size = |names: &Vec<String>| names.iter().map(|name| size_of::<String>() + name.len()).sum();
        self.answer(&self.notes.lists, folder, || self.files.list(folder), size)
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        let read = || self.files.read(path).map(ByteBuf::from);
        self.answer(&self.notes.contents, path, read, |content| content.len()).map(ByteBuf::into_vec)
    }

    fn write(&self, path: &str, content: &[u8]) -> io::Result<()> {
        self.change(path, || self.files.write(path, content))
    }

    fn make_folder(&self, path: &str) -> io::Result<()> {
        self.change(path, || self.files.make_folder(path))
    }

    fn remove(&self, path: &str) -> io::Result<()> {
        self.change(path, || self.files.remove(path))
    }
}
