//! One side of a comparison: its program with its settings, its picture, its sentence and its output.

use std::rc::Rc;

use rddscope_scene::{Framing, View};
use rddscope_words::say;
use rddscope_work::Work;
use yew::prelude::*;

use crate::comparison::Move;
use crate::components::output::Output;
use crate::components::settings::Settings;
use crate::components::{Card, Narration, Picture, RecordsDialog};
use crate::editor::Editor;
use crate::runs::use_runs;
use crate::state::{Change, Shared, State, Status};
use crate::turns::{Owner, Turns};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub side: usize,
    pub title: String,
    pub state: Shared<State>,
    pub stop: usize,
    pub time: f64,
    pub waits: bool,
    pub is_edited: bool,
    pub is_presenting: bool,
    /// As in the user's own picture.
    pub framing: Framing,
    pub turns: Rc<Turns>,
    pub act: Callback<Move>,
    /// Makes this side the user's own work.
    pub adopt: Callback<Shared<Work>>,
}

#[component]
pub(super) fn Side(props: &Props) -> Html {
    let &Props { side, stop, time, waits, is_edited, ref title, ref state, ref act, .. } = props;
    let locale = state.locale;
    let dispatch = use_callback(act.clone(), move |change, act| act.emit(Move::Side(side, change)));
    let ask = use_callback(dispatch.clone(), |question, dispatch| dispatch.emit(Change::Ask(question)));
    use_runs(state, Owner::Side(side), &props.turns, &dispatch);
    use_effect_with(Rc::clone(&props.turns), move |turns| {
        let turns = Rc::clone(turns);
        move || turns.withdraw(Owner::Side(side))
    });
    let run = state.pictured.clone();
    let work = state.work.clone();
    let turns = Rc::clone(&props.turns);
    let view = run.as_ref().map(|run| state.questions.view(&run.story)).unwrap_or_default();
    let view = View { framing: props.framing, ..view };
    let status = match state.status {
        Status::Loading => say!(locale, "loading", language = state.work.language.name()),
        Status::Running => say!(locale, "running"),
        _ if is_edited => say!(locale, "room-edited"),
        _ => String::new(),
    };
    html! {
        <section class={classes!("side", waits.then_some("waits"))} aria-label={title.clone()}>
            <div class="panel">
                <div class="bar">
                    <h2>{ title }</h2>
                    <span role="status">{ status }</span>
                    if waits {
                        <p class="notice">{ say!(locale, "room-waits") }</p>
                    }
                    <span class="spacer" />
                    if state.status == Status::Running {
                        <button class="stop" onclick={move |_| turns.stop(Owner::Side(side))}>{ say!(locale, "stop") }</button>
                    }
                    <details>
                        <summary>{ say!(locale, "room-settings", cores = work.cores, executors = work.executors) }</summary>
                        <div class="options">
                            <Settings state={state.clone()} dispatch={&dispatch} />
                            <button disabled={!is_edited} onclick={act.reform(move |_| Move::Reset(side))}>{ say!(locale, "room-reset") }</button>
                            <button onclick={props.adopt.reform(move |_| work.clone())}>{ say!(locale, "room-adopt") }</button>
                        </div>
                    </details>
                </div>
                <Editor state={state.clone()} hidden=false dispatch={&dispatch} />
            </div>
            <Picture run={run.clone()} {view} steps={state.steps_at(stop)} {time} is_magnified={props.is_presenting} dispatch={&dispatch}>
                if state.pictured != state.latest {
                    <p class="notice stale">{ say!(locale, "picture-stale") }</p>
                }
            </Picture>
            <div class="panel">
                <Narration run={run.clone()} steps={state.steps()} />
                <Output state={state.clone()} dispatch={&dispatch} />
            </div>
            if let Some((run, pick)) = run.zip(view.followed) {
                <Card {run} {pick} {ask} />
            }
            <RecordsDialog state={state.clone()} dispatch={&dispatch} />
        </section>
    }
}
