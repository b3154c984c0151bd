//! Writes the brackets of a forest tree, one node to a line: its text, and the options for its shape, edge and position.
//!
//! `forest::write` calls [`Writer::lines`]. A node has options only where it differs from the tree's default style. What
//! forest has no option for is drawn by TikZ code in the node's `tikz+` option.
//!
//! The root is node 0. The drawing's y grows downwards, and forest's upwards. In a *pinned* tree, each node is given our
//! coordinates, in place of those from forest's own layout.

use std::collections::BTreeMap;

use super::Writer;
use crate::choices::{Baseline, Format};
use crate::compose::NodeParts;
use crate::error::Result;
use crate::geometry::{Outline, Point, vec2};
use crate::render::latex::text::NodeText;
use crate::render::latex::tikz::anchors::{self, LineCode, NamedNode};
use crate::render::latex::tikz::paths::{
    is_drawn_as_path, outline_path, path_code, placeholder_half_size,
};
use crate::render::latex::tikz::styles::tips_option;
use crate::render::nested_depths;
use crate::scene::{Edge, Item, PathItem, Text};
use crate::style::{EdgeShape, NodeShape, Part, Style};

/// Deeper nodes are indented no further, so that a long chain does not fill the file with spaces.
const MAX_INDENT_LEVELS: usize = 40;

/// The space on each side of the text in a pill (a rectangle with round ends) that forest sizes, in the drawing's units.
const PILL_PADDING: f64 = 5.0;

/// forest's names for the current node and its parent.
const THIS_NODE: &str = "";
const PARENT_NODE: &str = "!u";

/// One node's line of the source.
pub(super) struct Line {
    pub indent: String,
    pub text: String,
    pub options: Vec<String>,
    /// The brackets of the subtrees that end with this node.
    pub closing_brackets: String,
}

/// What goes in a node's brackets before its children.
#[derive(Default)]
struct Content {
    text: String,
    options: Vec<String>,
}

impl Writer<'_> {
    pub(super) fn lines(&mut self) -> Result<Vec<Line>> {
        let topology = &self.drawing.tree.topology;
        // This has a leaf wherever a parent lacks a child on one side. Such a leaf is a phantom, which is not drawn.
        let padded = topology.padded();
        let depths = nested_depths(&padded.topology, Format::Forest)?;

        let mut parents = vec![0; topology.len()];
        for (parent, child) in topology.edges() {
            parents[child] = parent;
        }
        let mut additions = self.additions_by_node();

        let mut lines = Vec::with_capacity(depths.len());
        for (padded_node, &depth) in depths.iter().enumerate() {
            let Content { text, options } = match padded.source(padded_node) {
                Some(node) => {
                    let added = additions.remove(&(node as u32)).unwrap_or_default();
                    self.content(node, parents[node], added)
                }
                None => Content { text: String::new(), options: vec!["phantom".into()] },
            };
            let next_depth = depths.get(padded_node + 1).copied().unwrap_or(0);
            lines.push(Line {
                indent: "  ".repeat(depth.min(MAX_INDENT_LEVELS)),
                text,
                options,
                closing_brackets: "]".repeat(depth + 1 - next_depth),
            });
        }
        Ok(lines)
    }

    fn content(&mut self, node: usize, parent: usize, additions: Vec<String>) -> Content {
        let drawing = self.drawing;
        let tree = drawing.tree;
        let parts = drawing.parts(node);
        let center = drawing.center(node);

        let mut options = self.body_options(node, &parts);
        options.extend(self.edge_style_options(node));
        let label = self.label(node, &parts);
        options.extend(label.options);
        if let Some(edge_label) = drawing.edge_text(node) {
            options.push(self.free_text_option(center, &edge_label));
        }
        options.extend(additions);

        let has_edge = tree.edge_shape(node) != EdgeShape::Hidden;
        if tree.is_phantom(node) {
            options = vec!["phantom".into()];
        } else if node > 0 && !has_edge {
            options.push("no edge".into());
        }

        if self.is_pinned {
            if has_edge {
                options.extend(self.edge_route_options(parent, node));
            }
            let x = self.length(center.x);
            let y = self.length(-center.y);
            options.push(format!("before drawing tree={{x={x}, y={y}}}"));
        }

        if node == 0 && drawing.setup.baseline == Some(Baseline::Root) {
            if drawing.is_root_labelled() {
                options.push("anchor=base".into());
            }
            options.push("baseline".into());
        }

        // If `'` and the backtick were written as they are, they would be read back as quotation marks.
        let text = label.text.replace('\'', "{\\char39}").replace('`', "{\\char96}");
        Content { text, options }
    }

    /// Returns the options for a node's outline and paint.
    fn body_options(&mut self, node: usize, parts: &NodeParts) -> Vec<String> {
        let tree = self.drawing.tree;
        let style = tree.styles.of(node);

        let mut options = Vec::new();
        options.extend(self.shape_options(parts.outline, &style.body));
        if style.body != tree.styles.default_value().body && !is_drawn_as_path(parts.outline) {
            options.push(self.style_options(&style.body));
        }
        if tree.has_custom_styles() || style.shape == NodeShape::Plain {
            options.push(format!("outer sep={}", self.length(parts.rim)));
            // With no text inside it, a node may be lower than the default text height.
            if style.shape == NodeShape::Dot || !self.drawing.has_label(node) {
                options.push("text height=".into());
            }
        }
        options
    }

    /// Returns the options that give a node its outline, unless that is the default circle.
    fn shape_options(&mut self, outline: Outline, style: &Style) -> Option<String> {
        let half_size = placeholder_half_size(outline);
        let width = self.length(2.0 * half_size.x);
        let height = self.length(2.0 * half_size.y);
        let size = format!("minimum width={width}, minimum height={height}");

        Some(match outline {
            Outline::Circle { radius } if radius == self.default_radius => return None,
            Outline::Circle { .. } => format!("minimum size={width}"),
            Outline::Rectangle { .. } if !self.is_pinned => {
                format!("rounded rectangle, inner xsep={}", self.length(PILL_PADDING))
            }
            Outline::Rectangle { radius: 0.0, .. } => format!("rectangle, {size}"),
            Outline::Rectangle { .. } => {
                format!("rectangle, rounded corners={}, {size}", self.length(outline.radius()))
            }
            Outline::Ellipse { .. } | Outline::Polygon(_) => {
                let path = self.outline_option(outline, style);
                format!("rectangle, draw=none, fill=none, text height=, {size},\n    {path}")
            }
        })
    }

    /// Returns the option that draws an outline as a path around the current node.
    fn outline_option(&mut self, outline: Outline, style: &Style) -> String {
        let style = self.style_options(style);
        let path = outline_path(
            outline,
            |offset| self.relative_to(THIS_NODE, offset),
            |length| self.length(length),
        );
        format!("tikz+={{\\path[{style}] ({THIS_NODE}.center) {path};}}")
    }

    /// Returns the options in which the edge to `node` differs from the default.
    fn edge_style_options(&mut self, node: usize) -> Vec<String> {
        let styles = &self.drawing.tree.styles;
        let edge = &styles.of(node).edge;
        let default = &styles.default_value().edge;

        let mut options = Vec::new();
        if edge.tips != default.tips {
            options.push(format!("edge+={{{}}}", tips_option(edge.tips, "stealth")));
        }
        if edge.line != default.line {
            options.push(format!("edge+={{{}}}", self.style_options(&edge.line)));
        }
        options
    }

    /// Returns the options that make an edge follow our route.
    fn edge_route_options(&self, parent: usize, child: usize) -> Vec<String> {
        let edge = self.drawing.edge(parent, child);
        let line = self.line_code(&edge, PARENT_NODE, THIS_NODE);

        let mut options: Vec<String> =
            line.options.iter().map(|option| format!("edge+={{{option}}}")).collect();
        let is_default_path = line.path == "(!u) -- ()";
        if !is_default_path {
            options.push(format!("edge path'={{{}}}", line.path));
        }
        options
    }

    fn line_code(&self, edge: &Edge, start_name: &str, end_name: &str) -> LineCode {
        let named = |node: u32, name: &str| {
            let node = node as usize;
            let NodeParts { outline, rim, .. } = self.drawing.parts(node);
            NamedNode { name: name.into(), center: self.drawing.center(node), outline, rim }
        };
        let [start, end] = edge.nodes.unwrap_or_default();
        let nodes = [named(start, start_name), named(end, end_name)];
        // Only nodes that TikZ scales can need anchors, and a forest tree's are not scaled one by one.
        let needs_anchors = false;
        anchors::line(&edge.route, nodes, self.scale, needs_anchors, |name, offset| {
            self.relative_to(name, offset)
        })
    }

    /// Returns a node's text, and the options that set it.
    fn label(&mut self, node: usize, parts: &NodeParts) -> Content {
        let drawing = self.drawing;
        let Some(label) = drawing.text(node, parts, drawing.state(node), Point::ZERO) else {
            return Content::default();
        };
        let NodeText { code, align_option } = NodeText::new(&label, self.scale);

        if drawing.cells(node).is_some() {
            // Each cell's text is drawn separately. The brackets still have them all, for whoever reads them.
            return Content { text: code, options: vec!["content format={}".into()] };
        }
        let is_beside_node = parts.label.is_some();
        if is_beside_node || is_drawn_as_path(parts.outline) {
            // The text is drawn separately. The brackets still have it, for whoever reads them.
            let drawn = self.free_text_option(drawing.center(node), &label);
            return Content { text: code, options: vec!["content format={}".into(), drawn] };
        }

        let default_font = drawing.tree.styles.default_value().body.font;
        let mut options = Vec::new();
        if label.style.font != default_font {
            options.push(self.font_option(&label.style));
        }
        if let Some(align) = align_option {
            // forest's own `align` would make a table of the lines.
            options.push(format!("node options={{{align}}}"));
        }
        let height = label.style.font.digit_height() + label.size().line_span;
        if height != default_font.digit_height() {
            options.push(format!("text height={}", self.length(height)));
        }
        Content { text: code, options }
    }

    /// Returns the option that sets `text` as a TikZ node of its own, relative to the tree's node at `center`.
    fn free_text_option(&mut self, center: Point, text: &Text) -> String {
        let style = &text.style;
        let NodeText { code, align_option } = NodeText::new(text, self.scale);

        let mut options = self.color_options(style) + &self.font_option(style);
        if let Some(align) = align_option {
            options += &format!(", {align}");
        }
        options += &format!(", treeplot {}/.try", style.part().name());
        // A label has the style of its node, whose shape must not be drawn again.
        if style.fill().is_some() || style.stroke().is_some() {
            options += ", rectangle, draw=none, fill=none";
        }

        let last_baseline = text.at + vec2(0.0, text.size().line_span / 2.0);
        let position = self.relative_to(THIS_NODE, last_baseline - center);
        format!(
            "tikz+={{\\node[overlay, anchor=base, inner sep=0pt, {options}] at {position} {{{code}}};}}"
        )
    }

    /// Returns each node's options for what styles add to the tree: second outlines, notes, and links, which are extra
    /// lines between any two nodes.
    fn additions_by_node(&mut self) -> BTreeMap<u32, Vec<String>> {
        let drawing = self.drawing;
        let mut additions = BTreeMap::<u32, Vec<String>>::new();
        for item in
            drawing.region_items().into_iter().chain(drawing.additions(|node| drawing.state(node)))
        {
            for (node, option) in self.addition_options(&item) {
                let options = additions.entry(node).or_default();
                if !options.contains(&option) {
                    options.push(option);
                }
            }
        }
        additions
    }

    /// Returns the node that takes the items which belong to no node. forest runs no code for a phantom.
    fn first_drawn_node(&self) -> u32 {
        self.drawing.drawn_nodes().next().unwrap_or_default() as u32
    }

    /// Returns the option that draws a free path, relative to the tree's node at `center`.
    fn path_option(&mut self, item: &PathItem, center: Point) -> String {
        let mut options = self.style_options(&item.style);
        if item.corner_inset > 0.0 {
            options += &format!(", rounded corners={}", self.length(item.corner_inset));
        }
        let path = path_code(&item.path, |position| self.relative_to(THIS_NODE, position - center));

        let mut code = format!("\\path[{options}] {path};");
        // forest runs this code after it has drawn the nodes, and a region belongs behind them.
        if item.style.part() == Part::Region {
            code = format!("\\begin{{pgfonlayer}}{{treeplot regions}}{code}\\end{{pgfonlayer}}");
        }
        format!("tikz+={{{code}}}")
    }

    /// Returns the options that draw an item, each after the index of the node that takes it.
    fn addition_options(&mut self, item: &Item) -> Vec<(u32, String)> {
        match item {
            Item::Body(ring) => {
                let node = ring.around.unwrap_or_default();
                vec![(node, self.outline_option(ring.outline, &ring.style))]
            }
            Item::Text(text) => {
                let node = text.beside.unwrap_or_else(|| self.first_drawn_node());
                vec![(node, self.free_text_option(self.drawing.center(node as usize), text))]
            }
            Item::Path(item) => {
                let node = item.beside.unwrap_or_else(|| self.first_drawn_node());
                vec![(node, self.path_option(item, self.drawing.center(node as usize)))]
            }
            Item::Edge(link) => {
                let [from, to] = link.nodes.unwrap_or_default();
                let target_name = format!("n{}", self.drawing.id(to as usize).unwrap_or_default());
                let tips = tips_option(link.tips, "stealth");
                let style = self.style_options(&link.style);
                let path = self.line_code(link, THIS_NODE, &target_name).path;
                vec![
                    (to, format!("name={target_name}")),
                    (from, format!("tikz+={{\\draw[{tips}, {style}] {path};}}")),
                ]
            }
        }
    }
}
