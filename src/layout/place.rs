//! The first pass of a layout, which gives the nodes their centres.
//!
//! An [`Arrangement`] does the work. It leaves space for the edges and their labels but does not make them, so
//! this pass is cheap enough to repeat while a figure is fitted to a size. Its result, a [`Placement`], is what
//! the later passes read.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::rows::Rows;
use super::spacing::Spacing;
use super::{Footprint, LabelSide, Orientation, SizedTree};
use crate::geometry::{Point, Vec2};

/// A method of placing nodes: [`Tidy`](super::Tidy), with a row for each depth, [`Compact`](super::Compact),
/// which packs a binary tree to suit a page, or [`Indented`](super::Indented), with a line for each node.
pub trait Arrangement {
    fn place<'a>(&self, tree: &'a SizedTree<'a>, spacing: Spacing) -> Placement<'a>;
}

/// Where the nodes of a tree are. Its lists have an item for each slot of the [`SizedTree`], which is a node or
/// a space that is kept free.
pub struct Placement<'a> {
    pub(super) tree: &'a SizedTree<'a>,
    pub(super) spacing: Spacing,
    /// How `centers` and `label_sides` have been turned from a tree that grows downwards.
    pub(super) orientation: Orientation,
    /// Where the arrangement put each slot, before any shift.
    pub(super) centers: Vec<Point>,
    /// How far each shifted slot has been moved from there, in the figure's coordinates.
    pub(super) shifts: FxHashMap<usize, Vec2>,
    pub(super) label_sides: Vec<LabelSide>,
    pub(super) structure: Structure,
}

/// What the later passes need to know about how the nodes were arranged, in the layout's coordinates.
pub(super) enum Structure {
    /// Each child is on the row under its parent's.
    Rows(Rows),
    /// Each child is under or beside its parent, and was placed at this offset from it.
    Packed { offsets: Vec<Vec2> },
    /// Each node has a line of its own.
    Indented,
}

/// A node of the caller's tree, as it has been placed.
pub struct NodePosition {
    pub node: usize,
    pub center: Point,
    pub label_side: LabelSide,
}

/// Places the nodes of a tree that grows downwards, with its root at 0, 0.
///
/// A tree whose rows are given gets the tidy arrangement, whatever `arrangement` is.
pub fn place_nodes<'a>(
    tree: &'a SizedTree<'a>,
    arrangement: &dyn Arrangement,
    spacing: Spacing,
) -> Placement<'a> {
    if tree.rows.is_some() {
        return super::Tidy.place(tree, spacing);
    }
    arrangement.place(tree, spacing)
}

impl<'a> Placement<'a> {
    /// Returns the placement of a tree that grows downwards, and has no node shifted yet.
    pub(super) fn new(
        tree: &'a SizedTree<'a>,
        spacing: Spacing,
        centers: Vec<Point>,
        label_sides: Vec<LabelSide>,
        structure: Structure,
    ) -> Self {
        let shifts = FxHashMap::default();
        Self {
            tree,
            spacing,
            orientation: Orientation::DOWN,
            centers,
            shifts,
            label_sides,
            structure,
        }
    }

    /// Returns the caller's nodes in preorder.
    pub fn nodes(&self) -> impl Iterator<Item = NodePosition> {
        self.tree.slots_and_nodes().map(|(slot, node)| NodePosition {
            node,
            center: self
                .shifts
                .get(&slot)
                .map_or(self.centers[slot], |&shift| self.centers[slot] + shift),
            label_side: self.label_sides[slot],
        })
    }

    /// Returns the first row that has more space under it than the exact gap that was asked for.
    pub(super) fn widened_row(&self) -> Option<usize> {
        let Structure::Rows(rows) = &self.structure else { return None };
        rows.first_widened(self.spacing)
    }

    /// Returns a slot's centre before any shift, in the layout's coordinates, where the tree grows downwards.
    pub(super) fn layout_center(&self, slot: usize) -> Point {
        self.orientation.to_layout(self.centers[slot])
    }

    /// Returns a slot's shift in the layout's coordinates.
    pub(super) fn layout_shift(&self, slot: usize) -> Vec2 {
        let shift = self.shifts.get(&slot).copied().unwrap_or_default();
        self.orientation.to_layout(shift.to_point()).to_vec2()
    }

    /// Returns a slot's footprint in the layout's coordinates.
    pub(super) fn footprint(&self, slot: usize) -> Footprint {
        self.tree.footprint(slot, self.layout_label_side(slot))
    }

    /// Returns [`Self::layout_center`] for every slot.
    pub(super) fn layout_centers(&self) -> Cow<'_, [Point]> {
        if self.orientation == Orientation::DOWN {
            return Cow::Borrowed(&self.centers);
        }
        (0..self.centers.len()).map(|slot| self.layout_center(slot)).collect()
    }

    /// Returns the side of a slot's label in the layout's coordinates.
    pub(super) fn layout_label_side(&self, slot: usize) -> LabelSide {
        self.label_sides[slot].mirrored_if(self.orientation.is_mirrored)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point;
    use crate::layout::Tidy;
    use crate::layout::testing::{NO_CONSTRAINTS, SPACING, Squares, compact, topology};

    fn centers(tree: &SizedTree<'_>, arrangement: &dyn Arrangement) -> Vec<Point> {
        place_nodes(tree, arrangement, SPACING).nodes().map(|placed| placed.center).collect()
    }

    #[test]
    fn both_arrangements_centre_a_parent_over_two_leaves() {
        let cherry = topology(&[&[Some(1), Some(2)]]);
        let tree = SizedTree::new(&cherry, &Squares::PLAIN);
        let expected = [point(0.0, 0.0), point(-10.0, 30.0), point(10.0, 30.0)];
        assert_eq!(centers(&tree, &Tidy), expected);
        assert_eq!(centers(&tree, &compact()), expected);
    }

    #[test]
    fn an_empty_place_keeps_its_space() {
        let lone_right_child = topology(&[&[None, Some(1)]]);
        let tree = SizedTree::new(&lone_right_child, &Squares::PLAIN);
        assert_eq!(centers(&tree, &Tidy), [point(0.0, 0.0), point(10.0, 30.0)]);
    }

    #[test]
    fn nodes_of_one_tier_share_a_row() {
        let nodes = topology(&[&[Some(1), Some(2)], &[], &[Some(3)]]);
        let tree =
            SizedTree::in_rows(&nodes, Some(&[0, 2, 1, 2]), &Squares::PLAIN, &NO_CONSTRAINTS);
        let heights: Vec<f64> = centers(&tree, &Tidy).iter().map(|center| center.y).collect();
        assert_eq!(heights, [0.0, 60.0, 30.0, 60.0]);
    }
}
