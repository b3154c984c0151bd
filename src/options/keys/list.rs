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
        '(' if before.is_ascii_alphabetic() => text.find(')').map(|at| at + 1),
        _ => None,
    };
    whole.unwrap_or(first.len_utf8())
}

/// Without the braces round it, unless it is a field such as `{n}`.
pub fn unbraced(text: &str) -> &str {
    let text = text.trim();
    let is_one_group = text.len() > 1 && text.starts_with('{') && unbroken(text, ' ') == text.len();
    if is_one_group && !template::is_a_field(text) { text[1..text.len() - 1].trim() } else { text }
}

/// Each key, with its value if it has one.
pub fn pairs(text: &str) -> Vec<(&str, Option<&str>)> {
    let (mut items, mut start, mut at) = (Vec::new(), 0, 0);
    while at < text.len() {
        if text[at..].starts_with(',') {
            items.push(&text[start..at]);
            start = at + 1;
        }
        at += unbroken(&text[at..], text[..at].chars().next_back().unwrap_or(' '));
    }
    items.push(&text[start..]);
    let items = items.into_iter().map(str::trim).filter(|item| !item.is_empty());
    items
        .map(|item| {
            item.split_once('=')
                .map_or((item, None), |(key, value)| (key.trim(), Some(unbraced(value))))
        })
        .collect()
}
