//! Users' text: the fields of a template, and the formulas that `--math` finds in it.

pub mod decode;
pub mod invisible;
pub mod math;
pub mod symbols;
pub mod template;

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use math::{Formula, Nucleus};
use symbols::{BLACKBOARD, Class, SUPERSCRIPTS, counterpart};

pub enum Piece<'a> {
    Words(Cow<'a, str>),
    Formula(Formula),
}

/// With each accent joined to its letter. macOS and some editors keep the two apart.
pub fn composed(text: String) -> String {
    if text.is_ascii() { text } else { text.nfc().collect() }
}

/// The text between its `$` marks, each part with whether it is a formula. `\$` is no mark.
pub fn split_at_formulas(text: &str, math: bool) -> impl Iterator<Item = (&str, bool)> {
    let (mut rest, mut is_formula) = (Some(text), true);
    std::iter::from_fn(move || {
        let text = rest?;
        let is_mark =
            |&at: &usize| (at - text[..at].trim_end_matches('\\').len()).is_multiple_of(2);
        let end = math.then(|| text.match_indices('$').map(|it| it.0).find(is_mark)).flatten();
        (rest, is_formula) = (end.map(|end| &text[end + 1..]), !is_formula);
        Some((&text[..end.unwrap_or(text.len())], is_formula))
    })
}

/// The pieces of text that [`check`] has passed.
pub fn pieces(text: &str, math: bool) -> impl Iterator<Item = Piece<'_>> {
    split_at_formulas(text, math).map(move |(text, is_formula)| match is_formula {
        true => Piece::Formula(math::parse(text).unwrap_or_default()),
        false if math && text.contains('$') => Piece::Words(text.replace("\\$", "$").into()),
        false => Piece::Words(text.into()),
    })
}

/// With a line feed wherever a line ends. With `math`, so does `\\`, and no line ends in a formula.
pub fn in_lines(text: &str, math: bool) -> Cow<'_, str> {
    let has_a_break = text.contains(['\n', '\r']) || math && text.contains("\\\\");
    if !has_a_break {
        return text.into();
    }
    let mut broken = String::with_capacity(text.len());
    for (part, is_formula) in split_at_formulas(text, math) {
        match is_formula {
            true => broken.extend(["$", &part.replace(['\n', '\r'], " "), "$"]),
            false if math && part.contains('\\') => broken += &part.replace("\\\\", "\n"),
            false => broken += part,
        }
    }
    if broken.contains('\r') {
        broken = broken.replace("\r\n", "\n").replace('\r', "\n");
    }
    if broken.split('\n').all(|line| line.trim_matches(' ').len() == line.len()) {
        return broken.into();
    }
    Vec::from_iter(broken.split('\n').map(|line| line.trim_matches(' '))).join("\n").into()
}

/// Text from LaTeX as its author would name it: styled words are just words, and only real formulas keep their marks.
pub fn without_styles(text: &str) -> String {
    let part = |(part, is_formula): (&str, bool)| match is_formula
        .then(|| math::parse(part).unwrap_or_default())
        .as_deref()
    {
        Some([math::Atom { nucleus: Nucleus::Styled(_, words), raised: None, lowered: None }]) => {
            words.clone()
        }
        Some(_) => format!("${part}$"),
        None => part.replace("\\$", "$"),
    };
    split_at_formulas(text, true).map(part).collect()
}

/// As plain text on one line, for a title or a terminal.
pub fn one_line(text: &str, math: bool) -> String {
    plain(text, math).replace('\n', " ")
}

/// Refuses text that no format could show.
pub fn check(text: &str, what: &str, math: bool) -> Result<()> {
    if text.chars().nth(limits::TEXT_CHARACTERS).is_some() {
        let limit = grouped(limits::TEXT_CHARACTERS as u64);
        return Err(Error::too_large(format!(
            "{what} is too long: the limit is {limit} characters"
        )));
    }
    if let Some(control) = text.chars().find(|&c| {
        c.is_control() && !matches!(c, '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}')
    }) {
        return Err(Error::input(format!(
            "{what} cannot hold the control character {}",
            control.escape_default()
        )));
    }
    check_formulas(text, math)
}

/// Refuses a formula that cannot be read.
pub fn check_formulas(text: &str, math: bool) -> Result<()> {
    if split_at_formulas(text, math).last().is_some_and(|last| last.1) {
        return Err(Error::input(format!(
            "a `$` is never closed in {}: write \\$ for the sign itself",
            quote(text)
        )));
    }
    let mut formulas = split_at_formulas(text, math).filter(|stretch| stretch.1);
    formulas.try_for_each(|(source, _)| math::parse(source).map(drop))
}

/// A warning if one of `texts` has a formula, and would show it as it was typed.
pub fn math_warning<'a>(mut texts: impl Iterator<Item = &'a str>, math: bool) -> Option<String> {
    let text = texts.find(|it| !math && it.contains('$') && seems_to_have_a_formula(it))?;
    Some(format!("{} is shown as it was typed: for a formula, add --math", quote(text)))
}

/// Whether text that is read without formulas has what looks like one. A price such as `$5 or $6` does not.
fn seems_to_have_a_formula(text: &str) -> bool {
    let parts: Vec<(&str, bool)> = split_at_formulas(text, true).collect();
    parts.windows(2).any(|two| {
        let ((inside, is_formula), (after, _)) = (two[0], two[1]);
        let is_tight = !inside.is_empty()
            && inside.trim() == inside
            && !after.starts_with(|it: char| it.is_ascii_digit());
        is_formula && is_tight && math::parse(inside).is_ok()
    })
}

/// As near as plain text comes, for the formats that cannot set a formula.
pub fn plain(text: &str, math: bool) -> Cow<'_, str> {
    let text = in_lines(text, math);
    if !math {
        return text;
    }
    let piece = |piece: Piece<'_>| match piece {
        Piece::Words(words) => words.into_owned(),
        Piece::Formula(formula) => plain_formula(&formula),
    };
    pieces(&text, math).map(piece).collect()
}

fn plain_formula(formula: &Formula) -> String {
    let bracketed = |part: &Formula| match plain_formula(part) {
        text if text.chars().all(char::is_alphanumeric)
            || part.len() == 1 && !text.contains('/') =>
        {
            text
        }
        text => format!("({text})"),
    };
    let mut text = String::new();
    for atom in formula {
        text += &match &atom.nucleus {
            Nucleus::Symbol(symbol) if symbol.class == Class::Punctuation => {
                format!("{} ", symbol.character)
            }
            Nucleus::Symbol(symbol) => symbol.character.into(),
            Nucleus::Name(name) => (*name).into(),
            Nucleus::Modulo => " mod ".into(),
            Nucleus::Upright(word) | Nucleus::Text(word) | Nucleus::Styled(_, word) => word.clone(),
            Nucleus::Blackboard(letter) => {
                counterpart([BLACKBOARD[1], BLACKBOARD[0]], *letter).unwrap_or(*letter).into()
            }
            Nucleus::Group(inside) | Nucleus::Alphabet(_, inside) => plain_formula(inside),
            Nucleus::Accented(accent, inside) => {
                let mark = match *accent {
                    "hat" => '\u{302}',
                    "tilde" => '\u{303}',
                    _ => '\u{305}',
                };
                plain_formula(inside).chars().flat_map(|it| [it, mark]).collect()
            }
            Nucleus::Fraction(above, below) | Nucleus::LargeFraction(above, below) => {
                format!("{}/{}", bracketed(above), bracketed(below))
            }
            Nucleus::Root(inside) => format!("√{}", bracketed(inside)),
            Nucleus::Space(_, width) => if *width > 0.0 { " " } else { "" }.into(),
        };
        text.extend(atom.lowered.iter().map(|script| format!("_{}", bracketed(script))));
        text.extend(atom.raised.iter().map(|script| {
            let script = bracketed(script);
            let mark = if script.starts_with('′') { "" } else { "^" };
            raised(&script).unwrap_or_else(|| format!("{mark}{script}"))
        }));
        if atom.nucleus.class() == Class::Operator {
            text.push(' ');
        }
    }
    text
}

/// Digits as superscript characters.
pub fn raised(digits: &str) -> Option<String> {
    digits.chars().map(|digit| counterpart([SUPERSCRIPTS[1], SUPERSCRIPTS[0]], digit)).collect()
}

/// a, b, …, z, aa, ab, …
pub fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}
