//! Positions the notes of one node, which are small texts beside it.
//!
//! A drawing calls [`note_boxes`] both to tell the layout how much space the node takes, and to paint it. Lengths are
//! points from the node's centre. Each position is worked out in the layout's coordinates, in which the tree grows
//! downwards, and is then turned to the tree's direction. A *roof* is an edge drawn as a triangle over its child.

use super::outline_layout::stem_offset;
use super::{NodeFacts, NodeParts};
use crate::geometry::{Outline, Point, Rect, RectExt, Size, Vec2, point, vec2};
use crate::layout::{LabelSide, MIN_ROOF_HALF_WIDTH};
use crate::style::NoteSide;

/// The distance from a node to its note, and from one note to the next.
const NOTE_GAP: f64 = 2.0;
/// How far a note that leans towards the parent extends past its node's centre towards the children.
const NOTE_OVERHANG: f64 = 1.0;
/// A note above a node stays this far from the node's axis, to clear the edge from the parent.
const MIN_OFFSET_ABOVE: f64 = 3.0;
/// A note under a parent stays this far from its axis, besides the gap, to clear the edges to the children.
const MIN_OFFSET_BELOW: f64 = 10.0;
/// A note at a corner starts at this fraction of the way from the node's centre to its top or bottom. A round
/// node has already curved away there.
const CORNER_FRACTION: f64 = 0.6;

/// A note that has been measured.
#[derive(Clone, Copy)]
pub struct NoteSize {
    pub size: Size,
    /// `None` means a side where no edge runs.
    pub side: Option<NoteSide>,
}

/// Returns the box of each note, in the order of `notes`. No two overlap.
pub fn note_boxes(
    notes: &[NoteSize],
    parts: &NodeParts,
    has_roof: bool,
    node: NodeFacts,
) -> Vec<Rect> {
    let direction = node.direction;
    let host = Host { parts, bounds: direction.turn_rect_back(parts.bounds), has_roof, node };
    let towards = |note: &NoteSize| match note.side {
        Some(side) => direction.turn_back(side_vector(side)),
        None => default_side_vector(node),
    };

    // A note gives way to those before it. The four sides have less freedom than the corners, so they go first.
    let mut order: Vec<usize> = (0..notes.len()).collect();
    order.sort_by_key(|&index| {
        let Vec2 { x, y } = towards(&notes[index]);
        (notes[index].side.is_none(), x != 0.0 && y != 0.0, y != 0.0)
    });

    let mut boxes = vec![Rect::ZERO; notes.len()];
    let mut taken = Vec::new();
    for index in order {
        let half_size = direction.turn_size(notes[index].size.to_vec2()) * 0.5;
        let center = host.note_center(half_size, towards(&notes[index]), &taken);
        let bounds = moved_clear_of(&taken, host.clear_of_stem(Rect::around(center, half_size)));
        taken.push(bounds);
        boxes[index] = bounds.map_corners(|corner| direction.turn(corner));
    }
    boxes
}

/// Moves a note's box away from its node until it is clear of the `taken` boxes.
fn moved_clear_of(taken: &[Rect], mut bounds: Rect) -> Rect {
    while let Some(other) =
        taken.iter().find(|other| other.inflate(NOTE_GAP / 4.0, NOTE_GAP / 4.0).overlaps(bounds))
    {
        let center = bounds.center();
        let step = if bounds.x1 < 0.0 {
            vec2(other.x0 - NOTE_GAP - bounds.x1, 0.0)
        } else if bounds.x0 > 0.0 {
            vec2(other.x1 + NOTE_GAP - bounds.x0, 0.0)
        } else if center.y < 0.0 {
            vec2(0.0, other.y0 - NOTE_GAP - bounds.y1)
        } else {
            vec2(0.0, other.y1 + NOTE_GAP - bounds.y0)
        };
        bounds = bounds + step;
    }
    bounds
}

/// The node that the notes belong to.
struct Host<'a> {
    parts: &'a NodeParts,
    /// In the layout's coordinates.
    bounds: Rect,
    has_roof: bool,
    node: NodeFacts,
}

impl Host<'_> {
    /// Returns the centre of a note on the side that `towards` points to. A note on a side where edges run steps aside.
    fn note_center(&self, half_size: Vec2, towards: Vec2, taken: &[Rect]) -> Point {
        if towards.y == 0.0 {
            self.at_side(half_size, towards.x)
        } else if towards.x != 0.0 {
            self.at_corner(half_size, towards, taken)
        } else if towards.y < 0.0 {
            self.towards_parent(half_size)
        } else {
            self.towards_children(half_size)
        }
    }

    /// In the outline layout, a parent's edges leave its side along one stem. This moves a note off that line.
    fn clear_of_stem(&self, note: Rect) -> Rect {
        // The stem is on the side away from the line before, where no note steps aside to.
        let is_on_stems_side =
            if self.outward() < 0.0 { note.x1 > self.bounds.x1 } else { note.x0 < self.bounds.x0 };
        let is_beside_stem = self.node.is_in_outline && !self.node.is_leaf && is_on_stems_side;
        let stem = stem_offset(self.parts.outline);
        if !is_beside_stem || note.y1 + NOTE_GAP <= stem || note.y0 - NOTE_GAP >= stem {
            return note;
        }
        let is_before_node = note.y1 < 0.0;
        note + vec2(
            0.0,
            if is_before_node { stem - NOTE_GAP - note.y1 } else { stem + NOTE_GAP - note.y0 },
        )
    }

    /// Returns the sign of x on the side where a label beside the node would stand.
    fn outward(&self) -> f64 {
        self.node.label_side.sign()
    }

    fn half_width(&self, sign: f64) -> f64 {
        let to_side = if sign < 0.0 { -self.bounds.x0 } else { self.bounds.x1 };
        if self.has_roof { to_side.max(MIN_ROOF_HALF_WIDTH) } else { to_side }
    }

    /// Returns the x of a note that stands beside the node, on the side with this sign.
    fn x_beside(&self, half_size: Vec2, sign: f64) -> f64 {
        sign * (self.half_width(sign) + NOTE_GAP + half_size.x)
    }

    fn is_a_box(&self) -> bool {
        let outline = self.parts.outline;
        matches!(outline, Outline::Rectangle { .. }) && !outline.is_round()
    }

    fn at_side(&self, half_size: Vec2, sign: f64) -> Point {
        // It leans towards the parent, away from the edges to the children. Beside a box it need not, since those
        // edges start lower.
        let leans = !self.node.is_leaf
            && !self.node.is_in_outline
            && sign == self.outward()
            && !self.is_a_box();
        let y = if leans { (NOTE_OVERHANG - half_size.y).min(0.0) } else { 0.0 };
        point(self.x_beside(half_size, sign), y)
    }

    fn at_corner(&self, half_size: Vec2, towards: Vec2, taken: &[Rect]) -> Point {
        let reach = |bounds: Rect| if towards.y < 0.0 { -bounds.y0 } else { bounds.y1 };
        let mut distance = CORNER_FRACTION * reach(self.bounds);

        // It stays above or below a note on the same side.
        for &other in taken {
            let is_at_side = other.y0 < 0.0 && other.y1 > 0.0 && other.x0 * towards.x > 0.0;
            if is_at_side {
                distance = distance.max(reach(other) + NOTE_GAP / 2.0);
            }
        }
        let x = self.x_beside(half_size, towards.x) - towards.x * NOTE_GAP / 2.0;
        point(x, towards.y * (distance + half_size.y))
    }

    fn towards_parent(&self, half_size: Vec2) -> Point {
        let outward = self.outward();
        let x = if self.node.label_side == LabelSide::Above {
            0.0
        } else if self.has_roof {
            self.x_beside(half_size, outward)
        } else {
            outward * ((self.half_width(outward) / 2.0).max(MIN_OFFSET_ABOVE) + half_size.x)
        };
        point(x, self.bounds.y0 - NOTE_GAP / 2.0 - half_size.y)
    }

    fn towards_children(&self, half_size: Vec2) -> Point {
        let y_below = self.bounds.y1 + NOTE_GAP + half_size.y;
        if self.node.is_leaf || self.node.is_in_outline {
            return point(0.0, y_below);
        }
        let outward = self.outward();
        let x = outward * (self.half_width(outward).max(MIN_OFFSET_BELOW) + NOTE_GAP + half_size.x);
        point(x, y_below - NOTE_GAP)
    }
}

/// Returns the signs of x and y on a side of a node, as seen on the page.
fn side_vector(side: NoteSide) -> Vec2 {
    match side {
        NoteSide::Above => vec2(0.0, -1.0),
        NoteSide::Below => vec2(0.0, 1.0),
        NoteSide::Left => vec2(-1.0, 0.0),
        NoteSide::Right => vec2(1.0, 0.0),
        NoteSide::AboveLeft => vec2(-1.0, -1.0),
        NoteSide::AboveRight => vec2(1.0, -1.0),
        NoteSide::BelowLeft => vec2(-1.0, 1.0),
        NoteSide::BelowRight => vec2(1.0, 1.0),
    }
}

/// Returns the signs of x and y on a side where no edge runs, in the layout's coordinates.
fn default_side_vector(node: NodeFacts) -> Vec2 {
    if node.is_leaf || node.is_in_outline {
        vec2(0.0, 1.0)
    } else if node.label_side == LabelSide::Above {
        vec2(0.0, -1.0)
    } else {
        vec2(node.label_side.sign(), 0.0)
    }
}
