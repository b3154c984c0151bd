//! The structure of an ordered tree, with nothing on its nodes. Every step from parsing to layout walks one.
//!
//! It is stored flat and in preorder, so that nothing recurses and any depth is safe. A parent has a number of places for
//! children, and a place may be empty, so that a lone child can stand to one side. In a number's tree every parent has two
//! children, which are called its type and its order.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;

/// Most trees have no more nodes than this, so a list of this capacity seldom has to grow.
pub const INITIAL_CAPACITY: usize = 64;

/// Which child a node is, in a binary tree's terms.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Root,
    /// The first of two, or an only child.
    Type,
    /// The second of two.
    Order,
    /// One of three or more.
    Other,
}

impl Side {
    /// The letter after the number, in the variant of a figure that marks each child as a type or an order.
    pub fn tag(self) -> &'static str {
        match self {
            Self::Root | Self::Other => "",
            Self::Type => "T",
            Self::Order => "O",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Type => "type",
            Self::Order => "order",
            Self::Other => "child",
        }
    }
}

/// A parent has `count` places for children, of which some may be empty. A child is in one of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    /// Which of them the child is in, from 0.
    pub index: u32,
    pub count: u32,
}

/// The root has no parent, and so no place.
const ROOT: Place = Place { index: 0, count: 0 };

/// Nodes are numbered in preorder, so a subtree is a range, and a first child follows its parent.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Topology {
    /// For each node, the first node after its subtree.
    ends: Vec<u32>,
    /// Each node's place. A full binary tree needs no list, and has none.
    places: Vec<Place>,
}

/// A topology with a blank leaf in each empty place, for the steps that must leave space there.
pub struct Padded<'a> {
    pub topology: Cow<'a, Topology>,
    /// Each node's index in the original topology. Empty if there are no blanks.
    sources: Vec<Option<usize>>,
}

impl Padded<'_> {
    /// The node of the original topology, or `None` for a blank.
    pub fn source(&self, node: usize) -> Option<usize> {
        self.sources.get(node).copied().unwrap_or(Some(node))
    }

    pub fn has_blanks(&self) -> bool {
        !self.sources.is_empty()
    }
}

/// A node that [`Topology::grow`] has yet to add.
struct Pending<Seed> {
    seed: Seed,
    depth: usize,
    /// Its parent, if it is a second child.
    second_child_of: Option<usize>,
}

impl Topology {
    /// A tree of one node.
    pub fn leaf() -> Self {
        Self { ends: vec![1], places: Vec::new() }
    }

    /// Grows a full binary tree from `root`. `split` is called on each node in preorder, with its
    /// depth, and gives its first and second child, or `None` for a leaf.
    ///
    /// A *seed* is whatever the caller needs to identify a node. Fails if there are too many nodes.
    pub fn grow<Seed>(
        root: Seed,
        mut split: impl FnMut(Seed, usize) -> Result<Option<(Seed, Seed)>>,
    ) -> Result<Self> {
        // Until the last step, this holds each parent's second child, and each leaf itself.
        let mut ends = Vec::with_capacity(INITIAL_CAPACITY);
        // A first child is always next, so only second children wait on the stack.
        let mut next = Some(Pending { seed: root, depth: 0, second_child_of: None });
        let mut pending = Vec::with_capacity(16);
        while let Some(current) = next.take().or_else(|| pending.pop()) {
            let Pending { seed, depth, second_child_of } = current;
            let node = ends.len();
            check_node_count(node + 1)?;
            ends.push(node as u32);
            if let Some(parent) = second_child_of {
                ends[parent] = node as u32;
            }
            if let Some((first, second)) = split(seed, depth)? {
                let depth = depth + 1;
                pending.push(Pending { seed: second, depth, second_child_of: Some(node) });
                next = Some(Pending { seed: first, depth, second_child_of: None });
            }
        }

        // A leaf ends after itself, and a parent where its second child does.
        for node in (0..ends.len()).rev() {
            let last = std::mem::replace(&mut ends[node], node as u32 + 1);
            ends[node] = ends[last as usize];
        }
        Ok(Self { ends, places: Vec::new() })
    }

    /// Grows any tree from `root`. `split` is called on each node in preorder, and gives its
    /// children, with `None` in each empty place.
    pub fn grow_any<Seed>(
        root: Seed,
        mut split: impl FnMut(Seed) -> Result<Vec<Option<Seed>>>,
    ) -> Result<Self> {
        let mut parents = Vec::new();
        let mut places = Vec::new();
        // Empty places count towards the limit, since layout puts a blank node in each.
        let mut place_count = 1;
        // Each entry is a seed, its parent and its place. The root, node 0, is recorded as its own parent.
        let mut pending = vec![(root, 0, ROOT)];
        while let Some((seed, parent, place)) = pending.pop() {
            let node = places.len();
            parents.push(parent);
            places.push(place);

            let children = split(seed)?;
            place_count += children.len();
            check_node_count(place_count)?;
            let count = children.len() as u32;
            for (index, child) in (0..count).zip(children).rev() {
                if let Some(child) = child {
                    pending.push((child, node, Place { index, count }));
                }
            }
        }

        let mut ends: Vec<u32> = (1..=places.len() as u32).collect();
        for (node, &parent) in parents.iter().enumerate().rev() {
            ends[parent] = ends[parent].max(ends[node]);
        }
        Ok(Self::new(ends, places))
    }

    /// Drops `places` if the tree is full and binary.
    fn new(ends: Vec<u32>, places: Vec<Place>) -> Self {
        let mut topology = Self { ends, places };
        let always_has_two_places = topology.places.iter().skip(1).all(|place| place.count == 2);
        if always_has_two_places && !topology.has_empty_places() {
            topology.places = Vec::new();
        }
        topology
    }

    /// The tree of these nodes, which are in preorder. Each has all its children among them, or none.
    pub fn part(&self, nodes: &[usize]) -> Self {
        let new_end = |&node: &usize| nodes.partition_point(|&other| other < self.end(node)) as u32;
        let ends = nodes.iter().map(new_end).collect();

        let mut places = Vec::new();
        if !self.is_full() {
            places.push(ROOT);
            places.extend(nodes.iter().skip(1).map(|&node| self.place(node)));
        }
        Self::new(ends, places)
    }

    /// The tree of `root` and all that is under it.
    pub fn subtree(&self, root: usize) -> Self {
        self.part(&Vec::from_iter(root..self.end(root)))
    }

    /// The same tree with a blank leaf in each empty place.
    pub fn padded(&self) -> Padded<'_> {
        let mut sources = Vec::new();
        if !self.has_empty_places() {
            return Padded { topology: Cow::Borrowed(self), sources };
        }

        // A seed is a node of this tree, or `None` for a blank. No place of the new tree is empty.
        let root = Some(0);
        let topology = Self::grow_any(root, |source| {
            sources.push(source);
            Ok(source.into_iter().flat_map(|node| self.places_under(node)).map(Some).collect())
        });
        Padded {
            topology: Cow::Owned(topology.expect("empty places count towards the limit")),
            sources,
        }
    }

    /// Whether every parent has two children. Only such a tree has a number.
    pub fn is_full(&self) -> bool {
        self.places.is_empty()
    }

    /// Whether no parent has more than two places.
    pub fn is_binary(&self) -> bool {
        self.places.iter().all(|place| place.count <= 2)
    }

    fn has_empty_places(&self) -> bool {
        if self.is_full() {
            return false;
        }
        // A parent's first child follows it, and knows how many places the parent has.
        let place_count: usize =
            self.parents().map(|parent| self.place(parent + 1).count as usize).sum();
        let child_count = self.len() - 1;
        place_count > child_count
    }

    /// How many nodes it has.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The first node after this one's subtree.
    pub fn end(&self, node: usize) -> usize {
        self.ends[node] as usize
    }

    pub fn is_leaf(&self, node: usize) -> bool {
        self.end(node) == node + 1
    }

    /// The nodes that have children, in preorder.
    pub fn parents(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).filter(|&node| !self.is_leaf(node))
    }

    /// A node's children, in order. Each starts where the subtree of the one before ends.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + Clone {
        let inside = move |child: usize| (child < self.end(node)).then_some(child);
        std::iter::successors(inside(node + 1), move |&child| inside(self.end(child)))
    }

    /// A node's children, with `None` in each empty place.
    pub fn places_under(&self, node: usize) -> Vec<Option<usize>> {
        let count = self.children(node).next().map_or(0, |first| self.place(first).count);
        let mut places = vec![None; count as usize];
        for child in self.children(node) {
            places[self.place(child).index as usize] = Some(child);
        }
        places
    }

    /// The type child and the order child, if the node has just those.
    pub fn two_children(&self, node: usize) -> Option<(usize, usize)> {
        if self.is_leaf(node) {
            return None;
        }
        let first = node + 1;
        let second = self.end(first);
        let has_just_two =
            self.is_full() || (second < self.end(node) && self.places[second].count == 2);
        has_just_two.then_some((first, second))
    }

    /// Each parent of a full binary tree as `(parent, type child, order child)`, in preorder.
    pub fn families(&self) -> impl DoubleEndedIterator<Item = (usize, usize, usize)> {
        (0..self.len())
            .filter_map(|node| self.two_children(node).map(|(kind, order)| (node, kind, order)))
    }

    /// Each edge as `(parent, child)`, with a parent's edges together.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.parents().flat_map(|parent| self.children(parent).map(move |child| (parent, child)))
    }

    /// Which of its parent's places a node is in.
    pub fn place(&self, node: usize) -> Place {
        match self.places.get(node) {
            Some(&place) => place,
            None if node == 0 => ROOT,
            // In a full binary tree, a first child follows its parent and a second child follows a leaf.
            None => Place { index: self.is_leaf(node - 1).into(), count: 2 },
        }
    }

    pub fn side(&self, node: usize) -> Side {
        match self.place(node) {
            ROOT => Side::Root,
            Place { count: 3.., .. } => Side::Other,
            Place { index: 0, .. } => Side::Type,
            _ => Side::Order,
        }
    }

    /// Whether a node has its parent's one place, and so stands straight under it.
    pub fn is_only_child(&self, node: usize) -> bool {
        self.place(node).count == 1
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
        (0..self.len()).map(|node| self.end(node) - node).collect()
    }

    /// Each node's distance from its furthest leaf.
    pub fn heights(&self) -> Vec<usize> {
        let mut heights = vec![0; self.len()];
        for parent in self.parents().rev() {
            heights[parent] =
                self.children(parent).map(|child| heights[child] + 1).max().unwrap_or(0);
        }
        heights
    }
}

/// Refuses a tree with more nodes than the limit.
#[inline]
pub fn check_node_count(nodes: usize) -> Result<()> {
    if nodes <= limits::NODES {
        return Ok(());
    }
    Err(Error::too_large(format!("too many nodes: the limit is {}", grouped(limits::NODES as u64))))
}
