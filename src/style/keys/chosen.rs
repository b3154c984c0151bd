//! What the keys of a style, such as `circle, fill=red`, have chosen for a node or a line.
//!
//! This is plain data. The entries of `table` fill it in, and `resolve` combines it with the theme. A field that
//! is `None` leaves the choice to the theme. Lengths are in points, at the default font size.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::style::Color;
use crate::typeset::{Align, Family};

/// The shape of a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NodeShape {
    /// A circle. If it comes from the theme, it stretches around a long label.
    Circle,
    /// An ellipse.
    Ellipse,
    /// A rectangle.
    Rectangle,
    /// A rectangle with rounded corners.
    Rounded,
    /// A triangle that points to its parent.
    Triangle,
    /// A dot, with its text beside it.
    Dot,
    /// The text alone.
    Plain,
    /// A diamond.
    Diamond,
    /// A triangle that points away from its parent.
    #[serde(rename = "inverted triangle")]
    InvertedTriangle,
}

/// Which ends of a line have an arrowhead. It is written as in TikZ: `-`, `->`, `<-` or `<->`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tips {
    /// At the parent, or where a link starts.
    pub at_start: bool,
    /// At the child, or where a link ends.
    pub at_end: bool,
}

impl Tips {
    pub(crate) const NONE: Self = Self { at_start: false, at_end: false };
    pub(crate) const FORWARD: Self = Self { at_start: false, at_end: true };
    pub(crate) const BACKWARD: Self = Self { at_start: true, at_end: false };
    pub(crate) const BOTH: Self = Self { at_start: true, at_end: true };

    fn as_str(self) -> &'static str {
        match self {
            Self::NONE => "-",
            Self::FORWARD => "->",
            Self::BACKWARD => "<-",
            Self::BOTH => "<->",
        }
    }
}

impl fmt::Display for Tips {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

impl Serialize for Tips {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// The pattern of a line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Dash {
    Solid,
    /// Holds the length of a dash, which is also that of the space after it.
    Dashed(f64),
    Dotted,
}

/// The stroke of an outline, an edge or a link. `draw=none` is stored as a transparent colour, and not as `None`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct StrokeKeys {
    pub color: Option<Color>,
    pub width: Option<f64>,
    pub dash: Option<Dash>,
}

/// The choices for an edge, or for a link, which is an extra curve between any two nodes.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct LineKeys {
    pub stroke: StrokeKeys,
    pub tips: Option<Tips>,
    pub label: Option<String>,
    /// Whether a link is a straight line where nothing is in its way. Only a LaTeX source asks for this.
    pub prefers_straight: bool,
}

/// The choices for the font of a node's text.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct FontKeys {
    pub family: Option<Family>,
    pub size: Option<f64>,
    pub is_bold: bool,
    pub is_italic: bool,
}

/// The shape of the edge from a parent to a node.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum EdgeShape {
    #[default]
    Straight,
    /// Down from the parent, along a bar, and down to the child.
    Forked,
    /// A triangle from the parent, with its base on the child.
    Roof,
    /// The edge is not drawn.
    Hidden,
}

/// A side or a corner of a node, as seen on the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoteSide {
    Above,
    Below,
    Left,
    Right,
    AboveLeft,
    AboveRight,
    BelowLeft,
    BelowRight,
}

/// The size and the ID of a label that Typst draws in place of our text.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ExternalLabel {
    pub width: f64,
    pub height: f64,
    pub id: u32,
}

/// A text that a key gives, such as that of a note.
#[derive(Debug, Clone, PartialEq)]
pub struct KeyText {
    pub text: String,
    /// Whether `{n}` in the text is a field to fill in. In a LaTeX source it is literal text.
    pub has_fields: bool,
}

impl KeyText {
    /// Returns a text that may have fields, or `None` if it is empty.
    pub fn template(text: &str) -> Option<Self> {
        (!text.is_empty()).then(|| Self { text: text.into(), has_fields: true })
    }
}

/// The choices for the colour and the font of a note.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct TextKeys {
    pub color: Option<Color>,
    pub font: FontKeys,
}

/// Small text beside a node.
#[derive(Debug, Clone, PartialEq)]
pub struct Note {
    /// `None` lets the layout choose the side.
    pub side: Option<NoteSide>,
    pub text: KeyText,
    pub keys: TextKeys,
}

/// The choices for a region, which is a shaded area behind a node's subtree.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct RegionKeys {
    pub fill: Option<Color>,
    pub stroke: StrokeKeys,
    /// Whether it has an outline, even if no key has said how that looks.
    pub is_drawn: bool,
    /// Whether it is a box, and does not follow the subtree's outline.
    pub is_rectangle: bool,
    pub label: Option<KeyText>,
}

/// A curly brace across the leaves of a node's subtree.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct BraceKeys {
    pub text: Option<KeyText>,
}

/// One of the two margins beside a tree's levels. In a sideways tree they are above and below it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Margin {
    Left,
    Right,
}

/// Text in a margin, level with a node.
#[derive(Debug, Clone, PartialEq)]
pub struct LevelLabel {
    pub margin: Margin,
    pub text: KeyText,
    /// The index of the style rule that gave it, which `resolve` fills in. It stays `None` for a label from the
    /// tree's source. Among the nodes of one level, the label from the latest rule wins.
    pub rule: Option<usize>,
}

/// A node's minimum size, in points. `None` leaves that dimension to the shape's default.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct MinSize {
    pub width: Option<f64>,
    pub height: Option<f64>,
}

/// The child that a parent stands directly over.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AlignedChild {
    First,
    Middle,
    Last,
}

/// The choices for the space around a node, and for its position.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct SpacingKeys {
    /// The minimum space between the subtrees of its children.
    pub sibling_gap: Option<f64>,
    /// The space under it.
    pub level_gap: Option<f64>,
    /// The distance from the centres of its level to those of the next. Only a LaTeX source gives one.
    pub level_distance: Option<f64>,
    /// Whether its parent stands directly over it.
    pub is_under_parent: bool,
    /// How far it is moved to the right after the layout.
    pub x_shift: f64,
    /// How far it is moved up after the layout.
    pub y_shift: f64,
}

/// The choices for a node, and for the edge from its parent.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct NodeKeys {
    pub shape: Option<NodeShape>,
    /// The stroke of the outline.
    pub stroke: StrokeKeys,
    /// Whether it has an outline even if its shape has none.
    pub is_drawn: bool,
    /// Whether the outline is two lines.
    pub is_double: bool,
    pub fill: Option<Color>,
    /// The colour of the text.
    pub text: Option<Color>,
    /// The colour that was given without a key, or with `color`. It also fills a dot.
    pub tint: Option<Color>,
    /// Whether its text is split at each `|` into a row of boxes.
    pub has_cells: bool,
    pub min_size: MinSize,
    /// The space between the text and the outline.
    pub padding: Option<f64>,
    pub spacing: SpacingKeys,
    /// `None` centres it over its children.
    pub aligned_child: Option<AlignedChild>,
    /// The width at which the text wraps.
    pub text_width: Option<f64>,
    pub align: Option<Align>,
    pub font: FontKeys,
    /// Text that replaces the node's label. Fields such as `{n}` are not filled in yet.
    pub content: Option<String>,
    /// At most one for each side, in the order in which they were given.
    pub notes: Vec<Note>,
    pub region: Option<RegionKeys>,
    pub brace: Option<BraceKeys>,
    /// At most one for each margin.
    pub level_labels: Vec<LevelLabel>,
    pub external_label: Option<ExternalLabel>,
    pub edge: LineKeys,
    pub edge_shape: EdgeShape,
    /// Whether the node takes up its space without being drawn.
    pub is_phantom: bool,
    /// The name of its tier. Nodes whose tiers have the same name are placed in one row.
    pub tier: Option<String>,
    /// A name by which styles, links and highlights can choose the node.
    pub name: Option<String>,
}
