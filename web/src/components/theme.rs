//! Light or dark: as the system has it, until the user chooses the other.

use gloo_events::EventListener;
use rddscope_words::say;
use web_sys::MediaQueryList;
use yew::prelude::*;

use crate::locale::use_locale;
use crate::site::storage;

const STORAGE_KEY: &str = "rddscope.theme";
const HALF_DISC: &str = "M12 2a10 10 0 100 20 10 10 0 000-20zm0 2v16a8 8 0 010-16z";

/// Applies the theme. Returns whether it is dark, and what switches it.
#[hook]
pub(crate) fn use_theme() -> (bool, Callback<()>) {
    let is_dark = use_state_eq(|| chosen().unwrap_or_else(is_system_dark));
    use_effect_with(is_dark.setter(), |is_dark| {
        let is_dark = is_dark.clone();
        let follow = move |_: &Event| is_dark.set(chosen().unwrap_or_else(is_system_dark));
        let listener = system_query().map(|query| EventListener::new(&query, "change", follow));
        move || drop(listener)
    });
    use_dark_styles();
    use_effect_with(*is_dark, |&is_dark| {
        let _ = gloo_utils::document_element().set_attribute("data-theme", name(is_dark));
    });
    let was_dark = *is_dark;
    let is_dark = is_dark.setter();
    let switch = Callback::from(move |()| {
        remember(!was_dark);
        is_dark.set(!was_dark);
    });
    (was_dark, switch)
}

/// Gives the picture its dark colours whenever the document has the dark theme.
#[hook]
pub(super) fn use_dark_styles() {
    use_effect_with((), |()| {
        let styles = gloo_utils::document().create_element("style").ok();
        if let Some(styles) = &styles {
            styles.set_text_content(Some(&rddscope_scene::dark_styles("[data-theme=dark]")));
            let _ = gloo_utils::head().append_child(styles);
        }
        move || drop(styles.inspect(web_sys::Element::remove))
    });
}

#[component]
pub(super) fn ThemeSwitch() -> Html {
    let locale = use_locale();
    let (is_dark, switch) = use_theme();
    let label = say!(locale, "dark-theme");
    html! {
        <button class="icon" aria-label={label.clone()} title={label} aria-pressed={is_dark.to_string()} onclick={switch.reform(drop)}>
            <svg viewBox="0 0 24 24" aria-hidden="true"><path d={HALF_DISC} fill-rule="evenodd" /></svg>
        </button>
    }
}

fn name(is_dark: bool) -> &'static str {
    if is_dark { "dark" } else { "light" }
}

/// Going back to the system's theme means following it again.
fn remember(is_dark: bool) {
    let Some(storage) = storage() else { return };
    let _ = if is_dark == is_system_dark() {
        storage.remove_item(STORAGE_KEY)
    } else {
        storage.set_item(STORAGE_KEY, name(is_dark))
    };
}

fn chosen() -> Option<bool> {
    Some(storage()?.get_item(STORAGE_KEY).ok()?? == name(true))
}

fn is_system_dark() -> bool {
    system_query().is_some_and(|query| query.matches())
}

fn system_query() -> Option<MediaQueryList> {
    gloo_utils::window().match_media("(prefers-color-scheme: dark)").ok()?
}
