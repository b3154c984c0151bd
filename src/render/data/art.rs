//! Writes the `art` format: a tree drawn from the top down in box-drawing characters.
//!
//! `figure` passes a styled tree, which has its final labels. The tidy layout, which has a row for each depth, positions
//! those, and each position is then rounded to a column. Lines of labels alternate with lines of branches.

use std::io::Write;

use unicode_width::UnicodeWidthStr;

use super::text::{label, write_caption};
use crate::choices::Format;
use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::geometry::vec2;
use crate::layout::{
    self, Footprint, Footprints, LabelSide, Orientation, SizedTree, Spacing, Tidy,
};
use crate::limits;
use crate::number::grouped;
use crate::render::nested_depths;
use crate::resolve::StyledTree;

/// The side of one character, in points. Layouts keep edges a few points clear of nodes, so it must be well above that.
const CELL: f64 = 10.0;

/// Keeps a position that is a rounding error short of a column from falling into the one before.
const ROUNDING_TOLERANCE: f64 = 0.01;

pub fn write(tree: &StyledTree, out: &mut dyn Write) -> Result<()> {
    let depths = nested_depths(&tree.topology, Format::Art)?;
    let is_numbered = true;
    let texts = (0..depths.len()).map(|node| label(tree, node, is_numbered)).collect();
    let labels = Labels { texts };
    let columns = center_columns(tree, &labels);
    check_width(&columns)?;

    let max_depth = depths.iter().copied().max().unwrap_or(0);
    let mut lines = vec![Line::default(); 2 * max_depth + 1];
    // Preorder visits the nodes of a row from left to right.
    for (node, depth) in depths.iter().enumerate() {
        let label_start = columns[node] - labels.columns_before_center(node);
        lines[2 * depth].push_at(label_start, &labels.texts[node]);

        let children: Vec<usize> =
            tree.topology.children(node).map(|child| columns[child]).collect();
        if let Some((start, branches)) = branches(columns[node], &children) {
            lines[2 * depth + 1].push_at(start, &branches);
        }
    }

    for line in &lines {
        writeln!(out, "{}", line.text)?;
    }
    write_caption(tree.caption.as_deref(), out)
}

/// The nodes' labels, which the layout sees as boxes one line high.
struct Labels {
    texts: Vec<String>,
}

impl Labels {
    fn columns_before_center(&self, node: usize) -> usize {
        (self.texts[node].width().max(1) - 1) / 2
    }
}

impl Footprints for Labels {
    fn footprint(&self, node: Option<usize>, _: LabelSide) -> Footprint {
        // `None` is the place of a missing child, which takes one column.
        let width = node.map_or(1, |node| self.texts[node].width());
        Footprint::of_box(vec2(width as f64, 1.0) * (CELL / 2.0))
    }
}

/// Returns the column of each node's centre. The leftmost label starts in column 0.
fn center_columns(tree: &StyledTree, labels: &Labels) -> Vec<usize> {
    let sibling_gap = 3.0 * CELL;
    let level_gap = CELL;
    let spacing = Spacing::new(sibling_gap, level_gap);
    let sized_tree = SizedTree::new(&tree.topology, labels);
    let centers = layout::lay_out(&sized_tree, &Tidy, spacing, Orientation::DOWN).centers;

    let cell = |node: usize| (centers[node].x / CELL + ROUNDING_TOLERANCE).floor() as i64;
    let first_cell = |node: usize| cell(node) - labels.columns_before_center(node) as i64;
    let nodes = 0..tree.topology.len();
    let left = nodes.clone().map(first_cell).min().unwrap_or(0);
    nodes.map(|node| (cell(node) - left) as usize).collect()
}

fn check_width(columns: &[usize]) -> Result<()> {
    if columns.iter().all(|&column| column <= limits::ART_COLUMNS) {
        return Ok(());
    }
    let limit = grouped(limits::ART_COLUMNS as u64);
    Err(Error::too_large(format!("the tree is too wide for art: the limit is {limit} columns"))
        .with_hint_sentence(message!["Use ", option::DEPTH, ", or the text format"]))
}

/// A line of output, which is filled from left to right.
#[derive(Clone, Default)]
struct Line {
    text: String,
    /// In columns.
    width: usize,
}

impl Line {
    /// Adds `text` at `column`, or at the end of the line if that is further right.
    fn push_at(&mut self, column: usize, text: &str) {
        self.text.extend(std::iter::repeat_n(' ', column.saturating_sub(self.width)));
        self.text += text;
        self.width = column.max(self.width) + text.width();
    }
}

/// Given the columns of a parent and its children, returns the column where their branches start, and the branches.
/// The children must be in order from left to right. A leaf gives `None`.
fn branches(parent: usize, children: &[usize]) -> Option<(usize, String)> {
    let start = parent.min(*children.first()?);
    let end = parent.max(*children.last()?);
    if start == end {
        return Some((start, "│".into()));
    }

    let character_at = |column: usize| {
        let goes_up = column == parent;
        let goes_down = children.binary_search(&column).is_ok();
        let [at_start, in_middle, at_end] = match (goes_up, goes_down) {
            (true, true) => ['├', '┼', '┤'],
            (true, false) => ['└', '┴', '┘'],
            (false, true) => ['┌', '┬', '┐'],
            (false, false) => ['─'; 3],
        };
        if column == start {
            at_start
        } else if column == end {
            at_end
        } else {
            in_middle
        }
    };
    Some((start, (start..=end).map(character_at).collect()))
}
