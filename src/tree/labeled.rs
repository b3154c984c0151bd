//! Full binary trees with the caller's own labels.

use super::Shape;
use crate::error::Result;

/// Any full binary tree, with text of your own on its nodes.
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
    nodes: Vec<(String, Option<(usize, usize)>)>,
}

impl LabeledTree {
    /// A tree of one node.
    pub fn leaf(label: impl Into<String>) -> Self {
        Self { nodes: vec![(label.into(), None)] }
    }

    /// A parent of two trees. `first` is drawn first in reading order.
    pub fn branch(label: impl Into<String>, first: Self, second: Self) -> Self {
        // Moving the smaller tree keeps the building of a long chain linear.
        let swapped = first.nodes.len() < second.nodes.len();
        let (Self { mut nodes }, moved) = if swapped { (second, first) } else { (first, second) };
        let offset = nodes.len();
        nodes.extend(moved.nodes.into_iter().map(|(label, children)| {
            (label, children.map(|(first, second)| (first + offset, second + offset)))
        }));
        let (kept, moved) = (offset - 1, nodes.len() - 1);
        nodes.push((label.into(), Some(if swapped { (moved, kept) } else { (kept, moved) })));
        Self { nodes }
    }

    /// The shape and its labels.
    pub(crate) fn flatten(&self) -> Result<(Shape, Vec<String>)> {
        let mut labels = Vec::new();
        let shape = Shape::grow(self.nodes.len() - 1, |node, _| {
            let (label, children) = &self.nodes[node];
            labels.push(label.clone());
            Ok(*children)
        })?;
        Ok((shape, labels))
    }
}
