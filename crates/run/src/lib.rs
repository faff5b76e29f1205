//! The one way to run a program: a [`Request`] goes in, and a [`Trace`] comes out.

mod text_files;
mod written;

use std::rc::Rc;

pub use rddscope_engine::Console;
use rddscope_engine::Context;
use rddscope_engine::files::VirtualFiles;
pub use rddscope_engine::files::{Entry, Files};
use rddscope_pyspark::Python;
use rddscope_source::{Cleaned, clean, too_deep_line};
pub use rddscope_source::{code_cells, decode};
use rddscope_trace::{Failure, Request, Span, Trace};

use crate::text_files::TextFiles;

/// What a run is connected to. By default that is nothing: files come from the request, and output goes to the trace.
#[derive(Default)]
pub struct Host {
    pub files: Option<Rc<dyn Files>>,
    pub console: Option<Console>,
    /// Record jobs and stages, but no elements.
    pub figures_only: bool,
}

/// An interpreter that is ready for one run. Making it takes longer than a small program does, so it can be done ahead.
pub struct Runner(Python);

impl Runner {
    pub fn start() -> Self {
        Self(Python::start())
    }

    pub fn run(self, mut request: Request, host: Host) -> Trace {
        let in_memory = Rc::new(VirtualFiles::new(request.files.clone()));
        let files = host.files.unwrap_or_else(|| in_memory.clone());
        let context = Rc::new(Context::new(Rc::clone(&files), host.console, !host.figures_only));
        if let Some(line) = too_deep_line(&request.program) {
            return context.finish(Some(too_deep(line)));
        }
        let cleaned = clean(&request.program, rddscope_pyspark::parses);
        cleaned.notices.iter().for_each(|notice| context.notice(notice.clone()));
        request.program.clone_from(&cleaned.text);

        let text_files = Rc::new(TextFiles::new(files, Rc::clone(&context)));
        let mut trace = context.finish(self.0.run(&request, &context, text_files));
        restore_columns(&mut trace, &cleaned);
        trace.written = written::written(&*in_memory, &request.files);
        trace
    }
}

pub fn run(request: Request) -> Trace {
    Runner::start().run(request, Host::default())
}

fn too_deep(line: usize) -> Failure {
    Failure {
        message: format!("SyntaxError: the expression on line {line} is too long or too deeply nested"),
        span: Some(Span { line, column: 0, end_line: line, end_column: 1 }),
        advice: Some("Split it into several statements.".into()),
        ..Failure::default()
    }
}

fn restore_columns(trace: &mut Trace, cleaned: &Cleaned) {
    let rdds = trace.rdds.iter_mut().map(|rdd| &mut rdd.span);
    let actions = trace.actions.iter_mut().map(|action| &mut action.span);
    let failure = trace.failure.iter_mut().map(|failure| &mut failure.span);
    for Span { line, column, end_line, end_column } in rdds.chain(actions).chain(failure).flatten() {
        *column = cleaned.original_column(*line, *column);
        *end_column = cleaned.original_column(*end_line, *end_column);
    }
}
