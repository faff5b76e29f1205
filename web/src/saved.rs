//! The work that this browser keeps: a record in local storage for each piece, and large files in `IndexedDB`.
//!
//! A record is written only by the page that made it. Another tab, or the same one after a reload, continues in a
//! record of its own. So tabs need no lock, and nothing that this release cannot read is ever written over.

mod bin;
mod large_files;
mod saver;

pub(crate) use bin::Bin;
pub(crate) use rddscope_work::{Entry, Piece, Record, pieces};
pub(crate) use saver::{Arrival, Saver, Trouble};

use crate::site::{storage, stored_under, tab_storage};

/// The key of the one record of format 1. Later keys start with it.
const FIRST_KEY: &str = "rddscope.work";
const MOST_SPARE_RECORDS: usize = 20;

/// The newest first.
pub(crate) fn all() -> Vec<Entry> {
    all_with(&Bin::default())
}

pub(crate) fn all_with(deleted: &Bin) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let stored =
        stored_under(FIRST_KEY).into_iter().map(|(key, text)| Entry { record: Record::read(&text), key, text });
    for entry in stored.chain(deleted.0.iter().cloned()) {
        let is_newer = |other: &Entry| (other.saved_at(), &other.key) > (entry.saved_at(), &entry.key);
        entries.insert(entries.partition_point(is_newer), entry);
    }
    entries
}

/// The name goes on a copy, since the record may be another page's. The copy keeps its place in the list.
pub(crate) fn rename(key: &str, name: String) {
    if let Some(record) = text_of(key).as_deref().and_then(Record::read) {
        let copy = Record { name: Some(name), continues: Some(key.into()), saved_at: record.saved_at + 1, ..record };
        store(&new_key(), &copy.to_text());
    }
}

/// What this tab last saved for a link, or for the visitor's own work. A new tab takes the newest own work.
pub(crate) fn current(origin: Option<&str>) -> Option<(String, Record)> {
    let of_tab = || {
        let key = tab_storage()?.get_item(&pointer(origin)).ok()??;
        Some((key.clone(), Record::read(&text_of(&key)?)?))
    };
    let newest = || all().into_iter().find(Entry::is_own).and_then(|entry| Some((entry.key, entry.record?)));
    of_tab().or_else(|| origin.is_none().then(newest)?)
}

pub(crate) fn point_tab_at(origin: Option<&str>, key: &str) {
    let _ = tab_storage().map(|storage| storage.set_item(&pointer(origin), key));
}

fn remove(entry: &Entry) {
    let _ = storage().map(|storage| storage.remove_item(&entry.key));
    entry.record.as_ref().inspect(|record| large_files::release(&record.large_files));
}

/// Removes all but the newest of the records that hold nothing which the user would miss.
fn prune(most: usize) {
    let entries = all();
    spare(&entries).skip(most).for_each(remove);
}

fn spare(entries: &[Entry]) -> impl Iterator<Item = &Entry> {
    let newest_own = entries.iter().find(|entry| entry.is_own()).map(|entry| &entry.key);
    entries.iter().filter(move |entry| {
        let Some(record) = &entry.record else { return false };
        let mut others = entries.iter().filter_map(|other| other.record.as_ref());
        let is_outdated = others.any(|other| other.continues.as_ref() == Some(&entry.key) && other.covers(record));
        (is_outdated || !record.is_edited) && entry.key != FIRST_KEY && Some(&entry.key) != newest_own
    })
}

fn pointer(origin: Option<&str>) -> String {
    format!("rddscope.tab.{}", origin.unwrap_or("own"))
}

fn text_of(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// Says whether storage took it.
fn store(key: &str, text: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(key, text).is_ok())
}

fn new_key() -> String {
    format!("{FIRST_KEY}.{}", new_id())
}

fn new_id() -> String {
    format!("{:016x}", rand::random::<u64>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use rddscope_work::Work;

    fn entry(key: &str, program: &str, is_edited: bool, continues: &str) -> Entry {
        let work = Work { program: program.into(), ..Work::default() };
        let record = Record { is_edited, continues: Some(continues.into()), ..Record::of(work) };
        Entry { key: key.into(), text: String::new(), record: Some(record) }
    }

    #[test]
    fn only_untouched_and_continued_work_is_spare() {
        let entries = [
            entry("newest", "a lesson", false, "replacement"),
            entry("replacement", "x\ny", true, "longer"),
            entry("longer", "a\nb\nc", true, "short"),
            entry("short", "a\nb", true, FIRST_KEY),
            entry("untouched", "a lesson", false, ""),
            entry(FIRST_KEY, "a", true, ""),
            Entry { key: "unreadable".into(), text: "{".into(), record: None },
        ];
        assert_eq!(spare(&entries).map(|entry| entry.key.as_str()).collect::<Vec<_>>(), ["short", "untouched"]);
    }
}
