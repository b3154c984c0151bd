//! Numbers to (type, order) pairs and back. This layer knows nothing of trees or pictures.
//!
//! `type` is a keyword, so the code calls a number's type its `kind`.

#![deny(clippy::cast_possible_truncation)]

mod count;
mod cursor;
mod estimate;
mod factors;
mod narrow;
mod primes;
pub mod progress;
pub mod reach;
mod search;
mod sparse;
mod types;

use std::collections::{BTreeMap, HashMap};

pub use cursor::pairs_of_range;
pub use factors::factors;
pub use types::type_of;

use crate::error::{Error, Result};
use crate::limits;
use crate::number::{Number, log10, magnitude};
use crate::threads;
use cursor::Cursor;
use narrow::index;
use reach::{Outlook, Size};
use search::Landmark;
use types::{TYPES, TypeSieve};

/// Numbers up to this are looked up in a table, which grows only as far as it is asked.
const TABLE_LIMIT: u64 = 1 << 14;
/// Below this, counting afresh is too quick to be worth remembering where a run ended.
const CURSORS_FROM: u64 = 1 << 20;
/// How many results each memo holds before it starts afresh.
const MEMO_ENTRIES: usize = 1 << 15;

/// A number's type, and its rank among the numbers of that type.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub kind: u32,
    pub order: u64,
}

/// Converts in both directions, and remembers enough that neighbours and repeats come cheap.
#[derive(Default)]
pub struct Arithmetic {
    /// The pair of each small number from 2 on, and the small numbers of each type.
    small_pairs: Vec<Pair>,
    small_members: [Vec<u64>; TYPES],
    pairs: HashMap<u64, Pair>,
    numbers: BTreeMap<Pair, u64>,
    /// Where earlier runs of neighbours ended, by position.
    cursors: BTreeMap<u64, Cursor>,
}

impl Arithmetic {
    /// The pair of a number from 2 to the dense limit.
    pub fn dense_pair(&mut self, n: u64) -> Pair {
        if n <= TABLE_LIMIT {
            self.grow_table(n);
            return self.small_pairs[index(n - 2)];
        }
        *self.pairs.entry(n).or_insert_with(|| lone_pair(n))
    }

    /// The pair of any number above 1.
    pub fn pair(&mut self, n: &Number) -> Result<Pair> {
        if let Some(n) = n.to_u64().filter(|&n| n <= limits::DENSE) {
            return Ok(self.dense_pair(n));
        }
        let pair = match u128::try_from(&n.0) {
            Ok(n) if n <= limits::PRIME_POWER && is_prime_power(n) => {
                Some(Pair { kind: 2, order: count::count_prime_powers(n) })
            }
            _ => sparse::pair(&n.0),
        };
        pair.ok_or_else(|| beyond_reach(&format!("{} ({})", n.elided(), magnitude(log10(&n.0)))))
    }

    /// The number with a pair that [`reach::outlook`] has passed, or `None` if it proves too large.
    pub fn number(&mut self, pair: Pair) -> Option<Number> {
        let Pair { kind, order } = pair;
        if reach::is_sparse(kind, order) {
            return Some(Number(sparse::nth(kind as usize - 1, order)));
        }
        if let Some(small) = self.small_number(pair) {
            return Some(small.into());
        }
        let below = self.numbers.range(..=pair).next_back().filter(|(near, _)| near.kind == kind);
        let n = match below {
            Some((&near, &n)) if near == pair => return Some(n.into()),
            Some((near, &position)) if kind != 2 => {
                search::nth(kind, order, Some(Landmark { position, count: near.order }))?
            }
            _ => search::nth(kind, order, None)?,
        };
        if let Ok(n) = u64::try_from(n) {
            if self.numbers.len() >= MEMO_ENTRIES {
                self.numbers.clear();
            }
            self.numbers.insert(pair, n);
        }
        let limit = if kind == 2 { limits::PRIME_POWER } else { limits::DENSE.into() };
        (n <= limit).then(|| n.into())
    }

    /// A pair's number if that takes a fraction of a second, or else a sound estimate if there is one.
    pub fn number_quickly(&mut self, kind: &Size, order: &Size) -> Option<Size> {
        let small_kind = u32::try_from(kind.to_u64()?).ok()?;
        let log10 = match (reach::outlook(kind, order), order.to_u64()) {
            (Outlook::Quick, Some(order)) => {
                return self.number(Pair { kind: small_kind, order }).map(Size::Exact);
            }
            (Outlook::Quick, None) => return None,
            (Outlook::Slow(log10) | Outlook::OutOfReach(log10), _) => log10,
        };
        reach::is_well_estimated(small_kind.into(), log10).then_some(Size::Roughly(log10))
    }

    /// Finds the pairs in the first `depth` levels of many trees at once, so that neighbours share
    /// one count and one sieve. It forgets the pairs of the call before.
    pub fn prepare(&mut self, mut level: Vec<u64>, depth: usize) {
        self.pairs.clear();
        if self.cursors.len() >= MEMO_ENTRIES {
            self.cursors.clear();
        }
        for _ in 0..depth {
            level.retain(|n| (TABLE_LIMIT + 1..=limits::DENSE).contains(n));
            level.retain(|n| !self.pairs.contains_key(n));
            if level.is_empty() {
                return;
            }
            level.sort_unstable();
            level.dedup();
            let runs: Vec<_> = (level.chunk_by(|&a, &b| b - a <= search::sieving_distance(a)))
                .map(|run| (run, self.take_cursor_before(run[0])))
                .collect();
            // Large counts use every thread by themselves, and much memory.
            let in_parallel = runs.len() > 8 && level[level.len() - 1] < 1 << 40;
            let results = threads::map_if(in_parallel, runs, pairs_of_run);
            let mut pairs = Vec::with_capacity(level.len());
            for (found, cursor) in results {
                pairs.extend(found);
                if cursor.position() >= CURSORS_FROM {
                    self.cursors.insert(cursor.position(), cursor);
                }
            }
            self.pairs.extend(level.iter().copied().zip(pairs.iter().copied()));
            level = pairs.iter().map(|pair| pair.order).collect();
        }
    }

    fn take_cursor_before(&mut self, n: u64) -> Option<Cursor> {
        let nearby = n.saturating_sub(search::sieving_distance(n))..n;
        let position = *self.cursors.range(nearby).next_back()?.0;
        self.cursors.remove(&position)
    }

    fn small_number(&mut self, pair: Pair) -> Option<u64> {
        if pair.order > TABLE_LIMIT {
            return None;
        }
        loop {
            let members = self.small_members.get(pair.kind as usize)?;
            if let Some(&n) = members.get(index(pair.order - 1)) {
                return Some(n);
            }
            let covered = self.small_pairs.len() as u64 + 1;
            if covered >= TABLE_LIMIT {
                return None;
            }
            self.grow_table(covered + 1);
        }
    }

    fn grow_table(&mut self, n: u64) {
        let covered = self.small_pairs.len() as u64 + 1;
        if n <= covered {
            return;
        }
        let last = n.max(64).next_power_of_two();
        for (kind, n) in TypeSieve::new(last).types(covered, last).into_iter().zip(covered + 1..) {
            let members = &mut self.small_members[kind as usize];
            members.push(n);
            self.small_pairs.push(Pair { kind: kind.into(), order: members.len() as u64 });
        }
    }
}

/// The error for a number that the arithmetic cannot reach.
pub fn beyond_reach(what: &str) -> Error {
    Error::out_of_reach(format!(
        "{what} is out of reach. {}. A tree given by its shape, such as `((,),)`, can still be \
         drawn with --no-numbers",
        reach::limit()
    ))
}

fn lone_pair(n: u64) -> Pair {
    let kind = type_of(n);
    Pair { kind, order: count::count_type(n, kind) }
}

/// The pairs of sorted neighbours, and the cursor that the next such run can go on from.
fn pairs_of_run((run, cursor): (&[u64], Option<Cursor>)) -> (Vec<Pair>, Cursor) {
    if let (&[n], None) = (run, &cursor) {
        let pair = lone_pair(n);
        return (vec![pair], Cursor::at(n, pair));
    }
    let last = run[run.len() - 1];
    let mut cursor = cursor.unwrap_or_else(|| Cursor::after(run[0] - 1));
    let mut wanted = run.iter().peekable();
    let pairs = cursor.advance(&TypeSieve::new(last), last, |n| wanted.next_if_eq(&&n).is_some());
    (pairs, cursor)
}

/// Whether `n` is a square or higher power of a prime.
fn is_prime_power(n: u128) -> bool {
    (2..=n.ilog2()).any(|degree| {
        let base = primes::integer_root(n, degree);
        u128::from(base).pow(degree) == n && machine_prime::is_prime(base)
    })
}
