//! A LaTeX tree that has been split into nodes, but whose text and keys (TikZ's word for options) are still source code.
//!
//! `brackets.rs` and `qtree.rs` build it, and `tree.rs` converts it to a labelled tree.

use super::left_out::LeftOut;
use crate::diagnostic::Position;
use crate::error::Result;
use crate::tree::check_node_count;

/// A node. Its parent and children are indices into [`RawTree::nodes`].
pub struct RawNode {
    pub text: String,
    /// A comma-separated list, such as `draw, fill=red`.
    pub keys: String,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// The root's depth is 0.
    pub depth: usize,
}

#[derive(Default)]
pub struct RawTree {
    /// In preorder, so the root is first.
    pub nodes: Vec<RawNode>,
    /// The keys before forest's first bracket.
    pub preamble: String,
    /// The TikZ code between one node's `]` and the next bracket.
    pub drawings: String,
    /// The text in those positions that is not code.
    pub stray_words: LeftOut,
    pub is_qtree: bool,
    /// The line of the source on which the tree starts.
    pub line: usize,
}

impl RawTree {
    /// Adds a node as the last child of `parent`, and returns its index. Only the root has no parent.
    pub fn add(&mut self, parent: Option<usize>, text: &str, keys: &str) -> Result<usize> {
        let node = self.nodes.len();
        check_node_count(node + 1)
            .map_err(|error| error.with_position(Position::whole_line(self.line)))?;

        let mut depth = 0;
        if let Some(parent) = parent {
            depth = self.nodes[parent].depth + 1;
            self.nodes[parent].children.push(node);
        }
        self.nodes.push(RawNode {
            text: text.into(),
            keys: keys.into(),
            parent,
            children: Vec::new(),
            depth,
        });
        Ok(node)
    }
}
