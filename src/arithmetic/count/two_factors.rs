//! The leaves of the search: how many numbers pᵃqᵇ ≤ v have q > p, by summing values of π.

use std::ops::Range;

use super::lookups::{QUOTIENT_ROOT, SQUARE_QUOTIENT};
use super::quotients::{QuotientTable, index_sum};
use crate::arithmetic::primes::root;

/// A stand-in for the product j that sends every look-up to the small table.
pub const UNKNOWN_PRODUCT: u64 = u64::MAX;

/// Counts the numbers whose p has its index among `primes`. `v` is x / j.
pub fn count(table: &QuotientTable, j: u64, v: u64, primes: Range<usize>) -> u64 {
    let small = &table.small;
    let after = small.primes.get(primes.end).map_or(u64::MAX, |&p| p.into());
    let up_to_root = |from: usize, degree| match after.saturating_pow(degree) <= v {
        true => from..primes.end.max(from),
        false => from..small.pi(root(v, degree)).min(primes.end).max(from),
    };
    // Each sum of π counts q up to p as well, and this takes those out again.
    let up_to_p = |run: Range<usize>| index_sum(run.start + 1..run.end + 1);
    let run = up_to_root(primes.start, 2);
    let mut count = table.sum_pi(j, v, run.clone()) - up_to_p(run);

    // p²q and pq², which are all that remain with p above the fourth root.
    let low = up_to_root(primes.start, 4);
    let run = up_to_root(low.end, 3);
    count += small.sum::<SQUARE_QUOTIENT>(v, run.clone())
        + small.sum::<QUOTIENT_ROOT>(v, run.clone())
        - 2 * up_to_p(run);
    for index in low {
        let p = u64::from(small.primes[index]);
        let (mut j, mut v) = (j.saturating_mul(p), v / p);
        count += higher_powers(table, v, index + 1);
        while v / p > p {
            (j, v) = (j.saturating_mul(p), v / p);
            count += table.pi(j, v) - (index as u64 + 1) + higher_powers(table, v, index + 1);
        }
    }
    count
}

/// Counts the squares and higher powers, up to v, of the primes from index `from`.
#[inline]
fn higher_powers(table: &QuotientTable, v: u64, from: usize) -> u64 {
    let least = u64::from(table.small.primes[from]);
    let (mut count, mut exponent, mut power) = (0, 2, least * least);
    while power <= v {
        count += (table.small.pi(root(v, exponent)) - from) as u64;
        (exponent, power) = (exponent + 1, power.saturating_mul(least));
    }
    count
}
