//! The lessons, the way to one's own program, and behind `More` the settings and the tools.

use rddscope_words::{Locale, say};
use rddscope_work::Work;
use yew::prelude::*;

use super::course::{LessonChoice, LessonFile, Operations};
use super::language::LanguageChoice;
use super::locale::LocaleChoice;
use super::room::{PresentButton, RoomTools};
use super::settings::Settings;
use super::theme::ThemeSwitch;
use super::{Share, on_demand};
use crate::state::{Change, Shared, State};
use crate::tools::{Tool, remember_all_shown};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub work: Shared<Work>,
    pub dispatch: Callback<Change>,
}

#[derive(Properties, PartialEq)]
pub(crate) struct HeaderProps {
    pub state: Shared<State>,
    pub dispatch: Callback<Change>,
    pub set_locale: Callback<Locale>,
    pub saved_work: Html,
    pub export: Html,
}

#[component]
pub(crate) fn Header(HeaderProps { state, dispatch, set_locale, saved_work, export }: &HeaderProps) -> Html {
    let locale = state.locale;
    let work = &state.work;
    let shows_all = state.shows_all_tools;
    let more = dispatch.reform(move |event: MouseEvent| {
        super::return_keys_to_picture(&event);
        remember_all_shown(!shows_all);
        Change::ShowAllTools(!shows_all)
    });
    let tool = |tool: Tool, controls: Html| on_demand(state.shows(tool), controls);
    html! {
        <header class={classes!(shows_all.then_some("open"))}>
            <h1>{ "rddscope" }</h1>
            if !state.room.is_comparing {
                <LessonChoice work={work.clone()} solved={state.progress.solved()} {dispatch} />
                <button class="paste" title={say!(locale, "paste-help")} onclick={dispatch.reform(|_| Change::Open(String::new(), None))}>
                    { say!(locale, "paste") }
                </button>
            }
            <div class="tools main-tools">
                <Share state={state.clone()} {dispatch} />
                <PresentButton state={state.clone()} {dispatch} />
                <button class="more" title={say!(locale, "more-help")} aria-expanded={shows_all.to_string()} aria-controls="more" onclick={more}>
                    { say!(locale, "more") }
                </button>
            </div>
            <div id="more">
                <div class="tools">
                    { tool(Tool::ForOwnProgram, saved_work.clone()) }
                    { tool(Tool::Rest, html! {
                        <>
                            <Operations work={work.clone()} {dispatch} />
                            <LessonFile {dispatch} />
                            { export.clone() }
                        </>
                    }) }
                    <RoomTools state={state.clone()} {dispatch} />
                </div>
                <div class="settings">
                    { tool(Tool::ForOwnProgram, html! { <LanguageChoice work={work.clone()} {dispatch} /> }) }
                    <Settings state={state.clone()} {dispatch} />
                    { tool(Tool::Looks, html! { <><ThemeSwitch /><LocaleChoice {set_locale} {dispatch} /></> }) }
                </div>
            </div>
        </header>
    }
}
