//! Wires from each shown record to what is made of it, or ribbons as wide as what crosses.

use std::ops::Range;

use rddscope_story::geometry::{Point, Rect, during, ease, real};
use rddscope_story::order::sort_by_rank;
use rddscope_story::palette;
use rddscope_story::script::Act;
use rddscope_trace::{BlockId, Duty};

use super::Scene;
use crate::Svg;
use crate::figure::FONT;
use crate::figure::bins::{HEADER, Holding};
use crate::figure::layout::SHUFFLE_ROOM;
use crate::figure::links::{End, Flow, Link};
use crate::figure::panel::CHIP_HEIGHT;
use crate::figure::scan;
use crate::figure::shots::Subject;

/// A few records must not look like a flood.
const WIDEST_RECORD: f64 = 7.0;
const THINNEST_RIBBON: f64 = 1.3;
/// Ribbons keep below the words under the rule.
const CAPTION_BOTTOM: f64 = 68.0;
/// On a phone, a shuffle has this much between the panels for its ribbons and their labels.
const CROSSING_HEIGHT: f64 = 58.0;

impl Scene<'_> {
    pub(super) fn link(&self, link: &Link) -> Svg {
        let column = &self.now.diagram.columns[self.stage.layout.panels[link.into].subject.column()];
        if self.stage.layout.is_stacked {
            return if column.is_after_shuffle { self.crossing(link) } else { Svg::new("g") };
        }
        let is_lit = |&&(from, to): &&(End, End)| self.is_lit(from) && self.is_lit(to);
        let wires = link.edges.iter().filter(|edge| link.has_wires || is_lit(edge)).filter_map(|&edge| self.wire(edge));
        let ribbons = match column.duty(self.now.trace) {
            Some(Duty::CoalescedRead) => self.funnels(link),
            _ if link.has_wires => Vec::new(),
            _ => self.ribbons(link),
        };
        Svg::group([
            Svg::group(ribbons),
            Svg::group(wires).when(self.now.thread.is_some(), |wires| wires.with("class", "thread")),
        ])
    }

    /// Whether one of these beats takes a record along an edge.
    pub(super) fn is_due(&self, (from, to): (End, End), beats: Range<usize>) -> bool {
        let trace = self.now.trace;
        let diagram = self.now.diagram;
        let panel = &self.stage.layout.panels[to.panel];
        let source = self.row(from).and_then(crate::figure::panel::Row::element);
        let takes = |beat: &rddscope_story::script::Beat| {
            let partials = beat.arrivals.iter().filter_map(|arrival| arrival.partial.as_ref());
            beat.arrivals.iter().all(|arrival| arrival.partial.is_none())
                || partials
                    .into_iter()
                    .any(|partial| diagram.stand_in(trace, partial.input).map(|(_, id)| id) == source)
        };
        match (panel.subject, self.row(to)) {
            (Subject::Result(_), _) => diagram.beats[beats].iter().any(|beat| beat.act == Act::FoldOnDriver),
            (_, Some(row)) => row.arrivals.iter().any(|(beat, _)| beats.contains(beat) && takes(&diagram.beats[*beat])),
            (_, None) => self.state(to.panel, to.bin).is_complete,
        }
    }

    pub(super) fn row(&self, end: End) -> Option<&crate::figure::panel::Row> {
        end.row.map(|row| &self.stage.layout.panels[end.panel].bins[end.bin].rows[row])
    }

    fn is_lit(&self, end: End) -> bool {
        self.now.thread.zip(self.row(end)).is_some_and(|(thread, row)| thread.holds(row.pick))
    }

    fn wire(&self, (from, to): (End, End)) -> Option<Svg> {
        let layout = &self.stage.layout;
        let now = &self.now;
        let flight = self.beat.and_then(|(_, flights, time)| {
            Some(flights.flown(flights.all.iter().find(|flight| (flight.from, flight.to) == (from, to))?, time))
        });
        let is_lit = self.is_lit(from) && self.is_lit(to);
        let is_there = self.row(to).is_none_or(|row| self.arrived(to, row).is_some());
        let has_happened =
            is_there && self.is_due((from, to), 0..self.beat.map_or_else(|| now.played(), |(beat, ..)| beat));
        let drawn = flight.map_or(f64::from(has_happened), |flown| ease(flown.min(1.0)));
        if drawn == 0.0 && !is_lit {
            return None;
        }
        let place = |end: End| {
            let bin = layout.panels[end.panel].bins[end.bin].rect;
            Rect { y: self.row(end).map_or(bin.y, |row| row.rect.y), height: CHIP_HEIGHT, ..bin }
        };
        let tint = [from, to]
            .into_iter()
            .filter_map(|end| self.row(end))
            .map(|row| row.tint)
            .find(|&tint| tint != palette::PLAIN);
        let plain = if layout.panels[from.panel].judge.is_some() { palette::STORED } else { palette::QUIET };
        let colour = if is_lit { palette::ACTIVE } else { tint.map_or(plain, |tint| tint.ink) };
        let wire = Svg::link(place(from).right_middle(), place(to).left_middle(), colour)
            .number("stroke-width", if is_lit { 2.5 } else { 1.8 });
        let is_whole = from.row.is_some() && to.row.is_some();
        let is_current = now.step.kind.run().is_none() || self.is_due((from, to), now.step.beats.clone());
        let strength = if is_lit {
            1.0
        } else if now.thread.is_some() || !is_current {
            0.2
        } else {
            0.65
        };
        Some(match () {
            () if !is_whole => wire.with("stroke-dasharray", "2 4").number("stroke-opacity", strength * drawn),
            () if drawn == 0.0 => wire.dashed(),
            () => wire.number("stroke-opacity", strength).when(drawn < 1.0, |wire| {
                wire.with("pathLength", "1").with("stroke-dasharray", format!("{drawn:.3} 1"))
            }),
        })
    }

    /// Whole partitions, also the empty ones, narrow into the one that a task reads them as.
    fn funnels(&self, link: &Link) -> Vec<Svg> {
        let (trace, panels) = (self.now.trace, &self.stage.layout.panels);
        let target = &panels[link.into];
        let sources = || panels.iter().filter(|panel| panel.slot + 1 == target.slot).flat_map(|panel| &panel.bins);
        let mut funnels = Vec::new();
        for (position, bin) in target.bins.iter().enumerate() {
            let is_read = |block: BlockId| bin.holding.partitions().contains(&trace[block].task);
            let own: Vec<_> = sources().filter(|source| source.block.is_some_and(is_read)).collect();
            let height = bin.rect.height / real(own.len().max(1));
            let strength = 0.16 * during(self.state(link.into, position).opened, 0.0, 0.3);
            for (order, source) in own.iter().enumerate().filter(|_| strength > 0.0) {
                let share = Rect { y: bin.rect.y + height * real(order), height, ..bin.rect };
                funnels.push(
                    Svg::ribbon(source.rect, share, palette::ACTIVE)
                        .number("fill-opacity", strength)
                        .with("class", "funnel"),
                );
            }
        }
        funnels
    }

    fn ribbons(&self, link: &Link) -> Vec<Svg> {
        let layout = &self.stage.layout;
        let body = |end: End| {
            let panel = &layout.panels[end.panel];
            let rect = layout.panels[end.panel].bins[end.bin].rect;
            let is_boxed =
                panel.gutter == 0.0 && rect.height > 2.0 * HEADER && !matches!(panel.subject, Subject::Origin(_));
            let above = if is_boxed { HEADER - 4.0 } else { 3.0 };
            let is_captioned = !layout.is_chain() && rect.y < CAPTION_BOTTOM && rect.bottom() > CAPTION_BOTTOM + 24.0;
            let above = if is_captioned { f64::max(above, CAPTION_BOTTOM - rect.y) } else { above };
            Rect { y: rect.y + above, height: rect.height - above - 3.0, ..rect }
        };
        // Each partition of a database's table has its own query beside it.
        let column = &self.now.diagram.columns[layout.panels[link.into].subject.column()];
        let is_level = scan::reads_table(self.now.trace, column);
        let bands = bands(&link.flows, |end| [body(end).y, body(end).height]);
        let ribbon = |(flow, [from, to]): (&Flow, [[f64; 2]; 2])| {
            let [from, to] =
                [(flow.from, from), (flow.to, to)].map(|(end, [y, height])| Rect { y, height, ..body(end) });
            let from = if is_level { Rect { x: from.x, width: from.width, ..to } } else { from };
            Some(
                self.tinted(flow, |colour| Svg::ribbon(from, to, colour))?
                    .with("class", "ribbon")
                    .with("data-records-moved", flow.records[0].to_string()),
            )
        };
        link.flows.iter().zip(bands).filter_map(ribbon).collect()
    }

    /// Bins stand above each other in both panels, so each gets a place in a row for the ribbons to run between.
    fn crossing(&self, link: &Link) -> Svg {
        let panels = &self.stage.layout.panels;
        let target = &panels[link.into];
        let above = panels.iter().filter(|panel| panel.slot == 0).map(|panel| panel.rect.bottom()).fold(0.0, f64::max);
        let top = target.rect.y - CROSSING_HEIGHT;
        if (target.rect.y - above).round() < SHUFFLE_ROOM {
            return Svg::new("g");
        }
        let ends = |is_target: bool| {
            let mut ends: Vec<_> = link.flows.iter().map(|flow| if is_target { flow.to } else { flow.from }).collect();
            sort_by_rank(&mut ends, |end| (end.panel, end.bin));
            ends.dedup();
            ends
        };
        let rows = [ends(false), ends(true)];
        let stretch = |end: End| {
            let row = &rows[usize::from(end.panel == link.into)];
            let pitch = target.rect.width / real(row.len());
            [target.rect.x + pitch * (real(row.iter().position(|own| *own == end).unwrap_or(0)) + 0.1), pitch * 0.8]
        };
        let ribbon =
            |(flow, [from, to]): (&Flow, [[f64; 2]; 2])| {
                let [from, to] = [(top + 14.0, from), (top + CROSSING_HEIGHT - 14.0, to)]
                    .map(|(x, [y, height])| Rect { x, y, width: 0.0, height });
                // It is an ordinary ribbon, mirrored along the diagonal.
                Some(
                    self.tinted(flow, |colour| Svg::ribbon(from, to, colour))?
                        .with("transform", "matrix(0 1 1 0 0 0)")
                        .with("class", "ribbon"),
                )
            };
        let label = |&end: &End| {
            let ([x, width], is_target) = (stretch(end), end.panel == link.into);
            let text = if let Holding::Partition(partition) = panels[end.panel].bins[end.bin].holding {
                format!("P{partition}")
            } else {
                "…".into()
            };
            let at = Point { x: x + width / 2.0, y: top + if is_target { CROSSING_HEIGHT - 6.0 } else { 6.0 } };
            (width > 30.0).then(|| Svg::label(&text, at, FONT, palette::QUIET).centred())
        };
        Svg::group(
            link.flows
                .iter()
                .zip(bands(&link.flows, stretch))
                .filter_map(ribbon)
                .chain(rows.iter().flatten().filter_map(label)),
        )
    }

    /// Missing until the task at its far end has begun.
    fn tinted(&self, flow: &Flow, ribbon: impl Fn(&str) -> Svg) -> Option<Svg> {
        let now = &self.now;
        let panel = &self.stage.layout.panels[flow.to.panel];
        let state = self.state(flow.to.panel, flow.to.bin);
        let column = &now.diagram.columns[panel.subject.column()];
        let bin = &panel.bins[flow.to.bin];
        let opened = if column.is_read_from_storage() { now.filled(panel.subject.column()) } else { state.opened };
        // A ribbon carries many keys, so it has a key's colour only where one outweighs all the others.
        let hot_key =
            bin.rows.first().filter(|row| row.tint != palette::PLAIN).map_or(palette::SHUFFLE, |row| row.tint.ink);
        let (colour, strength) = match column.heavy() {
            _ if column.is_read_from_storage() => (palette::STORED, 0.2),
            _ if column.duty(now.trace) == Some(Duty::Broadcast) => (palette::SHARED.ink, 0.3),
            _ if !column.is_after_shuffle => (palette::ACTIVE, 0.17),
            Some(heavy) if bin.holding == Holding::Partition(heavy.partition) => (hot_key, 0.35),
            Some(_) => (palette::SHUFFLE, 0.45),
            None => (palette::SHUFFLE, 0.22),
        };
        let is_aside = now.step.kind.run().is_some()
            && column.rdd.is_some()
            && !bin.tray.is_some_and(|tray| now.is_at_work((panel.subject.column(), tray)));
        let has_come = column.rdd.is_some() || self.state(flow.from.panel, flow.from.bin).is_complete;
        let strength = strength * during(opened, 0.0, 0.3) * if is_aside || now.thread.is_some() { 0.35 } else { 1.0 };
        (opened > 0.0 && has_come).then(|| ribbon(colour).number("fill-opacity", strength))
    }
}

/// Where each flow leaves and arrives, as a start and a width within the `stretch` of its bin. One scale holds for all.
fn bands(flows: &[Flow], stretch: impl Fn(End) -> [f64; 2]) -> Vec<[[f64; 2]; 2]> {
    let end = |flow: &Flow, side: usize| [flow.from, flow.to][side];
    let at = |own: End, side: usize| flows.iter().filter(move |flow| end(flow, side) == own);
    let room = |flow: &Flow, side: usize| {
        stretch(end(flow, side))[1]
            / real(at(end(flow, side), side).map(|flow| flow.records[side]).sum::<usize>().max(1))
    };
    let scale = flows.iter().flat_map(|flow| [room(flow, 0), room(flow, 1)]).fold(WIDEST_RECORD, f64::min);
    let width = |flow: &Flow, side: usize| (real(flow.records[side]) * scale).max(THINNEST_RIBBON);
    let band = |flow: &Flow, side: usize| {
        let own = end(flow, side);
        let far = |flow: &Flow| (end(flow, 1 - side).panel, end(flow, 1 - side).bin);
        let ([start, length], all) = (stretch(own), at(own, side).map(|other| width(other, side)).sum::<f64>());
        let before: f64 = at(own, side).filter(|other| far(other) < far(flow)).map(|other| width(other, side)).sum();
        [start + (length - all).max(0.0) / 2.0 + before * (length / all).min(1.0), width(flow, side)]
    };
    flows.iter().map(|flow| [band(flow, 0), band(flow, 1)]).collect()
}
