//! Facts about trees that need no drawing.
//!
//! `rows` computes the fields of a table, such as a tree's number, prime factors and height. `working` explains in words
//! how a number becomes its tree. This file has what they share with captions and the gallery: a tree's [`Measures`], and
//! the text of a product of primes.

mod rows;
pub mod working;

pub use rows::{Cells, Rows};

use crate::text::superscript_digits;
use crate::tree::dyck;

/// With more primes than this, a picture leaves out those in the middle.
const MAX_FACTORS: usize = 14;
/// How many primes it then keeps before the gap, and how many after.
const LEADING_FACTORS: usize = 4;
const TRAILING_FACTORS: usize = 2;

/// The sizes of a full binary tree.
#[derive(Clone, Copy)]
pub struct Measures {
    pub nodes: u64,
    pub leaves: u64,
    /// The number of edges from the root to the furthest leaf.
    pub height: u64,
    /// The Strahler number, which measures how much the tree branches.
    pub strahler: u64,
}

impl Measures {
    /// Measures the tree of a Dyck word, which has a 1 and a 0 for each parent. `scratch` is working
    /// space whose contents do not matter, so that many calls can share one allocation.
    pub fn of_dyck_word(word: &str, scratch: &mut Vec<(u32, u32)>) -> Self {
        let (height, strahler) = dyck::height_and_strahler(word, scratch);
        let length = word.len() as u64;
        Self {
            nodes: length + 1,
            leaves: length / 2 + 1,
            height: height.into(),
            strahler: strahler.into(),
        }
    }
}

/// Appends `factors`, each a prime and its exponent, to `text`, as in 2²·3·83. The empty product is 1.
pub fn write_product(factors: &[(u64, u32)], text: &mut String) {
    if factors.is_empty() {
        text.push('1');
        return;
    }

    let mut digits = itoa::Buffer::new();
    for (index, &(prime, power)) in factors.iter().enumerate() {
        if index > 0 {
            text.push('·');
        }
        text.push_str(digits.format(prime));
        if power > 1 {
            text.extend(superscript_digits(digits.format(power)));
        }
    }
}

/// The product of `factors`, each a prime and its exponent, in a form that is short enough for a picture.
pub fn short_product(factors: &[(u64, u32)]) -> String {
    let mut text = String::new();
    if factors.len() <= MAX_FACTORS {
        write_product(factors, &mut text);
    } else {
        write_product(&factors[..LEADING_FACTORS], &mut text);
        text += "·…·";
        write_product(&factors[factors.len() - TRAILING_FACTORS..], &mut text);
    }
    text
}
