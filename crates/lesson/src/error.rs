//! Why a text is no lesson.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// Counts from 1.
    pub line: usize,
    pub problem: Problem,
    /// The start of the words at fault, for the message's `$found`.
    pub found: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    TooLarge,
    NoVersion,
    OtherVersion,
    UnendedSettings,
    UnknownSetting,
    BadCount,
    BadMemory,
    BadEcho,
    UnknownTab,
    UnendedFence,
    UnknownFence,
    BadFileName,
    Repeated,
    SecondTitle,
    NoTitle,
    NoProgram,
    TaskInVersion1,
    UnknownTaskFence,
    UnknownCondition,
    BadBudget,
    BadChoice,
    BadPoints,
    BadFigure,
    BadSet,
    HalfSecret,
    NothingToReplace,
    UnknownSet,
    NoSolution,
}

impl Problem {
    /// The id of the message that says what is wrong and what to do.
    pub fn message(self) -> &'static str {
        match self {
            Self::TooLarge => "course-too-large",
            Self::NoVersion => "course-no-version",
            Self::OtherVersion => "course-other-version",
            Self::UnendedSettings => "course-unended-settings",
            Self::UnknownSetting => "course-unknown-setting",
            Self::BadCount => "course-bad-count",
            Self::BadMemory => "course-bad-memory",
            Self::BadEcho => "course-bad-echo",
            Self::UnknownTab => "course-unknown-tab",
            Self::UnendedFence => "course-unended-fence",
            Self::UnknownFence => "course-unknown-fence",
            Self::BadFileName => "course-bad-file-name",
            Self::Repeated => "course-repeated",
            Self::SecondTitle => "course-second-title",
            Self::NoTitle => "course-no-title",
            Self::NoProgram => "course-no-program",
            Self::TaskInVersion1 => "course-task-in-version-1",
            Self::UnknownTaskFence => "course-unknown-task-fence",
            Self::UnknownCondition => "course-unknown-condition",
            Self::BadBudget => "course-bad-budget",
            Self::BadChoice => "course-bad-choice",
            Self::BadPoints => "course-bad-points",
            Self::BadFigure => "course-bad-figure",
            Self::BadSet => "course-bad-set",
            Self::HalfSecret => "course-half-secret",
            Self::NothingToReplace => "course-nothing-to-replace",
            Self::UnknownSet => "course-unknown-set",
            Self::NoSolution => "course-no-solution",
        }
    }

    pub(crate) fn at(self, line: usize, found: &str) -> Error {
        Error { line, problem: self, found: found.chars().take(40).collect() }
    }
}
