//! The sides that the user has changed. They are saved in the browser, apart from the user's own work.

use std::collections::BTreeMap;

use rddscope_link::{MOST_CORES, Side};
use rddscope_trace::{Cluster, Language};
use rddscope_work::Work;
use rddscope_work::likeness::are_versions;
use serde::{Deserialize, Serialize};

use crate::site::storage;

const STORAGE_KEY: &str = "rddscope.comparisons";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Edits {
    version: u32,
    sides: BTreeMap<String, Edit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Edit {
    program: String,
    language: Language,
    cores: usize,
    executors: usize,
    memory: Option<usize>,
    echo: bool,
    /// For the user's own program and its copy: the program that they were at first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<String>,
}

impl Default for Edits {
    fn default() -> Self {
        Self { version: VERSION, sides: BTreeMap::new() }
    }
}

impl Edits {
    pub(crate) fn load() -> Self {
        let saved = storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?);
        saved.and_then(|saved| serde_json::from_str(&saved).ok()).unwrap_or_default()
    }

    /// Saves only what differs from `earlier`, so that another tab's edits of other sides stay. False if it cannot.
    pub(crate) fn save(&self, earlier: &Self) -> bool {
        let keys = self.sides.keys().chain(earlier.sides.keys());
        let changed = keys.filter(|key| self.get(key) != earlier.get(key));
        let merged = changed.fold(Self::load(), |saved, key| saved.with(key.clone(), self.get(key).cloned()));
        let text = serde_json::to_string(&merged).ok();
        storage().zip(text).is_some_and(|(storage, text)| storage.set_item(STORAGE_KEY, &text).is_ok())
    }

    pub(super) fn get(&self, key: &str) -> Option<&Edit> {
        self.sides.get(key)
    }

    /// Each of the user's programs has sides of its own: under the key that has them, or else under a free one.
    pub(super) fn key_for(&self, name: &str, program: &str) -> String {
        let keys = || {
            (1..=self.sides.len() + 1).map(|number| if number == 1 { name.into() } else { format!("{name} {number}") })
        };
        let is_of_it = |edit: &Edit| are_versions(edit.origin.as_ref().unwrap_or(&edit.program), program);
        let own = keys().find(|key| self.get(key).is_some_and(is_of_it));
        own.or_else(|| keys().find(|key| self.get(key).is_none())).unwrap_or_default()
    }

    pub(super) fn with(&self, key: String, edit: Option<Edit>) -> Self {
        let mut edits = self.clone();
        edits.sides.remove(&key);
        edits.sides.extend(edit.map(|edit| (key, edit)));
        edits
    }
}

impl Edit {
    pub(super) fn of(work: &Work) -> Self {
        let &Work { language, cores, executors, memory, echo, .. } = work;
        Self { program: work.program.clone(), language, cores, executors, memory, echo, origin: None }
    }

    pub(super) fn on(&self, work: &Work) -> Work {
        let Self { program, language, cores, executors, memory, echo, .. } = self.clone();
        let cores = cores.clamp(1, MOST_CORES);
        let executors = executors.clamp(1, Cluster::MOST_EXECUTORS);
        Work { program, language, cores, executors, memory, echo, ..work.clone() }
    }
}

impl From<Side> for Edit {
    fn from(Side { program, language, cores, executors, memory, echo }: Side) -> Self {
        Self { program, language, cores, executors, memory, echo, origin: None }
    }
}

impl From<Edit> for Side {
    fn from(Edit { program, language, cores, executors, memory, echo, .. }: Edit) -> Self {
        Self { program, language, cores, executors, memory, echo }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_and_is_written_the_same() {
        let sample = include_str!("../../../tests/formats/comparisons-1.json").trim_end();
        let edits: Edits = serde_json::from_str(sample).unwrap();
        let work = edits.get("cached.py").unwrap().on(&Work::default());
        assert_eq!((&*work.program, work.cores, work.executors, work.memory), ("print(1)", 3, 1, Some(4)));
        assert_eq!(serde_json::to_string(&edits).unwrap(), sample);
    }
}
