//! Places any full binary tree whose node sizes are known. It knows nothing of numbers or fonts.
//!
//! Layout always grows downwards: x runs along a row, and y from parent to child.

mod compact;
mod edge_labels;
mod edges;
mod outline;
mod packing;
mod tidy;

pub use compact::{Compact, Room};
pub use tidy::Tidy;

use crate::geometry::{Point, Rect, point};
use crate::tree::{Shape, Side};

/// How far an edge stays from its own parent's label.
const LABEL_CLEARANCE: f64 = 1.0;
/// Flatter edges than this are hard to follow.
const LEAST_SLOPE: f64 = 0.45;

pub trait Arrangement {
    fn place(&self, shape: &Shape, nodes: &dyn Footprints, spacing: Spacing) -> Placement;
}

pub trait Footprints {
    /// The room that a node takes, if any label that stands beside it is on `side`.
    fn footprint(&self, node: usize, side: LabelSide) -> Footprint;
}

/// The layout chooses this, since it knows where the edges run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelSide {
    Above,
    Left,
    Right,
}

impl LabelSide {
    /// The side away from a node's sibling.
    pub fn outer(side: Side) -> Self {
        match side {
            Side::Root => Self::Above,
            Side::Type => Self::Left,
            Side::Order => Self::Right,
        }
    }
}

/// The room that a node takes, measured from its centre.
#[derive(Debug, Clone, Copy)]
pub struct Footprint {
    /// The body is all within `radius` of the segment from `-core` to `core`, which lies on an axis.
    pub radius: f64,
    pub core: Point,
    /// How far the body reaches along the row. A triangle is a spike to edges from above.
    pub flank: f64,
    /// The body together with a label beside it.
    pub extent: Rect,
    /// The corner of that label that an edge to a child comes nearest.
    pub label_corner: Option<Point>,
    /// The size of the text on the edge to it.
    pub edge_label: Option<Point>,
    /// How far from the core an edge may aim, to get past a neighbour.
    pub most_slide: f64,
}

impl Footprint {
    pub fn scaled(self, factor: f64) -> Self {
        Self {
            radius: self.radius * factor,
            core: self.core * factor,
            flank: self.flank * factor,
            extent: self.extent.scaled(factor),
            label_corner: self.label_corner.map(|corner| corner * factor),
            edge_label: self.edge_label.map(|size| size * factor),
            most_slide: self.most_slide * factor,
        }
    }

    /// Where a ray leaves the body, if it starts `aim` below the centre and points downwards along `run`.
    fn outline_crossing(&self, aim: f64, run: Point) -> Point {
        let from = point(0.0, aim);
        let on_flat_side = from + run * ((self.core.y + self.radius - aim) / run.y);
        if on_flat_side.x.abs() <= self.core.x {
            return on_flat_side;
        }
        let to_cap = point(self.core.x.copysign(run.x), self.core.y) - from;
        let nearest = to_cap.x * run.x + to_cap.y * run.y;
        let half_chord = self.radius.powi(2) - (to_cap.length().powi(2) - nearest.powi(2));
        from + run * (nearest + half_chord.max(0.0).sqrt())
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Spacing {
    /// The least room between neighbours on a row.
    pub gap: f64,
    /// The least room between rows.
    pub band: f64,
}

#[derive(Default)]
pub struct Placement {
    pub centers: Vec<Point>,
    /// Where the edge to each node starts and ends. The root's entry means nothing.
    pub edges: Vec<(Point, Point)>,
    pub label_sides: Vec<LabelSide>,
    /// Where the text on an edge is, by the edge's child in rising order.
    pub edge_labels: Vec<(usize, Rect)>,
}
