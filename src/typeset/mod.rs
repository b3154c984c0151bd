//! Measures text and sets it as glyphs. Every other step asks a [`Font`], and knows no font file.

pub mod faces;
mod formula;
mod line;
mod words;

#[cfg(feature = "pdf")]
pub use line::SetGlyph;
pub use line::{Line, Markup, TAG_DROP, TAG_GAP, TAG_SIZE};

use crate::geometry::{Point, point};

/// Figures are built at this font size, and scaled as a whole.
pub const FONT_SIZE: f64 = 10.0;

/// How a text is set. All its measures are in the figure's units.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Font {
    pub size: f64,
}

/// The room that a text takes. Its height has the middle of its digits in the middle.
#[derive(Debug, Clone, Copy, Default)]
pub struct TextSize {
    pub width: f64,
    /// That of its formulas, or 0 if it has none.
    pub formula_height: f64,
}

impl Font {
    pub const NORMAL: Self = Self { size: FONT_SIZE };
    pub const SMALL: Self = Self { size: 0.8 * FONT_SIZE };

    pub fn digit_height(self) -> f64 {
        0.666 * self.size
    }

    /// How far letters and brackets extend above the baseline.
    pub fn ascent(self) -> f64 {
        0.75 * self.size
    }

    /// How far letters and brackets extend below the baseline.
    pub fn descent(self) -> f64 {
        0.25 * self.size
    }

    /// The height of a minus sign above the baseline.
    pub fn axis(self) -> f64 {
        formula::AXIS * self.size
    }

    pub fn measure(self, text: &str, markup: Markup) -> TextSize {
        if !markup.tagged && !markup.math && text.is_ascii() {
            return TextSize { width: faces::width(text) * self.size, formula_height: 0.0 };
        }
        let (line, middle) =
            (self.set(text, markup, Point::default(), 0.0), self.digit_height() / 2.0);
        let half_height = (line.ascent - middle).max(line.descent + middle);
        TextSize {
            width: line.width,
            formula_height: if markup.math { 2.0 * half_height } else { 0.0 },
        }
    }

    /// The width of text that has no formula and no tag.
    pub fn width(self, text: &str) -> f64 {
        self.measure(text, Markup::default()).width
    }

    /// The glyphs of `text` on the baseline through `at`, with the share `before` of its width left of that point.
    pub fn set(self, text: &str, markup: Markup, at: Point, before: f64) -> Line {
        let line = Line::new(text, markup);
        let start = at - point(line.width * self.size * before, 0.0);
        line.moved(start, self.size)
    }
}
