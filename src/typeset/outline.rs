//! Reads a glyph's outline from a font, as a path of lines and cubic curves.
//!
//! `face` calls this once for each glyph that is used, and keeps the result. Every font's outlines are scaled to the
//! same [`UNITS`], so the renderers need not know which font they came from.

use std::sync::OnceLock;

use skrifa::OutlineGlyph;
use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, OutlinePen};

use crate::geometry::{PathEl, Point};

/// The number of an outline's units in an em.
pub const UNITS: f64 = 1000.0;

/// Only a damaged glyph has a point this far from its origin.
const MAX_COORDINATE: f64 = 20.0 * UNITS;

/// A glyph's shape in [`UNITS`], with y growing downwards.
pub struct GlyphOutline {
    pub elements: Vec<PathEl>,
    /// The same as SVG path data. The SVG writer fills this in, since it writes the same few glyphs many times.
    pub path_data: OnceLock<String>,
}

impl GlyphOutline {
    /// Reads `glyph` at a `location` on a variable font's axes. Returns `None` if it is damaged.
    pub(super) fn read(
        glyph: &OutlineGlyph<'_>,
        location: &Location,
        units_per_em: f64,
    ) -> Option<Self> {
        let mut recorder = Recorder {
            elements: Vec::new(),
            scale: (UNITS / units_per_em) as f32,
            position: [0.0; 2],
            is_damaged: false,
        };
        glyph.draw(DrawSettings::unhinted(Size::unscaled(), location), &mut recorder).ok()?;
        if recorder.is_damaged {
            return None;
        }
        Some(Self { elements: recorder.elements, path_data: OnceLock::new() })
    }
}

/// Collects the path that skrifa draws.
struct Recorder {
    elements: Vec<PathEl>,
    /// Converts the font's own units to ours.
    scale: f32,
    /// The latest point as `[x, y]`, in the font's own units, where y grows upwards.
    position: [f32; 2],
    /// Whether some point was beyond [`MAX_COORDINATE`].
    is_damaged: bool,
}

impl Recorder {
    /// Notes a point of the font's, and returns it in our coordinates.
    fn visit(&mut self, x: f32, y: f32) -> Point {
        self.position = [x, y];
        let converted = Point::from((x * self.scale, -y * self.scale));
        let is_in_range = converted.x.abs() < MAX_COORDINATE && converted.y.abs() < MAX_COORDINATE;
        self.is_damaged |= !is_in_range;
        converted
    }
}

impl OutlinePen for Recorder {
    fn move_to(&mut self, x: f32, y: f32) {
        let to = self.visit(x, y);
        self.elements.push(PathEl::MoveTo(to));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let to = self.visit(x, y);
        self.elements.push(PathEl::LineTo(to));
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        // The equivalent cubic curve has each handle two thirds of the distance from an end to the control point.
        let handle = |end: f32, control: f32| (end + 2.0 * control) / 3.0;
        let [from_x, from_y] = self.position;
        self.curve_to(
            handle(from_x, control_x),
            handle(from_y, control_y),
            handle(x, control_x),
            handle(y, control_y),
            x,
            y,
        );
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let curve = PathEl::CurveTo(self.visit(x1, y1), self.visit(x2, y2), self.visit(x, y));
        self.elements.push(curve);
    }

    fn close(&mut self) {
        self.elements.push(PathEl::ClosePath);
    }
}
