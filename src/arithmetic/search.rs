//! Finds the n-th number of a type: it estimates the answer, counts there, and sieves the rest.
//!
//! Type 1 is the primes, type 2 their higher powers, and type k + 1 the numbers with k distinct
//! prime factors. The numbers of a type are its *members*, and a member's *order* is its rank among
//! them. [`super::Arithmetic::number`] calls [`nth`] when no cheaper method applies.
//!
//! The search moves over *positions*. For type 2 a position stands for its square, since nearly all
//! members are squares of primes. For other types it is the number itself. A *landmark* is a position
//! whose exact count is known, and the *spacing* is the mean gap between members.

use machine_prime::is_prime;

use super::count::{count_prime_powers, count_type};
use super::estimate;
use super::narrow::{floor, index};
use super::primes::{integer_root, small_primorial};
use super::types::TypeSieve;
use crate::error::Result;
use crate::limits;

/// A search looks a little past the limit, since it starts from an estimate.
const MAX_POSITION: u64 = limits::DENSE + limits::DENSE / 100;
/// A distance this short is always quicker to sieve than to count again.
const MIN_SIEVING_DISTANCE: u64 = 4096;
/// Each count is at most this many times as far out as the one before it.
const MAX_GROWTH: u64 = 4;
/// Fewer members than this between two counts say little about their spacing.
const MIN_MEMBERS_FOR_SPACING: u64 = 16;
/// The sieve goes this many times the expected distance, so that one segment is likely to be enough.
const OVERSHOOT: f64 = 1.1;
/// The sieve also goes at least this much further. The margin doubles after each miss.
const MIN_MARGIN: u64 = 64;

/// A position, and how many members lie up to it.
#[derive(Clone, Copy)]
pub struct Landmark {
    pub position: u64,
    pub count: u64,
}

/// The number that a search looks for.
#[derive(Clone, Copy)]
struct Target {
    kind: u32,
    /// How many distinct prime factors the type's members have.
    factors: usize,
    order: u64,
}

/// The distance from `position` within which it is quicker to sieve than to count again.
pub fn sieving_distance(position: u64) -> u64 {
    // A count up to x takes about x^(2/3) steps.
    floor((position as f64).powf(2.0 / 3.0) / 3.0) + MIN_SIEVING_DISTANCE
}

/// The `order`-th number of type `kind`, or `None` if it is well past the limit.
///
/// A `known` landmark of the same type saves the count, if it is close enough.
pub fn nth(kind: u32, order: u64, known: Option<Landmark>) -> Result<Option<u128>> {
    let target = Target { kind, factors: (kind as usize - 1).max(1), order };
    let start = target.first_landmark(known)?;
    let Some((nearby, spacing)) = target.count_until_near(start)? else {
        return Ok(None);
    };
    Ok(target.sieve_from(nearby, spacing))
}

impl Target {
    /// The known landmark if it is near, or else an exact count at the estimated position.
    fn first_landmark(self, known: Option<Landmark>) -> Result<Landmark> {
        if let Some(known) = known
            && self.is_near(known, self.estimated_spacing(known))
        {
            return Ok(known);
        }
        let position = floor(self.estimated_position());
        self.count_at(position.clamp(small_primorial(self.factors), MAX_POSITION))
    }

    /// Counts again, by the secant method, until the target is close enough to sieve to.
    ///
    /// Returns the last landmark and the mean gap between members there, or `None` if the target is
    /// past [`MAX_POSITION`].
    fn count_until_near(self, mut current: Landmark) -> Result<Option<(Landmark, f64)>> {
        // The target lies past `below`, and up to `above` if it is within reach.
        let mut below = small_primorial(self.factors) - 1;
        let mut above = MAX_POSITION;
        let mut spacing = self.estimated_spacing(current);

        while !self.is_near(current, spacing) {
            if current.count < self.order {
                below = current.position;
            } else {
                above = current.position;
            }
            if below == MAX_POSITION {
                return Ok(None);
            }
            if above - below <= self.sieving_distance(below) {
                break;
            }

            let next = self.count_at(self.next_position(current, spacing, below, above))?;
            let members_between = next.count.abs_diff(current.count);
            if members_between >= MIN_MEMBERS_FOR_SPACING {
                spacing = next.position.abs_diff(current.position) as f64 / members_between as f64;
            }
            current = next;
        }
        Ok(Some((current, spacing)))
    }

    /// Where to count next: where `spacing` puts the target, or halfway between `below` and `above`
    /// if that guess is outside them.
    fn next_position(self, current: Landmark, spacing: f64, below: u64, above: u64) -> u64 {
        let furthest = MAX_GROWTH * current.position;
        let extrapolated = current.position as f64 + self.gaps_from(current) * spacing;
        let guess = floor(extrapolated).min(furthest).min(MAX_POSITION);

        let is_inside = guess > below && (guess < above || above == MAX_POSITION);
        if is_inside { guess } else { below.midpoint(above.min(furthest)) }
    }

    fn count_at(self, position: u64) -> Result<Landmark> {
        let count = if self.kind == 2 {
            count_prime_powers(u128::from(position).pow(2))?
        } else {
            count_type(position, self.kind)?
        };
        Ok(Landmark { position, count })
    }

    /// Whether it should be quicker to sieve from `landmark` to the target than to count again.
    fn is_near(self, landmark: Landmark, spacing: f64) -> bool {
        self.gaps_from(landmark).abs() * spacing <= self.sieving_distance(landmark.position) as f64
    }

    /// A shorter [`sieving_distance`]. A search counts only one type, which is cheaper than counting
    /// all of them. A high type is cheaper still, since its prime factors are all small.
    fn sieving_distance(self, position: u64) -> u64 {
        let for_one_type = sieving_distance(position) / 8;
        let largest_prime = position / small_primorial(self.factors - 1);
        let for_high_type = 4 * largest_prime + position.isqrt() / 4;
        for_one_type.min(for_high_type) + MIN_SIEVING_DISTANCE
    }

    /// How many gaps between members lead from `landmark` to the target, negative if it is behind.
    /// On average, a landmark is half a gap past its last member.
    fn gaps_from(self, landmark: Landmark) -> f64 {
        (self.order as i64 - landmark.count as i64) as f64 - 0.5
    }

    fn estimated_position(self) -> f64 {
        let guess = estimate::nth(self.factors, self.order as f64);
        if self.kind != 2 {
            return guess;
        }

        // Cubes and higher powers take some of the orders, so fewer squares come before the target.
        // Powers above the seventh are too few to matter to an estimate.
        let higher_powers: f64 =
            (3..8).map(|degree| estimate::count(1, guess.powf(2.0 / degree as f64))).sum();
        estimate::nth(1, (self.order as f64 - higher_powers).max(1.0))
    }

    /// The mean gap between members near `landmark`, from the slope of the estimated count.
    fn estimated_spacing(self, landmark: Landmark) -> f64 {
        let x = landmark.position as f64;
        // The slope is taken over the next ten-thousandth of x.
        let members = estimate::count(self.factors, x * 1.0001) - estimate::count(self.factors, x);
        let local_spacing = x * 0.0001 / members;

        // The estimate is poor where a type has only just begun, so it is kept near the mean from 0 to x.
        let overall_spacing = x / landmark.count.max(1) as f64;
        local_spacing.clamp(overall_spacing / 8.0, overall_spacing * 2.0)
    }

    /// Sieves forwards or backwards from `current` to the target, one segment at a time.
    /// Returns `None` if it passes [`MAX_POSITION`] first.
    fn sieve_from(self, mut current: Landmark, spacing: f64) -> Option<u128> {
        let mut sieve_limit = 0;
        let mut sieve = TypeSieve::new(sieve_limit);
        let mut margin = MIN_MARGIN;

        while current.position <= MAX_POSITION {
            let distance = floor(self.gaps_from(current).abs() * spacing * OVERSHOOT) + margin;
            if current.position + distance > sieve_limit {
                // The limit is generous, so that the sieve is seldom built again.
                sieve_limit = current.position + 2 * distance + current.position / 64;
                sieve = TypeSieve::new(sieve_limit);
            }

            let length = distance.min(sieve.segment_length());
            let is_forwards = current.count < self.order;
            let (after, last) = if is_forwards {
                (current.position, current.position + length)
            } else {
                (current.position.saturating_sub(length), current.position)
            };

            let members = members(self.kind, &sieve, after, last);
            let found = members.len() as u64;
            let count_before = if is_forwards { current.count } else { current.count - found };
            if (count_before + 1..=count_before + found).contains(&self.order) {
                return Some(members[index(self.order - count_before - 1)]);
            }

            current = if is_forwards {
                Landmark { position: last, count: count_before + found }
            } else {
                Landmark { position: after, count: count_before }
            };
            margin = length.min(2 * margin).max(MIN_MARGIN);
        }
        None
    }
}

/// The members of type `kind` at the positions `after + 1 ..= last`, in increasing order.
fn members(kind: u32, sieve: &TypeSieve, after: u64, last: u64) -> Vec<u128> {
    if kind == 2 {
        return prime_powers(sieve, after, last);
    }
    numbers_of_type(kind, sieve, after, last).collect()
}

/// The squares and higher powers of primes above `after`² and up to `last`², in increasing order.
fn prime_powers(sieve: &TypeSieve, after: u64, last: u64) -> Vec<u128> {
    let primes = numbers_of_type(1, sieve, after, last);
    let mut powers: Vec<u128> = primes.map(|prime| prime * prime).collect();

    let low = u128::from(after).pow(2);
    let high = u128::from(last).pow(2);
    for degree in 3..=high.ilog2() {
        for base in integer_root(low, degree) + 1..=integer_root(high, degree) {
            if is_prime(base) {
                powers.push(u128::from(base).pow(degree));
            }
        }
    }

    powers.sort_unstable();
    powers
}

/// The numbers in `after + 1 ..= last` that have type `kind`.
fn numbers_of_type(
    kind: u32,
    sieve: &TypeSieve,
    after: u64,
    last: u64,
) -> impl Iterator<Item = u128> {
    let types = sieve.types(after, last).into_iter().zip(after + 1..);
    types.filter(move |&(found, _)| u32::from(found) == kind).map(|(_, number)| u128::from(number))
}
