//! What a styled tree's nodes stand for: their numbers or names, and whatever is folded away.
//!
//! Drawing needs none of it. Descriptions, the gallery and the formats that can be read back do, and they use the methods
//! here. In a number's tree, each parent's two children are its type and its order.
//!
//! A folded node is shown as a leaf that stands for its hidden subtree. The gallery is the HTML page of many trees.

use std::borrow::Cow;
use std::sync::Arc;

use super::StyledTree;
use super::folds::Shown;
use super::types::types;
use crate::arithmetic::Arithmetic;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::number::Number;
use crate::text::without_styles;
use crate::tree::{
    InputTree, NamedNode, NamedNodes, Records, Side, SourceDefaults, StyleId, StyleTable, Topology,
};

/// What is kept of the input tree. Each list has an item for each shown node.
#[derive(Debug, Clone, Default)]
pub struct Source {
    numbers: Vec<Option<Number>>,
    /// Each node's name, in an author's own tree.
    pub(super) names: Option<Vec<String>>,
    /// Whether each node stands for a subtree that is not shown.
    folded: Vec<bool>,
    /// What the source says of the whole figure.
    defaults: Option<Arc<SourceDefaults>>,
    /// The style that the source gave each node, in an author's own tree.
    style_ids: Vec<Option<StyleId>>,
    styles: StyleTable,
    before_folding: Option<BeforeFolding>,
}

/// A tree of numbers before folding. It is kept only if a folded node has no number to rebuild its subtree from.
#[derive(Debug, Clone)]
struct BeforeFolding {
    whole: InputTree,
    /// Each shown node's index in `whole`.
    originals: Vec<usize>,
}

impl Source {
    /// Returns the topology of the shown nodes, and what they stand for.
    pub(super) fn of_shown_nodes(whole: InputTree, shown: Shown) -> (Topology, Self) {
        match whole.records {
            Records::Names(named) => {
                let source = Self::of_names(named, &shown);
                (shown.topology.unwrap_or(whole.topology), Self { folded: shown.folded, ..source })
            }
            Records::Numbers(numbers) if shown.topology.is_none() => {
                (whole.topology, Self { numbers, folded: shown.folded, ..Self::default() })
            }
            Records::Numbers(_) => Self::of_folded_numbers(whole, shown),
        }
    }

    fn of_names(mut named: NamedNodes, shown: &Shown) -> Self {
        let style_ids = shown.originals().map(|original| named.nodes[original].style).collect();
        let names = shown
            .originals()
            .map(|original| std::mem::take(&mut named.nodes[original].name))
            .collect();
        Self {
            numbers: vec![None; shown.len()],
            names: Some(names),
            defaults: named.defaults,
            style_ids,
            styles: named.styles,
            ..Self::default()
        }
    }

    fn of_folded_numbers(whole: InputTree, shown: Shown) -> (Topology, Self) {
        let numbers: Vec<_> =
            shown.originals().map(|original| whole.number(original).cloned()).collect();
        let has_unnumbered_fold =
            (0..shown.len()).any(|node| shown.folded[node] && numbers[node].is_none());
        let before_folding = has_unnumbered_fold
            .then(|| BeforeFolding { whole, originals: shown.originals().collect() });
        let topology = shown.topology.expect("a folded tree has a topology of its own");
        (topology, Self { numbers, folded: shown.folded, before_folding, ..Self::default() })
    }
}

impl StyledTree {
    /// A node's number, if it has one that has been computed.
    pub fn number(&self, node: usize) -> Option<&Number> {
        self.source.numbers[node].as_ref()
    }

    /// Whether the nodes have names, and not numbers. They may still show other text.
    pub fn has_names(&self) -> bool {
        self.source.names.is_some()
    }

    /// A node's name, whatever text it shows.
    pub fn node_name(&self, node: usize) -> Option<&str> {
        Some(&self.source.names.as_ref()?[node])
    }

    /// Every node's name in preorder. A tree of numbers has none.
    pub fn node_names(&self) -> impl Iterator<Item = &str> {
        self.source.names.iter().flatten().map(String::as_str)
    }

    /// Whether a node stands for a subtree that is not shown.
    pub fn is_folded(&self, node: usize) -> bool {
        self.source.folded[node]
    }

    pub fn has_folds(&self) -> bool {
        self.source.folded.contains(&true)
    }

    /// A label or a name for a program to read, without the commands that style its words.
    pub fn readable(&self, text: &str) -> String {
        let has_markup = self.source.defaults.as_ref().is_some_and(|defaults| defaults.has_markup);
        if has_markup { without_styles(text) } else { text.into() }
    }

    /// What a node is to its parent, in the words that suit the tree.
    pub fn relation(&self, node: usize) -> &'static str {
        let side = self.topology.side(node);
        if !self.has_names() {
            return side.name();
        }
        match side {
            Side::Type if self.topology.is_only_child(node) => "only child",
            Side::Type => "left child",
            Side::Order => "right child",
            Side::Root | Side::Other => side.name(),
        }
    }

    /// A node's type and order, if its children are shown and have numbers that fit in a `u64`.
    pub fn pair(&self, node: usize) -> Option<(u64, u64)> {
        let (kind, order) = self.topology.two_children(node)?;
        Some((self.number(kind)?.to_u64()?, self.number(order)?.to_u64()?))
    }

    /// The root's type: 0 for the number 1, and `u32::MAX` for one too large to tell.
    pub fn root_type(&self) -> u32 {
        let types = match &self.source.before_folding {
            Some(BeforeFolding { whole, .. }) => types(&whole.topology, |node| whole.number(node)),
            None => types(&self.topology, |node| self.number(node)),
        };
        types[0]
    }

    /// The input tree for `root` and all under it. A fold is undone in a tree of numbers, and stays in a tree of names.
    pub fn unfolded(&self, root: usize) -> InputTree {
        let source = &self.source;
        if let Some(BeforeFolding { whole, originals }) = &source.before_folding {
            return whole.subtree(originals[root]);
        }

        let topology = self.topology.subtree(root);
        let nodes = root..self.topology.end(root);
        let Some(names) = &source.names else {
            return InputTree {
                topology,
                records: Records::Numbers(source.numbers[nodes].to_vec()),
            };
        };

        let record = |node: usize| NamedNode {
            name: names[node].clone(),
            math_name: None,
            style: source.style_ids[node],
            is_folded: source.folded[node],
        };
        // The source's links may end outside the subtree.
        let without_links =
            |defaults: &SourceDefaults| Arc::new(SourceDefaults { links: Vec::new(), ..*defaults });
        let named = NamedNodes {
            nodes: nodes.map(record).collect(),
            styles: source.styles.clone(),
            defaults: source.defaults.as_deref().map(without_links),
        };
        InputTree::named(topology, named)
    }

    /// The whole tree's topology. Fails unless every parent has two children, and nothing is lost under a fold.
    pub fn whole_topology(&self, arithmetic: &mut Arithmetic) -> Result<Topology> {
        self.unfolded(0).into_partial()?.whole_topology(arithmetic)
    }

    /// The same tree with a number on each folded node, so that it can be read back. A tree given only by its shape has
    /// no numbers, so they are computed here. Also returns a warning if one is too large to compute.
    pub fn with_folds_numbered(&self) -> (Cow<'_, Self>, Option<Diagnostic>) {
        let Some(BeforeFolding { whole, originals }) = &self.source.before_folding else {
            return (Cow::Borrowed(self), None);
        };

        let mut tree = self.clone();
        let mut arithmetic = Arithmetic::default();
        let mut warning = None;
        for (node, &original) in originals.iter().enumerate() {
            if !self.is_folded(node) {
                continue;
            }
            let number = whole
                .subtree(original)
                .into_partial()
                .and_then(|mut subtree| subtree.number(&mut arithmetic));
            if number.is_err() {
                warning = Some(Diagnostic::warning(
                    "a folded node's number is out of reach, so this cannot be read back",
                ));
            }
            tree.source.numbers[node] = number.ok();
        }
        (Cow::Owned(tree), warning)
    }
}
