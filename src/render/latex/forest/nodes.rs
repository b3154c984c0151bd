//! The brackets of a forest tree: each node's text, and the options that shape it, join it and put it in its place.

use super::{Line, Writer};
use crate::choices::{Baseline, Format};
use crate::compose::NodeParts;
use crate::error::Result;
use crate::geometry::{Outline, Point, Vec2, vec2};
use crate::render::latex::text::node_text;
use crate::render::latex::tikz::anchors::{
    self, Named, is_a_path, outline_path, path_code, stand_in_half_size,
};
use crate::render::latex::tikz::styles::tips_option;
use crate::render::nested_depths;
use crate::scene::{Edge, Item, Text};
use crate::style::{EdgeShape, NodeShape, Style};
use std::collections::BTreeMap;

impl Writer<'_> {
    pub(super) fn lines(&mut self) -> Result<Vec<Line>> {
        let (drawing, tree) = (self.drawing, self.drawing.tree);
        let (padded, usual) = (tree.topology.padded(), tree.styles.default_value());
        let depths = nested_depths(&padded.topology, Format::Forest)?;
        let mut parents = vec![0; tree.topology.len()];
        tree.topology.edges().for_each(|(parent, child)| parents[child] = parent);
        let mut additions = BTreeMap::<u32, Vec<String>>::new();
        for item in drawing.additions(|node| drawing.state(node)) {
            for (node, option) in self.addition(&item) {
                let options = additions.entry(node).or_default();
                options.extend(Some(option).filter(|it| !options.contains(it)));
            }
        }
        let mut text_and_options = |node: usize| {
            let (parts, style) = (drawing.parts(node), tree.styles.of(node));
            let mut options: Vec<String> = self.shape(&parts, &style.body).into_iter().collect();
            if style.body != usual.body && !is_a_path(parts.outline) {
                options.push(self.marked(&style.body));
            }
            if tree.has_custom_styles() || style.shape == NodeShape::Plain {
                let height = if style.shape == NodeShape::Dot || !drawing.has_label(node) {
                    ", text height="
                } else {
                    ""
                };
                options.push(format!("outer sep={}{height}", self.length(parts.rim)));
            }
            if style.edge.tips != usual.edge.tips {
                options.push(format!("edge+={{{}}}", tips_option(style.edge.tips, "stealth")));
            }
            if style.edge.line != usual.edge.line {
                options.push(format!("edge+={{{}}}", self.marked(&style.edge.line)));
            }
            let (center, mut text) = (drawing.center(node), String::new());
            match drawing.text(node, &parts, drawing.state(node), Point::ZERO) {
                Some(label) if is_a_path(parts.outline) || parts.label.is_some() => {
                    // The brackets still have the text, for whoever reads them.
                    text = node_text(&label, self.scale).0;
                    options.extend(["content format={}".into(), self.text_at(center, &label)]);
                }
                Some(label) => {
                    let align;
                    (text, align) = node_text(&label, self.scale);
                    options.extend(
                        (label.style.font != usual.body.font).then(|| self.font(&label.style)),
                    );
                    let height = label.style.font.digit_height() + label.size().line_span;
                    // forest's own `align` would make a table of the lines.
                    options.extend(align.map(|align| format!("node options={{{align}}}")));
                    options.extend(
                        (height != usual.body.font.digit_height())
                            .then(|| format!("text height={}", self.length(height))),
                    );
                }
                None => {}
            }
            options.extend(drawing.edge_text(node).map(|label| self.text_at(center, &label)));
            options.extend(additions.remove(&(node as u32)).unwrap_or_default());
            if tree.is_phantom(node) {
                options = vec!["phantom".into()];
            } else if node > 0 && tree.edge_shape(node) == EdgeShape::Hidden {
                options.push("no edge".into());
            }
            if self.is_placed {
                options.extend(
                    (tree.edge_shape(node) != EdgeShape::Hidden)
                        .then(|| self.edge_ends(parents[node], node))
                        .into_iter()
                        .flatten(),
                );
                let Point { x, y } = drawing.center(node);
                options.push(format!(
                    "before drawing tree={{x={}, y={}}}",
                    self.length(x),
                    self.length(-y)
                ));
            }
            if node == 0 && drawing.setup.baseline == Some(Baseline::Root) {
                options.push(
                    if drawing.is_root_labelled() { "anchor=base, baseline" } else { "baseline" }
                        .into(),
                );
            }
            // Typed as they are, these would be read back as quotes.
            (text.replace('\'', "{\\char39}").replace('`', "{\\char96}"), options)
        };
        let line = |place: usize| {
            let (text, options) = padded
                .source(place)
                .map_or((String::new(), vec!["phantom".into()]), &mut text_and_options);
            let closes = "]".repeat(depths[place] + 1 - depths.get(place + 1).unwrap_or(&0));
            Line { indent: "  ".repeat(depths[place].min(40)), text, options, closes }
        };
        Ok((0..depths.len()).map(line).collect())
    }

    /// The options that draw an item, each with the node that takes it.
    fn addition(&mut self, item: &Item) -> Vec<(u32, String)> {
        match item {
            Item::Body(ring) => {
                let (style, path) = (self.marked(&ring.style), self.outline_path("", ring.outline));
                vec![(
                    ring.around.unwrap_or_default(),
                    format!("tikz+={{\\path[{style}] {path};}}"),
                )]
            }
            Item::Text(text) => {
                let node = text.beside.unwrap_or_default();
                vec![(node, self.text_at(self.drawing.center(node as usize), text))]
            }
            Item::Path(item) => {
                // The root is at 0, 0, so each position is an offset from it.
                let path = path_code(&item.path, |position| self.beside("", position.to_vec2()));
                let style = self.marked(&item.style);
                vec![(0, format!("tikz+={{\\path[{style}] {path};}}"))]
            }
            Item::Edge(link) => {
                let [from, to] = link.nodes.unwrap_or_default();
                let name = format!("n{}", self.drawing.id(to as usize).unwrap_or_default());
                let (tips, style, path) = (
                    tips_option(link.tips, "stealth"),
                    self.marked(&link.style),
                    self.line(link, ["", &name]).1,
                );
                vec![
                    (to, format!("name={name}")),
                    (from, format!("tikz+={{\\draw[{tips}, {style}] {path};}}")),
                ]
            }
        }
    }

    /// The options that give a node its outline, unless it has the usual one.
    fn shape(&mut self, parts: &NodeParts, style: &Style) -> Option<String> {
        let outline = parts.outline;
        let Vec2 { x, y } = stand_in_half_size(outline);
        let [width, height, radius] =
            [2.0 * x, 2.0 * y, outline.radius()].map(|it| self.length(it));
        let size = format!("minimum width={width}, minimum height={height}");
        Some(match outline {
            Outline::Circle { radius } if radius == self.usual_radius => return None,
            Outline::Circle { .. } => format!("minimum size={width}"),
            Outline::Rectangle { .. } if !self.is_placed => {
                format!("rounded rectangle, inner xsep={}", self.length(5.0))
            }
            Outline::Rectangle { radius: 0.0, .. } => format!("rectangle, {size}"),
            Outline::Rectangle { .. } => format!("rectangle, rounded corners={radius}, {size}"),
            Outline::Ellipse { .. } | Outline::Polygon(_) => {
                let (style, path) = (self.marked(style), self.outline_path("", outline));
                format!(
                    "rectangle, draw=none, fill=none, text height=, {size},\n    tikz+={{\\path[{style}] {path};}}"
                )
            }
        })
    }

    fn outline_path(&self, name: &str, outline: Outline) -> String {
        let path = outline_path(outline, |by| self.beside(name, by), |length| self.length(length));
        format!("({name}.center) {path}")
    }

    /// The options and the path of a line whose nodes have these names.
    fn line(&self, edge: &Edge, names: [&str; 2]) -> (Vec<String>, String) {
        let nodes = [0, 1].map(|end| {
            let node = edge.nodes.unwrap_or_default()[end] as usize;
            let NodeParts { outline, rim, .. } = self.drawing.parts(node);
            Named { name: names[end].into(), center: self.drawing.center(node), outline, rim }
        });
        anchors::line(&edge.route, nodes, self.scale, false, |name, by| self.beside(name, by))
    }

    /// The options that put an edge where our layout has it.
    fn edge_ends(&self, parent: usize, child: usize) -> Vec<String> {
        let (options, path) = self.line(&self.drawing.edge(parent, child), ["!u", ""]);
        let path = (path != "(!u) -- ()").then(|| format!("edge path'={{{path}}}"));
        options.into_iter().map(|it| format!("edge+={{{it}}}")).chain(path).collect()
    }

    /// A place by its offset from a node. The node at hand has no name.
    fn beside(&self, name: &str, offset: Vec2) -> String {
        format!("([shift={{({},{})}}]{name}.center)", self.length(offset.x), self.length(-offset.y))
    }

    /// The option that sets `text` as a node of its own, by the node at `center`.
    fn text_at(&mut self, center: Point, text: &Text) -> String {
        let (style, (code, align)) = (&text.style, node_text(text, self.scale));
        let bare = if style.fill().or(style.stroke()).is_some() {
            ", rectangle, draw=none, fill=none"
        } else {
            ""
        };
        format!(
            "tikz+={{\\node[overlay, anchor=base, inner sep=0pt, {}{}{}, treeplot {}/.try{bare}] at {} {{{code}}};}}",
            self.paint(style),
            self.font(style),
            align.map(|it| format!(", {it}")).unwrap_or_default(),
            style.part().name(),
            self.beside("", text.at + vec2(0.0, text.size().line_span / 2.0) - center),
        )
    }
}
