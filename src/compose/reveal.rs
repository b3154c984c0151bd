//! Says which parts of a tree show in one frame of a talk, in which the tree appears level by level from its root.
//!
//! The whole tree is laid out for every frame, so nothing moves between frames. The later parts are only left out when
//! the frame is painted.

use super::Drawing;
use crate::resolve::StyledTree;

/// Returns the number of frames that show a whole tree, which is one for each level that has a drawn node.
pub fn level_count(tree: &StyledTree) -> usize {
    let mut deepest = 0;
    for (node, depth) in tree.topology.depths().into_iter().enumerate() {
        if !tree.is_phantom(node) {
            deepest = deepest.max(depth);
        }
    }
    deepest + 1
}

impl Drawing<'_> {
    /// Leaves out all but the first `levels` levels when it is painted.
    pub fn show_only_levels(&mut self, levels: usize) {
        self.withheld_nodes.clear();
        if levels >= level_count(self.tree) {
            return;
        }
        for (node, depth) in self.tree.topology.depths().into_iter().enumerate() {
            if depth >= levels {
                self.withheld_nodes.push(node);
            }
        }
    }

    /// Returns whether a node appears only in a later frame.
    pub(super) fn is_withheld(&self, node: usize) -> bool {
        self.withheld_nodes.binary_search(&node).is_ok()
    }

    /// Returns whether all of a node's subtree shows. A region or a brace waits for that, since it would give away
    /// the subtree's shape.
    pub(super) fn shows_subtree(&self, root: usize) -> bool {
        // In preorder, a subtree is a range of nodes.
        let next = self.withheld_nodes.partition_point(|&node| node < root);
        self.withheld_nodes.get(next).is_none_or(|&node| node >= self.tree.topology.end(root))
    }
}
