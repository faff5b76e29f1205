//! A page of some partitions' records. It comes from the trace if that has them all, and else from a repeat.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use rddscope_trace::{BlockId, Listed, Listing, Query, Trace};
use rddscope_words::{Locale, say};
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::table::Table;
use crate::components::if_any;
use crate::repeats::{Lookup, Trouble};
use crate::runs::TYPING_PAUSE_MILLISECONDS;
use crate::state::{Change, Run, Shared, State};

const PAGE_LENGTH: usize = 50;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub state: Shared<State>,
    pub run: Shared<Run>,
    pub blocks: Vec<BlockId>,
    /// No step has reached them, and they must not be shown.
    pub is_ahead: bool,
    pub dispatch: Callback<Change>,
    /// What chooses the partitions.
    pub children: Html,
}

#[component]
pub(super) fn List(Props { state, run, blocks, is_ahead, dispatch, children }: &Props) -> Html {
    let locale = state.locale;
    let trace = run.story.trace();
    let section = use_node_ref();
    let redraw = use_force_update();
    let search = use_state_eq(String::new);
    let opened = state.repeats.opened.clone().filter(|opened| opened.step == state.step());
    use_effect_with((opened, section.clone(), search.setter()), |(opened, section, search)| {
        if let Some(section) = opened.as_ref().and(section.cast::<HtmlElement>()) {
            search.set(String::new());
            let _ = section.focus();
        }
    });
    let page = use_memo((run.origin.clone(), blocks.clone(), (*search).clone()), |_| Cell::new(0));
    let query =
        Query { blocks: blocks.clone(), search: (*search).clone(), skip: page.get() * PAGE_LENGTH, take: PAGE_LENGTH };
    let is_all_there = blocks.iter().all(|&block| trace[block].elements.len() == trace[block].count);
    let trouble = state.trouble().filter(|_| !is_all_there);
    let needs_repeat = !is_all_there && trouble.is_none() && !is_ahead;
    use_listing(needs_repeat.then(|| query.clone()), run, dispatch);

    // Until the answer comes, the last one for these partitions stays, and before that the recorded ones stand in.
    let answer = state.repeats.listed.clone().filter(|listed| needs_repeat && listed.0.blocks == *blocks);
    let is_waiting = needs_repeat && answer.as_ref().is_none_or(|listed| listed.0 != query);
    let listed = answer.unwrap_or_else(|| Shared::new((query.clone(), recorded(trace, &query))));
    let all: usize = blocks.iter().map(|&block| trace[block].count).sum();
    let status = match trouble {
        _ if *is_ahead => say!(locale, "records-ahead"),
        _ if state.repeats.follow.is_some() => say!(locale, "records-following"),
        _ if is_waiting => say!(locale, "records-waiting"),
        Some(Trouble::Unrepeatable) => say!(locale, "records-unrepeatable"),
        Some(Trouble::Strayed) => say!(locale, "records-strayed"),
        Some(Trouble::Failed) => say!(locale, "records-failed"),
        Some(Trouble::Recorded) => {
            let kept: usize = blocks.iter().map(|&block| trace[block].elements.len()).sum();
            say!(locale, "recording-sample", kept, all)
        }
        None if state.repeats.has_missed => say!(locale, "records-missed"),
        None if blocks.iter().any(|&block| !trace[block].complete) => say!(locale, "records-incomplete"),
        None => String::new(),
    };
    let matching = if needs_repeat && search.is_empty() { all } else { listed.1.matching };
    let turn = Callback::from({
        let page = Rc::clone(&page);
        move |wanted| {
            page.set(wanted);
            redraw.force_update();
        }
    });
    let oninput = {
        let search = search.setter();
        move |event: InputEvent| search.set(event.target_unchecked_into::<HtmlInputElement>().value())
    };
    html! {
        <div class="records" tabindex="-1" ref={section}>
            <div class="bar">{ children.clone() }</div>
            <div class="bar">
                <input type="search" aria-label={say!(locale, "records-search")} placeholder={say!(locale, "records-search")} value={(*search).clone()} {oninput} />
                if !is_ahead {
                    { pager(page.get(), matching, &turn, locale) }
                }
            </div>
            <p class={classes!(if trouble.is_some() { "notice" } else { "note" })} role="status">{ status }</p>
            if !is_ahead {
                <Table run={run.clone()} {listed} {is_waiting} follow={dispatch.reform(|record| Change::Look(Lookup::Follow(record)))} />
            }
        </div>
    }
}

/// Keeps the state's query at this one, after a pause if the search is being typed.
#[hook]
fn use_listing(query: Option<Query>, run: &Run, dispatch: &Callback<Change>) {
    let list = dispatch.reform(|query| Change::Look(Lookup::List(query)));
    let last_search = use_mut_ref(String::new);
    let dispatch = dispatch.clone();
    use_effect_with((query, run.origin.clone()), move |(query, _)| {
        let search = query.as_ref().map(|query| query.search.clone()).unwrap_or_default();
        let query = query.clone();
        let is_typed = last_search.replace(search.clone()) != search;
        let pause = Timeout::new(if is_typed { TYPING_PAUSE_MILLISECONDS } else { 0 }, move || list.emit(query));
        move || drop(pause)
    });
    use_effect_with((), move |()| move || dispatch.emit(Change::Look(Lookup::Close)));
}

fn pager(page: usize, matching: usize, turn: &Callback<usize>, locale: Locale) -> Html {
    let pages = matching.div_ceil(PAGE_LENGTH).max(1);
    let button = |name: String, sign: &'static str, wanted: Option<usize>| {
        let onclick = if_any(turn, move |_: MouseEvent| wanted);
        html! { <button aria-label={name.clone()} title={name} aria-disabled={wanted.is_none().to_string()} {onclick}>{ sign }</button> }
    };
    let onchange = if_any(turn, move |event: Event| {
        Some(event.target_unchecked_into::<HtmlInputElement>().value().parse::<usize>().ok()?.clamp(1, pages) - 1)
    });
    html! {
        <>
            <span class="matching" aria-live="polite">{ say!(locale, "n-records", records = matching) }</span>
            if pages > 1 {
                { button(say!(locale, "records-previous"), "‹", page.checked_sub(1)) }
                <input type="number" aria-label={say!(locale, "records-page")} min="1" max={pages.to_string()} value={(page + 1).to_string()} {onchange} />
                <span>{ format!("/ {pages}") }</span>
                { button(say!(locale, "records-next"), "›", Some(page + 1).filter(|&next| next < pages)) }
            }
        </>
    }
}

/// Answers a query from the records that the trace has.
fn recorded(trace: &Trace, query: &Query) -> Listing {
    let search = query.search.to_lowercase();
    let all = query.blocks.iter().flat_map(|&block| &trace[block].elements).copied();
    let found: Vec<_> =
        all.filter(|&id| search.is_empty() || trace[id].text.to_lowercase().contains(&search)).collect();
    let listed =
        |&id| Listed { record: trace.record_of(id), text: trace[id].text.clone(), shape: trace[id].shape.clone() };
    Listing { matching: found.len(), records: found.iter().skip(query.skip).take(query.take).map(listed).collect() }
}
