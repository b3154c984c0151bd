//! Counts the numbers of a given type up to x, exactly, in about x^(2/3) steps.
//!
//! A number's *type* is 1 if it is prime, and otherwise one more than its number of distinct prime
//! factors. Its *order* is its rank among the numbers of that type, so the rest of `arithmetic`
//! finds orders by calling this module. `type` is a keyword, so the code says `kind`.
//!
//! Every count reduces to values of π, the prime-counting function, at quotients x / j:
//!
//! 1. [`quotients`] builds a table of π(x / j), divided among three methods by a [`plan`]. Small
//!    quotients are in [`small_table`]. The rest come from a sieve and a recurrence, which
//!    [`hard_steps`] joins. The sieve is made of [`sieve`], [`segment`] and [`wheel`].
//! 2. [`products`] searches over all but the last two prime factors of the numbers to count.
//!    [`two_factors`] counts the last two from the table. [`deferred`] collects the many small
//!    nodes of the search, and [`map`] counts those in bulk, in an [`odd_set`].
//!
//! docs/arithmetic.md gives the sources of the method, and its measured speed.

mod cache;
mod deferred;
mod hard_steps;
mod map;
mod odd_set;
mod plan;
mod products;
mod quotients;
mod segment;
mod sieve;
mod small_table;
mod two_factors;
mod wheel;

use super::primes::{integer_root, small_primorial};
use super::progress;
use crate::error::Result;
use crate::run;
pub use cache::CountCache;
use cache::MIN_CACHED_LIMIT;
use plan::Plan;
use quotients::QuotientTable;

/// Returns how many numbers up to `x` have type `kind`.
pub fn count_type(x: u64, kind: u32) -> Result<u64> {
    Ok(count_types(x, &[kind])?[0])
}

/// Returns, for each of `types`, how many numbers up to `x` have it. The types share one table.
pub fn count_types(x: u64, types: &[u32]) -> Result<Vec<u64>> {
    if x < MIN_CACHED_LIMIT {
        return count_afresh(x, types);
    }
    if let Some(counts) = run::current(|run| run.state().counts.get(x, types)) {
        return Ok(counts);
    }
    let counts = count_afresh(x, types)?;
    run::current(|run| run.state().counts.insert(x, types, &counts));
    Ok(counts)
}

fn count_afresh(x: u64, types: &[u32]) -> Result<Vec<u64>> {
    let min_divisor = types.iter().map(|&kind| min_divisor_for(kind)).min().unwrap_or(u64::MAX);
    count_with_plan(x, types, Plan::new(x, min_divisor))
}

/// Returns how many squares and higher powers of primes there are up to `n`. These have type 2.
pub fn count_prime_powers(n: u128) -> Result<u64> {
    // The d-th power of p is at most n exactly when p is at most the d-th root of n.
    let max_degree = n.max(1).ilog2();
    (2..=max_degree).map(|degree| count_type(integer_root(n, degree), 1)).sum()
}

/// Returns the smallest j for which a count of type `kind` needs π(x / j), or `u64::MAX` if it needs none.
fn min_divisor_for(kind: u32) -> u64 {
    if kind == 2 {
        // Prime powers are counted without the table.
        return u64::MAX;
    }
    // A number with k prime factors is its largest one times at least the first k − 1 primes.
    small_primorial((kind as usize).saturating_sub(2))
}

fn count_with_plan(x: u64, types: &[u32], plan: Plan) -> Result<Vec<u64>> {
    let counting = progress::Counting::up_to(x)?;
    // Each type above 3 needs a search, which takes about as long as building the table.
    let searches = types.iter().filter(|&&kind| kind > 3).count();
    let progress = counting.whole().share(1.0 / (1 + searches) as f64);

    let table = QuotientTable::new(x, plan, progress)?;
    let count = |&kind: &u32| match kind {
        // This is π(x / j) for j = 1.
        1 => Ok(table.pi(1, x)),
        2 => count_prime_powers(x.into()),
        // The first number of a type is a product of the first primes.
        _ if small_primorial(kind as usize - 1) > x => Ok(0),
        // Two factors need no search, so they get no share of the progress.
        3 => products::count(&table, kind - 1, progress.share(0.0)),
        _ => products::count(&table, kind - 1, progress),
    };
    types.iter().map(count).collect()
}

#[cfg(test)]
mod tests {
    use super::plan::{PARALLEL_FROM, WHOLE_TABLE_LIMIT};
    use super::*;
    use crate::arithmetic::narrow::{floor, index};
    use crate::arithmetic::types::{TypeSieve, type_of};

    const ALL_TYPES: [u32; 10] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

    /// Checks that `count` gives the same totals for [`ALL_TYPES`] as a plain sieve, at each limit.
    fn check_against_sieve(mut limits: Vec<u64>, count: impl Fn(u64) -> Vec<u64>) {
        limits.sort_unstable();
        let sieve = TypeSieve::new(*limits.last().unwrap());
        let mut totals_by_type = [0; ALL_TYPES.len() + 1];
        let mut sieved_up_to = 0;
        for x in limits {
            for kind in sieve.types(sieved_up_to, x) {
                totals_by_type[kind as usize] += 1;
            }
            sieved_up_to = x;
            assert_eq!(count(x), totals_by_type[1..], "x = {x}");
        }
    }

    /// Counts each type with a plan and a table of its own.
    fn count_separately(x: u64) -> Vec<u64> {
        ALL_TYPES.iter().map(|&kind| count_type(x, kind).unwrap()).collect()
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
            let starts = (after..).step_by(1000).take(300);
            let from_short_segments = starts.flat_map(|start| sieve.types(start, start + 1000));
            assert!(from_short_segments.eq(sieve.types(after, after + 300_000)), "after {after}");
        }
    }

    #[test]
    fn a_run_counts_up_to_a_large_limit_only_once() {
        // This is π(10^10), from the tables of the OEIS (A006880).
        const PRIMES: u64 = 455_052_511;
        let limit = 10_u64.pow(10);
        let run = run::Run::default();
        assert_eq!(run.run(|| count_type(limit, 1)).unwrap(), PRIMES);

        // A cancelled run can no longer count, so any answer comes from the cache.
        run.cancel();
        assert_eq!(run.run(|| count_type(limit, 1)).unwrap(), PRIMES);
        assert!(run.run(|| count_type(limit, 3)).is_err());
    }

    #[test]
    fn every_small_limit() {
        check_against_sieve((1..3000).collect(), count_separately);
    }

    #[test]
    fn random_limits() {
        let mut random = fastrand::Rng::with_seed(1);
        let limits = (0..150).map(|_| floor(2_f64.powf(10.0 + 15.0 * random.f64()))).collect();
        check_against_sieve(limits, count_separately);
    }

    #[test]
    fn both_sides_of_powers_primorials_and_switches() {
        let mut edges = vec![WHOLE_TABLE_LIMIT];
        for base in [7_u64, 11, 23, 30, 67, 211, 251, 257, 1009, 3001] {
            edges.extend((2..=4).map(|degree| base.pow(degree)));
        }
        for primorial in (1..=8).map(small_primorial) {
            edges.extend([primorial, primorial * WHOLE_TABLE_LIMIT]);
        }
        edges.retain(|&edge| edge < 30_000_000);

        let limits = edges.iter().flat_map(|&edge| [edge - 1, edge, edge + 1]).collect();
        check_against_sieve(limits, count_separately);
    }

    #[test]
    fn any_split_between_sieve_and_recurrence() {
        for seed in 0..4 {
            let limits = vec![100_003, 1_000_000, 2_345_678, 9_999_991, 12_000_000];
            check_against_sieve(limits, |limit| {
                let mut random = fastrand::Rng::with_seed(limit + seed);
                let plan = Plan {
                    small_limit: limit.isqrt() * random.u64(1..4),
                    large_entries: [1, 2, 40, limit.isqrt() / 4][index(seed)],
                    min_divisor: 1,
                    parallel: random.bool(),
                };
                count_with_plan(limit, &ALL_TYPES, plan).unwrap()
            });
        }
    }

    #[test]
    fn all_types_add_up_to_all_numbers() {
        let types: Vec<u32> = (1..=14).collect();
        let prime_cube = 4999_u64.pow(3);
        let limits =
            [PARALLEL_FROM - 1, PARALLEL_FROM, 10_u64.pow(10) + 19, prime_cube, 321_987_654_321];
        for x in limits {
            let total: u64 = count_types(x, &types).unwrap().iter().sum();
            // Every number but 1 has a type.
            assert_eq!(total, x - 1, "x = {x}");
        }
    }

    #[test]
    fn threads_change_no_count() {
        let x = 98_765_432_101;
        let types = [1, 3, 4, 5, 6, 7, 8, 9, 10, 11];
        let count = |parallel| {
            let plan = Plan { parallel, ..Plan::new(x, 1) };
            count_with_plan(x, &types, plan).unwrap()
        };
        assert_eq!(count(true), count(false));
    }
}
