//! Makes edges follow the nodes that an author has shifted, which is to move them after the layout.
//!
//! The routing pass first routes every edge as if nothing had moved, so that a shift changes no other edge. It then calls
//! [`follow_shifts`]. The tree grows downwards here, but a shifted child may be anywhere, even above its parent. A *slot*
//! is a node of the `SizedTree`, or a space that it keeps free.

use super::Footprint;
use super::footprint::Role;
use super::place::Placement;
use super::route::{Edges, straight_edge};
use crate::geometry::{Point, Route, RouteShape, Vec2, point, vec2};
use crate::style::EdgeShape;

/// The length of an edge between two nodes that touch.
const MIN_LENGTH: f64 = 0.01;

/// The edge to a node, if one of its two nodes is shifted.
pub struct ShiftedEdge {
    pub child: usize,
    pub parent_slot: usize,
    pub child_slot: usize,
    pub start_shift: Vec2,
    pub end_shift: Vec2,
}

/// Returns each edge that has a shifted node.
pub fn shifted_edges(placement: &Placement<'_>) -> Vec<ShiftedEdge> {
    let mut edges = Vec::new();
    if placement.shifts.is_empty() {
        return edges;
    }

    let slots: Vec<usize> = placement.tree.slots_and_nodes().map(|(slot, _)| slot).collect();
    for (parent, child) in placement.tree.nodes.edges() {
        let parent_slot = slots[parent];
        let child_slot = slots[child];
        let start_shift = placement.layout_shift(parent_slot);
        let end_shift = placement.layout_shift(child_slot);
        if start_shift != Vec2::ZERO || end_shift != Vec2::ZERO {
            edges.push(ShiftedEdge { child, parent_slot, child_slot, start_shift, end_shift });
        }
    }
    edges
}

/// Moves the ends of the edges with their nodes.
pub fn follow_shifts(edges: &mut Edges, placement: &Placement<'_>) {
    for edge in shifted_edges(placement) {
        // The edge's label is first placed beside the old route, and then moved.
        edges.last_legs.insert(edge.child, edges.last_leg(edge.child));
        let route = edges.routes.get(edge.child);
        edges.routes.set(edge.child, moved_route(route, &edge, placement));
    }
}

fn moved_route(route: Route, edge: &ShiftedEdge, placement: &Placement<'_>) -> Route {
    let ShiftedEdge { parent_slot, child_slot, start_shift, end_shift, .. } = *edge;
    if start_shift == end_shift {
        return route.mapped(|position| position + start_shift);
    }

    let from = route.from + start_shift;
    let to = route.to + end_shift;
    let child = placement.footprint(child_slot);
    match &route.shape {
        RouteShape::Roof { base } => {
            Route { from, to, shape: RouteShape::Roof { base: base.map(|end| end + end_shift) } }
        }
        RouteShape::Polyline { corners } => {
            Route::through(from, moved_corners(corners, &route, edge), to)
        }
        // A forked edge has no bar while its child is straight under the parent.
        _ if child.edge_shape == EdgeShape::Forked && from.x != to.x => {
            let bar = route.from.midpoint(route.to).y + start_shift.y;
            Route::through(from, vec![point(from.x, bar), point(to.x, bar)], to)
        }
        _ if placement.tree.constraints(child_slot).port.is_some() => Route::straight(from, to),
        _ => straight_between(
            placement.layout_center(parent_slot) + start_shift,
            &placement.footprint(parent_slot),
            placement.layout_center(child_slot) + end_shift,
            &child,
        ),
    }
}

/// Moves the corners of `route` so that its vertical and horizontal pieces stay so.
fn moved_corners(corners: &[Point], route: &Route, edge: &ShiftedEdge) -> Vec<Point> {
    let first_y = corners[0].y;
    let moved = |&corner: &Point| {
        let is_near_child = corner.y != first_y;
        let x_shift =
            if corner.x == route.to.x || is_near_child { edge.end_shift } else { edge.start_shift };
        let y_shift = if is_near_child { edge.end_shift } else { edge.start_shift };
        corner + vec2(x_shift.x, y_shift.y)
    };
    corners.iter().map(moved).collect()
}

/// Returns the straight edge between nodes that are centred at `from` and `to`, wherever those are.
fn straight_between(from: Point, parent: &Footprint, to: Point, child: &Footprint) -> Route {
    let offset = to - from;
    if offset.y > parent.core_depth(Role::Parent) + child.core_depth(Role::Child) {
        return straight_edge(from, parent, child, offset);
    }
    if -offset.y > child.core_depth(Role::Parent) + parent.core_depth(Role::Child) {
        let reversed = straight_edge(to, child, parent, -offset);
        return Route::straight(reversed.to, reversed.from);
    }

    // The nodes are side by side.
    let sign = offset.x.signum();
    let start = from + vec2(sign * parent.body.half_width, 0.0);
    let end = to - vec2(sign * child.body.half_width, 0.0);
    // If they touch, the edge still needs a direction for its arrowhead.
    let end = if start == end { end + vec2(sign * MIN_LENGTH, 0.0) } else { end };
    Route::straight(start, end)
}
