//! Which question is open, what was answered, and the score.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;

use rddscope_scene::{Pick, Quiz, Topic};
use rddscope_work::likeness::is_edit_of;

use super::{Room, RoomChange};
use crate::player::{Control, Player};
use crate::questions::Question;
use crate::repeats::{Lookup, carried};
use crate::state::{Change, Run, Shared, State, Status};

#[derive(Clone, Default)]
pub(crate) struct Prediction {
    pub right: usize,
    /// Skipped questions do not count.
    pub answered: usize,
    run: Option<Shared<Run>>,
    quizzes: Rc<BTreeMap<usize, Quiz>>,
    settled: BTreeSet<Topic>,
    /// All that were answered or skipped since the program was loaded, in this run or in one before an edit.
    past: Vec<Quiz>,
    /// How many programs had been loaded when `run` came.
    programs: usize,
    phase: Phase,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Watching,
    /// The picture rests on the step before this one.
    Asking(usize),
    Told(usize, Option<usize>),
}

impl Prediction {
    /// The question that the step answered, and what was chosen.
    pub(crate) fn verdict(&self) -> Option<(&Quiz, Option<usize>)> {
        let Phase::Told(step, chosen) = self.phase else { return None };
        Some((self.quizzes.get(&step)?, chosen))
    }

    /// How many questions are still to come after a step. Missing until there is a run.
    pub(crate) fn ahead(&self, step: usize) -> Option<usize> {
        self.run.as_ref()?;
        Some(self.quizzes.range(step + 1..).filter(|(_, quiz)| !self.settled.contains(&quiz.topic)).count())
    }

    fn unsettled(&self, step: usize) -> Option<&Quiz> {
        self.quizzes.get(&step).filter(|quiz| !self.settled.contains(&quiz.topic))
    }

    /// The score goes on from one run to the next. What was answered stays so, unless an edit has changed the question.
    fn about(&self, run: &Shared<Run>, programs: usize) -> Self {
        let earlier = self.run.as_ref().filter(|_| self.is_about(run));
        let is_edit =
            programs == self.programs && self.run.as_ref().is_some_and(|own| is_edit_of(&run.program, &own.program));
        let has_same_steps = earlier.is_some_and(|earlier| earlier.story.grain() == run.story.grain());
        let quizzes = run.story.quizzes();
        let past = if is_edit { self.past.clone() } else { Vec::new() };
        let mut settled = earlier.map(|_| self.settled.clone()).unwrap_or_default();
        settled
            .extend(quizzes.values().filter(|quiz| past.iter().any(|old| is_same(old, quiz))).map(|quiz| quiz.topic));
        let phase = if has_same_steps { self.phase } else { Phase::Watching };
        Self { run: Some(run.clone()), quizzes: Rc::new(quizzes), settled, past, programs, phase, ..*self }
    }

    /// Also if that is only another telling of its run.
    fn is_about(&self, run: &Run) -> bool {
        self.run.as_ref().is_some_and(|own| std::ptr::eq(own.story.trace(), run.story.trace()))
    }

    /// For another trace of the same run, whose questions may be about other chips. The open one stays as it is.
    fn carried_over(&self, from: &Run, to: &Shared<Run>) -> Self {
        let topic = |topic: Topic| {
            let Topic::Partition(element) = topic else { return topic };
            let Some(Pick::Element(element)) = carried(Pick::Element(element), from, to) else { return topic };
            Topic::Partition(element)
        };
        let mut quizzes = to.story.quizzes();
        let mut settled = BTreeSet::new();
        settled.extend(self.settled.iter().copied().map(topic));
        for (&step, quiz) in &*self.quizzes {
            if self.settled.contains(&quiz.topic) {
                settled.extend(quizzes.get(&step).map(|quiz| quiz.topic));
            }
            if matches!(self.phase, Phase::Asking(at) | Phase::Told(at, _) if at == step) {
                let chips = quiz.chips.map(|chip| carried(chip?, from, to));
                quizzes.insert(step, Quiz { topic: topic(quiz.topic), chips, ..quiz.clone() });
            }
        }
        Self { run: Some(to.clone()), quizzes: Rc::new(quizzes), settled, ..self.clone() }
    }
}

/// Only a question about a chip has its subject in the prompt. The others name a line, which an edit may move.
fn is_same(one: &Quiz, other: &Quiz) -> bool {
    let is_about_chip = matches!(one.topic, Topic::Partition(_));
    let has_same_subject = if is_about_chip { one.prompt == other.prompt } else { one.topic == other.topic };
    has_same_subject && one.choices[one.right].text == other.choices[other.right].text
}

impl Room {
    pub(crate) fn carry_over(&mut self, to: &Shared<Run>) {
        if let Some((prediction, from)) = self.prediction.as_deref().and_then(|own| Some((own, own.run.as_ref()?))) {
            self.prediction = Some(Shared::new(prediction.carried_over(from, to)));
        }
    }

    pub(crate) fn open_quiz(&self) -> Option<&Quiz> {
        let prediction = self.prediction.as_ref()?;
        let Phase::Asking(step) = prediction.phase else { return None };
        prediction.quizzes.get(&step)
    }

    /// Any picture of a run shows where its shuffles are.
    pub(crate) fn covers_picture(&self) -> bool {
        self.open_quiz().is_some_and(|quiz| matches!(quiz.topic, Topic::Shuffle(_)))
    }

    pub(crate) fn marked_chip(&self) -> Option<Pick> {
        self.open_quiz().map_or_else(|| self.prediction.as_ref()?.verdict()?.0.chips[1], |quiz| quiz.chips[0])
    }
}

/// A clicker has no key for an answer, so its Next reveals it. Nothing may look ahead in another way.
pub(super) fn admitted(change: Change) -> Option<Change> {
    match change {
        Change::Control(Control::Next) => Some(Change::Room(RoomChange::Answer(None))),
        Change::Control(Control::PlayOrPause)
        | Change::Ask(
            Question::Follow(_)
            | Question::Visit(..)
            | Question::Place(..)
            | Question::Lose(_)
            | Question::OpenRound
            | Question::FoldRound,
        )
        | Change::Look(Lookup::Open(_) | Lookup::Follow(_)) => None,
        _ => Some(change),
    }
}

impl State {
    /// The steps whose calls the editor highlights.
    pub(crate) fn steps_in_code(&self) -> Range<usize> {
        self.steps_at(self.player.place() + usize::from(self.room.open_quiz().is_some()))
    }

    pub(crate) fn has_questions_ahead(&self) -> bool {
        self.room
            .prediction
            .as_ref()
            .and_then(|prediction| prediction.ahead(self.step()))
            .is_some_and(|count| count > 0)
    }

    pub(super) fn answer(&mut self, chosen: Option<usize>) {
        let Some((prediction, quiz)) = self.room.prediction.as_deref().zip(self.room.open_quiz()) else { return };
        if chosen.is_some_and(|chosen| chosen >= quiz.choices.len()) {
            return;
        }
        let step = self.step() + 1;
        let mut prediction = prediction.clone();
        prediction.settled.insert(quiz.topic);
        prediction.past.push(quiz.clone());
        prediction.answered += usize::from(chosen.is_some());
        prediction.right += usize::from(chosen == Some(quiz.right));
        prediction.phase = Phase::Told(step, chosen);
        self.room.prediction = Some(Shared::new(prediction));
        let stop = self.reveal(step);
        self.drive(Control::Show(stop));
    }

    pub(super) fn settle_prediction(&mut self, stepped_from: Option<Player>) {
        let Some((mut prediction, run)) = self.room.prediction.clone().zip(self.pictured.clone()) else { return };
        if prediction.run.as_ref() != Some(&run) {
            let is_edited = prediction.run.is_some() && !prediction.is_about(&run);
            prediction = Shared::new(prediction.about(&run, self.loads));
            // An edit keeps the place, which may now be past the answer to a new question.
            let passed = (1..=self.step()).find(|&step| is_edited && prediction.unsettled(step).is_some());
            if let Some(step) = passed {
                let stop = self.reveal(step - 1);
                self.drive(Control::Seek(stop));
            }
        }
        let has_stepped = stepped_from.is_some_and(|before| self.player.stop == before.stop + 1);
        // A round that holds a question is stepped through, so that the question is asked.
        if let Some(step) = self.steps().find(|&step| has_stepped && prediction.unsettled(step).is_some()) {
            self.reveal(step);
        }
        let phase = self.next_phase(&prediction, &run, has_stepped);
        if phase != prediction.phase {
            if let Phase::Asking(step) = phase {
                (self.questions.followed, self.questions.marked) = (None, None);
                let stop = self.reveal(step);
                self.drive(Control::Seek(stop - 1));
            }
            prediction = Shared::new(Prediction { phase, ..(*prediction).clone() });
        }
        self.room.prediction = Some(prediction);
    }

    fn next_phase(&self, prediction: &Prediction, run: &Run, has_stepped: bool) -> Phase {
        let place = self.step();
        // A question hides the output, where the user must see why the picture is out of date.
        let is_stale = self.latest != self.pictured || matches!(self.status, Status::Stopped | Status::Crashed(_));
        // The plan at the first step shows the shuffles, so that question does not wait for a key.
        let is_given_away =
            |quiz: &Quiz| matches!(quiz.topic, Topic::Shuffle(_)) && run.story.trace().failure.is_none();
        match prediction.phase {
            _ if is_stale => Phase::Watching,
            _ if has_stepped && prediction.unsettled(place).is_some() => Phase::Asking(place),
            _ if place == 0 && prediction.unsettled(1).is_some_and(is_given_away) => Phase::Asking(1),
            Phase::Asking(step) if step == place + 1 => prediction.phase,
            Phase::Told(step, _) if step == place => prediction.phase,
            _ => Phase::Watching,
        }
    }
}
