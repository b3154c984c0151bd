//! The pairs of small numbers, both ways, from a table that grows only as far as it is asked.

use std::sync::Arc;

use super::Pair;
use super::narrow::index;
use super::types::{TYPES, TypeSieve};

pub const LIMIT: u64 = 1 << 14;

/// Its clones share one table until they grow.
#[derive(Default, Clone)]
pub struct SmallPairs(Arc<Table>);

#[derive(Default, Clone)]
struct Table {
    /// The pair of each number from 2 on.
    pairs: Vec<Pair>,
    members: [Vec<u64>; TYPES],
}

impl SmallPairs {
    /// `n` is from 2 to [`LIMIT`].
    #[inline]
    pub fn pair(&mut self, n: u64) -> Pair {
        if n > self.covered() {
            self.grow(n);
        }
        self.0.pairs[index(n - 2)]
    }

    /// The number with a pair, if it is small.
    pub fn number(&mut self, pair: Pair) -> Option<u64> {
        if pair.order > LIMIT {
            return None;
        }
        loop {
            if let Some(&n) = self.0.members.get(pair.kind as usize)?.get(index(pair.order - 1)) {
                return Some(n);
            }
            if self.covered() >= LIMIT {
                return None;
            }
            self.grow(self.covered() + 1);
        }
    }

    fn covered(&self) -> u64 {
        self.0.pairs.len() as u64 + 1
    }

    fn grow(&mut self, n: u64) {
        let (covered, last) = (self.covered(), n.max(64).next_power_of_two());
        let Table { pairs, members } = Arc::make_mut(&mut self.0);
        for (kind, n) in TypeSieve::new(last).types(covered, last).into_iter().zip(covered + 1..) {
            let members = &mut members[kind as usize];
            members.push(n);
            pairs.push(Pair { kind: kind.into(), order: members.len() as u64 });
        }
    }
}
