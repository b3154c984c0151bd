//! The notations that authors' trees come in, and how they are told apart.
//!
//! `reading.rs` asks [`best_fit`] which one a text looks like, and [`read`] for its trees.
//!
//! Every reader follows one rule: all of its input is either used or reported. The only exceptions are comments, and
//! the parts that the manual says are ignored.

mod brackets;
mod items;
mod latex;
mod lists;
mod objects;
mod outline;
mod paths;
mod penn;
mod preorder;
mod search_tree;
mod surroundings;
mod values;

pub use lists::read_table;

use super::fit::Fit;
use super::found::Findings;
use super::source::Source;
use super::tex::Surroundings;
use super::{named, tex};
use crate::choices::Notation;
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Error, Result};
use surroundings::Opening;

/// Only this many bytes are searched for the opening of a tree, however long the text is.
const MAX_OPENING_LENGTH: usize = 20_000;

/// All trees of `text`, which must have at least one. `is_guessed` means that the user did not name the notation.
pub fn read(
    text: &str,
    notation: Notation,
    is_guessed: bool,
    surroundings: Surroundings<'_>,
) -> Result<Findings> {
    let mut findings: Findings = match notation {
        Notation::Newick => named::parse_all(text)?.into(),
        Notation::Forest | Notation::Qtree | Notation::Tikz => {
            tex::read(text, notation, surroundings)?
        }
        Notation::Penn => penn::read(text)?.into(),
        Notation::Levels | Notation::Heap | Notation::Bst => {
            lists::read(text, notation, is_guessed)?.into()
        }
        Notation::Json => objects::read(text)?.into(),
        Notation::Brackets => brackets::read(text)?.into(),
        Notation::Outline => outline::read(text)?.into(),
        Notation::Paths => paths::read(text)?.into(),
    };

    if is_guessed
        && notation == Notation::Forest
        && !tex::has_trees(text)
        && brackets::looks_meant(text)
        && let Some(Ok(first)) = findings.trees.first_mut()
    {
        let warning = Diagnostic::warning(
            "read this as forest's brackets, in which all the words in a bracket are one node",
        );
        first.warn(warning.with_hint(message![
            "for a label over its words, use ",
            option::FROM.set_to("brackets")
        ]));
    }
    match findings.trees.as_slice() {
        [] => Err(Error::input("there are no trees in it")),
        [Err(only)] => Err(only.error.clone()),
        _ => Ok(findings),
    }
}

/// The notation other than Newick that `text` fits, and how well, or `None` if it fits none. A LaTeX document counts
/// as forest, even if its trees are for qtree.
pub fn best_fit(text: &str, surroundings: Surroundings<'_>) -> Option<(Notation, Fit)> {
    if tex::has_trees(text) {
        return Some((Notation::Forest, Fit::Certain));
    }
    if tex::has_tikz_trees(text) && !text.trim_start().starts_with(['(', '[']) {
        return Some((Notation::Tikz, Fit::Certain));
    }
    let start = &text[..text.floor_char_boundary(MAX_OPENING_LENGTH)];
    let source = Source::new(start);
    if let Some(opening) =
        Opening::find(source.start()).filter(|opening| "([{".contains(opening.bracket))
    {
        return best_fit_of_brackets(opening, text);
    }
    if surroundings.may_define_trees_of(text) {
        return Some((Notation::Forest, Fit::Certain));
    }
    Some((Notation::Outline, outline::fit(start))).filter(|(_, fit)| *fit != Fit::No)
}

fn best_fit_of_brackets(opening: Opening<'_>, text: &str) -> Option<(Notation, Fit)> {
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
