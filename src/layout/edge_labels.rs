//! Room for the text on an edge. It is kept beside the child's end, as a part of the child.

use super::Footprint;
use crate::geometry::{Point, Rect, Route, RouteShape, point, vec2};

/// From an edge to its label: more than half an arrowhead's width.
const GAP: f64 = 2.2;
/// Enough that the text is not taken for a part of the node's own label.
const CLEAR_OF_THE_NODE: f64 = 5.0;

impl Footprint {
    /// For an edge from above: over the node, on the side that `outward` (1 or −1) points to.
    pub fn room_above(&self, outward: f64) -> Option<Rect> {
        let size = self.edge_label?;
        let corner =
            point(outward * (self.roof_half_width() + GAP), self.extent.y0 - CLEAR_OF_THE_NODE);
        Some(Rect::from_points(corner, corner + vec2(outward * size.width, -size.height)))
    }

    /// For an edge along the row: over the edge, on the side that `inward` (1 or −1) points to.
    pub fn room_beside(&self, inward: f64) -> Option<Rect> {
        let size = self.edge_label?;
        let side = if inward > 0.0 { self.extent.x1 } else { -self.extent.x0 };
        let corner = point(inward * (side + 2.0 * GAP), -GAP);
        Some(Rect::from_points(corner, corner + vec2(inward * size.width, -size.height)))
    }
}

/// Slides the room above a child up to its slanting edge. That is towards the parent, where only
/// this family's edges run.
pub fn against_edge(room: Rect, child: Point, route: &Route) -> Rect {
    let (start, end, roof_half_width) = match route.shape {
        RouteShape::Roof { base } => {
            let corner = base[usize::from(room.x0 > 0.0)];
            (route.from, corner, corner.x - route.to.x)
        }
        _ => (route.aims()[1], route.to, 0.0),
    };
    let share = ((room.y1 + child.y - end.y) / (start.y - end.y)).clamp(0.0, 1.0);
    room + vec2(end.x + (start.x - end.x) * share - roof_half_width, child.y)
}
