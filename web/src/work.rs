//! What the user has made: a program, its settings and its files. It is saved in the browser as they go.

use std::collections::BTreeMap;
use std::rc::Rc;

use rddscope_trace::{FileContents, Request};
use serde::{Deserialize, Serialize};

use crate::examples::{EXAMPLES, SAMPLE_FILES};

const STORAGE_KEY: &str = "rddscope.work";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Work {
    pub program: String,
    /// As on a command line.
    pub arguments: String,
    pub cores: usize,
    pub echo: bool,
    pub files: Rc<FileContents>,
}

impl Default for Work {
    fn default() -> Self {
        let files = SAMPLE_FILES.iter().map(|&(name, content)| (name.into(), content.into())).collect();
        Self { program: EXAMPLES[0].1.into(), arguments: String::new(), cores: 4, echo: true, files: Rc::new(files) }
    }
}

impl Work {
    pub(crate) fn request(&self, seed: u32) -> Request {
        let arguments = split_arguments(&self.arguments);
        let (program, files) = (self.program.clone(), (*self.files).clone());
        Request { program, arguments, cores: self.cores, echo: self.echo, seed, files, ..Request::default() }
    }

    pub(crate) fn load() -> Option<Self> {
        Self::from_saved(&storage()?.get_item(STORAGE_KEY).ok()??)
    }

    /// Says what could not be saved.
    pub(crate) fn save(&self) -> Result<(), &'static str> {
        let store =
            |work: &Self| storage().is_some_and(|storage| storage.set_item(STORAGE_KEY, &work.to_saved()).is_ok());
        if self.files.values().map(Vec::len).sum::<usize>() < 5 << 20 && store(self) {
            return Ok(());
        }
        let small = self.files.iter().filter(|(_, content)| content.len() < 100_000);
        let files = Rc::new(small.map(|(name, content)| (name.clone(), content.clone())).collect());
        if store(&Self { files, ..self.clone() }) {
            return Err("The larger files do not fit in the browser's storage, so add them again after a reload.");
        }
        Err("The browser's storage is full or off, so copy your work before you leave this page.")
    }

    fn to_saved(&self) -> String {
        let content = |bytes: &Vec<u8>| {
            String::from_utf8(bytes.clone()).map_or_else(|error| Content::Bytes(error.into_bytes()), Content::Text)
        };
        let files = self.files.iter().map(|(name, bytes)| (name.clone(), content(bytes))).collect();
        let Self { program, arguments, cores, echo, .. } = self.clone();
        serde_json::to_string(&Saved { version: VERSION, program, arguments, cores, echo, files }).unwrap_or_default()
    }

    fn from_saved(text: &str) -> Option<Self> {
        let Saved { program, arguments, cores, echo, files, .. } = serde_json::from_str(text).ok()?;
        let bytes = |content| match content {
            Content::Text(text) => text.into_bytes(),
            Content::Bytes(bytes) => bytes,
        };
        let files = Rc::new(files.into_iter().map(|(name, content)| (name, bytes(content))).collect());
        Some(Self { program, arguments, cores: cores.max(1), echo, files })
    }
}

/// Quotes hold words together. Unlike in a shell, a backslash is no escape, so that a Windows path can be pasted.
fn split_arguments(line: &str) -> Vec<String> {
    let (mut arguments, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let quoted = rest.strip_prefix(['"', '\'']).and_then(|inside| inside.split_once(first));
        let (argument, after) = quoted.or_else(|| rest.split_once(char::is_whitespace)).unwrap_or((rest, ""));
        arguments.push(argument.into());
        rest = after.trim_start();
    }
    arguments
}

fn storage() -> Option<web_sys::Storage> {
    gloo_utils::window().local_storage().ok()?
}

#[derive(Serialize, Deserialize)]
struct Saved {
    version: u32,
    program: String,
    arguments: String,
    cores: usize,
    echo: bool,
    files: BTreeMap<String, Content>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Content {
    Text(String),
    Bytes(Vec<u8>),
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = include_str!("../../tests/formats/saved-work-1.json");

    #[test]
    fn version_1_opens_whole() {
        let files = [("a.bin".into(), vec![255, 0]), ("단어.txt".into(), "가 나\n".into())];
        let expected = Work {
            program: "print(1)\n".into(),
            arguments: "x 'y z'".into(),
            cores: 3,
            echo: false,
            files: Rc::new(files.into()),
        };
        assert_eq!(Work::from_saved(VERSION_1).as_ref(), Some(&expected));
        assert_eq!(Work::from_saved(&expected.to_saved()), Some(expected));
    }

    #[test]
    fn arguments_are_split_as_by_a_shell() {
        let arguments = |line: &str| Work { arguments: line.into(), ..Work::default() }.request(0).arguments;
        assert_eq!(arguments(r#"C:\data\words.txt "two words" #3"#), [r"C:\data\words.txt", "two words", "#3"]);
        assert_eq!(arguments("it's open"), ["it's", "open"]);
    }
}
