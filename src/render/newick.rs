//! A tree as one line of Newick.

use std::io::Write;

use crate::error::Result;
use crate::select::MarkedTree;
use crate::tree::{Presence, Side};

pub fn write(tree: &MarkedTree, out: &mut dyn Write) -> Result<()> {
    let mut line = String::with_capacity(6 * tree.shape.len());
    let mut open = Vec::with_capacity(32);
    for node in 0..tree.shape.len() {
        if tree.shape.two_children(node).is_some() {
            line.push('(');
            open.push(node);
            continue;
        }
        let mut finished = node;
        push_label(&mut line, tree, finished);
        while tree.shape.side(finished) == Side::Order {
            finished = open.pop().unwrap_or_default();
            line.push(')');
            push_label(&mut line, tree, finished);
        }
        line.push_str(match finished {
            0 => ";\n",
            _ if tree.shape.is_only_child(finished) => "",
            _ => ",",
        });
    }
    Ok(out.write_all(line.as_bytes())?)
}

fn push_label(line: &mut String, tree: &MarkedTree, node: usize) {
    match tree.shape.presence(node) {
        Presence::Present => {}
        Presence::Absent => return line.push('-'),
        Presence::NeverThere => return,
    }
    let tag = tree.tag(node);
    if let Some(number) = tree.small_name(node) {
        match number {
            1 => line.push('1'),
            _ => line.push_str(itoa::Buffer::new().format(number)),
        }
        if !tag.is_empty() {
            line.push_str(tag);
        }
        return;
    }
    // A folded node's number stands for all that it hides, so even a bare tree has it.
    let hidden = tree.numbers[node].as_ref().filter(|_| tree.folded[node]);
    let label = hidden.map_or_else(|| tree.name(node), |number| number.to_string().into());
    if label.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        line.extend([&label, tag]);
    } else {
        line.extend(["'", &label.replace('\'', "''"), tag, "'"]);
    }
}
