//! Reads a range of numbers, such as `1..100` or `1-100`, for an item of an argument and for the sieve.
//!
//! The sieve is the figure that shows a whole range of numbers at once.

use super::commas::parse_with_commas;
use super::expression;
use super::locate::Locate;
use crate::error::{Error, Result, quote};
use crate::number::Number;

/// Marks that people put between the ends of a range, but that are not accepted.
const MISTAKEN_MARKS: [&str; 4] = [":", " to ", "…", "->"];

/// Parses a whole argument into the first and the last number of a range. A lone number is a range of one.
pub fn parse_range(text: &str) -> Result<(Number, Number)> {
    let parse = |range: &str| match range_ends(range)? {
        Some(ends) => Ok(ends),
        None => expression::natural(range).map(|only| (only.clone(), only)),
    };
    parse_with_commas(text, parse).map_err(|error| error.in_argument(text))
}

/// The first and the last number, or `None` if `text` is not written as a range.
pub fn range_ends(text: &str) -> Result<Option<(Number, Number)>> {
    let dashed = || text.split_once(['-', '–']).filter(are_plain_numbers);
    let Some((first, last)) = text.split_once("..").or_else(dashed) else {
        ensure_no_mistaken_mark(text)?;
        return Ok(None);
    };

    let fault = |cause: &str| Error::input(format!("the range {} {cause}", quote(text)));
    if last.starts_with('.') {
        return Err(fault("has too many dots").with_hint("write it like 1..100"));
    }
    let first = first.trim();
    let last = last.strip_prefix('=').unwrap_or(last).trim();
    if first.is_empty() || last.is_empty() {
        return Err(fault("needs both its ends, like 1..100"));
    }

    let evaluate = |end: &str| {
        expression::natural(end).map_err(|error| error.in_part(text, end).at(quote(text)))
    };
    let first = evaluate(first)?;
    let last = evaluate(last)?;
    if first > last {
        return Err(fault("runs backwards").with_hint("put the smaller number first"));
    }
    Ok(Some((first, last)))
}

fn ensure_no_mistaken_mark(text: &str) -> Result<()> {
    let mut splits = MISTAKEN_MARKS.iter().filter_map(|mark| text.split_once(mark));
    let Some((first, last)) = splits.find(are_plain_numbers) else { return Ok(()) };
    let corrected = format!("{}..{}", first.trim(), last.trim());
    Err(Error::input(format!("{} is not a number", quote(text)))
        .with_hint(format!("write a range as {}", quote(&corrected))))
}

fn are_plain_numbers((first, last): &(&str, &str)) -> bool {
    let is_plain = |end: &str| {
        !end.is_empty() && end.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_')
    };
    is_plain(first.trim()) && is_plain(last.trim())
}
