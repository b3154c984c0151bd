//! Counts the numbers pᵃqᵇ ≤ v, for primes p < q and exponents a, b ≥ 1.
//!
//! These counts are the leaves of the search in `products`, which has already chosen a number's
//! smaller prime factors. Their product is j, and v is x / j, rounded down like every quotient.
//!
//! Given p, a and b, the prime q can be any above p and up to the b-th root of v / pᵃ. So the count
//! is a sum of terms π(root) − π(p), where π(n) is the number of primes up to n. Primes are referred
//! to by their index, where 2 has index 0, so π(p) is one more than p's index.

use std::ops::Range;

use super::quotients::{QuotientTable, sum_of_range};
use super::small_table::{QUOTIENT_ROOT, SQUARE_QUOTIENT};
use crate::arithmetic::primes::root;

/// A stand-in for j, for a caller that knows only v. It sends every look-up of π to the small
/// table, which is indexed by the argument itself, so all the arguments must be within that table.
pub const UNKNOWN_PRODUCT: u64 = u64::MAX;

/// Counts the numbers pᵃqᵇ ≤ v for which the index of p is in `primes`. `v` is x / j.
/// The range may end at `usize::MAX`, for no upper bound.
pub fn count(table: &QuotientTable, j: u64, v: u64, primes: Range<usize>) -> u64 {
    let small = &table.small;
    let prime_after_range = small.primes.get(primes.end).map_or(u64::MAX, |&prime| prime.into());
    // Returns the indices in `primes`, from `start` on, for which p^degree ≤ v.
    let up_to_root = |start: usize, degree: u32| {
        if prime_after_range.saturating_pow(degree) <= v {
            // They all qualify, so no root is needed.
            start..primes.end.max(start)
        } else {
            start..small.pi(root(v, degree)).min(primes.end).max(start)
        }
    };
    let sum_of_pi_p = |indices: Range<usize>| sum_of_range(indices.start + 1..indices.end + 1);

    // The numbers pq.
    let up_to_square_root = up_to_root(primes.start, 2);
    let mut count = table.sum_pi(j, v, up_to_square_root.clone()) - sum_of_pi_p(up_to_square_root);

    // With p above the fourth root of v, the only other forms that fit are p²q and pq².
    let up_to_fourth_root = up_to_root(primes.start, 4);
    let above_fourth_root = up_to_root(up_to_fourth_root.end, 3);
    count += small.sum::<SQUARE_QUOTIENT>(v, above_fourth_root.clone())
        + small.sum::<QUOTIENT_ROOT>(v, above_fourth_root.clone())
        - 2 * sum_of_pi_p(above_fourth_root);

    // A smaller p allows higher exponents.
    for prime_index in up_to_fourth_root {
        count += count_with_repeated_factor(table, j, v, prime_index);
    }
    count
}

/// Counts the numbers pᵃqᵇ ≤ v other than pq, for the one prime p that has `prime_index`.
#[inline(always)]
fn count_with_repeated_factor(table: &QuotientTable, j: u64, v: u64, prime_index: usize) -> u64 {
    let p = u64::from(table.small.primes[prime_index]);
    let pi_p = prime_index as u64 + 1;

    // For a = 1, only b ≥ 2 counts.
    let mut j = j.saturating_mul(p);
    let mut v = v / p;
    let mut count = count_higher_powers(table, v, prime_index + 1);

    // For each larger a, every b counts.
    while v / p > p {
        j = j.saturating_mul(p);
        v /= p;
        count += table.pi(j, v) - pi_p + count_higher_powers(table, v, prime_index + 1);
    }
    count
}

/// Counts the powers qᵇ ≤ v with b ≥ 2, of the primes q with index `first_prime` or higher.
#[inline]
fn count_higher_powers(table: &QuotientTable, v: u64, first_prime: usize) -> u64 {
    let min_base = u64::from(table.small.primes[first_prime]);
    let mut count = 0;
    let mut exponent = 2;
    let mut min_power = min_base * min_base;
    while min_power <= v {
        count += (table.small.pi(root(v, exponent)) - first_prime) as u64;
        exponent += 1;
        min_power = min_power.saturating_mul(min_base);
    }
    count
}
