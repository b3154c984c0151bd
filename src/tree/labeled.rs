//! Binary trees with the caller's own labels.

use super::{Presence, Shape, Sketch};
use crate::error::Result;

/// Any binary tree, with text of your own on its nodes. It also parses from Newick, whose labels are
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
}

#[derive(Debug, Clone)]
pub struct Named {
    pub label: String,
    /// The label where `$…$` is a formula, if that differs: there an underscore is no space.
    pub math_label: Option<String>,
    pub children: Option<(usize, usize)>,
    pub presence: Presence,
}

impl Named {
    pub fn new(label: String, children: Option<(usize, usize)>) -> Self {
        Self { label, math_label: None, children, presence: Presence::Present }
    }
}

impl LabeledTree {
    /// A tree of one node.
    pub fn leaf(label: impl Into<String>) -> Self {
        Self { nodes: vec![Named::new(label.into(), None)] }
    }

    /// A parent of two trees. `first` is drawn first in reading order.
    pub fn branch(label: impl Into<String>, first: Self, second: Self) -> Self {
        // Moving the smaller tree keeps the building of a long chain linear.
        let swapped = first.nodes.len() < second.nodes.len();
        let (Self { mut nodes }, moved) = if swapped { (second, first) } else { (first, second) };
        let offset = nodes.len();
        nodes.extend(moved.nodes.into_iter().map(|node| Named {
            children: node.children.map(|(first, second)| (first + offset, second + offset)),
            ..node
        }));
        let (kept, moved) = (offset - 1, nodes.len() - 1);
        nodes.push(Named::new(
            label.into(),
            Some(if swapped { (moved, kept) } else { (kept, moved) }),
        ));
        Self { nodes }
    }

    /// A child that is straight below its parent stays there.
    pub(crate) fn mirrored(mut self) -> Self {
        for node in 0..self.nodes.len() {
            if let Some((first, second)) = self.nodes[node].children
                && self.nodes[second].presence != Presence::NeverThere
            {
                self.nodes[node].children = Some((second, first));
            }
        }
        self
    }

    pub(crate) fn sketch(&self) -> Result<Sketch> {
        let mut nodes = Vec::new();
        let shape = Shape::grow(self.nodes.len() - 1, |node, _| {
            nodes.push(&self.nodes[node]);
            Ok(self.nodes[node].children)
        })?;
        let shape = shape.with_presence(nodes.iter().map(|node| node.presence));
        let mut sketch =
            Sketch::named(shape, nodes.iter().map(|node| node.label.clone()).collect());
        let math_name = |(index, node): (usize, &&Named)| Some((index, node.math_label.clone()?));
        sketch.math_names = nodes.iter().enumerate().filter_map(math_name).collect();
        Ok(sketch)
    }
}
