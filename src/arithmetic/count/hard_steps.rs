//! Runs the sieve behind `QuotientTable`, and feeds its counts into Lucy_Hedgehog's recurrence.
//!
//! The recurrence follows S(v), the number of integers in 2..=v that a sieve of Eratosthenes has
//! not yet crossed off. Its *entry* j is S(x / j). The step for the prime p with b smaller primes
//! subtracts S(x / jp) − b from entry j, and is *hard* if p³ ≤ x / j. If jp is beyond the last
//! entry, the step asks a real sieve for S(x / jp), just before that sieve crosses off p.
//!
//! The sieve is cut into *stretches*, which threads sieve independently. So an answer has two parts:
//!
//! - The survivors in its own stretch, up to x / jp. There are too many of these counts to keep.
//!   But the recurrence is linear, so each stretch runs it on its own counts alone. The results are
//!   summed over the stretches into one *share* for each entry.
//! - The survivors in all earlier stretches. Only each stretch's total before each prime is kept,
//!   and [`HardSteps::subtract_earlier_stretches`] applies those during the main recurrence.
//!
//! The same sieve gives π(x / j), the number of primes up to x / j, for the *middle* quotients,
//! whose j comes after the last entry. It starts without the multiples of 2, 3 and 5. Crossing off
//! one further prime is a *stage*, and the stages are numbered from 0 for the prime 7.

use std::ops::Range;
use std::sync::Mutex;

use super::segment::BLOCK_SPAN;
use super::sieve::{Questions, Sieve, divisors_within};
use super::small_table::SmallTable;
use super::wheel::WHEEL_PRIMES;
use crate::arithmetic::narrow::{floor, index};
use crate::arithmetic::primes::integer_root;
use crate::arithmetic::progress::Part;
use crate::error::Result;
use crate::threads::{self, locked};

/// Adding this to a count of the sieve's survivors gives S, since the sieve lacks the primes 2, 3
/// and 5, and keeps the number 1.
pub const SIEVE_CORRECTION: u64 = WHEEL_PRIMES as u64 - 1;

/// Together, the stretches being sieved at one time hold about this many answers for each entry.
const ANSWERS_PER_ENTRY: f64 = 24.0;
/// However many threads there are, each stretch may hold this many answers for each entry.
const MIN_ANSWERS_PER_ENTRY: f64 = 2.0;
/// Each thread gets at least this many stretches, so that the threads finish at about the same time.
const STRETCHES_PER_THREAD: u64 = 16;
/// No stretch is made shorter than this just to share the work among threads.
const MIN_SHARED_STRETCH: u64 = 1 << 21;
/// With this length, counts within a stretch fit in 32 bits, and a long sieve can show progress.
const MAX_STRETCH: u64 = 1 << 30;

/// The hard steps of the entries j in `first_entry..=last_entry`.
pub struct HardSteps<'a> {
    pub x: u64,
    pub first_entry: u64,
    pub last_entry: u64,
    /// The prime of each stage: all from 7 on that the sieve crosses off or that have a hard step.
    primes: &'a [u32],
}

/// What the sieve found for the recurrence.
pub struct Sieved {
    stretches: Vec<Stretch>,
    /// For each entry, what the counts within stretches add to it, modulo 2^64.
    pub shares: Vec<u64>,
}

/// A stretch that has been sieved.
struct Stretch {
    numbers: Range<u64>,
    /// The number of survivors before each prime whose square is below the stretch's end, and then
    /// after the last such prime.
    survivors: Vec<u32>,
}

impl Stretch {
    fn survivors_before(&self, stage: usize) -> u64 {
        self.survivors[stage.min(self.survivors.len() - 1)].into()
    }

    fn final_survivors(&self) -> u64 {
        self.survivors_before(usize::MAX)
    }

    /// Returns whether the prime p of `stage` has p² below the stretch's end. Otherwise no hard
    /// step for p asks about this stretch, since such a step has x / jp ≥ p².
    fn is_sieved_at(&self, stage: usize) -> bool {
        stage + 1 < self.survivors.len()
    }
}

/// What the step for one prime p asks the sieve: S(`dividend` / j), for each j in `entries`.
struct Step {
    /// x / p.
    dividend: u64,
    entries: Range<u64>,
}

/// A stretch that is still to be sieved.
struct Job<'a> {
    numbers: Range<u64>,
    /// The middle quotients in the stretch, which are answered after its last prime.
    middle_questions: Questions<'a>,
}

impl<'a> HardSteps<'a> {
    pub fn new(x: u64, first_entry: u64, last_entry: u64, small: &'a SmallTable) -> Self {
        let max_sieving_prime = (x / (last_entry + 1)).isqrt();
        let max_hard_prime = integer_root((x / first_entry).into(), 3);
        let end = small.pi(max_sieving_prime.max(max_hard_prime));
        let primes = small.primes.get(WHEEL_PRIMES..end).unwrap_or_default();
        Self { x, first_entry, last_entry, primes }
    }

    /// Returns the last entry for which the step for `p` is hard.
    pub fn last_hard_entry(&self, p: u64) -> u64 {
        self.last_entry.min(self.x / p / p / p)
    }

    /// Returns the questions for `p`. They come from the hard steps for which jp is not an entry.
    fn step(&self, p: u64) -> Step {
        let first_asking = self.first_entry.max(self.last_entry / p + 1);
        Step { dividend: self.x / p, entries: first_asking..self.last_hard_entry(p) + 1 }
    }

    /// Runs the whole sieve. It also fills `middle` with π(x / j) modulo 2^32, for decreasing j
    /// that end just after the last entry.
    pub fn sieve(&self, middle: &mut [u32], parallel: bool, progress: Part) -> Result<Sieved> {
        let sieve = Sieve::new(self.primes);
        let jobs = self.jobs(middle, parallel);
        let steps: Vec<Step> = self.primes.iter().map(|&prime| self.step(prime.into())).collect();

        let job_count = jobs.len();
        let total_length = jobs.last().map_or(1, |job| job.numbers.end);
        let shares = Mutex::new(vec![0_u64; index(self.last_entry) + 1]);
        // Fresh memory for each stretch would cost more in page faults than its answers do.
        let spare_buffers: Mutex<Vec<Vec<u32>>> = Mutex::default();
        let run_job = |job: Job<'_>| -> Result<Stretch> {
            let mut buffer = locked(&spare_buffers).pop().unwrap_or_default();
            let (stretch, own_shares) = self.sieve_stretch(&sieve, &steps, job, &mut buffer)?;
            locked(&spare_buffers).push(buffer);
            for (share, own_share) in locked(&shares).iter_mut().zip(own_shares) {
                *share = share.wrapping_add(own_share);
            }

            // Most of the time depends on a stretch's length. The rest depends on its number of
            // questions, which is about the same for all.
            let fraction_of_length = length(&stretch.numbers) as f64 / total_length as f64;
            progress.advance(0.7 * fraction_of_length + 0.3 / job_count as f64)?;
            Ok(stretch)
        };
        let stretches = threads::try_map_if(parallel, jobs, run_job)?;

        self.convert_middle_counts_to_pi(middle, &stretches);
        Ok(Sieved { stretches, shares: std::mem::take(&mut locked(&shares)) })
    }

    /// Returns a job for each stretch, with the part of `middle` that the stretch fills.
    fn jobs<'m>(&self, mut middle: &'m mut [u32], parallel: bool) -> Vec<Job<'m>> {
        let middle_divisors = self.middle_divisors(middle);
        let mut jobs = Vec::new();
        for numbers in self.cut_into_stretches(parallel) {
            let divisors = divisors_within(self.x, &middle_divisors, &numbers);
            let answers = take_slots(&mut middle, &divisors);
            jobs.push(Job { numbers, middle_questions: Questions::new(self.x, divisors, answers) });
        }
        jobs
    }

    /// Returns the values of j that `middle` is for.
    fn middle_divisors(&self, middle: &[u32]) -> Range<u64> {
        let first = self.last_entry + 1;
        first..first + middle.len() as u64
    }

    /// Cuts the sieve into stretches, which are short where the questions are dense.
    fn cut_into_stretches(&self, parallel: bool) -> Vec<Range<u64>> {
        let limit = self.x / (self.last_entry + 1);
        let thread_count = if parallel { threads::count() as u64 } else { 1 };
        let max_length = if parallel { limit / STRETCHES_PER_THREAD / thread_count } else { limit };
        let max_length = max_length.clamp(MIN_SHARED_STRETCH, MAX_STRETCH);
        let answers_per_entry =
            (ANSWERS_PER_ENTRY / thread_count as f64).max(MIN_ANSWERS_PER_ENTRY);
        // A hard step asks about a quotient that is at least p² and at least limit / p, so none
        // asks about a number below limit^(2/3).
        let min_question = floor((limit as f64).cbrt().powi(2));

        let mut stretches = Vec::new();
        let mut start = 0;
        while start <= limit {
            let length = if start == 0 {
                min_question
            } else {
                // Near v, each entry has roughly limit / v² questions for each number.
                floor(answers_per_entry * (start as f64).powi(2) / limit as f64)
            };
            let end = (start + length.clamp(1, max_length)).min(limit + 1);
            let end = end.next_multiple_of(BLOCK_SPAN);
            stretches.push(start..end);
            start = end;
        }
        stretches
    }

    /// Sieves one stretch, and returns it with its contribution to each entry's share.
    /// `buffer` is scratch space for the answers.
    fn sieve_stretch(
        &self,
        sieve: &Sieve<'_>,
        steps: &[Step],
        job: Job<'_>,
        buffer: &mut Vec<u32>,
    ) -> Result<(Stretch, Vec<u64>)> {
        let Job { numbers, middle_questions } = job;
        let stage_count =
            self.primes.partition_point(|&prime| u64::from(prime).pow(2) < numbers.end);
        // For each stage, the entries whose question falls in this stretch.
        let asking: Vec<Range<u64>> = steps[..stage_count]
            .iter()
            .map(|step| divisors_within(step.dividend, &step.entries, &numbers))
            .collect();

        let answer_count = asking.iter().map(|entries| index(length(entries))).sum();
        buffer.resize(buffer.len().max(answer_count), 0);
        let mut free_slots = &mut buffer[..];
        let mut questions = Vec::with_capacity(stage_count + 1);
        for (step, entries) in steps.iter().zip(&asking) {
            let answers = take_slots(&mut free_slots, entries);
            questions.push(Questions::new(step.dividend, entries.clone(), answers));
        }
        questions.push(middle_questions);

        sieve.run(&numbers, &mut questions)?;

        let shares = self.shares_from_answers(steps, &asking, &questions);
        let survivors = questions.iter().map(|stage| stage.survivors).collect();
        Ok((Stretch { numbers, survivors }, shares))
    }

    /// Runs the recurrence from entries that are all zero, with one stretch's answers as its only
    /// input. The result is modulo 2^64, and ends at the last entry that asked this stretch.
    fn shares_from_answers(
        &self,
        steps: &[Step],
        asking: &[Range<u64>],
        questions: &[Questions<'_>],
    ) -> Vec<u64> {
        let mut shares: Vec<u64> = Vec::new();
        for (stage, (&p, step)) in self.primes.iter().zip(steps).enumerate() {
            // Take the hard steps for which jp is an entry, and has a share so far.
            let p = p as usize;
            let end = index(step.entries.end).min(shares.len().div_ceil(p));
            for j in index(self.first_entry)..end {
                shares[j] = shares[j].wrapping_sub(shares[j * p]);
            }

            // Take those that asked this stretch. The answers are in order of decreasing j.
            if let Some(entries) = asking.get(stage).filter(|entries| !entries.is_empty()) {
                let end = index(entries.end);
                shares.resize(shares.len().max(end), 0);
                let answers = &*questions[stage].answers;
                for (share, &answer) in shares[..end].iter_mut().rev().zip(answers) {
                    *share = share.wrapping_sub(answer.into());
                }
            }
        }
        shares
    }

    /// Turns each count in `middle`, which is from the start of its stretch, into π modulo 2^32.
    #[expect(clippy::cast_possible_truncation, reason = "the caller restores the high bits")]
    fn convert_middle_counts_to_pi(&self, mut middle: &mut [u32], stretches: &[Stretch]) {
        let middle_divisors = self.middle_divisors(middle);
        let mut primes_before = SIEVE_CORRECTION;
        for stretch in stretches {
            let divisors = divisors_within(self.x, &middle_divisors, &stretch.numbers);
            for count in take_slots(&mut middle, &divisors) {
                *count = count.wrapping_add(primes_before as u32);
            }
            primes_before += stretch.final_survivors();
        }
    }

    /// Takes the step at `stage` for the entries that asked the sieve, apart from what their shares
    /// hold. From each of those `entries`, it subtracts S − b at the start of the stretch it asked.
    pub fn subtract_earlier_stretches(&self, sieved: &Sieved, stage: usize, entries: &mut [u64]) {
        let Some(&p) = self.primes.get(stage) else {
            return;
        };
        let step = self.step(p.into());
        let smaller_primes = (WHEEL_PRIMES + stage) as u64;

        let mut subtrahend = SIEVE_CORRECTION.wrapping_sub(smaller_primes);
        for stretch in &sieved.stretches {
            if stretch.is_sieved_at(stage) {
                let asking = divisors_within(step.dividend, &step.entries, &stretch.numbers);
                for entry in &mut entries[index(asking.start)..index(asking.end)] {
                    *entry = entry.wrapping_sub(subtrahend);
                }
            }
            subtrahend = subtrahend.wrapping_add(stretch.survivors_before(stage));
        }
    }
}

/// Splits one slot for each of `divisors` off the front of `slots`.
fn take_slots<'a>(slots: &mut &'a mut [u32], divisors: &Range<u64>) -> &'a mut [u32] {
    slots.split_off_mut(..index(length(divisors))).unwrap_or_default()
}

fn length(range: &Range<u64>) -> u64 {
    range.end - range.start
}
