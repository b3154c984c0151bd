//! Writes the `text` format for a terminal: a tree as an indented outline, its stages, or the sieve.
//!
//! `figure` passes a styled tree, which has its final labels, or the sieve's cells. Stages show a tree being numbered from
//! its leaves up. The sieve is a grid with a cell for each number, which gains dots until they count the number's type.
//! A cell may also show the number's pair: that type, and its rank among the numbers of that type.

use std::io::Write;
use std::ops::Range;

use crate::choices::Format;
use crate::compose::SieveCells;
use crate::compose::panels::panel_name;
use crate::error::Result;
use crate::render::nested_depths;
use crate::resolve::{Label, StyledTree};
use crate::text::one_line;
use crate::tree::Place;

/// Writes one node to a line, with box-drawing characters that lead from its parent.
pub fn write_tree(tree: &StyledTree, out: &mut dyn Write) -> Result<()> {
    let is_numbered = |_node: usize| true;
    write_nodes(tree, is_numbered, out)?;
    write_caption(tree.caption.as_deref(), out)
}

/// Writes the tree at `only_stage`, or at every stage with a heading for each. A node is numbered at the stage that equals
/// its height.
pub fn write_stages(
    tree: &StyledTree,
    only_stage: Option<usize>,
    out: &mut dyn Write,
) -> Result<()> {
    // A tree that is too deep must fail before the first heading is written.
    nested_depths(&tree.topology, Format::Text)?;

    let heights = tree.topology.heights();
    if let Some(stage) = only_stage {
        write_nodes(tree, |node| heights[node] <= stage, out)?;
    } else {
        for stage in 0..=heights[0] {
            if stage > 0 {
                writeln!(out)?;
            }
            writeln!(out, "{}", panel_name(stage))?;
            write_nodes(tree, |node| heights[node] <= stage, out)?;
        }
    }
    write_caption(tree.caption.as_deref(), out)
}

/// Returns a node's label on one line. A blank node is a bullet, and one that hides a subtree has a triangle.
/// A node is blank in a stage where it is not yet numbered.
pub fn label(tree: &StyledTree, node: usize, is_numbered: bool) -> String {
    let Label { text, tag, .. } = tree.label(node).shortened();
    let text = if is_numbered { literal_line(&text) } else { String::new() };
    // The tag is a T or an O, which marks a first or second child. In brackets, an O cannot be mistaken for a zero.
    let label =
        if tag.is_empty() || text.is_empty() { text + tag } else { format!("{text} ({tag})") };

    if tree.is_folded(node) {
        return if label.is_empty() { "△".into() } else { label + " △" };
    }
    if label.is_empty() { "•".into() } else { label }
}

/// Returns `text` on one line, without reading `$…$` as a formula.
fn literal_line(text: &str) -> String {
    let math = false;
    one_line(text, math)
}

fn write_nodes(
    tree: &StyledTree,
    is_numbered: impl Fn(usize) -> bool,
    out: &mut dyn Write,
) -> Result<()> {
    // This has a leaf wherever a parent lacks a child on one side.
    let padded = tree.topology.padded();
    let depths = nested_depths(&padded.topology, Format::Text)?;

    // What each ancestor adds to the start of a line.
    let mut indents: Vec<&str> = Vec::new();
    for (padded_node, depth) in depths.into_iter().enumerate() {
        let Place { index, count } = padded.topology.place(padded_node);
        let (branch, indent) = if padded_node == 0 {
            ("", "")
        } else if index + 1 < count {
            ("├── ", "│   ")
        } else {
            ("└── ", "    ")
        };
        let text = match padded.source(padded_node) {
            Some(node) => edge_prefix(tree, node) + &label(tree, node, is_numbered(node)),
            None => "-".into(),
        };

        indents.truncate(depth);
        writeln!(out, "{}{branch}{text}", indents.concat())?;
        indents.push(indent);
    }
    Ok(())
}

/// Returns the label of the edge to `node` followed by a colon, or nothing if it has none.
fn edge_prefix(tree: &StyledTree, node: usize) -> String {
    tree.edge_label(node).map(|label| literal_line(label) + ": ").unwrap_or_default()
}

pub fn write_sieve(sieve: &SieveCells, caption: Option<&str>, out: &mut dyn Write) -> Result<()> {
    let cell_count = sieve.dots.len();
    // A number has a space on each side.
    let number_width = cell_count.to_string().len() + 2;
    let pair_width = sieve.pairs.iter().map(String::len).max().unwrap_or(0);
    let cell_width = number_width.max(pair_width);

    for first in (0..cell_count).step_by(sieve.columns) {
        if first > 0 {
            writeln!(out)?;
        }
        let row = SieveRow { cells: first..cell_count.min(first + sieve.columns), cell_width };
        row.write_line('│', |cell| (cell + 1).to_string(), out)?;
        for slot in 0..sieve.dot_slots {
            let dot = |cell: usize| String::from(if slot < sieve.dots[cell] { "•" } else { "" });
            row.write_line('│', dot, out)?;
        }
        row.write_line('┆', |cell| sieve.pairs.get(cell).cloned().unwrap_or_default(), out)?;
    }
    write_caption(caption, out)
}

/// One row of the sieve's grid, which takes several lines.
struct SieveRow {
    cells: Range<usize>,
    cell_width: usize,
}

impl SieveRow {
    fn write_line(
        &self,
        border: char,
        text_of_cell: impl Fn(usize) -> String,
        out: &mut dyn Write,
    ) -> Result<()> {
        for cell in self.cells.clone() {
            write!(out, "{border}{:^width$}", text_of_cell(cell), width = self.cell_width)?;
        }
        writeln!(out, "{border}")?;
        Ok(())
    }
}

pub fn write_caption(caption: Option<&str>, out: &mut dyn Write) -> Result<()> {
    if let Some(caption) = caption {
        writeln!(out, "{caption}")?;
    }
    Ok(())
}
