//! The rows of a tidy layout: which nodes share one, and how much space each row takes.
//!
//! `tidy.rs` makes the [`Rows`], and `row_edges.rs` reads them to space the rows and to route the edges between them.
//! The tree grows downwards here, and a "node" is any slot of the [`SizedTree`]. A row's *line* is the y of its nodes'
//! centres, and its *pitch* is the distance from its line to the next.

use super::SizedTree;
use super::footprint_table::FootprintTable;
use crate::geometry::Rect;

/// Indices into a pair of values for the two sides of a node.
pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;

/// Stands for a missing neighbour. It is the root's index, which is free because the root is alone on its row.
const NO_NODE: u32 = 0;

/// The space that is kept above a child for the label of the edge to it, measured from the child's centre.
#[derive(Clone, Copy)]
pub struct EdgeLabelSpace {
    pub slot: usize,
    /// On the side away from most of its siblings.
    pub outer: Rect,
    /// For an edge that leans over `outer`. Only a middle child has one that differs from `outer`.
    pub fallback: Rect,
}

/// Which nodes share a row, and how much space they take.
pub struct Rows {
    /// Each node's row.
    pub depths: Vec<usize>,
    /// One for each labelled edge, in preorder.
    pub edge_label_spaces: Vec<EdgeLabelSpace>,
    pub footprints: FootprintTable,
    /// Each node's left and right neighbour on its row, or [`NO_NODE`].
    neighbours: Vec<[u32; 2]>,
    /// How far each row's nodes extend above its line.
    pub ascents: Vec<f64>,
    /// How far each row's nodes extend below its line.
    pub descents: Vec<f64>,
}

impl Rows {
    pub fn new(
        tree: &SizedTree<'_>,
        footprints: FootprintTable,
        edge_label_spaces: Vec<EdgeLabelSpace>,
    ) -> Self {
        let depths = tree.topology().depths();
        let row_count = depths.iter().max().map_or(1, |deepest| deepest + 1);
        let mut neighbours = vec![[NO_NODE; 2]; depths.len()];
        let mut last_on_row = vec![NO_NODE; row_count];
        let mut ascents = vec![0.0_f64; row_count];
        let mut descents = vec![0.0_f64; row_count];

        // Preorder meets the nodes of a row from left to right.
        for (node, &row) in depths.iter().enumerate() {
            if tree.is_blank(node) {
                continue;
            }
            let previous = std::mem::replace(&mut last_on_row[row], node as u32);
            if previous != NO_NODE {
                neighbours[node][LEFT] = previous;
                neighbours[previous as usize][RIGHT] = node as u32;
            }
            let extent = footprints[node].extent;
            ascents[row] = ascents[row].max(-extent.y0);
            descents[row] = descents[row].max(extent.y1);
        }
        Self { depths, edge_label_spaces, footprints, neighbours, ascents, descents }
    }

    pub fn neighbour(&self, node: usize, side: usize) -> Option<usize> {
        let neighbour = self.neighbours[node][side];
        (neighbour != NO_NODE).then_some(neighbour as usize)
    }

    /// Returns the pitch from `row` to the next that leaves `gap` between their nodes.
    pub fn pitch_for_gap(&self, row: usize, gap: f64) -> f64 {
        self.descents[row] + gap + self.ascents[row + 1]
    }
}
