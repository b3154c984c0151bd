//! Gives regions and braces their final shapes, as a part of the last pass of a layout.
//!
//! A *region* is a shaded area behind a subtree, and a *brace* is a curly brace across its leaves. The first pass has
//! kept space for both. `bands.rs` measures them again here, around the nodes as they finally stand, so that they
//! follow any node that was shifted. A *slot* is a node of the `SizedTree`, or a space that it keeps free.

use super::bands::{Enclosure, Measurer, SlotBoxes};
use super::place::{Placement, Structure};
use crate::geometry::{Point, Rect, RectExt, Vec2, point, vec2};

/// A corner that is nearer than this to the line between its neighbours is no corner.
const MIN_CORNER_DEPTH: f64 = 1e-6;

/// A region in the figure's coordinates.
pub struct RegionLayout {
    /// The corners of its outline, before they are rounded.
    pub corners: Vec<Point>,
    pub label: Option<Rect>,
}

/// A brace in the figure's coordinates.
pub struct BraceLayout {
    /// Its two ends, which point to the leaves.
    pub ends: [Point; 2],
    /// From the middle between those to its tip.
    pub to_tip: Vec2,
    pub text: Option<Rect>,
}

impl BraceLayout {
    /// Returns the box of the brace without its text.
    pub fn bounds(&self) -> Rect {
        let [start, end] = self.ends;
        Rect::from_points(start, end + self.to_tip)
    }

    /// Returns the box of the brace and its text.
    pub fn whole_bounds(&self) -> Rect {
        self.text.map_or(self.bounds(), |text| text.union(self.bounds()))
    }
}

/// An enclosed subtree, whose boxes have their x measured from `root_x`.
pub(super) struct EnclosedSubtree {
    pub node: usize,
    pub root_x: f64,
    pub enclosure: Enclosure,
}

impl SlotBoxes for Placement<'_> {
    fn row(&self, slot: usize) -> usize {
        match &self.structure {
            Structure::Rows(rows) => rows.depths[slot],
            _ => 0,
        }
    }

    fn y(&self, slot: usize) -> f64 {
        self.layout_center(slot).y + self.layout_shift(slot).y
    }

    fn extent(&self, slot: usize) -> Rect {
        self.footprint(slot).extent
    }

    fn edge_label_space(&self, slot: usize) -> Option<Rect> {
        match &self.structure {
            Structure::Rows(rows) => rows.edge_label_space(slot),
            _ => None,
        }
    }

    fn is_indented(&self) -> bool {
        matches!(self.structure, Structure::Indented)
    }
}

/// Measures every subtree that has a region or a brace. Returns them in preorder, in the layout's coordinates.
pub(super) fn enclosed_subtrees(placement: &Placement<'_>) -> Vec<EnclosedSubtree> {
    let tree = placement.tree;
    let mut subtrees = Vec::new();
    if !tree.has_enclosures() {
        return subtrees;
    }

    let x = |slot: usize| placement.layout_center(slot).x + placement.layout_shift(slot).x;
    let mut offsets = vec![0.0; tree.topology().len()];
    for (parent, child) in tree.topology().edges() {
        offsets[child] = x(child) - x(parent);
    }

    let mut measurer = Measurer::new(tree, placement, placement.spacing);
    for slot in (0..offsets.len()).rev() {
        if let Some(node) = tree.node_in(slot).filter(|_| tree.constraints(slot).encloses()) {
            let enclosure = measurer.measure(slot, &offsets);
            subtrees.push(EnclosedSubtree { node, root_x: x(slot), enclosure });
        }
    }
    subtrees.reverse();
    subtrees
}

/// Returns all regions and all braces, each list in preorder.
pub fn regions_and_braces(placement: &Placement<'_>) -> (Vec<RegionLayout>, Vec<BraceLayout>) {
    let orientation = placement.orientation;
    let mut regions = Vec::new();
    let mut braces = Vec::new();
    for EnclosedSubtree { root_x, enclosure, .. } in enclosed_subtrees(placement) {
        let to_figure = |position: Point| orientation.to_figure(position + vec2(root_x, 0.0));
        let box_in_figure = |bounds: Rect| bounds.map_corners(to_figure);

        if !enclosure.region_boxes.is_empty() {
            regions.push(RegionLayout {
                corners: outline_around(&enclosure.region_boxes)
                    .into_iter()
                    .map(to_figure)
                    .collect(),
                label: enclosure.region_label.map(box_in_figure),
            });
        }
        if let Some(brace) = enclosure.brace {
            braces.push(BraceLayout {
                ends: [brace.origin(), point(brace.x1, brace.y0)].map(to_figure),
                to_tip: orientation.to_figure(point(0.0, brace.height())).to_vec2(),
                text: enclosure.brace_text.map(box_in_figure),
            });
        }
    }
    (regions, braces)
}

/// Returns the corners of the polygon around a stack of boxes, neither side of which has a dent.
fn outline_around(boxes: &[Rect]) -> Vec<Point> {
    // A shift may have put the rows out of order. Then only the box around them all is sure to hold them.
    let is_in_order =
        boxes.windows(2).all(|pair| pair[0].y0 < pair[1].y0 && pair[0].y1 < pair[1].y1);
    let whole = boxes.iter().fold(boxes[0], |whole, &next| whole.union(next));
    if !is_in_order {
        return whole.corners_clockwise().to_vec();
    }

    let mut corners = side_corners(boxes, whole.x1, |bounds| bounds.x1);
    corners.extend(side_corners(boxes, whole.x0, |bounds| bounds.x0).into_iter().rev());
    without_straight_corners(&corners)
}

/// Returns the corners down one side of the stack. Down to the `outermost` x they are the boxes' top corners, and
/// from there on their bottom corners.
fn side_corners(boxes: &[Rect], outermost: f64, side_of: impl Fn(&Rect) -> f64) -> Vec<Point> {
    let is_outermost = |bounds: &Rect| side_of(bounds) == outermost;
    let first = boxes.iter().position(is_outermost).unwrap_or(0);
    let last = boxes.iter().rposition(is_outermost).unwrap_or(0);

    let widening = boxes[..=first].iter().map(|bounds| point(side_of(bounds), bounds.y0));
    let narrowing = boxes[last..].iter().map(|bounds| point(side_of(bounds), bounds.y1));
    widening.chain(narrowing).collect()
}

fn without_straight_corners(corners: &[Point]) -> Vec<Point> {
    let count = corners.len();
    let is_a_turn = |&index: &usize| {
        let before = corners[(index + count - 1) % count];
        let chord = corners[(index + 1) % count] - before;
        chord.cross(corners[index] - before).abs() > MIN_CORNER_DEPTH * chord.length()
    };
    (0..count).filter(is_a_turn).map(|index| corners[index]).collect()
}
