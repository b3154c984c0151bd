//! Links that no single arc can make: round the outside, or from corner to corner of what is in between.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::{LinkRoute, Search};
use crate::geometry::{CubicBez, Point, Rect, RectExt, Route, Vec2, point, vec2};

/// The search gives up after turning at this many corners.
const MAX_TURNS: usize = 3000;
/// From each corner it looks round this many boxes.
const MAX_BLOCKERS: usize = 12;
/// Counting the way ahead as longer than it is finds a good way much sooner than the best.
const HASTE: f64 = 1.4;

/// A way round the outside keeps this far from what it passes, and turns with about this radius.
const MARGIN: f64 = 15.0;

/// The handles of a rounded corner are this fraction of its radius from the corner, which makes it nearly
/// circular.
const CORNER_HANDLE: f64 = 0.45;

/// Returns a route through `corners`, of which all but the ends are rounded.
fn rounded(corners: &[Point]) -> Route {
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
        let radius = MARGIN.min(0.5 * to_previous.length().min(to_next.length()));
        let back = to_previous.normalize() * radius;
        let ahead = to_next.normalize() * radius;

        let bend = CubicBez::new(
            corner + back,
            corner + back * CORNER_HANDLE,
            corner + ahead * CORNER_HANDLE,
            corner + ahead,
        );
        curves.push(straight(position, bend.p0));
        curves.push(bend);
        position = bend.p3;
    }
    curves.push(straight(position, corners[corners.len() - 1]));
    Route::spline(&curves)
}

fn key(place: Point) -> [u64; 2] {
    [place.x.to_bits(), place.y.to_bits()]
}

impl Search<'_> {
    pub(super) fn detour(&self) -> Option<LinkRoute> {
        let [from, to] = self.ends.map(|end| end.center);
        let direct = || self.labelled(self.smoothed(self.way(from, to)?)?);
        // Past the drawing's side there is room for any label.
        let outside = || {
            let (size, bounds) = (self.label.unwrap_or_default(), self.obstacles.bounds());
            let middle = point((from.x + to.x) / 2.0, bounds.y1 + 2.0 * self.clearance + 4.0);
            let half = vec2((size.width / 2.0 + 8.0).copysign(to.x - from.x), 0.0);
            self.labelled(self.smoothed(
                [self.way(from, middle - half)?, self.way(middle + half, to)?].concat(),
            )?)
        };
        direct().or_else(outside)
    }

    /// Round each corner of all that stands between the two ends.
    pub(super) fn ways_round(&self) -> impl Iterator<Item = LinkRoute> {
        let [from, to] = self.ends.map(|end| end.center);
        let (between, mut all) = (Rect::from_points(from, to), Rect::from_points(from, to));
        let mut include = |bounds: Rect| {
            all = all.union(bounds);
            false
        };
        let is_between = |bounds: Rect| bounds.overlaps(between);
        self.obstacles.solids.find(is_between, |bounds, _| include(bounds));
        self.obstacles.lines.find(is_between, |bounds, _| include(bounds));
        all.inflate(MARGIN, MARGIN).corners_clockwise().into_iter().filter_map(move |corner| {
            // Each end goes straight out to the nearer of the two sides that meet there.
            let out = |end: Point| {
                if (corner.x - end.x).abs() > (corner.y - end.y).abs() {
                    point(end.x, corner.y)
                } else {
                    point(corner.x, end.y)
                }
            };
            let outside = [out(from), out(to)];
            let [start, end] = [0, 1].map(|end| {
                self.ends[end].towards((outside[end] - self.ends[end].center).normalize())
            });
            let route = rounded(&[start, outside[0], corner, outside[1], end]);
            let turns_there = outside[0].x != outside[1].x && outside[0].y != outside[1].y;
            self.labelled(
                Some(route).filter(|route| turns_there && self.is_clear(&route.flattened()))?,
            )
        })
    }

    /// The corners of a clear way, by A* search. It learns of a box only by running into it.
    fn way(&self, from: Point, to: Point) -> Option<Vec<Point>> {
        // Each corner that was reached, with the cost so far and the corner before it.
        let mut reached = vec![(from, 0.0, 0)];
        let (mut queue, mut done) = (BinaryHeap::from([(Reverse(0_u64), 0)]), FxHashSet::default());
        while let Some((_, index)) =
            queue.pop().filter(|_| done.len() < MAX_TURNS && !self.is_out_of_time())
        {
            let (here, cost, _) = reached[index];
            if here == to {
                let back =
                    std::iter::successors(Some(index), |&it| (it > 0).then(|| reached[it].2));
                return Some(
                    back.map(|it| reached[it].0).collect::<Vec<_>>().into_iter().rev().collect(),
                );
            }
            if !done.insert(key(here)) {
                continue;
            }
            for next in self.in_sight(here, to).into_iter().filter(|&it| !done.contains(&key(it))) {
                let cost = cost + (next - here).length() + self.cost_of_crossings(&[here, next]);
                // Floats that are not negative are in the order of their bits.
                queue.push((
                    Reverse((cost + HASTE * (to - next).length()).to_bits()),
                    reached.len(),
                ));
                reached.push((next, cost, index));
            }
        }
        None
    }

    /// The goal if it can be seen from `here`, or else the corners that can be of what hides it, and of what hides those.
    fn in_sight(&self, here: Point, goal: Point) -> Vec<Point> {
        let (mut aims, mut blockers, mut seen) = (vec![goal], Vec::new(), Vec::new());
        let margin = 1.45 * self.clearance;
        while let Some(aim) = aims.pop() {
            match self.nearest_blocker(here, aim) {
                None if aim == goal || self.ends.iter().all(|end| !end.holds(aim)) => {
                    seen.push(aim)
                }
                Some(blocker) if blockers.len() < MAX_BLOCKERS && !blockers.contains(&blocker) => {
                    blockers.push(blocker);
                    aims.splice(0..0, blocker.inflate(margin, margin).corners_clockwise());
                }
                _ => {}
            }
        }
        seen
    }

    /// One of the first boxes on the way. Ever longer stretches are tried, since the first found may be any.
    fn nearest_blocker(&self, from: Point, to: Point) -> Option<Rect> {
        let whole = (to - from).length();
        let stretches = std::iter::successors(Some(16.0), |&it| (it < whole).then_some(2.0 * it));
        stretches.into_iter().find_map(|stretch| {
            self.blocker([
                from,
                if stretch < whole { from + (to - from) * (stretch / whole) } else { to },
            ])
        })
    }

    /// A spline through `corners`, from outline to outline. Each of its curves is as round as it can be and stay clear.
    fn smoothed(&self, mut corners: Vec<Point>) -> Option<Route> {
        let last = corners.len().checked_sub(1).filter(|&last| last > 0)?;
        for (end, corner, next) in [(0, 0, 1), (1, last, last - 1)] {
            corners[corner] =
                self.ends[end].towards((corners[next] - self.ends[end].center).normalize());
        }
        let tangent = |index: usize| {
            let step = |from: usize, to: usize| {
                if from == to { Vec2::ZERO } else { (corners[to] - corners[from]).normalize() }
            };
            (step(index.saturating_sub(1), index) + step(index, last.min(index + 1))).normalize()
        };
        let mut curves = Vec::new();
        for index in 0..last {
            let (from, to) = (corners[index], corners[index + 1]);
            let curve = |share: f64| {
                // The line goes straight into an arrowhead.
                let [out, arrival] = [index == 0, index + 1 == last]
                    .map(|is_an_end| (to - from).length() * if is_an_end { 0.35 } else { share });
                CubicBez::new(
                    from,
                    from + tangent(index) * out,
                    to - tangent(index + 1) * arrival,
                    to,
                )
            };
            let is_usable = |curve: &CubicBez| {
                curve.is_finite() && self.is_clear(&Route::spline(&[*curve]).flattened())
            };
            curves.push([0.35, 0.2, 0.1, 0.04, 0.0].into_iter().map(curve).find(is_usable)?);
        }
        Some(Route::spline(&curves))
    }
}
