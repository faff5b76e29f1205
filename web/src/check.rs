//! `Check`: which runs an exercise needs, what they say of the answer, and the way to the step that shows why. It knows
//! no DOM.

mod answer;
mod series;
mod why;

use rddscope_marking::{Flaw, Key, Observation, Spot, Verdict, handout, requests};
use rddscope_trace::Language;
use rddscope_work::{Exercise, Opened};

pub(crate) use self::series::Series;
pub(crate) use self::why::can_show;
use crate::progress::Progress;
use crate::state::{Shared, State};

/// All of this is about one exercise, and goes with it.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Check {
    pub exercise: Option<Shared<Exercise>>,
    /// For the answers in each language.
    keys: Vec<(Language, Shared<Result<Key, Flaw>>)>,
    /// The solution's runs for the next key.
    solving: Option<Shared<Series>>,
    /// The answer's runs, which wait for its key.
    answering: Option<Shared<Series>>,
    pub judged: Option<Shared<Judged>>,
    /// The present run has taken a second or more.
    pub is_slow: bool,
    /// Why the worker gave no run.
    pub trouble: Option<String>,
    wants_handout: bool,
    /// What to show as soon as the picture has the run.
    awaited: Option<Spot>,
    /// The program is an answer that came in a link, so it is no part of the visitor's progress.
    pub is_sent_answer: bool,
}

pub(crate) struct Judged {
    program: String,
    language: Language,
    pub verdict: Verdict,
}

/// What a link may hold of a teacher's file that has a solution or secret data.
#[derive(Clone, PartialEq)]
pub(crate) enum Handout {
    Awaited,
    Ready(String),
    Failed,
}

pub(crate) enum CheckChange {
    Start,
    Stop,
    Ran(Shared<Series>, Box<Observation>),
    Slow,
    Crashed(String),
    /// A position in the verdict's conditions.
    ShowWhy(usize),
    ShowOwnData,
    /// Brings back the kept answer, in place of the starting program.
    Resume,
    PrepareHandout,
    /// What the browser's storage now holds.
    Progress(Progress),
}

impl Check {
    pub(crate) fn key(&self, language: Language) -> Option<&Result<Key, Flaw>> {
        self.keys.iter().find(|(own, _)| *own == language).map(|(_, key)| &**key)
    }

    pub(crate) fn is_running(&self) -> bool {
        self.answering.is_some()
    }

    /// Missing unless the open lesson is a teacher's file with something to keep from students.
    pub(crate) fn handout(&self) -> Option<Handout> {
        let exercise = self.exercise.as_ref().filter(|exercise| exercise.has_secrets())?;
        let Opened::File(source) = &exercise.opened else { return None };
        let mut keys = Vec::new();
        for language in Key::languages(&exercise.lesson) {
            match self.key(language) {
                Some(Ok(key)) => keys.push(key.clone()),
                None if self.trouble.is_none() => return Some(Handout::Awaited),
                _ => return Some(Handout::Failed),
            }
        }
        Some(Handout::Ready(handout(source, &exercise.lesson, &keys)))
    }

    /// Makes the keys whose runs are done, and starts on the next that is wanted.
    fn make_keys(&mut self, exercise: &Exercise, shown: Language) {
        let mut wanted = vec![self.answering.as_ref().map_or(shown, |answering| answering.language)];
        if self.wants_handout {
            wanted.extend(Key::languages(&exercise.lesson));
        }
        while let Some(&language) = wanted.iter().find(|&&language| self.key(language).is_none()) {
            let begun = self.solving.take().filter(|solving| solving.language == language);
            let runs = begun.unwrap_or_else(|| Series::of(language, Key::requests(&exercise.lesson, language)));
            if runs.next().is_some() {
                self.solving = Some(runs);
                return;
            }
            self.keys.push((language, Shared::new(Key::new(&exercise.lesson, language, &runs.seen))));
        }
        self.solving = None;
    }

    /// A solution that failed may only have met a worker's bad moment.
    fn forget_troubles(&mut self) {
        self.keys.retain(|(_, key)| key.is_ok());
        (self.trouble, self.is_slow) = (None, false);
    }
}

impl State {
    /// The runs whose next one the worker should make, and whether anyone is waiting for it.
    pub(crate) fn errand(&self) -> Option<(Shared<Series>, bool)> {
        let check = &self.check;
        let is_urgent = check.is_running() || check.wants_handout;
        // The expected output can wait until the student has a picture.
        let is_due = check.trouble.is_none() && (is_urgent || (self.latest.is_some() && !self.starts_over));
        Some((check.solving.clone().or(check.answering.clone()).filter(|_| is_due)?, is_urgent))
    }

    pub(crate) fn is_verdict_stale(&self) -> bool {
        let is_of_other =
            |judged: &Shared<Judged>| (&judged.program, judged.language) != (&self.work.program, self.work.language);
        self.check.judged.as_ref().is_some_and(is_of_other)
    }

    pub(crate) fn change_check(&mut self, change: CheckChange) {
        let check = &mut self.check;
        match change {
            CheckChange::Start => {
                let Some(exercise) = check.exercise.clone().filter(|_| !check.is_running()) else { return };
                let language = self.work.language;
                check.answering = Some(Series::of(language, requests(&exercise.lesson, &self.work.program, language)));
                check.forget_troubles();
            }
            CheckChange::Stop => (check.answering, check.wants_handout) = (None, false),
            CheckChange::Ran(series, observation) => {
                for runs in [&mut check.solving, &mut check.answering].into_iter().flatten() {
                    if *runs == series {
                        (*runs, check.is_slow) = (series.with((*observation).clone()), false);
                    }
                }
            }
            CheckChange::Slow => check.is_slow = true,
            CheckChange::Crashed(problem) => (check.trouble, check.answering) = (Some(problem), None),
            CheckChange::ShowWhy(position) => self.show_why(position),
            CheckChange::ShowOwnData => (self.questions.experiment.checked_set, check.awaited) = (None, None),
            CheckChange::Resume => self.resumable_answer().into_iter().for_each(|answer| self.load(answer)),
            CheckChange::PrepareHandout => {
                check.wants_handout = true;
                check.forget_troubles();
            }
            CheckChange::Progress(progress) => self.progress = progress,
        }
    }

    /// Follows every change of the work.
    pub(crate) fn meet_exercise(&mut self) {
        let opened = self.work.lesson.as_ref();
        if opened != self.check.exercise.as_ref().map(|exercise| &exercise.opened) {
            self.check = Check { exercise: opened.and_then(Exercise::of).map(Shared::new), ..Check::default() };
            self.questions.experiment.checked_set = None;
        }
        self.check.awaited = None;
        // Its verdict would be stale, and it may be stuck in the very loop that the edit mends.
        self.check
            .answering
            .take_if(|runs| (runs.program(), runs.language) != (&self.work.program, self.work.language));
        self.check.is_sent_answer &= self.is_answer(&self.work.program);
    }

    /// Follows every change.
    pub(crate) fn settle_check(&mut self) {
        let Some(exercise) = self.check.exercise.clone() else { return };
        self.check.make_keys(&exercise, self.work.language);
        if let Some(answering) = self.check.answering.clone() {
            match self.check.key(answering.language) {
                Some(Ok(key)) if answering.next().is_none() => self.conclude(&answering, key.judge(&answering.seen)),
                Some(Err(_)) => self.check.answering = None,
                _ => {}
            }
        }
        self.show_awaited();
    }

    fn conclude(&mut self, runs: &Series, verdict: Verdict) {
        let (has_passed, first_to_show) = (verdict.has_passed(), why::first_to_show(&verdict));
        let judged = Judged { program: runs.program().into(), language: runs.language, verdict };
        (self.check.answering, self.check.judged) = (None, Some(Shared::new(judged)));
        self.questions.experiment.checked_set = None;
        if has_passed {
            self.keep_progress(true);
        }
        // To picture a run that met a limit, the page would have to wait for that limit again.
        if let Some(position) = first_to_show.filter(|_| !runs.is_cut_off()) {
            self.show_why(position);
        }
    }
}
