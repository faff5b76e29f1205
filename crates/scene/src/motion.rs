//! How chips move during a beat. Each kind of movement has one motion, whatever the operation is called.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use rddscope_trace::{Element, ElementId, Movement, Trace};

use crate::diagram::{Beat, Chip, ChipKind, Diagram, Slot};
use crate::geometry::{Rect, during, ease, mix, real};
use crate::layout::{CHIP_FONT, Layout};
use crate::palette::{self, Tint};
use crate::text::{code_width, shortened};

/// A chip at one moment.
pub(crate) struct Sprite {
    pub chip: Chip,
    pub rect: Rect,
    pub opacity: f64,
    /// 1 is flat on, and 0 is edge on, in the middle of a flip.
    pub turn: f64,
    pub is_dropped: bool,
    /// Set once it rests in its tray.
    pub slot: Option<Slot>,
}

/// The line that a chip leaves behind.
pub(crate) struct Trail {
    pub from: Rect,
    pub to: Rect,
    pub tint: Tint,
    pub drawn: f64,
}

#[derive(Default)]
pub(crate) struct Motion {
    pub sprites: Vec<Sprite>,
    pub trails: Vec<Trail>,
}

pub(crate) fn seconds(trace: &Trace, diagram: &Diagram, beat: Beat) -> f64 {
    let Beat::Fill(column) = beat else { return 1.6 };
    match diagram.columns[column].movement(trace) {
        _ if diagram.columns[column].is_read_from_storage() => 0.9,
        Some(Movement::Source(_)) => 0.9,
        Some(Movement::Fold) => 1.8,
        Some(Movement::Shuffle(_) | Movement::Combine | Movement::Merge | Movement::Group | Movement::Join) => 1.5,
        _ => 1.2,
    }
}

impl Sprite {
    pub(crate) fn new(chip: Chip, rect: Rect) -> Self {
        Self { chip, rect, opacity: 1.0, turn: 1.0, is_dropped: false, slot: None }
    }
}

/// The share of a beat over which the chips' starts are spread.
const STAGGER: f64 = 0.22;

pub(crate) struct Mover<'a> {
    pub trace: &'a Trace,
    pub diagram: &'a Diagram,
    pub layout: &'a Layout,
}

/// One end of a flight: a chip, or the place of those that have none.
struct End {
    chip: Chip,
    rect: Rect,
    slot: Option<Slot>,
}

impl Mover<'_> {
    /// The chips of a column that is filling, and those on their way to it.
    pub(crate) fn fill(&self, column: usize, time: f64) -> Motion {
        let mut motion = Motion::default();
        let movement = self.diagram.columns[column].movement(self.trace);
        let moves_whole_trays = matches!(movement, Some(Movement::Union | Movement::Coalesce));
        let is_in_view =
            |&id: &ElementId| std::iter::once(&id).chain(&self.trace[id].parents).any(|&id| self.has_chip(id));
        let elements: Vec<_> = self.diagram.columns[column].elements().filter(is_in_view).collect();
        for (order, &id) in elements.iter().enumerate() {
            let (element, Some(target)) = (&self.trace[id], self.end(id)) else { continue };
            let delay = if moves_whole_trays { 0.0 } else { STAGGER * real(order) / real(elements.len()) };
            let own_time = if moves_whole_trays { time } else { during(time, delay, delay + 1.0 - STAGGER) };
            let mut inputs = self.inputs(element, column);
            match (movement, inputs.len()) {
                (_, 0) => motion.appear(target, own_time),
                (Some(Movement::Join | Movement::Cartesian | Movement::Zip), _) => {
                    motion.pair_up(inputs, target, own_time)
                }
                (Some(Movement::Fold | Movement::Glom | Movement::Group | Movement::Save), _) | (_, 2..) => {
                    motion.gather(inputs, target, &element.running, None, time);
                }
                (Some(Movement::FlatMap), _) => motion.split(inputs.remove(0), target, time),
                (Some(Movement::KeyBy), _) => motion.attach_key(inputs.remove(0), target, own_time),
                _ => motion.travel(inputs.remove(0), target, own_time),
            }
        }
        for slot in self.dropped_by(column) {
            let is_left_behind = matches!(movement, Some(Movement::Join | Movement::Match));
            if let (Some(chip), Some(rect), false) = (self.diagram.chip(slot), self.layout.chip(slot), is_left_behind) {
                motion.fall(chip.clone(), rect, self.layout.columns[column].rect.x, time);
            }
        }
        motion
    }

    pub(crate) fn fold_on_driver(&self, driver: usize, time: f64) -> Motion {
        let at = |tray, position| {
            let slot = Slot { column: driver, tray, position };
            Some(End { chip: self.diagram.chip(slot)?.clone(), rect: self.layout.chip(slot)?, slot: Some(slot) })
        };
        let mut motion = Motion::default();
        if let (Some(result), Some(job)) = (at(1, 0), self.diagram.job) {
            let action = &self.trace[self.trace[job].action];
            motion.gather(
                (0..).map_while(|position| at(0, position)).collect(),
                result,
                &action.running,
                action.zero.as_ref(),
                time,
            );
            motion.trails.clear();
        }
        motion
    }

    /// The chips in a column's parents that it lets go no further.
    pub(crate) fn dropped_by(&self, column: usize) -> Vec<Slot> {
        let column = &self.diagram.columns[column];
        if !matches!(
            column.movement(self.trace),
            Some(Movement::Filter | Movement::FlatMap | Movement::Join | Movement::Match)
        ) {
            return Vec::new();
        }
        let slot = |id: &ElementId| self.diagram.slots.get(id).copied();
        let used: BTreeSet<_> = column.elements().flat_map(|id| &self.trace[id].parents).filter_map(slot).collect();
        let trays = column.parents.iter().flat_map(|&parent| &self.diagram.columns[parent].trays);
        let inputs = trays.flat_map(|tray| &tray.blocks).flat_map(|&block| &self.trace[block].elements);
        let dropped: BTreeSet<_> = inputs.filter(|&&id| self.trace[id].dropped).filter_map(slot).collect();
        dropped.difference(&used).copied().collect()
    }

    fn has_chip(&self, element: ElementId) -> bool {
        self.diagram.slots.get(&element).is_some_and(|&slot| self.layout.chip(slot).is_some())
    }

    fn end(&self, id: ElementId) -> Option<End> {
        let slot = *self.diagram.slots.get(&id)?;
        let chip = self.diagram.chip(slot).cloned().unwrap_or_else(|| unplaced(&self.trace[id]));
        let rect = self.layout.chip(slot);
        Some(End {
            chip,
            rect: rect.unwrap_or_else(|| self.layout.overflow(slot.column, slot.tray)),
            slot: rect.map(|_| slot),
        })
    }

    /// An element's parents that have chips. If none has, it comes from among the rest of their tray.
    fn inputs(&self, element: &Element, column: usize) -> Vec<End> {
        if self.diagram.columns[column].is_read_from_storage() {
            return Vec::new();
        }
        let with_chips: Vec<_> =
            element.parents.iter().filter(|&&id| self.has_chip(id)).filter_map(|&id| self.end(id)).collect();
        if !with_chips.is_empty() {
            return with_chips;
        }
        let from_tray = || {
            let &(source, tray) = self.diagram.trays_of_blocks.get(&element.source?)?;
            Some(End { chip: unplaced(element), rect: self.layout.overflow(source, tray), slot: None })
        };
        element.parents.first().and_then(|&id| self.end(id)).or_else(from_tray).into_iter().collect()
    }
}

fn unplaced(element: &Element) -> Chip {
    Chip {
        text: element.text.clone(),
        key: element.key.clone(),
        tint: palette::PLAIN,
        side: None,
        kind: ChipKind::Element,
    }
}

impl Motion {
    fn appear(&mut self, target: End, time: f64) {
        let rect = target.rect.moved(-36.0 * (1.0 - ease(time)), 0.0);
        if target.slot.is_some() && time > 0.0 {
            self.sprites.push(Sprite {
                opacity: time,
                slot: target.slot.filter(|_| time >= 1.0),
                ..Sprite::new(target.chip, rect)
            });
        }
    }

    /// One to one. If the value changes, the chip flips over on the way.
    fn travel(&mut self, from: End, mut target: End, time: f64) {
        let changes = from.chip.text != target.chip.text;
        if !changes && target.slot.is_none() {
            target.chip = from.chip.clone();
        }
        let rect = self.fly(&from, &target, time);
        let turn = if changes { (during(time, 0.35, 0.65) * PI).cos().abs() } else { 1.0 };
        let chip = if changes && time < 0.5 { from.chip.clone() } else { target.chip.clone() };
        self.land(Sprite { turn, ..Sprite::new(chip, rect) }, &from, &target, time);
    }

    /// The value moves over unchanged, and its key drops in beside it.
    fn attach_key(&mut self, from: End, target: End, time: f64) {
        let rect = self.fly(&from, &target, during(time, 0.0, 0.5));
        let Some(key) = target.chip.key.as_ref().filter(|_| time < 0.9) else {
            return self.land(Sprite::new(target.chip.clone(), rect), &from, &target, time);
        };
        let text = shortened(key, 8);
        let width = (code_width(&text, CHIP_FONT) + 14.0).min(target.rect.width / 2.0);
        let arrived = ease(during(time, 0.35, 0.7));
        let value = Rect { x: rect.x + width * arrived, width: rect.width - width * arrived, ..rect };
        self.land(Sprite::new(from.chip.clone(), value), &from, &target, time);
        if target.slot.is_some() && arrived > 0.0 {
            let tag = Rect { width, ..target.rect }.moved(0.0, -26.0 * (1.0 - arrived));
            let chip = Chip { key: Some(text.clone()), text, ..target.chip };
            self.sprites.push(Sprite { opacity: arrived, ..Sprite::new(chip, tag) });
        }
    }

    /// The whole moves out a little, and the pieces burst from it.
    fn split(&mut self, from: End, target: End, time: f64) {
        let burst_at = from.rect.moved((target.rect.x - from.rect.right()).min(60.0), 0.0);
        let whole = from.rect.along_curve_to(burst_at, ease(during(time, 0.0, 0.3)));
        let is_drawn = self.sprites.iter().any(|sprite| sprite.rect == whole);
        if time > 0.0 && time < 0.45 && !is_drawn {
            self.sprites
                .push(Sprite { opacity: 1.0 - during(time, 0.3, 0.45), ..Sprite::new(from.chip.clone(), whole) });
        }
        let flown = during(time, 0.3, 1.0);
        self.fly(&from, &target, flown);
        let start = Rect { width: target.rect.width, ..burst_at }.centred_on(burst_at.centre());
        let rect = target.rect.centred_on(start.centre().towards(target.rect.centre(), ease(flown)));
        self.land(
            Sprite { opacity: during(flown, 0.0, 0.15), ..Sprite::new(target.chip.clone(), rect) },
            &from,
            &target,
            flown,
        );
    }

    /// Many to one: they arrive one after another, and the chip shows its running value.
    fn gather(&mut self, inputs: Vec<End>, target: End, running: &[String], zero: Option<&String>, time: f64) {
        const ALL_IN: f64 = 0.92;
        let flight = (1.6 / real(inputs.len() + 1)).clamp(0.3, 0.6);
        let arrival = |order: usize| {
            mix(flight, ALL_IN, if inputs.len() > 1 { real(order) / real(inputs.len() - 1) } else { 0.5 })
        };
        let arrived = (0..inputs.len()).filter(|&order| time >= arrival(order)).count();
        let text = match arrived {
            _ if time >= 1.0 || (arrived == inputs.len() && running.len() != arrived) => Some(&target.chip.text),
            0 => zero,
            _ => running.get(arrived - 1).or(Some(&inputs[arrived - 1].chip.text)),
        };
        if let (Some(text), Some(_)) = (text, target.slot) {
            let swell = arrived
                .checked_sub(1)
                .map_or(0.0, |last| (during(time, arrival(last), arrival(last) + 1.0 - ALL_IN) * PI).sin());
            let chip = Chip { text: text.clone(), ..target.chip.clone() };
            self.sprites.push(Sprite {
                slot: target.slot.filter(|_| time >= 1.0),
                ..Sprite::new(chip, target.rect.grown(3.0 * swell))
            });
        }
        for (order, from) in inputs.iter().enumerate() {
            let flown = during(time, arrival(order) - flight, arrival(order));
            let rect = self.fly(from, &target, flown);
            if flown > 0.0 && flown < 1.0 {
                self.sprites.push(Sprite::new(from.chip.clone(), rect));
            }
        }
    }

    /// Two sides dock, one above the other, and fuse.
    fn pair_up(&mut self, inputs: Vec<End>, target: End, time: f64) {
        let (flown, fused) = (during(time, 0.0, 0.65), ease(during(time, 0.72, 0.95)));
        let apart = if inputs.len() > 1 { target.rect.height / 2.0 * ease(flown) * (1.0 - fused) } else { 0.0 };
        for (from, offset) in inputs.iter().zip([-apart, apart]) {
            let rect = self.fly(from, &target, flown).moved(0.0, offset);
            if time > 0.0 && fused < 1.0 {
                self.sprites.push(Sprite { opacity: 1.0 - fused, ..Sprite::new(from.chip.clone(), rect) });
            }
        }
        if target.slot.is_some() && fused > 0.0 {
            self.sprites.push(Sprite {
                opacity: fused,
                slot: target.slot.filter(|_| time >= 1.0),
                ..Sprite::new(target.chip, target.rect)
            });
        }
    }

    /// It sets off with the others, is turned away, and falls.
    fn fall(&mut self, chip: Chip, from: Rect, gate: f64, time: f64) {
        let (out, fallen) = (ease(during(time, 0.0, 0.4)), during(time, 0.45, 0.95));
        let rect = from.moved((gate - from.right()).max(0.0) * out, 90.0 * fallen * fallen);
        if time > 0.0 && fallen < 1.0 {
            let chip = Chip { tint: if time > 0.35 { palette::FAILED } else { chip.tint }, ..chip };
            self.sprites.push(Sprite {
                opacity: 1.0 - fallen * fallen,
                is_dropped: time > 0.35,
                ..Sprite::new(chip, rect)
            });
        }
    }

    fn fly(&mut self, from: &End, target: &End, time: f64) -> Rect {
        let rect = from.rect.along_curve_to(target.rect, ease(time));
        let drawn = during(rect.centre().x, from.rect.right(), target.rect.x.max(from.rect.right() + 1.0));
        let tint = if from.chip.tint == palette::PLAIN { target.chip.tint } else { from.chip.tint };
        self.trails.push(Trail { from: from.rect, to: target.rect, tint, drawn });
        rect
    }

    /// A chip that has no place at one end fades in or out there.
    fn land(&mut self, sprite: Sprite, from: &End, target: &End, time: f64) {
        let leaving = if from.slot.is_some() { 1.0 } else { during(time, 0.0, 0.2) };
        let arriving = if target.slot.is_some() { 1.0 } else { 1.0 - during(time, 0.8, 1.0) };
        let opacity = sprite.opacity * leaving * arriving;
        if time > 0.0 && opacity > 0.0 {
            self.sprites.push(Sprite { opacity, slot: target.slot.filter(|_| time >= 1.0), ..sprite });
        }
    }
}
