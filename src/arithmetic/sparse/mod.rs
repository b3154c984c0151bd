//! Converts between a number and its pair when the type is high and the order is small.
//!
//! The numbers with k distinct prime factors have type k + 1, and a number's order is its rank among
//! them. The first is the *primorial*, the product of the first k primes. The next ones replace a few
//! of those primes by larger ones, or raise them to powers. So they can be enumerated as small ratios
//! to the primorial, however many digits it has. Floating point steers that enumeration, and
//! integers settle every close comparison.
//!
//! [`super::Arithmetic`] calls [`pair`] and [`nth`]. Both count the numbers up to a bound, with
//! [`Enumerator`]. A bound's *slack* is its ratio to the primorial.

mod enumerator;

use dashu_int::UBig;

use super::Pair;
use super::narrow::{floor, index};
use super::primes::first_primes;
use super::types::distinct_factors;
use crate::limits;
use crate::number::log10;
use enumerator::{Bound, Enumerator, Ratio, product};

/// If the largest prime factor can be past this, the smaller choices for that factor alone exceed
/// the limit on the order.
const MAX_LAST_PRIME: f64 = 2e8;
/// Bisection stops at this many candidates, which are few enough to rank exactly.
const MAX_CANDIDATES: u64 = 4096;
/// [`nth`] first prepares for this slack, and prepares again only for a larger one.
const INITIAL_MAX_SLACK: f64 = 2.0;

/// Trial division goes this many primes past those of the largest primorial up to the number.
/// A number with three factors beyond those has over 10^8 smaller ones of its type, so it is out of reach.
const SPARE_PRIMES: usize = 1000;
/// A long number is first reduced modulo the product of this many primes, and then by each of them.
const TRIAL_DIVISION_BLOCK: usize = 1024;

/// The pair of `number`, if its type and order are within the limits. It must not be a prime power.
pub fn pair(number: &UBig) -> Option<Pair> {
    let factors = count_factors(number)?;
    let kind = u32::try_from(factors + 1).ok().filter(|&kind| kind <= limits::TYPE)?;

    let primes = first_primes(factors);
    let bound =
        Bound::from_ratio(Ratio { numerator: number.clone(), denominator: product(&primes) });
    if bound.slack * f64::from(primes[factors - 1]) > MAX_LAST_PRIME {
        return None;
    }

    let order = Enumerator::new(factors, bound.slack).count(&bound, limits::SPARSE_ORDER);
    (order <= limits::SPARSE_ORDER).then_some(Pair { kind, order })
}

/// A slack, and how many numbers lie within it.
#[derive(Clone, Copy)]
struct Probe {
    slack: f64,
    count: u64,
}

/// The `order`-th number with `factors` distinct prime factors.
pub fn nth(factors: usize, order: u64) -> UBig {
    // Counts stop early, so that a bound that is far too high costs no more than a good one.
    let probe = |enumerator: &Enumerator, slack: f64| Probe {
        slack,
        count: enumerator.count(&Bound::from_slack(slack), order + MAX_CANDIDATES),
    };

    // Double the slack's excess over 1 until the number lies between `low` and `high`.
    let mut enumerator = Enumerator::new(factors, INITIAL_MAX_SLACK);
    // Any slack below 1 is below the primorial, and so has no number within it.
    let mut low = Probe { slack: 0.5, count: 0 };
    let mut high = probe(&enumerator, 1.0 + 0.5 / factors as f64);
    while high.count < order {
        low = high;
        let slack = 2.0 * low.slack - 1.0;
        if slack > INITIAL_MAX_SLACK {
            enumerator = Enumerator::new(factors, slack);
        }
        high = probe(&enumerator, slack);
    }

    // Bisect until few candidates are left.
    while high.count - low.count > MAX_CANDIDATES {
        let middle = probe(&enumerator, (low.slack + high.slack) / 2.0);
        if middle.count < order {
            low = middle;
        } else {
            high = middle;
        }
    }

    // Only the list's upper end is exact, so the rank is counted down from there.
    let mut candidates = enumerator.list(&Bound::from_slack(high.slack), low.slack / high.slack);
    let descending = |left: &Ratio, right: &Ratio| right.compare(left);
    let (_, ratio, _) = candidates.select_nth_unstable_by(index(high.count - order), descending);
    enumerator.primorial() * &ratio.numerator / &ratio.denominator
}

/// The number of distinct prime factors. It is `None` if there is only one, and as soon as the order
/// is sure to be too large.
fn count_factors(number: &UBig) -> Option<usize> {
    let small_factors = small_prime_factors(number)?;

    let mut cofactor = u128::try_from(number / product(&small_factors)).ok()?;
    for &prime in &small_factors {
        let prime = u128::from(prime);
        while cofactor.is_multiple_of(prime) {
            cofactor /= prime;
        }
    }

    let large_factors = distinct_factors(cofactor.try_into().ok()?) as usize;
    let factors = small_factors.len() + large_factors;
    (factors > 1).then_some(factors)
}

/// The prime factors that trial division finds, or `None` if the number is too long, or lacks too
/// many small primes, to be within the limits.
fn small_prime_factors(number: &UBig) -> Option<Vec<u32>> {
    let digits = log10(number);
    // Every prime from 11 on adds a digit, so a number has few more factors than digits. 20 is a safe margin.
    let factors_by_digits = (index(floor(digits)) + 20).min(limits::TYPE as usize);
    let mut primes = first_primes(factors_by_digits + SPARE_PRIMES);

    let max_factors = max_factors(&primes, digits);
    if max_factors + SPARE_PRIMES > primes.len() {
        return None;
    }
    primes.truncate(max_factors + SPARE_PRIMES);

    // A prime that is missing must have been replaced by one at least this large. The number may have
    // somewhat fewer factors than `max_factors`, so this is taken a few primes earlier.
    let min_replacement = f64::from(primes[max_factors.saturating_sub(9)]);
    let mut min_slack = 1.0;
    let mut factors = Vec::new();
    for block in primes.chunks(TRIAL_DIVISION_BLOCK) {
        let remainder = number % product(block);
        for &prime in block {
            if &remainder % prime == 0 {
                factors.push(prime);
            } else {
                min_slack *= (min_replacement / f64::from(prime)).max(1.0);
            }
        }
        if min_slack > MAX_LAST_PRIME {
            return None;
        }
    }
    Some(factors)
}

/// How many of the first `primes` can be multiplied before the product exceeds 10^`digits`.
fn max_factors(primes: &[u32], digits: f64) -> usize {
    /// Allows for rounding, so that a primorial is not taken to exceed itself.
    const LOG_TOLERANCE: f64 = 1e-6;

    let mut product_digits = 0.0;
    for (count, &prime) in primes.iter().enumerate() {
        product_digits += f64::from(prime).log10();
        if product_digits > digits + LOG_TOLERANCE {
            return count;
        }
    }
    primes.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::count::count_type;
    use crate::arithmetic::types::type_of;

    #[test]
    fn agrees_with_the_dense_count() {
        let mut random = fastrand::Rng::with_seed(3);
        for kind in 5..=12 {
            let random_orders = (0..6).map(|_| random.u64(6..60_000));
            for order in (1..6).chain(random_orders) {
                let number = nth(kind as usize - 1, order);
                let dense = u64::try_from(&number).unwrap();

                assert_eq!(type_of(dense), kind, "{number}");
                assert_eq!(count_type(dense, kind).unwrap(), order, "{number}");
                assert_eq!(pair(&number), Some(Pair { kind, order }), "{number}");
            }
        }
    }
}
