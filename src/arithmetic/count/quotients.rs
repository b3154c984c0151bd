//! π(x / j) for every j: small values from a table, middling ones from a sieve, and the largest
//! from Lucy's recurrence.
//!
//! The recurrence follows S(v), the numbers in 2..=v that the sieve has not yet crossed off. The
//! prime p with b primes before it takes S(v / p) − b from S(v), as long as p² ≤ v. A step is
//! *hard* while p³ ≤ v, and *easy* after that, when S(v / p) is already π(v / p).

use std::ops::Range;

use rayon::prelude::*;

use super::lookups::{Lookups, QUOTIENT};
use super::wheel::{Questions, SEGMENT_WORDS, WHEEL_PRIMES, WORD_SPAN, Wheel, on_wheel};
use crate::arithmetic::narrow::{floor, index};
use crate::arithmetic::primes::{PiTable, integer_root, primes_up_to};
use crate::arithmetic::progress;
use crate::threads;

/// Up to here one plain table is the quickest.
pub const WHOLE_TABLE_LIMIT: u64 = 1 << 16;
/// Below this, threads cost more than they save.
pub const PARALLEL_FROM: u64 = 1 << 32;

/// Which method serves which quotients.
#[derive(Clone, Copy)]
pub struct Plan {
    /// π up to here is in the small table.
    pub small_limit: u64,
    /// The recurrence serves x / j for j up to this, which is at most √x.
    pub large_entries: u64,
    /// No j below this will be asked for.
    pub least_divisor: u64,
    pub parallel: bool,
}

impl Plan {
    pub fn new(x: u64, least_divisor: u64) -> Self {
        let largest = x / least_divisor;
        // The factor balances the sieve's time against the recurrence's.
        let large_entries = floor(2.5 * (x as f64).cbrt());
        Self {
            small_limit: largest.min(WHOLE_TABLE_LIMIT.max(2 * x.isqrt())),
            large_entries: large_entries.max(least_divisor - 1),
            least_divisor,
            parallel: x >= PARALLEL_FROM && threads::count() > 1,
        }
    }
}

/// S(x / j) after the hard steps and the first few easy ones.
#[derive(Clone, Copy, Default)]
struct Partial {
    left: u64,
    /// The index of the next prime to apply.
    next_prime: usize,
}

pub struct QuotientTable {
    pub x: u64,
    pub parallel: bool,
    /// The small table, with its primes up to √x.
    pub small: Lookups,
    /// The largest j whose quotient is past the small table.
    last_middle: u64,
    /// π(x / j), from j = `last_middle` down.
    middle: Vec<u32>,
    /// Indexed by j. Its easy steps are left until someone asks.
    large: Vec<Partial>,
}

impl QuotientTable {
    pub fn new(x: u64, plan: Plan) -> Self {
        let mut primes = primes_up_to(plan.small_limit);
        let small = PiTable::new(&primes, plan.small_limit);
        primes.truncate(small.pi(x.isqrt().min(plan.small_limit)));
        let mut table = Self {
            x,
            parallel: plan.parallel,
            small: Lookups::new(small, plan.small_limit, primes),
            last_middle: x / (plan.small_limit + 1),
            middle: Vec::new(),
            large: Vec::new(),
        };
        if plan.least_divisor <= table.last_middle {
            let entries = plan.large_entries.min(table.last_middle);
            let mut stretches = table.sieve(plan.least_divisor, entries);
            table.keep_middle(&mut stretches);
            if plan.least_divisor <= entries {
                table.take_hard_steps(plan.least_divisor, entries, &stretches);
            }
        }
        table
    }

    /// π(v), where v is x / j.
    #[inline]
    pub fn pi(&self, j: u64, v: u64) -> u64 {
        if j > self.last_middle {
            self.small.pi(v) as u64
        } else if j >= self.large.len() as u64 {
            self.middle[index(self.last_middle - j)].into()
        } else {
            self.take_easy_steps(j, self.small.pi(v.isqrt())).left
        }
    }

    /// The sum of π(v / p) over a run of primes, where v is x / j.
    #[inline]
    pub fn sum_pi(&self, j: u64, v: u64, mut run: Range<usize>) -> u64 {
        let mut sum = 0;
        if j.saturating_mul(self.small.primes[run.start].into()) <= self.last_middle {
            let beyond_small = self.small.pi(self.last_middle / j).clamp(run.start, run.end);
            // These quotients are found by their divisor alone.
            let pi = |&p: &u32| match j * u64::from(p) {
                j if j >= self.large.len() as u64 => self.pi(j, 0),
                j => self.pi(j, self.x / j),
            };
            let primes = &self.small.primes[run.start..beyond_small];
            let costly = j * 1000 < self.large.len() as u64;
            sum = match self.parallel && costly {
                true => primes.par_iter().map(pi).sum(),
                false => primes.iter().map(pi).sum(),
            };
            run.start = beyond_small;
        }
        sum + self.small.sum::<QUOTIENT>(v, run)
    }

    /// Carries S(x / j) on through the primes before index `end`.
    fn take_easy_steps(&self, j: u64, end: usize) -> Partial {
        let Partial { left, next_prime } = self.large[index(j)];
        if end <= next_prime {
            return Partial { left, next_prime };
        }
        let taken = self.sum_pi(j, self.x / j, next_prime..end) - index_sum(next_prime..end);
        Partial { left: left - taken, next_prime: end }
    }

    /// Sieves up to x / (`entries` + 1), and notes all that the hard steps will ask.
    fn sieve(&self, least_divisor: u64, entries: u64) -> Vec<Vec<Questions>> {
        let limit = self.x / (entries + 1);
        let primes =
            &self.small.primes[WHEEL_PRIMES..self.small.pi(limit.isqrt()).max(WHEEL_PRIMES)];
        let wheel = Wheel::new(primes);
        let hard_steps: Vec<_> = (primes.iter().map(|&p| u64::from(p)))
            .map(|p| {
                let stop = (entries / p).max(least_divisor - 1);
                (self.x / p, stop, entries.min(self.x / p / p / p))
            })
            .chain([(self.x, entries, self.last_middle)])
            .collect();
        let stretches = stretches(limit, self.parallel);
        progress::begin(self.x, stretches.len());
        let sieve_stretch = |Range { start, end }: Range<u64>| {
            let within = |&(dividend, stop, highest): &(u64, u64, u64)| {
                Questions::within(dividend, stop, highest, start, end)
            };
            let mut questions: Vec<_> = hard_steps.iter().map(within).collect();
            wheel.sieve(start, end, &mut questions);
            progress::step();
            questions
        };
        threads::map_if(self.parallel, stretches, sieve_stretch)
    }

    /// Turns the answers after the last prime into values of π.
    #[expect(
        clippy::cast_possible_truncation,
        reason = "the sieve ends below 10^11, where π is below 2^32"
    )]
    fn keep_middle(&mut self, stretches: &mut [Vec<Questions>]) {
        // The sieving primes were crossed off too, and 1 was not.
        let mut before = (stretches[0].len() - 1 + WHEEL_PRIMES - 1) as u32;
        for finished in stretches.iter_mut().filter_map(Vec::pop) {
            self.middle.extend(finished.answers.iter().map(|count| count + before));
            before += finished.left as u32;
        }
    }

    fn take_hard_steps(&mut self, least: u64, entries: u64, stretches: &[Vec<Questions>]) {
        let x = self.x;
        let start = |j: u64| on_wheel(x / j.max(1)) + WHEEL_PRIMES as u64 - 1;
        // Kept apart from `large`, which gathers the easy steps, so that this loop stays dense.
        let mut hard: Vec<u64> = (0..=entries).map(start).collect();
        self.large = vec![Partial::default(); hard.len()];
        let end = self.small.pi(integer_root((x / least).into(), 3)).max(WHEEL_PRIMES);
        let mut active = entries;
        for step in WHEEL_PRIMES..=end {
            let p = u64::from(self.small.primes[step]);
            let highest = if step < end { entries.min(x / p / p / p) } else { 0 };
            let finished = index(highest) + 1..index(active) + 1;
            for (entry, &left) in self.large[finished.clone()].iter_mut().zip(&hard[finished]) {
                *entry = Partial { left, next_prime: step };
            }
            active = highest;
            for j in least..=highest.min(entries / p) {
                let multiple = j * p;
                let left = if multiple <= highest {
                    hard[index(multiple)]
                } else {
                    self.large[index(multiple)] = self.take_easy_steps(multiple, step);
                    self.large[index(multiple)].left
                };
                hard[index(j)] -= left - step as u64;
            }
            let (mut next, mut before) = (index(highest) + 1, 0);
            for asked in stretches.iter().filter_map(|stages| stages.get(step - WHEEL_PRIMES)) {
                let entries = &mut hard[next - asked.answers.len()..next];
                for (left, &count) in entries.iter_mut().rev().zip(&asked.answers) {
                    *left -= before + u64::from(count) - 1;
                }
                next -= asked.answers.len();
                before += asked.left;
            }
        }
    }
}

/// The sum of the indices in `run`.
#[inline]
pub fn index_sum(run: Range<usize>) -> u64 {
    let (start, end) = (run.start as u64, run.end as u64);
    (end - start) * (start + end).saturating_sub(1) / 2
}

/// Cuts `0..=limit` into jobs: short at first, where the questions crowd.
fn stretches(limit: u64, parallel: bool) -> Vec<Range<u64>> {
    let end = (limit + 1).next_multiple_of(WORD_SPAN);
    let segment = SEGMENT_WORDS as u64 * WORD_SPAN;
    let longest = if parallel { (end / 48).next_multiple_of(segment) } else { end };
    let (mut stretches, mut start) = (Vec::new(), 0);
    while start < end {
        let stop = end.min(start + start.min(longest).max(segment));
        stretches.push(start..stop);
        start = stop;
    }
    stretches
}
