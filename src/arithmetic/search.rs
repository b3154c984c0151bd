//! The n-th number of a type: estimate, count, and sieve the rest of the way.

use machine_prime::is_prime;

use super::count::{count_prime_powers, count_type};
use super::estimate;
use super::narrow::{floor, index};
use super::primes::{integer_root, small_primorial};
use super::types::TypeSieve;
use crate::error::Result;
use crate::limits;

/// The furthest that a search looks: a little past the limit, since it starts from an estimate.
const FURTHEST: u64 = limits::DENSE + limits::DENSE / 100;

/// A position with the number of members up to it.
///
/// For type 2 a position stands for its square. For other types it is the number itself.
#[derive(Clone, Copy)]
pub struct Landmark {
    pub position: u64,
    pub count: u64,
}

/// How far it is quicker to sieve than to count again.
pub fn sieving_distance(position: u64) -> u64 {
    floor((position as f64).powf(2.0 / 3.0) / 3.0) + 4096
}

/// How far a search should sieve rather than count again. It counts only one type, which is cheaper than
/// counting all, and a high type is cheaper still, since its primes are all small.
fn sieving_distance_for(factors: usize, position: u64) -> u64 {
    let largest_prime = position / small_primorial(factors - 1);
    (sieving_distance(position) / 8).min(4 * largest_prime + position.isqrt() / 4) + 4096
}

/// The `order`-th number of type `kind`, or `None` if it is well past the limit.
pub fn nth(kind: u32, order: u64, known: Option<Landmark>) -> Result<Option<u128>> {
    let factors = (kind as usize - 1).max(1);
    let count_at = |position: u64| {
        let count = match kind {
            2 => count_prime_powers(u128::from(position).pow(2)),
            _ => count_type(position, kind),
        };
        count.map(|count| Landmark { position, count })
    };
    let is_near = |at: Landmark, spacing: f64| {
        steps_to(order, at).abs() * spacing <= sieving_distance_for(factors, at.position) as f64
    };
    let (mut below, mut above) = (small_primorial(factors) - 1, FURTHEST);
    let mut here = match known {
        Some(known) if is_near(known, estimated_spacing(factors, known)) => known,
        _ => count_at(floor(first_guess(kind, factors, order)).clamp(below + 1, above))?,
    };
    let mut spacing = estimated_spacing(factors, here);
    while !is_near(here, spacing) {
        *(if here.count < order { &mut below } else { &mut above }) = here.position;
        if below == FURTHEST {
            return Ok(None);
        }
        if above - below <= sieving_distance_for(factors, below) {
            break;
        }
        let aim = here.position as f64 + steps_to(order, here) * spacing;
        let aim = floor(aim).min(4 * here.position).min(FURTHEST);
        let inside = aim > below && (aim < above || above == FURTHEST);
        let next =
            count_at(if inside { aim } else { below.midpoint(above.min(4 * here.position)) })?;
        // A few members say little about the spacing.
        if let gained @ 16.. = next.count.abs_diff(here.count) {
            spacing = next.position.abs_diff(here.position) as f64 / gained as f64;
        }
        here = next;
    }
    Ok(walk(kind, order, here, spacing))
}

/// How many mean gaps lie between a landmark and the `order`-th member.
fn steps_to(order: u64, at: Landmark) -> f64 {
    (order as i64 - at.count as i64) as f64 - 0.5
}

fn first_guess(kind: u32, factors: usize, order: u64) -> f64 {
    let guess = estimate::nth(factors, order as f64);
    if kind != 2 {
        return guess;
    }
    // Cubes and higher powers take some of the places.
    let higher: f64 =
        (3..8).map(|degree| estimate::count(1, guess.powf(2.0 / degree as f64))).sum();
    estimate::nth(1, (order as f64 - higher).max(1.0))
}

/// The mean gap between members near a landmark.
fn estimated_spacing(factors: usize, at: Landmark) -> f64 {
    let x = at.position as f64;
    let gained = estimate::count(factors, x * 1.0001) - estimate::count(factors, x);
    let overall = x / at.count.max(1) as f64;
    // The estimate is poor where a type has only just begun.
    (x * 0.0001 / gained).clamp(overall / 8.0, overall * 2.0)
}

/// Sieves from `here` towards the `order`-th member.
fn walk(kind: u32, order: u64, mut here: Landmark, spacing: f64) -> Option<u128> {
    let mut covered = 0;
    let mut sieve = TypeSieve::new(0);
    let mut least_length = 64;
    while here.position <= FURTHEST {
        let expected = floor(steps_to(order, here).abs() * spacing * 1.1) + least_length;
        if here.position + expected > covered {
            covered = here.position + 2 * expected + here.position / 64;
            sieve = TypeSieve::new(covered);
        }
        let length = expected.min(sieve.segment_length());
        let forwards = here.count < order;
        let (after, last) = match forwards {
            true => (here.position, here.position + length),
            false => (here.position.saturating_sub(length), here.position),
        };
        let members = members(kind, &sieve, after, last);
        let found = members.len() as u64;
        let before = if forwards { here.count } else { here.count - found };
        if (before + 1..=before + found).contains(&order) {
            return Some(members[index(order - before - 1)]);
        }
        here = match forwards {
            true => Landmark { position: last, count: before + found },
            false => Landmark { position: after, count: before },
        };
        least_length = length.min(2 * least_length).max(64);
    }
    None
}

/// The members at the positions `after + 1 ..= last`, in order.
fn members(kind: u32, sieve: &TypeSieve, after: u64, last: u64) -> Vec<u128> {
    let sieved = if kind == 2 { 1 } else { kind };
    let types = sieve.types(after, last);
    let positions = types.iter().zip(after + 1..).filter(|&(&found, _)| u32::from(found) == sieved);
    let positions = positions.map(|(_, position)| u128::from(position));
    if kind != 2 {
        return positions.collect();
    }
    let mut powers: Vec<u128> = positions.map(|prime| prime * prime).collect();
    let (low, high) = (u128::from(after).pow(2), u128::from(last).pow(2));
    for degree in 3..=high.ilog2() {
        let bases = integer_root(low, degree) + 1..=integer_root(high, degree);
        powers.extend(bases.filter(|&base| is_prime(base)).map(|p| u128::from(p).pow(degree)));
    }
    powers.sort_unstable();
    powers
}
