//! The index of operations. In `lessons/operations.md` each has a title such as `map: narrow`, a paragraph for each
//! locale, its signatures for the editor, and its programs.

use crate::blocks::{Block, blocks, lines};
use crate::{Error, LOCALES, Lesson, Problem, Settings, Text};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operation {
    /// Near relatives share an entry.
    pub names: Vec<&'static str>,
    pub mark: Mark,
    /// Its line about the operation, and its example.
    pub lesson: Lesson,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// It makes an RDD from no other.
    Source,
    Narrow,
    Wide,
    Action,
    /// It neither makes a new RDD nor runs a job, as `cache`.
    Other,
}

impl Mark {
    pub const ALL: [Self; 5] = [Self::Source, Self::Narrow, Self::Wide, Self::Action, Self::Other];

    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Narrow => "narrow",
            Self::Wide => "wide",
            Self::Action => "action",
            Self::Other => "other",
        }
    }
}

pub fn operations() -> Result<Vec<Operation>, Error> {
    let mut operations = Vec::<Operation>::new();
    for (line, block) in blocks(lines(include_str!(concat!(env!("OUT_DIR"), "/operations.md"))), false)? {
        match (block, operations.last_mut()) {
            (Block::Title(heading), _) => operations.push(titled(line, heading)?),
            (Block::Paragraph(words), Some(Operation { names, lesson, .. })) => {
                let locale = *LOCALES.get(lesson.texts.len()).ok_or_else(|| Problem::Repeated.at(line, &words))?;
                lesson.texts.push(Text { locale, paragraphs: vec![words], ..Text::titled(&names.join(", ")) });
            }
            (block, Some(operation)) => operation.lesson.add(line, block)?,
            (_, None) => return Err(Problem::NoTitle.at(line, "")),
        }
    }
    Ok(operations)
}

fn titled(line: usize, heading: &'static str) -> Result<Operation, Error> {
    let (names, mark) = heading.split_once(": ").unwrap_or((heading, ""));
    let mark = Mark::ALL.into_iter().find(|known| known.name() == mark);
    Ok(Operation {
        names: names.split(", ").collect(),
        mark: mark.ok_or_else(|| Problem::NoTitle.at(line, heading))?,
        lesson: Lesson::empty(Settings::default()),
    })
}
