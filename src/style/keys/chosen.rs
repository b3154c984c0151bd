//! What keys have chosen for a node or a line. `None` leaves a choice to the theme.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::style::Color;
use crate::typeset::{Align, Family};

/// The shape of a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NodeShape {
    /// A circle. A theme's own stretches round a long label.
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

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Dash {
    Solid,
    /// With the length of a dash, and of the space after it.
    Dashed(f64),
    Dotted,
}

/// An outline, an edge or a link. A transparent colour is `none`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct StrokeKeys {
    pub color: Option<Color>,
    pub width: Option<f64>,
    pub dash: Option<Dash>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct LineKeys {
    pub pen: StrokeKeys,
    pub tips: Option<Tips>,
    pub label: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct FontKeys {
    pub family: Option<Family>,
    pub size: Option<f64>,
    pub is_bold: bool,
    pub is_italic: bool,
}

/// How the edge to a node runs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum EdgeShape {
    #[default]
    Straight,
    /// Down from the parent, along a bar, and down to the child.
    Forked,
    /// A triangle from the parent, with its base on the child.
    Roof,
    Hidden,
}

/// A side of a node, as seen on the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoteSide {
    Above,
    Below,
    Left,
    Right,
}

/// The size and the ID of a label that Typst draws in place of our text.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ExternalLabel {
    pub width: f64,
    pub height: f64,
    pub id: u32,
}

/// Small text beside a node.
#[derive(Debug, Clone, PartialEq)]
pub struct Note {
    /// Where it stands. `None` leaves that to the layout.
    pub side: Option<NoteSide>,
    pub text: String,
    /// False if `{n}` in it is just that, as it is in LaTeX.
    pub has_fields: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct NodeKeys {
    pub shape: Option<NodeShape>,
    pub pen: StrokeKeys,
    /// Whether it has an outline even if its shape has none.
    pub is_drawn: bool,
    pub is_double: bool,
    pub fill: Option<Color>,
    pub text: Option<Color>,
    /// A bare colour, which also fills a dot.
    pub tint: Option<Color>,
    /// The least width and height.
    pub min_size: [Option<f64>; 2],
    pub text_width: Option<f64>,
    pub align: Option<Align>,
    pub font: FontKeys,
    /// With its fields still to fill.
    pub content: Option<String>,
    pub note: Option<Note>,
    pub external_label: Option<ExternalLabel>,
    pub edge: LineKeys,
    pub edge_shape: EdgeShape,
    pub is_phantom: bool,
    pub tier: Option<String>,
    pub name: Option<String>,
}
