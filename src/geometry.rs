//! Points, rectangles and outlines, in typographic points, with y growing downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The same direction, at length 1.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length())
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    /// The rectangle with these opposite corners.
    pub fn spanning(a: Point, b: Point) -> Self {
        Self { min: point(a.x.min(b.x), a.y.min(b.y)), max: point(a.x.max(b.x), a.y.max(b.y)) }
    }

    pub fn around(center: Point, half_size: Point) -> Self {
        Self { min: center - half_size, max: center + half_size }
    }

    pub fn union(self, other: Self) -> Self {
        let min = Self::spanning(self.min, other.min).min;
        Self { min, max: Self::spanning(self.max, other.max).max }
    }

    pub fn shifted(self, by: Point) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self { min: self.min * factor, max: self.max * factor }
    }

    /// With `padding` more on each side.
    pub fn padded(self, padding: Point) -> Self {
        Self { min: self.min - padding, max: self.max + padding }
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn center(self) -> Point {
        (self.min + self.max) * 0.5
    }
}

/// One step along a path.
#[derive(Debug, Clone, Copy)]
pub enum Segment {
    Move([f32; 2]),
    Line([f32; 2]),
    Curve([f32; 6]),
    Close,
}

impl Segment {
    /// Its numbers, and its command among those for a move, a line, a curve and a close.
    pub fn spelled(&self, commands: [char; 4]) -> (char, &[f32]) {
        match self {
            Self::Move(to) => (commands[0], to),
            Self::Line(to) => (commands[1], to),
            Self::Curve(points) => (commands[2], points),
            Self::Close => (commands[3], &[]),
        }
    }
}

/// The shape of a node, a dot or a swatch, measured from its centre to the middle of its line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Outline {
    Circle {
        radius: f64,
    },
    /// A rectangle whose left and right sides are half circles.
    Pill {
        half_size: Point,
    },
    /// The apex, and then the two ends of the base.
    Triangle([Point; 3]),
}

impl Outline {
    /// A circle, or a pill if it is wider than it is high.
    pub fn round(half_size: Point) -> Self {
        if half_size.x > half_size.y {
            Self::Pill { half_size }
        } else {
            Self::Circle { radius: half_size.y }
        }
    }

    /// The radius of its round parts, or 0 if it has none.
    pub fn radius(self) -> f64 {
        match self {
            Self::Circle { radius } => radius,
            Self::Pill { half_size } => half_size.y,
            Self::Triangle(_) => 0.0,
        }
    }

    pub fn bounds(self) -> Rect {
        match self {
            Self::Circle { radius } => Rect::around(Point::default(), point(radius, radius)),
            Self::Pill { half_size } => Rect::around(Point::default(), half_size),
            Self::Triangle([a, b, c]) => Rect::spanning(a, b).union(Rect::spanning(a, c)),
        }
    }

    /// Scaled by `factor`, and then with each side moved out by `growth`.
    #[cfg(feature = "png")]
    pub fn resized(self, factor: f64, growth: f64) -> Self {
        match self {
            Self::Circle { radius } => Self::Circle { radius: radius * factor + growth },
            Self::Pill { half_size } => {
                Self::Pill { half_size: half_size * factor + point(growth, growth) }
            }
            Self::Triangle(corners) => {
                Self::Triangle(grown_triangle(corners.map(|it| it * factor), growth))
            }
        }
    }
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
    corners.map(|corner| center + (corner - center) * (1.0 + growth / radius))
}
