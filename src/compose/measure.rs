//! Measures the labels and the notes of a styled tree.
//!
//! A drawing does this once, before it is laid out. `node_outline.rs` then fits each node's outline to its label.
//!
//! A note is a small text beside a node. Lengths are points.

use rustc_hash::FxHashMap;

use super::LabelSize;
use super::cells::Cells;
use super::notes::NoteSize;
use crate::geometry::{Size, Vec2};
use crate::resolve::{Label, StyledNote, StyledTree};
use crate::style::Theme;
use crate::text::normalize_line_breaks;
use crate::typeset::{Font, LongWords, Markup};

/// A number wider than this is taken to be elided: its middle is left out, and its length follows in brackets. Those are
/// taller than digits, so it needs the height of a line of text.
const ELIDED_WIDTH: f32 = 100.0;
/// A width of 0 means that a node has no label, so a label that Typst draws is at least this wide.
const MIN_EXTERNAL_WIDTH: f64 = 0.01;

/// The sizes of all labels and notes of a tree.
pub struct LabelSizes {
    /// By node.
    widths: Vec<f32>,
    /// The height of the tallest label of one line, or `None` if all are plain numbers.
    line_height: Option<f64>,
    /// Whether the labels are free text, and not just numbers.
    has_own_labels: bool,
    /// The labels that have several lines or a size of their own, by node.
    blocks: FxHashMap<usize, Block>,
    /// By node.
    cells: FxHashMap<usize, Cells>,
    /// By node.
    notes: FxHashMap<usize, Vec<NoteSize>>,
}

/// A label that does not share the height of the others.
struct Block {
    /// Its text, with a line break wherever it is wrapped.
    lines: String,
    height: f64,
    /// The distance from its first baseline to its last.
    line_span: f64,
}

/// The height of one label.
enum LabelHeight {
    /// It is one line in the theme's size. Its tallest formula has this height.
    Line {
        formula_height: f64,
    },
    Block(Block),
}

/// Returns the size of a note, or of the text on an edge or on a link, which is an extra line between two nodes.
/// `math` is whether it may hold formulas.
pub fn small_text_size(text: &str, font: Font, math: bool) -> Size {
    let size = font.measure(&normalize_line_breaks(text, math), Markup { tagged: false, math });
    Size::new(size.width, size.formula_height.max(font.size) + size.line_span)
}

impl LabelSizes {
    /// Measures a tree's texts. `stacks_cells` is whether the cells of a node stand one above the other.
    pub fn new(tree: &StyledTree, theme: &Theme, stacks_cells: bool) -> Self {
        let mut widths = Vec::with_capacity(tree.topology.len());
        let mut blocks = FxHashMap::default();
        let mut cells = FxHashMap::default();
        let mut tallest_formula = 0.0_f64;
        for node in 0..tree.topology.len() {
            if let Some(own_cells) = measure_cells(tree, node, stacks_cells) {
                widths.push(own_cells.text_size.width as f32);
                cells.insert(node, own_cells);
                continue;
            }

            let (width, height) = measure_label(tree, node, theme.font.size);
            widths.push(width as f32);
            match height {
                LabelHeight::Line { formula_height } => {
                    tallest_formula = tallest_formula.max(formula_height)
                }
                LabelHeight::Block(block) => {
                    blocks.insert(node, block);
                }
            }
        }

        let has_own_labels = tree.has_own_labels();
        let has_more_than_digits =
            has_own_labels || widths.iter().any(|&width| width > ELIDED_WIDTH);
        let line_height = has_more_than_digits
            .then(|| tallest_formula.max(theme.font.height(Default::default())));

        let mut notes = FxHashMap::default();
        for (&node, own_notes) in &tree.labels.notes {
            let measure = |note: &StyledNote| NoteSize {
                size: small_text_size(&note.text, note.style.font, tree.labels.math),
                side: note.side,
            };
            notes.insert(node, own_notes.iter().map(measure).collect());
        }

        Self { widths, line_height, has_own_labels, blocks, cells, notes }
    }

    /// Returns the size of a node's label, or if `node` is `None`, that of a blank leaf's.
    pub fn of(&self, node: Option<usize>) -> LabelSize {
        let width = node.map_or(0.0, |node| self.widths[node]);
        let block_height = node.and_then(|node| self.blocks.get(&node)).map(|block| block.height);
        let cells = node.and_then(|node| self.cells(node));
        let block_height = cells.map(|cells| cells.text_size.height).or(block_height);
        let is_plain_number = !self.has_own_labels && width <= ELIDED_WIDTH;
        LabelSize {
            width: width.into(),
            height: if is_plain_number { block_height } else { block_height.or(self.line_height) },
            shared_height: block_height.or(self.line_height),
            cell_counts: cells.map_or(Vec2::splat(1.0), Cells::counts),
        }
    }

    /// Returns the distance from the first baseline of a node's label to its last.
    pub fn line_span(&self, node: usize) -> f64 {
        self.blocks.get(&node).map_or(0.0, |block| block.line_span)
    }

    pub fn cells(&self, node: usize) -> Option<&Cells> {
        self.cells.get(&node)
    }

    pub fn of_notes(&self, node: usize) -> &[NoteSize] {
        self.notes.get(&node).map_or(&[], Vec::as_slice)
    }

    /// Returns a node's label as a picture shows it: shortened, and broken into lines.
    pub fn shown<'a>(&'a self, tree: &'a StyledTree, node: usize) -> Label<'a> {
        let mut label = tree.label(node).shortened();
        if let Some(block) = self.blocks.get(&node) {
            label.text = block.lines.as_str().into();
        }
        label
    }
}

/// Returns a node's cells, if its style asks for them. A label that Typst draws cannot be split.
fn measure_cells(tree: &StyledTree, node: usize, is_stacked: bool) -> Option<Cells> {
    let style = tree.styles.of(node);
    if !style.has_cells || tree.external_label(node).is_some() {
        return None;
    }
    let label = tree.label(node).shortened();
    let math = tree.labels.math;
    Some(Cells::new(&normalize_line_breaks(&label.text, math), label.tag, style, math, is_stacked))
}

/// Returns the width and the height of a node's label.
fn measure_label(tree: &StyledTree, node: usize, theme_font_size: f64) -> (f64, LabelHeight) {
    let label = tree.label(node).shortened();
    let style = tree.styles.of(node);
    let font = style.body.font;
    let math = tree.labels.math;

    // Typst draws some labels itself, and has measured them in the theme's font size.
    if let Some(external) = tree.external_label(node) {
        let size = Size::new(external.width, external.height) * (font.size / theme_font_size);
        let height = size.height.max(font.height(Default::default()));
        let block = Block { lines: label.text.into(), height, line_span: 0.0 };
        return (size.width.max(MIN_EXTERNAL_WIDTH), LabelHeight::Block(block));
    }

    let mut lines = normalize_line_breaks(&label.text, math);
    if let Some(max_width) = style.paragraph.width {
        lines = font.wrap(&lines, math, max_width, LongWords::StickOut).join("\n").into();
    }
    // A tag is a letter after the label, which says whether the node is a first or a second child.
    let markup = Markup { tagged: !label.tag.is_empty(), math };
    let size = if markup.tagged {
        font.measure(&format!("{lines}{}", label.tag), markup)
    } else {
        font.measure(&lines, markup)
    };

    let is_block = size.line_span > 0.0 || font.size != theme_font_size || lines != label.text;
    let height = if is_block {
        LabelHeight::Block(Block {
            lines: lines.into_owned(),
            height: font.height(size),
            line_span: size.line_span,
        })
    } else {
        LabelHeight::Line { formula_height: size.formula_height }
    };
    (size.width.max(style.paragraph.width.unwrap_or(0.0)), height)
}
