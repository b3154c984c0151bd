//! Curves for the renderers that have no circle of their own.

use crate::geometry::{Outline, Point, Rect, Segment, point};
use crate::options::Color;
use crate::scene::{Arrow, Edge, Item};
use crate::style::Style;

/// A cubic with its handles this far along the tangents is nearest to a quarter circle.
const HANDLE: f64 = 0.551_915;

fn pair(place: Point) -> [f32; 2] {
    [place.x as f32, place.y as f32]
}

/// A circle, or a pill if it is wider than it is high.
pub fn disc(center: Point, half_size: Point) -> Vec<Segment> {
    let (radius, core) = (half_size.y, point(half_size.x - half_size.y, 0.0));
    let (up, right) = (point(0.0, -radius), point(radius, 0.0));
    let quarter = |around: Point, from: Point, to: Point| {
        let [[x1, y1], [x2, y2], [x, y]] =
            [from + to * HANDLE, to + from * HANDLE, to].map(|it| pair(around + it));
        Segment::Curve([x1, y1, x2, y2, x, y])
    };
    let (down, left) = (up * -1.0, right * -1.0);
    vec![
        Segment::Move(pair(center + core + up)),
        quarter(center + core, up, right),
        quarter(center + core, right, down),
        Segment::Line(pair(center - core + down)),
        quarter(center - core, down, left),
        quarter(center - core, left, up),
        Segment::Close,
    ]
}

pub fn polygon(corners: &[Point]) -> Vec<Segment> {
    let mut segments = polyline(corners);
    segments.push(Segment::Close);
    segments
}

/// Straight lines through `corners`, left open.
pub fn polyline(corners: &[Point]) -> Vec<Segment> {
    let segment = |(index, &corner)| {
        if index == 0 { Segment::Move(pair(corner)) } else { Segment::Line(pair(corner)) }
    };
    corners.iter().enumerate().map(segment).collect()
}

pub fn rectangle(Rect { min, max }: Rect) -> Vec<Segment> {
    polygon(&[min, point(max.x, min.y), max, point(min.x, max.y)])
}

pub struct Path {
    pub segments: Vec<Segment>,
    pub fill: Option<Color>,
    /// With the width and the dashes of the item's style.
    pub stroke: Option<Color>,
}

/// All of an item but its text.
pub fn paths(item: &Item, style: &Style) -> Vec<Path> {
    let line = |from: Point, to: Point| Path {
        segments: polyline(&[from, to]),
        fill: None,
        stroke: style.stroke(),
    };
    match item {
        Item::Body(it) => {
            let segments = match it.outline {
                Outline::Circle { radius } => disc(it.center, point(radius, radius)),
                Outline::Pill { half_size } => disc(it.center, half_size),
                Outline::Triangle(corners) => polygon(&corners.map(|corner| it.center + corner)),
            };
            vec![Path { segments, fill: style.fill(), stroke: style.stroke() }]
        }
        Item::Line { from, to, .. } | Item::Edge(Edge { from, to, has_tip: false, .. }) => {
            vec![line(*from, *to)]
        }
        Item::Edge(Edge { from, to, .. }) => {
            let arrow = Arrow::new(*from, *to, style.line_width);
            let head = Path { segments: polyline(&arrow.head), fill: style.stroke(), stroke: None };
            vec![line(*from, arrow.shaft_end), head]
        }
        Item::Text(_) => Vec::new(),
    }
}

/// Feeds segments to a path builder. krilla's and tiny-skia's have the same methods but no trait.
#[cfg(any(feature = "png", feature = "pdf"))]
macro_rules! build_path {
    ($builder:expr, $segments:expr) => {{
        use $crate::geometry::Segment;
        let mut builder = $builder;
        for segment in $segments {
            match *segment {
                Segment::Move([x, y]) => builder.move_to(x, y),
                Segment::Line([x, y]) => builder.line_to(x, y),
                Segment::Curve([x1, y1, x2, y2, x, y]) => builder.cubic_to(x1, y1, x2, y2, x, y),
                Segment::Close => builder.close(),
            }
        }
        builder.finish()
    }};
}
#[cfg(any(feature = "png", feature = "pdf"))]
pub(super) use build_path;
