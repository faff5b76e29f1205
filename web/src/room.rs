//! The state of what a teacher does in front of a class: presenting, comparing, asking, and drawing new data. It knows
//! no DOM.

mod prediction;
mod slides;

use rddscope_exercise::with_new_data;
use rddscope_scene::OutputPiece;

pub(crate) use self::prediction::Prediction;
pub(crate) use self::slides::Slide;
use crate::comparison::Compared;
use crate::player::{Control, Player};
use crate::state::{Change, Shared, State};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Room {
    pub is_presenting: bool,
    pub is_comparing: bool,
    pub is_code_folded: bool,
    /// Missing while `Predict` is off.
    pub prediction: Option<Shared<Prediction>>,
    /// What `New data` did last, for as long as the program is what it left.
    pub exercise: Option<Shared<Exercise>>,
    pub slide: Slide,
    /// The comparison that came in a link.
    pub sent: Option<Shared<rddscope_link::Comparison>>,
    /// The last comparison that was open, as it stood.
    pub compared: Option<Shared<Compared>>,
}

pub(crate) struct Exercise {
    /// Missing if the program had no data to change.
    pub seed: Option<u32>,
    /// Every seed starts from this, so that one seed gives a whole class the same data.
    original: String,
    program: String,
}

#[derive(Clone, Copy)]
pub(crate) enum RoomChange {
    Present(bool),
    Compare(bool),
    FoldCode(bool),
    Predict(bool),
    /// `None` skips the question.
    Answer(Option<usize>),
    NewData(u32),
    OriginalData,
}

impl State {
    /// What becomes of a change while the user's work is out of sight, or a question is open.
    pub(crate) fn admitted(&self, change: Change) -> Option<Change> {
        match change {
            Change::Control(Control::Tick { .. }) => Some(change),
            Change::Control(_) | Change::Room(RoomChange::Answer(_)) if self.room.is_comparing => None,
            Change::Control(_) if self.room.slide == Slide::Title => Some(change),
            Change::Room(RoomChange::Answer(_)) if self.room.slide == Slide::Title => None,
            _ if self.room.open_quiz().is_some() => prediction::admitted(change),
            _ => Some(change),
        }
    }

    pub(crate) fn change_room(&mut self, change: RoomChange) {
        // Records that were opened in their tab must not come up again as a dialog.
        self.repeats.opened = None;
        match change {
            RoomChange::Present(is_on) => self.present(is_on),
            RoomChange::Compare(is_on) => {
                self.room.is_comparing = is_on;
                self.drive(Control::Seek(self.player.place()));
            }
            RoomChange::FoldCode(is_on) => self.room.is_code_folded = is_on && self.room.prediction.is_none(),
            RoomChange::Predict(is_on) => {
                // The questions stand below the code.
                (self.room.prediction, self.room.is_code_folded) =
                    (is_on.then(|| Shared::new(Prediction::default())), false);
                // The page has passed the first question by, and the viewer has not.
                if is_on && self.first_look.is_some() {
                    self.drive(Control::Seek(0));
                }
            }
            RoomChange::Answer(chosen) => self.answer(chosen),
            RoomChange::NewData(seed) => self.draw_data(seed),
            RoomChange::OriginalData => {
                if let Some(exercise) = self.room.exercise.take() {
                    self.load(exercise.original.clone());
                }
            }
        }
    }

    /// Follows every change. `stepped_from` is the player before one that may have gone on to the next step.
    pub(crate) fn settle_room(&mut self, stepped_from: Option<Player>) {
        self.room.exercise.take_if(|exercise| exercise.program != self.work.program);
        self.settle_prediction(stepped_from);
    }

    /// What is still to be printed would answer a question, or spoil a talk.
    pub(crate) fn withholds(&self, piece: &OutputPiece) -> bool {
        let is_ahead = self.latest == self.pictured && piece.step > self.step();
        self.room.withholds_output() && (is_ahead || self.room.open_quiz().is_some())
    }

    fn draw_data(&mut self, seed: u32) {
        let original = self.room.exercise.as_ref().map_or(&self.work.program, |exercise| &exercise.original).clone();
        let rewritten = with_new_data(&original, self.work.language, seed);
        if let Some(program) = &rewritten {
            self.seed = seed;
            self.load(program.clone());
        }
        let seed = rewritten.and(Some(seed));
        let program = self.work.program.clone();
        self.room.exercise = Some(Shared::new(Exercise { seed, original, program }));
    }
}

impl Room {
    pub(crate) fn withholds_output(&self) -> bool {
        self.prediction.is_some() || self.is_presenting
    }

    pub(crate) fn open_comparison(&self) -> Option<&Compared> {
        self.compared.as_deref().filter(|_| self.is_comparing)
    }

    /// Whether the tabs below the program are out of sight.
    pub(crate) fn hides_tabs(&self) -> bool {
        self.is_presenting || self.is_code_folded
    }
}

impl Change {
    pub(crate) fn may_step(&self) -> bool {
        matches!(self, Self::Control(Control::Next | Control::PlayOrPause | Control::Tick { .. }))
    }
}
