//! Every key of a style, described once: its name, the formats that show it, and what it sets.
//!
//! `apply` looks keys up here. A key that works both with and without a value, such as `draw`, has two entries.
//! `docs/styles.md` describes the keys for users.
//!
//! A *link* is an extra line between two nodes. A `roof` is a triangle in place of an edge, the nodes of one `tier`
//! share a row, and a `phantom` takes up space without being drawn. [`NodeKeys`] describes the fields that are set.

use super::apply::apply_to_region;
use super::list::without_braces;
use super::notes::{add_level_label, add_note};
use super::values::{align, aligned_child, color, length, shift, switch_font};
use super::{
    BraceKeys, Dash, EdgeShape, KeyText, LineKeys, NodeKeys, NodeShape, RegionKeys, StrokeKeys,
    TextKeys, Tips, apply_to_line,
};
use crate::choices::Format;
use crate::error::Result;
use crate::style::Color;
use crate::text::template::{Field, fields_in, is_a_field};
use crate::text::to_nfc;

/// Which formats show a key, besides the picture formats, forest and DOT, which show every key.
pub type AlsoIn = &'static [Format];

/// For a key that only changes how things are painted, which no other format records.
const PAINT: AlsoIn = &[];
/// For a key whose effect the JSON output records.
const JSON: AlsoIn = &[Format::Json];

/// A key that sets something in a `T`.
pub struct Key<T> {
    pub name: &'static str,
    pub also_in: AlsoIn,
    pub action: Action<T>,
}

/// What a key does to its target.
pub enum Action<T> {
    /// The key takes no value.
    Bare(fn(&mut T)),
    /// The key needs a value. The example is for the error if it has none.
    Valued { example: &'static str, set: fn(&mut T, &str) -> Result<()> },
}

/// A key that takes no value.
const fn bare<T>(name: &'static str, also_in: AlsoIn, set: fn(&mut T)) -> Key<T> {
    Key { name, also_in, action: Action::Bare(set) }
}

/// A key that needs a value, such as `example`.
const fn valued<T>(
    name: &'static str,
    example: &'static str,
    also_in: AlsoIn,
    set: fn(&mut T, &str) -> Result<()>,
) -> Key<T> {
    Key { name, also_in, action: Action::Valued { example, set } }
}

/// The keys that an outline, an edge and a link all take. The widths and the dash length are TikZ's, in points.
pub static STROKE: &[Key<StrokeKeys>] = &[
    bare("ultra thin", PAINT, |stroke| stroke.width = Some(0.1)),
    bare("very thin", PAINT, |stroke| stroke.width = Some(0.2)),
    bare("thin", PAINT, |stroke| stroke.width = Some(0.4)),
    bare("semithick", PAINT, |stroke| stroke.width = Some(0.6)),
    bare("thick", PAINT, |stroke| stroke.width = Some(0.8)),
    bare("very thick", PAINT, |stroke| stroke.width = Some(1.2)),
    bare("ultra thick", PAINT, |stroke| stroke.width = Some(1.6)),
    valued("line width", "1pt", PAINT, |stroke, text| assign(&mut stroke.width, length(text))),
    bare("solid", PAINT, |stroke| stroke.dash = Some(Dash::Solid)),
    bare("dashed", PAINT, |stroke| stroke.dash = Some(Dash::Dashed(3.0))),
    bare("dotted", PAINT, |stroke| stroke.dash = Some(Dash::Dotted)),
];

/// The keys of an edge or a link, besides those of its stroke.
pub static LINE: &[Key<LineKeys>] = &[
    valued("color", "red", JSON, |line, text| assign(&mut line.stroke.color, color(text))),
    valued("draw", "red", JSON, |line, text| assign(&mut line.stroke.color, color(text))),
    // A line is drawn anyway, so this is accepted and does nothing.
    bare("draw", JSON, |_| ()),
    bare("-", JSON, |line| line.tips = Some(Tips::NONE)),
    bare("->", JSON, |line| line.tips = Some(Tips::FORWARD)),
    bare("<-", JSON, |line| line.tips = Some(Tips::BACKWARD)),
    bare("<->", JSON, |line| line.tips = Some(Tips::BOTH)),
    valued("label", "text", JSON, |line, text| assign(&mut line.label, Ok(non_empty(text)))),
];

/// The keys in square brackets before a note.
pub static TEXT: &[Key<TextKeys>] = &[
    valued("color", "red", PAINT, |keys, text| assign(&mut keys.color, color(text))),
    valued("text", "red", PAINT, |keys, text| assign(&mut keys.color, color(text))),
    bare("bold", PAINT, |keys| keys.font.is_bold = true),
    bare("italic", PAINT, |keys| keys.font.is_italic = true),
    valued("font", "\\small", PAINT, |keys, text| switch_font(&mut keys.font, text)),
];

/// The keys inside `region={…}`, besides those of its stroke.
pub static REGION: &[Key<RegionKeys>] = &[
    valued("fill", "blue!10", PAINT, |region, text| assign(&mut region.fill, color(text))),
    // A colour with no key comes here.
    valued("color", "blue!10", PAINT, |region, text| assign(&mut region.fill, color(text))),
    bare("draw", PAINT, |region| region.is_drawn = true),
    valued("draw", "red", PAINT, |region, text| assign(&mut region.stroke.color, color(text))),
    bare("rectangle", JSON, |region| region.is_rectangle = true),
    valued("label", "text", JSON, |region, text| {
        assign(&mut region.label, Ok(KeyText::template(text)))
    }),
];

/// The keys of a node, besides those of its stroke.
pub static NODE: &[Key<NodeKeys>] = &[
    bare("circle", JSON, |node| node.shape = Some(NodeShape::Circle)),
    bare("ellipse", JSON, |node| node.shape = Some(NodeShape::Ellipse)),
    bare("rectangle", JSON, |node| node.shape = Some(NodeShape::Rectangle)),
    bare("rounded corners", JSON, |node| node.shape = Some(NodeShape::Rounded)),
    // The radius is checked but ignored, since all rounded corners have the same one.
    valued("rounded corners", "2pt", JSON, |node, text| {
        length(text)?;
        node.shape = Some(NodeShape::Rounded);
        Ok(())
    }),
    bare("triangle", JSON, |node| node.shape = Some(NodeShape::Triangle)),
    bare("diamond", JSON, |node| node.shape = Some(NodeShape::Diamond)),
    bare("inverted triangle", JSON, |node| node.shape = Some(NodeShape::InvertedTriangle)),
    bare("dot", JSON, |node| node.shape = Some(NodeShape::Dot)),
    bare("plain", JSON, |node| {
        node.shape = Some(NodeShape::Plain);
        node.is_drawn = false;
        node.is_double = false;
    }),
    bare("draw", JSON, |node| {
        node.is_drawn = true;
        // This undoes an earlier `draw=none`.
        node.stroke.color.take_if(|color| *color == Color::TRANSPARENT);
    }),
    valued("draw", "red", JSON, |node, text| {
        node.stroke.color = color(text)?;
        node.is_drawn = node.stroke.color != Some(Color::TRANSPARENT);
        Ok(())
    }),
    valued("fill", "gray!20", JSON, |node, text| assign(&mut node.fill, color(text))),
    valued("text", "red", PAINT, |node, text| assign(&mut node.text, color(text))),
    valued("color", "red", JSON, |node, text| {
        let color = color(text)?;
        node.stroke.color = color;
        node.text = color;
        node.tint = color;
        Ok(())
    }),
    bare("cells", JSON, |node| node.has_cells = true),
    bare("double", PAINT, |node| node.is_double = true),
    valued("minimum size", "8mm", JSON, |node, text| {
        let side = length(text)?;
        node.min_size.width = side;
        node.min_size.height = side;
        Ok(())
    }),
    valued("minimum width", "2cm", JSON, |node, text| {
        assign(&mut node.min_size.width, length(text))
    }),
    valued("minimum height", "8mm", JSON, |node, text| {
        assign(&mut node.min_size.height, length(text))
    }),
    valued("inner sep", "2pt", JSON, |node, text| assign(&mut node.padding, length(text))),
    valued("s sep", "4pt", JSON, |node, text| assign(&mut node.spacing.sibling_gap, length(text))),
    valued("l sep", "8pt", JSON, |node, text| assign(&mut node.spacing.level_gap, length(text))),
    valued("calign", "first", JSON, |node, text| {
        assign(&mut node.aligned_child, aligned_child(text))
    }),
    bare("calign with current", JSON, |node| node.spacing.is_under_parent = true),
    valued("xshift", "6pt", JSON, |node, text| assign(&mut node.spacing.x_shift, shift(text))),
    valued("yshift", "-3pt", JSON, |node, text| assign(&mut node.spacing.y_shift, shift(text))),
    valued("text width", "2cm", JSON, |node, text| assign(&mut node.text_width, length(text))),
    valued("align", "left", PAINT, |node, text| assign(&mut node.align, align(text))),
    bare("bold", PAINT, |node| node.font.is_bold = true),
    bare("italic", PAINT, |node| node.font.is_italic = true),
    valued("font", "\\small", PAINT, |node, text| switch_font(&mut node.font, text)),
    valued("content", "text", &[Format::Json, Format::Text, Format::Art], |node, text| {
        assign(&mut node.content, Ok(Some(text.into())))
    }),
    // As in TikZ, a node's `label` is a note beside it. Its own text is its `content`.
    // The first `label` of a list also removes the notes that earlier lists gave. `apply` does that.
    valued("label", "above:text", JSON, add_note),
    valued("label+", "above:text", JSON, add_note),
    valued("level label", "right:text", JSON, add_level_label),
    bare("region", JSON, |node| {
        node.region.get_or_insert_default();
    }),
    valued("region", "{fill=blue!10}", JSON, |node, text| {
        apply_to_region(node.region.get_or_insert_default(), text)?;
        Ok(())
    }),
    bare("brace", JSON, |node| node.brace = Some(BraceKeys::default())),
    // With an empty text, it removes the brace that an earlier key gave.
    valued("brace", "text", JSON, |node, text| {
        node.brace = KeyText::template(text).map(|text| BraceKeys { text: Some(text) });
        Ok(())
    }),
    valued("edge", "{red, dashed}", JSON, |node, text| {
        apply_to_line(&mut node.edge, text)?;
        Ok(())
    }),
    valued("edge label", "text", &[Format::Json, Format::Text], |node, text| {
        assign(&mut node.edge.label, Ok(non_empty(text)))
    }),
    bare("no edge", JSON, |node| node.edge_shape = EdgeShape::Hidden),
    bare("forked edge", JSON, |node| node.edge_shape = EdgeShape::Forked),
    bare("roof", JSON, |node| node.edge_shape = EdgeShape::Roof),
    bare("phantom", JSON, |node| node.is_phantom = true),
    valued("tier", "words", JSON, |node, text| assign(&mut node.tier, Ok(non_empty(text)))),
    valued("name", "a", Format::ALL, |node, text| assign(&mut node.name, Ok(non_empty(text)))),
];

/// Stores a value that was parsed, or passes its error on.
fn assign<T>(field: &mut T, value: Result<T>) -> Result<()> {
    *field = value?;
    Ok(())
}

/// The value of a key that has no fields, in Unicode's composed form, or `None` if it is empty.
fn non_empty(text: &str) -> Option<String> {
    // Here the braces of `{height}` are only a group. Those of the fields for a number have always been drawn.
    let is_group = is_a_field(text) && !fields_in(text).any(Field::needs_number);
    let text = if is_group { without_braces(text) } else { text };
    Some(to_nfc(text.into())).filter(|text| !text.is_empty())
}
