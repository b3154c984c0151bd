//! A value for each node of a tree. Few of them differ, so each is kept once.

use rustc_hash::FxHashMap;

#[derive(Debug, Clone, Default)]
pub struct PerNode<T> {
    usual: T,
    others: Vec<T>,
    /// For each node, 0 for the usual value or else a place in `others`, from 1. Nodes past its end are usual.
    indices: Vec<u32>,
}

impl<T: Clone> PerNode<T> {
    /// The value of a node that nothing has changed.
    pub fn default_value(&self) -> &T {
        &self.usual
    }

    pub fn of(&self, node: usize) -> &T {
        self.at(self.indices.get(node).copied().unwrap_or(0))
    }

    fn at(&self, index: u32) -> &T {
        (index as usize).checked_sub(1).map_or(&self.usual, |index| &self.others[index])
    }

    /// Whether some value passes the test. It may be one that no node has any longer.
    pub fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        [&self.usual].into_iter().chain(&self.others).any(test)
    }

    pub fn change(&mut self, nodes: impl IntoIterator<Item = usize>, change: impl Fn(&mut T)) {
        let mut results = FxHashMap::default();
        for node in nodes {
            self.indices.resize(self.indices.len().max(node + 1), 0);
            let before = self.indices[node];
            self.indices[node] = *results.entry(before).or_insert_with(|| {
                let mut value = self.at(before).clone();
                change(&mut value);
                self.others.push(value);
                self.others.len() as u32
            });
        }
    }

    pub fn map<U>(self, map: impl Fn(T) -> U) -> PerNode<U> {
        PerNode {
            usual: map(self.usual),
            others: self.others.into_iter().map(map).collect(),
            indices: self.indices,
        }
    }
}
