//! Translates the styles of single nodes, such as `s sep=4pt`, into the constraints that `layout/` takes.
//!
//! A drawing does this once, when it is measured.

use super::Drawing;
use super::gaps::own_level_gap;
use crate::geometry::vec2;
use crate::layout::{ConstraintMap, Constraints};

impl Drawing<'_> {
    /// Returns the constraints of each node that has any.
    pub(super) fn node_constraints(&self) -> ConstraintMap {
        let mut map = ConstraintMap::default();
        if !self.tree.has_custom_styles() {
            return map;
        }

        let min_sibling_gap = self.min_own_sibling_gap();
        for node in 0..self.tree.topology.len() {
            let spacing = self.tree.styles.of(node).spacing;
            let constraints = Constraints {
                sibling_gap: spacing.sibling_gap.map(|gap| gap.max(min_sibling_gap)),
                level_gap: spacing.level_gap.map(own_level_gap),
                level_distance: spacing.level_distance,
                is_under_parent: spacing.is_under_parent,
                shift: vec2(spacing.x_shift, -spacing.y_shift),
            };
            if constraints != Constraints::NONE {
                map.insert(node, constraints);
            }
        }
        map
    }
}
