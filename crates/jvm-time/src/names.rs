//! The English names of months and weekdays, and the enums `Month` and `DayOfWeek`.

use std::cmp::Ordering;

use rddscope_jvm_library::constants::Constant;
use rddscope_jvm_value::{Abort, Call, Jvm, Native, Outcome, Value};

use super::stamp::wrong_date;

pub(super) const MONTH: &str = "java.time.Month";
pub(super) const WEEKDAY: &str = "java.time.DayOfWeek";

pub(super) const MONTHS: &[&str] = &rddscope_date_pattern::MONTH_NAMES;
pub(super) const WEEKDAYS: &[&str] = &rddscope_date_pattern::DAY_NAMES;

#[derive(PartialEq)]
pub(super) struct Named {
    pub class: &'static str,
    /// From 1.
    pub number: i64,
}

pub(super) fn month(number: i64) -> &'static str {
    Named { class: MONTH, number }.name()
}

/// Of a name in capitals, such as `MARCH`.
pub(super) fn number_of(names: &[&str], wanted: &str) -> Option<i64> {
    names.iter().zip(1..).find(|(name, _)| name.to_uppercase() == wanted).map(|(_, number)| number)
}

pub(super) fn short(name: &str) -> &str {
    name.get(..3).unwrap_or(name)
}

pub(super) fn companion(class: &'static str, call: &mut Call) -> Outcome {
    if class != MONTH && class != WEEKDAY {
        return Constant::among(class, &["FULL", "SHORT"], call);
    }
    let number = match call.name {
        "of" => call.one()?.as_long()?,
        name => number_of(names_of(class), name).ok_or(Abort::NoMember)?,
    };
    let named = Named { class, number };
    if named.name().is_empty() {
        let field = if class == MONTH { "MonthOfYear" } else { "DayOfWeek" };
        return Err(wrong_date(format!("Invalid value for {field}: {number}")));
    }
    Ok(Value::new(named))
}

fn names_of(class: &str) -> &'static [&'static str] {
    if class == MONTH { MONTHS } else { WEEKDAYS }
}

impl Named {
    pub(super) fn name(&self) -> &'static str {
        names_of(self.class).iter().zip(1..).find(|(_, number)| *number == self.number).map_or("", |(name, _)| name)
    }
}

impl Native for Named {
    fn class_name(&self) -> &str {
        self.class
    }

    fn call(&self, _: &Value, call: &mut Call) -> Outcome {
        Ok(match call.name {
            "name" => self.name().to_uppercase().into(),
            "getValue" => super::int(self.number),
            "ordinal" => super::int(self.number - 1),
            "getDisplayName" => {
                let [style, _] = call.take()?;
                if style.to_text(call.jvm)? == "SHORT" { short(self.name()) } else { self.name() }.into()
            }
            _ => return Err(Abort::NoMember),
        })
    }

    fn to_text(&self, _jvm: &Jvm) -> Outcome<Option<String>> {
        Ok(Some(self.name().to_uppercase()))
    }

    fn hash_code(&self, jvm: &Jvm) -> Outcome<Option<i32>> {
        Value::Long(self.number).hash_code(jvm).map(Some)
    }

    fn equals(&self, _jvm: &Jvm, other: &Value) -> Outcome<bool> {
        Ok(other.native::<Self>().is_some_and(|other| *other == *self))
    }

    fn compare(&self, _jvm: &Jvm, other: &Value) -> Outcome<Option<Ordering>> {
        Ok(other.native::<Self>().map(|other| self.number.cmp(&other.number)))
    }
}
