//! What a TREE argument asks for: numbers, ranges and shapes, alone or in a list.

use std::borrow::Cow;

use super::forms::plain_forms;
use super::{expression, is_newick, newick};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::number::Number;
use crate::tree::Sketch;

/// One item of a list.
#[derive(Debug, Clone)]
pub enum Request {
    /// `count` numbers in a row. The count saturates, far past every limit.
    Numbers {
        first: Number,
        count: u64,
    },
    /// Newick that is known to parse. A long list takes a tenth of the memory as text.
    Newick(Box<str>),
    Sketch(Box<Sketch>),
    /// Well formed, but too large to write down.
    Unreachable(Box<Error>),
}

impl Request {
    pub fn number(first: Number) -> Self {
        Self::Numbers { first, count: 1 }
    }

    /// How many trees this is.
    pub fn count(&self) -> u64 {
        match self {
            Self::Numbers { count, .. } => *count,
            _ => 1,
        }
    }
}

/// Parses one argument, which may be a list.
pub fn parse_argument(text: &str) -> Result<Vec<Request>> {
    if text.trim().is_empty() {
        return Err(Error::input("an empty argument is not a tree"));
    }
    either_reading(&as_typed(text), parse_list)
}

/// Without the marks that group digits in TeX, whose commas part nothing.
fn as_typed(text: &str) -> Cow<'_, str> {
    match plain_forms(text.trim()) {
        text if text.contains(['{', '\\']) => text.replace("{,}", "_").replace("\\,", "_").into(),
        text => text,
    }
}

fn parse_list(text: &str) -> Result<Vec<Request>> {
    let mut items = split_items(text);
    if items.len() > 1 && items.last() == Some(&"") {
        items.pop();
    }
    if items.contains(&"") {
        return Err(Error::input(format!("{} has an empty item between its commas", quote(text))));
    }
    items.into_iter().map(parse_item).collect()
}

/// Parses a number, a range or one shape.
pub fn parse_item(text: &str) -> Result<Request> {
    parse_reachable(text).or_else(|error| match error.kind() {
        ErrorKind::OutOfReach => Ok(Request::Unreachable(Box::new(error))),
        _ => Err(error),
    })
}

fn parse_reachable(text: &str) -> Result<Request> {
    if is_newick(text) {
        return newick::parse(text).map(|_| Request::Newick(text.into()));
    }
    let Some((first, last)) = range_ends(text)? else {
        return expression::natural(text).map(Request::number);
    };
    let count = u64::try_from(last.0 - &first.0 + 1_u8).unwrap_or(u64::MAX);
    Ok(Request::Numbers { first, count })
}

/// Parses a range into its two ends. A lone number is a range of one.
pub fn parse_range(text: &str) -> Result<(Number, Number)> {
    either_reading(&as_typed(text), |text| match range_ends(text)? {
        Some(ends) => Ok(ends),
        None => expression::natural(text).map(|only| (only.clone(), only)),
    })
}

fn range_ends(text: &str) -> Result<Option<(Number, Number)>> {
    let is_plain = |end: &str| {
        let end = end.trim();
        !end.is_empty() && end.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_')
    };
    let dashed = || text.split_once(['-', '–']).filter(|(a, b)| is_plain(a) && is_plain(b));
    let Some((first, last)) = text.split_once("..").or_else(dashed) else { return Ok(None) };
    let fault = |cause: &str| Err(Error::input(format!("the range {} {cause}", quote(text))));
    if last.starts_with('.') {
        return fault("has too many dots: write it like 1..100");
    }
    let (first, last) = (first.trim(), last.strip_prefix('=').unwrap_or(last).trim());
    if first.is_empty() || last.is_empty() {
        return fault("needs both its ends, like 1..100");
    }
    let end = |end: &str| expression::natural(end).map_err(|error| error.at(quote(text)));
    let (first, last) = (end(first)?, end(last)?);
    if first > last {
        return fault("runs backwards: put the smaller number first");
    }
    Ok(Some((first, last)))
}

/// Splits at commas and after semicolons, outside brackets.
pub fn split_items(text: &str) -> Vec<&str> {
    let (mut items, mut start) = (Vec::new(), 0);
    let mut nesting = Nesting::default();
    for (index, byte) in text.bytes().enumerate() {
        if nesting.step(byte) && matches!(byte, b',' | b';') {
            items.push(text[start..index + usize::from(byte == b';')].trim());
            start = index + 1;
        }
    }
    items.push(text[start..].trim());
    items
}

/// Follows the brackets and `[comments]` of Newick.
#[derive(Default)]
pub struct Nesting {
    brackets: usize,
    comments: usize,
}

impl Nesting {
    /// Takes one byte, and says whether all is closed after it.
    pub fn step(&mut self, byte: u8) -> bool {
        match byte {
            b'[' => self.comments += 1,
            b']' => self.comments = self.comments.saturating_sub(1),
            b'(' if self.comments == 0 => self.brackets += 1,
            b')' if self.comments == 0 => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.brackets + self.comments == 0
    }
}

/// Commas before groups of three digits may part numbers or group digits. This takes the reading
/// that parses, and refuses text in which both do.
fn either_reading<T>(text: &str, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
    let pieces: Vec<&str> = text.split(',').collect();
    let leading = |piece: &str| piece.bytes().take_while(u8::is_ascii_digit).count();
    let trailing = |piece: &str| piece.bytes().rev().take_while(u8::is_ascii_digit).count();
    let could_group = |pair: &[&str]| (1..=3).contains(&trailing(pair[0])) && leading(pair[1]) == 3;
    // No grouped number starts with a zero, though a decimal such as 0,500 does.
    let mut numbers = text.split(|c: char| !c.is_ascii_digit() && c != ',');
    let is_decimal = numbers.any(|number| number.starts_with('0') && number.contains(','));
    if pieces.len() == 1
        || is_decimal
        || text.contains(['(', '[', ';'])
        || !pieces.windows(2).all(could_group)
    {
        return parse(text);
    }
    match (parse(text), parse(&pieces.concat())) {
        (Ok(_), Ok(_)) => {}
        (Err(_), grouped) => return grouped,
        (list, Err(_)) => return list,
    }
    Err(Error::input(format!(
        "{} is ambiguous, since a comma can group digits or part numbers: write {} for one number, \
         or {} for several",
        quote(text),
        quote(&pieces.concat()),
        quote(&pieces.join(", ")),
    )))
}
