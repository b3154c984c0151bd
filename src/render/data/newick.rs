//! A tree as one line of Newick.

use std::io::Write;

use crate::error::Result;
use crate::resolve::StyledTree;

pub fn write(tree: &StyledTree, out: &mut dyn Write) -> Result<()> {
    let mut line = String::with_capacity(6 * tree.topology.len());
    let (padded, mut open) = (tree.topology.padded(), Vec::with_capacity(32));
    let shape = &*padded.topology;
    for node in 0..shape.len() {
        if !shape.is_leaf(node) {
            line.push('(');
            open.push(node);
            continue;
        }
        push_label(&mut line, tree, padded.source(node));
        while let Some(parent) = open.pop_if(|parent| shape.end(*parent) == node + 1) {
            line.push(')');
            push_label(&mut line, tree, padded.source(parent));
        }
        line.push_str(if open.is_empty() { ";\n" } else { "," });
    }
    Ok(out.write_all(line.as_bytes())?)
}

/// `None` is an empty place.
fn push_label(line: &mut String, tree: &StyledTree, node: Option<usize>) {
    let Some(node) = node else { return line.push('-') };
    let labels = &tree.labels;
    let tag = if labels.has_tags { tree.topology.side(node).tag() } else { "" };
    // A folded node's number stands for all that it hides, so even a bare tree has it.
    let number = tree.number(node).filter(|_| labels.shows_names || tree.is_folded(node));
    let Some(number) = number else { return push_name(line, tree, node, tag) };
    match number.to_u64() {
        Some(1) => line.push('1'),
        Some(small) => line.push_str(itoa::Buffer::new().format(small)),
        None => line.push_str(&number.to_string()),
    }
    if labels.has_tags {
        line.push_str(tag);
    }
}

// Kept out of line, since a range writes millions of numbers and no names.
#[inline(never)]
fn push_name(line: &mut String, tree: &StyledTree, node: usize, tag: &str) {
    let labels = &tree.labels;
    let label = tree.node_name(node).filter(|_| labels.shows_names).unwrap_or_default();
    let label = tree.readable(label);
    if label.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        line.extend([&label, tag]);
    } else {
        line.extend(["'", &label.replace('\'', "''").replace(['\n', '\r'], " "), tag, "'"]);
    }
}
