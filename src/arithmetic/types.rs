//! The type of one number by trial division, and of many by a segmented sieve.

use machine_prime::is_prime;

use super::narrow::index;
use super::primes::primes_up_to;

/// One more than the largest type of a `u64`.
pub const TYPES: usize = 17;

/// The number of distinct prime factors.
pub fn distinct_factors(mut n: u64) -> u32 {
    let mut found = 0;
    let mut divisors = [2, 3].into_iter().chain((1_u64..).flat_map(|k| [6 * k - 1, 6 * k + 1]));
    while n > 1 {
        if is_prime(n) {
            return found + 1;
        }
        let below_cube_root = |&divisor: &u64| u128::from(divisor).pow(3) <= u128::from(n);
        let mut candidates = divisors.by_ref().take_while(below_cube_root);
        let Some(factor) = candidates.find(|&divisor| n.is_multiple_of(divisor)) else {
            // A composite with no factor up to its cube root is p² or pq.
            return found + if n.isqrt().pow(2) == n { 1 } else { 2 };
        };
        found += 1;
        while n.is_multiple_of(factor) {
            n /= factor;
        }
    }
    found
}

/// The type of `n`, and 0 for 1.
pub fn type_of(n: u64) -> u32 {
    match n {
        0 | 1 => 0,
        _ if is_prime(n) => 1,
        _ => distinct_factors(n) + 1,
    }
}

/// A cell's low bits count prime factors. The rest add up their logarithms, in 64ths of a bit.
const COUNT_BITS: u32 = 4;
const LOG_STEPS: u32 = 64;
/// Primes below this are crossed off a cache-sized block at a time.
const BLOCKED_PRIMES: u32 = 8192;
const BLOCK: usize = 1 << 16;

/// Finds the types of consecutive numbers.
pub struct TypeSieve {
    /// Each prime with its logarithm, shifted into place.
    primes: Vec<(u32, u16)>,
}

impl TypeSieve {
    /// A sieve for numbers up to `limit`.
    pub fn new(limit: u64) -> Self {
        #[expect(clippy::cast_possible_truncation, reason = "at most 32 bits, in 64ths")]
        let log = |p: u32| ((p as f32).log2() * LOG_STEPS as f32).round() as u16;
        // With 2 and 3 always sieved, a missing factor outweighs all rounding of logarithms.
        let primes = primes_up_to(limit.isqrt().max(3));
        Self { primes: primes.into_iter().map(|p| (p, log(p) << COUNT_BITS)).collect() }
    }

    /// A segment length that repays the one division for each prime.
    pub fn segment_length(&self) -> u64 {
        (4 * self.primes.len() as u64).clamp(1 << 16, 1 << 23)
    }

    /// The types of `after + 1 ..= last`.
    pub fn types(&self, after: u64, last: u64) -> Vec<u8> {
        let first = after + 1;
        let mut cells = vec![0_u16; index(last - after)];
        let (small, large) =
            self.primes.split_at(self.primes.partition_point(|&(p, _)| p < BLOCKED_PRIMES));
        for (block, start) in cells.chunks_mut(BLOCK).zip((first..).step_by(BLOCK)) {
            add_factors(block, start, small);
        }
        add_factors(&mut cells, first, large);
        cells.iter().zip(first..).map(|(&cell, n)| cell_type(cell, n)).collect()
    }
}

fn add_factors(cells: &mut [u16], first: u64, primes: &[(u32, u16)]) {
    let last = first + cells.len() as u64 - 1;
    for &(prime, log) in primes {
        let (mut power, mut addend) = (u64::from(prime), log + 1);
        loop {
            let offset = power - 1 - (first - 1) % power;
            // Where a power has no multiple, no higher one has.
            if offset >= cells.len() as u64 {
                break;
            }
            // A power may be past 32 bits, but any step past the end does as well.
            let (mut place, step) = (index(offset), index(power.min(cells.len() as u64)));
            while let Some(cell) = cells.get_mut(place) {
                *cell += addend;
                place += step;
            }
            match power.checked_mul(prime.into()) {
                Some(higher) if higher <= last => (power, addend) = (higher, log),
                _ => break,
            }
        }
    }
}

#[inline]
fn cell_type(cell: u16, n: u64) -> u8 {
    let sieved = (cell % (1 << COUNT_BITS)) as u8;
    let has_large_factor = u32::from(cell >> COUNT_BITS) + LOG_STEPS / 2 < n.ilog2() * LOG_STEPS;
    match sieved + u8::from(has_large_factor) {
        0 => 0,
        1 if has_large_factor || is_prime(n) => 1,
        factors => factors + 1,
    }
}
