//! Reads one argument or one cell of a table: numbers, ranges and shapes, alone or with commas between them.
//!
//! `list/` calls it, and gets a [`Request`] for each item. A pair `(T,O)` is the tree whose root has the children T,
//! its "type" (1 for a prime, otherwise one more than the count of distinct prime factors), and O, its "order" (the
//! rank within that type). A shape is a tree with no numbers. `prefix.rs` explains the prefixes, such as `mirror:`.

use super::commas::parse_with_commas;
use super::locate::Locate;
use super::nesting::split_items;
use super::prefix::split_prefix;
use super::range::range_ends;
use super::request::Request;
use super::{expression, newick};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::limits;
use crate::number::{Number, grouped, log10, magnitude};
use crate::tree::{PartialTree, Topology, dyck};

/// With more leaves than this, the number of shapes is not worth computing to its last digit.
const MAX_COUNTED_LEAVES: u64 = 1000;

/// Parses one argument, which may be a list.
pub fn parse_argument(text: &str) -> Result<Vec<Request>> {
    if text.trim().is_empty() {
        return Err(Error::input("an empty argument is not a tree"));
    }
    parse_with_commas(text, parse_list)
}

fn parse_list(text: &str) -> Result<Vec<Request>> {
    let mut items = split_items(text);
    if items.len() > 1 && items.last() == Some(&"") {
        items.pop();
    }
    if let Some(empty) = items.iter().find(|item| item.is_empty()) {
        let message = format!("{} has an empty item between its commas", quote(text));
        return Err(Error::input(message).within(text, empty));
    }
    let parse = |item| parse_item(item).map_err(|error| error.in_part(text, item));
    items.into_iter().map(parse).collect()
}

/// Parses a number, a range or one shape.
pub fn parse_item(text: &str) -> Result<Request> {
    let depth = 0;
    parse_nested(text, depth)
}

/// Parses an item inside `depth` pairs and prefixes. A number that is out of reach, which means well formed but too
/// large to compute, fails only when it is drawn.
fn parse_nested(text: &str, depth: usize) -> Result<Request> {
    match parse_reachable(text, depth) {
        Err(error) if error.kind() == ErrorKind::OutOfReach => {
            Ok(Request::Unreachable(Box::new(error)))
        }
        result => result,
    }
}

fn parse_reachable(text: &str, depth: usize) -> Result<Request> {
    if depth > limits::NESTED_REQUESTS {
        let limit = limits::NESTED_REQUESTS;
        return Err(Error::too_large(format!(
            "ranges and prefixes nest too deeply: the limit is {limit} levels"
        )));
    }
    if let Some((prefix, rest)) = split_prefix(text) {
        return parse_prefixed(text, prefix, rest, depth);
    }
    if let Some([types, orders]) = pair_halves(text) {
        let parse_half = |half: &str| {
            // A blank leaf is 1.
            let item = if half.is_empty() { "1" } else { half };
            parse_nested(item, depth + 1).map_err(|error| error.in_part(text, half))
        };
        return Ok(Request::Pairs(Box::new([parse_half(types)?, parse_half(orders)?])));
    }
    if newick::looks_like_a_tree(text) {
        let needs_check = newick::validate(text)?;
        return Ok(Request::Newick { text: text.into(), needs_check });
    }

    let Some((Number(first), Number(last))) = range_ends(text)? else {
        return expression::natural(text).map(Request::number);
    };
    let count = u64::try_from(last - &first + 1_u8).unwrap_or(u64::MAX);
    Ok(Request::Numbers { first: Number(first), count })
}

/// Parses `text`, which consists of `prefix` and `rest`.
fn parse_prefixed(text: &str, prefix: &str, rest: &str, depth: usize) -> Result<Request> {
    let locate = |error: Error| error.in_part(text, rest);
    match prefix {
        "dyck:" => {
            let shape = Topology::from_dyck(rest).map_err(|error| locate(error).at(quote(text)))?;
            Ok(Request::Tree(Box::new(PartialTree::bare(shape))))
        }
        _ if rest.is_empty() => {
            Err(Error::input(format!("`{prefix}` needs something after it, as in {prefix}4")))
        }
        "leaves:" => expression::natural(rest)
            .and_then(|leaves| all_shapes(&leaves))
            .map_err(|error| locate(error).at(quote(text))),
        // Only `mirror:` is left.
        _ => Ok(Request::Mirrored(Box::new(parse_nested(rest, depth + 1).map_err(locate)?))),
    }
}

/// Every shape with this many leaves, unless there are too many.
fn all_shapes(leaves: &Number) -> Result<Request> {
    let size = match leaves.to_u64().filter(|&leaves| leaves <= MAX_COUNTED_LEAVES) {
        Some(leaves) => {
            let shapes = dyck::shapes_with(leaves as u32);
            match u64::try_from(&shapes) {
                Ok(count) if count <= limits::BATCH_TREES => {
                    return Ok(Request::Leaves { leaves: leaves as u32, count });
                }
                Ok(count) => grouped(count),
                Err(_) => magnitude(log10(&shapes)),
            }
        }
        // Each further leaf multiplies the number of shapes by about 4.
        None => magnitude(leaves.0.to_f64().value() * 4_f64.log10()),
    };
    let limit = grouped(limits::BATCH_TREES);
    Err(Error::too_large(format!(
        "{size} trees have {} leaves: the limit is {limit} trees",
        leaves.elided()
    )))
}

/// The types and the orders of a pair that has a range or a prefix in it, and so is not Newick. Any other text gives `None`.
fn pair_halves(text: &str) -> Option<[&str; 2]> {
    let inside = text.trim_end_matches(';').trim_end().strip_prefix('(')?.strip_suffix(')')?;
    let has_prefix =
        || inside.split(['(', ',']).any(|part| split_prefix(part.trim_start()).is_some());
    let is_more_than_newick = !inside.contains('[') && (inside.contains("..") || has_prefix());
    if !is_more_than_newick {
        return None;
    }
    split_items(inside).try_into().ok()
}
