//! Puts the page together, and connects its state to the worker, the clock and the keyboard.

use std::cell::Cell;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use rddscope_scene::{Framing, View};
use rddscope_words::{Locale, say};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::Element;
use yew::prelude::*;

use crate::check::CheckChange;
use crate::components::room::{Compare, Cover, Desk, Presentation};
use crate::components::{
    Banners, Card, Controls, Divider, Embed, Experiments, Export, Header, Inspector, LessonPanel, Narration,
    OtherDataNote, Overview, Pane, Picture, Program, RecordsDialog, SavedWork, Track,
};
use crate::locale::use_locale;
use crate::opening::{Opening, Wanted};
use crate::player::{Control, Player};
use crate::progress::Progress;
use crate::runs::{use_check_runs, use_runs};
use crate::state::{Change, Shared, State, Status};
use crate::tools::Tool;
use crate::turns::{Owner, Turns};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub opening: Shared<Opening>,
    pub open: Callback<Wanted>,
    pub set_locale: Callback<Locale>,
}

#[component]
pub(crate) fn App(Props { opening, open, set_locale }: &Props) -> Html {
    let locale = use_locale();
    let state = use_reducer(|| opening.state(locale));
    // The rest of the site is fetched when all that the visitor waits for has come.
    use_effect_with(state.status == Status::Idle, |is_idle| {
        if *is_idle {
            crate::site::keep_offline();
        }
    });
    let dispatch = use_callback(state.dispatcher(), |change, dispatcher| dispatcher.dispatch(change));
    let control = use_callback(dispatch.clone(), |control, dispatch| dispatch.emit(Change::Control(control)));
    let ask = use_callback(dispatch.clone(), |question, dispatch| dispatch.emit(Change::Ask(question)));
    let turns = (*use_memo((), |()| Turns::new(locale))).clone();
    let stop = use_callback((turns.clone(), dispatch.clone()), |(), (turns, dispatch)| {
        turns.stop(Owner::Work);
        dispatch.emit(Change::Check(CheckChange::Stop));
    });
    use_effect_with((locale, turns.clone(), dispatch.clone()), |(locale, turns, dispatch)| {
        turns.set_locale(*locale);
        dispatch.emit(Change::Locale(*locale));
    });
    use_runs(&state, Owner::Work, &turns, &dispatch);
    use_check_runs(&state, &turns, &dispatch);
    use_progress(&state, &dispatch);
    use_clock(state.player, &control);
    use_keys(&control);

    // Only the picture changes on every frame. All else gets a state that changes with the step.
    let settled = State { player: state.player.settled(), ..(*state).clone() };
    let settled = (*use_memo(settled, |settled| Shared::new(settled.clone()))).clone();
    let run = state.pictured.clone();
    let view = run.as_ref().map(|run| state.questions.view(&run.story)).unwrap_or_default();
    let horizon = state.has_questions_ahead().then(|| state.step());
    // The whole job's picture would show where a followed element is yet to go.
    let lit = view.followed.filter(|_| horizon.is_none() || view.framing == Framing::Step);
    let told = run.clone().filter(|_| !state.room.covers_picture());
    let is_cut_off = state.lacks_last_run();
    let is_stale = state.pictured != state.latest || (is_cut_off && run.is_some());
    let has_failed_steps =
        is_stale && !is_cut_off && state.latest.as_ref().is_some_and(|run| !run.story.trace().jobs.is_empty());
    if crate::site::is_embedded() {
        return html! { <Embed state={settled} player={state.player} opening={opening.clone()} {dispatch} {control} {ask} /> };
    }
    let saved_work = html! { <SavedWork opening={opening.clone()} {open} /> };
    let export = html! { <Export state={settled.clone()} paused_at={state.player.paused_at()} /> };
    let class = classes!(state.room.is_code_folded.then_some("folded"), state.is_article().then_some("with-article"));
    html! {
        <>
            <Header state={settled.clone()} {saved_work} {export} {set_locale} dispatch={&dispatch} />
            <Banners state={settled.clone()} opening={opening.clone()} {open} dispatch={&dispatch} />
            <Compare state={settled.clone()} {turns} dispatch={&dispatch} />
            <main {class} hidden={state.room.is_comparing}>
                <div class="work">
                    <LessonPanel state={settled.clone()} dispatch={&dispatch} />
                    if state.work.lesson.is_some() {
                        <Divider pane={Pane::Lesson} />
                    }
                    <Program state={settled.clone()} dispatch={&dispatch} {stop} />
                    <Desk state={settled.clone()} dispatch={&dispatch} />
                    <Divider pane={Pane::Tabs} />
                    <Inspector state={settled.clone()} dispatch={&dispatch} />
                </div>
                <Divider pane={Pane::Work} />
                <div class="player" data-repeating={settled.wish().map(|_| "")}>
                    <div class="above">
                        <Overview state={settled.clone()} dispatch={&dispatch} />
                        <Experiments state={settled.clone()} ask={&ask} />
                    </div>
                    if state.room.covers_picture() {
                        <Cover state={settled.clone()} dispatch={&dispatch} />
                    }
                    <Picture run={told.clone()} view={View { followed: lit, ..view }} steps={state.steps_at(state.player.stop)} time={state.player.time}
                        marked={state.room.marked_chip()} is_magnified={state.room.is_presenting} dispatch={&dispatch}>
                        if is_stale {
                            <p class="notice stale">
                                { say!(locale, "picture-stale") }{ " " }
                                if has_failed_steps {
                                    <button onclick={dispatch.reform(|_| Change::PictureFailedRun)}>
                                        { say!(locale, "picture-failed-run") }
                                    </button>
                                }
                            </p>
                        }
                    </Picture>
                    if let Some((run, pick)) = run.clone().zip(view.followed) {
                        <Card {run} {pick} {horizon} ask={&ask} />
                    }
                    <div class="panel telling">
                        if run.as_ref().is_some_and(|run| run.story.trace().preview.is_some()) {
                            <p class="notice previewing">{ say!(locale, "previewing") }</p>
                        }
                        <OtherDataNote state={settled.clone()} dispatch={&dispatch} />
                        <Narration run={told} steps={state.steps()} />
                        <Controls player={state.player.settled()} grain={state.questions.grain} track={Track::of(&state)} hides_speed={!state.shows(Tool::Rest)} {control} {ask} />
                    </div>
                </div>
            </main>
            if state.room.hides_tabs() {
                <RecordsDialog state={settled.clone()} dispatch={&dispatch} />
            }
            <Presentation state={settled} dispatch={&dispatch} />
        </>
    }
}

/// Stores this tab's progress, and takes in that of the others.
#[hook]
fn use_progress(state: &State, dispatch: &Callback<Change>) {
    let reload = dispatch.reform(|()| Change::Check(CheckChange::Progress(Progress::load())));
    let has_unsaved = state.progress.has_unsaved;
    let on_storage = reload.clone();
    use_effect_with(state.news_of_progress.clone(), move |news| {
        if news.as_ref().is_some_and(|news| Progress::save(news) == has_unsaved) {
            reload.emit(());
        }
    });
    use_effect_with((), move |()| {
        let listener = EventListener::new(&gloo_utils::window(), "storage", move |_| on_storage.emit(()));
        move || drop(listener)
    });
}

#[hook]
pub(crate) fn use_clock(player: Player, control: &Callback<Control>) {
    let clock = use_memo((), |()| Clock::default());
    let control = control.clone();
    use_effect(move || {
        if !player.needs_ticks() {
            clock.last_frame.set(None);
        } else if !clock.is_waiting.replace(true) {
            let tick = Closure::once_into_js(move |now: f64| control.emit(clock.tick(now)));
            let _ = gloo_utils::window().request_animation_frame(tick.unchecked_ref());
        }
    });
}

#[derive(Default)]
struct Clock {
    last_frame: Cell<Option<f64>>,
    is_waiting: Cell<bool>,
}

impl Clock {
    /// After a hidden tab or a slow frame, the animation goes on from where it was.
    fn tick(&self, now: f64) -> Control {
        self.is_waiting.set(false);
        let seconds =
            self.last_frame.replace(Some(now)).map_or(0.001, |last| ((now - last) / 1000.0).clamp(0.001, 0.1));
        let query = gloo_utils::window().match_media("(prefers-reduced-motion: reduce)");
        Control::Tick { seconds, reduces_motion: query.ok().flatten().is_some_and(|query| query.matches()) }
    }
}

#[hook]
pub(crate) fn use_keys(control: &Callback<Control>) {
    use_effect_with(control.clone(), |control| {
        let control = control.clone();
        let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        let listener = EventListener::new_with_options(&gloo_utils::document(), "keydown", options, move |event| {
            if let Some(wanted) = event.dyn_ref().and_then(control_for_key) {
                event.prevent_default();
                event.stop_propagation();
                control.emit(wanted);
            }
        });
        move || drop(listener)
    });
}

/// A presenter's clicker sends the page keys, so those work even while the editor has the focus.
fn control_for_key(event: &KeyboardEvent) -> Option<Control> {
    let is_in = |selector| {
        event.target_dyn_into::<Element>().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
    };
    let is_typing = is_in(".cm-editor, textarea, select, input:is([type=text], [type=number], [type=search])");
    match event.key().as_str() {
        _ if event.ctrl_key() || event.alt_key() || event.meta_key() || event.shift_key() => None,
        _ if is_in("dialog") => None,
        "PageDown" => Some(Control::Next),
        "PageUp" => Some(Control::Previous),
        _ if is_typing || is_in("[role=separator], .records .scroller") => None,
        "ArrowRight" | "ArrowLeft" | "Home" | "End" if is_in("[role=tab]") => None,
        "ArrowRight" => Some(Control::Next),
        "ArrowLeft" => Some(Control::Previous),
        "ArrowDown" if !is_in(".work") || is_in(".quiz") => Some(Control::Next),
        "ArrowUp" if !is_in(".work") || is_in(".quiz") => Some(Control::Previous),
        "Home" => Some(Control::Seek(0)),
        "End" => Some(Control::Seek(usize::MAX)),
        " " if !is_in("button, summary, [role=button], input[type=checkbox], input[type=file]") => {
            Some(Control::PlayOrPause)
        }
        _ => None,
    }
}
