//! Counts the numbers up to x that have exactly k distinct prime factors, for k ≥ 2.
//!
//! `count_types` calls this with a table of π(x / j), the number of primes up to x / j. A depth-first
//! search chooses the prime powers of a number in increasing order of their primes. If those chosen so
//! far multiply to j, the rest of the number is at most v = x / j, and is made of larger primes.
//! All quotients are rounded down.
//!
//! The search stops when two factors remain, which `two_factors` counts with sums of π. Most nodes
//! have a small v, and are handed to `deferred`, which counts many of them at once.
//!
//! Primes are referred to by their index in the list of primes, where 2 has index 0.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::deferred::{Deferred, Grouping, MAX_DEFERRED_FACTORS};
use super::quotients::QuotientTable;
use super::two_factors;
use crate::arithmetic::progress::Part;
use crate::error::Result;
use crate::{run, threads};

/// Every thread walks the nodes whose product j is below this. Each subtree that hangs from those
/// nodes is counted by one thread.
const SHARED_PRODUCT_LIMIT: u64 = 1 << 10;
/// A long search runs in this many rounds, and each takes every `ROUNDS`-th subtree. The first
/// subtrees are by far the largest, so taking them in order would not show how much time is left.
const ROUNDS: u64 = 31;
/// The x from which a search is long enough to run in rounds.
const ROUNDS_FROM: u64 = 1 << 52;

/// The shares of the progress display for the search, and for the nodes still deferred after it.
const SEARCH_SHARE: f64 = 0.8;
const DEFERRED_SHARE: f64 = 0.2;

/// A node of the search. It stands for the numbers up to `v` that have `factors` distinct prime
/// factors, all with index `first_prime` or higher.
#[derive(Clone, Copy)]
struct Node {
    /// The product of the prime powers chosen so far.
    j: u64,
    /// x / j.
    v: u64,
    first_prime: usize,
    factors: u32,
}

/// Returns how many numbers up to x have exactly `factors` distinct prime factors, which must be
/// at least 2.
pub fn count(table: &QuotientTable, factors: u32, progress: Part) -> Result<u64> {
    // The root and its children are too few to be worth deferring.
    let max_deferred = (factors - 2).min(MAX_DEFERRED_FACTORS);
    let groupings: Vec<_> =
        (2..=max_deferred).map(|remaining| Grouping::new(table, remaining)).collect();

    let search = Search {
        table,
        groupings: &groupings,
        root: Node { j: 1, v: table.x, first_prime: 0, factors },
        thread_count: if table.parallel { threads::count() } else { 1 },
        next_unclaimed: AtomicU64::new(0),
    };
    let thread_numbers = (0..search.thread_count).collect();
    let mut workers =
        threads::try_map_if(table.parallel, thread_numbers, |_| search.run_worker(progress))?;

    let mut total = workers.iter().map(|worker| worker.total).sum();
    // Each worker's list is in the order of `groupings`, and is emptied from its end.
    for grouping in groupings.iter().rev() {
        let deferred = workers.iter_mut().filter_map(|worker| worker.deferred.pop()).collect();
        let progress = progress.share(DEFERRED_SHARE / groupings.len() as f64);
        total += grouping.finish(deferred, progress)?;
    }
    Ok(total)
}

/// What the threads of one search share.
struct Search<'a> {
    table: &'a QuotientTable,
    groupings: &'a [Grouping<'a>],
    root: Node,
    thread_count: usize,
    /// Every thread meets the subtrees in the same order, and claims one by its number in that
    /// order. This avoids storing a list of them.
    next_unclaimed: AtomicU64,
}

impl<'a> Search<'a> {
    /// Does one thread's share of the search: claims subtrees and counts them until none is left.
    fn run_worker(&self, progress: Part) -> Result<Worker<'a>> {
        let deferred = self.groupings.iter().map(Deferred::new).collect();
        let mut worker = Worker { table: self.table, deferred, total: 0 };

        let rounds = if self.table.x >= ROUNDS_FROM { ROUNDS } else { 1 };
        let mut claimed = self.claim_subtree();
        let mut subtree_number = 0;
        for round in 0..rounds {
            let mut round_of_subtree = (0..rounds).cycle();
            for_each_subtree(self.table, self.root, &mut |subtree| {
                if round_of_subtree.next() != Some(round) {
                    return;
                }
                if subtree_number == claimed && run::ensure_not_cancelled().is_ok() {
                    worker.descend(subtree);
                    claimed = self.claim_subtree();
                }
                subtree_number += 1;
            });
            progress.advance(SEARCH_SHARE / rounds as f64 / self.thread_count as f64)?;
        }
        Ok(worker)
    }

    fn claim_subtree(&self) -> u64 {
        self.next_unclaimed.fetch_add(1, Relaxed)
    }
}

/// Walks the top of the search, which all threads share, and visits each subtree that hangs from it.
fn for_each_subtree(table: &QuotientTable, node: Node, visit: &mut impl FnMut(Node)) {
    if node.factors == 2 || node.j >= SHARED_PRODUCT_LIMIT {
        visit(node);
        return;
    }
    let primes = node.first_prime..usize::MAX;
    for_each_child(table, node, primes, |child| for_each_subtree(table, child, visit));
}

/// One thread's results.
struct Worker<'a> {
    table: &'a QuotientTable,
    /// The deferred nodes, by the number of factors that remain. The first entry is for 2 factors.
    deferred: Vec<Deferred<'a>>,
    /// The count so far, without what was deferred.
    total: u64,
}

impl Worker<'_> {
    /// Defers what it can of a node, which is the part with the larger primes, and counts the rest.
    #[inline(always)]
    fn descend(&mut self, node: Node) {
        let first_deferred_prime = match self.deferred.get_mut(node.factors as usize - 2) {
            Some(deferred) => deferred.defer(node.v, node.first_prime),
            // Nodes with this many factors are not deferred, from any prime on.
            None => usize::MAX,
        };
        if node.first_prime < first_deferred_prime {
            self.count_now(node, node.first_prime..first_deferred_prime);
        }
    }

    /// Counts those of a node's numbers whose smallest prime factor has its index in `primes`.
    fn count_now(&mut self, node: Node, primes: Range<usize>) {
        if node.factors == 2 {
            self.total += two_factors::count(self.table, node.j, node.v, primes);
        } else {
            for_each_child(self.table, node, primes, |child| self.descend(child));
        }
    }
}

/// Visits a child for each power of each of `primes` that may be small enough for the other factors
/// to fit.
#[inline(always)]
fn for_each_child(
    table: &QuotientTable,
    node: Node,
    primes: Range<usize>,
    mut visit: impl FnMut(Node),
) {
    let factors = node.factors - 1;
    for prime_index in primes {
        let p = u64::from(table.small.primes[prime_index]);
        // The other factors all exceed p, so their product exceeds this.
        let min_cofactor = p.saturating_pow(factors);
        if min_cofactor.saturating_mul(p) > node.v {
            break;
        }

        let mut j = node.j * p;
        let mut v = node.v / p;
        loop {
            visit(Node { j, v, first_prime: prime_index + 1, factors });
            if v < min_cofactor * p {
                break;
            }
            j *= p;
            v /= p;
        }
    }
}
