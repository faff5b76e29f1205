//! Two programs that step together. Each side is a state of its own, so the user's work is never touched. It knows no
//! DOM.

mod edits;
mod pairs;

use std::rc::Rc;

use rddscope_link as link;
use rddscope_scene::align;
use rddscope_trace::Language;
use rddscope_words::Locale;
use rddscope_work::Work;
use yew::Reducible;

use self::edits::Edit;
pub(crate) use self::edits::Edits;
pub(crate) use self::pairs::Pair;
use crate::opening::digest;
use crate::player::{Control, Player, Timeline};
use crate::questions::Question;
use crate::state::{Change, Shared, State};

#[derive(Clone)]
pub(crate) struct Comparison {
    pub pair: Pair,
    /// Of the ready-made pairs.
    pub language: Language,
    /// Their players rest on the stop that each side has reached.
    pub sides: [Shared<State>; 2],
    /// Its stops are `rows`, each of which has a stop of each side.
    pub player: Player,
    pub edits: Shared<Edits>,
    pub guess: Guess,
    keys: [String; 2],
    /// What each side is without the user's edits.
    originals: [Shared<Work>; 2],
    /// The row that a link opens on, once both sides have run.
    awaited_row: Option<usize>,
    rows: Rc<Vec<[usize; 2]>>,
    /// The user's own state, as it was when the comparison opened.
    user: Shared<State>,
}

/// How far the question about the figures has got, while `Predict` is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Guess {
    Open,
    /// With what was chosen, unless it was skipped.
    Told(Option<usize>),
    Done,
}

/// What `Share` needs to know of a comparison.
pub(crate) struct Compared {
    pub pair: Pair,
    pub sides: [Shared<State>; 2],
    pub row: usize,
}

impl Compared {
    pub(crate) fn for_link(&self, is_question: bool) -> link::Comparison {
        let pair = self.pair.name(0).into();
        let sides = self.sides.each_ref().map(|side| Edit::of(&side.work).into());
        link::Comparison { pair, sides, step: if is_question { 0 } else { self.row }, is_question }
    }
}

pub(crate) enum Move {
    Choose(Pair, Language),
    Side(usize, Change),
    /// Asks both sides.
    Ask(Question),
    /// Takes back all edits of a side.
    Reset(usize),
    Control(Control),
    Guess(Guess),
}

impl Comparison {
    /// The sides of a link stand in for those of its pair, and the visitor's edits of them are saved apart.
    pub(crate) fn new(
        pair: Pair,
        language: Language,
        user: Shared<State>,
        edits: Shared<Edits>,
        locale: Locale,
    ) -> Self {
        let sent = user.room.sent.as_ref().filter(|sent| Pair::of_link(sent) == (pair, language));
        let originals = [0, 1].map(|side| {
            let usual = pair.work(side, language, &user.work);
            Shared::new(sent.map(|sent| Edit::from(sent.sides[side].clone()).on(&usual)).unwrap_or(usual))
        });
        let keys = [0, 1].map(|side| match (sent, pair.key(side, language)) {
            (Some(sent), key) => format!("{key} {}", digest(&serde_json::to_string(&sent.sides).unwrap_or_default())),
            (None, key) if pair == Pair::Own => edits.key_for(&key, &user.work.program),
            (None, key) => key,
        });
        let sides = [0, 1].map(|side| {
            let original = &*originals[side];
            let mut state =
                State::new(edits.get(&keys[side]).map_or_else(|| original.clone(), |edit| edit.on(original)));
            (state.seed, state.shows_all_tools) = (user.seed, true);
            state.locale = locale;
            if sent.is_some() {
                state.questions.grain = user.questions.grain;
            }
            Shared::new(state)
        });
        let awaited_row = sent.map(|sent| sent.step);
        let player = Player::default();
        let guess = Guess::Open;
        let rows = Rc::new(vec![[0, 0]]);
        Self { pair, language, sides, player, edits, guess, keys, originals, awaited_row, rows, user }
    }

    /// What a side is saved under. It is another for each pair and language.
    pub(crate) fn key(&self, side: usize) -> String {
        self.keys[side].clone()
    }

    pub(crate) fn is_edited(&self, side: usize) -> bool {
        self.edits.get(&self.key(side)).is_some()
    }

    /// Whether only the other side has something to do in this step.
    pub(crate) fn waits(&self, side: usize) -> bool {
        !self.moves(side, self.player.place()) && self.sides[side].pictured.is_some()
    }

    /// The stop that a side draws, and how far through it.
    pub(crate) fn frame(&self, side: usize) -> (usize, f64) {
        (self.rows[self.player.stop][side], if self.moves(side, self.player.stop) { self.player.time } else { 1.0 })
    }

    fn moves(&self, side: usize, row: usize) -> bool {
        row == 0 || self.rows[row][side] != self.rows[row - 1][side]
    }

    fn original(&self, side: usize) -> Work {
        (*self.originals[side]).clone()
    }

    fn change_side(&mut self, side: usize, change: Change) {
        let state = Rc::new((*self.sides[side]).clone()).reduce(change);
        self.replace_side(side, Rc::unwrap_or_clone(state));
    }

    fn replace_side(&mut self, side: usize, state: State) {
        let before = std::mem::replace(&mut self.sides[side], Shared::new(state));
        let now = self.sides[side].clone();
        if now.work != before.work {
            let mut edit = Some(Edit::of(&now.work)).filter(|edit| *edit != Edit::of(&self.original(side)));
            if let Some(edit) = edit.as_mut().filter(|_| self.pair == Pair::Own) {
                edit.origin = Some(self.originals[side].program.clone());
            }
            self.edits = Shared::new(self.edits.with(self.key(side), edit));
            self.guess = Guess::Open;
        }
        // Another telling or another trace of the same run keeps its route, and so its animation goes on.
        if now.route != before.route {
            self.rows = Rc::new(self.aligned());
        }
        if now.route != before.route || now.player.place() != before.player.place() {
            let places = [0, 1].map(|side| self.sides[side].player.place());
            let of_side = || self.rows.iter().position(|row| row[side] == places[side]);
            let row = self.rows.iter().position(|row| *row == places).or_else(of_side);
            let awaited = self.awaited_row.take_if(|_| self.sides.iter().all(|side| side.pictured.is_some()));
            self.player = self.player.after(Control::Seek(awaited.or(row).unwrap_or(0)), self);
        }
    }

    /// A side that has not run yet holds nothing up.
    fn aligned(&self) -> Vec<[usize; 2]> {
        let steps = match [0, 1].map(|side| self.sides[side].pictured.as_ref().map(|run| &*run.story)) {
            [Some(left), Some(right)] => align([left, right]),
            [Some(left), None] => (0..=left.last_step()).map(|step| [step, 0]).collect(),
            [None, Some(right)] => (0..=right.last_step()).map(|step| [0, step]).collect(),
            [None, None] => vec![[0, 0]],
        };
        // A side comes to a folded round when the alignment has passed all of its steps.
        let stop = |side: &State, step: usize| {
            let stop = side.stop_of(step);
            stop.saturating_sub(usize::from(step + 1 < side.steps_at(stop).end))
        };
        let mut rows: Vec<_> = steps.iter().map(|row| [0, 1].map(|side| stop(&self.sides[side], row[side]))).collect();
        rows.dedup();
        rows
    }

    fn bring_sides_along(&mut self) {
        for (state, stop) in self.sides.iter_mut().zip(self.rows[self.player.place()]) {
            if state.player.place() != stop || state.player.needs_ticks() {
                let mut moved = (**state).clone();
                moved.drive(Control::Seek(stop));
                *state = Shared::new(moved);
            }
        }
    }
}

impl Timeline for Comparison {
    fn last_stop(&self) -> usize {
        self.rows.len() - 1
    }

    fn seconds(&self, row: usize) -> f64 {
        let moving = (0..2).filter(|&side| self.moves(side, row));
        moving.map(|side| self.sides[side].seconds(self.rows[row][side])).fold(0.5, f64::max)
    }
}

impl Reducible for Comparison {
    type Action = Move;

    fn reduce(self: Rc<Self>, action: Move) -> Rc<Self> {
        let mut this = Rc::unwrap_or_clone(self);
        match action {
            Move::Choose(pair, language) if pair.key(0, language) == this.pair.key(0, this.language) => {}
            Move::Choose(pair, language) => {
                this = Self::new(pair, language, this.user, this.edits, this.sides[0].locale);
            }
            Move::Side(side, change) => this.change_side(side, change),
            Move::Ask(question) => (0..2).for_each(|side| this.change_side(side, Change::Ask(question))),
            Move::Reset(side) => {
                let work = Shared::new(this.original(side));
                let state = (*this.sides[side]).clone();
                this.replace_side(side, State { work, loads: state.loads + 1, ..state });
            }
            Move::Guess(guess) => this.guess = guess,
            Move::Control(control) => this.player = this.player.after(control, &this),
        }
        this.bring_sides_along();
        Rc::new(this)
    }
}
