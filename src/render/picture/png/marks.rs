//! Turns a scene, which is a flat list of positioned shapes and text, into the marks that a PNG is painted from.
//!
//! A mark is a stamp (a rasterised shape) with a position and a colour. Nodes, straight lines and glyphs recur, so
//! their stamps come from a cache. Everything else is rasterised where it stands.

use super::forks::PaintedForks;
use super::stamp::{Form, Paint, PathStroke, Pixels, PlacedStamp, StampCache};
use crate::geometry::{Outline, Point, point};
use crate::render::picture::paths::painted_paths;
use crate::scene::{Arrow, Edge, Item, Scene, Text};
use crate::style::{Color, Dash, Style};

/// The `arrow_unit` of a line that has no arrowhead.
const NO_ARROWHEAD: Option<f64> = None;

/// One shape in one colour.
pub struct Mark {
    pub stamp: PlacedStamp,
    pub color: Color,
}

/// Returns all that is painted, from back to front. `scale` is the number of pixels per unit of the scene.
pub fn of_scene(scene: &Scene, scale: f64, cache: &StampCache) -> Vec<Mark> {
    let top_left = scene.frame.bounds.origin();
    let forks = PaintedForks::default();
    let mut list = MarkList { marks: Vec::new(), top_left, scale, cache, forks };
    for item in &scene.items {
        list.add_shape(item);
        if let Some(text) = item.text() {
            list.add_text(text, item.style().ink());
        }
    }
    list.marks
}

struct MarkList<'a> {
    marks: Vec<Mark>,
    /// The picture's top left corner, in the scene's units.
    top_left: Point,
    /// Pixels per unit of the scene.
    scale: f64,
    cache: &'a StampCache,
    forks: PaintedForks,
}

impl MarkList<'_> {
    fn to_pixels(&self, position: Point) -> Point {
        ((position - self.top_left) * self.scale).to_point()
    }

    /// Adds all of an item but its text.
    fn add_shape(&mut self, item: &Item) {
        let style = item.style();
        if style.dash != Dash::Solid {
            return self.add_uncached(item);
        }

        let width = style.line_width * self.scale;
        match item {
            Item::Body(body) if style.fill().is_some() => {
                self.add_body(body.outline, body.center, style)
            }
            Item::Edge(Edge { route, tips, .. }) if route.is_straight() && !tips.at_start => {
                let arrow_unit = tips.at_end.then(|| Arrow::unit(style.line_width) * self.scale);
                self.add_line([route.from, route.to], width, arrow_unit, style.stroke());
            }
            Item::Path(path) => match path.as_line() {
                Some(ends) => self.add_line(ends, width, NO_ARROWHEAD, style.stroke()),
                None => self.add_uncached(item),
            },
            _ => self.add_uncached(item),
        }
    }

    fn add_text(&mut self, text: &Text, ink: Color) {
        let line = text.set();
        for placed in line.glyphs {
            let form =
                Form::Glyph { glyph: placed.glyph, em: Pixels::new(placed.size * self.scale) };
            self.add_cached(form, Paint::Fill, self.to_pixels(placed.at), Some(ink));
        }
        // The rules are the bars of fractions and roots.
        for rule in line.rules {
            let y = rule.center().y;
            let ends = [point(rule.x0, y), point(rule.x1, y)];
            self.add_line(ends, rule.height() * self.scale, NO_ARROWHEAD, Some(ink));
        }
    }

    /// Adds a filled shape and its border.
    fn add_body(&mut self, outline: Outline, center: Point, style: &Style) {
        let center = self.to_pixels(center);
        let scale = self.scale;
        let line_width = style.line_width * scale;
        let grown_by = |distance: f64| Form::of_outline(outline.resized(scale, distance));

        // A border under a pixel wide is a hairline, which is drawn one pixel wide and fainter.
        if style.stroke().is_none() || line_width < 1.0 {
            let hairline = Paint::Hairline(Pixels::new(line_width));
            self.add_cached(grown_by(0.0), Paint::Fill, center, style.fill());
            self.add_cached(grown_by(0.0), hairline, center, style.stroke());
        } else {
            // The border is a larger shape, with the fill painted over its middle.
            self.add_cached(grown_by(line_width / 2.0), Paint::Fill, center, style.stroke());
            self.add_cached(grown_by(-line_width / 2.0), Paint::Fill, center, style.fill());
        }
    }

    /// Adds a straight line, with an arrowhead at its end if there is an [`arrow_unit`](Arrow::unit).
    /// That and `width` are in pixels, and the ends are in the scene's units.
    fn add_line(
        &mut self,
        [from, to]: [Point; 2],
        width: f64,
        arrow_unit: Option<f64>,
        color: Option<Color>,
    ) {
        let from = self.to_pixels(from);
        let to = self.to_pixels(to);
        if width >= 1.0 {
            return self.add_cached(
                Form::line(from, to, width, arrow_unit),
                Paint::Fill,
                from,
                color,
            );
        }

        // A line under a pixel wide is a hairline, so its shaft and its arrowhead are painted separately.
        let shaft_end = arrow_unit.map_or(to, |unit| Arrow::new(from, to, unit).shaft_end);
        self.add_cached(
            Form::segment(from, shaft_end),
            Paint::Hairline(Pixels::new(width)),
            from,
            color,
        );
        if arrow_unit.is_some() {
            // A line of no width leaves only its arrowhead.
            self.add_cached(Form::line(from, to, 0.0, arrow_unit), Paint::Fill, from, color);
        }
    }

    /// Adds a shape at a position in pixels, unless it has no colour.
    fn add_cached(&mut self, form: Form, paint: Paint, position: Point, color: Option<Color>) {
        if let Some(color) = color {
            self.marks.push(Mark { stamp: self.cache.place(form, paint, position), color });
        }
    }

    /// Adds an item that recurs too seldom to keep a stamp of it.
    fn add_uncached(&mut self, item: &Item) {
        match item {
            Item::Edge(edge) => {
                let (rest, skipped) = self.forks.paint(edge);
                self.add_paths(&Item::Edge(rest), skipped);
            }
            _ => self.add_paths(item, 0.0),
        }
    }

    /// Rasterises an item where it stands. Its dashes start `dash_offset` into their pattern.
    fn add_paths(&mut self, item: &Item, dash_offset: f64) {
        let style = item.style();
        let shift = self.to_pixels(Point::ZERO).to_vec2();
        let stroke = PathStroke {
            width: style.line_width * self.scale,
            dashes: style.dashes().map(|[dash, gap]| [dash * self.scale, gap * self.scale]),
            dash_offset: dash_offset * self.scale,
        };
        for path in painted_paths(item, style) {
            let elements = path.curve.elements();
            if let Some(color) = path.fill {
                let no_stroke = None;
                let stamp = PlacedStamp::of_path(elements, self.scale, shift, no_stroke);
                self.marks.push(Mark { stamp, color });
            }
            if let Some(color) = path.stroke {
                let stamp = PlacedStamp::of_path(elements, self.scale, shift, Some(stroke));
                self.marks.push(Mark { stamp, color });
            }
        }
    }
}
