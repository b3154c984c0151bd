//! The tidy arrangement: nodes of one depth share a row, and each parent is centred over its children.
//!
//! It chooses the side of each label, gets the positions along the rows from `walker.rs`, and the distances
//! between the rows from `row_edges.rs`. It places the slots of a [`SizedTree`], which are the nodes and the spaces
//! that are kept free.

use super::footprint_table::FootprintTable;
use super::place::{Placement, Structure};
use super::row_edges::RowGeometry;
use super::rows::{EdgeLabelSpace, Rows};
use super::spacing::Spacing;
use super::walker::positions;
use super::{Arrangement, LabelSide, Orientation, SizedTree};
use crate::geometry::{Point, point};
use crate::tree::Place;

pub struct Tidy;

impl Arrangement for Tidy {
    fn place<'a>(&self, tree: &'a SizedTree<'a>, spacing: Spacing) -> Placement<'a> {
        let label_sides = label_sides(tree, spacing.sibling_gap);
        let (footprints, edge_label_spaces) = measure(tree, &label_sides, spacing);

        let xs = positions(tree.topology(), &footprints, spacing.sibling_gap);
        let mut centers: Vec<Point> = xs.into_iter().map(|x| point(x, 0.0)).collect();

        let rows = Rows::new(tree, footprints, edge_label_spaces);
        let row_lines = RowGeometry::new(tree, &rows, &centers, spacing).row_lines();
        for (center, &depth) in centers.iter_mut().zip(&rows.depths) {
            center.y = row_lines[depth];
        }

        let structure = Structure::Rows(rows);
        Placement { tree, spacing, orientation: Orientation::DOWN, centers, label_sides, structure }
    }
}

/// Returns the space that each slot takes, enlarged to hold the label of the edge to it, and the spaces
/// for those labels.
fn measure(
    tree: &SizedTree<'_>,
    label_sides: &[LabelSide],
    spacing: Spacing,
) -> (FootprintTable, Vec<EdgeLabelSpace>) {
    let mut footprints = FootprintTable::with_capacity(label_sides.len());
    let mut spaces = Vec::new();
    for (slot, &side) in label_sides.iter().enumerate() {
        let mut footprint = tree.footprint(slot, side);
        let outer = footprint.edge_label_space_above(side.sign(), spacing);
        let inner = footprint.edge_label_space_above(-side.sign(), spacing);
        if let Some((outer, inner)) = outer.zip(inner) {
            // The edge to a middle child may come from either side, so it has space on both.
            let Place { index, count } = tree.topology().place(slot);
            let is_middle_child = index > 0 && index + 1 < count;
            let fallback = if is_middle_child { inner } else { outer };
            footprint.extent = footprint.extent.union(outer).union(fallback);
            spaces.push(EdgeLabelSpace { slot, outer, fallback });
        }
        footprints.push(footprint);
    }
    (footprints, spaces)
}

/// Puts each label on the side away from the edge to its node.
fn label_sides(tree: &SizedTree<'_>, sibling_gap: f64) -> Vec<LabelSide> {
    let topology = tree.topology();
    let mut sides: Vec<LabelSide> =
        (0..topology.len()).map(|slot| LabelSide::outer(topology.place(slot))).collect();
    inherit_from_edge_spacers(tree, &mut sides);
    if topology.is_binary() {
        return sides;
    }

    // Only a trial shows on which side of its parent a middle child will stand.
    let mut footprints = FootprintTable::with_capacity(sides.len());
    for (slot, &side) in sides.iter().enumerate() {
        footprints.push(tree.footprint(slot, side));
    }
    let xs = positions(topology, &footprints, sibling_gap);
    for (parent, child) in topology.edges() {
        // A child that is nearly under its parent keeps the side that it has.
        if (xs[child] - xs[parent]).abs() > sibling_gap {
            sides[child] = if xs[child] < xs[parent] { LabelSide::Left } else { LabelSide::Right };
        }
    }
    inherit_from_edge_spacers(tree, &mut sides);
    sides
}

/// Gives a node at the end of a long edge the side of that edge's first slot, which stands among its siblings.
/// A long edge passes several rows, and has a slot called an edge spacer in each.
fn inherit_from_edge_spacers(tree: &SizedTree<'_>, sides: &mut [LabelSide]) {
    for slot in 1..sides.len() {
        if tree.is_under_edge_spacer(slot) {
            sides[slot] = sides[slot - 1];
        }
    }
}
