//! Counts or lists the numbers with k distinct prime factors, up to a bound a little above the first.
//!
//! The first such number is the *primorial*, the product of the first k primes. Every number here is
//! held as a ratio to it, so the cost hardly depends on its length. The parent module uses the counts
//! to rank a number, and to find the number with a given rank.
//!
//! A depth-first walk starts from the primorial. Each step shifts the last few prime factors up to
//! larger primes, or raises one factor to a power. The *slack* is the factor by which the current
//! number may still grow within the bound. The choices for the last factor are not walked, but counted
//! all at once in a table of primes.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use dashu_int::UBig;

use crate::arithmetic::narrow::floor;
use crate::arithmetic::primes::{PiTable, first_primes, primes_up_to};

/// This is far more than the relative rounding error that a chain of ratios accumulates.
const TOLERANCE: f64 = 1e-11;
/// The table of primes goes this many times as far as it must, to be safe from rounding.
const TABLE_MARGIN: f64 = 1.001;
/// [`product`] multiplies up to this many primes one by one.
const MAX_SEQUENTIAL_PRODUCT: usize = 8;

/// A number divided by the primorial.
pub struct Ratio {
    pub numerator: UBig,
    pub denominator: UBig,
}

impl Ratio {
    pub fn compare(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

/// An inclusive upper bound, as a ratio to the primorial.
pub struct Bound {
    exact: Ratio,
    /// The same ratio in floating point.
    pub slack: f64,
}

impl Bound {
    pub fn from_ratio(exact: Ratio) -> Self {
        // Both terms may overflow an `f64`, so they are divided first, in fixed point.
        let scaled = (&exact.numerator << 64) / &exact.denominator;
        let slack = scaled.to_f64().value() / 2_f64.powi(64);
        Self { exact, slack }
    }

    /// The bound that is `slack` times the primorial. `slack` must be at least 1 and below 2^76.
    ///
    /// [`super::nth`] stays below 2^28. Well before that, the choices for the last factor alone exceed the
    /// limit on the order.
    pub fn from_slack(slack: f64) -> Self {
        // An `f64` of 1 or more has at most 52 bits after the point.
        #[expect(clippy::cast_possible_truncation, reason = "a slack below 2^76 fits")]
        let numerator = UBig::from((slack * 2_f64.powi(52)) as u128);
        Self { exact: Ratio { numerator, denominator: UBig::ONE << 52 }, slack }
    }
}

/// The product of `primes`. Halving the list keeps the operands balanced, which is faster.
pub fn product(primes: &[u32]) -> UBig {
    if primes.len() <= MAX_SEQUENTIAL_PRODUCT {
        return primes.iter().fold(UBig::ONE, |product, &prime| product * prime);
    }
    let (low, high) = primes.split_at(primes.len() / 2);
    product(low) * product(high)
}

/// Numbers that differ only in their last factor, which is a prime or a power of one.
///
/// The smallest is the primorial times the `gained` primes, and divided by the `lost` ones.
struct Family<'a> {
    gained: &'a [u32],
    lost: &'a [u32],
    /// The index of the smallest prime that can come last.
    last_index: usize,
    /// The maximum value of the last factor.
    last_limit: u64,
}

/// Enumerates the numbers with a given count of distinct prime factors.
pub struct Enumerator {
    factors: usize,
    /// Every prime that can be a factor within the maximum slack.
    primes: Vec<u32>,
    pi_table: PiTable,
}

impl Enumerator {
    /// Prepares for bounds up to `max_slack` times the primorial.
    pub fn new(factors: usize, max_slack: f64) -> Self {
        let last_prime = first_primes(factors)[factors - 1];
        let limit = floor(f64::from(last_prime) * max_slack * TABLE_MARGIN) + 1;
        Self { factors, primes: primes_up_to(limit), pi_table: PiTable::new(limit) }
    }

    pub fn primorial(&self) -> UBig {
        product(&self.primes[..self.factors])
    }

    /// How many numbers lie up to `bound`. Counting stops early once the result exceeds `max_count`.
    pub fn count(&self, bound: &Bound, max_count: u64) -> u64 {
        let mut count = 0;
        self.visit_families(bound, |family| {
            let primes = self.pi_table.pi(family.last_limit).saturating_sub(family.last_index);
            count += (primes + self.last_powers(&family).count()) as u64;
            if count > max_count { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        count
    }

    /// The numbers from `fraction` of the bound up to the bound, and perhaps some just below.
    ///
    /// The list is unsorted. It is complete above that fraction, but may have gaps below. So a caller
    /// must find a number by counting down from the largest, and not up from the smallest.
    pub fn list(&self, bound: &Bound, fraction: f64) -> Vec<Ratio> {
        let mut numbers = Vec::new();
        self.visit_families(bound, |family| {
            let too_small = floor(family.last_limit as f64 * fraction * (1.0 - TOLERANCE));
            let start = self.pi_table.pi(too_small).max(family.last_index);
            let end = self.pi_table.pi(family.last_limit);
            let primes = (start..end).map(|index| u64::from(self.primes[index]));
            let powers = self.last_powers(&family).filter(|&power| power > too_small);

            for last_factor in primes.chain(powers) {
                numbers.push(Ratio {
                    numerator: product(family.gained) * last_factor,
                    denominator: product(family.lost) * self.primes[family.last_index],
                });
            }
            ControlFlow::Continue(())
        });
        numbers
    }

    /// Calls `visit` with each family up to `bound`, until it breaks.
    fn visit_families(&self, bound: &Bound, visit: impl FnMut(Family<'_>) -> ControlFlow<()>) {
        let mut walk = Walk {
            primes: &self.primes,
            bound: &bound.exact,
            gained: Vec::new(),
            lost: Vec::new(),
            visit,
        };
        // At first, all of the primorial's factors can change.
        let first = 0;
        let pinned = 0;
        let _stopped_early = walk.descend(first, self.factors - 1, bound.slack, pinned);
    }

    /// The squares and higher powers of primes that can be a family's last factor.
    fn last_powers(&self, family: &Family<'_>) -> impl Iterator<Item = u64> {
        let limit = family.last_limit;
        let powers_of = move |prime: u64| {
            let next_power = move |power: &u64| Some(power * prime).filter(|&next| next <= limit);
            std::iter::successors(Some(prime * prime), next_power)
        };
        self.primes[family.last_index..]
            .iter()
            .map(|&prime| u64::from(prime))
            .take_while(move |prime| prime * prime <= limit)
            .flat_map(powers_of)
    }
}

/// One pass over all numbers up to a bound.
///
/// The current number is the primorial times the `gained` primes, and divided by the `lost` ones.
/// Its largest factors are consecutive primes, called its *tail*, and only those can still change.
struct Walk<'a, Visit> {
    primes: &'a [u32],
    bound: &'a Ratio,
    gained: Vec<u32>,
    lost: Vec<u32>,
    visit: Visit,
}

impl<Visit: FnMut(Family<'_>) -> ControlFlow<()>> Walk<'_, Visit> {
    /// Visits the current number's family, and every family that comes from changing its tail.
    ///
    /// The tail is the primes with the indices `first..=last`. `pinned` is how many at its start may not
    /// shift, though they may still be raised to a power. It is 1 just after a shift, and otherwise 0.
    /// The caller's loop already tries each further shift of that whole tail, so shifting it here too
    /// would visit numbers twice.
    fn descend(&mut self, first: usize, last: usize, slack: f64, pinned: usize) -> ControlFlow<()> {
        let last_limit = self.last_limit(last, slack);
        let family =
            Family { gained: &self.gained, lost: &self.lost, last_index: last, last_limit };
        (self.visit)(family)?;

        self.shift_primes(first + pinned, last, slack)?;
        self.raise_primes(first, last, slack)
    }

    /// For each `start` in `first..last`, shifts the primes with the indices `start..=last` up by one
    /// or more places in the list of primes.
    #[inline]
    fn shift_primes(&mut self, first: usize, last: usize, slack: f64) -> ControlFlow<()> {
        let gained_before = self.gained.len();
        let lost_before = self.lost.len();

        for start in (first..last).rev() {
            let mut slack_left = slack;
            let mut shift = 0;
            // Each further shift drops the lowest of these primes and adds one at the top.
            while let Some(&gained) = self.primes.get(last + shift + 1) {
                let lost = self.primes[start + shift];
                slack_left *= f64::from(lost) / f64::from(gained);
                if !may_be_within_bound(slack_left) {
                    break;
                }
                shift += 1;
                self.gained.push(gained);
                self.lost.push(lost);
                let pinned = 1;
                self.descend(start + shift, last + shift, slack_left, pinned)?;
            }
            self.gained.truncate(gained_before);
            self.lost.truncate(lost_before);

            // An earlier start would cost even more slack.
            if shift == 0 {
                break;
            }
        }
        ControlFlow::Continue(())
    }

    /// Raises each of the primes `first..last` in turn to its square and higher powers.
    #[inline]
    fn raise_primes(&mut self, first: usize, last: usize, slack: f64) -> ControlFlow<()> {
        let gained_before = self.gained.len();

        for raised in first..last {
            let prime = self.primes[raised];
            let mut slack_left = slack / f64::from(prime);
            // A later prime would cost even more slack.
            if !may_be_within_bound(slack_left) {
                break;
            }

            while may_be_within_bound(slack_left) {
                self.gained.push(prime);
                let pinned = 0;
                self.descend(raised + 1, last, slack_left, pinned)?;
                slack_left /= f64::from(prime);
            }
            self.gained.truncate(gained_before);
        }
        ControlFlow::Continue(())
    }

    /// The largest integer that can replace the prime with the index `last`, within the bound.
    fn last_limit(&self, last: usize, slack: f64) -> u64 {
        let limit = slack * f64::from(self.primes[last]);
        let low = floor(limit * (1.0 - TOLERANCE));
        let high = floor(limit * (1.0 + TOLERANCE));
        if low == high {
            return high;
        }

        // The limit is too close to an integer for floating point to decide.
        let is_high_within_bound = product(&self.gained) * high * &self.bound.denominator
            <= product(&self.lost) * self.primes[last] * &self.bound.numerator;
        if is_high_within_bound { high } else { low }
    }
}

/// Whether a number with this slack can be within the bound, allowing for rounding.
fn may_be_within_bound(slack: f64) -> bool {
    slack >= 1.0 - TOLERANCE
}
