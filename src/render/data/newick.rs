//! Writes a tree as one line of Newick, such as `(1,(1,1)2)4;`.
//!
//! `figure` passes a styled tree. Each node is written with its number or name, not the text that a picture would show, so
//! that the line can be read back. An empty place, where a parent lacks a child on one side, is written as `-`.

use std::io::Write;

use crate::error::Result;
use crate::resolve::StyledTree;

/// A guess that saves most lines from being reallocated.
const TYPICAL_BYTES_PER_NODE: usize = 6;
/// The same for the stack of ancestors.
const TYPICAL_MAX_DEPTH: usize = 32;

pub fn write(tree: &StyledTree, out: &mut dyn Write) -> Result<()> {
    // This has a leaf for each empty place.
    let padded = tree.topology.padded();
    let topology = &*padded.topology;

    let mut line = String::with_capacity(TYPICAL_BYTES_PER_NODE * tree.topology.len());
    let mut ancestors = Vec::with_capacity(TYPICAL_MAX_DEPTH);
    for node in 0..topology.len() {
        if !topology.is_leaf(node) {
            line.push('(');
            ancestors.push(node);
            continue;
        }
        push_label(&mut line, tree, padded.source(node));

        // Close each subtree that ends with this leaf.
        while let Some(parent) = ancestors.pop_if(|parent| topology.end(*parent) == node + 1) {
            line.push(')');
            push_label(&mut line, tree, padded.source(parent));
        }
        line.push_str(if ancestors.is_empty() { ";\n" } else { "," });
    }

    out.write_all(line.as_bytes())?;
    Ok(())
}

/// Adds a node's number or name, and any tag: the T or O that marks a first or second child. `None` is an empty place.
fn push_label(line: &mut String, tree: &StyledTree, node: Option<usize>) {
    let Some(node) = node else {
        line.push('-');
        return;
    };
    let labels = &tree.labels;
    let tag = if labels.has_tags { tree.topology.side(node).tag() } else { "" };

    // A folded node is shown in place of a whole subtree. Its number stands for that, so it is written even if no other is.
    let number = tree.number(node).filter(|_| labels.shows_names || tree.is_folded(node));
    let Some(number) = number else {
        push_name(line, tree, node, tag);
        return;
    };

    match number.to_u64() {
        Some(1) => line.push('1'),
        Some(small) => line.push_str(itoa::Buffer::new().format(small)),
        None => line.push_str(&number.to_string()),
    }
    if labels.has_tags {
        line.push_str(tag);
    }
}

/// Adds a node's name and `tag`, in quotes unless the name has only letters and digits.
// This is kept out of line, since a range writes millions of numbers and no names.
#[inline(never)]
fn push_name(line: &mut String, tree: &StyledTree, node: usize, tag: &str) {
    let name = tree.node_name(node).filter(|_| tree.labels.shows_names).unwrap_or_default();
    let name = tree.readable(name);
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        line.extend([&name, tag]);
    } else {
        let escaped = name.replace('\'', "''").replace(['\n', '\r'], " ");
        line.extend(["'", &escaped, tag, "'"]);
    }
}
