//! Gives each panel of a shot its rectangle.

use rddscope_story::geometry::{Rect, Size, real, whole};
use rddscope_story::text::strong_width;

use super::{FOOTER, LOWEST_PANEL, MARGIN, SHUFFLE_ROOM, Setting};
use crate::figure::panel::{BIN_PADDING, LANE_GAP, Panel, SIDE_WIDTH, VERDICT_WIDTH};
use crate::figure::shots::Subject;
use crate::figure::table::Table;
use crate::figure::{ROW, TITLE_FONT, scan};

const ORIGIN_WIDTH: f64 = 150.0;
const ORIGIN_HEIGHT: f64 = 58.0;
const NARROWEST_PANEL: f64 = 150.0;
const NARROWEST_IN_CHAIN: f64 = 132.0;
const GAP_IN_CHAIN: f64 = 52.0;
const STACK_GAP: f64 = 6.0;
const OPERATOR_NOTE: f64 = 125.0;

impl Setting<'_> {
    pub(in crate::figure) fn has_room(self, shot: &[Vec<Subject>]) -> bool {
        let width = |slot: &Vec<Subject>| {
            let tables = slot.iter().map(|subject| {
                Table::new(self.reader(), subject.column(), None).least_width.min(215.0) + 2.0 * BIN_PADDING
            });
            tables
                .chain(slot.iter().map(|subject| self.operator_width(subject.column())))
                .fold(0.0, f64::max)
                .max(NARROWEST_IN_CHAIN + self.extras(slot[0].column()))
        };
        !self.is_stacked
            && shot.iter().map(|slot| width(slot) + GAP_IN_CHAIN).sum::<f64>() - GAP_IN_CHAIN
                <= self.window.width - 2.0 * MARGIN
    }

    /// The names of a query's operators are long, and its rows often short. It is 0 for any other RDD.
    fn operator_width(self, column: usize) -> f64 {
        let column = &self.diagram.columns[column];
        let operator = column.rdd.filter(|_| column.node(self.trace).is_some());
        operator.map_or(0.0, |rdd| strong_width(&self.trace[rdd].operation, TITLE_FONT) + 6.0)
    }

    /// The narrowest that will do, and the widest that is of use.
    fn widths(self, panel: &Panel, is_chain: bool) -> (f64, f64) {
        let column = &self.diagram.columns[panel.subject.column()];
        let frame = 2.0 * BIN_PADDING
            + f64::from(panel.has_sides) * SIDE_WIDTH
            + f64::from(panel.judge.is_some()) * VERDICT_WIDTH;
        let narrowest =
            if is_chain { NARROWEST_IN_CHAIN } else { NARROWEST_PANEL } + self.extras(panel.subject.column());
        if matches!(panel.subject, Subject::Origin(_)) {
            let wanted = scan::width(self.trace, column);
            return (wanted.max(ORIGIN_WIDTH * 0.8), wanted.max(ORIGIN_WIDTH));
        }
        let filled = column.parts.iter().filter(|part| part.count > 0).count().clamp(1, 8);
        let rows = whole(((self.window.height - 70.0) / real(filled) - 28.0) / ROW).max(1);
        let fullest = column.parts.iter().map(|part| part.ranked.len()).max().unwrap_or(0);
        let lanes = if panel.may_have_lanes { fullest.div_ceil(rows).clamp(1, 6) } else { 1 };
        let gutter = if filled > 4 { 70.0 + self.extras(panel.subject.column()) } else { 0.0 };
        let natural = real(lanes) * (panel.table.natural_width + LANE_GAP) + frame + gutter;
        let roomy = if is_chain { narrowest + 20.0 } else { narrowest + if column.is_small() { 26.0 } else { 130.0 } };
        let least = (panel.table.least_width + frame).max(if is_chain {
            narrowest
        } else {
            roomy.min(0.3 * self.window.width).max(narrowest)
        });
        let title = self.operator_width(panel.subject.column());
        let heading = if title > 0.0 && !is_chain { title + OPERATOR_NOTE } else { 0.0 };
        // An operator can mark a dozen fields, which must not leave the other panel without room.
        let least = if title > 0.0 { least.min(0.45 * self.window.width) } else { least };
        (least.max(title), natural.max(roomy).max(title).max(heading))
    }

    /// Gives the slots their widths, and the panels of one slot their shares of the height.
    pub(super) fn spread(self, panels: &mut [Panel], slots: usize) {
        let Size { width, height } = self.window;
        let of_slot = |slot: usize| {
            let own = panels.iter().filter(|panel| panel.slot == slot).map(|panel| self.widths(panel, slots > 2));
            own.fold((0.0_f64, 0.0_f64), |all, own| (all.0.max(own.0), all.1.max(own.1)))
        };
        let wishes: Vec<_> = (0..slots).map(of_slot).collect();
        let last = &self.diagram.columns[panels[panels.len() - 1].subject.column()];
        let least_gap = if slots > 2 {
            GAP_IN_CHAIN
        } else {
            (width * if last.is_after_shuffle { 0.21 } else { 0.14 })
                .clamp(if width < 520.0 { 84.0 } else { 104.0 }, 200.0)
        };
        let room = width - 2.0 * MARGIN - least_gap * real(slots - 1);
        let (least, natural) =
            wishes.iter().fold((0.0, 0.0), |(a, b), (least, natural)| (a + least, b + natural.min(room)));
        let share = |&(own_least, own_natural): &(f64, f64)| match () {
            () if least >= room => own_least * room / least,
            () => {
                own_least + (own_natural.min(room) - own_least) * ((room - least) / (natural - least).max(1.0)).min(1.0)
            }
        };
        let mut widths: Vec<_> = wishes.iter().map(share).collect();
        let spare = room - widths.iter().sum::<f64>();
        let gap = least_gap + (spare * 0.55 / real(slots.max(2) - 1)).min(150.0);
        let spare = spare - (gap - least_gap) * real(slots - 1);
        for width in &mut widths {
            *width += (spare / real(slots)).min(70.0);
        }
        let mut x = (width - widths.iter().sum::<f64>() - gap * real(slots - 1)) / 2.0;
        let height = height - MARGIN - self.rule_line - if self.has_footer { FOOTER + 4.0 } else { 4.0 };
        for (slot, width) in panels.chunk_by_mut(|a, b| a.slot == b.slot).zip(widths) {
            self.share_height(slot, Rect { x, y: MARGIN - 2.0 + self.rule_line, width, height }, 0.0);
            x += width + gap;
        }
    }

    pub(super) fn stack(self, panels: &mut [Panel]) {
        let Size { width, height } = self.window;
        let is_wide = self.diagram.columns[panels[panels.len() - 1].subject.column()].is_after_shuffle;
        let all = Rect { x: MARGIN, y: 2.0, width: width - 2.0 * MARGIN, height: height - MARGIN };
        self.share_height(panels, all, if is_wide && height >= 500.0 { SHUFFLE_ROOM } else { 48.0 });
    }

    /// A panel with more partitions gets more. `between_slots` is the room for the rule.
    fn share_height(self, panels: &mut [Panel], all: Rect, between_slots: f64) {
        let weight = |panel: &Panel| match panel.subject {
            Subject::Origin(_) if between_slots > 0.0 => 0.0,
            Subject::Column(column) => {
                let parts = self.diagram.columns[column].parts.iter().filter(|part| part.count > 0);
                let parts = parts.take(if panel.shows_one_copy { 1 } else { usize::MAX });
                // A query's rows are often all in one partition.
                let own = &self.diagram.columns[column];
                let most = if own.partitions == 1 && own.node(self.trace).is_some() { 10 } else { 3 };
                let rows: usize = parts.map(|part| 1 + part.count.min(most)).sum();
                real(rows.clamp(3, 16)) - 2.0 + f64::from(!panel.table.fields.is_empty())
            }
            _ => 3.0,
        };
        let base = |panel: &Panel| {
            if weight(panel) == 0.0 {
                ORIGIN_HEIGHT
            } else {
                LOWEST_PANEL.min((all.height - between_slots) / real(panels.len()) - STACK_GAP)
            }
        };
        let gap = |pair: &[Panel]| if pair[0].slot == pair[1].slot { STACK_GAP } else { between_slots };
        let gaps: Vec<_> = panels.windows(2).map(gap).chain([0.0]).collect();
        let spare = all.height - gaps.iter().sum::<f64>() - panels.iter().map(base).sum::<f64>();
        let total = panels.iter().map(weight).sum::<f64>().max(1.0);
        let heights: Vec<_> = panels.iter().map(|panel| base(panel) + spare * weight(panel) / total).collect();
        let mut y = all.y;
        for ((panel, height), gap) in panels.iter_mut().zip(heights).zip(gaps) {
            panel.rect = Rect { y, height, ..all };
            y += height + gap;
        }
    }

    /// An origin is as tall as what it feeds. That of a scan also has room for its columns.
    pub(super) fn settle(self, panels: &mut [Panel]) {
        let bottom = panels[panels.len() - 1].rect.bottom();
        if let Some(origin) = panels.iter_mut().find(|panel| matches!(panel.subject, Subject::Origin(_))) {
            let [read, unread] = scan::heights(self.trace, &self.diagram.columns[origin.subject.column()]);
            let rect = &mut origin.bins[0].rect;
            let unread = unread.min(rect.height / 2.0);
            rect.height = (bottom - rect.y - unread).max(read).max(66.0).min(rect.height - unread);
            origin.rect.height = rect.bottom() + unread - origin.rect.y;
        }
    }
}
