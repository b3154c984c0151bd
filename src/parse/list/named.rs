//! Reads a file of trees whose labels are names: Newick, a table with a column of it, or treeplot's own JSON.
//!
//! This is the default reader for files when labels are names. `reading.rs` gives it the text, and gets a [`List`].

use std::collections::BTreeSet;

use super::json::Json;
use super::records::{Record, lines};
use super::selection::{Selection, choose_a_column, select};
use super::table::{Table, filled};
use super::trees::List;
use crate::error::{Error, Result, quote};
use crate::parse::fit::Fit;
use crate::parse::found::Found;
use crate::parse::locate::Locate;
use crate::parse::named::{self, parse_all};

/// More lines than this above the first tree are not a title.
const MAX_TITLE_LINES: usize = 10;
/// This many rows are looked at to decide whether a text is a table.
const SAMPLE_ROWS: usize = 10;

/// How well a file fits [`read_named`].
pub fn named_file_fit(text: &str, column: Option<&str>) -> Fit {
    if let Some(json) = Json::find(text) {
        return Fit::possible_if(json.may_have_nodes());
    }
    let could_be_a_table = || text.contains('(') && (column.is_some() || is_table(text));
    Fit::possible_if(named::fit(text) != Fit::No || could_be_a_table())
}

/// Reads a file. `column` is a heading, or a position from 1. With `None`, a table must have one column of trees.
pub fn read_named(text: &str, column: Option<&str>) -> Result<List> {
    let list = if let Some(json) = Json::find(text) {
        let mut list = json.read_named()?;
        list.warn_of_unused_column(column);
        list
    } else if column.is_some() && (is_table(text) || Table::new(text, column).has_heading(column)) {
        read_table(text, column)?
    } else {
        match read_newick(text) {
            Err(_) if is_table(text) => read_table(text, None)?,
            result => result?,
        }
    };
    if list.requests.is_empty() { Err(Error::input("there are no trees in it")) } else { Ok(list) }
}

/// The lines of words above the first that opens a tree. A single word may be a tree of one node.
fn title(text: &str) -> Vec<Record<'_>> {
    let is_one_word = |record: &Record<'_>| !record.text.trim().contains([' ', ',', ':']);
    let mut title = Vec::new();
    for record in lines(text).filter(|record| !record.text.trim().is_empty()).take(MAX_TITLE_LINES)
    {
        let line = record.text.trim();
        if line.starts_with(['(', '[']) || line.starts_with("mirror:") {
            let could_be_trees = !text.contains(';') && title.iter().all(is_one_word);
            return if could_be_trees { Vec::new() } else { title };
        }
        if line.ends_with(';') || line.eq_ignore_ascii_case("#nexus") {
            break;
        }
        if !line.starts_with(['#', '`', '~']) {
            title.push(record);
        }
    }
    Vec::new()
}

fn read_newick(text: &str) -> Result<List> {
    let title = title(text);
    let trees = match title.last() {
        None => parse_all(text)?,
        Some(last) => {
            // The title's lines stay, empty, so that messages count lines as the user does.
            let after_title = text.splitn(last.line + 1, '\n').last().unwrap_or_default();
            parse_all(&("\n".repeat(last.line) + after_title))?
        }
    };

    let notes = title.iter().copied().map(Record::title_note).collect();
    let mut list = List { notes, ..List::default() };
    for Found { tree, line, .. } in trees {
        list.add_named(&tree, line)?;
    }

    let first = text.lines().next().unwrap_or_default().trim();
    let is_a_word = !first.is_empty() && first.chars().all(char::is_alphabetic);
    if is_a_word && title.is_empty() && list.requests.len() > 1 && text.contains('(') {
        list.notes.push(format!("line 1: took {} for a tree: start a title with #", quote(first)));
    }
    Ok(list)
}

fn opens_a_tree(cell: &str) -> bool {
    cell.starts_with('(') || cell.starts_with("[&")
}

/// Whether `text` is a table with trees in it. Newick with a bracket missing also splits into cells at its commas, so
/// some row must also have a quoted tree, or balanced cells with a whole tree or a header of the same width.
fn is_table(text: &str) -> bool {
    let table = Table::new(text, None);
    let is_balanced = |cell: &str| cell.matches('(').count() == cell.matches(')').count();
    table.rows().take(SAMPLE_ROWS).any(|(record, row)| {
        let has_whole_tree = filled(&row).any(|cell| opens_a_tree(cell) && cell.ends_with(';'));
        let has_headings = table.header.len() == row.len() && filled(&row).any(opens_a_tree);
        let is_quoted = !record.text.trim_start().starts_with('(') && record.text.contains("\"(");
        let has_columns = filled(&row).count() > 1 && filled(&row).all(is_balanced);
        is_quoted || has_columns && (has_whole_tree || has_headings)
    })
}

fn read_table(text: &str, column: Option<&str>) -> Result<List> {
    let table = Table::new(text, column);
    let notes = table.titles(column).chain(table.units).map(Record::title_note).collect();
    let mut list = List { notes, ..List::default() };
    let index = match column.map(|_| select(&table, column)).transpose()? {
        Some(Selection::Column(index)) => index,
        // The table has only one column.
        Some(_) => 0,
        None => {
            let index = only_column_of_trees(&table)?;
            list.notes.push(format!("read column {}, the only one with trees", index + 1));
            index
        }
    };

    for (record, row) in table.rows() {
        let cell = row.get(index).map_or("", |cell| cell);
        let trees = read_cell(record, cell, index).map_err(|error| {
            error.within(text, record.text).at(format_args!("the row on line {}", record.line))
        })?;
        for found in trees {
            list.add_named(&found.tree, record.line)?;
        }
    }
    Ok(list)
}

/// Reads the trees in `cell`, which is at `index` in the row `record`.
fn read_cell(record: Record<'_>, cell: &str, index: usize) -> Result<Vec<Found>> {
    let trees = parse_all(cell).map_err(|error| error.in_copy(record.text, cell))?;
    if trees.is_empty() {
        let message = format!("{} has no tree in column {}", quote(record.text), index + 1);
        return Err(Error::input(message));
    }
    Ok(trees)
}

fn only_column_of_trees(table: &Table<'_>) -> Result<usize> {
    let mut columns = BTreeSet::new();
    for (_, row) in table.rows() {
        columns.extend((0..row.len()).filter(|&index| opens_a_tree(&row[index])));
    }
    match columns.first() {
        Some(&only) if columns.len() == 1 => Ok(only),
        _ => Err(Error::input("several columns hold trees")
            .with_hint(choose_a_column())
            .with_position(table.header_position())),
    }
}
