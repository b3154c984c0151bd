//! The notations that authors' trees come in, and how they are told apart.
//!
//! `reading.rs` asks [`best_fit`] which one a text looks like, and [`read`] for its trees.
//!
//! Every reader follows one rule: all of its input is either used or reported. The only exceptions are comments, and
//! the parts that the manual says are ignored.

mod items;
mod latex;
mod lists;
mod objects;
mod penn;
mod search_tree;
mod surroundings;
mod values;

pub use lists::read_table;

use super::fit::Fit;
use super::found::Found;
use super::source::Source;
use super::{named, tex};
use crate::choices::Notation;
use crate::error::{Error, Result};
use surroundings::Opening;

/// Only this many bytes are searched for the opening of a tree, however long the text is.
const MAX_OPENING_LENGTH: usize = 20_000;

/// All trees of `text`, which must have at least one. `is_guessed` means that the user did not name the notation.
pub fn read(text: &str, notation: Notation, is_guessed: bool) -> Result<Vec<Found>> {
    let trees = match notation {
        Notation::Newick => named::parse_all(text),
        Notation::Forest | Notation::Qtree => tex::read(text, notation),
        Notation::Penn => penn::read(text),
        Notation::Levels | Notation::Heap | Notation::Bst => {
            lists::read(text, notation, is_guessed)
        }
        Notation::Json => objects::read(text),
    }?;
    if trees.is_empty() { Err(Error::input("there are no trees in it")) } else { Ok(trees) }
}

/// The notation other than Newick that `text` fits, and how well, or `None` if it fits none. A LaTeX document counts
/// as forest, even if its trees are for qtree.
pub fn best_fit(text: &str) -> Option<(Notation, Fit)> {
    if tex::has_trees(text) {
        return Some((Notation::Forest, Fit::Certain));
    }
    let source = Source::new(&text[..text.floor_char_boundary(MAX_OPENING_LENGTH)]);
    let opening = Opening::find(source.start())?;

    // Several notations open with the same bracket, so the more specific ones come first.
    let fits = [
        (Notation::Penn, penn::fit(opening, text)),
        (Notation::Json, objects::fit(opening)),
        (Notation::Qtree, latex::qtree_fit(opening)),
        (Notation::Forest, latex::forest_fit(opening)),
        (Notation::Levels, lists::fit(opening)),
    ];
    fits.into_iter().find(|(_, fit)| *fit != Fit::No)
}
