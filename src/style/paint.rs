//! The colours, the line and the font of one thing in a figure.
//!
//! The theme makes a [`Style`], an author's keys such as `thick, fill=red` may change it, and each item of the
//! finished picture carries one to the writers. Lengths are in points.

use super::{Class, Color, Dash, Part, StrokeKeys};
use crate::typeset::Font;

/// The default width of outlines and edges, in points.
pub const LINE_WIDTH: f64 = 0.5;

/// A shorter dot in a dotted line would vanish in print.
const MIN_DOT_LENGTH: f64 = 0.7;
/// The space after a dot is the line's width and this much more.
const EXTRA_DOT_GAP: f64 = 1.1;

/// A colour, or none. It records the colour's role, so that a figure inside a document can use the colours of that
/// document's text and page in place of the theme's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Paint {
    None,
    /// The same everywhere.
    Color(Color),
    /// The theme's colour for lines and text. In a document, the colour of its text.
    Ink(Color),
    /// The theme's colour inside a node. In a document nothing, so that its page shows through.
    Paper(Color),
}

impl Paint {
    /// A colour that a key has chosen.
    pub fn chosen(color: Color) -> Self {
        if color == Color::TRANSPARENT { Self::None } else { Self::Color(color) }
    }

    pub fn color(self) -> Option<Color> {
        match self {
            Self::None => None,
            Self::Color(color) | Self::Ink(color) | Self::Paper(color) => Some(color),
        }
    }

    /// The paint for a figure that takes its colours from the document around it.
    pub fn in_a_document(self) -> Self {
        match self {
            Self::Ink(_) => Self::Ink(Color::INHERITED),
            Self::Paper(_) => Self::None,
            _ => self,
        }
    }
}

/// How to paint a shape, a line or a text.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Style {
    pub class: Class,
    pub fill: Paint,
    pub stroke: Paint,
    pub line_width: f64,
    pub dash: Dash,
    pub text: Paint,
    pub font: Font,
}

impl Style {
    pub fn fill(&self) -> Option<Color> {
        self.fill.color()
    }

    pub fn stroke(&self) -> Option<Color> {
        self.stroke.color()
    }

    /// Returns `[dash, gap]`: the length of a dash and of the space after it. A solid line gives `None`.
    pub fn dashes(&self) -> Option<[f64; 2]> {
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed(length) => Some([length; 2]),
            Dash::Dotted => {
                let dot = self.line_width.max(MIN_DOT_LENGTH);
                let gap = EXTRA_DOT_GAP + self.line_width;
                Some([dot, gap])
            }
        }
    }

    /// The colour of its text.
    pub fn ink(&self) -> Color {
        self.text.color().unwrap_or(Color::TRANSPARENT)
    }

    /// The style with the colour, width and dash that `keys` have chosen. A thing that has no line does not get one.
    pub fn drawn_with(mut self, keys: &StrokeKeys) -> Self {
        if let Some(color) = keys.color
            && self.stroke != Paint::None
        {
            self.stroke = Paint::chosen(color);
        }
        // PDF and PostScript would draw a line of no width as thin as they can.
        if keys.width == Some(0.0) {
            self.stroke = Paint::None;
        }
        self.line_width = keys.width.unwrap_or(self.line_width);
        self.dash = keys.dash.unwrap_or(self.dash);
        self
    }

    pub fn part(&self) -> Part {
        self.class.part
    }

    /// The style for a figure that takes its colours from the document around it.
    pub fn in_a_document(self) -> Self {
        Self {
            fill: self.fill.in_a_document(),
            stroke: self.stroke.in_a_document(),
            text: self.text.in_a_document(),
            ..self
        }
    }
}
