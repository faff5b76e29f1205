//! Which files an input path means: it may be a file, a folder, a glob, or several of those with commas between.

use glob::Pattern;

use super::composed::composed;
use super::{Entry, Files, child, problem_with, resolve};
use crate::error::{FILE_NOT_FOUND, SparkError};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct InputFile {
    pub path: String,
    pub size: usize,
}

/// What a reader does with a folder inside one that it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subfolders {
    Refuse,
    Skip,
    Enter,
    /// The reader of sequence files takes it for a `MapFile`, whose records are in its file `data`.
    ReadData,
}

/// Links can lead in a circle.
const DEEPEST_FOLDER: usize = 64;

pub fn list_inputs(files: &dyn Files, paths: &str, subfolders: Subfolders) -> Result<Vec<InputFile>, SparkError> {
    let mut inputs = Vec::new();
    for pattern in split_outside_braces(paths) {
        let mut waiting: Vec<_> =
            expand(files, &resolve(files, pattern))?.into_iter().rev().map(|path| (path, 0)).collect();
        while let Some((path, depth)) = waiting.pop() {
            match (files.entry(&path).map_err(problem_with(&path))?, subfolders) {
                (Some(Entry::File { size }), _) => inputs.push(InputFile { path, size }),
                (None, _) => {
                    return Err(SparkError::Thrown(FILE_NOT_FOUND, format!("File file:{path} does not exist")));
                }
                _ if depth == 0 || (subfolders == Subfolders::Enter && depth < DEEPEST_FOLDER) => {
                    let names = files.list(&path).map_err(problem_with(&path))?;
                    let visible = names.iter().filter(|name| !is_hidden(name));
                    waiting.extend(visible.rev().map(|name| (child(&path, name), depth + 1)));
                }
                (_, Subfolders::Skip) => {}
                (_, Subfolders::ReadData) if depth == 1 => waiting.push((child(&path, "data"), depth + 1)),
                _ => return Err(SparkError::NestedFolder(path)),
            }
        }
    }
    Ok(inputs)
}

/// Hadoop's own marker files, such as `_SUCCESS`, are never input.
fn is_hidden(name: &str) -> bool {
    name.starts_with(['_', '.'])
}

pub(super) fn is_glob(text: &str) -> bool {
    text.contains(['*', '?', '[', '{'])
}

fn split_outside_braces(paths: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    paths.split(move |character| {
        depth = (depth + usize::from(character == '{')).saturating_sub(usize::from(character == '}'));
        character == ',' && depth == 0
    })
}

/// Spells out `{a,b}`, and turns Hadoop's `[^a]` and `**` into what the glob library understands.
fn alternatives(glob: &str) -> Vec<String> {
    let braces = glob.split_once('}').and_then(|(head, after)| Some((head.rsplit_once('{')?, after)));
    let Some(((before, choices), after)) = braces else { return vec![glob.replace("[^", "[!").replace("**", "*")] };
    choices.split(',').flat_map(|choice| alternatives(&format!("{before}{choice}{after}"))).collect()
}

fn expand(files: &dyn Files, pattern: &str) -> Result<Vec<String>, SparkError> {
    let mut paths = vec![String::from("/")];
    for part in pattern.split('/').filter(|part| !part.is_empty()) {
        if !is_glob(part) {
            paths = paths.iter().map(|folder| child(folder, part)).collect();
            continue;
        }
        let illegal =
            |error| SparkError::File { path: pattern.into(), problem: format!("Illegal file pattern: {error}") };
        let globs = alternatives(&composed(part)).iter().map(|glob| Pattern::new(glob)).collect::<Result<Vec<_>, _>>();
        let globs = globs.map_err(illegal)?;
        let is_match = |name: &&String| globs.iter().any(|glob| glob.matches(name));
        let mut matches = Vec::new();
        for folder in &paths {
            if files.entry(folder).map_err(problem_with(folder))? == Some(Entry::Folder) {
                let names = files.list(folder).map_err(problem_with(folder))?;
                matches.extend(names.iter().filter(is_match).map(|name| child(folder, name)));
            }
        }
        paths = matches;
    }
    let mut found = Vec::new();
    for path in paths.into_iter().filter(|path| !path.rsplit('/').next().is_some_and(is_hidden)) {
        if files.entry(&path).map_err(problem_with(&path))?.is_some() {
            found.push(path);
        }
    }
    match (found.is_empty(), is_glob(pattern)) {
        (false, _) => Ok(found),
        (true, true) => Err(SparkError::EmptyPattern(format!("file:{pattern}"))),
        (true, false) => Err(SparkError::MissingInput(format!("file:{pattern}"))),
    }
}
