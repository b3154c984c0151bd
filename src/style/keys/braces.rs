//! Finds mistakes with braces in a list of keys. Braces group a value there, so without this check
//! an unknown field would be drawn as a plain word.

use super::list::{items, without_braces};
use crate::error::{Error, Result, quote};
use crate::text::template;

/// The keys whose text can have fields such as `{n}`.
const KEYS_WITH_FIELDS: [&str; 2] = ["content", "label"];

/// Checks the keys of a node.
pub fn check_node_keys(list: &str) -> Result<()> {
    check_balanced(list)?;
    for (key, value) in values(list) {
        let text = without_side(value);
        if KEYS_WITH_FIELDS.contains(&key)
            && template::looks_like_a_field(text)
            && let Some(error) = template::unknown_field(text, false)
        {
            return Err(Error::input(format!(
                "{error}. For the word itself, leave out the braces"
            )));
        }
        if key == "edge" {
            check_balanced(without_braces(value))?;
        }
    }
    Ok(())
}

/// Checks that no value opens a group and leaves it open, or closes one that it did not open.
pub fn check_balanced(list: &str) -> Result<()> {
    for (key, value) in values(list) {
        let text = without_side(value);
        // One brace alone is the whole text of a node, as in a parse tree.
        if text.len() == 1 {
            continue;
        }
        let unescaped = text.replace("\\{", "").replace("\\}", "");
        let opened = unescaped.matches('{').count();
        let closed = unescaped.matches('}').count();
        let problem = if opened > closed && text.starts_with('{') {
            "a `{` is never closed"
        } else if closed > opened && unescaped.ends_with('}') {
            "a `}` closes nothing"
        } else {
            continue;
        };
        return Err(Error::input(format!("{problem} in {}", quote(text))).at(key));
    }
    Ok(())
}

/// Each key that has a value, with that value as it was typed.
fn values(list: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = items(list).into_iter().filter_map(|item| item.split_once('='));
    pairs.map(|(key, value)| (key.trim(), value.trim()))
}

/// The text of a note such as `above:{x}` or `{above:{x}}`. Any other value is returned as it is.
fn without_side(value: &str) -> &str {
    match without_braces(value).split_once(':') {
        Some((side, text)) if super::values::side(side).is_some() => text.trim(),
        _ => value,
    }
}
