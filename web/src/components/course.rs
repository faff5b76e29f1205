//! The course on the page: the list of lessons, the open lesson, and the index of operations.

mod address;
mod check_bar;
mod choice;
mod conditions;
mod operations;
mod panel;

pub(crate) use check_bar::OtherDataNote;
pub(crate) use choice::{LessonChoice, LessonFile};
pub(crate) use operations::Operations;
pub(crate) use panel::LessonPanel;
use rddscope_lesson::{Lesson, Mark, Style, styled};
use rddscope_words::{Locale, say};
use yew::prelude::*;

pub(super) fn idea_and_task(lesson: &Lesson, locale: Locale) -> Html {
    let text = lesson.text(locale.tag());
    let label = if lesson.task.is_some() { say!(locale, "check-task") } else { say!(locale, "course-try") };
    html! {
        <>
            for words in &text.paragraphs {
                <p>{ paragraph(words) }</p>
            }
            for words in &text.exercises {
                <p class="exercise"><b>{ &label }</b>{ " " }{ paragraph(words) }</p>
            }
        </>
    }
}

/// Only ever text, in elements of our own, so a lesson cannot put HTML on the page.
fn paragraph(words: &str) -> Html {
    let piece = |(style, text): (Style, &str)| match style {
        Style::Plain => html! { { text } },
        Style::Code => html! { <code>{ text }</code> },
        Style::Strong => html! { <strong>{ text }</strong> },
    };
    styled(words).into_iter().map(piece).collect()
}

fn mark_name(mark: Mark, locale: Locale) -> String {
    let id = match mark {
        Mark::Source => "course-source",
        Mark::Narrow => "course-narrow",
        Mark::Wide => "course-wide",
        Mark::Action => "course-action",
        Mark::Other => "course-other",
    };
    say!(locale, id)
}

fn badge(mark: Mark, locale: Locale) -> Html {
    html! { <span class="operation-mark" data-kind={mark.name()}>{ mark_name(mark, locale) }</span> }
}
