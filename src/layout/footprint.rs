//! What a layout knows about a node: its footprint, which is the space that it takes.
//!
//! The caller supplies footprints through [`Footprints`]. They are measured from the node's centre in the
//! layout's coordinates, where x runs along a row and y from parent to child.

use super::spacing::Spacing;
use crate::geometry::{Point, Rect, RectExt, Silhouette, Size, Vec2, point, vec2};
use crate::style::EdgeShape;
use crate::tree::Place;

/// A roof is the triangle that a syntax tree draws over a phrase. This keeps one over a blank node recognisable.
pub const MIN_ROOF_HALF_WIDTH: f64 = 3.0;
/// The distance from an edge to its label: more than half an arrowhead's width.
pub(super) const EDGE_LABEL_GAP: f64 = 2.2;
/// An edge label stays this far above its node, so that it is not taken for a part of the node's own label.
const EDGE_LABEL_LIFT: f64 = 5.0;

/// Measures the nodes of a tree for a layout.
pub trait Footprints {
    /// Returns the space that a node takes if any label beside it is on `side`. `None` asks for the space to
    /// leave in an empty place, where a parent could have a child and has none.
    fn footprint(&self, node: Option<usize>, side: LabelSide) -> Footprint;

    /// Returns the boxes of a node's notes, which are small texts beside it, measured from the node's centre.
    /// They and `side` are as the figure shows them. The node's footprint must include the boxes.
    fn note_boxes(&self, _node: usize, _side: LabelSide) -> Vec<Rect> {
        Vec::new()
    }

    /// Returns whether a leaf is not drawn, and only keeps its place among its siblings.
    fn is_empty_place(&self, _node: usize) -> bool {
        false
    }

    /// Returns the y, from a parent's centre, at which its edges leave its side in the indented arrangement. The
    /// parent must be as wide there as at its centre.
    fn stem_offset(&self, _node: usize) -> f64 {
        0.0
    }
}

/// Where a label beside a node stands. The layout chooses this, since it knows where the edges run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelSide {
    Above,
    Left,
    Right,
}

impl LabelSide {
    pub fn mirrored_if(self, is_mirrored: bool) -> Self {
        match self {
            Self::Left if is_mirrored => Self::Right,
            Self::Right if is_mirrored => Self::Left,
            _ => self,
        }
    }

    /// Returns the sign of x on this side. A label above counts as on the right.
    pub fn sign(self) -> f64 {
        if self == Self::Left { -1.0 } else { 1.0 }
    }

    /// Returns the side away from most of a node's siblings. The root's label stands above it.
    pub(super) fn outer(Place { index, count }: Place) -> Self {
        let is_root = count == 0;
        if is_root {
            Self::Above
        } else if index == 0 || index < count / 2 {
            Self::Left
        } else {
            Self::Right
        }
    }
}

/// Which end of an edge a node is at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Parent,
    Child,
}

impl Role {
    /// Returns how far `rect` extends from the node's centre towards the other node of the edge.
    pub(super) fn depth_of(self, rect: Rect) -> f64 {
        match self {
            Self::Parent => rect.y1,
            Self::Child => -rect.y0,
        }
    }
}

/// The space that a node takes, measured from its centre.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Footprint {
    /// The shape that edges attach to. It is a rectangle, its *core*, grown by a radius.
    pub body: Silhouette,
    /// The body together with the text beside it.
    pub extent: Rect,
    /// The boxes of any text on its left and on its right, in that order. Its own edges must avoid them.
    pub beside: [Option<Rect>; 2],
    /// The size of the text on the edge to it.
    pub edge_label: Option<Size>,
    /// How the edge to it runs.
    pub edge_shape: EdgeShape,
    /// Half the width of the base of its roof, or 0 if it has none.
    pub roof_half_width: f64,
    /// How far past the core, towards the other row, an edge may point to get around a neighbour.
    pub max_slide: f64,
    /// How far under the line of its row its centre stands. That lets the first of several lines of text stand on it.
    pub drop: f64,
}

impl Footprint {
    /// Returns the footprint of a rectangle, which edges meet in the middle of its top and of its bottom.
    pub fn of_box(half_size: Vec2) -> Self {
        Self {
            body: Silhouette::of_box(half_size),
            extent: Rect::around(Point::ZERO, half_size),
            beside: [None; 2],
            edge_label: None,
            edge_shape: EdgeShape::Straight,
            roof_half_width: 0.0,
            max_slide: 0.0,
            drop: 0.0,
        }
    }

    pub fn mirrored_if(self, is_mirrored: bool) -> Self {
        if !is_mirrored {
            return self;
        }
        let mirror = |rect: Rect| Rect::new(-rect.x1, rect.y0, -rect.x0, rect.y1);
        let [left, right] = self.beside;
        Self { extent: mirror(self.extent), beside: [right.map(mirror), left.map(mirror)], ..self }
    }

    /// Sets the shape of the edge to it, and widens the extent to hold a roof. `clearance_scale` is that of
    /// the [`Spacing`].
    pub fn with_edge_shape(self, edge_shape: EdgeShape, clearance_scale: f64) -> Self {
        let roof_half_width = if edge_shape == EdgeShape::Roof {
            self.body.half_width.max(MIN_ROOF_HALF_WIDTH * clearance_scale)
        } else {
            0.0
        };
        let roof_base = Rect::around(Point::ZERO, vec2(roof_half_width, 0.0));
        Self { edge_shape, roof_half_width, extent: self.extent.union(roof_base), ..self }
    }

    /// Returns its extent, with y measured from the line of its row.
    pub(super) fn extent_on_row(&self) -> Rect {
        self.extent + vec2(0.0, self.drop)
    }

    /// Returns how far the body extends towards the other node of an edge.
    pub(super) fn depth(&self, role: Role) -> f64 {
        self.core_depth(role) + self.body.radius
    }

    /// Returns how far the body's core extends towards the other node of an edge.
    pub(super) fn core_depth(&self, role: Role) -> f64 {
        role.depth_of(self.body.core)
    }

    /// Returns where a ray from (0, `aim`) along `direction` leaves the body. Here y grows towards the edge's
    /// other node, so it grows upwards for a child.
    pub(super) fn outline_crossing(&self, role: Role, aim: f64, direction: Vec2) -> Vec2 {
        self.body.ray_exit(self.core_depth(role), aim, direction)
    }

    /// Returns the space for the label of an edge from above. It is over the node, on the side that `outward`
    /// (1 or −1) points to. Returns `None` if the edge has no label.
    pub(super) fn edge_label_space_above(&self, outward: f64, spacing: Spacing) -> Option<Rect> {
        let size = self.edge_label?;
        let x = outward * (self.roof_half_width + spacing.scaled(EDGE_LABEL_GAP));
        let corner = point(x, self.extent.y0 - spacing.scaled(EDGE_LABEL_LIFT));
        Some(Rect::from_points(corner, corner + vec2(outward * size.width, -size.height)))
    }

    /// Returns the space for the label of an edge along the row. It is over the edge, on the side that `inward`
    /// (1 or −1) points to. Returns `None` if the edge has no label.
    pub(super) fn edge_label_space_beside(&self, inward: f64, spacing: Spacing) -> Option<Rect> {
        let size = self.edge_label?;
        let gap = spacing.scaled(EDGE_LABEL_GAP);
        let to_side = if inward > 0.0 { self.extent.x1 } else { -self.extent.x0 };
        let corner = point(inward * (to_side + 2.0 * gap), -gap);
        Some(Rect::from_points(corner, corner + vec2(inward * size.width, -size.height)))
    }
}
