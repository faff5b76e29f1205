//! Compares what two programs printed, overlooking what no reader would mark as wrong.

use std::collections::BTreeMap;

/// A sum of decimals differs in its last digits with the order in which it was added up.
const SIGNIFICANT_DIGITS: usize = 12;
const LETTERS_SHOWN: usize = 100;
const LETTERS_BEFORE_DIFFERENCE: usize = 30;

/// The first place where an answer's output is not the expected one. Long lines are cut to the part around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// In the answer's output, from 1.
    pub line: usize,
    /// Missing if the answer has a line too many.
    pub expected: Option<String>,
    /// Missing if the answer lacks a line.
    pub got: Option<String>,
    /// The right lines are all there.
    pub is_only_order: bool,
}

pub(crate) fn difference(expected: &str, got: &str, is_unordered: bool) -> Option<Difference> {
    let (expected, got) = (lines(expected), lines(got));
    let [expected_keys, got_keys] =
        [&expected, &got].map(|lines| lines.iter().map(|line| rounded(line)).collect::<Vec<_>>());
    let (missing, extra) = (first_unmatched(&expected_keys, &got_keys), first_unmatched(&got_keys, &expected_keys));
    let is_only_order = missing.is_none() && extra.is_none();
    let (in_expected, in_got) = if is_unordered {
        (!is_only_order).then_some((missing.unwrap_or(expected.len()), extra.unwrap_or(got.len())))?
    } else {
        let at = (0..expected.len().max(got.len())).find(|&at| expected_keys.get(at) != got_keys.get(at))?;
        (at, at)
    };
    let (expected, got) = (expected.get(in_expected), got.get(in_got));
    let alike =
        expected.zip(got).map(|(one, other)| one.chars().zip(other.chars()).take_while(|(a, b)| a == b).count());
    let shown = |line: &&str| around(line, alike.unwrap_or(0));
    Some(Difference { line: in_got + 1, expected: expected.map(shown), got: got.map(shown), is_only_order })
}

/// Without their trailing space, and without the empty ones at the end.
pub(crate) fn lines(output: &str) -> Vec<&str> {
    rddscope_lesson::lines(output.trim_end()).map(|(_, line)| line.trim_end()).collect()
}

/// The start of a line, or the part around that letter if it is far in.
pub(crate) fn around(line: &str, letter: usize) -> String {
    let is_far_in = letter + LETTERS_BEFORE_DIFFERENCE > LETTERS_SHOWN;
    let skipped = if is_far_in { letter - LETTERS_BEFORE_DIFFERENCE } else { 0 };
    let mut letters =
        line.chars().skip(skipped).map(|letter| if letter.is_control() { stand_in(letter) } else { letter });
    let mut shown = String::from(if is_far_in { "…" } else { "" });
    shown.extend(letters.by_ref().take(LETTERS_SHOWN));
    shown.extend(letters.next().map(|_| '…'));
    shown
}

/// A control code would be invisible in the page, and obeyed by a terminal.
fn stand_in(control: char) -> char {
    if control == '\t' { '⇥' } else { char::REPLACEMENT_CHARACTER }
}

/// The position of the first line that has no partner of its own among the others.
fn first_unmatched(lines: &[String], others: &[String]) -> Option<usize> {
    let mut left = BTreeMap::<&str, usize>::new();
    for other in others {
        *left.entry(other).or_default() += 1;
    }
    lines.iter().position(|line| left.get_mut(line.as_str()).filter(|left| **left > 0).map(|left| *left -= 1).is_none())
}

fn rounded(line: &str) -> String {
    let is_of_number = |letter: char| letter.is_ascii_digit() || letter == '.';
    let mut result = String::new();
    for piece in line.split_inclusive(|letter| !is_of_number(letter)) {
        let number = piece.trim_end_matches(|letter| !is_of_number(letter)).trim_end_matches('.');
        result.extend([rounded_number(number).as_deref().unwrap_or(number), &piece[number.len()..]]);
    }
    result
}

/// Only a number with more decimals than a program would ask for. `5.999999999999999` becomes `6.0`.
fn rounded_number(number: &str) -> Option<String> {
    let (whole, fraction) = number.split_once('.').filter(|(_, fraction)| fraction.len() > 6)?;
    let digits = [whole, fraction].concat();
    let dropped = digits.trim_start_matches('0').len().saturating_sub(SIGNIFICANT_DIGITS).min(fraction.len() - 1);
    let unit = 10_u128.checked_pow(u32::try_from(dropped).ok()?)?;
    let decimals = fraction.len() - dropped;
    let kept = (digits.parse::<u128>().ok()?.checked_add(unit / 2)? / unit).to_string();
    let kept = "0".repeat((decimals + 1).saturating_sub(kept.len())) + &kept;
    let (whole, fraction) = kept.split_at(kept.len() - decimals);
    (dropped > 0).then(|| format!("{whole}.{:0<1}", fraction.trim_end_matches('0')))
}
