//! forest's brackets: a preamble, and then `[text, keys [child] [child]]`.

use super::tree::RawTree;
use crate::error::Result;
use crate::parse::source::Cursor;
use crate::style::keys::{first_item, without_braces};

pub fn read(cursor: &mut Cursor<'_>) -> Result<RawTree> {
    let is_a_bracket = |it: char| "[]".contains(it);
    cursor.peek();
    let start = *cursor;
    let mut tree = RawTree {
        line: start.line(),
        preamble: cursor.until(is_a_bracket)?.into(),
        ..RawTree::default()
    };
    let mut open: Vec<(Cursor<'_>, usize)> = Vec::new();
    loop {
        let here = *cursor;
        match cursor.next() {
            Some('[') => {
                let (text, keys) = text_and_keys(cursor.until(is_a_bracket)?);
                open.push((here, tree.add(open.last().map(|it| it.1), text, keys)?));
            }
            Some(_) => {
                open.pop().ok_or_else(|| here.error("a `]` closes nothing"))?;
                if open.is_empty() {
                    return if cursor.peek() == Some(']') {
                        Err(cursor.error("a `]` closes nothing"))
                    } else {
                        Ok(tree)
                    };
                }
                // What follows a child's bracket is TikZ code.
                let code = without_braces(cursor.until(is_a_bracket)?);
                if code.contains('\\') {
                    tree.drawings += code
                } else if !code.is_empty() {
                    tree.stray_words.add(code)
                }
            }
            None => {
                return Err(open.last().map_or_else(
                    || start.error("no `[` opens a tree"),
                    |it| it.0.error("a `[` is never closed"),
                ));
            }
        }
    }
}

fn text_and_keys(node: &str) -> (&str, &str) {
    let end = first_item(node);
    (without_braces(&node[..end]), node.get(end + 1..).unwrap_or_default())
}
