//! Files of trees whose labels are names: Newick, a table with a column of it, or our JSON.

use super::json::Json;
use super::records::Record;
use super::table::{Selection, Table, filled};
use super::{List, skipped};
use crate::error::{Error, Result, quote};
use crate::parse::named::parse_all;
use crate::parse::request::Request;
use crate::tree::LabeledTree;

/// More lines than this above the first tree are no title.
const TITLE_LINES: usize = 10;

/// `column` is a heading, or a position from 1.
pub fn read_named(text: &str, column: Option<&str>) -> Result<List> {
    let list = match (Json::find(text), column) {
        (Some(json), _) => {
            let mut list = List {
                notes: json.title.iter().copied().map(skipped).collect(),
                ..List::default()
            };
            list.warn_of_unused_column(column);
            json.read(true, |request, line| list.add(request, line)).map(|()| list)
        }
        (None, Some(_)) if is_table(text) || Table::new(text, column).is_named(column) => {
            read_table(text, column)
        }
        _ => read_newick(text).or_else(|error| match is_table(text) {
            true => read_table(text, None),
            false => Err(error),
        }),
    }?;
    if list.requests.is_empty() { Err(Error::input("there are no trees in it")) } else { Ok(list) }
}

fn add(list: &mut List, tree: &LabeledTree, line: usize) -> Result<()> {
    list.add(Request::Named(Box::new(tree.to_input()?)), line)
}

/// The lines of words above the first that opens a tree. A single word may be a tree of one node.
fn title(text: &str) -> Vec<Record<'_>> {
    let lines = (1..).zip(text.lines()).map(|(line, text)| Record { line, text });
    let mut title = Vec::new();
    for record in lines.filter(|it| !it.text.trim().is_empty()).take(TITLE_LINES) {
        let line = record.text.trim();
        if line.starts_with(['(', '[']) || line.starts_with("mirror:") {
            let could_be_trees = !text.contains(';')
                && title.iter().all(|it: &Record<'_>| !it.text.trim().contains([' ', ',', ':']));
            return if could_be_trees { Vec::new() } else { title };
        }
        if line.ends_with(';') || line.eq_ignore_ascii_case("#nexus") {
            break;
        }
        title.extend(Some(record).filter(|_| !line.starts_with(['#', '`', '~'])));
    }
    Vec::new()
}

fn read_newick(text: &str) -> Result<List> {
    let title = title(text);
    let mut list = List { notes: title.iter().copied().map(skipped).collect(), ..List::default() };
    // The title's lines stay, empty, so that messages count lines as the user does.
    let lines = title.last().map_or(0, |last| last.line);
    let blanked = (lines > 0)
        .then(|| "\n".repeat(lines) + text.splitn(lines + 1, '\n').last().unwrap_or_default());
    for (tree, line) in parse_all(blanked.as_deref().unwrap_or(text))? {
        add(&mut list, &tree, line)?;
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

/// Newick with a bracket missing also falls into cells at its commas, so a table must show more than that.
fn is_table(text: &str) -> bool {
    let table = Table::new(text, None);
    let is_balanced = |cell: &str| cell.matches('(').count() == cell.matches(')').count();
    table.rows().take(TITLE_LINES).any(|(record, row)| {
        let has_whole_tree = filled(&row).any(|cell| opens_a_tree(cell) && cell.ends_with(';'));
        let has_headings = table.header.len() == row.len() && filled(&row).any(opens_a_tree);
        let is_quoted = !record.text.trim_start().starts_with('(') && record.text.contains("\"(");
        let has_columns = filled(&row).count() > 1 && filled(&row).all(is_balanced);
        is_quoted || has_columns && (has_whole_tree || has_headings)
    })
}

fn read_table(text: &str, column: Option<&str>) -> Result<List> {
    let table = Table::new(text, column);
    let notes = table.titles(column).chain(table.units).map(skipped).collect();
    let mut list = List { notes, ..List::default() };
    let index = match column.map(|_| table.select(column)).transpose()? {
        Some(Selection::Column(index)) => index,
        Some(_) => 0,
        None => {
            let index = only_column_of_trees(&table)?;
            list.notes.push(format!("read column {}, the only one with trees", index + 1));
            index
        }
    };
    for (record, row) in table.rows() {
        let cell = row.get(index).map_or("", |cell| cell);
        let trees = parse_all(cell).and_then(|trees| match trees.is_empty() {
            true => Err(Error::input(format!(
                "{} has no tree in column {}",
                quote(record.text),
                index + 1
            ))),
            false => Ok(trees),
        });
        for (tree, _) in
            trees.map_err(|error| error.at(format_args!("the row on line {}", record.line)))?
        {
            add(&mut list, &tree, record.line)?;
        }
    }
    Ok(list)
}

fn only_column_of_trees(table: &Table<'_>) -> Result<usize> {
    let mut columns = std::collections::BTreeSet::new();
    for (_, row) in table.rows() {
        columns.extend((0..row.len()).filter(|&index| opens_a_tree(&row[index])));
    }
    let only = columns.first().copied().filter(|_| columns.len() == 1);
    only.ok_or_else(|| {
        Error::input("several columns hold trees: choose one with --column NAME or --column INDEX")
    })
}
