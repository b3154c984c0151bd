//! Answers many questions about one span at once, from a map of the numbers that they count.

use std::ops::Range;

use multiversion::multiversion;

use super::lookups::Lookups;
use super::odd_set::OddSet;
use crate::arithmetic::narrow::index;
use crate::arithmetic::primes::root;

/// How many numbers up to `place` in the span have no prime before index `from`, which is not 0.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub struct Question {
    pub place: u32,
    pub from: u16,
}

/// The sum of the answers, for numbers with `factors` distinct prime factors, which must all be on
/// the list of primes.
///
/// It marks the numbers with each least prime in turn, from the largest down, and then answers the
/// questions that start at that prime.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
pub fn count(small: &Lookups, span: Range<u64>, factors: u32, questions: &[Question]) -> u64 {
    let (low, last) = (span.start, span.end - 1);
    let (places, starts) = by_least_prime(questions, small.pi(root(last, factors)));
    let first_asked = starts.iter().rposition(|&start| start == 0).unwrap_or(0);
    let mut map = Map { small, low, last, set: OddSet::new(index(span.end - low)), below: 0 };
    let (mut total, mut pending) = (0, Vec::new());
    for least in (first_asked..starts.len() - 2).rev() {
        // A stack in place of recursion keeps all of this within the vector instructions' reach.
        let mut next = Some((1, least..least + 1, factors));
        while let Some((product, choices, factors)) = next.take().or_else(|| pending.pop()) {
            for choice in choices {
                let (p, q) = (u64::from(small.primes[choice]), u64::from(small.primes[choice + 1]));
                let (mut product, least_rest) = (product * p, q.pow(factors - 1));
                while product * least_rest <= last {
                    match factors {
                        2 => map.mark_with_last_factor(product, choice + 1),
                        _ => {
                            let end = small.pi(root(last / product, factors - 1));
                            pending.push((product, choice + 1..end, factors - 1));
                        }
                    }
                    product *= p;
                }
            }
        }
        let asked = &places[starts[least] as usize..starts[least + 1] as usize];
        if !asked.is_empty() {
            total += map.below * asked.len() as u64 + map.set.count_up_to_each(asked);
        }
    }
    total
}

struct Map<'a> {
    small: &'a Lookups,
    low: u64,
    last: u64,
    set: OddSet,
    /// How many of the numbers marked so far lie before the span.
    below: u64,
}

impl Map<'_> {
    /// Marks `product` times each power of each prime from index `from`.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a place in the span needs only low bits")]
    fn mark_with_last_factor(&mut self, product: u64, from: usize) {
        let Self { small, low, last, .. } = *self;
        let (low_share, last_share) = (low / product, last / product);
        let mut bases = |exponent: u32| {
            let up_to = |n: u64| small.pi(root(n, exponent)).max(from);
            let start = up_to(low_share);
            self.below += (start - from) as u64;
            small.primes[start..up_to(last_share)].iter()
        };
        let place = |&q: &u32| (product as u32).wrapping_mul(q).wrapping_sub(low as u32);
        self.set.extend(bases(1).map(place));
        let least = u64::from(small.primes[from]);
        let (mut exponent, mut power) = (2, least * least);
        while power <= last_share {
            let place = |&q: &u32| (product * u64::from(q).pow(exponent) - low) as u32;
            self.set.extend(bases(exponent).map(place));
            (exponent, power) = (exponent + 1, power * least);
        }
    }
}

/// A counting sort: the questions' places, and where each prime index starts among them.
///
/// Questions from index `primes` on, whose answer is zero, share the last bin.
#[inline(always)]
fn by_least_prime(questions: &[Question], primes: usize) -> (Vec<u32>, Vec<u32>) {
    let bin = |question: Question| primes.min(question.from.into());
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
        places[starts[bin(question)] as usize] = question.place;
    }
    (places, starts)
}
