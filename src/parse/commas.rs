//! Decides what the commas in an argument mean: in `1,573` one may group digits or separate two numbers.
//!
//! The readers of arguments and of ranges run their parser through [`parse_with_commas`].

use super::forms::plain_forms;
use super::locate::Locate;
use crate::error::{Error, Result, quote};

/// Calls `parse` with `text` trimmed, in ASCII forms, and without the commas that group digits.
pub fn parse_with_commas<T>(text: &str, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
    let trimmed = text.trim();
    let plain = plain_forms(trimmed);
    let result = if plain.contains(['{', '\\']) {
        // These are TeX's marks between groups of digits, and their commas separate nothing.
        let rewritten = plain.replace("{,}", "_").replace("\\,", "_");
        either_reading(&rewritten, parse)
            .map_err(|error| error.before_rewriting(&plain, &rewritten))
    } else {
        either_reading(&plain, parse)
    };
    result.map_err(|error| error.in_part(text, trimmed))
}

/// Takes the reading of the commas that parses, and refuses text in which both do.
fn either_reading<T>(text: &str, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
    if !could_group_digits(text) {
        return parse(text);
    }
    let one_number = text.replace(',', "");
    match (parse(text), parse(&one_number)) {
        (Err(_), grouped) => grouped.map_err(|error| error.before_rewriting(text, &one_number)),
        (list, Err(_)) => list,
        (Ok(_), Ok(_)) => {
            let message = format!(
                "{} is ambiguous, since a comma can group digits or part numbers",
                quote(text)
            );
            let several = text.replace(',', ", ");
            Err(Error::input(message).with_hint(format!(
                "write {} for one number, or {} for several",
                quote(&one_number),
                quote(&several)
            )))
        }
    }
}

/// Whether `text` has commas, and each has one to three digits before it and exactly three after it.
fn could_group_digits(text: &str) -> bool {
    if !text.contains(',') || text.contains(['(', '[', ';']) {
        return false;
    }
    // No grouped number starts with a zero, though a decimal such as 0,500 does.
    let mut numbers = text.split(|character: char| !character.is_ascii_digit() && character != ',');
    if numbers.any(|number| number.starts_with('0') && number.contains(',')) {
        return false;
    }
    text.match_indices(',').all(|(comma, _)| {
        let before = text[..comma].bytes().rev().take_while(u8::is_ascii_digit).count();
        let after = text[comma + 1..].bytes().take_while(u8::is_ascii_digit).count();
        (1..=3).contains(&before) && after == 3
    })
}
