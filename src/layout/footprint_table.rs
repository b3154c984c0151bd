//! The footprint of each node of a tree, which is the space that it takes, in little memory.
//!
//! The tidy arrangement reads each footprint many times, so it measures the nodes once and keeps them here.

use std::ops::Index;

use super::Footprint;
use crate::geometry::Rect;

/// How many of the latest distinct footprints a new one is compared with. A short search keeps adding cheap.
const LOOK_BACK: usize = 6;

/// Most nodes of a large tree have the same few footprints, so neighbours in preorder share them. For a bare tree of
/// a million nodes as JSON, that saves two thirds of the memory and a sixth of the time.
#[derive(Default)]
pub struct FootprintTable {
    stored: Vec<Footprint>,
    /// Each node's index in `stored`.
    indices: Vec<u32>,
}

impl FootprintTable {
    pub fn with_capacity(nodes: usize) -> Self {
        Self { stored: Vec::with_capacity(LOOK_BACK), indices: Vec::with_capacity(nodes) }
    }

    /// Adds the footprint of the next node.
    pub fn push(&mut self, footprint: Footprint) {
        let count = self.stored.len();
        let latest = count.saturating_sub(LOOK_BACK)..count;
        let shared = latest.rev().find(|&index| self.stored[index] == footprint);
        if shared.is_none() {
            self.stored.push(footprint);
        }
        self.indices.push(shared.unwrap_or(count) as u32);
    }

    /// Enlarges a node's extent to hold `bounds`.
    pub fn enlarge(&mut self, node: usize, bounds: Rect) {
        let footprint = Footprint { extent: self[node].extent.union(bounds), ..self[node] };
        self.indices[node] = self.stored.len() as u32;
        self.stored.push(footprint);
    }
}

impl Index<usize> for FootprintTable {
    type Output = Footprint;

    fn index(&self, node: usize) -> &Footprint {
        &self.stored[self.indices[node] as usize]
    }
}
