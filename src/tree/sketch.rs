//! A tree as the user gave it, and the two ways to complete it: numbering it from the leaves up,
//! and growing its numbered leaves into their own trees.

use super::{Shape, Tree};
use crate::arithmetic::reach::{self, Outlook, Size};
use crate::arithmetic::{Arithmetic, Pair, beyond_reach};
use crate::error::{Error, Result};
use crate::number::{Number, fingerprint, magnitude};

/// A shape in which a numbered leaf stands for that number's whole tree.
#[derive(Debug, Clone)]
pub struct Sketch {
    shape: Shape,
    numbers: Vec<Option<Number>>,
    /// Whether the parents' numbers are only the user's word.
    unchecked: bool,
}

enum Seed {
    Node(usize),
    Value(Number),
}

impl Sketch {
    /// A sketch whose parents' numbers, where given, have yet to be checked.
    pub fn claimed(shape: Shape, numbers: Vec<Option<Number>>) -> Self {
        let unchecked = shape.families().any(|(parent, ..)| numbers[parent].is_some());
        Self { shape, numbers, unchecked }
    }

    pub fn known(shape: Shape, numbers: Vec<Option<Number>>) -> Self {
        Self { shape, numbers, unchecked: false }
    }

    pub fn leaf(number: Number) -> Self {
        Self::known(Shape::leaf(), vec![Some(number)])
    }

    /// How many nodes were given.
    pub fn len(&self) -> usize {
        self.shape.len()
    }

    /// A hash of all that was given.
    pub fn fingerprint(&self) -> u64 {
        let node = |node: usize| match (self.shape.children(node), &self.numbers[node]) {
            (Some(_), _) => "(".into(),
            (None, Some(number)) => format!("{number},"),
            (None, None) => "1,".into(),
        };
        fingerprint((0..self.len()).map(node).flat_map(String::into_bytes))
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
        let given = |number: &Option<Number>| Size::Exact(number.clone().unwrap_or(1_u8.into()));
        let mut sizes: Vec<Size> = self.numbers.iter().map(given).collect();
        // The first pass only estimates what is slow, so that a refusal never waits for a count.
        for patient in [false, true] {
            for (parent, kind, order) in self.shape.families().rev() {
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

    fn size(
        &self,
        node: usize,
        kind: &Size,
        order: &Size,
        patient: bool,
        arithmetic: &mut Arithmetic,
    ) -> Result<Size> {
        let refusal = |log10: f64| {
            let place = match self.shape.depths()[node] {
                0 => "the root".into(),
                depth => format!("the node at depth {depth}"),
            };
            let size = magnitude(log10);
            beyond_reach(&format!("the number of {place} with the pair ({kind}, {order}), {size},"))
        };
        let log10 = match reach::outlook(kind, order) {
            Outlook::OutOfReach(log10) => return Err(refusal(log10)),
            Outlook::Slow(log10) if !patient => return Ok(Size::Roughly(log10)),
            Outlook::Slow(log10) => log10,
            Outlook::Quick => 0.0,
        };
        let pair = kind.to_u64().zip(order.to_u64());
        let number =
            pair.and_then(|(kind, order)| arithmetic.number(Pair { kind: kind as u32, order }));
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
        let mut numbers = Vec::new();
        let shape = Shape::grow(Seed::Node(0), |seed, level| {
            let (number, children) = match seed {
                Seed::Node(node) => (self.numbers[node].clone(), self.shape.children(node)),
                Seed::Value(number) => (Some(number), None),
            };
            let children = match (children, &number) {
                (Some((first, second)), _) => Some((Seed::Node(first), Seed::Node(second))),
                _ if depth.is_some_and(|depth| level >= depth) => None,
                (None, Some(number)) if !number.0.is_one() => {
                    let Pair { kind, order } = arithmetic.pair(number)?;
                    Some((Seed::Value(kind.into()), Seed::Value(order.into())))
                }
                (None, _) => None,
            };
            numbers.push(number);
            Ok(children)
        })?;
        Ok(Tree { shape, numbers })
    }
}
