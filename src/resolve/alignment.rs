//! The step of styling that decides which child each parent stands directly over, if any.
//!
//! A parent chooses a child with the key `calign`, and a child chooses itself with `calign with current`. After this
//! step only the child is marked, and at most one in each family.

use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::style::{AlignedChild, NodeKeys};
use crate::tree::Topology;

impl Marker<'_> {
    /// Marks the child that each parent stands over. `topology` is that of the shown nodes.
    pub fn align_parents(&mut self, topology: &Topology) {
        let asks = |keys: &NodeKeys| keys.aligned_child.is_some() || keys.spacing.is_under_parent;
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

            match self.marks.of(parent).keys.aligned_child {
                Some(AlignedChild::First) => chosen.push(children[0]),
                Some(AlignedChild::Last) => chosen.push(children[children.len() - 1]),
                Some(AlignedChild::Middle) if children.len() % 2 == 1 => {
                    chosen.push(children[children.len() / 2]);
                }
                Some(AlignedChild::Middle) => lacks_middle_child = true,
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
