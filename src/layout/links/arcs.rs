//! Routes a link, an extra line between two nodes, as one cubic curve, like TikZ's `bend`, `out` and `in`.
//!
//! The search tries a fixed set of forms, from the shortest and most even, and keeps the cheapest that is clear.
//! An arc's *chord* is the straight line between its ends, and its *handles* lead to its inner control points.
//! It is *clear* if it misses every third node and every text. Costs are lengths, and y grows downwards.

use std::sync::LazyLock;

use super::{LinkRoute, Search, length};
use crate::geometry::{CubicBez, Point, Route, Vec2, vec2};

/// An angle with its cosine and sine. Those are exact fractions, since platforms round the functions differently.
#[derive(Clone, Copy)]
struct Angle {
    degrees: f64,
    /// The cosine as x, and the sine as y.
    rotation: Vec2,
}

impl Angle {
    const fn new(degrees: f64, cosine: f64, sine: f64) -> Self {
        Self { degrees, rotation: vec2(cosine, sine) }
    }

    fn negated(self) -> Self {
        Self::new(-self.degrees, self.rotation.x, -self.rotation.y)
    }

    fn rotate(self, direction: Vec2) -> Vec2 {
        direction.rotate_scale(self.rotation)
    }
}

const GENTLE_BEND: Angle = Angle::new(28.0, 15.0 / 17.0, 8.0 / 17.0);
const DIAGONAL: Angle = Angle::new(44.0, 21.0 / 29.0, 20.0 / 29.0);
/// The angles to the line between the nodes' centres at which an arc may leave or arrive, on either side.
const ANGLES: [Angle; 9] = [
    Angle::new(0.0, 1.0, 0.0),
    Angle::new(16.0, 0.96, 0.28),
    GENTLE_BEND,
    DIAGONAL,
    Angle::new(62.0, 8.0 / 17.0, 15.0 / 17.0),
    Angle::new(77.0, 9.0 / 41.0, 40.0 / 41.0),
    Angle::new(90.0, 0.0, 1.0),
    Angle::new(113.0, -5.0 / 13.0, 12.0 / 13.0),
    Angle::new(143.0, -0.8, 0.6),
];
/// How long a handle may be, as a fraction of the chord. The first is TikZ's.
const HANDLE_FRACTIONS: [f64; 3] = [0.39, 0.62, 1.0];
/// A shorter handle would bend the line inside its arrowhead.
const MIN_HANDLE: f64 = 9.0;
/// A link with a shorter chord would be all arrowhead.
const MIN_CHORD: f64 = 13.0;
/// A bend of a smaller radius looks like a hook.
const MIN_RADIUS: f64 = 3.0;
/// The extra length that is as bad as a hook.
const HOOK_COST: f64 = 200.0;

/// The length of the handles of a loop from a node to itself.
const LOOP_HANDLE: f64 = 20.0;
/// The same for a smaller loop, which has an extra cost so that the larger is preferred.
const SMALL_LOOP_HANDLE: f64 = 12.0;
const SMALL_LOOP_COST: f64 = 10.0;

/// What a form's penalty gains for each degree between its two angles.
const UNEVENNESS_PENALTY: f64 = 0.003;
/// What it gains for each degree by which it is flatter than [`GENTLE_BEND`].
const FLATNESS_PENALTY: f64 = 0.006;
/// What it gains for handles as long as the chord.
const HANDLE_PENALTY: f64 = 0.1;

/// The shape of an arc, whatever its chord.
struct Form {
    departure: Angle,
    arrival: Angle,
    handle_fraction: f64,
    /// How much worse it looks than the best form, as a fraction of its length.
    penalty: f64,
}

static FORMS: LazyLock<Vec<Form>> = LazyLock::new(|| {
    let mut angles = ANGLES.to_vec();
    angles.extend(ANGLES[1..].iter().map(|angle| angle.negated()));

    let mut forms = Vec::new();
    for &departure in &angles {
        for &arrival in &angles {
            // A gentle, even bend tells a link from an edge.
            let unevenness = (departure.degrees - arrival.degrees).abs();
            let bend = (departure.degrees + arrival.degrees).abs() / 2.0;
            let flatness = (GENTLE_BEND.degrees - bend).max(0.0);
            let for_angles = UNEVENNESS_PENALTY * unevenness + FLATNESS_PENALTY * flatness;
            for handle_fraction in HANDLE_FRACTIONS {
                let penalty = for_angles + HANDLE_PENALTY * handle_fraction;
                forms.push(Form { departure, arrival, handle_fraction, penalty });
            }
        }
    }
    forms
});

/// An arc that has yet to be tested against the obstacles.
struct Candidate {
    route: Route,
    /// Its cost if it has no hook and meets no line.
    min_cost: f64,
}

impl Search<'_> {
    /// Returns the cheapest arc that is clear and has space for its label, or `None` if it finds none.
    pub(super) fn best_arc(&self) -> Option<LinkRoute> {
        let mut best = None;
        let mut best_cost = f64::INFINITY;
        for Candidate { route, min_cost } in self.candidates() {
            if min_cost >= best_cost || self.is_out_of_budget() {
                break;
            }

            let corners = self.obstacles.flatten(&route);
            let cost = if self.is_clear(&corners) {
                min_cost + self.cost_of_hook(&corners) + self.cost_of_crossings(&corners)
            } else {
                f64::INFINITY
            };
            // From here on, costs would leave out crossings and look too low.
            if best.is_some() && self.has_given_up_on_lines() {
                break;
            }
            if cost >= best_cost {
                continue;
            }
            if let Some(link) = self.with_label(route) {
                best = Some(link);
                best_cost = cost;
            }
        }
        best
    }

    /// Returns the cheapest arc, whatever is in its way. It is the last resort.
    pub(super) fn any_arc(&self) -> LinkRoute {
        let up = vec2(0.0, -1.0);
        let route = match self.candidates().into_iter().next() {
            Some(cheapest) => cheapest.route,
            // The nodes are so close that every chord is too short.
            None => self.arc(up, up, |_| self.scaled(LOOP_HANDLE)),
        };
        let corners = self.obstacles.flatten(&route);
        let label =
            self.label_size.map(|size| self.label_boxes(&corners, size).next().unwrap_or_default());
        LinkRoute { route, label, is_clear: false, is_hurried: false }
    }

    /// Returns all arcs to try, the cheapest first.
    fn candidates(&self) -> Vec<Candidate> {
        let mut candidates =
            if self.start.node == self.end.node { self.loops() } else { self.arcs() };
        candidates.sort_by(|first, second| first.min_cost.total_cmp(&second.min_cost));
        candidates
    }

    /// Returns an arc of each form between two different nodes.
    fn arcs(&self) -> Vec<Candidate> {
        let forward = (self.end.center - self.start.center).normalize();
        let chord_for_min_handle = self.scaled(MIN_HANDLE) / HANDLE_FRACTIONS[0];

        let mut arcs = Vec::new();
        for form in FORMS.iter() {
            let out_of_start = form.departure.rotate(forward);
            let out_of_end = form.arrival.negated().rotate(-forward);
            let handle = |chord: f64| form.handle_fraction * chord.max(chord_for_min_handle);
            let route = self.arc(out_of_start, out_of_end, handle);

            let chord = (route.to - route.from).length();
            if chord > self.scaled(MIN_CHORD) {
                // A cubic is about as long as the mean of its chord and the line through its control points.
                let arc_length = (chord + length(&route.points())) / 2.0;
                arcs.push(Candidate { route, min_cost: arc_length * (1.0 + form.penalty) });
            }
        }
        arcs
    }

    /// Returns loops from a node back to itself, on each of eight sides.
    fn loops(&self) -> Vec<Candidate> {
        let axes = [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, -1.0), vec2(0.0, 1.0)];
        let diagonals = axes.map(|axis| DIAGONAL.rotate(axis));

        let mut loops = Vec::new();
        for side in axes.into_iter().chain(diagonals) {
            let out_of_start = GENTLE_BEND.negated().rotate(side);
            let out_of_end = GENTLE_BEND.rotate(side);
            for (cost, handle) in [(0.0, LOOP_HANDLE), (SMALL_LOOP_COST, SMALL_LOOP_HANDLE)] {
                let route = self.arc(out_of_start, out_of_end, |_| self.scaled(handle));
                loops.push(Candidate { route, min_cost: self.scaled(cost) });
            }
        }
        loops
    }

    /// Returns the arc that leaves its nodes along two unit vectors. `handle_for_chord` gives the length of the
    /// handles from that of the chord.
    fn arc(
        &self,
        out_of_start: Vec2,
        out_of_end: Vec2,
        handle_for_chord: impl Fn(f64) -> f64,
    ) -> Route {
        let from = self.start.point_in_direction(out_of_start);
        let to = self.end.point_in_direction(out_of_end);
        let handle = handle_for_chord((to - from).length());
        Route::spline(&[CubicBez::new(
            from,
            from + out_of_start * handle,
            to + out_of_end * handle,
            to,
        )])
    }

    /// Returns the cost of a hook if a line through `corners` has one, or else 0.
    fn cost_of_hook(&self, corners: &[Point]) -> f64 {
        let has_a_hook = corners.windows(3).any(|three| {
            let before = three[1] - three[0];
            let after = three[2] - three[1];
            // This is about the angle of the turn, in radians.
            let turn = (after.normalize() - before.normalize()).length();
            (before.length() + after.length()) / 2.0 < self.scaled(MIN_RADIUS) * turn
        });
        if has_a_hook { self.scaled(HOOK_COST) } else { 0.0 }
    }
}
