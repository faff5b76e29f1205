//! A column's heading and its trays. A tray that no task has reached is an empty outline.

use rddscope_trace::{CacheUse, Finish};

use super::{CODE_FONTS, Moment};
use crate::diagram::{Beat, Holds};
use crate::geometry::{Point, Rect};
use crate::layout::{SMALL_FONT, TITLE_FONT, TRAY_HEADER, TRAY_PADDING};
use crate::narration::names;
use crate::text::{label_width, number};
use crate::{Svg, palette};

pub(super) fn column(moment: &Moment, index: usize) -> Svg {
    let (column, rect) = (&moment.diagram.columns[index], moment.layout.columns[index].rect);
    let (title, below) = names::heading(moment.trace, moment.diagram, column);
    let title_at = Point { x: rect.x + 4.0, y: rect.y + if below.is_empty() { 24.0 } else { 12.0 } };
    let marker = Rect { x: rect.x, y: title_at.y - 11.5, width: rect.width, height: 23.0 };
    let below_colour = if column.cache == CacheUse::None { palette::QUIET } else { palette::STORED };
    let heading = [
        Svg::rect(marker, 5.0, palette::HIGHLIGHT, "none").faded(moment.is_target(index)),
        Svg::label(&title, title_at, TITLE_FONT, palette::INK).bold(),
        Svg::label(&below, Point { y: rect.y + 31.5, ..title_at }, SMALL_FONT, below_colour),
    ];
    let trays = (0..column.trays.len()).map(|position| tray(moment, index, position));
    Svg::group(heading.into_iter().chain(trays)).with("class", "column").with("data-column", title)
}

fn tray(moment: &Moment, index: usize, position: usize) -> Svg {
    let (column, placed) = (&moment.diagram.columns[index], &moment.layout.columns[index]);
    let (tray, rect) = (&column.trays[position], placed.trays[position].rect);
    let filled = match (tray.count, tray.holds) {
        (None, _) => 0.0,
        (_, Holds::Result) => moment.progress(moment.diagram.beats.len().saturating_sub(1)),
        _ => moment.filled(index),
    };
    let is_stored = tray.is_from_cache || (column.cache == CacheUse::Fills && filled >= 1.0);
    let shape = match () {
        () if moment.failed_tray() == Some((index, position)) => {
            Svg::rect(rect, 8.0, palette::PAPER, palette::ERROR).number("stroke-width", 2.5)
        }
        () if is_stored => Svg::rect(rect, 8.0, palette::PAPER, palette::STORED).number("stroke-width", 2.0),
        () if filled > 0.0 => Svg::rect(rect, 8.0, palette::PAPER, palette::OUTLINE),
        () => Svg::rect(rect, 8.0, "none", palette::OUTLINE).number("stroke-width", 1.3).dashed(),
    };
    let name = names::tray(tray.holds);
    let mut parts = vec![shape];
    if let (true, Holds::Partition(partition)) = (placed.is_compact, tray.holds) {
        let at = Point { x: rect.x + TRAY_PADDING, y: rect.y + (rect.height / 2.0).min(18.0) };
        parts.push(Svg::label(&format!("P{partition}"), at, SMALL_FONT, palette::QUIET));
    } else {
        parts.extend(header(moment, index, position, &name, filled >= 1.0));
    }
    if let Some(more) = placed.trays[position].more.filter(|_| filled >= 1.0) {
        let hidden = tray.count.unwrap_or(0) - placed.trays[position].chips.len();
        parts.push(
            Svg::label(&format!("+{} more", number(hidden)), more.centre(), SMALL_FONT, palette::QUIET).centred(),
        );
    }
    if let Some(remark) = remark(moment, index, position).filter(|_| rect.height > 2.0 * TRAY_HEADER) {
        let at = Point { y: rect.centre().y + TRAY_HEADER / 2.0 - 3.0, ..rect.centre() };
        parts.push(Svg::label(remark, at, SMALL_FONT, palette::QUIET).centred().with("font-style", "italic"));
    }
    let state = if filled > 0.0 { "computed" } else { "outline" };
    Svg::group(parts).with("class", "tray").with("data-tray", name).with("data-state", state)
}

fn header(moment: &Moment, index: usize, position: usize, name: &str, is_filled: bool) -> Vec<Svg> {
    let column = &moment.diagram.columns[index];
    let (tray, rect) = (&column.trays[position], moment.layout.columns[index].trays[position].rect);
    let at = Point { x: rect.x + TRAY_PADDING + 1.0, y: rect.y + TRAY_HEADER / 2.0 + 0.5 };
    let mut parts = vec![Svg::label(name, at, SMALL_FONT, palette::QUIET)];
    if let (Holds::Partition(partition), Some(rule)) = (tray.holds, column.rule(moment.trace)) {
        let beside = Point { x: at.x + label_width(name, SMALL_FONT - 1.0) + 6.0, ..at };
        let keys = names::keys_of(rule, partition, column.partitions);
        parts.extend(keys.map(|keys| {
            Svg::label(&keys, beside, SMALL_FONT, palette::SHUFFLE).with("font-family", CODE_FONTS).bold()
        }));
    }
    if let Some(count) = tray.count.filter(|_| is_filled && tray.holds != Holds::Result) {
        let at = Point { x: rect.right() - TRAY_PADDING - 1.0, ..at };
        parts.push(
            Svg::label(&number(count), at, SMALL_FONT, palette::INK)
                .bold()
                .with("text-anchor", "end")
                .with("class", "count"),
        );
    }
    parts
}

/// Says why a tray has no chips, where that is worth saying.
fn remark(moment: &Moment, index: usize, position: usize) -> Option<&'static str> {
    let (column, job) = (&moment.diagram.columns[index], moment.diagram.job?);
    let tray = &column.trays[position];
    if column.rdd.is_some() {
        return (tray.count.is_none() && moment.filled(index) > 0.0)
            .then_some("no task")
            .filter(|_| moment.trace[job].succeeded);
    }
    let returns_nothing = matches!(moment.trace[moment.trace[job].action].finish, Finish::Visit | Finish::Save(_));
    let has_earlier = tray.chips.first().is_some_and(|chip| chip.kind == crate::diagram::ChipKind::Earlier);
    let is_waiting = tray.holds == Holds::Arrivals && !has_earlier && moment.filled(index) == 0.0;
    let is_visiting = matches!(moment.current_beat(), Some((Beat::Visit, _)));
    is_waiting.then_some(if returns_nothing || is_visiting { "nothing" } else { "waiting" })
}
