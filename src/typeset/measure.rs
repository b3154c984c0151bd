//! Measures text of one or more lines, and sets a line (turns it into glyphs) at its final size and position.
//!
//! These are the methods of [`Font`] that layout calls to size labels, and that scenes call to get their glyphs.
//! All lengths are in points, before the figure is scaled as a whole, unless they are said to be in ems.

use super::font::Font;
use super::label::{self, Markup};
use super::line::Line;
use crate::geometry::{Point, vec2};

/// From one baseline to the next, in ems, unless a formula needs more.
pub const LINE_PITCH: f64 = 1.2;

/// Which part of a text is at its anchor point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Start,
    Middle,
    End,
}

impl Align {
    /// Returns the fraction of a text's width that is left of its anchor point.
    pub fn left_fraction(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

/// How the lines of a text are arranged.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paragraph {
    pub align: Align,
    /// The width that they wrap to, and are aligned in. With `None`, they are not wrapped.
    pub width: Option<f64>,
}

impl Paragraph {
    pub const CENTRED: Self = Self { align: Align::Middle, width: None };
}

/// The space that a text takes. Vertically, that space is centred on the middle of its digits.
#[derive(Debug, Clone, Copy, Default)]
pub struct TextSize {
    pub width: f64,
    /// The height of its formulas and its shaped text, such as Arabic. It is 0 if it has no shaped text and
    /// [`Markup::math`] is off.
    pub formula_height: f64,
    /// From the baseline of its first line to that of its last.
    pub line_span: f64,
}

impl Font {
    /// Returns the height to reserve for text of this size, with space for descenders.
    pub fn height(self, size: TextSize) -> f64 {
        size.formula_height.max(self.digit_height() + 2.0 * self.descent()) + size.line_span
    }

    /// Measures `text`, which may have several lines.
    pub fn measure(self, text: &str, markup: Markup) -> TextSize {
        let mut size = TextSize::default();
        let mut line_count = 0.0;
        for (line, markup) in markup.lines(text) {
            let line_size = self.measure_line(line, markup);
            size.width = size.width.max(line_size.width);
            size.formula_height = size.formula_height.max(line_size.formula_height);
            line_count += 1.0;
        }

        let pitch = size.formula_height.max(LINE_PITCH * self.size);
        size.line_span = (line_count - 1.0) * pitch;
        size
    }

    fn measure_line(self, text: &str, markup: Markup) -> TextSize {
        // Most labels are plain ASCII, whose width is a sum of advances and needs no setting.
        let has_markup = markup.tagged || markup.math && text.contains('$');
        if !has_markup && let Some(face) = self.simple_face(text) {
            let glyphs = text.chars().filter_map(|character| face.glyph(character));
            let ems: f64 = glyphs.map(|(_, advance)| advance).sum();
            let formula_height = if markup.math { self.digit_height() } else { 0.0 };
            return TextSize { width: ems * self.size, formula_height, line_span: 0.0 };
        }

        let line = self.set(text, markup, Point::ZERO, Align::Start.left_fraction());
        let middle = self.digit_height() / 2.0;
        let half_height = (line.ascent - middle).max(line.descent + middle);
        let formula_height = if markup.math || line.ascent > 0.0 { 2.0 * half_height } else { 0.0 };
        TextSize { width: line.width, formula_height, line_span: 0.0 }
    }

    /// Returns the width of text that has no [`Markup`].
    pub fn width(self, text: &str) -> f64 {
        self.measure(text, Markup::default()).width
    }

    /// Sets one line on the baseline through `anchor`, with `left_fraction` of its width left of that point.
    pub fn set(self, text: &str, markup: Markup, anchor: Point, left_fraction: f64) -> Line {
        let line = label::set(text, markup, self);
        let start = anchor - vec2(line.width * self.size * left_fraction, 0.0);
        line.transformed(start, self.size)
    }
}
