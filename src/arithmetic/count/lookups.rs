//! The innermost loop: the sum of π(f(v, p)) over a run of primes p.
//!
//! Division is multiplication by a reciprocal, done for a block of primes at once in vector
//! registers. The look-ups are plain loads, which measured faster than gather instructions.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use multiversion::multiversion;

use crate::arithmetic::narrow::index;
use crate::arithmetic::primes::PiTable;
use crate::threads::locked;

/// π(v / p).
pub const QUOTIENT: u8 = 0;
/// π(v / p²).
pub const SQUARE_QUOTIENT: u8 = 1;
/// π(√(v / p)).
pub const QUOTIENT_ROOT: u8 = 2;

/// v + ½ keeps every quotient half a step of 1/p from a whole number. Below this, the roundings
/// (at most five, of 2⁻⁵³ each) cannot bridge that.
const EXACT_BELOW: u64 = 1 << 49;

/// Most arguments are small, and get a table that needs no unpacking.
const DIRECT_ENTRIES: usize = 1 << 18;
const BLOCK: usize = 64;
/// A table up to here takes under 10 MB.
const LARGEST_KEPT: u64 = 1 << 23;

/// The primes in the forms that the loop wants.
pub struct Lookups {
    table: PiTable,
    limit: u64,
    /// Ends in a sentinel that is too large to use.
    pub primes: Vec<u32>,
    reciprocals: Vec<f64>,
    /// π by the count of odd numbers.
    direct: Box<[u16; DIRECT_ENTRIES]>,
}

impl Lookups {
    /// At least what [`Self::new`] gives. A small table is kept for the counts that follow.
    pub fn covering(limit: u64, listed: u64) -> Arc<Self> {
        static KEPT: Mutex<Option<Arc<Lookups>>> = Mutex::new(None);
        if limit > LARGEST_KEPT {
            return Arc::new(Self::new(limit, listed));
        }
        let mut kept = locked(&KEPT);
        kept.take_if(|kept| kept.limit < limit);
        // A little to spare serves a rising list.
        let limit = limit + limit / 8;
        kept.get_or_insert_with(|| Arc::new(Self::new(limit, limit))).clone()
    }

    /// π up to `limit`, and the primes up to `listed`.
    #[expect(
        clippy::cast_possible_truncation,
        reason = "the direct table ends at π(2^19) = 43,390"
    )]
    fn new(limit: u64, listed: u64) -> Self {
        let table = PiTable::new(limit);
        let mut primes = table.primes_up_to(listed);
        primes.push(u32::MAX);
        let mut direct = vec![0; DIRECT_ENTRIES];
        for (odd_numbers, pi) in direct.iter_mut().enumerate().take(index(limit / 2 + 2)) {
            *pi = table.among_odd(odd_numbers) as u16;
        }
        let with_reciprocals = primes.iter().take_while(|&&p| u64::from(p) <= EXACT_BELOW.isqrt());
        Self {
            reciprocals: with_reciprocals.map(|&p| 1.0 / f64::from(p)).collect(),
            direct: direct.try_into().expect("it has that length"),
            primes,
            table,
            limit,
        }
    }

    /// The number of primes up to `v`.
    #[inline]
    pub fn pi(&self, v: u64) -> usize {
        self.table.pi(v)
    }

    /// Sums the `TERM` for each prime. Every argument of π must be 2 or more, and in the table.
    #[inline]
    pub fn sum<const TERM: u8>(&self, v: u64, run: Range<usize>) -> u64 {
        if run.is_empty() {
            return 0;
        }
        if v < EXACT_BELOW {
            return sum::<TERM>(self, v as i64 as f64 + 0.5, &self.reciprocals[run]);
        }
        let argument = |p: u64| match TERM {
            QUOTIENT => v / p,
            SQUARE_QUOTIENT => v / (p * p),
            _ => (v / p).isqrt(),
        };
        self.primes[run].iter().map(|&p| self.table.pi(argument(p.into())) as u64).sum()
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn sum<const TERM: u8>(lookups: &Lookups, v: f64, reciprocals: &[f64]) -> u64 {
    let mut sum = 0;
    let (blocks, rest) = reciprocals.as_chunks::<BLOCK>();
    for block in blocks {
        let mut indices = [0_u32; BLOCK];
        for (index, &reciprocal) in indices.iter_mut().zip(block) {
            *index = odd_numbers::<TERM>(v, reciprocal);
        }
        // Hidden from the optimiser, which would turn the loads below into gathers.
        let indices = std::hint::black_box(&indices);
        // The arguments fall as the primes rise, so the first is the largest.
        if (indices[0] as usize) < DIRECT_ENTRIES {
            for &index in indices {
                sum += u64::from(lookups.direct[index as usize]);
            }
        } else {
            for &index in indices {
                sum += lookups.table.among_odd(index as usize) as u64;
            }
        }
    }
    for &reciprocal in rest {
        let index = odd_numbers::<TERM>(v, reciprocal) as usize;
        sum += match lookups.direct.get(index) {
            Some(&pi) => u64::from(pi),
            None => lookups.table.among_odd(index) as u64,
        };
    }
    sum
}

/// How many odd numbers there are up to the term's argument: its half, rounded to nearest.
#[inline(always)]
#[expect(
    clippy::cast_possible_truncation,
    reason = "the cast drops the exponent, and the argument is in the table"
)]
fn odd_numbers<const TERM: u8>(v: f64, reciprocal: f64) -> u32 {
    let half = match TERM {
        QUOTIENT => 0.5 * v * reciprocal,
        SQUARE_QUOTIENT => 0.5 * v * reciprocal * reciprocal,
        _ => (0.25 * v * reciprocal).sqrt(),
    };
    // Adding 2^52 rounds to a whole number, and leaves it in the low bits of the double.
    (half + (1_u64 << 52) as f64).to_bits() as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::primes::primes_up_to;

    #[test]
    fn reciprocals_agree_with_division_beside_exact_multiples() {
        let limit = 30_000_000;
        let primes = primes_up_to(limit);
        let lookups = Lookups::new(limit, limit);
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let from = random.usize(1_300_000..1_400_000);
            let run = from..from + random.usize(1..200);
            let multiple = u64::from(primes[from]) * u64::from(primes[random.usize(2..1_550_000)]);
            for v in [multiple - 1, multiple] {
                assert!(v < EXACT_BELOW);
                let pi = |&p: &u32| primes.partition_point(|&q| u64::from(q) <= v / u64::from(p));
                let exact: usize = primes[run.clone()].iter().map(pi).sum();
                assert_eq!(lookups.sum::<QUOTIENT>(v, run.clone()), exact as u64);
            }
        }
    }
}
