//! Sorts records into pieces of work, each with its versions.

use crate::Record;
use crate::likeness::are_versions;

const LONGEST_TITLE: usize = 60;

/// A record under its key in the browser's storage.
#[derive(Clone)]
pub struct Entry {
    pub key: String,
    pub text: String,
    /// Missing if the text is damaged, or of a later release.
    pub record: Option<Record>,
}

/// The newest version first. There is at least one.
pub struct Piece {
    pub versions: Vec<Entry>,
    /// Records that say nothing that a version does not.
    pub copies: Vec<Entry>,
}

/// `entries` are in the order in which they are to be listed.
pub fn pieces(entries: Vec<Entry>) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for entry in entries {
        match pieces.iter_mut().find(|piece| piece.takes(&entry)) {
            Some(piece) if piece.versions.iter().any(|version| are_same(version, &entry)) => piece.copies.push(entry),
            Some(piece) => piece.versions.push(entry),
            None => pieces.push(Piece { versions: vec![entry], copies: Vec::new() }),
        }
    }
    pieces
}

impl Entry {
    /// Of one that cannot be read, all of its text.
    pub fn program(&self) -> &str {
        self.record.as_ref().map_or(&self.text, |record| &record.work.program)
    }

    pub fn saved_at(&self) -> u64 {
        self.record.as_ref().map_or(0, |record| record.saved_at)
    }

    pub fn is_own(&self) -> bool {
        self.record.as_ref().is_some_and(|record| record.link.is_none())
    }
}

impl Piece {
    /// What the user has called it, or else its first line that is no import. An empty program has none.
    pub fn title(&self) -> Option<String> {
        let is_telling = |line: &&str| {
            !line.is_empty() && !["import ", "from ", "package "].iter().any(|word| line.starts_with(word))
        };
        let first_line = || self.versions[0].program().lines().map(str::trim).find(is_telling);
        let title = self.name().filter(|name| !name.is_empty()).or_else(first_line)?;
        Some(title.chars().take(LONGEST_TITLE).collect())
    }

    /// Whether each word is in its name, or in the program or the files' names of some version.
    pub fn matches(&self, search: &str) -> bool {
        let programs = self.versions.iter().map(Entry::program);
        let files = self.records().flat_map(Record::file_names).map(String::as_str);
        let text = self.name().into_iter().chain(programs).chain(files).collect::<Vec<_>>().join("\n").to_lowercase();
        search.to_lowercase().split_whitespace().all(|word| text.contains(word))
    }

    /// The key of its oldest record, which later ones do not change.
    pub fn first_key(&self) -> &str {
        self.versions.iter().chain(&self.copies).min_by_key(|entry| entry.saved_at()).map_or("", |entry| &entry.key)
    }

    /// Those of a version and of its copies.
    pub fn keys_of(&self, version: &Entry) -> Vec<String> {
        let copies = self.copies.iter().filter(|copy| are_same(copy, version));
        [version].into_iter().chain(copies).map(|entry| entry.key.clone()).collect()
    }

    fn name(&self) -> Option<&str> {
        self.records().find_map(|record| record.name.as_deref())
    }

    fn records(&self) -> impl Iterator<Item = &Record> {
        self.versions.iter().chain(&self.copies).filter_map(|entry| entry.record.as_ref())
    }

    /// Two that the user has named differently stay apart, unless one was renamed from the other.
    fn takes(&self, entry: &Entry) -> bool {
        let Some(record) = &entry.record else { return false };
        let has_other_name = self.name().zip(record.name.as_deref()).is_some_and(|(own, other)| own != other);
        let is_continued = self.records().any(|own| own.continues.as_ref() == Some(&entry.key));
        (is_continued || !has_other_name) && self.records().any(|own| are_versions(&own.work.program, entry.program()))
    }
}

fn are_same(one: &Entry, other: &Entry) -> bool {
    one.record.as_ref().zip(other.record.as_ref()).is_some_and(|(one, other)| {
        (&one.work.program, &one.work.files, &one.large_files)
            == (&other.work.program, &other.work.files, &other.large_files)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::work::Work;

    const COUNT: &str = "import re\nwords = sc.textFile('a.txt').flatMap(str.split)\nprint(words.count())";

    fn entry(program: &str, name: Option<&str>) -> Entry {
        let record =
            Record { name: name.map(String::from), ..Record::of(Work { program: program.into(), ..Work::default() }) };
        Entry { key: String::new(), text: String::new(), record: Some(record) }
    }

    #[test]
    fn near_identical_programs_are_versions_of_one_piece() {
        let edited = COUNT.replace("count", "distinct().count");
        let found =
            pieces([&edited, "print('first')", COUNT, "print('second')", COUNT].map(|text| entry(text, None)).into());
        assert_eq!(
            found.iter().map(|piece| (piece.versions.len(), piece.copies.len())).collect::<Vec<_>>(),
            [(2, 1), (1, 0), (1, 0)]
        );
        assert_eq!(found[0].title().unwrap(), "words = sc.textFile('a.txt').flatMap(str.split)");
        assert!(found[0].matches("DISTINCT a.txt") && !found[1].matches("print distinct"));
    }

    #[test]
    fn names_keep_pieces_apart() {
        let found = pieces(vec![entry(COUNT, Some("Week 1")), entry(COUNT, Some("Week 2")), entry(COUNT, None)]);
        assert_eq!(found.iter().filter_map(Piece::title).collect::<Vec<_>>(), ["Week 1", "Week 2"]);
    }
}
