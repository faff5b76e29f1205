//! What is done between two slots: as the program says it, and in plain words.

use rddscope_story::diagram::{Column, Diagram};
use rddscope_story::geometry::{Point, Rect, real, whole};
use rddscope_story::narration::names;
use rddscope_story::palette;
use rddscope_story::text::{code_width, columns, plain_width, shortened, strong_width, wrapped};
use rddscope_trace::{Duty, JoinMethod, Movement, Node, Purpose, Rdd, Role, Trace};
use rddscope_words::say;

use super::words::{CAPTION_LINE, fitted};
use crate::Svg;
use crate::draw::CODE_FONTS;
use crate::figure::layout::{HEADING, Layout, NAMES, SHUFFLE_ROOM};
use crate::figure::panel::Panel;
use crate::figure::shots::Subject;
use crate::figure::{COLUMN, FONT};

const PILL_HEIGHT: f64 = 24.0;
const PILL_PADDING: f64 = 10.0;
const LONGEST_KEYS: usize = 24;

pub(super) struct Rule<'a> {
    layout: &'a Layout,
    /// The one that it makes.
    panel: &'a Panel,
    code: String,
    /// The same without the operation, where the heading beside it has that.
    function: Option<String>,
    caption: Vec<String>,
    is_wide: bool,
    is_for_driver: bool,
}

impl<'a> Rule<'a> {
    pub(super) fn new(trace: &Trace, diagram: &Diagram, layout: &'a Layout, panel: &'a Panel) -> Self {
        let column = &diagram.columns[panel.subject.column()];
        let (code, caption) = match column.rdd {
            Some(rdd) => of_rdd(trace, diagram, column, &trace[rdd]),
            None => of_driver(trace, diagram, column, matches!(panel.subject, Subject::Result(_))),
        };
        let unnamed = column.rdd.map(|rdd| &trace[rdd]).filter(|rdd| rdd.name.is_none() && !rdd.intermediate);
        let function = unnamed.and_then(|rdd| rdd.function.clone());
        let is_for_driver = column.rdd.is_none();
        let is_wide = column.is_after_shuffle && !column.is_read_from_storage();
        Self { layout, panel, code, function, caption, is_wide, is_for_driver }
    }

    /// Whether its code is whole beside a first heading of this width.
    pub(super) fn fits_beside(&self, heading: f64) -> bool {
        self.has_room(&self.code, heading)
    }

    /// The same, if its function alone will do.
    pub(super) fn can_be_read_beside(&self, heading: f64) -> bool {
        self.has_room(self.function.as_ref().unwrap_or(&self.code), heading)
    }

    /// `heading` is the width of the first one.
    pub(super) fn draw(&self, heading: f64) -> Vec<Svg> {
        match () {
            () if self.layout.is_chain() => vec![self.below_heading()],
            () if self.layout.is_stacked => self.between_rows(),
            () => self.between_columns(heading),
        }
    }

    fn has_room(&self, code: &str, heading: f64) -> bool {
        let (layout, [left, right]) = (self.layout, self.stretch(heading));
        layout.is_chain() || layout.is_stacked || code_width(code, FONT) + 2.0 * PILL_PADDING <= right - left
    }

    fn stretch(&self, heading: f64) -> [f64; 2] {
        if self.layout.rule_line > 0.0 {
            return [8.0, self.layout.window.width - 8.0];
        }
        [self.inputs().map(|rect| rect.x).fold(self.panel.rect.x, f64::min) + heading + 10.0, self.panel.rect.x - 8.0]
    }

    fn inputs(&self) -> impl Iterator<Item = Rect> {
        self.layout.panels.iter().filter(|other| other.slot + 1 == self.panel.slot).map(|other| other.rect)
    }

    fn line(&self, text: &str, at: Point) -> Svg {
        let ink = if self.is_wide { palette::SHUFFLE } else { palette::QUIET };
        Svg::label(text, at, FONT, ink).centred().when(self.is_wide, Svg::bold)
    }

    fn below_heading(&self) -> Svg {
        let (text, ink) = match () {
            () if self.is_wide => (&*self.caption[0], palette::SHUFFLE),
            () if self.is_for_driver => ("", palette::ACTIVE),
            () => (&*self.code, palette::ACTIVE),
        };
        let rect = self.panel.rect;
        let at = Point { x: rect.x + 2.0, y: rect.y + HEADING + NAMES / 2.0 - 3.0 };
        let short = shortened(text, whole((rect.width + 30.0).min(self.layout.window.width - at.x - 4.0) / COLUMN));
        let label = Svg::label(&short, at, FONT, ink).with("font-family", CODE_FONTS);
        label.when(short != text, |label| label.with("data-whole", text))
    }

    fn between_rows(&self) -> Vec<Svg> {
        let rect = self.panel.rect;
        let above = self.inputs().map(Rect::bottom).fold(0.0, f64::max);
        let top = if self.is_wide && (rect.y - above).round() >= SHUFFLE_ROOM {
            rect.y - SHUFFLE_ROOM
        } else {
            above.max(rect.y - 48.0).midpoint(rect.y - 48.0)
        };
        let x = rect.centre().x;
        let caption = fitted(&self.caption.join(" · "), rect.width, strong_width);
        let pill = pill(&self.code, Point { x, y: top + 17.0 }, [rect.x, rect.right()]);
        pill.into_iter().chain([self.line(&caption, Point { x, y: top + 39.0 })]).collect()
    }

    fn between_columns(&self, heading: f64) -> Vec<Svg> {
        let rect = self.panel.rect;
        let left = self.inputs().map(Rect::right).fold(0.0, f64::max);
        let centre = Point { x: left.midpoint(rect.x), y: rect.y - self.layout.rule_line + HEADING / 2.0 - 1.0 };
        let code = self.function.as_ref().filter(|_| !self.fits_beside(heading)).unwrap_or(&self.code);
        let width = |text: &str| if self.is_wide { strong_width(text, FONT) } else { plain_width(text, FONT) };
        let lines: Vec<_> = self.caption.iter().flat_map(|text| wrapped(text, rect.x - left - 6.0, width)).collect();
        // More would lie on the wires.
        let lines = lines.iter().take(if lines.len() > 2 { usize::from(self.is_wide) } else { 2 }).enumerate();
        let lines = lines
            .map(|(order, text)| self.line(text, Point { y: centre.y + 23.0 + real(order) * CAPTION_LINE, ..centre }));
        let caption =
            Svg::group(lines).with("stroke", palette::PAPER).number("stroke-width", 4.0).with("paint-order", "stroke");
        let caption = caption.when(self.is_wide, |caption| caption.with("class", "shuffle"));
        pill(code, centre, self.stretch(heading)).into_iter().chain([caption]).collect()
    }
}

fn of_rdd(trace: &Trace, diagram: &Diagram, column: &Column, rdd: &Rdd) -> (String, Vec<String>) {
    let locale = diagram.locale;
    if column.is_read_from_storage() {
        return (String::new(), vec![say!(locale, "deed", kind = "stored")]);
    }
    if let Some(rule) = names::rule(trace, column, LONGEST_KEYS, locale) {
        let crossing = if column.node(trace).is_some() {
            say!(locale, "n-rows", rows = column.count())
        } else {
            say!(locale, "n-records", records = column.count())
        };
        return (rule, vec![say!(locale, "shuffle-title"), crossing]);
    }
    if let Some(node) = column.node(trace) {
        // The heading has the operator's name.
        let before: usize = column.parents.iter().map(|&parent| diagram.columns[parent].partitions).sum();
        let code = match node.duty {
            Duty::CoalescedRead => say!(locale, "rule-coalesced", before, partitions = column.partitions),
            _ => rdd.function.clone().unwrap_or_default(),
        };
        return (code, vec![deed_of_operator(diagram, rdd, node)]);
    }
    let is_fetched = |&parent: &usize| diagram.columns[parent].rule(trace).is_some();
    let caption = match (&rdd.movement, rdd.role) {
        (Movement::Fold, Role::Best { wanted }) => say!(locale, "deed-best", wanted),
        (Movement::Join, _) if !column.parents.iter().any(is_fetched) => say!(locale, "deed", kind = "join-in-place"),
        (movement, _) => say!(locale, "deed", kind = kind_of(movement)),
    };
    (call(rdd), vec![caption])
}

fn deed_of_operator(diagram: &Diagram, rdd: &Rdd, node: &Node) -> String {
    let kind = match node.duty {
        Duty::CoalescedRead => "coalesced",
        Duty::Scan => "scan",
        Duty::Project if node.made.is_empty() && !node.left_out.is_empty() => "prune",
        Duty::Project if !node.made.is_empty() => "project",
        Duty::Udf => "udf",
        Duty::FilterOnUdf => "udf-filter",
        Duty::Aggregate if rdd.movement == Movement::Combine => "partial",
        Duty::Aggregate if rdd.role != Role::Reduce => "final",
        Duty::Broadcast => "broadcast",
        Duty::Join(JoinMethod::Broadcast, _) => "look-up",
        Duty::Join(JoinMethod::SortMerge, _) => "merge-join",
        Duty::Join(JoinMethod::NestedLoop, _) => return say!(diagram.locale, "deed", kind = "cartesian"),
        Duty::Window => "window",
        Duty::Limit | Duty::Best | Duty::WindowLimit => "limit",
        _ => return say!(diagram.locale, "deed", kind = kind_of(&rdd.movement)),
    };
    say!(diagram.locale, "deed-of-operator", kind)
}

fn of_driver(trace: &Trace, diagram: &Diagram, column: &Column, is_result: bool) -> (String, Vec<String>) {
    let locale = diagram.locale;
    let name = names::heading(trace, diagram, column).0;
    let action = diagram.job.map(|job| &trace[trace[job].action]);
    let caption = match action.map(|action| (action.purpose, action.role)) {
        Some((Purpose::Count, _)) => say!(locale, "deed", kind = "count-first"),
        Some((Purpose::SampleKeys | Purpose::Ranges, _)) => say!(locale, "deed", kind = "sample-keys"),
        Some((Purpose::Schema, _)) => say!(locale, "deed-of-operator", kind = "schema"),
        Some((_, Role::Best { wanted })) if is_result => say!(locale, "deed-best", wanted),
        _ if is_result => say!(locale, "deed", kind = "result"),
        _ if column.parts.iter().any(|part| part.block.is_some()) => say!(locale, "deed", kind = "driver"),
        _ => say!(locale, "deed", kind = "visit"),
    };
    if action.is_some_and(|action| action.purpose.prepares_query()) {
        return (String::new(), vec![caption]);
    }
    let folded = column.parents.first().and_then(|&parent| diagram.columns[parent].rdd).map(|rdd| &trace[rdd]);
    (folded.filter(|rdd| is_result && rdd.intermediate).map_or(name, call), vec![caption])
}

/// An operation with its function, as in `filter(hit.status == 404)`.
pub(in crate::figure) fn call(rdd: &Rdd) -> String {
    match &rdd.function {
        Some(function) => format!("{}: {function}", rdd.operation),
        None => rdd.operation.clone(),
    }
}

/// It is as near to `centre` as the stretch `within` allows.
pub(in crate::figure) fn pill(text: &str, centre: Point, within: [f64; 2]) -> Option<Svg> {
    let short = shortened(text, whole((within[1] - within[0] - 2.0 * PILL_PADDING) / COLUMN));
    let width = code_width(&short, FONT) + 2.0 * PILL_PADDING;
    let rect = Rect {
        x: (centre.x - width / 2.0).min(within[1] - width).max(within[0]),
        y: centre.y - PILL_HEIGHT / 2.0,
        width,
        height: PILL_HEIGHT,
    };
    let label =
        Svg::label(&short, rect.centre(), FONT, palette::SHUFFLED.ink).bold().centred().with("font-family", CODE_FONTS);
    let group = Svg::group([Svg::rect(rect, PILL_HEIGHT / 2.0, palette::SHUFFLED.fill, palette::SHUFFLED.ink), label])
        .with("class", "rule");
    (columns(&short) > 1.0).then(|| {
        group.when(short != text, |group| {
            group.with("data-whole", text).with("tabindex", "0").with("role", "img").with("aria-label", text)
        })
    })
}

fn kind_of(movement: &Movement) -> &'static str {
    match movement {
        Movement::Source(_) => "source",
        Movement::Map => "map",
        Movement::KeyBy => "key",
        Movement::Filter => "filter",
        Movement::FlatMap => "flat",
        Movement::MapPartitions => "partition",
        Movement::Glom => "glom",
        Movement::Fold => "fold",
        Movement::Combine => "combine",
        Movement::Shuffle(_) => "fetch",
        Movement::Merge => "merge",
        Movement::Group => "group",
        Movement::Join => "join",
        Movement::Match => "match",
        Movement::Sort => "sort",
        Movement::Union => "union",
        Movement::Coalesce => "coalesce",
        Movement::Cartesian => "cartesian",
        Movement::Zip => "zip",
        Movement::Save => "save",
    }
}
