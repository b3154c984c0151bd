//! A line of text as placed glyphs. All measures are in ems, from the start of its baseline.

use super::{font, formula};
use crate::geometry::{Point, Rect, point};
use crate::text::symbols::{SUPERSCRIPTS, counterpart};
use crate::text::{Piece, pieces};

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

#[derive(Debug, Clone, Copy)]
pub struct SetGlyph {
    /// 0 where the fonts lack the character.
    pub id: u16,
    /// What a reader who copies it gets.
    pub character: char,
    pub at: Point,
    pub size: f64,
}

#[derive(Default)]
pub struct Line {
    pub glyphs: Vec<SetGlyph>,
    /// The bars of fractions and roots.
    pub rules: Vec<Rect>,
    pub width: f64,
    /// How far its formulas reach above and below the baseline. Words count for nothing here.
    pub ascent: f64,
    pub descent: f64,
}

impl Line {
    pub fn new(text: &str, markup: Markup) -> Self {
        let (words, tag) = text.split_at(text.len() - usize::from(markup.tagged));
        let mut line = Self { glyphs: Vec::with_capacity(text.len()), ..Self::default() };
        for piece in pieces(words, markup.math) {
            match piece {
                Piece::Formula(formula) => line.append(formula::set(&formula), 0.0),
                Piece::Words(words) => words.chars().for_each(|it| line.push_character(it)),
            }
        }
        if let Some(tag) = tag.chars().next() {
            let (gap, drop, size) =
                if words.is_empty() { (0.0, 0.0, 1.0) } else { (TAG_GAP, TAG_DROP, TAG_SIZE) };
            line.width += gap;
            // The italic T leans past its own advance.
            let glyph = if tag == 'T' {
                font::Glyph { advance: 0.7, ..font::glyph('𝑇') }
            } else {
                font::glyph('𝑂')
            };
            line.push(glyph, tag, drop, size);
        }
        line
    }

    /// The font has only three of the superscript digits, so all are made from the plain ones.
    fn push_character(&mut self, character: char) {
        match Some(character)
            .filter(|it| !it.is_ascii())
            .and_then(|it| counterpart(SUPERSCRIPTS, it))
        {
            Some(digit) => self.push(font::glyph(digit), digit, -SCRIPT_RISE, SCRIPT_SIZE),
            None => self.push(font::glyph(character), character, 0.0, 1.0),
        }
    }

    pub fn push(&mut self, glyph: font::Glyph, character: char, drop: f64, size: f64) {
        self.glyphs.push(SetGlyph { id: glyph.id, character, at: point(self.width, drop), size });
        self.width += glyph.advance * size;
    }

    /// Puts `other` with the start of its baseline at `at`.
    pub fn place(&mut self, other: Self, at: Point) {
        self.glyphs.extend(other.glyphs.into_iter().map(|it| SetGlyph { at: it.at + at, ..it }));
        self.rules.extend(other.rules.into_iter().map(|rule| rule.shifted(at)));
        self.width = self.width.max(at.x + other.width);
        self.ascent = self.ascent.max(other.ascent - at.y);
        self.descent = self.descent.max(other.descent + at.y);
    }

    pub fn append(&mut self, other: Self, space: f64) {
        let start = self.width + space;
        self.width = start;
        self.place(other, point(start, 0.0));
    }

    /// The height of a box that holds it, and has the middle of its digits in the middle.
    pub fn centred_height(&self) -> f64 {
        let middle = font::DIGIT_HEIGHT / 2.0;
        2.0 * (self.ascent - middle).max(self.descent + middle)
    }
}

pub fn width(text: &str, markup: Markup) -> f64 {
    let is_plain = !markup.tagged && !markup.math && text.is_ascii();
    if is_plain { font::width(text) } else { Line::new(text, markup).width }
}
