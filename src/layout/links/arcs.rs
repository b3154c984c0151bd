//! Links that are one cubic curve, as an author would draw them with TikZ's `bend`, `out` and `in`.

use std::sync::LazyLock;

use super::{LinkRoute, Search, label_rooms, length};
use crate::geometry::{CubicBez, Point, Route, Vec2, vec2};

/// The angles to the chord at which an arc may leave or arrive: each in degrees, with its cosine and sine.
/// Those are exact fractions, since systems round the functions differently.
const ANGLES: [(f64, Vec2); 9] = [
    (0.0, vec2(1.0, 0.0)),
    (16.0, vec2(0.96, 0.28)),
    (28.0, vec2(15.0 / 17.0, 8.0 / 17.0)),
    (44.0, vec2(21.0 / 29.0, 20.0 / 29.0)),
    (62.0, vec2(8.0 / 17.0, 15.0 / 17.0)),
    (77.0, vec2(9.0 / 41.0, 40.0 / 41.0)),
    (90.0, vec2(0.0, 1.0)),
    (113.0, vec2(-5.0 / 13.0, 12.0 / 13.0)),
    (143.0, vec2(-0.8, 0.6)),
];
/// How long a handle may be, as a share of the chord. The first is TikZ's.
const HANDLES: [f64; 3] = [0.39, 0.62, 1.0];
/// A shorter handle would bend the line inside its arrowhead.
const MIN_HANDLE: f64 = 9.0;
/// A link with less between its ends would be all arrowhead.
const MIN_LENGTH: f64 = 13.0;
/// A bend of a smaller radius looks like a hook.
const MIN_RADIUS: f64 = 3.0;
/// The length of the way round that is as bad as a hook.
const HOOK_COST: f64 = 200.0;

/// An arc's two turns from its chord, the length of its handles, and how much worse it looks than the best, as a
/// share of its length.
static FORMS: LazyLock<Vec<([Vec2; 2], f64, f64)>> = LazyLock::new(|| {
    let mirrored = ANGLES[1..].iter().map(|&(degrees, turn)| (-degrees, vec2(turn.x, -turn.y)));
    let angles: Vec<(f64, Vec2)> = ANGLES.into_iter().chain(mirrored).collect();
    let mut forms = Vec::new();
    for (&(out, start), &(arrival, end)) in
        angles.iter().flat_map(|a| angles.iter().map(move |b| (a, b)))
    {
        // A gentle, even bend tells a link from an edge.
        let flatness = (28.0 - (out + arrival).abs() / 2.0).max(0.0);
        let flaw = 0.003 * (out - arrival).abs() + 0.006 * flatness;
        forms.extend(HANDLES.map(|handle| ([start, end], handle, flaw + 0.1 * handle)));
    }
    forms
});

fn has_a_hook(corners: &[Point]) -> bool {
    corners.windows(3).any(|three| {
        let (before, after) = (three[1] - three[0], three[2] - three[1]);
        let turn = (after.normalize() - before.normalize()).length();
        (before.length() + after.length()) / 2.0 < MIN_RADIUS * turn
    })
}

impl Search<'_> {
    /// `ways` point out of the two nodes. `handle` gives the handles' length from the chord's.
    fn arc(&self, ways: [Vec2; 2], handle: impl Fn(f64) -> f64) -> Route {
        let [from, to] = [0, 1].map(|end| self.ends[end].towards(ways[end]));
        let handle = handle((to - from).length());
        Route::spline(&[CubicBez::new(from, from + ways[0] * handle, to + ways[1] * handle, to)])
    }

    /// Each with its cost if it meets no line, from the cheapest.
    fn arcs(&self) -> Vec<(f64, Route)> {
        let mut arcs: Vec<(f64, Route)> = if self.ends[0].node == self.ends[1].node {
            self.loops().collect()
        } else {
            let along = (self.ends[1].center - self.ends[0].center).normalize();
            let arc = |&([start, end], share, flaw): &([Vec2; 2], f64, f64)| {
                let ways = [along.rotate_scale(start), (-along).rotate_scale(vec2(end.x, -end.y))];
                let route = self.arc(ways, |chord| share * chord.max(MIN_HANDLE / HANDLES[0]));
                // A cubic is about as long as the mean of its chord and the way through its handles.
                let (chord, round) = ((route.to - route.from).length(), length(&route.points()));
                (chord > MIN_LENGTH).then(|| ((chord + round) / 2.0 * (1.0 + flaw), route))
            };
            FORMS.iter().filter_map(arc).collect()
        };
        arcs.sort_by(|a, b| a.0.total_cmp(&b.0));
        arcs
    }

    /// From a node back to itself, on each side of it.
    fn loops(&self) -> impl Iterator<Item = (f64, Route)> {
        let (spread, slant) = (ANGLES[2].1, ANGLES[3].1);
        let axes = [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, -1.0), vec2(0.0, 1.0)];
        let sides = axes.into_iter().chain(axes.map(|axis| axis.rotate_scale(slant)));
        sides.flat_map(move |side| {
            let ways = [side.rotate_scale(vec2(spread.x, -spread.y)), side.rotate_scale(spread)];
            [(0.0, 20.0), (10.0, 12.0)].map(|(cost, handle)| (cost, self.arc(ways, |_| handle)))
        })
    }

    pub(super) fn best_arc(&self) -> Option<LinkRoute> {
        let mut best: Option<(f64, LinkRoute)> = None;
        for (least, route) in self.arcs() {
            let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.0);
            if least >= to_beat || self.is_out_of_time() {
                break;
            }
            let corners = route.flattened();
            let cost = if self.is_clear(&corners) {
                let for_a_hook = if has_a_hook(&corners) { HOOK_COST } else { 0.0 };
                least + for_a_hook + self.cost_of_crossings(&corners)
            } else {
                f64::INFINITY
            };
            if best.is_some() && self.has_given_up_on_lines() {
                break;
            }
            if cost < to_beat {
                best = self.labelled(route).map(|link| (cost, link)).or(best);
            }
        }
        best.map(|best| best.1)
    }

    /// A plain bend, whatever is in its way.
    pub(super) fn any_arc(&self) -> LinkRoute {
        let overhead = || self.arc([vec2(0.0, -1.0); 2], |_| 20.0);
        let route = self.arcs().into_iter().next().map_or_else(overhead, |arc| arc.1);
        let label =
            self.label.map(|size| label_rooms(&route.flattened(), size).next().unwrap_or_default());
        LinkRoute { route, label, is_clear: false, is_hurried: false }
    }
}
