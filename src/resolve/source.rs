//! What a tree's nodes stand for: their numbers or names, and whatever is folded away. Drawing needs none
//! of it. Descriptions, colours by type and the formats that can be read back do.

use std::borrow::Cow;
use std::sync::Arc;

use super::StyledTree;
use super::types::types;
use crate::arithmetic::Arithmetic;
use crate::error::Result;
use crate::number::Number;
use crate::style::NodeKeys;
use crate::text::without_styles;
use crate::tree::{PartialTree, Side, SourceDefaults, Topology, Tree};

#[derive(Debug, Clone, Default)]
pub struct Source {
    pub numbers: Vec<Option<Number>>,
    /// Each node's name, in an author's own tree.
    pub names: Option<Vec<String>>,
    /// Whether each node stands for a subtree that is not shown.
    pub folded: Vec<bool>,
    /// What the source says of the figure, and of single nodes.
    pub look: Option<Arc<SourceDefaults>>,
    /// In increasing order of node.
    pub(super) keys: Vec<(usize, Arc<NodeKeys>)>,
    pub(super) hidden: Option<Hidden>,
}

/// The tree before folding. It is kept only if a folded node has no number to rebuild its subtree from.
#[derive(Debug, Clone)]
pub struct Hidden {
    pub whole: Tree,
    /// Each shown node's index in the whole.
    pub sources: Vec<usize>,
}

impl StyledTree {
    /// A label or a name for a program to read, without the commands that style its words.
    pub fn readable(&self, text: &str) -> String {
        let has_markup = self.source.look.as_ref().is_some_and(|look| look.has_markup);
        if has_markup { without_styles(text) } else { text.into() }
    }

    /// What a node is to its parent, in the words that suit the tree.
    pub fn relation(&self, node: usize) -> &'static str {
        match self.topology.side(node) {
            side if self.source.names.is_none() || node == 0 => side.name(),
            _ if self.topology.is_only_child(node) => "only child",
            Side::Type => "left child",
            Side::Order => "right child",
            side => side.name(),
        }
    }

    /// A node's type and order, if its children are there and numbered.
    pub fn pair(&self, node: usize) -> Option<(u64, u64)> {
        let (kind, order) = self.topology.two_children(node)?;
        let small = |child: usize| self.source.numbers[child].as_ref()?.to_u64();
        small(kind).zip(small(order))
    }

    /// The root's type: 0 for the number 1, and `u32::MAX` for one too large to tell.
    pub fn root_type(&self) -> u32 {
        match &self.source.hidden {
            Some(Hidden { whole, .. }) => types(&whole.topology, &whole.numbers)[0],
            None => types(&self.topology, &self.source.numbers)[0],
        }
    }

    /// The tree under a node with nothing folded, so far as numbers or what was kept can tell.
    pub fn unfolded(&self, node: usize) -> PartialTree {
        let subtree = match &self.source.hidden {
            Some(Hidden { whole, sources }) => whole.subtree(sources[node]),
            None => Tree::copy_of_subtree(&self.topology, &self.source.numbers, node),
        };
        let mut partial = subtree.partial_tree();
        if let Some(names) = &self.source.names {
            let nodes = node..node + partial.len();
            partial.folded =
                nodes.clone().filter(|&it| self.source.folded[it]).map(|it| it - node).collect();
            let first = self.source.keys.partition_point(|(own, _)| *own < nodes.start);
            let inside = self.source.keys[first..].iter().take_while(|(own, _)| *own < nodes.end);
            partial.keys = inside.map(|(own, keys)| (own - node, keys.clone())).collect();
            partial.look = self
                .source
                .look
                .as_deref()
                .map(|look| Arc::new(SourceDefaults { links: Vec::new(), ..*look }));
            partial.names = Some(names[nodes].into());
        }
        partial
    }

    /// The whole tree's shape, if it is full and nothing of it is lost under a fold.
    pub fn whole_shape(&self, arithmetic: &mut Arithmetic) -> Result<Topology> {
        let partial = self.unfolded(0);
        partial.check_is_full()?;
        Ok(partial.expand(None, arithmetic)?.topology)
    }

    /// The same tree with a number on each folded node, so that it can be read back. A bare shape
    /// has no numbers, so they are computed here. Also returns a warning if one is out of reach.
    pub fn with_folds_numbered(&self) -> (Cow<'_, Self>, Option<String>) {
        let Some(Hidden { whole, sources }) = &self.source.hidden else {
            return (Cow::Borrowed(self), None);
        };
        let (mut tree, mut arithmetic, mut warning) = (self.clone(), Arithmetic::default(), None);
        for node in (0..sources.len()).filter(|&node| self.source.folded[node]) {
            let subtree = whole.subtree(sources[node]);
            tree.source.numbers[node] = subtree.partial_tree().number(&mut arithmetic).ok();
            if tree.source.numbers[node].is_none() {
                warning = Some(
                    "a folded node's number is out of reach, so this cannot be read back".into(),
                );
            }
        }
        (Cow::Owned(tree), warning)
    }
}
