//! Shapes as Dyck words: a leaf is empty, and a parent is 1, its type's word, 0 and its order's word.
//!
//! That is a 1 for each parent and a 0 for each leaf in preorder, less the last leaf.

use dashu_int::UBig;

use super::Topology;
use crate::error::{Error, Result};

impl Topology {
    pub fn dyck(&self) -> String {
        (0..self.len() - 1).map(|node| if !self.is_leaf(node) { '1' } else { '0' }).collect()
    }

    pub fn from_dyck(word: &str) -> Result<Self> {
        let mut open = 0_usize;
        for (index, letter) in word.chars().enumerate() {
            let fault = |cause: &str| {
                Error::input(format!("{cause} (at letter {} of the word)", index + 1))
            };
            open = match letter {
                '1' => open + 1,
                '0' => open
                    .checked_sub(1)
                    .ok_or_else(|| fault("a Dyck word never has more 0s than 1s so far"))?,
                _ => return Err(fault("a Dyck word has only 1 and 0")),
            };
        }
        if open > 0 {
            return Err(Error::input(format!(
                "a Dyck word has as many 0s as 1s, and this lacks {open}"
            )));
        }
        let mut letters = word.bytes();
        Self::grow((), |(), _| Ok((letters.next() == Some(b'1')).then_some(((), ()))))
    }

    /// With type and order swapped at every node.
    pub fn mirrored(&self) -> Result<Self> {
        Self::grow(0, |node, _| Ok(self.two_children(node).map(|(first, second)| (second, first))))
    }
}

/// How many shapes have this many leaves: a Catalan number.
pub fn shapes_with(leaves: u32) -> UBig {
    (1..u64::from(leaves)).fold(UBig::ONE, |count, k| count * (4 * k - 2) / (k + 1))
}

/// The word of the shape with this many leaves, up to 30, that has `rank` smaller words before it.
pub fn word_of_rank(leaves: u32, mut rank: u64) -> String {
    let choose = |n: u64, k: u64| (0..k).fold(1, |ways, i| ways * (n - i) / (i + 1));
    // The ways to finish with this many of each letter, by the ballot theorem.
    let endings =
        |ones: u64, zeros: u64| choose(ones + zeros, ones) * (zeros - ones + 1) / (zeros + 1);
    let (mut ones, mut zeros) = (u64::from(leaves - 1), u64::from(leaves - 1));
    let mut word = String::new();
    while zeros > 0 {
        let with_zero = if zeros > ones { endings(ones, zeros - 1) } else { 0 };
        let is_zero = rank < with_zero;
        word.push(if is_zero { '0' } else { '1' });
        (zeros, ones, rank) =
            if is_zero { (zeros - 1, ones, rank) } else { (zeros, ones - 1, rank - with_zero) };
    }
    word
}

/// The height and the Strahler number of a word's tree. A leaf's are 0 and 1.
pub fn height_and_strahler(word: &str, stack: &mut Vec<(u32, u32)>) -> (u32, u32) {
    stack.clear();
    let mut last = (0, 1);
    for letter in word.bytes().rev() {
        if letter == b'0' {
            stack.push(std::mem::replace(&mut last, (0, 1)));
        } else if let Some(order) = stack.pop() {
            last = (last.0.max(order.0) + 1, last.1.max(order.1) + u32::from(last.1 == order.1));
        }
    }
    last
}
