//! The outlines of nodes.

use super::{Point, Rect, Segment, pair, point, polygon, rectangle};

/// A cubic with its handles this far along the tangents is nearest to a quarter circle.
const HANDLE: f64 = 0.551_915;

/// The shape of a node, a dot or a swatch, measured from its centre to the middle of its line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Outline {
    Circle {
        radius: f64,
    },
    Ellipse {
        half_size: Point,
    },
    /// `radius` is that of its corners. A pill's is half its height.
    Rectangle {
        half_size: Point,
        radius: f64,
    },
    /// The apex, and then the two ends of the base.
    Triangle([Point; 3]),
}

impl Outline {
    /// A circle, or a pill if it is wider than it is high.
    pub fn round(half_size: Point) -> Self {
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
        self.radius() > 0.0 && self.radius() == self.bounds().max.y
    }

    pub fn bounds(self) -> Rect {
        match self {
            Self::Circle { radius } => Rect::around(Point::default(), point(radius, radius)),
            Self::Ellipse { half_size } | Self::Rectangle { half_size, .. } => {
                Rect::around(Point::default(), half_size)
            }
            Self::Triangle([a, b, c]) => Rect::spanning(a, b).union(Rect::spanning(a, c)),
        }
    }

    /// Scaled by `factor`, and then with each side moved out by `growth`.
    pub fn resized(self, factor: f64, growth: f64) -> Self {
        let length = |it: f64| (it * factor + growth).max(0.0);
        let size = |it: Point| point(length(it.x), length(it.y));
        match self {
            Self::Circle { radius } => Self::Circle { radius: length(radius) },
            Self::Ellipse { half_size } => Self::Ellipse { half_size: size(half_size) },
            Self::Rectangle { half_size, radius } => Self::Rectangle {
                half_size: size(half_size),
                radius: if radius > 0.0 { length(radius) } else { 0.0 },
            },
            Self::Triangle(corners) => {
                Self::Triangle(grown_triangle(corners.map(|it| it * factor), growth))
            }
        }
    }

    /// How far from the centre it is, in the direction of the unit vector `way`.
    pub fn reach(self, way: Point) -> f64 {
        let (x, y) = (way.x.abs(), way.y.abs());
        match self {
            Self::Circle { radius } => radius,
            Self::Ellipse { half_size } => 1.0 / point(x / half_size.x, y / half_size.y).length(),
            Self::Rectangle { half_size, radius } => {
                let (to_a_side, core) =
                    ((half_size.x / x).min(half_size.y / y), half_size - point(radius, radius));
                let is_at_a_corner = to_a_side * x > core.x && to_a_side * y > core.y;
                let half_chord =
                    || (radius.powi(2) - core.cross(point(x, y)).powi(2)).max(0.0).sqrt();
                if is_at_a_corner { core.dot(point(x, y)) + half_chord() } else { to_a_side }
            }
            Self::Triangle([a, b, c]) => {
                let to_side = |(from, to): (Point, Point)| from.cross(to) / way.cross(to - from);
                [(a, b), (b, c), (c, a)]
                    .map(to_side)
                    .into_iter()
                    .filter(|&it| it > 0.0)
                    .fold(f64::INFINITY, f64::min)
            }
        }
    }

    /// As a path, for the renderers that have no shapes of their own.
    pub fn segments(self, center: Point) -> Vec<Segment> {
        match self {
            Self::Circle { radius } => rounded(center, Point::default(), point(radius, radius)),
            Self::Ellipse { half_size } => rounded(center, Point::default(), half_size),
            Self::Rectangle { half_size, radius: 0.0 } => {
                rectangle(Rect::around(center, half_size))
            }
            Self::Rectangle { half_size, radius } => {
                rounded(center, half_size - point(radius, radius), point(radius, radius))
            }
            Self::Triangle(corners) => polygon(&corners.map(|corner| center + corner)),
        }
    }
}

/// Four quarters of an ellipse with these `radii`, each round a corner of the rectangle from `-core` to `core`.
fn rounded(center: Point, core: Point, radii: Point) -> Vec<Segment> {
    let [up, right] = [point(0.0, -radii.y), point(radii.x, 0.0)];
    let [down, left] = [up, right].map(|it| it * -1.0);
    let corner = |x: f64, y: f64| center + point(x * core.x, y * core.y);
    let quarter = |around: Point, from: Point, to: Point| {
        Segment::curve([from + to * HANDLE, to + from * HANDLE, to].map(|it| around + it))
    };
    let upright = |to: Point| (core.y > 0.0).then_some(Segment::Line(pair(to)));
    let segments = [
        Some(Segment::Move(pair(corner(1.0, -1.0) + up))),
        Some(quarter(corner(1.0, -1.0), up, right)),
        upright(corner(1.0, 1.0) + right),
        Some(quarter(corner(1.0, 1.0), right, down)),
        Some(Segment::Line(pair(corner(-1.0, 1.0) + down))),
        Some(quarter(corner(-1.0, 1.0), down, left)),
        upright(corner(-1.0, -1.0) + left),
        Some(quarter(corner(-1.0, -1.0), left, up)),
        Some(Segment::Close),
    ];
    segments.into_iter().flatten().collect()
}

/// The centre and the radius of the circle inside a triangle.
pub fn inner_circle([a, b, c]: [Point; 3]) -> (Point, f64) {
    let sides = [b - c, c - a, a - b].map(Point::length);
    let girth: f64 = sides.iter().sum();
    let center = (a * sides[0] + b * sides[1] + c * sides[2]) * (1.0 / girth);
    (center, ((b - a).x * (c - a).y - (b - a).y * (c - a).x).abs() / girth)
}

/// A triangle with each side moved out by `growth`.
pub fn grown_triangle(corners: [Point; 3], growth: f64) -> [Point; 3] {
    let (center, radius) = inner_circle(corners);
    corners.map(|corner| center + (corner - center) * (1.0 + growth / radius).max(0.0))
}
