//! The input tree: a topology, which is the structure alone, and one record for each node.
//!
//! Every reader's result ends up as an [`InputTree`], and it is all that `resolve` gets. It is either a tree of numbers
//! or an author's tree of names. To do arithmetic on it, turn it into a [`PartialTree`].

use std::sync::Arc;

use super::{PartialTree, SourceDefaults, Topology};
use crate::error::{Error, Result, quote};
use crate::number::{Number, fingerprint};
use crate::style::NodeKeys;
use crate::text;

/// A tree as the user gave it. A node is an index in preorder, so the root is 0.
#[derive(Debug, Clone)]
pub struct InputTree {
    pub topology: Topology,
    pub records: Records,
}

/// One record for each node. The two kinds are stored apart so that a huge tree of numbers pays nothing for names.
#[derive(Debug, Clone)]
pub enum Records {
    /// `None` where a number has not been computed. The tree is full and binary, its numbers are known to be right, and
    /// a leaf above 1 stands for that number's whole tree.
    Numbers(Vec<Option<Number>>),
    Names(NamedNodes),
}

/// The records of an author's tree, and what they share.
#[derive(Debug, Clone, Default)]
pub struct NamedNodes {
    pub nodes: Vec<NamedNode>,
    pub styles: StyleTable,
    pub defaults: Option<Arc<SourceDefaults>>,
}

/// The record of one node of an author's tree.
#[derive(Debug, Clone, Default)]
pub struct NamedNode {
    pub name: String,
    /// The name when `$…$` is a formula, if that differs. In Newick an underscore is a space, but not in a formula.
    pub math_name: Option<Box<str>>,
    /// The style that the source gave this node, such as `[a, fill=red]` in forest.
    pub style: Option<StyleId>,
    /// Whether it is a leaf that was saved folded, that is, in place of a hidden subtree. That subtree is unknown.
    pub is_folded: bool,
}

/// An index into a [`StyleTable`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct StyleId(u32);

/// The styles that a source gave to its nodes. A tree and its subtrees share one table.
///
/// A style is a set of keys like TikZ's, such as `fill=red`. The table is `None` until the first is added.
#[derive(Debug, Clone, Default)]
pub struct StyleTable(Option<Arc<Vec<NodeKeys>>>);

impl StyleTable {
    /// Most nodes have the style of a node just before them, so a short search finds most repeats.
    const SEARCH_LENGTH: usize = 8;

    /// Returns the ID of `keys`, and adds them unless a recent style is equal.
    pub fn add(&mut self, keys: &NodeKeys) -> StyleId {
        let styles = Arc::make_mut(self.0.get_or_insert_default());
        let mut recent = (0..styles.len()).rev().take(Self::SEARCH_LENGTH);
        if let Some(index) = recent.find(|&index| styles[index] == *keys) {
            return StyleId(index as u32);
        }
        styles.push(keys.clone());
        StyleId(styles.len() as u32 - 1)
    }

    pub fn get(&self, StyleId(index): StyleId) -> &NodeKeys {
        &self.0.as_ref().expect("a table that has given out an ID is not empty")[index as usize]
    }
}

/// The partial tree's numbers must have been [checked](PartialTree::check).
impl From<PartialTree> for InputTree {
    fn from(partial: PartialTree) -> Self {
        let (topology, numbers) = partial.into_parts();
        Self { topology, records: Records::Numbers(numbers) }
    }
}

impl InputTree {
    pub fn named(topology: Topology, nodes: NamedNodes) -> Self {
        Self { topology, records: Records::Names(nodes) }
    }

    /// How many nodes were given.
    pub fn len(&self) -> usize {
        self.topology.len()
    }

    /// A node's number, if the tree has numbers and this one has been computed.
    pub fn number(&self, node: usize) -> Option<&Number> {
        match &self.records {
            Records::Numbers(numbers) => numbers[node].as_ref(),
            Records::Names(_) => None,
        }
    }

    pub fn has_names(&self) -> bool {
        matches!(self.records, Records::Names(_))
    }

    /// The records of a tree of names. A tree of numbers has none.
    pub fn named_nodes(&self) -> &[NamedNode] {
        match &self.records {
            Records::Numbers(_) => &[],
            Records::Names(named) => &named.nodes,
        }
    }

    /// A node's name, in a tree of names.
    pub fn name(&self, node: usize) -> Option<&str> {
        Some(&self.named_nodes().get(node)?.name)
    }

    /// Every name in preorder. A tree of numbers has none.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.named_nodes().iter().map(|node| node.name.as_str())
    }

    /// Each node that the source gave a style, with that style, in preorder.
    pub fn styled_nodes(&self) -> impl Iterator<Item = (usize, &NodeKeys)> {
        self.named_nodes().iter().enumerate().filter_map(|(node, record)| {
            let Records::Names(named) = &self.records else { return None };
            Some((node, named.styles.get(record.style?)))
        })
    }

    /// What the source says of the whole figure.
    pub fn defaults(&self) -> Option<&Arc<SourceDefaults>> {
        match &self.records {
            Records::Numbers(_) => None,
            Records::Names(named) => named.defaults.as_ref(),
        }
    }

    /// Gives each name its final form: in Unicode's composed form, and with `$…$` read as a formula if `math` is set.
    pub fn normalize_names(&mut self, math: bool) {
        let Records::Names(named) = &mut self.records else { return };
        for node in &mut named.nodes {
            let name = match node.math_name.take() {
                Some(math_name) if math => math_name.into(),
                _ => std::mem::take(&mut node.name),
            };
            node.name = text::to_nfc(name);
        }
    }

    /// A copy of `root` and all that is under it.
    pub fn subtree(&self, root: usize) -> Self {
        let nodes = root..self.topology.end(root);
        let records = match &self.records {
            Records::Numbers(numbers) => Records::Numbers(numbers[nodes].to_vec()),
            Records::Names(named) => Records::Names(NamedNodes {
                nodes: named.nodes[nodes].to_vec(),
                styles: named.styles.clone(),
                defaults: named.defaults.clone(),
            }),
        };
        Self { topology: self.topology.subtree(root), records }
    }

    /// The tree to do arithmetic on. A tree of names gives its topology with no numbers, and fails unless that is
    /// full and binary.
    pub fn into_partial(self) -> Result<PartialTree> {
        self.check_is_full()?;
        Ok(match self.records {
            Records::Numbers(numbers) => PartialTree::known(self.topology, numbers),
            Records::Names(_) => PartialTree::bare(self.topology),
        })
    }

    /// Refuses a tree in which some parent has other than two children, or children that are unknown.
    pub fn check_is_full(&self) -> Result<()> {
        if let Some(folded) = self.named_nodes().iter().find(|node| node.is_folded) {
            return Err(Error::input(format!(
                "the node {} is folded, and a name does not tell the shape under it: only the whole tree has a number, fields or a Dyck word",
                quote(&folded.name)
            )));
        }
        if self.topology.is_full() {
            return Ok(());
        }

        let lacks_two_children = |&node: &usize| self.topology.two_children(node).is_none();
        let Some(parent) = self.topology.parents().find(lacks_two_children) else { return Ok(()) };
        let children = match self.topology.children(parent).count() {
            1 => "one child".into(),
            // With two children, the parent must have a third position that holds none.
            2 => "an empty place".into(),
            count => format!("{count} children"),
        };
        Err(Error::input(format!(
            "the node {} has {children}, and only a full binary tree has a number, fields or a Dyck word",
            quote(self.name(parent).unwrap_or_default())
        )))
    }

    /// A hash of its topology, its leaves' numbers and its names.
    pub fn fingerprint(&self) -> u64 {
        let structure = (0..self.len()).map(|node| match self.number(node) {
            _ if !self.topology.is_leaf(node) => "(".into(),
            Some(number) => format!("{number},"),
            None => "1,".into(),
        });
        let names = self
            .names()
            .enumerate()
            .map(|(node, name)| format!("{name}\n{:?}", self.topology.place(node)));
        fingerprint(structure.chain(names).flat_map(String::into_bytes))
    }
}
