//! A scene as a TikZ picture that an author can edit. Only nodes have absolute places: edges and
//! labels refer to them by name.

pub mod anchors;
pub mod styles;

use std::collections::BTreeMap;
use std::fmt;
use std::io::Write;

use askama::Template;

use super::document::{ColorNames, Resize, comment, within_reach};
use super::text::{escape_description, node_text};
use crate::error::Result;
use crate::geometry::{Outline, Point, Route, Vec2, point, vec2};
use crate::render::decimal::{Decimal, fine, short};
use crate::scene::{Align, Body, Edge, Frame, Item, Scene, Text};
use crate::style::Part;
use crate::typeset::FONT_SIZE;
use anchors::{Named, is_a_path, outline_path, path_code, stand_in_half_size};
use styles::Styles;

#[derive(Template)]
#[template(path = "tikz.tex", syntax = "angles")]
struct Picture<'a> {
    scene: &'a Scene,
    frame: Frame,
    is_guarded: bool,
    is_huge: bool,
    title: String,
    description: String,
    size: Coordinate,
    classes: Styles,
    styles: Vec<String>,
    example: &'static str,
    has_sized_tips: bool,
    colors: BTreeMap<String, String>,
    background: Option<String>,
    baseline: Option<Decimal<2>>,
    resize: Resize,
}

struct Coordinate(Vec2);

impl fmt::Display for Coordinate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "({},{})", short(self.0.x), short(self.0.y))
    }
}

/// Writes the picture, and returns a warning if it had to be scaled to fit TeX.
///
/// If it `is_guarded`, the caller has opened the group that shuts out the document's settings.
pub fn write(scene: &Scene, is_guarded: bool, out: &mut dyn Write) -> Result<Option<String>> {
    let mut frame = scene.frame.in_a_document();
    let (factor, warning) = within_reach(frame.page_size());
    frame.scale *= factor;
    let (classes, mut colors, mut resize) =
        (Styles::of(scene), ColorNames::default(), Resize::default());
    if frame.follows_the_font {
        resize.follow_the_font(frame.page_size().width);
    }
    let picture = Picture {
        scene,
        is_guarded,
        is_huge: within_reach(frame.bounds.size()).0 < 1.0,
        title: comment(&scene.title),
        description: escape_description(&scene.description),
        size: Coordinate(frame.page_size().to_vec2()),
        styles: classes.definitions(&frame, &mut colors),
        example: classes.example(),
        has_sized_tips: classes.need_sized_tips(frame.scale),
        background: frame.background.map(|color| colors.fill(color)),
        colors: colors.0,
        baseline: frame.baseline.map(|y| short(-frame.on_page(point(0.0, y)).y)),
        classes,
        frame,
        resize,
    };
    picture.write_into(out)?;
    Ok(warning)
}

fn node_name(body: &Body) -> Option<String> {
    body.node.as_ref().map(|node| match node.panel {
        Some(panel) => format!("p{panel}n{}", node.index),
        None => format!("n{}", node.index),
    })
}

impl Picture<'_> {
    fn place(&self, at: Point) -> Coordinate {
        Coordinate(self.frame.on_page(at).to_vec2())
    }

    fn offset(&self, by: Vec2) -> String {
        format!("+{}", Coordinate(by * self.frame.scale))
    }

    /// The node at this index among the scene's items, and its name.
    fn node(&self, index: u32) -> (&Body, String) {
        let Item::Body(body) = &self.scene.items[index as usize] else {
            unreachable!("edges and labels refer only to nodes");
        };
        (body, node_name(body).unwrap_or_default())
    }

    /// One item as LaTeX, without its semicolon.
    fn command(&self, item: &Item) -> String {
        let style = self.classes.name(item);
        match item {
            Item::Edge(Edge { route, nodes: None, .. }) => {
                format!("\\draw[{style}] {} -- {}", self.place(route.from), self.place(route.to))
            }
            Item::Edge(Edge { route, nodes: Some(nodes), .. }) => self.edge(route, *nodes, style),
            Item::Path(item) => {
                let command = if item.is_only_stroked() { "draw" } else { "path" };
                let path = path_code(&item.path, |position| self.place(position).to_string());
                format!("\\{command}[{style}] {path}")
            }
            Item::Text(text) => {
                let anchor = match text.align {
                    Align::Start => "base west",
                    Align::Middle => "base",
                    Align::End => "base east",
                };
                let (code, align) = node_text(text, FONT_SIZE / text.style.font.size);
                let options = format!(
                    "{style}, anchor={anchor}{}",
                    align.map(|it| format!(", {it}")).unwrap_or_default()
                );
                self.label(text, text.at + vec2(0.0, text.size().line_span / 2.0), &options, &code)
            }
            Item::Body(body) => self.body(body, style, self.classes.usual(item).diameter),
        }
    }

    fn label(&self, text: &Text, at: Point, options: &str, code: &str) -> String {
        match text.beside.map(|index| self.node(index)) {
            Some((node, name)) => format!(
                "\\path ({name}) {} node[{options}] {{{code}}}",
                self.offset(at - node.center)
            ),
            None => format!("\\node[{options}] at {} {{{code}}}", self.place(at)),
        }
    }

    fn edge(&self, route: &Route, nodes: [u32; 2], style: String) -> String {
        let named = |index: u32| {
            let (body, name) = self.node(index);
            Named {
                name,
                center: body.center,
                outline: body.outline,
                rim: body.node.as_ref().map_or(0.0, |it| it.rim),
            }
        };
        let place = |name: &str, by: Vec2| {
            format!("([shift={{{}}}]{name}.center)", Coordinate(by * self.frame.scale))
        };
        let (mut options, path) =
            anchors::line(route, nodes.map(named), self.frame.scale, self.is_huge, place);
        // Last, so that a document's own `shorten` wins.
        options.push(style);
        format!("\\draw[{}] {path}", options.join(", "))
    }

    /// `diameter` is the one that its style gives it.
    fn body(&self, body: &Body, style: String, diameter: f64) -> String {
        let at = self.place(body.center);
        let path = || {
            outline_path(
                body.outline,
                |by| self.offset(by),
                |length| format!("{}bp", fine(length * self.frame.scale)),
            )
        };
        let (text, for_lines) = body.text.as_ref().map(centred_text).unwrap_or_default();
        let sized = || self.with_size(body, style.clone(), diameter) + &for_lines;
        let Some(name) = node_name(body) else {
            return match &body.text {
                Some(label) => self.label(label, body.center, &sized(), &text),
                None => {
                    let center = body
                        .around
                        .map_or(at.to_string(), |node| format!("({}.center)", self.node(node).1));
                    format!("\\path[{style}] {center} {}", path())
                }
            };
        };

        if !is_a_path(body.outline) {
            return format!("\\node[{}] ({name}) at {at} {{{text}}}", sized());
        }
        let size = min_size(stand_in_half_size(body.outline));
        format!(
            "\\path[{style}] node[{size}{for_lines}] ({name}) at {at} {{{text}}}\n    ({name}.center) {}",
            path()
        )
    }

    /// `options`, and then all in which this node differs from the usual one of its style.
    fn with_size(&self, body: &Body, mut options: String, diameter: f64) -> String {
        let (half_size, radius) =
            (body.outline.half_size(), fine(body.outline.radius() * self.frame.scale));
        if body.outline.is_round() && (2.0 * half_size.y - diameter).abs() > 0.01 {
            // A dot is not scaled as a node with text is.
            let scale = if body.style.part() == Part::Dot { self.frame.scale } else { 1.0 };
            options += &format!(", minimum size={}bp", short(2.0 * half_size.y * scale));
        }
        match body.outline {
            Outline::Rectangle { .. } if body.outline.is_round() => {
                format!(
                    "{options}, rectangle, rounded corners={radius}bp, minimum width={}bp",
                    short(2.0 * half_size.x)
                )
            }
            Outline::Rectangle { radius: 0.0, .. } => {
                format!("{options}, {}", min_size(half_size))
            }
            Outline::Rectangle { .. } => {
                format!("{options}, rounded corners={radius}bp, {}", min_size(half_size))
            }
            _ => options,
        }
    }
}

/// The text of a shape, and the options that keep several lines in its middle.
fn centred_text(text: &Text) -> (String, String) {
    let (code, align) = node_text(text, 1.0);
    let height = || short(text.style.font.digit_height() + text.size().line_span);
    (code, align.map(|align| format!(", {align}, text height={}bp", height())).unwrap_or_default())
}

fn min_size(half_size: Vec2) -> String {
    format!(
        "minimum width={}bp, minimum height={}bp",
        short(2.0 * half_size.x),
        short(2.0 * half_size.y)
    )
}
