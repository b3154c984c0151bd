//! Converts a scene's items (its nodes, edges and other shapes) to plain Bézier paths with their colours.
//!
//! The PNG, PDF, EPS and Typst writers draw these, since they have no shapes of their own. This module also converts a
//! path to the commands of a text format, or to a library's path type.

use crate::geometry::{BezPath, PathEl, Point, QuadBez, Rect, polyline, rectangle};
use crate::scene::Item;
use crate::style::{Color, Style};

/// A path with the colours that it is filled and stroked in.
pub struct PaintedPath {
    pub curve: BezPath,
    pub fill: Option<Color>,
    /// The stroke has the width and the dashes of the item's style.
    pub stroke: Option<Color>,
}

impl PaintedPath {
    pub fn filled_rectangle(rect: Rect, color: Color) -> Self {
        Self { curve: rectangle(rect), fill: Some(color), stroke: None }
    }
}

/// Returns the paths that draw all of an item but its text, or none if its style paints nothing.
pub fn painted_paths(item: &Item, style: &Style) -> Vec<PaintedPath> {
    let fill = style.fill();
    let stroke = style.stroke();
    if fill.is_none() && stroke.is_none() {
        return Vec::new();
    }

    match item {
        Item::Body(body) => {
            vec![PaintedPath { curve: body.outline.path(body.center), fill, stroke }]
        }
        Item::Edge(edge) => {
            let (shaft, arrows) = edge.shaft_and_arrows();
            let mut paths = vec![PaintedPath { curve: shaft.path(), fill: None, stroke }];
            for arrow in arrows.into_iter().flatten() {
                paths.push(PaintedPath { curve: polyline(arrow.head), fill: stroke, stroke: None });
            }
            paths
        }
        Item::Path(item) => vec![PaintedPath { curve: item.curve(), fill, stroke }],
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
        // Only the first `count` points are used. A fixed array saves an allocation for each element.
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

/// Feeds a path's elements to a builder. It is a macro because krilla's and tiny-skia's builders have the same methods
/// but share no trait.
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
