//! The `CodeMirror` editor of `scripts/editor.ts`, as a component.

mod cells;
mod late;

pub(crate) use late::Editor;
use rddscope_trace::Span;
use rddscope_words::say;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use crate::questions::Question;
use crate::state::{Change, Course, Run, Shared, State};

/// The messages that the editor's script says.
const WORDS: &[&str] = &[
    "program",
    "editor-control-character",
    "editor-selection-deleted",
    "editor-empty",
    "editor-completions",
    "cell-edit-text",
    "sample-use",
    "course-source",
    "course-narrow",
    "course-wide",
    "course-action",
    "course-other",
];

#[wasm_bindgen]
extern "C" {
    type ProgramEditor;

    #[wasm_bindgen(constructor)]
    fn new(parent: &Element, text: &str, on_edit: JsValue, on_click: JsValue, on_sample: JsValue) -> ProgramEditor;

    #[wasm_bindgen(method, js_name = replaceText)]
    fn replace_text(this: &ProgramEditor, text: &str);

    #[wasm_bindgen(method, js_name = setLanguage)]
    fn set_language(this: &ProgramEditor, language: JsValue);

    #[wasm_bindgen(method, js_name = setWords)]
    fn set_words(this: &ProgramEditor, locale: &str, ids: JsValue, texts: JsValue);

    #[wasm_bindgen(method, js_name = setCells)]
    fn set_cells(this: &ProgramEditor, cells: JsValue);

    #[wasm_bindgen(method)]
    fn highlight(this: &ProgramEditor, spans: JsValue);

    #[wasm_bindgen(method, js_name = markLines)]
    fn mark_lines(this: &ProgramEditor, span: JsValue);

    #[wasm_bindgen(method)]
    fn underline(this: &ProgramEditor, span: JsValue, message: &str);
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: Shared<State>,
    pub hidden: bool,
    /// What the page opened with. A lesson may have replaced it before the editor came, and Ctrl+Z must undo that too.
    #[prop_or_default]
    pub first_program: AttrValue,
    pub dispatch: Callback<Change>,
}

#[component]
fn CodeMirror(Props { state, hidden, first_program, dispatch }: &Props) -> Html {
    let locale = state.locale;
    let parent = use_node_ref();
    let editor = use_mut_ref(|| None::<ProgramEditor>);
    {
        let parent = parent.clone();
        let editor = editor.clone();
        let work = state.work.clone();
        let dispatch = dispatch.clone();
        let first_program = first_program.clone();
        use_effect_with(state.loads, move |_| {
            if let Some(editor) = &*editor.borrow() {
                return editor.replace_text(&work.program);
            }
            let ask = dispatch.reform(Change::Ask);
            let on_click =
                Closure::<dyn Fn(usize, usize)>::new(move |line, column| ask.emit(Question::Place(line, column)));
            let seek_sample = dispatch.reform(|()| Change::SeekSample);
            let on_sample = Closure::<dyn Fn()>::new(move || seek_sample.emit(())).into_js_value();
            let on_edit =
                Closure::<dyn Fn(String, bool, bool)>::new(move |text: String, replaces_most, is_from_history| {
                    if replaces_most && is_from_history {
                        dispatch.emit(Change::Course(Course::Recall(text.clone())));
                    }
                    dispatch.emit(if replaces_most { Change::Paste(text) } else { Change::Edit(text) });
                })
                .into_js_value();
            editor.replace(parent.cast().map(|parent| {
                ProgramEditor::new(&parent, &first_program, on_edit, on_click.into_js_value(), on_sample)
            }));
            if first_program != work.program {
                editor.borrow().as_ref().inspect(|editor| editor.replace_text(&work.program));
            }
        });
    }
    {
        let editor = editor.clone();
        use_effect_with(state.work.language, move |language| {
            editor.borrow().as_ref().inspect(|editor| editor.set_language(to_js(language)));
        });
    }
    {
        let editor = editor.clone();
        use_effect_with(locale, move |&locale| {
            let texts: Vec<_> = WORDS.iter().map(|id| say!(locale, id)).collect();
            editor.borrow().as_ref().inspect(|editor| editor.set_words(locale.tag(), to_js(&WORDS), to_js(&texts)));
        });
    }
    // Places in a run mean nothing in another text.
    let current = |run: &Option<Shared<Run>>| run.clone().filter(|run| run.program == state.work.program);
    {
        let editor = editor.clone();
        use_effect_with((current(&state.pictured), state.steps_in_code()), move |(run, steps)| {
            let spans: Vec<Span> = match run {
                // An article opens at its top, and not at its first call.
                Some(run) if steps.start == 0 && !run.story.trace().cells.is_empty() => Vec::new(),
                Some(run) if steps.len() > 1 => run.story.round_spans(steps.clone()),
                Some(run) => run.story.spans(steps.start),
                None => Vec::new(),
            };
            editor.borrow().as_ref().inspect(|editor| editor.highlight(to_js(&spans)));
        });
    }
    {
        let editor = editor.clone();
        use_effect_with(current(&state.pictured).and(state.questions.marked), move |span| {
            editor.borrow().as_ref().inspect(|editor| editor.mark_lines(to_js(span)));
        });
    }
    {
        let editor = editor.clone();
        let state = state.clone();
        let told_until = state.room.withholds_output().then(|| (state.step(), state.room.open_quiz().is_some()));
        use_effect_with((current(&state.latest), told_until), move |(run, _)| {
            if let Some((run, editor)) = run.as_ref().zip(editor.borrow().as_ref()) {
                editor.set_cells(to_js(&cells::results(run, &state)));
            }
        });
    }
    use_effect_with(current(&state.latest), move |run| {
        let failure = run.as_ref().and_then(|run| run.story.trace().failure.as_ref());
        let span = failure.and_then(|failure| failure.span);
        let message = failure.map(|failure| locale.translate(&failure.message)).unwrap_or_default();
        editor.borrow().as_ref().inspect(|editor| editor.underline(to_js(&span), &message));
    });
    html! { <div class="editor" ref={parent} hidden={*hidden} /> }
}

fn to_js(value: &impl serde::Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}
