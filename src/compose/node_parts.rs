//! Where a node's outline, label and note are, and the space that they take in a layout.
//!
//! `node_outline.rs` makes a node's [`NodeParts`], and this module adds the note, a small text beside the node.
//! Parts are in the figure's coordinates, which are points with y growing downwards. In the layout's coordinates the
//! figure is turned so that the tree grows downwards too. A *roof* is an edge drawn as a triangle over its child.

use super::NodeFacts;
use crate::choices::Direction;
use crate::geometry::{Outline, Point, Rect, RectExt, Size, Vec2, point, vec2};
use crate::layout::{Footprint, LabelSide, MIN_ROOF_HALF_WIDTH};
use crate::style::{EdgeShape, NoteSide};

/// The distance from a node to its note.
const NOTE_GAP: f64 = 2.0;
/// How far a note that leans towards the parent extends past its node's centre towards the children.
const NOTE_OVERHANG: f64 = 1.0;
/// A note above a node stays this far from the node's axis, to clear the edge from the parent.
const MIN_OFFSET_ABOVE: f64 = 3.0;
/// A note under a parent stays this far from its axis, besides the gap, to clear the edges to the children.
const MIN_OFFSET_BELOW: f64 = 10.0;

/// Where a node's parts are, measured from its centre.
#[derive(Clone, Copy)]
pub struct NodeParts {
    pub outline: Outline,
    /// How far the node's stroke extends past its outline.
    pub rim: f64,
    /// The second line of a double outline, if it has one.
    pub ring: Option<Outline>,
    /// The box of the label, if it stands beside the node.
    pub label: Option<Rect>,
    /// The box around the outline and the label.
    pub bounds: Rect,
    pub note: Option<Rect>,
    /// How far from the node's centre an edge may aim, and still look attached to the node.
    pub(super) max_slide: f64,
}

impl NodeParts {
    /// Returns the parts of a node that is only an outline.
    pub(super) fn of(outline: Outline, rim: f64, max_slide: f64) -> Self {
        let bounds = outline.bounds().inflate(rim, rim);
        Self { outline, rim, ring: None, label: None, bounds, note: None, max_slide }
    }

    /// Returns the box around all that the node paints.
    pub fn extent(&self) -> Rect {
        self.note.map_or(self.bounds, |note| note.union(self.bounds))
    }

    /// Adds a note of this `size` on a `side` of the node, or by default where no edge runs. `has_roof` is whether
    /// the edge to the node is a roof.
    pub(super) fn with_note(
        self,
        size: Size,
        side: Option<NoteSide>,
        has_roof: bool,
        node: NodeFacts,
    ) -> Self {
        let direction = node.direction;
        let towards_note = match side {
            Some(side) => direction.turn_back(unit_vector(side)),
            None => default_note_direction(node),
        };
        let half_size = size.to_vec2() * 0.5;
        let center = self.note_center(direction.turn_size(half_size), towards_note, has_roof, node);
        Self { note: Some(Rect::around(direction.turn(center), half_size)), ..self }
    }

    /// Returns the centre of a note, in the layout's coordinates. A note on a side where edges run steps aside.
    ///
    /// `half_size` is the note's, and `towards_note` is the unit vector to its side. Both are in those coordinates too.
    fn note_center(
        &self,
        half_size: Vec2,
        towards_note: Vec2,
        has_roof: bool,
        node: NodeFacts,
    ) -> Point {
        let bounds = node.direction.turn_rect_back(self.bounds);
        let min_half_width = if has_roof { MIN_ROOF_HALF_WIDTH } else { 0.0 };
        let half_width = |sign: f64| {
            let to_side = if sign < 0.0 { -bounds.x0 } else { bounds.x1 };
            to_side.max(min_half_width)
        };
        let x_beside = |sign: f64| sign * (half_width(sign) + NOTE_GAP + half_size.x);
        // The sign of x on the side where a label beside the node would stand.
        let outward = node.label_side.sign();

        if towards_note.y == 0.0 {
            // A note at the side leans towards the parent, away from the edges to the children. Beside a box it need
            // not, since those edges start lower.
            let is_a_box =
                matches!(self.outline, Outline::Rectangle { .. }) && !self.outline.is_round();
            let leans = !node.is_leaf && towards_note.x == outward && !is_a_box;
            let y = if leans { (NOTE_OVERHANG - half_size.y).min(0.0) } else { 0.0 };
            return point(x_beside(towards_note.x), y);
        }

        // The note is on the parent's side.
        if towards_note.y < 0.0 {
            let x = if node.label_side == LabelSide::Above {
                0.0
            } else if has_roof {
                x_beside(outward)
            } else {
                outward * ((half_width(outward) / 2.0).max(MIN_OFFSET_ABOVE) + half_size.x)
            };
            return point(x, bounds.y0 - NOTE_GAP / 2.0 - half_size.y);
        }

        // The note is on the children's side.
        let y_below = bounds.y1 + NOTE_GAP + half_size.y;
        if node.is_leaf {
            return point(0.0, y_below);
        }
        let x = outward * (half_width(outward).max(MIN_OFFSET_BELOW) + NOTE_GAP + half_size.x);
        point(x, y_below - NOTE_GAP)
    }

    /// Returns the node as a layout sees it, in a tree that grows in `direction`.
    pub fn footprint(&self, direction: Direction) -> Footprint {
        let mut left: Option<Rect> = None;
        let mut right: Option<Rect> = None;
        for text in [self.label, self.note].into_iter().flatten() {
            let text = direction.turn_rect_back(text);
            if text.x0 > 0.0 {
                right = Some(right.map_or(text, |other| other.union(text)));
            } else if text.x1 < 0.0 {
                left = Some(left.map_or(text, |other| other.union(text)));
            }
        }

        Footprint {
            body: self.outline.silhouette(direction, self.rim),
            extent: direction.turn_rect_back(self.extent()),
            beside: [left, right],
            edge_label: None,
            edge_shape: EdgeShape::Straight,
            roof_half_width: 0.0,
            max_slide: self.max_slide,
        }
    }
}

/// Returns the unit vector from a node to one of its sides.
fn unit_vector(side: NoteSide) -> Vec2 {
    match side {
        NoteSide::Above => vec2(0.0, -1.0),
        NoteSide::Below => vec2(0.0, 1.0),
        NoteSide::Left => vec2(-1.0, 0.0),
        NoteSide::Right => vec2(1.0, 0.0),
    }
}

/// Returns the unit vector to a side where no edge runs, in the layout's coordinates.
fn default_note_direction(node: NodeFacts) -> Vec2 {
    if node.is_leaf {
        vec2(0.0, 1.0)
    } else if node.label_side == LabelSide::Above {
        vec2(0.0, -1.0)
    } else {
        vec2(node.label_side.sign(), 0.0)
    }
}
