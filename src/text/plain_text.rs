//! Approximates formulas in plain Unicode, for terminals, titles and the formats that cannot typeset them.
//!
//! For example, `$\frac{x^2}{a+b}$` becomes `x²/(a+b)`. `math` says whether `$…$` in the text is a formula.

use std::borrow::Cow;

use super::markup::{Piece, normalize_line_breaks, pieces};
use super::math::{Formula, Nucleus};
use super::symbols::{BLACKBOARD, Class, SUPERSCRIPTS, counterpart};

const COMBINING_CIRCUMFLEX: char = '\u{302}';
const COMBINING_TILDE: char = '\u{303}';
const COMBINING_OVERLINE: char = '\u{305}';
const COMBINING_UNDERLINE: char = '\u{332}';
const COMBINING_STROKE: char = '\u{336}';

/// Returns `text` with its formulas as plain text, and `\n` for each line break.
pub fn plain(text: &str, math: bool) -> Cow<'_, str> {
    let text = normalize_line_breaks(text, math);
    if !math || !text.contains('$') {
        return text;
    }

    let mut plain = String::new();
    for piece in pieces(&text, math) {
        match piece {
            Piece::Words(words) => plain += &words,
            Piece::Formula(formula) => plain += &plain_formula(&formula),
        }
    }
    plain.into()
}

/// Like [`plain`], but on one line, for a title or a terminal.
pub fn one_line(text: &str, math: bool) -> String {
    plain(text, math).replace('\n', " ")
}

/// Returns `digits` as superscript characters, or `None` if it has anything but digits.
pub fn superscript_digits(digits: &str) -> Option<String> {
    let [superscripts, ordinary] = SUPERSCRIPTS;
    digits.chars().map(|digit| counterpart([ordinary, superscripts], digit)).collect()
}

fn plain_formula(formula: &Formula) -> String {
    let mut text = String::new();
    for atom in formula {
        text += &plain_nucleus(&atom.nucleus);
        if let Some(subscript) = &atom.subscript {
            text.push('_');
            text += &plain_operand(subscript);
        }
        if let Some(superscript) = &atom.superscript {
            text += &plain_superscript(superscript);
        }
        if atom.nucleus.class() == Class::Operator {
            text.push(' ');
        }
    }
    text
}

fn plain_nucleus(nucleus: &Nucleus) -> String {
    match nucleus {
        Nucleus::Symbol(symbol) if symbol.class == Class::Punctuation => {
            format!("{} ", symbol.character)
        }
        Nucleus::Symbol(symbol) => symbol.character.into(),
        Nucleus::Name(name) => (*name).into(),
        Nucleus::Modulo => " mod ".into(),
        Nucleus::Upright(word) | Nucleus::Text(word) | Nucleus::Styled(_, word) => word.clone(),
        Nucleus::Blackboard(letter) => {
            let [blackboard, ordinary] = BLACKBOARD;
            counterpart([ordinary, blackboard], *letter).unwrap_or(*letter).into()
        }
        Nucleus::Group(inside) | Nucleus::Alphabet(_, inside) => plain_formula(inside),
        Nucleus::Accented("boxed", inside) => format!("[{}]", plain_formula(inside)),
        Nucleus::Accented(accent, inside) => {
            let mark = match *accent {
                "hat" => COMBINING_CIRCUMFLEX,
                "tilde" => COMBINING_TILDE,
                "underline" => COMBINING_UNDERLINE,
                "sout" => COMBINING_STROKE,
                _ => COMBINING_OVERLINE,
            };
            plain_formula(inside).chars().flat_map(|character| [character, mark]).collect()
        }
        Nucleus::Fraction(above, below) | Nucleus::LargeFraction(above, below) => {
            format!("{}/{}", plain_operand(above), plain_operand(below))
        }
        Nucleus::Root(inside) => format!("√{}", plain_operand(inside)),
        Nucleus::Space(_, width) if *width > 0.0 => " ".into(),
        Nucleus::Space(..) => String::new(),
    }
}

/// Digits and prime marks (′) have raised characters of their own. Anything else follows a `^`.
fn plain_superscript(superscript: &Formula) -> String {
    let text = plain_operand(superscript);
    if text.starts_with('′') {
        return text;
    }
    superscript_digits(&text).unwrap_or_else(|| format!("^{text}"))
}

/// A script or a part of a fraction or root, in parentheses unless it reads as one unit.
fn plain_operand(operand: &Formula) -> String {
    let text = plain_formula(operand);
    let is_one_word = text.chars().all(char::is_alphanumeric);
    let is_one_atom = operand.len() == 1 && !text.contains('/');
    if is_one_word || is_one_atom { text } else { format!("({text})") }
}
