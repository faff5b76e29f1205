//! The card of the followed element: why it is where it is, and its thread through every RDD.

use gloo_events::EventListener;
use rddscope_scene::{Pick, Stop};
use rddscope_words::{Locale, say};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{focus_picture, has_open_dialog};
use crate::locale::use_locale;
use crate::questions::Question;
use crate::state::{Run, Shared};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub run: Shared<Run>,
    pub pick: Pick,
    /// What comes after this step is not told, since a question may be about it.
    #[prop_or_default]
    pub horizon: Option<usize>,
    pub ask: Callback<Question>,
    /// A remark below the thread.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub(crate) fn Card(Props { run, pick, horizon, ask, children }: &Props) -> Html {
    let locale = use_locale();
    use_effect_with(ask.clone(), |ask| {
        let ask = ask.clone();
        let listener = EventListener::new(&gloo_utils::document(), "keydown", move |event| {
            if event.dyn_ref::<KeyboardEvent>().is_some_and(|event| event.key() == "Escape") && !has_open_dialog() {
                ask.emit(Question::Follow(None));
            }
        });
        move || drop(listener)
    });
    let Some(mut card) = run.story.card(*pick) else { return Html::default() };
    if let Some(horizon) = *horizon {
        card.thread.retain(|stop| stop.values.iter().all(|&(.., step)| step <= horizon));
        card.fate = None;
    }
    let close = ask.reform(|_| {
        focus_picture();
        Question::Follow(None)
    });
    html! {
        <section class="card" aria-label={say!(locale, "card")}>
            <button class="close" aria-label={say!(locale, "card-close")} title={say!(locale, "card-close-help")} onclick={close}>{ "✕" }</button>
            <div aria-live="polite">
                <h2><code>{ card.value }</code>{ say!(locale, "card-place", place = card.place) }</h2>
                <p>{ card.reason.sentence }</p>
                if !card.reason.example.is_empty() {
                    <p class="working">{ card.reason.example }</p>
                }
                if let Some(fate) = card.fate {
                    <p class="fate">{ fate }</p>
                }
            </div>
            <ol aria-label={say!(locale, "card-thread")}>{ for card.thread.iter().map(|at| stop(at, *pick, ask, locale)) }</ol>
            { children.clone() }
        </section>
    }
}

fn stop(stop: &Stop, followed: Pick, ask: &Callback<Question>, locale: Locale) -> Html {
    let value = |&(ref text, pick, step): &(String, Pick, usize)| {
        let onclick = ask.reform(move |_| Question::Visit(pick, step));
        html! { <button aria-current={(pick == followed).then_some("true")} {onclick}>{ text }</button> }
    };
    html! {
        <li>
            <span>{ &stop.label }</span>
            <div>
                { for stop.values.iter().map(value) }
                if stop.more > 0 {
                    { say!(locale, "card-more", count = stop.more) }
                }
            </div>
        </li>
    }
}
