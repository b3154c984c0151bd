//! The working from a number to its tree and back, in words. Formulas stand between `$` marks.

use std::collections::BTreeMap;

use super::short_product;
use crate::arithmetic::factors;
use crate::number::Number;
use crate::tree::Tree;

#[derive(Debug)]
pub struct Section {
    pub title: String,
    pub introduction: &'static str,
    pub steps: Vec<String>,
    pub conclusion: String,
}

/// A word this long says nothing to a reader.
const LONGEST_WORD: usize = 200;

fn shown(number: &Number) -> String {
    number.elided()
}

/// `tree` is numbered throughout.
pub fn sections(tree: &Tree) -> Vec<Section> {
    let tree = tree.input();
    let number = |node: usize| tree.number(node).cloned().unwrap_or(1_u8.into());
    // A type and an order are both less than their number, so this is an order to work in.
    let pairs: BTreeMap<Number, [Number; 2]> =
        tree.topology.families().map(|(n, a, b)| (number(n), [a, b].map(number))).collect();
    let (root, nodes, word) = (shown(&number(0)), tree.topology.len(), tree.topology.dyck());
    if pairs.is_empty() {
        return vec![Section {
            title: "The tree of 1".into(),
            introduction: "The number 1 has no prime factor, and so no type and no order.",
            steps: Vec::new(),
            conclusion: "Its tree is a single leaf, and a single leaf is 1.".into(),
        }];
    }
    let word = if word.len() <= LONGEST_WORD {
        format!(" Its Dyck word is {word}.")
    } else {
        String::new()
    };
    let down = Section {
        title: format!("From {root} to its tree"),
        introduction: "Every number above 1 has two children: its type on the left, and its order on the right.",
        steps: pairs.iter().rev().map(|(number, pair)| step_down(number, pair)).collect(),
        conclusion: format!(
            "1 has no pair, so it is a leaf. The tree has {nodes} nodes, of which {} are leaves.{word}",
            nodes / 2 + 1
        ),
    };
    let up = Section {
        title: format!("From the shape back to {root}"),
        introduction: "Every leaf is 1. A parent's left child gives its type, and its right child says which number of that type it is.",
        steps: pairs.iter().map(|(number, pair)| step_up(number, pair)).collect(),
        conclusion: format!("That is the root, so the shape belongs to {root}."),
    };
    vec![down, up]
}

/// What one number of a type is, and what several are.
fn members(kind: &Number) -> [String; 2] {
    match kind.to_u64() {
        Some(1) => ["prime".into(), "primes".into()],
        Some(2) => [
            "square or higher power of a prime".into(),
            "squares and higher powers of primes".into(),
        ],
        _ => ["number", "numbers"]
            .map(|noun| format!("{noun} with exactly {} distinct prime factors", &kind.0 - 1_u8)),
    }
}

fn ordinal(number: &Number) -> String {
    let ending = match (&number.0 % 100_u8, &number.0 % 10_u8) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    shown(number) + ending
}

fn step_down(number: &Number, [kind, order]: &[Number; 2]) -> String {
    let n = shown(number);
    let product = factors(&number.0).map(|it| short_product(&it));
    // An elided number has words in it, so it stays out of the formula.
    let factored = match product {
        Some(product) if n.len() <= 18 => format!("${n} = {product}$"),
        Some(product) => format!("{n}, which is ${product}$,"),
        None => n.clone(),
    };
    let why = match kind.to_u64() {
        Some(1) => format!("{n} is prime, so its type is 1."),
        Some(2) => format!("{factored} has one prime factor but is not prime, so its type is 2."),
        _ => format!(
            "{factored} has {0} distinct prime factors, so its type is ${0} + 1 = {kind}$.",
            &kind.0 - 1_u8
        ),
    };
    let [one, several] = members(kind);
    let count =
        if order.0.is_one() { format!("is 1 {one}") } else { format!("are {order} {several}") };
    format!(
        "{why} Up to and including {n} there {count}, so its order is {order}. Its pair is $({kind}, {order})$."
    )
}

fn step_up(number: &Number, [kind, order]: &[Number; 2]) -> String {
    format!(
        "$({kind}, {order})$ is the {} {}, which is {}.",
        ordinal(order),
        members(kind)[0],
        shown(number)
    )
}
