//! A set of odd numbers that is cheap to add to, and can count its members up to any number.

const BLOCK_WORDS: usize = 8;
const ROW_BLOCKS: usize = 32;
const BLOCK_SPAN: usize = 128 * BLOCK_WORDS;
pub const ROW_SPAN: usize = BLOCK_SPAN * ROW_BLOCKS;

/// With a limit to this many words, a table of running totals pays for itself.
const WORDS_A_LIMIT: usize = 16;

/// A window on this has ones before a place, and zeros from there on.
const fn window<T: Copy, const TWICE: usize>(one: T, zero: T) -> [T; TWICE] {
    let (mut window, mut place) = ([zero; TWICE], 0);
    while place < TWICE / 2 {
        window[place] = one;
        place += 1;
    }
    window
}
static WORDS_BEFORE: [u64; 2 * BLOCK_WORDS] = window(u64::MAX, 0);
static BLOCKS_BEFORE: [u16; 2 * ROW_BLOCKS] = window(u16::MAX, 0);

pub struct OddSet {
    blocks: Vec<[u64; BLOCK_WORDS]>,
    /// How many members each block has.
    rows: Vec<[u16; ROW_BLOCKS]>,
    before_row: Vec<u32>,
    before_word: Vec<u32>,
}

impl OddSet {
    /// For numbers below `span`, which is a multiple of [`ROW_SPAN`].
    pub fn new(span: usize) -> Self {
        Self {
            blocks: vec![[0; BLOCK_WORDS]; span / BLOCK_SPAN],
            rows: vec![[0; ROW_BLOCKS]; span / ROW_SPAN],
            before_row: vec![0; span / ROW_SPAN],
            before_word: Vec::new(),
        }
    }

    /// None of the numbers may be there already.
    #[inline(always)]
    pub fn extend(&mut self, numbers: impl Iterator<Item = u32>) {
        let (words, sizes) = (self.blocks.as_flattened_mut(), self.rows.as_flattened_mut());
        for n in numbers {
            words[n as usize / 128] |= 1 << (n / 2 % 64);
            sizes[n as usize / BLOCK_SPAN] += 1;
        }
    }

    /// The sum, over the `limits`, of how many members there are up to each.
    #[inline(always)]
    pub fn count_up_to_each(&mut self, limits: &[u32]) -> u64 {
        let (words, mut total) = (self.blocks.as_flattened(), 0);
        if limits.len() * WORDS_A_LIMIT >= words.len() {
            self.before_word.resize(words.len(), 0);
            for (before, word) in self.before_word.iter_mut().zip(words) {
                *before = total;
                total += word.count_ones();
            }
            let mut sum = 0;
            for &limit in limits {
                let word = limit as usize / 128;
                sum += u64::from(self.before_word[word] + count_in_word(words[word], limit));
            }
            return sum;
        }
        for (before, row) in self.before_row.iter_mut().zip(&self.rows) {
            *before = total;
            total += u32::from(row.iter().sum::<u16>());
        }
        let mut sum = 0;
        for &limit in limits {
            let n = limit as usize;
            let (row, block, word) = (n / ROW_SPAN, n / BLOCK_SPAN, n / 128 % BLOCK_WORDS);
            let keep = &BLOCKS_BEFORE[ROW_BLOCKS - block % ROW_BLOCKS..][..ROW_BLOCKS];
            let mut in_row = 0;
            for (size, keep) in self.rows[row].iter().zip(keep) {
                in_row += size & keep;
            }
            let (words, keep) = (&self.blocks[block], &WORDS_BEFORE[BLOCK_WORDS - word..]);
            for (bits, keep) in words.iter().zip(&keep[..BLOCK_WORDS]) {
                sum += u64::from((bits & keep).count_ones());
            }
            let in_word = count_in_word(words[word], limit);
            sum += u64::from(self.before_row[row] + u32::from(in_row) + in_word);
        }
        sum
    }
}

#[inline(always)]
fn count_in_word(word: u64, limit: u32) -> u32 {
    let bit = limit / 2 % 64;
    (word & (((1 << bit) - 1) | (u64::from(limit % 2) << bit))).count_ones()
}
