//! Routes a link, an extra line between two nodes, where no single curve (an *arc*) will do.
//!
//! If the best arc swings far out, [`Search`] compares it with routes around the outside of all that stands
//! between the nodes. If no arc is clear, A* finds a way from corner to corner of the obstacles, which is then smoothed.
//!
//! A route is *clear* if it keeps `Search::clearance` from every text and every node but its own two. A *blocker*
//! is the box of one that it comes too near. A cubic curve's *handles* lead from its ends to its inner control points,
//! and its *chord* joins its ends. y grows downwards.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::{LinkRoute, Search};
use crate::geometry::{CubicBez, Point, Rect, RectExt, Route, Vec2, point, vec2};

/// A* gives up after turning at this many corners.
const MAX_TURNS: usize = 3000;
/// From each corner, A* looks for ways around at most this many blockers.
const MAX_BLOCKERS: usize = 12;
/// A* multiplies the remaining distance by this. Above 1, it may miss the best route but finds a good one much sooner.
const HEURISTIC_WEIGHT: f64 = 1.4;
/// A route turns this many clearances outside a box, which leaves space to smooth it.
const TURN_CLEARANCES: f64 = 1.45;
/// The length of the first stretch of a line that is tested for a blocker.
const FIRST_STRETCH: f64 = 16.0;

/// A route around the outside keeps this far from what it passes, and turns with about this radius.
const MARGIN: f64 = 15.0;
/// The inner control points of a rounded corner are this fraction of its radius from the sharp corner, which makes
/// the curve nearly circular.
const CORNER_CONTROL_OFFSET: f64 = 0.45;

/// A level stretch for a label runs this far under the drawing, besides two clearances.
const LABEL_STRETCH_DROP: f64 = 4.0;
/// It extends this far past each end of the label.
const LABEL_STRETCH_OVERHANG: f64 = 8.0;

/// The lengths of a smooth curve's handles to try, as fractions of its chord, from the roundest.
const HANDLE_FRACTIONS: [f64; 5] = [0.35, 0.2, 0.1, 0.04, 0.0];

/// A corner that A* has reached.
#[derive(Clone, Copy)]
struct Waypoint {
    position: Point,
    /// The cost of the route from the start.
    cost: f64,
    /// The index of the waypoint before it.
    previous: Option<usize>,
}

impl Search<'_> {
    /// Returns a smooth route from corner to corner of what is in the way, or `None` if it finds none that
    /// is clear and has space for the label.
    pub(super) fn detour(&self) -> Option<LinkRoute> {
        let direct = self.find_corners(self.start.center, self.end.center);
        let link = direct.and_then(|corners| self.with_label(self.smoothed(corners)?));
        link.or_else(|| self.detour_under_drawing())
    }

    /// Returns a detour with a level stretch under the drawing, where there is space for any label.
    fn detour_under_drawing(&self) -> Option<LinkRoute> {
        let from = self.start.center;
        let to = self.end.center;
        let y = self.obstacles.bounds().y1 + 2.0 * self.clearance + self.scaled(LABEL_STRETCH_DROP);
        let middle = point((from.x + to.x) / 2.0, y);
        let label_width = self.label_size.unwrap_or_default().width;
        let half_length = label_width / 2.0 + self.scaled(LABEL_STRETCH_OVERHANG);
        let half_stretch = vec2(half_length.copysign(to.x - from.x), 0.0);

        let mut corners = self.find_corners(from, middle - half_stretch)?;
        corners.extend(self.find_corners(middle + half_stretch, to)?);
        self.with_label(self.smoothed(corners)?)
    }

    /// Returns the clear routes around each corner of all that stands between the two ends.
    pub(super) fn routes_around_outside(&self) -> impl Iterator<Item = LinkRoute> {
        let between = Rect::from_points(self.start.center, self.end.center);
        let mut in_the_way = between;
        // Returning false makes `find` visit every obstacle.
        let mut include = |bounds: Rect| {
            in_the_way = in_the_way.union(bounds);
            false
        };
        let is_between = |bounds: Rect| bounds.overlaps(between);
        self.obstacles.solids.find(is_between, |bounds, _| include(bounds));
        self.obstacles.lines.find(is_between, |bounds, _| include(bounds));

        let margin = self.scaled(MARGIN);
        let corners = in_the_way.inflate(margin, margin).corners_clockwise();
        corners.into_iter().filter_map(|corner| self.route_around(corner))
    }

    /// Returns the route on which each end goes straight out to the nearer of the two sides that meet at `corner`.
    ///
    /// Returns `None` if both ends go to the same side, the route is not clear, or its label has no space.
    fn route_around(&self, corner: Point) -> Option<LinkRoute> {
        let on_nearer_side = |center: Point| {
            if (corner.x - center.x).abs() > (corner.y - center.y).abs() {
                point(center.x, corner.y)
            } else {
                point(corner.x, center.y)
            }
        };
        let first_turn = on_nearer_side(self.start.center);
        let last_turn = on_nearer_side(self.end.center);
        let are_on_one_side = first_turn.x == last_turn.x || first_turn.y == last_turn.y;
        if are_on_one_side {
            return None;
        }

        let from = self.start.point_facing(first_turn);
        let to = self.end.point_facing(last_turn);
        let route = rounded(&[from, first_turn, corner, last_turn, to], self.scaled(MARGIN));
        if !self.is_clear(&self.obstacles.flatten(&route)) {
            return None;
        }
        self.with_label(route)
    }

    /// Returns the corners of a clear line, by A*. It learns of a box only by running into it.
    /// Returns `None` if there is no such line, or A* gives up.
    fn find_corners(&self, from: Point, to: Point) -> Option<Vec<Point>> {
        let mut waypoints = vec![Waypoint { position: from, cost: 0.0, previous: None }];
        // Each entry is an estimate of a whole route's cost, and the index of a waypoint.
        let mut queue = BinaryHeap::from([(Reverse(0_u64), 0)]);
        let mut visited = FxHashSet::default();

        while let Some((_, index)) = queue.pop() {
            if visited.len() >= MAX_TURNS || self.is_out_of_budget() {
                break;
            }
            let Waypoint { position, cost, .. } = waypoints[index];
            if position == to {
                return Some(trace_back(&waypoints, index));
            }
            if !visited.insert(hash_key(position)) {
                continue;
            }

            for next in self.visible_corners(position, to) {
                if visited.contains(&hash_key(next)) {
                    continue;
                }
                let cost =
                    cost + (next - position).length() + self.cost_of_crossings(&[position, next]);
                let estimate = cost + HEURISTIC_WEIGHT * (to - next).length();
                // Floats that are not negative are in the order of their bits.
                queue.push((Reverse(estimate.to_bits()), waypoints.len()));
                waypoints.push(Waypoint { position: next, cost, previous: Some(index) });
            }
        }
        None
    }

    /// Returns `goal` if it can be seen from `position`. Otherwise returns the visible corners of the box that
    /// hides it, of the boxes that hide those corners, and so on.
    fn visible_corners(&self, position: Point, goal: Point) -> Vec<Point> {
        let margin = TURN_CLEARANCES * self.clearance;
        let mut targets = vec![goal];
        let mut blockers = Vec::new();
        let mut visible = Vec::new();
        while let Some(target) = targets.pop() {
            match self.nearest_blocker(position, target) {
                // The link's own two nodes are never blockers, but a route that turns inside one is not clear.
                // The goal is exempt, since it may be the centre of the end node.
                None if target == goal || !self.is_inside_an_end(target) => visible.push(target),
                Some(blocker) if blockers.len() < MAX_BLOCKERS && !blockers.contains(&blocker) => {
                    blockers.push(blocker);
                    targets.splice(0..0, blocker.inflate(margin, margin).corners_clockwise());
                }
                _ => {}
            }
        }
        visible
    }

    /// Returns a blocker near the start of a line. [`Self::blocker`] returns an arbitrary one of a line's blockers,
    /// so it is asked about ever longer stretches from `from`.
    fn nearest_blocker(&self, from: Point, to: Point) -> Option<Rect> {
        let whole_length = (to - from).length();
        let mut stretch = self.scaled(FIRST_STRETCH);
        while stretch < whole_length {
            let end = from + (to - from) * (stretch / whole_length);
            if let Some(blocker) = self.blocker([from, end]) {
                return Some(blocker);
            }
            stretch *= 2.0;
        }
        self.blocker([from, to])
    }

    /// Returns a spline through `corners`, from outline to outline, or `None` if no such spline is clear.
    fn smoothed(&self, mut corners: Vec<Point>) -> Option<Route> {
        if corners.len() < 2 {
            return None;
        }
        let last = corners.len() - 1;
        corners[0] = self.start.point_facing(corners[1]);
        corners[last] = self.end.point_facing(corners[last - 1]);

        let curves: Option<Vec<CubicBez>> =
            (0..last).map(|index| self.roundest_curve(&corners, index)).collect();
        Some(Route::spline(&curves?))
    }

    /// Returns the roundest clear curve from the corner at `index` to the next, or `None` if none is clear.
    fn roundest_curve(&self, corners: &[Point], index: usize) -> Option<CubicBez> {
        let from = corners[index];
        let to = corners[index + 1];
        let chord = (to - from).length();
        let is_first = index == 0;
        let is_last = index + 2 == corners.len();

        let curve_with = |fraction: f64| {
            // An end keeps its longest handle, so that the line goes straight into an arrowhead.
            let handle =
                |is_an_end: bool| chord * if is_an_end { HANDLE_FRACTIONS[0] } else { fraction };
            let after_start = from + tangent(corners, index) * handle(is_first);
            let before_end = to - tangent(corners, index + 1) * handle(is_last);
            CubicBez::new(from, after_start, before_end, to)
        };
        HANDLE_FRACTIONS.into_iter().map(curve_with).find(|curve| {
            curve.is_finite() && self.is_clear(&self.obstacles.flatten(&Route::spline(&[*curve])))
        })
    }
}

/// Returns the direction of a smooth line at the corner at `index`: the mean of the pieces that meet there.
fn tangent(corners: &[Point], index: usize) -> Vec2 {
    let piece_from = |start: usize| (corners[start + 1] - corners[start]).normalize();
    let before = if index > 0 { piece_from(index - 1) } else { Vec2::ZERO };
    let after = if index + 1 < corners.len() { piece_from(index) } else { Vec2::ZERO };
    (before + after).normalize()
}

/// Returns the positions from the first waypoint to the one at index `last`.
fn trace_back(waypoints: &[Waypoint], last: usize) -> Vec<Point> {
    let mut corners = Vec::new();
    let mut current = Some(last);
    while let Some(index) = current {
        corners.push(waypoints[index].position);
        current = waypoints[index].previous;
    }
    corners.reverse();
    corners
}

fn hash_key(position: Point) -> [u64; 2] {
    [position.x.to_bits(), position.y.to_bits()]
}

/// Returns a route through `corners`, of which all but the ends are rounded.
fn rounded(corners: &[Point], max_radius: f64) -> Route {
    let straight = |from: Point, to: Point| {
        let middle = from + (to - from) * 0.5;
        CubicBez::new(from, middle, middle, to)
    };

    let mut curves = Vec::new();
    let mut position = corners[0];
    for turn in corners.windows(3) {
        let corner = turn[1];
        let to_previous = turn[0] - corner;
        let to_next = turn[2] - corner;
        let radius = max_radius.min(0.5 * to_previous.length().min(to_next.length()));
        let back = to_previous.normalize() * radius;
        let ahead = to_next.normalize() * radius;

        let bend = CubicBez::new(
            corner + back,
            corner + back * CORNER_CONTROL_OFFSET,
            corner + ahead * CORNER_CONTROL_OFFSET,
            corner + ahead,
        );
        curves.push(straight(position, bend.p0));
        curves.push(bend);
        position = bend.p3;
    }
    curves.push(straight(position, corners[corners.len() - 1]));
    Route::spline(&curves)
}
