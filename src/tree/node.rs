//! The public [`Node`]: a view of one node, with which a caller walks a number's tree or a tree of their own labels.

use super::{LabeledTree, Tree};
use crate::number::Number;

/// A node of a [`Tree`] or a [`LabeledTree`], with all that is under it. It borrows the tree, so walking copies nothing.
///
/// ```
/// use treeplot::Tree;
///
/// let tree = Tree::from_number(27)?;
/// let children: Vec<String> = tree.root().children().map(|child| child.number().unwrap().to_string()).collect();
/// assert_eq!(children, ["2", "6"]);
/// assert_eq!(tree.root().descendants().filter(|node| node.is_leaf()).count(), 6);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Node<'a> {
    tree: AnyTree<'a>,
    /// Its position in the tree's own list, which has the root first in a [`Tree`] and last in a [`LabeledTree`].
    index: usize,
}

#[derive(Debug, Clone, Copy)]
enum AnyTree<'a> {
    Numbered(&'a Tree),
    Labeled(&'a LabeledTree),
}

impl Tree {
    /// The node from which to walk the tree.
    pub fn root(&self) -> Node<'_> {
        Node { tree: AnyTree::Numbered(self), index: 0 }
    }
}

impl LabeledTree {
    /// The node from which to walk the tree.
    ///
    /// ```
    /// let tree: treeplot::LabeledTree = "((a,b,c)d,e)f;".parse()?;
    /// let labels: String = tree.root().descendants().filter_map(|node| node.label()).collect();
    /// assert_eq!(labels, "fdabce");
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn root(&self) -> Node<'_> {
        Node { tree: AnyTree::Labeled(self), index: self.root_index() }
    }
}

impl<'a> Node<'a> {
    /// Its number, in a tree that came from a number. A tree that came from a shape alone, such as
    /// `((,),)`, has none computed.
    pub fn number(self) -> Option<&'a Number> {
        match self.tree {
            AnyTree::Numbered(tree) => tree.input().number(self.index),
            AnyTree::Labeled(_) => None,
        }
    }

    /// Its label, in a [`LabeledTree`].
    pub fn label(self) -> Option<&'a str> {
        match self.tree {
            AnyTree::Numbered(_) => None,
            AnyTree::Labeled(tree) => Some(&tree.nodes[self.index].label),
        }
    }

    /// Its places for children in reading order, with `None` for each that is empty. An empty place lets a lone
    /// child stand to one side.
    pub fn places(self) -> impl DoubleEndedIterator<Item = Option<Self>> {
        // One of the two is always empty. Chaining them gives both kinds of tree one iterator type.
        let (pair, list) = match self.tree {
            AnyTree::Numbered(tree) => (tree.input().topology.two_children(self.index), &[][..]),
            AnyTree::Labeled(tree) => (None, &tree.nodes[self.index].children[..]),
        };
        let pair = pair.into_iter().flat_map(|(kind, order)| [Some(kind), Some(order)]);
        let indices = pair.chain(list.iter().copied());
        indices.map(move |place| place.map(|index| Self { index, ..self }))
    }

    /// Its children in reading order. In a number's tree those are the two numbers of its pair: its type, and
    /// then its order.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> {
        self.places().flatten()
    }

    /// Whether it has no children.
    pub fn is_leaf(self) -> bool {
        self.children().next().is_none()
    }

    /// This node and all under it, in preorder. It does not recurse, so any depth is safe.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().rev());
            Some(node)
        })
    }
}
