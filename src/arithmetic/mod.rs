//! Converts numbers to (type, order) pairs and back. This layer knows nothing of trees or pictures.
//!
//! A number's *type* is 1 for a prime, and otherwise one more than its count of distinct prime
//! factors. So type 2 holds the squares and higher powers of primes. Its *order* is its rank among
//! the numbers of that type, from 1. `type` is a keyword, so the code calls it `kind`.
//!
//! The code that builds and numbers trees calls [`Arithmetic`], which chooses among three methods:
//!
//! - Small numbers are looked up in a table ([`small`]).
//! - *Dense* numbers, which are all those up to [`limits::DENSE`], get their order from an exact
//!   count ([`count`]), and are found again by a search around an estimate ([`search`]). Prime powers
//!   are counted through their roots, so they reach the square of that limit.
//! - *Sparse* numbers, which have a high type and a small order, are enumerated directly
//!   ([`sparse`]), however many digits they have.
//!
//! Any other number is out of reach. docs/arithmetic.md describes the methods.

#![deny(clippy::cast_possible_truncation)]

mod count;
mod cursor;
mod estimate;
mod factors;
mod free_memory;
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

pub use count::CountCache;
pub use cursor::{all_pairs, pairs_of_range};
pub use factors::factors;
pub use types::type_of;

use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::{Number, log10, magnitude};
use neighbours::Neighbours;
use reach::{Outlook, Size};
use search::Landmark;
use small::SmallPairs;

/// The cache of numbers is cleared when it has this many entries, which bounds its memory.
const MAX_CACHED_NUMBERS: usize = 1 << 15;

/// A number's type, and its rank among the numbers of that type.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub kind: u32,
    pub order: u64,
}

/// Converts in both directions, and caches results so that repeated and nearby numbers are cheap.
#[derive(Default)]
pub struct Arithmetic {
    small: SmallPairs,
    /// The pairs that the last call of [`Self::prepare`] found.
    prepared_pairs: Arc<FxHashMap<u64, Pair>>,
    /// Pairs that were asked for without having been prepared.
    cached_pairs: FxHashMap<u64, Pair>,
    /// Sorted by pair, so that a search can start from the nearest smaller order of its type.
    cached_numbers: BTreeMap<Pair, u64>,
    neighbours: Neighbours,
}

impl Arithmetic {
    /// The pair of a number from 2 to the dense limit. This does not check the free memory.
    #[inline]
    pub fn dense_pair(&mut self, number: u64) -> Result<Pair> {
        if number <= small::LIMIT {
            return Ok(self.small.pair(number));
        }
        let known = self.prepared_pairs.get(&number).or_else(|| self.cached_pairs.get(&number));
        if let Some(&pair) = known {
            return Ok(pair);
        }

        let pair = count_pair(number)?;
        self.cached_pairs.insert(number, pair);
        Ok(pair)
    }

    /// The same as [`Self::pair`], with a shortcut for numbers that need no checks.
    #[inline]
    pub fn pair_of_u64(&mut self, number: u64) -> Result<Pair> {
        if number < memory::CHECKED_FROM {
            return self.dense_pair(number);
        }
        self.pair(&number.into())
    }

    /// The pair of any number above 1, or an error if the number is out of reach.
    pub fn pair(&mut self, number: &Number) -> Result<Pair> {
        if let Some(dense) = number.to_u64()
            && dense <= limits::DENSE
        {
            if dense >= memory::CHECKED_FROM && !self.prepared_pairs.contains_key(&dense) {
                memory::check(dense as f64, type_of(dense))?;
            }
            return self.dense_pair(dense);
        }

        if let Ok(power) = u128::try_from(&number.0)
            && power <= limits::PRIME_POWER
            && is_prime_power(power)
        {
            let kind = 2;
            memory::check(power as f64, kind)?;
            return Ok(Pair { kind, order: count::count_prime_powers(power)? });
        }

        sparse::pair(&number.0).ok_or_else(|| {
            let size = magnitude(log10(&number.0));
            out_of_reach_error(&format!("{} ({size})", number.elided()))
        })
    }

    /// The number with this pair, or `None` if it turns out to be past the limit.
    ///
    /// The caller must first ask [`reach::outlook`] whether the pair is within reach.
    pub fn number(&mut self, pair: Pair) -> Result<Option<Number>> {
        let Pair { kind, order } = pair;
        if reach::is_sparse(kind, order) {
            let factors = kind as usize - 1;
            return Ok(Some(Number(sparse::nth(factors, order))));
        }
        if let Some(number) = self.small.number(pair) {
            return Ok(Some(number.into()));
        }

        let nearest = self.nearest_cached_number(pair);
        if let Some(cached) = nearest
            && cached.count == order
        {
            return Ok(Some(cached.position.into()));
        }

        // A search for type 2 runs over square roots, so a cached number is no starting point.
        let start = if kind == 2 { None } else { nearest };
        let Some(number) = search::nth(kind, order, start)? else {
            return Ok(None);
        };
        self.cache_number(pair, number);

        let limit = if kind == 2 { limits::PRIME_POWER } else { limits::DENSE.into() };
        Ok((number <= limit).then(|| number.into()))
    }

    /// The cached number of the same type that has the largest order up to that of `pair`.
    fn nearest_cached_number(&self, pair: Pair) -> Option<Landmark> {
        let (nearest, &number) = self.cached_numbers.range(..=pair).next_back()?;
        (nearest.kind == pair.kind).then_some(Landmark { position: number, count: nearest.order })
    }

    fn cache_number(&mut self, pair: Pair, number: u128) {
        let Ok(number) = u64::try_from(number) else {
            return;
        };
        if self.cached_numbers.len() >= MAX_CACHED_NUMBERS {
            self.cached_numbers.clear();
        }
        self.cached_numbers.insert(pair, number);
    }

    /// A pair's number if that takes a fraction of a second, or else a good estimate, or else `None`.
    pub fn number_quickly(&mut self, kind: &Size, order: &Size) -> Option<Size> {
        let exact_kind = kind.to_u32()?;
        match reach::outlook(kind, order) {
            Outlook::Quick => {
                let pair = Pair { kind: exact_kind, order: order.to_u64()? };
                self.number(pair).ok()?.map(Size::Exact)
            }
            Outlook::Slow(log10) | Outlook::OutOfReach(log10) => {
                reach::is_well_estimated(exact_kind.into(), log10).then_some(Size::Roughly(log10))
            }
        }
    }

    /// Finds the pairs in the first `depth` levels of many trees at once, so that nearby numbers
    /// share one count and one sieve. The pairs of the previous call are forgotten.
    pub fn prepare(&mut self, mut roots: Vec<u64>, depth: usize) -> Result<()> {
        self.cached_pairs = FxHashMap::default();
        self.prepared_pairs = Arc::default();

        // The roots that are dropped here are converted or refused later, one at a time.
        roots.retain(|&root| root <= limits::DENSE);
        // Of all types, the primes take the most memory to count.
        let prime_type = 1;
        if let Some(&largest) = roots.iter().max()
            && memory::check(largest as f64, prime_type).is_err()
        {
            roots.retain(|&root| root < memory::CHECKED_FROM);
        }

        // The table of small numbers grows now, so that threads can share it.
        if let Some(&largest) = roots.iter().max() {
            self.small.cover(largest.clamp(2, small::LIMIT));
        }

        self.prepared_pairs = Arc::new(self.neighbours.pairs(roots, depth)?);
        Ok(())
    }

    /// Whether the tree of `number` can be built with no further count.
    pub fn is_prepared(&self, number: u64) -> bool {
        number <= small::LIMIT || self.prepared_pairs.contains_key(&number)
    }

    /// A converter for another thread, which shares the prepared pairs and has empty caches.
    pub fn share(&self) -> Self {
        Self {
            small: self.small.clone(),
            prepared_pairs: self.prepared_pairs.clone(),
            ..Self::default()
        }
    }
}

/// The error for a number that the arithmetic cannot reach. `subject` describes that number.
pub fn out_of_reach_error(subject: &str) -> Error {
    let error = Error::out_of_reach(format!("{subject} is out of reach. {}", reach::limit()));
    error.with_hint_sentence(message![
        "A tree given by its shape, such as `((,),)`, can still be drawn with ",
        option::NO_NUMBERS
    ])
}

/// The pair of a dense number, from a count that no other number shares.
fn count_pair(number: u64) -> Result<Pair> {
    let kind = type_of(number);
    Ok(Pair { kind, order: count::count_type(number, kind)? })
}

/// Whether `number` is a square or higher power of a prime.
fn is_prime_power(number: u128) -> bool {
    (2..=number.ilog2()).any(|degree| {
        let base = primes::integer_root(number, degree);
        u128::from(base).pow(degree) == number && machine_prime::is_prime(base)
    })
}
