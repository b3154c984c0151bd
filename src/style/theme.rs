//! A theme: the default style of each part of a figure, and how a style changes to stand out.
//!
//! `figure` makes the [`Theme`] from the options. `resolve` asks it for the nodes' styles, and `compose` for those of
//! captions, legends and ruled lines. Lengths are in points.
//!
//! A [`Variety`] is a reason to stand out. It is one of these:
//!
//! - a highlight;
//! - being new in a *stage*, which is one step of a tree being numbered from its leaves;
//! - a number's *type*, which depends on how many distinct prime factors it has. The code calls it `kind`.

use super::{
    Class, Color, Dash, LINE_WIDTH, NodeShape, Paint, Part, RegionKeys, StrokeKeys, Style, Tips,
    Variety,
};
use crate::choices;
use crate::typeset::{Family, Font};

/// The empty border around every figure, in points at the default font size.
pub const MARGIN: f64 = 4.0;
/// An inline tree is a symbol in a line of text, and sits close to the words around it.
const INLINE_MARGIN: f64 = 0.5;

/// Okabe and Ito's palette for colour-blind readers: types 1 to 7, then all higher ones.
const TYPE_COLORS: [u32; 8] =
    [0x56b4e9, 0xe69f00, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0xbbbbbb];

/// The type whose colour is a deep blue, the only one too dark for black digits.
const DARK_TYPE: u8 = 5;

/// The colours behind a new number: by default, and in the black-and-white theme.
const BLUE_MARKER: Color = Color::opaque(0xc9dcf5);
const GRAY_MARKER: Color = Color::opaque(0xd9d9d9);

/// How much ink the default fills of nested regions have, out of 255, from the outermost inwards. They then repeat.
const REGION_SHADES: [u8; 3] = [22, 44, 66];

/// The size of secondary text, relative to the labels.
const SMALL_TEXT_SCALE: f64 = 0.8;
/// A link is an extra line between two nodes. Its width sizes its arrowhead, which must fit among an inline tree's dots.
const INLINE_LINK_WIDTH: f64 = 0.18;
const HEAVY_RULE_WIDTH: f64 = 0.8;
const RULE_DASH_LENGTH: f64 = 2.2;

/// A highlight's *weight* is how much wider it makes an edge. That shows in greyscale, where its colour may not.
const HIGHLIGHT_WEIGHT: f64 = 1.0;
const INLINE_HIGHLIGHT_WEIGHT: f64 = 0.35;
/// How much of a highlight's colour stands behind a node's text, out of 255, unless the author named that colour.
const HIGHLIGHT_TINT: u8 = 48;
/// The outline that makes a highlighted dot larger, as a multiple of the weight.
const HIGHLIGHTED_DOT_OUTLINE: f64 = 2.4;
/// How much wider a highlight makes any other outline, as a multiple of the weight.
const HIGHLIGHTED_OUTLINE_GAIN: f64 = 0.7;

#[derive(Debug, Clone, Copy)]
pub struct Theme {
    /// The default shape of a node.
    pub shape: NodeShape,
    /// The default arrowheads of an edge.
    pub(super) tips: Tips,
    /// The colour of lines and text.
    pub ink: Color,
    /// The colour of the background.
    pub page: Color,
    /// The colour inside a node.
    body: Color,
    /// The colour of what a stage has just numbered.
    accent: Color,
    /// The pale colour behind a new number that has no shape around it. The accent would make that patch look like a node.
    marker: Color,
    pub font: Font,
    /// Whether each number is coloured by its type.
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
            marker: BLUE_MARKER,
            font: Font { family, ..Font::NORMAL },
            colors_types: false,
            is_inline,
        };
        let theme = match name {
            choices::Theme::Circles => circles,
            choices::Theme::Paper => {
                Self { shape: NodeShape::Dot, accent: Color::BLACK, marker: GRAY_MARKER, ..circles }
            }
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

    /// The empty border around a figure.
    pub fn margin(&self) -> f64 {
        if self.is_inline { INLINE_MARGIN } else { MARGIN }
    }

    /// The default style of a part.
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
            Part::Plain
            | Part::Label
            | Part::Caption
            | Part::BraceLabel
            | Part::LevelLabel
            | Part::Cell => text,
            Part::Region => Style { fill: Paint::Color(self.shade(0)), ..text },
            Part::Pair | Part::EdgeLabel | Part::Note | Part::Legend | Part::RegionLabel => Style {
                font: Font { size: SMALL_TEXT_SCALE * self.font.size, ..self.font },
                ..text
            },
            Part::Link if self.is_inline => Style { line_width: INLINE_LINK_WIDTH, ..line },
            Part::Edge | Part::Link | Part::Ring | Part::Rule | Part::Brace | Part::CellDivider => {
                line
            }
            Part::HeavyRule => Style { line_width: HEAVY_RULE_WIDTH, ..line },
            Part::DashedRule => Style { dash: Dash::Dashed(RULE_DASH_LENGTH), ..line },
        }
    }

    /// The default fill of a region that is inside `nesting` others. Each is a little darker than the one around it.
    fn shade(&self, nesting: usize) -> Color {
        let alpha = REGION_SHADES[nesting % REGION_SHADES.len()];
        Color { alpha, ..self.ink }.over(self.page)
    }

    /// The style of a region, which is a shaded area behind a subtree, inside `nesting` others.
    pub fn region(&self, keys: &RegionKeys, nesting: usize) -> Style {
        let mut style = self.style(Part::Region);
        style.fill = Paint::chosen(keys.fill.unwrap_or(self.shade(nesting)));
        // Any key for a line asks for an outline.
        if keys.is_drawn || keys.stroke != StrokeKeys::default() {
            style.stroke = Paint::Ink(self.ink);
        }
        style.drawn_with(&keys.stroke)
    }

    /// The style of the label of a region that has the style `region`.
    pub fn region_label(&self, region: &Style) -> Style {
        let style = self.style(Part::RegionLabel);
        match region.fill() {
            Some(fill) => Style { text: Paint::Color(fill.best_ink()), ..style },
            None => style,
        }
    }

    /// The variety that colours a number of type `kind`, if this theme does that. The number 1 has type 0, and no colour.
    pub fn variety_of_type(&self, kind: u32) -> Option<Variety> {
        let kind = kind.min(TYPE_COLORS.len() as u32) as u8;
        (self.colors_types && kind > 0).then_some(Variety::Type(kind))
    }

    /// A dot for a number of type `kind`.
    pub fn dot_of_type(&self, kind: u32) -> Style {
        self.varied(self.style(Part::Dot), self.variety_of_type(kind))
    }

    /// The style of a new number that stands beside its dot: black text on a pale patch.
    pub fn marker(&self) -> Style {
        let new = self.varied(self.style(Part::Node), Variety::New);
        Style {
            fill: Paint::Color(self.marker),
            stroke: Paint::None,
            text: Paint::Color(Color::BLACK),
            ..new
        }
    }

    /// What a legend calls a type.
    pub fn type_in_words(kind: u8) -> String {
        if usize::from(kind) == TYPE_COLORS.len() {
            format!("type {kind} and up")
        } else {
            format!("type {kind}")
        }
    }

    /// `style`, changed to stand out as `variety`.
    pub fn varied(&self, mut style: Style, variety: impl Into<Option<Variety>>) -> Style {
        let Some(variety) = variety.into() else { return style };
        style.class.variety = Some(variety);
        match variety {
            Variety::Type(kind) => self.colored_by_type(style, kind),
            Variety::Highlight { color, is_named, .. } => self.highlighted(style, color, is_named),
            Variety::New => self.newly_numbered(style),
        }
    }

    /// `kind` must be from 1 to 8, as [`Self::variety_of_type`] gives it.
    fn colored_by_type(&self, style: Style, kind: u8) -> Style {
        let fill = Color::opaque(TYPE_COLORS[usize::from(kind) - 1]);
        let text = if kind == DARK_TYPE { Color::WHITE } else { Color::BLACK };
        self.filled(style, fill, text)
    }

    fn highlighted(&self, style: Style, color: Color, is_named: bool) -> Style {
        let weight = if self.is_inline { INLINE_HIGHLIGHT_WEIGHT } else { HIGHLIGHT_WEIGHT };
        let paint = Paint::Color(color);
        match style.part() {
            Part::Edge => Style { stroke: paint, line_width: style.line_width + weight, ..style },
            Part::Dot => Style {
                fill: paint,
                stroke: paint,
                line_width: HIGHLIGHTED_DOT_OUTLINE * weight,
                ..style
            },
            part => {
                let line_width = style.line_width + HIGHLIGHTED_OUTLINE_GAIN * weight;
                if is_named {
                    return Style { line_width, ..self.filled(style, color, color.best_ink()) };
                }
                let tint = Color { alpha: HIGHLIGHT_TINT, ..color }.over(self.body);
                let stroke = if part == Part::Plain { Paint::None } else { paint };
                Style { line_width, stroke, ..self.filled(style, tint, tint.best_ink()) }
            }
        }
    }

    fn newly_numbered(&self, style: Style) -> Style {
        match style.part() {
            Part::Dot => Style { fill: Paint::Ink(self.accent), ..style },
            Part::Plain => self.filled(style, self.marker, Color::BLACK),
            Part::Folded if self.shape != NodeShape::Circle => {
                self.filled(style, self.marker, Color::BLACK)
            }
            _ => Style {
                stroke: Paint::Ink(self.accent),
                ..self.filled(style, self.accent, self.page)
            },
        }
    }

    /// `style` with this fill, an outline unless it is plain text, and this colour for the text on it.
    fn filled(&self, style: Style, fill: Color, text: Color) -> Style {
        Style {
            fill: Paint::Color(fill),
            stroke: if style.part() == Part::Plain { Paint::None } else { Paint::Ink(self.ink) },
            // A dot's text stands beside it, on the page.
            text: if style.part() == Part::Dot { style.text } else { Paint::Color(text) },
            ..style
        }
    }
}
