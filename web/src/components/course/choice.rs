//! The ways to a lesson: the list of the course, and a teacher's own file.

use gloo_file::callbacks::read_as_bytes;
use rddscope_lesson::{CHAPTERS, Chapter, MOST_BYTES};
use rddscope_words::{Locale, say};
use rddscope_work::{Opened, Work};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::components::use_selection;
use crate::locale::use_locale;
use crate::state::{Change, Course, Shared};
use crate::text::decoded;

/// No lesson has this id, since a file's name cannot hold it.
const OWN_PROGRAM: &str = "/";

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub work: Shared<Work>,
    /// The ids of exercises.
    pub solved: Vec<String>,
    pub dispatch: Callback<Change>,
}

#[component]
pub(crate) fn LessonChoice(Props { work, solved, dispatch }: &Props) -> Html {
    let locale = use_locale();
    let select = use_selection(work.lesson.as_ref().and_then(Opened::id).unwrap_or_default().into());
    let chapters = use_memo((locale, solved.clone()), |(locale, solved)| chapters(*locale, solved));
    let onchange = dispatch.reform(|event: Event| {
        let id = event.target_unchecked_into::<HtmlSelectElement>().value();
        Change::Course(if id == OWN_PROGRAM { Course::Return } else { Course::Open(Opened::Lesson(id), None) })
    });
    html! {
        <select aria-label={say!(locale, "examples")} ref={select} {onchange}>
            <option value="" disabled=true>{ say!(locale, "course-lessons") }</option>
            if work.set_aside.as_ref().is_some_and(|program| *program != work.program) {
                <option value={OWN_PROGRAM}>{ say!(locale, "course-own-program") }</option>
            }
            { (*chapters).clone() }
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct FileProps {
    pub dispatch: Callback<Change>,
}

#[component]
pub(crate) fn LessonFile(FileProps { dispatch }: &FileProps) -> Html {
    let locale = use_locale();
    let reader = use_mut_ref(|| None);
    let dispatch = dispatch.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let Some(file) = input.files().and_then(|files| files.get(0)).map(gloo_file::File::from) else { return };
        // Enough for the reader to see that it is too large, even in UTF-16.
        let start = file.slice(0, file.size().min(4 * MOST_BYTES as u64));
        let name = file.name();
        let dispatch = dispatch.clone();
        reader.replace(Some(read_as_bytes(&start, move |content| {
            spawn_local(async move {
                dispatch.emit(Change::Course(match content {
                    Ok(content) => match decoded(&content).await {
                        Some(source) => Course::File { name, source },
                        None => Course::Notice(Some(say!(locale, "sharing-no-decoder", name = name))),
                    },
                    Err(_) => Course::Notice(Some(say!(locale, "file-unreadable", name = name))),
                }));
            });
        })));
        // Else choosing the same file again, once it is mended, would be no change.
        input.set_value("");
    };
    html! {
        <label class="button" title={say!(locale, "course-open-file-help")}>
            { say!(locale, "course-open-file") }<input type="file" accept=".md,.markdown,.txt" {onchange} />
        </label>
    }
}

fn chapters(locale: Locale, solved_ids: &[String]) -> Html {
    let mut number = 0;
    let group = |chapter: &Chapter| {
        let (mut options, mut all, mut solved) = (Vec::new(), 0_usize, 0_usize);
        for (id, lesson) in chapter.lessons.iter().filter_map(|entry| Some((entry.id, entry.read().ok()?))) {
            let is_solved = lesson.task.is_some() && solved_ids.iter().any(|solved| solved == id);
            number += 1;
            all += usize::from(lesson.task.is_some());
            solved += usize::from(is_solved);
            let (title, mark) = (&lesson.text(locale.tag()).title, if is_solved { " ✓" } else { "" });
            options.push(html! { <option value={id}>{ format!("{number}. {title}{mark}") }</option> });
        }
        let title = chapter.title(locale.tag());
        let label = if all > 0 { say!(locale, "check-chapter", title, solved, all) } else { title };
        html! { <optgroup {label}>{ for options }</optgroup> }
    };
    CHAPTERS.iter().map(group).collect()
}
