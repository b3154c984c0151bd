//! Breaks text into lines of a given width.

use unicode_width::UnicodeWidthChar;

use super::{Font, Markup};
use crate::text::stretches;

/// What becomes of a word that no line can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LongWords {
    Break,
    StickOut,
}

impl Font {
    /// The lines of `text`, each broken further where it is wider than `most`.
    pub fn wrap(self, text: &str, math: bool, most: f64, long_words: LongWords) -> Vec<String> {
        let fits = |line: &str| {
            self.measure(line.trim_end(), Markup { math, tagged: false }).width <= most
        };
        let mut lines: Vec<String> = Vec::new();
        for given in text.split('\n') {
            if fits(given) {
                lines.push(given.into());
                continue;
            }
            let mut line = String::new();
            for word in words(given, math) {
                // Chinese and Japanese have no spaces, and break anywhere.
                let may_break = long_words == LongWords::Break
                    || word.contains(|it: char| it.width() == Some(2));
                let is_broken = may_break && !fits(&word) && !(math && word.contains('$'));
                for part in
                    if is_broken { word.chars().map(String::from).collect() } else { vec![word] }
                {
                    if !line.trim().is_empty() && !fits(&format!("{line}{part}")) {
                        lines.push(std::mem::take(&mut line).trim().into());
                    }
                    line += &part;
                }
            }
            lines.push(line.trim().into());
        }
        lines
    }
}

/// Each with the space after it. A formula is never parted.
fn words(text: &str, math: bool) -> Vec<String> {
    let mut words = vec![String::new()];
    for (stretch, is_formula) in stretches(text, math) {
        let formula = format!("${stretch}$");
        let parts: Vec<&str> =
            if is_formula { vec![&formula] } else { stretch.split_inclusive(' ').collect() };
        for part in parts {
            match words.last_mut() {
                Some(word) if !word.ends_with(' ') => *word += part,
                _ => words.push(part.into()),
            }
        }
    }
    words
}
