//! Nodes with the key `cells`, whose text is split at each `|` into a row of boxes, as in a B-tree.
//!
//! `measure.rs` makes a node's [`Cells`], and its outline is one rectangle around them all. This module divides that
//! rectangle, says where the edges start, and adds the texts and the dividers to the scene. The row runs along the
//! node's level, so in a sideways tree the cells are stacked. Lengths are points, and y grows downwards.

use super::Drawing;
use super::paint::NodeState;
use crate::choices::Layout;
use crate::geometry::{Rect, RectExt, Size, Vec2, point, polyline, vec2};
use crate::scene::{Align, Item, PathItem, Text};
use crate::style::{Class, EdgeShape, NodeStyle, Paint, Part, Style};
use crate::text::split_at_formulas;
use crate::typeset::{LongWords, Markup};

/// A narrower text counts as this many ems wide, so that cells of one letter or digit are equal squares.
const MIN_TEXT_EMS: f64 = 0.9;

/// The measured cells of one node.
pub struct Cells {
    /// Each one's text, with a line break wherever it is wrapped.
    pub texts: Vec<String>,
    /// The length of each text along the row of cells.
    lengths: Vec<f64>,
    /// The size of all the texts together, without any padding.
    pub text_size: Size,
    pub is_stacked: bool,
}

impl Cells {
    /// Splits and measures a node's label. `tag` is a letter that is set after the last cell's text, or nothing.
    pub fn new(label: &str, tag: &str, style: &NodeStyle, math: bool, is_stacked: bool) -> Self {
        let font = style.body.font;
        let mut texts = split_into_cells(label, math);
        if let Some(max_width) = style.paragraph.width {
            for text in &mut texts {
                *text = font.wrap(text, math, max_width, LongWords::StickOut).join("\n");
            }
        }

        let min_width = style.paragraph.width.unwrap_or(MIN_TEXT_EMS * font.size);
        let mut sizes = Vec::new();
        for (index, text) in texts.iter().enumerate() {
            let tag = if index + 1 == texts.len() { tag } else { "" };
            let size =
                font.measure(&format!("{text}{tag}"), Markup { tagged: !tag.is_empty(), math });
            sizes.push(Size::new(size.width.max(min_width), font.height(size)));
        }

        let widest = sizes.iter().map(|size| size.width).fold(0.0, f64::max);
        let tallest = sizes.iter().map(|size| size.height).fold(0.0, f64::max);
        let lengths: Vec<f64> =
            sizes.iter().map(|size| if is_stacked { size.height } else { size.width }).collect();
        let total = lengths.iter().sum();
        let text_size =
            if is_stacked { Size::new(widest, total) } else { Size::new(total, tallest) };
        Self { texts, lengths, text_size, is_stacked }
    }

    /// Returns how many cells there are across, and how many down.
    pub fn counts(&self) -> Vec2 {
        let count = self.texts.len() as f64;
        if self.is_stacked { vec2(1.0, count) } else { vec2(count, 1.0) }
    }

    /// Divides a node's box into its cells. They share the space around the texts equally.
    fn divide(&self, whole: Rect) -> Vec<Rect> {
        let (mut start, whole_length) =
            if self.is_stacked { (whole.y0, whole.height()) } else { (whole.x0, whole.width()) };
        let spare = (whole_length - self.lengths.iter().sum::<f64>()) / self.lengths.len() as f64;

        let mut boxes = Vec::new();
        for length in &self.lengths {
            let end = start + length + spare;
            boxes.push(if self.is_stacked {
                Rect { y0: start, y1: end, ..whole }
            } else {
                Rect { x0: start, x1: end, ..whole }
            });
            start = end;
        }
        boxes
    }
}

/// Splits a text at each `|` that is outside a formula, and trims the parts.
fn split_into_cells(text: &str, math: bool) -> Vec<String> {
    let mut cells = vec![String::new()];
    for (part, is_formula) in split_at_formulas(text, math) {
        let last = cells.len() - 1;
        if is_formula {
            cells[last].extend(["$", part, "$"]);
        } else {
            let mut pieces = part.split('|');
            cells[last].extend(pieces.next());
            cells.extend(pieces.map(String::from));
        }
    }
    cells.iter().map(|cell| cell.trim().into()).collect()
}

impl Drawing<'_> {
    /// Returns a node's cells, if it has any.
    pub fn cells(&self, node: usize) -> Option<&Cells> {
        self.labels.cells(node)
    }

    /// Returns the box of each of a node's cells, measured from its centre. There are none for an ordinary node.
    pub(super) fn cell_boxes(&self, node: usize) -> Vec<Rect> {
        let Some(cells) = self.cells(node) else { return Vec::new() };
        cells.divide(self.outline(node).bounds())
    }

    /// Returns the offset along the level at which the edge to each place under `node` starts, in reading order.
    ///
    /// It is empty if the edges start in the middle as usual: if the places do not match the cells, or if the edges have a
    /// starting point of their own, as forked edges, roofs and those of an outline do.
    pub(super) fn ports(&self, node: usize) -> Vec<f64> {
        let tree = self.tree;
        let Some(cells) = self.cells(node) else { return Vec::new() };
        let is_special =
            |child: usize| matches!(tree.edge_shape(child), EdgeShape::Forked | EdgeShape::Roof);
        if self.layout == Layout::Outline || tree.topology.children(node).any(is_special) {
            return Vec::new();
        }

        let span =
            |cell: Rect| if cells.is_stacked { (cell.y0, cell.y1) } else { (cell.x0, cell.x1) };
        let spans: Vec<(f64, f64)> = self.cell_boxes(node).into_iter().map(span).collect();
        let place_count = tree.topology.places_under(node).len();
        if place_count == spans.len() {
            return spans.iter().map(|(start, end)| (start + end) / 2.0).collect();
        }
        if place_count != spans.len() + 1 {
            return Vec::new();
        }

        // At a round corner, the outline has left the bottom.
        let (first_start, _) = spans[0];
        let reach = -first_start - self.outline(node).radius();
        let boundaries = [first_start].into_iter().chain(spans.iter().map(|&(_, end)| end));
        boundaries.map(|boundary| boundary.clamp(-reach, reach)).collect()
    }

    /// Adds the dividers of a node's cells, and their texts if the node has its number.
    pub(super) fn add_cells(&self, node: usize, state: NodeState, items: &mut Vec<Item>) {
        let Some(cells) = self.cells(node) else { return };
        let center = self.center(node);
        let boxes: Vec<Rect> =
            self.cell_boxes(node).into_iter().map(|cell| cell.placed_at(center)).collect();

        let divider_style = self.inner_line_style(node, state.style, Part::CellDivider);
        for cell in &boxes[1..] {
            let end =
                if cells.is_stacked { point(cell.x1, cell.y0) } else { point(cell.x0, cell.y1) };
            let divider = PathItem::new(polyline([cell.origin(), end]), divider_style);
            items.push(Item::Path(PathItem { beside: self.anchor(node), ..divider }));
        }
        if !state.numbered || state.style.text == Paint::None {
            return;
        }

        let style = Style {
            class: Class { part: Part::Cell, variety: None },
            text: state.style.text,
            font: state.style.font,
            ..self.setup.theme.style(Part::Cell)
        };
        let paragraph = self.tree.styles.of(node).paragraph;
        for (index, (text, cell)) in cells.texts.iter().zip(&boxes).enumerate() {
            let tag = if index + 1 == boxes.len() { self.label(node).tag } else { "" };
            if text.is_empty() && tag.is_empty() {
                continue;
            }
            items.push(Item::Text(Text {
                markup: Markup { tagged: !tag.is_empty(), math: self.tree.labels.math },
                paragraph,
                beside: self.anchor(node),
                ..Text::level_with(cell.center(), Align::Middle, format!("{text}{tag}"), style)
            }));
        }
    }
}
