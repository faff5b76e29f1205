//! Chips: an element's real value, shortened to fit, with its key in bold.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use rddscope_trace::Finish;

use super::{CODE_FONTS, Moment};
use crate::diagram::{Beat, Chip, ChipKind, Holds, Slot};
use crate::geometry::{Point, during, real, whole};
use crate::layout::{CHIP_FONT, SIDE_BADGE};
use crate::motion::Sprite;
use crate::text::{code_width, shortened};
use crate::{Svg, palette};

/// The chips of a column that are not part of the current motion.
pub(super) fn resting(moment: &Moment, index: usize) -> Svg {
    let (column, current) = (&moment.diagram.columns[index], moment.current_beat());
    let is_filling = matches!(current, Some((Beat::Fill(filling), _)) if filling == index);
    let (filled, dropped) = (moment.filled(index), dropped_from(moment, index));
    let visiting =
        current.filter(|(beat, _)| *beat == Beat::Visit && moment.diagram.columns_of(*beat).contains(&index));
    let fault = moment.failed_tray().and(moment.diagram.fault(moment.trace));
    let failed = fault.and_then(|fault| moment.diagram.slots.get(&fault.element?));
    let mut chips = Vec::new();
    for (position_of_tray, (tray, placed)) in column.trays.iter().zip(&moment.layout.columns[index].trays).enumerate() {
        for (position, (chip, &rect)) in tray.chips.iter().zip(&placed.chips).enumerate() {
            let slot = Slot { column: index, tray: position_of_tray, position };
            let is_there = match chip.kind {
                ChipKind::Earlier => true,
                ChipKind::Unread => filled > 0.0,
                ChipKind::Element if tray.holds == Holds::Result => current.is_none() && moment.step.beats.start > 0,
                ChipKind::Element => filled >= 1.0 && !is_filling,
            };
            if !is_there {
                continue;
            }
            let turn = real(position) / real(placed.chips.len()) * 0.7;
            let swell = visiting.map_or(0.0, |(_, time)| (during(time, turn, turn + 0.3) * PI).sin());
            let chip = Chip { tint: if failed == Some(&slot) { palette::FAILED } else { chip.tint }, ..chip.clone() };
            let resting = Sprite {
                is_dropped: dropped.contains(&slot),
                slot: Some(slot),
                ..Sprite::new(chip, rect.grown(4.0 * swell))
            };
            chips.push(sprite(moment, &resting));
        }
    }
    Svg::group(chips).faded(moment.emphasis(index))
}

/// A chip stays struck out, unless another column still has a use for it.
fn dropped_from(moment: &Moment, index: usize) -> BTreeSet<Slot> {
    let columns = &moment.diagram.columns;
    let children: Vec<_> = (index..columns.len()).filter(|&child| columns[child].parents.contains(&index)).collect();
    let counts =
        |&&child: &&usize| moment.filled(child) > 0.4 && (children.len() == 1 || moment.is_target(child) > 0.5);
    children.iter().filter(counts).flat_map(|&child| moment.diagram.dropped_by(moment.trace, child)).collect()
}

pub(super) fn sprite(moment: &Moment, sprite: &Sprite) -> Svg {
    let Sprite { chip, rect, .. } = sprite;
    let is_surplus = sprite.slot.is_some_and(|slot| is_more_than_wanted(moment, slot));
    let is_spent = sprite.is_dropped || is_surplus;
    let is_hollow = chip.kind == ChipKind::Unread || (is_spent && sprite.slot.is_some());
    let (fill, ink) = if is_hollow { (palette::PAPER, palette::QUIET) } else { (chip.tint.fill, chip.tint.ink) };
    let local = rect.centred_on(Point::default());
    let badge = chip.side.map_or(0.0, |_| SIDE_BADGE);
    let text = shortened(&chip.text, whole((rect.width - badge - 8.0) / code_width("m", CHIP_FONT)).max(2));

    let shape =
        Svg::rect(local, rect.height / 2.0, fill, ink).number("stroke-width", if is_hollow { 1.0 } else { 1.5 });
    let mut parts = vec![shape.when(is_hollow, |shape| shape.with("stroke-dasharray", "3 3"))];
    parts.push(value(&text, chip.key.as_deref(), Point { x: badge / 2.0, y: 0.0 }, ink));
    if let Some(side) = chip.side {
        let at = Point { x: local.x + rect.height / 2.0, y: 0.0 };
        let disc = Svg::new("circle").number("cx", at.x).number("r", 9.5).with("stroke", ink);
        let (disc_fill, letter_ink) = if side == 0 { (ink, palette::PAPER) } else { (palette::PAPER, ink) };
        let letter = ["L", "R"].get(side).map_or_else(|| (side + 1).to_string(), ToString::to_string);
        parts.extend([disc.with("fill", disc_fill), Svg::label(&letter, at, 13.0, letter_ink).bold().centred()]);
    }
    if is_spent {
        let reach = (code_width(&text, CHIP_FONT) / 2.0 + 6.0).min(rect.width / 2.0);
        let ends = [-reach, reach].map(|x| Point { x: x + badge / 2.0, y: 0.0 });
        parts.push(Svg::link(ends[0], ends[1], palette::ERROR).number("stroke-width", 2.0));
    }

    let centre = rect.centre();
    let flip = if sprite.turn < 1.0 { format!(" scale(1 {:.2})", sprite.turn.max(0.02)) } else { String::new() };
    let state = match (sprite.slot, chip.kind) {
        (None, _) => "moving",
        (_, ChipKind::Unread) => "unread",
        _ if is_spent => "dropped",
        _ => "resting",
    };
    let drawn = Svg::group(parts)
        .with("class", "chip")
        .with("transform", format!("translate({:.1} {:.1}){flip}", centre.x, centre.y));
    let drawn = drawn.with("data-state", state).faded(sprite.opacity);
    drawn.when(text != chip.text, |drawn| {
        drawn.with("data-whole", &*chip.text).with("role", "img").with("aria-label", &*chip.text)
    })
}

fn value(text: &str, key: Option<&str>, at: Point, ink: &str) -> Svg {
    let label =
        Svg::label("", at, CHIP_FONT, ink).centred().with("font-family", CODE_FONTS).with("style", "white-space:pre");
    let Some(rest) = key.and_then(|key| text.strip_prefix('(')?.strip_prefix(key)) else {
        return label.saying(text).when(key.is_none_or(|key| key == text), Svg::bold);
    };
    let key = Svg::new("tspan").bold().saying(key.unwrap_or_default());
    label.saying("(").containing([key, Svg::new("tspan").saying(rest)])
}

/// The tasks of one `take` job do not know of each other, so together they can send too many.
fn is_more_than_wanted(moment: &Moment, slot: Slot) -> bool {
    let finish = moment.diagram.job.map(|job| &moment.trace[moment.trace[job].action].finish);
    Some(slot.column) == moment.diagram.driver()
        && matches!(finish, Some(Finish::Take(wanted)) if slot.position >= *wanted)
}
