//! The panel below the program: its output, and the tabs that say why the run went as it did.

mod hints;
mod jobs;
mod lineage;
mod plans;
mod storage;

use rddscope_scene::Progress;
use rddscope_trace::Span;
use rddscope_words::{Locale, say};
use rddscope_work::Opened;
use web_sys::Element;
use yew::prelude::*;

use self::hints::Hints;
use self::jobs::Jobs;
use self::lineage::Lineage;
use self::plans::QueryPlans;
use self::storage::Storage;
use super::output::Output;
use super::records::Records;
use super::tabs::Tabs;
use crate::state::{Change, Run, Shared, State, Status, Tab};
use crate::tools::Tool;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: Shared<State>,
    pub dispatch: Callback<Change>,
}

/// What each tab is given: the run in the picture, as far as the picture has got.
#[derive(Clone, Properties, PartialEq)]
struct TabProps {
    run: Shared<Run>,
    progress: Progress,
    /// Marks a call in the editor.
    mark: Callback<Span>,
}

#[component]
pub(crate) fn Inspector(Props { state, dispatch }: &Props) -> Html {
    let locale = state.locale;
    let tab = use_state_eq(|| Tab::Output);
    let is_enlarged = use_state_eq(|| false);
    {
        let tab = tab.setter();
        let work = state.work.clone();
        use_effect_with(state.loads, move |_| {
            let named = work.lesson.as_ref().and_then(Opened::read).map(|lesson| lesson.settings.tab);
            tab.set(Tab::ALL.into_iter().find(|tab| Some(tab.name()) == named).unwrap_or(Tab::Output));
        });
    }
    // The picture has asked for records. Below a lesson they would have only a few lines.
    let opened = state.repeats.opened.clone().filter(|_| !state.room.hides_tabs());
    {
        let tab = tab.setter();
        let is_enlarged = is_enlarged.setter();
        let has_lesson = state.work.lesson.is_some();
        use_effect_with(opened, move |opened| {
            if opened.is_some() {
                tab.set(Tab::Records);
                has_lesson.then(|| is_enlarged.set(true));
            }
        });
    }
    let shown: Vec<_> = Tab::ALL.into_iter().filter(|&each| each == *tab || state.shows_tab(each)).collect();
    let chosen = shown.iter().position(|each| *each == *tab).unwrap_or_default();
    let choose = use_callback((tab.setter(), shown.clone()), |position: usize, (tab, shown)| tab.set(shown[position]));
    let mark = use_callback(dispatch.clone(), |span, dispatch| dispatch.emit(Change::Mark(span)));
    let enlarge = {
        let is_enlarged = is_enlarged.clone();
        move |event| {
            super::return_keys_to_picture(&event);
            is_enlarged.set(!*is_enlarged);
        }
    };
    let props = state.pictured.clone().map(|run| TabProps { progress: run.story.progress(state.step()), run, mark });
    let content = match (*tab, props) {
        (Tab::Output, _) => html! { <Output state={state.clone()} {dispatch} /> },
        (_, None) => html! { <p class="hint">{ say!(locale, "tab-awaited") }</p> },
        (Tab::Plan | Tab::Lineage | Tab::Hints, _) if state.has_questions_ahead() => {
            html! { <p class="hint">{ say!(locale, "room-withheld") }</p> }
        }
        (Tab::Plan, Some(props)) => html! { <QueryPlans ..props /> },
        (Tab::Lineage, Some(props)) => html! { <Lineage ..props /> },
        (Tab::Records, _) if state.room.hides_tabs() => Html::default(),
        (Tab::Records, _) => html! { <Records state={state.clone()} {dispatch} /> },
        (Tab::Jobs, Some(props)) => html! { <Jobs ..props /> },
        (Tab::Storage, Some(props)) => html! { <Storage ..props /> },
        (Tab::Hints, Some(props)) => html! { <Hints ..props /> },
    };
    let titles: Vec<_> = shown.iter().map(|&tab| html! { <>{ title(tab, locale) }{ badge(tab, state) }</> }).collect();
    let can_enlarge = *tab != Tab::Output || *is_enlarged || state.shows(Tool::ForOwnProgram);
    html! {
        <div class={classes!("panel", "inspector", is_enlarged.then_some("enlarged"))}>
            <div class="bar">
                <Tabs label={say!(locale, "tabs")} panel="inspected" {titles} {chosen} {choose} />
                <button class="enlarge" hidden={!can_enlarge} aria-label={say!(locale, "tab-enlarge")} title={say!(locale, "tab-enlarge")} aria-pressed={is_enlarged.to_string()} onclick={enlarge} />
            </div>
            <div id="inspected" role="tabpanel" aria-label={title(*tab, locale)}>{ content }</div>
        </div>
    }
}

fn title(tab: Tab, locale: Locale) -> String {
    // The message `plan` is a sentence about RDDs.
    say!(locale, if tab == Tab::Plan { "query-plans" } else { tab.name() })
}

/// What must not be missed while another tab is open.
fn badge(tab: Tab, state: &State) -> Html {
    let has_failed = state.latest.as_ref().is_some_and(|run| run.story.trace().failures().next().is_some());
    let needs_a_look = has_failed || matches!(state.status, Status::Crashed(_));
    let hints = state.pictured.as_ref().map_or(0, |run| run.story.trace().hints.len());
    match tab {
        Tab::Output if needs_a_look => {
            html! { <span class="tab-note alarm" role="img" aria-label={say!(state.locale, "tab-problem")}>{ "!" }</span> }
        }
        Tab::Hints if hints > 0 && !state.has_questions_ahead() => html! { <span class="tab-note">{ hints }</span> },
        _ => Html::default(),
    }
}

fn line_button(span: Option<Span>, mark: &Callback<Span>, locale: Locale) -> Html {
    let Some(span) = span else { return Html::default() };
    let onclick = mark.reform(move |_| span);
    html! { <button class="line" title={say!(locale, "line-mark")} {onclick}>{ say!(locale, "line", line = span.line) }</button> }
}

/// Keeps what has `aria-current` in view as the run goes on. Only the list scrolls, and never the page.
#[hook]
fn use_following(props: &TabProps) -> NodeRef {
    let list = use_node_ref();
    use_effect_with((list.clone(), props.clone()), |(list, _)| {
        let Some(list) = list.cast::<Element>() else { return };
        let Ok(Some(current)) = list.query_selector("[aria-current]") else { return };
        let at = current.get_bounding_client_rect();
        let within = list.get_bounding_client_rect();
        if at.top() < within.top() || at.bottom() > within.bottom() {
            list.scroll_by_with_x_and_y(0.0, at.top() - within.top() - (within.height() - at.height()).max(0.0) / 2.0);
        }
    });
    list
}
