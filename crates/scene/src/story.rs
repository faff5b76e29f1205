//! A run as a sequence of steps, and all that the page shows beside the picture.

use rddscope_trace::{Printed, Span, Stream, Trace};

use crate::diagram::{Band, Beat, Diagram};
use crate::geometry::real;
use crate::narration::{self, Narration};
use crate::steps::{Kind, Step, Storyboard};
use crate::waypoints::{Waypoint, waypoints};

/// It always has at least one step.
pub struct Story {
    trace: Trace,
    board: Storyboard,
}

/// Some of the program's output, and the step that gets to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputPiece<'a> {
    pub text: &'a str,
    pub is_error_stream: bool,
    /// The partition whose task printed it.
    pub partition: Option<usize>,
    pub step: usize,
}

impl Story {
    pub fn new(trace: Trace) -> Self {
        Self { board: Storyboard::new(&trace), trace }
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    pub fn last_step(&self) -> usize {
        self.board.steps.len() - 1
    }

    pub fn narration(&self, step: usize) -> Narration {
        let (step, diagram) = self.at(step);
        narration::narrate(&self.trace, diagram, step)
    }

    /// The calls in the program that a step is about.
    pub fn spans(&self, step: usize) -> Vec<Span> {
        let (step, diagram) = self.at(step);
        let action = diagram.job.and_then(|job| self.trace[self.trace[job].action].span);
        let of_beat = |&beat: &Beat| match beat {
            Beat::Fill(column) => diagram.columns[column].rdd.map_or(action, |rdd| self.trace[rdd].span),
            Beat::FoldOnDriver | Beat::Visit => action,
        };
        let mut spans: Vec<_> = match &step.kind {
            Kind::Nothing | Kind::Unrecorded(_) => Vec::new(),
            Kind::Plan { defined, .. } => defined.iter().filter_map(|&rdd| self.trace[rdd].span).collect(),
            Kind::Start => action.into_iter().collect(),
            Kind::Failure => diagram
                .fault(&self.trace)
                .and_then(|fault| self.trace[fault.task.rdd?].span)
                .or(action)
                .into_iter()
                .collect(),
            Kind::Beat | Kind::Replay | Kind::Errand => {
                diagram.beats[step.beats.clone()].iter().filter_map(of_beat).collect()
            }
        };
        spans.sort_unstable();
        spans.dedup();
        spans
    }

    /// How long a step's animation takes at normal speed.
    pub fn seconds(&self, step: usize) -> f64 {
        let (step, diagram) = self.at(step);
        match diagram.beats[step.beats.clone()] {
            [] => 0.5,
            [beat] => crate::motion::seconds(&self.trace, diagram, beat),
            ref several => (0.7 * real(several.len())).min(4.0),
        }
    }

    pub fn output(&self) -> Vec<OutputPiece<'_>> {
        self.trace.output.iter().map(|printed| self.output_piece(printed)).collect()
    }

    /// The RDDs of the step's picture that the program holds, in order, and then the action.
    pub fn waypoints(&self, step: usize) -> Vec<Waypoint> {
        let (at, diagram) = self.at(step);
        let steps: Vec<_> =
            self.steps_of(at.diagram).map(|step| (step, self.board.steps[step].beats.clone())).collect();
        waypoints(&self.trace, diagram, &steps)
    }

    /// The step of this story that shows what `step` of an earlier version of the program showed.
    pub fn same_place(&self, earlier: &Self, step: usize) -> usize {
        let (before, now) = (earlier.subjects(), self.subjects());
        let step = step.min(earlier.last_step());
        // If that very step is gone, the nearest one before it that is still there will do.
        let found = |step: usize| {
            let repeats = before[..step].iter().filter(|subject| **subject == before[step]).count();
            (0..now.len()).filter(|&candidate| now[candidate] == before[step]).nth(repeats)
        };
        let nearest = || (0..step).rev().take(50).find_map(|earlier| Some(found(earlier)? + 1));
        let at_end = (step > 0 && step == earlier.last_step()).then_some(self.last_step());
        found(step).or(at_end).or_else(nearest).unwrap_or(0).min(self.last_step())
    }

    pub(crate) fn at(&self, step: usize) -> (&Step, &Diagram) {
        let step = &self.board.steps[step.min(self.last_step())];
        (step, &self.board.diagrams[step.diagram])
    }

    pub(crate) fn steps_of(&self, diagram: usize) -> std::ops::Range<usize> {
        let steps = &self.board.steps;
        steps.partition_point(|step| step.diagram < diagram)..steps.partition_point(|step| step.diagram <= diagram)
    }

    fn subjects(&self) -> Vec<String> {
        let subject = |step: &Step| {
            let diagram = &self.board.diagrams[step.diagram];
            match (&step.kind, diagram.beats.get(step.beats.start)) {
                (Kind::Beat, Some(&Beat::Fill(column))) => diagram.columns[column].rdd.map_or("driver".into(), |rdd| {
                    format!("{} {:?}", self.trace[rdd].operation, std::mem::discriminant(&self.trace[rdd].movement))
                }),
                (Kind::Beat, Some(beat)) => format!("{beat:?}"),
                (kind, _) => format!("{:?}", std::mem::discriminant(kind)),
            }
        };
        self.board.steps.iter().map(subject).collect()
    }

    fn output_piece<'a>(&self, printed: &'a Printed) -> OutputPiece<'a> {
        let after_job = printed.jobs_before.checked_sub(1).map_or(0, |job| self.board.last_step_of_job[job]);
        let in_task = printed.task.and_then(|task| {
            let (step, diagram) = self.at(after_job);
            let band = Band::Stage { index: task.stage.index, skipped: false };
            let is_printer =
                |column: &crate::diagram::Column| column.rdd == task.rdd && diagram.bands[column.band] == band;
            let beat = diagram.beat_that_fills(diagram.columns.iter().position(is_printer)?)?;
            let is_same_job = diagram.job == Some(task.stage.job);
            self.steps_of(step.diagram).find(|&step| is_same_job && self.board.steps[step].beats.contains(&beat))
        });
        OutputPiece {
            text: &printed.text,
            is_error_stream: printed.stream == Stream::Err && printed.task.is_none(),
            partition: printed.task.map(|task| task.partition),
            step: in_task.unwrap_or(after_job),
        }
    }
}
