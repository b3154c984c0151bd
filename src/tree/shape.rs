//! The shape of a full binary tree, flat and in preorder so that nothing recurses.

use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;

/// Which child a node is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Root,
    Type,
    Order,
}

impl Side {
    /// The letter that variant 2 writes after the number.
    pub fn tag(self) -> &'static str {
        match self {
            Self::Root => "",
            Self::Type => "T",
            Self::Order => "O",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Type => "type",
            Self::Order => "order",
        }
    }
}

/// Nodes are numbered in preorder, so a type child comes straight after its parent.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Each node's order child, or 0 for a leaf.
    order_child: Vec<u32>,
}

impl Shape {
    pub fn leaf() -> Self {
        Self { order_child: vec![0] }
    }

    /// Grows a tree from `root`. `split` is called on each node in preorder, with its depth, and
    /// gives its children if it has any.
    pub fn grow<Seed>(
        root: Seed,
        mut split: impl FnMut(Seed, usize) -> Result<Option<(Seed, Seed)>>,
    ) -> Result<Self> {
        let mut order_child = Vec::new();
        let mut pending = vec![(root, 0, None)];
        while let Some((seed, depth, order_child_of)) = pending.pop() {
            let node = order_child.len();
            check_node_count(node + 1)?;
            order_child.push(0);
            if let Some(parent) = order_child_of {
                order_child[parent] = node as u32;
            }
            if let Some((first, second)) = split(seed, depth)? {
                pending.push((second, depth + 1, Some(node)));
                pending.push((first, depth + 1, None));
            }
        }
        Ok(Self { order_child })
    }

    pub fn len(&self) -> usize {
        self.order_child.len()
    }

    /// The type child and the order child.
    pub fn children(&self, node: usize) -> Option<(usize, usize)> {
        (self.order_child[node] != 0).then(|| (node + 1, self.order_child[node] as usize))
    }

    /// Each parent with its two children, in preorder.
    pub fn families(&self) -> impl DoubleEndedIterator<Item = (usize, usize, usize)> {
        (0..self.len()).filter_map(|node| self.children(node).map(|(a, b)| (node, a, b)))
    }

    /// Each parent and child, with a parent's two edges together.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.families().flat_map(|(parent, first, second)| [(parent, first), (parent, second)])
    }

    pub fn side(&self, node: usize) -> Side {
        match node {
            0 => Side::Root,
            _ if self.order_child[node - 1] != 0 => Side::Type,
            _ => Side::Order,
        }
    }

    /// Each node's distance from the root.
    pub fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.len()];
        for (parent, child) in self.edges() {
            depths[child] = depths[parent] + 1;
        }
        depths
    }

    /// How many nodes each subtree has.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![1; self.len()];
        for (parent, first, second) in self.families().rev() {
            sizes[parent] += sizes[first] + sizes[second];
        }
        sizes
    }

    /// Each node's distance from its furthest leaf.
    pub fn heights(&self) -> Vec<usize> {
        let mut heights = vec![0; self.len()];
        for (parent, first, second) in self.families().rev() {
            heights[parent] = heights[first].max(heights[second]) + 1;
        }
        heights
    }
}

pub fn check_node_count(nodes: usize) -> Result<()> {
    if nodes <= limits::NODES {
        return Ok(());
    }
    Err(Error::too_large(format!("too many nodes: the limit is {}", grouped(limits::NODES as u64))))
}
