//! Turns a tree and the options into what its figure says: the nodes shown, their labels and their
//! marks. No later step reads the options that choose nodes.

use std::borrow::Cow;

use crate::arithmetic::{Arithmetic, Pair, type_of};
use crate::error::{ErrorKind, Result};
use crate::number::{Number, elide};
use crate::options::{Options, Variant, check_text};
use crate::tree::{LabeledTree, Shape, Sketch};

#[derive(Debug, Clone)]
enum Labels {
    Hidden,
    Numbers,
    Own(Vec<String>),
}

#[derive(Debug, Clone)]
pub struct MarkedTree {
    pub shape: Shape,
    pub numbers: Vec<Option<Number>>,
    labels: Labels,
    pub variant: Variant,
    pub caption: Option<String>,
}

impl MarkedTree {
    /// Does as much arithmetic on `sketch` as the options call for, and no more.
    pub fn of_sketch(
        mut sketch: Sketch,
        options: &Options,
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        sketch.check(arithmetic)?;
        if options.numbers || options.caption_needs_number() {
            match sketch.number(arithmetic) {
                // The shape can be drawn all the same.
                Err(error) if !options.numbers && error.kind() == ErrorKind::OutOfReach => {}
                numbered => drop(numbered?),
            }
        }
        let tree = sketch.expand(options.depth, arithmetic)?;
        let number = || tree.numbers[0].as_ref().map_or("?".into(), Number::elided);
        let caption = options.caption.as_ref().map(|caption| caption.replace("{n}", &number()));
        let labels = if options.numbers { Labels::Numbers } else { Labels::Hidden };
        Ok(Self {
            shape: tree.shape,
            numbers: tree.numbers,
            labels,
            variant: options.variant,
            caption,
        })
    }

    pub fn of_labeled(tree: &LabeledTree, options: &Options) -> Result<Self> {
        let (shape, labels) = tree.flatten(options.depth)?;
        labels.iter().try_for_each(|label| check_text(label, "a label"))?;
        Ok(Self {
            numbers: vec![None; shape.len()],
            shape,
            labels: if options.numbers { Labels::Own(labels) } else { Labels::Hidden },
            variant: options.variant,
            caption: options.caption.clone(),
        })
    }

    /// Whether every node is blank.
    pub fn is_bare(&self) -> bool {
        matches!(self.labels, Labels::Hidden) && self.variant == Variant::Positional
    }

    /// Whether labels may have letters that reach below the baseline.
    pub fn has_own_labels(&self) -> bool {
        matches!(self.labels, Labels::Own(_))
    }

    /// The T or O after a node's label, or nothing.
    pub fn tag(&self, node: usize) -> &'static str {
        if self.variant == Variant::Tagged { self.shape.side(node).tag() } else { "" }
    }

    /// A node's whole label, without its tag.
    pub fn whole(&self, node: usize) -> Cow<'_, str> {
        match (&self.labels, &self.numbers[node]) {
            (Labels::Own(labels), _) => labels[node].as_str().into(),
            (Labels::Numbers, Some(number)) => number.to_string().into(),
            _ => "".into(),
        }
    }

    /// A node's label as a picture shows it, without its tag.
    pub fn shown(&self, node: usize) -> String {
        let whole = self.whole(node).into_owned();
        if self.has_own_labels() { whole } else { elide(whole) }
    }

    pub fn title(&self) -> String {
        match &self.numbers[0] {
            Some(number) => format!("Tree of {}", number.elided()),
            None => "Tree".into(),
        }
    }

    /// A node's type and order, if its children are there and numbered.
    pub fn pair(&self, node: usize) -> Option<(u64, u64)> {
        let (kind, order) = self.shape.children(node)?;
        let small = |child: usize| self.numbers[child].as_ref()?.to_u64();
        small(kind).zip(small(order))
    }

    /// Each node's type: 0 for the number 1, and `u32::MAX` for one too large to tell apart.
    pub fn types(&self) -> Vec<u32> {
        let known = |number: &Option<Number>| number.as_ref().map_or(Some(1), Number::to_u64);
        let mut values: Vec<Option<u64>> = self.numbers.iter().map(known).collect();
        let mut types = vec![0; self.shape.len()];
        let mut arithmetic = Arithmetic::default();
        for node in (0..self.shape.len()).rev() {
            let Some((kind, order)) = self.shape.children(node) else {
                // A leaf has a type when `depth` has cut off its children.
                types[node] = values[node].map_or(u32::MAX, type_of);
                continue;
            };
            types[node] = values[kind].and_then(|kind| kind.try_into().ok()).unwrap_or(u32::MAX);
            // A bare tree's colours need only its smallest numbers.
            if self.numbers[node].is_none() {
                values[node] = match (values[kind], values[order]) {
                    (Some(kind @ ..4), Some(order @ ..5)) => arithmetic
                        .number(Pair { kind: kind as u32, order })
                        .and_then(|n| n.to_u64()),
                    _ => None,
                };
            }
        }
        types
    }
}
