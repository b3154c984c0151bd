//! How many numbers of a type there are up to x, in about x^(2/3) steps.
//!
//! docs/arithmetic.md explains the method.

mod deferred;
mod hard_steps;
mod lookups;
mod map;
mod odd_set;
mod products;
mod quotients;
mod segment;
mod two_factors;
mod wheel;

use super::primes::{integer_root, small_primorial};
use super::progress;
use crate::error::Result;
use quotients::{Plan, QuotientTable};

/// For each of `types`, how many numbers up to `x` have it.
pub fn count_types(x: u64, types: &[u32]) -> Result<Vec<u64>> {
    // A number with k prime factors is its largest one times at least the first k − 1 primes.
    let least_cofactor = |&kind: &u32| match kind {
        2 => u64::MAX,
        _ => small_primorial((kind as usize).saturating_sub(2)),
    };
    let least_divisor = types.iter().map(least_cofactor).min().unwrap_or(u64::MAX);
    count_with(x, types, Plan::new(x, least_divisor))
}

fn count_with(x: u64, types: &[u32], plan: Plan) -> Result<Vec<u64>> {
    let counting = progress::Counting::up_to(x)?;
    // A search takes about as long as the table that it reads.
    let searches = types.iter().filter(|&&kind| kind > 3).count();
    let part = counting.whole().share(1.0 / (1 + searches) as f64);
    let table = QuotientTable::new(x, plan, part)?;
    let count = |&kind: &u32| match kind {
        1 => Ok(table.pi(1, x)),
        2 => count_prime_powers(x.into()),
        _ if small_primorial(kind as usize - 1) > x => Ok(0),
        3 => products::count(&table, 2, part.share(0.0)),
        _ => products::count(&table, kind - 1, part),
    };
    types.iter().map(count).collect()
}

/// How many numbers up to `x` have type `kind`.
pub fn count_type(x: u64, kind: u32) -> Result<u64> {
    Ok(count_types(x, &[kind])?[0])
}

/// How many squares and higher powers of primes there are up to `n`.
pub fn count_prime_powers(n: u128) -> Result<u64> {
    (2..=n.max(1).ilog2()).map(|degree| count_type(integer_root(n, degree), 1)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::narrow::{floor, index};
    use crate::arithmetic::types::{TypeSieve, type_of};

    const ALL: [u32; 10] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

    /// Holds `count` against the sieve at each of `points`.
    fn check(mut points: Vec<u64>, count: impl Fn(u64) -> Vec<u64>) {
        points.sort_unstable();
        let sieve = TypeSieve::new(*points.last().unwrap());
        let (mut totals, mut position) = ([0; 11], 0);
        for x in points {
            for kind in sieve.types(position, x) {
                totals[kind as usize] += 1;
            }
            position = x;
            assert_eq!(count(x), totals[1..], "x = {x}");
        }
    }

    fn each_alone(x: u64) -> Vec<u64> {
        ALL.iter().map(|&kind| count_type(x, kind).unwrap()).collect()
    }

    #[test]
    fn sieve_agrees_with_trial_division() {
        for after in [0, 1, 999_000, 10_u64.pow(12), 10_u64.pow(16) - 500] {
            let types = TypeSieve::new(after + 500).types(after, after + 500);
            for (kind, n) in types.into_iter().zip(after + 1..) {
                assert_eq!(u32::from(kind), type_of(n), "n = {n}");
            }
        }
    }

    #[test]
    fn long_segments_of_the_sieve_agree_with_short_ones() {
        for after in [0, (1 << 20) - 70_000, 10_u64.pow(11)] {
            let sieve = TypeSieve::new(after + 300_000);
            let short = (after..).step_by(1000).take(300).flat_map(|it| sieve.types(it, it + 1000));
            assert!(short.eq(sieve.types(after, after + 300_000)), "after {after}");
        }
    }

    #[test]
    fn every_small_limit() {
        check((1..3000).collect(), each_alone);
    }

    #[test]
    fn random_limits() {
        let mut random = fastrand::Rng::with_seed(1);
        let points = (0..150).map(|_| floor(2_f64.powf(10.0 + 15.0 * random.f64()))).collect();
        check(points, each_alone);
    }

    #[test]
    fn both_sides_of_powers_primorials_and_switches() {
        let mut edges = vec![quotients::WHOLE_TABLE_LIMIT];
        for base in [7_u64, 11, 23, 30, 67, 211, 251, 257, 1009, 3001] {
            edges.extend((2..=4).map(|degree| base.pow(degree)));
        }
        for primorial in (1..=8).map(small_primorial) {
            edges.extend([primorial, primorial * quotients::WHOLE_TABLE_LIMIT]);
        }
        edges.retain(|&edge| edge < 30_000_000);
        check(edges.iter().flat_map(|&edge| [edge - 1, edge, edge + 1]).collect(), each_alone);
    }

    #[test]
    fn any_split_between_sieve_and_recurrence() {
        for seed in 0..4 {
            let points = vec![100_003, 1_000_000, 2_345_678, 9_999_991, 12_000_000];
            check(points, |x| {
                let mut random = fastrand::Rng::with_seed(x + seed);
                let plan = Plan {
                    small_limit: x.isqrt() * random.u64(1..4),
                    large_entries: [1, 2, 40, x.isqrt() / 4][index(seed)],
                    least_divisor: 1,
                    parallel: random.bool(),
                };
                count_with(x, &ALL, plan).unwrap()
            });
        }
    }

    #[test]
    fn all_types_add_up_to_all_numbers() {
        let switch = quotients::PARALLEL_FROM;
        for x in [switch - 1, switch, 10_u64.pow(10) + 19, 4999_u64.pow(3), 321_987_654_321] {
            let types: Vec<u32> = (1..=14).collect();
            assert_eq!(count_types(x, &types).unwrap().iter().sum::<u64>(), x - 1, "x = {x}");
        }
    }

    #[test]
    fn threads_change_no_count() {
        let (x, types) = (98_765_432_101, [1, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
        let with = |parallel| count_with(x, &types, Plan { parallel, ..Plan::new(x, 1) }).unwrap();
        assert_eq!(with(true), with(false));
    }
}
