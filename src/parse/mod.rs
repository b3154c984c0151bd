//! Text to numbers and trees.

mod expression;
mod forms;
mod list;
mod named;
mod newick;
mod notation;
mod own;
mod request;
mod source;
mod tex;

use std::str::FromStr;

pub use {
    own::Reading,
    request::{Request, parse_range},
};

use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result, quote};
use crate::number::Number;
use crate::tree::{LabeledTree, Tree};

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        expression::evaluate(forms::plain_forms(text).trim())
    }
}

impl FromStr for Tree {
    type Err = Error;

    /// Reads one tree, in any way to write one. A tree given by its shape is numbered only if it
    /// has numbers on parents to check.
    fn from_str(text: &str) -> Result<Self> {
        let request = request::parse_item(forms::plain_forms(text).trim())?;
        if request.count() > 1 {
            return Err(Error::input(format!(
                "{} is several trees, which `Batch` takes",
                quote(text)
            )));
        }
        let mut arithmetic = Arithmetic::default();
        let partial = request.partial_tree(0, &mut arithmetic)?;
        Self::from_partial(partial, &mut arithmetic)
    }
}

impl FromStr for LabeledTree {
    type Err = Error;

    /// Reads one Newick tree whose labels are names.
    fn from_str(text: &str) -> Result<Self> {
        let mut trees = named::parse_all(text)?;
        let only = trees.pop().filter(|_| trees.is_empty());
        only.map(|(tree, _)| tree)
            .ok_or_else(|| Error::input(format!("{} is not one tree", quote(text))))
    }
}

fn is_newick(text: &str) -> bool {
    // Brackets with no comma, and an operator after them, are arithmetic.
    let is_expression = || {
        let operand = |rest: &str| expression::starts_operator(rest.trim_start());
        !text.contains(',') && text.split(')').skip(1).any(operand)
    };
    text.starts_with(['(', '[']) && !is_expression() || text.ends_with(';')
}
