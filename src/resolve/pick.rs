//! Which nodes a choice picks.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::fields;
use super::types::types;
use crate::arithmetic::{Arithmetic, type_of};
use crate::error::{ErrorKind, Result};
use crate::number::Number;
use crate::options::{Choice, Nodes, Scope, Step, StyleRule};
use crate::style::NodeKeys;
use crate::text::template::{Field, Value};
use crate::text::without_styles;
use crate::tree::{PartialTree, Place, Side, Tree};

type LabelAndChildren<'a> = (&'a str, Vec<(Place, usize)>);

/// Gives equal subtrees one name: their number, or failing that their labels and shape.
#[derive(Default)]
struct Classes<'a> {
    by_number: HashMap<&'a Number, usize>,
    by_shape: HashMap<LabelAndChildren<'a>, usize>,
}

impl<'a> Classes<'a> {
    fn of_numbers(&mut self, tree: &'a Tree) -> Vec<usize> {
        let class = |number: &'a Number| {
            let fresh = self.by_number.len();
            *self.by_number.entry(number).or_insert(fresh)
        };
        tree.numbers.iter().flatten().map(class).collect()
    }

    fn of_shape(&mut self, tree: &Tree, labels: Option<&'a [String]>) -> Vec<usize> {
        let mut classes = vec![0; tree.topology.len()];
        for node in (0..classes.len()).rev() {
            let children = tree
                .topology
                .children(node)
                .map(|it| (tree.topology.place(it), classes[it]))
                .collect();
            let (label, fresh) = (labels.map_or("", |labels| &labels[node]), self.by_shape.len());
            classes[node] = *self.by_shape.entry((label, children)).or_insert(fresh);
        }
        classes
    }
}

/// A tree to pick from. Unless its root has a number, it is grown in full.
pub struct Picker<'a> {
    pub tree: &'a Tree,
    pub labels: Option<&'a [String]>,
    /// The base-10 logarithm of the root's number, where that is all that is known of it.
    pub estimate: Option<f64>,
    /// The nodes that the key `name` has given each name.
    pub given_names: HashMap<String, Vec<usize>>,
}

impl Picker<'_> {
    /// Notes the names that keys give, so that any choice may use them, wherever it stands.
    pub fn give_names(
        &mut self,
        own: &[(usize, Arc<NodeKeys>)],
        styles: &[StyleRule],
        arithmetic: &mut Arithmetic,
    ) -> Result<()> {
        for (node, name) in own.iter().filter_map(|(node, keys)| Some((*node, keys.name.clone()?)))
        {
            self.given_names.entry(name).or_default().push(node);
        }
        for (rule, name) in styles.iter().filter_map(|rule| Some((rule, rule.keys.chosen().name?)))
        {
            let covered = self.widen(self.pick(&rule.nodes, arithmetic)?, rule.scope);
            let named = self.given_names.entry(name).or_default();
            named.extend((0..covered.len()).filter(|&node| covered[node][0]));
            named.sort_unstable();
            named.dedup();
        }
        Ok(())
    }

    /// Whether a node has children, be they grown or not.
    pub fn is_parent(&self, node: usize) -> bool {
        !self.tree.topology.is_leaf(node)
            || self.tree.numbers[node].as_ref().is_some_and(|number| !number.0.is_one())
    }

    /// Each node's type. Where every name is a number, as in a search tree, it is that number's.
    pub fn types(&self) -> Vec<u32> {
        let of_name =
            |name: &String| name.parse().ok().filter(|&number: &u64| number > 0).map(type_of);
        let of_names = self.labels.and_then(|names| names.iter().map(of_name).collect());
        of_names.unwrap_or_else(|| types(&self.tree.topology, &self.tree.numbers))
    }

    fn child_on(&self, side: Side, node: usize) -> Option<usize> {
        self.tree.topology.children(node).find(|&child| self.tree.topology.side(child) == side)
    }

    pub fn field(&self, field: Field, node: usize, arithmetic: &mut Arithmetic) -> Value {
        let children = self.tree.topology.two_children(node).map(<[usize; 2]>::from);
        if let Some(labels) = self.labels {
            let child = |side: Side| match self.child_on(side, node) {
                Some(child) => &labels[child],
                None if self.is_parent(node) => "",
                None => "–",
            };
            return Value::Text(
                match field {
                    Field::Type => child(Side::Type),
                    Field::Order => child(Side::Order),
                    Field::Number | Field::Factors => &labels[node],
                }
                .into(),
            );
        }
        if let Some(log10) = self.estimate.filter(|_| node == 0 && field == Field::Number) {
            return Value::Number(fields::estimate(log10));
        }
        // A blank leaf is 1.
        let one = Number::from(1_u8);
        let number = |node: usize| {
            self.tree.numbers[node].as_ref().or(Some(&one).filter(|_| !self.is_parent(node)))
        };
        fields::value(field, number(node), children.map(|it| it.map(number)), arithmetic)
    }

    /// As [`Self::pick`], but a node that is called `all`, `parents` or `level 2` is what those words mean.
    /// Scripts fold and highlight such nodes without quotes.
    pub fn pick_names_first(
        &self,
        nodes: &Nodes,
        arithmetic: &mut Arithmetic,
    ) -> Result<Vec<usize>> {
        let is_a_name = matches!(nodes.choice, Choice::All | Choice::Parents | Choice::Level(_))
            && self.labels.is_some_and(|labels| labels.contains(&nodes.text));
        self.pick(
            &if is_a_name {
                Nodes { choice: Choice::Named, ..nodes.clone() }
            } else {
                nodes.clone()
            },
            arithmetic,
        )
    }

    /// For each node, whether `scope` covers it, and whether it covers the edge to it.
    pub fn widen(&self, picked: Vec<usize>, scope: Scope) -> Vec<[bool; 2]> {
        let shape = &self.tree.topology;
        let mut covered = vec![[false; 2]; shape.len()];
        picked.into_iter().for_each(|node| covered[node][0] = true);
        match scope {
            Scope::Nodes => {}
            Scope::Subtree => {
                for (parent, child) in shape.edges() {
                    if covered[parent][0] {
                        covered[child] = [true; 2];
                    }
                }
            }
            Scope::Path => {
                for parent in shape.parents().rev() {
                    for child in shape.children(parent) {
                        covered[child][1] = covered[child][0];
                        covered[parent][0] |= covered[child][0];
                    }
                }
            }
        }
        covered
    }

    /// In preorder. A name that a key has given hides the same one of the tree's own.
    pub fn pick(&self, nodes: &Nodes, arithmetic: &mut Arithmetic) -> Result<Vec<usize>> {
        let may_be_a_name = matches!(nodes.choice, Choice::Named | Choice::Numbered(_));
        if let Some(named) = nodes
            .names()
            .iter()
            .find_map(|name| self.given_names.get(name))
            .filter(|_| may_be_a_name)
        {
            return Ok(named.clone());
        }
        let (shape, numbers) = (&self.tree.topology, &self.tree.numbers);
        let those = |is_picked: &dyn Fn(usize) -> bool| {
            (0..shape.len()).filter(|&it| is_picked(it)).collect()
        };
        Ok(match (&nodes.choice, self.labels) {
            (Choice::At(way), _) => {
                let step = |node: usize, step: &Step| {
                    shape.children(node).find(|&child| match (*step, shape.place(child)) {
                        (Step::To(wanted), Place { index, .. }) => index == wanted,
                        (Step::ToLast, Place { index, count }) => index > 0 && index + 1 == count,
                    })
                };
                way.iter().try_fold(0, step).into_iter().collect()
            }
            (Choice::All, _) => those(&|_| true),
            (Choice::Parents, _) => those(&|node| self.is_parent(node)),
            (Choice::Level(level), _) => {
                let depths = shape.depths();
                those(&|node| depths[node] == *level)
            }
            (Choice::Leaves, _) => those(&|node| !self.is_parent(node)),
            (Choice::Types, _) => those(&|node| shape.side(node) == Side::Type),
            (Choice::Repeats, _) => self.repeats(),
            (Choice::Primes, Some(labels)) => {
                those(&|node| labels[node].parse().is_ok_and(|n| type_of(n) == 1))
            }
            (Choice::Primes, None) => those(&|node| match shape.two_children(node) {
                Some((kind, _)) => !self.is_parent(kind),
                None => {
                    numbers[node].as_ref().and_then(Number::to_u64).is_some_and(|n| type_of(n) == 1)
                }
            }),
            (Choice::Numbered(_) | Choice::Named, Some(labels)) => {
                let names = nodes.names();
                those(&|node| {
                    names.contains(&labels[node])
                        || labels[node].contains('$')
                            && names.contains(&without_styles(&labels[node]))
                })
            }
            (Choice::Named, None) => Vec::new(),
            (Choice::Numbered(number), None) if numbers[0].is_some() => {
                those(&|node| numbers[node].as_ref() == Some(number))
            }
            // A bare tree has no numbers, so the number's own shape is looked for.
            (Choice::Numbered(number), None) => {
                match PartialTree::leaf(number.clone()).expand(None, arithmetic) {
                    Err(error) if error.kind() == ErrorKind::OutOfReach => Vec::new(),
                    wanted => {
                        let mut classes = Classes::default();
                        let wanted = classes.of_shape(&wanted?, None)[0];
                        let found = classes.of_shape(self.tree, None);
                        those(&|node| found[node] == wanted)
                    }
                }
            }
        })
    }

    fn repeats(&self) -> Vec<usize> {
        let Tree { topology: shape, numbers } = self.tree;
        let classes = match numbers[0] {
            Some(_) => Classes::default().of_numbers(self.tree),
            None => Classes::default().of_shape(self.tree, self.labels),
        };
        // Only 1 and 2 have three nodes or fewer.
        let is_large = |node: usize| match shape.is_leaf(node) {
            false => {
                shape.end(node) - node > 3 || shape.children(node).any(|it| self.is_parent(it))
            }
            true => numbers[node].as_ref().is_some_and(|number| *number > 2_u8.into()),
        };
        let mut seen = HashSet::new();
        (0..shape.len()).filter(|&node| !seen.insert(classes[node]) && is_large(node)).collect()
    }
}
