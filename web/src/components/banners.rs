//! Saves the work as it changes, and says below the header what the visitor must know of it.

use gloo_events::EventListener;
use rddscope_link::Problem;
use rddscope_words::{Locale, say};
use rddscope_work::Work;
use yew::prelude::*;

use crate::opening::{Opening, Wanted};
use crate::saved::{Arrival, Trouble};
use crate::state::{Change, FileChange, Shared, State};

/// A link can name any number of files.
const MOST_NAMED: usize = 5;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: Shared<State>,
    pub opening: Shared<Opening>,
    pub open: Callback<Wanted>,
    pub dispatch: Callback<Change>,
}

#[component]
pub(crate) fn Banners(Props { state, opening, open, dispatch }: &Props) -> Html {
    let locale = state.locale;
    let trouble = use_saving(state, opening);
    let is_outdated = use_outdated();
    let is_read = use_state_eq(|| false);
    let original = use_memo((), |()| opening.link.as_ref().map(Work::from_link));
    let news = news_of(opening, locale);
    let button = |name: String, wanted: Wanted| html! { <button onclick={open.reform(move |_| wanted.clone())}>{ name }</button> };
    html! {
        <div class="banners">
            if let Some(original) = &*original {
                <p class="visiting">
                    <span>{ say!(locale, "sharing-visiting") }</span>
                    if *original != *state.work {
                        { button(say!(locale, "sharing-original"), Wanted::Original) }
                    }
                    { button(say!(locale, "sharing-back"), Wanted::Own) }
                </p>
            }
            if !news.is_empty() && !*is_read {
                <p>
                    <span role="alert">{ news.join(" ") }</span>
                    <button onclick={move |_| is_read.set(true)}>{ say!(locale, "sharing-dismiss") }</button>
                </p>
            }
            if let Some(warning) = &state.warning {
                <p>
                    <span role="alert">{ warning }</span>
                    <button onclick={dispatch.reform(|_| Change::Warn(None))}>{ say!(locale, "sharing-dismiss") }</button>
                </p>
            }
            { replacements(state, dispatch) }
            if let Some(trouble) = &trouble {
                <p role="alert">
                    { match trouble {
                        Trouble::NothingSaved => say!(locale, "sharing-nothing-saved"),
                        Trouble::FilesNotSaved(names) => say!(locale, "sharing-files-not-saved", names = listed(names, locale)),
                    } }
                </p>
            }
            if is_outdated {
                <p>
                    <span role="alert">{ say!(locale, "sharing-outdated") }</span>
                    <button onclick={|_| drop(gloo_utils::window().location().reload())}>{ say!(locale, "sharing-reload") }</button>
                </p>
            }
        </div>
    }
}

fn replacements(state: &State, dispatch: &Callback<Change>) -> Html {
    let locale = state.locale;
    let (names, change): (Vec<_>, _) =
        (state.replaced_files().into_iter().cloned().collect(), dispatch.reform(Change::File));
    let text = say!(locale, "files-replaced", names = listed(&names, locale));
    let dismiss = change.reform(|_| FileChange::Dismiss);
    let has_any = !names.is_empty();
    let undo = move |_| names.iter().for_each(|name| change.emit(FileChange::Undo(name.clone())));
    html! {
        if has_any {
            <p>
                <span role="alert">{ text }</span>
                <button onclick={undo}>{ say!(locale, "undo") }</button>
                <button onclick={dismiss}>{ say!(locale, "sharing-dismiss") }</button>
            </p>
        }
    }
}

/// What went wrong in opening.
pub(super) fn news_of(opening: &Opening, locale: Locale) -> Vec<String> {
    let problem = opening.problem.map(|problem| match problem {
        Problem::CutOff => say!(locale, "sharing-cut-off"),
        Problem::Damaged => say!(locale, "sharing-damaged"),
        Problem::Newer => say!(locale, "sharing-newer"),
        Problem::TooLarge => say!(locale, "sharing-too-large"),
    });
    let left_out = opening.link.as_ref().map(|link| &link.left_out).filter(|names| !names.is_empty());
    let lost = Some(&opening.saver.lost_files).filter(|names| !names.is_empty());
    let news = [
        problem,
        left_out.map(|names| say!(locale, "sharing-files-missing", names = listed(names, locale))),
        lost.map(|names| say!(locale, "sharing-files-lost", names = listed(names, locale))),
        opening.has_only_unreadable_work.then(|| say!(locale, "sharing-unreadable-work")),
    ];
    news.into_iter().flatten().collect()
}

pub(super) fn listed(names: &[String], locale: Locale) -> String {
    let short = |name: &String| name.chars().take(80).collect();
    let named = names.iter().take(MOST_NAMED).map(short).collect::<Vec<String>>().join(", ");
    if names.len() > MOST_NAMED {
        say!(locale, "sharing-and-more", names = named, count = names.len() - MOST_NAMED)
    } else {
        named
    }
}

#[hook]
fn use_saving(state: &State, opening: &Shared<Opening>) -> Option<Trouble> {
    let trouble = use_state_eq(|| opening.saver.trouble());
    let now = (state.work.clone(), state.loads, state.pastes);
    let last = use_mut_ref(|| now.clone());
    let opening = opening.clone();
    let report = trouble.setter();
    use_effect_with(now, move |now @ (work, loads, pastes)| {
        let (last_work, last_loads, last_pastes) = last.replace(now.clone());
        let arrival = match () {
            () if last_loads != *loads => Arrival::Loaded,
            () if last_pastes != *pastes => Arrival::Pasted,
            () => Arrival::Typed,
        };
        if last_work != *work {
            let saver = opening.saver.clone();
            saver.save(work, arrival, &Callback::from(move |()| report.set(opening.saver.trouble())));
        }
    });
    (*trouble).clone()
}

/// Whether the server has lost a file of this page's release to a later one.
#[hook]
fn use_outdated() -> bool {
    let is_outdated = use_state_eq(|| false);
    use_effect_with(is_outdated.setter(), |is_outdated| {
        let is_outdated = is_outdated.clone();
        let listener = EventListener::new(&gloo_utils::window(), "outdated", move |_| is_outdated.set(true));
        move || drop(listener)
    });
    *is_outdated
}
