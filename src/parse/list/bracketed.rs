//! Splits a list in brackets, as Python, numpy, JSON and Mathematica print one: `[2, 3, 5, 7]`.
//!
//! `numbers.rs` tries it on an argument or a file, and then parses each item as a tree.

use super::records::{Record, is_fence, starts_number};
use crate::parse::nesting::Nesting;

/// The items of `text`, if it is one list in square or curly brackets and nothing else.
///
/// Newick's comments have square brackets too, but a tree follows them.
pub fn items(text: &str) -> Option<Vec<Record<'_>>> {
    let start: usize = text.split_inclusive('\n').take_while(is_ignored).map(str::len).sum();
    let ignored_at_end: usize =
        text[start..].split_inclusive('\n').rev().take_while(is_ignored).map(str::len).sum();
    let list = text[start..text.len() - ignored_at_end].trim().trim_end_matches(';').trim_end();

    let inside = between(list, '[', ']').or_else(|| between(list, '{', '}'))?;
    starts_number(inside).then(|| split(inside, 1 + line_breaks(&text[..start])))
}

fn is_ignored(line: &&str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with('#') || is_fence(line)
}

/// The inside of `text`, if it starts with `open` and its only `close` ends it.
fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains(close))
}

fn line_breaks(text: &str) -> usize {
    text.matches('\n').count()
}

/// Splits at the commas outside round brackets, or at white space if there are none.
fn split(inside: &str, first_line: usize) -> Vec<Record<'_>> {
    let mut nesting = Nesting::default();
    let has_commas = inside.bytes().any(|byte| nesting.step(byte) && byte == b',');
    let is_separator = |character: char| {
        // Only ASCII brackets nest, so any other byte can stand for a character outside ASCII.
        let is_outside = nesting.step(if character.is_ascii() { character as u8 } else { b'?' });
        is_outside && if has_commas { character == ',' } else { character.is_whitespace() }
    };

    let mut items = Vec::new();
    let mut line = first_line;
    for part in inside.split_inclusive(is_separator) {
        let item = part.trim_end_matches(',').trim();
        if !item.is_empty() {
            let line = line + line_breaks(&part[..part.len() - part.trim_start().len()]);
            items.push(Record { line, text: item.trim_matches(['"', '\'']) });
        }
        line += line_breaks(part);
    }
    items
}
