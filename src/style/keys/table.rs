//! Each key, described once: its name, the formats that show it, and what it does.

use super::values::{align, color, length, note, switch_font};
use super::{Dash, EdgeShape, LineKeys, NodeKeys, NodeShape, StrokeKeys, Tips, apply_to_line};
use crate::choices::Format;
use crate::error::Result;
use crate::style::Color;
use crate::text::composed;

/// Which formats show a key, besides the pictures, forest and DOT.
pub type AlsoIn = &'static [Format];

const PAINT: AlsoIn = &[];
const JSON: AlsoIn = &[Format::Json];

pub struct Key<T> {
    pub name: &'static str,
    pub also_in: AlsoIn,
    pub action: Action<T>,
}

pub enum Action<T> {
    Bare(fn(&mut T)),
    /// With an example of its value.
    Valued(&'static str, fn(&mut T, &str) -> Result<()>),
}

const fn bare<T>(name: &'static str, also_in: AlsoIn, set: fn(&mut T)) -> Key<T> {
    Key { name, also_in, action: Action::Bare(set) }
}

const fn valued<T>(
    name: &'static str,
    example: &'static str,
    also_in: AlsoIn,
    set: fn(&mut T, &str) -> Result<()>,
) -> Key<T> {
    Key { name, also_in, action: Action::Valued(example, set) }
}

/// For an outline, an edge and a link alike. The widths are TikZ's.
pub static PEN: &[Key<StrokeKeys>] = &[
    bare("ultra thin", PAINT, |pen| pen.width = Some(0.1)),
    bare("very thin", PAINT, |pen| pen.width = Some(0.2)),
    bare("thin", PAINT, |pen| pen.width = Some(0.4)),
    bare("semithick", PAINT, |pen| pen.width = Some(0.6)),
    bare("thick", PAINT, |pen| pen.width = Some(0.8)),
    bare("very thick", PAINT, |pen| pen.width = Some(1.2)),
    bare("ultra thick", PAINT, |pen| pen.width = Some(1.6)),
    valued("line width", "1pt", PAINT, |pen, text| put(&mut pen.width, length(text))),
    bare("solid", PAINT, |pen| pen.dash = Some(Dash::Solid)),
    bare("dashed", PAINT, |pen| pen.dash = Some(Dash::Dashed(3.0))),
    bare("dotted", PAINT, |pen| pen.dash = Some(Dash::Dotted)),
];

pub static LINE: &[Key<LineKeys>] = &[
    valued("color", "red", JSON, |line, text| put(&mut line.pen.color, color(text))),
    valued("draw", "red", JSON, |line, text| put(&mut line.pen.color, color(text))),
    bare("draw", JSON, |_| ()),
    bare("-", JSON, |line| line.tips = Some(Tips::NONE)),
    bare("->", JSON, |line| line.tips = Some(Tips::FORWARD)),
    bare("<-", JSON, |line| line.tips = Some(Tips::BACKWARD)),
    bare("<->", JSON, |line| line.tips = Some(Tips::BOTH)),
    valued("label", "text", JSON, |line, text| put(&mut line.label, Ok(words(text)))),
];

pub static NODE: &[Key<NodeKeys>] = &[
    bare("circle", JSON, |node| node.shape = Some(NodeShape::Circle)),
    bare("ellipse", JSON, |node| node.shape = Some(NodeShape::Ellipse)),
    bare("rectangle", JSON, |node| node.shape = Some(NodeShape::Rectangle)),
    bare("rounded corners", JSON, |node| node.shape = Some(NodeShape::Rounded)),
    // The corners have a radius of our own.
    valued("rounded corners", "2pt", JSON, |node, text| {
        length(text).map(|_| node.shape = Some(NodeShape::Rounded))
    }),
    bare("triangle", JSON, |node| node.shape = Some(NodeShape::Triangle)),
    bare("dot", JSON, |node| node.shape = Some(NodeShape::Dot)),
    bare("plain", JSON, |node| {
        (node.shape, node.is_drawn, node.is_double) = (Some(NodeShape::Plain), false, false)
    }),
    bare("draw", JSON, |node| {
        node.is_drawn = true;
        node.pen.color.take_if(|color| *color == Color::TRANSPARENT);
    }),
    valued("draw", "red", JSON, |node, text| {
        node.pen.color = color(text)?;
        node.is_drawn = node.pen.color != Some(Color::TRANSPARENT);
        Ok(())
    }),
    valued("fill", "gray!20", JSON, |node, text| put(&mut node.fill, color(text))),
    valued("text", "red", PAINT, |node, text| put(&mut node.text, color(text))),
    valued("color", "red", JSON, |node, text| {
        color(text).map(|color| [node.pen.color, node.text, node.tint] = [color; 3])
    }),
    bare("double", PAINT, |node| node.is_double = true),
    valued("minimum size", "8mm", JSON, |node, text| {
        length(text).map(|size| node.min_size = [size; 2])
    }),
    valued("minimum width", "2cm", JSON, |node, text| put(&mut node.min_size[0], length(text))),
    valued("minimum height", "8mm", JSON, |node, text| put(&mut node.min_size[1], length(text))),
    valued("text width", "2cm", JSON, |node, text| put(&mut node.text_width, length(text))),
    valued("align", "left", PAINT, |node, text| put(&mut node.align, align(text))),
    bare("bold", PAINT, |node| node.font.is_bold = true),
    bare("italic", PAINT, |node| node.font.is_italic = true),
    valued("font", "\\small", PAINT, |node, text| switch_font(&mut node.font, text)),
    valued("content", "text", &[Format::Json, Format::Text, Format::Art], |node, text| {
        put(&mut node.content, Ok(Some(text.into())))
    }),
    valued("label", "above:text", JSON, |node, text| put(&mut node.note, Ok(note(text)))),
    valued("edge", "{red, dashed}", JSON, |node, text| {
        apply_to_line(&mut node.edge, text).map(drop)
    }),
    valued("edge label", "text", &[Format::Json, Format::Text], |node, text| {
        put(&mut node.edge.label, Ok(words(text)))
    }),
    bare("no edge", JSON, |node| node.edge_shape = EdgeShape::Hidden),
    bare("forked edge", JSON, |node| node.edge_shape = EdgeShape::Forked),
    bare("roof", JSON, |node| node.edge_shape = EdgeShape::Roof),
    bare("phantom", JSON, |node| node.is_phantom = true),
    valued("tier", "words", JSON, |node, text| put(&mut node.tier, Ok(words(text)))),
    valued("name", "a", Format::ALL, |node, text| put(&mut node.name, Ok(words(text)))),
];

fn put<T>(field: &mut T, value: Result<T>) -> Result<()> {
    *field = value?;
    Ok(())
}

/// `None` if there are none.
fn words(text: &str) -> Option<String> {
    Some(composed(text.into())).filter(|it| !it.is_empty())
}
