//! Which controls are in view. Most wait behind `More` until the work or its lesson is about them.

use rddscope_words::Locale;
use rddscope_work::{Opened, Work};

use crate::site::storage;
use crate::state::{State, Tab};

const STORAGE_KEY: &str = "rddscope.tools";
/// A partition of up to this many records is all in the picture.
const FEW_RECORDS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tool {
    /// What matters once the program is the user's own: its language, and the list of saved work.
    ForOwnProgram,
    Cores,
    Executors,
    Memory,
    Echo,
    /// Showing executors, and losing one.
    Losses,
    Predict,
    NewData,
    Compare,
    /// The theme and the locale.
    Looks,
    /// All that no work calls for.
    Rest,
}

impl State {
    pub(crate) fn shows(&self, tool: Tool) -> bool {
        // The others are about the user's own work, which a comparison puts out of sight.
        let applies = !self.room.is_comparing || matches!(tool, Tool::Compare | Tool::Predict | Tool::Looks);
        applies && (self.shows_all_tools || self.is_in_use(tool) || self.is_named_by_lesson(tool))
    }

    /// A lesson has only the tabs that have something to say about it. Only a query has a plan.
    pub(crate) fn shows_tab(&self, tab: Tab) -> bool {
        let has_content = match (tab, self.pictured.as_ref().map(|run| run.story.trace())) {
            (Tab::Output | Tab::Lineage | Tab::Jobs, _) => true,
            (_, None) => false,
            (Tab::Plan, Some(trace)) => !trace.plans.is_empty(),
            (Tab::Records, Some(trace)) => trace.blocks.iter().any(|block| block.count > FEW_RECORDS),
            (Tab::Storage, Some(trace)) => !trace.shared.is_empty() || trace.rdds.iter().any(|rdd| rdd.level.is_some()),
            (Tab::Hints, Some(trace)) => !trace.hints.is_empty(),
        };
        has_content || (tab != Tab::Plan && (self.shows_all_tools || self.work.lesson.is_none()))
    }

    /// A setting that changes the run is never out of sight.
    fn is_in_use(&self, tool: Tool) -> bool {
        let work = &self.work;
        match tool {
            Tool::ForOwnProgram => work.lesson.is_none() || work.set_aside.is_some() || work.is_language_fixed,
            Tool::Cores => work.cores != Work::USUAL_CORES,
            Tool::Executors => work.executors != rddscope_trace::Cluster::default().executors,
            Tool::Memory => work.memory.is_some(),
            Tool::Echo => work.is_echo_chosen && work.echoes() && work.lesson.is_none(),
            Tool::Losses => {
                let is_in_picture =
                    self.pictured.as_ref().is_some_and(|run| self.questions.view(&run.story).shows_executors);
                is_in_picture
                    || self.questions.shows_executors.is_some()
                    || !self.questions.experiment.losses.is_empty()
            }
            Tool::Predict => self.room.prediction.is_some() || self.room.is_comparing,
            Tool::NewData => self.room.exercise.is_some(),
            Tool::Compare => self.room.is_comparing,
            Tool::Looks | Tool::Rest => false,
        }
    }

    fn is_named_by_lesson(&self, tool: Tool) -> bool {
        let label = match tool {
            Tool::Cores => "cores",
            Tool::Executors => "executors",
            Tool::Memory => "memory",
            Tool::Echo => "echo",
            Tool::Losses => "executor-lose",
            Tool::Predict => "room-predict",
            Tool::NewData => "room-new-data",
            Tool::Compare => "room-compare",
            Tool::ForOwnProgram | Tool::Looks | Tool::Rest => return false,
        };
        let Some(lesson) = self.work.lesson.as_ref().and_then(Opened::read) else { return false };
        [Locale::English, self.locale].into_iter().any(|locale| {
            let label = locale.message(label, &[]);
            lesson.text(locale.tag()).exercises.iter().any(|task| task.contains(&label))
        })
    }
}

pub(crate) fn were_all_shown() -> bool {
    storage().is_some_and(|storage| matches!(storage.get_item(STORAGE_KEY), Ok(Some(_))))
}

pub(crate) fn remember_all_shown(are_shown: bool) {
    let _ =
        storage().map(|kept| if are_shown { kept.set_item(STORAGE_KEY, "all") } else { kept.remove_item(STORAGE_KEY) });
}
