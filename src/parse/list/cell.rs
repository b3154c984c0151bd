//! Reads the trees in one cell of a table, with numbers as people and spreadsheets write them.
//!
//! It removes the marks that group digits, as in `1,234` or `1 234`, and passes the rest to `argument.rs`.

use crate::diagnostic::{message, option};
use crate::error::{Error, Result, quote};
use crate::parse::argument::{parse_argument, parse_item};
use crate::parse::locate::Locate;
use crate::parse::request::Request;

/// Marks that group digits and never mean anything else.
const PLAIN_MARKS: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

/// Reads the trees in `cell`. `decimal_commas` says that the file may come from a place where `27,0` is 27.
pub fn parse_cell(cell: &str, decimal_commas: bool) -> Result<Vec<Request>> {
    // Spreadsheets keep a long number as text by writing ="123" or '123.
    let value =
        cell.strip_prefix("=\"").and_then(|inside| inside.strip_suffix('"')).unwrap_or(cell);
    let value = value.trim_matches(['\'', '`']);
    parse_value(value, decimal_commas).map_err(|error| error.in_part(cell, value))
}

fn parse_value(value: &str, decimal_commas: bool) -> Result<Vec<Request>> {
    let is_date = value.split('-').count() == 3 && value.split('-').all(is_digits);
    if is_date {
        return Err(Error::input(format!("{} looks like a date", quote(value)))
            .with_hint(message!["name the right column with ", option::COLUMN]));
    }
    let Some(plain) = ungrouped(value, decimal_commas)? else { return parse_argument(value) };
    let request = parse_item(&plain).map_err(|error| error.before_rewriting(value, &plain))?;
    Ok(vec![request])
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits of `text`, if `marks` separate them into groups of three.
pub fn in_threes(text: &str, marks: &[char]) -> Option<String> {
    let (head, tail) = text.split_once(marks)?;
    let is_first_group = is_digits(head) && head.len() <= 3 && !head.starts_with('0');
    let is_full_group = |group: &str| group.len() == 3 && is_digits(group);
    (is_first_group && tail.split(marks).all(is_full_group)).then(|| text.replace(marks, ""))
}

/// A number without the marks that group its digits, and with a point for a decimal comma.
/// Returns `None` if it has no such marks, or if they are ambiguous.
pub fn without_digit_groups(number: &str) -> Option<String> {
    let decimal_commas = false;
    ungrouped(number, decimal_commas).ok()?
}

/// The cell with no marks between its digits, and a point before any decimals. `None` means that it is neither a
/// number with grouped digits nor one with decimals, and so is read as it stands.
fn ungrouped(cell: &str, decimal_commas: bool) -> Result<Option<String>> {
    let ambiguous = |digits: &str| {
        let message = format!(
            "{} is ambiguous, since its mark could group digits or start decimals",
            quote(cell)
        );
        let hint = format!("write {} with no mark, or leave out the decimals", quote(digits));
        Err(Error::input(message).with_hint(hint))
    };
    if let Some(digits) = in_threes(cell, &['.']) {
        return if cell.matches('.').count() == 1 { ambiguous(&digits) } else { Ok(Some(digits)) };
    }
    if let Some(digits) = in_threes(cell, &[',']) {
        // With a decimal comma, `1,000` is the whole number 1. Any other decimals would give no tree.
        let could_be_whole =
            decimal_commas && cell.split_once(',').is_some_and(|(_, rest)| rest == "000");
        return if could_be_whole { ambiguous(&digits) } else { Ok(Some(digits)) };
    }
    if let Some(digits) = in_threes(cell, &PLAIN_MARKS) {
        return Ok(Some(digits));
    }
    Ok(with_decimal_point(cell))
}

/// Rewrites a number that has decimals, such as `1.234,0`, with a point and no groups.
fn with_decimal_point(cell: &str) -> Option<String> {
    let point = cell.rfind([',', '.'])?;
    let whole = &cell[..point];
    let fraction = &cell[point + 1..];
    let other_mark = if cell[point..].starts_with(',') { '.' } else { ',' };

    let digits = in_threes(whole, &PLAIN_MARKS)
        .or_else(|| in_threes(whole, &[other_mark]))
        .or_else(|| is_digits(whole).then(|| whole.to_owned()))?;
    let before_exponent = fraction.split(['e', 'E']).next().unwrap_or_default();
    is_digits(before_exponent).then(|| format!("{digits}.{fraction}"))
}
