//! Measures text and sets it as glyphs. Every other step asks a [`Font`], and knows no font file.

mod bidi;
mod built_in;
mod face;
mod family;
mod formula;
#[cfg(feature = "fonts")]
mod installed;
mod line;
#[cfg(feature = "fonts")]
mod shaping;
#[cfg(feature = "fonts")]
mod user_file;
mod words;
mod wrap;

pub use bidi::is_right_to_left;
pub use face::{Face, Glyph, Origin, UNITS};
pub use family::{Family, FontFamily};
#[cfg(feature = "pdf")]
pub use line::SetGlyph;
pub use line::{Line, Markup, TAG_DROP, TAG_GAP, TAG_SIZE};
pub use wrap::LongWords;

use crate::geometry::{Point, vec2};

/// Figures are built at this font size, and scaled as a whole.
pub const FONT_SIZE: f64 = 10.0;

/// From one baseline to the next, in ems, unless a formula needs more.
pub const LINE_PITCH: f64 = 1.2;

/// How a text is set. All its measures are in the figure's units.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Font {
    pub size: f64,
    pub family: Family,
    pub is_bold: bool,
    pub is_italic: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Start,
    Middle,
    End,
}

impl Align {
    /// The share of a text's width that is left of the point that holds it.
    pub fn share(self) -> f64 {
        f64::from(self as u8) / 2.0
    }
}

/// How the lines of a text stand to one another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paragraph {
    pub align: Align,
    /// The width that they wrap to, and are aligned in.
    pub width: Option<f64>,
}

impl Paragraph {
    pub const CENTRED: Self = Self { align: Align::Middle, width: None };
}

/// The room that a text takes. Its height has the middle of its digits in the middle.
#[derive(Debug, Clone, Copy, Default)]
pub struct TextSize {
    pub width: f64,
    /// That of its formulas and its shaped text, or 0 if it has neither.
    pub formula_height: f64,
    /// From the baseline of its first line to that of its last.
    pub line_span: f64,
}

impl Font {
    pub const NORMAL: Self =
        Self { size: FONT_SIZE, family: Family::Serif, is_bold: false, is_italic: false };

    /// 0 for regular, 1 for bold, 2 for italic, and 3 for both.
    fn style(self) -> usize {
        usize::from(self.is_bold) + 2 * usize::from(self.is_italic)
    }

    /// The face for all that it has.
    pub fn face(self) -> &'static Face {
        built_in::face(match self.family {
            Family::Serif if self.style() == 0 => built_in::ROMAN,
            Family::Serif => built_in::SERIF + self.style(),
            Family::Sans => built_in::SANS + self.style(),
            Family::Mono => built_in::MONO + self.style(),
            Family::Other(faces) => return faces[self.style()],
        })
    }

    /// Its face, and then the built-in ones that stand in for it.
    fn faces(self) -> impl Iterator<Item = &'static Face> {
        let others = [built_in::ROMAN, built_in::MATH, built_in::SERIF];
        [self.face()].into_iter().chain(others.into_iter().map(built_in::face))
    }

    /// Its face, if each character of `text` is just one glyph of that.
    fn simple_face(self, text: &str) -> Option<&'static Face> {
        Some(self.face()).filter(|face| face.origin == Origin::BuiltIn && text.is_ascii())
    }

    /// "bold" or "italic", if it asks for that of a family which has none.
    pub fn missing_style(self) -> Option<&'static str> {
        let Family::Other(_) = self.family else { return None };
        if self.is_bold && !self.face().is_bold() {
            Some("bold")
        } else if self.is_italic && !self.face().is_italic() {
            Some("italic")
        } else {
            None
        }
    }

    pub fn digit_height(self) -> f64 {
        self.size
            * match self.family {
                Family::Serif => 0.666,
                Family::Sans => 0.688,
                Family::Mono => 0.622,
                Family::Other(faces) => {
                    faces[0].glyph('1').map_or(0.7, |one| one.0.ink_extent()[0].clamp(0.55, 0.8))
                }
            }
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

    /// The height to keep for text of this size, with room for the tails of letters.
    pub fn height(self, size: TextSize) -> f64 {
        size.formula_height.max(self.digit_height() + 2.0 * self.descent()) + size.line_span
    }

    /// `text` may have several lines.
    pub fn measure(self, text: &str, markup: Markup) -> TextSize {
        let (mut size, mut breaks) = (TextSize::default(), -1.0);
        for (line, markup) in markup.lines(text) {
            let line = self.measure_line(line, markup);
            (size.width, size.formula_height) =
                (size.width.max(line.width), size.formula_height.max(line.formula_height));
            breaks += 1.0;
        }
        TextSize { line_span: breaks * size.formula_height.max(LINE_PITCH * self.size), ..size }
    }

    fn measure_line(self, text: &str, markup: Markup) -> TextSize {
        let has_markup = markup.tagged || markup.math && text.contains('$');
        if let Some(face) = self.simple_face(text).filter(|_| !has_markup) {
            let ems: f64 = text.chars().filter_map(|it| face.glyph(it)).map(|glyph| glyph.1).sum();
            let formula_height = if markup.math { self.digit_height() } else { 0.0 };
            return TextSize { width: ems * self.size, formula_height, line_span: 0.0 };
        }
        let (line, middle) = (self.set(text, markup, Point::ZERO, 0.0), self.digit_height() / 2.0);
        let half_height = (line.ascent - middle).max(line.descent + middle);
        TextSize {
            width: line.width,
            formula_height: if markup.math || line.ascent > 0.0 { 2.0 * half_height } else { 0.0 },
            line_span: 0.0,
        }
    }

    /// The width of text that has no formula and no tag.
    pub fn width(self, text: &str) -> f64 {
        self.measure(text, Markup::default()).width
    }

    /// The glyphs of `text` on the baseline through `at`, with the share `before` of its width left of that point.
    pub fn set(self, text: &str, markup: Markup, at: Point, before: f64) -> Line {
        let line = Line::new(text, markup, self);
        let start = at - vec2(line.width * self.size * before, 0.0);
        line.moved(start, self.size)
    }
}
