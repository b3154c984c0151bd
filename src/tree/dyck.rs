//! Full binary trees as Dyck words, which are balanced strings of 1s and 0s.
//!
//! A leaf's word is empty. A parent's is 1, its first child's word, 0, and its second child's word. That is a 1 for each
//! parent and a 0 for each leaf in preorder, without the last leaf. `parse` uses this for `dyck:WORD` and `leaves:K`, and
//! tables use it for their columns about a tree's shape.

use dashu_int::UBig;

use super::Topology;
use crate::error::{Error, Result};

impl Topology {
    /// The Dyck word of a full binary tree.
    pub fn dyck(&self) -> String {
        (0..self.len() - 1).map(|node| if self.is_leaf(node) { '0' } else { '1' }).collect()
    }

    /// The full binary tree of a Dyck word. Fails if the word is not one, or the tree has too many nodes.
    pub fn from_dyck(word: &str) -> Result<Self> {
        check_word(word)?;
        let mut letters = word.bytes();
        // `grow` visits the nodes in preorder, which is the order of the letters. So each call takes the next letter, and
        // the value that would identify its node is just `()`. The last leaf has no letter, and gets `None`.
        Self::grow((), |(), _depth| {
            let is_parent = letters.next() == Some(b'1');
            Ok(is_parent.then_some(((), ())))
        })
    }

    /// A full binary tree with the two children swapped at every node.
    pub fn mirrored(&self) -> Result<Self> {
        let root = 0;
        Self::grow(root, |node, _depth| {
            Ok(self.two_children(node).map(|(first, second)| (second, first)))
        })
    }
}

fn check_word(word: &str) -> Result<()> {
    let mut unmatched_ones = 0_usize;
    for (index, letter) in word.chars().enumerate() {
        let error =
            |cause: &str| Error::input(format!("{cause} (at letter {} of the word)", index + 1));
        match letter {
            '1' => unmatched_ones += 1,
            '0' if unmatched_ones > 0 => unmatched_ones -= 1,
            '0' => return Err(error("a Dyck word never has more 0s than 1s so far")),
            _ => return Err(error("a Dyck word has only 1 and 0")),
        }
    }
    if unmatched_ones > 0 {
        return Err(Error::input(format!(
            "a Dyck word has as many 0s as 1s, and this lacks {unmatched_ones}"
        )));
    }
    Ok(())
}

/// How many full binary trees have this many leaves. That is a Catalan number, and C(k) = C(k − 1) × (4k − 2) / (k + 1).
pub fn shapes_with(leaves: u32) -> UBig {
    let mut count = UBig::ONE;
    for k in 1..u64::from(leaves) {
        count = count * (4 * k - 2) / (k + 1);
    }
    count
}

/// Among the words of the trees with this many leaves, the one that has `rank` others before it in dictionary order.
///
/// `leaves` must be from 1 to 30, so that the counts fit in 64 bits, and `rank` must be below [`shapes_with`] of it.
pub fn word_of_rank(leaves: u32, mut rank: u64) -> String {
    let mut ones_left = u64::from(leaves - 1);
    let mut zeros_left = ones_left;
    let mut word = String::new();
    while zeros_left > 0 {
        // The words that continue with a 0 come before those that continue with a 1.
        let words_with_zero =
            if zeros_left > ones_left { count_endings(ones_left, zeros_left - 1) } else { 0 };
        if rank < words_with_zero {
            word.push('0');
            zeros_left -= 1;
        } else {
            word.push('1');
            ones_left -= 1;
            rank -= words_with_zero;
        }
    }
    word
}

/// How many ways there are to finish a word with this many of each letter, by the ballot theorem.
fn count_endings(ones: u64, zeros: u64) -> u64 {
    binomial(ones + zeros, ones) * (zeros - ones + 1) / (zeros + 1)
}

/// n choose k.
fn binomial(n: u64, k: u64) -> u64 {
    let mut product = 1;
    for taken in 0..k {
        product = product * (n - taken) / (taken + 1);
    }
    product
}

/// The height and the Strahler number of a word's tree. `stack` is scratch space, which a table reuses for every row.
///
/// A leaf has height 0 and Strahler number 1. A parent's Strahler number is the larger of its children's, or one more if
/// those are equal.
pub fn height_and_strahler(word: &str, stack: &mut Vec<(u32, u32)>) -> (u32, u32) {
    const LEAF: (u32, u32) = (0, 1);

    // Read backwards, a 0 starts a new subtree, and a 1 joins the latest two. Each subtree that has no parent yet is
    // held as (height, Strahler number): the newest in `latest`, and the others on `stack`. `latest` starts as the
    // tree's last leaf, which the word omits.
    stack.clear();
    let mut latest = LEAF;
    for letter in word.bytes().rev() {
        if letter == b'0' {
            stack.push(latest);
            latest = LEAF;
        } else if let Some((second_height, second_strahler)) = stack.pop() {
            let (first_height, first_strahler) = latest;
            let height = first_height.max(second_height) + 1;
            let strahler =
                first_strahler.max(second_strahler) + u32::from(first_strahler == second_strahler);
            latest = (height, strahler);
        }
    }
    latest
}
