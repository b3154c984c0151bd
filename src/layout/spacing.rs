//! The distances that a layout keeps. The caller chooses them, and every pass reads them.

/// How far an edge stays from its own parent's label, before scaling.
pub(super) const LABEL_CLEARANCE: f64 = 1.0;
/// The default of [`Spacing::min_slope`]. Flatter edges are hard to follow.
const MIN_SLOPE: f64 = 0.45;
/// The default of [`Spacing::max_fan_gap`], which is four ordinary level gaps.
const MAX_FAN_GAP: f64 = 64.0;
/// Straight edges can always pass between nodes that are this far apart, before scaling.
pub const GAP_FOR_EDGES: f64 = 3.0;

/// The gaps between nodes, and the scale of all other distances.
#[derive(Debug, Clone, Copy)]
pub struct Spacing {
    /// The minimum space between neighbours on a row. It is above 0.
    pub sibling_gap: f64,
    /// The space between rows. It is above 0.
    pub level_gap: f64,
    /// Whether the level gap is the author's own. If not, it grows wherever that gives better edges.
    pub is_level_gap_exact: bool,
    /// An edge's minimum slope: its length from row to row, divided by that along the row. An exact gap overrides it.
    pub min_slope: f64,
    /// Under a parent of many children, the edges get flatter or forked rather than make the gap wider than this.
    pub max_fan_gap: f64,
    /// Whether an edge's label moves to the middle of its edge where it can. If not, it stays just over the child.
    pub centers_edge_labels: bool,
    /// Multiplies the layout's fixed lengths, such as the clearance between an edge and a node. Those suit
    /// nodes that hold a label, so a tree of tiny nodes needs a scale below 1.
    pub clearance_scale: f64,
}

impl Spacing {
    /// Returns the spacing for nodes of ordinary size.
    pub const fn new(sibling_gap: f64, level_gap: f64) -> Self {
        Self {
            sibling_gap,
            level_gap,
            is_level_gap_exact: false,
            min_slope: MIN_SLOPE,
            max_fan_gap: MAX_FAN_GAP,
            centers_edge_labels: false,
            clearance_scale: 1.0,
        }
    }

    /// Scales one of the layout's fixed lengths to the size of the nodes.
    pub(super) fn scaled(self, length: f64) -> f64 {
        length * self.clearance_scale
    }
}
