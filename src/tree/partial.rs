//! A tree as the user gave it, and the two ways to complete it: numbering it from the leaves up,
//! and growing its numbered leaves into their own trees.

use std::sync::Arc;

use super::topology::USUAL_NODES;
use super::{SourceDefaults, Topology, Tree};
use crate::arithmetic::reach::{self, Outlook, Size};
use crate::arithmetic::{Arithmetic, Pair, beyond_reach};
use crate::error::{Error, Result, quote};
use crate::number::{Number, fingerprint, magnitude};
use crate::style::NodeKeys;

/// A shape in which a numbered leaf stands for that number's whole tree.
#[derive(Debug, Clone)]
pub struct PartialTree {
    topology: Topology,
    numbers: Vec<Option<Number>>,
    /// Whether the input gave numbers to parents that have not been checked yet.
    unchecked: bool,
    /// Each node's own label, in a tree of names.
    pub names: Option<Vec<String>>,
    /// Nodes whose name is another one with `--math`, each with that name.
    pub math_names: Vec<(usize, String)>,
    /// The named leaves that were saved folded, so that what was under them is unknown.
    pub folded: Vec<usize>,
    /// The named nodes that bring a style with them.
    pub keys: Vec<(usize, Arc<NodeKeys>)>,
    pub look: Option<Arc<SourceDefaults>>,
}

enum Seed {
    Node(usize),
    Value(u64),
}

fn seeds(Pair { kind, order }: Pair) -> Option<(Seed, Seed)> {
    Some((Seed::Value(kind.into()), Seed::Value(order)))
}

impl PartialTree {
    /// A partial tree whose parents' numbers, where given, have yet to be checked.
    pub fn claimed(shape: Topology, numbers: Vec<Option<Number>>) -> Self {
        let unchecked = shape.families().any(|(parent, ..)| numbers[parent].is_some());
        Self { unchecked, ..Self::known(shape, numbers) }
    }

    pub fn known(shape: Topology, numbers: Vec<Option<Number>>) -> Self {
        Self {
            topology: shape,
            numbers,
            unchecked: false,
            names: None,
            math_names: Vec::new(),
            folded: Vec::new(),
            keys: Vec::new(),
            look: None,
        }
    }

    pub fn bare(shape: Topology) -> Self {
        let numbers = vec![None; shape.len()];
        Self::known(shape, numbers)
    }

    pub fn named(shape: Topology, names: Vec<String>) -> Self {
        Self { names: Some(names), ..Self::bare(shape) }
    }

    /// The tree with these two as its type and its order.
    pub fn pair(halves: [Self; 2]) -> Result<Self> {
        let mut numbers = Vec::new();
        let shape = Topology::grow(None, |seed: Option<(usize, usize)>, _| {
            numbers.push(seed.and_then(|(half, node)| halves[half].numbers[node].clone()));
            Ok(match seed {
                None => Some((Some((0, 0)), Some((1, 0)))),
                Some((half, node)) => halves[half]
                    .topology
                    .two_children(node)
                    .map(|(a, b)| (Some((half, a)), Some((half, b)))),
            })
        })?;
        Ok(Self {
            unchecked: halves.iter().any(|half| half.unchecked),
            ..Self::known(shape, numbers)
        })
    }

    /// The whole tree, with type and order swapped at every node.
    pub fn mirrored(mut self, arithmetic: &mut Arithmetic) -> Result<Self> {
        self.check(arithmetic)?;
        Ok(Self::bare(self.expand(None, arithmetic)?.topology.mirrored()?))
    }

    /// Refuses a tree in which some parent has other than two children, or children that are unknown.
    pub fn check_is_full(&self) -> Result<()> {
        let name = |node: usize| quote(self.names.as_ref().map_or("", |names| &names[node]));
        if let Some(&node) = self.folded.first() {
            return Err(Error::input(format!(
                "the node {} is folded, and a name does not tell the shape under it: only the whole tree has a number, fields or a Dyck word",
                name(node)
            )));
        }
        let count = |node: usize| self.topology.children(node).count();
        let lacks_two_children = |&node: &usize| self.topology.two_children(node).is_none();
        let Some(parent) = self.topology.parents().find(lacks_two_children) else { return Ok(()) };
        let children = match count(parent) {
            1 => "one child".into(),
            2 => "an empty place".into(),
            count => format!("{count} children"),
        };
        Err(Error::input(format!(
            "the node {} has {children}, and only a full binary tree has a number, fields or a Dyck word",
            name(parent)
        )))
    }

    /// Takes the names out, as they read with or without formulas.
    pub fn take_names(&mut self, math: bool) -> Option<Vec<String>> {
        let mut names = self.names.take()?;
        for (node, name) in self.math_names.drain(..).filter(|_| math) {
            names[node] = name;
        }
        Some(names)
    }

    pub fn leaf(number: Number) -> Self {
        Self::known(Topology::leaf(), vec![Some(number)])
    }

    /// How many nodes were given.
    pub fn len(&self) -> usize {
        self.topology.len()
    }

    /// A hash of its shape, its leaves' numbers and its names.
    pub fn fingerprint(&self) -> u64 {
        let node = |node: usize| match (self.topology.is_leaf(node), &self.numbers[node]) {
            (false, _) => "(".into(),
            (true, Some(number)) => format!("{number},"),
            (true, None) => "1,".into(),
        };
        let names = self
            .names
            .iter()
            .flatten()
            .enumerate()
            .map(|(node, it)| format!("{it}\n{:?}", self.topology.place(node)));
        fingerprint((0..self.len()).map(node).chain(names).flat_map(String::into_bytes))
    }

    /// The root's number, if it is known to be right.
    pub fn root(&self) -> Option<&Number> {
        self.numbers[0].as_ref().filter(|_| !self.unchecked)
    }

    /// Checks the numbers that the user gave to parents.
    pub fn check(&mut self, arithmetic: &mut Arithmetic) -> Result<()> {
        if self.unchecked {
            self.number(arithmetic)?;
        }
        Ok(())
    }

    /// Numbers every node, and returns the root's number.
    pub fn number(&mut self, arithmetic: &mut Arithmetic) -> Result<Number> {
        if let Some(known) = self.root() {
            return Ok(known.clone());
        }
        self.check_is_full()?;
        let given = |number: &Option<Number>| Size::Exact(number.clone().unwrap_or(1_u8.into()));
        let mut sizes: Vec<Size> = self.numbers.iter().map(given).collect();
        // The first pass only estimates what is slow, so that a refusal never waits for a count.
        for patient in [false, true] {
            for (parent, kind, order) in self.topology.families().rev() {
                let settled = match patient {
                    false => !self.unchecked && self.numbers[parent].is_some(),
                    true => matches!(sizes[parent], Size::Exact(_)),
                };
                if !settled {
                    sizes[parent] =
                        self.size(parent, &sizes[kind], &sizes[order], patient, arithmetic)?;
                }
            }
        }
        self.numbers = sizes.into_iter().map(Size::exact).collect();
        self.unchecked = false;
        self.number(arithmetic)
    }

    /// Numbers the nodes that take no time to speak of. If the root is not among them, this returns
    /// its base-10 logarithm, where that can be trusted to two digits.
    pub fn number_quickly(&mut self, arithmetic: &mut Arithmetic) -> Option<f64> {
        let given =
            |number: &Option<Number>| Some(Size::Exact(number.clone().unwrap_or(1_u8.into())));
        let mut sizes: Vec<Option<Size>> = self.numbers.iter().map(given).collect();
        for (parent, kind, order) in self.topology.families().rev() {
            if self.numbers[parent].is_none() {
                let pair = sizes[kind].as_ref().zip(sizes[order].as_ref());
                sizes[parent] =
                    pair.and_then(|(kind, order)| arithmetic.number_quickly(kind, order));
                self.numbers[parent] = sizes[parent].clone().and_then(Size::exact);
            }
        }
        if self.numbers[0].is_some() {
            self.numbers = sizes.into_iter().map(|size| size.and_then(Size::exact)).collect();
            return None;
        }
        sizes[0].as_ref().map(Size::log10)
    }

    fn size(
        &self,
        node: usize,
        kind: &Size,
        order: &Size,
        patient: bool,
        arithmetic: &mut Arithmetic,
    ) -> Result<Size> {
        let refusal = |log10: f64| {
            let place = match self.topology.depths()[node] {
                0 => "the root".into(),
                depth => format!("the node at depth {depth}"),
            };
            let size = magnitude(log10);
            beyond_reach(&format!("the number of {place} with the pair ({kind}, {order}), {size},"))
        };
        let outlook = reach::outlook(kind, order);
        if let Outlook::Slow(log10) = outlook {
            reach::check_memory(kind, order, log10)?;
        }
        let log10 = match outlook {
            Outlook::OutOfReach(log10) => return Err(refusal(log10)),
            Outlook::Slow(log10) if !patient => return Ok(Size::Roughly(log10)),
            Outlook::Slow(log10) => log10,
            Outlook::Quick => 0.0,
        };
        let pair = kind.to_u64().zip(order.to_u64());
        let number = pair.map_or(Ok(None), |(kind, order)| {
            arithmetic.number(Pair { kind: kind as u32, order })
        })?;
        match (number, &self.numbers[node]) {
            (None, _) => Err(refusal(log10)),
            (Some(number), Some(claim)) if *claim != number => Err(Error::input(format!(
                "a node is labelled {}, but its pair ({kind}, {order}) belongs to {}",
                claim.elided(),
                number.elided()
            ))),
            (Some(number), _) => Ok(Size::Exact(number)),
        }
    }

    /// The tree with its numbered leaves grown into their own trees, down to `depth` if that is given.
    pub fn expand(&self, depth: Option<usize>, arithmetic: &mut Arithmetic) -> Result<Tree> {
        // Only a tree of names can be other than full, and it has no numbered leaves.
        if !self.topology.is_full() {
            return Ok(Tree { topology: self.topology.clone(), numbers: self.numbers.clone() });
        }
        let mut numbers = Vec::with_capacity(USUAL_NODES);
        let shape = Topology::grow(Seed::Node(0), |seed, level| {
            let (number, children) = match seed {
                Seed::Node(node) => (self.numbers[node].clone(), self.topology.two_children(node)),
                // Nearly every node is one of these.
                Seed::Value(number) => {
                    numbers.push(Some(number.into()));
                    return match number > 1 && depth.is_none_or(|depth| level < depth) {
                        true => arithmetic.pair_of_u64(number).map(seeds),
                        false => Ok(None),
                    };
                }
            };
            let children = match (children, &number) {
                (Some((first, second)), _) => Some((Seed::Node(first), Seed::Node(second))),
                _ if depth.is_some_and(|depth| level >= depth) => None,
                (None, Some(number)) if !number.0.is_one() => seeds(arithmetic.pair(number)?),
                (None, _) => None,
            };
            numbers.push(number);
            Ok(children)
        })?;
        Ok(Tree { topology: shape, numbers })
    }
}
