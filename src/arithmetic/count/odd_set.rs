//! A bit set of odd numbers that is cheap to add to, and can find the *rank* of any number: how
//! many members there are up to and including it.
//!
//! `map` alternates between adding a batch of numbers and asking for a batch of ranks. The bits
//! are grouped into words, the words into blocks, and the blocks into rows. Adding a number updates
//! only its bit and its block's size. Running totals are rebuilt for each batch of ranks.
//!
//! The hot methods are always inlined, so that they use the caller's vector instructions.

/// A word has a bit for each of 64 odd numbers, so it spans twice as many numbers.
const WORD_SPAN: usize = 128;
/// A block's words fill one 512-bit vector, and so do the sizes of a row's blocks.
const BLOCK_WORDS: usize = 8;
const ROW_BLOCKS: usize = 32;
const BLOCK_SPAN: usize = WORD_SPAN * BLOCK_WORDS;
pub const ROW_SPAN: usize = BLOCK_SPAN * ROW_BLOCKS;

/// With at least one rank to find per this many words, a running total for each word is worthwhile.
const WORDS_PER_RANK: usize = 16;

/// Masks that keep the first n words of a block, or the first n blocks of a row. The mask for n is
/// the slice that starts n elements before the middle. Masking avoids a loop of varying length.
static WORD_MASKS: [u64; 2 * BLOCK_WORDS] = ones_then_zeros(u64::MAX, 0);
static BLOCK_MASKS: [u16; 2 * ROW_BLOCKS] = ones_then_zeros(u16::MAX, 0);

/// Returns an array with `ones` in its first half and `zero` in its second.
const fn ones_then_zeros<T: Copy, const LENGTH: usize>(ones: T, zero: T) -> [T; LENGTH] {
    let mut masks = [zero; LENGTH];
    let mut position = 0;
    while position < LENGTH / 2 {
        masks[position] = ones;
        position += 1;
    }
    masks
}

pub struct OddSet {
    /// Bit i stands for the number 2i + 1.
    blocks: Vec<[u64; BLOCK_WORDS]>,
    /// How many members each block has, row by row.
    block_sizes: Vec<[u16; ROW_BLOCKS]>,
    /// Scratch space for how many members come before each row, and before each word.
    before_row: Vec<u32>,
    before_word: Vec<u32>,
}

impl OddSet {
    /// Returns an empty set for numbers below `span`, which must be a multiple of [`ROW_SPAN`].
    pub fn new(span: usize) -> Self {
        Self {
            blocks: vec![[0; BLOCK_WORDS]; span / BLOCK_SPAN],
            block_sizes: vec![[0; ROW_BLOCKS]; span / ROW_SPAN],
            before_row: vec![0; span / ROW_SPAN],
            before_word: Vec::new(),
        }
    }

    /// Adds odd numbers, none of which may be a member already.
    #[inline(always)]
    pub fn extend(&mut self, numbers: impl Iterator<Item = u32>) {
        let words = self.blocks.as_flattened_mut();
        let block_sizes = self.block_sizes.as_flattened_mut();
        for number in numbers {
            words[number as usize / WORD_SPAN] |= 1 << (number / 2 % 64);
            block_sizes[number as usize / BLOCK_SPAN] += 1;
        }
    }

    /// Returns the sum of the ranks of `numbers`, which must be below the span. They may be odd or
    /// even, and in any order.
    #[inline(always)]
    pub fn sum_of_ranks(&mut self, numbers: &[u32]) -> u64 {
        let word_count = self.blocks.len() * BLOCK_WORDS;
        if numbers.len() * WORDS_PER_RANK >= word_count {
            self.sum_of_many_ranks(numbers)
        } else {
            self.sum_of_few_ranks(numbers)
        }
    }

    /// Builds a running total for each word, after which a rank is one look-up.
    #[inline(always)]
    fn sum_of_many_ranks(&mut self, numbers: &[u32]) -> u64 {
        let words = self.blocks.as_flattened();
        self.before_word.resize(words.len(), 0);
        let mut members = 0;
        for (before, word) in self.before_word.iter_mut().zip(words) {
            *before = members;
            members += word.count_ones();
        }

        let mut sum = 0;
        for &number in numbers {
            let word = number as usize / WORD_SPAN;
            sum += u64::from(self.before_word[word] + rank_in_word(words[word], number));
        }
        sum
    }

    /// Builds a running total only for each row. A rank is then the members in earlier rows, in the
    /// row's earlier blocks, in the block's earlier words, and in the word itself.
    #[inline(always)]
    fn sum_of_few_ranks(&mut self, numbers: &[u32]) -> u64 {
        let mut members = 0;
        for (before, sizes) in self.before_row.iter_mut().zip(&self.block_sizes) {
            *before = members;
            members += u32::from(sizes.iter().sum::<u16>());
        }

        let mut sum = 0;
        for &number in numbers {
            let row = number as usize / ROW_SPAN;
            let block = number as usize / BLOCK_SPAN;
            let word_in_block = number as usize / WORD_SPAN % BLOCK_WORDS;

            let block_masks = &BLOCK_MASKS[ROW_BLOCKS - block % ROW_BLOCKS..][..ROW_BLOCKS];
            let mut in_earlier_blocks = 0;
            for (size, mask) in self.block_sizes[row].iter().zip(block_masks) {
                in_earlier_blocks += size & mask;
            }

            let words = &self.blocks[block];
            let word_masks = &WORD_MASKS[BLOCK_WORDS - word_in_block..][..BLOCK_WORDS];
            for (word, mask) in words.iter().zip(word_masks) {
                sum += u64::from((word & mask).count_ones());
            }

            let in_word = rank_in_word(words[word_in_block], number);
            sum += u64::from(self.before_row[row] + u32::from(in_earlier_blocks) + in_word);
        }
        sum
    }
}

/// Returns how many members up to `number` there are in `word`, the word that spans it.
#[inline(always)]
fn rank_in_word(word: u64, number: u32) -> u32 {
    let bit = number / 2 % 64;
    let lower_bits = (1 << bit) - 1;
    // For an even number, this bit stands for the next number, which must not be counted.
    let own_bit = u64::from(number % 2) << bit;
    (word & (lower_bits | own_bit)).count_ones()
}
