//! Items as plain paths, for the renderers that have no shapes of their own.

use crate::geometry::{Segment, polyline};
use crate::scene::{Arrow, Item};
use crate::style::{Color, Style};

pub struct Path {
    pub segments: Vec<Segment>,
    pub fill: Option<Color>,
    /// With the width and the dashes of the item's style.
    pub stroke: Option<Color>,
}

/// All of an item but its text, less what paints nothing.
pub fn paths(item: &Item, style: &Style) -> Vec<Path> {
    match item {
        _ if style.fill().or(style.stroke()).is_none() => Vec::new(),
        Item::Body(body) => {
            vec![Path {
                segments: body.outline.segments(body.center),
                fill: style.fill(),
                stroke: style.stroke(),
            }]
        }
        Item::Edge(edge) => {
            let (shaft, arrows) = edge.shaft_and_arrows();
            let shaft = Path { segments: shaft.segments(), fill: None, stroke: style.stroke() };
            let head = |it: Arrow| Path {
                segments: polyline(&it.head),
                fill: style.stroke(),
                stroke: None,
            };
            [shaft].into_iter().chain(arrows.into_iter().flatten().map(head)).collect()
        }
        Item::Text(_) => Vec::new(),
    }
}

/// Feeds segments to a path builder. krilla's and tiny-skia's have the same methods but no trait.
#[cfg(any(feature = "png", feature = "pdf"))]
macro_rules! build_path {
    ($builder:expr, $segments:expr) => {{
        use $crate::geometry::Segment;
        let mut builder = $builder;
        for segment in $segments {
            match *segment {
                Segment::Move([x, y]) => builder.move_to(x, y),
                Segment::Line([x, y]) => builder.line_to(x, y),
                Segment::Curve([x1, y1, x2, y2, x, y]) => builder.cubic_to(x1, y1, x2, y2, x, y),
                Segment::Close => builder.close(),
            }
        }
        builder.finish()
    }};
}
#[cfg(any(feature = "png", feature = "pdf"))]
pub(super) use build_path;
