//! Finds the type of one number by trial division, and of a range of numbers by a segmented sieve.
//!
//! A number's type is 1 for a prime, and otherwise one more than its count of distinct prime
//! factors. So 7 has type 1, 8 has type 2, and 12 has type 3. The number 1 is given type 0.
//!
//! The sieve keeps a 16-bit *cell* for each number, and never divides that number. Each prime up to
//! the square root adds 1 to the cell's count of factors, and each power of it adds the prime's
//! logarithm. If the logarithms fall short of the number's own, one larger prime factor remains.

use std::sync::LazyLock;

use machine_prime::is_prime;

use super::narrow::index;
use super::primes::primes_up_to;

/// One more than the largest type of a `u64`.
pub const TYPES: usize = 17;

/// The number of distinct prime factors, by trial division up to the cube root.
pub fn distinct_factors(mut number: u64) -> u32 {
    let mut found = 0;
    // Every prime above 3 has the form 6k ± 1.
    let mut divisors = [2, 3].into_iter().chain((1_u64..).flat_map(|k| [6 * k - 1, 6 * k + 1]));

    while number > 1 {
        if is_prime(number) {
            return found + 1;
        }

        let is_within_cube_root = |&divisor: &u64| u128::from(divisor).pow(3) <= u128::from(number);
        let mut candidates = divisors.by_ref().take_while(is_within_cube_root);
        let Some(factor) = candidates.find(|&divisor| number.is_multiple_of(divisor)) else {
            // A composite with no factor up to its cube root is p² or pq.
            let is_square = number.isqrt().pow(2) == number;
            return found + if is_square { 1 } else { 2 };
        };

        found += 1;
        while number.is_multiple_of(factor) {
            number /= factor;
        }
    }
    found
}

/// The type of `number`, or 0 for a number below 2.
pub fn type_of(number: u64) -> u32 {
    if number < 2 {
        return 0;
    }
    if is_prime(number) {
        return 1;
    }
    distinct_factors(number) + 1
}

/// This many of a cell's low bits count prime factors. The other bits add up their logarithms.
const COUNT_BITS: u32 = 4;
/// Base-2 logarithms are multiplied by this and rounded.
const LOG_SCALE: u32 = 64;

/// The shortest and longest results of [`TypeSieve::segment_length`].
const MIN_SEGMENT_LENGTH: u64 = 1 << 17;
const MAX_SEGMENT_LENGTH: u64 = 1 << 23;

/// A group of primes that all sieve one block of cells before moving on to the next block.
struct Tier {
    primes_below: u32,
    block_length: usize,
}

/// Smaller primes touch more cells, so they work in blocks that fit a faster cache.
const TIERS: [Tier; 3] = [
    Tier { primes_below: 1 << 10, block_length: 1 << 14 },
    Tier { primes_below: 1 << 14, block_length: 1 << 17 },
    Tier { primes_below: u32::MAX, block_length: usize::MAX },
];

/// The small prime powers that divide this number add the same amounts to the cells in every period
/// of this length. So they are sieved once, into a *pattern* that is then copied.
const PATTERN_PERIOD: u64 = 16 * 9 * 5 * 7 * 11;
const LAST_PATTERN_PRIME: u64 = 11;
/// A segment that is longer than this starts from a copy of the pattern.
const MAX_LENGTH_WITHOUT_PATTERN: usize = 1 << 14;

/// One period of cells from the number 0, sieved by the prime powers that divide the period.
static PATTERN: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let mut cells = vec![0; index(PATTERN_PERIOD)];
    for SievingPrime { prime, log } in TypeSieve::new(LAST_PATTERN_PRIME.pow(2)).primes {
        let powers = (1..).map(|exponent| prime.pow(exponent));
        for power in powers.take_while(|&power| PATTERN_PERIOD.is_multiple_of(power.into())) {
            // Only the first power adds to the count of distinct factors.
            let addend = log + u16::from(power == prime);
            for cell in cells.iter_mut().step_by(power as usize) {
                *cell += addend;
            }
        }
    }
    cells
});

#[derive(Clone, Copy)]
struct SievingPrime {
    prime: u32,
    /// Its scaled logarithm, shifted to its position in a cell.
    log: u16,
}

impl SievingPrime {
    fn new(prime: u32) -> Self {
        #[expect(clippy::cast_possible_truncation, reason = "at most 32 bits, in 64ths")]
        let log = ((prime as f32).log2() * LOG_SCALE as f32).round() as u16;
        Self { prime, log: log << COUNT_BITS }
    }
}

/// Finds the types of consecutive numbers.
pub struct TypeSieve {
    primes: Vec<SievingPrime>,
}

impl TypeSieve {
    /// A sieve for numbers up to `limit`.
    pub fn new(limit: u64) -> Self {
        let primes = primes_up_to(sieving_bound(limit));
        Self { primes: primes.into_iter().map(SievingPrime::new).collect() }
    }

    /// A segment length that is worth the one division that each prime costs in each segment.
    pub fn segment_length(&self) -> u64 {
        (4 * self.primes.len() as u64).clamp(MIN_SEGMENT_LENGTH, MAX_SEGMENT_LENGTH)
    }

    /// The types of `after + 1 ..= last`, where `last` must be within the sieve's limit.
    pub fn types(&self, after: u64, last: u64) -> Vec<u8> {
        let first = after + 1;
        let length = index(last - after);
        let bound = sieving_bound(last);
        let needed = self.primes.partition_point(|entry| u64::from(entry.prime) <= bound);
        let primes = &self.primes[..needed];

        let cells = sieve_cells(first, length, primes);
        let mut types = types_of_cells(first, &cells);

        // A sieving prime's cell looks like that of one of its powers, so its type is set here.
        let before_segment = primes.partition_point(|entry| u64::from(entry.prime) < first);
        for entry in &primes[before_segment..] {
            let prime = u64::from(entry.prime);
            if prime > last {
                break;
            }
            types[index(prime - first)] = 1;
        }
        types
    }
}

/// The numbers up to `limit` are sieved by the primes up to this.
///
/// The pattern's primes are always included, so that a missing factor outweighs all rounding errors.
fn sieving_bound(limit: u64) -> u64 {
    limit.isqrt().max(LAST_PATTERN_PRIME)
}

/// The cells of `length` numbers from `first`, with all powers of `primes` added.
fn sieve_cells(first: u64, length: usize, mut primes: &[SievingPrime]) -> Vec<u16> {
    let uses_pattern = length > MAX_LENGTH_WITHOUT_PATTERN;
    let mut cells = if uses_pattern { copy_pattern(first, length) } else { vec![0; length] };
    // No prime power divides 1, so without the pattern none is skipped.
    let period = if uses_pattern { PATTERN_PERIOD } else { 1 };

    for Tier { primes_below, block_length } in TIERS {
        let tier_length = primes.partition_point(|entry| entry.prime < primes_below);
        let (tier_primes, larger_primes) = primes.split_at(tier_length);
        for (block_index, block) in cells.chunks_mut(block_length).enumerate() {
            let block_first = first + (block_index * block_length) as u64;
            add_factors(block, block_first, tier_primes, period);
        }
        primes = larger_primes;
    }
    cells
}

/// The cells of `length` numbers from `first`, with only the pattern's prime powers added.
fn copy_pattern(first: u64, length: usize) -> Vec<u16> {
    let mut cells = Vec::with_capacity(length);
    while cells.len() < length {
        let next_number = first + cells.len() as u64;
        let rest_of_period = &PATTERN[index(next_number % PATTERN_PERIOD)..];
        let copied = rest_of_period.len().min(length - cells.len());
        cells.extend_from_slice(&rest_of_period[..copied]);
    }
    cells
}

/// Adds the powers of `primes` to `cells`, which start at the number `first`. Powers that divide
/// `period` are skipped, because the pattern has them already.
fn add_factors(cells: &mut [u16], first: u64, primes: &[SievingPrime], period: u64) {
    let last = first + cells.len() as u64 - 1;
    for &SievingPrime { prime, log } in primes {
        let prime = u64::from(prime);
        let mut power = prime;
        // Only the first power adds to the count of distinct factors.
        let mut addend = log + 1;
        while prime <= LAST_PATTERN_PRIME && period.is_multiple_of(power) {
            power *= prime;
            addend = log;
        }

        loop {
            // This is an offset into `cells`.
            let first_multiple = power - 1 - (first - 1) % power;
            // If this power has no multiple among the cells, no higher power has one.
            if first_multiple >= cells.len() as u64 {
                break;
            }

            // A power may not fit a 32-bit `usize`, but any step past the end has the same effect.
            let step = index(power.min(cells.len() as u64));
            let mut position = index(first_multiple);
            while let Some(cell) = cells.get_mut(position) {
                *cell += addend;
                position += step;
            }

            match power.checked_mul(prime) {
                Some(higher) if higher <= last => power = higher,
                _ => break,
            }
            addend = log;
        }
    }
}

/// Reads the types from sieved `cells`, which start at the number `first`.
fn types_of_cells(first: u64, cells: &[u16]) -> Vec<u8> {
    let mut types = Vec::with_capacity(cells.len());
    // Numbers with the same bit length share one threshold, so each pass takes all of those.
    while types.len() < cells.len() {
        let whole_log = (first + types.len() as u64).ilog2();
        let next_power_of_two: u64 = 2 << whole_log;
        let end = index((next_power_of_two - first).min(cells.len() as u64));

        // Half a bit is allowed for the rounding of the logarithms.
        #[expect(clippy::cast_possible_truncation, reason = "at most 63 bits, in 64ths")]
        let threshold = (whole_log * LOG_SCALE).saturating_sub(LOG_SCALE / 2) as u16;
        types.extend(cells[types.len()..end].iter().map(|&cell| cell_type(cell, threshold)));
    }
    types
}

/// The type of a number that is not itself a sieving prime.
///
/// If its logarithms add up to less than `threshold`, it has one more prime factor, past the sieve.
#[inline(always)]
fn cell_type(cell: u16, threshold: u16) -> u8 {
    let sieved_factors = (cell % (1 << COUNT_BITS)) as u8;
    let has_large_factor = cell >> COUNT_BITS < threshold;
    let is_composite = sieved_factors > 0;
    sieved_factors + u8::from(has_large_factor) + u8::from(is_composite)
}
