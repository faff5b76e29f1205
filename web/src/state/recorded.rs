//! The state of the player alone: one finished run, which the viewer can look at and cannot change.

use std::rc::Rc;

use rddscope_recording::Recording;
use rddscope_work::Work;

use super::{Change, Origin, Run, Shared, State, Status};
use crate::player::Control;
use crate::repeats::Repeats;
use crate::room::RoomChange;
use crate::rounds::Route;

impl State {
    pub(crate) fn of_recording(recording: &Recording) -> Self {
        let (program, story) = (recording.program.clone(), Rc::new(recording.story()));
        let mut state = Self::new(Work { program: program.clone(), ..Work::blank() });
        let origin = Shared::new(Origin { order: state.order(), receipt: None });
        let first_step = recording.first_step.or(story.step_of_fault()).unwrap_or(0);
        (state.locale, state.status) = (recording.locale, Status::Idle);
        state.route = Some(Shared::new(Route::new(&story)));
        state.repeats = Repeats::of_recording(origin.clone());
        state.pictured = Some(Shared::new(Run { program, story, origin, has_more_to_tell: false }));
        state.questions.grain = recording.grain;
        state.questions.followed = recording.followed.as_ref().and_then(|pick| pick.parse().ok());
        state.questions.shows_whole_job = recording.shows_whole_job;
        state.questions.shows_executors = recording.shows_executors;
        let stop = state.reveal(first_step);
        state.drive(Control::Seek(stop));
        state
    }

    /// The player's part of the page's reducer. Calling all of that would bring the course and the editing with it.
    pub(crate) fn watch(&mut self, change: Change) {
        match change {
            Change::Control(control) => self.obey(control),
            Change::Ask(question) => self.ask(question),
            Change::Look(lookup) => self.look(lookup),
            Change::Mark(span) => self.questions.marked = Some(span),
            Change::Locale(locale) => self.retell(locale),
            Change::Room(RoomChange::FoldCode(is_folded)) => self.room.is_code_folded = is_folded,
            _ => {}
        }
    }
}
