//! A tree drawn from the top down in box-drawing characters, by the tidy layout.

use std::io::Write;

use unicode_width::UnicodeWidthStr;

use super::text::{label, write_caption};
use crate::choices::Format;
use crate::error::{Error, Result};
use crate::geometry::vec2;
use crate::layout::{self, Footprint, Footprints, LabelSide, Spacing, Tidy};
use crate::limits;
use crate::number::grouped;
use crate::render::nested_depths;
use crate::resolve::StyledTree;

/// Layouts work in points, and keep edges a few of them clear.
const CELL: f64 = 10.0;

struct Labels(Vec<String>);

impl Footprints for Labels {
    fn footprint(&self, node: Option<usize>, _: LabelSide) -> Footprint {
        let width = node.map_or(1, |node| self.0[node].width());
        Footprint::of_box(vec2(width as f64, 1.0) * (CELL / 2.0))
    }
}

/// Adds `text` to `line` at `column`, where `used` columns are taken.
fn put((line, used): &mut (String, usize), column: usize, text: &str) {
    line.extend(std::iter::repeat_n(' ', column.saturating_sub(*used)));
    *line += text;
    *used = column.max(*used) + text.width();
}

/// The lines from a parent to its children, and the column where they start.
fn branches(parent: usize, children: &[usize]) -> Option<(usize, String)> {
    let (start, end) = (parent.min(*children.first()?), parent.max(*children.last()?));
    let piece = |column: usize| {
        let pieces = match (column == parent, children.binary_search(&column).is_ok()) {
            _ if start == end => return '│',
            (true, true) => ['├', '┼', '┤'],
            (true, false) => ['└', '┴', '┘'],
            (false, true) => ['┌', '┬', '┐'],
            (false, false) => ['─'; 3],
        };
        pieces[usize::from(column > start) + usize::from(column == end)]
    };
    Some((start, (start..=end).map(piece).collect()))
}

pub fn write(tree: &StyledTree, out: &mut dyn Write) -> Result<()> {
    let depths = nested_depths(&tree.topology, Format::Art)?;
    let labels = Labels((0..depths.len()).map(|node| label(tree, node, true)).collect());
    let centers =
        layout::place(&Tidy, &tree.topology, &labels, Spacing { gap: 3.0 * CELL, band: CELL })
            .centers;
    let half = |node: usize| (labels.0[node].width().max(1) - 1) / 2;
    let cell = |node: usize| (centers[node].x / CELL + 0.01).floor() as i64;
    let left = (0..depths.len()).map(|node| cell(node) - half(node) as i64).min().unwrap_or(0);
    let column = |node: usize| (cell(node) - left) as usize;
    if (0..depths.len()).any(|node| column(node) > limits::ART_COLUMNS) {
        return Err(Error::too_large(format!(
            "the tree is too wide for art: the limit is {} columns. Use --depth, or the text format",
            grouped(limits::ART_COLUMNS as u64)
        )));
    }
    // Preorder meets the nodes of a row from left to right.
    let mut lines = vec![(String::new(), 0); 2 * depths.iter().max().unwrap_or(&0) + 1];
    for (node, depth) in depths.iter().enumerate() {
        put(&mut lines[2 * depth], column(node) - half(node), &labels.0[node]);
        let children: Vec<usize> = tree.topology.children(node).map(column).collect();
        if let Some((start, branches)) = branches(column(node), &children) {
            put(&mut lines[2 * depth + 1], start, &branches);
        }
    }
    lines.iter().try_for_each(|(line, _)| writeln!(out, "{line}"))?;
    write_caption(tree.caption.as_deref(), out)
}
