//! The indented arrangement: one node to a line, as in a file browser, joined by right-angled edges.
//!
//! Like any arrangement it grows downwards, and the figure is then turned to grow to the right. So here x runs from one
//! line to the next, and y is the indentation. A parent has a *stem*, which runs along x past its children, and each
//! child has a *leg* from that stem. A *slot* is a node of the [`SizedTree`], or a space that it keeps free.

use super::bands::{Measurer, REGION_PADDING, SlotBoxes};
use super::footprint::Role;
use super::place::{Placement, Structure};
use super::route::Routes;
use super::{Arrangement, Footprint, LabelSide, SizedTree, Spacing};
use crate::geometry::{Point, Rect, Route, point};

/// Every edge label, and every note that steps aside for an edge, stands on the side towards the line before.
const LABEL_SIDE: LabelSide = LabelSide::Left;
/// The space between a stem and the label on a leg.
const STEM_TO_LABEL: f64 = 3.0;
/// The minimum space between a stem and the region of a child.
const STEM_TO_REGION: f64 = 1.0;

pub struct Indented;

impl Arrangement for Indented {
    fn place<'a>(&self, tree: &'a SizedTree<'a>, spacing: Spacing) -> Placement<'a> {
        let topology = tree.topology();
        let depths = topology.depths();
        let indents = indents(tree, &depths, spacing);
        let y_of = |slot: usize| {
            indents[depths[slot]] + tree.footprint(slot, LABEL_SIDE).depth(Role::Child)
        };
        let root_y = y_of(0);
        let lines = Lines {
            tree,
            spacing,
            ys: (0..topology.len()).map(|slot| y_of(slot) - root_y).collect(),
        };

        let offsets = lines.offsets();
        let mut centers: Vec<Point> = lines.ys.iter().map(|&y| point(0.0, y)).collect();
        for (parent, child) in topology.edges() {
            centers[child].x = centers[parent].x + offsets[child];
        }
        let label_sides = vec![LABEL_SIDE; topology.len()];
        Placement::new(tree, spacing, centers, label_sides, Structure::Indented)
    }
}

/// Returns the space for the label on the leg to a node, measured from the node's centre.
pub(super) fn edge_label_space(footprint: &Footprint, spacing: Spacing) -> Option<Rect> {
    footprint.edge_label_space_above(LABEL_SIDE.sign(), spacing)
}

/// What the nodes of one depth need.
#[derive(Clone, Default)]
struct Level {
    /// How far the furthest stem is from the start of its node.
    stem_inset: f64,
    /// The length of the legs to the next depth, if a node gives one.
    leg: Option<f64>,
    /// How far a note extends before the start of its node.
    note_lead: f64,
    /// How long the legs to this depth must be, to hold their labels and to keep a region off their stem.
    min_leg: f64,
    level_label_height: f64,
}

/// Returns the y at which the nodes of each depth start.
fn indents(tree: &SizedTree<'_>, depths: &[usize], spacing: Spacing) -> Vec<f64> {
    let level_count = depths.iter().max().map_or(1, |deepest| deepest + 1);
    let mut levels = vec![Level::default(); level_count];
    for (slot, node) in tree.slots_and_nodes() {
        let level = &mut levels[depths[slot]];
        let constraints = tree.constraints(slot);
        level.level_label_height = level.level_label_height.max(constraints.level_label_height);
        if tree.is_vacant(slot) {
            continue;
        }

        let footprint = tree.footprint(slot, LABEL_SIDE);
        let to_start = footprint.depth(Role::Child);
        if !tree.topology().is_leaf(slot) {
            level.stem_inset = level.stem_inset.max(to_start + tree.footprints.stem_offset(node));
        }
        level.leg = level.leg.into_iter().chain(constraints.level_gap).reduce(f64::max);
        level.note_lead = level.note_lead.max(-footprint.extent.y0 - to_start);
        if let Some(label) = edge_label_space(&footprint, spacing) {
            level.min_leg = level.min_leg.max(-label.y0 - to_start + spacing.scaled(STEM_TO_LABEL));
        }
        if constraints.region.is_some() {
            let to_border = -footprint.extent.y0 - to_start + spacing.scaled(REGION_PADDING);
            level.min_leg = level.min_leg.max(to_border + spacing.scaled(STEM_TO_REGION));
        }
    }

    let mut indents = vec![0.0];
    for (depth, pair) in levels.windows(2).enumerate() {
        let [level, next] = pair else { continue };
        let leg = (level.leg.unwrap_or(spacing.level_gap) + next.note_lead).max(next.min_leg);
        // A level label starts where its level does, and must end before the next one.
        indents.push(indents[depth] + (level.stem_inset + leg).max(level.level_label_height));
    }
    indents
}

/// A tree whose nodes have their indentation.
struct Lines<'a> {
    tree: &'a SizedTree<'a>,
    spacing: Spacing,
    /// The y of each slot's centre.
    ys: Vec<f64>,
}

impl Lines<'_> {
    /// Returns each slot's x from its parent. A subtree is a block of lines, and the blocks follow their parent's line.
    fn offsets(&self) -> Vec<f64> {
        let tree = self.tree;
        let topology = tree.topology();
        let mut measurer = Measurer::new(tree, self, self.spacing);
        let mut offsets = vec![0.0; topology.len()];
        // Only the x of these boxes matters. Each is measured from its subtree's root.
        let mut blocks = vec![Rect::ZERO; topology.len()];

        for slot in (0..topology.len()).rev() {
            let footprint = tree.footprint(slot, LABEL_SIDE);
            let label = edge_label_space(&footprint, self.spacing);
            let mut block = label.map_or(footprint.extent, |label| label.union(footprint.extent));

            let constraints = tree.constraints(slot);
            let gap = constraints.sibling_gap.unwrap_or(self.spacing.sibling_gap);
            // An empty place gets no line.
            for child in topology.children(slot).filter(|&child| !tree.is_vacant(child)) {
                offsets[child] = block.x1 + gap - blocks[child].x0;
                block.x1 = offsets[child] + blocks[child].x1;
            }
            if constraints.encloses() {
                block = block.union(measurer.measure(slot, &offsets).bounds());
            }
            blocks[slot] = block;
        }
        offsets
    }
}

impl SlotBoxes for Lines<'_> {
    /// All the lines count as one row, so that a region is a box around them.
    fn row(&self, _: usize) -> usize {
        0
    }

    fn y(&self, slot: usize) -> f64 {
        self.ys[slot]
    }

    fn extent(&self, slot: usize) -> Rect {
        self.tree.footprint(slot, LABEL_SIDE).extent
    }

    /// A leg's label lies between two lines, and so is inside any box around them.
    fn edge_label_space(&self, _: usize) -> Option<Rect> {
        None
    }

    fn is_indented(&self) -> bool {
        true
    }
}

/// Returns the route to each slot: along its parent's stem, and then along its own leg.
pub(super) fn routes(placement: &Placement<'_>, centers: &[Point]) -> Routes {
    let tree = placement.tree;
    let mut routes = Routes::new(centers.len());
    for (parent, node) in tree.slots_and_nodes() {
        let start = point(
            centers[parent].x + placement.footprint(parent).body.half_width,
            centers[parent].y + tree.footprints.stem_offset(node),
        );
        for child in tree.topology().children(parent).filter(|&child| !tree.is_vacant(child)) {
            let end = point(
                centers[child].x,
                centers[child].y - placement.footprint(child).depth(Role::Child),
            );
            routes.set(child, Route::through(start, vec![point(end.x, start.y)], end));
        }
    }
    routes
}
