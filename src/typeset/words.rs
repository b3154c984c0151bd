//! Appends plain words to a line of glyphs, each in a face (one style of a font) that has its letters.
//!
//! `label` and `formula` call this for all text that is not mathematics. The words are split by direction, and then
//! by face. Simple runs get one glyph for each character, and the others go to `shaping`, which applies the font's
//! own rules for joining and positioning letters.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::face::Face;
use super::font::Font;
use super::line::{Line, SCRIPT_RISE, SCRIPT_SIZE};
use super::{bidi, built_in};
use crate::text::invisible::is_invisible;
use crate::text::symbols::{SUPERSCRIPTS, counterpart};

/// The code points from Devanagari to Sinhala. Each of these scripts has its own rules for shaping.
const INDIC_SCRIPTS: Range<u32> = 0x900..0xe00;
/// Each Indic script has a block of this many code points.
const INDIC_BLOCK_SIZE: u32 = 128;

/// Splits a word into clusters: each letter with the accents and invisible characters that follow it.
pub fn clusters(word: &str) -> impl Iterator<Item = &str> {
    let starts_a_cluster =
        |character: char| !is_combining_mark(character) && !is_invisible(character);
    let mut rest = word;
    std::iter::from_fn(move || {
        let first_length = rest.chars().next()?.len_utf8();
        let end = rest[first_length..]
            .find(starts_a_cluster)
            .map_or(rest.len(), |marks| first_length + marks);
        let (cluster, after) = rest.split_at(end);
        rest = after;
        Some(cluster)
    })
}

/// A part of a word that has one face and one script.
struct FaceRun {
    /// `None` if no font has the letters.
    face: Option<&'static Face>,
    text: String,
}

/// Splits a word into runs. One face for the whole word is preferred.
fn face_runs(word: &str, font: Font) -> Vec<FaceRun> {
    let face_for_word = font.faces().find(|face| has_all(face, word));
    let mut runs: Vec<FaceRun> = Vec::new();
    for cluster in clusters(word) {
        let previous_face = runs.last().and_then(|run| run.face);
        let face = face_for_word
            .or_else(|| font.faces().chain(previous_face).find(|face| has_all(face, cluster)))
            .or_else(|| installed_face(cluster, font));
        match runs.last_mut() {
            Some(run) if run.face == face && indic_script(&run.text) == indic_script(cluster) => {
                run.text += cluster
            }
            _ => runs.push(FaceRun { face, text: cluster.into() }),
        }
    }
    runs
}

fn has_all(face: &'static Face, text: &str) -> bool {
    text.chars().all(|character| is_invisible(character) || face.glyph(character).is_some())
}

/// Returns a number for the Indic script that `text` starts in, if it starts in one.
fn indic_script(text: &str) -> Option<u32> {
    let code_point = u32::from(text.chars().next()?);
    INDIC_SCRIPTS.contains(&code_point).then_some(code_point / INDIC_BLOCK_SIZE)
}

#[cfg(feature = "fonts")]
fn installed_face(cluster: &str, font: Font) -> Option<&'static Face> {
    let visible = cluster.chars().filter(|&character| !is_invisible(character));
    let wants_serifs = font.family == super::family::Family::Serif;
    super::installed::fallback(visible, font.style(), wants_serifs)
}

#[cfg(not(feature = "fonts"))]
fn installed_face(_: &str, _: Font) -> Option<&'static Face> {
    None
}

/// The built-in faces have no kerning and no ligatures, so they need shaping only for direction and accents.
#[cfg(feature = "fonts")]
fn needs_shaping(text: &str, face: &Face, is_right_to_left: bool) -> bool {
    let is_accent = |character: char| is_combining_mark(character) && !is_invisible(character);
    face.origin != super::face::Origin::BuiltIn || is_right_to_left || text.contains(is_accent)
}

impl Line {
    /// Appends words that have no formulas, in the order in which they appear on the page.
    pub(super) fn push_words(&mut self, words: &str, font: Font) {
        if let Some(face) = font.simple_face(words) {
            return self.push_letters(words, Some(face));
        }
        let math = false;
        for run in bidi::visual_runs(words, math) {
            self.push_directed(&words[run.range], font, run.is_right_to_left);
        }
    }

    /// Appends words that are all read in one direction.
    pub(super) fn push_directed(&mut self, words: &str, font: Font, is_right_to_left: bool) {
        if is_right_to_left {
            self.push_by_face(words, font, is_right_to_left);
        } else {
            self.push_with_superscripts(words, font);
        }
    }

    /// Appends left-to-right words. Few fonts have all the superscript digits, so those are made from the plain ones.
    fn push_with_superscripts(&mut self, words: &str, font: Font) {
        let is_right_to_left = false;
        let mut pending_start = 0;
        for (position, character) in words.char_indices() {
            if !character.is_ascii()
                && let Some(digit) = counterpart(SUPERSCRIPTS, character)
            {
                self.push_by_face(&words[pending_start..position], font, is_right_to_left);
                let glyph = font.faces().find_map(|face| face.glyph(digit));
                self.push(
                    glyph.unwrap_or_else(built_in::missing),
                    digit,
                    -SCRIPT_RISE,
                    SCRIPT_SIZE,
                );
                pending_start = position + character.len_utf8();
            }
        }
        self.push_by_face(&words[pending_start..], font, is_right_to_left);
    }

    fn push_by_face(&mut self, words: &str, font: Font, is_right_to_left: bool) {
        if !is_right_to_left && let Some(face) = font.simple_face(words) {
            return self.push_letters(words, Some(face));
        }

        let mut runs: Vec<FaceRun> =
            words.split_inclusive(' ').flat_map(|word| face_runs(word, font)).collect();
        if is_right_to_left {
            runs.reverse();
        }
        for run in runs {
            #[cfg(feature = "fonts")]
            if let Some(face) = run.face
                && needs_shaping(&run.text, face, is_right_to_left)
            {
                self.push_shaped(&run.text, face, is_right_to_left);
                continue;
            }
            self.push_letters(&run.text, run.face);
        }
    }

    /// Appends one glyph for each visible character. It is a built-in one if `face` is `None` or lacks the character.
    fn push_letters(&mut self, text: &str, face: Option<&'static Face>) {
        for character in text.chars().filter(|&character| !is_invisible(character)) {
            let glyph = face.and_then(|face| face.glyph(character));
            self.push_on_baseline(glyph.unwrap_or_else(|| built_in::glyph(character)), character);
        }
    }
}
