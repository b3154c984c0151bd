//! Builds a tree from its root downwards, for the notations that name a parent before its children.

use crate::choices::Theme;
use crate::error::Result;
use crate::parse::found::Found;
use crate::tree::{LabeledNode, check_node_count};

#[derive(Default)]
pub struct TreeBuilder {
    /// Each parent comes before its children.
    nodes: Vec<LabeledNode>,
}

impl TreeBuilder {
    /// Adds a node as the last child of `parent`, and returns its index. Only the first node has no parent.
    pub fn add(&mut self, parent: Option<usize>, node: LabeledNode) -> Result<usize> {
        let index = self.nodes.len();
        check_node_count(index + 1)?;
        if let Some(parent) = parent {
            self.nodes[parent].children.push(Some(index));
        }
        self.nodes.push(node);
        Ok(index)
    }

    pub fn add_label(&mut self, parent: Option<usize>, label: &str) -> Result<usize> {
        self.add(parent, LabeledNode { label: label.into(), ..LabeledNode::default() })
    }

    /// Adds a position under `parent` where a child could stand, but none does.
    pub fn add_empty_place(&mut self, parent: usize) {
        self.nodes[parent].children.push(None);
    }

    /// The tree, which starts on `line` and has the plain theme.
    pub fn finish(mut self, line: usize) -> Found {
        let count = self.nodes.len();
        for node in &mut self.nodes {
            if node.children.iter().all(Option::is_none) {
                node.children.clear();
            }
            for child in node.children.iter_mut().flatten() {
                *child = count - 1 - *child;
            }
        }
        self.nodes.reverse();
        Found::from_nodes(self.nodes, Theme::Plain, line)
    }
}
