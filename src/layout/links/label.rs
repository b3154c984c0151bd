//! Finds a box for a link's label beside its route. The search rejects a route that has no space for one.
//!
//! A *link* is an extra line between two nodes. y grows downwards, so the lowest point has the largest y.

use super::{LinkRoute, Search, length};
use crate::geometry::{Point, Rect, RectExt, Route, Size, Vec2, vec2};
use crate::layout::obstacles::{Solid, pieces};

/// The distance from a link to its label.
const LABEL_GAP: f64 = 2.0;
/// How far a label stays from everything else.
const LABEL_CLEARANCE: f64 = 1.0;
/// Where along a link its label may stand, from the middle outwards.
const FRACTIONS: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

impl Search<'_> {
    /// Returns the link along a clear `route`, or `None` if there is no space for its label.
    pub(super) fn with_label(&self, route: Route) -> Option<LinkRoute> {
        let mut label = None;
        if let Some(size) = self.label_size {
            let corners = self.obstacles.flatten(&route);
            label = Some(
                self.label_boxes(&corners, size).find(|&label| self.is_free(label, &corners))?,
            );
        }
        Some(LinkRoute { route, label, is_clear: true, is_hurried: false })
    }

    /// Returns whether a label touches no obstacle, nor its own link, which runs through `corners`.
    fn is_free(&self, label: Rect, corners: &[Point]) -> bool {
        let clearance = self.scaled(LABEL_CLEARANCE);
        let space = label.inflate(clearance, clearance);
        let overlaps = |bounds: Rect| bounds.overlaps(space);
        let any_solid = |_: Rect, _: Solid| true;
        self.obstacles.solids.find(overlaps, any_solid).is_none()
            && self.obstacles.lines.find(overlaps, |_, piece| space.meets(piece.ends)).is_none()
            && !pieces(corners).any(|line| space.meets(line))
    }

    /// Returns boxes of this `size` beside a line through `corners`, the best first. The outside of the bend comes
    /// before the inside, and the last two are at the line's lowest point.
    pub(super) fn label_boxes(&self, corners: &[Point], size: Size) -> impl Iterator<Item = Rect> {
        let gap = self.scaled(LABEL_GAP);
        let whole_length = length(corners);
        let chord_middle = corners[0].midpoint(corners[corners.len() - 1]);
        let lowest = corners.iter().max_by(|first, second| first.y.total_cmp(&second.y));

        // Each anchor is a point of the line, and the line's direction there.
        let anchors = FRACTIONS
            .into_iter()
            .filter_map(move |fraction| point_along(corners, fraction * whole_length))
            .chain(lowest.map(|&position| (position, vec2(1.0, 0.0))));
        anchors.flat_map(move |(position, direction)| {
            let normal = direction.turn_90();
            let size_along_normal = normal.x.abs() * size.width + normal.y.abs() * size.height;
            let offset = normal * (gap + size_along_normal / 2.0);
            let outward = if normal.dot(position - chord_middle) < 0.0 { -offset } else { offset };

            let half_size = size.to_vec2() * 0.5;
            [
                Rect::around(position + outward, half_size),
                Rect::around(position - outward, half_size),
            ]
        })
    }
}

/// Returns the point at `distance` along a line through `corners`, and the line's direction there.
/// Returns `None` if the line ends first.
fn point_along(corners: &[Point], distance: f64) -> Option<(Point, Vec2)> {
    let mut remaining = distance;
    for [from, to] in pieces(corners) {
        remaining -= (to - from).length();
        if remaining < 0.0 {
            let direction = (to - from).normalize();
            return Some((to + direction * remaining, direction));
        }
    }
    None
}
