//! Figures for the terminal.

use std::io::Write;

use crate::choices::Format;
use crate::compose::SieveCells;
use crate::compose::panels::panel_name;
use crate::error::Result;
use crate::render::nested_depths;
use crate::resolve::{Label, StyledTree};
use crate::text::one_line;
use crate::tree::Place;

/// The tree in box-drawing characters, type child first.
pub fn write_tree(tree: &StyledTree, out: &mut dyn Write) -> Result<()> {
    write_nodes(tree, |_| true, out)?;
    write_caption(tree.caption.as_deref(), out)
}

pub fn write_stages(tree: &StyledTree, only: Option<usize>, out: &mut dyn Write) -> Result<()> {
    let heights = tree.topology.heights();
    nested_depths(&tree.topology, Format::Text)?;
    for stage in only.map_or(0..=heights[0], |stage| stage..=stage) {
        if only.is_none() {
            writeln!(out, "{}{}", if stage == 0 { "" } else { "\n" }, panel_name(stage))?;
        }
        write_nodes(tree, |node| heights[node] <= stage, out)?;
    }
    write_caption(tree.caption.as_deref(), out)
}

pub fn label(tree: &StyledTree, node: usize, is_numbered: bool) -> String {
    let Label { text, tag, .. } = tree.label(node).shortened();
    let shown = if is_numbered { one_line(&text, false) } else { String::new() };
    // In brackets, an O cannot pass for a zero.
    let label = match tag {
        tag if tag.is_empty() || shown.is_empty() => shown + tag,
        tag => format!("{shown} ({tag})"),
    };
    match (label.is_empty(), tree.is_folded(node)) {
        (true, true) => "△".into(),
        (true, false) => "•".into(),
        (false, true) => label + " △",
        (false, false) => label,
    }
}

fn write_nodes(
    tree: &StyledTree,
    numbered: impl Fn(usize) -> bool,
    out: &mut dyn Write,
) -> Result<()> {
    // What each ancestor below the root adds to the start of a line.
    let mut rails: Vec<&str> = Vec::new();
    let padded = tree.topology.padded();
    for (node, depth) in nested_depths(&padded.topology, Format::Text)?.into_iter().enumerate() {
        let (branch, rail) = match padded.topology.place(node) {
            _ if node == 0 => ("", ""),
            Place { index, count } if index + 1 < count => ("├── ", "│   "),
            _ => ("└── ", "    "),
        };
        rails.truncate(depth);
        let text = padded.source(node).map_or("-".into(), |node| {
            let on_edge =
                tree.edge_label(node).map(|it| one_line(it, false) + ": ").unwrap_or_default();
            on_edge + &label(tree, node, numbered(node))
        });
        writeln!(out, "{}{branch}{text}", rails.concat())?;
        rails.push(rail);
    }
    Ok(())
}

pub fn write_sieve(sieve: &SieveCells, caption: Option<&str>, out: &mut dyn Write) -> Result<()> {
    let cells = sieve.dots.len();
    let width = sieve.pairs.iter().map(String::len).fold(cells.to_string().len() + 2, usize::max);
    for first in (0..cells).step_by(sieve.columns) {
        if first > 0 {
            writeln!(out)?;
        }
        let mut line = |wall: char, cell_text: &dyn Fn(usize) -> String| {
            for cell in first..cells.min(first + sieve.columns) {
                write!(out, "{wall}{:^width$}", cell_text(cell))?;
            }
            writeln!(out, "{wall}")
        };
        line('│', &|cell| (cell + 1).to_string())?;
        for slot in 0..sieve.dot_slots {
            line('│', &|cell| if slot < sieve.dots[cell] { "•" } else { "" }.into())?;
        }
        line('┆', &|cell| sieve.pairs.get(cell).cloned().unwrap_or_default())?;
    }
    write_caption(caption, out)
}

pub fn write_caption(caption: Option<&str>, out: &mut dyn Write) -> Result<()> {
    Ok(caption.map_or(Ok(()), |caption| writeln!(out, "{caption}"))?)
}
