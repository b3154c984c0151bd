//! A line of text as positioned glyphs, which is what setting a text gives and what the renderers draw.
//!
//! While a line is being built, its measures are in ems from the start of its baseline, and y grows downwards.
//! [`Line::transformed`] then gives it a size and a position.

use std::ops::Range;

use super::face::Glyph;
use crate::geometry::{Point, Rect, RectExt, point};

/// The size of a superscript or a subscript in ems, as in TeX.
pub const SCRIPT_SIZE: f64 = 0.7;
/// How far a superscript is above the baseline, as in TeX.
pub const SCRIPT_RISE: f64 = 0.363;

#[derive(Debug, Clone)]
pub struct PlacedGlyph {
    pub glyph: Glyph,
    /// The bytes of the line's text that it stands for. Several glyphs may share them.
    pub cluster: Range<usize>,
    /// The start of its baseline.
    pub at: Point,
    /// Its font size.
    pub size: f64,
}

#[derive(Default)]
pub struct Line {
    pub glyphs: Vec<PlacedGlyph>,
    /// The characters that a reader gets by copying the line.
    pub text: String,
    /// The bars of fractions and roots.
    pub rules: Vec<Rect>,
    pub width: f64,
    /// How far its formulas and its text from `shaping` extend above the baseline. Plain words do not count.
    pub ascent: f64,
    /// The same below the baseline.
    pub descent: f64,
}

impl Line {
    /// Appends the glyph for `character`, at `drop` below the baseline. Its advance is scaled by `size`.
    pub fn push(&mut self, (glyph, advance): (Glyph, f64), character: char, drop: f64, size: f64) {
        let cluster = self.text.len()..self.text.len() + character.len_utf8();
        self.text.push(character);
        self.glyphs.push(PlacedGlyph { glyph, cluster, at: point(self.width, drop), size });
        self.width += advance * size;
    }

    /// Appends the glyph for `character`, with its advance, on the baseline and at full size.
    pub(super) fn push_on_baseline(&mut self, glyph: (Glyph, f64), character: char) {
        let drop = 0.0;
        let size = 1.0;
        self.push(glyph, character, drop, size);
    }

    /// Adds `other` with the start of its baseline at `start`, and grows to hold it.
    pub fn place(&mut self, other: Self, start: Point) {
        let text_offset = self.text.len();
        self.glyphs.extend(other.glyphs.into_iter().map(|placed| PlacedGlyph {
            at: placed.at + start.to_vec2(),
            cluster: text_offset + placed.cluster.start..text_offset + placed.cluster.end,
            ..placed
        }));
        self.text += &other.text;
        self.rules.extend(other.rules.into_iter().map(|rule| rule.placed_at(start)));

        self.width = self.width.max(start.x + other.width);
        self.ascent = self.ascent.max(other.ascent - start.y);
        self.descent = self.descent.max(other.descent + start.y);
    }

    /// Adds `other` at the end, after a `space` that may be negative.
    pub fn append(&mut self, other: Self, space: f64) {
        let start = self.width + space;
        self.width = start;
        self.place(other, point(start, 0.0));
    }

    /// Returns it scaled by `factor`, and then moved so that its baseline begins at `start`.
    pub fn transformed(mut self, start: Point, factor: f64) -> Self {
        for glyph in &mut self.glyphs {
            glyph.at = start + glyph.at.to_vec2() * factor;
            glyph.size *= factor;
        }
        for rule in &mut self.rules {
            *rule = rule.scale_from_origin(factor).placed_at(start);
        }
        self.width *= factor;
        self.ascent *= factor;
        self.descent *= factor;
        self
    }

    pub(super) fn scaled(self, factor: f64) -> Self {
        self.transformed(Point::ZERO, factor)
    }
}
