//! Where an edge meets a node, in TikZ's own terms, so that the edge follows a node that is moved.

use std::fmt;

use crate::geometry::{Outline, Point, point};
use crate::render::decimal::{Decimal, short};

/// Distances under this do not show, in the scene's units.
const UNSEEN: f64 = 0.15;

/// The outline that TikZ gives a node, which is where its anchors lie.
#[derive(Clone, Copy)]
pub enum Border {
    Circle,
    /// With this half width and half height. A pill's corners are only painted round.
    Rectangle(Point),
}

impl Border {
    /// `rim` is the node's `outer sep`.
    pub fn of(outline: Outline, rim: f64) -> Self {
        match outline {
            Outline::Circle { .. } => Self::Circle,
            Outline::Pill { half_size } => Self::Rectangle(half_size + point(rim, rim)),
            Outline::Triangle(corners) => Self::Rectangle(triangle_half_size(corners)),
        }
    }
}

/// Half the size of the box that stands for a triangle as a TikZ node. It is centred on the centroid, and
/// touches the apex and the two flanks, where edges end.
pub fn triangle_half_size([apex, left, right]: [Point; 3]) -> Point {
    let corner = apex + (right - left) * (1.0 / 3.0);
    point(corner.x.abs(), corner.y.abs())
}

/// One end of an edge.
pub struct End {
    /// `None` where the edge aims at the node's centre, as it does in TikZ unless told.
    pub anchor: Option<Anchor>,
    /// How far past the anchor the painted outline is.
    overshoot: f64,
}

impl End {
    /// `end` and `other_end` are measured from the node's centre.
    pub fn new(border: Border, end: Point, other_end: Point, needs_anchor: bool) -> Self {
        let way = (other_end - end).unit();
        let overshoot = match border {
            Border::Circle => 0.0,
            Border::Rectangle(half) => {
                let to_side = |half: f64, end: f64, way: f64| {
                    if way == 0.0 { f64::INFINITY } else { (half.copysign(way) - end) / way }
                };
                to_side(half.x, end.x, way.x).min(to_side(half.y, end.y, way.y))
            }
        };
        let misses_centre_by = (end.x * way.y - end.y * way.x).abs();
        Self {
            anchor: (needs_anchor || misses_centre_by > UNSEEN)
                .then(|| Anchor(end + way * overshoot)),
            overshoot,
        }
    }

    /// The option that takes the edge on to the outline. `tip` is `<` for its start, and `>` for its end.
    pub fn lengthening(&self, tip: char, scale: f64) -> Option<String> {
        (self.overshoot > UNSEEN)
            .then(|| format!("shorten {tip}=-{}bp", short(self.overshoot * scale)))
    }
}

/// The point of a border that lies in this direction from the centre.
pub struct Anchor(Point);

impl fmt::Display for Anchor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = ((-self.0.y).atan2(self.0.x).to_degrees() * 10.0).round() as i32;
        match tenths.rem_euclid(3600) {
            0 => formatter.write_str("east"),
            900 => formatter.write_str("north"),
            1800 => formatter.write_str("west"),
            2700 => formatter.write_str("south"),
            tenths => Decimal::<1>(f64::from(tenths) / 10.0).fmt(formatter),
        }
    }
}
