//! What the viewer asks of a run: another grain, an element's thread, a lost executor or a preview. It knows no DOM.

use rddscope_scene::{Framing, Grain, Pick, Story, View, Zoom};
use rddscope_trace::{JobId, Loss, Span};

use crate::player::Control;
use crate::repeats::{carried, outlasting};
use crate::rounds::Route;
use crate::state::{Run, Shared, State};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Questions {
    pub grain: Grain,
    pub followed: Option<Pick>,
    /// The call whose lines the editor marks.
    pub marked: Option<Span>,
    pub experiment: Experiment,
    /// Missing until the viewer chooses. Until then executors are shown if some step is about them.
    pub shows_executors: Option<bool>,
    pub shows_whole_job: bool,
    /// What to show as soon as a run has it.
    awaited: Option<Awaited>,
    before_losses: Vec<(Bookmark, Experiment)>,
    /// Where the viewer was before changing the grain, and the step that this led to. Changing back returns there.
    before_grain: Option<(Bookmark, usize)>,
}

/// The part of a request that is not the user's work, and is not saved.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Experiment {
    pub losses: Vec<Loss>,
    /// Missing until the viewer chooses.
    pub preview: Option<bool>,
    /// The worker is to find sample data for the work, and not to run it.
    pub seeks_sample: bool,
    /// The program runs as `Check` runs it on this set of data, in place of the user's files and settings.
    pub checked_set: Option<usize>,
}

#[derive(Clone, Copy)]
pub(crate) enum Question {
    Grain(Grain),
    Follow(Option<Pick>),
    /// Follows a chip that is made at this step, which may be in another job's picture.
    Visit(Pick, usize),
    /// A line and a column of the program.
    Place(usize, usize),
    /// Plays a step, and opens the round that hides it.
    Step(usize),
    /// Plays the stop that has this step, and leaves it folded.
    Round(usize),
    OpenRound,
    FoldRound,
    ShowWholeJob(bool),
    ShowExecutors(bool),
    Lose(usize),
    UndoLoss,
    Preview(bool),
}

#[derive(Clone, Copy, PartialEq)]
enum Awaited {
    Loss(Loss),
    Preview,
}

#[derive(Clone, PartialEq)]
struct Bookmark {
    run: Shared<Run>,
    route: Option<Shared<Route>>,
    step: usize,
}

impl Questions {
    pub(crate) fn view(&self, story: &Story) -> View {
        View {
            shows_executors: self.shows_executors.unwrap_or_else(|| story.needs_executors()),
            followed: self.followed,
            framing: self.framing(),
            ..View::default()
        }
    }

    pub(crate) fn framing(&self) -> Framing {
        if self.shows_whole_job { Framing::Job(Zoom::Follow) } else { Framing::Step }
    }

    /// Another trace of the pictured run takes its place.
    pub(crate) fn carry_over(&mut self, from: &Run, to: &Run) {
        self.followed = self.followed.and_then(|pick| carried(pick, from, to));
        if let Some((bookmark, _)) = &mut self.before_grain {
            bookmark.run = to.retold(bookmark.run.story.grain(), to.story.locale());
        }
    }

    /// A moment of one run means nothing in a run of other work.
    pub(crate) fn forget_losses(&mut self) {
        (self.experiment.losses, self.before_losses, self.awaited) = Default::default();
    }

    /// Takes note of a newly pictured run. Returns the step that was asked for, if the run has it.
    pub(crate) fn meet(&mut self, story: &Story) -> Option<usize> {
        (self.followed, self.marked, self.before_grain) = (None, None, None);
        let trace = story.trace();
        self.experiment.preview.take_if(|_| trace.preview.is_none() && !trace.can_preview() && trace.failure.is_none());
        let step = match self.awaited? {
            Awaited::Loss(loss) => story.step_of_loss(loss).filter(|_| trace.cluster.losses.contains(&loss))?,
            Awaited::Preview => {
                story.step_of_job(JobId(trace.jobs.iter().position(|job| Some(job.action) == trace.preview)?))
            }
        };
        self.awaited = None;
        Some(step)
    }
}

impl State {
    pub(crate) fn ask(&mut self, question: Question) {
        let (Some(run), place) = (self.pictured.clone(), self.step()) else { return };
        let here = Bookmark { run: run.clone(), route: self.route.clone(), step: place };
        match question {
            Question::Grain(grain) => self.change_grain(grain, here),
            Question::Follow(pick) => self.follow_chip(pick),
            Question::Visit(pick, step) => {
                self.follow_chip(Some(pick));
                // Only the whole job's picture still has the chips of its earlier steps.
                let job = |step| run.story.progress(step).jobs_started;
                let is_in_view = self.questions.shows_whole_job && job(step) == job(place) && step <= place;
                let stop = if is_in_view { self.player.place() } else { self.reveal(step) };
                self.drive(Control::Seek(stop));
            }
            Question::Place(line, column) => {
                let step = run.step_of_click(line, column).filter(|_| run.program == self.work.program);
                self.questions.marked = None;
                if let Some(step) = step.filter(|&step| self.steps() != (step..step + 1)) {
                    self.show(step);
                }
            }
            Question::Step(step) => self.show(step),
            Question::Round(step) => self.drive(Control::Show(self.stop_of(step))),
            Question::OpenRound => self.open_round(),
            Question::FoldRound => self.fold_round(),
            Question::ShowWholeJob(shows) => self.questions.shows_whole_job = shows,
            Question::ShowExecutors(shows) => self.questions.shows_executors = Some(shows),
            Question::Lose(executor) => self.lose(executor, here),
            Question::UndoLoss => {
                let Some((bookmark, experiment)) = self.questions.before_losses.pop() else {
                    // The loss came with a link, so the run without it is still to be made.
                    self.questions.experiment.losses.pop();
                    return;
                };
                let followed = self.questions.followed.and_then(|pick| outlasting(pick, &run, &bookmark.run));
                (self.questions.experiment, self.questions.awaited, self.questions.followed) =
                    (experiment, None, followed);
                self.latest.clone_from(&self.pictured);
                self.return_to(&bookmark);
            }
            Question::Preview(wanted) => {
                self.questions.forget_losses();
                (self.questions.experiment.preview, self.questions.awaited) =
                    (Some(wanted), wanted.then_some(Awaited::Preview));
            }
        }
    }

    fn show(&mut self, step: usize) {
        let stop = self.reveal(step);
        self.drive(Control::Show(stop));
    }

    /// A loss forks the run, so the losses that were to come later are dropped.
    fn lose(&mut self, executor: usize, here: Bookmark) {
        let Some(loss) = here.run.story.moment(here.step).map(|at| Loss { executor, at }) else { return };
        let questions = &mut self.questions;
        if questions.experiment.losses.contains(&loss) {
            here.run.story.step_of_loss(loss).inspect(|&step| self.show(step));
            return;
        }
        questions.before_losses.push((here, questions.experiment.clone()));
        questions.experiment.losses.retain(|earlier| earlier.at <= loss.at);
        questions.experiment.losses.push(loss);
        (questions.awaited, questions.shows_executors) = (Some(Awaited::Loss(loss)), Some(true));
    }

    fn change_grain(&mut self, grain: Grain, here: Bookmark) {
        let unmoved = self.questions.before_grain.take().filter(|(_, landed)| *landed == here.step);
        let bookmark = unmoved.map_or(here, |(bookmark, _)| bookmark);
        self.questions.grain = grain;
        self.return_to(&bookmark);
        self.questions.before_grain = Some((bookmark, self.step()));
    }

    /// Pictures a bookmark's run at the present grain.
    fn return_to(&mut self, Bookmark { run, route, step }: &Bookmark) {
        let told = run.retold(self.questions.grain, self.locale);
        let has_same_steps = run.story.grain() == self.questions.grain;
        let place = told.story.same_place(&run.story, *step);
        self.route = if has_same_steps { route.clone() } else { Some(Shared::new(Route::new(&told.story))) };
        if self.latest == self.pictured {
            self.latest = Some(told.clone());
        }
        (self.pictured, self.questions.before_grain) = (Some(told), None);
        let stop = if has_same_steps { self.stop_of(*step) } else { self.reveal(place) };
        self.drive(Control::Seek(stop));
    }
}
