//! The style of each node of a tree.

use super::{NodeShape, Style};
use crate::geometry::Point;
use crate::typeset::Paragraph;

/// How a node looks, with the edge that leads to it.
#[derive(Debug, Clone, PartialEq)]
pub struct NodeStyle {
    pub shape: NodeShape,
    /// The width and the height of a blank node, if they are not the shape's usual ones.
    pub size: Option<Point>,
    pub paragraph: Paragraph,
    pub body: Style,
    pub edge: EdgeStyle,
}

#[derive(Debug, Clone, PartialEq)]
pub struct EdgeStyle {
    pub line: Style,
    pub tips: Tips,
    pub label: Option<String>,
}

/// Which ends of a line have an arrowhead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Tips {
    pub at_start: bool,
    pub at_end: bool,
}

impl Tips {
    pub const NONE: Self = Self { at_start: false, at_end: false };
    pub const FORWARD: Self = Self { at_start: false, at_end: true };
}

/// A tree has few different styles, so each is kept once.
#[derive(Debug, Clone)]
pub struct NodeStyles {
    usual: NodeStyle,
    others: Vec<NodeStyle>,
    /// For each node, 0 for the usual style or else a place in `others`, from 1. Nodes past its end are usual.
    indices: Vec<u32>,
}

impl NodeStyles {
    pub fn new(usual: NodeStyle) -> Self {
        Self { usual, others: Vec::new(), indices: Vec::new() }
    }

    /// The style of a node that no rule has picked.
    pub fn usual(&self) -> &NodeStyle {
        &self.usual
    }

    pub fn of(&self, node: usize) -> &NodeStyle {
        self.at(self.indices.get(node).copied().unwrap_or(0))
    }

    fn at(&self, index: u32) -> &NodeStyle {
        (index as usize).checked_sub(1).map_or(&self.usual, |index| &self.others[index])
    }

    /// Applies `rule` to the style of each of `nodes`.
    pub fn restyle(
        &mut self,
        nodes: impl IntoIterator<Item = usize>,
        rule: impl Fn(&mut NodeStyle),
    ) {
        let mut results = rustc_hash::FxHashMap::default();
        for node in nodes {
            self.indices.resize(self.indices.len().max(node + 1), 0);
            let before = self.indices[node];
            self.indices[node] = *results.entry(before).or_insert_with(|| {
                let mut style = self.at(before).clone();
                rule(&mut style);
                self.others.push(style);
                self.others.len() as u32
            });
        }
    }

    /// Applies `rule` to every node's style.
    pub fn restyle_all(&mut self, rule: impl FnMut(&mut NodeStyle)) {
        [&mut self.usual].into_iter().chain(&mut self.others).for_each(rule);
    }
}
