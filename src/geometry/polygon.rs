//! Small convex polygons, for the [`Outline`](super::Outline) of a node with straight sides.
//!
//! Everything here works from the corners alone, so a new polygonal node shape only has to list them.

use super::{Point, Rect, Vec2};

/// Enough for a triangle or a diamond, and few enough that an outline is cheap to copy.
const MAX_CORNERS: usize = 4;

/// A convex polygon of three or four corners, measured from a centre that lies inside it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Polygon {
    /// Only the first `count` are used, and the rest are zero.
    corners: [Vec2; MAX_CORNERS],
    count: u8,
}

impl Polygon {
    /// Makes a polygon from its corners, in clockwise or anticlockwise order.
    pub fn new<const COUNT: usize>(corners: [Vec2; COUNT]) -> Self {
        const { assert!(3 <= COUNT && COUNT <= MAX_CORNERS) };
        let mut padded = [Vec2::ZERO; MAX_CORNERS];
        padded[..COUNT].copy_from_slice(&corners);
        Self { corners: padded, count: COUNT as u8 }
    }

    /// Returns the offset of each corner from the centre.
    pub fn corners(&self) -> &[Vec2] {
        &self.corners[..usize::from(self.count)]
    }

    /// Returns the start and the end of each side. A side has the index of the corner where it starts.
    fn sides(&self) -> impl Iterator<Item = (Vec2, Vec2)> {
        let starts = self.corners().iter().copied();
        starts.clone().zip(starts.cycle().skip(1))
    }

    /// Moves each corner by `map`, which must keep the polygon convex.
    pub fn mapped(mut self, map: impl Fn(Vec2) -> Vec2) -> Self {
        for corner in &mut self.corners[..usize::from(self.count)] {
            *corner = map(*corner);
        }
        self
    }

    /// Returns the smallest rectangle that contains it.
    pub fn bounds(&self) -> Rect {
        let first = self.corners[0].to_point();
        let mut bounds = Rect::from_points(first, first);
        for corner in self.corners() {
            bounds = bounds.union_pt(corner.to_point());
        }
        bounds
    }

    /// Returns the distance from the centre to the boundary along the unit vector `direction`.
    pub fn reach(&self, direction: Vec2) -> f64 {
        let to_line_of_side =
            |(from, to): (Vec2, Vec2)| from.cross(to) / direction.cross(to - from);
        let lines_ahead = self.sides().map(to_line_of_side).filter(|&distance| distance > 0.0);
        lines_ahead.fold(f64::INFINITY, f64::min)
    }

    /// Moves each side outwards by `growth`, or inwards if that is negative. A polygon that shrinks
    /// too far collapses, and does not turn inside out.
    pub fn grown(self, growth: f64) -> Self {
        // A triangle's sides need not meet at its centre as it shrinks, so it has its own formula.
        if let [first, second, third] = *self.corners() {
            let corners = [first, second, third].map(Vec2::to_point);
            return Self::new(grown_triangle(corners, growth).map(Point::to_vec2));
        }

        let mut outward_normals = [Vec2::ZERO; MAX_CORNERS];
        let mut growth = growth;
        for (index, (from, to)) in self.sides().enumerate() {
            let normal = (to - from).turn_90().normalize();
            let signed_distance = normal.dot(from);
            outward_normals[index] = normal * signed_distance.signum();
            growth = growth.max(-signed_distance.abs());
        }

        // Each corner moves to the mitre of its two sides.
        let count = self.corners().len();
        let mut grown = self;
        for index in 0..count {
            let before = outward_normals[(index + count - 1) % count];
            let after = outward_normals[index];
            grown.corners[index] += (before + after) * (growth / (1.0 + before.dot(after)));
        }
        grown
    }
}

/// Returns the centre and the radius of the circle that touches all three sides of a triangle.
pub fn inner_circle(corners: [Point; 3]) -> (Point, f64) {
    // By the usual formulas, in which the side of length `a` is opposite the first corner.
    let [first, second, third] = corners.map(Point::to_vec2);
    let a = (second - third).length();
    let b = (third - first).length();
    let c = (first - second).length();
    let perimeter = a + b + c;

    let center = (first * a + second * b + third * c) / perimeter;
    let twice_the_area = (second - first).cross(third - first).abs();
    (center.to_point(), twice_the_area / perimeter)
}

/// Returns a triangle with each side moved outwards by `growth`. One that shrinks too far becomes a point.
pub fn grown_triangle(corners: [Point; 3], growth: f64) -> [Point; 3] {
    let (center, radius) = inner_circle(corners);
    let factor = (1.0 + growth / radius).max(0.0);
    corners.map(|corner| center + (corner - center) * factor)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::vec2;

    fn diamond() -> Polygon {
        Polygon::new([vec2(0.0, -3.0), vec2(4.0, 0.0), vec2(0.0, 3.0), vec2(-4.0, 0.0)])
    }

    fn inverted_triangle() -> Polygon {
        Polygon::new([vec2(0.0, 8.0), vec2(-6.0, -4.0), vec2(6.0, -4.0)])
    }

    #[test]
    fn a_ray_stops_at_the_boundary() {
        assert_eq!(diamond().reach(vec2(-1.0, 0.0)), 4.0);
        assert!((diamond().reach(vec2(0.6, 0.8)) - 2.4).abs() < 1e-12);
        assert_eq!(inverted_triangle().reach(vec2(0.0, -1.0)), 4.0);
        assert_eq!(inverted_triangle().reach(vec2(0.0, 1.0)), 8.0);
    }

    #[test]
    fn growing_moves_every_side_equally_far() {
        let distance = |(from, to): (Vec2, Vec2)| from.cross(to).abs() / (to - from).length();
        let mirrored_diamond = diamond().mapped(|corner| vec2(-corner.x, corner.y));
        for polygon in [diamond(), mirrored_diamond, inverted_triangle()] {
            for growth in [-1.0, 0.0, 2.5] {
                for (before, after) in polygon.sides().zip(polygon.grown(growth).sides()) {
                    assert!((distance(after) - distance(before) - growth).abs() < 1e-12);
                }
            }
        }
    }

    #[test]
    fn shrinking_too_far_leaves_a_point() {
        for polygon in [diamond(), inverted_triangle()] {
            assert!(polygon.grown(-100.0).bounds().size().max_side() < 1e-12);
        }
    }
}
