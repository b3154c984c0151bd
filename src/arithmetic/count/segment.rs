//! One cache-sized segment of a sieve of Eratosthenes, which keeps count of its *survivors*: the
//! numbers that have not been crossed off.
//!
//! `sieve` resets a segment, crosses off one prime after another, and in between asks how many
//! survivors there are up to various offsets. As `wheel` describes, only the numbers coprime to 30
//! have a bit, so a byte covers 30 numbers and a word 240. Each block of words has a counter of its
//! survivors, so that a question need not count the bits of the whole segment.
//!
//! The methods are always inlined, so that they use the caller's vector instructions.

use super::wheel::{BITS_UP_TO, NextMultiple, SPOKES, Spoke, WORD_SPAN, bit_index};
use crate::arithmetic::narrow::index;

const BLOCK_WORDS: usize = 32;
const BLOCK_BYTES: usize = 8 * BLOCK_WORDS;
const BLOCK_BITS: usize = 8 * BLOCK_BYTES;
/// How many numbers a block covers.
pub const BLOCK_SPAN: u64 = 30 * BLOCK_BYTES as u64;

/// With at least one question per this many words, a running total for each word is worthwhile.
const WORDS_PER_QUESTION: usize = 24;
/// With this many whole turns of the wheel in a segment, a loop for each spoke is worthwhile.
/// A *turn* passes eight multiples of a prime p, its *spokes*, and advances p bytes.
const MIN_TURNS_FOR_SPOKE_LOOPS: usize = 4;

/// A little-endian `u64`. It is stored as bytes, because multiples are crossed off in single bytes.
type Word = [u8; 8];
type Block = [Word; BLOCK_WORDS];

/// The bytes of a sieve from which only the multiples of one small prime p have been cleared. They
/// repeat every p bytes.
pub struct Pattern {
    prime: usize,
    /// One period and a block more, so that a whole block can be read from any phase.
    bytes: Vec<u8>,
}

impl Pattern {
    pub fn new(prime: u32) -> Self {
        let mut segment = Segment::default();
        segment.reset((prime as usize).div_ceil(BLOCK_BYTES) + 1);
        // This is the start of a period, and is beyond p², so no multiple is skipped.
        let start = 30 * u64::from(prime).pow(2);
        segment.cross_off(&mut NextMultiple::new(prime, start));
        Self { prime: prime as usize, bytes: segment.blocks.into_flattened().into_flattened() }
    }
}

#[derive(Default)]
pub struct Segment {
    /// A bit is set while its number survives.
    blocks: Vec<Block>,
    /// The number of survivors in each block.
    counters: Vec<u32>,
    /// The number of survivors in the whole segment.
    pub survivors: u32,
    /// Scratch space for the number of survivors before each word.
    before_word: Vec<u32>,
}

#[expect(clippy::cast_possible_truncation, reason = "a segment has under 2^32 bits")]
impl Segment {
    /// Starts a segment of `block_count` blocks, in which every number survives.
    #[inline(always)]
    pub fn reset(&mut self, block_count: usize) {
        self.blocks.clear();
        self.blocks.resize(block_count, [[u8::MAX; 8]; BLOCK_WORDS]);
        self.counters.clear();
        self.counters.resize(block_count, BLOCK_BITS as u32);
        self.survivors = (block_count * BLOCK_BITS) as u32;
    }

    /// Clears a small prime's multiples, but not the prime, from a segment that begins at `start`.
    #[inline(always)]
    pub fn apply_pattern(&mut self, pattern: &Pattern, start: u64) {
        let period = pattern.prime;
        let shift = BLOCK_BYTES % period;
        let mut phase = index(start / 30 % period as u64);
        let mut survivors = 0;
        for (block, counter) in self.blocks.iter_mut().zip(&mut self.counters) {
            *counter = mask_block(block, &pattern.bytes[phase..phase + BLOCK_BYTES]);
            survivors += *counter;
            // This adds modulo the period, without a division.
            phase = if phase + shift < period { phase + shift } else { phase + shift - period };
        }
        self.survivors = survivors;

        if start == 0 {
            // The pattern also cleared the prime itself, which is in the first block.
            let prime = pattern.prime;
            self.blocks[0].as_flattened_mut()[prime / 30] |= 1 << bit_index(prime as u64);
            self.counters[0] += 1;
            self.survivors += 1;
        }
    }

    /// Clears a prime's multiples one by one, and makes `next` relative to the following segment.
    #[inline(always)]
    pub fn cross_off(&mut self, next: &mut NextMultiple) {
        let bytes = self.blocks.as_flattened_mut().as_flattened_mut();
        match next.byte.checked_sub(bytes.len() as u32) {
            // The prime has no multiple in this segment.
            Some(byte) => next.byte = byte,
            None => self.survivors -= clear_multiples(bytes, &mut self.counters, next),
        }
    }

    /// Replaces each of `offsets` by `earlier` plus the number of survivors up to and including
    /// that offset. The offsets are from the segment's start, and must not decrease.
    #[inline(always)]
    pub fn count_up_to(&mut self, offsets: &mut [u32], earlier: u32) {
        let word_count = self.blocks.len() * BLOCK_WORDS;
        if offsets.len() * WORDS_PER_QUESTION >= word_count {
            self.count_by_words(offsets, earlier);
        } else {
            self.count_by_blocks(offsets, earlier);
        }
    }

    /// For many offsets: builds a running total for each word, after which a count is one look-up.
    #[inline(always)]
    fn count_by_words(&mut self, offsets: &mut [u32], earlier: u32) {
        let words = self.blocks.as_flattened();
        self.before_word.resize(words.len(), 0);
        let mut total = earlier;
        for (before, &word) in self.before_word.iter_mut().zip(words) {
            *before = total;
            total += u64::from_le_bytes(word).count_ones();
        }

        // With equal lengths, one bounds check serves both slices.
        let before_word = &self.before_word[..words.len()];
        for offset in offsets {
            let (word_index, in_word) = count_in_word(words, *offset);
            *offset = before_word[word_index] + in_word;
        }
    }

    /// For few offsets: adds up the counters of earlier blocks, and counts bits in the last block.
    #[inline(always)]
    fn count_by_blocks(&self, offsets: &mut [u32], earlier: u32) {
        let words = self.blocks.as_flattened();
        let mut before_block = earlier;
        let mut blocks_counted = 0;
        for offset in offsets {
            let (word_index, in_word) = count_in_word(words, *offset);
            let block = word_index / BLOCK_WORDS;
            for counter in &self.counters[blocks_counted..block] {
                before_block += counter;
            }
            blocks_counted = block;

            // Masking out the later words gives a loop of fixed length, with no branch to mispredict.
            let mut in_earlier_words = 0;
            for (position, &word) in self.blocks[block].iter().enumerate() {
                let mask = u64::from(position < word_index % BLOCK_WORDS).wrapping_neg();
                in_earlier_words += u64::from((u64::from_le_bytes(word) & mask).count_ones());
            }
            *offset = before_block + in_earlier_words as u32 + in_word;
        }
    }
}

/// Returns the index of the word that covers `offset`, and then that word's survivors up to and
/// including the offset.
#[inline(always)]
fn count_in_word(words: &[Word], offset: u32) -> (usize, u32) {
    let word_index = (offset / WORD_SPAN) as usize;
    let bits = u64::from_le_bytes(words[word_index]) & BITS_UP_TO[(offset % WORD_SPAN) as usize];
    (word_index, bits.count_ones())
}

/// Clears the bits of `block` that are clear in `pattern`, and returns how many remain set.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "it counts the bits of one block")]
fn mask_block(block: &mut Block, pattern: &[u8]) -> u32 {
    let (masks, _) = pattern.as_chunks();
    let mut survivors = 0;
    for (word, &mask) in block.iter_mut().zip(masks) {
        let bits = u64::from_le_bytes(*word) & u64::from_le_bytes(mask);
        *word = bits.to_le_bytes();
        survivors += u64::from(bits.count_ones());
    }
    survivors as u32
}

/// Clears the multiples from `next` to the end of `bytes`, and returns how many had survived so far.
///
/// This is never inlined, because on its own it has enough registers for its loops.
#[inline(never)]
#[expect(clippy::cast_possible_truncation, reason = "the next multiple is under a prime away")]
fn clear_multiples(bytes: &mut [u8], counters: &mut [u32], next: &mut NextMultiple) -> u32 {
    let length = bytes.len();
    let mut cleared = 0;
    let mut clear = |byte: usize, mask: u8| {
        let was_set = u32::from(bytes[byte] & mask != 0);
        bytes[byte] &= !mask;
        counters[byte / BLOCK_BYTES] -= was_set;
        cleared += was_set;
    };

    let prime = next.prime as usize;
    let spokes = &SPOKES[next.residue as usize % 8];
    let bytes_to_next =
        |spoke: Spoke| prime / 30 * usize::from(spoke.gap) + usize::from(spoke.carry);
    let mut byte = next.byte as usize;
    let mut spoke_index = usize::from(next.spoke);

    // Each of the wheel's eight spokes clears the same bit in every p-th byte, which is the
    // tightest loop. So the whole turns of the wheel are done one spoke at a time.
    if byte + MIN_TURNS_FOR_SPOKE_LOOPS * prime <= length {
        let turns = (length - byte) / prime;
        for position in spoke_index..spoke_index + 8 {
            let spoke = spokes[position % 8];
            for turn in 0..turns {
                clear(byte + turn * prime, spoke.mask);
            }
            byte += bytes_to_next(spoke);
        }
        // The eight spokes have already advanced by one turn.
        byte += (turns - 1) * prime;
    }

    // The remaining multiples are cleared in order.
    while byte < length {
        let spoke = spokes[spoke_index % 8];
        clear(byte, spoke.mask);
        byte += bytes_to_next(spoke);
        spoke_index += 1;
    }

    next.byte = (byte - length) as u32;
    next.spoke = (spoke_index % 8) as u8;
    cleared
}
