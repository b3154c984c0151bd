//! One cell to its trees, with numbers as people and spreadsheets write them.

use crate::error::{Error, Result, quote};
use crate::parse::request::{Request, parse_argument, parse_item};

/// Marks that group digits and never mean anything else.
const PLAIN_MARKS: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

/// `decimal_commas` says that the file may come from a place where `27,0` is 27.
pub fn parse_cell(cell: &str, decimal_commas: bool) -> Result<Vec<Request>> {
    // Spreadsheets keep a long number as text by writing ="123" or '123.
    let cell = cell.strip_prefix("=\"").and_then(|inside| inside.strip_suffix('"')).unwrap_or(cell);
    let cell = cell.trim_matches(['\'', '`']);
    if cell.split('-').count() == 3 && cell.split('-').all(is_digits) {
        return Err(Error::input(format!(
            "{} looks like a date: name the right column with --column",
            quote(cell)
        )));
    }
    match ungrouped(cell, decimal_commas)? {
        Some(plain) => Ok(vec![parse_item(&plain)?]),
        None => parse_argument(cell),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits of `text` if `marks` part them into threes.
pub fn in_threes(text: &str, marks: &[char]) -> Option<String> {
    let (head, tail) = text.split_once(marks)?;
    let whole = is_digits(head) && head.len() <= 3 && !head.starts_with('0');
    (whole && tail.split(marks).all(|group| group.len() == 3 && is_digits(group)))
        .then(|| text.replace(marks, ""))
}

/// A number without the marks that group its digits, and with a point for a decimal comma.
/// Returns `None` if it has no such marks, or if they are ambiguous.
pub fn without_digit_groups(number: &str) -> Option<String> {
    ungrouped(number, false).ok()?
}

/// The cell in the command line's spelling, if it has grouped digits or a decimal comma.
fn ungrouped(cell: &str, decimal_commas: bool) -> Result<Option<String>> {
    let ambiguous = |digits: &str| {
        Err(Error::input(format!(
            "{} is ambiguous, since its mark could group digits or start decimals: write {} with no \
             mark, or leave out the decimals",
            quote(cell),
            quote(digits)
        )))
    };
    if let Some(digits) = in_threes(cell, &['.']) {
        return if cell.matches('.').count() == 1 { ambiguous(&digits) } else { Ok(Some(digits)) };
    }
    if let Some(digits) = in_threes(cell, &[',']) {
        let could_be_whole =
            decimal_commas && cell.split_once(',').is_some_and(|(_, rest)| rest == "000");
        return if could_be_whole { ambiguous(&digits) } else { Ok(Some(digits)) };
    }
    if let Some(digits) = in_threes(cell, &PLAIN_MARKS) {
        return Ok(Some(digits));
    }
    let Some(point) = cell.rfind([',', '.']) else { return Ok(None) };
    let (whole, fraction) = (&cell[..point], &cell[point + 1..]);
    let other_mark = if cell[point..].starts_with(',') { '.' } else { ',' };
    let whole = (in_threes(whole, &PLAIN_MARKS).or_else(|| in_threes(whole, &[other_mark])))
        .or_else(|| is_digits(whole).then(|| whole.to_owned()));
    let mantissa = fraction.split(['e', 'E']).next().unwrap_or_default();
    Ok(whole.filter(|_| is_digits(mantissa)).map(|whole| format!("{whole}.{fraction}")))
}
