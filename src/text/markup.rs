//! Splits a user's text into lines, words and formulas, for the code that typesets or exports it.
//!
//! If `math` is true, a formula stands between two `$` marks, `\$` is a dollar sign, and `\\` ends a line. If it is
//! false, those characters stand for themselves.

use std::borrow::Cow;

use super::math::{self, Atom, Formula, Nucleus};

/// A part of a text.
pub enum Piece<'a> {
    Words(Cow<'a, str>),
    Formula(Formula),
}

/// Splits `text` at its `$` marks, and returns each part with whether it is a formula.
///
/// Words and formulas alternate, starting with words, which may be empty. So the last part is a formula only if its
/// `$` is never closed.
pub fn split_at_formulas(text: &str, math: bool) -> impl Iterator<Item = (&str, bool)> {
    let mut rest = Some(text);
    // This flips before each part, so the first part is words.
    let mut is_formula = true;
    std::iter::from_fn(move || {
        let text = rest.take()?;
        is_formula = !is_formula;
        if math && let Some(mark) = find_mark(text) {
            rest = Some(&text[mark + 1..]);
            return Some((&text[..mark], is_formula));
        }
        Some((text, is_formula))
    })
}

/// The byte position of the first `$` that is not escaped. An odd number of backslashes before a `$` escapes it.
fn find_mark(text: &str) -> Option<usize> {
    text.match_indices('$').map(|(position, _)| position).find(|&position| {
        let backslashes = position - text[..position].trim_end_matches('\\').len();
        backslashes.is_multiple_of(2)
    })
}

/// The words and the parsed formulas of `text`, which must have passed [`check`](super::check).
pub fn pieces(text: &str, math: bool) -> impl Iterator<Item = Piece<'_>> {
    split_at_formulas(text, math).map(move |(part, is_formula)| {
        if is_formula {
            Piece::Formula(math::parse(part).unwrap_or_default())
        } else if math && part.contains('$') {
            Piece::Words(part.replace("\\$", "$").into())
        } else {
            Piece::Words(part.into())
        }
    })
}

/// Returns `text` with `\n` for each line break, and no spaces around the breaks. No line ends inside a formula.
pub fn normalize_line_breaks(text: &str, math: bool) -> Cow<'_, str> {
    let has_a_break = text.contains(['\n', '\r']) || (math && text.contains("\\\\"));
    if !has_a_break {
        return text.into();
    }

    let mut broken = String::with_capacity(text.len());
    for (part, is_formula) in split_at_formulas(text, math) {
        if is_formula {
            broken.extend(["$", &part.replace(['\n', '\r'], " "), "$"]);
        } else {
            push_words(&mut broken, part, math);
        }
    }
    broken.truncate(broken.trim_end_matches(' ').len());
    broken.into()
}

/// Appends `words` to `text`, with `\n` for each line break, and without the spaces on either side of a break.
fn push_words(text: &mut String, words: &str, math: bool) {
    let mut characters = words.chars().peekable();
    while let Some(character) = characters.next() {
        let is_break = match character {
            '\n' => true,
            '\r' => {
                characters.next_if_eq(&'\n');
                true
            }
            '\\' => math && characters.next_if_eq(&'\\').is_some(),
            _ => false,
        };
        let is_leading_space = character == ' ' && (text.is_empty() || text.ends_with('\n'));

        if is_break {
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        } else if !is_leading_space {
            text.push(character);
        }
    }
}

/// A text that was read from LaTeX, as its author would refer to it: `$\textbf{NP}$` is just `NP`.
/// Only real formulas keep their marks.
pub fn without_styles(text: &str) -> String {
    let mut unstyled = String::new();
    let with_math = true;
    for (part, is_formula) in split_at_formulas(text, with_math) {
        if !is_formula {
            unstyled += &part.replace("\\$", "$");
            continue;
        }
        // A formula that does not parse is kept as it was written.
        match math::parse(part).unwrap_or_default().as_slice() {
            [Atom { nucleus: Nucleus::Styled(_, words), superscript: None, subscript: None }] => {
                unstyled += words;
            }
            _ => unstyled.extend(["$", part, "$"]),
        }
    }
    unstyled
}
