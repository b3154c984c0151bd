//! Curves between any two nodes of a drawing, round all other nodes and all text.
//!
//! A link is the best of a few hundred [arcs](arcs) that is clear. Where none is, or none is short, it makes a [detour](detour).
//! It may cross an edge, but takes a somewhat longer way not to.

mod arcs;
mod detour;

use std::cell::Cell;

use super::obstacles::{Obstacles, Thing, distance, pieces};
use crate::geometry::{Outline, Point, Rect, Route, point};

/// How far a link stays from a node or a text: where there is room, and where there is little.
const CLEARANCES: [f64; 2] = [2.5, 0.7];
/// Nearer than this to another line, a link is as hard to follow as if it crossed it.
const NEAR_A_LINE: f64 = 2.5;
/// Nearer than this, it looks crowded.
const BESIDE_A_LINE: f64 = 9.0;
/// Between nodes nearer than this, no arc swings far.
const LEAST_SPAN: f64 = 80.0;
/// A detour is taken to be this many times as long as it is.
const DETOUR_FLAW: f64 = 1.05;
/// The length of the way round that is as bad as meeting a line, besides half the distance between the link's ends.
const CROSSING_COST: f64 = 45.0;
/// A search stops weighing other lines after this many looks at one. Only a tangle takes so many.
const MOST_LOOKS: usize = 300_000;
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
    fn towards(&self, way: Point) -> Point {
        self.center + way * (self.outline.reach(way) + self.rim)
    }

    fn holds(&self, place: Point) -> bool {
        let offset = place - self.center;
        offset.length() == 0.0
            || offset.length() < self.outline.reach(offset.unit()) + self.rim - 0.05
    }
}

pub struct LinkWay {
    pub route: Route,
    pub label: Option<Rect>,
    /// False if no way was found that misses every node and text.
    pub is_clear: bool,
}

/// The search for one link's way.
struct Search<'a> {
    obstacles: &'a Obstacles,
    ends: [LinkEnd; 2],
    /// The size of its label.
    label: Option<Point>,
    clearance: f64,
    looks_left: Cell<usize>,
}

/// Finds a link's way, and adds it to `obstacles` for the links that follow.
pub fn place_link(
    obstacles: &mut Obstacles,
    ends: [LinkEnd; 2],
    label: Option<Point>,
    line_width: f64,
) -> LinkWay {
    let searches = CLEARANCES.map(|it| Search {
        obstacles,
        ends,
        label,
        clearance: it + line_width / 2.0,
        looks_left: Cell::new(MOST_LOOKS),
    });
    let found = searches.iter().find_map(|search| search.best());
    let link = found.unwrap_or_else(|| searches[1].any_arc());
    obstacles.add_route(&link.route, usize::MAX);
    link.label.into_iter().for_each(|room| obstacles.add(room, Thing::Text));
    link
}

impl Search<'_> {
    /// An arc looks better than a detour, unless it has to swing far out.
    fn best(&self) -> Option<LinkWay> {
        let cost = |link: &LinkWay| {
            let corners = link.route.flattened();
            length(&corners) + self.cost_of_crossings(&corners)
        };
        match self.best_arc() {
            Some(arc) if cost(&arc) < 1.5 * self.span() || self.span() < LEAST_SPAN => Some(arc),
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
        self.obstacles.find_along(line, self.clearance, |_, thing| match thing {
            Thing::Body(node) => self.ends.iter().all(|end| end.node != node),
            Thing::Text => true,
            Thing::Line(..) => false,
        })
    }

    fn is_clear(&self, corners: &[Point]) -> bool {
        let stays_outside = |place: &Point| self.ends.iter().all(|end| !end.holds(*place));
        pieces(corners).all(|line| self.blocker(line).is_none())
            && corners[1..corners.len() - 1].iter().all(stays_outside)
    }

    fn has_given_up_on_lines(&self) -> bool {
        self.looks_left.get() == 0
    }

    /// What meeting other lines adds to its length. Running along one is worse than crossing it.
    fn cost_of_crossings(&self, corners: &[Point]) -> f64 {
        let (mut met, mut alongside) = (Vec::new(), 0.0);
        for line in pieces(corners) {
            let middle = (line[0] + line[1]) * 0.5;
            self.obstacles.find_along(line, BESIDE_A_LINE, |_, thing| {
                if let Thing::Line(number, piece) = thing {
                    met.extend((distance(line, piece) < NEAR_A_LINE).then_some(number));
                    alongside += (line[1] - line[0]).length()
                        * (1.0 - distance([middle; 2], piece) / BESIDE_A_LINE).max(0.0);
                    self.looks_left.update(|left| left.saturating_sub(1));
                }
                self.has_given_up_on_lines()
            });
        }
        met.sort_unstable();
        met.dedup();
        (CROSSING_COST + self.span() / 2.0) * met.len() as f64 + 4.0 * alongside
    }

    /// The link along `route`, if there is room for its label.
    fn labelled(&self, route: Route) -> Option<LinkWay> {
        let corners = route.flattened();
        let is_free = |room: &Rect| {
            let room = room.padded(point(1.0, 1.0));
            let is_in_it =
                |_, thing| if let Thing::Line(_, piece) = thing { room.meets(piece) } else { true };
            self.obstacles.find(|bounds| bounds.overlaps(room), is_in_it).is_none()
                && !pieces(&corners).any(|line| room.meets(line))
        };
        let label = match self.label {
            Some(size) => Some(label_rooms(&corners, size).find(is_free)?),
            None => None,
        };
        Some(LinkWay { route, label, is_clear: true })
    }
}

fn length(corners: &[Point]) -> f64 {
    pieces(corners).map(|[from, to]| (to - from).length()).sum()
}

/// Places beside a line for a label of this size, from the middle outwards, and on the outside of its bend first.
/// The last are at its lowest point.
fn label_rooms(corners: &[Point], size: Point) -> impl Iterator<Item = Rect> {
    let (whole, chord_middle) = (length(corners), (corners[0] + corners[corners.len() - 1]) * 0.5);
    let at_share = move |share: f64| {
        let mut rest = share * whole;
        pieces(corners).find_map(|[from, to]| {
            rest -= (to - from).length();
            (rest < 0.0).then(|| (to + (to - from).unit() * rest, (to - from).unit()))
        })
    };
    let lowest =
        corners.iter().max_by(|a, b| a.y.total_cmp(&b.y)).map(|&place| (place, point(1.0, 0.0)));
    [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].into_iter().filter_map(at_share).chain(lowest).flat_map(
        move |(place, way)| {
            let across = point(-way.y, way.x);
            let offset =
                across * (LABEL_GAP + (across.x.abs() * size.x + across.y.abs() * size.y) / 2.0);
            let outward = if across.dot(place - chord_middle) < 0.0 { -1.0 } else { 1.0 };
            [outward, -outward].map(|side| Rect::around(place + offset * side, size * 0.5))
        },
    )
}
