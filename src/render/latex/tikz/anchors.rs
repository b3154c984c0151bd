//! Where an edge meets a node, in TikZ's own terms, so that the edge follows a node that is moved.

use std::fmt;

use crate::geometry::{BezPath, Outline, PathEl, Point, QuadBez, Route, RouteShape, Vec2, vec2};
use crate::render::decimal::{Decimal, short};

/// Distances under this do not show, in the scene's units.
const UNSEEN: f64 = 0.15;

/// The outline that TikZ gives a node, which is where its anchors lie.
#[derive(Clone, Copy)]
enum Border {
    Circle,
    /// With this half width and half height. Round corners are only painted so.
    Rectangle(Vec2),
}

impl Border {
    /// `rim` is the node's `outer sep`.
    fn of(outline: Outline, rim: f64) -> Self {
        match outline {
            Outline::Circle { .. } => Self::Circle,
            Outline::Rectangle { half_size, .. } => Self::Rectangle(half_size + vec2(rim, rim)),
            _ => Self::Rectangle(stand_in_half_size(outline)),
        }
    }
}

/// Whether we draw it as a path round a plain box. TikZ has such shapes only in a library, and sizes them its own way.
pub fn is_a_path(outline: Outline) -> bool {
    matches!(outline, Outline::Ellipse { .. } | Outline::Polygon(_))
}

/// Returns half the size of that box, which is centred on the node's centre.
///
/// Edges end where a polygon crosses its two axes, so its box just contains those four points. A
/// triangle's box touches its apex and its two slanted sides.
pub fn stand_in_half_size(outline: Outline) -> Vec2 {
    let Outline::Polygon(polygon) = outline else { return outline.half_size() };
    let reach_along = |axis: Vec2| polygon.reach(axis).max(polygon.reach(-axis));
    vec2(reach_along(vec2(1.0, 0.0)), reach_along(vec2(0.0, 1.0)))
}

/// A node that lines and labels refer to.
pub struct Named {
    pub name: String,
    pub center: Point,
    pub outline: Outline,
    pub rim: f64,
}

/// The options and the path of a line between two nodes. `place` writes a point by its offset from a node.
///
/// To aim at a node, TikZ undoes its scale, which overflows in a huge tree that has been shrunk. That `needs_anchors`.
pub fn line(
    route: &Route,
    nodes: [Named; 2],
    scale: f64,
    needs_anchors: bool,
    place: impl Fn(&str, Vec2) -> String,
) -> (Vec<String>, String) {
    if route.is_straight() {
        let mut options = Vec::new();
        let ends = [(&nodes[0], route.from, route.to, '<'), (&nodes[1], route.to, route.from, '>')];
        let [start, end] = ends.map(|(node, end, other_end, tip)| {
            let border = Border::of(node.outline, node.rim);
            let end = End::new(border, end - node.center, other_end - node.center, needs_anchors);
            options.extend(end.lengthening(tip, scale));
            end.anchor.map_or_else(|| node.name.clone(), |anchor| format!("{}.{anchor}", node.name))
        });
        return (options, format!("({start}) -- ({end})"));
    }

    let [start_node, end_node] = &nodes;
    let relative_to = |node: &Named, position: Point| place(&node.name, position - node.center);
    if let RouteShape::Roof { base: [left, right] } = route.shape {
        let apex = relative_to(start_node, route.from);
        let left = relative_to(end_node, left);
        let right = relative_to(end_node, right);
        return (Vec::new(), format!("{apex} -- {left} -- {right} -- cycle"));
    }

    // The first half of the points move with the start's node, and the rest with the end's.
    let points = route.points();
    let mut path = relative_to(start_node, route.from);
    for (index, &position) in points.iter().enumerate().skip(1) {
        let operator =
            if route.is_curved() { [" .. ", " .. controls ", " and "][index % 3] } else { " -- " };
        let node = if 2 * index < points.len() { start_node } else { end_node };
        path += operator;
        path += &relative_to(node, position);
    }
    (Vec::new(), path)
}

/// The path of an outline, from the point at its centre. `offset` writes a place from there, and `length` a length.
pub fn outline_path(
    outline: Outline,
    offset: impl Fn(Vec2) -> String,
    length: impl Fn(f64) -> String,
) -> String {
    match outline {
        Outline::Circle { radius } => format!("circle[radius={}]", length(radius)),
        Outline::Ellipse { half_size } => {
            format!("ellipse[x radius={}, y radius={}]", length(half_size.x), length(half_size.y))
        }
        Outline::Rectangle { half_size, radius } => {
            let corners = if radius > 0.0 {
                format!("[rounded corners={}] ", length(radius))
            } else {
                String::new()
            };
            format!("{corners}{} rectangle {}", offset(half_size * -1.0), offset(half_size))
        }
        Outline::Polygon(polygon) => {
            let corners: Vec<String> = polygon.corners().iter().copied().map(offset).collect();
            corners.join(" -- ") + " -- cycle"
        }
    }
}

/// Returns any path in TikZ's syntax. `coordinate` writes one point.
pub fn path_code(path: &BezPath, coordinate: impl Fn(Point) -> String) -> String {
    let curve = |first: Point, second: Point, to: Point| {
        format!(
            ".. controls {} and {} .. {}",
            coordinate(first),
            coordinate(second),
            coordinate(to)
        )
    };

    let mut operations = Vec::new();
    let mut position = Point::ZERO;
    for element in path {
        operations.push(match element {
            PathEl::MoveTo(to) => coordinate(to),
            PathEl::LineTo(to) => format!("-- {}", coordinate(to)),
            PathEl::QuadTo(handle, to) => {
                // TikZ has no quadratic curves.
                let cubic = QuadBez::new(position, handle, to).raise();
                curve(cubic.p1, cubic.p2, to)
            }
            PathEl::CurveTo(first, second, to) => curve(first, second, to),
            PathEl::ClosePath => "-- cycle".into(),
        });
        position = element.end_point().unwrap_or(position);
    }
    operations.join(" ")
}

/// One end of an edge.
struct End {
    /// `None` where the edge aims at the node's centre, as it does in TikZ unless told.
    anchor: Option<Anchor>,
    /// How far past the anchor the painted outline is.
    overshoot: f64,
}

impl End {
    /// `end` and `other_end` are measured from the node's centre.
    fn new(border: Border, end: Vec2, other_end: Vec2, needs_anchor: bool) -> Self {
        let way = (other_end - end).normalize();
        let overshoot = match border {
            Border::Circle => 0.0,
            Border::Rectangle(half) => {
                let to_side = |half: f64, end: f64, way: f64| {
                    if way == 0.0 { f64::INFINITY } else { (half.copysign(way) - end) / way }
                };
                to_side(half.x, end.x, way.x).min(to_side(half.y, end.y, way.y))
            }
        };
        let misses_centre_by = end.cross(way).abs();
        Self {
            anchor: (needs_anchor || misses_centre_by > UNSEEN)
                .then(|| Anchor(end + way * overshoot)),
            overshoot,
        }
    }

    /// The option that takes the edge on to the outline. `tip` is `<` for its start, and `>` for its end.
    fn lengthening(&self, tip: char, scale: f64) -> Option<String> {
        (self.overshoot > UNSEEN)
            .then(|| format!("shorten {tip}=-{}bp", short(self.overshoot * scale)))
    }
}

/// The point of a border that lies in this direction from the centre.
struct Anchor(Vec2);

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_every_kind_of_path_element() {
        let path = BezPath::from_svg("M0 0L3 0Q6 0 6 3C6 4 5 5 4 5Z").unwrap();
        let code =
            path_code(&path, |position| format!("({},{})", short(position.x), short(position.y)));
        let expected = "(0,0) -- (3,0) .. controls (5,0) and (6,1) .. (6,3) \
                        .. controls (6,4) and (5,5) .. (4,5) -- cycle";
        assert_eq!(code, expected);
    }
}
