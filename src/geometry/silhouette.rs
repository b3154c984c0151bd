//! The simplified form of a node's outline that a layout attaches edges to.
//!
//! [`Outline::silhouette`](super::Outline::silhouette) makes one. It is measured from the node's centre
//! in the layout's coordinates, where x runs along a row and y from parent to child.

use super::{Point, Rect, RectExt, Vec2, vec2};

/// All points within `radius` of the rectangle `core`, made `stretch` times as wide.
///
/// That describes circles, ellipses and rectangles exactly. A core of no width makes all edges from
/// other rows meet the node on its vertical axis.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Silhouette {
    pub radius: f64,
    pub core: Rect,
    pub stretch: f64,
    /// How far the node extends along the row, level with its centre.
    pub half_width: f64,
}

impl Silhouette {
    /// Returns the silhouette of a rectangle, which the tree's edges meet in the middle of its top and of its bottom.
    pub fn of_box(half_size: Vec2) -> Self {
        Self {
            radius: 0.0,
            core: Rect::around(Point::ZERO, vec2(0.0, half_size.y)),
            stretch: 1.0,
            half_width: half_size.x,
        }
    }

    /// Returns where a ray that starts at (0, `start_y`) and points along `direction` leaves it.
    ///
    /// Here y grows towards the side where the ray leaves, and the core extends `core_depth` that way.
    /// So `direction.y` must be positive.
    pub fn ray_exit(&self, core_depth: f64, start_y: f64, direction: Vec2) -> Vec2 {
        let start = vec2(0.0, start_y);
        let direction = vec2(direction.x / self.stretch, direction.y).normalize();

        // Try the flat side first. Past its end, the ray leaves through a round corner instead.
        let mut exit = start + direction * ((core_depth + self.radius - start_y) / direction.y);
        if exit.x.abs() > self.core.x1 {
            let to_corner = vec2(self.core.x1.copysign(direction.x), core_depth) - start;
            let half_chord_squared = self.radius.powi(2) - to_corner.cross(direction).powi(2);
            let distance = to_corner.dot(direction) + half_chord_squared.max(0.0).sqrt();
            exit = start + direction * distance;
        }
        vec2(exit.x * self.stretch, exit.y)
    }
}
