//! The pairs of many trees at once, so that numbers that lie close together share their counts.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::search::sieving_distance;
use super::types::TypeSieve;
use super::{Pair, lone_pair, small};
use crate::error::Result;
use crate::threads;

/// Below this, counting afresh is too quick to be worth remembering where a run ended.
const CURSORS_FROM: u64 = 1 << 20;
const MOST_CURSORS: usize = 1 << 16;
/// A run ends after the sieving of this many counts, which leaves work to share between threads.
const LONGEST_RUN: u64 = 16;
/// Above this, a count takes too much memory to have one on each thread.
const SIDE_BY_SIDE: u64 = 1 << 42;

/// Where earlier runs of neighbours ended, by position.
#[derive(Default)]
pub struct Neighbours(BTreeMap<u64, Cursor>);

impl Neighbours {
    /// The pairs in the first `depth` levels of the trees of `roots`, but for small numbers.
    ///
    /// An order is under half its number. So once the larger numbers are done, the top half of
    /// what is left is complete, whatever the levels that it comes from.
    pub fn pairs(&mut self, roots: Vec<u64>, depth: usize) -> Result<FxHashMap<u64, Pair>> {
        if self.0.len() >= MOST_CURSORS {
            self.0.clear();
        }
        let is_wanted = |&(n, depth): &(u64, usize)| n > small::LIMIT && depth > 0;
        let mut pending: Vec<_> = roots.into_iter().map(|n| (n, depth)).filter(is_wanted).collect();
        let mut found = FxHashMap::default();
        found.reserve(4 * pending.len());
        while let Some(largest) = pending.iter().map(|it| it.0).max() {
            let mut band: Vec<_> = pending.extract_if(.., |it| it.0 > largest / 2).collect();
            band.sort_unstable_by_key(|&(n, depth)| (n, Reverse(depth)));
            band.dedup_by_key(|it| it.0);
            let numbers: Vec<u64> = band.iter().map(|it| it.0).collect();
            for ((n, depth), pair) in band.into_iter().zip(self.pairs_of_band(&numbers)?) {
                found.insert(n, pair);
                pending.extend(Some((pair.order, depth - 1)).filter(is_wanted));
            }
        }
        Ok(found)
    }

    /// `numbers` rise, and the last is at most twice the first.
    fn pairs_of_band(&mut self, mut numbers: &[u64]) -> Result<Vec<Pair>> {
        let largest = numbers[numbers.len() - 1];
        let mut runs = Vec::new();
        while let Some(&first) = numbers.first() {
            // A run spares the counts of several types.
            let near = 2 * sieving_distance(first);
            let joins =
                |two: &&[u64]| two[1] - two[0] <= near && two[1] - first <= LONGEST_RUN * near;
            let (run, rest) = numbers.split_at(1 + numbers.windows(2).take_while(joins).count());
            let before =
                self.0.range(first.saturating_sub(near)..first).next_back().map(|it| *it.0);
            runs.push((run, before.and_then(|position| self.0.remove(&position))));
            numbers = rest;
        }
        let sieves = runs.iter().any(|(run, cursor)| run.len() > 1 || cursor.is_some());
        let sieve = TypeSieve::new(if sieves { largest } else { 0 });
        let work = |(run, cursor): (&[u64], Option<Cursor>)| match (run, cursor) {
            (&[n], None) => lone_pair(n).map(|pair| (vec![pair], Cursor::at(n, pair))),
            (_, cursor) => {
                let mut cursor = cursor.unwrap_or_else(|| Cursor::after(run[0] - 1));
                Ok((cursor.advance(&sieve, run[run.len() - 1], run.iter().copied())?, cursor))
            }
        };
        let results = match runs.len() >= 8 && largest < SIDE_BY_SIDE {
            true => threads::try_map_if(true, runs, |run| threads::alone(|| work(run))),
            false => runs.into_iter().map(work).collect(),
        };
        let mut pairs = Vec::new();
        for (found, cursor) in results? {
            pairs.extend(found);
            if cursor.position() >= CURSORS_FROM {
                self.0.insert(cursor.position(), cursor);
            }
        }
        Ok(pairs)
    }
}
