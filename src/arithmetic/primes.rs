//! Building blocks for the rest of the arithmetic: lists of small primes, a table of the
//! prime-counting function π, and exact integer roots.

use primal_sieve::Sieve;

use super::narrow::{floor, index};

/// Below this limit, setting up a sieve costs more than trial division of every number.
const MIN_SIEVE_LIMIT: usize = 400;

/// The primes up to `limit`, in order. The limit must fit in 32 bits.
#[expect(clippy::cast_possible_truncation, reason = "no prime is past the limit")]
pub fn primes_up_to(limit: u64) -> Vec<u32> {
    let mut primes = Vec::new();
    each_prime_up_to(limit, |prime| primes.push(prime as u32));
    primes
}

/// Calls `visit` with each prime up to `limit`, in order. The limit must fit in 32 bits.
fn each_prime_up_to(limit: u64, mut visit: impl FnMut(usize)) {
    let limit = u32::try_from(limit).expect("the primes end near the root of a u64") as usize;
    if limit < MIN_SIEVE_LIMIT {
        for candidate in 2..=limit {
            if (2..=candidate.isqrt()).all(|divisor| !candidate.is_multiple_of(divisor)) {
                visit(candidate);
            }
        }
        return;
    }

    // The sieve may run a little past the limit.
    let sieve = Sieve::new(limit);
    for prime in sieve.primes_from(2).take_while(|&prime| prime <= limit) {
        visit(prime);
    }
}

/// The first `count` primes.
pub fn first_primes(count: usize) -> Vec<u32> {
    // Rosser's upper bound on the n-th prime holds from n = 6.
    let n = count.max(6) as f64;
    let upper_bound = floor(n * (n.ln() + n.ln().ln()));

    let mut primes = primes_up_to(upper_bound);
    primes.truncate(count);
    primes
}

/// The product of the first `factors` primes, or `u64::MAX` if that overflows.
///
/// It is the smallest number with that many distinct prime factors.
pub fn small_primorial(factors: usize) -> u64 {
    /// Just enough primes for their product to overflow.
    const PRIMES: [u64; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

    PRIMES.iter().take(factors).fold(1, |product, &prime| product.saturating_mul(prime))
}

/// The largest `root` with `root^degree <= number`, for a degree of 2 or more.
pub fn integer_root(number: u128, degree: u32) -> u64 {
    let estimate = match degree {
        #[expect(clippy::cast_possible_truncation, reason = "a root has half the bits")]
        2 => return number.isqrt() as u64,
        3 => (number as f64).cbrt(),
        _ => (number as f64).powf(1.0 / f64::from(degree)),
    };

    // The estimate may be off in either direction.
    let fits =
        |root: u64| u128::from(root).checked_pow(degree).is_some_and(|power| power <= number);
    let mut root = floor(estimate);
    while !fits(root) {
        root -= 1;
    }
    while fits(root + 1) {
        root += 1;
    }
    root
}

/// A faster [`integer_root`] for inner loops, for a `number` below 2^60. The degree may also be 1.
#[inline(always)]
#[expect(
    clippy::cast_possible_truncation,
    reason = "the roots are below 2^30, and the last line corrects the rounding"
)]
pub fn root(number: u64, degree: u32) -> u64 {
    // The casts go through `i64` because signed integers convert to and from floats faster.
    let nearest = match degree {
        1 => return number,
        2 => ((number as i64 as f64).sqrt() + 0.5) as i64 as u64,
        3 => ((number as i64 as f32).cbrt() + 0.5) as u64,
        4 => ((number as i64 as f64).sqrt().sqrt() + 0.5) as u64,
        _ => return integer_root(number.into(), degree),
    };
    nearest - u64::from(nearest.pow(degree) > number)
}

/// Gives π(x), the number of primes up to x, in one memory access for every x up to a limit.
///
/// A word covers 64 numbers. Its low half has a bit for each odd one, which is set for a prime. Its
/// high half counts the primes in all earlier words. The bit of the number 1 stands for the prime 2.
pub struct PiTable {
    words: Vec<u64>,
}

impl PiTable {
    pub fn new(limit: u64) -> Self {
        let mut words = vec![0_u64; index(limit / 64) + 2];
        each_prime_up_to(limit, |prime| {
            let odd_index = (prime - 1) / 2;
            words[odd_index / 32] |= 1 << (odd_index % 32);
        });

        let mut primes_before = 0;
        for word in &mut words {
            let primes_in_word = u64::from(word.count_ones());
            *word |= primes_before << 32;
            primes_before += primes_in_word;
        }
        Self { words }
    }

    /// The primes up to `limit`, in order.
    pub fn primes_up_to(&self, limit: u64) -> Vec<u32> {
        let count = self.pi(limit);
        // The last word is read whole, so it may add up to 32 primes past the limit.
        let mut primes = Vec::with_capacity(count + 32);

        let words = &self.words[..=index(limit / 64)];
        for (&word, first_odd) in words.iter().zip((1_u32..).step_by(64)) {
            let mut bits = word & u64::from(u32::MAX);
            while bits != 0 {
                let odd_number = first_odd + 2 * bits.trailing_zeros();
                // The bit of the number 1 stands for 2.
                primes.push(odd_number.max(2));
                bits &= bits - 1;
            }
        }

        primes.truncate(count);
        primes
    }

    /// The number of primes up to `x`, which must be within the table's limit.
    #[inline(always)]
    pub fn pi(&self, x: u64) -> usize {
        if x < 2 { 0 } else { self.among_odd(index((x + 1) >> 1)) }
    }

    /// π(x) for an x of 2 or more, given how many odd numbers there are up to x.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "each cast takes one half of the word")]
    pub fn among_odd(&self, odd_numbers: usize) -> usize {
        let word = self.words[odd_numbers / 32];
        let primes_before = (word >> 32) as usize;
        let bits_up_to_x = word as u32 & ((1 << (odd_numbers % 32)) - 1);
        primes_before + bits_up_to_x.count_ones() as usize
    }
}
