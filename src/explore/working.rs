//! Explains in words how a number becomes its tree, and how the tree's shape gives the number back.
//!
//! Each number above 1 has a pair of children. Its type is 1 for a prime, and otherwise one more than its count of distinct
//! prime factors. Its order is its position among the numbers of that type. `treeplot explain` gets the text from
//! [`sections`], and `render::data::working` formats it. Formulas stand between `$` marks.

use std::collections::BTreeMap;

use super::short_product;
use crate::arithmetic::factors;
use crate::number::Number;
use crate::tree::{Topology, Tree};

/// One direction of the explanation, as a list of steps.
#[derive(Debug)]
pub struct Section {
    pub title: String,
    pub introduction: &'static str,
    pub steps: Vec<String>,
    pub conclusion: String,
}

/// A longer Dyck word, which is the tree's shape as ones and zeros, would mean nothing to a reader.
const MAX_DYCK_LENGTH: usize = 200;
/// A number whose shortened text has more bytes than this ends in words, such as `(40 digits)`, so it stays out of formulas.
const MAX_LENGTH_IN_FORMULA: usize = 18;

/// The root is the first node in preorder.
const ROOT: usize = 0;

/// The numbers of a parent's two children. `type` is a keyword, so the code says `kind`.
struct Children {
    kind: Number,
    order: Number,
}

/// The explanation of `tree`, in which every parent must have its number. A leaf without one is 1.
pub fn sections(tree: &Tree) -> Vec<Section> {
    let tree = tree.input();
    let number_of = |node: usize| tree.number(node).cloned().unwrap_or(1_u8.into());

    // A type and an order are both less than their number, so sorting puts children before their parents.
    let mut parents = BTreeMap::new();
    for (parent, left, right) in tree.topology.families() {
        parents
            .insert(number_of(parent), Children { kind: number_of(left), order: number_of(right) });
    }
    if parents.is_empty() {
        return vec![Section {
            title: "The tree of 1".into(),
            introduction: "The number 1 has no prime factor, and so no type and no order.",
            steps: Vec::new(),
            conclusion: "Its tree is a single leaf, and a single leaf is 1.".into(),
        }];
    }

    let root = number_of(ROOT).elided();
    let down = Section {
        title: format!("From {root} to its tree"),
        introduction: "Every number above 1 has two children: its type on the left, and its order on the right.",
        steps: parents.iter().rev().map(|(number, children)| step_down(number, children)).collect(),
        conclusion: describe_shape(&tree.topology),
    };
    let up = Section {
        title: format!("From the shape back to {root}"),
        introduction: "Every leaf is 1. A parent's left child gives its type, and its right child says which number of that type it is.",
        steps: parents.iter().map(|(number, children)| step_up(number, children)).collect(),
        conclusion: format!("That is the root, so the shape belongs to {root}."),
    };
    vec![down, up]
}

fn describe_shape(topology: &Topology) -> String {
    let nodes = topology.len();
    let leaves = nodes / 2 + 1;
    let mut text = format!(
        "1 has no pair, so it is a leaf. The tree has {nodes} nodes, of which {leaves} are leaves."
    );
    let word = topology.dyck();
    if word.len() <= MAX_DYCK_LENGTH {
        text += &format!(" Its Dyck word is {word}.");
    }
    text
}

/// Explains why a number has these children.
fn step_down(number: &Number, Children { kind, order }: &Children) -> String {
    let shown = number.elided();
    let product = factors(&number.0).map(|factors| short_product(&factors));
    let factored = match product {
        Some(product) if shown.len() <= MAX_LENGTH_IN_FORMULA => format!("${shown} = {product}$"),
        Some(product) => format!("{shown}, which is ${product}$,"),
        None => shown.clone(),
    };
    let type_reason = match kind.to_u64() {
        Some(1) => format!("{shown} is prime, so its type is 1."),
        Some(2) => format!("{factored} has one prime factor but is not prime, so its type is 2."),
        _ => {
            let primes = &kind.0 - 1_u8;
            format!(
                "{factored} has {primes} distinct prime factors, so its type is ${primes} + 1 = {kind}$."
            )
        }
    };

    let count = if order.0.is_one() {
        format!("is 1 {}", singular_noun(kind))
    } else {
        format!("are {order} {}", plural_noun(kind))
    };
    format!(
        "{type_reason} Up to and including {shown} there {count}, so its order is {order}. Its pair is $({kind}, {order})$."
    )
}

/// Explains why these children give this number.
fn step_up(number: &Number, Children { kind, order }: &Children) -> String {
    format!(
        "$({kind}, {order})$ is the {} {}, which is {}.",
        ordinal(order),
        singular_noun(kind),
        number.elided()
    )
}

/// What one number of type `kind` is called.
fn singular_noun(kind: &Number) -> String {
    match kind.to_u64() {
        Some(1) => "prime".into(),
        Some(2) => "square or higher power of a prime".into(),
        _ => format!("number with exactly {} distinct prime factors", &kind.0 - 1_u8),
    }
}

/// What several numbers of type `kind` are called.
fn plural_noun(kind: &Number) -> String {
    match kind.to_u64() {
        Some(1) => "primes".into(),
        Some(2) => "squares and higher powers of primes".into(),
        _ => format!("numbers with exactly {} distinct prime factors", &kind.0 - 1_u8),
    }
}

/// The number as an ordinal, such as `21st`.
fn ordinal(number: &Number) -> String {
    let ending = match (&number.0 % 100_u8, &number.0 % 10_u8) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    number.elided() + ending
}
