//! Factorises a number, for the labels and tables that show its prime factors.
//!
//! Any 64-bit number can be factorised. A larger one succeeds if it is a power of a 64-bit number
//! and fits in 128 bits, or if trial division by small primes leaves a 64-bit cofactor.

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::primes::{integer_root, primes_up_to};

/// Past 64 bits, a number that the arithmetic can reach is a prime power, or has all but its last
/// few prime factors below this.
const TRIAL_DIVISION_LIMIT: u64 = 1 << 21;

/// Each prime factor with its exponent, in increasing order, or `None` if a cofactor of more than
/// 64 bits remains.
pub fn factors(number: &UBig) -> Option<Vec<(u64, u32)>> {
    let mut factors = Vec::new();
    let (base, degree) = match as_large_power(number) {
        Some(power) => power,
        None => (divide_out_small_primes(number.clone(), &mut factors)?, 1),
    };

    if base > 1 {
        let factorisation = machine_factor::factorize(base);
        let prime_powers = factorisation.factors.into_iter().zip(factorisation.powers);
        for (prime, exponent) in prime_powers.take(factorisation.len) {
            factors.push((prime, u32::from(exponent) * degree));
        }
    }

    factors.sort_unstable();
    Some(factors)
}

/// The base and the smallest degree above 1, if `number` is a perfect power of 65 to 128 bits.
fn as_large_power(number: &UBig) -> Option<(u64, u32)> {
    let power = u128::try_from(number).ok()?;
    if power <= u64::MAX.into() {
        return None;
    }
    (2..=power.ilog2()).find_map(|degree| {
        let base = integer_root(power, degree);
        (u128::from(base).pow(degree) == power).then_some((base, degree))
    })
}

/// Moves small primes from `cofactor` into `factors` until it fits in 64 bits, and returns it then.
/// Returns `None` if it is still too large after the last of them.
fn divide_out_small_primes(mut cofactor: UBig, factors: &mut Vec<(u64, u32)>) -> Option<u64> {
    if let Ok(small) = u64::try_from(&cofactor) {
        return Some(small);
    }

    for prime in primes_up_to(TRIAL_DIVISION_LIMIT) {
        let mut exponent = 0;
        while let (quotient, 0) = (&cofactor).div_rem(prime) {
            cofactor = quotient;
            exponent += 1;
        }
        if exponent > 0 {
            factors.push((prime.into(), exponent));
        }
        if let Ok(small) = u64::try_from(&cofactor) {
            return Some(small);
        }
    }
    None
}
