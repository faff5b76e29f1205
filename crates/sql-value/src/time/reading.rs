//! Reads a time by a pattern, as strictly as Java's `DateTimeFormatter`: first the fields, then whether they make sense.

use super::lenient::{in_utc, unknown_zone, zone_offset};
use rddscope_date_pattern::Token;

use super::pattern::Pattern;
use super::writing::name_in;
use super::{Civil, DAY_NAMES, MONTH_NAMES};
use crate::{ErrorClass, Result, SqlError};

/// Each letter with Java's name for its field, and its range.
const RANGES: [(u8, &str, i64, i64); 10] = [
    (b'y', "Year", -999_999_999, 999_999_999),
    (b'M', "MonthOfYear", 1, 12),
    (b'd', "DayOfMonth", 1, 31),
    (b'D', "DayOfYear", 1, 366),
    (b'k', "ClockHourOfDay", 1, 24),
    (b'h', "ClockHourOfAmPm", 1, 12),
    (b'K', "HourOfAmPm", 0, 11),
    (b'H', "HourOfDay", 0, 23),
    (b'm', "MinuteOfHour", 0, 59),
    (b's', "SecondOfMinute", 0, 59),
];
/// The letters under which fields are kept. `X` is the offset, and `S` the microseconds.
const LETTERS: &[u8; 14] = b"yMdDkhKHmsSaGX";

enum Failure {
    At(usize),
    Rest(usize),
    /// The fields were read, and are no time.
    Senseless(String),
    /// The same, found by Spark once it has filled in the year.
    NoSuchDay(String),
    Zone(String),
}

#[derive(Clone, Copy, Default)]
struct Fields([Option<i64>; LETTERS.len()]);

impl Pattern {
    /// The error is Spark's `CANNOT_PARSE_TIMESTAMP`, unless the text names a zone that is refused.
    pub fn parse(&self, text: &str) -> Result<i64> {
        self.read(text)
            .map(|(local, offset)| in_utc(local, offset).unwrap_or(local))
            .map_err(|why| why.into_error(text))
    }

    /// The same, without the cost of an error.
    pub fn try_parse(&self, text: &str) -> Option<i64> {
        self.read(text).ok().and_then(|(local, offset)| in_utc(local, offset))
    }

    /// For a date, or a timestamp without a zone: an offset in the text is dropped.
    pub fn parse_local(&self, text: &str) -> Result<i64> {
        self.read(text).map(|(local, _)| local).map_err(|why| why.into_error(text))
    }

    fn read(&self, text: &str) -> Result<(i64, i32), Failure> {
        let (mut fields, mut rest) = (Fields::default(), text);
        // Where to go back to if an optional part does not match.
        let mut saved = Vec::new();
        let mut tokens = self.tokens.iter();
        while let Some(token) = tokens.next() {
            let after = match *token {
                Token::Open => {
                    saved.push((fields, rest));
                    continue;
                }
                Token::Close => saved.pop().map(|_| rest),
                Token::Literal(own) => rest.strip_prefix(|next: char| next.eq_ignore_ascii_case(&own)),
                Token::Field(letter, count) => fields.read(letter, count, rest, tokens.as_slice())?,
            };
            if let Some(after) = after {
                rest = after;
                continue;
            }
            (fields, rest) = saved.pop().ok_or(Failure::At(text.len() - rest.len()))?;
            let mut depth = 1;
            while depth > 0
                && let Some(skipped) = tokens.next()
            {
                depth += i32::from(*skipped == Token::Open) - i32::from(*skipped == Token::Close);
            }
        }
        if !rest.is_empty() {
            return Err(Failure::Rest(text.len() - rest.len()));
        }
        fields.resolved()
    }
}

impl Fields {
    fn get(&self, letter: u8) -> Option<i64> {
        LETTERS.iter().zip(&self.0).find(|(own, _)| **own == letter).and_then(|(_, value)| *value)
    }

    /// Gives the text after the field, if that matches.
    fn read<'a>(
        &mut self,
        letter: char,
        count: usize,
        text: &'a str,
        next: &[Token],
    ) -> Result<Option<&'a str>, Failure> {
        let (kept_as, read) = match (letter, count) {
            ('M' | 'L', 3..) => ('M', word(text, &MONTH_NAMES.map(|name| name_in(name, count)), 1)),
            ('E', _) => ('E', word(text, &DAY_NAMES.map(|name| name_in(name, count)), 0)),
            ('a', _) => ('a', word(text, &["AM", "PM"], 0)),
            ('G', 4) => ('G', word(text, &["Before Christ", "Anno Domini"], 0)),
            ('G', _) => ('G', word(text, &["BC", "AD"], 0)),
            ('S', _) => ('S', fraction(text, count)),
            ('z' | 'V' | 'O', _) | ('Z', 4) => ('X', zone(text)?),
            ('X' | 'x' | 'Z', _) => ('X', offset(text, letter, count)),
            _ => (if letter == 'L' { 'M' } else { letter }, number(text, letter, count, next)),
        };
        let Some((value, rest)) = read else { return Ok(None) };
        let slot = LETTERS.iter().zip(&mut self.0).find(|(own, _)| char::from(**own) == kept_as);
        Ok(slot.is_none_or(|(_, slot)| *slot.get_or_insert(value) == value).then_some(rest))
    }

    fn resolved(&self) -> Result<(i64, i32), Failure> {
        for (letter, name, least, most) in RANGES {
            if let Some(value) = self.get(letter).filter(|value| !(least..=most).contains(value)) {
                let most = match letter {
                    b'd' => "28/31".into(),
                    b'D' => "365/366".into(),
                    _ => most.to_string(),
                };
                return Err(Failure::Senseless(format!(
                    "Invalid value for {name} (valid values {least} - {most}): {value}"
                )));
            }
        }
        let seconds = (self.hour()? * 60 + self.get(b'm').unwrap_or(0)) * 60 + self.get(b's').unwrap_or(0);
        let local = (i64::from(self.date()?) * 86_400 + seconds).checked_mul(super::MICROSECONDS_IN_SECOND);
        let local = local.and_then(|local| local.checked_add(self.get(b'S').unwrap_or(0)));
        let offset = self.get(b'X').and_then(|offset| offset.try_into().ok()).unwrap_or(0);
        Ok((local.ok_or_else(|| Failure::NoSuchDay("long overflow".into()))?, offset))
    }

    fn date(&self) -> Result<i32, Failure> {
        let failure = if self.get(b'y').is_some() { Failure::Senseless } else { Failure::NoSuchDay };
        let small = |letter| self.get(letter).and_then(|value| u8::try_from(value).ok()).unwrap_or(1);
        let year = self.get(b'y').and_then(|year| i32::try_from(year).ok()).unwrap_or(1970);
        let year = if self.get(b'G') == Some(0) { 1 - year } else { year };
        let civil = Civil { year, month: small(b'M'), day: small(b'd'), ..Civil::default() };
        let no_leap = |day| failure(format!("Invalid date '{day}' as '{year}' is not a leap year"));
        if let Some(ordinal) = self.get(b'D').and_then(|ordinal| i32::try_from(ordinal).ok()) {
            let days = Civil { month: 1, day: 1, ..civil }.to_date().and_then(|first| first.checked_add(ordinal - 1));
            let days =
                days.filter(|days| Civil::of_date(*days).year == year).ok_or_else(|| no_leap("DayOfYear 366"))?;
            let found = Civil::of_date(days);
            let agrees = |letter, own: u8| self.get(letter).is_none_or(|given| given == i64::from(own));
            let is_consistent = agrees(b'M', found.month) && agrees(b'd', found.day);
            return is_consistent.then_some(days).ok_or_else(|| failure("Conflict found".into()));
        }
        civil.to_date().ok_or_else(|| match civil.day {
            29 => no_leap("February 29"),
            day => {
                failure(format!("Invalid date '{} {day}'", MONTH_NAMES[usize::from(civil.month) - 1].to_uppercase()))
            }
        })
    }

    fn hour(&self) -> Result<i64, Failure> {
        let half = self.get(b'a');
        let Some(hour) = self.get(b'H').or(self.get(b'k').map(|hour| hour % 24)) else {
            return Ok(self.get(b'K').or(self.get(b'h')).unwrap_or(0) % 12 + 12 * half.unwrap_or(0));
        };
        let Some(half) = half.filter(|half| *half != hour / 12) else { return Ok(hour) };
        let second = self.get(b's').filter(|second| *second > 0).map(|second| format!(":{second:02}"));
        let time = format!("{hour:02}:{:02}{}", self.get(b'm').unwrap_or(0), second.unwrap_or_default());
        Err(Failure::Senseless(format!(
            "Conflict found: Field AmPmOfDay {} differs from AmPmOfDay {half} derived from {time}",
            hour / 12
        )))
    }
}

impl Failure {
    fn into_error(self, text: &str) -> SqlError {
        let index = |length| text.get(..length).map_or(0, |read: &str| read.encode_utf16().count());
        let start =
            if text.chars().count() > 64 { text.chars().take(64).collect::<String>() + "..." } else { text.into() };
        let cause = match self {
            Self::At(length) => format!("Text '{start}' could not be parsed at index {}", index(length)),
            Self::Rest(length) => {
                format!("Text '{start}' could not be parsed, unparsed text found at index {}", index(length))
            }
            Self::Senseless(cause) => format!("Text '{start}' could not be parsed: {cause}"),
            Self::NoSuchDay(cause) => cause,
            Self::Zone(name) => return unknown_zone(&name),
        };
        let text = format!("{cause}. Use `try_to_timestamp` to tolerate invalid input string and return NULL instead.");
        SqlError::new(ErrorClass::DateTime, "CANNOT_PARSE_TIMESTAMP", "22007", text)
    }
}

/// The words count from `first`.
fn word<'a>(text: &'a str, words: &[&str], first: i64) -> Option<(i64, &'a str)> {
    (first..).zip(words).find_map(|(value, word)| {
        let (start, rest) = text.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then_some((value, rest))
    })
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn fixed_width(token: &Token) -> Option<usize> {
    match *token {
        Token::Field('y' | 'M' | 'L' | 'd' | 'H' | 'h' | 'k' | 'K' | 'm' | 's', 2) => Some(2),
        Token::Field('D', 3) => Some(3),
        _ => None,
    }
}

fn number<'a>(text: &'a str, letter: char, count: usize, next: &[Token]) -> Option<(i64, &'a str)> {
    if let Some(width) = fixed_width(&Token::Field(letter, count)) {
        let (own, rest) = text.split_at_checked(width).filter(|(own, _)| digits(own) == width)?;
        return Some((own.parse::<i64>().ok()? + if letter == 'y' { 2000 } else { 0 }, rest));
    }
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    // In `yyyyMMdd`, the year leaves four digits to the fields after it.
    let reserved: usize = next.iter().map_while(fixed_width).sum();
    let length = digits(unsigned).saturating_sub(reserved).max(count);
    let needs_plus = count >= 4 && length > count;
    if digits(unsigned) < count || (!text.starts_with('-') && needs_plus != text.starts_with('+')) {
        return None;
    }
    let (own, rest) = text.split_at(text.len() - unsigned.len() + length);
    Some((own.parse().ok()?, rest))
}

fn fraction(text: &str, most: usize) -> Option<(i64, &str)> {
    let (own, rest) = text.split_at(digits(text).min(most));
    let padded = own.bytes().chain([b'0'; 6]).take(6);
    (!own.is_empty()).then(|| (padded.fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0')), rest))
}

fn offset(text: &str, letter: char, count: usize) -> Option<(i64, &str)> {
    if let Some(rest) = text.strip_prefix(['Z', 'z']).filter(|_| letter == 'X' || (letter, count) == ('Z', 5)) {
        return Some((0, rest));
    }
    // The lengths that it may have, with its sign.
    let (lengths, has_colon): (&[usize], _) = match (letter, count) {
        (_, 5) => (&[9, 6], true),
        ('Z', _) | (_, 2) => (&[5], false),
        (_, 1) => (&[5, 3], false),
        (_, 3) => (&[6], true),
        _ => (&[7, 5], false),
    };
    lengths.iter().find_map(|length| {
        let (own, rest) = text.split_at_checked(*length)?;
        let has_shape = own.starts_with(['+', '-']) && own.contains(':') == has_colon;
        Some((zone_offset(own).filter(|_| has_shape)?.into(), rest))
    })
}

fn zone(text: &str) -> Result<Option<(i64, &str)>, Failure> {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-:/_".contains(byte);
    let (name, rest) = text.split_at(text.bytes().take_while(is_part).count());
    // Here a name such as `EST` stands for a region, with its summer time.
    match zone_offset(name).filter(|offset| !name.is_empty() && (*offset == 0 || name.contains(['+', '-']))) {
        Some(offset) => Ok(Some((offset.into(), rest))),
        None if name.starts_with(char::is_alphabetic) => Err(Failure::Zone(name.into())),
        None => Ok(None),
    }
}
