//! A tree as source for the forest package, which makes its own tidy layout. Where that would not
//! do, it is told where each node goes.

use std::collections::BTreeMap;
use std::io::Write;

use askama::Template;

use super::document::{ColorNames, Resize, comment};
use super::text::{alt_option, font_switches, node_text, tex};
use super::tikz::anchors::{self, Named, is_a_path, outline_path, stand_in_half_size};
use super::tikz::styles::{dash_option, hooks, tips_option};
use crate::error::Result;
use crate::figure::{Drawing, Fit};
use crate::geometry::{Outline, Point, Rect, point};
use crate::options::{Baseline, Color, Course, Format, Layout};
use crate::render::decimal::{fine, short};
use crate::render::{LARGER_BY_OTHERS, nested_depths};
use crate::scene::{Edge, Frame, Item, Text};
use crate::style::{Class, LINE_WIDTH, NodeShape, Part, Parts, Style, Tips, Variety};
use crate::typeset::{FONT_SIZE, LINE_PITCH};

/// How many times larger than ours, or taller for its width, forest's drawing may be.
const DOUBT: f64 = 2.0;

#[derive(Template)]
#[template(path = "forest.tex", syntax = "angles")]
struct Forest {
    title: String,
    alt: String,
    colors: BTreeMap<String, String>,
    resize: Resize,
    is_placed: bool,
    node_style: String,
    edge_style: String,
    label_style: String,
    growth: String,
    lines: Vec<Line>,
    /// The rows of the legend and the lines of the caption, as LaTeX.
    footer: Vec<String>,
    margin: String,
    /// Round the nodes, if they are placed, since forest paints our additions to them last.
    nodes: Option<String>,
    /// Round the whole figure, where both its sides are given.
    whole: Option<String>,
    background: Option<String>,
}

struct Line {
    indent: String,
    text: String,
    options: Vec<String>,
    /// The brackets that close after this node.
    closes: String,
}

struct Writer<'a> {
    drawing: &'a Drawing<'a>,
    frame: Frame,
    scale: f64,
    is_placed: bool,
    usual_radius: f64,
    names: ColorNames,
}

/// Writes the tree, and returns a warning if it had to be scaled to fit TeX.
pub fn write(drawing: &Drawing<'_>, out: &mut dyn Write) -> Result<Option<String>> {
    let (tree, setup) = (drawing.tree, drawing.setup);
    let frame = drawing.frame().in_a_document();
    // forest's arithmetic overflows on circles much larger than the usual.
    let mut resize = Resize::new(frame.bounds.size(), DOUBT, 1.0, setup);
    if frame.follows_the_font {
        resize.follow_the_font(frame.page_size().x);
    }
    match setup.baseline {
        Some(Baseline::Top) => resize.wrap("\\raisebox{-\\height}{".into(), "}"),
        Some(Baseline::Center) => resize.wrap("\\raisebox{\\dimexpr.25em-.5\\height}{".into(), "}"),
        _ => {}
    }
    // forest makes no room for text on edges or beside dots, centres a lone child, and knows of no size
    // to meet. Its packing also overflows where an edge is nearly parallel to a side of a node's outline,
    // which cannot be ruled out for nodes whose size depends on the font.
    let is_placed = drawing.layout == Layout::Compact
        || setup.height.is_some()
        || Fit::new(setup).is_shrunk(drawing.painted().size() * LARGER_BY_OTHERS)
        || setup.theme.is_inline
        || setup.theme.shape == NodeShape::Plain
        || tree.has_keys()
        || tree.source.folded.contains(&true)
        || !tree.shape.is_full()
        || tree.has_own_labels()
        || tree.labels.has_tags
        || (0..tree.shape.len())
            .any(|node| drawing.parts(node).label.is_some() || tree.edge_label(node).is_some());
    let mut writer = Writer {
        drawing,
        frame,
        scale: resize.inner_scale,
        is_placed,
        usual_radius: drawing.usual_radius(),
        names: ColorNames::default(),
    };
    let lines = writer.lines()?;
    let line_width = format!("line width={}bp", fine(LINE_WIDTH * writer.scale));
    let (usual, label) = (tree.styles.usual(), drawing.setup.theme.style(Part::Label));
    let tip = if usual.edge.tips == Tips::NONE {
        String::new()
    } else {
        tips_option(usual.edge.tips, "stealth") + ", "
    };
    let forest = Forest {
        title: comment(&tree.title()),
        alt: alt_option(&tree.description()),
        is_placed,
        // With TikZ's default inner sep, forest overflows a dimension on circles.
        node_style: format!(
            "circle, {}{line_width}, {}, minimum size={},\n    {}",
            writer.paint(&usual.body),
            writer.padding(),
            writer.length(2.0 * writer.usual_radius),
            writer.font(&label),
        ),
        edge_style: format!("{tip}{}{line_width}", writer.paint(&usual.edge.line)),
        label_style: format!(
            "{}{}, inner sep={}",
            writer.paint(&label),
            writer.font(&label),
            writer.length(2.0)
        ),
        growth: writer.growth(),
        lines,
        footer: writer.footer(),
        margin: format!("{}bp", short(Fit::new(setup).margins.x / 2.0)),
        nodes: is_placed.then(|| writer.rectangle(drawing.bounds)),
        whole: setup.width.and(setup.height).map(|_| writer.rectangle(writer.frame.bounds)),
        background: writer.frame.background.map(|color| writer.names.fill(color)),
        colors: writer.names.0,
        resize,
    };
    forest.write_into(out)?;
    Ok(forest.resize.warning)
}

impl Writer<'_> {
    fn length(&self, units: f64) -> String {
        format!("{}bp", short(units * self.scale))
    }

    /// A placed node has just our size, with the middle of its digits at its centre.
    fn padding(&self) -> String {
        match (self.is_placed, self.drawing.tree.styles.usual().shape) {
            (false, _) => format!("inner sep={}", self.length(1.0)),
            (true, NodeShape::Dot) if !self.drawing.tree.has_keys() => {
                "inner sep=0pt, outer sep=0pt".into()
            }
            (true, _) => format!(
                "inner sep=0pt, text height={}, text depth=0pt",
                self.length(self.drawing.setup.theme.font.digit_height())
            ),
        }
    }

    fn rectangle(&self, Rect { min, max }: Rect) -> String {
        let corner = |it: Point| format!("({},{})", self.length(it.x), self.length(-it.y));
        format!("{} rectangle {}", corner(min), corner(max))
    }

    fn font(&self, style: &Style) -> String {
        let size = style.font.size * self.scale;
        format!(
            "font=\\fontsize{{{}}}{{{}}}\\mdseries\\upshape",
            short(size),
            short(LINE_PITCH * size)
        ) + &font_switches(style.font)
    }

    /// The style's colours, each with a comma after it.
    fn paint(&mut self, style: &Style) -> String {
        let style = self.frame.show(style);
        if let (Part::Edge | Part::Link, Some(color)) = (style.part(), style.stroke()) {
            // With `draw=` alone, dvips would leave the tip black.
            return self.names.paint("color", color).unwrap_or("color=.".into()) + ", ";
        }
        let colors =
            [("fill", style.fill()), ("draw", style.stroke()), ("text", Some(style.ink()))];
        let colors = colors.into_iter().filter_map(|(key, color)| self.names.paint(key, color?));
        // Under XeTeX, forest's boxes lose the picture's colour unless it is named.
        colors.map(|it| if it.contains('=') { it + ", " } else { it + "=., " }).collect()
    }

    /// All that sets a style apart from the usual one.
    fn marked(&mut self, style: &Style) -> String {
        let width = self.length(style.line_width);
        let hooks = hooks(if style.part() == Part::Dot {
            Class { part: Part::Node, ..style.class }
        } else {
            style.class
        });
        let usual = self.frame.show(&self.drawing.tree.styles.usual().body);
        let shown = self.frame.show(style);
        let lost = [
            ("fill=none, ", usual.fill(), shown.fill()),
            ("draw=none, ", usual.stroke(), shown.stroke()),
        ];
        let is_lost = |it: &(&str, Option<Color>, Option<Color>)| {
            !matches!(style.part(), Part::Edge | Part::Link) && it.1.is_some() && it.2.is_none()
        };
        let lost: String = lost.into_iter().filter(is_lost).map(|it| it.0).collect();
        let dashes = dash_option(style, self.scale).map(|it| it + ", ").unwrap_or_default();
        format!("{}{lost}line width={width}, {dashes}{}", self.paint(style), hooks.join(", "))
    }

    fn growth(&self) -> String {
        let drawing = self.drawing;
        let grow = ["grow=south", "grow'=north", "grow=west", "grow'=east"]
            [drawing.setup.direction as usize];
        let gap = if drawing.tree.styles.usual().shape == NodeShape::Dot { 16.0 } else { 9.0 };
        let [gap, band, pitch] = [gap, 16.0, 30.0].map(|units| self.length(units));
        format!("{grow}, anchor=center, s sep={gap}, l sep={band}, l={pitch}")
    }

    fn lines(&mut self) -> Result<Vec<Line>> {
        let (drawing, tree) = (self.drawing, self.drawing.tree);
        let (padded, usual) = (tree.shape.padded(), tree.styles.usual());
        let depths = nested_depths(&padded.shape, Format::Forest)?;
        let mut parents = vec![0; tree.shape.len()];
        tree.shape.edges().for_each(|(parent, child)| parents[child] = parent);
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
            if tree.has_keys() || style.shape == NodeShape::Plain {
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
            match drawing.text(node, &parts, drawing.state(node), Point::default()) {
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
            } else if node > 0 && tree.course(node) == Course::Hidden {
                options.push("no edge".into());
            }
            if self.is_placed {
                options.extend(
                    (tree.course(node) != Course::Hidden)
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
    fn shape(&mut self, parts: &Parts, style: &Style) -> Option<String> {
        let outline = parts.outline;
        let Point { x, y } = stand_in_half_size(outline);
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
            Outline::Ellipse { .. } | Outline::Triangle(_) => {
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
            let Parts { outline, rim, .. } = self.drawing.parts(node);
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
    fn beside(&self, name: &str, offset: Point) -> String {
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
            self.beside("", text.at + point(0.0, text.size().line_span / 2.0) - center),
        )
    }

    fn footer(&mut self) -> Vec<String> {
        let drawing = self.drawing;
        let (footer, width) = (drawing.footer(), drawing.bounds.size().x);
        let mut entry = |(variety, words): &(Variety, String)| {
            let swatch = self.marked(&footer.swatch(*variety));
            format!("\\tikz\\path[{swatch}] circle[radius=.36em];~{}", tex(words, "", false))
        };
        let smaller = short(drawing.setup.theme.style(Part::Legend).font.size / FONT_SIZE);
        let row = |row: &[(Variety, String)]| {
            let entries: Vec<String> = row.iter().map(&mut entry).collect();
            format!("\\scalebox{{{smaller}}}{{{}}}", entries.join("\\quad"))
        };
        let rows: Vec<String> = footer.rows(width).into_iter().map(row).collect();
        let lines =
            footer.lines(width).into_iter().map(|line| tex(&line, "", drawing.tree.labels.math));
        rows.into_iter().chain(lines).collect()
    }
}
