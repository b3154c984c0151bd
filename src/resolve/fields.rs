//! The values of the fields in a label's or a caption's template: a node's number, its factors, its type and its order,
//! and measures such as its depth.
//!
//! The type and the order are the pair that a number above 1 splits into, and so a node's two children. In a tree of names
//! the fields give the names of the node and of those children.

use super::measures::Measures;
use super::pick::Picker;
use crate::arithmetic::{Arithmetic, factors};
use crate::explore::short_product;
use crate::number::Number;
use crate::text::superscript_digits;
use crate::text::template::{self, Field, Measure, Value};
use crate::tree::{InputTree, PartialTree, Side};

/// What is shown as the type or the order of a leaf, which has neither.
const NO_CHILD: &str = "–";
/// What is shown for a value that is not known, or is too large to compute.
const UNKNOWN: &str = "?";

/// A caption for a figure that is about `number`, and is not a tree.
pub fn caption_about(number: &Number, caption: &str, math: bool) -> String {
    template::fill(caption, math, |field| {
        let children = None;
        value_of_number(field, Some(number), children, &mut Arithmetic::default())
    })
}

/// A field's value at a node. `node` is an index in the whole tree, before any subtree is hidden, and 0 is the root.
pub fn value_at_node(
    field: Field,
    picker: &Picker<'_>,
    node: usize,
    arithmetic: &mut Arithmetic,
) -> Value {
    if let Field::Shape(measure) = field {
        return Value::Number(picker.measure(measure, node).to_string());
    }

    let tree = picker.tree;
    if let Some(name) = tree.name(node) {
        let text = match field {
            Field::Type => name_of_child(picker, node, Side::Type),
            Field::Order => name_of_child(picker, node, Side::Order),
            _ => name,
        };
        return Value::Text(text.into());
    }
    if let Some(log10) = picker.root_estimate
        && node == 0
        && field == Field::Number
    {
        return Value::Number(estimate(log10));
    }

    // A blank leaf is 1.
    let one = Number::from(1_u8);
    let number = |node: usize| tree.number(node).or((!picker.is_parent(node)).then_some(&one));
    let children =
        tree.topology.two_children(node).map(|(kind, order)| (number(kind), number(order)));
    value_of_number(field, number(node), children, arithmetic)
}

/// The name of the child on this side. It is blank for a parent that has no such child.
fn name_of_child<'a>(picker: &Picker<'a>, node: usize, side: Side) -> &'a str {
    let tree = picker.tree;
    if !picker.is_parent(node) {
        return NO_CHILD;
    }
    let child = tree.topology.children(node).find(|&child| tree.topology.side(child) == side);
    child.and_then(|child| tree.name(child)).unwrap_or_default()
}

/// A field's value for a number, which is `None` if it is not known.
///
/// `children` are the numbers of the type and the order, if the tree has those nodes. If not, they are computed.
fn value_of_number(
    field: Field,
    number: Option<&Number>,
    children: Option<(Option<&Number>, Option<&Number>)>,
    arithmetic: &mut Arithmetic,
) -> Value {
    let text = match (field, children) {
        (Field::Number, _) => number.map(Number::elided),
        (Field::Factors, _) => {
            number.and_then(|number| factors(&number.0)).map(|factors| short_product(&factors))
        }
        (Field::Shape(measure), _) => {
            number.and_then(|number| measure_of_number(measure, number, arithmetic))
        }
        (Field::Type, Some((kind, _))) => kind.map(Number::elided),
        (Field::Order, Some((_, order))) => order.map(Number::elided),
        _ if number.is_some_and(|number| number.0.is_one()) => Some(NO_CHILD.into()),
        (Field::Type, None) => {
            number.and_then(|number| arithmetic.pair(number).ok()).map(|pair| pair.kind.to_string())
        }
        (Field::Order, None) => number
            .and_then(|number| arithmetic.pair(number).ok())
            .map(|pair| pair.order.to_string()),
    };
    let text = text.unwrap_or_else(|| UNKNOWN.into());

    // A shortened number ends in words, which a formula must set as text.
    if text.ends_with("digits)") { Value::Text(text) } else { Value::Number(text) }
}

/// A measure of the root of a number's tree, or `None` if that tree is out of reach.
fn measure_of_number(
    measure: Measure,
    number: &Number,
    arithmetic: &mut Arithmetic,
) -> Option<String> {
    let max_depth = None;
    let tree: InputTree =
        PartialTree::leaf(number.clone()).expand(max_depth, arithmetic).ok()?.into();
    let root = 0;
    Some(Measures::default().get(measure, &tree.topology, root).to_string())
}

/// The number with this base-10 logarithm, rounded to two digits and marked so that nobody takes it for exact.
fn estimate(log10: f64) -> String {
    let scientific = format!("{:.1e}", 10_f64.powf(log10));
    let (digits, exponent) = scientific.split_once('e').unwrap_or_default();
    format!("≈{digits}×10{}", superscript_digits(exponent).unwrap_or_default())
}
