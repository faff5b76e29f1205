//! One step, laid out for one window. A frame is a pure function of it and the time.

use std::rc::Rc;

use crate::camera::Camera;
use crate::diagram::Diagram;
use crate::draw::{self, Moment};
use crate::geometry::{Point, Rect, Size, during, ease, real, whole};
use crate::layout::Layout;
use crate::steps::{Kind, Step};
use crate::{Story, Svg};

/// How much of a plan to show at once, where it does not all fit: about three RDDs.
const PLAN_IN_VIEW: f64 = 760.0;

pub struct Picture {
    story: Rc<Story>,
    step: usize,
    window: Size,
    layout: Layout,
    camera: Camera,
    /// Where the view is before the step, and after each of its beats.
    route: Vec<Point>,
}

impl Picture {
    pub fn new(story: Rc<Story>, step: usize, window: Size) -> Self {
        let step = step.min(story.last_step());
        let window = Size { width: window.width.max(200.0), height: window.height.max(160.0) };
        let (current, diagram) = story.at(step);
        let layout = Layout::new(story.trace(), diagram, window);
        let stops = |step| stops(&story, story.at(step).0, diagram, &layout);
        let steps = story.steps_of(current.diagram);
        let widest = steps.clone().flat_map(stops).map(|(focus, _)| focus.width).fold(0.0, f64::max);
        let camera = Camera::new(window, layout.bounds, if diagram.job.is_some() { widest } else { PLAN_IN_VIEW });
        let mut route = vec![Point { x: layout.bounds.x, y: layout.bounds.y }];
        for step in steps.start..=step {
            route.drain(..route.len() - 1);
            for (focus, target) in stops(step) {
                route.push(camera.follow(route[route.len() - 1], focus, target));
            }
        }
        if step == steps.start {
            route.drain(..route.len() - 1);
        }
        Self { story, step, window, layout, camera, route }
    }

    /// `time` runs from 0 to 1 over the step. `pan` is how far the user has dragged the picture, in pixels.
    pub fn frame(&self, time: f64, pan: Point) -> Svg {
        let (step, diagram) = self.story.at(self.step);
        let previous = self
            .step
            .checked_sub(1)
            .map(|before| self.story.at(before).0)
            .filter(|before| before.diagram == step.diagram);
        let moment = Moment {
            trace: self.story.trace(),
            diagram,
            layout: &self.layout,
            step,
            previous,
            time: time.clamp(0.0, 1.0),
            view: self.view(time, pan),
        };
        draw::frame(&moment, self.window)
    }

    /// The part of `pan` that moves the view, which stops at the picture's edges.
    pub fn limit_pan(&self, pan: Point) -> Point {
        let (resting, panned) = (self.view(1.0, Point::default()), self.view(1.0, pan));
        let scale = self.window.width / resting.width;
        Point { x: (resting.x - panned.x) * scale, y: (resting.y - panned.y) * scale }
    }

    fn view(&self, time: f64, pan: Point) -> Rect {
        let legs = self.route.len() - 1;
        let along = time.clamp(0.0, 1.0) * real(legs);
        let leg = whole(along).min(legs);
        let corner =
            self.route[leg].towards(self.route[(leg + 1).min(legs)], ease(during(along - real(leg), 0.0, 0.6)));
        let view = self.camera.view(corner);
        let scale = self.window.width / view.width;
        self.camera.view(Point { x: view.x - pan.x / scale, y: view.y - pan.y / scale })
    }
}

/// What the view must show during a step: for each beat, all that takes part, and the part that it fills.
fn stops(story: &Story, step: &Step, diagram: &Diagram, layout: &Layout) -> Vec<(Rect, Rect)> {
    let around = |columns: &[usize]| columns.iter().map(|&column| layout.columns[column].rect).reduce(Rect::union);
    let alone = |column: Option<usize>| Vec::from_iter(around(column.as_slice()).map(|rect| (rect, rect)));
    match &step.kind {
        Kind::Failure => alone(draw::failed_tray(story.trace(), diagram).map(|(column, _)| column)),
        Kind::Start => alone(diagram.beats.first().and_then(|&beat| diagram.columns_of(beat).first().copied())),
        Kind::Plan { defined, .. } => {
            alone(diagram.columns.iter().position(|column| column.rdd.is_some_and(|rdd| defined.contains(&rdd))))
        }
        _ => {
            let stop = |&beat| {
                let target = around(&diagram.columns_of(beat))?;
                Some((around(diagram.inputs_of(beat)).map_or(target, |inputs| inputs.union(target)), target))
            };
            diagram.beats[step.beats.clone()].iter().filter_map(stop).collect()
        }
    }
}
