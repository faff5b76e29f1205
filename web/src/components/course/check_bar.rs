//! Below an exercise: `Check`, how it came out, and the ways to the kept answer and the solution.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use rddscope_marking::Outcome;
use rddscope_trace::limits::Allowance;
use rddscope_words::say;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::conditions::demands;
use super::panel::Props;
use crate::check::CheckChange;
use crate::components::{Dialog, has_open_dialog, return_keys_to_picture};
use crate::state::{Change, State};

#[derive(Clone, Copy, PartialEq)]
enum Solution {
    Hidden,
    /// The student is asked whether they mean it.
    Asked,
    Shown,
}

#[component]
pub(super) fn CheckBar(Props { state, dispatch }: &Props) -> Html {
    let locale = state.locale;
    let check = dispatch.reform(Change::Check);
    use_shortcut(dispatch);
    let stage = use_state_eq(|| Solution::Hidden);
    let set_stage = Callback::from({
        let stage = stage.setter();
        move |next| stage.set(next)
    });
    let solution = state.check.exercise.as_ref().and_then(|exercise| exercise.solution(state.work.language));
    let first_stage = if state.is_solved() { Solution::Shown } else { Solution::Asked };
    let is_running = state.check.is_running();
    let (class, outcome) = outcome(state);
    html! {
        <div class="check-bar">
            <button class="check" title={say!(locale, "check-help")} aria-keyshortcuts="Control+Enter Meta+Enter" aria-disabled={is_running.to_string()} onclick={check.reform(|_| CheckChange::Start)}>
                { say!(locale, "check") }
            </button>
            <span role="status" {class}>{ outcome }</span>
            if is_running && state.check.is_slow {
                <button onclick={check.reform(|_| CheckChange::Stop)}>{ say!(locale, "check-stop") }</button>
            }
            if state.resumable_answer().is_some() {
                <button onclick={check.reform(|_| CheckChange::Resume)}>{ say!(locale, "check-resume") }</button>
            }
            if solution.is_some() {
                <button onclick={set_stage.reform(move |_| first_stage)}>{ say!(locale, "check-solution") }</button>
            }
            if state.progress.has_unsaved {
                <p class="notice">{ say!(locale, "check-unsaved") }</p>
            }
            if let Some(solution) = solution.filter(|_| *stage != Solution::Hidden) {
                <Dialog title={say!(locale, "check-solution")} class="solution" close={set_stage.reform(|()| Solution::Hidden)}>
                    <p hidden={*stage == Solution::Shown}>{ say!(locale, "check-solution-warning") }</p>
                    <div aria-live="polite">
                        if *stage == Solution::Shown {
                            <pre>{ solution }</pre>
                        } else {
                            <button onclick={set_stage.reform(|_| Solution::Shown)}>{ say!(locale, "check-solution-show") }</button>
                        }
                    </div>
                </Dialog>
            }
        </div>
    }
}

/// Says that the picture is not of the data and settings in view, and leads back.
#[component]
pub(crate) fn OtherDataNote(Props { state, dispatch }: &Props) -> Html {
    let locale = state.locale;
    let Some(set) = state.pictured_set() else { return Html::default() };
    let task = state.check.exercise.as_ref().and_then(|exercise| exercise.lesson.task.as_ref());
    let sentence = match task.zip(set.checked_sub(1)).and_then(|(task, at)| task.sets.get(at)) {
        Some(set) => say!(locale, "check-on-set", set = &set.name),
        None => say!(locale, "check-on-own-set"),
    };
    let onclick = dispatch.reform(|event| {
        return_keys_to_picture(&event);
        Change::Check(CheckChange::ShowOwnData)
    });
    html! {
        <p class="notice other-data"><span role="status">{ sentence }</span><button {onclick}>{ say!(locale, "check-back") }</button></p>
    }
}

fn outcome(state: &State) -> (Option<&'static str>, String) {
    let (locale, check) = (state.locale, &state.check);
    if check.is_running() {
        let most = Allowance::PAGE.seconds.to_string();
        return (
            None,
            if check.is_slow { say!(locale, "check-running-long", most) } else { say!(locale, "check-running") },
        );
    }
    match (&check.judged, &check.exercise, check.key(state.work.language)) {
        _ if state.is_verdict_stale() => (None, say!(locale, "check-stale")),
        (Some(judged), ..) if judged.verdict.has_passed() => {
            let has_remark = judged.verdict.conditions.iter().any(|condition| condition.outcome == Outcome::Remark);
            (Some("held"), if has_remark { say!(locale, "check-passed-remark") } else { say!(locale, "check-passed") })
        }
        (Some(_), Some(exercise), Some(Ok(key))) => {
            let outcomes = demands(state, exercise, key).into_iter().filter_map(|demand| Some(demand.found?.1.outcome));
            let outcomes: Vec<_> = outcomes.filter(|&outcome| outcome != Outcome::Remark).collect();
            let held = outcomes.iter().filter(|&&outcome| outcome == Outcome::Held).count();
            (Some("broken"), say!(locale, "check-failed", held, all = outcomes.len()))
        }
        _ => (None, String::new()),
    }
}

/// Ctrl+Enter checks from wherever the focus is, as it runs a notebook's cell.
#[hook]
fn use_shortcut(dispatch: &Callback<Change>) {
    use_effect_with(dispatch.clone(), |dispatch| {
        let dispatch = dispatch.clone();
        let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        let listener = EventListener::new_with_options(&gloo_utils::document(), "keydown", options, move |event| {
            let is_meant = |key: &KeyboardEvent| key.key() == "Enter" && (key.ctrl_key() || key.meta_key());
            if event.dyn_ref().is_some_and(is_meant) && !has_open_dialog() {
                event.prevent_default();
                event.stop_propagation();
                dispatch.emit(Change::Check(CheckChange::Start));
            }
        });
        move || drop(listener)
    });
}
