//! The public [`Tree`]: an input tree that is the whole tree of a natural number.
//!
//! Every number above 1 has a pair of numbers, its type and its order, which are its two children. Every leaf is 1.
//! The type follows from the count of distinct prime factors, and the order is the rank among the numbers of that type.

use super::{InputTree, PartialTree};
use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::number::Number;

/// The root is the first node in preorder.
const ROOT: usize = 0;

/// The full binary tree of a natural number.
///
/// It comes from a number, or from text: a number, a pair, Newick with or without the tags T and O,
/// `dyck:WORD` or `mirror:TREE`.
///
/// ```
/// use treeplot::{Number, Tree};
///
/// let tree: Tree = "(3, 64)".parse()?;
/// assert_eq!(tree.number()?, Number::from(117_u32));
/// assert_eq!(tree, Tree::from_number(117)?);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Tree(InputTree);

impl Tree {
    /// The tree of `number`, which may be any integer type or a [`Number`].
    ///
    /// Fails if the number is below 1 or out of reach.
    pub fn from_number<N: TryInto<Number, Error: Into<Error>>>(number: N) -> Result<Self> {
        let number = number.try_into().map_err(Into::into)?;
        if number.0.is_zero() {
            return Err(Error::input("zero has no tree: trees start at 1"));
        }
        Self::from_partial(PartialTree::leaf(number), &mut Arithmetic::default())
    }

    /// Checks the numbers of `partial`, and expands its leaves down to 1.
    pub(crate) fn from_partial(
        mut partial: PartialTree,
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        partial.check(arithmetic)?;
        let max_depth = None;
        Ok(Self(partial.expand(max_depth, arithmetic)?.into()))
    }

    /// The tree's number.
    ///
    /// Fails, before any long work, if that is out of reach.
    pub fn number(&self) -> Result<Number> {
        match self.input().number(ROOT) {
            Some(known) => Ok(known.clone()),
            None => self.input().clone().into_partial()?.number(&mut Arithmetic::default()),
        }
    }

    /// The trees of the type and of the order, or `None` for the tree of 1.
    pub fn children(&self) -> Option<(Self, Self)> {
        let tree = self.input();
        let (kind, order) = tree.topology.two_children(ROOT)?;
        Some((Self(tree.subtree(kind)), Self(tree.subtree(order))))
    }

    /// How many nodes the tree has, leaves included.
    pub fn node_count(&self) -> usize {
        self.input().len()
    }

    pub(crate) fn input(&self) -> &InputTree {
        &self.0
    }
}

/// Trees are equal when their shapes are, since the shape decides the numbers.
impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.input().topology == other.input().topology
    }
}

impl Eq for Tree {}
