//! The files as Spark's text readers see them here: as if each had been saved as UTF-8.

use std::io;
use std::rc::Rc;

use rddscope_engine::files::{Entry, Files, is_packed};
use rddscope_recorder::Context;
use rddscope_source::{Decoded, plain_text};
use rddscope_trace::message;

/// Turns bytes that are not plain UTF-8 into text.
pub type Decoder = fn(&[u8]) -> Decoded;

pub(crate) struct TextFiles {
    decode: Decoder,
    files: Rc<dyn Files>,
    context: Rc<Context>,
}

const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];

impl TextFiles {
    pub(crate) fn new(files: Rc<dyn Files>, context: Rc<Context>, decode: Decoder) -> Self {
        Self { decode, files, context }
    }
}

impl Files for TextFiles {
    fn working_folder(&self) -> String {
        self.files.working_folder()
    }

    fn temporary_folder(&self) -> String {
        self.files.temporary_folder()
    }

    /// Split points depend on the size, so it is the size after conversion.
    fn entry(&self, path: &str) -> io::Result<Option<Entry>> {
        match self.files.entry(path)? {
            Some(Entry::File { .. }) => Ok(Some(Entry::File { size: self.read(path)?.len() })),
            other => Ok(other),
        }
    }

    fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        self.files.list(folder)
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        let content = self.files.read(path)?;
        let is_binary = is_packed(path) || content.starts_with(&GZIP_MARK) || content.starts_with(b"SEQ\x06");
        if is_binary || plain_text(&content).is_some() {
            return Ok(content);
        }
        let decoded = (self.decode)(&content);
        let Some(encoding) = decoded.converted_from else { return Ok(content) };
        let name = path.rsplit('/').next().unwrap_or(path);
        self.context.notice(if decoded.is_guess {
            message!(READ_IN_GUESSED_ENCODING, name, encoding)
        } else {
            message!(READ_IN_OTHER_ENCODING, name, encoding)
        });
        Ok(decoded.text.into_bytes())
    }

    fn write(&self, path: &str, content: &[u8]) -> io::Result<()> {
        self.files.write(path, content)
    }

    fn make_folder(&self, path: &str) -> io::Result<()> {
        self.files.make_folder(path)
    }

    fn remove(&self, path: &str) -> io::Result<()> {
        self.files.remove(path)
    }
}
