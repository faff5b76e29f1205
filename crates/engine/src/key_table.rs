//! A map whose keys are the language's values, in the order in which they were first seen.
//!
//! Hashing and comparing keys runs the program's code and can fail, which Rust's own maps do not allow for.

use std::collections::HashMap;

use crate::{Outcome, Value};

pub(crate) struct KeyTable<V, T> {
    entries: Vec<(V, T)>,
    positions: HashMap<u64, Vec<usize>>,
}

impl<V: Value, T: Default> KeyTable<V, T> {
    pub(crate) fn new() -> Self {
        Self { entries: Vec::new(), positions: HashMap::new() }
    }

    pub(crate) fn entry(&mut self, key: V) -> Outcome<V, &mut T> {
        let candidates = self.positions.entry(key.local_hash()?).or_default();
        for &position in candidates.iter() {
            if self.entries[position].0.equals(&key)? {
                return Ok(&mut self.entries[position].1);
            }
        }
        let position = self.entries.len();
        candidates.push(position);
        self.entries.push((key, T::default()));
        Ok(&mut self.entries[position].1)
    }

    pub(crate) fn into_entries(self) -> impl Iterator<Item = (V, T)> {
        self.entries.into_iter()
    }
}
