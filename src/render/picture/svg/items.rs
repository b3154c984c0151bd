//! Each item of a scene as SVG's elements.

use std::borrow::Cow;
use std::fmt::{Result as Written, Write};

use rustc_hash::FxHashMap;

use super::{glyph_path, path_data};
use crate::choices::TextMode;
use crate::geometry::{Affine, Outline, Point, grown_triangle, inner_circle, point};
use crate::render::decimal::{Decimal, fine, short};
use crate::render::picture::cascade::Overrides;
use crate::scene::{Align, Arrow, Body, Edge, Item, PathItem, Text};
use crate::typeset::{self, Family, Font, Glyph, TAG_GAP, UNITS};

/// Appends each of these strings and decimals to a `String`. With `write!`, that took half of a figure's time.
macro_rules! push {
    ($out:ident, $($piece:expr),+) => {{ $($piece.push_to($out);)+ }};
}

trait PushTo {
    fn push_to(&self, out: &mut String);
}

impl PushTo for str {
    fn push_to(&self, out: &mut String) {
        out.push_str(self);
    }
}

fn escaped(text: &str) -> Cow<'_, str> {
    match text.contains(['&', '<', '>']) {
        true => svg::node::Text::new(text).to_string().into(),
        false => text.into(),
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

pub struct Painter {
    pub origin: Point,
    pub mode: TextMode,
    pub with_pairs: bool,
    pub shares_glyphs: bool,
    pub is_styled: bool,
    /// The shared glyphs so far, by their size in tenths of a point.
    pub glyph_ids: FxHashMap<(u16, Glyph), String>,
}

impl Painter {
    fn place(&self, at: Point) -> (Decimal<2>, Decimal<2>) {
        (short(at.x - self.origin.x), short(at.y - self.origin.y))
    }

    pub fn item(
        &mut self,
        out: &mut String,
        item: &Item,
        ink: &str,
        overrides: &Overrides,
    ) -> Written {
        match item {
            Item::Body(body) => self.body(out, body, ink, overrides)?,
            Item::Edge(edge) => self.edge(out, edge)?,
            Item::Path(path) => self.path(out, path)?,
            Item::Text(text) => self.text(out, text)?,
        }
        out.write_char('\n')
    }

    fn path(&self, out: &mut String, item: &PathItem) -> Written {
        if let Some([from, to]) = item.as_line() {
            return self.line(out, from, to);
        }

        let on_page = Affine::translate(-self.origin.to_vec2()) * &item.path;
        let data = path_data(on_page.elements());
        let no_fill = if item.style.fill().is_none() { r#" style="fill:none""# } else { "" };
        write!(out, r#"<path{no_fill} d="{data}"/>"#)
    }

    fn edge(&self, out: &mut String, edge: &Edge) -> Written {
        let (shaft, arrows) = edge.shaft_and_arrows();
        if shaft.is_straight() {
            self.line(out, shaft.from, shaft.to)?;
        } else {
            let data = path_data(shaft.mapped(|it| it - self.origin.to_vec2()).path().elements());
            write!(out, r#"<path style="fill:none" d="{data}"/>"#)?;
        }
        arrows.into_iter().flatten().try_for_each(|arrow| self.arrowhead(out, arrow))
    }

    fn arrowhead(&self, out: &mut String, Arrow { shaft_end, head }: Arrow) -> Written {
        if !self.is_styled {
            let [(x1, y1), (x2, y2), (x3, y3), (x4, y4)] = head.map(|at| self.place(at));
            push!(out, r#"<path stroke="none" d="M"#, x1, " ", y1, "L", x2, " ", y2);
            push!(out, " ", x3, " ", y3, " ", x4, " ", y4, r#"Z"/>"#);
            return Ok(());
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
        push!(out, "<line x1=\"", x1, "\" y1=\"", y1, "\" x2=\"", x2, "\" y2=\"", y2, "\"/>");
        Ok(())
    }

    fn body(&mut self, out: &mut String, body: &Body, ink: &str, overrides: &Overrides) -> Written {
        if let Some(node) = &body.node {
            push!(out, "<g><title>", escaped(&node.title));
            if let Some((kind, order)) = node.pair.filter(|_| self.with_pairs) {
                write!(out, " = ({kind}, {order})")?;
            }
            out.write_str("</title>")?;
        }
        let (radius, style) = (short(body.outline.radius()), style_attribute(&overrides.shape));
        match body.outline {
            Outline::Circle { .. } => {
                let (x, y) = self.place(body.center);
                push!(out, "<circle cx=\"", x, "\" cy=\"", y, "\" r=\"", radius, "\"", style, "/>");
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
            Outline::Polygon(polygon) => {
                out.push_str("<polygon points=\"");
                for (index, &corner) in polygon.corners().iter().enumerate() {
                    let separator = if index == 0 { "" } else { " " };
                    let (x, y) = self.place(body.center + corner);
                    push!(out, separator, x, ",", y);
                }
                push!(out, "\"", style, "/>");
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
        for set in line.glyphs.iter().filter(|it| !it.glyph.path().is_empty()) {
            let (glyph, tenths) = (set.glyph, (set.size * 10.0).round() as u16);
            let ((x, y), size) = (self.place(set.at), short(f64::from(tenths) / 10.0));
            if self.shares_glyphs {
                let id = self
                    .glyph_ids
                    .entry((tenths, glyph))
                    .or_insert_with(|| format!("{glyph}-{size}"));
                push!(out, "<use xlink:href=\"#", id, "\" x=\"", x, "\" y=\"", y, "\"/>");
            } else {
                let scale = Decimal::<4>(size.0 / UNITS);
                push!(out, "<path transform=\"matrix(", scale, " 0 0 ", scale, " ", x, " ", y);
                push!(out, ")\" d=\"", glyph_path(glyph), "\"/>");
            }
        }
        line.rules.iter().try_for_each(|rule| {
            let ((x, y), width, height) =
                (self.place(rule.origin()), short(rule.width()), short(rule.height()));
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
            // In SVG, right-to-left text starts at its right side.
            let is_right_to_left = typeset::is_right_to_left(content);
            let direction =
                if is_right_to_left { r#" direction="rtl" unicode-bidi="embed""# } else { "" };
            let anchor = match (align, is_right_to_left) {
                (Align::Middle, _) => "middle",
                (Align::Start, false) | (Align::End, true) => "start",
                (Align::End, false) | (Align::Start, true) => "end",
            };
            let ((x, y), size, content) = (self.place(at), short(size), escaped(content));
            write!(
                out,
                r#"<text x="{x}" y="{y}" font-size="{size}"{style}{direction} text-anchor="{anchor}">{content}</text>"#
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
