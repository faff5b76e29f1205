//! Which repeat of the pictured run is wanted, and what becomes of its answer. It knows no DOM.

use std::rc::Rc;

use rddscope_scene::{Pick, Story};
use rddscope_trace::{BlockId, Listing, Query, RecordRef, Repeat, Request, Trace};
use rddscope_words::Locale;

use crate::player::Control;
use crate::state::{Origin, Run, Shared, State};

/// All of this is about one run, and goes with it.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Repeats {
    origin: Option<Shared<Origin>>,
    /// What a button in the picture has asked to see.
    pub opened: Option<Shared<Opened>>,
    /// The record whose way is awaited.
    pub follow: Option<RecordRef>,
    /// Following it leaves the viewer at their step.
    stays_in_place: bool,
    /// The last record that was to be followed is in no trace.
    pub has_missed: bool,
    query: Option<Query>,
    /// The last answer, which may be to an earlier query.
    pub listed: Option<Shared<(Query, Listing)>>,
    trouble: Option<Trouble>,
}

/// One partition, or all of the RDD that it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Selection {
    pub block: BlockId,
    pub is_whole: bool,
}

pub(crate) struct Opened {
    pub selection: Selection,
    pub step: usize,
}

/// Why there are only the records that the first run kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trouble {
    Unrepeatable,
    Strayed,
    Failed,
    /// The player has no interpreter.
    Recorded,
}

pub(crate) enum Lookup {
    Open(Selection),
    Close,
    List(Option<Query>),
    Follow(RecordRef),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Wish {
    origin: Shared<Origin>,
    follow: Option<RecordRef>,
    list: Option<Query>,
}

impl Repeats {
    pub(crate) fn of_recording(origin: Shared<Origin>) -> Self {
        Self { origin: Some(origin), trouble: Some(Trouble::Recorded), ..Self::default() }
    }
}

impl Wish {
    pub(crate) fn request(&self, locale: Locale) -> Option<Request> {
        let repeat = Repeat { of: self.origin.receipt.clone()?, follow: self.follow, list: self.list.clone() };
        Some(Request { repeat: Some(repeat), ..self.origin.order.request(locale) })
    }
}

impl State {
    pub(crate) fn wish(&self) -> Option<Wish> {
        let (run, Repeats { follow, query, listed, .. }) = (self.pictured.as_ref()?, &self.repeats);
        let list = query.clone().filter(|query| listed.as_ref().is_none_or(|listed| listed.0 != *query));
        // While the user types, the worker is kept free for the next run.
        let would_tell_more = run.has_more_to_tell && run.origin.order.work == self.work;
        let is_wanted = self.trouble().is_none() && (follow.is_some() || list.is_some() || would_tell_more);
        is_wanted.then(|| Wish { origin: run.origin.clone(), follow: *follow, list })
    }

    pub(crate) fn trouble(&self) -> Option<Trouble> {
        let has_receipt = self.pictured.as_ref()?.origin.receipt.is_some();
        self.repeats.trouble.or((!has_receipt).then_some(Trouble::Unrepeatable))
    }

    pub(crate) fn look(&mut self, lookup: Lookup) {
        match lookup {
            Lookup::Open(selection) => {
                self.repeats.opened = Some(Shared::new(Opened { selection, step: self.step() }));
            }
            Lookup::Close => (self.repeats.opened, self.repeats.query) = (None, None),
            Lookup::List(query) => (self.repeats.query, self.repeats.has_missed) = (query, false),
            Lookup::Follow(record) => {
                let Some(run) = &self.pictured else { return };
                let is_all_there = run.story.trace().blocks.iter().all(|block| block.elements.len() == block.count);
                if is_all_there || self.trouble().is_some() {
                    self.follow_record(record);
                } else {
                    self.repeats.follow = Some(record);
                }
            }
        }
    }

    /// The sample may lack some of a chip's way, such as one side of a join, so a repeat records all of it.
    pub(crate) fn follow_chip(&mut self, pick: Option<Pick>) {
        (self.questions.followed, self.repeats.follow, self.repeats.stays_in_place) = (pick, None, false);
        if let (Some(Pick::Element(element)), Some(run)) = (pick, self.pictured.clone())
            && element.0 < run.story.trace().elements.len()
        {
            self.follow_in_place(run.story.trace().record_of(element));
        }
    }

    pub(crate) fn follow_in_place(&mut self, record: RecordRef) {
        let blocks = self.pictured.as_ref().map_or(&[][..], |run| &run.story.trace().blocks);
        if blocks.get(record.block.0).is_some_and(|block| record.index < block.count) {
            self.repeats.stays_in_place = true;
            self.look(Lookup::Follow(record));
        }
    }

    pub(crate) fn take_in_repeat(&mut self, wish: &Wish, trace: Option<Box<Trace>>) {
        let Some(run) = self.pictured.clone().filter(|run| run.origin == wish.origin) else { return };
        let awaited = self.repeats.follow.take_if(|record| Some(*record) == wish.follow);
        match checked(trace, run.story.trace()) {
            Ok(mut trace) => {
                if let Some(query) = &wish.list {
                    self.repeats.listed = Some(Shared::new((query.clone(), trace.listing.take().unwrap_or_default())));
                }
                // Any other answer would lose the record that is being followed.
                if awaited.is_some() || run.has_more_to_tell {
                    let story = Rc::new(Story::told_in(*trace, run.story.grain(), self.locale));
                    if story.last_step() == run.story.last_step() {
                        self.swap_in(Run { story, has_more_to_tell: false, ..(*run).clone() });
                    } else {
                        self.repeats.trouble = Some(Trouble::Strayed);
                    }
                }
            }
            Err(trouble) => self.repeats.trouble = Some(trouble),
        }
        let hopeless = self.repeats.trouble.and_then(|_| self.repeats.follow.take());
        awaited.or(hopeless).inspect(|&record| self.follow_record(record));
    }

    /// Pictures another trace of the same run. Its steps are the same, so the viewer stays exactly in place.
    pub(crate) fn swap_in(&mut self, run: Run) {
        let (run, Some(before)) = (Shared::new(run), self.pictured.clone()) else { return };
        if self.latest == self.pictured {
            self.latest = Some(run.clone());
        }
        self.questions.carry_over(&before, &run);
        self.room.carry_over(&run);
        (self.repeats.origin, self.pictured) = (Some(run.origin.clone()), Some(run));
    }

    /// Follows every change.
    pub(crate) fn settle_repeats(&mut self) {
        let origin = self.pictured.as_ref().map(|run| run.origin.clone());
        if origin != self.repeats.origin {
            self.repeats = Repeats { origin, ..Repeats::default() };
        }
    }

    /// Goes to the step that makes it, with its card open.
    fn follow_record(&mut self, record: RecordRef) {
        let Some(run) = self.pictured.clone().filter(|_| self.room.open_quiz().is_none()) else { return };
        let pick = run.story.trace().element_of(record).map(Pick::Element);
        self.repeats.has_missed = pick.is_none();
        let stays = std::mem::take(&mut self.repeats.stays_in_place);
        let Some(pick) = pick else { return };
        let mut made = run.story.card(pick).into_iter().flat_map(|card| card.thread).flat_map(|stop| stop.values);
        let step = made.find(|&(_, other, _)| other == pick).map(|(.., step)| step);
        self.questions.followed = Some(pick);
        self.repeats.opened.take_if(|_| !stays);
        if let Some(step) = step.or_else(|| run.story.step_of_block(record.block)).filter(|_| !stays) {
            let stop = self.reveal(step);
            self.drive(Control::Seek(stop));
        }
    }
}

/// A chip of one trace, as another trace of the same run names it.
pub(crate) fn carried(pick: Pick, from: &Run, to: &Run) -> Option<Pick> {
    let Pick::Element(element) = pick else { return Some(pick) };
    from.story.trace().elements.get(element.0)?;
    to.story.trace().element_of(from.story.trace().record_of(element)).map(Pick::Element)
}

/// The same for another run of the same work, which is alike up to the executor that one of them loses.
pub(crate) fn outlasting(pick: Pick, from: &Run, to: &Run) -> Option<Pick> {
    let told = |run: &Run, pick| run.story.card(pick).map(|card| (card.value, card.place));
    let is_same_work = from.origin.order.work == to.origin.order.work;
    carried(pick, from, to).filter(|&other| is_same_work && told(from, pick) == told(to, other))
}

fn checked(repeat: Option<Box<Trace>>, first: &Trace) -> Result<Box<Trace>, Trouble> {
    let is_cut_off = |trace: &Trace| trace.failure.as_ref().is_some_and(|failure| failure.is_cut_off);
    let repeat = repeat.filter(|repeat| !is_cut_off(repeat) || is_cut_off(first)).ok_or(Trouble::Failed)?;
    let is_same = repeat.blocks.len() == first.blocks.len() && repeat.failure.is_some() == first.failure.is_some();
    if is_same && !repeat.has_strayed { Ok(repeat) } else { Err(Trouble::Strayed) }
}
