//! Finds the nodes that a choice such as `leaves`, `7`, `NP` or `root.L.R` picks.
//!
//! Folds, styles, highlights and links all choose their nodes through the [`Picker`]. It works on the whole tree, before
//! any fold. In a number's tree each parent's children are its type and its order, and the primes are the numbers of type 1.
//!
//! A fold hides a subtree, and a link is an extra line between two nodes. A *bare* tree is a shape with no numbers.
//! A node is an index in preorder, so the root is 0.

use std::collections::{HashMap, HashSet};

use super::classes::{self, ShapeClassifier};
use super::measures::Measures;
use super::types::types;
use crate::arithmetic::{Arithmetic, type_of};
use crate::error::{ErrorKind, Result};
use crate::number::Number;
use crate::options::{Choice, Nodes, Scope, Step, StyleRule};
use crate::text::template::Measure;
use crate::text::without_styles;
use crate::tree::{InputTree, PartialTree, Place, Side};

/// Whether a rule covers a node, and whether it covers the edge to that node.
#[derive(Clone, Copy, Default)]
pub struct Coverage {
    pub node: bool,
    pub edge: bool,
}

/// A tree to pick from. Unless its root has a number, it is expanded in full.
pub struct Picker<'a> {
    pub tree: &'a InputTree,
    /// The base-10 logarithm of the root's number, where that is all that is known of it.
    pub root_estimate: Option<f64>,
    /// For each name that a style gives with `name=…`, the nodes that have it.
    aliases: HashMap<String, Vec<usize>>,
    /// The nodes that the figure shows in place of their subtrees.
    folded: Vec<usize>,
    measures: Measures,
}

impl<'a> Picker<'a> {
    /// Makes a picker for which no node is folded yet.
    pub fn new(
        tree: &'a InputTree,
        root_estimate: Option<f64>,
        style_rules: &[StyleRule],
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        let mut picker = Self {
            tree,
            root_estimate,
            aliases: HashMap::new(),
            folded: Vec::new(),
            measures: Measures::default(),
        };
        picker.collect_aliases(style_rules, arithmetic)?;
        Ok(picker)
    }

    /// Sets the nodes that the choice `folded` picks, in preorder.
    pub fn set_folded(
        &mut self,
        folded: Vec<usize>,
        style_rules: &[StyleRule],
        arithmetic: &mut Arithmetic,
    ) -> Result<()> {
        self.folded = folded;
        // A rule may give the folded nodes a name.
        if style_rules.iter().any(|rule| rule.nodes.choice == Choice::Folded) {
            self.collect_aliases(style_rules, arithmetic)?;
        }
        Ok(())
    }

    /// Collects the names that the source's styles and `style_rules` give, so that a choice may use a name that a
    /// later rule gives. Only a rule that itself gives a name is limited to the names before it.
    fn collect_aliases(
        &mut self,
        style_rules: &[StyleRule],
        arithmetic: &mut Arithmetic,
    ) -> Result<()> {
        self.aliases.clear();
        for (node, keys) in self.tree.styled_nodes() {
            if let Some(name) = &keys.name {
                self.aliases.entry(name.clone()).or_default().push(node);
            }
        }

        for rule in style_rules {
            let Some(name) = rule.keys.chosen().name else { continue };
            let covered = self.cover(self.pick(&rule.nodes, arithmetic)?, rule.scope);
            let nodes = self.aliases.entry(name).or_default();
            nodes.extend((0..covered.len()).filter(|&node| covered[node].node));
            nodes.sort_unstable();
            nodes.dedup();
        }
        Ok(())
    }

    /// Whether a node has children, even if they have not been expanded.
    pub fn is_parent(&self, node: usize) -> bool {
        !self.tree.topology.is_leaf(node)
            || self.tree.number(node).is_some_and(|number| !number.0.is_one())
    }

    /// Returns a measure of a node, such as its depth.
    pub fn measure(&self, measure: Measure, node: usize) -> usize {
        self.measures.get(measure, &self.tree.topology, node)
    }

    /// Each node's type. If every name is a positive number, as in a search tree, a node has the type of that number.
    pub fn types(&self) -> Vec<u32> {
        let type_of_name =
            |name: &str| name.parse().ok().filter(|&number: &u64| number > 0).map(type_of);
        if self.tree.has_names()
            && let Some(types) = self.tree.names().map(type_of_name).collect()
        {
            return types;
        }
        types(&self.tree.topology, |node| self.tree.number(node))
    }

    /// What `scope` covers of each node, starting from the `picked` ones.
    pub fn cover(&self, picked: Vec<usize>, scope: Scope) -> Vec<Coverage> {
        let topology = &self.tree.topology;
        let mut covered = vec![Coverage::default(); topology.len()];
        for node in picked {
            covered[node].node = true;
        }

        match scope {
            Scope::Nodes => {}
            Scope::Subtree => {
                for (parent, child) in topology.edges() {
                    if covered[parent].node {
                        covered[child] = Coverage { node: true, edge: true };
                    }
                }
            }
            Scope::Path => {
                for parent in topology.parents().rev() {
                    for child in topology.children(parent) {
                        if covered[child].node {
                            covered[child].edge = true;
                            covered[parent].node = true;
                        }
                    }
                }
            }
        }
        covered
    }

    /// Like [`Self::pick`], but if a node is named `all`, `parents` or `level 2`, those words pick that node.
    /// That lets a script fold or highlight such a node without putting its name in quotes.
    pub fn pick_names_first(
        &self,
        nodes: &Nodes,
        arithmetic: &mut Arithmetic,
    ) -> Result<Vec<usize>> {
        let may_be_a_name =
            matches!(nodes.choice, Choice::All | Choice::Parents | Choice::Level(_));
        if may_be_a_name && self.tree.names().any(|name| name == nodes.text) {
            return self.pick(&Nodes { choice: Choice::Named, ..nodes.clone() }, arithmetic);
        }
        self.pick(nodes, arithmetic)
    }

    /// The nodes that a choice picks, in preorder.
    pub fn pick(&self, nodes: &Nodes, arithmetic: &mut Arithmetic) -> Result<Vec<usize>> {
        // A name that a style key has given hides the same name or number in the tree.
        if matches!(nodes.choice, Choice::Named | Choice::Numbered(_) | Choice::Folded)
            && let Some(picked) = nodes.names().iter().find_map(|name| self.aliases.get(name))
        {
            return Ok(picked.clone());
        }

        let topology = &self.tree.topology;
        Ok(match &nodes.choice {
            Choice::Path(path) => self.follow(path).into_iter().collect(),
            Choice::All => self.matching(|_| true),
            Choice::Parents => self.matching(|node| self.is_parent(node)),
            Choice::Leaves => self.matching(|node| !self.is_parent(node)),
            Choice::Level(level) => {
                let depths = topology.depths();
                self.matching(|node| depths[node] == *level)
            }
            Choice::Types => self.matching(|node| topology.side(node) == Side::Type),
            Choice::Repeats => self.repeats(),
            Choice::Folded => {
                // A node that is named `folded` could be picked by that word before the word had a meaning.
                let named = self.with_name(nodes);
                if named.is_empty() { self.folded.clone() } else { named }
            }
            Choice::Primes => self.matching(|node| self.is_prime(node)),
            Choice::Numbered(number) if !self.tree.has_names() => {
                self.with_number(number, arithmetic)?
            }
            Choice::Numbered(_) | Choice::Named => self.with_name(nodes),
        })
    }

    fn matching(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.tree.len()).filter(|&node| test(node)).collect()
    }

    /// The node at the end of a path from the root, if there is one.
    fn follow(&self, path: &[Step]) -> Option<usize> {
        let topology = &self.tree.topology;
        let mut node = 0;
        for step in path {
            node = topology.children(node).find(|&child| {
                let Place { index, count } = topology.place(child);
                match *step {
                    Step::To(wanted) => index == wanted,
                    // An only child counts as the first, and not as the last.
                    Step::ToLast => index > 0 && index + 1 == count,
                }
            })?;
        }
        Some(node)
    }

    fn is_prime(&self, node: usize) -> bool {
        if let Some(name) = self.tree.name(node) {
            return name.parse().is_ok_and(|number: u64| number > 0 && type_of(number) == 1);
        }
        match self.tree.topology.two_children(node) {
            // A prime has type 1, and the tree of 1 is a leaf.
            Some((kind, _)) => !self.is_parent(kind),
            None => self
                .tree
                .number(node)
                .and_then(Number::to_u64)
                .is_some_and(|number| type_of(number) == 1),
        }
    }

    /// The nodes with the name that `nodes` gives, with or without the commands that style its words.
    fn with_name(&self, nodes: &Nodes) -> Vec<usize> {
        let wanted = nodes.names();
        let is_wanted = |name: &str| wanted.iter().any(|wanted| wanted == name);
        // Styled words stand between `$` marks, so a name without one need not be parsed.
        self.matching(|node| {
            self.tree.name(node).is_some_and(|name| {
                is_wanted(name) || (name.contains('$') && is_wanted(&without_styles(name)))
            })
        })
    }

    fn with_number(&self, number: &Number, arithmetic: &mut Arithmetic) -> Result<Vec<usize>> {
        if self.tree.number(0).is_some() {
            return Ok(self.matching(|node| self.tree.number(node) == Some(number)));
        }

        // A bare tree has no numbers, so this looks for the number's own shape.
        let max_depth = None;
        let expanded = PartialTree::leaf(number.clone()).expand(max_depth, arithmetic);
        let wanted: InputTree = match expanded {
            Ok(tree) => tree.into(),
            // Its shape is unknown, so nothing is picked, and the caller warns of that.
            Err(error) if error.kind() == ErrorKind::OutOfReach => return Ok(Vec::new()),
            Err(error) => return Err(error),
        };
        let mut classifier = ShapeClassifier::default();
        let wanted_class = classifier.classify(&wanted)[0];
        let classes = classifier.classify(self.tree);
        Ok(self.matching(|node| classes[node] == wanted_class))
    }

    /// The roots of the subtrees that equal an earlier one. Those no larger than the tree of 2 do not count.
    fn repeats(&self) -> Vec<usize> {
        let classes = match self.tree.number(0) {
            Some(_) => classes::by_number(self.tree),
            None => ShapeClassifier::default().classify(self.tree),
        };
        let mut seen = HashSet::new();
        let mut repeats = Vec::new();
        for (node, class) in classes.into_iter().enumerate() {
            let is_first = seen.insert(class);
            if !is_first && self.is_larger_than_tree_of_two(node) {
                repeats.push(node);
            }
        }
        repeats
    }

    /// Whether a node's subtree is more than a parent with two leaves. Among numbers, only 1 and 2 are not.
    fn is_larger_than_tree_of_two(&self, node: usize) -> bool {
        let topology = &self.tree.topology;
        if topology.is_leaf(node) {
            return self.tree.number(node).is_some_and(|number| *number > 2_u8.into());
        }
        let subtree_size = topology.end(node) - node;
        subtree_size > 3 || topology.children(node).any(|child| self.is_parent(child))
    }
}
