//! Measures every node of a tree, for the fields of a template such as `{leaves}` and `{depth}`.
//!
//! `fields.rs` asks for one measure at one node. Each measure is computed for all nodes when it is first needed, so
//! filling a field at every node takes linear time. A node is an index in preorder.

use std::cell::OnceCell;

use crate::text::template::Measure;
use crate::tree::Topology;

/// The measures of one tree that have been computed so far. Each list has a value for each node.
#[derive(Default)]
pub struct Measures {
    leaves: OnceCell<Vec<usize>>,
    heights: OnceCell<Vec<usize>>,
    strahler_numbers: OnceCell<Vec<usize>>,
    depths: OnceCell<Vec<usize>>,
    indices: OnceCell<Vec<usize>>,
}

impl Measures {
    /// Returns a measure of `node`. Every call must pass the same `topology`.
    pub fn get(&self, measure: Measure, topology: &Topology, node: usize) -> usize {
        let values = match measure {
            Measure::Nodes => return topology.end(node) - node,
            Measure::Leaves => self.leaves.get_or_init(|| leaf_counts(topology)),
            Measure::Height => self.heights.get_or_init(|| topology.heights()),
            Measure::Strahler => self.strahler_numbers.get_or_init(|| strahler_numbers(topology)),
            Measure::Depth => self.depths.get_or_init(|| topology.depths()),
            Measure::Index => self.indices.get_or_init(|| level_order_indices(topology)),
        };
        values[node]
    }
}

fn leaf_counts(topology: &Topology) -> Vec<usize> {
    let mut counts = vec![1; topology.len()];
    for parent in topology.parents().rev() {
        counts[parent] = topology.children(parent).map(|child| counts[child]).sum();
    }
    counts
}

/// A leaf has 1. A parent has the largest of its children's numbers, or one more if several children share that.
fn strahler_numbers(topology: &Topology) -> Vec<usize> {
    let mut numbers = vec![1; topology.len()];
    for parent in topology.parents().rev() {
        let of_children = topology.children(parent).map(|child| numbers[child]);
        let largest = of_children.clone().max().unwrap_or(1);
        let is_shared = of_children.filter(|&number| number == largest).count() > 1;
        numbers[parent] = largest + usize::from(is_shared);
    }
    numbers
}

fn level_order_indices(topology: &Topology) -> Vec<usize> {
    // Preorder has the nodes of each level in order, and the sort is stable.
    let depths = topology.depths();
    let mut in_level_order: Vec<usize> = (0..topology.len()).collect();
    in_level_order.sort_by_key(|&node| depths[node]);

    let mut indices = vec![0; topology.len()];
    for (position, node) in in_level_order.into_iter().enumerate() {
        indices[node] = position + 1;
    }
    indices
}
