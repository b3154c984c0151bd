//! What there is to say about a tree without drawing it: its fields, and the working.

mod rows;
pub mod working;

pub use rows::{Cells, Rows, measures};

use crate::text::raised;

/// With more primes than this, a picture leaves out those in the middle.
const MAX_FACTORS: usize = 14;

/// Adds primes with their powers to `text`, as in 2²·3·83.
pub fn write_product(factors: &[(u64, u32)], text: &mut String) {
    let mut digits = itoa::Buffer::new();
    for (index, &(prime, power)) in factors.iter().enumerate() {
        text.extend([if index == 0 { "" } else { "·" }, digits.format(prime)]);
        if power > 1 {
            text.extend(raised(digits.format(power)));
        }
    }
    if factors.is_empty() {
        text.push('1');
    }
}

pub fn short_product(factors: &[(u64, u32)]) -> String {
    let mut text = String::new();
    if factors.len() <= MAX_FACTORS {
        write_product(factors, &mut text);
    } else {
        write_product(&factors[..4], &mut text);
        text += "·…·";
        write_product(&factors[factors.len() - 2..], &mut text);
    }
    text
}
