//! Counts the numbers with k distinct prime factors, by choosing all but the last two in rising
//! order.
//!
//! Throughout, `j` is the product chosen so far, `v` is x / j, and `from` is the index of the
//! least prime still free.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::quotients::QuotientTable;
use super::two_factors::TwoFactors;
use crate::arithmetic::primes::root;
use crate::threads;

/// Every thread walks the branches whose product is below this, and they share out what hangs there.
const SHARED_BRANCHES: u64 = 1 << 10;

/// How many numbers up to x have exactly `factors` distinct prime factors, which is 2 or more.
pub fn count(table: &QuotientTable, factors: u32) -> u64 {
    let tickets = AtomicU64::new(0);
    let work = |_| {
        let ticket = tickets.fetch_add(1, Relaxed);
        let leaves = TwoFactors::new(table);
        let mut worker = Worker { table, leaves, tickets: &tickets, ticket, passed: 0 };
        worker.share(1, table.x, 0, factors);
        worker.leaves.total()
    };
    match table.parallel {
        true => threads::map((0..threads::count()).collect(), work).into_iter().sum(),
        false => work(0),
    }
}

struct Worker<'a> {
    table: &'a QuotientTable,
    leaves: TwoFactors<'a>,
    tickets: &'a AtomicU64,
    /// The number of the next subtree that falls to this thread, and of those it has walked past.
    ticket: u64,
    passed: u64,
}

impl Worker<'_> {
    fn share(&mut self, j: u64, v: u64, from: usize, factors: u32) {
        if factors > 2 && j < SHARED_BRANCHES {
            let table = self.table;
            return branches(table, j, v, from, factors, |j, v, from| {
                self.share(j, v, from, factors - 1)
            });
        }
        if self.passed == self.ticket {
            self.descend(j, v, from, factors);
            self.ticket = self.tickets.fetch_add(1, Relaxed);
        }
        self.passed += 1;
    }

    fn descend(&mut self, j: u64, v: u64, from: usize, factors: u32) {
        let table = self.table;
        match factors {
            2 => self.leaves.add(j, v, from),
            3 => branches(table, j, v, from, 3, |j, v, from| self.leaves.add(j, v, from)),
            _ => branches(table, j, v, from, factors, |j, v, from| {
                self.descend(j, v, from, factors - 1)
            }),
        }
    }
}

/// Visits each choice of the next prime power that may leave room for the other factors.
#[inline(always)]
fn branches(
    table: &QuotientTable,
    j: u64,
    v: u64,
    from: usize,
    factors: u32,
    mut visit: impl FnMut(u64, u64, usize),
) {
    let primes = &table.small.primes;
    let largest = root(v, factors);
    for (index, p) in primes.iter().map(|&p| u64::from(p)).enumerate().skip(from) {
        if p > largest {
            break;
        }
        let least_rest = p.pow(factors - 1);
        let (mut j, mut v) = (j * p, v / p);
        loop {
            visit(j, v, index + 1);
            if v < least_rest * p {
                break;
            }
            (j, v) = (j * p, v / p);
        }
    }
}
