//! Says how well a text fits the bare brackets of LaTeX's forest and qtree packages, with no command before them.
//!
//! `best_fit` compares these with the other notations. The trees themselves are read by `parse::tex`.

use super::surroundings::Opening;
use crate::parse::fit::Fit;
use crate::style::keys::{apply_node_key, pairs};
use crate::style::{Color, NodeKeys};

/// qtree puts a dot before the root's label, as in `[.S`. A list may start with a number such as `.5`.
pub fn qtree_fit(opening: Opening<'_>) -> Fit {
    let Some(label) = opening.inside.strip_prefix('.') else { return Fit::No };
    Fit::possible_if(
        opening.bracket == '[' && !label.starts_with(|first: char| first.is_ascii_digit()),
    )
}

/// In forest, a child's bracket opens before the root's closes, or the root stands alone or has an option.
pub fn forest_fit(opening: Opening<'_>) -> Fit {
    let Opening { bracket, inside } = opening;
    let is_empty_list = ["]", "null]"].contains(&inside.trim_end());
    if bracket != '[' || opening.is_newick_comment() || is_empty_list {
        return Fit::No;
    }
    let (root, after) = inside.split_at(inside.find(['[', ']']).unwrap_or(inside.len()));
    Fit::possible_if(
        after.starts_with('[') || !root.contains(',') || pairs(root).iter().skip(1).any(is_option),
    )
}

/// Whether an item is one of forest's options, such as `draw` or `fill=red`. A lone colour does not count, since it
/// could be an item of a list.
fn is_option(&(name, value): &(&str, Option<&str>)) -> bool {
    value.is_some()
        || name.parse::<Color>().is_err()
            && apply_node_key(&mut NodeKeys::default(), name, None).is_ok()
}
