//! Checks an answer to a lesson's task. It runs nothing itself, so the page and the command judge alike.
//!
//! 1. [`Key::requests`] are the solution's runs. Their [`Observation`]s make a [`Key`].
//! 2. [`requests`] are an answer's runs, one for each set of data. None holds anything of the solution.
//! 3. [`Key::judge`] turns their observations into a [`Verdict`].
//!
//! A set of data goes by its number: 0 is the lesson's own, and then come the task's further sets.

mod figures;
mod handout;
mod judging;
mod key;
mod observation;
mod output;
mod verdict;

pub use handout::handout;
pub use key::{Flaw, Key};
pub use observation::{Observation, Spot};
pub use output::Difference;
pub use rddscope_lesson::Measure;
use rddscope_lesson::{DataSet, Lesson};
use rddscope_trace::{Cluster, Language, Request};
pub use verdict::{Condition, Outcome, Subject, Verdict};

/// The runs that check a program. They have the lesson's files and settings, whatever the student has chosen.
pub fn requests(lesson: &Lesson, program: &str, language: Language) -> Vec<Request> {
    let settings = &lesson.settings;
    let request = |set: Option<&DataSet>| {
        let mut request = Request {
            program: program.into(),
            language: Some(language),
            cores: settings.cores,
            echo: settings.echo.into(),
            is_snippet: true,
            cluster: Cluster { executors: settings.executors, memory: settings.memory, losses: Vec::new() },
            ..Request::default()
        };
        for (name, content) in lesson.files.iter().chain(set.into_iter().flat_map(|set| &set.files)) {
            request.files.insert(name.clone(), content.clone().into_bytes());
        }
        request
    };
    sets(lesson).map(request).collect()
}

/// `None` is the lesson's own data.
fn sets(lesson: &Lesson) -> impl Iterator<Item = Option<&DataSet>> {
    std::iter::once(None).chain(lesson.task.iter().flat_map(|task| &task.sets).map(Some))
}
