//! The shapes of nodes: the outline that each puts round its text, and the room that it takes in a layout.

use super::{LINE_WIDTH, NodeStyle};
use crate::geometry::{Outline, Point, Rect, point};
use crate::layout::{Footprint, LabelSide, Spacing};
use crate::options::Direction;
use crate::typeset::{FONT_SIZE, Font};

/// From a dot's centre to its label.
const LABEL_DISTANCE: f64 = 4.8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NodeShape {
    /// A circle, which stretches into a pill for a long label.
    Round,
    /// With its label beside it, as the paper describes.
    Dot,
    /// It points to its parent, and has its label at its centroid.
    Triangle,
}

#[derive(Clone, Copy)]
pub struct LabelSize {
    /// 0 if there is no label.
    pub width: f64,
    /// The height to keep for it, or `None` if it is a plain number.
    pub height: Option<f64>,
    /// The height to keep if all labels of one line are to have the same, or `None` if all are plain numbers.
    pub shared_height: Option<f64>,
}

/// What a node's outline depends on, besides its style.
#[derive(Clone, Copy)]
pub struct NodeFacts {
    pub label: LabelSize,
    pub label_side: LabelSide,
    pub is_leaf: bool,
    /// Whether every node of the tree is blank.
    pub is_bare: bool,
    /// Whether room is short, so that it should take no more than its label needs.
    pub is_snug: bool,
    pub direction: Direction,
}

/// Where a node's parts are, measured from its centre.
#[derive(Clone, Copy)]
pub struct Parts {
    pub outline: Outline,
    /// How far the node's stroke extends past its outline.
    pub rim: f64,
    /// Where the label is, if it stands beside the node.
    pub label: Option<Rect>,
    /// All that the node paints.
    pub extent: Rect,
    /// How far from the middle an edge may aim, and still look attached.
    most_slide: f64,
}

impl NodeShape {
    /// The room between nodes of this shape.
    pub fn spacing(self, is_bare: bool, is_snug: bool) -> Spacing {
        let (gap, band) = match self {
            Self::Dot if is_snug => (11.0, 11.0),
            Self::Dot if is_bare => (18.0, 22.0),
            Self::Dot => (17.0, 20.0),
            _ if is_snug => (5.0, 8.0),
            _ => (9.0, if is_bare { 15.0 } else { 16.0 }),
        };
        Spacing { gap, band }
    }

    /// The tightest gap that leaves edges their clearance, and a label nearer to its own dot than to the next.
    pub fn least_gap(self) -> f64 {
        if self == Self::Dot { 2.0 * LABEL_DISTANCE } else { 3.0 }
    }
}

impl NodeStyle {
    pub fn parts(&self, node: NodeFacts) -> Parts {
        match self.shape {
            NodeShape::Round => round(node),
            NodeShape::Dot => dot(self.size.map_or(2.1, |size| size.x / 2.0), node),
            NodeShape::Triangle => {
                triangle(self.size.unwrap_or_else(|| triangle_size(node)), node.direction)
            }
        }
    }
}

fn round(node: NodeFacts) -> Parts {
    /// Room for three digits.
    const RADIUS: f64 = 10.5;
    /// Room for one digit.
    const SNUG_RADIUS: f64 = 7.0;
    const WIDEST_IN_CIRCLE: f64 = 15.1;
    let (half_width, half_height) =
        (node.label.width / 2.0, node.label.shared_height.unwrap_or(0.0) / 2.0);
    let half_size = match node.label.width {
        _ if node.is_bare => point(5.5, 5.5),
        _ if node.is_snug => point(half_width + 4.0, SNUG_RADIUS.max(half_height + 1.7)),
        ..=WIDEST_IN_CIRCLE => point(0.0, RADIUS.max(half_height + 3.0)),
        _ => point(half_width + 5.0, RADIUS.max(half_height + 3.0)),
    };
    // Several lines would stick out of a pill's ends.
    let outline = match half_height > RADIUS {
        true => Outline::Rectangle {
            half_size: point(half_width + 5.0, half_size.y),
            radius: RADIUS.min(half_width + 5.0),
        },
        false => Outline::round(half_size),
    };
    Parts::of(outline, LINE_WIDTH / 2.0, 0.7 * outline.radius())
}

fn dot(radius: f64, node: NodeFacts) -> Parts {
    // An edge that misses a dot's centre looks detached from it.
    let dot = Parts::of(Outline::Circle { radius }, 0.0, 0.0);
    let label = (node.label.width > 0.0).then(|| beside_dot(node));
    Parts { label, extent: label.map_or(dot.extent, |label| label.union(dot.extent)), ..dot }
}

/// A label at a dot's side leans towards the parent, clear of all three edges.
fn beside_dot(node: NodeFacts) -> Rect {
    /// How far a label may extend past its dot's centre towards the children.
    const OVERHANG: f64 = 1.5;
    let half_size = point(node.label.width, node.label.height.unwrap_or(0.72 * FONT_SIZE)) * 0.5;
    let Point { x: along, y: across } = node.direction.turn_size(half_size);
    let lean = match (node.direction.is_sideways(), node.is_leaf) {
        (false, _) => OVERHANG - across,
        (true, true) => 0.0,
        (true, false) => (FONT_SIZE / 4.0 - across).min(0.0),
    };
    let center = match node.label_side {
        LabelSide::Above => point(0.0, -LABEL_DISTANCE - across),
        LabelSide::Left => point(-LABEL_DISTANCE - along, lean),
        LabelSide::Right => point(LABEL_DISTANCE + along, lean),
    };
    Rect::around(node.direction.turn(center), half_size)
}

/// The base and the height of a triangle that holds the node's label.
fn triangle_size(node: NodeFacts) -> Point {
    const LEAST: f64 = 17.0;
    const PADDING: f64 = 2.4;
    if node.is_bare {
        return point(1.1 * 13.0, 13.0);
    }
    // A label's tails seldom come at its ends, where the triangle has least room above.
    let label_height = node.label.height.map_or(Font::NORMAL.digit_height(), |height| height - 1.5);
    let label = node.direction.turn_size(point(node.label.width, label_height));
    // A long label makes it taller too, so that it does not flatten into a line.
    let height = (LEAST + 0.12 * label.x).max(3.0 * (label.y / 2.0 + PADDING));
    let share_at_label_top = 2.0 / 3.0 - label.y / 2.0 / height;
    point(((label.x + 1.6 * PADDING) / share_at_label_top).max(LEAST), height)
}

fn triangle(size: Point, direction: Direction) -> Parts {
    let (half_base, third) = (size.x / 2.0, size.y / 3.0);
    let corners = [point(0.0, -2.0 * third), point(-half_base, third), point(half_base, third)];
    Parts::of(Outline::Triangle(corners.map(|corner| direction.turn(corner))), LINE_WIDTH, 0.0)
}

impl Parts {
    fn of(outline: Outline, rim: f64, most_slide: f64) -> Self {
        Self {
            outline,
            rim,
            label: None,
            extent: outline.bounds().padded(point(rim, rim)),
            most_slide,
        }
    }

    /// The node as a layout sees it, which is as if the tree grew downwards.
    pub fn footprint(&self, side: LabelSide, direction: Direction) -> Footprint {
        let Self { outline, rim, label, extent, most_slide } = *self;
        let turned = |rect: Rect| {
            Rect::spanning(direction.turn_back(rect.min), direction.turn_back(rect.max))
        };
        let label_corner = label.filter(|_| side != LabelSide::Above).map(turned).map(|label| {
            point(if label.min.x > 0.0 { label.min.x } else { label.max.x }, label.max.y)
        });
        let half_size = direction.turn_size(outline.bounds().max) + point(rim, rim);
        let (mut radius, mut stretch, mut flank) = (outline.radius() + rim, 1.0, half_size.x);
        let core = match outline {
            Outline::Circle { .. } => Rect::default(),
            Outline::Ellipse { .. } => {
                (radius, stretch) = (half_size.y, half_size.x / half_size.y);
                Rect::default()
            }
            Outline::Rectangle { .. } => {
                Rect::around(Point::default(), half_size - point(radius, radius))
            }
            Outline::Triangle(corners) => {
                let [apex, _, base] = corners.map(|it| direction.turn_back(it));
                flank = base.x * apex.y / (apex.y - base.y) + rim;
                Rect::spanning(apex, point(0.0, base.y))
            }
        };
        Footprint {
            radius,
            core,
            stretch,
            flank,
            extent: turned(extent),
            label_corner,
            edge_label: None,
            most_slide,
        }
    }
}
