//! Dates and times in the proleptic Gregorian calendar, and their texts.

mod lenient;
mod pattern;
mod reading;
mod writing;

pub use lenient::{parse_date, parse_local_timestamp, parse_timestamp, read_timestamp, unknown_zone, zone_offset};
pub use pattern::Pattern;
pub use rddscope_date_pattern::{DAY_NAMES, MONTH_NAMES};

/// A date and a time of day, field by field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Civil {
    pub year: i32,
    pub month: u8,
    pub day: u8,
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub microsecond: u32,
}

pub const MICROSECONDS_IN_SECOND: i64 = 1_000_000;
pub const MICROSECONDS_IN_DAY: i64 = 86_400_000_000;

/// The calendar repeats after 400 years.
const DAYS_IN_CYCLE: i64 = 146_097;
/// From 0000-03-01 to 1970-01-01. In a year that starts in March, the leap day is the last.
const DAYS_BEFORE_EPOCH: i64 = 719_468;

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "each field is a small remainder")]
impl Civil {
    pub fn of_date(days: i32) -> Self {
        let days = i64::from(days) + DAYS_BEFORE_EPOCH;
        let in_cycle = days.rem_euclid(DAYS_IN_CYCLE);
        let years = (in_cycle - in_cycle / 1460 + in_cycle / 36_524 - in_cycle / 146_096) / 365;
        let in_year = in_cycle - (365 * years + years / 4 - years / 100);
        let months = (5 * in_year + 2) / 153;
        Self {
            year: (days.div_euclid(DAYS_IN_CYCLE) * 400 + years + i64::from(months >= 10)) as i32,
            month: ((months + 2) % 12 + 1) as u8,
            day: (in_year - (153 * months + 2) / 5 + 1) as u8,
            ..Self::default()
        }
    }

    pub fn of_timestamp(microseconds: i64) -> Self {
        let seconds = microseconds.rem_euclid(MICROSECONDS_IN_DAY) / MICROSECONDS_IN_SECOND;
        Self {
            hour: (seconds / 3600) as u8,
            minute: (seconds / 60 % 60) as u8,
            second: (seconds % 60) as u8,
            microsecond: microseconds.rem_euclid(MICROSECONDS_IN_SECOND) as u32,
            ..Self::of_date(date_of(microseconds))
        }
    }

    /// Missing if there is no such day.
    pub fn to_date(self) -> Option<i32> {
        if !(1..=12).contains(&self.month) || !(1..=days_in_month(self.year, self.month)).contains(&self.day) {
            return None;
        }
        let year = i64::from(self.year) - i64::from(self.month < 3);
        let years = year.rem_euclid(400);
        let in_year = (153 * ((i64::from(self.month) + 9) % 12) + 2) / 5 + i64::from(self.day) - 1;
        let in_cycle = 365 * years + years / 4 - years / 100 + in_year;
        (year.div_euclid(400) * DAYS_IN_CYCLE + in_cycle - DAYS_BEFORE_EPOCH).try_into().ok()
    }

    pub fn to_timestamp(self) -> Option<i64> {
        if self.hour > 23 || self.minute > 59 || self.second > 59 {
            return None;
        }
        let minutes = (i64::from(self.to_date()?) * 24 + i64::from(self.hour)) * 60 + i64::from(self.minute);
        (minutes * 60 + i64::from(self.second))
            .checked_mul(MICROSECONDS_IN_SECOND)?
            .checked_add(self.microsecond.into())
    }

    /// January 1 is 1.
    pub fn day_of_year(self) -> i32 {
        (1..self.month).map(|month| i32::from(days_in_month(self.year, month))).sum::<i32>() + i32::from(self.day)
    }
}

/// The day on which a timestamp falls.
#[expect(clippy::cast_possible_truncation, reason = "every timestamp has a date")]
pub fn date_of(microseconds: i64) -> i32 {
    microseconds.div_euclid(MICROSECONDS_IN_DAY) as i32
}

pub fn days_in_month(year: i32, month: u8) -> u8 {
    match month {
        2 => 28 + u8::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Monday is 0.
pub fn weekday(days: i32) -> u8 {
    u8::try_from((i64::from(days) + 3).rem_euclid(7)).unwrap_or_default()
}

/// A day that the new month lacks becomes its last. Missing if no date is that far away.
pub fn add_months(days: i32, months: i32) -> Option<i32> {
    let date = Civil::of_date(days);
    let months = i64::from(date.year) * 12 + i64::from(date.month) - 1 + i64::from(months);
    let (year, month) = (months.div_euclid(12).try_into().ok()?, (months.rem_euclid(12) + 1).try_into().ok()?);
    Civil { year, month, day: date.day.min(days_in_month(year, month)), ..date }.to_date()
}

/// `2024-01-02`
pub fn date_text(days: i32) -> String {
    let Civil { year, month, day, .. } = Civil::of_date(days);
    format!("{}-{month:02}-{day:02}", writing::year_text(year, 4))
}

/// `2024-01-02 03:04:05.6`
pub fn timestamp_text(microseconds: i64) -> String {
    let Civil { hour, minute, second, microsecond, .. } = Civil::of_timestamp(microseconds);
    let (date, fraction) = (date_text(date_of(microseconds)), fraction_text(microsecond.into()));
    format!("{date} {hour:02}:{minute:02}:{second:02}{fraction}")
}

/// With its point, and with no more digits than it needs.
pub(crate) fn fraction_text(microseconds: u64) -> String {
    if microseconds == 0 { String::new() } else { format!(".{microseconds:06}").trim_end_matches('0').into() }
}
