//! The Export tool: the step as SVG or PNG, the run or a part of it as a GIF, and the run with its player as HTML.

mod making;
mod task;

use std::rc::Rc;

use gloo_file::{Blob, ObjectUrl};
use rddscope_recording::Recording;
use rddscope_scene::{Film, Framing, Poster, Source, TooLong, View};
use rddscope_words::{Locale, say};
use rddscope_work::Opened;
use web_sys::{HtmlElement, HtmlSelectElement};
use yew::prelude::*;

use self::task::{Status, use_task};
use super::Dialog;
use crate::locale::use_locale;
use crate::state::{Shared, State};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: Shared<State>,
    /// How far through its step the picture is paused, if chips are in flight.
    pub paused_at: Option<f64>,
}

/// What the viewer saw when the dialog opened. The picture behind it may play on.
struct Seen {
    source: Source,
    step: usize,
    poster: Poster,
    preview: ObjectUrl,
    parts: Vec<Part>,
}

/// Steps that can be made into a GIF.
struct Part {
    label: String,
    file: String,
    steps: Vec<usize>,
}

#[component]
pub(crate) fn Export(Props { state, paused_at }: &Props) -> Html {
    let locale = state.locale;
    let seen = use_state(|| None);
    let open = {
        let seen = seen.setter();
        let state = state.clone();
        let time = paused_at.unwrap_or(1.0);
        move |_| seen.set(Seen::in_state(&state, time).map(Shared::new))
    };
    let close = use_callback(seen.setter(), |(), seen| seen.set(None));
    html! {
        <>
            <button aria-haspopup="dialog" disabled={state.pictured.is_none()} onclick={open}>{ say!(locale, "export") }</button>
            if let Some(seen) = (*seen).clone() {
                <Dialog title={say!(locale, "export")} class="export" {close}>
                    <Choices {seen} />
                    <super::for_spark::ForSpark state={state.clone()} />
                    <a rel="license" href="notices.txt" target="_blank">{ say!(locale, "licences") }</a>
                </Dialog>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct ChoicesProps {
    seen: Shared<Seen>,
}

#[component]
fn Choices(ChoicesProps { seen }: &ChoicesProps) -> Html {
    let locale = use_locale();
    let chosen = use_state_eq(|| 0);
    let task = use_task();
    let gif_button = use_node_ref();
    let film = use_memo(*chosen, |&chosen| Film::new(&seen.source, &seen.parts[chosen].steps).map(Rc::new));
    let still = |extension: &'static str| {
        let seen = seen.clone();
        let task = task.clone();
        move |_| {
            let seen = seen.clone();
            task.start(format!("rddscope-step-{}.{extension}", seen.step + 1), async move |_| match extension {
                "png" => making::png(&seen.poster, locale).await,
                _ => Ok(seen.poster.to_string().into_bytes()),
            });
        }
    };
    let animate = (*film).clone().ok().map(|film| {
        let task = task.clone();
        let name = format!("rddscope-{}.gif", seen.parts[*chosen].file);
        Callback::from(move |_| {
            let film = Rc::clone(&film);
            task.start(name.clone(), async move |progress| {
                making::gif(&film, |done| progress.tell(done, film.shots().len()), locale).await
            });
        })
    });
    let record = {
        let seen = seen.clone();
        let task = task.clone();
        move |_| {
            let seen = seen.clone();
            task.start("rddscope-run.html".into(), async move |_| making::html(&seen.recording()).await);
        }
    };
    let choose = {
        let chosen = chosen.setter();
        move |event: Event| chosen.set(event.target_unchecked_into::<HtmlSelectElement>().value().parse().unwrap_or(0))
    };
    let cancel = {
        let task = task.clone();
        let gif_button = gif_button.clone();
        move |_| {
            task.cancel();
            let _ = gif_button.cast::<HtmlElement>().map(|button| button.focus());
        }
    };
    html! {
        <>
            <img src={seen.preview.to_string()} alt={say!(locale, "export-picture", step = seen.step + 1)} />
            <div class="choice" role="group" aria-labelledby="export-still">
                <strong id="export-still">{ say!(locale, "export-step", step = seen.step + 1) }</strong>
                <button onclick={still("svg")}>{ "SVG" }</button>
                <button onclick={still("png")}>{ "PNG" }</button>
            </div>
            <div class="choice">
                <label for="export-part"><strong>{ say!(locale, "export-animation") }</strong></label>
                <select id="export-part" aria-describedby="export-length" onchange={choose}>
                    for (index, part) in seen.parts.iter().enumerate() {
                        <option value={index.to_string()} selected={index == *chosen}>{ &part.label }</option>
                    }
                </select>
                <button ref={gif_button} disabled={animate.is_none()} onclick={animate}>{ "GIF" }</button>
            </div>
            <p id="export-length" class={if film.is_ok() { "hint" } else { "problem" }} aria-live="polite">{ length(&film, locale) }</p>
            <div class="choice" role="group" aria-labelledby="export-player">
                <strong id="export-player">{ say!(locale, "export-player") }</strong>
                <button aria-describedby="export-html" onclick={record}>{ "HTML" }</button>
            </div>
            <p id="export-html" class="hint">{ say!(locale, "export-html") }</p>
            <div class="outcome">
                <span role="status" class={classes!(matches!(task.status, Status::Failed(_)).then_some("problem"))}>
                    { task.status.text(locale) }
                </span>
                if let Status::Working { done, total } = task.status {
                    <progress aria-label={say!(locale, "export-working")} value={done.to_string()} max={total.to_string()} />
                    <button onclick={cancel}>{ say!(locale, "export-cancel") }</button>
                }
            </div>
        </>
    }
}

impl Seen {
    fn in_state(state: &State, time: f64) -> Option<Self> {
        let locale = state.locale;
        let run = state.pictured.as_ref()?;
        let step = state.step();
        let folded_from = Some(state.steps().start).filter(|&start| start < step);
        let story = Rc::clone(&run.story);
        let view = View { folded_from, ..state.questions.view(&run.story) };
        let whole =
            Part { label: say!(locale, "export-run"), file: "run".into(), steps: (0..=story.last_step()).collect() };
        let operations = story.waypoints(step).into_iter().filter(|waypoint| !waypoint.steps.is_empty());
        let operations = operations.map(|waypoint| {
            let words: Vec<_> =
                waypoint.label.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
            Part { file: words.join("-"), label: waypoint.label, steps: waypoint.steps }
        });
        let alone = Part {
            label: say!(locale, "export-step", step = step + 1),
            file: format!("step-{}", step + 1),
            steps: vec![step],
        };
        let parts = [whole].into_iter().chain(operations).chain([alone]).collect();
        let source = Source { story, program: run.program.as_str().into(), view };
        let poster = Poster::of_step(&source, step, time);
        let preview = Blob::new_with_options(&*poster.to_string(), Some("image/svg+xml")).into();
        Some(Self { source, step, poster, preview, parts })
    }

    fn recording(&self) -> Recording {
        let Source { story, program, view } = &self.source;
        let lesson = Opened::with_program(program).as_ref().and_then(Opened::read);
        Recording {
            name: lesson.map(|lesson| lesson.text(story.locale().tag()).title.clone()).unwrap_or_default(),
            program: program.to_string(),
            trace: story.trace().clone(),
            locale: story.locale(),
            first_step: Some(self.step),
            grain: story.grain(),
            followed: view.followed.map(|pick| pick.to_string()),
            shows_whole_job: view.framing != Framing::Step,
            shows_executors: Some(view.shows_executors),
            excerpt: None,
        }
    }
}

fn length(film: &Result<Rc<Film>, TooLong>, locale: Locale) -> String {
    match film {
        Ok(film) => {
            let milliseconds: usize = film.shots().iter().map(|shot| shot.milliseconds).sum();
            say!(locale, "export-length", frames = film.shots().len(), seconds = milliseconds.div_ceil(1000))
        }
        Err(TooLong { frames }) => say!(locale, "export-too-long", frames = *frames, most = Film::MOST_FRAMES),
    }
}
