//! Knows which cell is running, and gives the program that cell's files.

use std::cell::RefCell;
use std::io;
use std::rc::{Rc, Weak};

use rddscope_recorder::Context;

use super::Cell;
use crate::{Entry, Files};

pub(super) struct Stagehand {
    cells: Rc<[Cell]>,
    temporary_folder: String,
    context: RefCell<Weak<Context>>,
    /// With the position of their cell.
    files: RefCell<Option<(usize, Rc<dyn Files>)>>,
}

impl Stagehand {
    pub(super) fn new(cells: Rc<[Cell]>, temporary_folder: String) -> Self {
        Self { cells, temporary_folder, context: RefCell::default(), files: RefCell::default() }
    }

    pub(super) fn follow(&self, context: &Rc<Context>) {
        self.context.replace(Rc::downgrade(context));
    }

    pub(super) fn is_replaying(&self) -> bool {
        self.parts_ended() + 1 < 2 * self.cells.len()
    }

    fn parts_ended(&self) -> usize {
        self.context.borrow().upgrade().map_or(0, |context| context.cells_ended())
    }

    /// While a cell's data is defined, the files are still those of the cell before, which may have left some open.
    fn current(&self) -> Rc<dyn Files> {
        let running = self.parts_ended().saturating_sub(1) / 2;
        let mut files = self.files.borrow_mut();
        files.take_if(|(position, _)| *position != running);
        Rc::clone(&files.get_or_insert_with(|| (running, (self.cells[running].files)())).1)
    }
}

impl Files for Stagehand {
    fn working_folder(&self) -> String {
        self.current().working_folder()
    }

    fn temporary_folder(&self) -> String {
        self.temporary_folder.clone()
    }

    fn entry(&self, path: &str) -> io::Result<Option<Entry>> {
        self.current().entry(path)
    }

    fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        self.current().list(folder)
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        self.current().read(path)
    }

    fn write(&self, path: &str, content: &[u8]) -> io::Result<()> {
        self.current().write(path, content)
    }

    fn make_folder(&self, path: &str) -> io::Result<()> {
        self.current().make_folder(path)
    }

    fn remove(&self, path: &str) -> io::Result<()> {
        self.current().remove(path)
    }
}
