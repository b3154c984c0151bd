//! Lays out any tree whose node sizes are known. It knows nothing of numbers or fonts.
//!
//! [`lay_out`] runs four passes, each in the module of its name:
//!
//! 1. `place` gives the nodes their centres, by the [`Tidy`] arrangement (a row for each depth), the
//!    [`Compact`] one (a binary tree packed to suit a page) or the [`Indented`] one (a line for each node).
//! 2. `adjust` mirrors the placed nodes, turns them to the tree's direction, and shifts single nodes.
//! 3. `route` gives each edge its route, from the centres.
//! 4. `annotate` places the edge labels, the notes beside nodes, and the regions and braces around subtrees.
//!
//! A link is an extra line between any two nodes. It must avoid all text, so the caller routes links afterwards, with
//! a [`LinkRouter`].
//!
//! There are two coordinate systems. In the layout's, a tree always grows downwards: x runs along a row, and y
//! from parent to child. In the figure's, it is mirrored and turned as its [`Orientation`] says.

mod adjust;
mod annotate;
mod bands;
mod boxes;
mod compact;
mod constraints;
mod contour;
mod enclosures;
mod footprint;
mod footprint_table;
mod indented;
mod links;
mod mid_labels;
mod obstacles;
mod packing;
mod place;
mod reserves;
mod route;
mod row_edges;
mod rows;
mod shifts;
mod sized_tree;
mod spacing;
#[cfg(test)]
mod testing;
mod tidy;
mod tiers;
mod walker;

pub use adjust::{Orientation, adjust_nodes};
pub use annotate::Annotations;
pub use boxes::{PlacedBox, TidyLayout};
pub use compact::{AvailableSpace, Compact};
pub use constraints::{ConstraintMap, Constraints, RegionConstraints};
pub use enclosures::{BraceLayout, RegionLayout};
pub use footprint::{Footprint, Footprints, LabelSide, MIN_ROOF_HALF_WIDTH};
pub use indented::Indented;
pub use links::{LinkEnd, LinkRoute, LinkRouter};
pub use obstacles::{LinePiece, Obstacles, Solid, distance, pieces};
pub use place::{Arrangement, place_nodes};
pub use sized_tree::SizedTree;
pub use spacing::{GAP_FOR_EDGES, Spacing};
pub use tidy::Tidy;

use crate::geometry::Point;
use annotate::annotate;
use route::{Routes, route_edges};

/// A tree that is laid out, in the figure's coordinates. The root's centre is at 0, 0.
#[derive(Default)]
pub struct TreeLayout {
    /// The centre of each node.
    pub centers: Vec<Point>,
    /// The side on which each node's label stands, if that label is outside the node.
    pub label_sides: Vec<LabelSide>,
    pub edges: Routes,
    pub annotations: Annotations,
    /// The first row that has more space under it than its exact gap, because something needs that space.
    pub widened_row: Option<usize>,
}

/// Lays out a tree's nodes, its edges and the text that goes with them.
pub fn lay_out(
    tree: &SizedTree<'_>,
    arrangement: &dyn Arrangement,
    spacing: Spacing,
    orientation: Orientation,
) -> TreeLayout {
    let mut placement = place_nodes(tree, arrangement, spacing);
    adjust_nodes(&mut placement, orientation);
    let edges = route_edges(&placement);
    let annotations = annotate(&placement, &edges);
    let widened_row = placement.widened_row();

    for (&slot, &shift) in &placement.shifts {
        placement.centers[slot] += shift;
    }
    TreeLayout {
        centers: tree.only_for_nodes(placement.centers),
        label_sides: tree.only_for_nodes(placement.label_sides),
        edges: edges.routes,
        annotations,
        widened_row,
    }
}
