//! A theme: the styles that things have unless told, and what a type, a highlight and a stage make of them.

use super::{Class, Color, Dash, LINE_WIDTH, NodeShape, Paint, Part, Style, Tips, Variety};
use crate::choices;
use crate::typeset::{Family, Font};

/// The empty border around every figure, in points at the default font size.
pub const MARGIN: f64 = 4.0;

/// Okabe and Ito's palette for colour-blind readers: types 1 to 7, then all higher ones.
const TYPE_COLORS: [u32; 8] =
    [0x56b4e9, 0xe69f00, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0xbbbbbb];

/// Behind a new number that has no shape round it. There a disc of the accent would pass for a node.
const MARKER: Color = Color::opaque(0xc9dcf5);

#[derive(Debug, Clone, Copy)]
pub struct Theme {
    pub shape: NodeShape,
    pub(super) tips: Tips,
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
    pub fn new(name: choices::Theme, family: Family, is_inline: bool) -> Self {
        let circles = Self {
            shape: NodeShape::Circle,
            tips: Tips::FORWARD,
            ink: Color::BLACK,
            page: Color::WHITE,
            body: Color::WHITE,
            accent: Color::opaque(0x1f4e8c),
            font: Font { family, ..Font::NORMAL },
            colors_types: false,
            is_inline,
        };
        let theme = match name {
            choices::Theme::Circles => circles,
            choices::Theme::Paper => Self { shape: NodeShape::Dot, ..circles },
            choices::Theme::Textbook => Self { tips: Tips::NONE, ..circles },
            choices::Theme::Plain => Self { shape: NodeShape::Plain, tips: Tips::NONE, ..circles },
            choices::Theme::Color => Self { accent: Color::BLACK, colors_types: true, ..circles },
            choices::Theme::Dark => Self {
                ink: Color::opaque(0xe8eaed),
                page: Color::opaque(0x16181d),
                body: Color::opaque(0x2b303a),
                accent: Color::opaque(0xffc857),
                ..circles
            },
        };
        if is_inline { Self { shape: NodeShape::Dot, tips: Tips::NONE, ..theme } } else { theme }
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
            Part::Plain | Part::Label | Part::Caption => text,
            Part::Pair | Part::EdgeLabel | Part::Note | Part::Legend => {
                Style { font: Font { size: 0.8 * self.font.size, ..self.font }, ..text }
            }
            // Its arrowhead is sized by its line, and must fit among the dots.
            Part::Link if self.is_inline => Style { line_width: 0.18, ..line },
            Part::Edge | Part::Link | Part::Ring | Part::Rule => line,
            Part::HeavyRule => Style { line_width: 0.8, ..line },
            Part::DashedRule => Style { dash: Dash::Dashed(2.2), ..line },
        }
    }

    /// What marks a number of type `kind`, if this theme does. The number 1 has type 0, and no mark.
    pub fn variety_of_type(&self, kind: u32) -> Option<Variety> {
        let kind = kind.min(TYPE_COLORS.len() as u32) as u8;
        (self.colors_types && kind > 0).then_some(Variety::Type(kind))
    }

    /// A dot for a number of type `kind`.
    pub fn dot_of_type(&self, kind: u32) -> Style {
        self.varied(self.style(Part::Dot), self.variety_of_type(kind))
    }

    /// A new number beside its dot.
    pub fn marker(&self) -> Style {
        let new = self.varied(self.style(Part::Node), Variety::New);
        Style {
            fill: Paint::Color(MARKER),
            stroke: Paint::None,
            text: Paint::Color(Color::BLACK),
            ..new
        }
    }

    /// What a legend calls a type.
    pub fn type_in_words(kind: u8) -> String {
        format!(
            "type {kind}{}",
            if usize::from(kind) == TYPE_COLORS.len() { " and up" } else { "" }
        )
    }

    /// `style`, changed to stand out as `variety`.
    pub fn varied(&self, style: Style, variety: impl Into<Option<Variety>>) -> Style {
        let Some(variety) = variety.into() else { return style };
        let style = Style { class: Class { variety: Some(variety), ..style.class }, ..style };
        let filled = |fill: Color, text: Color| Style {
            fill: Paint::Color(fill),
            stroke: if style.part() == Part::Plain { Paint::None } else { Paint::Ink(self.ink) },
            // A dot's text stands beside it, on the page.
            text: if style.part() == Part::Dot { style.text } else { Paint::Color(text) },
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
            (Variety::Highlight(_, color), Part::Edge) => Style {
                stroke: Paint::Color(color),
                line_width: style.line_width + weight,
                ..style
            },
            (Variety::Highlight(_, color), Part::Dot) => {
                let paint = Paint::Color(color);
                Style { fill: paint, stroke: paint, line_width: 2.4 * weight, ..style }
            }
            (Variety::Highlight(_, color), _) => Style {
                line_width: style.line_width + 0.7 * weight,
                ..filled(color, color.best_ink())
            },
            (Variety::New, Part::Dot) => Style { fill: Paint::Ink(self.accent), ..style },
            (Variety::New, Part::Plain) => filled(MARKER, Color::BLACK),
            (Variety::New, Part::Folded) if self.shape != NodeShape::Circle => {
                filled(MARKER, Color::BLACK)
            }
            (Variety::New, _) => {
                Style { stroke: Paint::Ink(self.accent), ..filled(self.accent, self.page) }
            }
        }
    }
}
