//! The third pass of a layout, which gives each edge its route from the centres of its nodes.
//!
//! In a compact layout, which has no rows, every edge is straight. In a tidy one, which has, `row_edges.rs` takes each
//! edge past the neighbours of its nodes. It routes a *leg* from each row to the next, and `tiers.rs` joins the legs
//! of an edge that passes several rows. All this is done on a tree that grows downwards, and the routes are then
//! turned as the nodes were.
//!
//! A *slot* is a node of the `SizedTree`, or a space that it keeps free.

use rustc_hash::FxHashMap;

use super::Footprint;
use super::footprint::Role;
use super::place::{Placement, Structure};
use super::row_edges::RowGeometry;
use super::{indented, shifts, tiers};
use crate::geometry::{Point, Route, Vec2, vec2};

/// The route of the edge to each child. Most are straight, so only their ends are stored.
#[derive(Default)]
pub struct Routes {
    /// Where each edge starts and ends. The root's entry means nothing.
    ends: Vec<(Point, Point)>,
    /// The edges that are not straight.
    bent: FxHashMap<usize, Route>,
}

impl Routes {
    /// Returns `count` routes of no length.
    pub(super) fn new(count: usize) -> Self {
        Self { ends: vec![Default::default(); count], bent: FxHashMap::default() }
    }

    /// Returns the route of the edge to `child`.
    pub fn get(&self, child: usize) -> Route {
        let (start, end) = self.ends[child];
        self.bent.get(&child).cloned().unwrap_or(Route::straight(start, end))
    }

    /// Returns the corners of all edges that are not straight, in no fixed order.
    pub fn corners(&self) -> impl Iterator<Item = Point> {
        self.bent.values().flat_map(Route::corners).copied()
    }

    pub(super) fn set(&mut self, child: usize, route: Route) {
        self.ends[child] = (route.from, route.to);
        if !route.is_straight() {
            self.bent.insert(child, route);
        } else if !self.bent.is_empty() {
            self.bent.remove(&child);
        }
    }

    /// Moves every point by `map`.
    fn map(&mut self, map: impl Fn(Point) -> Point) {
        for (start, end) in &mut self.ends {
            *start = map(*start);
            *end = map(*end);
        }
        for route in self.bent.values_mut() {
            *route = std::mem::take(route).mapped(&map);
        }
    }
}

/// The edges of a tree. Each is indexed by its child, as a node of the caller's and not as a slot.
pub struct Edges {
    pub(super) routes: Routes,
    /// For each edge that passes several rows or has a shifted node, its leg to the child's row as it was first routed.
    pub(super) last_legs: FxHashMap<usize, Route>,
}

impl Edges {
    /// Returns the part of the edge to `child` beside which its label stands.
    pub(super) fn last_leg(&self, child: usize) -> Route {
        self.last_legs.get(&child).cloned().unwrap_or_else(|| self.routes.get(child))
    }
}

/// Routes every edge, in the figure's coordinates.
pub fn route_edges(placement: &Placement<'_>) -> Edges {
    let tree = placement.tree;
    let centers = placement.layout_centers();

    let legs = match &placement.structure {
        Structure::Rows(rows) => RowGeometry::new(tree, rows, &centers, placement.spacing).routes(),
        Structure::Packed { offsets } => straight_routes(placement, &centers, offsets),
        Structure::Indented => indented::routes(placement, &centers),
    };
    let mut edges = tiers::join_legs(tree, legs);
    if let Some(rows) = tree.rows {
        tiers::straighten_long_edges(&mut edges, placement, rows);
    }

    shifts::follow_shifts(&mut edges, placement);

    let to_figure = |position: Point| placement.orientation.to_figure(position);
    edges.routes.map(to_figure);
    for leg in edges.last_legs.values_mut() {
        *leg = std::mem::take(leg).mapped(to_figure);
    }
    edges
}

/// Returns a straight route to each slot. `offsets` has the offset from its parent at which each was placed.
fn straight_routes(placement: &Placement<'_>, centers: &[Point], offsets: &[Vec2]) -> Routes {
    let tree = placement.tree;
    let mut routes = Routes::new(centers.len());
    for (parent, child) in tree.topology().edges() {
        // Subtracting the centres rounds differently across the drawing, and equal subtrees must have equal edges.
        let offset = offsets[child];
        let route = straight_edge(
            centers[parent],
            &placement.footprint(parent),
            &placement.footprint(child),
            offset,
        );
        routes.set(child, route);
    }
    routes
}

/// Returns the straight edge from a parent at `center` to a child that stands at `offset` from it.
pub(super) fn straight_edge(
    center: Point,
    parent: &Footprint,
    child: &Footprint,
    offset: Vec2,
) -> Route {
    let is_beside_parent = offset.y == 0.0;
    if is_beside_parent {
        let direction = offset.normalize();
        let start = direction * parent.body.half_width;
        let end = offset - direction * child.body.half_width;
        return Route::straight(center + start, center + end);
    }

    // The edge points at the bottom of the parent's core and the top of the child's. A core is the rectangle that
    // remains of a shape without its rounding: for a circle, just the centre.
    let start_aim = parent.core_depth(Role::Parent);
    let end_aim = child.core_depth(Role::Child);
    let direction = (offset - vec2(0.0, start_aim + end_aim)).normalize();
    let start = parent.outline_crossing(Role::Parent, start_aim, direction);
    let end = offset - child.outline_crossing(Role::Child, end_aim, direction);
    Route::straight(center + start, center + end)
}

/// Returns a roof: a triangle with its apex at the bottom of the parent, and its base on top of the child. `from`
/// and `to` are their centres.
pub(super) fn roof_edge(from: Point, parent: &Footprint, child: &Footprint, to: Point) -> Route {
    let apex = from + vec2(0.0, parent.depth(Role::Parent));
    let middle_of_base = to - vec2(0.0, child.depth(Role::Child));
    Route::roof(apex, middle_of_base, child.roof_half_width)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choices::Direction;
    use crate::geometry::point;
    use crate::layout::testing::{NO_CONSTRAINTS, SPACING, Squares, compact, topology};
    use crate::layout::{Arrangement, Orientation, SizedTree, Tidy, adjust_nodes, place_nodes};

    #[test]
    fn edges_follow_a_moved_node() {
        let nodes = topology(&[&[Some(1), Some(3)], &[Some(2)]]);
        let tree = SizedTree::new(&nodes, &Squares::PLAIN);
        for arrangement in [&Tidy as &dyn Arrangement, &compact()] {
            let mut placement = place_nodes(&tree, arrangement, SPACING);
            adjust_nodes(
                &mut placement,
                Orientation { direction: Direction::Right, is_mirrored: false },
            );
            placement.shifts.insert(1, point(33.0, -17.0) - placement.centers[1]);

            let routes = route_edges(&placement).routes;

            assert!(routes.get(1).to.distance(point(28.0, -17.0)) < 1e-9);
            assert!(routes.get(2).from.distance(point(38.0, -17.0)) < 1e-9);
        }
    }

    #[test]
    fn a_long_edge_is_straight_unless_a_node_is_in_its_way() {
        let nodes = topology(&[&[Some(1), Some(2)], &[], &[Some(3)]]);
        let tree =
            SizedTree::in_rows(&nodes, Some(&[0, 2, 1, 2]), &Squares::PLAIN, &NO_CONSTRAINTS);
        let routes = route_edges(&place_nodes(&tree, &Tidy, SPACING)).routes;
        assert_eq!(routes.get(1), Route::straight(point(0.0, 5.0), point(-10.0, 55.0)));

        let nodes = topology(&[&[Some(1), Some(2), Some(3), Some(4)]]);
        let tree =
            SizedTree::in_rows(&nodes, Some(&[0, 3, 1, 1, 1]), &Squares::PLAIN, &NO_CONSTRAINTS);
        let routes = route_edges(&place_nodes(&tree, &Tidy, SPACING)).routes;
        assert!(!routes.get(1).is_straight());
    }
}
