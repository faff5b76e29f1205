//! What an exercise asks for, and after a check which of that holds.

use rddscope_lesson::Measure;
use rddscope_marking::{Condition, Difference, Key, Outcome, Subject};
use rddscope_words::{Locale, flag, say};
use rddscope_work::Exercise;
use yew::prelude::*;

use crate::check::{CheckChange, can_show};
use crate::components::return_keys_to_picture;
use crate::state::{Change, State};

const MOST_EXPECTED_LINES: usize = 100;

/// One line of the list. All further sets of data share one.
pub(super) struct Demand<'a> {
    words: String,
    /// The most telling of its conditions, with its position in the verdict.
    pub found: Option<(usize, &'a Condition)>,
}

pub(super) fn demands<'a>(state: &'a State, exercise: &Exercise, key: &Key) -> Vec<Demand<'a>> {
    let locale = state.locale;
    let conditions = state.check.judged.as_ref().map_or(&[][..], |judged| &judged.verdict.conditions);
    let demand = |words, is_meant: &dyn Fn(&Condition) -> bool| {
        let meant = conditions.iter().enumerate().filter(|(_, condition)| is_meant(condition));
        let found =
            meant.min_by_key(|(_, it)| (it.outcome != Outcome::Broken, it.outcome == Outcome::Held, it.is_secret));
        Demand { words, found }
    };
    let (sets, is_unordered) = exercise.lesson.task.as_ref().map_or((0, false), |it| (it.sets.len(), it.is_unordered));
    let own_output = say!(locale, "check-demand-output", any_order = flag(is_unordered));
    let mut demands = vec![demand(own_output, &|it| it.subject == Subject::Output && it.set == 0)];
    if sets > 0 {
        demands
            .push(demand(say!(locale, "check-demand-sets", sets), &|it| it.subject == Subject::Output && it.set > 0));
    }
    if key.needs_spark() {
        demands.push(demand(say!(locale, "check-demand-spark"), &|it| it.subject == Subject::Spark));
    }
    for (measure, most) in key.limits() {
        demands.push(demand(budget(measure, most, locale), &|it| it.subject == Subject::Budget(measure)));
    }
    let remark = demand(say!(locale, "check-remark-waste"), &|it| it.outcome == Outcome::Remark);
    let has_too_many =
        |it: &Condition| (it.subject, it.outcome) == (Subject::Budget(Measure::Shuffles), Outcome::Broken);
    // After too many shuffles, the remark would only say the same again.
    demands.extend((remark.found.is_some() && !conditions.iter().any(has_too_many)).then_some(remark));
    demands
}

pub(super) fn conditions(state: &State, exercise: &Exercise, dispatch: &Callback<Change>) -> Html {
    let locale = state.locale;
    let key = match state.check.key(state.work.language) {
        Some(Ok(key)) => key,
        Some(Err(flaw)) => return problem(say!(locale, "check-flaw", line = flaw.line, why = flaw.sentence(locale))),
        None => {
            let waiting = || html! { <p class="hint">{ say!(locale, "check-preparing") }</p> };
            return state.check.trouble.clone().map_or_else(waiting, problem);
        }
    };
    let is_stale = state.is_verdict_stale();
    let demands = demands(state, exercise, key);
    let is_broken = |at: usize| demands[at].found.is_some_and(|(_, it)| it.outcome == Outcome::Broken);
    let item = |(at, demand): (usize, &Demand)| {
        // An answer that is wrong on the data in view needs no second example.
        let is_told = |it: &Condition| match it.outcome {
            Outcome::Broken => at == 0 || it.subject != Subject::Output || !is_broken(0),
            outcome => outcome == Outcome::Remark,
        };
        let (class, sign, name) = mark(demand.found.map(|(_, condition)| condition.outcome), locale);
        html! {
            <li {class}>
                <span class="sign" role="img" aria-label={name}>{ sign }</span>
                <div>
                    { &demand.words }
                    if let Some((position, condition)) = demand.found.filter(|(_, it)| is_told(it)) {
                        { why(condition, (!is_stale).then_some(position), dispatch, locale) }
                    }
                </div>
            </li>
        }
    };
    let mut lines = key.expected_output().trim_end().lines();
    let expected = lines.by_ref().take(MOST_EXPECTED_LINES).collect::<Vec<_>>().join("\n");
    let more = lines.count();
    html! {
        <div lang={locale.tag()}>
            { state.check.trouble.clone().map(problem).unwrap_or_default() }
            <ul class={classes!("conditions", is_stale.then_some("outdated"))} aria-label={say!(locale, "check-conditions")}>
                { for demands.iter().enumerate().map(item) }
            </ul>
            <figure class="expected">
                <figcaption>{ say!(locale, "check-expected-output") }</figcaption>
                <pre>{ expected }</pre>
                if more > 0 {
                    <p class="hint">{ say!(locale, "check-more-lines", count = more) }</p>
                }
            </figure>
        </div>
    }
}

fn problem(sentence: String) -> Html {
    html! { <p class="failure" role="alert">{ sentence }</p> }
}

fn budget(measure: Measure, count: usize, locale: Locale) -> String {
    match measure {
        Measure::Shuffled | Measure::Read => say!(locale, "check-demand-shuffled", count),
        Measure::Shuffles => say!(locale, "check-demand-shuffles", count),
        Measure::Collected => say!(locale, "check-demand-collected", count),
        Measure::Jobs => say!(locale, "check-demand-jobs", count),
        Measure::LargestPartition => say!(locale, "check-demand-partition", count),
        Measure::Broadcast => say!(locale, "check-demand-broadcast", count),
        Measure::ComputedTwice => say!(locale, "check-demand-once"),
    }
}

fn mark(outcome: Option<Outcome>, locale: Locale) -> (&'static str, &'static str, String) {
    match outcome {
        Some(Outcome::Held) => ("held", "✓", say!(locale, "check-held")),
        Some(Outcome::Broken) => ("broken", "✗", say!(locale, "check-broken")),
        Some(Outcome::Remark) => ("remark", "!", say!(locale, "check-remark")),
        Some(Outcome::Skipped) | None => ("unchecked", "•", say!(locale, "check-unchecked")),
    }
}

/// Without a `position`, the program has changed and its run is no longer the one that was checked.
fn why(condition: &Condition, position: Option<usize>, dispatch: &Callback<Change>, locale: Locale) -> Html {
    let difference = condition.difference().filter(|_| !condition.is_secret);
    let sentence = match difference {
        Some(found) => differs(found, condition.set_name.as_deref(), locale),
        None => condition.sentence_for_student(locale),
    };
    let has_step = condition.set > 0 || condition.spot.is_some_and(|spot| spot.job.is_some());
    let button = position.filter(|_| can_show(condition)).map(|position| {
        let onclick = dispatch.reform(move |event| {
            return_keys_to_picture(&event);
            // On a phone the picture is far above, and the editor just below.
            let target = gloo_utils::document().query_selector(if has_step { ".player" } else { ".work .editor" });
            let is_stacked =
                gloo_utils::document_element().scroll_height() > gloo_utils::document_element().client_height();
            target.ok().flatten().filter(|_| is_stacked).inspect(web_sys::Element::scroll_into_view);
            Change::Check(CheckChange::ShowWhy(position))
        });
        html! { <button {onclick}>{ say!(locale, "check-show-why") }</button> }
    });
    let row = |label: String, line: &Option<String>| {
        html! {
            <>
                <dt>{ label }</dt>
                <dd class={line.is_none().then_some("none")}>{ line.clone().unwrap_or_else(|| say!(locale, "check-no-line")) }</dd>
            </>
        }
    };
    html! {
        <div class="finding">
            <p>{ sentence }{ " " }{ button.unwrap_or_default() }</p>
            if let Some(found) = difference {
                <dl>{ row(say!(locale, "check-expected"), &found.expected) }{ row(say!(locale, "check-got"), &found.got) }</dl>
            }
        </div>
    }
}

fn differs(found: &Difference, set: Option<&str>, locale: Locale) -> String {
    let sentence = match (found.is_only_order, &found.got) {
        (true, _) => say!(locale, "check-differs-in-order", line = found.line),
        (false, Some(_)) => say!(locale, "check-differs", line = found.line),
        (false, None) => say!(locale, "check-lacks-line"),
    };
    set.map_or_else(|| sentence.clone(), |set| say!(locale, "marking-on-set", set, sentence = &sentence))
}
