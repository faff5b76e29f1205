//! Pictures the run that broke a condition, at the step that shows it.

use rddscope_marking::{Condition, Outcome, Spot, Verdict};
use rddscope_scene::Story;
use rddscope_trace::{BlockId, Place, Request, StageRef};

use crate::player::Control;
use crate::state::State;

/// Further data is worth a look even if no step of the run is to blame.
pub(crate) fn can_show(condition: &Condition) -> bool {
    matches!(condition.outcome, Outcome::Broken | Outcome::Remark)
        && !condition.is_secret
        && (condition.spot.is_some() || condition.set > 0)
}

/// A remark comes last, and only if nothing is broken.
pub(super) fn first_to_show(verdict: &Verdict) -> Option<usize> {
    let first = verdict.first_broken();
    verdict.conditions.iter().position(|it| can_show(it) && first.is_none_or(|first| first.is_secret || first == it))
}

impl State {
    pub(super) fn show_why(&mut self, position: usize) {
        let Some((exercise, judged)) = self.check.exercise.clone().zip(self.check.judged.clone()) else { return };
        let condition = judged.verdict.conditions.get(position).filter(|it| can_show(it) && !self.is_verdict_stale());
        let Some(condition) = condition else { return };
        let is_own_run = condition.set == 0
            && self.work.is_set_up_for(&exercise.lesson)
            && self.work.arguments.is_empty()
            && self.work.echoes() == exercise.lesson.settings.echo;
        self.questions.forget_losses();
        self.questions.experiment.checked_set = (!is_own_run).then_some(condition.set);
        self.seed = Request::default().seed;
        self.check.awaited = Some(condition.spot.unwrap_or_default());
    }

    pub(super) fn show_awaited(&mut self) {
        let Some(spot) = self.check.awaited else { return };
        let Some(latest) = self.latest.clone().filter(|latest| latest.origin.order == self.order()) else { return };
        if self.pictured != self.latest {
            self.picture_latest();
        }
        let story = self.pictured.as_ref().map_or(&latest.story, |pictured| &pictured.story).clone();
        let stop = self.reveal(step_of(&story, spot));
        self.drive(Control::Show(stop));
        (self.questions.marked, self.check.awaited) = (spot.span, None);
    }

    /// The set of data that the picture's run was made on, unless that is the user's own.
    pub(crate) fn pictured_set(&self) -> Option<usize> {
        self.questions.experiment.checked_set.and(self.latest.as_ref()?.origin.order.experiment.checked_set)
    }
}

fn step_of(story: &Story, spot: Spot) -> usize {
    let trace = story.trace();
    let in_job = spot.job.filter(|job| job.0 < trace.jobs.len()).map(|job| {
        // A shuffle's records arrive in a later stage than the one that wrote them.
        let from = StageRef { job, index: spot.stage.unwrap_or(0) };
        let place = spot.rdd.map(Place::Rdd);
        let block = trace.blocks.iter().position(|block| block.stage >= from && Some(block.place) == place);
        block.and_then(|block| story.step_of_block(BlockId(block))).unwrap_or_else(|| story.last_step_of_job(job))
    });
    story.step_of_fault().or(in_job).unwrap_or_else(|| story.last_step())
}
