//! Does the arithmetic that a figure of a number's tree needs, and no more, since it can take minutes.
//!
//! The input may be one number, a bare shape, which has no numbers, or a shape with numbers on some nodes. This step
//! numbers the parents if the figure shows numbers. It then expands each numbered leaf into that number's own tree, as
//! deep as the figure needs.

use super::Rules;
use crate::arithmetic::Arithmetic;
use crate::error::{ErrorKind, Result};
use crate::options::Scope;
use crate::text::template::Field;
use crate::tree::{InputTree, PartialTree};

/// Returns the completed tree, and the base-10 logarithm of the root's number if that could only be estimated.
/// A tree of names is already complete.
pub fn complete(
    input: InputTree,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
) -> Result<(InputTree, Option<f64>)> {
    if input.has_names() {
        return Ok((input, None));
    }
    let mut partial = input.into_partial()?;
    let root_estimate = number_if_needed(&mut partial, rules, arithmetic)?;
    let max_depth = if needs_every_node(&partial, rules) { None } else { rules.depth };
    Ok((partial.expand(max_depth, arithmetic)?.into(), root_estimate))
}

/// Numbers the tree if its labels or a template's fields need that.
///
/// Returns the base-10 logarithm of the root's number if that could only be estimated. `Ok(None)` means that the number is
/// exact, is not needed, or cannot even be estimated.
fn number_if_needed(
    partial: &mut PartialTree,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
) -> Result<Option<f64>> {
    if rules.shows_names {
        partial.number(arithmetic)?;
        return Ok(None);
    }
    if !rules.fields().into_iter().any(Field::needs_number) {
        return Ok(None);
    }

    // A bare shape can be drawn whether or not its number can be found.
    if !rules.estimates_slow_numbers {
        match partial.number(arithmetic) {
            Ok(_) => return Ok(None),
            Err(error) if error.kind() == ErrorKind::OutOfReach => {}
            Err(error) => return Err(error),
        }
    }
    Ok(partial.number_quickly(arithmetic))
}

/// Whether the tree must be expanded even below the depth that is shown.
fn needs_every_node(partial: &PartialTree, rules: &Rules<'_>) -> bool {
    // A highlight or a style may mark the path from the root to a node that is too deep to show.
    let has_paths =
        !rules.highlight.is_empty() || rules.style.iter().any(|rule| rule.scope == Scope::Path);
    // If the root has no number, a choice such as `7` must compare whole subtrees to find its nodes.
    let chooses_nodes = !rules.fold.is_empty() || !rules.style.is_empty() || !rules.link.is_empty();
    let measures_subtrees =
        rules.depth.is_some() && rules.fields().into_iter().any(Field::needs_subtree);
    has_paths || measures_subtrees || (chooses_nodes && partial.root().is_none())
}
