//! Bytes to text, for files that were not saved as UTF-8.

use chardetng::EncodingDetector;
use encoding_rs::{EUC_KR, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

/// With fewer bytes than this beyond ASCII, the detector often takes one alphabet for another.
const ENOUGH_TO_DETECT: usize = 16;

#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    /// The encoding that it was converted from, unless that was UTF-8.
    pub converted_from: Option<String>,
    /// A code page leaves no mark in a file, so it can only be guessed.
    pub is_guess: bool,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let encoding = detect(bytes);
    let name = if encoding == EUC_KR { "CP949" } else { encoding.name() };
    let text = encoding.decode_with_bom_removal(bytes).0.into_owned();
    Decoded {
        text,
        converted_from: (encoding != UTF_8).then(|| name.into()),
        is_guess: ![UTF_8, UTF_16BE, UTF_16LE].contains(&encoding),
    }
}

/// The text, if it is sound UTF-8 and so needs none of the tables that [`decode`] has. UTF-16 can pass for UTF-8, but
/// for its zeros.
pub fn plain_text(bytes: &[u8]) -> Option<&str> {
    let text = str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'))?;
    Some(text.strip_prefix('\u{feff}').unwrap_or(text))
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)) {
        return encoding;
    }
    if is_mostly_utf8(bytes) {
        return UTF_8;
    }
    // A word or two is too little for the detector, so the code pages that our users have most are tried first.
    if is_hangul(bytes) {
        return EUC_KR;
    }
    if is_japanese(bytes) {
        return SHIFT_JIS;
    }
    let is_short = bytes.iter().filter(|byte| !byte.is_ascii()).nth(ENOUGH_TO_DETECT).is_none();
    let has_few_accents = bytes.windows(3).all(|three| three.iter().any(u8::is_ascii));
    if (is_short || has_few_accents) && is_cyrillic(bytes) {
        return WINDOWS_1251;
    }
    let mut detector = EncodingDetector::new();
    detector.feed(bytes, true);
    if has_few_accents { WINDOWS_1252 } else { detector.guess(None, false) }
}

/// UTF-16 without a mark gives itself away by a zero in one half of every line ending, space and digit.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = || bytes.chunks_exact(2);
    let ascii_in =
        |half: usize| units().filter(|unit| unit[half].is_ascii() && unit[half] != 0 && unit[1 - half] == 0).count();
    let little = ascii_in(0);
    let big = ascii_in(1);
    let is_common = little.max(big) * 8 > units().len() && little.max(big) > 4 * little.min(big);
    (is_common && bytes.len().is_multiple_of(2)).then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// A damaged byte in UTF-8 text does not make it another encoding.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let damaged = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let sound = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    damaged == 0 || sound() > 4 * damaged
}

fn is_hangul(bytes: &[u8]) -> bool {
    let Some(text) = EUC_KR.decode_without_bom_handling_and_without_replacement(bytes) else { return false };
    let is_common_syllable = |c: &char| {
        ('가'..='힣').contains(c) && !EUC_KR.encode(c.encode_utf8(&mut [0; 4])).0.iter().any(|&byte| byte < 0xa1)
    };
    let foreign = || text.chars().filter(|c| !c.is_ascii()).take(500);
    foreign().filter(is_common_syllable).count() * 4 >= foreign().count() * 3
}

/// In Shift JIS a curly quote and the letter after it are one kanji, so one that stands in a Latin word is no sign.
fn is_japanese(bytes: &[u8]) -> bool {
    let Some(text) = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes) else { return false };
    // Marks, kana and the everyday kanji.
    let is_common = |c: &char| matches!(SHIFT_JIS.encode(c.encode_utf8(&mut [0; 4])).0[..], [0x81..=0x98, _]);
    let foreign = || text.chars().filter(|c| !c.is_ascii()).take(500);
    let is_sign = |word: &str| {
        let mut runs = word.split(|c: char| c.is_ascii());
        [runs.next(), runs.next_back()].into_iter().flatten().any(|run| run == word || run.chars().count() > 1)
    };
    foreign().filter(is_common).count() * 4 >= foreign().count() * 3 && words(&text).any(is_sign)
}

/// Accented Latin letters stand among plain ones, and other alphabets seem to have capitals in the middle of words.
fn is_cyrillic(bytes: &[u8]) -> bool {
    let text = WINDOWS_1251.decode_without_bom_handling(bytes).0;
    let is_plausible = |word: &str| {
        word.chars().all(|c| matches!(c, 'А'..='я' | 'Ё' | 'ё' | 'І' | 'і' | 'Ї' | 'ї' | 'Є' | 'є'))
            && (word.chars().all(char::is_uppercase) || word.chars().skip(1).all(char::is_lowercase))
    };
    words(&text).all(is_plausible) && words(&text).any(|word| word.chars().count() > 1)
}

/// Those that are not plain ASCII.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_ascii())
}
