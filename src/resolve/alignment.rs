//! The step of styling that decides which child each parent stands directly over, if any.
//!
//! A parent chooses a child with the key `calign`, and a child chooses itself with `calign with current`. After this
//! step only the child is marked, and at most one in each family. A row of cells stands over its middle child by
//! default, since the edge to that child would otherwise lean a little.

use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::style::{AlignedChild, NodeKeys};
use crate::tree::Topology;

impl Marker<'_> {
    /// Marks the child that each parent stands over. `topology` is that of the shown nodes.
    pub fn align_parents(&mut self, topology: &Topology) {
        let has_rows = !self.rules.is_outline;
        let prefers_middle = |keys: &NodeKeys| keys.has_cells && has_rows;
        let asks = |keys: &NodeKeys| {
            keys.aligned_child.is_some() || keys.spacing.is_under_parent || prefers_middle(keys)
        };
        if !self.marks.any(|marks| asks(&marks.keys)) {
            return;
        }

        let mut chosen = Vec::new();
        let mut overruled = Vec::new();
        let mut lacks_middle_child = false;
        for parent in topology.parents() {
            let children: Vec<usize> = topology.children(parent).collect();
            let mut volunteers =
                children.iter().filter(|&&child| self.marks.of(child).keys.spacing.is_under_parent);
            // A child's own key is more specific than its parent's.
            if volunteers.next().is_some() {
                overruled.extend(volunteers);
                continue;
            }

            let keys = &self.marks.of(parent).keys;
            let middle = (children.len() % 2 == 1).then(|| children[children.len() / 2]);
            match keys.aligned_child {
                Some(AlignedChild::First) => chosen.push(children[0]),
                Some(AlignedChild::Last) => chosen.push(children[children.len() - 1]),
                Some(AlignedChild::Middle) => {
                    chosen.extend(middle);
                    lacks_middle_child |= middle.is_none();
                }
                // An only child keeps the side that it was given.
                None if prefers_middle(keys) && children.len() > 1 => chosen.extend(middle),
                None => {}
            }
        }

        if lacks_middle_child {
            self.warnings.push(Diagnostic::warning(
                "`calign=middle` needs an odd number of children, so a parent with an even number stays centred",
            ));
        }
        if !overruled.is_empty() {
            self.warnings.push(Diagnostic::warning(
                "several children of one parent have `calign with current`, so it stands over the first of them",
            ));
        }
        self.marks.change(chosen, |marks| marks.keys.spacing.is_under_parent = true);
        self.marks.change(overruled, |marks| marks.keys.spacing.is_under_parent = false);
    }
}
