//! Text at its place in a scene.

use std::borrow::Cow;

use crate::geometry::{Point, vec2};
use crate::style::Style;
use crate::typeset::{Align, Line, Markup, Paragraph, TextSize};

#[derive(Debug, Clone)]
pub struct Text {
    /// A point on the baseline, or midway between the first baseline and the last.
    pub at: Point,
    pub align: Align,
    /// With a line feed between its lines.
    pub content: String,
    pub markup: Markup,
    pub paragraph: Paragraph,
    pub style: Style,
    /// The index among the scene's items of the node that it stands beside, and moves with.
    pub beside: Option<u32>,
    /// The number of what another typesetter sets in its place.
    pub stands_for: Option<u32>,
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
            stands_for: None,
        }
    }

    /// Text whose digits are centred on the height of `at`.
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

    /// Each line as a text of its own.
    pub fn lines(&self) -> Cow<'_, [Self]> {
        if self.is_one_line() {
            return std::slice::from_ref(self).into();
        }
        let (size, align) = (self.size(), self.paragraph.align);
        let first = self.at
            + vec2(size.width * (align.share() - self.align.share()), -size.line_span / 2.0);
        let pitch = size.line_span / self.content.matches('\n').count().max(1) as f64;
        let line = |(index, (content, markup)): (u32, (&str, Markup))| Self {
            markup,
            ..Self::new(
                first + vec2(0.0, f64::from(index) * pitch),
                align,
                content.into(),
                self.style,
            )
        };
        (0..).zip(self.markup.lines(&self.content)).map(line).collect()
    }

    /// Its glyphs and rules, in the scene's units and at their places in it.
    pub fn set(&self) -> Line {
        let set = |it: &Self| it.style.font.set(&it.content, it.markup, it.at, it.align.share());
        let join = |mut all: Line, line: Line| {
            all.place(line, Point::ZERO);
            all
        };
        self.lines().iter().map(set).reduce(join).unwrap_or_default()
    }

    pub fn has_a_formula(&self) -> bool {
        self.markup.math && self.content.contains('$')
    }

    /// The text before the tag, and the tag.
    pub fn split_tag(&self) -> (&str, &str) {
        self.content.split_at(self.content.len() - usize::from(self.markup.tagged))
    }
}
