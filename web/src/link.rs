//! Between the page's state and a link. It knows no DOM.

use rddscope_link::{self as link, Followed, Link};
use rddscope_scene::{Grain, Pick};
use rddscope_trace::{BlockId, Echo, JobId, RecordRef};
use rddscope_work::{Opened, Work};

use crate::check::Handout;
use crate::room::Prediction;
use crate::state::{Run, Shared, State, uses};

impl State {
    pub(crate) fn to_link(&self) -> Link {
        if let Some(compared) = self.room.open_comparison() {
            let comparison = Some(compared.for_link(self.room.prediction.is_some()));
            let shows_whole_job = self.questions.shows_whole_job;
            return Link {
                comparison,
                shows_whole_job,
                step: 0,
                folded_from: None,
                followed: None,
                ..compared.sides[0].to_link()
            };
        }
        let work = &self.work;
        let questions = &self.questions;
        let steps = self.first_steps.clone().unwrap_or_else(|| if self.pictures_work() { self.steps() } else { 0..1 });
        // A large file is only named, so there is no need to copy all of it.
        let start = |content: &[u8]| content[..content.len().min(link::MOST_UNPACKED_BYTES + 1)].to_vec();
        let mut link = Link {
            program: work.program.clone(),
            language: work.language,
            is_language_fixed: work.is_language_fixed,
            arguments: work.arguments.clone(),
            cores: work.cores,
            executors: work.executors,
            memory: work.memory,
            echo: work.echoes(),
            echoes_sparingly: work.echoing() == Echo::Sparing,
            seed: self.seed,
            losses: questions.experiment.losses.clone(),
            preview: self
                .run_of_work()
                .map_or(questions.experiment.preview == Some(true), |run| run.story.trace().preview.is_some()),
            declines_preview: questions.experiment.preview == Some(false),
            shows_executors: questions.shows_executors,
            grain: match questions.grain {
                Grain::Operation => link::Grain::Operation,
                Grain::Task => link::Grain::Task,
                Grain::Element => link::Grain::Element,
            },
            step: steps.end - 1,
            folded_from: (steps.len() > 1).then_some(steps.start),
            shows_whole_job: questions.shows_whole_job,
            followed: self.first_followed.or_else(|| self.followed().filter(|_| self.pictures_work())),
            lesson: work.lesson.clone().and_then(|opened| match (opened, self.check.handout()) {
                (Opened::Lesson(id), _) => Some(link::Lesson::Lesson(id)),
                (Opened::Operation(name), _) => Some(link::Lesson::Operation(name)),
                (Opened::File(source), None) | (_, Some(Handout::Ready(source))) => Some(link::Lesson::File(source)),
                (_, Some(Handout::Awaited | Handout::Failed)) => None,
            }),
            ..Link::default()
        };
        link.files.extend(work.files.iter().map(|(name, content)| (name.clone(), start(content))));
        link
    }

    /// Takes the sender's place. Losses and a step mean nothing in work that the visitor has changed since.
    pub(crate) fn follow_link(&mut self, link: &Link) {
        let questions = &mut self.questions;
        (self.seed, questions.shows_executors) = (link.seed, link.shows_executors);
        questions.shows_whole_job = link.shows_whole_job;
        questions.grain = match link.grain {
            link::Grain::Operation => Grain::Operation,
            link::Grain::Task => Grain::Task,
            link::Grain::Element => Grain::Element,
        };
        if *self.work == Work::from_link(link) {
            questions.experiment.losses.clone_from(&link.losses);
            questions.experiment.preview = (link.preview || link.declines_preview).then_some(link.preview);
            self.first_steps = Some(link.folded_from.unwrap_or(link.step)..link.step.saturating_add(1));
            self.first_followed = link.followed;
        }
        if let Some(comparison) = &link.comparison {
            self.room.is_comparing = !crate::site::is_embedded();
            self.room.prediction =
                (comparison.is_question && self.room.is_comparing).then(|| Shared::new(Prediction::default()));
            self.room.sent = Some(Shared::new(comparison.clone()));
        }
    }

    /// Follows what a link's sender followed, once a worker has made the run.
    pub(crate) fn follow_as_sender(&mut self) {
        let Some(run) = self.pictured.clone().filter(|_| !self.is_shipped) else { return };
        let pick = match self.first_followed.take() {
            Some(Followed::Record { block, index }) => {
                return self.follow_in_place(RecordRef { block: BlockId(block), index });
            }
            Some(Followed::Result { job }) => Pick::Result(JobId(job)),
            Some(Followed::Unread { block, index }) => Pick::Unread(BlockId(block), index),
            None => return,
        };
        self.questions.followed = run.story.card(pick).map(|_| pick);
    }

    /// The latest run, unless the work has changed since or the run is of other data.
    pub(crate) fn run_of_work(&self) -> Option<&Run> {
        self.latest.as_deref().filter(|run| run.origin.order.work == self.work && self.pictured_set().is_none())
    }

    pub(crate) fn pictures_work(&self) -> bool {
        self.run_of_work().is_some_and(|run| run.story.trace().failure.is_none() || !run.story.trace().jobs.is_empty())
            && self.pictured == self.latest
    }

    /// The files that the run read. One that failed or has not ended may have yet to read those that it names.
    pub(crate) fn needed_files(&self) -> Vec<&String> {
        if let Some(compared) = self.room.open_comparison() {
            return compared.sides.iter().flat_map(|side| side.needed_files()).collect();
        }
        let work = &self.work;
        let trace = self.run_of_work().map(|run| run.story.trace());
        let is_named =
            |name: &str| [&work.program, &work.arguments].iter().any(|text| names_file(text, name) || uses(text, name));
        let is_needed = |name: &&String| {
            trace.is_some_and(|trace| trace.read.contains(name))
                || (trace.is_none_or(|trace| trace.failures().next().is_some() || trace.can_preview())
                    && is_named(name))
        };
        work.files.keys().filter(is_needed).collect()
    }

    fn followed(&self) -> Option<Followed> {
        let trace = self.pictured.as_ref()?.story.trace();
        Some(match self.questions.followed? {
            Pick::Element(id) => trace
                .elements
                .get(id.0)
                .map(|element| Followed::Record { block: element.block.0, index: element.index })?,
            Pick::Result(job) => Followed::Result { job: job.0 },
            Pick::Unread(block, index) => Followed::Unread { block: block.0, index },
        })
    }
}

/// As a whole name, so that `old-marks.csv` does not name `marks.csv`.
pub(crate) fn names_file(text: &str, name: &str) -> bool {
    let joins = |letter: char| letter.is_alphanumeric() || "._-".contains(letter);
    text.match_indices(name).any(|(at, _)| !text[..at].ends_with(joins) && !text[at + name.len()..].starts_with(joins))
}
