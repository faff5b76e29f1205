//! A lesson that sets a task, and the student's own answer to it.

use rddscope_lesson::Lesson;
use rddscope_trace::Language;

use crate::course::{Opened, has_program};
use crate::progress::{Answer, News};
use crate::state::{Shared, State};

pub(crate) struct Exercise {
    pub opened: Opened,
    pub lesson: Lesson,
    /// What progress is kept under.
    pub id: String,
}

impl Exercise {
    pub(crate) fn of(opened: &Opened) -> Option<Self> {
        let lesson = opened.read().filter(|lesson| lesson.task.is_some())?;
        let id = opened.id().map_or_else(|| id_of_file(&lesson), String::from);
        Some(Self { opened: opened.clone(), lesson, id })
    }

    /// A teacher's own is never shown.
    pub(crate) fn solution(&self, language: Language) -> Option<&str> {
        let task = self.lesson.task.as_ref().filter(|_| self.opened.id().is_some())?;
        Some(&task.solution(language.name()).or(task.solutions.first())?.program)
    }

    pub(crate) fn has_secrets(&self) -> bool {
        self.lesson.task.as_ref().is_some_and(rddscope_lesson::Task::has_secrets)
    }
}

impl State {
    pub(crate) fn is_solved(&self) -> bool {
        self.check.exercise.as_ref().is_some_and(|exercise| self.progress.is_solved(&exercise.id))
    }

    /// Whether an exercise is open, and this is not its starting program.
    pub(crate) fn is_answer(&self, program: &str) -> bool {
        self.check.exercise.as_ref().is_some_and(|exercise| !has_program(&exercise.lesson, program))
    }

    pub(crate) fn kept_answer(&self, opened: &Opened, language: Language) -> Option<String> {
        self.progress.answer(&Exercise::of(opened)?.id, language).map(String::from)
    }

    /// The kept answer, while the editor has the starting program, as after a reset or from a teacher's link.
    pub(crate) fn resumable_answer(&self) -> Option<String> {
        let exercise = self.check.exercise.as_ref().filter(|_| !self.is_answer(&self.work.program))?;
        self.progress.answer(&exercise.id, self.work.language).map(String::from)
    }

    /// An empty editor or the starting program never takes an answer's place.
    pub(crate) fn keep_progress(&mut self, has_passed: bool) {
        let Some(exercise) = self.check.exercise.as_ref().filter(|_| !self.check.is_sent_answer) else { return };
        let program = &self.work.program;
        let is_answer = !program.trim().is_empty() && self.is_answer(program);
        let answer = is_answer.then(|| Answer { language: self.work.language, program: program.clone() });
        if answer.is_some() || has_passed {
            let news = News { id: exercise.id.clone(), is_solved: has_passed || self.is_solved(), answer };
            self.progress.take_in(&news);
            self.news_of_progress = Some(Shared::new(news));
        }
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
