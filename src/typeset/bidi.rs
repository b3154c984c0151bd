//! Orders text that mixes left-to-right and right-to-left scripts, by Unicode's bidirectional algorithm.
//!
//! `label` and `words` get a line's runs in their order on the page, and `wrap` keeps that order when it breaks a
//! paragraph. Where `math` is set, text between `$` marks is a formula.
//!
//! The algorithm must see a whole paragraph at once, formulas included. So it is given a *masked* text, in which
//! each formula's bytes are replaced by characters that order as the formula should.
//!
//! The algorithm gives each byte a *level*, which is odd where the text runs from the right.

use std::ops::Range;

use unicode_bidi::{Direction, Level, ParagraphBidiInfo, get_base_direction};

use crate::text::math::{self, Nucleus};
use crate::text::split_at_formulas;

const LEFT_TO_RIGHT_MARK: char = '\u{200e}';
const RIGHT_TO_LEFT_MARK: char = '\u{200f}';

/// As a paragraph's level, this lets its first letter decide its direction.
const AUTOMATIC_LEVEL: Option<Level> = None;

/// A part of a line that is all read in one direction.
pub struct Run {
    /// Its bytes in the line's text.
    pub range: Range<usize>,
    pub is_right_to_left: bool,
}

/// Whether a paragraph with no formulas is read from the right, which its first letter decides.
pub fn is_right_to_left(text: &str) -> bool {
    !text.is_ascii() && get_base_direction(text) == Direction::Rtl
}

/// Returns the runs of one line, from left to right. No run starts or ends inside a formula.
pub fn visual_runs(text: &str, math: bool) -> Vec<Run> {
    let whole_line = || vec![Run { range: 0..text.len(), is_right_to_left: false }];
    if text.is_ascii() {
        return whole_line();
    }
    let masked = mask_formulas(text, math);
    let paragraph = ParagraphBidiInfo::new(&masked, AUTOMATIC_LEVEL);
    if !paragraph.has_rtl() {
        return whole_line();
    }

    let (levels, ranges) = paragraph.visual_runs(0..masked.len());
    ranges
        .into_iter()
        .map(|range| Run { is_right_to_left: levels[range.start].is_rtl(), range })
        .collect()
}

/// Returns the given lines of a paragraph, with direction marks that let each line be ordered alone just as it is
/// in the whole paragraph. Without them, a line that starts with a Latin word would turn an Arabic paragraph around.
pub fn lines_with_direction_marks(text: &str, math: bool, lines: &[Range<usize>]) -> Vec<String> {
    let masked = mask_formulas(text, math);
    let paragraph = ParagraphBidiInfo::new(&masked, AUTOMATIC_LEVEL);
    let mut marked_lines = Vec::new();
    for range in lines {
        let line = &text[range.clone()];
        let levels = &paragraph.levels[range.clone()];
        let alone = ParagraphBidiInfo::new(&masked[range.clone()], AUTOMATIC_LEVEL);
        let is_unchanged =
            alone.paragraph_level == paragraph.paragraph_level && alone.levels == levels;
        marked_lines.push(match (levels.first(), levels.last()) {
            (Some(&first), Some(&last)) if !is_unchanged => {
                // The first mark sets the paragraph's direction. Punctuation at either end of the line took its direction
                // from the adjacent lines. The line's first and last levels record the outcome, so a mark of the same
                // direction at each end reproduces it.
                format!("{}{}{line}{}", mark(paragraph.paragraph_level), mark(first), mark(last))
            }
            _ => line.to_owned(),
        });
    }
    marked_lines
}

fn mark(level: Level) -> char {
    if level.is_rtl() { RIGHT_TO_LEFT_MARK } else { LEFT_TO_RIGHT_MARK }
}

/// Returns `text` with each formula masked. Every byte keeps its position.
fn mask_formulas(text: &str, math: bool) -> String {
    let mut masked = String::with_capacity(text.len());
    for (stretch, is_formula) in split_at_formulas(text, math) {
        if !is_formula {
            masked += stretch;
            continue;
        }
        // A formula that is never closed has only one `$`, so the mask must stop at the end of the text.
        let length = (stretch.len() + "$$".len()).min(text.len() - masked.len());
        masked += &match direction_of_formula(stretch) {
            Direction::Ltr => "a".repeat(length),
            // The Hebrew letter has two bytes and the mark has three, so together they fill any length from 2 up.
            // This formula has a right-to-left letter, so it is at least that long.
            Direction::Rtl if length.is_multiple_of(2) => "א".repeat(length / 2),
            Direction::Rtl => format!("{RIGHT_TO_LEFT_MARK}{}", "א".repeat(length / 2 - 1)),
            // Punctuation takes the direction of the words around it.
            Direction::Mixed => "!".repeat(length),
        };
    }
    masked
}

/// A formula that is just one text command, such as `\textbf{word}` or `\text{word}`, has its letters' direction.
/// Any other, such as `x+y` or one that does not parse, has no direction of its own, which is returned as `Mixed`.
fn direction_of_formula(formula: &str) -> Direction {
    match &math::parse(formula).unwrap_or_default()[..] {
        [math::Atom { nucleus: Nucleus::Styled(_, words) | Nucleus::Text(words), .. }] => {
            get_base_direction(words.as_str())
        }
        _ => Direction::Mixed,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The runs of a line from left to right, each in its logical order.
    fn run_texts(line: &str) -> Vec<String> {
        let runs = visual_runs(line, true).into_iter();
        let texts =
            runs.map(|run| line[run.range].replace([LEFT_TO_RIGHT_MARK, RIGHT_TO_LEFT_MARK], ""));
        texts.filter(|text| !text.is_empty()).collect()
    }

    #[test]
    fn a_formula_takes_the_direction_of_the_words_around_it() {
        assert_eq!(run_texts("אב $x+y$ גד"), ["אב $x+y$ גד"]);
        assert_eq!(run_texts("ab אב $x$ גד cd"), ["ab ", "אב $x$ גד", " cd"]);
    }

    #[test]
    fn a_wrapped_line_keeps_its_paragraphs_direction() {
        let paragraph = "אב one, two.";
        let second_start = paragraph.find("two").unwrap();
        let lines = lines_with_direction_marks(
            paragraph,
            false,
            &[0..second_start - 1, second_start..paragraph.len()],
        );
        assert_eq!(run_texts(&lines[0]), ["one,", "אב "]);
        assert_eq!(run_texts(&lines[1]), [".", "two"]);
    }
}
