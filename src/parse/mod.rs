//! Reads the user's text, an argument or a whole file, and gives the trees that it asks for.
//!
//! `Batch` passes the text to [`Reading`], which chooses a reader and returns a list of [`Request`]s. The readers are:
//!
//! - [`argument`], for numbers, ranges and Newick whose labels are numbers;
//! - [`named`], for Newick whose labels are names;
//! - [`list`], for files and tables of either;
//! - [`notation`], for the Penn Treebank, flat lists, JSON and LaTeX.
//!
//! [`locate`] explains how their errors get a position. This file also implements `FromStr` for numbers and trees.

mod argument;
mod commas;
mod expression;
mod fit;
mod forms;
mod found;
mod list;
mod locate;
mod named;
mod nesting;
mod newick;
mod notation;
mod prefix;
mod range;
mod reading;
mod request;
mod source;
mod tex;

use std::str::FromStr;

pub use list::List;
pub use locate::Excerpts;
pub use range::parse_range;
pub use reading::Reading;
pub use request::Request;

use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result, quote};
use crate::number::Number;
use crate::tree::{LabeledTree, Tree};
use forms::plain_forms;
use locate::Locate;

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_trimmed(text, expression::evaluate)
    }
}

impl FromStr for Tree {
    type Err = Error;

    /// Reads one tree, written as a number, a pair, Newick or a Dyck word. A tree given by its shape is
    /// numbered only if it has numbers on parents to check.
    fn from_str(text: &str) -> Result<Self> {
        read_trimmed(text, |item| {
            let request = argument::parse_item(item)?;
            if request.count() > 1 {
                let message = format!("{} is several trees, which `Batch` takes", quote(text));
                return Err(Error::input(message));
            }
            let mut arithmetic = Arithmetic::default();
            let first_tree = 0;
            let partial = request.partial_tree(first_tree, &mut arithmetic)?;
            Self::from_partial(partial, &mut arithmetic)
        })
    }
}

impl FromStr for LabeledTree {
    type Err = Error;

    /// Reads one Newick tree whose labels are names.
    fn from_str(text: &str) -> Result<Self> {
        let mut trees = named::parse_all(text).map_err(|error| error.in_argument(text))?;
        match trees.pop() {
            Some(found) if trees.is_empty() => Ok(found.tree),
            _ => Err(Error::input(format!("{} is not one tree", quote(text))).in_argument(text)),
        }
    }
}

/// Calls `read` with `text` trimmed and in ASCII forms. An error points into `text` itself.
fn read_trimmed<T>(text: &str, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    let plain = plain_forms(text);
    let trimmed = plain.trim();
    read(trimmed).map_err(|error| error.within(&plain, trimmed).in_argument(text))
}
