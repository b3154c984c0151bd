//! The arithmetic between a number and its tree.
//!
//! Every number above 1 has a pair of numbers, its type and its order, which are its two children. (`type` is a keyword,
//! so variables call it `kind`.) A [`PartialTree`] is completed in two directions: [`number`](PartialTree::number)
//! computes parents from the leaves up, and [`expand`](PartialTree::expand) splits leaves into their own trees.
//!
//! The type follows from the count of distinct prime factors. The order is the rank among the numbers of that type, so
//! it can take a slow count. A node's *size* is its number or an estimate of that, and not a count of nodes.

use super::Topology;
use super::topology::INITIAL_CAPACITY;
use crate::arithmetic::reach::{self, Outlook, Size};
use crate::arithmetic::{Arithmetic, Pair, out_of_reach_error};
use crate::error::{Error, Result};
use crate::number::{Number, magnitude};

/// A full binary tree in which a numbered leaf stands for that number's whole tree, and a blank leaf for 1.
#[derive(Debug, Clone)]
pub struct PartialTree {
    topology: Topology,
    /// Each node's number if it has one, in preorder, so the root's is at index 0.
    numbers: Vec<Option<Number>>,
    /// Whether the input gave numbers to parents, and they have not been checked yet.
    has_unchecked_numbers: bool,
}

/// What a node of an expanded tree grows from.
enum Seed {
    /// A node of the partial tree.
    Node(usize),
    /// The type or the order of a number that was split.
    Value(u64),
}

impl Seed {
    fn children(Pair { kind, order }: Pair) -> (Self, Self) {
        (Self::Value(kind.into()), Self::Value(order))
    }
}

/// Numbering takes two passes, so that a refusal never waits for a slow count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// Computes what is quick, and only estimates the rest.
    Estimate,
    Exact,
}

/// The size of a node before it is numbered: its given number, or else 1.
fn given_size(number: &Option<Number>) -> Size {
    Size::Exact(number.clone().unwrap_or(1_u8.into()))
}

impl PartialTree {
    /// A tree whose parents' numbers, where given, have yet to be checked.
    pub fn claimed(topology: Topology, numbers: Vec<Option<Number>>) -> Self {
        let has_unchecked_numbers = topology.parents().any(|parent| numbers[parent].is_some());
        Self { topology, numbers, has_unchecked_numbers }
    }

    /// A tree whose numbers are known to be right.
    pub fn known(topology: Topology, numbers: Vec<Option<Number>>) -> Self {
        Self { topology, numbers, has_unchecked_numbers: false }
    }

    /// A tree with no numbers.
    pub fn bare(topology: Topology) -> Self {
        let numbers = vec![None; topology.len()];
        Self::known(topology, numbers)
    }

    /// One node, which stands for the tree of `number`.
    pub fn leaf(number: Number) -> Self {
        Self::known(Topology::leaf(), vec![Some(number)])
    }

    /// The tree with these two as its type and its order. Fails if it has too many nodes.
    pub fn pair(kind: &Self, order: &Self) -> Result<Self> {
        let mut numbers = Vec::new();
        // A seed is one of the two trees with a node of it, or `None` for the new root.
        let topology = Topology::grow(None, |seed: Option<(&Self, usize)>, _depth| {
            let Some((half, node)) = seed else {
                numbers.push(None);
                let kind_root = Some((kind, 0));
                let order_root = Some((order, 0));
                return Ok(Some((kind_root, order_root)));
            };
            numbers.push(half.numbers[node].clone());
            let children = half.topology.two_children(node);
            Ok(children.map(|(first, second)| (Some((half, first)), Some((half, second)))))
        })?;
        let has_unchecked_numbers = kind.has_unchecked_numbers || order.has_unchecked_numbers;
        Ok(Self { topology, numbers, has_unchecked_numbers })
    }

    /// The topology and each node's number. The numbers must have been checked.
    pub(super) fn into_parts(self) -> (Topology, Vec<Option<Number>>) {
        debug_assert!(!self.has_unchecked_numbers);
        (self.topology, self.numbers)
    }

    /// The root's number, if it is known to be right.
    pub fn root(&self) -> Option<&Number> {
        self.numbers[0].as_ref().filter(|_| !self.has_unchecked_numbers)
    }

    /// The trees of the type and of the order, or `None` for the tree of 1. It splits no number but the root's.
    pub fn children(&self, arithmetic: &mut Arithmetic) -> Result<Option<(Self, Self)>> {
        let max_depth = Some(1);
        let tree = self.expand(max_depth, arithmetic)?;
        let subtree = |root: usize| {
            let numbers = tree.numbers[root..tree.topology.end(root)].to_vec();
            Self::known(tree.topology.subtree(root), numbers)
        };
        Ok(tree.topology.two_children(0).map(|(kind, order)| (subtree(kind), subtree(order))))
    }

    /// The topology of the whole tree, with every leaf expanded down to 1.
    pub fn whole_topology(&self, arithmetic: &mut Arithmetic) -> Result<Topology> {
        let max_depth = None;
        Ok(self.expand(max_depth, arithmetic)?.topology)
    }

    /// The whole tree, with type and order swapped at every node.
    pub fn mirrored(mut self, arithmetic: &mut Arithmetic) -> Result<Self> {
        self.check(arithmetic)?;
        Ok(Self::bare(self.whole_topology(arithmetic)?.mirrored()?))
    }

    /// Checks the numbers that the user gave to parents.
    pub fn check(&mut self, arithmetic: &mut Arithmetic) -> Result<()> {
        if self.has_unchecked_numbers {
            self.number(arithmetic)?;
        }
        Ok(())
    }

    /// Numbers every node, and returns the root's number.
    pub fn number(&mut self, arithmetic: &mut Arithmetic) -> Result<Number> {
        if let Some(known) = self.root() {
            return Ok(known.clone());
        }

        let mut sizes: Vec<Size> = self.numbers.iter().map(given_size).collect();
        for pass in [Pass::Estimate, Pass::Exact] {
            for (parent, kind, order) in self.topology.families().rev() {
                let is_settled = match pass {
                    Pass::Estimate => !self.has_unchecked_numbers && self.numbers[parent].is_some(),
                    Pass::Exact => matches!(sizes[parent], Size::Exact(_)),
                };
                if !is_settled {
                    sizes[parent] =
                        self.size_of_parent(parent, &sizes[kind], &sizes[order], pass, arithmetic)?;
                }
            }
        }

        self.numbers = sizes.into_iter().map(Size::exact).collect();
        self.has_unchecked_numbers = false;
        Ok(self.numbers[0].clone().expect("the exact pass has numbered every node"))
    }

    /// Numbers the nodes that take almost no time. If the root is not among them, this returns its base-10 logarithm,
    /// where the estimate is good to two digits. So `None` means either that [`root`](Self::root) has the number, or
    /// that there is no good estimate.
    pub fn number_quickly(&mut self, arithmetic: &mut Arithmetic) -> Option<f64> {
        let mut sizes: Vec<Option<Size>> =
            self.numbers.iter().map(|number| Some(given_size(number))).collect();
        for (parent, kind, order) in self.topology.families().rev() {
            if self.numbers[parent].is_none() {
                let pair = sizes[kind].as_ref().zip(sizes[order].as_ref());
                sizes[parent] =
                    pair.and_then(|(kind, order)| arithmetic.number_quickly(kind, order));
                self.numbers[parent] = sizes[parent].clone().and_then(Size::exact);
            }
        }

        if self.numbers[0].is_none() {
            return sizes[0].as_ref().map(Size::log10);
        }
        // With the root numbered, the blank leaves get their 1s too.
        self.numbers = sizes.into_iter().map(|size| size.and_then(Size::exact)).collect();
        None
    }

    /// The number of `parent`, or an estimate of it. Fails if it is out of reach, or is not the number that was given.
    fn size_of_parent(
        &self,
        parent: usize,
        kind: &Size,
        order: &Size,
        pass: Pass,
        arithmetic: &mut Arithmetic,
    ) -> Result<Size> {
        let log10 = match reach::outlook(kind, order) {
            Outlook::OutOfReach(log10) => return Err(self.out_of_reach(parent, kind, order, log10)),
            Outlook::Slow(log10) => {
                reach::check_memory(kind, order, log10)?;
                if pass == Pass::Estimate {
                    return Ok(Size::Roughly(log10));
                }
                log10
            }
            // The logarithm only serves the error below, and a quick number is within reach.
            Outlook::Quick => 0.0,
        };

        let number = match (kind.to_u64(), order.to_u64()) {
            (Some(kind), Some(order)) => arithmetic.number(Pair { kind: kind as u32, order })?,
            _ => None,
        };
        let number = number.ok_or_else(|| self.out_of_reach(parent, kind, order, log10))?;

        if let Some(given) = &self.numbers[parent]
            && *given != number
        {
            return Err(Error::input(format!(
                "a node is labelled {}, but its pair ({kind}, {order}) belongs to {}",
                given.elided(),
                number.elided()
            )));
        }
        Ok(Size::Exact(number))
    }

    fn out_of_reach(&self, parent: usize, kind: &Size, order: &Size, log10: f64) -> Error {
        let node = match self.topology.depths()[parent] {
            0 => "the root".into(),
            depth => format!("the node at depth {depth}"),
        };
        let size = magnitude(log10);
        out_of_reach_error(&format!(
            "the number of {node} with the pair ({kind}, {order}), {size},"
        ))
    }

    /// The tree with its numbered leaves split into their own trees, down to `max_depth` if that is given.
    /// The nodes that it already has are kept at any depth.
    pub fn expand(&self, max_depth: Option<usize>, arithmetic: &mut Arithmetic) -> Result<Self> {
        let may_split = |depth: usize| max_depth.is_none_or(|max_depth| depth < max_depth);
        let mut numbers = Vec::with_capacity(INITIAL_CAPACITY);
        let topology = Topology::grow(Seed::Node(0), |seed, depth| match seed {
            // Nearly every node is one of these.
            Seed::Value(number) => {
                numbers.push(Some(number.into()));
                if number > 1 && may_split(depth) {
                    return Ok(Some(Seed::children(arithmetic.pair_of_u64(number)?)));
                }
                Ok(None)
            }
            Seed::Node(node) => {
                numbers.push(self.numbers[node].clone());
                if let Some((kind, order)) = self.topology.two_children(node) {
                    return Ok(Some((Seed::Node(kind), Seed::Node(order))));
                }
                match &self.numbers[node] {
                    Some(number) if !number.0.is_one() && may_split(depth) => {
                        Ok(Some(Seed::children(arithmetic.pair(number)?)))
                    }
                    _ => Ok(None),
                }
            }
        })?;
        Ok(Self { topology, numbers, has_unchecked_numbers: self.has_unchecked_numbers })
    }
}
