//! The room that the labels of a tree take.

use rustc_hash::FxHashMap;

use super::LabelSize;
use crate::geometry::Size;
use crate::resolve::{Label, StyledTree};
use crate::style::{Part, Theme};
use crate::text::in_lines;
use crate::typeset::{Font, LongWords, Markup};

/// A number this wide is elided, and has its length in brackets.
const ELIDED_WIDTH: f32 = 100.0;

pub struct LabelSizes {
    widths: Vec<f32>,
    /// The height of the tallest label of one line, or `None` if all are plain numbers.
    tallest: Option<f64>,
    has_own_labels: bool,
    /// The labels that have several lines or a size of their own, each in its lines and with its height.
    blocks: FxHashMap<usize, (String, f64)>,
    notes: FxHashMap<usize, Size>,
}

/// The width and the height of a note, or of the text on a line.
pub fn small_text_size(text: &str, font: Font, math: bool) -> Size {
    let size = font.measure(&in_lines(text, math), Markup { tagged: false, math });
    Size::new(size.width, size.formula_height.max(font.size) + size.line_span)
}

impl LabelSizes {
    pub fn new(tree: &StyledTree, theme: &Theme) -> Self {
        let usual = theme.font;
        let (math, mut blocks, mut tallest) = (tree.labels.math, FxHashMap::default(), 0.0_f64);
        let width = |node: usize| {
            let (label, style) = (tree.label(node).shortened(), tree.styles.of(node));
            let (font, markup) = (style.body.font, Markup { tagged: !label.tag.is_empty(), math });
            if let Some(room) = tree
                .external_label(node)
                .map(|label| Size::new(label.width, label.height) * (font.size / usual.size))
            {
                blocks.insert(
                    node,
                    (label.text.into(), room.height.max(font.height(Default::default()))),
                );
                return room.width.max(0.01) as f32;
            }
            let mut lines = in_lines(&label.text, math);
            if let Some(most) = style.paragraph.width {
                lines = font.wrap(&lines, math, most, LongWords::StickOut).join("\n").into();
            }
            let size = if markup.tagged {
                font.measure(&format!("{lines}{}", label.tag), markup)
            } else {
                font.measure(&lines, markup)
            };
            if size.line_span > 0.0 || font.size != usual.size || lines != label.text {
                blocks.insert(node, (lines.into_owned(), font.height(size)));
            } else {
                tallest = tallest.max(size.formula_height);
            }
            size.width.max(style.paragraph.width.unwrap_or(0.0)) as f32
        };
        let widths: Vec<f32> = (0..tree.topology.len()).map(width).collect();
        let has_own_labels = tree.has_own_labels();
        let has_tails = has_own_labels || widths.iter().any(|&width| width > ELIDED_WIDTH);
        let tallest = has_tails.then(|| tallest.max(usual.height(Default::default())));
        let note = |(&node, text): (&usize, &String)| {
            (node, small_text_size(text, theme.style(Part::Note).font, math))
        };
        Self {
            widths,
            tallest,
            has_own_labels,
            blocks,
            notes: tree.labels.notes.iter().map(note).collect(),
        }
    }

    /// If `node` is `None`, that of a blank leaf.
    pub fn of(&self, node: Option<usize>) -> LabelSize {
        let width = node.map_or(0.0, |node| self.widths[node]);
        let own_height = node.and_then(|node| self.blocks.get(&node)).map(|block| block.1);
        LabelSize {
            width: width.into(),
            height: own_height
                .or(self.tallest.filter(|_| self.has_own_labels || width > ELIDED_WIDTH)),
            shared_height: own_height.or(self.tallest),
        }
    }

    pub fn of_note(&self, node: usize) -> Option<Size> {
        self.notes.get(&node).copied()
    }

    /// A node's label as a picture shows it.
    pub fn shown<'a>(&'a self, tree: &'a StyledTree, node: usize) -> Label<'a> {
        let mut label = tree.label(node).shortened();
        if let Some((lines, _)) = self.blocks.get(&node) {
            label.text = lines.into();
        }
        label
    }
}
