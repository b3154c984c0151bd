//! What a TREE argument asks for: numbers, ranges and shapes, alone or in a list.

use std::borrow::Cow;

use super::forms::plain_forms;
use super::{expression, is_newick, newick};
use crate::arithmetic::Arithmetic;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::limits;
use crate::number::{Number, grouped, log10, magnitude};
use crate::tree::{InputTree, PartialTree, Topology, dyck};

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
    Tree(Box<PartialTree>),
    /// An author's own tree.
    Named(Box<InputTree>),
    /// Each type with each order, the order running fastest.
    Pairs(Box<[Request; 2]>),
    /// Every shape with this many leaves, and how many that is.
    Leaves(u32, u64),
    Mirrored(Box<Request>),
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
            Self::Pairs(halves) => halves[0].count().saturating_mul(halves[1].count()),
            Self::Leaves(_, count) => *count,
            Self::Mirrored(request) => request.count(),
            _ => 1,
        }
    }

    /// One of its trees, counted from 0, to draw.
    pub fn input_tree(&self, offset: u64, arithmetic: &mut Arithmetic) -> Result<InputTree> {
        if let Self::Named(tree) = self {
            return Ok((**tree).clone());
        }
        let mut partial = self.partial_tree(offset, arithmetic)?;
        partial.check(arithmetic)?;
        Ok(partial.into())
    }

    /// One of its trees, counted from 0, to do arithmetic on. Only a mirror needs `arithmetic`.
    pub fn partial_tree(&self, offset: u64, arithmetic: &mut Arithmetic) -> Result<PartialTree> {
        match self {
            Self::Numbers { first, .. } => Ok(PartialTree::leaf(Number(&first.0 + offset))),
            Self::Newick(text) => newick::parse(text),
            Self::Tree(partial) => Ok((**partial).clone()),
            Self::Named(tree) => (**tree).clone().into_partial(),
            Self::Pairs(halves) => {
                let ([kinds, orders], each) = (&**halves, halves[1].count());
                let kind = kinds.partial_tree(offset / each, arithmetic)?;
                let order = orders.partial_tree(offset % each, arithmetic)?;
                PartialTree::pair(&kind, &order)
            }
            Self::Leaves(leaves, _) => {
                Topology::from_dyck(&dyck::word_of_rank(*leaves, offset)).map(PartialTree::bare)
            }
            Self::Mirrored(request) => {
                request.partial_tree(offset, arithmetic)?.mirrored(arithmetic)
            }
            Self::Unreachable(error) => Err((**error).clone()),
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
    parse_nested(text, 0)
}

fn parse_nested(text: &str, depth: usize) -> Result<Request> {
    parse_reachable(text, depth).or_else(|error| match error.kind() {
        ErrorKind::OutOfReach => Ok(Request::Unreachable(Box::new(error))),
        _ => Err(error),
    })
}

const PREFIXES: [&str; 3] = ["leaves:", "dyck:", "mirror:"];

/// The prefix that `text` starts with, and the rest.
pub fn split_prefix(text: &str) -> Option<(&'static str, &str)> {
    let has =
        |prefix: &&str| text.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix));
    PREFIXES.into_iter().find(has).map(|prefix| (prefix, text[prefix.len()..].trim()))
}

fn all_shapes(leaves: &Number) -> Result<Request> {
    /// Past this, the count is not worth working out to its last digit.
    const COUNTED: u64 = 1000;
    let count =
        leaves.to_u64().filter(|&it| it <= COUNTED).map(|it| Number(dyck::shapes_with(it as u32)));
    let words = match (leaves.to_u64(), count.as_ref().and_then(Number::to_u64)) {
        (Some(leaves), Some(count)) if count <= limits::BATCH_TREES => {
            return Ok(Request::Leaves(leaves as u32, count));
        }
        (_, Some(count)) => grouped(count),
        _ => magnitude(count.map_or(leaves.0.to_f64().value() * 4_f64.log10(), |it| log10(&it.0))),
    };
    let limit = grouped(limits::BATCH_TREES);
    Err(Error::too_large(format!(
        "{words} trees have {} leaves: the limit is {limit} trees",
        leaves.elided()
    )))
}

/// The halves of a pair that has a range or a prefix in it, and so is no Newick.
fn halves(text: &str) -> Option<[&str; 2]> {
    let inside = text.trim_end_matches(';').trim_end().strip_prefix('(')?.strip_suffix(')')?;
    let has_prefix =
        || inside.split(['(', ',']).any(|part| split_prefix(part.trim_start()).is_some());
    let is_more_than_newick = !inside.contains('[') && (inside.contains("..") || has_prefix());
    is_more_than_newick.then(|| split_items(inside).try_into().ok())?
}

fn parse_reachable(text: &str, depth: usize) -> Result<Request> {
    if depth > limits::NESTED_REQUESTS {
        let limit = limits::NESTED_REQUESTS;
        return Err(Error::too_large(format!(
            "ranges and prefixes nest too deeply: the limit is {limit} levels"
        )));
    }
    let located = |error: Error| error.at(quote(text));
    match split_prefix(text) {
        Some(("dyck:", word)) => {
            return Ok(Request::Tree(Box::new(PartialTree::bare(
                Topology::from_dyck(word).map_err(located)?,
            ))));
        }
        Some((prefix, "")) => {
            return Err(Error::input(format!(
                "`{prefix}` needs something after it, as in {prefix}4"
            )));
        }
        Some(("leaves:", count)) => {
            return expression::natural(count).and_then(|it| all_shapes(&it)).map_err(located);
        }
        Some((_, tree)) => return Ok(Request::Mirrored(Box::new(parse_nested(tree, depth + 1)?))),
        None => {}
    }
    if let Some(halves) = halves(text) {
        // A blank leaf is 1.
        let [kinds, orders] =
            halves.map(|half| parse_nested(if half.is_empty() { "1" } else { half }, depth + 1));
        return Ok(Request::Pairs(Box::new([kinds?, orders?])));
    }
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
    let Some((first, last)) = text.split_once("..").or_else(dashed) else {
        let mut others = [":", " to ", "…", "->"].iter().filter_map(|mark| text.split_once(mark));
        return match others.find(|(a, b)| is_plain(a) && is_plain(b)) {
            Some((first, last)) => Err(Error::input(format!(
                "{} is not a number: write a range as {}",
                quote(text),
                quote(&format!("{}..{}", first.trim(), last.trim()))
            ))),
            None => Ok(None),
        };
    };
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
