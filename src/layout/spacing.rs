//! The distances that a layout keeps. The caller chooses them, and every pass reads them.

/// How far an edge stays from its own parent's label, before scaling.
pub(super) const LABEL_CLEARANCE: f64 = 1.0;
/// An edge's minimum slope: its length from row to row, divided by that along the row. Flatter ones are hard to follow.
pub(super) const MIN_SLOPE: f64 = 0.45;

/// The gaps between nodes, and the scale of all other distances.
#[derive(Debug, Clone, Copy)]
pub struct Spacing {
    /// The minimum space between neighbours on a row.
    pub sibling_gap: f64,
    /// The minimum space between rows.
    pub level_gap: f64,
    /// Multiplies the layout's fixed lengths, such as the clearance between an edge and a node. Those suit
    /// nodes that hold a label, so a tree of tiny nodes needs a scale below 1.
    pub clearance_scale: f64,
}

impl Spacing {
    /// Returns the spacing for nodes of ordinary size.
    pub const fn new(sibling_gap: f64, level_gap: f64) -> Self {
        Self { sibling_gap, level_gap, clearance_scale: 1.0 }
    }

    /// Scales one of the layout's fixed lengths to the size of the nodes.
    pub(super) fn scaled(self, length: f64) -> f64 {
        length * self.clearance_scale
    }
}
