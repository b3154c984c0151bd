//! Finds what goes wrong when an author shifts nodes with `xshift` and `yshift`.
//!
//! A layout keeps nodes, text and edges apart, and only a shift can undo that. The drawing shows the shift as it was
//! asked for, and warns of the first collision that is found here. Two things that moved together cannot collide.

use super::Drawing;
use crate::diagnostic::Diagnostic;
use crate::geometry::{Outline, Point, Rect, RectExt, Vec2, is_inside};
use crate::layout::{LinePiece, Obstacles, Solid, distance, pieces};
use crate::style::EdgeShape;

/// Things that overlap by less than this only touch.
const TOLERANCE: f64 = 0.05;
/// The search stops after testing this many boxes. Only thousands of shifted edges from one parent need more.
const MAX_BOXES_TESTED: u64 = 50_000_000;

impl Drawing<'_> {
    /// Returns a warning if a shift has made two things collide.
    pub(super) fn collision_warning(&self) -> Option<Diagnostic> {
        if self.constraints.values().all(|constraints| constraints.shift == Vec2::ZERO) {
            return None;
        }
        let problem = Search::new(self).first_collision()?;
        Some(Diagnostic::warning(format!("after `xshift` or `yshift`, {problem}")))
    }

    fn shift(&self, node: usize) -> Vec2 {
        self.constraints.get(&node).map_or(Vec2::ZERO, |constraints| constraints.shift)
    }

    /// Returns the boxes of a node, of its notes and of the label on the edge to it.
    fn boxes(&self, node: usize) -> impl Iterator<Item = Rect> {
        let own = self.parts(node).bounds.placed_at(self.center(node));
        let texts = self.note_bounds(node).chain(self.edge_label_bounds(node));
        [own].into_iter().chain(texts)
    }
}

struct Search<'a> {
    drawing: &'a Drawing<'a>,
    /// Each box belongs to a node, and each line has its child as its ID.
    obstacles: Obstacles,
    parents: Vec<usize>,
}

impl<'a> Search<'a> {
    fn new(drawing: &'a Drawing<'a>) -> Self {
        let mut obstacles = Obstacles::new(drawing.clearance_scale());
        for node in drawing.drawn_nodes() {
            for bounds in drawing.boxes(node) {
                obstacles.solids.add(bounds, Solid::Node(node));
            }
            if drawing.tree.edge_shape(node) != EdgeShape::Hidden {
                obstacles.add_route(&drawing.route(node), node);
            }
        }

        let mut parents = vec![0; drawing.tree.topology.len()];
        for (parent, child) in drawing.tree.topology.edges() {
            parents[child] = parent;
        }
        Self { drawing, obstacles, parents }
    }

    /// Describes the first collision. Overlapping nodes are the worst kind, so they are looked for first.
    fn first_collision(&self) -> Option<String> {
        let drawing = self.drawing;
        let is_shifted = |&node: &usize| drawing.shift(node) != Vec2::ZERO;
        let mut shifted_nodes = drawing.drawn_nodes().filter(is_shifted);
        if let Some(problem) = shifted_nodes.find_map(|node| self.overlapped_node(node)) {
            return Some(problem);
        }

        if let Some(problem) = self.node_in_foreign_region() {
            return Some(problem);
        }

        for (parent, child) in drawing.tree.edges() {
            if self.obstacles.boxes_tested() > MAX_BOXES_TESTED {
                break;
            }
            let problem =
                self.node_on_edge(parent, child).or_else(|| self.crossed_edge(parent, child));
            if problem.is_some() {
                return problem;
            }
        }
        drawing.tree.topology.parents().find_map(|parent| self.misplaced_child(parent))
    }

    fn name(&self, node: usize) -> String {
        self.drawing.tree.node_in_words(node)
    }

    /// Returns a node's centre and radius, if `bounds` is the box of that node and it is a circle. The corners of
    /// such a box are empty.
    fn circle(&self, node: usize, bounds: Rect) -> Option<(Point, f64)> {
        let parts = self.drawing.parts(node);
        let center = self.drawing.center(node);
        let is_circle = matches!(parts.outline, Outline::Circle { .. }) && parts.label.is_none();
        (is_circle && bounds == parts.bounds.placed_at(center))
            .then(|| (center, bounds.width() / 2.0))
    }

    fn overlapped_node(&self, node: usize) -> Option<String> {
        let mut found = None;
        for own in self.drawing.boxes(node) {
            let is_near = |bounds: Rect| bounds.overlaps(own.inflate(-TOLERANCE, -TOLERANCE));
            self.obstacles.solids.find(is_near, |bounds, solid| {
                let Solid::Node(other) = solid else { return false };
                let overlaps = match (self.circle(node, own), self.circle(other, bounds)) {
                    (Some((center, radius)), Some((other_center, other_radius))) => {
                        center.distance(other_center) < radius + other_radius - TOLERANCE
                    }
                    _ => true,
                };
                if overlaps && self.drawing.shift(other) != self.drawing.shift(node) {
                    found = Some(other);
                }
                found.is_some()
            });
        }
        Some(format!("{} overlaps {}", self.name(node), self.name(found?)))
    }

    /// Describes a node that the region or the brace of another subtree covers.
    fn node_in_foreign_region(&self) -> Option<String> {
        let drawing = self.drawing;
        let regions = drawing
            .regions()
            .map(|(region, layout)| (region.node, layout.corners.clone(), "region"));
        let braces = drawing.braces().map(|(brace, layout)| {
            (brace.node, layout.whole_bounds().corners_clockwise().to_vec(), "brace")
        });

        for (root, corners, kind) in regions.chain(braces) {
            let subtree = root..drawing.tree.topology.end(root);
            let whole =
                corners.iter().fold(Rect::around(corners[0], Vec2::ZERO), |whole, &corner| {
                    whole.union_pt(corner)
                });
            let mut found = None;
            self.obstacles.solids.find(
                |bounds| bounds.overlaps(whole),
                |bounds, solid| {
                    let Solid::Node(node) = solid else { return false };
                    let inner = bounds.inflate(-TOLERANCE, -TOLERANCE);
                    let is_covered =
                        inner.corners_clockwise().iter().any(|&corner| is_inside(corner, &corners))
                            || corners.iter().any(|&corner| inner.contains(corner));
                    found = (is_covered && !subtree.contains(&node)).then_some(node);
                    found.is_some()
                },
            );
            if let Some(node) = found {
                return Some(format!(
                    "the {kind} of {} covers {}",
                    self.name(root),
                    self.name(node)
                ));
            }
        }
        None
    }

    /// Returns whether these nodes all have the same shift.
    fn moved_together(&self, nodes: &[usize]) -> bool {
        nodes.iter().all(|&node| self.drawing.shift(node) == self.drawing.shift(nodes[0]))
    }

    fn node_on_edge(&self, parent: usize, child: usize) -> Option<String> {
        let mut found = None;
        for line in pieces(&self.drawing.route(child).points()) {
            self.obstacles.solids.find_along(line, -TOLERANCE, |bounds, solid| {
                let Solid::Node(node) = solid else { return false };
                let is_hit = self
                    .circle(node, bounds)
                    .is_none_or(|(center, radius)| distance(line, [center; 2]) < radius);
                let is_foreign = node != parent && node != child;
                if is_hit && is_foreign && !self.moved_together(&[parent, child, node]) {
                    found = Some(node);
                }
                found.is_some()
            });
        }
        Some(format!("the edge to {} runs through {}", self.name(child), self.name(found?)))
    }

    fn crossed_edge(&self, parent: usize, child: usize) -> Option<String> {
        let mut found = None;
        for line in pieces(&self.drawing.route(child).points()) {
            self.obstacles.lines.find_along(line, 0.0, |_, LinePiece { line_id: other, ends }| {
                // The edges of one node may meet at that node, or share a stem.
                let other_parent = self.parents[other];
                let shares_a_node = [parent, child].contains(&other_parent) || other == parent;
                if !shares_a_node
                    && !self.moved_together(&[parent, child, other_parent, other])
                    && distance(line, ends) == 0.0
                {
                    found = Some(other);
                }
                found.is_some()
            });
        }
        Some(format!("the edges to {} and {} cross", self.name(child), self.name(found?)))
    }

    /// Describes a child that is now above its parent, or has changed places with its sibling.
    fn misplaced_child(&self, parent: usize) -> Option<String> {
        let drawing = self.drawing;
        let in_layout = |position: Point| drawing.orientation().to_layout(position);
        let position = |node: usize| in_layout(drawing.center(node));

        let mut previous = None;
        for child in drawing.tree.topology.children(parent) {
            if drawing.tree.is_phantom(child) {
                continue;
            }
            let is_above = position(child).y < position(parent).y - TOLERANCE;
            if is_above && !self.moved_together(&[parent, child]) {
                return Some(format!(
                    "{} has passed its parent, {}",
                    self.name(child),
                    self.name(parent)
                ));
            }
            if let Some(previous) = previous.replace(child)
                && position(child).x < position(previous).x
            {
                return Some(format!(
                    "{} and {} have changed places",
                    self.name(previous),
                    self.name(child)
                ));
            }
        }
        None
    }
}
