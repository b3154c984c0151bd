//! The small primes, and integer roots.

use primal_sieve::Sieve;

use super::narrow::{floor, index};

/// The primes up to `limit`, in order.
#[expect(clippy::cast_possible_truncation, reason = "no prime is past the limit")]
pub fn primes_up_to(limit: u64) -> Vec<u32> {
    let mut primes = Vec::new();
    each_prime_up_to(limit, |prime| primes.push(prime as u32));
    primes
}

fn each_prime_up_to(limit: u64, visit: impl FnMut(usize)) {
    let limit = u32::try_from(limit).expect("the primes end near the root of a u64") as usize;
    let is_prime = |&n: &usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    // The sieve's set-up costs more than all of this.
    if limit < 400 {
        return (2..=limit).filter(is_prime).for_each(visit);
    }
    Sieve::new(limit).primes_from(2).take_while(|&p| p <= limit).for_each(visit);
}

/// The first `count` primes.
pub fn first_primes(count: usize) -> Vec<u32> {
    // Rosser's bound on the n-th prime holds from n = 6.
    let n = count.max(6) as f64;
    let mut primes = primes_up_to(floor(n * (n.ln() + n.ln().ln())));
    primes.truncate(count);
    primes
}

/// The least number with `factors` distinct prime factors, or `u64::MAX` if that is larger.
pub fn small_primorial(factors: usize) -> u64 {
    const PRIMES: [u64; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    PRIMES.iter().take(factors).fold(1, |product, &p| product.saturating_mul(p))
}

/// The largest `root` with `root^degree <= n`, for a degree of 2 or more.
pub fn integer_root(n: u128, degree: u32) -> u64 {
    let fits = |root: u64| u128::from(root).checked_pow(degree).is_some_and(|power| power <= n);
    let mut root = floor(match degree {
        #[expect(clippy::cast_possible_truncation, reason = "a root has half the bits")]
        2 => return n.isqrt() as u64,
        3 => (n as f64).cbrt(),
        _ => (n as f64).powf(1.0 / f64::from(degree)),
    });
    while !fits(root) {
        root -= 1;
    }
    while fits(root + 1) {
        root += 1;
    }
    root
}

/// [`integer_root`] for inner loops, and for `n` below 2^60.
#[inline(always)]
#[expect(
    clippy::cast_possible_truncation,
    reason = "the roots are below 2^30, and the last line corrects the rounding"
)]
pub fn root(n: u64, degree: u32) -> u64 {
    let rounded_up = match degree {
        1 => return n,
        2 => ((n as i64 as f64).sqrt() + 0.5) as i64 as u64,
        3 => ((n as i64 as f32).cbrt() + 0.5) as u64,
        4 => ((n as i64 as f64).sqrt().sqrt() + 0.5) as u64,
        _ => return integer_root(n.into(), degree),
    };
    rounded_up - u64::from(rounded_up.pow(degree) > n)
}

/// π(v) in one memory access, for every v up to a limit.
///
/// A word covers 64 numbers. Its low half has a bit for each odd one, and its high half counts
/// the primes before it. The bit of 1 stands in for the prime 2.
pub struct PiTable {
    words: Vec<u64>,
}

impl PiTable {
    pub fn new(limit: u64) -> Self {
        let mut words = vec![0_u64; index(limit / 64) + 2];
        each_prime_up_to(limit, |prime| words[(prime - 1) / 64] |= 1 << ((prime - 1) / 2 % 32));
        let mut before = 0;
        for word in &mut words {
            let inside = u64::from(word.count_ones());
            *word |= before << 32;
            before += inside;
        }
        Self { words }
    }

    /// The primes up to `limit`, in order.
    pub fn primes_up_to(&self, limit: u64) -> Vec<u32> {
        let count = self.pi(limit);
        let mut primes = Vec::with_capacity(count + 32);
        for (&word, first) in self.words[..=index(limit / 64)].iter().zip((1_u32..).step_by(64)) {
            let mut bits = word & u64::from(u32::MAX);
            while bits != 0 {
                primes.push((first + 2 * bits.trailing_zeros()).max(2));
                bits &= bits - 1;
            }
        }
        primes.truncate(count);
        primes
    }

    /// The number of primes up to `v`.
    #[inline(always)]
    pub fn pi(&self, v: u64) -> usize {
        if v < 2 { 0 } else { self.among_odd(index((v + 1) >> 1)) }
    }

    /// π(v), given how many odd numbers there are up to v, which is 2 or more.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "each cast takes one half of the word")]
    pub fn among_odd(&self, odd_numbers: usize) -> usize {
        let word = self.words[odd_numbers / 32];
        (word >> 32) as usize
            + (word as u32 & ((1 << (odd_numbers % 32)) - 1)).count_ones() as usize
    }
}
