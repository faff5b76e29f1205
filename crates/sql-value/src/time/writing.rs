//! Writes a time by a pattern, in American English and in UTC.

use rddscope_date_pattern::Token;

use super::pattern::Pattern;
use super::{Civil, DAY_NAMES, MONTH_NAMES, date_of, weekday};

impl Pattern {
    pub fn format(&self, microseconds: i64) -> String {
        let (civil, weekday) = (Civil::of_timestamp(microseconds), weekday(date_of(microseconds)));
        let mut text = String::new();
        for token in &self.tokens {
            match *token {
                Token::Literal(character) => text.push(character),
                Token::Field('y', count) if self.has_era() => text += &year_text(civil.year.max(1 - civil.year), count),
                Token::Field(letter, count) => text += &field_text(letter, count, civil, weekday),
                Token::Open | Token::Close => {}
            }
        }
        text
    }

    fn has_era(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, Token::Field('G', _)))
    }
}

pub(super) fn year_text(year: i32, count: usize) -> String {
    let digits = format!("{:0count$}", year.unsigned_abs());
    match count {
        2 => format!("{:02}", year.unsigned_abs() % 100),
        _ if year < 0 => format!("-{digits}"),
        4.. if digits.len() > count => format!("+{digits}"),
        _ => digits,
    }
}

/// A short name has the first three letters.
pub(super) fn name_in(name: &str, count: usize) -> &str {
    if count < 4 { &name[..3] } else { name }
}

fn field_text(letter: char, count: usize, civil: Civil, weekday: u8) -> String {
    let quarter = civil.month.div_ceil(3);
    let number = match (letter, count) {
        ('y', _) => return year_text(civil.year, count),
        ('S', _) => return format!("{:06}000", civil.microsecond)[..count].into(),
        ('D', _) => return format!("{:0count$}", civil.day_of_year()),
        ('M' | 'L', 3..) => return name_in(MONTH_NAMES[usize::from(civil.month) - 1], count).into(),
        ('E', _) => return name_in(DAY_NAMES[usize::from(weekday)], count).into(),
        ('Q' | 'q', 3) => return format!("Q{quarter}"),
        ('Q' | 'q', 4) => return format!("{} quarter", ["1st", "2nd", "3rd", "4th"][usize::from(quarter) - 1]),
        ('Q' | 'q', _) => quarter,
        ('M' | 'L', _) => civil.month,
        ('d', _) => civil.day,
        ('F', _) => (civil.day - 1) % 7 + 1,
        ('H', _) => civil.hour,
        ('k', _) => (civil.hour + 23) % 24 + 1,
        ('K', _) => civil.hour % 12,
        ('h', _) => (civil.hour + 11) % 12 + 1,
        ('m', _) => civil.minute,
        ('s', _) => civil.second,
        _ => return word(letter, count, civil).into(),
    };
    format!("{number:0count$}")
}

fn word(letter: char, count: usize, civil: Civil) -> &'static str {
    match (letter, count) {
        ('a', _) => ["AM", "PM"][usize::from(civil.hour >= 12)],
        ('G', 4) => ["Before Christ", "Anno Domini"][usize::from(civil.year > 0)],
        ('G', _) => ["BC", "AD"][usize::from(civil.year > 0)],
        ('z', 4) => "Coordinated Universal Time",
        ('z', _) => "UTC",
        ('V', _) => "Etc/UTC",
        ('O', _) | ('Z', 4) => "GMT",
        ('X', _) | ('Z', 5) => "Z",
        ('x', 1) => "+00",
        ('x', 3 | 5) => "+00:00",
        _ => "+0000",
    }
}
