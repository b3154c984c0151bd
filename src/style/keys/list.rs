//! Splits a list such as `circle, label={a, b}` into its keys and values, as TikZ does.
//!
//! Commas separate the items, except inside a group: braces, a `$…$` formula, the brackets of `rgb(…)`, or
//! the keys of a note, as in `label=[red, bold]above:x`.
//! The `style` and `link` options and the TeX reader all use it. Every result is a slice of the input, so that an
//! error can point at it. Lengths are in bytes.

use super::notes::split_note;
use crate::text::template;

/// Each key of the list, with its value if it has one. A value loses its outer braces.
pub fn pairs(list: &str) -> Vec<(&str, Option<&str>)> {
    let mut pairs = Vec::new();
    for item in items(list) {
        pairs.push(match item.split_once('=') {
            Some((key, value)) => (key.trim(), Some(without_braces_unless_field(value))),
            None => (item, None),
        });
    }
    pairs
}

/// The items of the list that are not empty, trimmed. Each is a key with any value that it has.
pub fn items(mut list: &str) -> Vec<&str> {
    let mut items = Vec::new();
    while !list.is_empty() {
        let (item, rest) = list.split_at(first_item_length(list));
        if !item.trim().is_empty() {
            items.push(item.trim());
        }
        list = rest.strip_prefix(',').unwrap_or(rest);
    }
    items
}

/// The length in bytes of the first item, up to the comma that ends it.
pub fn first_item_length(list: &str) -> usize {
    let mut length = 0;
    loop {
        let (before, rest) = list.split_at(length);
        let next = match rest.chars().next() {
            None | Some(',') => return length,
            Some(next) => next,
        };

        let follows_a_letter = || before.ends_with(|last: char| last.is_ascii_alphabetic());
        let group_length = match next {
            '\\' => escape_length(rest),
            '{' => brace_group_length(rest),
            '$' => formula_length(rest),
            '[' if before.trim_end().ends_with('=') => note_keys_length(rest),
            '(' if follows_a_letter() => arguments_length(rest),
            _ => None,
        };
        length += group_length.unwrap_or(next.len_utf8());
    }
}

/// The text, trimmed, and without its outer braces if one pair encloses all of it.
pub fn without_braces(text: &str) -> &str {
    let text = text.trim();
    let is_one_group = text.starts_with('{') && brace_group_length(text) == Some(text.len());
    if is_one_group { text[1..text.len() - 1].trim() } else { text }
}

/// Like [`without_braces`], but a field such as `{n}`, which stands for a node's number, keeps its braces.
pub fn without_braces_unless_field(text: &str) -> &str {
    let text = text.trim();
    if template::is_a_field(text) { text } else { without_braces(text) }
}

/// The length of the backslash that starts `text`, together with the character after it, or `None` if there is none.
fn escape_length(text: &str) -> Option<usize> {
    let escaped = text[1..].chars().next()?;
    Some(1 + escaped.len_utf8())
}

/// The length of the `{…}` that starts `text`, or `None` if it is never closed.
fn brace_group_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut is_escaped = false;
    for (index, character) in text.char_indices() {
        match character {
            '{' if !is_escaped => depth += 1,
            '}' if !is_escaped => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(index + 1);
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    None
}

/// The length of the `$…$` that starts `text`, or `None` if it is not a formula.
fn formula_length(text: &str) -> Option<usize> {
    let (inside, after) = text[1..].split_once('$')?;
    // Two prices, as in `content=$5, label=$6`, are not a formula.
    let is_a_price = inside.ends_with('=') || after.starts_with(|next: char| next.is_ascii_digit());
    if is_a_price { None } else { Some(text.len() - after.len()) }
}

/// The length of the `(…)` that starts `text`, or `None` if it is never closed or has another `(` in it.
fn arguments_length(text: &str) -> Option<usize> {
    let next_bracket = 1 + text[1..].find(['(', ')'])?;
    text[next_bracket..].starts_with(')').then_some(next_bracket + 1)
}

/// The length of the `[…]` that starts `text`, or `None` unless it holds the keys of a note.
fn note_keys_length(text: &str) -> Option<usize> {
    let note = split_note(text);
    note.side.map(|_| note.keys.len() + "[]".len())
}
