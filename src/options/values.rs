//! Parses the values of the options that have no type of their own: switches, counts, maximum sizes and the pair
//! of edge labels. The table in `settings` calls these functions with the text that the user gave.

use std::str::FromStr;
use std::sync::Arc;

use super::nodes::unquoted;
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::style::Length;
use crate::text::split_at_formulas;

/// Parses any value. `expected` is what an error says that the text should be, such as "a number".
pub fn parse_as<T: FromStr>(text: &str, expected: &str) -> Result<T> {
    text.trim().parse().map_err(|_| Error::input(format!("{} is not {expected}", quote(text))))
}

/// Parses the value of a switch.
pub fn is_on(text: &str) -> Result<bool> {
    parse_as(&text.to_lowercase(), "true or false")
}

pub fn count<T: FromStr>(text: &str) -> Result<T> {
    parse_as(text, "a whole number, from 0 up")
}

/// Parses a maximum width or height. The word `none` gives `Ok(None)`, which means that there is no maximum.
pub fn maximum(text: &str) -> Result<Option<Length>> {
    if text.eq_ignore_ascii_case("none") { Ok(None) } else { text.parse().map(Some) }
}

/// Parses a gap between nodes. Unlike other lengths, it may be 0.
pub fn gap(text: &str) -> Result<Length> {
    let gap = Length::of_any_size(text)?;
    check_gap(gap)?;
    Ok(gap)
}

pub fn check_gap(gap: Length) -> Result<()> {
    if (0.0..=limits::GAP).contains(&gap.to_points()) {
        return Ok(());
    }
    let problem = format!(
        "{} is outside the limits of a gap, 0 pt to {} pt",
        quote(&gap.to_string()),
        limits::GAP
    );
    Err(Error::input(problem).with_hint("give a length such as 4pt"))
}

/// Parses `A,B` into the labels of the edges to a parent's first and second child. Where there are several commas,
/// those in single quotes, in brackets or in a `$…$` formula do not count.
pub fn two_labels(text: &str) -> Result<[String; 2]> {
    // Each comma is tried in turn, so their number is limited to bound the time.
    let mut commas: Vec<usize> =
        text.match_indices(',').map(|(index, _)| index).take(limits::TEXT_CHARACTERS).collect();
    let split_at = |comma: usize| [text[..comma].trim(), text[comma + 1..].trim()];

    if commas.len() > 1 {
        let is_one_label = |label: &&str| !label.contains(',') || unquoted(label).is_some();
        for &comma in &commas {
            let labels = split_at(comma);
            if labels.iter().all(is_one_label) {
                return Ok(labels.map(|label| unquoted(label).unwrap_or_else(|| label.into())));
            }
        }
        commas.retain(|&comma| !ends_inside_a_group(&text[..comma]));
    }

    let [comma] = commas[..] else {
        return Err(Error::input(format!(
            "{} is not two labels with a comma between them, as in T,O or 'a, b',c",
            quote(text)
        )));
    };
    Ok(split_at(comma).map(String::from))
}

/// Whether `text` leaves a bracket or a formula open.
fn ends_inside_a_group(text: &str) -> bool {
    let opened = text.matches(['(', '[', '{']).count();
    let closed = text.matches([')', ']', '}']).count();
    // Words and formulas alternate, starting with words, so an even count of parts ends in a formula.
    let math = true;
    opened > closed || split_at_formulas(text, math).count().is_multiple_of(2)
}

/// The text of a LaTeX preamble, unless it is past the limit.
pub fn preamble(text: &str) -> Result<Arc<str>> {
    if text.len() > limits::PREAMBLE_BYTES {
        let megabytes = limits::PREAMBLE_BYTES >> 20;
        return Err(Error::too_large(format!(
            "the preamble is too large: the limit is {megabytes} MiB"
        )));
    }
    Ok(text.into())
}
