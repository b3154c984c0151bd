//! High types with small orders: numbers a little above the product of the first k primes.
//!
//! Each is that primorial with a few primes moved up or raised to a power, so they can be listed
//! as small ratios to it, however many digits it has. Doubles steer the search, and whole numbers
//! settle whatever is close.

use std::ops::ControlFlow;

use dashu_int::UBig;

use super::Pair;
use super::narrow::{floor, index};
use super::primes::{PiTable, first_primes, primes_up_to};
use super::types::distinct_factors;
use crate::limits;
use crate::number::log10;

/// Far more than the rounding that a chain of ratios gathers.
const TOLERANCE: f64 = 1e-11;
/// With a prime factor past this, the smaller choices for that factor alone pass the order limit.
const LARGEST_PRIME: f64 = 2e8;
/// Few enough candidates to sort exactly.
const WINDOW: u64 = 4096;

/// A multiple of the primorial.
struct Ratio {
    above: UBig,
    below: UBig,
}

/// The pair of `n`, if its order is within the limit. `n` is no prime power.
pub fn pair(n: &UBig) -> Option<Pair> {
    let factors = count_factors(n)?;
    let primes = first_primes(factors);
    let bound = Ratio { above: n.clone(), below: product(&primes) };
    let scaled = (n << 64) / &bound.below;
    let slack = scaled.to_f64().value() / 2_f64.powi(64);
    let kind = u32::try_from(factors + 1).ok().filter(|&kind| kind <= limits::TYPE)?;
    if slack * f64::from(primes[factors - 1]) > LARGEST_PRIME {
        return None;
    }
    let order = Search::new(factors, slack).count(&bound, slack, limits::SPARSE_ORDER);
    (order <= limits::SPARSE_ORDER).then_some(Pair { kind, order })
}

/// The `order`-th number with `factors` distinct prime factors.
pub fn nth(factors: usize, order: u64) -> UBig {
    #[expect(clippy::cast_possible_truncation, reason = "the slack is below 2^28")]
    let exactly = |slack: f64| Ratio {
        above: UBig::from((slack * 2_f64.powi(52)) as u128),
        below: UBig::ONE << 52,
    };
    // Counts stop at `enough`, so that a bound far too high costs no more than a good one.
    let enough = order + WINDOW;
    let (mut low, mut low_count, mut high) = (0.5, 0, 1.0 + 0.5 / factors as f64);
    let mut search = Search::new(factors, 2.0);
    let mut high_count = search.count(&exactly(high), high, enough);
    while high_count < order {
        (low, low_count, high) = (high, high_count, 2.0 * high - 1.0);
        if high > 2.0 {
            search = Search::new(factors, high);
        }
        high_count = search.count(&exactly(high), high, enough);
    }
    while high_count - low_count > WINDOW {
        let middle = (low + high) / 2.0;
        match search.count(&exactly(middle), middle, enough) {
            count if count < order => (low, low_count) = (middle, count),
            count => (high, high_count) = (middle, count),
        }
    }
    let mut window = search.members(&exactly(high), high, low / high);
    let descending = |a: &Ratio, b: &Ratio| (&b.above * &a.below).cmp(&(&a.above * &b.below));
    let (_, ratio, _) = window.select_nth_unstable_by(index(high_count - order), descending);
    product(&search.primes[..factors]) * &ratio.above / &ratio.below
}

fn product(primes: &[u32]) -> UBig {
    if primes.len() <= 8 {
        return primes.iter().fold(UBig::ONE, |product, &p| product * p);
    }
    let (low, high) = primes.split_at(primes.len() / 2);
    product(low) * product(high)
}

/// The number of distinct prime factors, or `None` as soon as the order is sure to be too large.
fn count_factors(n: &UBig) -> Option<usize> {
    /// Three factors moved further up than this have over 10^8 smaller arrangements.
    const SPARE_PRIMES: usize = 1000;
    let digits = log10(n);
    let mut primes =
        first_primes((index(floor(digits)) + 20).min(limits::TYPE as usize) + SPARE_PRIMES);
    let logs = primes.iter().scan(0.0, |sum: &mut f64, &p| {
        *sum += f64::from(p).log10();
        Some(*sum)
    });
    let most = logs.take_while(|&sum| sum <= digits + 1e-6).count();
    if most + SPARE_PRIMES > primes.len() {
        return None;
    }
    primes.truncate(most + SPARE_PRIMES);
    // A prime that is left out makes way for one at least this large.
    let replacement = f64::from(primes[most.saturating_sub(9)]);
    let (mut found, mut least_slack) = (Vec::new(), 1.0);
    for block in primes.chunks(1024) {
        let remainder = n % product(block);
        for &p in block {
            match &remainder % p {
                0 => found.push(p),
                _ => least_slack *= (replacement / f64::from(p)).max(1.0),
            }
        }
        if least_slack > LARGEST_PRIME {
            return None;
        }
    }
    let mut rest = u128::try_from(n / product(&found)).ok()?;
    for p in found.iter().map(|&p| u128::from(p)) {
        while rest.is_multiple_of(p) {
            rest /= p;
        }
    }
    let factors = found.len() + distinct_factors(rest.try_into().ok()?) as usize;
    (factors > 1).then_some(factors)
}

/// Numbers that differ only in their last prime power, which runs up to `last_limit`.
struct Family<'a> {
    gained: &'a [u32],
    lost: &'a [u32],
    /// The index of the least prime that can come last.
    last: usize,
    last_limit: u64,
}

struct Search {
    factors: usize,
    primes: Vec<u32>,
    table: PiTable,
}

/// One pass over all numbers up to a bound.
struct Walk<'a, F> {
    primes: &'a [u32],
    bound: &'a Ratio,
    gained: Vec<u32>,
    lost: Vec<u32>,
    visit: F,
}

impl Search {
    /// Prepares for bounds up to `slack` times the primorial.
    fn new(factors: usize, slack: f64) -> Self {
        let limit = floor(f64::from(first_primes(factors)[factors - 1]) * slack * 1.001) + 1;
        let primes = primes_up_to(limit);
        Self { factors, table: PiTable::new(limit), primes }
    }

    fn walk(&self, bound: &Ratio, slack: f64, visit: impl FnMut(Family<'_>) -> ControlFlow<()>) {
        let mut walk = Walk { primes: &self.primes, bound, gained: vec![], lost: vec![], visit };
        let _stopped_early = walk.vary(0, self.factors - 1, slack, 0);
    }

    /// The squares and higher powers that can end a family.
    fn last_powers(&self, family: &Family<'_>) -> impl Iterator<Item = u64> {
        let limit = family.last_limit;
        (self.primes[family.last..].iter().map(|&p| u64::from(p)))
            .take_while(move |p| p * p <= limit)
            .flat_map(move |p| {
                std::iter::successors(Some(p * p), move |power| {
                    Some(power * p).filter(|&n| n <= limit)
                })
            })
    }

    /// How many numbers are up to `bound`, or some count above `enough`.
    fn count(&self, bound: &Ratio, slack: f64, enough: u64) -> u64 {
        let mut count = 0;
        self.walk(bound, slack, |family| {
            let primes = self.table.pi(family.last_limit).saturating_sub(family.last);
            count += (primes + self.last_powers(&family).count()) as u64;
            if count > enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        count
    }

    /// The numbers from `fraction` of the bound up to it, and perhaps some just below.
    ///
    /// Ranks within the list are exact down to that fraction.
    fn members(&self, bound: &Ratio, slack: f64, fraction: f64) -> Vec<Ratio> {
        let mut members = Vec::new();
        self.walk(bound, slack, |family| {
            let least = floor(family.last_limit as f64 * fraction * (1.0 - TOLERANCE));
            let run = self.table.pi(least).max(family.last)..self.table.pi(family.last_limit);
            let primes = run.map(|index| u64::from(self.primes[index]));
            for last in primes.chain(self.last_powers(&family).filter(|&power| power > least)) {
                members.push(Ratio {
                    above: product(family.gained) * last,
                    below: product(family.lost) * self.primes[family.last],
                });
            }
            ControlFlow::Continue(())
        });
        members
    }
}

impl<F: FnMut(Family<'_>) -> ControlFlow<()>> Walk<'_, F> {
    /// Visits all ways to go on from the run of primes `first..=last`, which may grow by the factor
    /// `slack`. The first `pinned` of them have just been moved, and do not move again.
    fn vary(&mut self, first: usize, last: usize, slack: f64, pinned: usize) -> ControlFlow<()> {
        let last_limit = self.last_limit(last, slack);
        (self.visit)(Family { gained: &self.gained, lost: &self.lost, last, last_limit })?;
        let marks = (self.gained.len(), self.lost.len());
        let fits = |slack: f64| slack >= 1.0 - TOLERANCE;

        // The run moves up from some prime on. The earlier that prime, the more it costs.
        for start in (first + pinned..last).rev() {
            let (mut slack, mut moved) = (slack, 0);
            while let Some(&gained) = self.primes.get(last + moved + 1) {
                let lost = self.primes[start + moved];
                slack *= f64::from(lost) / f64::from(gained);
                if !fits(slack) {
                    break;
                }
                moved += 1;
                self.gained.push(gained);
                self.lost.push(lost);
                self.vary(start + moved, last + moved, slack, 1)?;
            }
            self.gained.truncate(marks.0);
            self.lost.truncate(marks.1);
            if moved == 0 {
                break;
            }
        }

        // Or some prime is raised to a power. The later that prime, the more it costs.
        for raised in first..last {
            let prime = self.primes[raised];
            let mut slack = slack / f64::from(prime);
            if !fits(slack) {
                break;
            }
            while fits(slack) {
                self.gained.push(prime);
                self.vary(raised + 1, last, slack, 0)?;
                slack /= f64::from(prime);
            }
            self.gained.truncate(marks.0);
        }
        ControlFlow::Continue(())
    }

    /// The largest whole number that can stand in for the last prime.
    fn last_limit(&self, last: usize, slack: f64) -> u64 {
        let limit = slack * f64::from(self.primes[last]);
        let (low, high) = (floor(limit * (1.0 - TOLERANCE)), floor(limit * (1.0 + TOLERANCE)));
        let fits = || {
            product(&self.gained) * high * &self.bound.below
                <= product(&self.lost) * self.primes[last] * &self.bound.above
        };
        if low == high || fits() { high } else { low }
    }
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
            for order in (1..6).chain((0..6).map(|_| random.u64(6..60_000))) {
                let n = nth(kind as usize - 1, order);
                let small = u64::try_from(&n).unwrap();
                assert_eq!(
                    (type_of(small), count_type(small, kind).unwrap()),
                    (kind, order),
                    "{n}"
                );
                assert_eq!(pair(&n), Some(Pair { kind, order }), "{n}");
            }
        }
    }
}
