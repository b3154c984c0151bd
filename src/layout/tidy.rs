//! The tidy arrangement: nodes of one depth share a row, and each parent is centred over its children.
//!
//! It chooses the side of each label, gets the positions along the rows from `walker.rs`, and the distances
//! between the rows from `row_edges.rs`. It places the slots of a [`SizedTree`], which are the nodes and the spaces
//! that are kept free.

use super::footprint_table::FootprintTable;
use super::place::{Placement, Structure};
use super::reserves::positions_with_reserves;
use super::row_edges::RowGeometry;
use super::rows::Rows;
use super::spacing::Spacing;
use super::walker::positions;
use super::{Arrangement, LabelSide, SizedTree};
use crate::geometry::{Point, point};

pub struct Tidy;

impl Arrangement for Tidy {
    fn place<'a>(&self, tree: &'a SizedTree<'a>, spacing: Spacing) -> Placement<'a> {
        let label_sides = label_sides(tree, spacing.sibling_gap);
        let mut rows = Rows::new(tree, &label_sides, spacing);

        let xs = positions_with_reserves(tree, &mut rows, &label_sides, spacing);
        let mut centers: Vec<Point> = xs.into_iter().map(|x| point(x, 0.0)).collect();

        rows.lines = RowGeometry::new(tree, &rows, &centers, spacing).row_lines();
        for (slot, center) in centers.iter_mut().enumerate() {
            center.y = rows.lines[rows.depths[slot]] + rows.footprints[slot].drop;
        }

        Placement::new(tree, spacing, centers, label_sides, Structure::Rows(rows))
    }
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
    let xs = positions(tree, &mut footprints, sibling_gap, |_, _, _| ());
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
