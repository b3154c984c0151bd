//! Decides which method gives π(x / j), the number of primes up to x / j, for each j.
//!
//! `count_types` makes a plan, and `QuotientTable` is built to it. The smallest quotients are read
//! from a *small table* of every π(v). The largest, which have the smallest j, are the *entries* of
//! a recurrence. A sieve gives those in between. A plan affects only the speed of a count.

use crate::arithmetic::narrow::floor;
use crate::threads;

/// If no quotient exceeds this, it is fastest to put them all in the small table.
pub const WHOLE_TABLE_LIMIT: u64 = 1 << 16;
/// For an x below this, threads cost more than they save.
pub const PARALLEL_FROM: u64 = 1 << 32;

/// The boundaries between the three methods.
#[derive(Clone, Copy)]
pub struct Plan {
    /// The small table holds π(v) for every v up to this.
    pub small_limit: u64,
    /// The recurrence gives π(x / j) for j up to this. It is at most √x, unless it is below
    /// `min_divisor`, in which case no entry is needed.
    pub large_entries: u64,
    /// No j below this will be asked for.
    pub min_divisor: u64,
    /// Whether the count should use several threads.
    pub parallel: bool,
}

impl Plan {
    pub fn new(x: u64, min_divisor: u64) -> Self {
        let max_quotient = x / min_divisor;
        let small_limit = max_quotient.min(WHOLE_TABLE_LIMIT.max(2 * x.isqrt()));
        Self {
            small_limit,
            // The sieve need not reach the quotients that nobody will ask for.
            large_entries: balanced_entries(x).max(min_divisor - 1),
            min_divisor,
            parallel: x >= PARALLEL_FROM && threads::count() > 1,
        }
    }
}

/// Returns the number of entries that balances the sieve's time against the recurrence's.
///
/// The sieve runs up to x / entries, so more entries shorten it and lengthen the recurrence. The
/// balance lies at a multiple of ∛x that grows slowly with x: from 1 up to x = 2^25, to about 6 at 10^18.
fn balanced_entries(x: u64) -> u64 {
    let multiple = (f64::from(x.max(1).ilog2()) / 6.5 - 2.9).max(1.0);
    floor(multiple * (x as f64).cbrt()).min(x.isqrt())
}
