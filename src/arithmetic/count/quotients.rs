//! A table of π(x / j), the number of primes up to x / j, for every j. Quotients are rounded down.
//!
//! `count_types` builds one for each x, and the search for numbers with several prime factors reads
//! it. There are three ranges of quotients:
//!
//! - *Small* quotients are looked up by value, in a table of every π(v) up to about 2√x.
//! - *Middle* quotients come from a segmented sieve, and are stored by j.
//! - *Large* quotients are the *entries* of Lucy_Hedgehog's recurrence, and are also stored by j.
//!
//! The recurrence follows S(v), the number of integers in 2..=v that a sieve of Eratosthenes has
//! not yet crossed off. The *step* for the prime p with index b, where 2 has index 0, is
//!
//! ```text
//! S(v) ← S(v) − (S(v / p) − b)        for every v ≥ p²
//! ```
//!
//! and after its last step S(v) is π(v). A step is *hard* if p³ ≤ v. Otherwise it is *easy*,
//! because S(v / p) is already π(v / p). The hard steps are taken when the table is built, with the
//! help of `hard_steps`. An entry's easy steps are taken only when it is needed.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::hard_steps::{HardSteps, SIEVE_CORRECTION, Sieved};
use super::plan::Plan;
use super::small_table::{QUOTIENT, SmallTable};
use super::wheel::{WHEEL_PRIMES, count_coprime_to_30};
use crate::arithmetic::narrow::index;
use crate::arithmetic::primes::integer_root;
use crate::arithmetic::progress::Part;
use crate::error::Result;

/// π(v) is below 2^32 for every v below 2 to this power.
const PI_FITS_U32_BITS: u32 = 36;
/// A sum of π(x / jp) is worth sharing among threads if it needs an entry for every p up to this,
/// since each entry has its easy steps to take.
const PARALLEL_SUM_PRIME: u64 = 1000;

/// An entry S(x / j) after all its hard steps, and perhaps some easy ones.
#[derive(Clone, Copy, Default)]
struct Entry {
    survivors: u64,
    /// The index of the prime of the next step.
    next_prime: usize,
}

pub struct QuotientTable {
    pub x: u64,
    /// Whether work on this table should use several threads.
    pub parallel: bool,
    /// π of the small quotients, and a list of the primes up to √x, as far as those are needed.
    pub small: Arc<SmallTable>,
    /// The largest j whose quotient is beyond the small table.
    last_middle: u64,
    /// π(x / j) modulo 2^32, from j = `last_middle` down, so that the quotients increase.
    middle: Vec<u32>,
    /// The positions in `middle` at which π passes a multiple of 2^32.
    wraps: Vec<usize>,
    /// The entries, indexed by j. Index 0 is unused.
    large: Vec<Entry>,
}

impl QuotientTable {
    /// Builds the table for every j from `plan.min_divisor` on.
    pub fn new(x: u64, plan: Plan, progress: Part) -> Result<Self> {
        let Plan { small_limit, large_entries, min_divisor, parallel } = plan;
        let mut table = Self {
            x,
            parallel,
            small: SmallTable::covering(small_limit, x.isqrt().min(small_limit)),
            last_middle: x / (small_limit + 1),
            middle: Vec::new(),
            wraps: Vec::new(),
            large: Vec::new(),
        };
        if min_divisor > table.last_middle {
            // Every quotient that will be asked for is small.
            return Ok(table);
        }

        let small = Arc::clone(&table.small);
        let last_entry = large_entries.min(table.last_middle);
        let steps = HardSteps::new(x, min_divisor, last_entry, &small);
        // This is the recurrence's rough fraction of the time, and only the progress display uses it. The
        // entries with the smallest j have the most steps, and a larger minimum omits them.
        let recurrence_fraction = 0.3 / (min_divisor as f64).sqrt();

        table.middle = vec![0; index(table.last_middle - last_entry)];
        let sieve_progress = progress.share(1.0 - recurrence_fraction);
        let sieved = steps.sieve(&mut table.middle, parallel, sieve_progress)?;
        table.wraps = find_wraps(x, &table.middle);

        if min_divisor <= last_entry {
            table.take_hard_steps(&steps, &sieved, progress.share(recurrence_fraction))?;
        }
        Ok(table)
    }

    /// Returns π(v), where `v` must be x / j. Callers know both, which saves a division.
    #[inline]
    pub fn pi(&self, j: u64, v: u64) -> u64 {
        if j > self.last_middle {
            self.small.pi(v) as u64
        } else if j >= self.large.len() as u64 {
            self.middle_pi(j)
        } else {
            self.after_easy_steps(j, self.small.pi(v.isqrt())).survivors
        }
    }

    /// Returns π(x / j) for a middle quotient.
    #[inline(always)]
    fn middle_pi(&self, j: u64) -> u64 {
        let position = index(self.last_middle - j);
        let high_bits = self.wraps.iter().take_while(|&&wrap| wrap <= position).count();
        (high_bits as u64) << 32 | u64::from(self.middle[position])
    }

    /// Returns the sum of π(v / p) over the primes whose indices are in `primes`. `v` is x / j.
    #[inline]
    pub fn sum_pi(&self, j: u64, v: u64, mut primes: Range<usize>) -> u64 {
        let mut sum = 0;
        let first_divisor = j.saturating_mul(self.small.primes[primes.start].into());
        if first_divisor <= self.last_middle {
            // The first primes give quotients beyond the small table.
            let first_small = self.small.pi(self.last_middle / j).clamp(primes.start, primes.end);
            sum = self.sum_pi_beyond_small(j, &self.small.primes[primes.start..first_small]);
            primes.start = first_small;
        }
        sum + self.small.sum::<QUOTIENT>(v, primes)
    }

    /// Returns the sum of π(x / jp) over `primes`, all of which give middle or large quotients.
    #[inline(always)]
    fn sum_pi_beyond_small(&self, j: u64, primes: &[u32]) -> u64 {
        let term = |&prime: &u32| {
            let divisor = j * u64::from(prime);
            if divisor >= self.large.len() as u64 {
                // A middle quotient is found by its divisor alone, with no division.
                self.middle_pi(divisor)
            } else {
                self.pi(divisor, self.x / divisor)
            }
        };
        let is_costly = j * PARALLEL_SUM_PRIME < self.large.len() as u64;
        if self.parallel && is_costly {
            primes.par_iter().map(term).sum()
        } else {
            primes.iter().map(term).sum()
        }
    }

    /// Returns entry j as it is after the steps for all the primes with an index below `end`.
    fn after_easy_steps(&self, j: u64, end: usize) -> Entry {
        let entry = self.large[index(j)];
        if end <= entry.next_prime {
            return entry;
        }
        // Each step subtracts π(v / p) − b.
        let primes = entry.next_prime..end;
        let crossed_off = self.sum_pi(j, self.x / j, primes.clone()) - sum_of_range(primes);
        Entry { survivors: entry.survivors - crossed_off, next_prime: end }
    }

    /// Takes every entry through its hard steps, and stores it in `large`.
    ///
    /// The step for entry j needs S(x / jp). If jp is beyond the entries, that value came from the
    /// sieve, which has already worked out most of its effect on each entry: the entry's *share*.
    /// So this runs the recurrence without the shares, and adds each when its entry has no hard
    /// step left. Values without their shares can be negative, so they are kept modulo 2^64.
    fn take_hard_steps(
        &mut self,
        steps: &HardSteps<'_>,
        sieved: &Sieved,
        progress: Part,
    ) -> Result<()> {
        let HardSteps { x, first_entry, last_entry, .. } = *steps;
        // These start as S after the steps for 2, 3 and 5. They are separate from `large`, which
        // also takes easy steps, so that the loops below read a dense array.
        let mut without_shares: Vec<u64> = (0..=last_entry)
            .map(|divisor| count_coprime_to_30(x / divisor.max(1)) + SIEVE_CORRECTION)
            .collect();
        self.large = vec![Entry::default(); without_shares.len()];

        let max_hard_prime = integer_root((x / first_entry).into(), 3);
        let end = self.small.pi(max_hard_prime).max(WHEEL_PRIMES);
        let mut last_unfinished = last_entry;
        // The extra pass, with index `end`, only stores the entries that remain.
        for prime_index in WHEEL_PRIMES..=end {
            progress.advance(1.0 / end as f64)?;
            let p = u64::from(self.small.primes[prime_index]);
            let last_hard = if prime_index < end { steps.last_hard_entry(p) } else { 0 };

            // Store the entries for which p is the first prime whose step is not hard.
            let unfinished = without_shares[..=index(last_unfinished)].iter().enumerate();
            for (j, value) in unfinished.skip(index(last_hard) + 1) {
                let survivors = value.wrapping_add(sieved.shares[j]);
                self.large[j] = Entry { survivors, next_prime: prime_index };
            }
            last_unfinished = last_hard;

            // Take the step where jp is an entry. Since j increases, entry jp has not yet taken it.
            for j in first_entry..=last_hard.min(last_entry / p) {
                let multiple = j * p;
                let subtrahend = if multiple <= last_hard {
                    without_shares[index(multiple)]
                } else {
                    let entry = self.after_easy_steps(multiple, prime_index);
                    self.large[index(multiple)] = entry;
                    entry.survivors.wrapping_sub(sieved.shares[index(multiple)])
                };
                let value = &mut without_shares[index(j)];
                *value = value.wrapping_sub(subtrahend).wrapping_add(prime_index as u64);
            }

            // Take the step for the other entries, apart from what their shares hold.
            let stage = prime_index - WHEEL_PRIMES;
            steps.subtract_earlier_stretches(sieved, stage, &mut without_shares);
        }
        Ok(())
    }
}

/// Returns the positions at which `middle`, which holds increasing values of π modulo 2^32, wraps.
fn find_wraps(x: u64, middle: &[u32]) -> Vec<usize> {
    // Only the last few values can be large enough.
    let first = middle.len().saturating_sub(index(x >> PI_FITS_U32_BITS)).max(1);
    // No two neighbours are 2^32 apart, so every wrap shows as a decrease.
    (first..middle.len()).filter(|&position| middle[position] < middle[position - 1]).collect()
}

/// Returns the sum of the integers in `range`.
#[inline]
pub fn sum_of_range(range: Range<usize>) -> u64 {
    let start = range.start as u64;
    let end = range.end as u64;
    (end - start) * (start + end).saturating_sub(1) / 2
}
