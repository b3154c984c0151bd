//! Finds each node's type with as little arithmetic as possible, for the theme that colours by it and for the gallery.
//!
//! Every number above 1 has a pair of numbers, its type and its order. A parent's type is the number of its first child.
//!
//! The type is 1 for a prime, and otherwise one more than the count of distinct prime factors. The order is the number's
//! rank among those of its type. The code says `kind`, since `type` is a keyword.

use crate::arithmetic::{Arithmetic, Pair, type_of};
use crate::number::Number;
use crate::tree::Topology;

/// The type of a node whose type is too large to tell.
const UNKNOWN_TYPE: u32 = u32::MAX;

/// All types from 8 up share a colour, so a first child's exact number matters only below 8. Every such number has a pair
/// within these bounds.
const MAX_SMALL_TYPE: u64 = 3;
const MAX_SMALL_ORDER: u64 = 4;

/// Each node's type. The number 1 has type 0, as has every node of a tree in which some parent lacks exactly two children.
/// A type too large to tell is `u32::MAX`. `number_of` gives a node's number, if that is known.
pub fn types<'a>(topology: &Topology, number_of: impl Fn(usize) -> Option<&'a Number>) -> Vec<u32> {
    let mut types = vec![0; topology.len()];
    if !topology.is_full() {
        return types;
    }

    // A blank leaf is 1. A blank parent's value is replaced before it is read.
    let mut values: Vec<Option<u64>> =
        (0..topology.len()).map(|node| number_of(node).map_or(Some(1), Number::to_u64)).collect();
    let mut arithmetic = Arithmetic::default();
    for node in (0..topology.len()).rev() {
        let Some((kind, order)) = topology.two_children(node) else {
            // A leaf may stand for a hidden subtree, so its type comes from its own number.
            types[node] = values[node].map_or(UNKNOWN_TYPE, type_of);
            continue;
        };
        types[node] = values[kind].and_then(|kind| kind.try_into().ok()).unwrap_or(UNKNOWN_TYPE);
        if number_of(node).is_none() {
            values[node] = small_number(values[kind], values[order], &mut arithmetic);
        }
    }
    types
}

/// The number with this pair, if it is small enough to matter to the colours of a tree without numbers.
fn small_number(kind: Option<u64>, order: Option<u64>, arithmetic: &mut Arithmetic) -> Option<u64> {
    let kind = kind.filter(|&kind| kind <= MAX_SMALL_TYPE)? as u32;
    let order = order.filter(|&order| order <= MAX_SMALL_ORDER)?;
    arithmetic.number(Pair { kind, order }).ok()??.to_u64()
}
