//! Breaks text into lines of a given width, at the places that Unicode's line breaking algorithm allows.
//!
//! A *paragraph* is the text between two `\n`. If `math` is true, text between `$` marks is a formula. Widths are in
//! the same units as the font's size.

use std::ops::Range;

use super::bidi;
use super::font::Font;
use super::label::Markup;
use super::words::clusters;
use crate::text::invisible::SOFT_HYPHEN;
use crate::text::split_at_formulas;

/// What happens to a word that is wider than a whole line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LongWords {
    Break,
    StickOut,
}

impl Font {
    /// The lines of `text`, each broken further where it is wider than `max_width`.
    pub fn wrap(
        self,
        text: &str,
        math: bool,
        max_width: f64,
        long_words: LongWords,
    ) -> Vec<String> {
        let fits = |line: &str| {
            let line = with_final_hyphen(line.trim_end());
            self.measure(&line, Markup { math, tagged: false }).width <= max_width
        };
        let mut lines = Vec::new();
        for paragraph in text.split('\n') {
            if fits(paragraph) {
                lines.push(paragraph.into());
                continue;
            }
            let mut breaks = break_opportunities(paragraph, math);
            if long_words == LongWords::Break {
                breaks = with_breaks_inside_long_words(paragraph, math, &breaks, fits);
            }
            let ranges = fill_lines(paragraph, &breaks, fits);
            for line in bidi::lines_with_direction_marks(paragraph, math, &ranges) {
                lines.push(with_final_hyphen(&line));
            }
        }
        lines
    }
}

/// The byte positions after which a line may end, in increasing order. The last is the paragraph's end.
fn break_opportunities(paragraph: &str, math: bool) -> Vec<usize> {
    // A formula is never broken, so the algorithm sees it as one word of the same length.
    let mut masked = String::with_capacity(paragraph.len());
    for (stretch, is_formula) in split_at_formulas(paragraph, math) {
        if is_formula {
            masked += &"x".repeat(stretch.len() + "$$".len());
        } else {
            masked += stretch;
        }
    }
    // A formula that is never closed has only one `$`, so its mask is a byte too long.
    masked.truncate(paragraph.len());
    let positions = unicode_linebreak::linebreaks(&masked).map(|(position, _)| position);
    // A break after the backslash of `\$` would turn that sign into the start of a formula.
    positions
        .filter(|&position| position == paragraph.len() || !paragraph[..position].ends_with('\\'))
        .collect()
}

/// Adds a break after each letter of the words that no line can hold, except in a word that may have a formula.
fn with_breaks_inside_long_words(
    paragraph: &str,
    math: bool,
    breaks: &[usize],
    fits: impl Fn(&str) -> bool,
) -> Vec<usize> {
    let mut all_breaks = Vec::new();
    let mut start = 0;
    for &end in breaks {
        let word = &paragraph[start..end];
        if fits(word) || math && word.contains('$') {
            all_breaks.push(end);
        } else {
            for cluster in clusters(word) {
                start += cluster.len();
                all_breaks.push(start);
            }
        }
        start = end;
    }
    all_breaks
}

/// Puts as much on each line as fits. The ranges leave out the spaces at the ends of a line.
fn fill_lines(paragraph: &str, breaks: &[usize], fits: impl Fn(&str) -> bool) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let mut line = 0..0;
    for &end in breaks {
        let has_text = !paragraph[line.clone()].trim().is_empty();
        if has_text && !fits(&paragraph[line.start..end]) {
            lines.push(trimmed(paragraph, line.clone()));
            line.start = line.end;
        }
        line.end = end;
    }
    lines.push(trimmed(paragraph, line));
    lines
}

fn trimmed(paragraph: &str, range: Range<usize>) -> Range<usize> {
    let without_indent = paragraph[range.clone()].trim_start();
    let start = range.end - without_indent.len();
    start..start + without_indent.trim_end().len()
}

/// A soft hyphen at the end of a line shows as a hyphen.
fn with_final_hyphen(line: &str) -> String {
    line.strip_suffix(SOFT_HYPHEN).map_or_else(|| line.into(), |before| format!("{before}-"))
}
