//! The plane geometry that layouts, scenes and renderers share. Lengths are typographic points, and y
//! grows downwards.
//!
//! The basic types are kurbo's: a [`Point`] is a position, a [`Vec2`] is an offset or a direction, and
//! a [`Size`] is a width and a height. A "half size" is the offset from the centre of a box to its
//! bottom right corner, so it is a `Vec2`. None of these types appears in the public API.
//!
//! Output must be the same on every platform, so avoid the kurbo methods that use trigonometry.
//! Its `length` and `normalize` are safe, since they need only a square root.

mod curves;
mod direction;
mod outline;
mod polygon;
mod route;
mod silhouette;

pub use curves::{curly_brace, is_inside, rounded_polygon};
pub use kurbo::{Affine, BezPath, CubicBez, PathEl, Point, QuadBez, Rect, Size, Vec2};
pub use outline::Outline;
pub use polygon::{Polygon, grown_triangle, inner_circle};
pub use route::{Route, RouteShape};
pub use silhouette::Silhouette;

/// Shorthand for [`Point::new`].
pub const fn point(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

/// Shorthand for [`Vec2::new`].
pub const fn vec2(x: f64, y: f64) -> Vec2 {
    Vec2::new(x, y)
}

/// What kurbo's [`Point`] lacks.
pub trait PointExt {
    /// Multiplies both coordinates by `factor`.
    fn scale_from_zero(self, factor: f64) -> Point;
}

impl PointExt for Point {
    fn scale_from_zero(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

/// What kurbo's [`Rect`] lacks.
pub trait RectExt {
    /// Returns the rectangle that extends `half_size` from `center` in both directions.
    fn around(center: Point, half_size: Vec2) -> Rect;

    /// Moves a rectangle that is measured from 0, 0 so that it is measured from `anchor`.
    fn placed_at(self, anchor: Point) -> Rect;

    /// Returns the bottom right corner, which is opposite [`Rect::origin`].
    fn far_corner(self) -> Point;

    /// Returns the four corners, starting at the top left.
    fn corners_clockwise(self) -> [Point; 4];

    /// Moves the corners by `map`, which must keep the sides parallel to the axes.
    fn map_corners(self, map: impl Fn(Point) -> Point) -> Rect;

    /// Returns whether the straight line between two points touches the rectangle or lies inside it.
    fn meets(self, line: [Point; 2]) -> bool;
}

impl RectExt for Rect {
    fn around(center: Point, half_size: Vec2) -> Rect {
        let top_left = center - half_size;
        let bottom_right = center + half_size;
        Rect::new(top_left.x, top_left.y, bottom_right.x, bottom_right.y)
    }

    fn placed_at(self, anchor: Point) -> Rect {
        self + anchor.to_vec2()
    }

    fn far_corner(self) -> Point {
        point(self.x1, self.y1)
    }

    fn corners_clockwise(self) -> [Point; 4] {
        [self.origin(), point(self.x1, self.y0), self.far_corner(), point(self.x0, self.y1)]
    }

    fn map_corners(self, map: impl Fn(Point) -> Point) -> Rect {
        Rect::from_points(map(self.origin()), map(self.far_corner()))
    }

    fn meets(self, [from, to]: [Point; 2]) -> bool {
        if !self.overlaps(Rect::from_points(from, to)) {
            return false;
        }

        // Both distances are measured across the line, and multiplied by its length.
        let run = to - from;
        let half_size = self.size().to_vec2() * 0.5;
        let line_to_center = run.cross(self.center() - from).abs();
        let center_to_corner = half_size.x * run.y.abs() + half_size.y * run.x.abs();
        line_to_center <= center_to_corner
    }
}

/// Returns an open path of straight lines through `corners`.
pub fn polyline(corners: impl IntoIterator<Item = Point>) -> BezPath {
    let mut path = BezPath::new();
    for corner in corners {
        if path.elements().is_empty() {
            path.move_to(corner);
        } else {
            path.line_to(corner);
        }
    }
    path
}

/// Returns a closed path of straight lines through `corners`, of which there is at least one.
pub fn polygon(corners: impl IntoIterator<Item = Point>) -> BezPath {
    let mut path = polyline(corners);
    path.close_path();
    path
}

/// Returns the closed path around `rect`.
pub fn rectangle(rect: Rect) -> BezPath {
    polygon(rect.corners_clockwise())
}
