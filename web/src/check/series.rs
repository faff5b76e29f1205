//! One program's runs on each set of an exercise's data.

use std::rc::Rc;

use rddscope_marking::Observation;
use rddscope_trace::{Language, Request};

use crate::state::Shared;

/// Each run that ends makes a new one, so an answer of the worker can be told from a late one.
pub(crate) struct Series {
    /// The answer's. A solution's requests may be in the other.
    pub language: Language,
    requests: Rc<Vec<Request>>,
    pub seen: Vec<Observation>,
}

impl Series {
    pub(super) fn of(language: Language, requests: Vec<Request>) -> Shared<Self> {
        Shared::new(Self { language, requests: Rc::new(requests), seen: Vec::new() })
    }

    pub(crate) fn next(&self) -> Option<&Request> {
        self.requests.get(self.seen.len()).filter(|_| !self.is_cut_off())
    }

    pub(super) fn with(&self, observation: Observation) -> Shared<Self> {
        let mut seen = self.seen.clone();
        seen.push(observation);
        Shared::new(Self { language: self.language, requests: Rc::clone(&self.requests), seen })
    }

    pub(super) fn is_cut_off(&self) -> bool {
        self.seen.last().is_some_and(Observation::is_cut_off)
    }

    pub(super) fn program(&self) -> &str {
        self.requests.first().map_or("", |request| &request.program)
    }
}
