//! Which conditions an answer meets, and the sentences that say so.

use rddscope_lesson::Measure;
use rddscope_trace::Message;
use rddscope_words::{Locale, flag, say};

use crate::output::around;
use crate::{Difference, Spot};

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// The output on each set of data, that Spark does the work, and then the budgets in the order of the file.
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub subject: Subject,
    pub outcome: Outcome,
    /// The number of the set of data that it is about. A budget is about the first set that breaks it.
    pub set: usize,
    /// Missing for the lesson's own data.
    pub set_name: Option<String>,
    pub is_secret: bool,
    /// In the trace of the run on that set.
    pub spot: Option<Spot>,
    pub(crate) finding: Finding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The program runs to its end, and prints what is expected.
    Output,
    /// Spark's jobs go through the data.
    Spark,
    Budget(Measure),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Held,
    Broken,
    /// There was no finished run to check it on.
    Skipped,
    /// The task does not ask for it, so the answer still passes.
    Remark,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Finding {
    NotChecked,
    TooLong,
    RightOutput,
    Error(Message),
    Differs(Difference),
    SparkWorks,
    NoJob,
    ReadsLittle(usize),
    /// In a remark, `most` is what the solution needs.
    Uses {
        count: usize,
        most: usize,
        operation: String,
    },
}

impl Verdict {
    pub fn has_passed(&self) -> bool {
        self.conditions.iter().all(|condition| matches!(condition.outcome, Outcome::Held | Outcome::Remark))
    }

    pub fn first_broken(&self) -> Option<&Condition> {
        self.conditions.iter().find(|condition| condition.outcome == Outcome::Broken)
    }

    /// A right answer that breaks a budget gets half. A wrong one gets nothing, however little it uses.
    pub fn score(&self, points: usize) -> f64 {
        let is_budget = |condition: &Condition| matches!(condition.subject, Subject::Budget(_));
        let is_right =
            self.conditions.iter().all(|condition| condition.outcome == Outcome::Held || is_budget(condition));
        let halves = u32::from(is_right) + u32::from(self.has_passed());
        f64::from(u32::try_from(points).unwrap_or(u32::MAX)) * f64::from(halves) / 2.0
    }
}

impl Condition {
    pub fn difference(&self) -> Option<&Difference> {
        if let Finding::Differs(difference) = &self.finding { Some(difference) } else { None }
    }

    /// The program did not run to its end.
    pub fn is_error(&self) -> bool {
        matches!(self.finding, Finding::Error(_))
    }

    /// A few words, which do not give a secret set's name away.
    pub fn title(&self, locale: Locale) -> String {
        match (self.subject, &self.set_name) {
            (Subject::Output, None) => say!(locale, "marking-output"),
            (Subject::Output, Some(_)) if self.is_secret => say!(locale, "marking-output-on-secret"),
            (Subject::Output, Some(set)) => say!(locale, "marking-output-on", set),
            (Subject::Spark, _) => say!(locale, "marking-spark"),
            (Subject::Budget(measure), _) => say!(locale, "marking-budget", measure = measure.name()),
        }
    }

    pub fn sentence(&self, locale: Locale) -> String {
        let sentence = self.finding_in_words(locale);
        match &self.set_name {
            Some(set) => say!(locale, "marking-on-set", set, sentence),
            None => sentence,
        }
    }

    /// A program could print a secret set, or raise it as an error, so nothing of such a run is told.
    pub fn sentence_for_student(&self, locale: Locale) -> String {
        match self.outcome {
            _ if !self.is_secret => self.sentence(locale),
            Outcome::Held => say!(locale, "marking-secret-held"),
            Outcome::Skipped => say!(locale, "marking-not-checked"),
            Outcome::Broken => say!(locale, "marking-secret-broken"),
            Outcome::Remark => say!(locale, "marking-secret-remark"),
        }
    }

    fn finding_in_words(&self, locale: Locale) -> String {
        let line = self.spot.and_then(|spot| spot.span).map_or(0, |span| span.line);
        match &self.finding {
            Finding::NotChecked => say!(locale, "marking-not-checked"),
            Finding::TooLong => say!(locale, "marking-too-long"),
            Finding::RightOutput => say!(locale, "marking-right-output"),
            Finding::Error(message) => {
                let message = locale.translate(message);
                say!(
                    locale,
                    "marking-error",
                    line,
                    error = around(message.trim().lines().next().unwrap_or_default(), 0)
                )
            }
            Finding::Differs(difference) => difference_in_words(difference, locale),
            Finding::SparkWorks => say!(locale, "marking-spark-works"),
            Finding::NoJob => say!(locale, "marking-no-job"),
            Finding::ReadsLittle(count) => say!(locale, "marking-reads-little", count),
            Finding::Uses { count, most, operation } => {
                let call = say!(locale, "marking-call", operation = around(operation, 0), line);
                self.use_in_words(*count, *most, &call, locale)
            }
        }
    }

    fn use_in_words(&self, count: usize, most: usize, call: &str, locale: Locale) -> String {
        let Subject::Budget(measure) = self.subject else { return String::new() };
        let held = flag(self.outcome == Outcome::Held);
        let used = match measure {
            Measure::Shuffled | Measure::Read => say!(locale, "marking-shuffled", count),
            Measure::Shuffles => say!(locale, "marking-shuffles", count),
            Measure::Jobs => say!(locale, "marking-jobs", count),
            Measure::Collected => say!(locale, "marking-collected", count, call, held),
            Measure::LargestPartition => say!(locale, "marking-largest-partition", count),
            Measure::Broadcast => say!(locale, "marking-broadcast", count),
            Measure::ComputedTwice => return say!(locale, "marking-computed-twice", times = count + 1, call, held),
        };
        let times = count.checked_div(most).filter(|&times| times > 1).unwrap_or(0);
        let limit = match self.outcome {
            Outcome::Remark => say!(locale, "marking-solution-needs", most, times),
            _ => say!(locale, "marking-allowed", most, times),
        };
        let cause = match measure {
            _ if self.outcome == Outcome::Held => return format!("{used} {limit}"),
            Measure::Shuffled => say!(locale, "marking-most-at", call),
            Measure::Shuffles | Measure::Jobs => say!(locale, "marking-last-at", call),
            Measure::LargestPartition => say!(locale, "marking-sent-by", call),
            _ => return format!("{used} {limit}"),
        };
        format!("{used} {limit} {cause}")
    }
}

fn difference_in_words(difference: &Difference, locale: Locale) -> String {
    let line = difference.line;
    let found = match (&difference.expected, &difference.got) {
        (Some(expected), Some(got)) => say!(locale, "marking-other-line", line, expected, got),
        (Some(expected), None) if line == 1 => say!(locale, "marking-no-lines", expected),
        (Some(expected), None) => say!(locale, "marking-missing-line", expected),
        (None, got) => say!(locale, "marking-extra-line", line, got = got.as_deref().unwrap_or_default()),
    };
    if difference.is_only_order { say!(locale, "marking-only-order", found) } else { found }
}
