//! Trees with the caller's own labels.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{PartialTree, SourceDefaults, Topology};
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
    pub(crate) nodes: Vec<Named>,
    pub(crate) look: Option<Arc<SourceDefaults>>,
}

#[derive(Debug, Clone, Default)]
pub struct Named {
    pub label: String,
    /// The label where `$…$` is a formula, if that differs: there an underscore is no space.
    pub math_label: Option<String>,
    pub keys: Option<Arc<NodeKeys>>,
    /// With `None` in each empty place.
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

    /// The same tree with a style for its root, in place of any that it had. The options' styles cover it.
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

    fn with_places(label: String, mut places: Vec<Option<Self>>) -> Self {
        // Leaving the largest tree where it is keeps the building of a long chain linear.
        let size = |place: &Option<Self>| place.as_ref().map(|tree| tree.nodes.len());
        let mut order = Vec::from_iter(0..places.len());
        order.sort_by_key(|&index| Reverse(size(&places[index])));
        let (mut nodes, mut children) = (Vec::new(), vec![None; places.len()]);
        for index in order {
            let Some(Self { nodes: mut moved, .. }) = places[index].take() else { continue };
            if nodes.is_empty() {
                nodes = moved;
            } else {
                let links = moved.iter_mut().flat_map(|node| &mut node.children).flatten();
                links.for_each(|child| *child += nodes.len());
                nodes.append(&mut moved);
            }
            children[index] = Some(nodes.len() - 1);
        }
        nodes.push(Named { label, children, ..Named::default() });
        Self { nodes, look: None }
    }

    pub(crate) fn mirrored(mut self) -> Self {
        self.nodes.iter_mut().for_each(|node| node.children.reverse());
        self
    }

    pub(crate) fn partial_tree(&self) -> Result<PartialTree> {
        let mut nodes = Vec::new();
        let shape = Topology::grow_any(self.nodes.len() - 1, |node| {
            nodes.push(&self.nodes[node]);
            Ok(self.nodes[node].children.clone())
        })?;
        let mut partial =
            PartialTree::named(shape, nodes.iter().map(|node| node.label.clone()).collect());
        let math_name = |(index, node): (usize, &&Named)| Some((index, node.math_label.clone()?));
        partial.math_names = nodes.iter().enumerate().filter_map(math_name).collect();
        let keys = |(index, node): (usize, &&Named)| Some((index, node.keys.clone()?));
        partial.keys = nodes.iter().enumerate().filter_map(keys).collect();
        partial.look = self.look.clone();
        Ok(partial)
    }
}
