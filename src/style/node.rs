//! The style of a node: what the rules have said of it, and what the theme makes of that.

use super::{
    Color, EdgeShape, LineKeys, NodeKeys, NodeShape, Paint, Part, Style, Theme, Tips, Variety,
};
use crate::typeset::{Align, Font, Paragraph};

/// All that folds, types, styles and highlights have said of a node.
#[derive(Debug, Clone, Default)]
pub struct Marks {
    pub is_folded: bool,
    /// The colour of its number's type.
    pub kind: Option<Variety>,
    pub keys: NodeKeys,
    pub highlight: Option<Variety>,
    pub edge_highlight: Option<Variety>,
}

/// How a node looks, with the edge that leads to it.
#[derive(Debug, Clone)]
pub struct NodeStyle {
    pub shape: NodeShape,
    /// The least width and height, where they are not the shape's usual ones.
    pub min_size: [Option<f64>; 2],
    pub paragraph: Paragraph,
    pub body: Style,
    pub edge: EdgeStyle,
    pub marks: Marks,
}

#[derive(Debug, Clone)]
pub struct EdgeStyle {
    pub line: Style,
    pub tips: Tips,
    pub label: Option<String>,
}

impl Theme {
    pub fn node(&self, marks: Marks) -> NodeStyle {
        let (keys, shape) = (&marks.keys, self.shape_of(&marks));
        let edge = self.line(Part::Edge, &keys.edge, marks.edge_highlight);
        let inline_size = match shape {
            NodeShape::Dot => [1.8; 2],
            NodeShape::Triangle => [3.8, 3.3],
            _ => [2.2; 2],
        };
        NodeStyle {
            shape,
            min_size: [0, 1]
                .map(|side| keys.min_size[side].or(self.is_inline.then_some(inline_size[side]))),
            paragraph: Paragraph {
                align: keys.align.unwrap_or(Align::Middle),
                width: keys.text_width,
            },
            body: self.body(&marks, marks.kind, marks.highlight),
            edge: if keys.edge_shape == EdgeShape::Roof {
                EdgeStyle { tips: Tips::NONE, ..edge }
            } else {
                edge
            },
            marks,
        }
    }

    fn shape_of(&self, Marks { is_folded, keys, .. }: &Marks) -> NodeShape {
        match keys.shape.unwrap_or(if *is_folded { NodeShape::Triangle } else { self.shape }) {
            NodeShape::Plain if keys.is_drawn || keys.is_double => NodeShape::Rectangle,
            NodeShape::Dot if keys.edge_shape == EdgeShape::Roof && !self.is_inline => {
                NodeShape::Plain
            }
            shape => shape,
        }
    }

    /// The theme's style for a node, under the colour of its `kind`, then its keys, and then what makes it `stand_out`.
    pub fn body(&self, marks: &Marks, kind: Option<Variety>, stand_out: Option<Variety>) -> Style {
        let part = match self.shape_of(marks) {
            NodeShape::Dot => Part::Dot,
            NodeShape::Plain => Part::Plain,
            _ if marks.is_folded => Part::Folded,
            _ => Part::Node,
        };
        let (keys, mut style) = (&marks.keys, self.varied(self.style(part), kind));
        let is_a_dot = part == Part::Dot;
        let fill = keys.fill.or(keys.tint.filter(|_| is_a_dot));
        let is_faint =
            |color: Color| color == Color::TRANSPARENT || color.contrast(self.page) < 1.5;
        if is_a_dot && (keys.is_drawn || keys.is_double || fill.is_some_and(is_faint)) {
            style.stroke = Paint::Ink(self.ink);
        }
        let on_fill = |fill: Color| {
            if fill == Color::TRANSPARENT {
                Paint::Ink(self.ink)
            } else {
                Paint::Color(fill.best_ink())
            }
        };
        style.fill = fill.map_or(style.fill, Paint::chosen);
        style.text = keys
            .text
            .map(Paint::chosen)
            .or(fill.filter(|_| !is_a_dot).map(on_fill))
            .unwrap_or(style.text);
        style.font = Font {
            size: keys.font.size.unwrap_or(self.font.size),
            family: keys.font.family.unwrap_or(self.font.family),
            is_bold: keys.font.is_bold,
            is_italic: keys.font.is_italic,
        };
        self.varied(style.drawn_with(&keys.pen), stand_out)
    }

    pub fn line(&self, part: Part, keys: &LineKeys, highlight: Option<Variety>) -> EdgeStyle {
        EdgeStyle {
            line: self.varied(self.style(part).drawn_with(&keys.pen), highlight),
            tips: keys.tips.unwrap_or(self.tips),
            label: keys.label.clone(),
        }
    }
}
