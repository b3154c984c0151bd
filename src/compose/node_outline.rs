//! The shapes of nodes: the outline that each puts round its text.

use std::f64::consts::SQRT_2;

use super::NodeParts;
use crate::choices::Direction;
use crate::geometry::{Outline, Polygon, Rect, RectExt, Size, Vec2, point, vec2};
use crate::layout::{LabelSide, Spacing};
use crate::style::{EdgeShape, LINE_WIDTH, NodeShape, NodeStyle};
use crate::typeset::{FONT_SIZE, Font};

/// From a dot to its label.
const LABEL_GAP: f64 = 2.7;
const DOT_RADIUS: f64 = 2.1;
/// A round shape of no size would have no outline for an edge to meet.
const MIN_RADIUS: f64 = 0.25;
/// Half the size of a node in a tree that has no labels.
const BARE: f64 = 5.5;
/// Between the two lines of a double outline.
const RING_GAP: f64 = 1.2;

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
    /// The width and the height of its note.
    pub note: Option<Size>,
    pub label_side: LabelSide,
    pub is_leaf: bool,
    /// Whether every node of the tree is blank.
    pub is_bare: bool,
    /// Whether room is short, so that it should take no more than its label needs.
    pub is_snug: bool,
    pub direction: Direction,
}

impl NodeShape {
    /// The room between nodes of this shape.
    pub(crate) fn spacing(self, is_bare: bool, is_snug: bool) -> Spacing {
        let (gap, band) = match self {
            Self::Dot if is_snug => (11.0, 11.0),
            Self::Dot if is_bare => (18.0, 22.0),
            Self::Dot => (17.0, 20.0),
            // A blank node has no width of its own to part two edges.
            Self::Plain if is_snug => (6.0, 8.0),
            _ if is_snug => (5.0, 8.0),
            _ => (9.0, if is_bare { 15.0 } else { 16.0 }),
        };
        Spacing { gap, band }
    }

    /// The tightest gap that leaves edges their clearance, and a label nearer to its own dot than to the next.
    pub(crate) fn min_gap(self) -> f64 {
        if self == Self::Dot { 2.0 * (DOT_RADIUS + LABEL_GAP) } else { 3.0 }
    }
}

impl NodeStyle {
    pub fn parts(&self, node: NodeFacts) -> NodeParts {
        let parts = self.shape_and_label(node);
        node.note.map_or(parts, |size| {
            parts.with_note(size, self.note_side, self.edge_shape == EdgeShape::Roof, node)
        })
    }

    fn shape_and_label(&self, node: NodeFacts) -> NodeParts {
        // A highlight's heavier line takes no room, so that it moves nothing.
        let line_width = self.outline_width;
        let to_ring = if self.is_double { RING_GAP + line_width } else { 0.0 };
        let padding = to_ring + (line_width - LINE_WIDTH).max(0.0) / 2.0;
        let height =
            node.label.shared_height.unwrap_or_else(|| Font::NORMAL.height(Default::default()));
        let text = (node.label.width > 0.0)
            .then(|| vec2(node.label.width / 2.0 + padding, height / 2.0 + padding));
        // `usual` is the least half size unless keys have set one, and `needed` is what the text takes.
        let sized = |usual: Vec2, needed: &dyn Fn(Vec2) -> Vec2| {
            let [width, height] = self.min_size;
            let needed = text.map(needed).unwrap_or_default();
            vec2(
                width.map_or(usual.x, |it| it / 2.0).max(needed.x),
                height.map_or(usual.y, |it| it / 2.0).max(needed.y),
            )
        };
        let outline = match self.shape {
            NodeShape::Dot => return self.dot(node, line_width, to_ring),
            NodeShape::Circle => self.round(node, text, padding),
            NodeShape::Ellipse => {
                let usual = if text.is_some() { vec2(13.0, 9.0) } else { vec2(8.0, BARE) };
                let Vec2 { x, y } =
                    sized(usual, &|text| vec2(SQRT_2 * text.x + 2.0, SQRT_2 * text.y + 0.5));
                Outline::Ellipse { half_size: vec2(x.max(MIN_RADIUS), y.max(MIN_RADIUS)) }
            }
            NodeShape::Rectangle | NodeShape::Rounded => {
                let square =
                    text.map_or(BARE, |_| Font::NORMAL.height(Default::default()) / 2.0 + 3.0);
                let half_size = sized(vec2(square, square), &|text| text + vec2(4.0, 3.0));
                let radius = if self.shape == NodeShape::Rounded {
                    half_size.x.min(half_size.y).min(8.0) / 2.0
                } else {
                    0.0
                };
                Outline::Rectangle { half_size, radius }
            }
            NodeShape::Triangle => self.triangle(node, padding),
            NodeShape::Plain => Outline::Rectangle {
                half_size: sized(Vec2::ZERO, &|text| text + vec2(2.0, 1.5)),
                radius: 0.0,
            },
        };
        let (rim, max_slide) = match outline {
            _ if self.shape == NodeShape::Plain => (0.0, 0.0),
            Outline::Polygon(_) => (line_width, 0.0),
            Outline::Ellipse { half_size } => {
                (line_width / 2.0, 0.7 * half_size.x.min(half_size.y))
            }
            _ => (line_width / 2.0, 0.7 * outline.radius()),
        };
        NodeParts {
            ring: (to_ring > 0.0).then(|| outline.resized(1.0, -to_ring)),
            ..NodeParts::of(outline, rim, max_slide)
        }
    }

    /// `text` is the half size of the label, with the room `for_lines` that are thick or double. The theme's own circle stretches round a long one.
    fn round(&self, node: NodeFacts, text: Option<Vec2>, for_lines: f64) -> Outline {
        /// Room for three digits.
        const RADIUS: f64 = 10.5;
        /// Room for one digit.
        const SNUG_RADIUS: f64 = 7.0;
        const WIDEST_IN_CIRCLE: f64 = 15.1;
        let half_height = node.label.shared_height.unwrap_or(Font::NORMAL.digit_height()) / 2.0;
        let (usual, padding) = match node {
            NodeFacts { is_bare: true, .. } => (BARE, Vec2::ZERO),
            NodeFacts { is_snug: true, .. } => (SNUG_RADIUS.max(half_height + 1.7), vec2(4.0, 1.7)),
            _ => (RADIUS.max(half_height + 3.0), vec2(5.0, 3.0)),
        };
        let [min_width, min_radius] = self.min_size.map(|it| it.map(|size| size / 2.0));
        let min_radius = min_radius.unwrap_or(usual).max(MIN_RADIUS);
        let Some(text) = text else {
            return Outline::round(vec2(min_width.unwrap_or(0.0), min_radius));
        };
        // Letters seldom fill the corners of their box.
        let round_the_text = text.x.hypot(text.y - 2.5) + 1.5;
        if self.has_explicit_shape {
            return Outline::Circle {
                radius: min_radius.max(min_width.unwrap_or(0.0)).max(round_the_text),
            };
        }
        let radius = min_radius.max(half_height + for_lines + 1.7);
        let is_short =
            !node.is_snug && node.label.width <= WIDEST_IN_CIRCLE && min_radius >= RADIUS;
        // Three digits are the measure only for the usual font in the usual circle.
        let is_usual = radius == RADIUS && self.body.font == Font::NORMAL;
        let fits = is_short || !is_usual && !node.is_snug && round_the_text <= radius;
        let half_width = if fits { 0.0 } else { text.x + padding.x };
        match vec2(half_width.max(min_width.unwrap_or(0.0)), radius) {
            half_size if half_size.x <= radius => Outline::Circle {
                radius: radius.max(if is_short { round_the_text - 0.5 } else { 0.0 }),
            },
            // Several lines would stick out of a pill's ends.
            half_size if half_height > RADIUS => Outline::Rectangle { half_size, radius: RADIUS },
            half_size => Outline::round(half_size),
        }
    }

    fn dot(&self, node: NodeFacts, line_width: f64, to_ring: f64) -> NodeParts {
        let radius = self
            .min_size
            .into_iter()
            .flatten()
            .reduce(f64::max)
            .map_or(DOT_RADIUS, |it| it / 2.0)
            .max(MIN_RADIUS);
        let has_outline = self.has_explicit_outline || to_ring > 0.0;
        let (outline, rim) = (
            Outline::Circle { radius },
            if has_outline { to_ring + line_width / 2.0 } else { 0.0 },
        );
        // An edge that misses a dot's centre looks detached from it.
        let dot = NodeParts {
            ring: (to_ring > 0.0).then(|| outline.resized(1.0, to_ring)),
            ..NodeParts::of(outline, rim, 0.0)
        };
        let label = (node.label.width > 0.0).then(|| beside_dot(node, radius + rim + LABEL_GAP));
        NodeParts {
            label,
            bounds: label.map_or(dot.bounds, |label| label.union(dot.bounds)),
            ..dot
        }
    }

    /// It points to its parent, and has its label at its centroid.
    fn triangle(&self, node: NodeFacts, padding: f64) -> Outline {
        let needed = triangle_size(node, padding);
        let side = |least: Option<f64>, needed: f64| match least {
            Some(least) if node.label.width == 0.0 => least.max(2.0 * MIN_RADIUS),
            _ => least.unwrap_or(0.0).max(needed),
        };
        let (half_base, third) = (
            side(self.min_size[0], needed.width) / 2.0,
            side(self.min_size[1], needed.height) / 3.0,
        );
        let corners = [vec2(0.0, -2.0 * third), vec2(-half_base, third), vec2(half_base, third)];
        Outline::Polygon(Polygon::new(corners).mapped(|corner| node.direction.turn(corner)))
    }
}

/// A label at a dot's side leans towards the parent, clear of all three edges.
fn beside_dot(node: NodeFacts, distance: f64) -> Rect {
    /// How far a label may extend past its dot's centre towards the children.
    const OVERHANG: f64 = 1.5;
    let half_size = vec2(node.label.width, node.label.height.unwrap_or(0.72 * FONT_SIZE)) * 0.5;
    let Vec2 { x: along, y: across } = node.direction.turn_size(half_size);
    let lean = match (node.direction.is_sideways(), node.is_leaf) {
        (false, _) => OVERHANG - across,
        (true, true) => 0.0,
        (true, false) => (FONT_SIZE / 4.0 - across).min(0.0),
    };
    let center = match node.label_side {
        LabelSide::Above => point(0.0, -distance - across),
        LabelSide::Left => point(-distance - along, lean),
        LabelSide::Right => point(distance + along, lean),
    };
    Rect::around(node.direction.turn(center), half_size)
}

/// The base and the height of a triangle that holds the node's label.
fn triangle_size(node: NodeFacts, padding: f64) -> Size {
    const LEAST: f64 = 17.0;
    const PADDING: f64 = 2.4;
    if node.is_bare {
        return Size::new(1.1 * 13.0, 13.0);
    }
    // A label's tails seldom come at its ends, where the triangle has least room above.
    let label_height = node.label.height.map_or(Font::NORMAL.digit_height(), |height| height - 1.5);
    let label =
        node.direction.turn_size(vec2(node.label.width, label_height) + vec2(2.0, 2.0) * padding);
    // A long label makes it taller too, so that it does not flatten into a line.
    let height = (LEAST + 0.12 * label.x).max(3.0 * (label.y / 2.0 + PADDING));
    let share_at_label_top = 2.0 / 3.0 - label.y / 2.0 / height;
    Size::new(((label.x + 1.6 * PADDING) / share_at_label_top).max(LEAST), height)
}
