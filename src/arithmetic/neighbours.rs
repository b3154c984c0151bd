//! Finds the pairs in many trees at once, so that numbers that lie close together share their counts.
//!
//! A number's pair is its type, which follows from its prime factors, and its order, which is its
//! rank within that type and takes a slow count. In a tree these are the number's two children, and
//! each has a pair in turn. [`super::Arithmetic::prepare`] passes in the roots of a batch, and gets
//! back the pair of every large number in their trees.
//!
//! The numbers are taken in *bands* that span a factor of two, from the largest down. A band is
//! split into *runs* of nearby numbers. Each run needs one count of each type, and a sieve for the rest.
//! A *cursor* holds those counts as they stand at the end of a run. (These runs are unrelated to [`crate::Run`].)

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::search::sieving_distance;
use super::types::TypeSieve;
use super::{Pair, count_pair, small};
use crate::error::Result;
use crate::threads;

/// Below this, a new count is so quick that it is not worth remembering where a run ended.
const MIN_CURSOR_POSITION: u64 = 1 << 20;
/// The saved cursors are cleared when there are this many.
const MAX_CURSORS: usize = 1 << 16;
/// A run spans at most this many times the largest gap allowed in it, so that there are runs to share between threads.
const MAX_RUN_GAPS: u64 = 16;
/// With fewer runs than this, they take turns and each may use all threads.
const MIN_PARALLEL_RUNS: usize = 8;
/// From here on, a count takes too much memory to have one on each thread.
const PARALLEL_COUNTS_BELOW: u64 = 1 << 42;
/// A guess at how many large numbers a tree has, for reserving space.
const EXPECTED_PAIRS_PER_ROOT: usize = 4;

#[derive(Default)]
pub struct Neighbours {
    /// Where earlier runs ended, by position. A later run can continue from one without a count.
    cursors: BTreeMap<u64, Cursor>,
}

/// A number whose pair is still to be found.
struct Pending {
    number: u64,
    /// How many levels of its subtree are wanted.
    depth: usize,
}

impl Pending {
    fn is_wanted(&self) -> bool {
        self.number > small::LIMIT && self.depth > 0
    }
}

/// Numbers that are close enough to sieve from each to the next.
struct Run<'a> {
    numbers: &'a [u64],
    /// The end of an earlier run, if that is shortly before the first number.
    cursor: Option<Cursor>,
}

impl Neighbours {
    /// The pairs in the first `depth` levels of the trees of `roots`, except those of small numbers.
    ///
    /// A number is small if the table in [`small`] has it. Every type is small. A large number's order
    /// is less than half of it. So once the larger numbers are done, no more can join the top band,
    /// and it holds numbers from all levels of the trees.
    pub fn pairs(&mut self, roots: Vec<u64>, depth: usize) -> Result<FxHashMap<u64, Pair>> {
        if self.cursors.len() >= MAX_CURSORS {
            self.cursors.clear();
        }

        let mut pending: Vec<Pending> = roots
            .into_iter()
            .map(|number| Pending { number, depth })
            .filter(Pending::is_wanted)
            .collect();
        let mut found = FxHashMap::default();
        found.reserve(EXPECTED_PAIRS_PER_ROOT * pending.len());

        while let Some(band) = take_top_band(&mut pending) {
            let numbers: Vec<u64> = band.iter().map(|node| node.number).collect();
            let pairs = self.pairs_of_band(&numbers)?;
            for (node, pair) in band.into_iter().zip(pairs) {
                found.insert(node.number, pair);
                let child = Pending { number: pair.order, depth: node.depth - 1 };
                if child.is_wanted() {
                    pending.push(child);
                }
            }
        }
        Ok(found)
    }

    /// The pairs of `numbers`, which increase, and whose last is at most twice the first.
    fn pairs_of_band(&mut self, numbers: &[u64]) -> Result<Vec<Pair>> {
        let largest = numbers[numbers.len() - 1];
        let runs = self.split_into_runs(numbers);
        let needs_sieve = runs.iter().any(Run::needs_sieve);
        // A sieve with the limit 0 costs next to nothing to build.
        let sieve_limit = if needs_sieve { largest } else { 0 };
        let sieve = TypeSieve::new(sieve_limit);

        let is_parallel = runs.len() >= MIN_PARALLEL_RUNS && largest < PARALLEL_COUNTS_BELOW;
        let results = if is_parallel {
            threads::try_map_if(is_parallel, runs, |run| threads::alone(|| run.find_pairs(&sieve)))
        } else {
            runs.into_iter().map(|run| run.find_pairs(&sieve)).collect()
        };

        let mut pairs = Vec::new();
        for (pairs_of_run, cursor) in results? {
            pairs.extend(pairs_of_run);
            if cursor.position() >= MIN_CURSOR_POSITION {
                self.cursors.insert(cursor.position(), cursor);
            }
        }
        Ok(pairs)
    }

    fn split_into_runs<'a>(&mut self, mut numbers: &'a [u64]) -> Vec<Run<'a>> {
        let mut runs = Vec::new();
        while let Some(&first) = numbers.first() {
            // Sieving across a gap saves the counts of several types, so it pays for twice as far.
            let max_gap = 2 * sieving_distance(first);
            let (run, rest) = numbers.split_at(first_run_length(numbers, max_gap));
            runs.push(Run { numbers: run, cursor: self.take_cursor_before(first, max_gap) });
            numbers = rest;
        }
        runs
    }

    /// Removes and returns the nearest saved cursor that is at most `max_gap` before `number`.
    fn take_cursor_before(&mut self, number: u64, max_gap: u64) -> Option<Cursor> {
        let nearby = number.saturating_sub(max_gap)..number;
        let (&position, _) = self.cursors.range(nearby).next_back()?;
        self.cursors.remove(&position)
    }
}

/// Removes the numbers above half the largest, and returns them in increasing order. A number that
/// occurs several times is returned once, with its greatest depth. Returns `None` if nothing is pending.
fn take_top_band(pending: &mut Vec<Pending>) -> Option<Vec<Pending>> {
    let largest = pending.iter().map(|node| node.number).max()?;
    let mut band: Vec<_> = pending.extract_if(.., |node| node.number > largest / 2).collect();
    band.sort_unstable_by_key(|node| (node.number, Reverse(node.depth)));
    band.dedup_by_key(|node| node.number);
    Some(band)
}

/// How many of `numbers` belong to the run that starts with the first.
fn first_run_length(numbers: &[u64], max_gap: u64) -> usize {
    let first = numbers[0];
    let continues_run = |adjacent: &&[u64]| {
        adjacent[1] - adjacent[0] <= max_gap && adjacent[1] - first <= MAX_RUN_GAPS * max_gap
    };
    1 + numbers.windows(2).take_while(continues_run).count()
}

impl Run<'_> {
    fn needs_sieve(&self) -> bool {
        self.numbers.len() > 1 || self.cursor.is_some()
    }

    /// The pairs of the run's numbers, and a cursor at its end.
    fn find_pairs(self, sieve: &TypeSieve) -> Result<(Vec<Pair>, Cursor)> {
        let first = self.numbers[0];
        if !self.needs_sieve() {
            let pair = count_pair(first)?;
            return Ok((vec![pair], Cursor::at(first, pair)));
        }

        let last = self.numbers[self.numbers.len() - 1];
        let mut cursor = self.cursor.unwrap_or_else(|| Cursor::after(first - 1));
        let pairs = cursor.advance(sieve, last, self.numbers.iter().copied())?;
        Ok((pairs, cursor))
    }
}
