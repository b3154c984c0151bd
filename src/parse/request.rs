//! What the user asks to draw, in a form that stays small: a range of a million numbers is one [`Request`].
//!
//! The readers produce requests, and `Batch` stores them and takes their trees one at a time. A number's tree has two
//! children, which are the trees of its "type" (1 for a prime, otherwise one more than the count of distinct prime
//! factors) and of its "order" (the rank within that type).

use super::newick;
use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::number::Number;
use crate::tree::{InputTree, PartialTree, Topology, dyck};

/// One item of a list.
#[derive(Debug, Clone)]
pub enum Request {
    /// `count` numbers in a row. The count saturates, far past every limit.
    Numbers {
        first: Number,
        count: u64,
    },
    /// Newick that is known to parse. It stays text, which takes a tenth of the memory of a parsed tree.
    Newick {
        text: Box<str>,
        /// Whether the root or a parent has a number. If not, the text need not be parsed again until it is drawn.
        needs_check: bool,
    },
    /// A shape, with any numbers that were given for its nodes.
    Tree(Box<PartialTree>),
    /// An author's own tree.
    Named(Box<InputTree>),
    /// `[types, orders]`: every pair of one type and one order. All orders of one type come before the next type.
    Pairs(Box<[Request; 2]>),
    /// Every shape (a tree with no numbers) with this many `leaves`. There are `count` of them.
    Leaves {
        leaves: u32,
        count: u64,
    },
    Mirrored(Box<Request>),
    /// A number that is well formed, but too large to write down. Asking for its tree gives this error.
    Unreachable(Box<Error>),
}

impl Request {
    pub fn number(first: Number) -> Self {
        Self::Numbers { first, count: 1 }
    }

    /// How many trees this is.
    pub fn count(&self) -> u64 {
        match self {
            Self::Numbers { count, .. } => *count,
            Self::Pairs(halves) => {
                let [types, orders] = &**halves;
                types.count().saturating_mul(orders.count())
            }
            Self::Leaves { count, .. } => *count,
            Self::Mirrored(request) => request.count(),
            _ => 1,
        }
    }

    /// One of its trees, counted from 0, to draw.
    pub fn input_tree(&self, offset: u64, arithmetic: &mut Arithmetic) -> Result<InputTree> {
        if let Self::Named(tree) = self {
            return Ok((**tree).clone());
        }
        let mut partial = self.partial_tree(offset, arithmetic)?;
        partial.check(arithmetic)?;
        Ok(partial.into())
    }

    /// One of its trees, counted from 0, to do arithmetic on. Only a mirror needs `arithmetic`.
    pub fn partial_tree(&self, offset: u64, arithmetic: &mut Arithmetic) -> Result<PartialTree> {
        match self {
            Self::Numbers { first, .. } => Ok(PartialTree::leaf(Number(&first.0 + offset))),
            Self::Newick { text, .. } => newick::parse(text),
            Self::Tree(partial) => Ok((**partial).clone()),
            Self::Named(tree) => (**tree).clone().into_partial(),
            Self::Pairs(halves) => {
                let [types, orders] = &**halves;
                let order_count = orders.count();
                let kind = types.partial_tree(offset / order_count, arithmetic)?;
                let order = orders.partial_tree(offset % order_count, arithmetic)?;
                PartialTree::pair(&kind, &order)
            }
            Self::Leaves { leaves, .. } => {
                Topology::from_dyck(&dyck::word_of_rank(*leaves, offset)).map(PartialTree::bare)
            }
            Self::Mirrored(request) => {
                request.partial_tree(offset, arithmetic)?.mirrored(arithmetic)
            }
            Self::Unreachable(error) => Err((**error).clone()),
        }
    }
}
