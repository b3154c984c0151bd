//! The shape of a full binary tree, flat and in preorder so that nothing recurses.

use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;

/// Room for this many spares most trees the growing of their lists.
pub const USUAL_NODES: usize = 64;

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

/// A tree of names may have a parent with one child. Its shape is still full, with a leaf that is
/// not there in the other place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Presence {
    Present,
    /// Its sibling keeps to its own side.
    Absent,
    /// An order child, whose sibling stands straight under the parent.
    NeverThere,
}

/// Nodes are numbered in preorder, so a type child comes straight after its parent.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Each node's order child, or 0 for a leaf.
    order_child: Vec<u32>,
    /// Empty if every node is there.
    presence: Vec<Presence>,
}

impl Shape {
    pub fn leaf() -> Self {
        Self { order_child: vec![0], presence: Vec::new() }
    }

    /// Grows a tree from `root`. `split` is called on each node in preorder, with its depth, and
    /// gives its children if it has any.
    pub fn grow<Seed>(
        root: Seed,
        mut split: impl FnMut(Seed, usize) -> Result<Option<(Seed, Seed)>>,
    ) -> Result<Self> {
        let mut order_child = Vec::with_capacity(USUAL_NODES);
        let (mut next, mut pending) = (Some((root, 0, None)), Vec::with_capacity(16));
        while let Some((seed, depth, order_child_of)) = next.take().or_else(|| pending.pop()) {
            let node = order_child.len();
            check_node_count(node + 1)?;
            order_child.push(0);
            if let Some(parent) = order_child_of {
                order_child[parent] = node as u32;
            }
            if let Some((first, second)) = split(seed, depth)? {
                pending.push((second, depth + 1, Some(node)));
                next = Some((first, depth + 1, None));
            }
        }
        Ok(Self { order_child, presence: Vec::new() })
    }

    pub fn with_presence(self, presence: impl Iterator<Item = Presence>) -> Self {
        let presence: Vec<Presence> = presence.collect();
        let is_full = presence.iter().all(|&it| it == Presence::Present);
        Self { presence: if is_full { Vec::new() } else { presence }, ..self }
    }

    /// For a shape whose nodes are the `sources` in another.
    pub fn with_presence_of(self, other: &Self, sources: impl Iterator<Item = usize>) -> Self {
        if other.is_full() {
            self
        } else {
            self.with_presence(sources.map(|it| other.presence[it]))
        }
    }

    pub fn is_full(&self) -> bool {
        self.presence.is_empty()
    }

    pub fn presence(&self, node: usize) -> Presence {
        self.presence.get(node).copied().unwrap_or(Presence::Present)
    }

    pub fn has(&self, node: usize) -> bool {
        self.presence(node) == Presence::Present
    }

    /// The nodes that are there.
    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&node| self.has(node))
    }

    /// Whether a node has just one child, which stands straight under it.
    pub fn is_straight(&self, node: usize) -> bool {
        self.two_children(node)
            .is_some_and(|(_, second)| self.presence(second) == Presence::NeverThere)
    }

    /// Whether a node is that child.
    pub fn is_only_child(&self, node: usize) -> bool {
        node > 0 && self.is_straight(node - 1)
    }

    /// What output calls each node: its place among those that are there.
    pub fn ids(&self) -> impl Fn(usize) -> usize + use<> {
        let absent: Vec<usize> = (0..self.presence.len()).filter(|&node| !self.has(node)).collect();
        move |node| node - absent.partition_point(|&it| it < node)
    }

    pub fn len(&self) -> usize {
        self.order_child.len()
    }

    /// The type child and the order child.
    pub fn two_children(&self, node: usize) -> Option<(usize, usize)> {
        (self.order_child[node] != 0).then(|| (node + 1, self.order_child[node] as usize))
    }

    /// Each parent with its two children, in preorder.
    pub fn families(&self) -> impl DoubleEndedIterator<Item = (usize, usize, usize)> {
        (0..self.len()).filter_map(|node| self.two_children(node).map(|(a, b)| (node, a, b)))
    }

    /// Each parent and child, with a parent's two edges together.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let all =
            self.families().flat_map(|(parent, first, second)| [(parent, first), (parent, second)]);
        all.filter(|&(_, child)| self.has(child))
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
        for (parent, first, second) in self.families() {
            (depths[first], depths[second]) = (depths[parent] + 1, depths[parent] + 1);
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

#[inline]
pub fn check_node_count(nodes: usize) -> Result<()> {
    if nodes <= limits::NODES {
        return Ok(());
    }
    Err(Error::too_large(format!("too many nodes: the limit is {}", grouped(limits::NODES as u64))))
}
