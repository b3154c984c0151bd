//! Turns one line of a label into glyphs: its words, its formulas and its tag, in their order on the page.
//!
//! A *tag* is a final T or O, which says that a number is its parent's type or its order: the first or the second
//! of the pair that the parent's number stands for. `Font::set` calls this module, and gets a line measured in ems.

use std::ops::Range;

use super::font::Font;
use super::line::Line;
use super::{bidi, built_in, formula};
use crate::text::{Piece, pieces};

/// A tag after a label is a subscript of this size, in ems.
pub const TAG_SIZE: f64 = 0.8;
/// How far a tag is below the baseline.
pub const TAG_DROP: f64 = 0.2;
/// The space before a tag.
pub const TAG_GAP: f64 = 0.06;
/// The italic T leans past its own advance, so it is given this wider one, in ems.
const T_ADVANCE: f64 = 0.7;

/// Which parts of a text are not plain words.
#[derive(Debug, Clone, Copy, Default)]
pub struct Markup {
    /// The last character is a T or an O. It is set small, low and italic, so that `1O` cannot be
    /// read as ten.
    pub tagged: bool,
    /// Text between `$` marks is a formula.
    pub math: bool,
}

impl Markup {
    /// Returns each line of `text` with its own markup. Only the last can have the tag.
    pub fn lines(self, text: &str) -> impl Iterator<Item = (&str, Self)> {
        let mut lines = text.split('\n').peekable();
        std::iter::from_fn(move || {
            let line = lines.next()?;
            let tagged = self.tagged && lines.peek().is_none();
            Some((line, Self { tagged, ..self }))
        })
    }
}

/// Sets one line. If `markup` is tagged, `text` must end in its tag.
pub fn set(text: &str, markup: Markup, font: Font) -> Line {
    let (words, tag) = text.split_at(text.len() - usize::from(markup.tagged));
    let mut line = Line { glyphs: Vec::with_capacity(text.len()), ..Line::default() };
    if markup.math && words.contains('$') {
        push_words_and_formulas(&mut line, words, font);
    } else {
        line.push_words(words, font);
    }

    if let Some(tag) = tag.chars().next() {
        push_tag(&mut line, tag, words.is_empty());
    }
    line
}

fn push_words_and_formulas(line: &mut Line, text: &str, font: Font) {
    let math = true;
    let no_space = 0.0;
    for run in bidi::visual_runs(text, math) {
        let range = without_split_escapes(text, run.range);
        let mut pieces: Vec<Piece<'_>> = pieces(&text[range], math).collect();
        if run.is_right_to_left {
            pieces.reverse();
        }
        for piece in pieces {
            match piece {
                Piece::Formula(formula) => line.append(formula::set(&formula, font), no_space),
                Piece::Words(words) => line.push_directed(&words, font, run.is_right_to_left),
            }
        }
    }
}

/// Adjusts a run so that the backslash of `\$` goes with its sign, even if the two are ordered differently.
fn without_split_escapes(text: &str, run: Range<usize>) -> Range<usize> {
    let adjusted = |position: usize| {
        let splits_an_escape =
            text[..position].ends_with('\\') && text[position..].starts_with('$');
        position - usize::from(splits_an_escape)
    };
    adjusted(run.start)..adjusted(run.end)
}

/// A tag that is alone on its line has the full size, and is no subscript.
fn push_tag(line: &mut Line, tag: char, is_alone: bool) {
    let glyph = if tag == 'T' {
        let (italic_t, _advance) = built_in::glyph('𝑇');
        (italic_t, T_ADVANCE)
    } else {
        built_in::glyph('𝑂')
    };

    if is_alone {
        line.push_on_baseline(glyph, tag);
    } else {
        line.width += TAG_GAP;
        line.push(glyph, tag, TAG_DROP, TAG_SIZE);
    }
}
