//! What one submission has earned.

use rddscope_marking::{Condition, Measure, Outcome, Subject, Verdict};
use rddscope_trace::Language;
use rddscope_words::Locale;
use unicode_normalization::UnicodeNormalization;

use super::exercise::Exercise;
use super::submission::{Answer, Submission};

/// Those that the reports give, of the run on the lesson's own data.
pub(super) const FIGURES: [Measure; 4] = [Measure::Shuffled, Measure::Shuffles, Measure::Collected, Measure::Jobs];

pub(super) struct Mark {
    pub name: String,
    /// The one that counts, if it came from a file.
    pub file: String,
    pub score: f64,
    /// Or why there was nothing to run.
    pub checked: Result<Checked, String>,
}

pub(super) struct Checked {
    pub language: Language,
    pub verdict: Verdict,
    pub figures: [Option<usize>; FIGURES.len()],
}

/// From worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Unreadable,
    Error,
    Wrong,
    OverBudget,
    Passed,
}

impl Mark {
    /// An error is the machine's, and must not pass for the student's.
    pub(super) fn of(submission: &Submission, exercise: &Exercise) -> Result<Self, String> {
        let mut best = None::<Self>;
        for answer in &submission.answers {
            let mark = Self::of_answer(&submission.name, answer, exercise)?;
            if best.as_ref().is_none_or(|best| (mark.score, mark.standing()) > (best.score, best.standing())) {
                best = Some(mark);
            }
        }
        let nothing = || Self::new(&submission.name, "", Err("the folder holds no program".into()), exercise);
        Ok(best.unwrap_or_else(nothing))
    }

    pub(super) fn standing(&self) -> Standing {
        let Ok(Checked { verdict, .. }) = &self.checked else { return Standing::Unreadable };
        match verdict.first_broken() {
            None => Standing::Passed,
            Some(broken) if broken.is_error() => Standing::Error,
            Some(Condition { subject: Subject::Budget(_), .. }) => Standing::OverBudget,
            Some(_) => Standing::Wrong,
        }
    }

    pub(super) fn conditions(&self) -> &[Condition] {
        self.checked.as_ref().map_or(&[], |checked| &checked.verdict.conditions)
    }

    /// For the teacher: the first thing that is wrong, or else a remark.
    pub(super) fn reason(&self, locale: Locale) -> String {
        let first = |outcome| self.conditions().iter().find(|condition| condition.outcome == outcome);
        let told = first(Outcome::Broken).or(first(Outcome::Remark)).map(|condition| condition.sentence(locale));
        told.or(self.checked.as_ref().err().cloned()).unwrap_or_default()
    }

    fn of_answer(name: &str, answer: &Answer, exercise: &Exercise) -> Result<Self, String> {
        let checked = match answer.program(exercise.keys[0].0) {
            Ok((program, language)) => {
                let (verdict, run) = exercise.check(&program, language)?;
                Ok(Checked { language, verdict, figures: FIGURES.map(|measure| run.count(measure)) })
            }
            Err(reason) => Err(reason),
        };
        Ok(Self::new(name, &answer.file.to_string_lossy(), checked, exercise))
    }

    fn new(name: &str, file: &str, checked: Result<Checked, String>, exercise: &Exercise) -> Self {
        let score = checked.as_ref().map_or(0.0, |checked| checked.verdict.score(exercise.points()));
        // macOS takes Hangul syllables apart in the names of files, and a roster has them whole.
        Self { name: name.nfc().collect(), file: file.into(), score, checked }
    }
}

impl Standing {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Unreadable => "unreadable",
            Self::Error => "error",
            Self::Wrong => "wrong",
            Self::OverBudget => "over budget",
            Self::Passed => "passed",
        }
    }
}
