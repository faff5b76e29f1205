//! A lesson that sets a task.

use rddscope_lesson::Lesson;
use rddscope_trace::Language;

use crate::Opened;

pub struct Exercise {
    pub opened: Opened,
    pub lesson: Lesson,
    /// What progress is kept under.
    pub id: String,
}

impl Exercise {
    pub fn of(opened: &Opened) -> Option<Self> {
        let lesson = opened.read().filter(|lesson| lesson.task.is_some())?;
        let id = opened.id().map_or_else(|| id_of_file(&lesson), String::from);
        Some(Self { opened: opened.clone(), lesson, id })
    }

    /// A teacher's own is never shown.
    pub fn solution(&self, language: Language) -> Option<&str> {
        let task = self.lesson.task.as_ref().filter(|_| self.opened.id().is_some())?;
        Some(&task.solution(language.name()).or(task.solutions.first())?.program)
    }

    pub fn has_secrets(&self) -> bool {
        self.lesson.task.as_ref().is_some_and(rddscope_lesson::Task::has_secrets)
    }
}

/// From the title, the starting programs and the data. So a handout has its original's, and mended prose keeps it.
fn id_of_file(lesson: &Lesson) -> String {
    let programs = lesson.programs().map(|(_, program)| program);
    let parts = programs.chain(lesson.files.iter().map(|(_, content)| content.as_str()));
    let bytes = parts.chain([lesson.text("en").title.as_str()]).flat_map(str::bytes);
    // FNV-1a. The standard library's hash may change between releases, and this is stored.
    let hash =
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!("file/{hash:016x}")
}
