//! Reads a list of `key=value` pairs, as TikZ does.

use crate::text::template;

/// The length of the stretch at the start of `text` whose commas part no keys: a group in braces, a formula,
/// or the brackets of `rgb(…)`. Otherwise that of its first character.
fn unbroken(text: &str, before: char) -> usize {
    let mut characters = text.char_indices();
    let Some((_, first)) = characters.next() else { return 0 };
    let whole = match first {
        '\\' => characters.next().map(|(at, it)| at + it.len_utf8()),
        '{' => {
            let (mut depth, mut escapes) = (1, false);
            let closes = |&(_, it): &(usize, char)| {
                depth += if escapes { 0 } else { i32::from(it == '{') - i32::from(it == '}') };
                escapes = it == '\\' && !escapes;
                depth == 0
            };
            characters.find(closes).map(|(at, _)| at + 1)
        }
        // Two prices, as in `content=$5, label=$6`, are no formula.
        '$' => text[1..].find('$').map(|at| at + 2).filter(|&end| {
            !text[end..].starts_with(|it: char| it.is_ascii_digit())
                && !text[..end - 1].ends_with('=')
        }),
        '(' if before.is_ascii_alphabetic() => {
            text[1..].find(['(', ')']).map(|at| at + 2).filter(|&end| text[..end].ends_with(')'))
        }
        _ => None,
    };
    whole.unwrap_or(first.len_utf8())
}

/// Without the braces round all of it, if it has them.
pub fn without_braces(text: &str) -> &str {
    let text = text.trim();
    let is_one_group = text.len() > 1 && text.starts_with('{') && unbroken(text, ' ') == text.len();
    if is_one_group { text[1..text.len() - 1].trim() } else { text }
}

/// The same, but a field such as `{n}` keeps them.
pub fn unbraced(text: &str) -> &str {
    if template::is_a_field(text.trim()) { text.trim() } else { without_braces(text) }
}

/// How many bytes come before the first comma that parts two items.
pub fn first_item(text: &str) -> usize {
    let mut at = 0;
    while at < text.len() && !text[at..].starts_with(',') {
        at += unbroken(&text[at..], text[..at].chars().next_back().unwrap_or(' '));
    }
    at
}

/// The items of the list, each a key with any value that it has.
pub fn items(mut text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    while !text.is_empty() {
        let (item, rest) = text.split_at(first_item(text));
        if !item.trim().is_empty() {
            items.push(item.trim());
        }
        text = rest.strip_prefix(',').unwrap_or(rest);
    }
    items
}

/// Each key, with its value if it has one.
pub fn pairs(text: &str) -> Vec<(&str, Option<&str>)> {
    let mut pairs = Vec::new();
    for item in items(text) {
        pairs.push(match item.split_once('=') {
            Some((key, value)) => (key.trim(), Some(unbraced(value))),
            None => (item, None),
        });
    }
    pairs
}
