//! Text to numbers and trees.

mod expression;
mod forms;
mod list;
mod newick;
mod request;

use std::str::FromStr;

pub use {
    list::read_list,
    newick::parse as parse_newick,
    request::{Request, parse_argument, parse_range},
};

use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::number::Number;
use crate::tree::{Sketch, Tree};

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        expression::evaluate(forms::plain_forms(text).trim())
    }
}

impl FromStr for Tree {
    type Err = Error;

    /// Reads one number, pair or Newick tree. A tree given by its shape is numbered only if it
    /// has numbers on parents to check.
    fn from_str(text: &str) -> Result<Self> {
        let text = forms::plain_forms(text);
        let text = text.trim();
        let mut sketch = match is_newick(text) {
            true => newick::parse(text)?,
            false => Sketch::leaf(expression::natural(text)?),
        };
        let mut arithmetic = Arithmetic::default();
        sketch.check(&mut arithmetic)?;
        sketch.expand(None, &mut arithmetic)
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
