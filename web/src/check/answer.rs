//! The student's own answer to the open exercise.

use rddscope_trace::Language;
use rddscope_work::{Exercise, Opened, has_program};

use crate::progress::{Answer, News};
use crate::state::{Shared, State};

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
