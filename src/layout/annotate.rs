//! The last pass of a layout, which places the labels of edges and the notes of nodes.
//!
//! The first pass has kept space for both as a part of a node: an edge's label belongs to the edge's child. Here
//! a note takes its position from its node's centre, and a label slides sideways until it is next to its edge.
//!
//! A *note* is a small text beside a node. A *slot* is a node of the `SizedTree`, or a space that it keeps free. An
//! edge that passes several rows has a *leg* between each two, and any other edge is a single leg.

use super::enclosures::{BraceLayout, RegionLayout, regions_and_braces};
use super::indented;
use super::mid_labels::{beside_line, center_labels, side_of_line};
use super::place::{Placement, Structure};
use super::route::Edges;
use super::rows::EdgeLabelSpace;
use super::shifts::shifted_edges;
use crate::geometry::{Point, Rect, RectExt, Route, RouteShape, Vec2, vec2};

/// An edge leans over its label if the label's x offset times the edge's sideways run exceeds this. It is above 0
/// so that a rounding error in a vertical edge does not move the label to the other side.
const MIN_LEAN: f64 = 0.01;

/// An edge is very flat if it runs this many times as far along the row as from one row to the next.
const MAX_FLATNESS: f64 = 3.0;

/// What is drawn beside a tree's nodes and edges. A list that pairs nodes with boxes is sorted by node.
#[derive(Default)]
pub struct Annotations {
    /// An edge's node is its child.
    edge_labels: Vec<(usize, Rect)>,
    notes: Vec<(usize, Rect)>,
    /// The shaded areas behind subtrees, in the preorder of their roots.
    pub regions: Vec<RegionLayout>,
    /// The curly braces across subtrees' leaves, likewise.
    pub braces: Vec<BraceLayout>,
}

impl Annotations {
    /// Returns the box of the label on the edge to `child`, if that edge has one.
    pub fn edge_label(&self, child: usize) -> Option<Rect> {
        boxes_of(&self.edge_labels, child).next()
    }

    /// Returns the boxes of all edge labels.
    pub fn edge_labels(&self) -> impl Iterator<Item = Rect> {
        self.edge_labels.iter().map(|&(_, bounds)| bounds)
    }

    /// Returns the box of each of a node's notes.
    pub fn notes(&self, node: usize) -> impl Iterator<Item = Rect> {
        boxes_of(&self.notes, node)
    }
}

fn boxes_of(boxes: &[(usize, Rect)], node: usize) -> impl Iterator<Item = Rect> {
    let first = boxes.partition_point(|&(owner, _)| owner < node);
    boxes[first..].iter().take_while(move |&&(owner, _)| owner == node).map(|&(_, bounds)| bounds)
}

/// Places every edge label, note, region and brace, in the figure's coordinates.
pub fn annotate(placement: &Placement<'_>, edges: &Edges) -> Annotations {
    let orientation = placement.orientation;
    let last_leg =
        |child: usize| edges.last_leg(child).mapped(|position| orientation.to_layout(position));
    let mut edge_labels = edge_label_boxes(placement, last_leg);
    move_labels_with_edges(&mut edge_labels, placement, edges);
    for (_, bounds) in &mut edge_labels {
        *bounds = bounds.map_corners(|corner| orientation.to_figure(corner));
    }

    let mut notes = Vec::new();
    for placed in placement.nodes() {
        for note in placement.tree.footprints.note_boxes(placed.node, placed.label_side) {
            notes.push((placed.node, note.placed_at(placed.center)));
        }
    }

    let (regions, braces) = regions_and_braces(placement);
    Annotations { edge_labels, notes, regions, braces }
}

/// Moves the labels of the edges that have a shifted node. `labels` are in the layout's coordinates.
fn move_labels_with_edges(labels: &mut [(usize, Rect)], placement: &Placement<'_>, edges: &Edges) {
    let to_layout = |position: Point| placement.orientation.to_layout(position);
    for edge in shifted_edges(placement) {
        let Ok(index) = labels.binary_search_by_key(&edge.child, |&(child, _)| child) else {
            continue;
        };
        let (_, label) = &mut labels[index];
        let route = edges.routes.get(edge.child).mapped(to_layout);
        if edge.start_shift == edge.end_shift || !route.is_straight() {
            *label = *label + edge.end_shift;
            continue;
        }

        let old_leg = edges.last_leg(edge.child).mapped(to_layout);
        let side = side_of_line(label.center(), &old_leg);
        let middle = 0.5;
        *label = beside_line(&route, middle, side, label.size(), placement.spacing);
    }
}

/// Returns the child and the label's box for each labelled edge, sorted by child. `last_leg` gives the part of
/// an edge that arrives at a child. Both are in the layout's coordinates, where the tree grows downwards.
pub(super) fn edge_label_boxes(
    placement: &Placement<'_>,
    last_leg: impl Fn(usize) -> Route,
) -> Vec<(usize, Rect)> {
    match &placement.structure {
        Structure::Rows(rows) => {
            let mut labels = labels_in_rows(placement, &rows.edge_label_spaces, &last_leg);
            if placement.spacing.centers_edge_labels && !labels.is_empty() {
                center_labels(&mut labels, placement, rows, last_leg);
            }
            labels
        }
        Structure::Packed { offsets } => packed_labels(placement, offsets, last_leg),
        Structure::Indented => indented_labels(placement),
    }
}

/// Puts each label in the space that is kept for it, over the leg to its node.
fn indented_labels(placement: &Placement<'_>) -> Vec<(usize, Rect)> {
    let mut labels = Vec::new();
    for (slot, child) in placement.tree.slots_and_nodes() {
        if let Some(space) =
            indented::edge_label_space(&placement.footprint(slot), placement.spacing)
        {
            labels.push((child, space.placed_at(placement.layout_center(slot))));
        }
    }
    labels
}

/// Puts each label on the outer side of its edge, unless the edge leans over that side.
fn labels_in_rows(
    placement: &Placement<'_>,
    spaces: &[EdgeLabelSpace],
    last_leg: impl Fn(usize) -> Route,
) -> Vec<(usize, Rect)> {
    let min_lean = MIN_LEAN * placement.spacing.clearance_scale.powi(2);

    let mut labels = Vec::with_capacity(spaces.len());
    for &EdgeLabelSpace { slot, outer, fallback } in spaces {
        let child = placement.tree.node_in(slot).expect("only a node has an edge label");
        let route = last_leg(child);
        let is_under_the_edge = outer.x0 * (route.from.x - route.to.x) > min_lean;
        let space = if is_under_the_edge { fallback } else { outer };
        labels.push((child, against_edge(space, placement.layout_center(slot), &route)));
    }
    labels
}

/// Puts a label over an edge that runs along a row, and on the outer side of any other.
fn packed_labels(
    placement: &Placement<'_>,
    offsets: &[Vec2],
    last_leg: impl Fn(usize) -> Route,
) -> Vec<(usize, Rect)> {
    let tree = placement.tree;
    let spacing = placement.spacing;

    let mut labels = Vec::new();
    for (parent, slot) in tree.topology().edges() {
        let Some(child) = tree.node_in(slot) else { continue };
        let footprint = tree.footprint(slot, placement.layout_label_side(slot));
        let center = placement.layout_center(slot);
        let is_first_child = slot == parent + 1;
        // This is the sign of x on the side away from the sibling.
        let outward = if is_first_child { -1.0 } else { 1.0 };

        let is_beside_parent = offsets[slot].y == 0.0;
        if is_beside_parent {
            if let Some(space) = footprint.edge_label_space_beside(-outward, spacing) {
                labels.push((child, space.placed_at(center)));
            }
        } else if let Some(space) = footprint.edge_label_space_above(outward, spacing) {
            labels.push((child, against_edge(space, center, &last_leg(child))));
        }
    }
    labels.sort_unstable_by_key(|&(child, _)| child);
    labels
}

/// Slides a label's `space` sideways until it is next to the child's edge, and returns its box in the layout.
///
/// `space` is above the child, and measured from its centre. It slides towards the parent, where only that parent's
/// edges run.
fn against_edge(space: Rect, child: Point, route: &Route) -> Rect {
    // A roof is a triangle over the child, and the label follows its nearer side. `space` already allows for half
    // the roof's base, so `roof_offset` takes that off again.
    let (start, end, roof_offset) = match route.shape {
        RouteShape::Roof { base: [left, right] } => {
            let corner = if space.x0 > 0.0 { right } else { left };
            (route.from, corner, corner.x - route.to.x)
        }
        _ => {
            let [_, before_end] = route.aims();
            (before_end, route.to, 0.0)
        }
    };
    // How far back along the edge the label's bottom is.
    let fraction = ((space.y1 + child.y - end.y) / (start.y - end.y)).clamp(0.0, 1.0);
    let run = start.x - end.x;

    // The space keeps a gap along the row. Beside a very flat edge that is not enough, so the label slides less far.
    let flatness = (run / (start.y - end.y)).abs();
    let gap = space.x0.abs().min(space.x1.abs()) - roof_offset.abs();
    let held_back = (gap * (flatness - MAX_FLATNESS)).clamp(0.0, run.abs() * fraction);
    space + vec2(end.x + run * fraction - held_back.copysign(run) - roof_offset, child.y)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Size, point};
    use crate::layout::route::route_edges;
    use crate::layout::testing::{SPACING, Squares, compact, topology};
    use crate::layout::{Arrangement, SizedTree, Tidy, place_nodes};

    #[test]
    fn a_label_stands_just_outside_its_edge() {
        let cherry = topology(&[&[Some(1), Some(2)]]);
        let squares = Squares { edge_label: Some(Size::new(8.0, 6.0)), note: None };
        let tree = SizedTree::new(&cherry, &squares);
        for arrangement in [&Tidy as &dyn Arrangement, &compact()] {
            let placement = place_nodes(&tree, arrangement, SPACING);
            let edges = route_edges(&placement);

            let annotations = annotate(&placement, &edges);

            let label = annotations.edge_label(1).unwrap();
            let route = edges.routes.get(1);
            assert!(!label.meets([route.from, route.to]));
            assert!(label.inflate(3.0, 3.0).meets([route.from, route.to]));
            assert_eq!(annotations.edge_label(2), None);
        }
    }

    #[test]
    fn a_note_follows_a_moved_node() {
        let cherry = topology(&[&[Some(1), Some(2)]]);
        let squares = Squares { edge_label: None, note: Some(Rect::new(-2.0, 6.0, 2.0, 9.0)) };
        let tree = SizedTree::new(&cherry, &squares);
        let mut placement = place_nodes(&tree, &Tidy, SPACING);
        placement.shifts.insert(1, point(-20.0, 40.0) - placement.centers[1]);

        let annotations = annotate(&placement, &route_edges(&placement));

        assert_eq!(annotations.notes(1).next(), Some(Rect::new(-22.0, 46.0, -18.0, 49.0)));
        assert_eq!(annotations.notes(0).next(), None);
    }
}
