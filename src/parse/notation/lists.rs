//! Reads a binary tree from a flat list: in level order, as a heap, or as the keys of a search tree.

use super::items::{self, Children, Items};
use super::search_tree::{self, NumericKey};
use super::surroundings::{self, Opening};
use crate::choices::{Notation, Theme};
use crate::diagnostic::{Diagnostic, Position, message, option};
use crate::error::{Error, Result, quote};
use crate::parse::fit::Fit;
use crate::parse::found::Found;
use crate::parse::list::{Column, read_column};
use crate::parse::source::{Source, left_out_message};
use crate::tree::{LabeledNode, check_node_count};

/// After this many warnings about one list, more would only repeat the point.
const MAX_WARNINGS: usize = 10;

/// A list is in square brackets, or in braces with commas.
pub fn fit(opening: Opening<'_>) -> Fit {
    Fit::possible_if(match opening.bracket {
        '[' => !opening.is_newick_comment(),
        '{' => opening.inside.contains(','),
        _ => false,
    })
}

/// Reads each list in `text`. If the notation `is_guessed`, a list that gives another tree as a heap gets a warning.
pub fn read(text: &str, notation: Notation, is_guessed: bool) -> Result<Vec<Found>> {
    let source = Source::new(text);
    let mut cursor = source.start();
    let mut trees: Vec<Found> = Vec::new();
    while surroundings::skip_separators(&mut cursor)? {
        let before_prefix = cursor;
        let mut prefix_warnings = Vec::new();
        let is_mirrored = surroundings::read_prefix(&mut cursor, &mut prefix_warnings);

        // Only the first list can go without brackets. Later, such text is an exercise's other input or its output.
        if let Some(previous) = trees.last_mut()
            && !items::starts_with_bracket(cursor)
        {
            cursor = before_prefix;
            let mut message = left_out_message(surroundings::take_other_input(&mut cursor));
            if previous.warnings.len() == MAX_WARNINGS {
                message += ", as is any more such text before the next list";
            }
            if previous.warnings.len() <= MAX_WARNINGS {
                previous.warnings.push(before_prefix.warning(message));
            }
            continue;
        }

        let start = cursor;
        let items = items::read(&mut cursor, notation)?;
        let mut found = build(items, notation, is_guessed, start.line())
            .map_err(|error| start.locate(error))?;
        found.warnings.append(&mut prefix_warnings);
        trees.push(found.mirrored_if(is_mirrored));
    }
    Ok(trees)
}

/// Reads the list in one column of a table. Also returns notes on what was skipped, such as a heading.
///
/// With no `column`, it returns `None` unless the text is clearly a column of numbers under a heading.
pub fn read_table(
    text: &str,
    notation: Notation,
    column: Option<&str>,
) -> Result<Option<(Found, Vec<String>)>> {
    let source = Source::new(text);
    let mut cursor = source.start();
    surroundings::skip_separators(&mut cursor)?;
    surroundings::read_prefix(&mut cursor, &mut Vec::new());
    if items::starts_with_bracket(cursor) {
        return Ok(None);
    }
    let Some(Column { cells, first_line, notes }) = read_column(text, column)? else {
        return Ok(None);
    };
    check_node_count(cells.len())?;

    let mut items = Items::default();
    for cell in &cells {
        items.push_word(cell, notation);
    }
    let numbers = items.values.iter().flatten().filter(|value| NumericKey::parse(value).is_some());
    // Unless the user named the column, at least half of its values must be numbers.
    if column.is_none() && 2 * numbers.count() < items.values.iter().flatten().count() {
        return Ok(None);
    }
    let is_guessed = false;
    let found = build(items, notation, is_guessed, first_line)
        .map_err(|error| error.with_position(Position::whole_line(first_line)))?;
    Ok(Some((found, notes)))
}

fn build(items: Items, notation: Notation, is_guessed: bool, line: usize) -> Result<Found> {
    let doubts = items.doubts();
    let mut warnings = Vec::new();
    let values = items.values;
    if values.first().is_none_or(Option::is_none) {
        return Err(Error::input("the list has no root, so there is nothing to draw"));
    }
    let children = match notation {
        Notation::Heap => heap(&values)?,
        Notation::Bst => search_tree::build(&values, &mut warnings)?,
        _ => level_order(&values)?,
    };
    let could_be_a_heap = is_guessed && heap(&values).is_ok_and(|as_heap| as_heap != children);

    let mut found = Found::from_nodes(nodes(values, &children), Theme::Textbook, line);
    for doubt in doubts {
        found.warn(doubt);
    }
    for warning in warnings {
        found.warn(warning);
    }
    if could_be_a_heap {
        let warning = Diagnostic::warning(message![
            "read the list in level order, as ",
            option::FROM.set_to("levels"),
            " does. As a heap it is another tree",
        ]);
        found.warn(warning.with_hint(message!["for that, use ", option::FROM.set_to("heap")]));
    }
    Ok(found)
}

fn no_parent_error(values: &[Option<String>], index: usize, arrangement: &str) -> Error {
    let value = quote(values[index].as_deref().unwrap_or_default());
    Error::input(format!("item {}, {value}, has no parent {arrangement}", index + 1))
}

/// In level order, each item that is not null takes the next two unclaimed items as its children. The first item must
/// not be null.
fn level_order(values: &[Option<String>]) -> Result<Children> {
    let mut children = vec![[None; 2]; values.len()];
    let non_null: Vec<usize> = (0..values.len()).filter(|&index| values[index].is_some()).collect();
    for &child in &non_null[1..] {
        let Some(&parent) = non_null.get((child - 1) / 2).filter(|&&parent| parent < child) else {
            return Err(no_parent_error(values, child, "in level order")
                .with_hint(message!["if the list is a heap, use ", option::FROM.set_to("heap")]));
        };
        children[parent][(child - 1) % 2] = Some(child);
    }
    Ok(children)
}

/// In a heap, the children of item `i` are items `2i + 1` and `2i + 2`.
fn heap(values: &[Option<String>]) -> Result<Children> {
    let mut children = vec![[None; 2]; values.len()];
    for child in (1..values.len()).filter(|&index| values[index].is_some()) {
        let parent = (child - 1) / 2;
        if values[parent].is_none() {
            return Err(no_parent_error(values, child, "in a heap").with_hint(message![
                "if a null has no children listed, use ",
                option::FROM.set_to("levels")
            ]));
        }
        children[parent][(child - 1) % 2] = Some(child);
    }
    Ok(children)
}

/// The items as nodes in reverse order, since a tree stores children before their parents.
fn nodes(values: Vec<Option<String>>, children: &Children) -> Vec<LabeledNode> {
    let last = values.len() - 1;
    let mut nodes = Vec::with_capacity(values.len());
    for (value, pair) in values.into_iter().zip(children).rev() {
        let mut node = LabeledNode { label: value.unwrap_or_default(), ..LabeledNode::default() };
        if *pair != [None; 2] {
            node.children = pair.map(|child| Some(last - child?)).into();
        }
        nodes.push(node);
    }
    nodes
}
