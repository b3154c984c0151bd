//! A segmented sieve of Eratosthenes that can be asked, after each prime, how many numbers are left.
//!
//! It leaves 1 and the primes from 7 on.

use std::ops::Range;

use multiversion::multiversion;

use super::segment::{BLOCK_SPAN, Multiples, Pattern, Segment};
use crate::arithmetic::narrow::index;
use crate::error::Result;

/// Below this, masking with a repeating pattern beats crossing off one multiple at a time.
const PATTERN_PRIMES: u32 = 300;
/// A segment has from 30 to 384 kB.
const SEGMENT_BLOCKS: (u64, u64) = (120, 1536);

/// The divisors i in `among` whose quotient `dividend / i` falls in a stretch.
pub fn divisors_within(dividend: u64, among: &Range<u64>, stretch: &Range<u64>) -> Range<u64> {
    let end = among.end.min(dividend / stretch.start.max(1) + 1);
    among.start.max(dividend / stretch.end + 1).min(end)..end
}

/// Asks how many numbers are left up to `dividend / i`, for each of some divisors i, from the
/// largest down.
pub struct Questions<'a> {
    dividend: u64,
    /// Those not yet answered.
    divisors: Range<u64>,
    /// The next quotient, so that a segment with no question costs no division.
    next_limit: u64,
    /// Counted from the start of the stretch, in the order asked.
    pub answers: &'a mut [u32],
    /// How many numbers are left in the stretch so far.
    pub left: u32,
}

impl<'a> Questions<'a> {
    pub fn new(dividend: u64, divisors: Range<u64>, answers: &'a mut [u32]) -> Self {
        let mut questions = Self { dividend, divisors, next_limit: 0, answers, left: 0 };
        questions.continue_below(questions.divisors.end);
        questions
    }

    #[inline(always)]
    fn continue_below(&mut self, end: u64) {
        self.divisors.end = end;
        self.next_limit =
            if self.divisors.is_empty() { u64::MAX } else { self.dividend / (end - 1) };
    }

    /// Answers those that fall in the segment `low..high`.
    #[inline(always)]
    #[expect(
        clippy::cast_possible_truncation,
        reason = "a divisor is below √x, and a place is in the segment"
    )]
    fn answer(&mut self, segment: &mut Segment, low: u64, high: u64) {
        let (dividend, Range { start, end }) = (self.dividend, self.divisors.clone());
        let (first, last) = (end - 1, start.max(dividend / high + 1));
        let from = self.answers.len() - index(end - start);
        let places = &mut self.answers[from..][..index(end - last)];
        if dividend < 1 << f64::MANTISSA_DIGITS {
            for (k, place) in places.iter_mut().enumerate() {
                let quotient = (dividend as f64 / f64::from(first as i32 - k as i32)).floor();
                // Adding 2^52 moves a whole number into the low bits of the double.
                *place = (quotient - low as f64 + (1_u64 << 52) as f64).to_bits() as u32;
            }
        } else {
            for (k, place) in places.iter_mut().enumerate() {
                *place = (dividend / (first - k as u64) - low) as u32;
            }
        }
        segment.count_up_to(places, self.left);
        self.continue_below(last);
    }
}

/// The primes to sieve by, and the patterns of the smallest.
pub struct Wheel<'a> {
    primes: &'a [u32],
    patterns: Vec<Pattern>,
}

impl<'a> Wheel<'a> {
    /// `primes` start at 7.
    pub fn new(primes: &'a [u32]) -> Self {
        let small = primes.iter().take_while(|&&prime| prime < PATTERN_PRIMES);
        Self { primes, patterns: small.map(|&prime| Pattern::new(prime)).collect() }
    }

    /// Sieves a stretch, whose ends are multiples of [`BLOCK_SPAN`], and which holds under 2^32
    /// numbers on the wheel.
    ///
    /// `questions[b]` is answered just before `primes[b]` is crossed off, and no prime follows the
    /// last of them.
    pub fn sieve(&self, stretch: &Range<u64>, questions: &mut [Questions<'_>]) -> Result<()> {
        sieve(self, stretch, questions)
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn sieve(wheel: &Wheel<'_>, stretch: &Range<u64>, questions: &mut [Questions<'_>]) -> Result<()> {
    let primes = &wheel.primes[..questions.len() - 1];
    let patterns = &wheel.patterns[..primes.len().min(wheel.patterns.len())];
    let mut multiples: Vec<Multiples> = primes[patterns.len()..]
        .iter()
        .map(|&prime| Multiples::new(prime, stretch.start))
        .collect();
    // A segment stays in the nearest cache, unless most primes would then pass it by.
    let span = (100 * stretch.end.isqrt() / BLOCK_SPAN).clamp(SEGMENT_BLOCKS.0, SEGMENT_BLOCKS.1)
        * BLOCK_SPAN;
    let mut segment = Segment::default();
    for low in stretch.clone().step_by(index(span)) {
        crate::run::ensure_not_stopped()?;
        let high = stretch.end.min(low + span);
        segment.fill(index((high - low) / BLOCK_SPAN));
        for (stage, asked) in questions.iter_mut().enumerate() {
            if asked.next_limit < high {
                asked.answer(&mut segment, low, high);
            }
            asked.left += segment.left;
            if let Some(pattern) = patterns.get(stage) {
                segment.mask(pattern, low);
            } else if let Some(multiples) = multiples.get_mut(stage - patterns.len()) {
                segment.cross_off(multiples);
            }
        }
    }
    Ok(())
}
