//! The type of one number by trial division, and of many by a segmented sieve.

use std::sync::LazyLock;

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
/// The primes below each bound are crossed off in blocks of this many cells, which suit a cache.
const TIERS: [(u32, usize); 3] = [(1 << 10, 1 << 14), (1 << 14, 1 << 17), (u32::MAX, usize::MAX)];
/// The factors of this repeat, so a long segment starts from a copy of them.
const PERIOD: u64 = 16 * 9 * 5 * 7 * 11;
static PATTERN: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let mut cells = vec![0; index(PERIOD)];
    for (prime, log) in TypeSieve::new(11 * 11).primes {
        let powers = (1..).map(|exponent| prime.pow(exponent));
        for power in powers.take_while(|&power| PERIOD.is_multiple_of(power.into())) {
            let addend = log + u16::from(power == prime);
            cells.iter_mut().step_by(power as usize).for_each(|cell| *cell += addend);
        }
    }
    cells
});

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
        // With the pattern's primes always sieved, a missing factor outweighs all rounding.
        let primes = primes_up_to(limit.isqrt().max(11));
        Self { primes: primes.into_iter().map(|p| (p, log(p) << COUNT_BITS)).collect() }
    }

    /// A segment length that repays the one division for each prime.
    pub fn segment_length(&self) -> u64 {
        (4 * self.primes.len() as u64).clamp(1 << 17, 1 << 23)
    }

    /// The types of `after + 1 ..= last`.
    pub fn types(&self, after: u64, last: u64) -> Vec<u8> {
        let (first, length) = (after + 1, index(last - after));
        let period = if length > 1 << 14 { PERIOD } else { 1 };
        let mut cells = Vec::with_capacity(length);
        while period > 1 && cells.len() < length {
            let rest = &PATTERN[index((first + cells.len() as u64) % PERIOD)..];
            cells.extend_from_slice(&rest[..rest.len().min(length - cells.len())]);
        }
        cells.resize(length, 0);
        let mut primes = &self.primes
            [..self.primes.partition_point(|&(p, _)| u64::from(p) <= last.isqrt().max(11))];
        let sieved = primes;
        for (bound, size) in TIERS {
            let tier = primes.split_off(..primes.partition_point(|&(p, _)| p < bound));
            for (number, block) in cells.chunks_mut(size).enumerate() {
                add_factors(
                    block,
                    first + (number * size) as u64,
                    tier.unwrap_or_default(),
                    period,
                );
            }
        }
        let mut types = Vec::with_capacity(length);
        while types.len() < length {
            let n = first + types.len() as u64;
            let as_long = ((2 << n.ilog2()) - first).min(length as u64);
            #[expect(clippy::cast_possible_truncation, reason = "at most 63 bits, in 64ths")]
            let whole = (n.ilog2() * LOG_STEPS).saturating_sub(LOG_STEPS / 2) as u16;
            types.extend(cells[types.len()..index(as_long)].iter().map(|&it| cell_type(it, whole)));
        }
        // The sieve's own primes look like their powers.
        let own = &sieved[sieved.partition_point(|&(p, _)| u64::from(p) < first)..];
        for prime in own.iter().map(|&(p, _)| u64::from(p)).take_while(|&p| p <= last) {
            types[index(prime - first)] = 1;
        }
        types
    }
}

/// Adds the powers of `primes`, but for those that divide `period`.
fn add_factors(cells: &mut [u16], first: u64, primes: &[(u32, u16)], period: u64) {
    let last = first + cells.len() as u64 - 1;
    for &(prime, log) in primes {
        let (mut power, mut addend) = (u64::from(prime), log + 1);
        while prime <= 11 && period.is_multiple_of(power) {
            (power, addend) = (power * u64::from(prime), log);
        }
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

/// A number whose logarithms add up to less than `whole` has one more factor, past the sieve.
#[inline(always)]
fn cell_type(cell: u16, whole: u16) -> u8 {
    let sieved = (cell % (1 << COUNT_BITS)) as u8;
    sieved + u8::from(cell >> COUNT_BITS < whole) + u8::from(sieved > 0)
}
