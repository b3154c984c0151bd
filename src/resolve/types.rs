//! The type of each node, with as little arithmetic as will tell.

use crate::arithmetic::{Arithmetic, Pair, type_of};
use crate::number::Number;
use crate::tree::Topology;

/// The number 1 has type 0, as has every node of a tree that is not full. One too large to tell has `u32::MAX`.
pub fn types(shape: &Topology, numbers: &[Option<Number>]) -> Vec<u32> {
    if !shape.is_full() {
        return vec![0; shape.len()];
    }
    let known = |number: &Option<Number>| number.as_ref().map_or(Some(1), Number::to_u64);
    let mut values: Vec<Option<u64>> = numbers.iter().map(known).collect();
    let mut types = vec![0; shape.len()];
    let mut arithmetic = Arithmetic::default();
    for node in (0..shape.len()).rev() {
        let Some((kind, order)) = shape.two_children(node) else {
            // A folded node has a type, though it has no children.
            types[node] = values[node].map_or(u32::MAX, type_of);
            continue;
        };
        types[node] = values[kind].and_then(|kind| kind.try_into().ok()).unwrap_or(u32::MAX);
        // A bare tree's colours need only its smallest numbers.
        if numbers[node].is_none() {
            values[node] = match (values[kind], values[order]) {
                (Some(kind @ ..4), Some(order @ ..5)) => arithmetic
                    .number(Pair { kind: kind as u32, order })
                    .ok()
                    .flatten()
                    .and_then(|n| n.to_u64()),
                _ => None,
            };
        }
    }
    types
}
