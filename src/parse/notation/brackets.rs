//! Reads linguists' labelled brackets: `[S [NP Birds] [VP [V eat] [NP the seeds]]]`.
//!
//! The first word in a bracket is its label. The words after it are one child, under a roof if there are several.

use std::sync::Arc;

use super::preorder::TreeBuilder;
use crate::error::{Result, quote};
use crate::parse::found::Found;
use crate::parse::source::{Cursor, Source};
use crate::style::{EdgeShape, NodeKeys};
use crate::tree::LabeledNode;

/// The usual categories that are not written in capitals alone.
const CATEGORIES: [&str; 10] =
    ["Adj", "AdjP", "Adv", "AdvP", "Aux", "Comp", "Conj", "Det", "Pro", "vP"];

/// Whether `text`, which is also valid for forest, has a leaf such as `[NP Birds]`: a category and then words.
pub fn looks_meant(text: &str) -> bool {
    let is_a_category = |word: &str| {
        let is_in_capitals =
            word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase);
        is_in_capitals || CATEGORIES.contains(&word)
    };
    let leaves = text.split('[').filter_map(|after_bracket| Some(after_bracket.split_once(']')?.0));
    leaves.filter(|leaf| !leaf.contains([',', '{', '\\', '$'])).any(|leaf| {
        let label_and_words = leaf.trim().split_once(char::is_whitespace);
        label_and_words.is_some_and(|(label, _)| is_a_category(label))
    })
}

/// Reads each tree in `text`.
pub fn read(text: &str) -> Result<Vec<Found>> {
    let source = Source::new(text);
    let mut cursor = source.start();
    let mut trees = Vec::new();
    loop {
        while cursor.skip_fence() {}
        let is_mirrored = cursor.take_mirror_prefixes();
        match cursor.peek() {
            Some('[') => trees.push(read_tree(&mut cursor)?.mirrored_if(is_mirrored)),
            _ if is_mirrored => return Err(cursor.error("`mirror:` needs a tree after it")),
            None => return Ok(trees),
            Some(']') => return Err(cursor.error("a `]` closes nothing")),
            Some(_) => {
                let start = cursor;
                let word = read_word(&mut cursor);
                return Err(start.error(&format!("{} stands outside the brackets", quote(&word))));
            }
        }
    }
}

/// Reads the tree whose opening bracket comes next.
fn read_tree(cursor: &mut Cursor<'_>) -> Result<Found> {
    let line = cursor.line();
    let roof = Arc::new(NodeKeys { edge_shape: EdgeShape::Roof, ..NodeKeys::default() });
    let mut builder = TreeBuilder::default();
    // Each node whose closing bracket has not been read yet, with the position of its opening one.
    let mut open: Vec<(usize, Cursor<'_>)> = Vec::new();
    loop {
        let parent = open.last().map(|(node, _)| *node);
        let next = cursor.peek();
        let start = *cursor;
        match next {
            Some('[') => {
                cursor.next();
                let node = builder.add_label(parent, &read_word(cursor));
                open.push((node.map_err(|error| start.locate(error))?, start));
            }
            Some(']') => {
                cursor.next();
                open.pop();
                if open.is_empty() {
                    return Ok(builder.finish(line));
                }
            }
            Some(_) => {
                let mut words = Vec::new();
                while !matches!(cursor.peek(), None | Some('[' | ']')) {
                    words.push(read_word(cursor));
                }
                let keys = (words.len() > 1).then(|| Arc::clone(&roof));
                let leaf = LabeledNode { label: words.join(" "), keys, ..LabeledNode::default() };
                builder.add(parent, leaf).map_err(|error| start.locate(error))?;
            }
            None => {
                let unclosed = open.last().map_or(start, |(_, bracket)| *bracket);
                return Err(unclosed.error("a `[` is never closed"));
            }
        }
    }
}

/// Reads up to a space or a bracket. A backslash makes a bracket or a space part of the word.
fn read_word(cursor: &mut Cursor<'_>) -> String {
    let mut word = String::new();
    cursor.peek();
    loop {
        word += cursor
            .take_while(|character| !character.is_whitespace() && !"[]\\".contains(character));
        let Some(after_backslash) = cursor.rest().strip_prefix('\\') else { return word };
        cursor.next();
        if after_backslash.starts_with(['[', ']', ' ']) {
            word.extend(cursor.next());
        } else {
            word.push('\\');
        }
    }
}
