//! Sets a label as a line: its words, each in a face that has it, its formulas and its tag.

use unicode_normalization::char::is_combining_mark;

use super::face::Face;
use super::line::{Line, Markup, SCRIPT_RISE, SCRIPT_SIZE, TAG_DROP, TAG_GAP, TAG_SIZE};
use super::{Font, bidi, built_in, formula};
use crate::text::invisible::is_invisible;
use crate::text::symbols::{SUPERSCRIPTS, counterpart};
use crate::text::{Piece, pieces};

fn joins_the_last(character: char) -> bool {
    is_combining_mark(character) || is_invisible(character)
}

/// Each letter with its accents.
pub fn clusters(word: &str) -> impl Iterator<Item = &str> {
    let mut rest = word;
    std::iter::from_fn(move || {
        let end = rest
            .char_indices()
            .skip(1)
            .find(|it| !joins_the_last(it.1))
            .map_or(rest.len(), |it| it.0);
        let cluster;
        (cluster, rest) = rest.split_at(end);
        Some(cluster).filter(|it| !it.is_empty())
    })
}

fn has_all(face: &'static Face, text: &str) -> bool {
    text.chars().all(|character| is_invisible(character) || face.glyph(character).is_some())
}

/// `word` in runs of one face and one script. The face is `None` where no font has the letters.
fn by_face(word: &str, font: Font) -> Vec<(Option<&'static Face>, String)> {
    // Each Indic script has its own rules, and a block of 128 characters.
    let script = |text: &str| {
        text.chars().next().map(|it| u32::from(it) >> 7).filter(|it| (0x12..0x1c).contains(it))
    };
    let for_the_word = font.faces().find(|face| has_all(face, word));
    let mut runs: Vec<(Option<&'static Face>, String)> = Vec::new();
    for cluster in clusters(word) {
        let last = runs.last().and_then(|run| run.0);
        let face = for_the_word
            .or_else(|| font.faces().chain(last).find(|face| has_all(face, cluster)))
            .or_else(|| installed_face(cluster, font));
        match runs.last_mut() {
            Some(run) if run.0 == face && script(&run.1) == script(cluster) => run.1 += cluster,
            _ => runs.push((face, cluster.into())),
        }
    }
    runs
}

#[cfg(feature = "fonts")]
fn installed_face(cluster: &str, font: Font) -> Option<&'static Face> {
    super::installed::fallback(cluster.chars().filter(|&it| !is_invisible(it)), font)
}

#[cfg(not(feature = "fonts"))]
fn installed_face(_: &str, _: Font) -> Option<&'static Face> {
    None
}

impl Line {
    pub(super) fn new(text: &str, markup: Markup, font: Font) -> Self {
        let (words, tag) = text.split_at(text.len() - usize::from(markup.tagged));
        let mut line = Self { glyphs: Vec::with_capacity(text.len()), ..Self::default() };
        line.push_text(words, markup.math, font);
        if let Some(tag) = tag.chars().next() {
            let (gap, drop, size) =
                if words.is_empty() { (0.0, 0.0, 1.0) } else { (TAG_GAP, TAG_DROP, TAG_SIZE) };
            line.width += gap;
            // The italic T leans past its own advance.
            let glyph =
                if tag == 'T' { (built_in::glyph('𝑇').0, 0.7) } else { built_in::glyph('𝑂') };
            line.push(glyph, tag, drop, size);
        }
        line
    }

    /// Appends words that have no formulas.
    pub(super) fn push_words(&mut self, words: &str, font: Font) {
        self.push_text(words, false, font);
    }

    /// Appends words and formulas in the order in which they appear on the page.
    fn push_text(&mut self, text: &str, math: bool, font: Font) {
        let has_formulas = math && text.contains('$');
        if !has_formulas && let Some(face) = font.simple_face(text) {
            return self.push_letters(text, Some(face));
        }
        for bidi::Run { mut range, is_right_to_left } in bidi::visual_runs(text, math) {
            // The backslash of `\$` goes with its sign, even if the two are ordered differently.
            let splits_an_escape = |position: usize| {
                math && text[..position].ends_with('\\') && text[position..].starts_with('$')
            };
            range.start -= usize::from(splits_an_escape(range.start));
            range.end -= usize::from(splits_an_escape(range.end));

            let mut pieces: Vec<Piece<'_>> = pieces(&text[range], math).collect();
            if is_right_to_left {
                pieces.reverse();
            }
            for piece in pieces {
                match piece {
                    Piece::Formula(formula) => self.append(formula::set(&formula, font), 0.0),
                    Piece::Words(words) if is_right_to_left => {
                        self.push_one_way(&words, font, true)
                    }
                    Piece::Words(words) => self.push_with_superscripts(&words, font),
                }
            }
        }
    }

    /// Few fonts have all the superscript digits, so they are made from the plain ones.
    fn push_with_superscripts(&mut self, mut rest: &str, font: Font) {
        let raised = |(at, it): (usize, char)| Some((at, it, counterpart(SUPERSCRIPTS, it)?));
        while let Some((at, sign, digit)) =
            rest.char_indices().filter(|it| !it.1.is_ascii()).find_map(raised)
        {
            self.push_one_way(&rest[..at], font, false);
            let glyph = font.faces().find_map(|face| face.glyph(digit));
            self.push(glyph.unwrap_or_else(built_in::missing), digit, -SCRIPT_RISE, SCRIPT_SIZE);
            rest = &rest[at + sign.len_utf8()..];
        }
        self.push_one_way(rest, font, false);
    }

    /// Words that are all read in one direction.
    fn push_one_way(&mut self, words: &str, font: Font, is_from_the_right: bool) {
        if !is_from_the_right && let Some(face) = font.simple_face(words) {
            return self.push_letters(words, Some(face));
        }
        let mut runs =
            Vec::from_iter(words.split_inclusive(' ').flat_map(|word| by_face(word, font)));
        if is_from_the_right {
            runs.reverse();
        }
        runs.into_iter().for_each(|(face, text)| self.push_run(&text, face, is_from_the_right));
    }

    #[cfg_attr(not(feature = "fonts"), expect(unused_variables))]
    fn push_run(&mut self, text: &str, face: Option<&'static Face>, is_from_the_right: bool) {
        match face {
            // The built-in faces have no kerning and no ligatures.
            #[cfg(feature = "fonts")]
            Some(face)
                if face.origin != super::Origin::BuiltIn
                    || is_from_the_right
                    || text.contains(|character| {
                        is_combining_mark(character) && !is_invisible(character)
                    }) =>
            {
                self.push_shaped(text, face, is_from_the_right)
            }
            _ => self.push_letters(text, face),
        }
    }

    fn push_letters(&mut self, text: &str, face: Option<&'static Face>) {
        for character in text.chars().filter(|&character| !is_invisible(character)) {
            let glyph = face.and_then(|face| face.glyph(character));
            self.push(glyph.unwrap_or_else(|| built_in::glyph(character)), character, 0.0, 1.0);
        }
    }
}
