//! How much two programs have in common.

use std::collections::BTreeSet;

/// Whether one is the other with a few changes: to a fifth of its text in one place, or to two in five of its lines.
pub fn are_versions(one: &str, other: &str) -> bool {
    let most_lines = written(one).count().max(written(other).count());
    5 * changed_bytes(one, other) <= one.len().max(other.len()) || 5 * lines_kept(one, other) >= 3 * most_lines
}

/// Whether `later` has four in five of the lines of `earlier`.
pub fn covers(later: &str, earlier: &str) -> bool {
    5 * lines_kept(later, earlier) >= 4 * written(earlier).count()
}

/// A program that shares little with the last one was pasted over it, and is watched from its start.
pub fn is_edit_of(program: &str, earlier: &str) -> bool {
    let [now, before] = [program, earlier].map(|text| {
        let mut words = BTreeSet::new();
        words.extend(text.split(|letter: char| !letter.is_alphanumeric()));
        words
    });
    now.intersection(&before).count() * 10 >= now.len().min(before.len()) * 7
}

/// The length of the longer text, without what both begin and end with.
pub fn changed_bytes(before: &str, after: &str) -> usize {
    let start = before.bytes().zip(after.bytes()).take_while(|(a, b)| a == b).count();
    let end = before.bytes().rev().zip(after.bytes().rev()).take_while(|(a, b)| a == b).count();
    before.len().max(after.len()) - (start + end).min(before.len()).min(after.len())
}

fn lines_kept(later: &str, earlier: &str) -> usize {
    let mut lines = BTreeSet::new();
    lines.extend(later.lines());
    written(earlier).filter(|line| lines.contains(line)).count()
}

fn written(program: &str) -> impl Iterator<Item = &str> {
    program.lines().filter(|line| !line.trim().is_empty())
}
