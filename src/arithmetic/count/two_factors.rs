//! The leaves of the search: how many numbers pᵃqᵇ ≤ v have q > p ≥ some least prime.
//!
//! A large v is answered at once, by summing values of π. Small ones come in their millions, so
//! they are put off, grouped by size, and answered together from a map of all such numbers.

use std::ops::Range;

use multiversion::multiversion;

use super::lookups::{QUOTIENT_ROOT, SQUARE_QUOTIENT};
use super::quotients::{QuotientTable, index_sum};
use crate::arithmetic::narrow;
use crate::arithmetic::primes::root;

/// A group's sizes v share all but this many bits.
const SPAN_BITS: u32 = 17;
/// A group is answered once it has this many questions, which bounds the memory.
const FULL_GROUP: usize = 1 << 15;
/// A map costs about as much as this many direct answers.
const FEW_QUESTIONS: usize = 24;
/// Questions are too thinly spread to share maps above this multiple of √x.
const DEFERRED_ROOTS: u64 = 28;
/// A stand-in for the product j that sends every look-up to the small table.
const UNKNOWN_PRODUCT: u64 = u64::MAX;

/// Adds up the answers to many questions.
pub struct TwoFactors<'a> {
    table: &'a QuotientTable,
    /// Each question is the least prime's index, above the low bits of v.
    groups: Vec<Vec<u32>>,
    /// The largest prime on the list, and so the largest q that a map can hold.
    largest_prime: u64,
    total: u64,
}

impl<'a> TwoFactors<'a> {
    pub fn new(table: &'a QuotientTable) -> Self {
        let groups = (DEFERRED_ROOTS * table.x.isqrt()) >> SPAN_BITS;
        let largest_prime = table.small.primes.iter().rev().nth(1).map_or(0, |&p| p.into());
        Self { table, groups: vec![Vec::new(); narrow::index(groups)], largest_prime, total: 0 }
    }

    /// Adds the count up to `v`, which is x / j, with primes from index `from`.
    #[inline]
    #[expect(
        clippy::cast_possible_truncation,
        reason = "v has a group, so under 2^15 primes are below its root"
    )]
    pub fn add(&mut self, j: u64, v: u64, from: usize) {
        let mappable =
            from > 0 && v <= u64::from(self.table.small.primes[from]) * self.largest_prime;
        let index = usize::try_from(v >> SPAN_BITS).unwrap_or(usize::MAX);
        match self.groups.get_mut(index) {
            Some(group) if mappable => {
                group.push((from << SPAN_BITS) as u32 | (v % (1 << SPAN_BITS)) as u32);
                if group.len() == FULL_GROUP {
                    self.answer_group(index);
                }
            }
            _ => self.total += count_directly(self.table, j, v, from),
        }
    }

    pub fn total(mut self) -> u64 {
        (0..self.groups.len()).for_each(|index| self.answer_group(index));
        self.total
    }

    fn answer_group(&mut self, index: usize) {
        let (low, group) = ((index as u64) << SPAN_BITS, &mut self.groups[index]);
        self.total += if group.len() < FEW_QUESTIONS {
            let answer = |&question: &u32| {
                let v = low + u64::from(question % (1 << SPAN_BITS));
                count_directly(self.table, UNKNOWN_PRODUCT, v, (question >> SPAN_BITS) as usize)
            };
            group.iter().map(answer).sum()
        } else {
            count_from_map(self.table, self.largest_prime, low, group)
        };
        group.clear();
    }
}

fn count_directly(table: &QuotientTable, j: u64, v: u64, from: usize) -> u64 {
    let small = &table.small;
    // Each sum of π counts q up to p as well, and this takes those out again.
    let up_to_p = |run: Range<usize>| index_sum(run.start + 1..run.end + 1);
    let run = from..small.pi(root(v, 2)).max(from);
    let mut count = table.sum_pi(j, v, run.clone()) - up_to_p(run);

    let mut index = from;
    while u128::from(small.primes[index]).pow(4) <= v.into() {
        let p = u64::from(small.primes[index]);
        let (mut j, mut v) = (j.saturating_mul(p), v / p);
        count += higher_powers(table, v, index + 1);
        while v / p > p {
            (j, v) = (j.saturating_mul(p), v / p);
            count += table.pi(j, v) - (index as u64 + 1) + higher_powers(table, v, index + 1);
        }
        index += 1;
    }
    // With p above the fourth root, only p²q and pq² remain.
    let run = index..small.pi(root(v, 3)).max(index);
    count
        + small.sum::<SQUARE_QUOTIENT>(v, run.clone())
        + small.sum::<QUOTIENT_ROOT>(v, run.clone())
        - 2 * up_to_p(run)
}

/// Counts the squares and higher powers, up to v, of the primes from index `from`.
fn higher_powers(table: &QuotientTable, v: u64, from: usize) -> u64 {
    let least = u64::from(table.small.primes[from]);
    let (mut count, mut exponent, mut power) = (0, 2, least * least);
    while power <= v {
        count += (table.small.pi(root(v, exponent)) - from) as u64;
        (exponent, power) = (exponent + 1, power.saturating_mul(least));
    }
    count
}

/// Marks the numbers with each p in turn, from the largest down, and answers the questions whose
/// least prime is that p.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn count_from_map(table: &QuotientTable, largest_prime: u64, low: u64, questions: &[u32]) -> u64 {
    let (small, last) = (&table.small, low + (1 << SPAN_BITS) - 1);
    let (places, starts) = by_least_prime(questions, small.pi(root(last, 2).min(largest_prime)));
    let first_asked = starts.iter().rposition(|&start| start == 0).unwrap_or(0);
    let mut map = OddSet::default();
    let (mut below, mut total) = (0, 0);
    for index in (first_asked..starts.len() - 2).rev() {
        let (p, next) = (u64::from(small.primes[index]), u64::from(small.primes[index + 1]));
        let mut p_power = p;
        while p_power * next <= last {
            let (mut exponent, mut least) = (1, p_power * next);
            while least <= last {
                let up_to = |n: u64| small.pi(root(n / p_power, exponent).min(largest_prime));
                let (start, end) = (up_to(low).max(index + 1), up_to(last));
                below += (start - index - 1) as u64;
                for &q in &small.primes[start..end] {
                    let q_power = if exponent == 1 { q.into() } else { u64::from(q).pow(exponent) };
                    #[expect(clippy::cast_possible_truncation, reason = "it is in the span")]
                    map.insert((p_power * q_power - low) as u32);
                }
                (exponent, least) = (exponent + 1, least * next);
            }
            p_power *= p;
        }
        for &place in &places[starts[index]..starts[index + 1]] {
            total += below + u64::from(map.count_up_to(place));
        }
    }
    total
}

/// A counting sort: the questions' places, and where each prime index starts among them.
///
/// Questions from index `primes` on, whose answer is zero, share the last bin.
#[inline(always)]
fn by_least_prime(questions: &[u32], primes: usize) -> (Vec<u32>, Vec<usize>) {
    let bin = |question: u32| primes.min((question >> SPAN_BITS) as usize);
    let mut starts = vec![0; primes + 2];
    for &question in questions {
        starts[bin(question)] += 1;
    }
    for index in 1..starts.len() {
        starts[index] += starts[index - 1];
    }
    let mut places = vec![0; questions.len()];
    for &question in questions {
        starts[bin(question)] -= 1;
        places[starts[bin(question)]] = question % (1 << SPAN_BITS);
    }
    (places, starts)
}

const FAN: usize = 32;

/// A set of odd numbers below 2^[`SPAN_BITS`], with two levels of running totals that each take one
/// vector addition to update.
#[derive(Default)]
#[repr(align(64))]
struct OddSet {
    words: [[u64; FAN]; FAN],
    before_word: [[u16; FAN]; FAN],
    before_row: [u16; FAN],
}

impl OddSet {
    /// Ones at the places after each place.
    const AFTER: [[u16; FAN]; FAN] = {
        let mut rows = [[0; FAN]; FAN];
        let mut cell = 0;
        while cell < FAN * FAN {
            rows[cell / FAN][cell % FAN] = (cell % FAN > cell / FAN) as u16;
            cell += 1;
        }
        rows
    };

    #[inline(always)]
    fn locate(n: u32) -> (usize, usize, u32) {
        (n as usize / 128 / FAN % FAN, n as usize / 128 % FAN, n / 2 % 64)
    }

    #[inline(always)]
    fn insert(&mut self, n: u32) {
        let (row, word, bit) = Self::locate(n);
        let after: &[[u16; FAN]; FAN] = &Self::AFTER;
        self.words[row][word] |= 1 << bit;
        self.before_word[row] = std::array::from_fn(|i| self.before_word[row][i] + after[word][i]);
        self.before_row = std::array::from_fn(|i| self.before_row[i] + after[row][i]);
    }

    #[inline(always)]
    fn count_up_to(&self, n: u32) -> u32 {
        let (row, word, bit) = Self::locate(n);
        let up_to_n = ((1_u64 << bit) - 1) | (u64::from(n % 2) << bit);
        u32::from(self.before_row[row] + self.before_word[row][word])
            + (self.words[row][word] & up_to_n).count_ones()
    }
}
