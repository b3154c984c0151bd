//! Translates the styles of single nodes, such as `s sep=4pt`, into the constraints that `layout/` takes.
//!
//! A drawing does this once, when it is measured.

use super::Drawing;
use super::gaps::own_level_gap;
use super::measure::small_text_size;
use crate::geometry::{Size, vec2};
use crate::layout::{ConstraintMap, Constraints, RegionConstraints};
use crate::style::Part;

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
                ..Constraints::NONE
            };
            if constraints != Constraints::NONE {
                map.insert(node, constraints);
            }
        }
        self.add_ports(&mut map);
        self.add_enclosures(&mut map);
        for label in &self.tree.level_labels {
            let height = &mut map.entry(label.node).or_insert(Constraints::NONE).level_label_height;
            *height = height.max(self.level_label_height(label));
        }
        map
    }

    /// Adds where each edge starts under a node that is divided into cells.
    fn add_ports(&self, map: &mut ConstraintMap) {
        let topology = &self.tree.topology;
        for parent in topology.parents() {
            let ports = self.ports(parent);
            if ports.is_empty() {
                continue;
            }
            for child in topology.children(parent) {
                // A mirrored tree has its children in reverse, but its cells are still in reading order.
                let place = topology.place(child).index as usize;
                let port = if self.setup.is_mirrored {
                    -ports[ports.len() - 1 - place]
                } else {
                    ports[place]
                };
                map.entry(child).or_insert(Constraints::NONE).port = Some(port);
            }
        }
    }

    /// Adds the regions, which are shaded areas behind subtrees, and the braces across subtrees' leaves.
    fn add_enclosures(&self, map: &mut ConstraintMap) {
        for region in &self.tree.regions {
            let label =
                region.label.as_ref().map(|text| self.size_in_layout(text, Part::RegionLabel));
            map.entry(region.node).or_insert(Constraints::NONE).region =
                Some(RegionConstraints { is_rectangle: region.is_rectangle, label });
        }
        for brace in &self.tree.braces {
            let size = brace.text.as_ref().map(|text| self.size_in_layout(text, Part::BraceLabel));
            map.entry(brace.node).or_insert(Constraints::NONE).brace =
                Some(size.unwrap_or_default());
        }
    }

    /// Returns the size of a text in the layout's coordinates, where the tree grows downwards.
    pub(super) fn size_in_layout(&self, text: &str, part: Part) -> Size {
        let size = small_text_size(text, self.setup.theme.style(part).font, self.tree.labels.math);
        self.setup.direction.turn_size(size)
    }
}
