//! Reads the bracket syntax of LaTeX's forest package: a preamble of options, and then `[text, options [child] [child]]`.
//!
//! The TeX reader calls it at the start of a tree, and gets a [`RawTree`], in which text and options are still LaTeX.

use super::raw_tree::RawTree;
use crate::error::Result;
use crate::parse::source::Cursor;
use crate::style::keys::{first_item_length, without_braces};

/// A node whose closing bracket has not been read yet.
struct OpenNode<'a> {
    start: Cursor<'a>,
    index: usize,
}

/// Reads one tree, and leaves the cursor after it.
pub fn read(cursor: &mut Cursor<'_>) -> Result<RawTree> {
    cursor.peek();
    let start = *cursor;
    let preamble = cursor.until(is_bracket)?.into();
    let mut tree = RawTree { line: start.line(), preamble, ..RawTree::default() };

    let mut open: Vec<OpenNode<'_>> = Vec::new();
    loop {
        let here = *cursor;
        match cursor.next() {
            Some('[') => {
                let (text, keys) = split_text_and_keys(cursor.until(is_bracket)?);
                let parent = open.last().map(|parent| parent.index);
                open.push(OpenNode { start: here, index: tree.add(parent, text, keys)? });
            }
            // Only `]` is left, since the text before each bracket has been taken.
            Some(_) => {
                if open.pop().is_none() {
                    return Err(here.error("a `]` closes nothing"));
                }
                if open.is_empty() {
                    break;
                }
                add_text_after_child(&mut tree, cursor.until(is_bracket)?);
            }
            None => {
                return Err(match open.last() {
                    Some(unclosed) => unclosed.start.error("a `[` is never closed"),
                    None => start.error("no `[` opens a tree"),
                });
            }
        }
    }

    if cursor.peek() == Some(']') {
        return Err(cursor.error("a `]` closes nothing"));
    }
    Ok(tree)
}

fn is_bracket(character: char) -> bool {
    matches!(character, '[' | ']')
}

/// Splits the inside of a node's brackets into its text and its keys (TikZ's word for options).
fn split_text_and_keys(node: &str) -> (&str, &str) {
    let end = first_item_length(node);
    (without_braces(&node[..end]), node.get(end + 1..).unwrap_or_default())
}

/// Forest runs what follows a child's closing bracket as TikZ code. Text with no command is left out.
fn add_text_after_child(tree: &mut RawTree, text: &str) {
    let code = without_braces(text);
    if code.contains('\\') {
        tree.drawings += code;
    } else if !code.is_empty() {
        tree.stray_words.add(code);
    }
}
