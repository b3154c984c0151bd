//! A scene as SVG. Colours are attributes and not CSS, which every editor understands.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{Result as Written, Write};

use svg::node::element::{Definitions, Group, Rectangle, Title};
use svg::node::{Blob, Text as Escaped};
use svg::{Document, Node};

use super::cascade::{self, Cascade, Overrides};
use crate::error::Result;
use crate::geometry::{Outline, Point, Segment, grown_triangle, inner_circle, point};
use crate::options::{Color, StyleSheet, TextMode};
use crate::render::decimal::{Decimal, fine, short};
use crate::scene::{Align, Arrow, Body, Edge, Item, Scene, Text};
use crate::style::{Class, Part, Variety};
use crate::typeset::{Family, Font, Glyph, TAG_GAP, UNITS};

const FONT_FAMILY: &str = "Latin Modern Roman, CMU Serif, NewComputerModern, serif";

/// Up to this many, each glyph is a path of its own, since notebooks and wikis strip `<use>` from an SVG.
/// Past it, the paths would make the file several megabytes.
const MOST_INLINE_GLYPHS: usize = 5000;

/// The outlines that text refers to: each a font size in tenths of a point, and a glyph.
pub type Glyphs = BTreeSet<(u16, Glyph)>;

/// A whole SVG file.
pub fn render(scene: &Scene, mode: TextMode) -> Result<String> {
    let (mut document, glyphs) = draw(scene, mode, false)?;
    let style = scene.frame.style_sheet.as_ref().map(style_element);
    if !glyphs.is_empty() || style.is_some() {
        let definitions = style.into_iter().fold(definitions(&glyphs), Definitions::add);
        if let Some(children) = document.get_children_mut() {
            children.insert(2, definitions.into());
        }
    }
    Ok(format!("{document}\n"))
}

pub fn style_element(sheet: &StyleSheet) -> Blob {
    Blob::new(format!("<style>\n{}</style>", Escaped::new(cascade::scoped(sheet).0)))
}

/// The drawing, and the glyphs that it needs defined. In a gallery, all drawings share their glyphs, and
/// a node's title has its pair.
pub fn draw(scene: &Scene, mode: TextMode, in_a_gallery: bool) -> Result<(Document, Glyphs)> {
    let (size, page) = (scene.frame.bounds.size(), scene.frame.page_size());
    let mut document = Document::new()
        .set("width", format!("{}pt", fine(page.x)))
        .set("height", format!("{}pt", fine(page.y)))
        .set("viewBox", format!("0 0 {} {}", fine(size.x), fine(size.y)))
        .add(Title::new(scene.title.as_str()))
        .add(Blob::new(format!("<desc>{}</desc>", Escaped::new(scene.description.as_str()))));
    let glyphs: usize =
        scene.items.iter().filter_map(Item::text).map(|text| text.content.len()).sum();
    let shares_glyphs = in_a_gallery || glyphs > MOST_INLINE_GLYPHS;
    if shares_glyphs {
        document.assign("xmlns:xlink", "http://www.w3.org/1999/xlink");
    }
    if mode == TextMode::Live {
        document.assign("font-family", FONT_FAMILY);
        document.assign("xml:space", "preserve");
    }
    if let Some(baseline) = scene.frame.baseline {
        let depth = (scene.frame.bounds.max.y - baseline) * scene.frame.scale;
        document.assign("style", format!("vertical-align:{}pt", fine(-depth)));
    }
    if let Some(color) = scene.frame.background {
        let mut backdrop = Rectangle::new().set("class", "background").set("fill", rgb(color));
        backdrop.assign("width", fine(size.x).to_string());
        backdrop.assign("height", fine(size.y).to_string());
        if let Some(opacity) = color.translucency() {
            backdrop.assign("fill-opacity", fine(opacity).to_string());
        }
        document.append(backdrop);
    }
    let sheet = scene.frame.style_sheet.as_ref();
    if let Some(sheet) = sheet {
        document.assign("class", cascade::scoped(sheet).1);
    }
    let (is_styled, cascade) =
        (sheet.is_some(), sheet.map(|it| Cascade::new(it, scene.frame.background)));
    let mut painter = Painter {
        origin: scene.frame.bounds.min,
        mode,
        with_pairs: in_a_gallery,
        shares_glyphs,
        is_styled,
        glyphs: Glyphs::new(),
    };
    let is_leaf = |item: &Item| {
        is_styled
            && matches!(item, Item::Body(body) if body.node.as_ref().is_some_and(|it| it.is_leaf))
    };
    // A sheet may tell circles from pills, so with one they are groups of their own.
    let kind =
        |item: &Item| (item.style().class, is_leaf(item), if is_styled { tag(item) } else { "" });
    let mut known_overrides = BTreeMap::new();
    for run in scene.items.chunk_by(|a, b| a.style() == b.style() && kind(a) == kind(b)) {
        let (kind @ (own, is_leaf, tag), mut markup) =
            (kind(&run[0]), String::with_capacity(700 * run.len()));
        let style = *run[0].style();
        let overrides: &Overrides = known_overrides
            .entry((kind, style.fill(), style.stroke(), style.ink()))
            .or_insert_with(|| {
                let stands_for =
                    if own.part == Part::Swatch { Class { part: Part::Node, ..own } } else { own };
                let overrides =
                    |it: &Cascade<'_>| it.overrides(&style, &class(stands_for, true, is_leaf), tag);
                cascade.as_ref().map(overrides).unwrap_or_default()
            });
        let ink = rgb(style.ink());
        // Items are written as text: as elements, each with a hash map, they cost most of a batch's time.
        for item in run {
            let _infallible = painter.item(&mut markup, item, &ink, overrides);
        }
        markup.pop();
        let mut group = group(class(own, is_styled, is_leaf), &run[0]);
        let own_style = if let Item::Body(_) = run[0] {
            String::new()
        } else {
            overrides.shape.clone() + &overrides.text
        };
        if !own_style.is_empty() {
            group.assign("style", own_style);
        }
        document.append(group.add(Blob::new(markup)));
    }
    Ok((document, painter.glyphs))
}

pub fn definitions(glyphs: &Glyphs) -> Definitions {
    glyphs.iter().fold(Definitions::new(), |definitions, &(size, glyph)| {
        let path = glyph_path(glyph);
        let size = short(f64::from(size) / 10.0);
        let scale = Decimal::<4>(size.0 / UNITS);
        definitions.add(Blob::new(format!(
            r#"<path id="{glyph}-{size}" transform="scale({scale})" d="{path}"/>"#
        )))
    })
}

fn glyph_path(glyph: Glyph) -> &'static str {
    glyph
        .outline()
        .map_or("", |outline| outline.path_data.get_or_init(|| path_data(&outline.segments)))
}

fn path_data(outline: &[Segment]) -> String {
    let mut data = String::new();
    for segment in outline {
        let (command, numbers) = segment.spelled(['M', 'L', 'C', 'Z']);
        data.push(command);
        for (index, &number) in numbers.iter().enumerate() {
            let _ = write!(data, "{}{}", if index == 0 { "" } else { " " }, short(number.into()));
        }
    }
    data
}

/// The element that draws an item.
fn tag(item: &Item) -> &'static str {
    match item {
        Item::Body(body) => match body.outline {
            Outline::Circle { .. } => "circle",
            Outline::Ellipse { .. } => "ellipse",
            Outline::Rectangle { .. } => "rect",
            Outline::Triangle(_) => "polygon",
        },
        Item::Edge(_) => "line",
        Item::Text(_) => "text",
    }
}

/// What live text needs, besides the root's family and its own size.
fn font_attributes(font: Font) -> String {
    let family = match font.family {
        Family::Serif => None,
        Family::Sans => Some("Helvetica, Arial, Liberation Sans, sans-serif".into()),
        Family::Mono => Some("Latin Modern Mono, CMU Typewriter Text, monospace".into()),
        Family::Other(faces) => Some(format!("'{}', serif", faces[0].name)),
    };
    let family =
        family.map(|names: String| format!(r#" font-family="{names}""#)).unwrap_or_default();
    let weight = if font.is_bold { r#" font-weight="bold""# } else { "" };
    family + weight + if font.is_italic { r#" font-style="italic""# } else { "" }
}

fn style_attribute(declarations: &str) -> String {
    if declarations.is_empty() { String::new() } else { format!(r#" style="{declarations}""#) }
}

fn rgb(color: Color) -> String {
    format!("#{}", color.hex())
}

/// A style sheet gets every class that fits. A plain figure has as few as tell its parts apart.
fn class(Class { part, variety }: Class, is_styled: bool, is_leaf: bool) -> String {
    let name = part.name().replace(' ', "-");
    let mark = variety.map(|variety| match variety {
        Variety::Type(kind) => format!("type-{kind}"),
        Variety::New => "new".into(),
        Variety::Highlight(ordinal, _) => format!("highlight highlight-{ordinal}"),
    });
    let is_only_a_colour =
        matches!((part, variety), (Part::Node | Part::Dot, Some(Variety::Type(_) | Variety::New)));
    let family = match part {
        Part::Dot | Part::Folded | Part::Plain => Some("node"),
        Part::EdgeLabel | Part::Note | Part::Pair | Part::Legend => Some("label"),
        _ => None,
    };
    let name = Some(&*name).filter(|_| is_styled || !is_only_a_colour);
    let classes = [family.filter(|_| is_styled), name, is_leaf.then_some("leaf"), mark.as_deref()];
    classes.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn group(class: String, first: &Item) -> Group {
    let style = first.style();
    // In a group of edges, the fill is that of the arrowheads.
    let fill = match first {
        Item::Body(_) => style.fill(),
        Item::Edge(_) => style.stroke(),
        Item::Text(_) => Some(style.ink()),
    };
    let mut group = Group::new().set("class", class).set("fill", fill.map_or("none".into(), rgb));
    if let Some(stroke) = style.stroke() {
        group.assign("stroke", rgb(stroke));
        group.assign("stroke-width", fine(style.line_width).to_string());
    }
    if let Some([on, off]) = style.dashes() {
        group.assign("stroke-dasharray", format!("{} {}", fine(on), fine(off)));
    }
    group
}

struct Painter {
    origin: Point,
    mode: TextMode,
    with_pairs: bool,
    shares_glyphs: bool,
    is_styled: bool,
    glyphs: Glyphs,
}

impl Painter {
    fn place(&self, at: Point) -> (impl std::fmt::Display + use<>, impl std::fmt::Display + use<>) {
        (short(at.x - self.origin.x), short(at.y - self.origin.y))
    }

    fn item(&mut self, out: &mut String, item: &Item, ink: &str, overrides: &Overrides) -> Written {
        match item {
            Item::Body(body) => self.body(out, body, ink, overrides)?,
            Item::Edge(edge) => self.edge(out, edge)?,
            Item::Text(text) => self.text(out, text)?,
        }
        out.write_char('\n')
    }

    fn edge(&self, out: &mut String, edge: &Edge) -> Written {
        let (shaft, arrows) = edge.shaft_and_arrows();
        if shaft.is_straight() {
            self.line(out, shaft.from, shaft.to)?;
        } else {
            let data = path_data(&shaft.mapped(|it| it - self.origin).segments());
            write!(out, r#"<path style="fill:none" d="{data}"/>"#)?;
        }
        arrows.into_iter().flatten().try_for_each(|arrow| self.arrowhead(out, arrow))
    }

    fn arrowhead(&self, out: &mut String, Arrow { shaft_end, head }: Arrow) -> Written {
        if !self.is_styled {
            let [(x1, y1), (x2, y2), (x3, y3), (x4, y4)] = head.map(|at| self.place(at));
            return write!(
                out,
                r#"<path stroke="none" d="M{x1} {y1}L{x2} {y2} {x3} {y3} {x4} {y4}Z"/>"#
            );
        }
        let [tip, barb, notch, other] = head;
        self.solid_by_stroke(out, [tip, barb, notch])?;
        self.solid_by_stroke(out, [tip, other, notch])?;
        // The seam between the two halves.
        self.line(out, shaft_end, shaft_end + (tip - shaft_end) * 0.5)
    }

    /// A triangle that is all stroke, so that an arrowhead follows `.edge { stroke: … }`.
    fn solid_by_stroke(&self, out: &mut String, corners: [Point; 3]) -> Written {
        let (_, radius) = inner_circle(corners);
        let place = |at: Point| (fine(at.x - self.origin.x), fine(at.y - self.origin.y));
        let [(x1, y1), (x2, y2), (x3, y3)] = grown_triangle(corners, -radius / 2.0).map(place);
        let style = format!(
            "fill:none;stroke-width:{};stroke-dasharray:none;stroke-linejoin:miter;stroke-miterlimit:20",
            fine(1.05 * radius)
        );
        write!(out, r#"<path style="{style}" d="M{x1} {y1}L{x2} {y2} {x3} {y3}Z"/>"#)
    }

    fn line(&self, out: &mut String, from: Point, to: Point) -> Written {
        let [(x1, y1), (x2, y2)] = [from, to].map(|at| self.place(at));
        write!(out, r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>"#)
    }

    fn body(&mut self, out: &mut String, body: &Body, ink: &str, overrides: &Overrides) -> Written {
        if let Some(node) = &body.node {
            write!(out, "<g><title>{}", Escaped::new(node.title.as_str()))?;
            if let Some((kind, order)) = node.pair.filter(|_| self.with_pairs) {
                write!(out, " = ({kind}, {order})")?;
            }
            out.write_str("</title>")?;
        }
        let (radius, style) = (short(body.outline.radius()), style_attribute(&overrides.shape));
        match body.outline {
            Outline::Circle { .. } => {
                let (x, y) = self.place(body.center);
                write!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}"{style}/>"#)?;
            }
            Outline::Ellipse { half_size } => {
                let ((x, y), rx, ry) =
                    (self.place(body.center), short(half_size.x), short(half_size.y));
                write!(out, r#"<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}"{style}/>"#)?;
            }
            Outline::Rectangle { half_size, .. } => {
                let (x, y) = self.place(body.center - half_size);
                let (width, height) = (short(2.0 * half_size.x), short(2.0 * half_size.y));
                write!(
                    out,
                    r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"{style}/>"#
                )?;
            }
            Outline::Triangle(corners) => {
                let [(x1, y1), (x2, y2), (x3, y3)] = corners.map(|at| self.place(body.center + at));
                write!(out, r#"<polygon points="{x1},{y1} {x2},{y2} {x3},{y3}"{style}/>"#)?;
            }
        }
        if let Some(text) = &body.text {
            // A label must not inherit the opacity that a sheet gives its node.
            let (class, opaque) =
                if self.is_styled { ("label ink", r#" fill-opacity="1""#) } else { ("ink", "") };
            let style = style_attribute(&overrides.text);
            write!(out, r#"<g class="{class}" fill="{ink}" stroke="none"{opaque}{style}>"#)?;
            self.text(out, text)?;
            out.write_str("</g>")?;
        }
        body.node.as_ref().map_or(Ok(()), |_| out.write_str("</g>"))
    }

    fn outlines(&mut self, out: &mut String, text: &Text) -> Written {
        let line = text.set();
        for set in line.glyphs.iter().filter(|it| !it.glyph.segments().is_empty()) {
            let (glyph, tenths) = (set.glyph, (set.size * 10.0).round() as u16);
            let ((x, y), size) = (self.place(set.at), short(f64::from(tenths) / 10.0));
            if self.shares_glyphs {
                self.glyphs.insert((tenths, glyph));
                write!(out, r##"<use xlink:href="#{glyph}-{size}" x="{x}" y="{y}"/>"##)?;
            } else {
                let (scale, path) = (Decimal::<4>(size.0 / UNITS), glyph_path(glyph));
                write!(
                    out,
                    r#"<path transform="matrix({scale} 0 0 {scale} {x} {y})" d="{path}"/>"#
                )?;
            }
        }
        line.rules.iter().try_for_each(|rule| {
            let ((x, y), width, height) =
                (self.place(rule.min), short(rule.size().x), short(rule.size().y));
            write!(out, r#"<path d="M{x} {y}h{width}v{height}h-{width}Z"/>"#)
        })
    }

    fn text(&mut self, out: &mut String, text: &Text) -> Written {
        text.lines().iter().try_for_each(|line| self.line_of_text(out, line))
    }

    fn line_of_text(&mut self, out: &mut String, text: &Text) -> Written {
        let size = text.style.font.size;
        // No viewer's font could be trusted with a formula.
        if self.mode == TextMode::Outlines || text.has_a_formula() {
            return self.outlines(out, text);
        }
        let (words, tag) = text.split_tag();
        let mut element = |at: Point, size: f64, align: Align, style: &str, content: &str| {
            let anchor = match align {
                Align::Start => "start",
                Align::Middle => "middle",
                Align::End => "end",
            };
            let ((x, y), size, content) = (self.place(at), short(size), Escaped::new(content));
            write!(
                out,
                r#"<text x="{x}" y="{y}" font-size="{size}"{style} text-anchor="{anchor}">{content}</text>"#
            )
        };
        const ITALIC: &str = r#" font-style="italic""#;
        let font = font_attributes(text.style.font);
        if words.is_empty() || tag.is_empty() {
            return element(
                text.at,
                size,
                text.align,
                if tag.is_empty() { &font } else { ITALIC },
                &text.content,
            );
        }
        // LibreOffice leaves a `tspan` out when it aligns a text. Two texts that are held where they
        // meet stay together in any font.
        let Some(tag_glyph) = text.set().glyphs.pop() else { return Ok(()) };
        element(point(tag_glyph.at.x - TAG_GAP * size, text.at.y), size, Align::End, &font, words)?;
        element(tag_glyph.at, tag_glyph.size, Align::Start, ITALIC, tag)
    }
}
