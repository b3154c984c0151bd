//! The rows of a tidy layout: which nodes share one, and how much space each row takes.
//!
//! `tidy.rs` makes the [`Rows`], and `row_edges.rs` reads them to space the rows and to route the edges between them.
//! The tree grows downwards here, and a "node" is any slot of the [`SizedTree`]. A row's *line* is the y of its nodes'
//! centres, apart from any drop that a footprint has, and its *pitch* is the distance from its line to the next.

use super::footprint_table::FootprintTable;
use super::{Footprint, LabelSide, SizedTree, Spacing};
use crate::geometry::Rect;
use crate::tree::Place;

/// A gap leaves at least this much between what stands inside it, such as the labels of edges.
const MIN_FREE_GAP: f64 = 1.0;
/// A distance between centres leaves at least this much between the nodes, so that an edge shows.
const MIN_GAP_FOR_DISTANCE: f64 = 3.0;
/// A smaller difference in a pitch is a rounding error.
pub const PITCH_TOLERANCE: f64 = 1e-6;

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
    /// For an edge that leans over `outer`. It differs from `outer` only if the edge may come from either side.
    pub fallback: Rect,
}

impl EdgeLabelSpace {
    /// Returns the space above `slot`, or `None` if the edge to it has no label.
    fn above(
        tree: &SizedTree<'_>,
        slot: usize,
        footprint: &Footprint,
        side: LabelSide,
        spacing: Spacing,
    ) -> Option<Self> {
        let outer = footprint.edge_label_space_above(side.sign(), spacing)?;
        let inner = footprint.edge_label_space_above(-side.sign(), spacing)?;
        // The edge to a middle child may come from either side, as may one from a port. Those have space on both.
        let Place { index, count } = tree.topology().place(slot);
        let is_middle_child = index > 0 && index + 1 < count;
        let has_both_sides = is_middle_child || tree.constraints(slot).port.is_some();
        Some(Self { slot, outer, fallback: if has_both_sides { inner } else { outer } })
    }

    pub fn bounds(&self) -> Rect {
        self.outer.union(self.fallback)
    }
}

/// How far something extends from a row's line. Neither distance is negative.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    pub above: f64,
    pub below: f64,
}

impl Reach {
    fn include(&mut self, extent: Rect) {
        self.above = self.above.max(-extent.y0);
        self.below = self.below.max(extent.y1);
    }
}

/// The space that one row takes.
#[derive(Clone, Copy, Default)]
pub struct Row {
    /// Its nodes and their notes. An exact gap is measured between these.
    pub nodes: Reach,
    /// Those, and the labels of the edges to them. A default gap is measured between these.
    labelled: Reach,
    /// Those, and the space for regions and braces.
    pub whole: Reach,
    /// Whether anything is drawn on it. The last row may only keep space free.
    has_nodes: bool,
    /// The exact gap under it, if the author has given one.
    gap: Option<f64>,
    /// The distance from its line to the next, if the author has given one.
    distance: Option<f64>,
    /// How much y the text in the margins beside it takes. That text is centred on its line.
    level_label_height: f64,
}

/// Which nodes share a row, and how much space they take.
pub struct Rows {
    /// Each node's row.
    pub depths: Vec<usize>,
    /// One for each labelled edge, in preorder.
    pub edge_label_spaces: Vec<EdgeLabelSpace>,
    /// Each node's footprint, enlarged to hold the label of the edge to it.
    pub footprints: FootprintTable,
    /// The y of each row. It is empty until the rows have been spaced.
    pub lines: Vec<f64>,
    pub rows: Vec<Row>,
    /// Each node's left and right neighbour on its row, or [`NO_NODE`].
    neighbours: Vec<[u32; 2]>,
}

impl Rows {
    /// Measures the nodes. `label_sides` has the side of each one's label.
    pub fn new(tree: &SizedTree<'_>, label_sides: &[LabelSide], spacing: Spacing) -> Self {
        let depths = tree.topology().depths();
        let row_count = depths.iter().max().map_or(1, |deepest| deepest + 1);
        let mut rows = vec![Row::default(); row_count];
        let mut footprints = FootprintTable::with_capacity(depths.len());
        let mut edge_label_spaces = Vec::new();

        for (node, &side) in label_sides.iter().enumerate() {
            let mut footprint = tree.footprint(node, side);
            if !tree.is_blank(node) {
                let row = &mut rows[depths[node]];
                row.nodes.include(footprint.extent_on_row());

                if let Some(space) = EdgeLabelSpace::above(tree, node, &footprint, side, spacing) {
                    footprint.extent = footprint.extent.union(space.bounds());
                    edge_label_spaces.push(space);
                }
                row.labelled.include(footprint.extent_on_row());
                row.whole = row.labelled;
                row.has_nodes = true;
                row.add_constraints(tree, node, spacing);
            }
            footprints.push(footprint);
        }

        let neighbours = neighbours(&depths, row_count, |node| !tree.is_blank(node));
        Self { depths, edge_label_spaces, footprints, lines: Vec::new(), rows, neighbours }
    }

    /// Takes footprints that have been enlarged to hold regions and braces.
    pub fn replace_footprints(&mut self, tree: &SizedTree<'_>, footprints: FootprintTable) {
        // An edge may pass over an empty slot, but not over the space that one keeps free.
        let is_obstacle = |node: usize| {
            !tree.is_blank(node)
                || footprints[node].extent != tree.footprint(node, LabelSide::Above).extent
        };
        for node in (0..self.depths.len()).filter(|&node| is_obstacle(node)) {
            self.rows[self.depths[node]].whole.include(footprints[node].extent_on_row());
        }
        self.neighbours = neighbours(&self.depths, self.rows.len(), is_obstacle);
        self.footprints = footprints;
    }

    /// Returns the y of each row if there were no gaps between them.
    pub fn touching_lines(&self) -> Vec<f64> {
        let mut lines = vec![0.0];
        for (row, pair) in self.rows.windows(2).enumerate() {
            lines.push(lines[row] + pair[0].labelled.below + pair[1].labelled.above);
        }
        lines
    }

    /// Returns the space for the label of the edge to a node, if it has one.
    pub fn edge_label_space(&self, node: usize) -> Option<Rect> {
        let index = self.edge_label_spaces.binary_search_by_key(&node, |space| space.slot).ok()?;
        Some(self.edge_label_spaces[index].bounds())
    }

    pub fn neighbour(&self, node: usize, side: usize) -> Option<usize> {
        let neighbour = self.neighbours[node][side];
        (neighbour != NO_NODE).then_some(neighbour as usize)
    }

    /// Returns the pitch from `row` to the next that leaves `gap` between all that is on them.
    pub fn pitch_for_gap(&self, row: usize, gap: f64) -> f64 {
        self.rows[row].whole.below + gap + self.rows[row + 1].whole.above
    }

    /// Returns the pitch that the author has asked for under `row`, if any.
    pub fn exact_pitch(&self, row: usize, spacing: Spacing) -> Option<f64> {
        let Row { gap, distance, nodes, .. } = self.rows[row];
        let pitch_for_gap = |gap: f64| nodes.below + gap + self.rows[row + 1].nodes.above;
        let for_distance =
            |distance: f64| distance.max(pitch_for_gap(spacing.scaled(MIN_GAP_FOR_DISTANCE)));
        let pitches = [gap.map(pitch_for_gap), distance.map(for_distance)];
        pitches.into_iter().flatten().reduce(f64::max)
    }

    /// Returns the pitch under `row` before any edge is considered.
    pub fn base_pitch(&self, row: usize, spacing: Spacing) -> f64 {
        let default =
            self.rows[row].labelled.below + spacing.level_gap + self.rows[row + 1].labelled.above;
        let gap = self.rows[row].gap.unwrap_or(spacing.level_gap);
        let minimum = self.pitch_for_gap(row, gap.min(spacing.scaled(MIN_FREE_GAP)));
        let for_level_labels =
            (self.rows[row].level_label_height + self.rows[row + 1].level_label_height) / 2.0;
        self.exact_pitch(row, spacing).unwrap_or(default).max(minimum).max(for_level_labels)
    }

    /// Returns the first row that has more space under it than its exact gap. The rows must have been spaced.
    pub fn first_widened(&self, spacing: Spacing) -> Option<usize> {
        (0..self.rows.len() - 1).find(|&row| {
            let pitch = self.lines[row + 1] - self.lines[row];
            let is_between_levels = self.rows[row].gap.is_some() && self.rows[row + 1].has_nodes;
            let exact = self.exact_pitch(row, spacing).filter(|_| is_between_levels);
            exact.is_some_and(|exact| pitch > exact + PITCH_TOLERANCE)
        })
    }
}

impl Row {
    /// Takes in what one of its nodes asks for. The row gets the largest value among its nodes.
    fn add_constraints(&mut self, tree: &SizedTree<'_>, node: usize, spacing: Spacing) {
        let constraints = tree.constraints(node);
        let has_default_gap = spacing.is_level_gap_exact && !tree.topology().is_leaf(node);
        let gap = constraints.level_gap.or(has_default_gap.then_some(spacing.level_gap));
        self.level_label_height = self.level_label_height.max(constraints.level_label_height);
        self.gap = self.gap.into_iter().chain(gap).reduce(f64::max);
        self.distance =
            self.distance.into_iter().chain(constraints.level_distance).reduce(f64::max);
    }
}

/// Returns each node's left and right neighbour on its row, among the nodes that are in an edge's way.
fn neighbours(
    depths: &[usize],
    row_count: usize,
    is_obstacle: impl Fn(usize) -> bool,
) -> Vec<[u32; 2]> {
    let mut neighbours = vec![[NO_NODE; 2]; depths.len()];
    let mut last_on_row = vec![NO_NODE; row_count];

    // Preorder meets the nodes of a row from left to right.
    for (node, &row) in depths.iter().enumerate() {
        if !is_obstacle(node) {
            continue;
        }
        let previous = std::mem::replace(&mut last_on_row[row], node as u32);
        if previous != NO_NODE {
            neighbours[node][LEFT] = previous;
            neighbours[previous as usize][RIGHT] = node as u32;
        }
    }
    neighbours
}
