//! A tree as source for the forest package, which makes its own tidy layout. Where that would not
//! do, it is told where each node goes.

mod nodes;

use std::collections::BTreeMap;
use std::io::Write;

use askama::Template;

use crate::choices::Baseline;
use crate::compose::{Drawing, Fit};
use crate::error::Result;
use crate::geometry::{Point, Rect, RectExt};
use crate::render::LARGER_BY_OTHERS;
use crate::render::decimal::{fine, short};
use crate::render::latex::document::{ColorNames, Resize, comment};
use crate::render::latex::text::{escape_description, font_switches, tex};
use crate::render::latex::tikz::styles::{dash_option, hooks, tips_option};
use crate::render::plain::is_plain;
use crate::scene::Frame;
use crate::style::{Class, Color, LINE_WIDTH, NodeShape, Part, Style, Tips, Variety};
use crate::typeset::{FONT_SIZE, LINE_PITCH};

/// How many times larger than ours, or taller for its width, forest's drawing may be.
const DOUBT: f64 = 2.0;

#[derive(Template)]
#[template(path = "forest.tex", syntax = "angles")]
struct Forest {
    title: String,
    description: String,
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
        resize.follow_the_font(frame.page_size().width);
    }
    match setup.baseline {
        Some(Baseline::Top) => resize.wrap("\\raisebox{-\\height}{".into(), "}"),
        Some(Baseline::Center) => resize.wrap("\\raisebox{\\dimexpr.25em-.5\\height}{".into(), "}"),
        _ => {}
    }
    let is_placed = !can_lay_out(drawing);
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
    let (usual, label) = (tree.styles.default_value(), drawing.setup.theme.style(Part::Label));
    let tip = if usual.edge.tips == Tips::NONE {
        String::new()
    } else {
        tips_option(usual.edge.tips, "stealth") + ", "
    };
    let forest = Forest {
        title: comment(&tree.title()),
        description: escape_description(&tree.description()),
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
        margin: format!("{}bp", short(Fit::new(setup).margins.width / 2.0)),
        nodes: is_placed.then(|| writer.rectangle(drawing.bounds)),
        whole: setup.width.and(setup.height).map(|_| writer.rectangle(writer.frame.bounds)),
        background: writer.frame.background.map(|color| writer.names.fill(color)),
        colors: writer.names.0,
        resize,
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

impl Writer<'_> {
    fn length(&self, units: f64) -> String {
        format!("{}bp", short(units * self.scale))
    }

    /// A placed node has just our size, with the middle of its digits at its centre.
    fn padding(&self) -> String {
        match (self.is_placed, self.drawing.tree.styles.default_value().shape) {
            (false, _) => format!("inner sep={}", self.length(1.0)),
            (true, NodeShape::Dot) if !self.drawing.tree.has_custom_styles() => {
                "inner sep=0pt, outer sep=0pt".into()
            }
            (true, _) => format!(
                "inner sep=0pt, text height={}, text depth=0pt",
                self.length(self.drawing.setup.theme.font.digit_height())
            ),
        }
    }

    fn rectangle(&self, rect: Rect) -> String {
        let corner = |it: Point| format!("({},{})", self.length(it.x), self.length(-it.y));
        format!("{} rectangle {}", corner(rect.origin()), corner(rect.far_corner()))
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
        let usual = self.frame.show(&self.drawing.tree.styles.default_value().body);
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
        let gap =
            if drawing.tree.styles.default_value().shape == NodeShape::Dot { 16.0 } else { 9.0 };
        let [gap, band, pitch] = [gap, 16.0, 30.0].map(|units| self.length(units));
        format!("{grow}, anchor=center, s sep={gap}, l sep={band}, l={pitch}")
    }

    fn footer(&mut self) -> Vec<String> {
        let drawing = self.drawing;
        let (footer, width) = (drawing.footer(), drawing.bounds.width());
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
