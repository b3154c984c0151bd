//! The curved paths around subtrees: a polygon with round corners, and a curly brace.
//!
//! They need no trigonometry, so they are the same on every platform.

use super::outline::HANDLE;
use super::{BezPath, Point, Vec2};

/// Adds a curve from the path's current point, `from`, that cuts off `corner` and ends at `to`.
fn add_round_corner(path: &mut BezPath, from: Point, corner: Point, to: Point) {
    path.curve_to(from.lerp(corner, HANDLE), to.lerp(corner, HANDLE), to);
}

/// Returns a polygon whose corners are cut off by curves. As with TikZ's `rounded corners`, each curve starts and ends
/// `inset` from its corner, so no side may be shorter than twice that.
pub fn rounded_polygon(corners: &[Point], inset: f64) -> BezPath {
    let mut path = BezPath::new();
    for (index, &corner) in corners.iter().enumerate() {
        let towards =
            |other: usize| corner + (corners[other % corners.len()] - corner).normalize() * inset;
        let start = towards(index + corners.len() - 1);
        if index == 0 {
            path.move_to(start);
        } else {
            path.line_to(start);
        }
        add_round_corner(&mut path, start, corner, towards(index + 1));
    }
    path.close_path();
    path
}

/// Returns a curly brace from `start` to `end`. `to_tip` leads from the middle between those to its tip.
pub fn curly_brace([start, end]: [Point; 2], to_tip: Vec2) -> BezPath {
    let span = end - start;
    // Each of the four curves is this long, along the brace.
    let along = span.normalize() * to_tip.length().min(span.length() / 4.0);
    let to_shaft = to_tip / 2.0;
    let middle_of_shaft = start.midpoint(end) + to_shaft;
    let tip = middle_of_shaft + to_shaft;

    let mut path = BezPath::new();
    path.move_to(start);
    add_round_corner(&mut path, start, start + to_shaft, start + to_shaft + along);
    path.line_to(middle_of_shaft - along);
    add_round_corner(&mut path, middle_of_shaft - along, middle_of_shaft, tip);
    // The halves are separate, since renderers would each join them differently at the sharp tip.
    path.move_to(tip);
    add_round_corner(&mut path, tip, middle_of_shaft, middle_of_shaft + along);
    path.line_to(end + to_shaft - along);
    add_round_corner(&mut path, end + to_shaft - along, end + to_shaft, end);
    path
}

/// Returns whether `position` is inside a polygon.
pub fn is_inside(position: Point, corners: &[Point]) -> bool {
    // A ray from a point inside crosses the sides an odd number of times.
    let mut is_inside = false;
    for (index, &from) in corners.iter().enumerate() {
        let to = corners[(index + 1) % corners.len()];
        if (from.y > position.y) != (to.y > position.y) {
            let crossing = from.lerp(to, (position.y - from.y) / (to.y - from.y));
            is_inside ^= crossing.x > position.x;
        }
    }
    is_inside
}
