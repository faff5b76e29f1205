//! The slide with a lesson's title, and the note of the lesson that comes next.

use rddscope_words::say;
use rddscope_work::Opened;
use yew::prelude::*;

use super::Props;
use crate::components::course::idea_and_task;
use crate::components::return_keys_to_picture;
use crate::player::Control;
use crate::room::Slide;
use crate::state::Change;

#[component]
pub(super) fn Slides(Props { state, dispatch }: &Props) -> Html {
    let locale = state.locale;
    let onclick = dispatch.reform(|event: MouseEvent| {
        return_keys_to_picture(&event);
        Change::Control(Control::Next)
    });
    let tag = locale.tag();
    if let Some(next) = state.upcoming_lesson().as_ref().and_then(Opened::read) {
        return html! { <button class="lead-on" title={next.text(tag).title.clone()} {onclick}>{ say!(locale, "course-next") }{ " →" }</button> };
    }
    let opened = state.work.lesson.as_ref().filter(|_| state.room.slide == Slide::Title);
    let Some(lesson) = opened.and_then(Opened::read) else { return Html::default() };
    let text = lesson.text(tag);
    html! {
        <section class="title-slide" aria-label={say!(locale, "course-lesson")} aria-live="polite" lang={text.locale} tabindex="0">
            if let Some(position) = opened.and_then(Opened::position) {
                <p class="number">{ say!(locale, "room-slide-number", number = position + 1) }</p>
            }
            <h2>{ &text.title }</h2>
            { idea_and_task(&lesson, locale) }
            <button {onclick}>{ say!(locale, "room-slide-begin") }{ " →" }</button>
        </section>
    }
}
