//! A piece of a sieve that keeps count of what is left in it.
//!
//! It holds only numbers coprime to 30, so a byte covers 30 numbers and a word 240.

use crate::arithmetic::narrow::index;

/// The wheel leaves out the multiples of the first three primes.
pub const WHEEL_PRIMES: usize = 3;
const WORD_SPAN: u32 = 240;
/// Each block has a counter, so that a question need not count the whole segment.
const BLOCK_WORDS: usize = 32;
const BLOCK_BYTES: usize = 8 * BLOCK_WORDS;
pub const BLOCK_SPAN: u64 = 30 * BLOCK_BYTES as u64;
/// With a question to this many words, a table of running totals pays for itself.
const WORDS_A_QUESTION: usize = 24;
const RESIDUES: [u8; 9] = [1, 7, 11, 13, 17, 19, 23, 29, 31];

/// For each place in a word, the bits of the numbers up to it.
const UP_TO: [u64; 256] = {
    let mut masks = [0; 256];
    let (mut place, mut bits) = (0, 0);
    while place < WORD_SPAN as usize {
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
    let span = u64::from(WORD_SPAN);
    n / span * 64 + u64::from(UP_TO[index(n % span)].count_ones())
}

/// One of a prime's eight multiples in a turn of the wheel. The next is `gap` bytes on for each 30
/// in the prime, and `carry` more.
#[derive(Clone, Copy)]
#[repr(align(4))]
struct Spoke {
    bit: u8,
    gap: u8,
    carry: u8,
}

/// By the prime's residue, and then the cofactor's.
#[expect(clippy::cast_possible_truncation, reason = "each is a byte's worth of the wheel")]
static SPOKES: [[Spoke; 8]; 8] = {
    let mut spokes = [[Spoke { bit: 0, gap: 0, carry: 0 }; 8]; 8];
    let mut cell = 0;
    while cell < 64 {
        let (residue, turn) = (RESIDUES[cell / 8] as usize, cell % 8);
        let (here, next) =
            (residue * RESIDUES[turn] as usize, residue * RESIDUES[turn + 1] as usize);
        spokes[cell / 8][turn] = Spoke {
            bit: (UP_TO[here % 30] ^ UP_TO[here % 30 - 1]) as u8,
            gap: RESIDUES[turn + 1] - RESIDUES[turn],
            carry: (next / 30 - here / 30) as u8,
        };
        cell += 1;
    }
    spokes
};

/// Where a prime's next multiple is, in bytes from the segment's start.
pub struct Multiples {
    byte: u32,
    prime: u32,
    residue: u8,
    turn: u8,
}

impl Multiples {
    /// Smaller multiples than the square fall to smaller primes.
    pub fn new(prime: u32, start: u64) -> Self {
        let wide = u64::from(prime);
        let before = on_wheel(wide.max(start.div_ceil(wide)) - 1);
        let cofactor = before / 8 * 30 + u64::from(RESIDUES[index(before % 8)]);
        Self {
            byte: u32::try_from((wide * cofactor - start) / 30).expect("the square is near"),
            prime,
            residue: ((on_wheel(wide) - 1) % 8) as u8,
            turn: (before % 8) as u8,
        }
    }
}

/// The bytes that a small prime leaves, which repeat after as many as the prime.
pub struct Pattern {
    prime: usize,
    /// One period, and a block more.
    bytes: Vec<u8>,
}

impl Pattern {
    pub fn new(prime: u32) -> Self {
        let mut segment = Segment::default();
        segment.fill((prime as usize).div_ceil(BLOCK_BYTES) + 1);
        segment.cross_off(&mut Multiples::new(prime, 30 * u64::from(prime).pow(2)));
        Self { prime: prime as usize, bytes: segment.blocks.into_flattened().into_flattened() }
    }
}

#[derive(Default)]
pub struct Segment {
    blocks: Vec<[[u8; 8]; BLOCK_WORDS]>,
    counters: Vec<u32>,
    /// How many numbers are left.
    pub left: u32,
    totals: Vec<u32>,
}

#[expect(clippy::cast_possible_truncation, reason = "a segment has under 2^32 bits")]
impl Segment {
    #[inline(always)]
    pub fn fill(&mut self, blocks: usize) {
        self.blocks.clear();
        self.blocks.resize(blocks, [[u8::MAX; 8]; BLOCK_WORDS]);
        self.counters.clear();
        self.counters.resize(blocks, 8 * BLOCK_BYTES as u32);
        self.left = (blocks * 8 * BLOCK_BYTES) as u32;
    }

    /// Clears a small prime's multiples, but not the prime, from a segment that starts at `low`.
    #[inline(always)]
    pub fn mask(&mut self, pattern: &Pattern, low: u64) {
        let (period, mut left) = (pattern.prime, 0);
        let (mut phase, step) = (index(low / 30 % period as u64), BLOCK_BYTES % period);
        for (block, counter) in self.blocks.iter_mut().zip(&mut self.counters) {
            *counter = mask_block(block, &pattern.bytes[phase..phase + BLOCK_BYTES]);
            left += *counter;
            phase = if phase + step < period { phase + step } else { phase + step - period };
        }
        self.left = left;
        if low == 0 {
            self.blocks[0].as_flattened_mut()[period / 30] |=
                1 << ((on_wheel(period as u64) - 1) % 8);
            self.counters[0] += 1;
            self.left += 1;
        }
    }

    /// Clears a prime's multiples, and moves them on to the next segment.
    #[inline(always)]
    pub fn cross_off(&mut self, multiples: &mut Multiples) {
        let bytes = self.blocks.as_flattened_mut().as_flattened_mut();
        match multiples.byte.checked_sub(bytes.len() as u32) {
            Some(later) => multiples.byte = later,
            None => self.left -= cross_off(bytes, &mut self.counters, multiples),
        }
    }

    /// Replaces each of the rising `places` by `before` and the count of what is left up to it.
    #[inline(always)]
    pub fn count_up_to(&mut self, places: &mut [u32], before: u32) {
        let words = self.blocks.as_flattened();
        let locate = |place: u32| {
            let word = (place / WORD_SPAN) as usize;
            let kept = u64::from_le_bytes(words[word]) & UP_TO[(place % WORD_SPAN) as usize];
            (word, kept.count_ones())
        };
        let mut total = before;
        if places.len() * WORDS_A_QUESTION >= words.len() {
            self.totals.resize(words.len(), 0);
            for (before, &word) in self.totals.iter_mut().zip(words) {
                *before = total;
                total += u64::from_le_bytes(word).count_ones();
            }
            let totals = &self.totals[..words.len()];
            for place in places {
                let (word, in_word) = locate(*place);
                *place = totals[word] + in_word;
            }
            return;
        }
        let mut counted = 0;
        for place in places {
            let (word, in_word) = locate(*place);
            let block = word / BLOCK_WORDS;
            for counter in &self.counters[counted..block] {
                total += counter;
            }
            counted = block;
            // A loop of fixed length has no branch to mispredict.
            let mut in_block = 0;
            for (position, &bits) in self.blocks[block].iter().enumerate() {
                let keep = u64::from(position < word % BLOCK_WORDS).wrapping_neg();
                in_block += u64::from((u64::from_le_bytes(bits) & keep).count_ones());
            }
            *place = total + in_block as u32 + in_word;
        }
    }
}

#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "it counts the bits of one block")]
fn mask_block(block: &mut [[u8; 8]; BLOCK_WORDS], pattern: &[u8]) -> u32 {
    let mut left = 0;
    for (word, &keep) in block.iter_mut().zip(pattern.as_chunks().0) {
        let kept = u64::from_le_bytes(*word) & u64::from_le_bytes(keep);
        *word = kept.to_le_bytes();
        left += u64::from(kept.count_ones());
    }
    left as u32
}

/// Returns how many of the multiples were still there. On its own, it has registers enough.
#[inline(never)]
#[expect(clippy::cast_possible_truncation, reason = "the next multiple is under a prime away")]
fn cross_off(bytes: &mut [u8], counters: &mut [u32], multiples: &mut Multiples) -> u32 {
    let (length, mut cleared) = (bytes.len(), 0);
    let mut clear = |byte: usize, bit: u8| {
        let was_there = u32::from(bytes[byte] & bit != 0);
        bytes[byte] &= !bit;
        counters[byte / BLOCK_BYTES] -= was_there;
        cleared += was_there;
    };
    let (prime, spokes) = (multiples.prime as usize, &SPOKES[multiples.residue as usize % 8]);
    let step = |spoke: Spoke| prime / 30 * usize::from(spoke.gap) + usize::from(spoke.carry);
    let (mut byte, mut turn) = (multiples.byte as usize, usize::from(multiples.turn));
    // A spoke at a time is the tightest loop, where there are enough whole turns to repay it.
    if byte + 4 * prime <= length {
        let turns = (length - byte) / prime;
        for spoke in (turn..turn + 8).map(|turn| spokes[turn % 8]) {
            (0..turns).for_each(|whole| clear(byte + whole * prime, spoke.bit));
            byte += step(spoke);
        }
        byte += (turns - 1) * prime;
    }
    while byte < length {
        clear(byte, spokes[turn % 8].bit);
        byte += step(spokes[turn % 8]);
        turn += 1;
    }
    (multiples.byte, multiples.turn) = ((byte - length) as u32, (turn % 8) as u8);
    cleared
}
