//! The public [`LabeledTree`]: an input tree of names while it is being built.
//!
//! Callers and the readers in `parse` build a tree from its leaves up. An [`InputTree`] is in preorder, where each new
//! root would shift every node, so the nodes are collected here first and [ordered](LabeledTree::to_input) once.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{InputTree, NamedNode, NamedNodes, SourceDefaults, Topology};
use crate::error::Result;
use crate::style::{NodeKeys, StyleKeys};

/// Any tree, with text of your own on its nodes. It also parses from Newick, whose labels are
/// then names.
///
/// ```
/// use treeplot::{Figure, LabeledTree, Options};
///
/// let sum = LabeledTree::branch("+", LabeledTree::leaf("x"), LabeledTree::leaf("1"));
/// let svg = Figure::labeled(&sum, &Options::default())?.to_svg()?;
/// assert!(svg.contains("<title>x</title>"));
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct LabeledTree {
    /// Children come before their parents, so the root is last.
    pub(super) nodes: Vec<LabeledNode>,
    /// What the source says of the whole figure, such as its direction.
    defaults: Option<Arc<SourceDefaults>>,
}

/// A node of a [`LabeledTree`].
#[derive(Debug, Clone, Default)]
pub struct LabeledNode {
    pub label: String,
    /// The label when `$…$` is a formula, if that differs. In Newick an underscore is a space, but not in a formula.
    pub math_label: Option<String>,
    /// The style that the source gave it, as keys like TikZ's, such as `fill=red`.
    pub keys: Option<Arc<NodeKeys>>,
    /// Indices into the tree's nodes. `None` is an empty place: a position where a child could stand, but none does.
    pub children: Vec<Option<usize>>,
}

impl LabeledTree {
    /// A tree of one node.
    pub fn leaf(label: impl Into<String>) -> Self {
        Self::with_places(label.into(), Vec::new())
    }

    /// A parent of two trees. `first` is drawn first in reading order.
    pub fn branch(label: impl Into<String>, first: Self, second: Self) -> Self {
        Self::with_places(label.into(), vec![Some(first), Some(second)])
    }

    /// A parent of any number of trees, in reading order. `None` leaves a place empty, so a lone child can
    /// stand to one side.
    ///
    /// ```
    /// use treeplot::{Figure, Format, LabeledTree, Options};
    ///
    /// let three = LabeledTree::parent("d", ["a", "b", "c"].map(LabeledTree::leaf));
    /// let tree = LabeledTree::parent("e", [None, Some(three)]);
    /// let newick = Figure::labeled(&tree, &Options::default())?.to_bytes(Format::Newick)?;
    /// assert_eq!(newick, b"(-,(a,b,c)d)e;\n");
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn parent(
        label: impl Into<String>,
        children: impl IntoIterator<Item: Into<Option<Self>>>,
    ) -> Self {
        let places: Vec<Option<Self>> = children.into_iter().map(Into::into).collect();
        let has_children = places.iter().any(Option::is_some);
        Self::with_places(label.into(), if has_children { places } else { Vec::new() })
    }

    /// The same tree with a style for its root, in place of any that it had. The options' styles override it.
    ///
    /// ```
    /// use treeplot::{Figure, LabeledTree, Options};
    ///
    /// let red = LabeledTree::leaf("7").styled("fill=red, text=white".parse()?);
    /// let figure = Figure::labeled(&LabeledTree::parent("9", [Some(red), None]), &Options::default())?;
    /// assert_eq!(figure.placed()?.nodes().nth(1).unwrap().fill, Some("red".parse()?));
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn styled(mut self, keys: StyleKeys) -> Self {
        if let Some(root) = self.nodes.last_mut() {
            root.keys = Some(Arc::new(keys.chosen()));
        }
        self
    }

    /// The tree that a reader found. In `nodes`, children come before their parents.
    pub(crate) fn from_nodes(nodes: Vec<LabeledNode>, defaults: Option<SourceDefaults>) -> Self {
        Self { nodes, defaults: defaults.map(Arc::new) }
    }

    /// A new root with a place for each of `places`, which is empty where that is `None`.
    fn with_places(label: String, mut places: Vec<Option<Self>>) -> Self {
        // Leaving the largest tree where it is keeps the building of a long chain linear.
        let size = |place: &Option<Self>| place.as_ref().map(|tree| tree.nodes.len());
        let mut largest_first = Vec::from_iter(0..places.len());
        largest_first.sort_by_key(|&index| Reverse(size(&places[index])));

        let mut tree = Self { nodes: Vec::new(), defaults: None };
        let mut children = vec![None; places.len()];
        for index in largest_first {
            if let Some(child) = places[index].take() {
                tree.append(child.nodes);
                children[index] = Some(tree.root_index());
            }
        }
        tree.nodes.push(LabeledNode { label, children, ..LabeledNode::default() });
        tree
    }

    /// Moves another tree's nodes to the end of this one's.
    fn append(&mut self, mut nodes: Vec<LabeledNode>) {
        if self.nodes.is_empty() {
            self.nodes = nodes;
            return;
        }
        for node in &mut nodes {
            for child in node.children.iter_mut().flatten() {
                *child += self.nodes.len();
            }
        }
        self.nodes.append(&mut nodes);
    }

    pub(super) fn root_index(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The same tree with every node's children in reverse.
    pub(crate) fn mirrored(mut self) -> Self {
        for node in &mut self.nodes {
            node.children.reverse();
        }
        self
    }

    /// The finished tree. Fails if it has too many nodes.
    pub(crate) fn to_input(&self) -> Result<InputTree> {
        let mut named = NamedNodes { defaults: self.defaults.clone(), ..NamedNodes::default() };
        named.nodes.reserve_exact(self.nodes.len());
        let topology = Topology::grow_any(self.root_index(), |index| {
            let node = &self.nodes[index];
            named.nodes.push(NamedNode {
                name: node.label.clone(),
                math_name: node.math_label.as_deref().map(Box::from),
                style: node.keys.as_ref().map(|keys| named.styles.add(keys)),
                is_folded: false,
            });
            Ok(node.children.clone())
        })?;
        Ok(InputTree::named(topology, named))
    }
}
