//! Saves one line of work as it changes.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rddscope_work::likeness::are_versions;
use rddscope_work::{Opened, Work};
use yew::Callback;
use yew::platform::spawn_local;

use super::large_files::{self, Stored};
use super::{Entry, MOST_SPARE_RECORDS, Record};

const LONGEST_FALSE_START: usize = 10;

pub(crate) struct Saver {
    /// A digest of the link that the work came from. Missing for the visitor's own.
    pub origin: Option<String>,
    /// The files that the record named, and that the browser no longer had.
    pub lost_files: Vec<String>,
    /// Its work has all the files.
    record: RefCell<Record>,
    /// Missing until the first change, so that only looking at something saves nothing.
    key: RefCell<Option<String>>,
    /// The program before the deletions that have followed each other up to now.
    fullest: RefCell<String>,
    stored: RefCell<Stored>,
    is_storing: Cell<bool>,
    is_refused: Cell<bool>,
}

/// How a program came into the editor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrival {
    Typed,
    /// The user has put it over most of the last one.
    Pasted,
    /// The page has put it there, from a lesson or a file.
    Loaded,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Trouble {
    /// Storage is full or off.
    NothingSaved,
    FilesNotSaved(Vec<String>),
}

impl Saver {
    pub(crate) fn starting(origin: Option<String>, work: Work) -> Rc<Self> {
        // A link may bring a lesson with its sender's edits.
        let is_edited = !work.program.trim().is_empty() && Opened::with_program(&work.program).is_none();
        Self::new(Record { link: origin, is_edited, ..Record::of(work) }, Stored::default(), Vec::new())
    }

    pub(crate) async fn continuing(origin: Option<String>, key: String, earlier: Record) -> Rc<Self> {
        let (mut stored, lost_files) = Stored::read(&earlier.work.files, &earlier.large_files).await;
        let work = Work { files: Rc::clone(&stored.files), ..earlier.work };
        // Format 1 has large files in the record itself, and these are still to be stored.
        if large_files::split(&work.files).1.iter().any(|name| !stored.keys.contains_key(*name)) {
            stored.files = Rc::default();
        }
        let Record { name, saved_at, is_edited, .. } = earlier;
        Self::new(
            Record { link: origin, continues: Some(key), name, saved_at, is_edited, ..Record::of(work) },
            stored,
            lost_files,
        )
    }

    pub(crate) fn work(&self) -> Work {
        self.record.borrow().work.clone()
    }

    /// The work as it is now, under the key of the record that holds it. That is empty if none does yet.
    pub(crate) fn entry(&self) -> Entry {
        let key = self.key.borrow().clone().or_else(|| self.record.borrow().continues.clone());
        Entry { key: key.unwrap_or_default(), text: String::new(), record: Some(self.stored_form()) }
    }

    pub(crate) fn trouble(&self) -> Option<Trouble> {
        let refused = &self.stored.borrow().refused;
        match () {
            () if self.is_refused.get() => Some(Trouble::NothingSaved),
            () => (!refused.is_empty()).then(|| Trouble::FilesNotSaved(refused.clone())),
        }
    }

    /// A program that `work` replaces stays in a record of its own. `done` is called whenever `trouble` may have changed.
    pub(crate) fn save(self: &Rc<Self>, work: &Work, arrival: Arrival, done: &Callback<()>) {
        let before = self.work();
        let fullest = self.fullest.borrow().clone();
        let is_erased = work.program.len() < before.program.len() && work.program.trim().is_empty();
        let is_replaced = arrival != Arrival::Typed && work.program != before.program;
        // Erasing key by key is replacing too. A word or two of a false start are not worth keeping.
        if is_replaced || (is_erased && fullest.len() > LONGEST_FALSE_START) {
            self.leave_behind(&fullest, &work.program);
        }
        if is_replaced || is_erased || work.program.len() >= before.program.len() {
            self.fullest.replace(work.program.clone());
        }
        let mut record = self.record.borrow_mut();
        record.is_edited |= match arrival {
            Arrival::Loaded => work.lesson.is_none() && !work.program.trim().is_empty(),
            _ if work.program == before.program => !Rc::ptr_eq(&work.files, &before.files),
            _ => !work.program.trim().is_empty(),
        };
        (record.work, record.saved_at) = (work.clone(), now().max(record.saved_at + 1));
        drop(record);
        self.keep(done);
    }

    pub(crate) fn rename(self: &Rc<Self>, name: String) {
        let mut record = self.record.borrow_mut();
        (record.name, record.is_edited, record.saved_at) = (Some(name), true, now());
        drop(record);
        self.keep(&Callback::noop());
    }

    /// Ends the present record. If most of `fullest` has been erased, it ends with that.
    fn leave_behind(&self, fullest: &str, next: &str) {
        let mut record = self.record.borrow_mut();
        let is_eroded = 2 * record.work.program.len() < fullest.len();
        if !record.is_edited || fullest.trim().is_empty() {
            return;
        }
        if is_eroded {
            record.work.program = fullest.into();
        }
        // A link's program is in no record until now.
        let is_unsaved = self.key.borrow().is_none() && record.continues.is_none();
        record.saved_at = if is_unsaved { now() } else { record.saved_at };
        drop(record);
        if is_eroded || is_unsaved {
            self.key.borrow_mut().get_or_insert_with(super::new_key);
            self.write();
        }
        let mut record = self.record.borrow_mut();
        let is_version = are_versions(&record.work.program, next);
        record.name.take_if(|_| !is_version);
        (record.continues, record.is_edited) = (None, false);
        self.key.take();
    }

    fn keep(self: &Rc<Self>, done: &Callback<()>) {
        let key = self.key.borrow_mut().get_or_insert_with(super::new_key).clone();
        let is_new = super::text_of(&key).is_none();
        if is_new {
            self.stored.borrow_mut().forget_released();
        }
        self.write();
        if !self.is_refused.get() {
            super::point_tab_at(self.origin.as_deref(), &key);
            if is_new {
                super::prune(MOST_SPARE_RECORDS);
            }
        }
        done.emit(());
        if !self.is_storing.replace(true) {
            spawn_local(Rc::clone(self).store_large_files(done.clone()));
        }
    }

    fn new(record: Record, stored: Stored, lost_files: Vec<String>) -> Rc<Self> {
        let (key, is_storing, is_refused) = Default::default();
        let origin = record.link.clone();
        let fullest = record.work.program.clone().into();
        Rc::new(Self {
            origin,
            lost_files,
            record: record.into(),
            key,
            fullest,
            stored: stored.into(),
            is_storing,
            is_refused,
        })
    }

    /// A record names a file's earlier content until the new one is stored, so a crash in between loses only the change.
    async fn store_large_files(self: Rc<Self>, done: Callback<()>) {
        loop {
            let earlier = self.stored.borrow().clone();
            let files = Rc::clone(&self.record.borrow().work.files);
            if Rc::ptr_eq(&earlier.files, &files) {
                return self.is_storing.set(false);
            }
            let stored = earlier.updated(files).await;
            let has_new_keys = stored.keys != earlier.keys;
            self.stored.replace(stored);
            if has_new_keys {
                self.write();
                large_files::release(&earlier.keys);
            }
            done.emit(());
        }
    }

    fn stored_form(&self) -> Record {
        let mut record = self.record.borrow().clone();
        let stored = self.stored.borrow();
        let files = Rc::clone(&record.work.files);
        let (small, large) = large_files::split(&files);
        record.work.files = Rc::new(small);
        record
            .large_files
            .extend(large.into_iter().map(|name| (name.clone(), stored.keys.get(name).cloned().unwrap_or_default())));
        record
    }

    fn write(&self) {
        let key = self.key.borrow().clone().unwrap_or_default();
        let text = self.stored_form().to_text();
        let set = || super::store(&key, &text);
        let set_after_pruning = || {
            super::prune(1);
            set()
        };
        self.is_refused.set(!set() && !set_after_pruning());
    }
}

#[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "whole milliseconds since 1970")]
fn now() -> u64 {
    js_sys::Date::now() as u64
}
