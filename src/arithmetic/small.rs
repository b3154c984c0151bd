//! A table that converts small numbers to their pairs and back.
//!
//! A number's pair is its type, which follows from its prime factors, and its order, which is its
//! rank within that type. Most nodes of any tree are small, so [`super::Arithmetic`] looks here
//! first. The table is sieved on demand, and grows only as far as it is needed.

use std::sync::Arc;

use super::Pair;
use super::narrow::index;
use super::types::{TYPES, TypeSieve};

/// The largest number that the table can hold.
pub const LIMIT: u64 = 1 << 14;
/// The table first grows to this number, and then to further powers of two.
const INITIAL_LIMIT: u64 = 64;

/// The pairs of the numbers up to [`LIMIT`]. Clones share one table until they grow.
#[derive(Default, Clone)]
pub struct SmallPairs {
    table: Arc<Table>,
}

#[derive(Default, Clone)]
struct Table {
    /// The pair of each number from 2 on, so that of n is at index n − 2.
    pairs: Vec<Pair>,
    /// The numbers of each type, in increasing order, indexed by the type.
    numbers_by_type: [Vec<u64>; TYPES],
}

impl SmallPairs {
    /// The pair of a number from 2 to [`LIMIT`].
    #[inline]
    pub fn pair(&mut self, number: u64) -> Pair {
        self.cover(number);
        self.table.pairs[index(number - 2)]
    }

    /// The number with this pair, or `None` if it is past [`LIMIT`].
    pub fn number(&mut self, pair: Pair) -> Option<u64> {
        if pair.order > LIMIT {
            return None;
        }
        loop {
            let numbers = self.table.numbers_by_type.get(pair.kind as usize)?;
            if let Some(&number) = numbers.get(index(pair.order - 1)) {
                return Some(number);
            }
            if self.last_covered() >= LIMIT {
                return None;
            }
            self.grow(self.last_covered() + 1);
        }
    }

    /// Makes sure that the table reaches `number`, which must be at most [`LIMIT`].
    #[inline]
    pub fn cover(&mut self, number: u64) {
        if number > self.last_covered() {
            self.grow(number);
        }
    }

    fn last_covered(&self) -> u64 {
        self.table.pairs.len() as u64 + 1
    }

    /// Extends the table to the first power of two that is at least `needed`.
    fn grow(&mut self, needed: u64) {
        let after = self.last_covered();
        let last = needed.max(INITIAL_LIMIT).next_power_of_two();
        let types = TypeSieve::new(last).types(after, last);

        let table = Arc::make_mut(&mut self.table);
        for (kind, number) in types.into_iter().zip(after + 1..) {
            let same_type = &mut table.numbers_by_type[kind as usize];
            same_type.push(number);
            table.pairs.push(Pair { kind: kind.into(), order: same_type.len() as u64 });
        }
    }
}
