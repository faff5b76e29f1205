//! All that the program printed, dimmed where the step has not reached it, and its error.

use rddscope_scene::{OutputPiece, fault_text};
use rddscope_trace::{Cell, Failure};
use rddscope_words::{Locale, say};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::banners::listed;
use super::upload::Upload;
use super::use_focus_if_scrolling;
use super::written::zip_buttons;
use crate::state::{Change, Run, Shared, State, Status};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: Shared<State>,
    pub dispatch: Callback<Change>,
}

#[component]
pub(crate) fn Output(Props { state, dispatch }: &Props) -> Html {
    let locale = state.locale;
    let interruption = match &state.status {
        Status::Stopped if state.lacks_last_run() => Some(say!(locale, "output-stopped")),
        Status::Crashed(problem) => Some(problem.clone()),
        _ => None,
    };
    let run = state.latest.as_ref().filter(|_| interruption.is_none());
    let step = if state.latest == state.pictured { state.step() } else { usize::MAX };
    let mut pieces = run.map(|run| run.story.output()).unwrap_or_default();
    let prints_nothing = pieces.is_empty();
    let withholds = state.room.withholds_output();
    for piece in pieces.iter_mut().filter(|piece| state.withholds(piece)) {
        piece.text = "";
    }
    let (notices, failure) =
        run.map(|run| run.story.trace()).map_or((&[][..], None), |trace| (&trace.notices, trace.failure.as_ref()));

    // The embedded player has no banners.
    let warning = state.warning.as_ref().filter(|_| crate::site::is_embedded());
    let sampled = Some(state.sample_files()).filter(|names| !names.is_empty());
    let sampled = sampled.map(|names| say!(locale, "sample-files", names = listed(&names, locale)));
    let saved = run.filter(|run| !run.story.trace().written.is_empty() && !withholds);
    let scroller = use_scroller(run, &pieces, step);
    if let Some(ongoing) = &state.ongoing {
        return html! {
            <section class="output ongoing" aria-label={say!(locale, "output")} ref={scroller}>
                <p class="hint">{ say!(locale, "output-ongoing") }</p>
                if !withholds {
                    <pre>{ &ongoing.printed }</pre>
                }
            </section>
        };
    }
    html! {
        <section class="output" aria-label={say!(locale, "output")} ref={scroller}>
            for notice in warning.cloned().into_iter().chain(sampled).chain(notices.iter().map(|notice| locale.translate(notice))) {
                <p class="notice">{ notice }</p>
            }
            { transcript(run.map_or(&[], |run| &run.story.trace().cells), &pieces, step, &|failure| remedies(failure, true, dispatch, locale), locale) }
            if let Some(run) = saved {
                <div class="saved-files">
                    { say!(locale, "files-saved", count = run.story.trace().written.len()) }
                    if !crate::site::is_embedded() {
                        <button onclick={dispatch.reform(|_| Change::ShowFiles)}>{ say!(locale, "files-show") }</button>
                    }
                    { zip_buttons(run, dispatch, locale) }
                </div>
            }
            if let Some(failure) = failure {
                { error(failure, false, remedies(failure, false, dispatch, locale), locale) }
            } else if let Some(interruption) = interruption {
                <p class="failure" role="alert">{ interruption }</p>
                <button onclick={dispatch.reform(|_| Change::Retry)}>{ say!(locale, "sharing-try-again") }</button>
            } else if let Some(run) = run.filter(|run| !run.story.trace().offered_calls.is_empty()) {
                { offer(run, dispatch, locale) }
            } else if run.is_some() && prints_nothing && saved.is_none() {
                <p class="hint">{ say!(locale, "output-empty") }</p>
            }
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct RecordedProps {
    pub run: Shared<Run>,
    pub step: usize,
}

/// The same for a run that cannot be changed, so without buttons.
#[component]
pub(super) fn RecordedOutput(RecordedProps { run, step }: &RecordedProps) -> Html {
    let (locale, trace, pieces) = (run.story.locale(), run.story.trace(), run.story.output());
    let scroller = use_scroller(Some(run), &pieces, *step);
    html! {
        <section class="output" aria-label={say!(locale, "output")} ref={scroller}>
            for notice in &trace.notices {
                <p class="notice">{ locale.translate(notice) }</p>
            }
            { transcript(&trace.cells, &pieces, *step, &|_| Html::default(), locale) }
            if let Some(failure) = &trace.failure {
                { error(failure, false, Html::default(), locale) }
            } else if pieces.is_empty() {
                <p class="hint">{ say!(locale, "output-empty") }</p>
            }
        </section>
    }
}

#[hook]
fn use_scroller(run: Option<&Shared<Run>>, pieces: &[OutputPiece<'_>], step: usize) -> NodeRef {
    let scroller = use_node_ref();
    use_focus_if_scrolling(&scroller);
    let reached = pieces.iter().filter(|piece| piece.step <= step && !piece.text.is_empty()).count();
    use_effect_with((scroller.clone(), reached, run.map(|run| run.origin.clone())), |(scroller, ..)| {
        scroller.cast().inspect(scroll_to_news);
    });
    scroller
}

/// The errors of an article's cells stand where they arose.
fn transcript(
    cells: &[Cell],
    pieces: &[OutputPiece],
    step: usize,
    remedies: &dyn Fn(&Failure) -> Html,
    locale: Locale,
) -> Html {
    let text = |pieces: &[OutputPiece]| html! { <pre>{ for pieces.iter().filter(|piece| !piece.text.is_empty()).map(|piece| printed(piece, step, locale)) }</pre> };
    let mut parts = Vec::new();
    let mut start = 0;
    for cell in cells {
        if let Some((failure, before)) = cell.failure.as_ref().zip(pieces.get(start..cell.output.end)) {
            parts.extend([text(before), error(failure, true, remedies(failure), locale)]);
            start = cell.output.end;
        }
    }
    parts.into_iter().chain([text(&pieces[start..])]).collect()
}

fn printed(piece: &OutputPiece, step: usize, locale: Locale) -> Html {
    const MOST_LABELLED_LINES: usize = 50;
    let class =
        classes!(if piece.step > step { "ahead" } else { "reached" }, piece.is_error_stream.then_some("error-stream"));
    let Some(partition) = piece.partition else { return html! { <span {class}>{ piece.text }</span> } };
    let lines = piece.text.strip_suffix('\n').unwrap_or(piece.text).splitn(MOST_LABELLED_LINES, '\n');
    html! {
        <span {class}>
            for line in lines {
                <><span class="partition-label">{ say!(locale, "output-partition", partition = partition) }</span>{ format!(" {line}\n") }</>
            }
        </span>
    }
}

/// Where it was, and what to do.
pub(crate) fn sentences_about(failure: &Failure, locale: Locale) -> Vec<String> {
    let line = failure.span.map(|span| span.line);
    let place = match (line, failure.fault.as_ref().map(|fault| fault_text(fault, locale))) {
        (Some(line), Some(fault)) => Some(say!(locale, "failed-on-line-in-task", line, fault)),
        (None, Some(fault)) => Some(say!(locale, "failed-in-task", fault)),
        (line, None) => line.map(|line| say!(locale, "failed-on-line", line)),
    };
    place.into_iter().chain(failure.advice.iter().map(|advice| locale.translate(advice))).collect()
}

/// An article's many errors are not all read out.
fn error(failure: &Failure, is_of_cell: bool, remedies: Html, locale: Locale) -> Html {
    html! {
        <div class="failure" role={(!is_of_cell).then_some("alert")}>
            if failure.is_cut_off {
                <strong>{ locale.translate(&failure.message) }</strong>
            } else {
                <code>{ locale.translate(&failure.message) }</code>
            }
            for sentence in sentences_about(failure, locale) {
                <p>{ sentence }</p>
            }
            { remedies }
        </div>
    }
}

/// A cell has its own button for sample data.
fn remedies(failure: &Failure, is_of_cell: bool, dispatch: &Callback<Change>, locale: Locale) -> Html {
    let wanted = failure.missing_file.as_deref().and_then(|path| path.rsplit(['/', '\\']).next());
    let exact = wanted.filter(|name| !name.is_empty() && !name.contains(['*', '?', '[', '{']));
    html! {
        <>
            if failure.offers_sample && !is_of_cell {
                <button class="sample" title={say!(locale, "sample-help")} onclick={dispatch.reform(|_| Change::SeekSample)}>{ say!(locale, "sample-use") }</button>
            }
            if wanted.is_some() {
                <Upload label={exact.map_or_else(|| say!(locale, "output-upload-files"), |name| say!(locale, "output-upload", name = name))} as_name={exact.map(String::from)} {dispatch} />
            }
        </>
    }
}

fn offer(run: &Run, dispatch: &Callback<Change>, locale: Locale) -> Html {
    let button = |call: &String| {
        let line = call.clone();
        html! { <button onclick={dispatch.reform(move |_| Change::Append(line.clone()))}>{ call }</button> }
    };
    html! {
        <div class="calls">
            <p class="hint">{ say!(locale, "output-add-call") }</p>
            { for run.story.trace().offered_calls.iter().map(button) }
        </div>
    }
}

/// Brings the error into view, or else the start of what the step has just reached.
fn scroll_to_news(list: &Element) {
    let last_reached =
        || list.query_selector_all(".reached").ok().and_then(|all| all.item(all.length().checked_sub(1)?));
    let news = list.query_selector("[role=alert]").ok().flatten().map(Into::into).or_else(last_reached);
    let top = news.map_or(0, |news| news.unchecked_into::<HtmlElement>().offset_top());
    if top < list.scroll_top() || top > list.scroll_top() + list.client_height() / 3 {
        list.set_scroll_top(top - list.client_height() / 5);
    }
}
