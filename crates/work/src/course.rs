//! Which lesson is open, and the files that come with the page.

use rddscope_lesson::{Lesson, Operation, built_in, entries, operations};
use rddscope_trace::Language;
use serde::{Deserialize, Serialize};

pub(crate) const SAMPLE_FILES: &[(&str, &str)] = &[
    ("people.csv", include_str!("../samples/people.csv")),
    ("sales.json", include_str!("../samples/sales.json")),
    ("words.txt", include_str!("../samples/words.txt")),
];

/// Where the open lesson comes from. It is saved and shared in this form.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Opened {
    /// One of the course, by its id.
    Lesson(String),
    /// An entry of the index, by its first name.
    Operation(String),
    /// A teacher's own, as its whole text.
    File(String),
}

impl Opened {
    /// The lesson that the page opens on, with its program.
    pub fn first(language: Language) -> (Option<Self>, String) {
        let first = Self::at(0);
        let program = first.as_ref().and_then(|first| first.program(language));
        (first, program.unwrap_or_default())
    }

    pub fn at(position: usize) -> Option<Self> {
        entries().nth(position).map(|entry| Self::Lesson(entry.id.into()))
    }

    /// The lesson of the course that has exactly this program.
    pub fn with_program(program: &str) -> Option<Self> {
        let mut candidates = entries().filter(|entry| entry.source.contains(program));
        let entry = candidates.find(|entry| entry.read().is_ok_and(|lesson| has_program(&lesson, program)))?;
        Some(Self::Lesson(entry.id.into()))
    }

    pub fn id(&self) -> Option<&str> {
        if let Self::Lesson(id) = self { Some(id) } else { None }
    }

    pub fn position(&self) -> Option<usize> {
        entries().position(|entry| Some(entry.id) == self.id())
    }

    /// Nothing, if it came in a link from another release that this one cannot read.
    pub fn read(&self) -> Option<Lesson> {
        match self {
            Self::Lesson(id) => built_in(id),
            Self::Operation(_) => Some(self.operation()?.lesson),
            Self::File(source) => Lesson::read(source).ok(),
        }
    }

    pub fn operation(&self) -> Option<Operation> {
        let Self::Operation(name) = self else { return None };
        operations().ok()?.into_iter().find(|operation| operation.names[0] == name)
    }

    pub fn program(&self, language: Language) -> Option<String> {
        self.read()?.program(language.name()).map(String::from)
    }
}

pub fn has_program(lesson: &Lesson, program: &str) -> bool {
    lesson.programs().any(|(_, own)| own == program)
}
