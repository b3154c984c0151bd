//! The final style of a node and of the edge that leads to it.
//!
//! `resolve` collects what folds, style keys and highlights say of a node as its [`Marks`]. [`Theme::node`] combines them
//! with the theme's defaults into a [`NodeStyle`], which is all that later steps read.
//!
//! *Keys* are an author's choices in TikZ's syntax, such as `circle, fill=red`. A *fold* draws a subtree as one node.
//! A number's *type* depends on how many distinct prime factors it has, and some themes colour by it. *Stages* show a
//! tree being numbered step by step from its leaves. An *inline* tree is a symbol in a line of text.
//! Lengths are in points.

use super::keys::FontKeys;
use super::{
    Color, EdgeShape, ExternalLabel, LINE_WIDTH, LineKeys, MinSize, NodeKeys, NodeShape, Paint,
    Part, SpacingKeys, Style, TextKeys, Theme, Tips, Variety,
};
use crate::typeset::{Align, Font, Paragraph};

/// A dot whose fill has less contrast with the page than this gets an outline, so that it can be seen.
/// It is WCAG's ratio, in which 1 is no contrast at all.
const MIN_DOT_CONTRAST: f64 = 1.5;

/// All that folds, types, styles and highlights have said of a node.
#[derive(Debug, Clone, Default)]
pub struct Marks {
    /// Whether it stands for a subtree that is not shown.
    pub is_folded: bool,
    /// The colouring for its number's type, if it has one. `type` is a keyword, hence the name.
    pub kind: Option<Variety>,
    pub keys: NodeKeys,
    /// Whether a region, which is a shaded area, lies behind it.
    pub is_in_region: bool,
    pub highlight: Option<Variety>,
    /// The highlight of the edge from its parent.
    pub edge_highlight: Option<Variety>,
}

/// How a node looks, with the edge that leads to it.
#[derive(Debug, Clone)]
pub struct NodeStyle {
    pub shape: NodeShape,
    /// Whether a key chose the shape. A theme's circle stretches around a long label, but a chosen one stays a circle.
    pub has_explicit_shape: bool,
    /// Whether a key asked for an outline, even if the shape has none.
    pub has_explicit_outline: bool,
    /// Whether the outline is two lines.
    pub is_double: bool,
    /// The outline's width for layout. It ignores a highlight's heavier line, so that a highlight moves nothing.
    pub outline_width: f64,
    /// The minimum width and height, where they are not the shape's defaults.
    pub min_size: MinSize,
    /// The space between the text and the outline, where it is not the shape's default.
    pub padding: Option<f64>,
    /// Whether its text is split at each `|` into a row of boxes. Its shape is then a rectangle.
    pub has_cells: bool,
    pub spacing: SpacingKeys,
    pub paragraph: Paragraph,
    /// The label that Typst draws, unless a key has replaced the text.
    pub external_label: Option<ExternalLabel>,
    pub body: Style,
    /// The body in the stages before the node is numbered. A highlight already shows, but a type's colour does not.
    pub unnumbered_body: Style,
    /// The body in the stage that numbers the node.
    pub newly_numbered_body: Style,
    pub edge: EdgeStyle,
    /// The shape that keys gave the edge. `StyledTree::edge_shape` also knows whether the edge is drawn at all.
    pub edge_shape: EdgeShape,
    /// Whether the node takes up space but is not drawn.
    pub is_phantom: bool,
    /// Whether it is in a tier, which is a named group of nodes that share a row.
    pub is_in_a_tier: bool,
    /// Whether keys chose anything but the text on the edge.
    pub is_custom: bool,
}

/// How an edge looks, or a link, which is an extra line between any two nodes.
#[derive(Debug, Clone)]
pub struct EdgeStyle {
    pub line: Style,
    /// Which ends have an arrowhead.
    pub tips: Tips,
    pub label: Option<String>,
}

/// Whether `keys` choose anything but the text on the edge.
fn is_custom(keys: &NodeKeys) -> bool {
    let edge = LineKeys { label: keys.edge.label.clone(), ..LineKeys::default() };
    *keys != NodeKeys { edge, ..NodeKeys::default() }
}

/// Whether a node is drawn as cells. A folded one is not as long as it is a triangle, which is all that shows the fold.
fn has_cells(marks: &Marks) -> bool {
    marks.keys.has_cells && (!marks.is_folded || marks.keys.shape.is_some())
}

fn with_font_keys(default: Font, keys: &FontKeys) -> Font {
    Font {
        size: keys.size.unwrap_or(default.size),
        family: keys.family.unwrap_or(default.family),
        is_bold: keys.is_bold,
        is_italic: keys.is_italic,
    }
}

impl Theme {
    /// The style of a node with these marks.
    pub fn node(&self, marks: &Marks) -> NodeStyle {
        let keys = &marks.keys;
        let shape = self.shape_of(marks);

        let mut edge = self.line(Part::Edge, &keys.edge, marks.edge_highlight);
        // A roof is a triangle in place of the edge, so it has no end for an arrowhead.
        if keys.edge_shape == EdgeShape::Roof {
            edge.tips = Tips::NONE;
        }

        let no_type_color = None;
        NodeStyle {
            shape,
            has_explicit_shape: keys.shape.is_some(),
            has_explicit_outline: keys.is_drawn,
            is_double: keys.is_double,
            outline_width: keys.stroke.width.unwrap_or(LINE_WIDTH),
            min_size: self.min_size(shape, keys),
            padding: keys.padding,
            has_cells: has_cells(marks),
            spacing: keys.spacing,
            paragraph: Paragraph {
                align: keys.align.unwrap_or(Align::Middle),
                width: keys.text_width,
            },
            external_label: keys.external_label.filter(|_| keys.content.is_none()),
            body: self.body(marks, marks.kind, marks.highlight),
            unnumbered_body: self.body(marks, no_type_color, marks.highlight),
            newly_numbered_body: self.body(marks, no_type_color, Some(Variety::New)),
            edge,
            edge_shape: keys.edge_shape,
            is_phantom: keys.is_phantom,
            is_in_a_tier: keys.tier.is_some(),
            is_custom: is_custom(keys),
        }
    }

    /// The shape that the keys or the theme chose, with two exceptions. Cells, and plain text that must have an outline,
    /// become a rectangle, and a dot under a roof becomes plain text, unless the tree is inline.
    fn shape_of(&self, marks: &Marks) -> NodeShape {
        let Marks { is_folded, keys, .. } = marks;
        let default = if *is_folded { NodeShape::Triangle } else { self.shape };
        match keys.shape.unwrap_or(default) {
            shape if has_cells(marks) && shape != NodeShape::Rounded => NodeShape::Rectangle,
            NodeShape::Plain if keys.is_drawn || keys.is_double => NodeShape::Rectangle,
            NodeShape::Dot if keys.edge_shape == EdgeShape::Roof && !self.is_inline => {
                NodeShape::Plain
            }
            shape => shape,
        }
    }

    /// The minimum width and height. An inline tree has small defaults of its own, to fit in a line of text.
    fn min_size(&self, shape: NodeShape, keys: &NodeKeys) -> MinSize {
        if !self.is_inline {
            return keys.min_size;
        }
        let (default_width, default_height) = match shape {
            NodeShape::Dot => (1.8, 1.8),
            NodeShape::Triangle => (3.8, 3.3),
            _ => (2.2, 2.2),
        };
        MinSize {
            width: keys.min_size.width.or(Some(default_width)),
            height: keys.min_size.height.or(Some(default_height)),
        }
    }

    /// The style of the node itself, without its edge. Each of these overrides the one before: the theme,
    /// `type_color`, the keys, and `emphasis`, which is a highlight or the mark of a newly numbered node.
    fn body(&self, marks: &Marks, type_color: Option<Variety>, emphasis: Option<Variety>) -> Style {
        let keys = &marks.keys;
        let part = match self.shape_of(marks) {
            NodeShape::Dot => Part::Dot,
            NodeShape::Plain => Part::Plain,
            _ if marks.is_folded => Part::Folded,
            _ => Part::Node,
        };
        let mut style = self.varied(self.style(part), type_color);

        // In a document the page shows through a node. A region must not, so there the node keeps its own colours.
        if let Paint::Paper(color) = style.fill
            && marks.is_in_region
        {
            style.fill = Paint::Color(color);
            style.text = Paint::Color(self.ink);
        }

        if part == Part::Dot {
            self.color_dot(&mut style, keys);
        } else if let Some(fill) = keys.fill {
            style.fill = Paint::chosen(fill);
            style.text = self.text_on(fill);
        }
        if let Some(color) = keys.text {
            style.text = Paint::chosen(color);
        }
        style.font = with_font_keys(self.font, &keys.font);

        self.varied(style.drawn_with(&keys.stroke), emphasis)
    }

    /// Gives a dot the fill that its keys chose, and an outline if it needs one. Its text is beside it, and keeps its colour.
    fn color_dot(&self, style: &mut Style, keys: &NodeKeys) {
        let fill = keys.fill.or(keys.tint);
        let is_faint = |color: Color| {
            color == Color::TRANSPARENT || color.contrast(self.page) < MIN_DOT_CONTRAST
        };
        if keys.is_drawn || keys.is_double || fill.is_some_and(is_faint) {
            style.stroke = Paint::Ink(self.ink);
        }
        if let Some(fill) = fill {
            style.fill = Paint::chosen(fill);
        }
    }

    /// The paint for text that can be read on `fill`.
    fn text_on(&self, fill: Color) -> Paint {
        if fill == Color::TRANSPARENT {
            Paint::Ink(self.ink)
        } else {
            Paint::Color(fill.best_ink())
        }
    }

    /// The style of a note, which is a small text beside a node, with these keys.
    pub fn note(&self, keys: &TextKeys) -> Style {
        let default = self.style(Part::Note);
        let text = keys.color.map_or(default.text, Paint::chosen);
        Style { text, font: with_font_keys(default.font, &keys.font), ..default }
    }

    /// The style of an edge or a link with these keys.
    pub fn line(&self, part: Part, keys: &LineKeys, highlight: Option<Variety>) -> EdgeStyle {
        EdgeStyle {
            line: self.varied(self.style(part).drawn_with(&keys.stroke), highlight),
            tips: keys.tips.unwrap_or(self.tips),
            label: keys.label.clone(),
        }
    }
}
