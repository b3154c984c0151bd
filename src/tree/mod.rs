//! Trees, and the way from a number to its tree and back.

pub mod dyck;
mod labeled;
mod node;
mod partial;
mod source_defaults;
mod topology;

pub use labeled::{LabeledTree, Named};
pub use node::Node;
pub use partial::PartialTree;
pub use source_defaults::SourceDefaults;
pub use topology::{Padded, Place, Side, Topology, check_node_count};

use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::number::Number;

/// The full binary tree of a natural number.
///
/// It comes from a number, or from text: a number, a pair, Newick with or without tags,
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
pub struct Tree {
    pub(crate) topology: Topology,
    /// `None` where a number has not been computed.
    pub(crate) numbers: Vec<Option<Number>>,
}

impl Tree {
    /// The tree of `number`, which may be any integer type or a [`Number`].
    ///
    /// Fails if the number is below 1 or out of reach.
    pub fn from_number<N: TryInto<Number, Error: Into<Error>>>(number: N) -> Result<Self> {
        let number = number.try_into().map_err(Into::into)?;
        if number.0.is_zero() {
            return Err(Error::input("zero has no tree: trees start at 1"));
        }
        PartialTree::leaf(number).expand(None, &mut Arithmetic::default())
    }

    /// The tree's number.
    ///
    /// Fails, before any long work, if that is out of reach.
    pub fn number(&self) -> Result<Number> {
        match &self.numbers[0] {
            Some(known) => Ok(known.clone()),
            None => self.partial_tree().number(&mut Arithmetic::default()),
        }
    }

    /// The trees of the type and of the order, or `None` for the tree of 1.
    pub fn children(&self) -> Option<(Self, Self)> {
        let (first, second) = self.topology.two_children(0)?;
        Some((self.subtree(first), self.subtree(second)))
    }

    pub(crate) fn subtree(&self, root: usize) -> Self {
        Self::copy_of_subtree(&self.topology, &self.numbers, root)
    }

    /// The subtree under `root` of the tree with this shape and these numbers.
    pub(crate) fn copy_of_subtree(
        shape: &Topology,
        numbers: &[Option<Number>],
        root: usize,
    ) -> Self {
        let nodes = root..shape.end(root);
        Self {
            topology: shape.part(&Vec::from_iter(nodes.clone())),
            numbers: numbers[nodes].to_vec(),
        }
    }

    /// How many nodes the tree has, leaves included.
    pub fn node_count(&self) -> usize {
        self.topology.len()
    }

    pub(crate) fn partial_tree(&self) -> PartialTree {
        PartialTree::known(self.topology.clone(), self.numbers.clone())
    }
}

/// Trees are equal when their shapes are, since the shape decides the numbers.
impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.topology == other.topology
    }
}

impl Eq for Tree {}
