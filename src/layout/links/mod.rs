//! Routes links, which are curves between any two nodes of a drawing, around all other nodes and all text.
//!
//! `compose/links.rs` gives a [`LinkRouter`] the finished drawing as [`Obstacles`], and then each link in turn.
//! A link is the best of several hundred [arcs](arcs) that is *clear*, which means that it misses every third
//! node and every text. Where none is clear, or none is short, it makes a [detour](detour).
//! It may cross an edge, but takes a somewhat longer route to avoid that.
//!
//! Costs are lengths: a flaw costs as much as the extra length that would be as bad. All fixed lengths in this
//! folder are scaled to the size of the nodes.

mod arcs;
mod detour;
mod label;

use std::cell::Cell;

use super::obstacles::{LinePiece, Obstacles, Solid, distance, pieces};
use crate::geometry::{Outline, Point, Rect, Route, Size, Vec2};

/// How far a link stays from a node or a text.
const CLEARANCE: f64 = 2.5;
/// The clearance for a link that finds no route otherwise.
const TIGHT_CLEARANCE: f64 = 0.7;
/// A point may be this far inside the outline of a link's end, and still count as outside.
const OUTLINE_TOLERANCE: f64 = 0.05;
/// Nearer than this to another line, a link is as hard to follow as if it crossed it.
const CROSSING_DISTANCE: f64 = 2.5;
/// Nearer than this to another line, a link looks crowded.
const CROWDING_DISTANCE: f64 = 9.0;
/// The cost of meeting a line, besides half the distance between the link's ends.
const CROSSING_COST: f64 = 45.0;
/// The cost of running right beside a line, for each unit of length.
const CROWDING_COST: f64 = 4.0;
/// An arc swings far out if it costs this many times the distance between its nodes.
const FAR_SWING: f64 = 1.5;
/// Between nodes nearer than this, no arc swings far.
const MIN_SPAN_TO_SWING: f64 = 80.0;
/// A detour's cost is multiplied by this, since an arc looks better.
const DETOUR_PENALTY: f64 = 1.05;
/// A search stops weighing other lines after this many pieces of them. Only a tangle has so many.
const MAX_PIECES_WEIGHED: usize = 300_000;
/// How many boxes the links of a figure may test before any is hurried. An ordinary figure needs far fewer.
const INITIAL_BUDGET: u64 = 60_000_000;
/// How many tests each link adds to that budget. A link between nearby nodes needs fewer.
const BUDGET_PER_LINK: u64 = 100_000;
/// The line ID that all links share among the obstacles.
const LINK_LINE_ID: usize = usize::MAX;

/// A node that a link starts or ends at.
#[derive(Clone, Copy)]
pub struct LinkEnd {
    pub node: usize,
    pub center: Point,
    pub outline: Outline,
    /// How far outside the outline the link stops.
    pub rim: f64,
}

impl LinkEnd {
    /// Returns where a link stops on the side that the unit vector `direction` points to.
    fn point_in_direction(&self, direction: Vec2) -> Point {
        self.center + direction * (self.outline.reach(direction) + self.rim)
    }

    /// Returns where a link stops on the side that faces `target`.
    fn point_facing(&self, target: Point) -> Point {
        self.point_in_direction((target - self.center).normalize())
    }

    /// Returns whether `position` is more than `tolerance` inside the node.
    fn contains(&self, position: Point, tolerance: f64) -> bool {
        let offset = position - self.center;
        offset.length() == 0.0
            || offset.length() < self.outline.reach(offset.normalize()) + self.rim - tolerance
    }
}

/// The result of the search for one link.
pub struct LinkRoute {
    pub route: Route,
    /// The box of its label, if it has one.
    pub label: Option<Rect>,
    /// False if no route was found that misses every node and text.
    pub is_clear: bool,
    /// Whether the budget was overdrawn, so that the search ignored the other lines.
    pub is_hurried: bool,
}

/// Routes the links of one drawing in turn, each among those before it.
///
/// A search takes longer with every line that it has to weigh, so a tangle would take quadratic time. The links
/// therefore share a budget of work. While that is overdrawn, a link takes the first clear curve, whatever it crosses.
pub struct LinkRouter {
    obstacles: Obstacles,
    /// How many boxes the links so far were allowed to test.
    budget: u64,
}

impl LinkRouter {
    pub fn new(obstacles: Obstacles) -> Self {
        Self { obstacles, budget: INITIAL_BUDGET }
    }

    /// Finds a route for a link, and a box for its label if it has one.
    pub fn route(
        &mut self,
        [start, end]: [LinkEnd; 2],
        label_size: Option<Size>,
        line_width: f64,
        prefers_straight: bool,
    ) -> LinkRoute {
        self.budget += BUDGET_PER_LINK;
        let work_so_far = self.obstacles.boxes_tested();
        let is_hurried = work_so_far > self.budget;

        let search_with = |clearance: f64| Search {
            obstacles: &self.obstacles,
            start,
            end,
            label_size,
            clearance: clearance * self.obstacles.clearance_scale + line_width / 2.0,
            pieces_left: Cell::new(if is_hurried { 0 } else { MAX_PIECES_WEIGHED }),
            work_limit: is_hurried.then_some(work_so_far + BUDGET_PER_LINK),
        };
        let tight_search = search_with(TIGHT_CLEARANCE);
        let straight = if prefers_straight { tight_search.straight_line() } else { None };
        let found = straight
            .or_else(|| search_with(CLEARANCE).best())
            .or_else(|| tight_search.best())
            .unwrap_or_else(|| tight_search.any_arc());
        let link = LinkRoute { is_hurried, ..found };

        self.obstacles.add_route(&link.route, LINK_LINE_ID);
        if let Some(label_box) = link.label {
            self.obstacles.solids.add(label_box, Solid::Text);
        }
        link
    }
}

/// The search for one link's route.
struct Search<'a> {
    obstacles: &'a Obstacles,
    start: LinkEnd,
    end: LinkEnd,
    label_size: Option<Size>,
    /// How far the middle of the line stays from a node or a text.
    clearance: f64,
    /// How many more pieces of other lines it may weigh.
    pieces_left: Cell<usize>,
    /// A hurried search gives up when [`Obstacles::boxes_tested`] passes this. Any other has `None`.
    work_limit: Option<u64>,
}

impl Search<'_> {
    /// Returns the best clear route, if it finds any. An arc looks better than a detour, unless it has to swing far out.
    fn best(&self) -> Option<LinkRoute> {
        let Some(arc) = self.best_arc() else { return self.detour() };
        let is_hurried = self.work_limit.is_some();
        if is_hurried {
            return Some(arc);
        }
        if self.cost(&arc) < FAR_SWING * self.span() || self.span() < self.scaled(MIN_SPAN_TO_SWING)
        {
            return Some(arc);
        }

        let mut best_cost = self.cost(&arc);
        let mut best = arc;
        for detour in self.routes_around_outside() {
            let cost = DETOUR_PENALTY * self.cost(&detour);
            if cost < best_cost {
                best_cost = cost;
                best = detour;
            }
        }
        Some(best)
    }

    /// Returns the straight line between the nodes, if it is clear.
    fn straight_line(&self) -> Option<LinkRoute> {
        if self.span() == 0.0 {
            return None;
        }
        let from = self.start.point_facing(self.end.center);
        let to = self.end.point_facing(self.start.center);
        let route = Route::straight(from, to);
        if self.is_clear(&[from, to]) { self.with_label(route) } else { None }
    }

    /// Scales a fixed length to the size of the nodes.
    fn scaled(&self, length: f64) -> f64 {
        length * self.obstacles.clearance_scale
    }

    /// Returns the distance between the centres of the link's nodes.
    fn span(&self) -> f64 {
        (self.end.center - self.start.center).length()
    }

    fn cost(&self, link: &LinkRoute) -> f64 {
        let corners = self.obstacles.flatten(&link.route);
        length(&corners) + self.cost_of_crossings(&corners)
    }

    /// Returns the box of a text or a third node that `line` comes too near, or `None` if the way is free.
    fn blocker(&self, line: [Point; 2]) -> Option<Rect> {
        self.obstacles.solids.find_along(line, self.clearance, |_, solid| match solid {
            Solid::Node(node) => node != self.start.node && node != self.end.node,
            Solid::Text => true,
            Solid::Enclosure(_) => false,
        })
    }

    fn is_inside_an_end(&self, position: Point) -> bool {
        let tolerance = self.scaled(OUTLINE_TOLERANCE);
        self.start.contains(position, tolerance) || self.end.contains(position, tolerance)
    }

    /// Returns whether a line through `corners` misses every node and text, and does not re-enter its own nodes.
    fn is_clear(&self, corners: &[Point]) -> bool {
        let inner_corners = &corners[1..corners.len() - 1];
        pieces(corners).all(|line| self.blocker(line).is_none())
            && !inner_corners.iter().any(|&corner| self.is_inside_an_end(corner))
    }

    fn is_out_of_budget(&self) -> bool {
        self.work_limit.is_some_and(|limit| self.obstacles.boxes_tested() > limit)
    }

    fn has_given_up_on_lines(&self) -> bool {
        self.pieces_left.get() == 0
    }

    /// Returns the cost of the other lines that a line through `corners` meets. Running along one is worse than
    /// crossing it.
    fn cost_of_crossings(&self, corners: &[Point]) -> f64 {
        let crossing_distance = self.scaled(CROSSING_DISTANCE);
        let crowding_distance = self.scaled(CROWDING_DISTANCE);

        let mut crossed_ids = Vec::new();
        let mut crowded_length = 0.0;
        for line @ [from, to] in pieces(corners) {
            if self.has_given_up_on_lines() {
                break;
            }
            // A piece of no length stands for a point.
            let only_middle = [from.midpoint(to); 2];
            let weigh = |_, LinePiece { line_id, ends }| {
                if distance(line, ends) < crossing_distance {
                    crossed_ids.push(line_id);
                }
                let closeness = (1.0 - distance(only_middle, ends) / crowding_distance).max(0.0);
                crowded_length += (to - from).length() * closeness;
                self.pieces_left.update(|left| left.saturating_sub(1));
                // Returning true ends the search.
                self.has_given_up_on_lines()
            };
            self.obstacles.lines.find_along(line, crowding_distance, weigh);
        }

        crossed_ids.sort_unstable();
        crossed_ids.dedup();
        let cost_per_crossing = self.scaled(CROSSING_COST) + self.span() / 2.0;
        cost_per_crossing * crossed_ids.len() as f64 + CROWDING_COST * crowded_length
    }
}

/// Returns the length of a line through `corners`.
fn length(corners: &[Point]) -> f64 {
    pieces(corners).map(|[from, to]| (to - from).length()).sum()
}
