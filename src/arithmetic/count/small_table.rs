//! The small table: a list of primes, and π(v), the number of primes up to v, for every v up to a
//! limit. In a count up to x, that limit is about 2√x.
//!
//! It also holds the innermost loop of a count, which `quotients` and `two_factors` call: the sum
//! of π(v / p), or of a similar term, over consecutive primes p.
//!
//! The loop divides by multiplying with a reciprocal, for a block of primes at once in vector
//! registers. Its look-ups are plain loads, which measured faster than gather instructions.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use multiversion::multiversion;

use crate::arithmetic::narrow::index;
use crate::arithmetic::primes::PiTable;
use crate::threads::locked;

// The terms that `SmallTable::sum` can add up. A const parameter cannot be an enum.
/// The term π(v / p).
pub const QUOTIENT: u8 = 0;
/// The term π(v / p²).
pub const SQUARE_QUOTIENT: u8 = 1;
/// The term π(√(v / p)).
pub const QUOTIENT_ROOT: u8 = 2;

/// For v below this, floating point gives the whole part of every quotient exactly.
///
/// The loop divides v + ½ instead of v. That quotient is at least 1 / 2p from any whole number,
/// which is 2⁻⁵⁰ of its size or more. At most five roundings of 2⁻⁵³ each cannot bridge that gap.
const EXACT_BELOW: u64 = 1 << 49;

/// Most arguments of π are small, so this many odd numbers also get a table of plain values, which
/// needs no unpacking.
const DIRECT_ENTRIES: usize = 1 << 18;
/// How many primes the loop divides by at once.
const BLOCK_PRIMES: usize = 64;
/// A table with a limit up to this takes under 10 MB, and is kept for later counts.
const MAX_CACHED_LIMIT: u64 = 1 << 23;

/// The small primes and π, in the forms that the inner loops need.
pub struct SmallTable {
    /// π(v) for every v up to `limit`, packed into bits.
    packed: PiTable,
    limit: u64,
    /// The primes in order, and then a sentinel that is too large to be a factor.
    pub primes: Vec<u32>,
    /// 1 / p for the primes up to the square root of [`EXACT_BELOW`].
    reciprocals: Vec<f64>,
    /// π(v), indexed by the number of odd numbers up to v.
    direct: Box<[u16; DIRECT_ENTRIES]>,
}

impl SmallTable {
    /// Returns a table with π at least up to `limit`, and the primes at least up to `list_limit`,
    /// which must not exceed `limit`.
    pub fn covering(limit: u64, list_limit: u64) -> Arc<Self> {
        static CACHE: Mutex<Option<Arc<SmallTable>>> = Mutex::new(None);
        if limit > MAX_CACHED_LIMIT {
            return Arc::new(Self::new(limit, list_limit));
        }

        let mut cache = locked(&CACHE);
        cache.take_if(|cached| cached.limit < limit);
        // With a margin, a series of increasing limits seldom rebuilds the table.
        let limit = limit + limit / 8;
        cache.get_or_insert_with(|| Arc::new(Self::new(limit, limit))).clone()
    }

    /// Tabulates π up to `limit`, and lists the primes up to `list_limit`.
    fn new(limit: u64, list_limit: u64) -> Self {
        let packed = PiTable::new(limit);
        let mut primes = packed.primes_up_to(list_limit);
        primes.push(u32::MAX);

        let direct = direct_table(&packed, limit);
        let reciprocals = primes
            .iter()
            .take_while(|&&prime| u64::from(prime) <= EXACT_BELOW.isqrt())
            .map(|&prime| 1.0 / f64::from(prime))
            .collect();
        Self { packed, limit, primes, reciprocals, direct }
    }

    /// Returns the number of primes up to `v`, which is also the index of the first prime above it.
    #[inline]
    pub fn pi(&self, v: u64) -> usize {
        self.packed.pi(v)
    }

    /// Returns the sum of `TERM` over the primes whose indices are in `primes`.
    ///
    /// Every argument of π must be at least 2, and within the table.
    #[inline]
    pub fn sum<const TERM: u8>(&self, v: u64, primes: Range<usize>) -> u64 {
        if primes.is_empty() {
            return 0;
        }
        if v < EXACT_BELOW {
            // A signed integer converts to a double in one instruction.
            let dividend = v as i64 as f64 + 0.5;
            return sum_by_reciprocals::<TERM>(self, dividend, &self.reciprocals[primes]);
        }

        let argument = |prime: u64| match TERM {
            QUOTIENT => v / prime,
            SQUARE_QUOTIENT => v / (prime * prime),
            _ => (v / prime).isqrt(),
        };
        self.primes[primes].iter().map(|&prime| self.packed.pi(argument(prime.into())) as u64).sum()
    }
}

/// Unpacks the start of a table that reaches `limit`.
#[expect(clippy::cast_possible_truncation, reason = "the direct table ends at π(2^19) = 43,390")]
fn direct_table(packed: &PiTable, limit: u64) -> Box<[u16; DIRECT_ENTRIES]> {
    let mut direct = vec![0; DIRECT_ENTRIES];
    for (odd_count, pi) in direct.iter_mut().enumerate().take(index(limit / 2 + 2)) {
        *pi = packed.among_odd(odd_count) as u16;
    }
    direct.try_into().expect("it has that length")
}

/// Returns the sum of `TERM` over the primes that have these `reciprocals`. `dividend` is v + ½.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn sum_by_reciprocals<const TERM: u8>(
    table: &SmallTable,
    dividend: f64,
    reciprocals: &[f64],
) -> u64 {
    let mut sum = 0;
    let (blocks, remainder) = reciprocals.as_chunks::<BLOCK_PRIMES>();
    for block in blocks {
        let mut odd_counts = [0_u32; BLOCK_PRIMES];
        for (odd_count, &reciprocal) in odd_counts.iter_mut().zip(block) {
            *odd_count = odd_count_of_argument::<TERM>(dividend, reciprocal);
        }
        // Without this barrier, the optimiser would turn the loads below into gathers.
        let odd_counts = std::hint::black_box(&odd_counts);

        // The arguments decrease as the primes increase, so the first is the largest.
        if (odd_counts[0] as usize) < DIRECT_ENTRIES {
            for &odd_count in odd_counts {
                sum += u64::from(table.direct[odd_count as usize]);
            }
        } else {
            for &odd_count in odd_counts {
                sum += table.packed.among_odd(odd_count as usize) as u64;
            }
        }
    }

    for &reciprocal in remainder {
        let odd_count = odd_count_of_argument::<TERM>(dividend, reciprocal) as usize;
        sum += match table.direct.get(odd_count) {
            Some(&pi) => u64::from(pi),
            None => table.packed.among_odd(odd_count) as u64,
        };
    }
    sum
}

/// Returns how many odd numbers there are up to the argument of π in `TERM`. Both tables of π are
/// indexed by this count, which is half the argument, rounded to the nearest whole number.
#[inline(always)]
#[expect(
    clippy::cast_possible_truncation,
    reason = "the cast drops the exponent, and the argument is in the table"
)]
fn odd_count_of_argument<const TERM: u8>(dividend: f64, reciprocal: f64) -> u32 {
    let half_argument = match TERM {
        QUOTIENT => 0.5 * dividend * reciprocal,
        SQUARE_QUOTIENT => 0.5 * dividend * reciprocal * reciprocal,
        _ => (0.25 * dividend * reciprocal).sqrt(),
    };
    // Adding 2^52 rounds to a whole number, and leaves it in the low bits of the double.
    (half_argument + (1_u64 << 52) as f64).to_bits() as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::primes::primes_up_to;

    #[test]
    fn reciprocals_agree_with_division_beside_exact_multiples() {
        let limit = 30_000_000;
        let primes = primes_up_to(limit);
        let table = SmallTable::new(limit, limit);
        let pi = |bound: u64| primes.partition_point(|&prime| u64::from(prime) <= bound);

        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let first = random.usize(1_300_000..1_400_000);
            let indices = first..first + random.usize(1..200);
            // A rounding error would show where v / p is a product's other prime, or just below it.
            let product = u64::from(primes[first]) * u64::from(primes[random.usize(2..1_550_000)]);
            for v in [product - 1, product] {
                assert!(v < EXACT_BELOW);
                let divisors = &primes[indices.clone()];
                let expected: usize = divisors.iter().map(|&prime| pi(v / u64::from(prime))).sum();
                assert_eq!(table.sum::<QUOTIENT>(v, indices.clone()), expected as u64);
            }
        }
    }
}
