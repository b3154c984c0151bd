//! The wheel modulo 30: how the sieve stores numbers, and how it steps through a prime's multiples.
//!
//! Only eight of every 30 numbers are coprime to 2, 3 and 5, and the sieve stores only those. Byte
//! n covers the numbers from 30n to 30n + 29, with a bit for each of the eight residues. `segment`
//! holds such bytes, and clears bits in them with the help of the tables here.
//!
//! The stored multiples of a prime p are the products pc whose cofactor c is coprime to 30. In one
//! *turn* of the wheel, c increases by 30. That passes eight multiples, the *spokes*, and advances
//! exactly p bytes.

use crate::arithmetic::narrow::index;

/// The wheel omits the multiples of the first three primes.
pub const WHEEL_PRIMES: usize = 3;
/// The eight bytes of a word cover this many numbers.
pub const WORD_SPAN: u32 = 240;
/// The residue that each bit of a byte stands for, and then the first one of the next byte.
const RESIDUES: [u8; 9] = [1, 7, 11, 13, 17, 19, 23, 29, 31];

/// For each offset below [`WORD_SPAN`], the bits of a word that stand for the numbers up to it.
/// The entries from there on are unused.
pub const BITS_UP_TO: [u64; 256] = {
    let mut masks = [0; 256];
    let mut bits = 0;
    let mut offset = 0;
    while offset < WORD_SPAN as usize {
        if offset % 2 != 0 && offset % 3 != 0 && offset % 5 != 0 {
            bits = bits << 1 | 1;
        }
        masks[offset] = bits;
        offset += 1;
    }
    masks
};

/// Returns how many numbers from 1 to `n` are coprime to 30.
pub fn count_coprime_to_30(n: u64) -> u64 {
    let word_span = u64::from(WORD_SPAN);
    let whole_words = n / word_span;
    whole_words * 64 + u64::from(BITS_UP_TO[index(n % word_span)].count_ones())
}

/// Returns which bit of its byte stands for `n`, which must be coprime to 30.
#[inline]
pub fn bit_index(n: u64) -> u8 {
    ((count_coprime_to_30(n) - 1) % 8) as u8
}

/// One of the eight multiples of a prime p in a turn of the wheel.
///
/// The next multiple is `p / 30 * gap + carry` bytes further on.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub struct Spoke {
    /// A byte in which only the multiple's bit is set.
    pub mask: u8,
    /// The distance to the next cofactor.
    pub gap: u8,
    /// The further bytes to the next multiple that come from p's residue modulo 30.
    pub carry: u8,
}

impl Spoke {
    /// Takes the prime's residue and the cofactor's, as indices into [`RESIDUES`].
    #[expect(clippy::cast_possible_truncation, reason = "each value is within one byte")]
    const fn new(prime_residue: usize, cofactor_residue: usize) -> Self {
        let prime = RESIDUES[prime_residue] as usize;
        let cofactor = RESIDUES[cofactor_residue];
        let next_cofactor = RESIDUES[cofactor_residue + 1];
        let multiple = prime * cofactor as usize;
        let next_multiple = prime * next_cofactor as usize;
        Self {
            mask: (BITS_UP_TO[multiple % 30] ^ BITS_UP_TO[multiple % 30 - 1]) as u8,
            gap: next_cofactor - cofactor,
            carry: (next_multiple / 30 - multiple / 30) as u8,
        }
    }
}

/// Every spoke, by the index of the prime's residue and then by that of the cofactor's.
pub static SPOKES: [[Spoke; 8]; 8] = {
    let mut spokes = [[Spoke { mask: 0, gap: 0, carry: 0 }; 8]; 8];
    let mut cell = 0;
    while cell < 64 {
        spokes[cell / 8][cell % 8] = Spoke::new(cell / 8, cell % 8);
        cell += 1;
    }
    spokes
};

/// The position of the next multiple of a prime that the sieve must cross off.
pub struct NextMultiple {
    /// The multiple's byte, counted from the start of the current segment.
    pub byte: u32,
    pub prime: u32,
    /// The prime's row in [`SPOKES`].
    pub residue: u8,
    /// The multiple's position in that row.
    pub spoke: u8,
}

impl NextMultiple {
    /// Finds the first multiple to cross off in a segment that begins at `start`, a multiple of 30.
    pub fn new(prime: u32, start: u64) -> Self {
        let p = u64::from(prime);
        // Smaller primes cross off the multiples below p².
        let min_cofactor = p.max(start.div_ceil(p));
        // Round up to a cofactor that is coprime to 30.
        let earlier_cofactors = count_coprime_to_30(min_cofactor - 1);
        let spoke = (earlier_cofactors % 8) as u8;
        let cofactor = earlier_cofactors / 8 * 30 + u64::from(RESIDUES[usize::from(spoke)]);
        Self {
            byte: u32::try_from((p * cofactor - start) / 30).expect("the square is near"),
            prime,
            residue: bit_index(p),
            spoke,
        }
    }
}
