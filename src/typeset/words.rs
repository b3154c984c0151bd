//! Sets a label as a line: its words, its formulas and its tag.

use super::line::{Line, Markup, SCRIPT_RISE, SCRIPT_SIZE, TAG_DROP, TAG_GAP, TAG_SIZE};
use super::{faces, formula};
use crate::text::symbols::{SUPERSCRIPTS, counterpart};
use crate::text::{Piece, pieces};

impl Line {
    pub(super) fn new(text: &str, markup: Markup) -> Self {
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
                faces::Glyph { advance: 0.7, ..faces::glyph('𝑇') }
            } else {
                faces::glyph('𝑂')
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
            Some(digit) => self.push(faces::glyph(digit), digit, -SCRIPT_RISE, SCRIPT_SIZE),
            None => self.push(faces::glyph(character), character, 0.0, 1.0),
        }
    }
}
