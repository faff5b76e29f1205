//! A presented lesson starts on a slide with its title, and its last step leads on to the next lesson.

use rddscope_work::Opened;

use crate::player::{Control, Timeline};
use crate::state::{Course, State};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Slide {
    Title,
    #[default]
    Picture,
}

impl State {
    /// A teacher who has stepped into a lesson goes on from there.
    pub(super) fn present(&mut self, is_on: bool) {
        if is_on == self.room.is_presenting {
            return;
        }
        let is_as_opened = self.step() == 0 || self.first_look == Some(self.step());
        self.room.is_presenting = is_on;
        self.room.slide = Slide::Picture;
        if self.presents_lesson() && is_as_opened {
            self.room.slide = Slide::Title;
            self.drive(Control::Seek(0));
        }
    }

    /// The lesson that the next key press opens.
    pub(crate) fn upcoming_lesson(&self) -> Option<Opened> {
        let is_at_end = self.pictured.is_some() && !self.starts_over && self.player.place() == self.last_stop();
        self.neighbour(1).filter(|_| is_at_end && self.room.slide == Slide::Picture)
    }

    /// Returns whether that is all that the control does.
    pub(crate) fn turns_slide(&mut self, control: Control) -> bool {
        let is_at_rest = !self.player.needs_ticks();
        match (self.room.slide, control) {
            (_, Control::Tick { .. } | Control::Speed(_)) => return false,
            (Slide::Title, Control::Next) => self.room.slide = Slide::Picture,
            (Slide::Title, Control::Previous) => self.neighbour(-1).into_iter().for_each(|lesson| self.lead_to(lesson)),
            (Slide::Picture, Control::Previous) if self.presents_lesson() && self.player.place() == 0 && is_at_rest => {
                self.room.slide = Slide::Title;
            }
            (Slide::Picture, Control::Next) if let Some(lesson) = self.upcoming_lesson().filter(|_| is_at_rest) => {
                self.lead_to(lesson);
            }
            _ => {
                self.room.slide = Slide::Picture;
                return false;
            }
        }
        true
    }

    fn presents_lesson(&self) -> bool {
        self.room.is_presenting && !self.room.is_comparing && self.work.lesson.is_some()
    }

    fn neighbour(&self, distance: isize) -> Option<Opened> {
        let position = self.work.lesson.as_ref().filter(|_| self.presents_lesson())?.position()?;
        Opened::at(position.checked_add_signed(distance)?)
    }

    fn lead_to(&mut self, lesson: Opened) {
        self.follow_course(Course::Open(lesson, None));
        self.room.slide = Slide::Title;
    }
}
