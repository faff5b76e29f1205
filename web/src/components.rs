//! The parts of the page.

mod banners;
mod card;
mod controls;
mod course;
mod dialog;
mod divider;
mod download;
mod embed;
mod experiments;
mod export;
mod files;
mod for_spark;
mod header;
mod inspector;
mod language;
mod legend;
mod locale;
mod narration;
mod output;
mod overview;
mod picture;
mod program;
mod progress;
pub(crate) mod recorded;
mod records;
pub(crate) mod room;
mod saved_work;
mod settings;
mod share;
mod tabs;
mod theme;
mod undoable;
mod upload;
mod written;

pub(crate) use banners::Banners;
pub(crate) use card::Card;
pub(crate) use controls::{Controls, Track};
pub(crate) use course::{LessonPanel, OtherDataNote};
pub(crate) use dialog::Dialog;
pub(crate) use divider::{Divider, Pane};
pub(crate) use embed::Embed;
pub(crate) use experiments::Experiments;
pub(crate) use export::Export;
pub(crate) use header::Header;
pub(crate) use inspector::Inspector;
pub(crate) use narration::Narration;
pub(crate) use output::sentences_about;
pub(crate) use overview::Overview;
pub(crate) use picture::Picture;
pub(crate) use program::Program;
use rddscope_scene::Svg;
pub(crate) use records::RecordsDialog;
pub(crate) use saved_work::SavedWork;
use share::Share;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlSelectElement};
use yew::prelude::*;
use yew::virtual_dom::VTag;

/// After a click on a control, Space and the arrow keys should drive the picture, and not that control.
fn focus_picture() {
    if let Ok(Some(picture)) = gloo_utils::document().query_selector(".picture") {
        let options = web_sys::FocusOptions::new();
        options.set_prevent_scroll(true);
        let _ = picture.unchecked_into::<HtmlElement>().focus_with_options(&options);
    }
}

/// For a click that may have come from the keyboard, whose user must keep their place.
fn return_keys_to_picture(event: &MouseEvent) {
    if event.detail() > 0 {
        focus_picture();
    }
}

/// The keys are then the dialog's own.
fn has_open_dialog() -> bool {
    matches!(gloo_utils::document().query_selector("dialog[open]"), Ok(Some(_)))
}

/// Controls that are out of sight keep their state.
fn on_demand(is_shown: bool, controls: Html) -> Html {
    html! { <div class="on-demand" hidden={!is_shown}>{ controls }</div> }
}

/// Makes a box a stop of the Tab key for as long as it has something to scroll to.
#[hook]
fn use_focus_if_scrolling(scroller: &NodeRef) {
    let scroller = scroller.clone();
    use_effect(move || {
        let scrolls = |it: &HtmlElement| it.scroll_height() > it.client_height();
        scroller.cast::<HtmlElement>().inspect(|it| it.set_tab_index(if scrolls(it) { 0 } else { -1 }));
    });
}

fn svg_to_html(svg: Svg) -> Html {
    let mut tag = VTag::new(svg.tag);
    for (name, value) in svg.attributes {
        tag.add_attribute(name, value);
    }
    let text = (!svg.text.is_empty()).then(|| Html::from(svg.text));
    tag.add_children(text.into_iter().chain(svg.children.into_iter().map(svg_to_html)));
    tag.into()
}

/// The value of an attribute on an element, or on the closest one around it that has it.
fn nearest<T: std::str::FromStr>(target: &Element, attribute: &str) -> Option<T> {
    target.closest(&format!("[{attribute}]")).ok()??.get_attribute(attribute)?.parse().ok()
}

/// A handler that passes on what `convert` makes of an event, if it makes anything.
fn if_any<E, T: 'static>(target: &Callback<T>, convert: impl Fn(E) -> Option<T> + 'static) -> Callback<E> {
    let target = target.clone();
    Callback::from(move |event| convert(event).into_iter().for_each(|converted| target.emit(converted)))
}

/// Keeps a select at `value`. Once the user has chosen, a select no longer follows its options' attributes.
#[hook]
fn use_selection(value: String) -> NodeRef {
    let select = use_node_ref();
    let target = select.clone();
    use_effect(move || {
        target.cast::<HtmlSelectElement>().inspect(|select| select.set_value(&value));
    });
    select
}
