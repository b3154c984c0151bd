//! Counts the numbers with k distinct prime factors, by choosing all but the last two in rising
//! order.
//!
//! Throughout, `j` is the product chosen so far, `v` is x / j, and `from` is the index of the
//! least prime still free.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::deferred::{Deferred, END_FACTORS, Grouping};
use super::quotients::QuotientTable;
use super::two_factors;
use crate::arithmetic::progress::Part;
use crate::error::Result;
use crate::{run, threads};

/// Every thread walks the branches whose product is below this, and they share out what hangs there.
const SHARED_BRANCHES: u64 = 1 << 10;
/// A long search takes every so-manyth subtree, in rounds, since the first are far the largest and
/// would tell nothing of the time that is left.
const ROUNDS: u64 = 31;
const ROUNDS_FROM: u64 = 1 << 52;

/// A node of the search.
#[derive(Clone, Copy)]
struct Node {
    j: u64,
    v: u64,
    from: usize,
    /// How many are still to choose.
    factors: u32,
}

/// How many numbers up to x have exactly `factors` distinct prime factors, which is 2 or more.
pub fn count(table: &QuotientTable, factors: u32, progress: Part) -> Result<u64> {
    // Nodes just under the root are too few to put off.
    let levels = (2..factors - 1).take(END_FACTORS.len());
    let groupings: Vec<_> = levels.map(|factors| Grouping::new(table, factors)).collect();
    let rounds = if table.x >= ROUNDS_FROM { ROUNDS } else { 1 };
    let workers = if table.parallel { threads::count() } else { 1 };
    let tickets = AtomicU64::new(0);
    let work = |_| -> Result<Worker<'_>> {
        let deferred = groupings.iter().map(Deferred::new).collect();
        let mut worker = Worker { table, deferred, total: 0 };
        // The number of the next subtree that falls to this thread, and of those it has walked past.
        let (mut ticket, mut passed) = (tickets.fetch_add(1, Relaxed), 0);
        for round in 0..rounds {
            let mut turns = (0..rounds).cycle();
            shared(table, Node { j: 1, v: table.x, from: 0, factors }, &mut |node| {
                if turns.next() != Some(round) {
                    return;
                }
                if passed == ticket && run::ensure_not_stopped().is_ok() {
                    worker.descend(node);
                    ticket = tickets.fetch_add(1, Relaxed);
                }
                passed += 1;
            });
            progress.advance(0.8 / rounds as f64 / workers as f64)?;
        }
        Ok(worker)
    };
    let mut workers = threads::try_map_if(true, (0..workers).collect(), work)?;
    let mut total = workers.iter().map(|worker| worker.total).sum();
    for grouping in groupings.iter().rev() {
        let deferred = workers.iter_mut().filter_map(|worker| worker.deferred.pop()).collect();
        total += grouping.total(deferred, progress.share(0.2 / groupings.len() as f64))?;
    }
    Ok(total)
}

/// Visits the subtrees that hang from the shared branches.
fn shared(table: &QuotientTable, node: Node, visit: &mut impl FnMut(Node)) {
    if node.factors == 2 || node.j >= SHARED_BRANCHES {
        return visit(node);
    }
    children(table, node, node.from..usize::MAX, |child| shared(table, child, visit));
}

struct Worker<'a> {
    table: &'a QuotientTable,
    /// By the factors still to choose, from 2.
    deferred: Vec<Deferred<'a>>,
    total: u64,
}

impl Worker<'_> {
    #[inline(always)]
    fn descend(&mut self, node: Node) {
        let deferred = self.deferred.get_mut(node.factors as usize - 2);
        let end = deferred.map_or(usize::MAX, |deferred| deferred.take(node.v, node.from));
        if node.from < end {
            self.count_now(node, node.from..end);
        }
    }

    /// Adds the numbers whose next prime has its index among `primes`.
    fn count_now(&mut self, node: Node, primes: Range<usize>) {
        match node.factors {
            2 => self.total += two_factors::count(self.table, node.j, node.v, primes),
            _ => children(self.table, node, primes, |child| self.descend(child)),
        }
    }
}

/// Visits each choice of the next prime power that may leave room for the other factors.
#[inline(always)]
fn children(table: &QuotientTable, node: Node, primes: Range<usize>, mut visit: impl FnMut(Node)) {
    let factors = node.factors - 1;
    for index in primes {
        let p = u64::from(table.small.primes[index]);
        let least_rest = p.saturating_pow(factors);
        if least_rest.saturating_mul(p) > node.v {
            break;
        }
        let (mut j, mut v) = (node.j * p, node.v / p);
        loop {
            visit(Node { j, v, from: index + 1, factors });
            if v < least_rest * p {
                break;
            }
            (j, v) = (j * p, v / p);
        }
    }
}
