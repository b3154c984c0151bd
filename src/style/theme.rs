//! A theme: the styles that things have unless told, and what a fold, a type, a highlight and a stage make of them.

use super::{
    Class, Dash, EdgeStyle, LINE_WIDTH, NodeShape, NodeStyle, Paint, Part, Style, Tips, Variety,
};
use crate::geometry::point;
use crate::options::{self, Color, MARGIN};
use crate::typeset::{Family, Font, Paragraph};

/// Okabe and Ito's palette for colour-blind readers: types 1 to 7, then all higher ones.
const TYPE_COLORS: [u32; 8] =
    [0x56b4e9, 0xe69f00, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0xbbbbbb];

#[derive(Debug, Clone, Copy)]
pub struct Theme {
    shape: NodeShape,
    /// The colour of lines and text.
    pub ink: Color,
    pub page: Color,
    /// The colour inside a node.
    body: Color,
    /// The colour of what a stage has just numbered.
    accent: Color,
    pub font: Font,
    pub colors_types: bool,
    /// Whether the tree is a symbol in a line of text: small dots, and plain lines.
    pub is_inline: bool,
}

impl Theme {
    pub fn new(name: options::Theme, family: Family, is_inline: bool) -> Self {
        let circles = Self {
            shape: NodeShape::Round,
            ink: Color::BLACK,
            page: Color::WHITE,
            body: Color::WHITE,
            accent: Color::opaque(0x1f4e8c),
            font: Font { family, ..Font::NORMAL },
            colors_types: false,
            is_inline,
        };
        let theme = match name {
            options::Theme::Circles => circles,
            options::Theme::Paper => Self { shape: NodeShape::Dot, ..circles },
            options::Theme::Color => Self { accent: Color::BLACK, colors_types: true, ..circles },
            options::Theme::Dark => Self {
                ink: Color::opaque(0xe8eaed),
                page: Color::opaque(0x16181d),
                body: Color::opaque(0x2b303a),
                accent: Color::opaque(0xffc857),
                ..circles
            },
        };
        if is_inline { Self { shape: NodeShape::Dot, ..theme } } else { theme }
    }

    /// The empty border round a figure.
    pub fn margin(&self) -> f64 {
        if self.is_inline { 0.5 } else { MARGIN }
    }

    pub fn style(&self, part: Part) -> Style {
        let ink = Paint::Ink(self.ink);
        let text = Style {
            class: Class { part, variety: None },
            fill: Paint::None,
            stroke: Paint::None,
            line_width: LINE_WIDTH,
            dash: Dash::Solid,
            text: ink,
            font: self.font,
        };
        let line = Style { stroke: ink, ..text };
        match part {
            Part::Node | Part::Folded | Part::Swatch => {
                Style { fill: Paint::Paper(self.body), ..line }
            }
            Part::Dot => Style { fill: ink, ..text },
            Part::Label | Part::Caption => text,
            Part::Pair | Part::EdgeLabel | Part::Legend => {
                Style { font: Font { size: 0.8 * self.font.size, ..self.font }, ..text }
            }
            Part::Edge | Part::Rule => line,
            Part::HeavyRule => Style { line_width: 0.8, ..line },
            Part::DashedRule => Style { dash: Dash::Dashed(2.2), ..line },
        }
    }

    pub fn node(&self) -> NodeStyle {
        NodeStyle {
            shape: self.shape,
            size: self.is_inline.then_some(point(1.8, 1.8)),
            paragraph: Paragraph::CENTRED,
            body: self.style(if self.shape == NodeShape::Dot { Part::Dot } else { Part::Node }),
            edge: EdgeStyle {
                line: self.style(Part::Edge),
                tips: if self.is_inline { Tips::NONE } else { Tips::FORWARD },
                label: None,
            },
        }
    }

    pub fn fold(&self, node: &mut NodeStyle) {
        node.shape = NodeShape::Triangle;
        node.size = self.is_inline.then_some(point(3.8, 3.3));
        node.body = self.style(Part::Folded);
    }

    /// What marks a number of type `kind`, if this theme does. The number 1 has type 0, and no mark.
    pub fn variety_of_type(&self, kind: u32) -> Option<Variety> {
        let kind = kind.min(TYPE_COLORS.len() as u32) as u8;
        (self.colors_types && kind > 0).then_some(Variety::Type(kind))
    }

    /// A dot for a number of type `kind`.
    pub fn dot_of_type(&self, kind: u32) -> Style {
        let dot = self.style(Part::Dot);
        self.variety_of_type(kind).map_or(dot, |variety| self.varied(dot, variety))
    }

    /// What a legend calls a type.
    pub fn type_in_words(kind: u8) -> String {
        format!(
            "type {kind}{}",
            if usize::from(kind) == TYPE_COLORS.len() { " and up" } else { "" }
        )
    }

    /// `style`, changed to stand out as `variety`.
    pub fn varied(&self, style: Style, variety: Variety) -> Style {
        let style = Style { class: Class { variety: Some(variety), ..style.class }, ..style };
        let filled = |fill: Color, text: Color| Style {
            fill: Paint::Color(fill),
            stroke: Paint::Ink(self.ink),
            text: Paint::Color(text),
            ..style
        };
        // A highlight's weight shows in greyscale, where its colour may not.
        let weight = if self.is_inline { 0.35 } else { 1.0 };
        match (variety, style.part()) {
            (Variety::Type(kind), _) => {
                // Only the deep blue is too dark for black digits.
                let text = if kind == 5 { Color::WHITE } else { Color::BLACK };
                filled(Color::opaque(TYPE_COLORS[usize::from(kind) - 1]), text)
            }
            (Variety::Highlight(_, color), Part::Edge) => {
                Style { stroke: Paint::Color(color), line_width: LINE_WIDTH + weight, ..style }
            }
            (Variety::Highlight(_, color), Part::Dot) => {
                let paint = Paint::Color(color);
                Style { fill: paint, stroke: paint, line_width: 2.4 * weight, ..style }
            }
            (Variety::Highlight(_, color), _) => {
                Style { line_width: LINE_WIDTH + 0.7 * weight, ..filled(color, color.best_ink()) }
            }
            (Variety::New, Part::Dot) => Style { fill: Paint::Ink(self.accent), ..style },
            // Among dots, a disc of the accent behind a label would pass for a node.
            (Variety::New, part) if self.shape == NodeShape::Dot => {
                let marker = filled(Color::opaque(0xc9dcf5), Color::BLACK);
                if part == Part::Folded { marker } else { Style { stroke: Paint::None, ..marker } }
            }
            (Variety::New, _) => {
                Style { stroke: Paint::Ink(self.accent), ..filled(self.accent, self.page) }
            }
        }
    }
}
