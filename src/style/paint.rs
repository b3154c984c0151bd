//! The colours, the line and the font of one thing in a figure.

use super::{Class, Color, Dash, Part, StrokeKeys};
use crate::typeset::Font;

/// The usual width of outlines and edges.
pub const LINE_WIDTH: f64 = 0.5;

/// A colour. A theme's own give way inside a document, whose page and text may have any colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Paint {
    None,
    /// The same everywhere.
    Color(Color),
    /// In a document, the colour of its text.
    Ink(Color),
    /// In a document nothing, so that its page shows through.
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

    pub fn in_a_document(self) -> Self {
        match self {
            Self::Ink(_) => Self::Ink(Color::INHERITED),
            Self::Paper(_) => Self::None,
            _ => self,
        }
    }
}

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

    /// The length of a dash and of the space after it, unless the line is solid.
    pub fn dashes(&self) -> Option<[f64; 2]> {
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed(length) => Some([length; 2]),
            // A thinner dot would vanish in print.
            Dash::Dotted => Some([self.line_width.max(0.7), 1.1 + self.line_width]),
        }
    }

    /// The colour of its text.
    pub fn ink(&self) -> Color {
        self.text.color().unwrap_or(Color::TRANSPARENT)
    }

    /// With what `pen` has chosen. A thing that has no line gets none.
    pub fn drawn_with(self, pen: &StrokeKeys) -> Self {
        let stroke =
            pen.color.filter(|_| self.stroke != Paint::None).map_or(self.stroke, Paint::chosen);
        Self {
            // PDF and PostScript would draw a line of no width as thin as they can.
            stroke: if pen.width == Some(0.0) { Paint::None } else { stroke },
            line_width: pen.width.unwrap_or(self.line_width),
            dash: pen.dash.unwrap_or(self.dash),
            ..self
        }
    }

    pub fn part(&self) -> Part {
        self.class.part
    }

    pub fn in_a_document(self) -> Self {
        let [fill, stroke, text] = [self.fill, self.stroke, self.text].map(Paint::in_a_document);
        Self { fill, stroke, text, ..self }
    }
}
