//! Text at its position in a scene, which is the flat list of shapes and text that the renderers draw.
//!
//! A [`Text`] keeps its string, for the formats that leave typesetting to another program. The formats that draw glyphs
//! themselves call [`Text::set`].

use std::borrow::Cow;

use crate::geometry::{Point, vec2};
use crate::style::Style;
use crate::typeset::{Align, Line, Markup, Paragraph, TextSize};

#[derive(Debug, Clone)]
pub struct Text {
    /// Its anchor: a point on the baseline or, with several lines, midway between the first baseline and the last.
    /// y grows downwards.
    pub at: Point,
    /// Which part of its width is at the anchor.
    pub align: Align,
    /// Its lines are separated by line feeds.
    pub content: String,
    pub markup: Markup,
    pub paragraph: Paragraph,
    pub style: Style,
    /// The index among the scene's items of the node that it stands beside, and moves with.
    pub beside: Option<u32>,
    /// The ID of a label that Typst draws in place of this text.
    pub external_label: Option<u32>,
}

impl Text {
    pub fn new(at: Point, align: Align, content: String, style: Style) -> Self {
        Self {
            at,
            align,
            content,
            markup: Markup::default(),
            paragraph: Paragraph::CENTRED,
            style,
            beside: None,
            external_label: None,
        }
    }

    /// Returns text whose digits are centred on the height of `at`.
    pub fn level_with(at: Point, align: Align, content: String, style: Style) -> Self {
        Self::new(at + vec2(0.0, style.font.digit_height() / 2.0), align, content, style)
    }

    /// Whether it is one line that stands just where `at` and `align` say.
    pub fn is_one_line(&self) -> bool {
        !self.content.contains('\n') && self.paragraph.width.is_none()
    }

    pub fn size(&self) -> TextSize {
        let size = self.style.font.measure(&self.content, self.markup);
        TextSize { width: size.width.max(self.paragraph.width.unwrap_or(0.0)), ..size }
    }

    /// Returns each line as a text of its own.
    pub fn lines(&self) -> Cow<'_, [Self]> {
        if self.is_one_line() {
            return std::slice::from_ref(self).into();
        }

        let size = self.size();
        let align = self.paragraph.align;
        let to_first_line = vec2(
            size.width * (align.left_fraction() - self.align.left_fraction()),
            -size.line_span / 2.0,
        );
        let first_anchor = self.at + to_first_line;
        let pitch = size.line_span / self.content.matches('\n').count().max(1) as f64;

        let mut lines = Vec::new();
        for (index, (content, markup)) in self.markup.lines(&self.content).enumerate() {
            let anchor = first_anchor + vec2(0.0, index as f64 * pitch);
            lines.push(Self { markup, ..Self::new(anchor, align, content.into(), self.style) });
        }
        lines.into()
    }

    /// Typesets it. Returns the glyphs and rules (such as fraction bars) of all its lines as one [`Line`], at
    /// their positions in the scene.
    pub fn set(&self) -> Line {
        let lines = self.lines();
        let Some((first, others)) = lines.split_first() else { return Line::default() };
        let mut all = first.set_one_line();
        for line in others {
            // Each line is already at its position, so it is not moved.
            all.place(line.set_one_line(), Point::ZERO);
        }
        all
    }

    fn set_one_line(&self) -> Line {
        self.style.font.set(&self.content, self.markup, self.at, self.align.left_fraction())
    }

    pub fn has_a_formula(&self) -> bool {
        self.markup.math && self.content.contains('$')
    }

    /// Returns the text before the tag, and the tag: a final T or O that is set as a subscript, or else nothing.
    /// It marks a number as a type or an order, which are the first and the second child in a number's tree.
    pub fn split_tag(&self) -> (&str, &str) {
        self.content.split_at(self.content.len() - usize::from(self.markup.tagged))
    }
}
