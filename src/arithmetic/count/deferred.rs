//! Collects the small nodes of the search in `products`, and counts them in bulk.
//!
//! That search counts numbers up to x by their prime factors. Each of its nodes is a *question*:
//! how many numbers up to v have exactly k distinct prime factors, none smaller than a given prime?
//! Questions with a small v come in millions, so they are deferred, and put in *groups* that share
//! k and the high bits of v. `map` answers a whole group from one bit map of the span of its v's.
//!
//! A map leaves out the numbers with a very small prime factor, so the search still counts those.
//! Primes are referred to by their index in the list of primes, where 2 has index 0.

use super::map::{self, Question};
use super::odd_set::ROW_SPAN;
use super::quotients::QuotientTable;
use super::two_factors::{self, UNKNOWN_PRODUCT};
use crate::arithmetic::narrow::floor;
use crate::arithmetic::primes::root;
use crate::arithmetic::progress::Part;
use crate::error::Result;
use crate::{run, threads};

/// Questions are deferred for k from 2 up to this.
pub const MAX_DEFERRED_FACTORS: u32 = 4;
/// For each such k, the multiple of x^(2/3) above which the v's are too sparse to share maps.
const LIMIT_MULTIPLES: [f64; MAX_DEFERRED_FACTORS as usize - 1] = [0.6, 0.1, 0.01];
/// For a v below this, fewer than 2^16 primes lie below √v, so a prime's index fits in a [`Question`].
const MAX_LIMIT: f64 = 6e11;
/// A span has at most 2^23 numbers, which is a map of 512 kB.
const MAX_SPAN_BITS: u32 = 23;
/// For k = 2, a map costs about as much as answering this many questions directly.
const MIN_QUESTIONS_FOR_MAP: usize = 24;
/// All threads together hold at most one question for this many numbers of a span, except that
/// each may hold [`MIN_GROUP_CAPACITY`].
const NUMBERS_PER_QUESTION: usize = 16;
const MIN_GROUP_CAPACITY: usize = 1 << 14;

/// Which questions with one value of k are deferred, and how they are grouped. Threads share this.
pub struct Grouping<'a> {
    table: &'a QuotientTable,
    /// k, the number of distinct prime factors.
    factors: u32,
    /// A question belongs to group number `v >> span_bits`.
    span_bits: u32,
    /// For each group, the index of the smallest prime factor that its map allows. A question
    /// beyond the last group is not deferred.
    first_mapped_primes: Vec<u16>,
    /// A group is answered as soon as it has this many questions, which bounds the memory.
    group_capacity: usize,
}

impl<'a> Grouping<'a> {
    pub fn new(table: &'a QuotientTable, factors: u32) -> Self {
        let x = table.x;
        // A span has about 32 ∛x numbers.
        let span_bits = (x.ilog2() / 3 + 5).clamp(ROW_SPAN.ilog2(), MAX_SPAN_BITS);

        let multiple = LIMIT_MULTIPLES[factors as usize - 2];
        let limit = floor((multiple * (x as f64).cbrt().powi(2)).min(MAX_LIMIT));
        let first_mapped_primes = (0..limit >> span_bits)
            .map(|group| ((group + 1) << span_bits) - 1)
            .map_while(|last| first_mapped_prime(table, factors, last))
            .collect();

        // A lone thread gets the same capacity as one of two.
        let sharers = if table.parallel { threads::count() } else { 2 };
        let group_capacity =
            ((1 << span_bits) / NUMBERS_PER_QUESTION / sharers).max(MIN_GROUP_CAPACITY);
        Self { table, factors, span_bits, first_mapped_primes, group_capacity }
    }

    /// Returns the sum of the answers to all the questions that the threads deferred. Those that
    /// they still hold are merged, so that each group needs only one more map.
    pub fn finish(&self, mut by_thread: Vec<Deferred<'_>>, progress: Part) -> Result<u64> {
        let group_count = self.first_mapped_primes.len();
        let mut jobs = Vec::with_capacity(group_count);
        for group in 0..group_count {
            let lists: Vec<Vec<Question>> = by_thread
                .iter_mut()
                .map(|deferred| std::mem::take(&mut deferred.groups[group]))
                .collect();
            jobs.push((group, lists));
        }

        let answer_group = |(group, lists): (usize, Vec<Vec<Question>>)| -> Result<u64> {
            progress.advance(1.0 / group_count as f64)?;
            Ok(self.answer(group, &lists.concat()))
        };
        let answers = threads::try_map_if(self.table.parallel, jobs, answer_group)?;
        Ok(by_thread.iter().map(|deferred| deferred.total).chain(answers).sum())
    }

    /// Returns the sum of the answers to some questions of one group.
    fn answer(&self, group: usize, questions: &[Question]) -> u64 {
        let start = (group as u64) << self.span_bits;
        let min_questions = if self.factors == 2 { MIN_QUESTIONS_FOR_MAP } else { 1 };
        if questions.len() >= min_questions {
            let span = start..start + (1 << self.span_bits);
            return map::count(&self.table.small, span, self.factors, questions);
        }

        // Either k is 2 or there are no questions.
        let answer_directly = |&Question { offset, first_prime }: &Question| {
            let v = start + u64::from(offset);
            two_factors::count(self.table, UNKNOWN_PRODUCT, v, first_prime.into()..usize::MAX)
        };
        questions.iter().map(answer_directly).sum()
    }
}

/// Returns the index of the smallest prime factor to allow in the map of a span that ends at
/// `last`, or `None` if that span should have no map.
fn first_mapped_prime(table: &QuotientTable, factors: u32, last: u64) -> Option<u16> {
    // The list of primes ends in a sentinel.
    let max_listed_prime =
        table.small.primes.iter().rev().nth(1).map_or(1, |&prime| u64::from(prime));

    // A small prime has many numbers to mark, and only many questions repay that. Questions are
    // sparser at a larger v.
    let too_costly = floor(0.5 * (last as f64).powi(2) / table.x as f64);
    // With a prime up to this, a number's largest factor could lie beyond the list.
    let beyond_list = root(last / max_listed_prime, factors - 1);
    // A map holds no even numbers, so the prime 2 is always excluded.
    let max_excluded = too_costly.max(beyond_list).max(2);

    let max_smallest_factor = root(last, factors);
    if !(max_excluded..max_listed_prime).contains(&max_smallest_factor) {
        return None;
    }
    u16::try_from(table.small.pi(max_excluded)).ok()
}

/// The questions that one thread has deferred, for one value of k.
pub struct Deferred<'a> {
    grouping: &'a Grouping<'a>,
    /// The unanswered questions of each group.
    groups: Vec<Vec<Question>>,
    /// The sum of the answers so far.
    total: u64,
}

impl<'a> Deferred<'a> {
    pub fn new(grouping: &'a Grouping<'a>) -> Self {
        let groups = vec![Vec::new(); grouping.first_mapped_primes.len()];
        Self { grouping, groups, total: 0 }
    }

    /// Defers what it can of the count up to `v` with no prime index below `first_prime`.
    ///
    /// Returns the index of the first prime that it deferred, or `usize::MAX` if it deferred
    /// nothing. The caller must count the numbers whose smallest prime has a lower index.
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "v has a group, so it is not too large")]
    pub fn defer(&mut self, v: u64, first_prime: usize) -> usize {
        let Grouping { span_bits, ref first_mapped_primes, group_capacity, .. } = *self.grouping;
        let group = usize::try_from(v >> span_bits).unwrap_or(usize::MAX);
        let Some(&first_mapped_prime) = first_mapped_primes.get(group) else {
            return usize::MAX;
        };

        let questions = &mut self.groups[group];
        let first_prime = first_mapped_prime.max(first_prime as u16);
        questions.push(Question { offset: (v % (1 << span_bits)) as u32, first_prime });

        if questions.len() == group_capacity {
            // The total of a stopped run is discarded, so the costly part can be skipped.
            if run::ensure_not_cancelled().is_ok() {
                self.total += self.grouping.answer(group, questions);
            }
            questions.clear();
        }
        first_prime.into()
    }
}
