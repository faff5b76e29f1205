//! A run as the page keeps it: its story, and all that is needed to make it again.

use std::rc::Rc;

use rddscope_marking::requests;
use rddscope_scene::{Grain, Story};
use rddscope_trace::{Receipt, Request, Trace};
use rddscope_words::{Locale, say};
use rddscope_work::Work;

use super::Shared;
use crate::questions::Experiment;

#[derive(Clone)]
pub(crate) struct Run {
    pub program: String,
    pub story: Rc<Story>,
    /// The same for every telling of the run, and for all of its repeats.
    pub origin: Shared<Origin>,
    /// A repeat would add records that tell the story better.
    pub has_more_to_tell: bool,
}

pub(crate) struct Origin {
    pub order: Order,
    /// Missing if the run cannot be repeated.
    pub receipt: Option<Receipt>,
}

/// What a request is made from. Unlike the request, it shares the files.
#[derive(Clone, PartialEq)]
pub(crate) struct Order {
    pub work: Shared<Work>,
    pub experiment: Experiment,
    pub seed: u32,
}

impl Order {
    pub(crate) fn request(&self, locale: Locale) -> Request {
        let Experiment { losses, preview, seeks_sample, checked_set } = self.experiment.clone();
        let Work { program, language, .. } = &*self.work;
        let checked =
            checked_set.and_then(|set| requests(&self.work.open_lesson()?, program, *language).into_iter().nth(set));
        let mut request = checked.unwrap_or_else(|| self.work.request(self.seed));
        request.cluster.losses = losses;
        request.preview = preview.unwrap_or_else(|| self.work.previews_by_itself());
        request.sample_comment = seeks_sample.then(|| say!(locale, "sample-comment"));
        request
    }
}

impl Run {
    pub(super) fn new(order: Order, mut trace: Trace, grain: Grain, locale: Locale) -> Self {
        Self {
            program: order.work.program.clone(),
            has_more_to_tell: trace.has_more_to_tell,
            origin: Shared::new(Origin { order, receipt: trace.receipt.take() }),
            story: Rc::new(Story::told_in(trace, grain, locale)),
        }
    }

    pub(crate) fn retold(&self, grain: Grain, locale: Locale) -> Shared<Self> {
        Shared::new(Self { story: Rc::new(self.story.retold(grain, locale)), ..self.clone() })
    }
}
