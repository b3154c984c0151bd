//! Writes each item of a scene (a node, an edge, a path or a text) as SVG elements.
//!
//! `groups` calls this for the contents of each `<g>`, which already has the colours. The elements are appended to a
//! string, for the reason that `markup` gives. Text is drawn as outlines, or is *live*: left for the viewer to set.
//! A *body* is a shape with any label in it, such as a node.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use super::glyphs::SizedGlyph;
use super::markup::{PushTo, escaped, path_data, push};
use crate::choices::TextMode;
use crate::geometry::{Affine, Outline, Point, grown_triangle, inner_circle, point};
use crate::render::decimal::{Decimal, fine, short};
use crate::render::picture::cascade::Overrides;
use crate::scene::{Align, Arrow, Body, Edge, Item, PathItem, Text};
use crate::typeset::{self, Family, Font, TAG_GAP};

const ITALIC: &str = r#" font-style="italic""#;

/// A stroke that fills a triangle is this much wider than it needs to be, so that it leaves no hole in the middle.
const STROKE_OVERLAP: f64 = 1.05;

/// Returns the attributes that live text needs, besides the root's family and its own size.
fn font_attributes(font: Font) -> String {
    let mut attributes = match font.family {
        Family::Serif => String::new(),
        Family::Sans => r#" font-family="Helvetica, Arial, Liberation Sans, sans-serif""#.into(),
        Family::Mono => {
            r#" font-family="Latin Modern Mono, CMU Typewriter Text, monospace""#.into()
        }
        Family::Other([regular, ..]) => format!(r#" font-family="'{}', serif""#, regular.name),
    };
    if font.is_bold {
        attributes += r#" font-weight="bold""#;
    }
    if font.is_italic {
        attributes += ITALIC;
    }
    attributes
}

fn style_attribute(declarations: &str) -> String {
    if declarations.is_empty() { String::new() } else { format!(r#" style="{declarations}""#) }
}

/// Writes the items of one drawing.
pub struct Painter {
    /// The drawing's top left corner in the scene.
    pub origin: Point,
    pub mode: TextMode,
    /// Whether a node's tooltip has its type and order, which are the numbers of its two children.
    pub with_pairs: bool,
    /// Whether glyphs refer to definitions, in place of having their own paths.
    pub shares_glyphs: bool,
    /// Whether the figure has a CSS style sheet.
    pub is_styled: bool,
    /// The `id` of each shared glyph so far.
    pub glyph_ids: FxHashMap<SizedGlyph, String>,
}

impl Painter {
    /// Returns the x and y to write for a position in the scene.
    fn coordinates(&self, at: Point) -> (Decimal<2>, Decimal<2>) {
        (short(at.x - self.origin.x), short(at.y - self.origin.y))
    }

    /// Appends an item and a line break. `ink` is the colour of a body's label.
    pub fn item(
        &mut self,
        out: &mut String,
        item: &Item,
        ink: &str,
        overrides: &Overrides,
    ) -> fmt::Result {
        match item {
            Item::Body(body) => self.body(out, body, ink, overrides)?,
            Item::Edge(edge) => self.edge(out, edge)?,
            Item::Path(path) => self.path(out, path)?,
            Item::Text(text) => self.text(out, text)?,
        }
        out.write_char('\n')
    }

    fn path(&self, out: &mut String, item: &PathItem) -> fmt::Result {
        if let Some([from, to]) = item.as_line() {
            return self.line(out, from, to);
        }

        let on_page = Affine::translate(-self.origin.to_vec2()) * item.curve();
        let data = path_data(on_page.elements());
        let no_fill = if item.style.fill().is_none() { r#" style="fill:none""# } else { "" };
        write!(out, r#"<path{no_fill} d="{data}"/>"#)
    }

    fn edge(&self, out: &mut String, edge: &Edge) -> fmt::Result {
        let (shaft, arrows) = edge.shaft_and_arrows();
        if shaft.is_straight() {
            self.line(out, shaft.from, shaft.to)?;
        } else {
            let on_page = shaft.mapped(|position| position - self.origin.to_vec2());
            let data = path_data(on_page.path().elements());
            write!(out, r#"<path style="fill:none" d="{data}"/>"#)?;
        }
        for arrow in arrows.into_iter().flatten() {
            self.arrowhead(out, arrow)?;
        }
        Ok(())
    }

    fn arrowhead(&self, out: &mut String, Arrow { shaft_end, head }: Arrow) -> fmt::Result {
        if !self.is_styled {
            let [(x1, y1), (x2, y2), (x3, y3), (x4, y4)] = head.map(|at| self.coordinates(at));
            push!(out, r#"<path stroke="none" d="M"#, x1, " ", y1, "L", x2, " ", y2);
            push!(out, " ", x3, " ", y3, " ", x4, " ", y4, r#"Z"/>"#);
            return Ok(());
        }

        let [tip, barb, notch, other_barb] = head;
        self.stroked_triangle(out, [tip, barb, notch])?;
        self.stroked_triangle(out, [tip, other_barb, notch])?;
        // This covers the seam between the two halves.
        self.line(out, shaft_end, shaft_end + (tip - shaft_end) * 0.5)
    }

    /// Draws a triangle that is all stroke, so that an arrowhead follows `.edge { stroke: … }`.
    ///
    /// The stroke is as wide as the inscribed circle's radius, and runs half that far inside the sides. The high miter
    /// limit keeps the sharp tip from being cut off.
    fn stroked_triangle(&self, out: &mut String, corners: [Point; 3]) -> fmt::Result {
        let (_, radius) = inner_circle(corners);
        let coordinates = |at: Point| (fine(at.x - self.origin.x), fine(at.y - self.origin.y));
        let [(x1, y1), (x2, y2), (x3, y3)] =
            grown_triangle(corners, -radius / 2.0).map(coordinates);
        let style = format!(
            "fill:none;stroke-width:{};stroke-dasharray:none;stroke-linejoin:miter;stroke-miterlimit:20",
            fine(STROKE_OVERLAP * radius)
        );
        write!(out, r#"<path style="{style}" d="M{x1} {y1}L{x2} {y2} {x3} {y3}Z"/>"#)
    }

    fn line(&self, out: &mut String, from: Point, to: Point) -> fmt::Result {
        let (x1, y1) = self.coordinates(from);
        let (x2, y2) = self.coordinates(to);
        push!(out, "<line x1=\"", x1, "\" y1=\"", y1, "\" x2=\"", x2, "\" y2=\"", y2, "\"/>");
        Ok(())
    }

    /// Draws a shape and its label. A node is also wrapped in a group, whose title is its tooltip.
    fn body(
        &mut self,
        out: &mut String,
        body: &Body,
        ink: &str,
        overrides: &Overrides,
    ) -> fmt::Result {
        if let Some(node) = &body.node {
            push!(out, "<g><title>", escaped(&node.title));
            if let Some((node_type, order)) = node.pair.filter(|_| self.with_pairs) {
                write!(out, " = ({node_type}, {order})")?;
            }
            out.write_str("</title>")?;
        }

        self.shape(out, body, &style_attribute(&overrides.shape))?;
        if let Some(text) = &body.text {
            self.label(out, text, ink, &style_attribute(&overrides.text))?;
        }
        if body.node.is_some() {
            out.write_str("</g>")?;
        }
        Ok(())
    }

    /// `style` is a whole attribute, or empty.
    fn shape(&self, out: &mut String, body: &Body, style: &str) -> fmt::Result {
        let radius = short(body.outline.radius());
        match body.outline {
            Outline::Circle { .. } => {
                let (x, y) = self.coordinates(body.center);
                push!(out, "<circle cx=\"", x, "\" cy=\"", y, "\" r=\"", radius, "\"", style, "/>");
            }
            Outline::Ellipse { half_size } => {
                let (x, y) = self.coordinates(body.center);
                let rx = short(half_size.x);
                let ry = short(half_size.y);
                write!(out, r#"<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}"{style}/>"#)?;
            }
            Outline::Rectangle { half_size, .. } => {
                let (x, y) = self.coordinates(body.center - half_size);
                let width = short(2.0 * half_size.x);
                let height = short(2.0 * half_size.y);
                write!(
                    out,
                    r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"{style}/>"#
                )?;
            }
            Outline::Polygon(polygon) => {
                out.push_str("<polygon points=\"");
                for (index, &corner) in polygon.corners().iter().enumerate() {
                    let separator = if index == 0 { "" } else { " " };
                    let (x, y) = self.coordinates(body.center + corner);
                    push!(out, separator, x, ",", y);
                }
                push!(out, "\"", style, "/>");
            }
        }
        Ok(())
    }

    fn label(&mut self, out: &mut String, text: &Text, ink: &str, style: &str) -> fmt::Result {
        let class = if self.is_styled { "label ink" } else { "ink" };
        // A label must not inherit the opacity that a style sheet gives its node.
        let opacity = if self.is_styled { r#" fill-opacity="1""# } else { "" };
        write!(out, r#"<g class="{class}" fill="{ink}" stroke="none"{opacity}{style}>"#)?;
        self.text(out, text)?;
        out.write_str("</g>")
    }

    fn text(&mut self, out: &mut String, text: &Text) -> fmt::Result {
        for line in text.lines().iter() {
            // No viewer's font could be trusted with a formula.
            if self.mode == TextMode::Outlines || line.has_a_formula() {
                self.outlined_line(out, line)?;
            } else {
                self.live_line(out, line)?;
            }
        }
        Ok(())
    }

    fn outlined_line(&mut self, out: &mut String, text: &Text) -> fmt::Result {
        let line = text.set();
        for placed in &line.glyphs {
            if !placed.glyph.path().is_empty() {
                self.glyph(out, SizedGlyph::new(placed.glyph, placed.size), placed.at);
            }
        }
        // The rules are the bars of fractions and roots.
        for rule in &line.rules {
            let (x, y) = self.coordinates(rule.origin());
            let width = short(rule.width());
            let height = short(rule.height());
            write!(out, r#"<path d="M{x} {y}h{width}v{height}h-{width}Z"/>"#)?;
        }
        Ok(())
    }

    fn glyph(&mut self, out: &mut String, glyph: SizedGlyph, position: Point) {
        let (x, y) = self.coordinates(position);
        if self.shares_glyphs {
            let id = self.glyph_ids.entry(glyph).or_insert_with(|| glyph.id());
            push!(out, "<use xlink:href=\"#", id, "\" x=\"", x, "\" y=\"", y, "\"/>");
        } else {
            let scale = glyph.scale();
            push!(out, "<path transform=\"matrix(", scale, " 0 0 ", scale, " ", x, " ", y);
            push!(out, ")\" d=\"", glyph.path_data(), "\"/>");
        }
    }

    /// Writes one line as `<text>`. Its tag, a final T or O that is set as an italic subscript, is a separate element.
    fn live_line(&self, out: &mut String, text: &Text) -> fmt::Result {
        let size = text.style.font.size;
        let font = font_attributes(text.style.font);
        let (words, tag) = text.split_tag();
        if tag.is_empty() {
            return self.text_element(out, text.at, size, text.align, &font, words);
        }
        if words.is_empty() {
            return self.text_element(out, text.at, size, text.align, ITALIC, tag);
        }

        // LibreOffice leaves a `tspan` out when it aligns a text. Two texts that are anchored where they
        // meet stay together in any font.
        let Some(tag_glyph) = text.set().glyphs.pop() else { return Ok(()) };
        let words_end = point(tag_glyph.at.x - TAG_GAP * size, text.at.y);
        self.text_element(out, words_end, size, Align::End, &font, words)?;
        self.text_element(out, tag_glyph.at, tag_glyph.size, Align::Start, ITALIC, tag)
    }

    fn text_element(
        &self,
        out: &mut String,
        position: Point,
        size: f64,
        align: Align,
        attributes: &str,
        content: &str,
    ) -> fmt::Result {
        // In SVG, right-to-left text starts at its right side.
        let is_right_to_left = typeset::is_right_to_left(content);
        let direction =
            if is_right_to_left { r#" direction="rtl" unicode-bidi="embed""# } else { "" };
        let anchor = match (align, is_right_to_left) {
            (Align::Middle, _) => "middle",
            (Align::Start, false) | (Align::End, true) => "start",
            (Align::End, false) | (Align::Start, true) => "end",
        };

        let (x, y) = self.coordinates(position);
        let size = short(size);
        let content = escaped(content);
        write!(
            out,
            r#"<text x="{x}" y="{y}" font-size="{size}"{attributes}{direction} text-anchor="{anchor}">{content}</text>"#
        )
    }
}
