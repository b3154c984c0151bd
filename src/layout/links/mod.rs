//! Curves between any two nodes of a drawing, round all other nodes and all text.
//!
//! A link is the best of a few hundred [arcs](arcs) that is clear. Where none is, or none is short, it makes a [detour](detour).
//! It may cross an edge, but takes a somewhat longer way not to.

mod arcs;
mod detour;

use std::cell::Cell;

use super::obstacles::{LinePiece, Obstacles, Solid, distance, pieces};
use crate::geometry::{Outline, Point, Rect, RectExt, Route, Size, Vec2, vec2};

/// How far a link stays from a node or a text: where there is room, and where there is little.
const CLEARANCES: [f64; 2] = [2.5, 0.7];
/// Nearer than this to another line, a link is as hard to follow as if it crossed it.
const NEAR_A_LINE: f64 = 2.5;
/// Nearer than this, it looks crowded.
const BESIDE_A_LINE: f64 = 9.0;
/// Between nodes nearer than this, no arc swings far.
const MIN_SPAN: f64 = 80.0;
/// A detour is taken to be this many times as long as it is.
const DETOUR_FLAW: f64 = 1.05;
/// The length of the way round that is as bad as meeting a line, besides half the distance between the link's ends.
const CROSSING_COST: f64 = 45.0;
/// A search stops weighing other lines after this many looks at one. Only a tangle takes so many.
const MAX_LOOKS: usize = 300_000;
/// How many boxes the links of a figure may test before any is hurried. An ordinary figure needs far fewer.
const INITIAL_BUDGET: u64 = 60_000_000;
/// How many more each link adds. A link between nearby nodes needs fewer.
const BUDGET_PER_LINK: u64 = 100_000;
/// From a link to its label.
const LABEL_GAP: f64 = 2.0;

/// A node that a link starts or ends at.
#[derive(Clone, Copy)]
pub struct LinkEnd {
    pub node: usize,
    pub center: Point,
    pub outline: Outline,
    /// How far outside that the link stops.
    pub rim: f64,
}

impl LinkEnd {
    /// The point of its outline in the direction of the unit vector `way`.
    fn towards(&self, way: Vec2) -> Point {
        self.center + way * (self.outline.reach(way) + self.rim)
    }

    fn holds(&self, place: Point) -> bool {
        let offset = place - self.center;
        offset.length() == 0.0
            || offset.length() < self.outline.reach(offset.normalize()) + self.rim - 0.05
    }
}

pub struct LinkRoute {
    pub route: Route,
    pub label: Option<Rect>,
    /// False if no way was found that misses every node and text.
    pub is_clear: bool,
    /// Whether the search had no time to weigh the other lines.
    pub is_hurried: bool,
}

/// The search for one link's route.
struct Search<'a> {
    obstacles: &'a Obstacles,
    ends: [LinkEnd; 2],
    /// The size of its label.
    label: Option<Size>,
    clearance: f64,
    /// How many more pieces of other lines it may weigh.
    looks_left: Cell<usize>,
    /// A hurried search gives up when [`Obstacles::boxes_tested`] reaches this.
    work_limit: Option<u64>,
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

    /// Finds a route for a link whose label has the size `label`.
    pub fn route(&mut self, ends: [LinkEnd; 2], label: Option<Size>, line_width: f64) -> LinkRoute {
        self.budget += BUDGET_PER_LINK;
        let work_so_far = self.obstacles.boxes_tested();
        let is_hurried = work_so_far > self.budget;
        let searches = CLEARANCES.map(|clearance| Search {
            obstacles: &self.obstacles,
            ends,
            label,
            clearance: clearance + line_width / 2.0,
            looks_left: Cell::new(if is_hurried { 0 } else { MAX_LOOKS }),
            work_limit: is_hurried.then_some(work_so_far + BUDGET_PER_LINK),
        });
        let found = searches.iter().find_map(Search::best);
        let link = LinkRoute { is_hurried, ..found.unwrap_or_else(|| searches[1].any_arc()) };

        self.obstacles.add_route(&link.route, usize::MAX);
        if let Some(label_box) = link.label {
            self.obstacles.solids.add(label_box, Solid::Text);
        }
        link
    }
}

impl Search<'_> {
    /// An arc looks better than a detour, unless it has to swing far out.
    fn best(&self) -> Option<LinkRoute> {
        let cost = |link: &LinkRoute| {
            let corners = link.route.flattened();
            length(&corners) + self.cost_of_crossings(&corners)
        };
        match self.best_arc() {
            Some(arc) if self.work_limit.is_some() => Some(arc),
            Some(arc) if cost(&arc) < 1.5 * self.span() || self.span() < MIN_SPAN => Some(arc),
            Some(arc) => {
                let detours = self.ways_round().map(|detour| (DETOUR_FLAW * cost(&detour), detour));
                [(cost(&arc), arc)]
                    .into_iter()
                    .chain(detours)
                    .min_by(|a, b| a.0.total_cmp(&b.0))
                    .map(|best| best.1)
            }
            None => self.detour(),
        }
    }

    fn span(&self) -> f64 {
        (self.ends[1].center - self.ends[0].center).length()
    }

    /// A box that `line` comes too near.
    fn blocker(&self, line: [Point; 2]) -> Option<Rect> {
        self.obstacles.solids.find_along(line, self.clearance, |_, solid| match solid {
            Solid::Node(node) => self.ends.iter().all(|end| end.node != node),
            Solid::Text => true,
        })
    }

    fn is_clear(&self, corners: &[Point]) -> bool {
        let stays_outside = |place: &Point| self.ends.iter().all(|end| !end.holds(*place));
        pieces(corners).all(|line| self.blocker(line).is_none())
            && corners[1..corners.len() - 1].iter().all(stays_outside)
    }

    fn is_out_of_time(&self) -> bool {
        self.work_limit.is_some_and(|limit| self.obstacles.boxes_tested() > limit)
    }

    fn has_given_up_on_lines(&self) -> bool {
        self.looks_left.get() == 0
    }

    /// What meeting other lines adds to its length. Running along one is worse than crossing it.
    fn cost_of_crossings(&self, corners: &[Point]) -> f64 {
        let mut met = Vec::new();
        let mut alongside = 0.0;
        for line in pieces(corners) {
            if self.has_given_up_on_lines() {
                break;
            }
            let middle = line[0].midpoint(line[1]);
            self.obstacles.lines.find_along(
                line,
                BESIDE_A_LINE,
                |_, LinePiece { line_id, ends }| {
                    if distance(line, ends) < NEAR_A_LINE {
                        met.push(line_id);
                    }
                    let closeness = (1.0 - distance([middle; 2], ends) / BESIDE_A_LINE).max(0.0);
                    alongside += (line[1] - line[0]).length() * closeness;
                    self.looks_left.update(|left| left.saturating_sub(1));
                    self.has_given_up_on_lines()
                },
            );
        }
        met.sort_unstable();
        met.dedup();
        (CROSSING_COST + self.span() / 2.0) * met.len() as f64 + 4.0 * alongside
    }

    /// The link along `route`, if there is room for its label.
    fn labelled(&self, route: Route) -> Option<LinkRoute> {
        let corners = route.flattened();
        let is_free = |room: &Rect| {
            let room = room.inflate(1.0, 1.0);
            let overlaps = |bounds: Rect| bounds.overlaps(room);
            self.obstacles.solids.find(overlaps, |_, _| true).is_none()
                && self.obstacles.lines.find(overlaps, |_, piece| room.meets(piece.ends)).is_none()
                && !pieces(&corners).any(|line| room.meets(line))
        };
        let label = match self.label {
            Some(size) => Some(label_rooms(&corners, size).find(is_free)?),
            None => None,
        };
        Some(LinkRoute { route, label, is_clear: true, is_hurried: false })
    }
}

fn length(corners: &[Point]) -> f64 {
    pieces(corners).map(|[from, to]| (to - from).length()).sum()
}

/// Places beside a line for a label of this size, from the middle outwards, and on the outside of its bend first.
/// The last are at its lowest point.
fn label_rooms(corners: &[Point], size: Size) -> impl Iterator<Item = Rect> {
    let (whole, chord_middle) = (length(corners), corners[0].midpoint(corners[corners.len() - 1]));
    let at_share = move |share: f64| {
        let mut rest = share * whole;
        pieces(corners).find_map(|[from, to]| {
            rest -= (to - from).length();
            (rest < 0.0).then(|| (to + (to - from).normalize() * rest, (to - from).normalize()))
        })
    };
    let lowest =
        corners.iter().max_by(|a, b| a.y.total_cmp(&b.y)).map(|&place| (place, vec2(1.0, 0.0)));
    [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].into_iter().filter_map(at_share).chain(lowest).flat_map(
        move |(place, way)| {
            let across = way.turn_90();
            let offset = across
                * (LABEL_GAP + (across.x.abs() * size.width + across.y.abs() * size.height) / 2.0);
            let outward = if across.dot(place - chord_middle) < 0.0 { -1.0 } else { 1.0 };
            [outward, -outward]
                .map(|side| Rect::around(place + offset * side, size.to_vec2() * 0.5))
        },
    )
}
