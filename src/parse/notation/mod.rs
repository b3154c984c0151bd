//! The notations that authors' trees come in, and how they are told apart.
//!
//! Every reader follows one rule: all of its input is either used or reported. The only exceptions are comments, and
//! the parts that the manual says are ignored.

mod items;
mod lists;
mod objects;
mod penn;
mod search_tree;
mod surroundings;
mod values;

pub use lists::read_table;
pub use penn::has_escapes as has_treebank_escapes;

use super::source::{Found, Source};
use super::{named, tex};
use crate::choices::{Notation, Theme};
use crate::error::{Error, Result};
use crate::style::keys::{apply_node_key, pairs};
use crate::style::{Color, NodeKeys};
use crate::tree::{LabeledNode, LabeledTree, SourceDefaults};

/// A tree with this default theme. In `nodes`, children come before their parents.
fn found_tree(nodes: Vec<LabeledNode>, theme: Theme, line: usize) -> Found {
    let defaults = SourceDefaults { theme, ..SourceDefaults::default() };
    Found { tree: LabeledTree::from_nodes(nodes, Some(defaults)), line, warnings: Vec::new() }
}

/// All trees of `text`, of which there must be one. `is_told` is false if the notation was guessed.
pub fn read(text: &str, notation: Notation, is_told: bool) -> Result<Vec<Found>> {
    let trees = match notation {
        Notation::Newick => Ok(named::parse_all(text)?
            .into_iter()
            .map(|(tree, line)| Found { tree, line, warnings: Vec::new() })
            .collect()),
        Notation::Forest | Notation::Qtree => tex::read(text, notation),
        Notation::Penn => penn::read(text),
        Notation::Levels | Notation::Heap | Notation::Bst => lists::read(text, notation, !is_told),
        Notation::Json => objects::read(text),
    }?;
    if trees.is_empty() { Err(Error::input("there are no trees in it")) } else { Ok(trees) }
}

/// The notation other than Newick that `text` starts like.
pub fn guess(text: &str) -> Option<Notation> {
    /// Only this many bytes are looked at, however long the text is.
    const SEEN: usize = 20_000;
    if tex::has_trees(text) {
        return Some(Notation::Forest);
    }
    let source = Source::new(&text[..text.floor_char_boundary(SEEN)]);
    let mut cursor = source.start();
    while surroundings::skip_separators(&mut cursor).ok()?
        && cursor.rest().starts_with(['%', '#', '*'])
    {
        cursor.skip_past("\n");
    }
    surroundings::read_prefix(&mut cursor, &mut Vec::new());
    let bracket = cursor.next()?;
    surroundings::skip_comments(&mut cursor).ok()?;
    let first = cursor.peek();
    let inside = cursor.rest();
    match bracket {
        '(' => looks_like_penn(inside).then_some(Notation::Penn),
        '{' if inside.split([',', '}']).next()?.contains(':') => Some(Notation::Json),
        '{' => inside.contains(',').then_some(Notation::Levels),
        '[' if first == Some('{') && looks_like_a_member(&inside[1..]) => Some(Notation::Json),
        '[' if first == Some('.') && !inside[1..].starts_with(|it: char| it.is_ascii_digit()) => {
            Some(Notation::Qtree)
        }
        // Newick's comments, such as `[&R]`, come before a tree.
        '[' if first == Some('&') => None,
        '[' if ["]", "null]"].contains(&inside.trim_end()) => Some(Notation::Levels),
        '[' => Some(if looks_like_forest(inside) { Notation::Forest } else { Notation::Levels }),
        _ => None,
    }
}

/// A label and a space open it, or a second bracket and then those. Newick would have a comma before the next bracket.
fn looks_like_penn(inside: &str) -> bool {
    let inside = inside.strip_prefix('(').unwrap_or(inside).trim_start();
    let (head, after) = inside.split_at(inside.find(['(', ')']).unwrap_or(inside.len()));
    let words = head.split_whitespace().count();
    !head.contains([',', '\'', '"', '['])
        && if after.starts_with('(') {
            words > 0
        } else {
            words > 1 && !after[after.len().min(1)..].trim_start().starts_with(',')
        }
}

/// `{"a": …` or `{a: …`, and not a forest node's text in braces.
fn looks_like_a_member(inside: &str) -> bool {
    let Some((key, value)) = inside.split_once(':') else { return false };
    let is_quoted = |text: &str| text.trim_start().starts_with(['"', '\'']);
    !key.contains('}') && (is_quoted(key) || objects::is_node_key(key.trim()) || is_quoted(value))
}

/// A child's bracket opens before the first one closes, or the root has a key.
fn looks_like_forest(inside: &str) -> bool {
    let end = inside.find(['[', ']']).unwrap_or(inside.len());
    let is_a_key = |&(name, value): &(&str, Option<&str>)| {
        value.is_some()
            || name.parse::<Color>().is_err()
                && apply_node_key(&mut NodeKeys::default(), name, None).is_ok()
    };
    inside[end..].starts_with('[')
        || !inside[..end].contains(',')
        || pairs(&inside[..end]).iter().skip(1).any(is_a_key)
}
