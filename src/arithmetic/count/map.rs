//! Answers many questions of this form at once: how many numbers up to v have exactly k distinct
//! prime factors, none of them smaller than a given prime?
//!
//! `deferred` calls this with questions that share k, and whose values of v all lie in one *span*
//! of consecutive numbers. It needs only the sum of the answers.
//!
//! The *map* has a bit for each odd number in the span. The numbers with k prime factors are marked
//! in it by their smallest prime p, from the largest p down. Just after p, the marked numbers are
//! exactly those with no prime below p, so each question about p is a count of marks. Numbers
//! before the span are only counted, with the prime-counting function π, and are part of every answer.
//!
//! Primes are referred to by their index in the list of primes, where 2 has index 0.

use std::ops::Range;

use multiversion::multiversion;

use super::odd_set::OddSet;
use super::small_table::SmallTable;
use crate::arithmetic::narrow::index;
use crate::arithmetic::primes::root;

/// Asks how many numbers up to v have no prime factor with an index below `first_prime`.
///
/// There are millions of these, so each is packed into six bytes.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub struct Question {
    /// v minus the start of the span.
    pub offset: u32,
    /// Never 0, because the map holds no even numbers.
    pub first_prime: u16,
}

/// Returns the sum of the answers to `questions`, for numbers with `factors` distinct prime factors.
///
/// Every prime factor of those numbers must be in the table's list. The span's ends must be even,
/// and its length must be one that [`OddSet::new`] accepts.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
pub fn count(small: &SmallTable, span: Range<u64>, factors: u32, questions: &[Question]) -> u64 {
    let last = span.end - 1;
    // The smallest of a number's k prime factors is at most its k-th root.
    let prime_count = small.pi(root(last, factors));
    let questions = SortedQuestions::new(questions, prime_count);

    let marked = OddSet::new(index(span.end - span.start));
    let mut map = Map { small, start: span.start, last, marked, before_span: 0 };
    let mut stack = Vec::new();
    let mut total = 0;
    for prime_index in (questions.lowest_first_prime()..prime_count).rev() {
        map.mark_with_smallest_prime(prime_index, factors, &mut stack);

        let offsets = questions.offsets_for(prime_index);
        if !offsets.is_empty() {
            total += map.before_span * offsets.len() as u64 + map.marked.sum_of_ranks(offsets);
        }
    }
    total
}

/// The numbers marked so far.
struct Map<'a> {
    small: &'a SmallTable,
    /// The first and last numbers of the span.
    start: u64,
    last: u64,
    /// The marked numbers in the span, as offsets from its start.
    marked: OddSet,
    /// How many marked numbers lie before the span.
    before_span: u64,
}

/// Numbers that are still to be marked: `product` times powers of `factors` more primes, of which
/// the smallest has its index in `next_primes`.
struct Branch {
    product: u64,
    next_primes: Range<usize>,
    factors: u32,
}

impl Map<'_> {
    /// Marks the numbers with `factors` distinct prime factors whose smallest has index `smallest`.
    ///
    /// A recursive function could not be inlined, and so would not be compiled with the caller's
    /// vector instructions. This uses `stack` instead, which is empty before and after.
    #[inline(always)]
    fn mark_with_smallest_prime(&mut self, smallest: usize, factors: u32, stack: &mut Vec<Branch>) {
        let Self { small, last, .. } = *self;
        let mut first = Some(Branch { product: 1, next_primes: smallest..smallest + 1, factors });
        while let Some(branch) = first.take().or_else(|| stack.pop()) {
            let factors = branch.factors - 1;
            for prime_index in branch.next_primes {
                let p = u64::from(small.primes[prime_index]);
                // The factors after p multiply to at least this.
                let min_cofactor = u64::from(small.primes[prime_index + 1]).pow(factors);

                let mut product = branch.product * p;
                while product * min_cofactor <= last {
                    if factors == 1 {
                        self.mark_with_last_factor(product, prime_index + 1);
                    } else {
                        let end = small.pi(root(last / product, factors));
                        stack.push(Branch { product, next_primes: prime_index + 1..end, factors });
                    }
                    product *= p;
                }
            }
        }
    }

    /// Marks `product` times each power of each prime q with index `first_prime` or higher.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "an offset needs only the low bits")]
    fn mark_with_last_factor(&mut self, product: u64, first_prime: usize) {
        let Self { small, start, last, .. } = *self;
        let max_power_before_span = start / product;
        let max_power = last / product;
        // Counts the q for which product · q^exponent is before the span, and returns those for
        // which it is inside.
        let mut bases_in_span = |exponent: u32| {
            let end_of_bases = |power: u64| small.pi(root(power, exponent)).max(first_prime);
            let first_in_span = end_of_bases(max_power_before_span);
            self.before_span += (first_in_span - first_prime) as u64;
            small.primes[first_in_span..end_of_bases(max_power)].iter()
        };

        let offset = |&base: &u32| (product as u32).wrapping_mul(base).wrapping_sub(start as u32);
        self.marked.extend(bases_in_span(1).map(offset));

        let min_base = u64::from(small.primes[first_prime]);
        let mut exponent = 2;
        let mut min_power = min_base * min_base;
        while min_power <= max_power {
            let offset = |&base: &u32| (product * u64::from(base).pow(exponent) - start) as u32;
            self.marked.extend(bases_in_span(exponent).map(offset));
            exponent += 1;
            min_power *= min_base;
        }
    }
}

/// The offsets of some questions, in a bin for each value of `first_prime`.
struct SortedQuestions {
    offsets: Vec<u32>,
    /// Where each bin starts in `offsets`, and then where the last one ends.
    bin_starts: Vec<u32>,
}

impl SortedQuestions {
    /// Does a counting sort. Questions whose first prime has index `prime_count` or higher have the
    /// answer zero, and share the last bin.
    #[inline(always)]
    fn new(questions: &[Question], prime_count: usize) -> Self {
        let bin_of = |question: Question| prime_count.min(question.first_prime.into());

        let mut bin_starts = vec![0; prime_count + 2];
        for &question in questions {
            bin_starts[bin_of(question)] += 1;
        }
        for bin in 1..bin_starts.len() {
            bin_starts[bin] += bin_starts[bin - 1];
        }

        // Each value is now a bin's end. Filling the bin backwards moves it to the bin's start.
        let mut offsets = vec![0; questions.len()];
        for &question in questions {
            let bin = bin_of(question);
            bin_starts[bin] -= 1;
            offsets[bin_starts[bin] as usize] = question.offset;
        }
        Self { offsets, bin_starts }
    }

    /// Returns the first bin that is not empty.
    #[inline(always)]
    fn lowest_first_prime(&self) -> usize {
        self.bin_starts.iter().rposition(|&start| start == 0).unwrap_or(0)
    }

    #[inline(always)]
    fn offsets_for(&self, first_prime: usize) -> &[u32] {
        let start = self.bin_starts[first_prime] as usize;
        let end = self.bin_starts[first_prime + 1] as usize;
        &self.offsets[start..end]
    }
}
