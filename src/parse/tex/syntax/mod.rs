//! A parser for each syntax of trees. This is the third layer of the TeX reader.
//!
//! Each starts at a tree's first token, and returns a `RawTree`, in which text and options are still LaTeX. They keep
//! their open nodes on a stack of their own, so no depth of nesting can overflow the call stack.

pub mod forest;
pub mod qtree;
pub mod tikz;

use super::input::Input;
use super::tokens::Token;

/// A node whose closing bracket has not been read yet.
struct OpenNode {
    index: usize,
    /// The offset of its opening bracket.
    offset: usize,
}

/// Whether `token` is past the end of any tree, so that a tree which reaches it lacks a closing bracket.
pub fn is_boundary(token: &Token) -> bool {
    token.begins("forest")
        || token.ends("forest")
        || token.ends("document")
        || token.is_command("Tree")
}

/// The offset of the next token, or 0 at the end of the input.
fn next_offset(input: &mut Input<'_>) -> usize {
    input.peek_after_spaces().map_or(0, |token| token.offset)
}
