//! `Share`: a link to the work as the viewer sees it now, and the code that embeds it in another page.

use rddscope_words::say;
use web_sys::HtmlTextAreaElement;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::Dialog;
use super::banners::listed;
use crate::check::{CheckChange, Handout};
use crate::locale::use_locale;
use crate::site;
use crate::state::{Change, Shared, State};

/// Chat programs and mail often cut off a longer one.
const LONG_LINK: usize = 2000;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: Shared<State>,
    pub dispatch: Callback<Change>,
}

#[component]
pub(crate) fn Share(Props { state, dispatch }: &Props) -> Html {
    let locale = state.locale;
    // The state when the dialog opened, so that the link stands still while the picture plays on.
    let shared = use_state(|| None::<Shared<State>>);
    let share = {
        let shared = shared.setter();
        Callback::from(move |state| shared.set(state))
    };
    let (now, dispatch) = (state.clone(), dispatch.clone());
    let onclick = share.reform(move |_| {
        if now.check.handout().is_some() {
            dispatch.emit(Change::Check(CheckChange::PrepareHandout));
        }
        Some(now.clone())
    });
    // Only the handout goes on, since the solution's runs may still be under way.
    let check = &state.check;
    html! {
        <>
            <button {onclick}>{ say!(locale, "sharing-share") }</button>
            if let Some(state) = &*shared {
                <Dialog title={say!(locale, "sharing-share")} class="share" close={share.reform(|()| None)}>
                    <Choices state={State { check: check.clone(), ..(**state).clone() }} />
                </Dialog>
            }
        </>
    }
}

/// The page's address without its query and fragment.
pub(super) fn home() -> String {
    let address = gloo_utils::window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

#[derive(Properties, PartialEq)]
struct ChoicesProps {
    state: State,
}

#[component]
fn Choices(ChoicesProps { state }: &ChoicesProps) -> Html {
    // This state stands still, and so does its locale.
    let locale = use_locale();
    let withheld = use_state(|| {
        let needed = state.needed_files();
        state.work.files.keys().filter(|name| !needed.contains(name)).cloned().collect::<Vec<_>>()
    });
    let exercise = match state.check.handout().filter(|_| !state.room.is_comparing) {
        Some(Handout::Awaited) => return html! { <p role="status">{ say!(locale, "check-share-preparing") }</p> },
        Some(Handout::Ready(_)) => Some(say!(locale, "check-share-handout")),
        Some(Handout::Failed) => Some(say!(locale, "check-share-failed")),
        None => None,
    };
    let answer =
        (state.is_answer(&state.work.program) && !state.room.is_comparing).then(|| say!(locale, "check-share-answer"));
    let mut link = state.to_link();
    link.files.retain(|name, _| !withheld.contains(name));
    let Some(fragment) = link.pack() else {
        return html! { <p class="failure" role="alert">{ say!(locale, "sharing-program-too-large") }</p> };
    };
    let choice = |name: &String| {
        let withheld = withheld.clone();
        let toggled = name.clone();
        let checked = link.files.contains_key(name);
        let onchange = move |_| {
            let others = withheld.iter().filter(|name| **name != toggled).cloned();
            withheld.set(others.chain(checked.then(|| toggled.clone())).collect());
        };
        html! { <label><input type="checkbox" {checked} disabled={link.left_out.contains(name)} {onchange} />{ name }</label> }
    };
    let address = format!("{}#{fragment}", home());
    let promise = match state.run_of_work() {
        _ if let Some(comparison) = &link.comparison => {
            let id =
                if comparison.is_question { "sharing-explanation-question" } else { "sharing-explanation-comparison" };
            say!(locale, id, step = comparison.step + 1)
        }
        _ if state.pictures_work() => say!(locale, "sharing-explanation", step = link.step + 1),
        Some(_) => say!(locale, "sharing-explanation-failing"),
        None => say!(locale, "sharing-explanation-unrun"),
    };
    html! {
        <>
            <p>{ promise }</p>
            for notice in exercise.into_iter().chain(answer) {
                <p class="notice">{ notice }</p>
            }
            <Copyable label={say!(locale, "sharing-link")} action={say!(locale, "sharing-copy-link")} text={address.clone()} />
            if !link.left_out.is_empty() {
                <p class="notice">{ say!(locale, "sharing-left-out", names = listed(&link.left_out, locale)) }</p>
            }
            if address.len() > LONG_LINK {
                <p class="hint">{ say!(locale, "sharing-long", count = address.len()) }</p>
            }
            if !state.work.files.is_empty() {
                <fieldset>
                    <legend>{ say!(locale, "sharing-files") }</legend>
                    { for state.work.files.keys().take(rddscope_link::MOST_FILES).map(choice) }
                </fieldset>
            }
            if link.comparison.is_none() {
                <Copyable label={say!(locale, "sharing-embed")} action={say!(locale, "sharing-copy-embed")} text={snippet(&home(), &fragment)} />
                <p class="hint">{ say!(locale, "sharing-embed-explanation") }</p>
            }
        </>
    }
}

/// All of the user's text is inside the fragment, which has only letters, digits and `-_=.`.
fn snippet(home: &str, fragment: &str) -> String {
    let home = home.replace('&', "&amp;").replace('"', "&quot;");
    format!(
        r#"<iframe src="{home}?embed#{fragment}" title="rddscope" width="100%" height="640" loading="lazy" style="border:0"></iframe>"#
    )
}

#[derive(Properties, PartialEq)]
struct CopyableProps {
    label: AttrValue,
    action: AttrValue,
    text: AttrValue,
}

#[component]
fn Copyable(CopyableProps { label, action, text }: &CopyableProps) -> Html {
    let locale = use_locale();
    let field = use_node_ref();
    let outcome = use_state(|| None::<(AttrValue, bool)>);
    let onclick = {
        let field = field.clone();
        let outcome = outcome.setter();
        let text = text.clone();
        move |_| {
            let (Some(field), outcome, text) = (field.cast(), outcome.clone(), text.clone()) else { return };
            spawn_local(async move { outcome.set(Some((text, site::copy_field(&field).await.is_truthy()))) });
        }
    };
    let said = match &*outcome {
        Some((copied, true)) if copied == text => say!(locale, "sharing-copied"),
        Some((_, false)) => say!(locale, "sharing-not-copied"),
        _ => String::new(),
    };
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
    html! {
        <div class="copyable">
            <strong aria-hidden="true">{ label }</strong>
            <span role="status">{ said }</span>
            <button {onclick}>{ action }</button>
            <textarea ref={field} aria-label={label} readonly=true rows="3" spellcheck="false" value={text} {onfocus} />
        </div>
    }
}
