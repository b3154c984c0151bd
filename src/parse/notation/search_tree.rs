//! Builds the binary search tree that results from inserting some keys in order.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::IBig;

use super::items::Children;
use crate::error::{Error, Result, quote};
use crate::parse::expression;
use crate::parse::forms::plain_forms;
use crate::parse::list::without_digit_groups;

/// A longer key is not tried as an expression, which could be slow to evaluate.
const MAX_EXPRESSION_LENGTH: usize = 12;

/// A key that is a number. Keys compare by these fields in order.
#[derive(PartialEq, PartialOrd)]
pub struct NumericKey {
    nearest_float: f64,
    /// What an integer loses by rounding. It orders large integers that round to the same float.
    remainder: IBig,
}

impl NumericKey {
    /// Reads a number as people type one: with any minus sign, in other scripts' digits, with grouped
    /// digits or a decimal comma, or as a short expression such as `2^10`.
    pub fn parse(key: &str) -> Option<Self> {
        let key = plain_forms(key).replace(['−', '–'], "-");
        let (sign, magnitude) = match key.strip_prefix('-') {
            Some(magnitude) => ("-", magnitude.trim_start()),
            None => ("", key.trim_start_matches('+')),
        };
        if !magnitude.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            return None;
        }
        let digits = if magnitude.parse::<f64>().is_ok() {
            magnitude.to_owned()
        } else {
            without_digit_groups(magnitude).or_else(|| evaluate(magnitude))?
        };

        let text = format!("{sign}{digits}");
        let nearest_float: f64 = text.parse().ok()?;
        let remainder = match text.parse::<IBig>() {
            Ok(exact) => exact - IBig::try_from(nearest_float).unwrap_or_default(),
            Err(_) => IBig::ZERO,
        };
        Some(Self { nearest_float, remainder })
    }
}

/// The digits of a short expression's value, or `None` for any other text. A date such as `2024-01-15` is not a subtraction.
fn evaluate(text: &str) -> Option<String> {
    if text.len() > MAX_EXPRESSION_LENGTH || text.contains(['-', '/']) {
        return None;
    }
    Some(expression::evaluate(text).ok()?.to_u64()?.to_string())
}

/// Returns each key's children as `[left, right]`, and adds to `warnings`. A null item (`None`) is an error.
pub fn build(items: &[Option<String>], warnings: &mut Vec<String>) -> Result<Children> {
    let keys: Option<Vec<&str>> = items.iter().map(Option::as_deref).collect();
    let keys = keys.ok_or_else(|| {
        Error::input("a search tree's keys have no null among them")
            .with_hint("put quotes round one that is a word")
    })?;

    let numbers: Vec<Option<NumericKey>> = keys.iter().map(|key| NumericKey::parse(key)).collect();
    let ranks = match numbers.iter().position(Option::is_none) {
        None => ranks(&numbers),
        Some(first_word) => {
            // If at least half of the keys are numbers, the author probably expected numeric order.
            if 2 * numbers.iter().flatten().count() >= keys.len() {
                warnings.push(format!(
                    "{} is not a number, so all keys are compared as text, in which 10 comes before 7",
                    quote(keys[first_word])
                ));
            }
            ranks(&keys)
        }
    };

    let (children, first_repeat) = insert_in_order(&ranks);
    if let Some(index) = first_repeat {
        let key = quote(keys[index]);
        warnings.push(format!(
            "a search tree has each key once, so repeats such as {key} are left out"
        ));
    }
    Ok(children)
}

/// Each key's position in sorted order, which equal keys share.
fn ranks<Key: PartialOrd>(keys: &[Key]) -> Vec<usize> {
    let mut sorted: Vec<usize> = (0..keys.len()).collect();
    sorted.sort_by(|&first, &second| {
        keys[first].partial_cmp(&keys[second]).unwrap_or(Ordering::Equal)
    });
    let mut ranks = vec![0; keys.len()];
    for pair in sorted.windows(2) {
        let is_larger = keys[pair[1]] != keys[pair[0]];
        ranks[pair[1]] = ranks[pair[0]] + usize::from(is_larger);
    }
    ranks
}

/// Returns each key's children, and the index of the first key that repeats an earlier one.
///
/// A new key's parent is the later inserted of its two neighbours in sorted order. Looking those up
/// avoids the walk from the root, which would take quadratic time on sorted keys.
fn insert_in_order(ranks: &[usize]) -> (Children, Option<usize>) {
    let mut children = vec![[None; 2]; ranks.len()];
    let mut index_by_rank = BTreeMap::<usize, usize>::new();
    let mut first_repeat = None;
    for (index, &rank) in ranks.iter().enumerate() {
        if index_by_rank.contains_key(&rank) {
            first_repeat.get_or_insert(index);
            continue;
        }
        let below = index_by_rank.range(..rank).next_back().map(|(_, &neighbour)| neighbour);
        let above = index_by_rank.range(rank..).next().map(|(_, &neighbour)| neighbour);
        if let Some(parent) = below.max(above) {
            let is_right_child = below == Some(parent);
            children[parent][usize::from(is_right_child)] = Some(index);
        }
        index_by_rank.insert(rank, index);
    }
    (children, first_repeat)
}
