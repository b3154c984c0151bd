//! Writes a tree as source for LaTeX's forest package, by filling `templates/forest.tex`.
//!
//! `figure` passes a [`Drawing`], which is a tree with its layout. forest makes its own layout of a plain figure, which is
//! a binary tree in the default style. Any other figure is *pinned*: each node is given our coordinates. This module sets
//! up the whole figure, `nodes` writes the brackets, and `options` writes the lengths, colours and fonts in both.

mod nodes;
mod options;

use std::collections::BTreeMap;
use std::io::Write;

use askama::Template;

use super::colors::ColorNames;
use super::resize::Resize;
use super::text::{NO_TAG, escape_comment, escape_description, tex, tex_without_math};
use super::tikz::styles::tips_option;
use crate::choices::{Baseline, Direction};
use crate::compose::{Drawing, Fit};
use crate::error::Result;
use crate::render::LARGER_BY_OTHERS;
use crate::render::decimal::{fine, short};
use crate::render::plain::is_plain;
use crate::scene::Frame;
use crate::style::{LINE_WIDTH, NodeShape, Part, Tips};
use crate::typeset::FONT_SIZE;
use nodes::Line;

/// The factor by which forest's drawing may differ from ours, in its size or in its ratio of height to width.
const SIZE_UNCERTAINTY: f64 = 2.0;
/// forest's arithmetic overflows on circles much larger than the default, so a larger tree is magnified afterwards.
const MAX_INNER_SCALE: f64 = 1.0;

// The spacing of forest's own layout, in the drawing's units.
const SIBLING_GAP: f64 = 9.0;
const SIBLING_GAP_OF_DOTS: f64 = 16.0;
const LEVEL_GAP: f64 = 16.0;
const MIN_LEVEL_DISTANCE: f64 = 30.0;

/// The space around a node's text. With TikZ's default, forest overflows a dimension on circles.
const NODE_PADDING: f64 = 1.0;
/// The space around each line of the legend and the caption.
const FOOTER_PADDING: f64 = 2.0;

#[derive(Template)]
#[template(path = "forest.tex", syntax = "angles")]
struct Forest {
    title: String,
    description: String,
    colors: BTreeMap<String, String>,
    resize: Resize,
    is_pinned: bool,
    node_style: String,
    edge_style: String,
    footer_style: String,
    /// The options for the tree's direction and spacing.
    growth: String,
    lines: Vec<Line>,
    /// The rows of the legend and the lines of the caption, as LaTeX.
    footer: Vec<String>,
    margin: String,
    /// A rectangle around the nodes if they are pinned, since forest paints our additions to them last.
    node_bounds: Option<String>,
    /// A rectangle around the whole figure, if the options give both its width and its height.
    figure_bounds: Option<String>,
    background: Option<String>,
    /// The names of TikZ's layers behind the tree, from back to front.
    layers: Vec<&'static str>,
}

/// What is needed to write any part of one tree.
struct Writer<'a> {
    drawing: &'a Drawing<'a>,
    frame: Frame,
    /// The length in bp of one of the drawing's units, before the tree is resized.
    scale: f64,
    is_pinned: bool,
    /// The radius that the style for all nodes gives them.
    default_radius: f64,
    colors: ColorNames,
}

/// Writes the tree, and returns a warning if it had to be scaled to fit TeX.
pub fn write(drawing: &Drawing<'_>, out: &mut dyn Write) -> Result<Option<String>> {
    let setup = drawing.setup;
    let frame = drawing.frame().in_a_document();
    let resize = resize_and_align(drawing, &frame);
    let is_pinned = !can_lay_out(drawing);
    let has_exact_size = setup.width.is_some() && setup.height.is_some();

    let mut layers = Vec::new();
    layers.extend(frame.background.map(|_| "treeplot"));
    layers.extend(drawing.tree.regions.first().map(|_| "treeplot regions"));

    let mut writer = Writer {
        drawing,
        frame,
        scale: resize.inner_scale,
        is_pinned,
        default_radius: drawing.first_round_radius(),
        colors: ColorNames::default(),
    };
    let forest = Forest {
        lines: writer.lines()?,
        title: escape_comment(&drawing.tree.title()),
        description: escape_description(&drawing.tree.description()),
        resize,
        is_pinned,
        node_style: writer.default_node_style(),
        edge_style: writer.default_edge_style(),
        footer_style: writer.footer_style(),
        growth: writer.growth(),
        footer: writer.footer(),
        margin: format!("{}bp", short(Fit::new(setup).margins.width / 2.0)),
        node_bounds: is_pinned.then(|| writer.rectangle(drawing.bounds)),
        figure_bounds: has_exact_size.then(|| writer.rectangle(writer.frame.bounds)),
        background: writer.frame.background.map(|color| writer.colors.fill_options(color)),
        layers,
        // This comes last, since the fields above add to it.
        colors: writer.colors.definitions,
    };
    forest.write_into(out)?;
    Ok(forest.resize.warning)
}

/// Whether forest's own layout is good enough, so that it need not be given our coordinates.
fn can_lay_out(drawing: &Drawing<'_>) -> bool {
    let setup = drawing.setup;
    let tree = drawing.tree;

    // forest cannot lay a tree out to meet a size.
    let has_size_to_meet = setup.height.is_some()
        || setup.theme.is_inline
        || Fit::new(setup).is_shrunk(drawing.painted().size() * LARGER_BY_OTHERS);
    // Its packing overflows where an edge is nearly parallel to a side of a node's outline. That cannot be ruled out for
    // nodes whose size depends on the font.
    let sizes_depend_on_font =
        setup.theme.shape == NodeShape::Plain || tree.has_own_labels() || tree.labels.has_tags;

    is_plain(drawing) && !has_size_to_meet && !sizes_depend_on_font
}

/// Returns the code around the tree that gives it its size, and its position on the line of text.
fn resize_and_align(drawing: &Drawing<'_>, frame: &Frame) -> Resize {
    let setup = drawing.setup;
    let mut resize = Resize::new(frame.bounds.size(), SIZE_UNCERTAINTY, MAX_INNER_SCALE, setup);
    if frame.scales_with_font {
        resize.scale_with_font(frame.page_size().width);
    }
    match setup.baseline {
        Some(Baseline::Top) => resize.wrap("\\raisebox{-\\height}{", "}"),
        Some(Baseline::Center) => resize.wrap("\\raisebox{\\dimexpr.25em-.5\\height}{", "}"),
        _ => {}
    }
    resize
}

impl Writer<'_> {
    fn default_node_style(&mut self) -> String {
        let drawing = self.drawing;
        format!(
            "circle, {}{}, {}, minimum size={},\n    {}",
            self.color_options(&drawing.tree.styles.default_value().body),
            self.default_line_width(),
            self.padding(),
            self.length(2.0 * self.default_radius),
            self.font_option(&drawing.setup.theme.style(Part::Label)),
        )
    }

    fn default_edge_style(&mut self) -> String {
        let edge = &self.drawing.tree.styles.default_value().edge;
        let line = self.color_options(&edge.line) + &self.default_line_width();
        if edge.tips == Tips::NONE {
            return line;
        }
        format!("{}, {line}", tips_option(edge.tips, "stealth"))
    }

    fn default_line_width(&self) -> String {
        format!("line width={}bp", fine(LINE_WIDTH * self.scale))
    }

    /// A pinned node has exactly our size, with the middle of its digits at its centre.
    fn padding(&self) -> String {
        if !self.is_pinned {
            return format!("inner sep={}", self.length(NODE_PADDING));
        }
        if self.has_dots_by_default() && !self.drawing.tree.has_custom_styles() {
            return "inner sep=0pt, outer sep=0pt".into();
        }
        let text_height = self.length(self.drawing.setup.theme.font.digit_height());
        format!("inner sep=0pt, text height={text_height}, text depth=0pt")
    }

    fn has_dots_by_default(&self) -> bool {
        self.drawing.tree.styles.default_value().shape == NodeShape::Dot
    }

    fn growth(&self) -> String {
        // The prime reverses the children, which keeps the first on the left or at the top.
        let grow = match self.drawing.setup.direction {
            Direction::Down => "grow=south",
            Direction::Up => "grow'=north",
            Direction::Left => "grow=west",
            Direction::Right => "grow'=east",
        };
        let sibling_gap =
            if self.has_dots_by_default() { SIBLING_GAP_OF_DOTS } else { SIBLING_GAP };
        format!(
            "{grow}, anchor=center, s sep={}, l sep={}, l={}",
            self.length(sibling_gap),
            self.length(LEVEL_GAP),
            self.length(MIN_LEVEL_DISTANCE)
        )
    }

    fn footer_style(&mut self) -> String {
        let style = self.drawing.setup.theme.style(Part::Label);
        format!(
            "{}{}, inner sep={}",
            self.color_options(&style),
            self.font_option(&style),
            self.length(FOOTER_PADDING)
        )
    }

    /// Returns the rows of the legend, and then the lines of the caption.
    fn footer(&mut self) -> Vec<String> {
        let drawing = self.drawing;
        let footer = drawing.footer();
        let width = drawing.bounds.width();
        let legend_scale = short(drawing.setup.theme.style(Part::Legend).font.size / FONT_SIZE);

        let mut lines = Vec::new();
        for row in footer.rows(width) {
            let mut entries = Vec::new();
            for (variety, meaning) in row {
                let swatch = self.style_options(&footer.swatch(*variety));
                let meaning = tex_without_math(meaning);
                entries.push(format!("\\tikz\\path[{swatch}] circle[radius=.36em];~{meaning}"));
            }
            lines.push(format!("\\scalebox{{{legend_scale}}}{{{}}}", entries.join("\\quad")));
        }
        for line in footer.lines(width) {
            lines.push(tex(&line, NO_TAG, drawing.tree.labels.math));
        }
        lines
    }
}
