//! π(x / j) for every j: small values from a table, middling ones from a sieve, and the largest
//! from Lucy's recurrence.
//!
//! The recurrence follows S(v), the numbers in 2..=v that the sieve has not yet crossed off. The
//! prime p with b primes before it takes S(v / p) − b from S(v), as long as p² ≤ v. A step is
//! *hard* while p³ ≤ v, and *easy* after that, when S(v / p) is already π(v / p).

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::hard_steps::{HardSteps, NEVER_LEFT, Sieved};
use super::lookups::{Lookups, QUOTIENT};
use super::segment::{WHEEL_PRIMES, on_wheel};
use crate::arithmetic::narrow::{floor, index};
use crate::arithmetic::primes::integer_root;
use crate::arithmetic::progress::Part;
use crate::error::Result;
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
        let factor = (f64::from(x.max(1).ilog2()) / 6.5 - 2.9).max(1.0);
        let large_entries = floor(factor * (x as f64).cbrt()).min(x.isqrt());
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
    pub small: Arc<Lookups>,
    /// The largest j whose quotient is past the small table.
    last_middle: u64,
    /// π(x / j) modulo 2^32, from j = `last_middle` down.
    middle: Vec<u32>,
    /// The places in `middle` where π passes a multiple of 2^32.
    wraps: Vec<usize>,
    /// Indexed by j. Its easy steps are left until someone asks.
    large: Vec<Partial>,
}

impl QuotientTable {
    pub fn new(x: u64, plan: Plan, progress: Part) -> Result<Self> {
        let mut table = Self {
            x,
            parallel: plan.parallel,
            small: Lookups::covering(plan.small_limit, x.isqrt().min(plan.small_limit)),
            last_middle: x / (plan.small_limit + 1),
            middle: Vec::new(),
            wraps: Vec::new(),
            large: Vec::new(),
        };
        if plan.least_divisor > table.last_middle {
            return Ok(table);
        }
        let (least, entries) = (plan.least_divisor, plan.large_entries.min(table.last_middle));
        let small = table.small.clone();
        let largest = (x / (entries + 1)).isqrt().max(integer_root((x / least).into(), 3));
        let primes = small.primes.get(WHEEL_PRIMES..small.pi(largest)).unwrap_or_default();
        let steps = HardSteps { x, least, entries, primes };
        table.middle = vec![0; index(table.last_middle - entries)];
        // The largest entries have long steps, and only the lowest types ask for those.
        let stepping = 0.3 / (least as f64).sqrt();
        let sieved =
            steps.sieve(&mut table.middle, plan.parallel, progress.share(1.0 - stepping))?;
        // Only the last few can be large enough, and no two neighbours are 2^32 apart.
        let first = table.middle.len().saturating_sub(index(x >> 36)).max(1);
        let has_wrapped = |&place: &usize| table.middle[place] < table.middle[place - 1];
        table.wraps = (first..table.middle.len()).filter(has_wrapped).collect();
        if least <= entries {
            table.take_hard_steps(&steps, &sieved, progress.share(stepping))?;
        }
        Ok(table)
    }

    /// π(v), where v is x / j.
    #[inline]
    pub fn pi(&self, j: u64, v: u64) -> u64 {
        if j > self.last_middle {
            self.small.pi(v) as u64
        } else if j >= self.large.len() as u64 {
            self.middle_pi(j)
        } else {
            self.take_easy_steps(j, self.small.pi(v.isqrt())).left
        }
    }

    #[inline(always)]
    fn middle_pi(&self, j: u64) -> u64 {
        let place = index(self.last_middle - j);
        let wraps = self.wraps.iter().take_while(|&&wrap| wrap <= place).count();
        (wraps as u64) << 32 | u64::from(self.middle[place])
    }

    /// The sum of π(v / p) over a run of primes, where v is x / j.
    #[inline]
    pub fn sum_pi(&self, j: u64, v: u64, mut run: Range<usize>) -> u64 {
        let mut sum = 0;
        if j.saturating_mul(self.small.primes[run.start].into()) <= self.last_middle {
            let beyond_small = self.small.pi(self.last_middle / j).clamp(run.start, run.end);
            // These quotients are found by their divisor alone.
            let pi = |&p: &u32| match j * u64::from(p) {
                j if j >= self.large.len() as u64 => self.middle_pi(j),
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

    /// Runs the recurrence on all but the sieve's shares, which join each entry as it finishes.
    fn take_hard_steps(
        &mut self,
        steps: &HardSteps<'_>,
        sieved: &Sieved,
        progress: Part,
    ) -> Result<()> {
        let HardSteps { x, least, entries, .. } = *steps;
        let start = |j: u64| on_wheel(x / j.max(1)) + NEVER_LEFT;
        // Kept apart from `large`, which gathers the easy steps, so that this loop stays dense.
        let mut hard: Vec<u64> = (0..=entries).map(start).collect();
        self.large = vec![Partial::default(); hard.len()];
        let end = self.small.pi(integer_root((x / least).into(), 3)).max(WHEEL_PRIMES);
        let mut active = entries;
        for step in WHEEL_PRIMES..=end {
            progress.advance(1.0 / end as f64)?;
            let p = u64::from(self.small.primes[step]);
            let highest = if step < end { steps.highest(p) } else { 0 };
            for (j, rest) in hard[..=index(active)].iter().enumerate().skip(index(highest) + 1) {
                let left = rest.wrapping_add(sieved.shares[j]);
                self.large[j] = Partial { left, next_prime: step };
            }
            active = highest;
            for j in least..=highest.min(entries / p) {
                let multiple = j * p;
                let left = if multiple <= highest {
                    hard[index(multiple)]
                } else {
                    self.large[index(multiple)] = self.take_easy_steps(multiple, step);
                    self.large[index(multiple)].left.wrapping_sub(sieved.shares[index(multiple)])
                };
                hard[index(j)] = hard[index(j)].wrapping_sub(left).wrapping_add(step as u64);
            }
            steps.take_earlier_stretches(sieved, step - WHEEL_PRIMES, &mut hard);
        }
        Ok(())
    }
}

/// The sum of the indices in `run`.
#[inline]
pub fn index_sum(run: Range<usize>) -> u64 {
    let (start, end) = (run.start as u64, run.end as u64);
    (end - start) * (start + end).saturating_sub(1) / 2
}
