//! Points, rectangles, outlines and routes, in typographic points, with y growing downwards.

mod direction;
mod outline;
mod route;

use std::ops::{Add, Mul, Sub};

pub use outline::{Outline, grown_triangle, inner_circle};
pub use route::{Route, RouteForm};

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

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the clockwise side of it, as the page shows them.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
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

    pub fn overlaps(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    /// Whether the line between `ends` touches it.
    pub fn meets(self, [from, to]: [Point; 2]) -> bool {
        let (run, half) = (to - from, self.size() * 0.5);
        self.overlaps(Self::spanning(from, to))
            && run.cross(self.center() - from).abs() <= half.x * run.y.abs() + half.y * run.x.abs()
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
    pub fn curve(points: [Point; 3]) -> Self {
        let [[x1, y1], [x2, y2], [x, y]] = points.map(pair);
        Self::Curve([x1, y1, x2, y2, x, y])
    }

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

fn pair(place: Point) -> [f32; 2] {
    [place.x as f32, place.y as f32]
}

/// Straight lines through `corners`, left open.
pub fn polyline(corners: &[Point]) -> Vec<Segment> {
    let segment = |(index, &corner)| {
        if index == 0 { Segment::Move(pair(corner)) } else { Segment::Line(pair(corner)) }
    };
    corners.iter().enumerate().map(segment).collect()
}

pub fn polygon(corners: &[Point]) -> Vec<Segment> {
    let mut segments = polyline(corners);
    segments.push(Segment::Close);
    segments
}

pub fn rectangle(Rect { min, max }: Rect) -> Vec<Segment> {
    polygon(&[min, point(max.x, min.y), max, point(min.x, max.y)])
}
