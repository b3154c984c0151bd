//! A segmented sieve of Eratosthenes that can be asked, before each prime is crossed off, how many
//! numbers survive up to given limits.
//!
//! `hard_steps` calls it for one *stretch* of consecutive numbers at a time, with a list of
//! [`Questions`] for each *stage*, which is the moment before one prime is crossed off. Stage 0
//! comes before the prime 7, stage 1 before 11, and so on.
//! The sieve passes through the stretch in cache-sized segments, and runs every stage on each.
//!
//! It never holds the multiples of 2, 3 and 5, so its final survivors are 1 and the primes from 7.

use std::ops::Range;

use multiversion::multiversion;

use super::segment::{BLOCK_SPAN, Pattern, Segment};
use super::wheel::NextMultiple;
use crate::arithmetic::narrow::index;
use crate::error::Result;
use crate::run;

/// For a prime below this, masking with a repeating pattern beats crossing off single multiples.
const PATTERN_PRIME_LIMIT: u32 = 300;
/// A segment takes from 30 kB to 384 kB.
const MIN_SEGMENT_BLOCKS: u64 = 120;
const MAX_SEGMENT_BLOCKS: u64 = 1536;
/// Within those bounds, a segment is this many times as long as the largest sieving prime.
const SEGMENT_TO_PRIME_RATIO: u64 = 100;

/// Returns those of `divisors` for which `dividend / divisor`, rounded down, is in `stretch`.
pub fn divisors_within(dividend: u64, divisors: &Range<u64>, stretch: &Range<u64>) -> Range<u64> {
    let end = divisors.end.min(dividend / stretch.start.max(1) + 1);
    let start = divisors.start.max(dividend / stretch.end + 1);
    start.min(end)..end
}

/// The questions of one stage: for each of some divisors, how many numbers survive from the start
/// of the stretch up to `dividend / divisor`?
///
/// They are answered from the largest divisor down, so that the quotients increase.
pub struct Questions<'a> {
    dividend: u64,
    /// The divisors that have no answer yet.
    divisors: Range<u64>,
    /// The next question's quotient, so that a segment with no question costs no division. It is
    /// `u64::MAX` once all are answered.
    next_quotient: u64,
    /// A slot for each divisor, in the order of answering.
    pub answers: &'a mut [u32],
    /// How many numbers survived to this stage in the segments so far.
    pub survivors: u32,
}

impl<'a> Questions<'a> {
    pub fn new(dividend: u64, divisors: Range<u64>, answers: &'a mut [u32]) -> Self {
        let mut questions = Self { dividend, divisors, next_quotient: 0, answers, survivors: 0 };
        questions.continue_below(questions.divisors.end);
        questions
    }

    /// Records that only the divisors below `end` are still unanswered.
    #[inline(always)]
    fn continue_below(&mut self, end: u64) {
        self.divisors.end = end;
        self.next_quotient =
            if self.divisors.is_empty() { u64::MAX } else { self.dividend / (end - 1) };
    }

    /// Answers the questions whose quotient is in `segment`, which covers `start..end`.
    #[inline(always)]
    fn answer(&mut self, segment: &mut Segment, start: u64, end: u64) {
        let max_divisor = self.divisors.end - 1;
        let min_divisor = self.divisors.start.max(self.dividend / end + 1);
        let answered = self.answers.len() - index(self.divisors.end - self.divisors.start);
        let slots = &mut self.answers[answered..][..index(self.divisors.end - min_divisor)];

        // Each slot first holds a question's offset in the segment, and then its answer.
        write_quotient_offsets(slots, self.dividend, max_divisor, start);
        segment.count_up_to(slots, self.survivors);
        self.continue_below(min_divisor);
    }
}

/// Fills `offsets` with `dividend / divisor - start`, for the divisors from `max_divisor` down.
#[inline(always)]
#[expect(
    clippy::cast_possible_truncation,
    reason = "a divisor is below √x, and an offset is within the segment"
)]
fn write_quotient_offsets(offsets: &mut [u32], dividend: u64, max_divisor: u64, start: u64) {
    if dividend < 1 << f64::MANTISSA_DIGITS {
        // For such a dividend, doubles give the exact whole quotient, and divide in vector registers.
        for (position, offset) in offsets.iter_mut().enumerate() {
            let divisor = f64::from(max_divisor as i32 - position as i32);
            let quotient = (dividend as f64 / divisor).floor();
            // Adding 2^52 moves a whole number into the low bits of the double.
            *offset = (quotient - start as f64 + (1_u64 << 52) as f64).to_bits() as u32;
        }
    } else {
        for (position, offset) in offsets.iter_mut().enumerate() {
            *offset = (dividend / (max_divisor - position as u64) - start) as u32;
        }
    }
}

/// What all stretches share: the primes to cross off, and the patterns of the smallest.
pub struct Sieve<'a> {
    primes: &'a [u32],
    patterns: Vec<Pattern>,
}

impl<'a> Sieve<'a> {
    /// `primes` must be the consecutive primes from 7.
    pub fn new(primes: &'a [u32]) -> Self {
        let pattern_primes = primes.iter().take_while(|&&prime| prime < PATTERN_PRIME_LIMIT);
        let patterns = pattern_primes.map(|&prime| Pattern::new(prime)).collect();
        Self { primes, patterns }
    }

    /// Sieves a stretch, and answers the questions of all `stages`.
    ///
    /// `stages[n]` is answered just before `primes[n]` is crossed off, except that no prime follows
    /// the last stage. The stretch's ends must be multiples of [`BLOCK_SPAN`], and it must hold
    /// fewer than 2^32 numbers that are coprime to 30.
    pub fn run(&self, stretch: &Range<u64>, stages: &mut [Questions<'_>]) -> Result<()> {
        sieve_stretch(self, stretch, stages)
    }
}

/// The body of [`Sieve::run`], as a free function so that it can be compiled for each target.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn sieve_stretch(
    sieve: &Sieve<'_>,
    stretch: &Range<u64>,
    stages: &mut [Questions<'_>],
) -> Result<()> {
    let primes = &sieve.primes[..stages.len() - 1];
    let patterns = &sieve.patterns[..primes.len().min(sieve.patterns.len())];
    let mut next_multiples: Vec<NextMultiple> = primes[patterns.len()..]
        .iter()
        .map(|&prime| NextMultiple::new(prime, stretch.start))
        .collect();

    let span = segment_span(stretch.end);
    let mut segment = Segment::default();
    for start in stretch.clone().step_by(index(span)) {
        run::ensure_not_cancelled()?;
        let end = stretch.end.min(start + span);
        segment.reset(index((end - start) / BLOCK_SPAN));

        for (stage, questions) in stages.iter_mut().enumerate() {
            if questions.next_quotient < end {
                questions.answer(&mut segment, start, end);
            }
            questions.survivors += segment.survivors;

            if let Some(pattern) = patterns.get(stage) {
                segment.apply_pattern(pattern, start);
            } else if let Some(next_multiple) = next_multiples.get_mut(stage - patterns.len()) {
                segment.cross_off(next_multiple);
            }
        }
    }
    Ok(())
}

/// Returns how many numbers a segment covers, in a stretch that ends at `stretch_end`.
///
/// A segment fits in the fastest cache, unless most primes would then have no multiple in it.
#[inline(always)]
fn segment_span(stretch_end: u64) -> u64 {
    let blocks = SEGMENT_TO_PRIME_RATIO * stretch_end.isqrt() / BLOCK_SPAN;
    blocks.clamp(MIN_SEGMENT_BLOCKS, MAX_SEGMENT_BLOCKS) * BLOCK_SPAN
}
