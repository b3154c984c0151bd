//! The outlines of nodes, dots and legend swatches.
//!
//! An [`Outline`] is the one description of a shape. `compose/node_outline.rs` makes it to fit a label.
//! The layouts attach edges to its [silhouette](Outline::silhouette), links (extra lines between
//! nodes) end at its [reach](Outline::reach), and the renderers draw its [path](Outline::path) unless
//! their format has a name for the shape. y grows downwards.

use super::{BezPath, Point, Polygon, Rect, RectExt, Silhouette, Vec2, polygon, rectangle, vec2};
use crate::choices::Direction;

/// A cubic curve is nearest to a quarter circle when its handles are this fraction of the radius long.
pub(super) const HANDLE: f64 = 0.551_915;

/// A closed shape, measured from its centre to the middle of its stroke.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Outline {
    Circle {
        radius: f64,
    },
    Ellipse {
        half_size: Vec2,
    },
    /// `radius` is that of its corners. A pill is a rectangle whose radius is half its height.
    Rectangle {
        half_size: Vec2,
        radius: f64,
    },
    /// A node's polygon must be symmetric about the axis along which the tree grows. A triangle lists
    /// its apex first.
    Polygon(Polygon),
}

impl Outline {
    /// Returns a circle, or a pill if `half_size` is wider than it is high.
    pub fn round(half_size: Vec2) -> Self {
        if half_size.x > half_size.y {
            Self::Rectangle { half_size, radius: half_size.y }
        } else {
            Self::Circle { radius: half_size.y }
        }
    }

    /// Returns the radius of its circular parts, or 0 if it has none.
    pub fn radius(self) -> f64 {
        match self {
            Self::Circle { radius } | Self::Rectangle { radius, .. } => radius,
            Self::Ellipse { .. } | Self::Polygon(_) => 0.0,
        }
    }

    /// Returns whether it is a circle or a pill.
    pub fn is_round(self) -> bool {
        self.radius() > 0.0 && self.radius() == self.half_size().y
    }

    /// Returns the offset from its centre to the bottom right corner of its bounds.
    pub fn half_size(self) -> Vec2 {
        self.bounds().far_corner().to_vec2()
    }

    /// Returns the smallest rectangle that contains it.
    pub fn bounds(self) -> Rect {
        match self {
            Self::Circle { radius } => Rect::around(Point::ZERO, Vec2::splat(radius)),
            Self::Ellipse { half_size } | Self::Rectangle { half_size, .. } => {
                Rect::around(Point::ZERO, half_size)
            }
            Self::Polygon(polygon) => polygon.bounds(),
        }
    }

    /// Replaces each length and coordinate that defines it by the result of `map`.
    pub fn map_lengths(self, map: impl Fn(f64) -> f64) -> Self {
        let map_both = |offset: Vec2| vec2(map(offset.x), map(offset.y));
        match self {
            Self::Circle { radius } => Self::Circle { radius: map(radius) },
            Self::Ellipse { half_size } => Self::Ellipse { half_size: map_both(half_size) },
            Self::Rectangle { half_size, radius } => {
                Self::Rectangle { half_size: map_both(half_size), radius: map(radius) }
            }
            Self::Polygon(polygon) => Self::Polygon(polygon.mapped(map_both)),
        }
    }

    /// Scales it by `factor`, and then moves each side outwards by `growth`, which may be negative.
    pub fn resized(self, factor: f64, growth: f64) -> Self {
        let resize = |length: f64| (length * factor + growth).max(0.0);
        match self {
            Self::Polygon(polygon) => {
                Self::Polygon(polygon.mapped(|corner| corner * factor).grown(growth))
            }
            // Sharp corners stay sharp.
            Self::Rectangle { half_size, radius: 0.0 } => Self::Rectangle {
                half_size: vec2(resize(half_size.x), resize(half_size.y)),
                radius: 0.0,
            },
            _ => self.map_lengths(resize),
        }
    }

    /// Returns the distance from its centre to its boundary along the unit vector `direction`.
    pub fn reach(self, direction: Vec2) -> f64 {
        match self {
            Self::Circle { radius } => radius,
            Self::Ellipse { half_size } => {
                1.0 / vec2(direction.x / half_size.x, direction.y / half_size.y).length()
            }
            Self::Rectangle { half_size, radius } => rectangle_reach(half_size, radius, direction),
            Self::Polygon(polygon) => polygon.reach(direction),
        }
    }

    /// Returns the form in which a layout sees it, in a tree that grows in `direction`. Edges stop
    /// `rim` outside the outline, which allows for the outer half of its stroke.
    pub fn silhouette(self, direction: Direction, rim: f64) -> Silhouette {
        let half_size = direction.turn_size(self.half_size()) + Vec2::splat(rim);
        let radius = self.radius() + rim;
        // A silhouette is a rectangle, its core, grown by a radius. The other shapes start from a circle's.
        let circle = Silhouette { radius, core: Rect::ZERO, stretch: 1.0, half_width: half_size.x };
        match self {
            Self::Circle { .. } => circle,
            Self::Ellipse { .. } => {
                Silhouette { radius: half_size.y, stretch: half_size.x / half_size.y, ..circle }
            }
            Self::Rectangle { .. } => {
                let core = Rect::around(Point::ZERO, half_size - Vec2::splat(radius));
                Silhouette { core, ..circle }
            }
            // Edges from other rows meet a polygon on its axis: at a triangle's apex, for example, and
            // in the middle of its base.
            Self::Polygon(polygon) => {
                let in_layout = polygon.mapped(|corner| direction.turn_back(corner));
                let axis = Rect { x0: 0.0, x1: 0.0, ..in_layout.bounds() };
                let half_width = in_layout.reach(vec2(1.0, 0.0)) + rim;
                Silhouette { core: axis, half_width, ..circle }
            }
        }
    }

    /// Returns it as a closed path around `center`.
    pub fn path(self, center: Point) -> BezPath {
        match self {
            Self::Circle { radius } => rounded(center, Vec2::ZERO, Vec2::splat(radius)),
            Self::Ellipse { half_size } => rounded(center, Vec2::ZERO, half_size),
            Self::Rectangle { half_size, radius: 0.0 } => {
                rectangle(Rect::around(center, half_size))
            }
            Self::Rectangle { half_size, radius } => {
                rounded(center, half_size - Vec2::splat(radius), Vec2::splat(radius))
            }
            Self::Polygon(shape) => polygon(shape.corners().iter().map(|&corner| center + corner)),
        }
    }
}

/// Returns [`Outline::reach`] for a rectangle whose corners have this `radius`.
fn rectangle_reach(half_size: Vec2, radius: f64, direction: Vec2) -> f64 {
    // The shape is symmetric, so only its bottom right quarter is needed.
    let direction = vec2(direction.x.abs(), direction.y.abs());
    let to_side = (half_size.x / direction.x).min(half_size.y / direction.y);
    let corner_center = half_size - Vec2::splat(radius);
    let on_side = direction * to_side;
    let is_at_corner = on_side.x > corner_center.x && on_side.y > corner_center.y;
    if !is_at_corner {
        return to_side;
    }

    let half_chord_squared = radius.powi(2) - corner_center.cross(direction).powi(2);
    corner_center.dot(direction) + half_chord_squared.max(0.0).sqrt()
}

/// Returns four quarters of an ellipse with these `radii`, one around each corner of the rectangle whose
/// half size is `core`. kurbo's own round shapes use trigonometry, which platforms round differently.
fn rounded(center: Point, core: Vec2, radii: Vec2) -> BezPath {
    let up = vec2(0.0, -radii.y);
    let right = vec2(radii.x, 0.0);
    let down = -up;
    let left = -right;
    let [top_left, top_right, bottom_right, bottom_left] =
        Rect::around(center, core).corners_clockwise();
    let add_quarter = |path: &mut BezPath, around: Point, from: Vec2, to: Vec2| {
        path.curve_to(around + (from + to * HANDLE), around + (to + from * HANDLE), around + to);
    };
    let has_upright_sides = core.y > 0.0;

    let mut path = BezPath::new();
    path.move_to(top_right + up);
    add_quarter(&mut path, top_right, up, right);
    if has_upright_sides {
        path.line_to(bottom_right + right);
    }
    add_quarter(&mut path, bottom_right, right, down);
    path.line_to(bottom_left + down);
    add_quarter(&mut path, bottom_left, down, left);
    if has_upright_sides {
        path.line_to(top_left + left);
    }
    add_quarter(&mut path, top_left, left, up);
    path.close_path();
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_meet_a_polygon_on_its_axis_in_every_direction() {
        let diamond =
            Polygon::new([vec2(0.0, -3.0), vec2(4.0, 0.0), vec2(0.0, 3.0), vec2(-4.0, 0.0)]);
        let inverted_triangle = Polygon::new([vec2(0.0, 8.0), vec2(-6.0, -4.0), vec2(6.0, -4.0)]);

        for (polygon, top, bottom) in [(diamond, -3.0, 3.0), (inverted_triangle, -4.0, 8.0)] {
            let core = Rect::new(0.0, top, 0.0, bottom);
            let expected = Silhouette { radius: 0.5, core, stretch: 1.0, half_width: 4.5 };
            for direction in [Direction::Down, Direction::Up, Direction::Left, Direction::Right] {
                let outline = Outline::Polygon(polygon.mapped(|corner| direction.turn(corner)));
                assert_eq!(outline.silhouette(direction, 0.5), expected);
            }
        }
    }
}
