//! Files in `IndexedDB`. A key's content never changes, so records share a file by naming the same key.

use std::collections::BTreeMap;
use std::rc::Rc;

use js_sys::Uint8Array;
use rddscope_trace::FileContents;
use wasm_bindgen::prelude::*;

use crate::site::stored_under;

/// Files up to this, and up to `MOST_BYTES_IN_RECORD` together, are written with the record at each key press.
const MOST_BYTES_OF_SMALL_FILE: usize = 10_000;
const MOST_BYTES_IN_RECORD: usize = 30_000;

#[wasm_bindgen(js_namespace = site)]
extern "C" {
    async fn readLargeFile(key: &str) -> JsValue;
    async fn writeLargeFile(key: &str, content: &[u8]) -> JsValue;
    fn deleteLargeFile(key: &str);
}

/// The outcome of storing some work's files.
#[derive(Clone, Default)]
pub(super) struct Stored {
    pub files: Rc<FileContents>,
    /// By name. For a file that was refused, the key of its earlier content if there is one.
    pub keys: BTreeMap<String, String>,
    pub refused: Vec<String>,
}

impl Stored {
    /// Adds the files under `keys` to the small ones. Also gives the names of those that are gone.
    pub(super) async fn read(small: &FileContents, keys: &BTreeMap<String, String>) -> (Self, Vec<String>) {
        let mut files = small.clone();
        let mut keys = keys.clone();
        let mut lost = Vec::new();
        for (name, key) in &keys {
            match readLargeFile(key).await.dyn_ref::<Uint8Array>() {
                Some(content) => drop(files.insert(name.clone(), content.to_vec())),
                None => lost.push(name.clone()),
            }
        }
        keys.retain(|name, _| !lost.contains(name));
        (Self { files: Rc::new(files), keys, refused: Vec::new() }, lost)
    }

    /// Writes those of `files` that are large and not stored yet.
    pub(super) async fn updated(&self, files: Rc<FileContents>) -> Self {
        let mut stored = Self { files: Rc::clone(&files), ..Self::default() };
        for name in split(&files).1 {
            let mut key = self.keys.get(name).cloned();
            if key.is_none() || self.refused.contains(name) || self.files.get(name) != files.get(name) {
                let new_key = super::new_id();
                if writeLargeFile(&new_key, &files[name]).await.is_truthy() {
                    key = Some(new_key);
                } else {
                    stored.refused.push(name.clone());
                }
            }
            stored.keys.extend(key.map(|key| (name.clone(), key)));
        }
        stored
    }

    /// Another tab may have deleted the last record that named a file, and the file with it.
    pub(super) fn forget_released(&mut self) {
        let texts = stored_under(super::FIRST_KEY);
        let count = self.keys.len();
        self.keys.retain(|_, key| is_named(key, &texts));
        if self.keys.len() < count {
            self.files = Rc::default();
        }
    }
}

/// The files that go in a record, and the names of the others.
pub(super) fn split(files: &FileContents) -> (FileContents, Vec<&String>) {
    let mut small = FileContents::new();
    let mut large = Vec::new();
    let mut room = MOST_BYTES_IN_RECORD;
    for (name, content) in files {
        if content.len() <= room.min(MOST_BYTES_OF_SMALL_FILE) {
            room -= content.len();
            small.insert(name.clone(), content.clone());
        } else {
            large.push(name);
        }
    }
    (small, large)
}

/// Deletes those of the files that no record names any longer.
pub(super) fn release(keys: &BTreeMap<String, String>) {
    if !keys.is_empty() {
        let texts = stored_under(super::FIRST_KEY);
        keys.values().filter(|key| !is_named(key, &texts)).for_each(|key| deleteLargeFile(key));
    }
}

/// Looks in the text, so that a record of a later release keeps its files too.
fn is_named(key: &str, texts: &[(String, String)]) -> bool {
    texts.iter().any(|(_, text)| text.contains(key))
}
