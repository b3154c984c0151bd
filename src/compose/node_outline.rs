//! The shapes of nodes: the outline that each puts around its text, and the default gaps between them.
//!
//! A drawing calls [`NodeStyle::parts`] with the measured size of a node's label, both to lay the node out and to
//! paint it. Lengths are points, and y grows downwards. A "half size" is half a width and half a height. A *bare* tree
//! has no labels, and a *pill* is a circle stretched sideways. The paddings and minimum sizes are choices of style.

use std::f64::consts::SQRT_2;

use super::NodeParts;
use super::tightening::tightened;
use crate::choices::Direction;
use crate::geometry::{Outline, Polygon, Rect, RectExt, Size, Vec2, point, vec2};
use crate::layout::{GAP_FOR_EDGES, LabelSide, Spacing};
use crate::style::{LINE_WIDTH, MinSize, NodeShape, NodeStyle};
use crate::typeset::{FONT_SIZE, Font};

/// The distance from a dot to its label.
const LABEL_GAP: f64 = 2.7;
const DOT_RADIUS: f64 = 2.1;
/// A round shape of no size would have no outline for an edge to meet.
const MIN_RADIUS: f64 = 0.25;
/// Half the size of a node in a tree that has no labels.
const BARE_RADIUS: f64 = 5.5;
/// The space between the two lines of a double outline.
const RING_GAP: f64 = 1.2;
/// An edge still looks attached if it aims this fraction of a round node's radius from the middle.
const SLIDE_FRACTION: f64 = 0.7;
/// The default radius of a circle, which holds three digits.
const RADIUS: f64 = 10.5;
/// A label that is no wider than this gets a circle, and not a pill.
const THREE_DIGITS_WIDTH: f64 = 15.1;
/// The space between a label and the sides of a rectangle.
const BOX_PADDING: Vec2 = vec2(4.0, 3.0);
/// The space around a label that has no outline.
const PLAIN_PADDING: Vec2 = vec2(2.0, 1.5);
/// What those two paddings become in a figure that is tightened as far as it can be.
const TIGHT_BOX_PADDING: Vec2 = vec2(2.0, 1.3);
const TIGHT_PLAIN_PADDING: Vec2 = vec2(1.0, 0.75);
/// The space between a label's corners and a circle that is as small as it can be.
const TIGHT_CIRCLE_PADDING: f64 = 1.0;
/// Tightening takes no circle under this radius, so that those of one digit and of two stay alike.
const TIGHT_RADIUS: f64 = 7.0;

/// The measured size of a node's label.
#[derive(Clone, Copy)]
pub struct LabelSize {
    /// 0 if there is no label.
    pub width: f64,
    /// The height to keep for it, or `None` if it is a plain number.
    pub height: Option<f64>,
    /// The height to keep if all labels of one line are to have the same, or `None` if all are plain numbers.
    pub shared_height: Option<f64>,
    /// How many cells it has across and down, each of which is padded. An ordinary label is one cell.
    pub cell_counts: Vec2,
}

/// What a node's outline depends on, besides its style.
#[derive(Clone, Copy)]
pub struct NodeFacts {
    pub label: LabelSize,
    pub label_side: LabelSide,
    pub is_leaf: bool,
    /// Whether every node of the tree is blank.
    pub is_bare: bool,
    /// Whether the layout is one that saves space, in which a node should take no more than its label needs.
    pub is_compact: bool,
    /// Whether the layout is the outline, in which each node has a line and no edge runs past its far end.
    pub is_in_outline: bool,
    /// How much of its spare padding it gives up so that the figure fits, from 0 to 1.
    pub tightness: f64,
    /// The direction in which the tree grows.
    pub direction: Direction,
}

/// Which way a triangle points.
#[derive(Clone, Copy)]
enum Apex {
    TowardsParent,
    AwayFromParent,
}

impl NodeFacts {
    fn tightened(self, loose: Vec2, tight: Vec2) -> Vec2 {
        vec2(
            tightened(loose.x, tight.x, self.tightness),
            tightened(loose.y, tight.y, self.tightness),
        )
    }
}

impl NodeShape {
    /// Returns the default gaps between nodes of this shape: first between siblings, and then between levels.
    /// The flags are those of [`NodeFacts`].
    pub(crate) fn spacing(self, is_bare: bool, is_compact: bool) -> Spacing {
        match self {
            Self::Dot if is_compact => Spacing::new(11.0, 11.0),
            Self::Dot if is_bare => Spacing::new(18.0, 22.0),
            Self::Dot => Spacing::new(17.0, 20.0),
            // A blank node has no width of its own to separate two edges.
            Self::Plain if is_compact => Spacing::new(6.0, 8.0),
            _ if is_compact => Spacing::new(5.0, 8.0),
            _ if is_bare => Spacing::new(9.0, 15.0),
            _ => Spacing::new(9.0, 16.0),
        }
    }

    /// Returns the tightest gap that leaves edges their clearance, and a label nearer to its own dot than to the next.
    pub(crate) fn min_gap(self) -> f64 {
        if self == Self::Dot { 2.0 * (DOT_RADIUS + LABEL_GAP) } else { GAP_FOR_EDGES }
    }
}

impl NodeStyle {
    /// Returns the outline and the label of a node in this style.
    pub fn parts(&self, node: NodeFacts) -> NodeParts {
        let text = self.text_half_size(node);
        let outline = match self.shape {
            NodeShape::Dot => return self.dot(node),
            NodeShape::Circle => match self.padding {
                Some(padding) => self.snug_circle(node, padding),
                None if self.asks_for_small_circle(node) => {
                    self.snug_circle(node, TIGHT_CIRCLE_PADDING)
                }
                None => self.tightened_circle(node, self.circle_or_pill(node, text)),
            },
            NodeShape::Ellipse => self.ellipse(text),
            NodeShape::Rectangle | NodeShape::Rounded => self.rectangle(node, text),
            NodeShape::Diamond => self.diamond(text),
            NodeShape::Triangle => self.triangle(node, Apex::TowardsParent),
            NodeShape::InvertedTriangle => self.triangle(node, Apex::AwayFromParent),
            NodeShape::Plain => {
                let padding = self.padding_or(node.tightened(PLAIN_PADDING, TIGHT_PLAIN_PADDING));
                let half_size = self.half_size(Vec2::ZERO, text.map(|text| text + padding));
                Outline::Rectangle { half_size, radius: 0.0 }
            }
        };

        // A highlight's heavier line is not counted here, so that highlighting moves nothing.
        let line_width = self.outline_width;
        // `rim` is how far the stroke extends past the outline, and `max_slide` how far off centre an edge may aim.
        let (rim, max_slide) = match outline {
            _ if self.shape == NodeShape::Plain => (0.0, 0.0),
            Outline::Polygon(_) => (line_width, 0.0),
            Outline::Ellipse { half_size } => {
                (line_width / 2.0, SLIDE_FRACTION * half_size.x.min(half_size.y))
            }
            _ => (line_width / 2.0, SLIDE_FRACTION * outline.radius()),
        };
        let ring = self.is_double.then(|| outline.resized(1.0, -self.ring_offset()));
        NodeParts { ring, ..NodeParts::of(outline, rim, max_slide) }
    }

    /// Returns the distance between the middles of the two lines of a double outline, or 0 for a single one.
    fn ring_offset(&self) -> f64 {
        if self.is_double { RING_GAP + self.outline_width } else { 0.0 }
    }

    /// Returns the extra space that a thick or double outline takes on the inside.
    fn line_padding(&self) -> f64 {
        self.ring_offset() + (self.outline_width - LINE_WIDTH).max(0.0) / 2.0
    }

    /// Returns the half size of the label with the [line padding](Self::line_padding), if there is a label.
    fn text_half_size(&self, node: NodeFacts) -> Option<Vec2> {
        let padding = self.line_padding();
        let height = node.label.shared_height.unwrap_or_else(default_line_height);
        (node.label.width > 0.0)
            .then(|| vec2(node.label.width / 2.0 + padding, height / 2.0 + padding))
    }

    /// Returns the space around the text: the style's own, or else `default`.
    fn padding_or(&self, default: Vec2) -> Vec2 {
        self.padding.map_or(default, Vec2::splat)
    }

    /// Returns a node's half size: what its text needs, but at least the style's minimum, or `default_min` where the
    /// style sets none. `needed` is `None` if there is no text.
    fn half_size(&self, default_min: Vec2, needed: Option<Vec2>) -> Vec2 {
        let MinSize { width: min_width, height: min_height } = self.min_size;
        // An author who gives the padding expects exactly that, even around a short text or none.
        let default_min = self.padding_or(default_min);
        let needed = needed.unwrap_or_default();
        vec2(
            min_width.map_or(default_min.x, |width| width / 2.0).max(needed.x),
            min_height.map_or(default_min.y, |height| height / 2.0).max(needed.y),
        )
    }

    fn ellipse(&self, text: Option<Vec2>) -> Outline {
        const MIN_WITH_LABEL: Vec2 = vec2(13.0, 9.0);
        const MIN_BLANK: Vec2 = vec2(8.0, BARE_RADIUS);
        const PADDING: Vec2 = vec2(2.0, 0.5);

        // An ellipse through the corners of a box is √2 times its size.
        let needed = text.map(|text| text * SQRT_2 + self.padding_or(PADDING));
        let default_min = if text.is_some() { MIN_WITH_LABEL } else { MIN_BLANK };
        let Vec2 { x, y } = self.half_size(default_min, needed);
        Outline::Ellipse { half_size: vec2(x.max(MIN_RADIUS), y.max(MIN_RADIUS)) }
    }

    fn rectangle(&self, node: NodeFacts, text: Option<Vec2>) -> Outline {
        const MAX_CORNER_RADIUS: f64 = 4.0;

        let cell_padding = self.padding_or(node.tightened(BOX_PADDING, TIGHT_BOX_PADDING));
        let cell_counts = node.label.cell_counts;
        let padding = vec2(cell_padding.x * cell_counts.x, cell_padding.y * cell_counts.y);
        // A short label gets a square.
        let half_side =
            if text.is_some() { default_line_height() / 2.0 + cell_padding.y } else { BARE_RADIUS };
        let half_size = self.half_size(Vec2::splat(half_side), text.map(|text| text + padding));
        let radius = if self.shape == NodeShape::Rounded {
            (half_size.x.min(half_size.y) / 2.0).min(MAX_CORNER_RADIUS)
        } else {
            0.0
        };
        Outline::Rectangle { half_size, radius }
    }

    fn diamond(&self, text: Option<Vec2>) -> Outline {
        const MIN_BLANK: Vec2 = Vec2::splat(7.0);
        const MIN_WITH_LABEL: Vec2 = Vec2::splat(12.5);
        const PADDING: Vec2 = vec2(2.0, 0.0);
        /// A long label widens the diamond, up to this ratio of width to height.
        const MAX_ASPECT: f64 = 2.0;

        // The sides pass through the corners of the padded text.
        let needed = text.map(|text| {
            let padded = text + self.padding_or(PADDING);
            let aspect = (padded.x / padded.y).clamp(1.0, MAX_ASPECT);
            vec2(padded.x + padded.y * aspect, padded.y + padded.x / aspect)
        });
        let default_min = if text.is_some() { MIN_WITH_LABEL } else { MIN_BLANK };
        let half_size = self.half_size(default_min, needed);
        let x = half_size.x.max(MIN_RADIUS);
        let y = half_size.y.max(MIN_RADIUS);
        Outline::Polygon(Polygon::new([vec2(0.0, -y), vec2(x, 0.0), vec2(0.0, y), vec2(-x, 0.0)]))
    }

    /// Returns whether the style's minimum height is below the default circle's, around a label that is short enough
    /// for a circle. The default padding would stretch such a node into a squashed pill.
    fn asks_for_small_circle(&self, node: NodeFacts) -> bool {
        let is_short = node.label.width > 0.0 && node.label.width <= THREE_DIGITS_WIDTH;
        let is_lower = self.min_size.height.is_some_and(|height| height < 2.0 * RADIUS);
        is_short
            && is_lower
            && !self.has_explicit_shape
            && self.min_size.width <= self.min_size.height
    }

    /// Returns a circle or a pill that has given up some of the spare padding of `loose`.
    fn tightened_circle(&self, node: NodeFacts, loose: Outline) -> Outline {
        if node.tightness == 0.0 {
            return loose;
        }
        let snug = self.snug_circle(node, TIGHT_CIRCLE_PADDING).half_size();
        let tight = vec2(snug.x.max(TIGHT_RADIUS), snug.y.max(TIGHT_RADIUS));
        let half_size = node.tightened(loose.half_size(), tight);
        match loose {
            Outline::Circle { .. } => Outline::Circle { radius: half_size.x.max(half_size.y) },
            _ if loose.is_round() => Outline::round(half_size),
            // This is a label of several lines, whose corners must stay inside the smaller outline.
            _ => Outline::Rectangle {
                half_size,
                radius: tightened(loose.radius(), TIGHT_RADIUS / 2.0, node.tightness),
            },
        }
    }

    /// Returns a circle that passes `padding` outside the corners of the label, whatever the default size is. As
    /// with any circle from the theme, a long label stretches it into a pill.
    fn snug_circle(&self, node: NodeFacts, padding: f64) -> Outline {
        let padding = padding + self.line_padding();
        let half_width = node.label.width / 2.0;
        let half_height = match node.label.shared_height {
            _ if node.label.width == 0.0 => 0.0,
            Some(height) => height / 2.0,
            None => Font::NORMAL.digit_height() / 2.0,
        };
        let min = self.half_size(Vec2::ZERO, None);
        let min_radius = min.y.max(MIN_RADIUS);

        let around_text = half_width.hypot(half_height) + padding;
        let is_short = node.label.width <= THREE_DIGITS_WIDTH || around_text <= min_radius;
        if self.has_explicit_shape || (is_short && min.x <= min_radius.max(around_text)) {
            return Outline::Circle { radius: around_text.max(min.x).max(min_radius) };
        }

        // The pill's round ends keep the padding from the corners of one line of text.
        let half_line = half_height.min(default_line_height() / 2.0);
        let radius = half_line + padding;
        let end = radius - (radius.powi(2) - half_line.powi(2)).sqrt();
        let half_size = vec2(half_width + padding.max(end), half_height + padding);
        let half_size = vec2(half_size.x.max(min.x), half_size.y.max(min_radius));
        let radius = if half_height > half_line { radius } else { half_size.y };
        Outline::Rectangle { half_size, radius: radius.min(half_size.x) }
    }

    /// Returns a circle around a label whose half size is `text`. If the label is long, a circle that comes from the
    /// theme stretches into a pill, but one that a style asks for stays a circle and grows.
    fn circle_or_pill(&self, node: NodeFacts, text: Option<Vec2>) -> Outline {
        /// The radius that holds one digit.
        const COMPACT_RADIUS: f64 = 7.0;
        const PADDING: Vec2 = vec2(5.0, 3.0);
        const COMPACT_PADDING: Vec2 = vec2(4.0, 1.7);
        /// Letters seldom fill the corners of their box, so a circle may cut this much off its half height.
        const EMPTY_CORNER: f64 = 2.5;
        /// The space between the text's corners and the circle.
        const CORNER_PADDING: f64 = 1.5;
        /// A short label gives up this much of that space to keep the default circle.
        const SHORT_LABEL_SLACK: f64 = 0.5;

        let half_height = node.label.shared_height.unwrap_or(Font::NORMAL.digit_height()) / 2.0;
        let (default_radius, padding) = if node.is_bare {
            (BARE_RADIUS, Vec2::ZERO)
        } else if node.is_compact {
            (COMPACT_RADIUS.max(half_height + COMPACT_PADDING.y), COMPACT_PADDING)
        } else {
            (RADIUS.max(half_height + PADDING.y), PADDING)
        };
        let MinSize { width: min_width, height: min_height } = self.min_size;
        let min_half_width = min_width.map_or(0.0, |width| width / 2.0);
        let min_radius = min_height.map_or(default_radius, |height| height / 2.0).max(MIN_RADIUS);
        let Some(text) = text else {
            return Outline::round(vec2(min_half_width, min_radius));
        };

        let radius_around_text = text.x.hypot(text.y - EMPTY_CORNER) + CORNER_PADDING;
        if self.has_explicit_shape {
            return Outline::Circle {
                radius: min_radius.max(min_half_width).max(radius_around_text),
            };
        }

        let radius = min_radius.max(half_height + self.line_padding() + COMPACT_PADDING.y);
        let is_short =
            !node.is_compact && node.label.width <= THREE_DIGITS_WIDTH && min_radius >= RADIUS;
        // Three digits are the limit only for the default font in the default circle.
        let is_default = radius == RADIUS && self.body.font == Font::NORMAL;
        let fits_in_circle =
            is_short || (!is_default && !node.is_compact && radius_around_text <= radius);
        let needed_half_width = if fits_in_circle { 0.0 } else { text.x + padding.x };
        let half_size = vec2(needed_half_width.max(min_half_width), radius);

        if half_size.x <= radius {
            let needed_radius = if is_short { radius_around_text - SHORT_LABEL_SLACK } else { 0.0 };
            Outline::Circle { radius: radius.max(needed_radius) }
        } else if half_height > RADIUS {
            // Several lines would stick out of a pill's ends.
            Outline::Rectangle { half_size, radius: RADIUS }
        } else {
            Outline::round(half_size)
        }
    }

    /// Returns a dot, with any label beside it.
    fn dot(&self, node: NodeFacts) -> NodeParts {
        let diameter =
            [self.min_size.width, self.min_size.height].into_iter().flatten().reduce(f64::max);
        let radius = diameter.map_or(DOT_RADIUS, |diameter| diameter / 2.0).max(MIN_RADIUS);
        let outline = Outline::Circle { radius };
        let has_stroke = self.has_explicit_outline || self.is_double;
        let rim = if has_stroke { self.ring_offset() + self.outline_width / 2.0 } else { 0.0 };

        // An edge that misses a dot's centre looks detached from it, so none may slide.
        let max_slide = 0.0;
        let mut parts = NodeParts::of(outline, rim, max_slide);
        if self.is_double {
            parts.ring = Some(outline.resized(1.0, self.ring_offset()));
        }
        if node.label.width > 0.0 {
            let label = label_beside_dot(node, radius + rim + self.padding.unwrap_or(LABEL_GAP));
            parts.label = Some(label);
            parts.bounds = label.union(parts.bounds);
        }
        parts
    }

    /// Returns a triangle with its label at its centroid, which is the node's centre.
    fn triangle(&self, node: NodeFacts, apex: Apex) -> Outline {
        let needed = triangle_size(node, self.line_padding(), self.padding);
        let length = |minimum: Option<f64>, needed: f64| match minimum {
            // A blank triangle may be smaller than the default.
            Some(minimum) if node.label.width == 0.0 => minimum.max(2.0 * MIN_RADIUS),
            _ => minimum.unwrap_or(0.0).max(needed),
        };
        let MinSize { width: min_width, height: min_height } = self.min_size;
        let half_base = length(min_width, needed.width) / 2.0;
        let height = length(min_height, needed.height);
        let to_base = match apex {
            Apex::TowardsParent => height / 3.0,
            Apex::AwayFromParent => -height / 3.0,
        };

        let corners =
            [vec2(0.0, -2.0 * to_base), vec2(-half_base, to_base), vec2(half_base, to_base)];
        Outline::Polygon(Polygon::new(corners).mapped(|corner| node.direction.turn(corner)))
    }
}

/// Returns the height of one line of letters in the default font.
fn default_line_height() -> f64 {
    Font::NORMAL.height(Default::default())
}

/// Returns the box of a label at `distance` from a dot's centre. A label at the dot's side leans towards the parent,
/// to stay clear of the edges to the parent and the children.
fn label_beside_dot(node: NodeFacts, distance: f64) -> Rect {
    /// How far a label may extend past its dot's centre towards the children.
    const OVERHANG: f64 = 1.5;
    /// The same in a tree that grows to the left or the right.
    const SIDEWAYS_OVERHANG: f64 = FONT_SIZE / 4.0;
    /// The height kept for a plain number, which has no descenders.
    const NUMBER_HEIGHT: f64 = 0.72 * FONT_SIZE;

    let half_size = vec2(node.label.width, node.label.height.unwrap_or(NUMBER_HEIGHT)) * 0.5;
    // The rest is worked out for a tree that grows downwards.
    let turned = node.direction.turn_size(half_size);
    let lean = if !node.direction.is_sideways() {
        OVERHANG - turned.y
    } else if node.is_leaf {
        0.0
    } else {
        (SIDEWAYS_OVERHANG - turned.y).min(0.0)
    };
    let center = match node.label_side {
        _ if node.is_in_outline => point(0.0, distance + turned.y),
        LabelSide::Above => point(0.0, -distance - turned.y),
        LabelSide::Left => point(-distance - turned.x, lean),
        LabelSide::Right => point(distance + turned.x, lean),
    };
    Rect::around(node.direction.turn(center), half_size)
}

/// Returns the base and the height of a triangle that holds the node's label, with `line_padding` around that.
/// `own_padding` replaces the default padding and minimum size.
fn triangle_size(node: NodeFacts, line_padding: f64, own_padding: Option<f64>) -> Size {
    const BARE_SIZE: Size = Size::new(1.1 * 13.0, 13.0);
    const MIN_SIDE: f64 = 17.0;
    const PADDING: f64 = 2.4;
    /// A label's tall letters seldom come at its ends, where the triangle is lowest, so this much is ignored.
    const IGNORED_HEIGHT: f64 = 1.5;
    /// A long label makes the triangle taller too, so that it does not flatten into a line.
    const HEIGHT_PER_WIDTH: f64 = 0.12;

    if node.is_bare && own_padding.is_none() {
        return BARE_SIZE;
    }
    let label_height =
        node.label.height.map_or(Font::NORMAL.digit_height(), |height| height - IGNORED_HEIGHT);
    let padded_label = vec2(node.label.width, label_height) + Vec2::splat(2.0 * line_padding);
    let label = node.direction.turn_size(padded_label);

    // The centroid is a third of the height above the base.
    let padding = own_padding.unwrap_or(PADDING);
    let min_side = if own_padding.is_some() { 2.0 * MIN_RADIUS } else { MIN_SIDE };
    let height = (min_side + HEIGHT_PER_WIDTH * label.x).max(3.0 * (label.y / 2.0 + padding));
    let fraction_of_base_at_label_top = 2.0 / 3.0 - label.y / 2.0 / height;
    let base = (label.x + 1.6 * padding) / fraction_of_base_at_label_top;
    Size::new(base.max(min_side), height)
}
