//! A value for each node of a tree, for values such as styles, which are the same for most nodes.
//!
//! Nodes that were changed together share one copy, so an unstyled tree of a million nodes stores one style.

use rustc_hash::FxHashMap;

/// The slot of the default value. Slot `n` above it is `changed[n - 1]`.
const DEFAULT_SLOT: u32 = 0;

#[derive(Debug, Clone, Default)]
pub struct PerNode<T> {
    default: T,
    changed: Vec<T>,
    /// The slot of each node's value. Nodes past the end have the default.
    slots: Vec<u32>,
}

impl<T: Clone> PerNode<T> {
    /// The value of a node that nothing has changed.
    pub fn default_value(&self) -> &T {
        &self.default
    }

    pub fn of(&self, node: usize) -> &T {
        self.in_slot(self.slots.get(node).copied().unwrap_or(DEFAULT_SLOT))
    }

    fn in_slot(&self, slot: u32) -> &T {
        if slot == DEFAULT_SLOT { &self.default } else { &self.changed[slot as usize - 1] }
    }

    /// Whether some value passes the test. It may be one that no node has any longer.
    pub fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        test(&self.default) || self.changed.iter().any(test)
    }

    /// Changes the value of each of `nodes`. It calls `change` once for each distinct value among them.
    pub fn change(&mut self, nodes: impl IntoIterator<Item = usize>, change: impl Fn(&mut T)) {
        let mut new_slots = FxHashMap::default();
        for node in nodes {
            if node >= self.slots.len() {
                self.slots.resize(node + 1, DEFAULT_SLOT);
            }
            let old_slot = self.slots[node];
            self.slots[node] = *new_slots.entry(old_slot).or_insert_with(|| {
                let mut value = self.in_slot(old_slot).clone();
                change(&mut value);
                self.changed.push(value);
                self.changed.len() as u32
            });
        }
    }

    /// Converts every value. Nodes that shared one still do.
    pub fn map<U>(self, convert: impl Fn(T) -> U) -> PerNode<U> {
        PerNode {
            default: convert(self.default),
            changed: self.changed.into_iter().map(convert).collect(),
            slots: self.slots,
        }
    }
}
