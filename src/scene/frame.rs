//! The page that a scene's shapes and text are drawn on: its bounds, its scale and its colours.
//!
//! A scene has its own units, with y growing downwards. The renderers use its [`Frame`] to convert those to points.

use crate::diagnostic::Diagnostic;
use crate::geometry::{Point, Rect, Size};
use crate::options::StyleSheet;
use crate::style::{Color, Style};

/// A background with a lower alpha mostly shows the page behind it.
const MIN_COVERING_ALPHA: u8 = 128;

/// The part of a picture that does not depend on what is in it.
#[derive(Debug, Clone)]
pub struct Frame {
    /// All that is painted, with the margin.
    pub bounds: Rect,
    /// Points on the page per unit of the scene.
    pub scale: f64,
    /// The colour of lines and text that have none of their own.
    pub ink: Color,
    /// `None` if transparent.
    pub background: Option<Color>,
    /// Whether the background is just the white that a figure has by default.
    pub is_on_plain_paper: bool,
    /// The y that sits on the baseline of the text around the figure, if that was asked for.
    pub baseline: Option<f64>,
    /// Whether the figure grows with the font of the document around it.
    pub scales_with_font: bool,
    /// The author's CSS, if there is any.
    pub style_sheet: Option<StyleSheet>,
    /// Warnings about options that conflict.
    pub warnings: Vec<Diagnostic>,
}

impl Frame {
    /// Returns the size on the page, in points.
    pub fn page_size(&self) -> Size {
        self.bounds.size() * self.scale
    }

    /// Converts a position in the scene to points from the page's top left corner.
    pub fn on_page(&self, position: Point) -> Point {
        ((position - self.bounds.origin()) * self.scale).to_point()
    }

    /// Returns the frame as it is inside a LaTeX or Typst document, whose page and text colours show where no others
    /// were asked for.
    pub fn in_a_document(&self) -> Self {
        let background = self.background.filter(|_| !self.is_on_plain_paper);
        let shows_the_page = background.is_none_or(|color| color.alpha < MIN_COVERING_ALPHA);
        let inherits_ink = shows_the_page && self.ink == Color::BLACK;
        let ink = if inherits_ink { Color::INHERITED } else { self.ink };
        Self { background, ink, ..self.clone() }
    }

    /// Returns `style` as it shows in this frame. It changes only if the frame inherits a document's text colour.
    pub fn show(&self, style: &Style) -> Style {
        if self.ink == Color::INHERITED { style.in_a_document() } else { *style }
    }
}
