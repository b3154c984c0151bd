//! Writes nodes' outlines and general paths in TikZ's syntax, for the TikZ and forest writers.
//!
//! TikZ has ellipses and polygons as node shapes only in a library, and sizes them by its own rules. So such a node is
//! written as an invisible rectangle, its *placeholder*, which edges attach to, and its outline is drawn as a path.

use crate::geometry::{BezPath, Outline, PathEl, Point, QuadBez, Vec2, vec2};

/// Whether the outline is drawn as a path around a placeholder.
pub fn is_drawn_as_path(outline: Outline) -> bool {
    matches!(outline, Outline::Ellipse { .. } | Outline::Polygon(_))
}

/// Returns half the size of the placeholder, which is centred on the node's centre.
///
/// Edges end where a polygon crosses its two axes, so its placeholder just contains those four points. For a triangle,
/// those are on its apex, its base and its two slanted sides.
pub fn placeholder_half_size(outline: Outline) -> Vec2 {
    let Outline::Polygon(polygon) = outline else { return outline.half_size() };
    let reach_along = |axis: Vec2| polygon.reach(axis).max(polygon.reach(-axis));
    vec2(reach_along(vec2(1.0, 0.0)), reach_along(vec2(0.0, 1.0)))
}

/// Returns the path of an outline, for when the current point is its centre. `offset` writes a position relative to
/// the centre, and `length` writes a length.
pub fn outline_path(
    outline: Outline,
    offset: impl Fn(Vec2) -> String,
    length: impl Fn(f64) -> String,
) -> String {
    match outline {
        Outline::Circle { radius } => format!("circle[radius={}]", length(radius)),
        Outline::Ellipse { half_size } => {
            format!("ellipse[x radius={}, y radius={}]", length(half_size.x), length(half_size.y))
        }
        Outline::Rectangle { half_size, radius } => {
            let rectangle = format!("{} rectangle {}", offset(-half_size), offset(half_size));
            if radius > 0.0 {
                format!("[rounded corners={}] {rectangle}", length(radius))
            } else {
                rectangle
            }
        }
        Outline::Polygon(polygon) => {
            let corners: Vec<String> = polygon.corners().iter().copied().map(offset).collect();
            corners.join(" -- ") + " -- cycle"
        }
    }
}

/// Returns any path in TikZ's syntax. `coordinate` writes one point.
pub fn path_code(path: &BezPath, coordinate: impl Fn(Point) -> String) -> String {
    let curve = |first: Point, second: Point, to: Point| {
        format!(
            ".. controls {} and {} .. {}",
            coordinate(first),
            coordinate(second),
            coordinate(to)
        )
    };

    let mut operations = Vec::new();
    let mut position = Point::ZERO;
    for element in path {
        operations.push(match element {
            PathEl::MoveTo(to) => coordinate(to),
            PathEl::LineTo(to) => format!("-- {}", coordinate(to)),
            PathEl::QuadTo(handle, to) => {
                // TikZ has no quadratic curves.
                let cubic = QuadBez::new(position, handle, to).raise();
                curve(cubic.p1, cubic.p2, to)
            }
            PathEl::CurveTo(first, second, to) => curve(first, second, to),
            PathEl::ClosePath => "-- cycle".into(),
        });
        position = element.end_point().unwrap_or(position);
    }
    operations.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::decimal::short;

    #[test]
    fn writes_every_kind_of_path_element() {
        let path = BezPath::from_svg("M0 0L3 0Q6 0 6 3C6 4 5 5 4 5Z").unwrap();
        let code =
            path_code(&path, |position| format!("({},{})", short(position.x), short(position.y)));
        let expected = "(0,0) -- (3,0) .. controls (5,0) and (6,1) .. (6,3) \
                        .. controls (6,4) and (5,5) .. (4,5) -- cycle";
        assert_eq!(code, expected);
    }
}
