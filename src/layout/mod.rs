//! Places any full binary tree whose node sizes are known. It knows nothing of numbers or fonts.
//!
//! Layout always grows downwards: x runs along a row, and y from parent to child.

mod edges;
mod tidy;

use crate::geometry::{Point, Rect, point};
use crate::tree::Shape;

/// The room that a node takes, measured from its centre.
#[derive(Debug, Clone, Copy)]
pub struct Footprint {
    /// The body is all within `radius` of the segment from `-core` to `core`, which lies on an axis.
    pub radius: f64,
    pub core: Point,
    /// The body together with a label beside it.
    pub extent: Rect,
    /// The corner of that label that an edge to a child comes nearest.
    pub label_corner: Option<Point>,
    /// How far from the core an edge may aim, to get past a neighbour.
    pub most_slide: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Spacing {
    /// The least room between neighbours on a row.
    pub gap: f64,
    /// The least room between rows.
    pub band: f64,
}

pub struct Placement {
    pub centers: Vec<Point>,
    /// Where the edge to each node starts and ends. The root's entry means nothing.
    pub edges: Vec<(Point, Point)>,
}

pub fn place(shape: &Shape, footprints: &[Footprint], spacing: Spacing) -> Placement {
    let xs = tidy::positions(shape, footprints, spacing.gap);
    let depths = shape.depths();
    let router = edges::Router::new(shape, footprints, &xs, &depths, spacing.band);
    let center = |(&x, &depth): (&f64, &usize)| point(x, router.row_line(depth));
    let centers = xs.iter().zip(&depths).map(center).collect();
    Placement { centers, edges: router.route() }
}
