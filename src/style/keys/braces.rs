//! Finds mistakes with braces in a list of keys, such as `circle, label={a, b}`, before the keys are applied.
//!
//! Braces have two meanings there. They group a value, as in `label={a, b}`, and they mark a field that is
//! filled in for each node, as in `content={n}`. Without this check, an unknown field would be taken for a group
//! and drawn as a plain word. Each error has its position in the list.

use super::list::{items, without_braces};
use super::notes::split_note;
use crate::error::{Error, Result, quote};
use crate::text::template;

/// The keys whose text can have fields such as `{n}`.
const KEYS_WITH_FIELDS: [&str; 5] = ["content", "label", "label+", "brace", "level label"];

/// Checks the braces and the fields in the keys of a node, including those inside `edge={…}` and `region={…}`.
pub fn check_node_keys(list: &str) -> Result<()> {
    check_fields(list)?;
    for (key, value) in typed_values(list) {
        if key == "edge" {
            let edge_keys = without_braces(value);
            check_balanced(edge_keys).map_err(|error| error.within(list, edge_keys))?;
        }
        if key == "region" {
            let region_keys = without_braces(value);
            check_fields(region_keys).map_err(|error| error.within(list, region_keys))?;
        }
    }
    Ok(())
}

/// Checks the braces of a list, and that no value is an unknown field.
fn check_fields(list: &str) -> Result<()> {
    check_balanced(list)?;

    // The `math` option is not known yet, so a `$` is taken for an ordinary character.
    let math = false;
    for (key, value) in typed_values(list) {
        let text = without_side(value);
        if KEYS_WITH_FIELDS.contains(&key)
            && template::looks_like_a_field(text)
            && let Some(error) = template::unknown_field(text, math)
        {
            let hint = "For the word itself, leave out the braces";
            return Err(error.with_hint_sentence(hint).within(list, text));
        }
    }
    Ok(())
}

/// Checks that no value opens a group and leaves it open, or closes one that it did not open. Only a value that
/// starts with `{` or ends with `}` can fail. In any other, an unmatched brace is ordinary text.
pub fn check_balanced(list: &str) -> Result<()> {
    for (key, value) in typed_values(list) {
        let text = without_side(value);
        // A value of one character passes, since a lone brace can be a node's whole text, as in a parse tree.
        if text.len() == 1 {
            continue;
        }

        let unescaped = text.replace("\\{", "").replace("\\}", "");
        let opened = unescaped.matches('{').count();
        let closed = unescaped.matches('}').count();
        let (problem, brace) = if opened > closed && text.starts_with('{') {
            ("a `{` is never closed", '{')
        } else if closed > opened && unescaped.ends_with('}') {
            ("a `}` closes nothing", '}')
        } else {
            continue;
        };

        let error = Error::input(format!("{problem} in {}", quote(text))).at(key);
        return Err(error.within(list, first_unmatched(brace, text).unwrap_or(text)));
    }
    Ok(())
}

/// The first `brace` in `text` that has no partner, as a slice of `text`.
fn first_unmatched(brace: char, text: &str) -> Option<&str> {
    let mut open_braces = Vec::new();
    for (index, found) in text.match_indices(['{', '}']) {
        if text[..index].ends_with('\\') {
            continue;
        }
        if found == "{" {
            open_braces.push(found);
        } else if open_braces.pop().is_none() && brace == '}' {
            return Some(found);
        }
    }
    open_braces.first().copied()
}

/// Each key that has a value, with that value as it was typed, braces included.
fn typed_values(list: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = items(list).into_iter().filter_map(|item| item.split_once('='));
    pairs.map(|(key, value)| (key.trim(), value.trim()))
}

/// Removes the keys and the side from a note (text beside a node), so `above:{x}` and `{above:{x}}` both give `{x}`.
/// Any other value is returned as it is.
fn without_side(value: &str) -> &str {
    let note = split_note(without_braces(value));
    if note.side.is_some() { note.text } else { value }
}
