//! A segmented sieve of Eratosthenes that can be asked, after each prime, how many numbers are left.
//!
//! It keeps only numbers coprime to 30, so a 64-bit word covers 240 numbers.

use multiversion::multiversion;

use crate::arithmetic::narrow::index;

/// The wheel leaves out the multiples of the first three primes.
pub const WHEEL_PRIMES: usize = 3;
pub const WORD_SPAN: u64 = 240;
pub const SEGMENT_WORDS: usize = 1 << 13;
const RESIDUES: [u64; 8] = [1, 7, 11, 13, 17, 19, 23, 29];
/// Below this, masking with a repeating pattern beats crossing off one multiple at a time.
const PATTERN_PRIMES: u32 = 400;
/// With this many questions to a segment, a table of running totals pays for itself.
const MANY_QUESTIONS: u64 = 256;

/// For each place in a word, the bits of the numbers up to it.
const UP_TO: [u64; 240] = {
    let mut masks = [0; 240];
    let (mut place, mut bits) = (0, 0);
    while place < masks.len() {
        if place % 2 != 0 && place % 3 != 0 && place % 5 != 0 {
            bits = bits << 1 | 1;
        }
        masks[place] = bits;
        place += 1;
    }
    masks
};

/// How many numbers up to `n` are coprime to 30.
pub fn on_wheel(n: u64) -> u64 {
    n / WORD_SPAN * 64 + u64::from(UP_TO[(n % WORD_SPAN) as usize].count_ones())
}

/// The number that a bit stands for.
fn number_at(bit: u64) -> u64 {
    bit / 8 * 30 + RESIDUES[index(bit % 8)]
}

/// Asks how many numbers are left up to `dividend / i`, for `i` from `next` down to `stop + 1`.
pub struct Questions {
    dividend: u64,
    next: u64,
    stop: u64,
    /// `dividend / next`, so that a segment with no question costs no division.
    next_limit: u64,
    /// The answers, counted from the start of the stretch, in the order asked.
    pub answers: Vec<u32>,
    /// How many numbers are left in the stretch so far.
    pub left: u64,
}

impl Questions {
    /// Those of the questions `stop < i <= highest` that fall in the stretch `start..end`.
    pub fn within(dividend: u64, stop: u64, highest: u64, start: u64, end: u64) -> Self {
        let next = highest.min(dividend / start.max(1));
        let stop = stop.max(dividend / end);
        let answers = Vec::with_capacity(index(next.saturating_sub(stop)));
        let mut questions = Self { dividend, next, stop, next_limit: 0, answers, left: 0 };
        questions.continue_from(next);
        questions
    }

    fn continue_from(&mut self, next: u64) {
        self.next = next;
        self.next_limit = if next > self.stop { self.dividend / next } else { u64::MAX };
    }
}

/// The primes to sieve by, and the patterns of the smallest.
pub struct Wheel<'a> {
    primes: &'a [u32],
    patterns: Vec<Vec<u64>>,
}

/// Where a prime's next multiple is, in bits from the segment's start.
struct Multiples {
    /// A large prime's square is over 2^32 bits away.
    bit: u64,
    turn: usize,
    steps: [u32; 8],
}

impl Multiples {
    /// Smaller multiples than the square fall to smaller primes.
    #[expect(clippy::cast_possible_truncation, reason = "a step is under twice the prime")]
    fn new(prime: u64, start: u64) -> Self {
        let cofactor = on_wheel(prime.max(start.div_ceil(prime)) - 1);
        let bit_of = |cofactor: u64| on_wheel(prime * number_at(cofactor)) - 1;
        Self {
            bit: bit_of(cofactor) - on_wheel(start),
            turn: index(cofactor % 8),
            steps: std::array::from_fn(|turn| {
                (bit_of(turn as u64 + 1) - bit_of(turn as u64)) as u32
            }),
        }
    }

    /// Clears the multiples in `words`, and counts those that were still there.
    #[inline(always)]
    fn cross_off(&mut self, words: &mut [u64], prime: u32) -> u64 {
        let (bits, mut bit, mut turn) = (words.len() as u64 * 64, self.bit, self.turn);
        let mut cleared = 0;
        let mut clear = |bit: u64| {
            let word = &mut words[index(bit / 64)];
            cleared += (*word >> (bit % 64)) & 1;
            *word &= !(1 << (bit % 64));
        };
        let steps: [u64; 8] = std::array::from_fn(|k| self.steps[(turn + k) % 8].into());
        while bit + 8 * u64::from(prime) <= bits {
            for step in steps {
                clear(bit);
                bit += step;
            }
        }
        while bit < bits {
            clear(bit);
            bit += u64::from(self.steps[turn % 8]);
            turn += 1;
        }
        (self.bit, self.turn) = (bit - bits, turn % 8);
        cleared
    }
}

impl<'a> Wheel<'a> {
    /// `primes` start at 7.
    pub fn new(primes: &'a [u32]) -> Self {
        let pattern = |&prime: &u32| {
            // Short periods are repeated, to give the vector loop a long run.
            let mut words = vec![u64::MAX; (prime * 256_u32.div_ceil(prime)) as usize];
            Multiples::new(prime.into(), u64::from(prime) * WORD_SPAN * 2)
                .cross_off(&mut words, prime);
            words
        };
        let patterns = primes.iter().take_while(|&&p| p < PATTERN_PRIMES).map(pattern).collect();
        Self { primes, patterns }
    }

    /// Sieves `start..end`, whose ends are multiples of [`WORD_SPAN`].
    ///
    /// `questions[b]` is answered just before `primes[b]` is crossed off, and the last when all are.
    pub fn sieve(&self, start: u64, end: u64, questions: &mut [Questions]) {
        sieve(self, start, end, questions);
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn sieve(wheel: &Wheel<'_>, start: u64, end: u64, questions: &mut [Questions]) {
    let mut multiples: Vec<Multiples> = wheel.primes[wheel.patterns.len()..]
        .iter()
        .map(|&prime| Multiples::new(prime.into(), start))
        .collect();
    let (mut words, mut totals) = (Vec::new(), Vec::new());
    let span = SEGMENT_WORDS as u64 * WORD_SPAN;
    for low in (start..end).step_by(index(span)) {
        let high = end.min(low + span);
        words.clear();
        words.resize(index((high - low) / WORD_SPAN), u64::MAX);
        let mut left = words.len() as u64 * 64;
        for (stage, asked) in questions.iter_mut().enumerate() {
            if asked.next_limit < high {
                answer(asked, &words, &mut totals, low, high);
            }
            asked.left += left;
            let Some(&prime) = wheel.primes.get(stage) else { break };
            if let Some(pattern) = wheel.patterns.get(stage) {
                left = mask(&mut words, pattern, index(low / WORD_SPAN % pattern.len() as u64));
                continue;
            }
            if (low..high).contains(&prime.into()) {
                let bit = index(on_wheel(u64::from(prime) - low) - 1);
                words[bit / 64] &= !(1 << (bit % 64));
                left -= 1;
            }
            left -= multiples[stage - wheel.patterns.len()].cross_off(&mut words, prime);
        }
    }
}

/// Masks `words` with `pattern`, begun at `phase`, and counts what is left.
#[inline(always)]
fn mask(words: &mut [u64], pattern: &[u64], phase: usize) -> u64 {
    let (head, tail) = words.split_at_mut(words.len().min(pattern.len() - phase));
    let mut left = mask_run(head, &pattern[phase..]);
    for run in tail.chunks_mut(pattern.len()) {
        left += mask_run(run, pattern);
    }
    left
}

#[inline(always)]
fn mask_run(words: &mut [u64], pattern: &[u64]) -> u64 {
    let mut left = 0;
    for (word, keep) in words.iter_mut().zip(pattern) {
        *word &= keep;
        left += u64::from(word.count_ones());
    }
    left
}

/// Answers the questions that fall in the segment `low..high`.
#[inline(always)]
#[expect(
    clippy::cast_possible_truncation,
    reason = "a divisor is below √x, a place is in the segment, and a stretch with questions \
              holds under 2^32 numbers on the wheel"
)]
fn answer(asked: &mut Questions, words: &[u64], totals: &mut Vec<u32>, low: u64, high: u64) {
    let (dividend, stop) = (asked.dividend, asked.stop.max(asked.dividend / high));
    let (first, count) = (asked.next, index(asked.next - stop));
    let from = asked.answers.len();
    asked.answers.resize(from + count, 0);
    // The slots first hold the places asked about, in a loop that the compiler can vectorise.
    let slots = &mut asked.answers[from..];
    if dividend < 1 << f64::MANTISSA_DIGITS {
        for (k, slot) in slots.iter_mut().enumerate() {
            let quotient = (dividend as f64 / f64::from(first as i32 - k as i32)).floor();
            // Adding 2^52 moves a whole number into the low bits of the double.
            *slot = (quotient - low as f64 + (1_u64 << 52) as f64).to_bits() as u32;
        }
    } else {
        for (k, slot) in slots.iter_mut().enumerate() {
            *slot = (dividend / (first - k as u64) - low) as u32;
        }
    }
    let split = |place: u32| ((place / WORD_SPAN as u32) as usize, place % WORD_SPAN as u32);
    let mut total = asked.left as u32;
    if count as u64 >= MANY_QUESTIONS {
        totals.resize(words.len(), 0);
        for (before, word) in totals.iter_mut().zip(words) {
            *before = total;
            total += word.count_ones();
        }
        for slot in slots {
            let (word, place) = split(*slot);
            *slot = totals[word] + (words[word] & UP_TO[place as usize]).count_ones();
        }
    } else {
        let mut counted = 0;
        for slot in slots {
            let (word, place) = split(*slot);
            let mut passed = 0;
            for bits in &words[counted..word] {
                passed += u64::from(bits.count_ones());
            }
            total += passed as u32;
            counted = word;
            *slot = total + (words[word] & UP_TO[place as usize]).count_ones();
        }
    }
    asked.continue_from(stop);
}
