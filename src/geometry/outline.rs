//! The outlines of nodes.

use super::{BezPath, Point, Rect, RectExt, Vec2, polygon, rectangle, vec2};

/// A cubic with its handles this far along the tangents is nearest to a quarter circle.
const HANDLE: f64 = 0.551_915;

/// The shape of a node, a dot or a swatch, measured from its centre to the middle of its line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Outline {
    Circle {
        radius: f64,
    },
    Ellipse {
        half_size: Vec2,
    },
    /// `radius` is that of its corners. A pill's is half its height.
    Rectangle {
        half_size: Vec2,
        radius: f64,
    },
    /// The apex, and then the two ends of the base.
    Triangle([Vec2; 3]),
}

impl Outline {
    /// A circle, or a pill if it is wider than it is high.
    pub fn round(half_size: Vec2) -> Self {
        if half_size.x > half_size.y {
            Self::Rectangle { half_size, radius: half_size.y }
        } else {
            Self::Circle { radius: half_size.y }
        }
    }

    /// The radius of its circular parts, or 0 if it has none.
    pub fn radius(self) -> f64 {
        match self {
            Self::Circle { radius } | Self::Rectangle { radius, .. } => radius,
            Self::Ellipse { .. } | Self::Triangle(_) => 0.0,
        }
    }

    /// Whether it is a circle or a pill.
    pub fn is_round(self) -> bool {
        self.radius() > 0.0 && self.radius() == self.bounds().y1
    }

    /// Returns the offset from its centre to the bottom right corner of its bounds.
    pub fn half_size(self) -> Vec2 {
        self.bounds().far_corner().to_vec2()
    }

    pub fn bounds(self) -> Rect {
        match self {
            Self::Circle { radius } => Rect::around(Point::ZERO, vec2(radius, radius)),
            Self::Ellipse { half_size } | Self::Rectangle { half_size, .. } => {
                Rect::around(Point::ZERO, half_size)
            }
            Self::Triangle([a, b, c]) => {
                Rect::from_points(a.to_point(), b.to_point()).union_pt(c.to_point())
            }
        }
    }

    /// Scaled by `factor`, and then with each side moved out by `growth`.
    pub fn resized(self, factor: f64, growth: f64) -> Self {
        let length = |it: f64| (it * factor + growth).max(0.0);
        let size = |it: Vec2| vec2(length(it.x), length(it.y));
        match self {
            Self::Circle { radius } => Self::Circle { radius: length(radius) },
            Self::Ellipse { half_size } => Self::Ellipse { half_size: size(half_size) },
            Self::Rectangle { half_size, radius } => Self::Rectangle {
                half_size: size(half_size),
                radius: if radius > 0.0 { length(radius) } else { 0.0 },
            },
            Self::Triangle(corners) => Self::Triangle(
                grown_triangle(corners.map(|it| (it * factor).to_point()), growth)
                    .map(Point::to_vec2),
            ),
        }
    }

    /// How far from the centre it is, in the direction of the unit vector `way`.
    pub fn reach(self, way: Vec2) -> f64 {
        let (x, y) = (way.x.abs(), way.y.abs());
        match self {
            Self::Circle { radius } => radius,
            Self::Ellipse { half_size } => 1.0 / vec2(x / half_size.x, y / half_size.y).length(),
            Self::Rectangle { half_size, radius } => {
                let (to_a_side, core) =
                    ((half_size.x / x).min(half_size.y / y), half_size - vec2(radius, radius));
                let is_at_a_corner = to_a_side * x > core.x && to_a_side * y > core.y;
                let half_chord =
                    || (radius.powi(2) - core.cross(vec2(x, y)).powi(2)).max(0.0).sqrt();
                if is_at_a_corner { core.dot(vec2(x, y)) + half_chord() } else { to_a_side }
            }
            Self::Triangle([a, b, c]) => {
                let to_side = |(from, to): (Vec2, Vec2)| from.cross(to) / way.cross(to - from);
                [(a, b), (b, c), (c, a)]
                    .map(to_side)
                    .into_iter()
                    .filter(|&it| it > 0.0)
                    .fold(f64::INFINITY, f64::min)
            }
        }
    }

    /// As a path, for the renderers that have no shapes of their own.
    pub fn path(self, center: Point) -> BezPath {
        match self {
            Self::Circle { radius } => rounded(center, Vec2::ZERO, vec2(radius, radius)),
            Self::Ellipse { half_size } => rounded(center, Vec2::ZERO, half_size),
            Self::Rectangle { half_size, radius: 0.0 } => {
                rectangle(Rect::around(center, half_size))
            }
            Self::Rectangle { half_size, radius } => {
                rounded(center, half_size - vec2(radius, radius), vec2(radius, radius))
            }
            Self::Triangle(corners) => polygon(corners.map(|corner| center + corner)),
        }
    }
}

/// Four quarters of an ellipse with these `radii`, each round a corner of the rectangle from `-core` to `core`.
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

/// The centre and the radius of the circle inside a triangle.
pub fn inner_circle([a, b, c]: [Point; 3]) -> (Point, f64) {
    let sides = [b - c, c - a, a - b].map(Vec2::length);
    let girth: f64 = sides.iter().sum();
    let center = ((a.to_vec2() * sides[0] + b.to_vec2() * sides[1] + c.to_vec2() * sides[2])
        / girth)
        .to_point();
    (center, ((b - a).x * (c - a).y - (b - a).y * (c - a).x).abs() / girth)
}

/// A triangle with each side moved out by `growth`.
pub fn grown_triangle(corners: [Point; 3], growth: f64) -> [Point; 3] {
    let (center, radius) = inner_circle(corners);
    corners.map(|corner| center + (corner - center) * (1.0 + growth / radius).max(0.0))
}
