//! Items as plain paths, for the renderers that have no shapes of their own.

use crate::geometry::{BezPath, PathEl, Point, QuadBez, polyline};
use crate::scene::{Arrow, Item};
use crate::style::{Color, Style};

pub struct Path {
    pub curve: BezPath,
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
                curve: body.outline.path(body.center),
                fill: style.fill(),
                stroke: style.stroke(),
            }]
        }
        Item::Edge(edge) => {
            let (shaft, arrows) = edge.shaft_and_arrows();
            let shaft = Path { curve: shaft.path(), fill: None, stroke: style.stroke() };
            let head =
                |it: Arrow| Path { curve: polyline(it.head), fill: style.stroke(), stroke: None };
            [shaft].into_iter().chain(arrows.into_iter().flatten().map(head)).collect()
        }
        Item::Path(item) => {
            vec![Path { curve: item.path.clone(), fill: style.fill(), stroke: style.stroke() }]
        }
        Item::Text(_) => Vec::new(),
    }
}

/// Returns each element of a path as a command and its points, for the formats that are text.
///
/// `letters` are the format's commands for a move, a line, a cubic curve and a close. The points have
/// single precision, as they have in a PDF and a PNG.
pub fn commands(
    elements: &[PathEl],
    letters: [char; 4],
) -> impl Iterator<Item = (char, impl Iterator<Item = Point>)> {
    let [move_to, line_to, curve_to, close] = letters;
    let mut position = Point::ZERO;
    elements.iter().map(move |element| {
        let (letter, points, count) = match *element {
            PathEl::MoveTo(to) => (move_to, [to; 3], 1),
            PathEl::LineTo(to) => (line_to, [to; 3], 1),
            PathEl::QuadTo(handle, to) => {
                // PostScript has no quadratic curves.
                let cubic = QuadBez::new(position, handle, to).raise();
                (curve_to, [cubic.p1, cubic.p2, to], 3)
            }
            PathEl::CurveTo(first, second, to) => (curve_to, [first, second, to], 3),
            PathEl::ClosePath => (close, [position; 3], 0),
        };
        position = element.end_point().unwrap_or(position);

        let single_precision = |exact: Point| Point::from((exact.x as f32, exact.y as f32));
        (letter, points.into_iter().take(count).map(single_precision))
    })
}

/// Feeds a path's elements to a builder. krilla's and tiny-skia's have the same methods but no trait.
#[cfg(any(feature = "png", feature = "pdf"))]
macro_rules! build_path {
    ($builder:expr, $elements:expr) => {{
        use $crate::geometry::PathEl;
        let mut builder = $builder;
        for element in $elements {
            match *element {
                PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
                PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
                PathEl::QuadTo(handle, to) => {
                    builder.quad_to(handle.x as f32, handle.y as f32, to.x as f32, to.y as f32)
                }
                PathEl::CurveTo(first, second, to) => builder.cubic_to(
                    first.x as f32,
                    first.y as f32,
                    second.x as f32,
                    second.y as f32,
                    to.x as f32,
                    to.y as f32,
                ),
                PathEl::ClosePath => builder.close(),
            }
        }
        builder.finish()
    }};
}
#[cfg(any(feature = "png", feature = "pdf"))]
pub(super) use build_path;
