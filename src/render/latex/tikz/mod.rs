//! Writes a scene as a TikZ picture that an author can edit, by filling `templates/tikz.tex`.
//!
//! A scene is a finished figure: a list of shapes, lines and texts with their positions and paint. `figure` and the HTML
//! gallery call [`write`], and each item becomes one command. Only nodes have absolute positions. Edges and labels refer to
//! them by name, so that they follow a node that is moved.

pub mod anchors;
pub mod paths;
pub mod styles;

use std::collections::BTreeMap;
use std::fmt;
use std::io::Write;

use askama::Template;

use super::colors::ColorNames;
use super::resize::{Resize, scale_to_fit_tex, scaling_warning};
use super::text::{NodeText, escape_comment, escape_description};
use crate::error::Result;
use crate::geometry::{Outline, Point, Route, Vec2, point, vec2};
use crate::render::decimal::{Decimal, fine, short};
use crate::scene::{Align, Body, Edge, Frame, Item, PathItem, Scene, Text};
use crate::style::Part;
use crate::typeset::FONT_SIZE;
use anchors::{LineCode, NamedNode};
use paths::{is_drawn_as_path, outline_path, path_code, placeholder_half_size};
use styles::Styles;

/// A node whose diameter is this close to its style's needs no size of its own. Sizes are written to a hundredth.
const DIAMETER_TOLERANCE: f64 = 0.01;

#[derive(Template)]
#[template(path = "tikz.tex", syntax = "angles")]
struct Picture<'a> {
    scene: &'a Scene,
    /// Maps the scene's units to points on the page.
    frame: Frame,
    /// Whether the caller has opened the group that shuts out the document's settings.
    is_guarded: bool,
    /// Whether the scene would pass TeX's maximum dimension if it were not scaled.
    is_huge: bool,
    title: String,
    description: String,
    size: Coordinate,
    styles: Styles,
    style_definitions: Vec<String>,
    /// Whether the arrowheads need TikZ's library `arrows.meta`.
    has_sized_tips: bool,
    colors: BTreeMap<String, String>,
    background: Option<String>,
    baseline: Option<Decimal<2>>,
    resize: Resize,
}

/// Displays as `(x,y)`.
struct Coordinate(Vec2);

impl fmt::Display for Coordinate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(Vec2 { x, y }) = *self;
        write!(formatter, "({},{})", short(x), short(y))
    }
}

/// Writes the picture, and returns a warning if it had to be scaled to fit TeX.
///
/// If `is_guarded`, the caller has already opened the group that shuts out the document's settings.
pub fn write(scene: &Scene, is_guarded: bool, out: &mut dyn Write) -> Result<Option<String>> {
    let mut frame = scene.frame.in_a_document();
    let warning = scaling_warning(frame.page_size());
    frame.scale *= scale_to_fit_tex(frame.page_size());

    let mut resize = Resize::default();
    if frame.scales_with_font {
        resize.scale_with_font(frame.page_size().width);
    }

    let styles = Styles::of(scene);
    let mut colors = ColorNames::default();
    let style_definitions = styles.definitions(&frame, &mut colors);
    let background = frame.background.map(|color| colors.fill_options(color));

    let picture = Picture {
        scene,
        is_guarded,
        is_huge: scale_to_fit_tex(frame.bounds.size()) < 1.0,
        title: escape_comment(&scene.title),
        description: escape_description(&scene.description),
        size: Coordinate(frame.page_size().to_vec2()),
        has_sized_tips: styles.need_sized_tips(frame.scale),
        styles,
        style_definitions,
        colors: colors.definitions,
        background,
        baseline: frame.baseline.map(|y| short(-frame.on_page(point(0.0, y)).y)),
        frame,
        resize,
    };
    picture.write_into(out)?;
    Ok(warning)
}

impl Picture<'_> {
    /// Returns one item as LaTeX, without its semicolon.
    fn command(&self, item: &Item) -> String {
        let style = self.styles.name(item);
        match item {
            Item::Edge(Edge { route, nodes: None, .. }) => {
                let from = self.position(route.from);
                let to = self.position(route.to);
                format!("\\draw[{style}] {from} -- {to}")
            }
            Item::Edge(Edge { route, nodes: Some(nodes), .. }) => self.edge(route, *nodes, style),
            Item::Path(item) => self.path(item, style),
            Item::Text(text) => self.text(text, &style),
            Item::Body(body) => self.body(body, style, self.styles.diameter(item)),
        }
    }

    /// Converts a position in the scene to bp from the page's top left corner, with y growing downwards.
    fn position(&self, position: Point) -> Coordinate {
        Coordinate(self.frame.on_page(position).to_vec2())
    }

    /// Returns a position relative to the path's current point.
    fn offset(&self, offset: Vec2) -> String {
        format!("+{}", Coordinate(offset * self.frame.scale))
    }

    /// Returns the node at this index among the scene's items.
    fn node(&self, index: u32) -> NamedNode {
        let Item::Body(body) = &self.scene.items[index as usize] else {
            unreachable!("edges and labels refer only to nodes");
        };
        NamedNode {
            name: node_name(body).unwrap_or_default(),
            center: body.center,
            outline: body.outline,
            rim: body.node.as_ref().map_or(0.0, |node| node.rim),
        }
    }

    /// Returns the command for a line between the nodes at the indices `start` and `end` among the scene's items.
    fn edge(&self, route: &Route, [start, end]: [u32; 2], style: String) -> String {
        let scale = self.frame.scale;
        let relative_to = |name: &str, offset: Vec2| {
            format!("([shift={{{}}}]{name}.center)", Coordinate(offset * scale))
        };
        let nodes = [self.node(start), self.node(end)];
        let LineCode { mut options, path } =
            anchors::line(route, nodes, scale, self.is_huge, relative_to);

        // The style comes last, so that a document's own `shorten` wins.
        options.push(style);
        format!("\\draw[{}] {path}", options.join(", "))
    }

    /// Returns the command for a free path. If it belongs beside a node of the tree, it is drawn relative to that.
    fn path(&self, item: &PathItem, mut options: String) -> String {
        let command = if item.is_only_stroked() { "draw" } else { "path" };
        if item.corner_inset > 0.0 {
            options +=
                &format!(", rounded corners={}bp", fine(item.corner_inset * self.frame.scale));
        }

        let path = match item.beside.map(|index| self.node(index)) {
            Some(NamedNode { name, center, .. }) => {
                options += &format!(", shift={{({name}.center)}}");
                path_code(&item.path, |position| {
                    Coordinate((position - center) * self.frame.scale).to_string()
                })
            }
            None => path_code(&item.path, |position| self.position(position).to_string()),
        };
        format!("\\{command}[{options}] {path}")
    }

    /// Returns the command for a text that has no shape around it.
    fn text(&self, text: &Text, style: &str) -> String {
        let anchor = match text.align {
            Align::Start => "base west",
            Align::Middle => "base",
            Align::End => "base east",
        };
        // It is set at 10 pt, and its style scales it.
        let NodeText { code, align_option } = NodeText::new(text, FONT_SIZE / text.style.font.size);
        let mut options = format!("{style}, anchor={anchor}");
        if let Some(align) = align_option {
            options += &format!(", {align}");
        }

        let last_baseline = text.at + vec2(0.0, text.size().line_span / 2.0);
        self.label(text, last_baseline, &options, &code)
    }

    /// Returns a TikZ node with no name. If `text` belongs beside a node of the tree, it is positioned relative to that.
    fn label(&self, text: &Text, position: Point, options: &str, code: &str) -> String {
        let Some(index) = text.beside else {
            return format!("\\node[{options}] at {} {{{code}}}", self.position(position));
        };
        let NamedNode { name, center, .. } = self.node(index);
        format!("\\path ({name}) {} node[{options}] {{{code}}}", self.offset(position - center))
    }

    /// Returns the command for a body, which is a shape and any text in it. `style_diameter` is the diameter that its
    /// style gives it.
    fn body(&self, body: &Body, style: String, style_diameter: f64) -> String {
        let position = self.position(body.center);
        let CenteredText { code, options: text_options } =
            body.text.as_ref().map(CenteredText::new).unwrap_or_default();
        let node_options =
            || format!("{style}{}{text_options}", self.size_options(body, style_diameter));

        match (node_name(body), &body.text) {
            (Some(name), _) if is_drawn_as_path(body.outline) => {
                let size = min_size(placeholder_half_size(body.outline));
                let path = self.outline(body.outline);
                format!(
                    "\\path[{style}] node[{size}{text_options}] ({name}) at {position} {{{code}}}\n    ({name}.center) {path}"
                )
            }
            (Some(name), _) => {
                format!("\\node[{}] ({name}) at {position} {{{code}}}", node_options())
            }
            (None, Some(text)) => self.label(text, body.center, &node_options(), &code),
            (None, None) => {
                let center = match body.around {
                    Some(index) => format!("({}.center)", self.node(index).name),
                    None => position.to_string(),
                };
                format!("\\path[{style}] {center} {}", self.outline(body.outline))
            }
        }
    }

    fn outline(&self, outline: Outline) -> String {
        outline_path(
            outline,
            |offset| self.offset(offset),
            |length| format!("{}bp", fine(length * self.frame.scale)),
        )
    }

    /// Returns the options in which a node's size and corners differ from its style's, each after a comma.
    fn size_options(&self, body: &Body, style_diameter: f64) -> String {
        let outline = body.outline;
        let half_size = outline.half_size();
        let height = 2.0 * half_size.y;

        let mut options = String::new();
        if outline.is_round() && (height - style_diameter).abs() > DIAMETER_TOLERANCE {
            // A dot is given its final size, while any other node is scaled by its style.
            let scale = if body.style.part() == Part::Dot { self.frame.scale } else { 1.0 };
            options += &format!(", minimum size={}bp", short(height * scale));
        }

        let corner_radius = fine(outline.radius() * self.frame.scale);
        match outline {
            Outline::Rectangle { .. } if outline.is_round() => {
                let width = short(2.0 * half_size.x);
                options += &format!(
                    ", rectangle, rounded corners={corner_radius}bp, minimum width={width}bp"
                );
            }
            Outline::Rectangle { radius: 0.0, .. } => {
                options += &format!(", {}", min_size(half_size));
            }
            Outline::Rectangle { .. } => {
                options += &format!(", rounded corners={corner_radius}bp, {}", min_size(half_size));
            }
            _ => {}
        }
        options
    }
}

/// Returns a name such as `n3`, or `p2n3` in a figure of several panels. Only the nodes of a tree have names.
fn node_name(body: &Body) -> Option<String> {
    let node = body.node.as_ref()?;
    Some(match node.panel {
        Some(panel) => format!("p{panel}n{}", node.index),
        None => format!("n{}", node.index),
    })
}

/// The text inside a shape.
#[derive(Default)]
struct CenteredText {
    code: String,
    /// The options that keep several lines in the middle of the shape, each after a comma.
    options: String,
}

impl CenteredText {
    fn new(text: &Text) -> Self {
        // The node is set at its size in the scene, and its style scales it.
        let bp_per_unit = 1.0;
        let NodeText { code, align_option } = NodeText::new(text, bp_per_unit);
        let Some(align) = align_option else { return Self { code, options: String::new() } };
        let height = short(text.style.font.digit_height() + text.size().line_span);
        Self { code, options: format!(", {align}, text height={height}bp") }
    }
}

fn min_size(half_size: Vec2) -> String {
    let width = short(2.0 * half_size.x);
    let height = short(2.0 * half_size.y);
    format!("minimum width={width}bp, minimum height={height}bp")
}
