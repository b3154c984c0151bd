//! A LaTeX tree that has been split into nodes, but whose text and keys (TikZ's word for options) are still source code.
//!
//! The parsers in `syntax/` build it, and `tree.rs` converts it to a labelled tree.

use super::input::SyntaxError;
use super::left_out::LeftOut;
use crate::error::Error;
use crate::tree::check_node_count;

/// The index of the root in [`RawTree::nodes`].
pub const ROOT: usize = 0;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Syntax {
    Forest,
    /// That of qtree and tikz-qtree.
    Qtree,
    /// TikZ's own, with `child`.
    Tikz,
}

/// Why a tree could not be split into nodes.
pub enum ParseError {
    Syntax(SyntaxError),
    /// It passed a limit.
    Limit(Error),
}

impl From<SyntaxError> for ParseError {
    fn from(mistake: SyntaxError) -> Self {
        Self::Syntax(mistake)
    }
}

impl From<Error> for ParseError {
    fn from(error: Error) -> Self {
        Self::Limit(error)
    }
}

/// A node. Its parent and children are indices into [`RawTree::nodes`].
#[derive(Default)]
pub struct RawNode {
    pub text: String,
    /// A comma-separated list, such as `draw, fill=red`.
    pub keys: String,
    /// In TikZ, the keys of its `child`, which hold for its whole subtree.
    pub scope_keys: String,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// The root's depth is 0.
    pub depth: usize,
}

/// TikZ code that accompanies a tree.
#[derive(Clone)]
pub struct Drawing {
    pub code: String,
    /// The node that the coordinate `()` stands for.
    pub node: usize,
}

pub struct RawTree {
    pub syntax: Syntax,
    /// In preorder, so the root is first.
    pub nodes: Vec<RawNode>,
    /// The keys before forest's first bracket.
    pub preamble: String,
    pub drawings: Vec<Drawing>,
    /// The parts of the source that the parser could not use.
    pub left_out: LeftOut,
}

impl RawTree {
    pub fn new(syntax: Syntax) -> Self {
        Self {
            syntax,
            nodes: Vec::new(),
            preamble: String::new(),
            drawings: Vec::new(),
            left_out: LeftOut::default(),
        }
    }

    /// Adds a node as the last child of `parent`, and returns its index. Only the root has no parent.
    pub fn add(&mut self, parent: Option<usize>, text: &str, keys: &str) -> Result<usize, Error> {
        let node = self.nodes.len();
        check_node_count(node + 1)?;

        let mut depth = 0;
        if let Some(parent) = parent {
            depth = self.nodes[parent].depth + 1;
            self.nodes[parent].children.push(node);
        }
        self.nodes.push(RawNode {
            text: text.into(),
            keys: keys.into(),
            parent,
            depth,
            ..RawNode::default()
        });
        Ok(node)
    }

    pub fn add_drawing(&mut self, code: String, node: usize) {
        if !code.trim().is_empty() {
            self.drawings.push(Drawing { code, node });
        }
    }

    /// The children of the node's parent, which include the node. It is empty for the root.
    pub fn siblings(&self, node: usize) -> &[usize] {
        self.nodes[node].parent.map_or(&[], |parent| &self.nodes[parent].children)
    }

    /// The node's index among its [siblings](Self::siblings).
    pub fn position(&self, node: usize) -> Option<usize> {
        self.siblings(node).binary_search(&node).ok()
    }

    /// Whether forest's own layout is turned off, as in treeplot's output, which gives the position of every node.
    pub fn is_prepositioned(&self) -> bool {
        self.preamble.contains("pack stage/.style=,")
    }
}
