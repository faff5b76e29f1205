//! Two programs side by side, with one set of controls.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rddscope_trace::Language;
use rddscope_words::say;
use rddscope_work::Work;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::figures::Figures;
use super::guess::{Guessing, is_asked};
use super::side::Side;
use crate::app::{use_clock, use_keys};
use crate::comparison::{Compared, Comparison, Edits, Guess, Move, Pair};
use crate::components::{Controls, Track, if_any, use_selection};
use crate::player::{Control, Timeline};
use crate::room::RoomChange;
use crate::rounds::Folding;
use crate::state::{Change, Shared, State};
use crate::turns::Turns;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: Shared<State>,
    pub turns: Rc<Turns>,
    pub dispatch: Callback<Change>,
}

/// What outlasts leaving, even where the browser's storage is off.
#[derive(Default)]
struct Memory {
    pair: Cell<Option<Pair>>,
    unsaved: RefCell<Option<Shared<Edits>>>,
}

#[component]
pub(crate) fn Compare(Props { state, turns, dispatch }: &Props) -> Html {
    let memory = (*use_state(|| Shared::new(Memory::default()))).clone();
    html! {
        if state.room.is_comparing {
            <Sides state={state.clone()} turns={turns.clone()} {memory} {dispatch} />
        }
    }
}

#[derive(Properties, PartialEq)]
struct SidesProps {
    state: Shared<State>,
    turns: Rc<Turns>,
    memory: Shared<Memory>,
    dispatch: Callback<Change>,
}

#[component]
fn Sides(SidesProps { state, turns, memory, dispatch }: &SidesProps) -> Html {
    let locale = state.locale;
    let comparison = use_reducer(|| {
        let edits = memory.unsaved.borrow().clone().unwrap_or_else(|| Shared::new(Edits::load()));
        let first = state.room.sent.as_deref().map_or(Pair::Ready(0), |sent| Pair::of_link(sent).0);
        Comparison::new(memory.pair.get().unwrap_or(first), state.work.language, state.clone(), edits, locale)
    });
    memory.pair.set(Some(comparison.pair));
    let act = use_callback(comparison.dispatcher(), |action, target| target.dispatch(action));
    let guess =
        Some(comparison.guess).filter(|&guess| state.room.prediction.is_some() && is_asked(guess, &comparison.sides));
    // As with any question, a clicker's Next reveals the answer, and nothing else looks ahead.
    let control = use_callback((act.clone(), guess), |control, (act, guess)| match (*guess, control) {
        (None, _) | (_, Control::Tick { .. }) => act.emit(Move::Control(control)),
        (Some(Guess::Open), Control::Next) => act.emit(Move::Guess(Guess::Told(None))),
        (Some(Guess::Told(_)), Control::Next) => act.emit(Move::Guess(Guess::Done)),
        _ => {}
    });
    let report = dispatch.clone();
    use_effect_with((comparison.pair, comparison.sides.clone(), comparison.player.place()), move |now| {
        let (pair, sides, row) = now.clone();
        report.emit(Change::Compared(Compared { pair, sides, row }));
    });
    let ask = use_callback(act.clone(), |question, act| act.emit(Move::Ask(question)));
    let adopt = use_callback(dispatch.clone(), |work: Shared<Work>, dispatch| adopt(&work, dispatch));
    use_clock(comparison.player, &control);
    use_keys(&control);
    use_effect_with((act.clone(), locale), |(act, locale)| {
        (0..2).for_each(|side| act.emit(Move::Side(side, Change::Locale(*locale))));
    });
    let is_saved = use_saving(&comparison.edits, memory);

    let pair = comparison.pair;
    let language = comparison.language;
    let value = |event: Event| event.target_unchecked_into::<HtmlSelectElement>().value();
    let on_pair = if_any(&act, move |event| Some(Move::Choose(Pair::all().nth(value(event).parse().ok()?)?, language)));
    let on_language = if_any(&act, move |event| Some(Move::Choose(pair, Language::named(&value(event))?)));
    let pairs = use_selection(Pair::all().position(|other| other == pair).unwrap_or(0).to_string());
    let languages = use_selection(language.name().into());
    let side = |side: usize| {
        let (stop, time) = comparison.frame(side);
        html! {
            <Side key={comparison.key(side)} {side} title={pair.side_title(side, locale)} state={comparison.sides[side].clone()}
                {stop} {time} waits={comparison.waits(side)} is_edited={comparison.is_edited(side)}
                is_presenting={state.room.is_presenting} framing={state.questions.framing()}
                turns={turns.clone()} act={&act} adopt={&adopt} />
        }
    };
    let has_run = comparison.sides.iter().any(|side| side.pictured.is_some());
    let player = comparison.player.settled();
    let grain = comparison.sides[0].questions.grain;
    html! {
        <main class={classes!("comparison", guess.map(|_| "guessing"))}>
            <div class="panel choosing">
                <select aria-label={say!(locale, "room-pair")} ref={pairs} onchange={on_pair}>
                    for (position, pair) in Pair::all().enumerate() {
                        <option value={position.to_string()}>{ pair.title(locale) }</option>
                    }
                </select>
                <select aria-label={say!(locale, "language")} hidden={pair == Pair::Own} ref={languages} onchange={on_language}>
                    for language in Language::ALL {
                        <option value={language.name()}>{ language.name() }</option>
                    }
                </select>
                <Controls {player} {grain} track={has_run.then(|| track(&comparison))} {control} {ask} />
                if !is_saved {
                    <p class="notice" role="alert">{ say!(locale, "room-unsaved") }</p>
                }
            </div>
            <>
                { side(0) }
                <Figures key="figures" titles={[0, 1].map(|side| pair.side_title(side, locale))} sides={comparison.sides.clone()} />
                { side(1) }
            </>
            if let Some(guess) = guess {
                <Guessing {guess} titles={[0, 1].map(|side| pair.side_title(side, locale))} sides={comparison.sides.clone()} act={&act} />
            }
        </main>
    }
}

/// The sides' steps have numbers of their own, so this counts the key presses.
fn track(comparison: &Comparison) -> Track {
    let place = comparison.player.place();
    let last_stop = comparison.last_stop();
    let folding = comparison.sides.iter().filter_map(|side| side.folding()).reduce(|one, other| Folding {
        can_open: one.can_open || other.can_open,
        can_fold: one.can_fold || other.can_fold,
    });
    Track { last_stop, steps: place..place + 1, all_steps: last_stop + 1, folding }
}

/// The program is an edit like any other, which Ctrl+Z undoes.
fn adopt(work: &Work, dispatch: &Callback<Change>) {
    let changes = [
        Change::Room(RoomChange::Compare(false)),
        Change::Open(work.program.clone(), Some(work.language)),
        Change::Cores(work.cores),
        Change::Executors(work.executors),
        Change::Memory(work.memory),
    ];
    for change in changes.into_iter().chain(work.is_echo_chosen.then_some(Change::Echo(work.echo))) {
        dispatch.emit(change);
    }
}

/// Returns whether the edits are in the browser's storage.
#[hook]
fn use_saving(edits: &Shared<Edits>, memory: &Shared<Memory>) -> bool {
    let is_saved = use_state_eq(|| memory.unsaved.borrow().is_none());
    let saved = use_mut_ref(|| if *is_saved { edits.clone() } else { Shared::new(Edits::load()) });
    let memory = memory.clone();
    let report = is_saved.setter();
    use_effect_with(edits.clone(), move |edits| {
        let is_saved = **edits == **saved.borrow() || edits.save(&saved.borrow());
        if is_saved {
            saved.replace(edits.clone());
        }
        memory.unsaved.replace((!is_saved).then(|| edits.clone()));
        report.set(is_saved);
    });
    *is_saved
}
