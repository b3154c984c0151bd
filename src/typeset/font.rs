//! A font as a figure asks for it: a family, a size and a style.
//!
//! This file chooses its face, which is the loaded font file for that style, and gives its vertical measures.
//! `measure` and `wrap` add the methods that take a text.

use super::built_in;
use super::face::{Face, FaceStyle, Origin};
use super::family::Family;

/// Figures are built at this font size, in points, and scaled as a whole.
pub const FONT_SIZE: f64 = 10.0;

/// The height of a minus sign and of a fraction's bar, in ems.
pub(super) const AXIS: f64 = 0.25;

/// How a text is set. Its measures are in points, before the figure is scaled.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Font {
    pub size: f64,
    pub family: Family,
    pub is_bold: bool,
    pub is_italic: bool,
}

impl Font {
    pub const NORMAL: Self =
        Self { size: FONT_SIZE, family: Family::Serif, is_bold: false, is_italic: false };

    pub(super) fn style(self) -> FaceStyle {
        FaceStyle { is_bold: self.is_bold, is_italic: self.is_italic }
    }

    /// Returns its main face, which is used for every character that it has.
    pub fn face(self) -> &'static Face {
        let style = self.style().index();
        match self.family {
            Family::Serif if !self.is_bold && !self.is_italic => built_in::face(built_in::ROMAN),
            Family::Serif => built_in::face(built_in::SERIF + style),
            Family::Sans => built_in::face(built_in::SANS + style),
            Family::Mono => built_in::face(built_in::MONO + style),
            Family::Other(faces) => faces[style],
        }
    }

    /// Returns its main face, and then the built-in ones to fall back on.
    pub(super) fn faces(self) -> impl Iterator<Item = &'static Face> {
        std::iter::once(self.face()).chain(built_in::fallbacks())
    }

    /// Returns its main face if that is built in and `text` is ASCII. Each character is then one glyph, with no shaping.
    pub(super) fn simple_face(self, text: &str) -> Option<&'static Face> {
        let face = self.face();
        (face.origin == Origin::BuiltIn && text.is_ascii()).then_some(face)
    }

    /// Returns "bold" or "italic", if it asks for that style and its family lacks it. Built-in families lack none.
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

    /// How far digits extend above the baseline.
    pub fn digit_height(self) -> f64 {
        // The numbers are the heights of the built-in fonts' digits.
        let ems = match self.family {
            Family::Serif => 0.666,
            Family::Sans => 0.688,
            Family::Mono => 0.622,
            Family::Other([regular, ..]) => measured_digit_height(regular),
        };
        self.size * ems
    }

    /// How far letters and brackets extend above the baseline. The same estimate serves for every family.
    pub fn ascent(self) -> f64 {
        0.75 * self.size
    }

    /// How far letters and brackets extend below the baseline.
    pub fn descent(self) -> f64 {
        0.25 * self.size
    }

    /// The height of a minus sign above the baseline.
    pub fn axis(self) -> f64 {
        AXIS * self.size
    }
}

/// Returns the height of a face's digit 1 in ems, kept to the range of ordinary text fonts.
fn measured_digit_height(face: &'static Face) -> f64 {
    const MIN: f64 = 0.55;
    const MAX: f64 = 0.8;
    const TYPICAL: f64 = 0.7;
    face.glyph('1').map_or(TYPICAL, |(one, _advance)| one.ink_extent().above.clamp(MIN, MAX))
}
