//! What each part of a figure looks like, given a palette.

use crate::options::Color;
use crate::select::Emphasis;
use crate::typeset::Font;

/// The one weight of outlines and edges.
pub const LINE_WIDTH: f64 = 0.5;

/// Okabe and Ito's palette for colour-blind readers: types 1 to 7, then all higher ones.
const TYPE_COLORS: [u32; 8] =
    [0x56b4e9, 0xe69f00, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0xbbbbbb];

/// What sets a node apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Plain,
    /// Coloured by its type, from 1 to 8.
    Type(u8),
    /// Numbered in this stage.
    Fresh,
    Highlight(Emphasis),
}

/// A theme's colours.
#[derive(Debug, Clone, Copy)]
pub struct Palette {
    /// Of lines and text.
    pub ink: Color,
    /// Inside a node.
    pub body: Option<Color>,
    pub accent: Color,
    pub page: Color,
    /// Behind a label that stands out, where a disc of the accent would pass for a node.
    pub marker: Option<Color>,
    pub colors_types: bool,
    /// How much heavier a highlight makes a line.
    pub emphasis: f64,
}

impl Palette {
    /// For a page of any colour: lines and text follow the document's, and nodes are left hollow.
    pub fn inherited(self) -> Self {
        Self { ink: Color::INHERITED, body: None, ..self }
    }

    /// The mark for a number of type `kind`, where 1 has type 0.
    pub fn mark_of_type(&self, kind: u32) -> Mark {
        match kind.min(TYPE_COLORS.len() as u32) {
            kind @ 1.. if self.colors_types => Mark::Type(kind as u8),
            _ => Mark::Plain,
        }
    }
}

impl Mark {
    /// What a legend calls a type.
    pub fn type_in_words(self) -> Option<String> {
        let Self::Type(kind) = self else { return None };
        Some(format!(
            "type {kind}{}",
            if usize::from(kind) == TYPE_COLORS.len() { " and up" } else { "" }
        ))
    }
}

/// The part that an item plays. TikZ styles and SVG classes are named after these.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Node(Mark),
    Dot(Mark),
    Folded(Mark),
    /// A colour in a legend.
    Swatch(Mark),
    Edge(Mark),
    EdgeLabel,
    Legend,
    Label,
    Caption,
    Pair,
    Rule,
    HeavyRule,
    DashedRule,
}

#[derive(Debug, Clone, Copy)]
pub struct Style {
    pub fill: Option<Color>,
    pub stroke: Option<Color>,
    pub line_width: f64,
    /// The length of a dash, and of the space after it.
    pub dash: Option<f64>,
    /// The colour of text.
    pub ink: Color,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Node(_) => "node",
            Self::Dot(_) => "dot",
            Self::Folded(_) => "folded",
            Self::Swatch(_) => "swatch",
            Self::Edge(_) => "edge",
            Self::EdgeLabel => "edge label",
            Self::Legend => "legend",
            Self::Label => "label",
            Self::Caption => "caption",
            Self::Pair => "pair",
            Self::Rule => "rule",
            Self::HeavyRule => "heavy rule",
            Self::DashedRule => "dashed rule",
        }
    }

    pub fn mark(self) -> Mark {
        match self {
            Self::Node(mark)
            | Self::Dot(mark)
            | Self::Folded(mark)
            | Self::Swatch(mark)
            | Self::Edge(mark) => mark,
            _ => Mark::Plain,
        }
    }

    pub fn font(self) -> Font {
        if matches!(self, Self::Pair | Self::EdgeLabel | Self::Legend) {
            Font::SMALL
        } else {
            Font::NORMAL
        }
    }

    pub fn style(self, palette: &Palette) -> Style {
        let Palette { ink, body, accent, page, marker, emphasis, .. } = *palette;
        let by_type = |kind: u8| Color::opaque(TYPE_COLORS[usize::from(kind) - 1]);
        let text = Style { fill: None, stroke: None, line_width: LINE_WIDTH, dash: None, ink };
        let line = Style { stroke: Some(ink), ..text };
        match self {
            Self::Node(Mark::Plain) => Style { fill: body, ..line },
            Self::Node(Mark::Type(kind)) | Self::Dot(Mark::Type(kind)) => {
                // Only the deep blue is too dark for black digits.
                let ink = if kind == 5 { Color::WHITE } else { Color::BLACK };
                Style { fill: Some(by_type(kind)), ink, ..line }
            }
            Self::Node(Mark::Fresh) if marker.is_some() => {
                Style { fill: marker, ink: Color::BLACK, ..text }
            }
            Self::Node(Mark::Fresh) => {
                // On an unknown page, the accent may not show without an outline.
                let stroke = Some(if body.is_some() { accent } else { ink });
                Style { fill: Some(accent), stroke, ink: page, ..text }
            }
            // The weight shows in greyscale, where the colour may not.
            Self::Node(Mark::Highlight(Emphasis { color, .. })) => Style {
                fill: Some(color),
                ink: color.best_ink(),
                line_width: LINE_WIDTH + 0.7 * emphasis,
                ..line
            },
            Self::Dot(Mark::Highlight(Emphasis { color, .. })) => {
                Style { fill: Some(color), stroke: Some(color), line_width: 2.4 * emphasis, ..text }
            }
            Self::Edge(Mark::Highlight(Emphasis { color, .. })) => {
                Style { stroke: Some(color), line_width: LINE_WIDTH + emphasis, ..text }
            }
            Self::Folded(mark) | Self::Swatch(mark) => {
                let node = Self::Node(mark).style(palette);
                Style { stroke: node.stroke.or(Some(ink)), ..node }
            }
            Self::Dot(Mark::Plain) => Style { fill: Some(ink), ..text },
            Self::Dot(Mark::Fresh) => {
                Style { fill: Some(if body.is_some() { accent } else { ink }), ..text }
            }
            Self::Label | Self::Caption | Self::Pair | Self::EdgeLabel | Self::Legend => text,
            Self::Edge(_) | Self::Rule => line,
            Self::HeavyRule => Style { line_width: 0.8, ..line },
            Self::DashedRule => Style { dash: Some(2.2), ..line },
        }
    }
}
