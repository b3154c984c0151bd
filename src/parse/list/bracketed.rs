//! A list in brackets, as Python, numpy, JSON and Mathematica print one: `[2, 3, 5, 7]`.

use super::records::{Record, is_fence, starts_number};
use crate::parse::request::Nesting;

/// The items of `text`, if it is one list in square or curly brackets and nothing else.
///
/// Newick's comments have square brackets too, but a tree follows them.
pub fn items(text: &str) -> Option<Vec<Record<'_>>> {
    let is_remark = |line: &&str| {
        line.trim().is_empty() || line.trim_start().starts_with('#') || is_fence(line)
    };
    let start: usize = text.split_inclusive('\n').take_while(is_remark).map(str::len).sum();
    let after: usize =
        text[start..].split_inclusive('\n').rev().take_while(is_remark).map(str::len).sum();
    let list = text[start..text.len() - after].trim().trim_end_matches(';').trim_end();
    let inside = |[open, close]: [char; 2]| {
        list.strip_prefix(open)?.strip_suffix(close).filter(|it| !it.contains(close))
    };
    let inside =
        inside(['[', ']']).or_else(|| inside(['{', '}'])).filter(|it| starts_number(it))?;

    let mut nesting = Nesting::default();
    let has_commas = inside.bytes().any(|byte| nesting.step(byte) && byte == b',');
    let is_separator = |character: char| {
        let is_outside = nesting.step(if character.is_ascii() { character as u8 } else { b'?' });
        is_outside && if has_commas { character == ',' } else { character.is_whitespace() }
    };
    let newlines = |text: &str| text.matches('\n').count();
    let (mut line, mut items) = (1 + newlines(&text[..start]), Vec::new());
    for part in inside.split_inclusive(is_separator) {
        let item = part.trim_end_matches(',').trim();
        if !item.is_empty() {
            let line = line + newlines(&part[..part.len() - part.trim_start().len()]);
            items.push(Record { line, text: item.trim_matches(['"', '\'']) });
        }
        line += newlines(part);
    }
    Some(items)
}
