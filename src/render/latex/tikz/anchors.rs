//! Writes a line between two nodes in terms of their names and anchors, so that it follows a node that an author moves.
//!
//! The TikZ and forest writers call [`line`] with the route that our layout chose, in the figure's units and with y
//! growing downwards.

use std::fmt;

use super::paths::placeholder_half_size;
use crate::geometry::{Outline, Point, Route, RouteShape, Vec2, vec2};
use crate::render::decimal::{Decimal, short};

/// A shorter distance than this, in the figure's units, cannot be seen.
const MIN_VISIBLE_DISTANCE: f64 = 0.15;

/// A node that a line refers to.
pub struct NamedNode {
    pub name: String,
    pub center: Point,
    pub outline: Outline,
    /// The node's `outer sep`: how far outside its outline a line stops.
    pub rim: f64,
}

/// The two parts of `\draw[options] path`.
pub struct LineCode {
    pub options: Vec<String>,
    pub path: String,
}

/// Returns the code for a line from the first node to the second. `relative_to` writes a position, given a node's name
/// and the offset from its centre. `scale` is the length in bp of one of the figure's units.
///
/// `needs_anchors` gives both ends of a straight line an anchor, as a huge tree that has been shrunk requires. Without an
/// anchor, TikZ finds the node's border by undoing the node's scale, which overflows in such a tree.
pub fn line(
    route: &Route,
    [start_node, end_node]: [NamedNode; 2],
    scale: f64,
    needs_anchors: bool,
    relative_to: impl Fn(&str, Vec2) -> String,
) -> LineCode {
    if route.is_straight() {
        let start = LineEnd::new(&start_node, route.from, route.to, needs_anchors);
        let end = LineEnd::new(&end_node, route.to, route.from, needs_anchors);
        let mut options = Vec::new();
        options.extend(start.lengthening("shorten <", scale));
        options.extend(end.lengthening("shorten >", scale));
        return LineCode { options, path: format!("({start}) -- ({end})") };
    }

    let attached_to =
        |node: &NamedNode, position: Point| relative_to(&node.name, position - node.center);
    let mut path = attached_to(&start_node, route.from);

    // A roof is the triangle that a syntax tree draws over a phrase.
    if let RouteShape::Roof { base: [left, right] } = route.shape {
        let left = attached_to(&end_node, left);
        let right = attached_to(&end_node, right);
        path += &format!(" -- {left} -- {right} -- cycle");
        return LineCode { options: Vec::new(), path };
    }

    // The first half of the points move with the start's node, and the rest with the end's.
    let points = route.points();
    for (index, &position) in points.iter().enumerate().skip(1) {
        let node = if 2 * index < points.len() { &start_node } else { &end_node };
        // After the start, a curve's points come in threes: two handles and an end.
        path += match index % 3 {
            _ if !route.is_curved() => " -- ",
            1 => " .. controls ",
            2 => " and ",
            _ => " .. ",
        };
        path += &attached_to(node, position);
    }
    LineCode { options: Vec::new(), path }
}

/// One end of a straight line. It displays as the node's name, with the anchor if there is one.
struct LineEnd<'a> {
    node_name: &'a str,
    /// `None` if the line aims at the node's centre, as it does in TikZ by default.
    anchor: Option<Anchor>,
    /// How far the line must continue past the anchor to reach the painted outline.
    overshoot: f64,
}

impl<'a> LineEnd<'a> {
    fn new(node: &'a NamedNode, end: Point, other_end: Point, needs_anchor: bool) -> Self {
        let end = end - node.center;
        let other_end = other_end - node.center;
        let direction = (other_end - end).normalize();

        // TikZ puts the anchors of anything but a circle on a rectangle. Rounded corners are only painted.
        let overshoot = match node.outline {
            Outline::Circle { .. } => 0.0,
            Outline::Rectangle { half_size, .. } => {
                distance_out_of_box(half_size + vec2(node.rim, node.rim), end, direction)
            }
            // An ellipse or a polygon is drawn around an invisible rectangular node, its placeholder.
            outline => distance_out_of_box(placeholder_half_size(outline), end, direction),
        };

        let misses_center = end.cross(direction).abs() > MIN_VISIBLE_DISTANCE;
        let anchor = Anchor { offset: end + direction * overshoot };
        Self {
            node_name: &node.name,
            anchor: (needs_anchor || misses_center).then_some(anchor),
            overshoot,
        }
    }

    /// Returns the option that extends the line to the outline, if it falls short. `key` is TikZ's key for this end.
    fn lengthening(&self, key: &str, scale: f64) -> Option<String> {
        (self.overshoot > MIN_VISIBLE_DISTANCE)
            .then(|| format!("{key}=-{}bp", short(self.overshoot * scale)))
    }
}

impl fmt::Display for LineEnd<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.anchor {
            Some(anchor) => write!(formatter, "{}.{anchor}", self.node_name),
            None => formatter.write_str(self.node_name),
        }
    }
}

/// Returns how far a ray goes from `start` before it leaves a box that is centred on the origin.
fn distance_out_of_box(half_size: Vec2, start: Vec2, direction: Vec2) -> f64 {
    let along_axis = |half_side: f64, start: f64, step: f64| {
        if step == 0.0 { f64::INFINITY } else { (half_side.copysign(step) - start) / step }
    };
    along_axis(half_size.x, start.x, direction.x).min(along_axis(half_size.y, start.y, direction.y))
}

/// A point on a node's border. It displays as a compass point, or as an angle in degrees.
struct Anchor {
    /// From the node's centre, with y growing downwards.
    offset: Vec2,
}

impl fmt::Display for Anchor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let degrees = (-self.offset.y).atan2(self.offset.x).to_degrees();
        let tenths = (degrees * 10.0).round() as i32;
        match tenths.rem_euclid(3600) {
            0 => formatter.write_str("east"),
            900 => formatter.write_str("north"),
            1800 => formatter.write_str("west"),
            2700 => formatter.write_str("south"),
            tenths => Decimal::<1>(f64::from(tenths) / 10.0).fmt(formatter),
        }
    }
}
