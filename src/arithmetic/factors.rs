//! A number's prime factors.

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::primes::{integer_root, primes_up_to};

/// Past 64 bits, a number within reach is a prime power, or has all but its last few primes below this.
const SMALL_PRIMES: u64 = 1 << 21;

/// Each prime with its power, in rising order, or `None` if a large part will not split.
pub fn factors(number: &UBig) -> Option<Vec<(u64, u32)>> {
    let (mut rest, mut found, mut degree) = (number.clone(), Vec::new(), 1);
    if let Ok(power) = u128::try_from(number) {
        let is_exact = |&degree: &u32| u128::from(integer_root(power, degree)).pow(degree) == power;
        if power > u64::MAX.into()
            && let Some(exact) = (2..=power.ilog2()).find(is_exact)
        {
            (rest, degree) = (integer_root(power, exact).into(), exact);
        }
    }
    if u64::try_from(&rest).is_err() {
        for prime in primes_up_to(SMALL_PRIMES) {
            let mut power = 0;
            while let (quotient, 0) = (&rest).div_rem(prime) {
                (rest, power) = (quotient, power + 1);
            }
            found.extend((power > 0).then_some((prime.into(), power)));
            if u64::try_from(&rest).is_ok() {
                break;
            }
        }
    }
    if let rest @ 2.. = u64::try_from(&rest).ok()? {
        let large = machine_factor::factorize(rest);
        found.extend(
            large
                .factors
                .into_iter()
                .zip(large.powers.map(|it| u32::from(it) * degree))
                .take(large.len),
        );
    }
    found.sort_unstable();
    Some(found)
}
