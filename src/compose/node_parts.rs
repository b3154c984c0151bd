//! Where a node's outline, label and note are, and the room that they take in a layout.

use super::NodeFacts;
use crate::choices::Direction;
use crate::geometry::{Outline, Rect, RectExt, Size, Vec2, point, vec2};
use crate::layout::{Footprint, LabelSide, MIN_ROOF_HALF_WIDTH};
use crate::style::{EdgeShape, NoteSide};

/// From a node to its note.
const NOTE_GAP: f64 = 2.0;

/// Where a node's parts are, measured from its centre.
#[derive(Clone, Copy)]
pub struct NodeParts {
    pub outline: Outline,
    /// How far the node's stroke extends past its outline.
    pub rim: f64,
    /// The second line of a double outline.
    pub ring: Option<Outline>,
    /// Where the label is, if it stands beside the node.
    pub label: Option<Rect>,
    /// The outline and the label.
    pub bounds: Rect,
    pub note: Option<Rect>,
    /// How far from the middle an edge may aim, and still look attached.
    pub(super) max_slide: f64,
}

/// The unit vector from a node to one of its sides.
fn towards(side: NoteSide) -> Vec2 {
    match side {
        NoteSide::Above => vec2(0.0, -1.0),
        NoteSide::Below => vec2(0.0, 1.0),
        NoteSide::Left => vec2(-1.0, 0.0),
        NoteSide::Right => vec2(1.0, 0.0),
    }
}

impl NodeParts {
    pub(super) fn of(outline: Outline, rim: f64, max_slide: f64) -> Self {
        Self {
            outline,
            rim,
            ring: None,
            label: None,
            note: None,
            bounds: outline.bounds().inflate(rim, rim),
            max_slide,
        }
    }

    /// All that the node paints.
    pub fn extent(&self) -> Rect {
        self.note.map_or(self.bounds, |note| note.union(self.bounds))
    }

    /// With a note of this `size`, on a `side` of the page or where no edge runs. One that is told to stand where
    /// edges run steps aside for them.
    pub(super) fn with_note(
        self,
        size: Size,
        side: Option<NoteSide>,
        has_roof: bool,
        node: NodeFacts,
    ) -> Self {
        let direction = node.direction;
        let bounds = direction.turn_rect_back(self.bounds);
        let half = direction.turn_size(size).to_vec2() * 0.5;
        let outward = if node.label_side == LabelSide::Left { -1.0 } else { 1.0 };
        let way =
            side.map(|side| direction.turn_back(towards(side))).unwrap_or(match node.label_side {
                _ if node.is_leaf => vec2(0.0, 1.0),
                LabelSide::Above => vec2(0.0, -1.0),
                _ => vec2(outward, 0.0),
            });
        let half_width = |x: f64| {
            if x < 0.0 { -bounds.x0 } else { bounds.x1 }.max(if has_roof {
                MIN_ROOF_HALF_WIDTH
            } else {
                0.0
            })
        };
        let (above, below) = (bounds.y0 - NOTE_GAP / 2.0 - half.y, bounds.y1 + NOTE_GAP + half.y);
        let is_a_box =
            matches!(self.outline, Outline::Rectangle { .. }) && !self.outline.is_round();
        let center = match way.y {
            // It leans towards the parent, away from the edges to the children. Those of a box start lower.
            0.0 if !node.is_leaf && way.x == outward && !is_a_box => {
                point(way.x * (half_width(way.x) + NOTE_GAP + half.x), (1.0 - half.y).min(0.0))
            }
            0.0 => point(way.x * (half_width(way.x) + NOTE_GAP + half.x), 0.0),
            ..0.0 if node.label_side == LabelSide::Above => point(0.0, above),
            ..0.0 if has_roof => point(outward * (half_width(outward) + NOTE_GAP + half.x), above),
            ..0.0 => point(outward * ((half_width(outward) / 2.0).max(3.0) + half.x), above),
            _ if node.is_leaf => point(0.0, below),
            _ => point(
                outward * (half_width(outward).max(10.0) + NOTE_GAP + half.x),
                below - NOTE_GAP,
            ),
        };
        Self { note: Some(Rect::around(direction.turn(center), size.to_vec2() * 0.5)), ..self }
    }

    /// The node as a layout sees it, which is as if the tree grew downwards.
    pub fn footprint(&self, direction: Direction) -> Footprint {
        let Self { outline, rim, max_slide, .. } = *self;
        let mut beside = [None::<Rect>; 2];
        for text in
            [self.label, self.note].into_iter().flatten().map(|it| direction.turn_rect_back(it))
        {
            if text.x0 > 0.0 || text.x1 < 0.0 {
                let room = &mut beside[usize::from(text.x0 > 0.0)];
                *room = Some(room.map_or(text, |room| room.union(text)));
            }
        }
        Footprint {
            body: outline.silhouette(direction, rim),
            extent: direction.turn_rect_back(self.extent()),
            beside,
            edge_label: None,
            edge_shape: EdgeShape::Straight,
            max_slide,
        }
    }
}
