//! The route from one node to another of an edge, or of a link, which is an extra line between any two nodes.
//!
//! The layouts make routes, and the renderers draw their [paths](Route::path). Unlike a path, a route
//! has two ends that can be moved for arrowheads, and says what kind of line it is.

use super::{BezPath, CubicBez, Point, polygon, polyline, vec2};

/// A curve is flattened in `sqrt(SQUARED_STEPS_PER_BEND * bend)` steps, where `bend` is the larger second
/// difference of its control points. No chord is then more than a tenth of a point from the curve.
const SQUARED_STEPS_PER_BEND: f64 = 7.5;
/// Limits the work on a huge curve.
const MAX_STEPS: f64 = 400.0;

/// A line from one point to another.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Route {
    pub from: Point,
    pub to: Point,
    pub shape: RouteShape,
}

/// What a route does between its two ends.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum RouteShape {
    #[default]
    Straight,
    /// Straight lines through one or more corners.
    Polyline { corners: Vec<Point> },
    /// Cubic curves, one more than there are joints. A handle is an inner control point of a curve.
    Spline { first_handle: Point, joints: Vec<Joint>, last_handle: Point },
    /// The triangle that a syntax tree draws over a phrase. The route starts at the apex and ends in the
    /// middle of the base, whose two ends these are.
    Roof { base: [Point; 2] },
}

/// A point where two curves of a spline meet, with the handle on each side of it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Joint {
    handle_before: Point,
    position: Point,
    handle_after: Point,
}

impl Route {
    /// Returns a straight line.
    pub fn straight(from: Point, to: Point) -> Self {
        Self { from, to, shape: RouteShape::Straight }
    }

    /// Returns straight lines through `corners`, which may be empty.
    pub fn through(from: Point, corners: Vec<Point>, to: Point) -> Self {
        if corners.is_empty() {
            return Self::straight(from, to);
        }
        Self { from, to, shape: RouteShape::Polyline { corners } }
    }

    /// Joins one or more curves, each of which starts where the one before it ends.
    pub fn spline(curves: &[CubicBez]) -> Self {
        let first = curves[0];
        let last = curves[curves.len() - 1];
        let joint = |pair: &[CubicBez]| Joint {
            handle_before: pair[0].p2,
            position: pair[0].p3,
            handle_after: pair[1].p1,
        };
        let joints = curves.windows(2).map(joint).collect();
        let shape = RouteShape::Spline { first_handle: first.p1, joints, last_handle: last.p2 };
        Self { from: first.p0, to: last.p3, shape }
    }

    /// Returns a roof with a horizontal base, whose left end comes first.
    pub fn roof(apex: Point, middle_of_base: Point, half_width: f64) -> Self {
        let left = middle_of_base - vec2(half_width, 0.0);
        let right = middle_of_base + vec2(half_width, 0.0);
        Self { from: apex, to: middle_of_base, shape: RouteShape::Roof { base: [left, right] } }
    }

    pub fn is_straight(&self) -> bool {
        matches!(self.shape, RouteShape::Straight)
    }

    pub fn is_curved(&self) -> bool {
        matches!(self.shape, RouteShape::Spline { .. })
    }

    /// Returns the control points of its path in order: its start, any corners, handles and joints, and
    /// its end. A roof's path ends back at the apex.
    pub fn points(&self) -> Vec<Point> {
        match &self.shape {
            RouteShape::Straight => vec![self.from, self.to],
            RouteShape::Polyline { corners } => [&[self.from], &corners[..], &[self.to]].concat(),
            RouteShape::Roof { base: [left, right] } => vec![self.from, *left, *right, self.from],
            RouteShape::Spline { first_handle, joints, last_handle } => {
                let mut points = Vec::with_capacity(4 + 3 * joints.len());
                points.extend([self.from, *first_handle]);
                for joint in joints {
                    points.extend([joint.handle_before, joint.position, joint.handle_after]);
                }
                points.extend([*last_handle, self.to]);
                points
            }
        }
    }

    /// Returns the sharp corners between its ends. A spline has none.
    pub fn corners(&self) -> &[Point] {
        match &self.shape {
            RouteShape::Polyline { corners } => corners,
            RouteShape::Roof { base } => base,
            RouteShape::Straight | RouteShape::Spline { .. } => &[],
        }
    }

    /// Moves every point by `map`.
    pub fn mapped(mut self, map: impl Fn(Point) -> Point) -> Self {
        self.from = map(self.from);
        self.to = map(self.to);
        match &mut self.shape {
            RouteShape::Straight => {}
            RouteShape::Polyline { corners } => {
                for corner in corners {
                    *corner = map(*corner);
                }
            }
            RouteShape::Roof { base } => *base = base.map(map),
            RouteShape::Spline { first_handle, joints, last_handle } => {
                *first_handle = map(*first_handle);
                *last_handle = map(*last_handle);
                for joint in joints {
                    joint.handle_before = map(joint.handle_before);
                    joint.position = map(joint.position);
                    joint.handle_after = map(joint.handle_after);
                }
            }
        }
        self
    }

    /// Returns the control point after its start and the one before its end, which give the directions
    /// of its arrowheads. For a roof, it returns the two ends of the base.
    pub fn aims(&self) -> [Point; 2] {
        match &self.shape {
            RouteShape::Straight => [self.to, self.from],
            RouteShape::Polyline { corners } => [corners[0], corners[corners.len() - 1]],
            RouteShape::Spline { first_handle, last_handle, .. } => [*first_handle, *last_handle],
            RouteShape::Roof { base } => *base,
        }
    }

    /// Returns the corners of a polyline that follows it closely.
    pub fn flattened(&self) -> Vec<Point> {
        let tolerance_scale = 1.0;
        self.flattened_within(tolerance_scale)
    }

    /// Returns the corners of a polyline whose error is `tolerance_scale` times that of [`Self::flattened`].
    pub fn flattened_within(&self, tolerance_scale: f64) -> Vec<Point> {
        let points = self.points();
        if !self.is_curved() {
            return points;
        }

        let mut corners = vec![self.from];
        for curve in curves(&points) {
            flatten_curve(curve, tolerance_scale, &mut corners);
        }
        corners
    }

    /// Returns the path that draws it.
    pub fn path(&self) -> BezPath {
        match self.shape {
            RouteShape::Straight | RouteShape::Polyline { .. } => polyline(self.points()),
            RouteShape::Roof { base: [left, right] } => polygon([self.from, left, right]),
            RouteShape::Spline { .. } => {
                let mut path = BezPath::new();
                path.move_to(self.from);
                for curve in curves(&self.points()) {
                    path.curve_to(curve.p1, curve.p2, curve.p3);
                }
                path
            }
        }
    }
}

/// Returns the curves of a spline that has these control points.
fn curves(points: &[Point]) -> impl Iterator<Item = CubicBez> {
    points.windows(4).step_by(3).map(|four| CubicBez::new(four[0], four[1], four[2], four[3]))
}

/// Appends points at even steps along `curve`, without its start. kurbo's own flattening uses `powf`,
/// which platforms round differently.
fn flatten_curve(curve: CubicBez, tolerance_scale: f64, corners: &mut Vec<Point>) {
    let [p0, p1, p2, p3] = [curve.p0, curve.p1, curve.p2, curve.p3].map(Point::to_vec2);
    let bend = (p0 - p1 * 2.0 + p2).length().max((p1 - p2 * 2.0 + p3).length());
    let steps =
        (SQUARED_STEPS_PER_BEND * bend / tolerance_scale).sqrt().ceil().clamp(2.0, MAX_STEPS);

    corners.reserve(steps as usize);
    for step in 1..=steps as u32 {
        // The Bernstein form of a cubic Bézier curve.
        let t = f64::from(step) / steps;
        let s = 1.0 - t;
        let position =
            p0 * (s * s * s) + p1 * (3.0 * s * s * t) + p2 * (3.0 * s * t * t) + p3 * (t * t * t);
        corners.push(position.to_point());
    }
}
