//! Numbers to (type, order) pairs and back. This layer knows nothing of trees or pictures.
//!
//! `type` is a keyword, so the code calls a number's type its `kind`.

#![deny(clippy::cast_possible_truncation)]

mod count;
mod cursor;
mod estimate;
mod factors;
mod last_orders;
pub mod memory;
mod narrow;
mod neighbours;
mod primes;
pub mod progress;
pub mod reach;
mod search;
mod small;
mod sparse;
mod types;

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use cursor::{all_pairs, pairs_of_range};
pub use factors::factors;
pub use types::type_of;

use crate::error::{Error, Result};
use crate::limits;
use crate::number::{Number, log10, magnitude};
use neighbours::Neighbours;
use reach::{Outlook, Size};
use search::Landmark;
use small::SmallPairs;

/// How many results the memo of numbers holds before it starts afresh.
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
    small: SmallPairs,
    prepared: Arc<FxHashMap<u64, Pair>>,
    /// Pairs that were asked for without having been prepared.
    pairs: FxHashMap<u64, Pair>,
    numbers: BTreeMap<Pair, u64>,
    neighbours: Neighbours,
}

impl Arithmetic {
    /// The pair of a number from 2 to the dense limit.
    #[inline]
    pub fn dense_pair(&mut self, n: u64) -> Result<Pair> {
        if n <= small::LIMIT {
            return Ok(self.small.pair(n));
        }
        if let Some(&known) = self.prepared.get(&n).or_else(|| self.pairs.get(&n)) {
            return Ok(known);
        }
        lone_pair(n).map(|pair| *self.pairs.entry(n).or_insert(pair))
    }

    /// [`Self::pair`], with the least fuss for a small number.
    #[inline]
    pub fn pair_of_u64(&mut self, n: u64) -> Result<Pair> {
        if n < memory::CHECKED_FROM { self.dense_pair(n) } else { self.pair(&n.into()) }
    }

    /// The pair of any number above 1.
    pub fn pair(&mut self, n: &Number) -> Result<Pair> {
        if let Some(n) = n.to_u64().filter(|&n| n <= limits::DENSE) {
            if n >= memory::CHECKED_FROM && !self.prepared.contains_key(&n) {
                memory::check(n as f64, type_of(n))?;
            }
            return self.dense_pair(n);
        }
        let pair = match u128::try_from(&n.0) {
            Ok(n) if n <= limits::PRIME_POWER && is_prime_power(n) => {
                memory::check(n as f64, 2)?;
                Some(Pair { kind: 2, order: count::count_prime_powers(n)? })
            }
            _ => sparse::pair(&n.0),
        };
        pair.ok_or_else(|| beyond_reach(&format!("{} ({})", n.elided(), magnitude(log10(&n.0)))))
    }

    /// The number with a pair that [`reach::outlook`] has passed, or `None` if it proves too large.
    pub fn number(&mut self, pair: Pair) -> Result<Option<Number>> {
        let Pair { kind, order } = pair;
        if reach::is_sparse(kind, order) {
            return Ok(Some(Number(sparse::nth(kind as usize - 1, order))));
        }
        if let Some(small) = self.small.number(pair) {
            return Ok(Some(small.into()));
        }
        let below = self.numbers.range(..=pair).next_back().filter(|(near, _)| near.kind == kind);
        let n = match below {
            Some((&near, &n)) if near == pair => return Ok(Some(n.into())),
            Some((near, &position)) if kind != 2 => {
                search::nth(kind, order, Some(Landmark { position, count: near.order }))?
            }
            _ => search::nth(kind, order, None)?,
        };
        let Some(n) = n else { return Ok(None) };
        if let Ok(n) = u64::try_from(n) {
            if self.numbers.len() >= MEMO_ENTRIES {
                self.numbers.clear();
            }
            self.numbers.insert(pair, n);
        }
        let limit = if kind == 2 { limits::PRIME_POWER } else { limits::DENSE.into() };
        Ok((n <= limit).then(|| n.into()))
    }

    /// A pair's number if that takes a fraction of a second, or else a sound estimate if there is one.
    pub fn number_quickly(&mut self, kind: &Size, order: &Size) -> Option<Size> {
        let small_kind = u32::try_from(kind.to_u64()?).ok()?;
        let log10 = match (reach::outlook(kind, order), order.to_u64()) {
            (Outlook::Quick, Some(order)) => {
                return self.number(Pair { kind: small_kind, order }).ok()?.map(Size::Exact);
            }
            (Outlook::Quick, None) => return None,
            (Outlook::Slow(log10) | Outlook::OutOfReach(log10), _) => log10,
        };
        reach::is_well_estimated(small_kind.into(), log10).then_some(Size::Roughly(log10))
    }

    /// Finds the pairs in the first `depth` levels of many trees at once, so that neighbours share
    /// one count and one sieve. It forgets the pairs of the call before.
    pub fn prepare(&mut self, mut roots: Vec<u64>, depth: usize) -> Result<()> {
        (self.pairs, self.prepared) = Default::default();
        // The rest are refused in their turn.
        roots.retain(|&n| n <= limits::DENSE);
        if roots.iter().max().is_some_and(|&n| memory::check(n as f64, 1).is_err()) {
            roots.retain(|&n| n < memory::CHECKED_FROM);
        }
        if let Some(&largest) = roots.iter().max() {
            self.small.pair(largest.clamp(2, small::LIMIT));
        }
        self.prepared = Arc::new(self.neighbours.pairs(roots, depth)?);
        Ok(())
    }

    /// Whether the tree of `n` has no count left to make.
    pub fn is_prepared(&self, n: u64) -> bool {
        n <= small::LIMIT || self.prepared.contains_key(&n)
    }

    /// What has been prepared, for another thread.
    pub fn share(&self) -> Self {
        Self { small: self.small.clone(), prepared: self.prepared.clone(), ..Self::default() }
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

fn lone_pair(n: u64) -> Result<Pair> {
    let kind = type_of(n);
    Ok(Pair { kind, order: count::count_type(n, kind)? })
}

/// Whether `n` is a square or higher power of a prime.
fn is_prime_power(n: u128) -> bool {
    (2..=n.ilog2()).any(|degree| {
        let base = primes::integer_root(n, degree);
        u128::from(base).pow(degree) == n && machine_prime::is_prime(base)
    })
}
