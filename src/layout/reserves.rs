//! Keeps space free in a tidy layout for what is drawn around subtrees: shaded regions, and braces across leaves.
//!
//! As soon as `walker.rs` has laid out such a subtree, `bands.rs` measures it. The first and the last slot of each of its
//! rows are then enlarged to the width that it needs there. From then on, other nodes and edges avoid that space just as
//! they avoid any node. A *slot* is a node of the [`SizedTree`], or a space that it keeps free.

use super::bands::{Enclosure, Measurer, SlotBoxes};
use super::footprint_table::FootprintTable;
use super::rows::Rows;
use super::walker::positions;
use super::{LabelSide, SizedTree, Spacing};
use crate::geometry::Rect;

/// Returns each slot's x, and adds the space that has been kept free to `rows`.
pub fn positions_with_reserves(
    tree: &SizedTree<'_>,
    rows: &mut Rows,
    label_sides: &[LabelSide],
    spacing: Spacing,
) -> Vec<f64> {
    if !tree
        .all_constraints()
        .any(|constraints| constraints.encloses() || constraints.port.is_some())
    {
        return positions(tree, &mut rows.footprints, spacing.sibling_gap, |_, _, _| ());
    }

    let mut footprints = std::mem::take(&mut rows.footprints);
    let boxes = TouchingRows { tree, rows, label_sides, lines: rows.touching_lines() };
    let mut measurer = Measurer::new(tree, &boxes, spacing);
    let xs = positions(tree, &mut footprints, spacing.sibling_gap, |root, offsets, footprints| {
        if tree.has_ports(root) {
            reserve_under_ports(tree, root, offsets, footprints);
        }
        if tree.constraints(root).encloses() {
            reserve(&measurer.measure(root, offsets), &boxes, footprints);
        }
    });

    rows.replace_footprints(tree, footprints);
    xs
}

/// The slots of a tree whose rows have no gap between them.
///
/// The real gaps are not known until the nodes have their x. Wider gaps only take the next row further away from what
/// hangs under a subtree, so space that is enough here is enough in the end.
struct TouchingRows<'a> {
    tree: &'a SizedTree<'a>,
    rows: &'a Rows,
    label_sides: &'a [LabelSide],
    lines: Vec<f64>,
}

impl SlotBoxes for TouchingRows<'_> {
    fn row(&self, slot: usize) -> usize {
        self.rows.depths[slot]
    }

    fn y(&self, slot: usize) -> f64 {
        self.lines[self.row(slot)] + self.tree.footprint(slot, self.label_sides[slot]).drop
    }

    fn extent(&self, slot: usize) -> Rect {
        self.tree.footprint(slot, self.label_sides[slot]).extent
    }

    fn edge_label_space(&self, slot: usize) -> Option<Rect> {
        self.rows.edge_label_space(slot)
    }

    fn is_indented(&self) -> bool {
        false
    }
}

/// Enlarges the slots at the ends of each band, so that they reach the sides of its reserved box.
fn reserve(enclosure: &Enclosure, boxes: &TouchingRows<'_>, footprints: &mut FootprintTable) {
    let last_row = enclosure.last_row();
    for (index, band) in enclosure.bands.iter().enumerate() {
        let (Some(reserved), Some((first, last))) = (band.reserved, band.ends) else { continue };
        // A blank at the end of a row may lie outside the box. It must then not grow towards its neighbours.
        let left = (reserved.x0 - first.x).min(0.0);
        let right = (reserved.x1 - last.x).max(0.0);
        for (end, x) in [(first, left), (last, right)] {
            let y = boxes.y(end.slot);
            // What stands beyond the last row really hangs from that row, so the gap above it need not grow.
            let top = if index > last_row { 0.0 } else { reserved.y0 - y };
            footprints.enlarge(end.slot, Rect::new(x, top, x, (reserved.y1 - y).max(top)));
        }
    }
}

/// Widens the row of a parent's children to the parent's own width. Its edges may start at its very corners, and would
/// cross those of a subtree that stood under them.
fn reserve_under_ports(
    tree: &SizedTree<'_>,
    parent: usize,
    offsets: &[f64],
    footprints: &mut FootprintTable,
) {
    let half_width = footprints[parent].body.half_width;
    let first = parent + 1;
    let last = tree.topology().children(parent).last().unwrap_or(first);
    let left = (-half_width - offsets[first]).min(0.0);
    let right = (half_width - offsets[last]).max(0.0);
    footprints.enlarge(first, Rect::new(left, 0.0, 0.0, 0.0));
    footprints.enlarge(last, Rect::new(0.0, 0.0, right, 0.0));
}
