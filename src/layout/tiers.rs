//! Routes the edges that pass several rows, as they do where a tier puts a child far under its parent.
//! A *tier* is a set of nodes that the author wants on one row.
//!
//! In each row that such an edge passes, the [`SizedTree`] has an edge spacer, a slot that keeps the way free.
//! The routing pass first finds a *leg* to every slot. This module joins the legs into one route, which bends at
//! the first spacer, and then makes that straight if nothing is in the way. The tree grows downwards here.

use rustc_hash::FxHashMap;

use super::annotate::edge_label_boxes;
use super::enclosures::enclosed_subtrees;
use super::obstacles::{LinePiece, Obstacles, Solid, distance, pieces};
use super::place::Placement;
use super::route::{Edges, Routes, roof_edge, straight_edge};
use super::row_edges::CLEARANCE;
use super::spacing::Spacing;
use super::{Footprint, SizedTree};
use crate::geometry::{Point, RectExt, Route, RouteShape, vec2};
use crate::style::EdgeShape;
use crate::tree::Topology;

/// Edges that start this near to each other start at one point.
const SAME_POINT: f64 = 1e-6;
/// Edges that come this near to each other cross.
const CROSSING_DISTANCE: f64 = 0.05;

/// Turns the leg to each slot into the edge to each node.
pub fn join_legs(tree: &SizedTree<'_>, legs: Routes) -> Edges {
    let mut last_legs = FxHashMap::default();
    if tree.has_only_nodes() {
        return Edges { routes: legs, last_legs };
    }

    let mut routes = Routes::new(tree.nodes.len());
    for (slot, node) in tree.slots_and_nodes() {
        let mut first_slot = slot;
        while tree.is_under_edge_spacer(first_slot) {
            first_slot -= 1;
        }

        let last_leg = legs.get(slot);
        if first_slot == slot {
            routes.set(node, last_leg);
        } else {
            routes.set(node, joined(&legs.get(first_slot), &last_leg));
            last_legs.insert(node, last_leg);
        }
    }
    Edges { routes, last_legs }
}

/// Returns the route that follows the `first` leg, goes straight down, and follows the `last`.
fn joined(first: &Route, last: &Route) -> Route {
    let mut corners = first.points();
    let ends_vertically = corners[corners.len() - 2].x == first.to.x;
    if let RouteShape::Roof { base: [left, right] } = last.shape {
        // A roof is a triangle over the child. Go once around it, and then on to the middle of its base.
        corners.extend([last.from, left, right, last.from, left]);
    } else if ends_vertically {
        // The line goes on straight down, so the first leg's end is no corner.
        corners.pop();
    }
    Route::through(first.from, corners[1..].into(), last.to)
}

/// Replaces each edge that passes a row by a direct one, if that is clear. `rows` has each node's row.
pub fn straighten_long_edges(edges: &mut Edges, placement: &Placement<'_>, rows: &[usize]) {
    let tree = placement.tree;
    let mut centers = Vec::with_capacity(rows.len());
    let mut footprints = Vec::with_capacity(rows.len());
    let mut has_port = Vec::with_capacity(rows.len());
    for (slot, node) in tree.slots_and_nodes() {
        has_port.push(tree.constraints(slot).port.is_some());
        centers.push(placement.layout_center(slot));
        footprints.push(tree.footprints.footprint(Some(node), placement.layout_label_side(slot)));
    }

    // A forked edge keeps its bar, one from a port keeps its start, and a hidden one is not drawn.
    let is_candidate = |&(parent, child): &(usize, usize)| {
        rows[child] > rows[parent] + 1
            && !has_port[child]
            && matches!(footprints[child].edge_shape, EdgeShape::Straight | EdgeShape::Roof)
    };
    let mut long_edges: Vec<(usize, usize)> = tree.nodes.edges().filter(is_candidate).collect();
    // Inner edges go first. An outer edge may cross the bend of an inner one, and clear it once that is straight.
    let run = |&(parent, child): &(usize, usize)| (centers[child].x - centers[parent].x).abs();
    long_edges.sort_by(|first, second| run(first).total_cmp(&run(second)));

    let mut surroundings = Surroundings::new(placement, edges, &centers, &footprints);
    for (parent, child) in long_edges {
        let from = centers[parent];
        let to = centers[child];
        let direct = if footprints[child].edge_shape == EdgeShape::Roof {
            roof_edge(from, &footprints[parent], &footprints[child], to)
        } else {
            straight_edge(from, &footprints[parent], &footprints[child], to - from)
        };
        if !surroundings.blocks(&direct, parent, child) {
            surroundings.replace_edge(child, &direct);
            edges.routes.set(child, direct);
        }
    }
}

/// All that a straightened edge must avoid.
struct Surroundings<'a> {
    nodes: &'a Topology,
    /// An edge's original route has its child as its line ID. A straightened route has an ID that is no node's.
    obstacles: Obstacles,
    /// Whether the edge to each node has a new route. Its original one is still among the obstacles.
    is_replaced: Vec<bool>,
    spacing: Spacing,
}

impl<'a> Surroundings<'a> {
    fn new(
        placement: &Placement<'a>,
        edges: &Edges,
        centers: &[Point],
        footprints: &[Footprint],
    ) -> Self {
        let spacing = placement.spacing;
        let mut obstacles = Obstacles::new(spacing.clearance_scale);
        for (node, (footprint, &center)) in footprints.iter().zip(centers).enumerate() {
            obstacles.solids.add(footprint.extent.placed_at(center), Solid::Node(node));
            for text in footprint.beside.iter().flatten() {
                obstacles.solids.add(text.placed_at(center), Solid::Text);
            }
            if footprint.edge_shape != EdgeShape::Hidden {
                obstacles.add_route(&edges.routes.get(node), node);
            }
        }
        // A label stays beside its edge's last leg, so its box is already known.
        for (_, label) in edge_label_boxes(placement, |child| edges.last_leg(child)) {
            obstacles.solids.add(label, Solid::Text);
        }
        for subtree in enclosed_subtrees(placement) {
            let bounds = subtree.enclosure.bounds() + vec2(subtree.root_x, 0.0);
            obstacles.solids.add(bounds, Solid::Enclosure(subtree.node));
        }
        Self {
            nodes: placement.tree.nodes,
            obstacles,
            is_replaced: vec![false; centers.len()],
            spacing,
        }
    }

    /// Returns whether `route` from `parent` to `child` would touch another node, a text or another edge.
    fn blocks(&self, route: &Route, parent: usize, child: usize) -> bool {
        let clearance = self.spacing.scaled(CLEARANCE);
        let is_foreign = |_, solid: Solid| match solid {
            Solid::Node(node) => node != parent && node != child,
            Solid::Text => true,
            Solid::Enclosure(root) => !(root..self.nodes.end(root)).contains(&child),
        };
        pieces(&route.points()).any(|line| {
            let is_crossed = |_, LinePiece { line_id, ends }| {
                let is_gone = line_id == child || self.is_replaced.get(line_id) == Some(&true);
                // Edges that leave from one point separate at once.
                let [piece_start, _] = ends;
                let shares_the_start = (piece_start - route.from).length() <= SAME_POINT;
                !is_gone
                    && !shares_the_start
                    && distance(line, ends) < self.spacing.scaled(CROSSING_DISTANCE)
            };
            self.obstacles.solids.find_along(line, clearance, is_foreign).is_some()
                || self.obstacles.lines.find_along(line, clearance, is_crossed).is_some()
        })
    }

    fn replace_edge(&mut self, child: usize, route: &Route) {
        self.is_replaced[child] = true;
        let id_of_no_node = self.is_replaced.len();
        self.obstacles.add_route(route, id_of_no_node);
    }
}
