//! The player alone, in an HTML file or below a notebook's cell. `scripts/player.ts` starts it.

mod listing;

use std::rc::Rc;

use rddscope_recording::Recording;
use rddscope_words::{Locale, say};
use yew::prelude::*;

use self::listing::Listing;
use super::locale::LocaleChoice;
use super::output::RecordedOutput;
use super::theme::{ThemeSwitch, use_dark_styles};
use super::{Card, Controls, Dialog, Divider, Narration, Overview, Pane, Picture, RecordsDialog, Track};
use crate::app::{use_clock, use_keys};
use crate::locale::{self, use_locale};
use crate::state::{Change, Shared, State};

/// A damaged recording leaves the file's still in place, and says so above it.
pub(crate) async fn start() {
    let Some(recording) = Recording::unpacked(&text_of("run")) else {
        let locale = gloo_utils::document_element().get_attribute("lang").and_then(|tag| Locale::tagged(&tag));
        let locale = spoken(locale.unwrap_or_default()).await;
        let complaint = format!("<p class=\"failure\" role=\"alert\">{}</p>", say!(locale, "recording-damaged"));
        let _ = gloo_utils::body().insert_adjacent_html("afterbegin", &complaint);
        return;
    };
    let recording = Shared::new(Recording { locale: spoken(recording.locale).await, ..recording });
    yew::Renderer::<Recorded>::with_props(Props { recording }).render();
}

#[derive(Properties, PartialEq)]
struct Props {
    recording: Shared<Recording>,
}

#[derive(Clone)]
struct Watched(State);

impl Reducible for Watched {
    type Action = Change;

    fn reduce(mut self: Rc<Self>, change: Change) -> Rc<Self> {
        Rc::make_mut(&mut self).0.watch(change);
        self
    }
}

#[component]
fn Recorded(Props { recording }: &Props) -> Html {
    let watched = use_reducer(|| Watched(State::of_recording(recording)));
    let dispatch = use_callback(watched.dispatcher(), |change, dispatcher| dispatcher.dispatch(change));
    let control = use_callback(dispatch.clone(), |control, dispatch| dispatch.emit(Change::Control(control)));
    let ask = use_callback(dispatch.clone(), |question, dispatch| dispatch.emit(Change::Ask(question)));
    let (player, locale) = (watched.0.player, watched.0.locale);
    use_clock(player, &control);
    use_keys(&control);
    use_dark_styles();
    let settled = State { player: player.settled(), ..watched.0.clone() };
    let state = (*use_memo(settled, |settled| Shared::new(settled.clone()))).clone();
    let Some(run) = state.pictured.clone() else { return Html::default() };
    let (view, trace) = (state.questions.view(&run.story), run.story.trace());
    let is_in_cell = recording.excerpt.is_some();
    let class = classes!("recorded", is_in_cell.then_some("in-cell"), state.room.is_code_folded.then_some("folded"));
    html! {
        <ContextProvider<Locale> context={locale}>
            if !is_in_cell {
                <Heading name={recording.name.clone()} dispatch={&dispatch} />
            }
            <main {class}>
                <div class="work">
                    <Listing run={run.clone()} steps={state.steps()} marked={state.questions.marked} ask={&ask} />
                    if !is_in_cell {
                        <div class="panel printed">
                            <h2 class="bar">{ say!(locale, "output") }</h2>
                            <RecordedOutput run={run.clone()} step={state.step()} />
                        </div>
                    }
                </div>
                <Divider pane={Pane::Work} />
                <div class="player">
                    <div class="above"><Overview state={state.clone()} dispatch={&dispatch} /></div>
                    <Picture run={run.clone()} {view} steps={state.steps_at(player.stop)} time={player.time} dispatch={&dispatch}>{ Html::default() }</Picture>
                    if let Some(pick) = view.followed {
                        <Card run={run.clone()} {pick} ask={&ask}>
                            if trace.blocks.iter().any(|block| block.elements.len() < block.count) {
                                <p class="hint">{ say!(locale, "recording-gaps") }</p>
                            }
                        </Card>
                    }
                    <div class="panel telling">
                        if trace.preview.is_some() {
                            <p class="notice previewing">{ say!(locale, "previewing") }</p>
                        }
                        <Narration run={run.clone()} steps={state.steps()} />
                        <Controls player={state.player} grain={state.questions.grain} track={Track::of(&state)} {control} {ask} />
                    </div>
                </div>
            </main>
            <RecordsDialog {state} {dispatch} />
        </ContextProvider<Locale>>
    }
}

#[derive(Properties, PartialEq)]
struct HeadingProps {
    name: String,
    dispatch: Callback<Change>,
}

#[component]
fn Heading(HeadingProps { name, dispatch }: &HeadingProps) -> Html {
    let locale = use_locale();
    let title = use_memo((), |()| gloo_utils::document().title());
    // Choosing a locale sets the page's title.
    use_effect_with(locale, move |_| gloo_utils::document().set_title(&title));
    let shows_licences = use_state_eq(|| false);
    let show = use_callback(shows_licences.setter(), |wanted, shows_licences| shows_licences.set(wanted));
    html! {
        <header>
            <h1>{ "rddscope" }</h1>
            <span class="name" title={name.clone()}>{ name }</span>
            <button aria-haspopup="dialog" onclick={show.reform(|_| true)}>{ say!(locale, "licences") }</button>
            <LocaleChoice set_locale={dispatch.reform(Change::Locale)} {dispatch} />
            <ThemeSwitch />
            if *shows_licences {
                <Dialog title={say!(locale, "licences")} class="licences" close={show.reform(|()| false)}>
                    <pre lang="en" tabindex="0">{ text_of("notices") }</pre>
                </Dialog>
            }
        </header>
    }
}

async fn spoken(wanted: Locale) -> Locale {
    let locale = if locale::is_ready(wanted).await { wanted } else { Locale::default() };
    let _ = gloo_utils::document_element().set_attribute("lang", locale.tag());
    locale
}

fn text_of(id: &str) -> String {
    gloo_utils::document().get_element_by_id(id).and_then(|element| element.text_content()).unwrap_or_default()
}
