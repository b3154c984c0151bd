//! A line of text as placed glyphs. Measures are in ems until it is given a size, and from the start of its baseline.

use std::ops::Range;

use super::face::Glyph;
use crate::geometry::{Point, Rect, RectExt, point};

/// A tag after a label is a subscript: its size, how far it drops, and the space before it.
pub const TAG_SIZE: f64 = 0.8;
pub const TAG_DROP: f64 = 0.2;
pub const TAG_GAP: f64 = 0.06;
pub const SCRIPT_SIZE: f64 = 0.7;
pub const SCRIPT_RISE: f64 = 0.363;

/// What is more than plain in a text.
#[derive(Debug, Clone, Copy, Default)]
pub struct Markup {
    /// The last character is a T or an O. It is set small, low and italic, so that `1O` cannot be
    /// read as ten.
    pub tagged: bool,
    /// What stands between `$` marks is a formula.
    pub math: bool,
}

impl Markup {
    /// Each line of `text`, with its own markup.
    pub fn lines(self, text: &str) -> impl Iterator<Item = (&str, Self)> {
        let mut lines = text.split('\n').peekable();
        std::iter::from_fn(move || {
            Some((lines.next()?, Self { tagged: self.tagged && lines.peek().is_none(), ..self }))
        })
    }
}

#[derive(Debug, Clone)]
pub struct SetGlyph {
    pub glyph: Glyph,
    /// The part of the line's text that it stands for. Several glyphs may share one.
    pub cluster: Range<usize>,
    pub at: Point,
    pub size: f64,
}

#[derive(Default)]
pub struct Line {
    pub glyphs: Vec<SetGlyph>,
    /// What a reader who copies it gets.
    pub text: String,
    /// The bars of fractions and roots.
    pub rules: Vec<Rect>,
    pub width: f64,
    /// How far its formulas and its shaped text extend above and below the baseline. Plain words count for nothing here.
    pub ascent: f64,
    pub descent: f64,
}

impl Line {
    pub fn push(&mut self, (glyph, advance): (Glyph, f64), character: char, drop: f64, size: f64) {
        let cluster = self.text.len()..self.text.len() + character.len_utf8();
        self.text.push(character);
        self.glyphs.push(SetGlyph { glyph, cluster, at: point(self.width, drop), size });
        self.width += advance * size;
    }

    /// Puts `other` with the start of its baseline at `at`.
    pub fn place(&mut self, other: Self, at: Point) {
        let before = self.text.len();
        self.glyphs.extend(other.glyphs.into_iter().map(|it| SetGlyph {
            at: it.at + at.to_vec2(),
            cluster: before + it.cluster.start..before + it.cluster.end,
            ..it
        }));
        self.text += &other.text;
        self.rules.extend(other.rules.into_iter().map(|rule| rule.placed_at(at)));
        self.width = self.width.max(at.x + other.width);
        self.ascent = self.ascent.max(other.ascent - at.y);
        self.descent = self.descent.max(other.descent + at.y);
    }

    pub fn append(&mut self, other: Self, space: f64) {
        let start = self.width + space;
        self.width = start;
        self.place(other, point(start, 0.0));
    }

    /// Enlarged by `factor`, and then with the start of its baseline at `start`.
    pub fn moved(mut self, start: Point, factor: f64) -> Self {
        for glyph in &mut self.glyphs {
            (glyph.at, glyph.size) = (start + glyph.at.to_vec2() * factor, glyph.size * factor);
        }
        self.rules
            .iter_mut()
            .for_each(|rule| *rule = rule.scale_from_origin(factor).placed_at(start));
        let [width, ascent, descent] =
            [self.width, self.ascent, self.descent].map(|it| it * factor);
        Self { width, ascent, descent, ..self }
    }
}
