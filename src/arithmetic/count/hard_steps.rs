//! The sieve's part in Lucy's recurrence: it answers the hard steps whose quotient has no entry.
//!
//! There are too many answers to keep. But the recurrence is linear, so each stretch of the sieve
//! runs it on its own answers alone, and only the sum of the results is kept.

use std::ops::Range;
use std::sync::Mutex;

use super::segment::{BLOCK_SPAN, WHEEL_PRIMES};
use super::wheel::{Questions, Wheel, divisors_within};
use crate::arithmetic::narrow::{floor, index};
use crate::arithmetic::progress::Part;
use crate::error::Result;
use crate::threads::{self, locked};

/// The stretches in hand hold the answers to about this many questions for each entry.
const ANSWERS_AN_ENTRY: f64 = 24.0;
/// The counts within a stretch fit 32 bits, and a long sieve has steps to show as progress.
const LONGEST_STRETCH: u64 = 1 << 30;

/// What a count of the sieve lacks: the wheel's primes are not in it, and 1 is.
pub const NEVER_LEFT: u64 = WHEEL_PRIMES as u64 - 1;

/// The recurrence for the entries x / j, with j in `least..=entries`.
pub struct HardSteps<'a> {
    pub x: u64,
    pub least: u64,
    pub entries: u64,
    /// From 7 on, all that sieve or have a hard step.
    pub primes: &'a [u32],
}

pub struct Stretch {
    numbers: Range<u64>,
    /// How many numbers are left before each prime that has a square in reach, and after the last.
    left: Vec<u32>,
}

impl Stretch {
    fn left_before(&self, stage: usize) -> u64 {
        self.left[stage.min(self.left.len() - 1)].into()
    }
}

/// What the sieve found.
pub struct Sieved {
    stretches: Vec<Stretch>,
    /// What the counts within stretches add to each entry, modulo 2^64.
    pub shares: Vec<u64>,
}

impl HardSteps<'_> {
    /// The last entry for which the step with `p` is hard.
    pub fn highest(&self, p: u64) -> u64 {
        self.entries.min(self.x / p / p / p)
    }

    /// The entries that ask the sieve at the step with `p`.
    fn asking(&self, p: u64) -> Range<u64> {
        self.least.max(self.entries / p + 1)..self.highest(p) + 1
    }

    /// Sieves, and fills `middle` with π(x / j) modulo 2^32, from the largest j down to the first
    /// that has no entry.
    pub fn sieve(&self, middle: &mut [u32], parallel: bool, progress: Part) -> Result<Sieved> {
        let wheel = Wheel::new(self.primes);
        let all_middle = self.entries + 1..self.entries + 1 + middle.len() as u64;
        let mut rest = &mut *middle;
        let job = |numbers: Range<u64>| {
            let divisors = divisors_within(self.x, &all_middle, &numbers);
            let answers = rest.split_off_mut(..index(divisors.end - divisors.start));
            (numbers, Questions::new(self.x, divisors, answers.unwrap_or_default()))
        };
        let jobs: Vec<_> = self.stretches(parallel).into_iter().map(job).collect();
        let steps = self.primes.iter().map(|&p| (self.x / u64::from(p), self.asking(p.into())));
        let steps: Vec<_> = steps.collect();
        let shares = Mutex::new(vec![0_u64; index(self.entries) + 1]);
        // Fresh memory for each stretch would cost more in page faults than its answers do.
        let spare: Mutex<Vec<Vec<u32>>> = Mutex::default();
        let end = jobs.last().map_or(1, |job| job.0.end);
        let count = jobs.len();
        let stretches = threads::try_map_if(parallel, jobs, |(numbers, finished)| {
            let mut answers = locked(&spare).pop().unwrap_or_default();
            let (stretch, share) =
                self.sieve_stretch(&wheel, &steps, numbers, finished, &mut answers)?;
            locked(&spare).push(answers);
            for (sum, share) in locked(&shares).iter_mut().zip(share) {
                *sum = sum.wrapping_add(share);
            }
            // Most of the time goes by length, and the rest by questions, which all have alike.
            let length = (stretch.numbers.end - stretch.numbers.start) as f64 / end as f64;
            progress.advance(0.7 * length + 0.3 / count as f64).map(|()| stretch)
        })?;
        let (mut rest, mut before) = (middle, NEVER_LEFT);
        for stretch in &stretches {
            let divisors = divisors_within(self.x, &all_middle, &stretch.numbers);
            let counts = rest.split_off_mut(..index(divisors.end - divisors.start));
            #[expect(clippy::cast_possible_truncation, reason = "the caller restores the top")]
            counts.into_iter().flatten().for_each(|it| *it = it.wrapping_add(before as u32));
            before += stretch.left_before(usize::MAX);
        }
        Ok(Sieved { stretches, shares: std::mem::take(&mut locked(&shares)) })
    }

    /// Returns the stretch with its share of each entry.
    fn sieve_stretch(
        &self,
        wheel: &Wheel<'_>,
        steps: &[(u64, Range<u64>)],
        numbers: Range<u64>,
        finished: Questions<'_>,
        answers: &mut Vec<u32>,
    ) -> Result<(Stretch, Vec<u64>)> {
        let sieving = self.primes.partition_point(|&p| u64::from(p).pow(2) < numbers.end);
        let asking: Vec<_> = steps[..sieving]
            .iter()
            .map(|(dividend, all)| divisors_within(*dividend, all, &numbers))
            .collect();
        let length = |asking: &Range<u64>| index(asking.end - asking.start);
        answers.resize(answers.len().max(asking.iter().map(length).sum()), 0);
        let mut rest = &mut answers[..];
        let ask = |(&(dividend, _), asking): (&(u64, _), &Range<u64>)| {
            let answers = rest.split_off_mut(..length(asking)).unwrap_or_default();
            Questions::new(dividend, asking.clone(), answers)
        };
        let mut questions: Vec<_> = steps.iter().zip(&asking).map(ask).collect();
        questions.push(finished);
        wheel.sieve(&numbers, &mut questions)?;

        let mut share: Vec<u64> = Vec::new();
        for (stage, (&p, (_, all))) in self.primes.iter().zip(steps).enumerate() {
            for j in index(self.least)..index(all.end).min(share.len().div_ceil(p as usize)) {
                share[j] = share[j].wrapping_sub(share[j * p as usize]);
            }
            if let Some(asking) = asking.get(stage).filter(|it| !it.is_empty()) {
                share.resize(share.len().max(index(asking.end)), 0);
                let entries = share[..index(asking.end)].iter_mut().rev();
                for (entry, &count) in entries.zip(&*questions[stage].answers) {
                    *entry = entry.wrapping_sub(count.into());
                }
            }
        }
        Ok((Stretch { numbers, left: questions.iter().map(|asked| asked.left).collect() }, share))
    }

    /// Takes from each entry that asks the sieve at `stage` what the stretches before its own hold,
    /// less the primes before that stage's.
    pub fn take_earlier_stretches(&self, sieved: &Sieved, stage: usize, entries: &mut [u64]) {
        let Some(p) = self.primes.get(stage).map(|&p| u64::from(p)) else { return };
        let (dividend, all) = (self.x / p, self.asking(p));
        let mut before = NEVER_LEFT.wrapping_sub((WHEEL_PRIMES + stage) as u64);
        for stretch in &sieved.stretches {
            if stage + 1 < stretch.left.len() {
                let asking = divisors_within(dividend, &all, &stretch.numbers);
                for entry in &mut entries[index(asking.start)..index(asking.end)] {
                    *entry = entry.wrapping_sub(before);
                }
            }
            before = before.wrapping_add(stretch.left_before(stage));
        }
    }

    /// Cuts the sieve into jobs: short where the questions crowd.
    fn stretches(&self, parallel: bool) -> Vec<Range<u64>> {
        let limit = self.x / (self.entries + 1);
        let threads = if parallel { threads::count() as u64 } else { 1 };
        let longest = if parallel { limit / 16 / threads } else { limit };
        let longest = longest.clamp(1 << 21, LONGEST_STRETCH);
        let answers = (ANSWERS_AN_ENTRY / threads as f64).max(2.0);
        // No hard step asks about less than this.
        let quiet = floor((limit as f64).cbrt().powi(2));
        let (mut stretches, mut start) = (Vec::new(), 0);
        while start <= limit {
            let length = match start {
                0 => quiet,
                _ => floor(answers * (start as f64).powi(2) / limit as f64),
            };
            let end =
                (start + length.clamp(1, longest)).min(limit + 1).next_multiple_of(BLOCK_SPAN);
            stretches.push(start..end);
            start = end;
        }
        stretches
    }
}
