//! Checks a user's text before it is drawn, so that later steps can assume that it is valid.
//!
//! `math` says whether `$…$` in the text is a formula.

use super::markup::split_at_formulas;
use super::math;
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;

/// Refuses text that no format could show. `what` names the text in the error, as in "the caption".
pub fn check(text: &str, what: &str, math: bool) -> Result<()> {
    if text.chars().nth(limits::TEXT_CHARACTERS).is_some() {
        let limit = grouped(limits::TEXT_CHARACTERS as u64);
        return Err(Error::too_large(format!(
            "{what} is too long: the limit is {limit} characters"
        )));
    }
    if let Some(control) = text.chars().find(|&character| is_forbidden(character)) {
        return Err(Error::input(format!(
            "{what} cannot hold the control character {}",
            control.escape_default()
        )));
    }
    check_formulas(text, math)
}

fn is_forbidden(character: char) -> bool {
    match character {
        '\n' | '\r' => false,
        // XML, and so SVG, cannot hold these two noncharacters.
        '\u{fffe}' | '\u{ffff}' => true,
        _ => character.is_control(),
    }
}

/// Refuses text with a formula that cannot be parsed.
pub fn check_formulas(text: &str, math: bool) -> Result<()> {
    let ends_in_a_formula =
        split_at_formulas(text, math).last().is_some_and(|(_, is_formula)| is_formula);
    if ends_in_a_formula {
        return Err(Error::input(format!("a `$` is never closed in {}", quote(text)))
            .with_hint("write \\$ for the sign itself"));
    }

    for (part, is_formula) in split_at_formulas(text, math) {
        if is_formula {
            math::parse(part)?;
        }
    }
    Ok(())
}

/// A warning if `math` is off and one of `texts` seems to have a formula, which would be shown as it was typed.
pub fn math_warning<'a>(
    mut texts: impl Iterator<Item = &'a str>,
    math: bool,
) -> Option<Diagnostic> {
    if math {
        return None;
    }
    let text = texts.find(|text| text.contains('$') && seems_to_have_a_formula(text))?;
    let warning = Diagnostic::warning(format!("{} is shown as it was typed", quote(text)));
    Some(warning.with_hint(message!["for a formula, add ", option::MATH]))
}

/// Whether `text` has what looks like a formula. Prices, as in `$5 or $6` and `$5-$6`, do not count.
fn seems_to_have_a_formula(text: &str) -> bool {
    let with_math = true;
    let parts = split_at_formulas(text, with_math);
    let parts_after = split_at_formulas(text, with_math).skip(1);
    parts.zip(parts_after).any(|((inside, is_formula), (after, _))| {
        let touches_both_marks = !inside.is_empty() && inside.trim() == inside;
        let is_before_a_price = after.starts_with(|first: char| first.is_ascii_digit());
        is_formula && touches_both_marks && !is_before_a_price && math::parse(inside).is_ok()
    })
}
