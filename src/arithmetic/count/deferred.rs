//! The nodes of the search with a small v. They come in their millions, so they are put off,
//! grouped by size, and answered together.

use super::map::{self, Question};
use super::odd_set::ROW_SPAN;
use super::quotients::QuotientTable;
use super::two_factors::{self, UNKNOWN_PRODUCT};
use crate::arithmetic::narrow::floor;
use crate::arithmetic::primes::root;
use crate::arithmetic::progress::Part;
use crate::error::Result;
use crate::threads;

/// For nodes with 2, 3 and 4 factors to go: the multiple of x^(2/3) above which they are too thinly
/// spread to share maps.
pub const END_FACTORS: [f64; 3] = [0.6, 0.1, 0.01];
/// Below this, under 2^16 primes are below the root of v.
const LARGEST: f64 = 6e11;
/// A map of two factors costs about as much as this many direct answers.
const FEW_QUESTIONS: usize = 24;

/// Which nodes with `factors` to go are put off, and how they are grouped.
pub struct Grouping<'a> {
    table: &'a QuotientTable,
    factors: u32,
    /// A group's sizes v share all but this many bits.
    span_bits: u32,
    /// For each group, the index of the least prime that its map holds.
    first_mapped: Vec<u16>,
    /// A group is answered once it has this many questions, which bounds the memory.
    full: usize,
}

impl<'a> Grouping<'a> {
    pub fn new(table: &'a QuotientTable, factors: u32) -> Self {
        let (x, small) = (table.x, &table.small);
        let span_bits = (x.ilog2() / 3 + 5).clamp(ROW_SPAN.ilog2(), 23);
        let end =
            floor((END_FACTORS[factors as usize - 2] * (x as f64).cbrt().powi(2)).min(LARGEST));
        let largest_prime = small.primes.iter().rev().nth(1).map_or(1, |&p| u64::from(p));
        let first_mapped = |group: u64| {
            let last = ((group + 1) << span_bits) - 1;
            // A small prime has many numbers to mark, which takes many questions to repay.
            let repaid = floor(0.5 * (last as f64).powi(2) / x as f64);
            let least = repaid.max(root(last / largest_prime, factors - 1)).max(2);
            (least..largest_prime)
                .contains(&root(last, factors))
                .then(|| u16::try_from(small.pi(least)).ok())?
        };
        let first_mapped = (0..end >> span_bits).map_while(first_mapped).collect();
        let sharers = if table.parallel { threads::count() } else { 2 };
        let full = ((1 << span_bits) / 16 / sharers).max(1 << 14);
        Self { table, factors, span_bits, first_mapped, full }
    }

    /// The sum of all that the `workers` put off. Their last questions share their maps.
    pub fn total(&self, mut workers: Vec<Deferred<'_>>, progress: Part) -> Result<u64> {
        let gather = |index: usize| -> (usize, Vec<Vec<Question>>) {
            (index, workers.iter_mut().map(|it| std::mem::take(&mut it.groups[index])).collect())
        };
        let groups: Vec<_> = (0..self.first_mapped.len()).map(gather).collect();
        let answers = threads::try_map_if(self.table.parallel, groups, |(index, parts)| {
            progress
                .advance(1.0 / self.first_mapped.len() as f64)
                .map(|()| self.answer(index, &parts.concat()))
        })?;
        Ok(workers.iter().map(|worker| worker.total).chain(answers).sum())
    }

    fn answer(&self, index: usize, questions: &[Question]) -> u64 {
        let low = (index as u64) << self.span_bits;
        if questions.len() >= if self.factors == 2 { FEW_QUESTIONS } else { 1 } {
            let span = low..low + (1 << self.span_bits);
            return map::count(&self.table.small, span, self.factors, questions);
        }
        let answer = |&Question { place, from }: &Question| {
            let primes = from.into()..usize::MAX;
            two_factors::count(self.table, UNKNOWN_PRODUCT, low + u64::from(place), primes)
        };
        questions.iter().map(answer).sum()
    }
}

/// What one thread has put off.
pub struct Deferred<'a> {
    grouping: &'a Grouping<'a>,
    groups: Vec<Vec<Question>>,
    total: u64,
}

impl<'a> Deferred<'a> {
    pub fn new(grouping: &'a Grouping<'a>) -> Self {
        Self { grouping, groups: vec![Vec::new(); grouping.first_mapped.len()], total: 0 }
    }

    /// Takes on what it can of the count up to `v` with primes from index `from`, and returns the
    /// index of the least prime from which it did.
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "v has a group, so it is not too large")]
    pub fn take(&mut self, v: u64, from: usize) -> usize {
        let Grouping { span_bits, ref first_mapped, full, .. } = *self.grouping;
        let index = usize::try_from(v >> span_bits).unwrap_or(usize::MAX);
        let Some(&first_mapped) = first_mapped.get(index) else { return usize::MAX };
        let (group, from) = (&mut self.groups[index], first_mapped.max(from as u16));
        group.push(Question { place: (v % (1 << span_bits)) as u32, from });
        if group.len() == full {
            // A stopped run's total is thrown away, so it is spared the costly part.
            if crate::run::ensure_not_stopped().is_ok() {
                self.total += self.grouping.answer(index, group);
            }
            group.clear();
        }
        from.into()
    }
}
