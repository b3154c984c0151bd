//! Parses the value of the key `label`, which gives a node a note: a small text beside it.
//!
//! As in TikZ, the value is `TEXT`, `SIDE:TEXT` or `[KEYS]SIDE:TEXT`. The table of keys calls [`add_note`]. `list` and
//! `braces` use [`split_note`] to find the parts of a value. The key `level label`, for text in the margin, has the same
//! syntax.

use super::apply::apply_to_text;
use super::list::without_braces_unless_field;
use super::{KeyText, LevelLabel, Margin, NodeKeys, Note, NoteSide, TextKeys};
use crate::error::{Error, Result};

const SIDES: [(&str, NoteSide); 8] = [
    ("above", NoteSide::Above),
    ("below", NoteSide::Below),
    ("left", NoteSide::Left),
    ("right", NoteSide::Right),
    ("above left", NoteSide::AboveLeft),
    ("above right", NoteSide::AboveRight),
    ("below left", NoteSide::BelowLeft),
    ("below right", NoteSide::BelowRight),
];

/// The parts of a note's value. Both texts are slices of it.
pub struct NoteParts<'a> {
    /// What is between the square brackets, or nothing.
    pub keys: &'a str,
    pub side: Option<NoteSide>,
    /// The text as it was typed, with any braces.
    pub text: &'a str,
}

/// Splits a note's value. Square brackets hold keys only if a side follows them, so `[+wh]` is just text.
pub fn split_note(value: &str) -> NoteParts<'_> {
    let bracketed = value.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let (keys, rest) = bracketed.unwrap_or((&value[..0], value));
    if let Some((words, text)) = rest.split_once(':')
        && let Some(side) = side_named(words)
    {
        return NoteParts { keys, side: Some(side), text: text.trim() };
    }
    NoteParts { keys: &value[..0], side: None, text: value }
}

fn side_named(words: &str) -> Option<NoteSide> {
    let matches = |name: &str| name.split(' ').eq(words.split_whitespace());
    SIDES.into_iter().find(|(name, _)| matches(name)).map(|(_, side)| side)
}

/// Gives `node` the note that `value` describes, in place of any on the same side. An empty text only removes that one.
pub fn add_note(node: &mut NodeKeys, value: &str) -> Result<()> {
    let NoteParts { keys: key_list, side, text } = split_note(value);
    let mut keys = TextKeys::default();
    apply_to_text(&mut keys, key_list).map_err(|error| error.within(value, key_list))?;

    // A whole value has already lost its outer braces.
    let text = if side.is_some() { without_braces_unless_field(text) } else { text };
    node.notes.retain(|note| note.side != side);
    node.notes.extend(KeyText::template(text).map(|text| Note { side, text, keys }));
    Ok(())
}

/// Gives `node` the level label that `value` describes, in place of any in the same margin. An empty text only
/// removes that one.
pub fn add_level_label(node: &mut NodeKeys, value: &str) -> Result<()> {
    let NoteParts { keys, side, text } = split_note(value);
    let margin = match side {
        None | Some(NoteSide::Left | NoteSide::Above) if keys.is_empty() => Margin::Left,
        Some(NoteSide::Right | NoteSide::Below) if keys.is_empty() => Margin::Right,
        _ => {
            let error = Error::input("a level label takes neither a corner nor keys");
            return Err(error.with_hint("write `level label=TEXT` or `level label=right:TEXT`"));
        }
    };

    let text = if side.is_some() { without_braces_unless_field(text) } else { text };
    node.level_labels.retain(|label| label.margin != margin);
    node.level_labels.extend(KeyText::template(text).map(|text| LevelLabel {
        margin,
        text,
        rule: None,
    }));
    Ok(())
}
