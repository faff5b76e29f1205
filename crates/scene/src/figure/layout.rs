//! Places the panels of a shot: input on the left and output on the right, or on a phone one above the other.

mod places;
mod rows;

use rddscope_story::diagram::Diagram;
use rddscope_story::geometry::{Size, whole};
use rddscope_story::record::with_short_fractions;
use rddscope_story::text::columns;
use rddscope_trace::{BlockId, CacheUse, Duty, ElementId, Movement, StageRef, Trace};

use super::focus::Reader;
use super::links::Link;
use super::panel::{Panel, Row};
use super::shots::Subject;
use super::table::Table;
use crate::layout::EXECUTOR_BADGE;

const MARGIN: f64 = 8.0;
pub(super) const HEADING: f64 = 28.0;
pub(super) const NAMES: f64 = 19.0;
pub(super) const FOOTER: f64 = 19.0;
/// On a phone, a shuffle needs this much between the panels for its rule and its ribbons. With less it has no ribbons.
pub(super) const SHUFFLE_ROOM: f64 = 112.0;
const LOWEST_PANEL: f64 = 104.0;
/// A partition of one record must not look full.
const LEAST_FULL_BAR: usize = 6;
pub(super) const MARK_WIDTH: f64 = 70.0;

/// All that a shot's layout depends on.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub trace: &'a Trace,
    pub diagram: &'a Diagram,
    pub window: Size,
    /// Input stands above output, as on a phone.
    pub is_stacked: bool,
    /// The stages are named below the panels.
    pub has_footer: bool,
    /// The height of a line above the panels for the rule's code. It is 0 where that stands between the headings.
    pub rule_line: f64,
    pub shows_executors: bool,
    /// The round of a loop that the step is in, from 1, and how many there are.
    pub round: Option<(usize, usize)>,
    pub forced: &'a [ElementId],
    /// The tasks that the step is about, if it is not about a whole stage.
    pub tasks: &'a [(StageRef, usize)],
}

pub(super) struct Layout {
    pub window: Size,
    pub is_stacked: bool,
    pub has_footer: bool,
    pub rule_line: f64,
    pub panels: Vec<Panel>,
    pub links: Vec<Link>,
    /// How many inputs of the first slot there was no room for.
    pub left_out: usize,
    /// The load of a full bar.
    pub most: usize,
    /// Every record is in view, whole, and at ease.
    pub is_complete: bool,
}

impl Layout {
    pub(super) fn has_lanes(&self) -> bool {
        self.panels.iter().any(|panel| panel.lanes > 1)
    }

    pub(super) fn is_chain(&self) -> bool {
        self.panels.last().is_some_and(|last| last.slot > 1)
    }

    pub(super) fn panel(&self, subject: Subject) -> Option<usize> {
        self.panels.iter().position(|panel| panel.subject == subject)
    }
}

impl Setting<'_> {
    pub(super) fn layout(self, shot: &[Vec<Subject>]) -> Layout {
        let is_stacked = self.is_stacked;
        let most_inputs = whole(self.window.height / if is_stacked { 2.0 * LOWEST_PANEL } else { LOWEST_PANEL }).max(2);
        let left_out = shot[0].len().saturating_sub(most_inputs);
        let mut panels = Vec::new();
        for (slot, subjects) in shot.iter().enumerate() {
            panels.extend(
                subjects.iter().take(most_inputs).map(|&subject| self.panel(subject, slot, shot.get(slot + 1))),
            );
        }
        self.allow_lanes(&mut panels);
        if is_stacked {
            self.stack(&mut panels);
        } else {
            self.spread(&mut panels, shot.len());
        }
        let mut is_complete = left_out == 0;
        let mut inputs = Vec::new();
        let mut start = 0;
        while start < panels.len() {
            let is_level = |at: &usize| self.are_level(&panels, at - 1, *at);
            let end = (start + 1..panels.len()).find(|at| !is_level(at)).unwrap_or(panels.len());
            let plan = self.plan(&mut panels, start..end, shot.len() > 2);
            is_complete &= plan.as_ref().is_none_or(|plan| plan.is_complete && !plan.is_compact);
            for at in start..end {
                let needed = self.needed(&panels, at);
                let before: Vec<_> =
                    inputs.iter().filter(|(slot, _)| slot + 1 == panels[at].slot).map(|&(_, id)| id).collect();
                inputs.extend(self.fill(&mut panels[at], plan.as_ref(), &before, &needed));
            }
            start = end;
        }
        self.set_text(&mut panels);
        if !is_stacked {
            self.settle(&mut panels);
        }
        let own = panels.iter().filter(|panel| matches!(panel.subject, Subject::Column(_)));
        let most = own
            .flat_map(|panel| &self.diagram.columns[panel.subject.column()].parts)
            .map(|part| part.load)
            .max()
            .unwrap_or(0);
        is_complete &= panels.iter().all(Panel::cuts_nothing);
        let mut layout = Layout {
            window: self.window,
            is_stacked,
            has_footer: self.has_footer,
            rule_line: self.rule_line,
            panels,
            links: Vec::new(),
            left_out,
            most: most.max(LEAST_FULL_BAR),
            is_complete,
        };
        layout.links = Link::all(self.trace, self.diagram, &layout);
        layout
    }

    fn is_at_work(self, block: BlockId) -> bool {
        self.tasks.contains(&(self.trace[block].stage, self.trace[block].task))
    }

    fn reader(&self) -> Reader<'_> {
        Reader { trace: self.trace, diagram: self.diagram }
    }

    /// The room that a bin's label needs for its executor and for how it is stored.
    pub(super) fn extras(self, column: usize) -> f64 {
        let column = &self.diagram.columns[column];
        let may_have_mark =
            column.cache != CacheUse::None || (column.writes.is_some() && !self.trace.cluster.losses.is_empty());
        f64::from(self.shows_executors && column.rdd.is_some()) * EXECUTOR_BADGE + f64::from(may_have_mark) * MARK_WIDTH
    }

    fn panel(self, subject: Subject, slot: usize, next: Option<&Vec<Subject>>) -> Panel {
        let trace = self.trace;
        let diagram = self.diagram;
        let column = subject.column();
        let reader = next.and_then(|next| match next[0] {
            Subject::Column(reader) if diagram.columns[reader].parents.contains(&column) => Some(reader),
            _ => None,
        });
        let table = match subject {
            Subject::Column(_) => Table::new(self.reader(), column, reader),
            Subject::Origin(_) => Table::of_literals(0.0, trace.language),
            Subject::Result(_) => Table::of_literals(
                diagram.result().map_or(0.0, |chip| columns(&with_short_fractions(&chip.text))),
                trace.language,
            ),
        };
        let judges = |&reader: &usize| match diagram.columns[reader].movement(trace) {
            Some(Movement::Filter) => true,
            _ => diagram.turned_away(trace, reader).iter().any(|&(parent, _)| parent == column),
        };
        let is_shuffled = matches!(diagram.columns[column].movement(trace), Some(Movement::Shuffle(_)));
        let has_sides = is_shuffled && diagram.columns[column].elements().any(|id| trace[id].side.is_some());
        let shows_one_copy = reader.is_some() && diagram.columns[column].duty(trace) == Some(Duty::Broadcast);
        let (rect, bins) = Default::default();
        Panel {
            subject,
            slot,
            rect,
            names_top: 0.0,
            table,
            bins,
            gutter: 0.0,
            lanes: 1,
            may_have_lanes: false,
            judge: reader.filter(judges).filter(|_| !shows_one_copy),
            has_sides,
            shows_one_copy,
        }
    }

    fn are_level(self, panels: &[Panel], left: usize, right: usize) -> bool {
        let (Subject::Column(one), Subject::Column(other)) = (panels[left].subject, panels[right].subject) else {
            return false;
        };
        let is_alone = |at: usize| panels.iter().filter(|panel| panel.slot == panels[at].slot).count() == 1;
        is_alone(left)
            && is_alone(right)
            && self.diagram.columns[one].row_leader == self.diagram.columns[other].row_leader
    }

    /// From the output backwards, since a long line shows the parts that its output has.
    fn set_text(self, panels: &mut [Panel]) {
        let trace = self.trace;
        let diagram = self.diagram;
        for at in (0..panels.len()).rev() {
            let (own, later) = panels[at..].split_at_mut(1);
            let takes_parts = |next: &&Panel| {
                let is_map = matches!(
                    diagram.columns[next.subject.column()].movement(trace),
                    Some(Movement::Map | Movement::KeyBy)
                );
                next.slot == own[0].slot + 1 && is_map
            };
            let next = later.iter().find(takes_parts);
            let taken = |id: ElementId| {
                let Some(next) = next else { return Vec::new() };
                let is_made_of = |made: &ElementId| {
                    diagram.inputs(trace, next.subject.column(), *made).iter().any(|&(_, input)| input == id)
                };
                next.rows()
                    .filter_map(Row::element)
                    .find(is_made_of)
                    .map(|made| next.table.shown(&trace[made].shape))
                    .unwrap_or_default()
            };
            own[0].set_rows(trace, taken);
        }
    }
}
