//! Draws one moment, back to front: bands, links, columns with their resting chips, and the chips in flight.

mod chips;
mod columns;
mod links;

use rddscope_trace::Trace;

use crate::diagram::{Band, Beat, Diagram, Holds};
use crate::geometry::{Point, Rect, Size, during, mix, real};
use crate::layout::{BAND_HEADER, BAND_PADDING, Layout, SMALL_FONT};
use crate::motion::{Motion, Mover};
use crate::narration::names;
use crate::steps::{Kind, Step};
use crate::{Svg, palette};

const LABEL_FONTS: &str = "system-ui, 'Segoe UI', 'Noto Sans', 'Noto Sans CJK KR', sans-serif";
const CODE_FONTS: &str = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

pub(crate) struct Moment<'a> {
    pub trace: &'a Trace,
    pub diagram: &'a Diagram,
    pub layout: &'a Layout,
    pub step: &'a Step,
    /// The step before, if it has the same diagram.
    pub previous: Option<&'a Step>,
    pub time: f64,
    pub view: Rect,
}

pub(crate) fn frame(moment: &Moment, window: Size) -> Svg {
    let Rect { x, y, width, height } = moment.view;
    let motion = moment.motion();
    let near = moment.view.grown(2.0 * width);
    let columns: Vec<_> =
        (0..moment.diagram.columns.len()).filter(|&column| moment.layout.columns[column].rect.overlaps(near)).collect();
    let layers = [
        Svg::group(
            (0..moment.diagram.bands.len())
                .filter(|&band| moment.layout.bands[band].overlaps(near))
                .filter_map(|index| band(moment, index)),
        ),
        Svg::group(columns.iter().map(|&column| columns::column(moment, column))),
        Svg::group(columns.iter().map(|&column| links::into_column(moment, column))),
        Svg::group(motion.trails.iter().map(links::trail)),
        Svg::group(columns.iter().map(|&column| chips::resting(moment, column))),
        Svg::group(motion.sprites.iter().map(|sprite| chips::sprite(moment, sprite))),
    ];
    let entrance = if moment.previous.is_none() { mix(0.15, 1.0, moment.time) } else { 1.0 };
    Svg::new("svg")
        .with("xmlns", "http://www.w3.org/2000/svg")
        .with("viewBox", format!("{x:.1} {y:.1} {width:.1} {height:.1}"))
        .number("width", window.width)
        .number("height", window.height)
        .with("font-family", LABEL_FONTS)
        .containing([Svg::group(layers).faded(entrance)])
}

/// The column and the tray in which the run's error arose, if that was in this diagram.
pub(crate) fn failed_tray(trace: &Trace, diagram: &Diagram) -> Option<(usize, usize)> {
    let fault = diagram.fault(trace)?;
    let of_element = fault.element.and_then(|element| diagram.slots.get(&element)).map(|slot| (slot.column, slot.tray));
    of_element.or_else(|| {
        let column = diagram.columns.iter().rposition(|column| column.rdd == fault.task.rdd)?;
        let tray =
            diagram.columns[column].trays.iter().position(|tray| tray.holds == Holds::Partition(fault.task.partition));
        Some((column, tray?))
    })
}

fn band(moment: &Moment, index: usize) -> Option<Svg> {
    let (band, rect) = (moment.diagram.bands[index], moment.layout.bands[index]);
    let shape = match band {
        Band::Plan => return None,
        Band::Stage { skipped: true, .. } => Svg::rect(rect, 12.0, palette::PAPER, palette::OUTLINE).dashed(),
        Band::Stage { .. } => Svg::rect(rect, 12.0, palette::BAND, palette::LINE),
        Band::Driver => Svg::rect(rect, 12.0, palette::DRIVER_BAND, palette::LINE),
    };
    // The title stays in view for as long as its band does.
    let name = names::band(moment.trace, moment.diagram, band);
    let rightmost =
        (rect.right() - crate::text::label_width(&name, SMALL_FONT + 1.0) - BAND_PADDING).max(rect.x + BAND_PADDING);
    let at =
        Point { x: (rect.x.max(moment.view.x) + BAND_PADDING).min(rightmost), y: rect.y + BAND_HEADER / 2.0 + 1.0 };
    Some(Svg::group([shape, Svg::label(&name, at, SMALL_FONT, palette::QUIET).bold()]).with("class", "band"))
}

impl Moment<'_> {
    fn mover(&self) -> Mover<'_> {
        Mover { trace: self.trace, diagram: self.diagram, layout: self.layout }
    }

    /// How far a beat has got, from 0 to 1.
    fn progress(&self, beat: usize) -> f64 {
        let played = real(self.step.beats.start) + self.time * real(self.step.beats.len());
        during(played, real(beat), real(beat + 1))
    }

    /// What is stored, as a cache or as a skipped stage's output, is there from the start.
    fn filled(&self, column: usize) -> f64 {
        if self.diagram.is_skipped(column) || self.diagram.columns[column].is_read_from_storage() {
            return 1.0;
        }
        self.diagram.beat_that_fills(column).map_or(0.0, |beat| self.progress(beat))
    }

    /// The beat that is playing, or the step's last one once it is over.
    fn current_beat(&self) -> Option<(Beat, f64)> {
        let beats = self.step.beats.clone();
        let playing = beats.clone().find(|&beat| self.progress(beat) < 1.0).or(beats.last())?;
        Some((self.diagram.beats[playing], self.progress(playing)))
    }

    fn motion(&self) -> Motion {
        match (self.current_beat(), self.diagram.driver()) {
            (Some((Beat::Fill(column), time)), _) => self.mover().fill(column, time),
            (Some((Beat::FoldOnDriver, time)), Some(driver)) => self.mover().fold_on_driver(driver, time),
            _ => Motion::default(),
        }
    }

    /// Mixes something that depends on the step with what it was in the step before, so that it does not jump.
    fn blend(&self, value: impl Fn(&Step) -> f64) -> f64 {
        mix(value(self.previous.unwrap_or(self.step)), value(self.step), during(self.time, 0.0, 0.3))
    }

    /// 1 for a column that the step fills.
    fn is_target(&self, column: usize) -> f64 {
        let fills = |step: &Step| {
            self.diagram.beats[step.beats.clone()].iter().any(|&beat| self.diagram.columns_of(beat).contains(&column))
        };
        self.blend(|step| f64::from(fills(step)))
    }

    /// Columns that play no part in the step fade back.
    fn emphasis(&self, column: usize) -> f64 {
        let feeds = |step: &Step| {
            let beats = &self.diagram.beats[step.beats.clone()];
            beats.is_empty() || beats.iter().any(|&beat| self.diagram.inputs_of(beat).contains(&column))
        };
        self.blend(|step| if feeds(step) { 0.9 } else { 0.55 }).max(self.is_target(column))
    }

    fn failed_tray(&self) -> Option<(usize, usize)> {
        failed_tray(self.trace, self.diagram).filter(|_| self.step.kind == Kind::Failure)
    }
}
