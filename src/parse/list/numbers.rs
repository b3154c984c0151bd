//! Reads an argument or a file of trees whose labels are numbers. This is the default when labels are not names.
//!
//! A file is treeplot's own JSON, one list in brackets, or else a table. A plain list is a table of one column.

use std::borrow::Cow;

use super::arrangement::{Arrangement, MAX_NOTES, one_number_note};
use super::bracketed;
use super::cell::{in_threes, parse_cell};
use super::json::Json;
use super::records::{BLANKS, Record, starts_number};
use super::selection::Selection;
use super::table::{Table, filled};
use super::trees::List;
use crate::error::{Error, Result, quote};
use crate::parse::argument::{parse_argument, parse_item};
use crate::parse::fit::Fit;
use crate::parse::forms::plain_forms;
use crate::parse::locate::Locate;
use crate::parse::newick::is_only_comments;
use crate::parse::request::Request;

const TOTAL_LABELS: [&str; 3] = ["total", "sum", "grand total"];

/// How well an argument fits [`read_argument`].
pub fn argument_fit(text: &str) -> Fit {
    if bracketed::items(text).is_some() {
        return Fit::Possible;
    }
    // Braces may group an expression, but no expression starts with a quote or a letter.
    let starts_a_key = |inside: &str| {
        inside.trim_start().starts_with(|first: char| first == '"' || first.is_ascii_alphabetic())
    };
    let is_object = text.trim_start().strip_prefix('{').is_some_and(starts_a_key);
    Fit::possible_if(!is_object && !is_only_comments(&plain_forms(text)))
}

/// Reads one argument: a list in brackets, or else what [`parse_argument`] takes.
pub fn read_argument(text: &str) -> Result<List> {
    let requests = match bracketed::items(text) {
        // `[3,64]` may be a mistyped pair `(3,64)`, so it is not read as a list of two.
        Some(items) if items.len() == 2 => parse_argument(text.trim_end().trim_end_matches(';')),
        Some(items) => items
            .iter()
            .map(|item| parse_item(item.text).map_err(|error| error.in_part(text, item.text)))
            .collect(),
        None => parse_argument(text),
    }?;
    Ok(List { requests, ..List::default() })
}

/// Reads a file. `column` is a heading, or a position from 1.
pub fn read_list(text: &str, column: Option<&str>) -> Result<List> {
    read_plain_text(&plain_forms(text), column).map_err(|error| {
        let Some(index) = text.lines().position(is_markdown_rule) else { return error };
        Error::input("this is a Markdown table")
            .with_hint("save it as CSV, or copy out its column")
            .at_line(index + 1)
    })
}

/// Whether `line` is like the `|---|---|` under a Markdown table's header.
fn is_markdown_rule(line: &str) -> bool {
    line.contains("--") && line.contains('|') && line.chars().all(|mark| "|-: ".contains(mark))
}

fn read_plain_text(text: &str, column: Option<&str>) -> Result<List> {
    let mut list = if let Some(json) = Json::find(text) {
        json.read_numbered()?
    } else if let Some(items) = bracketed::items(text) {
        read_items(text, items)?
    } else {
        return read_table(text, column);
    };
    list.warn_of_unused_column(column);
    Ok(list)
}

fn read_items(text: &str, items: Vec<Record<'_>>) -> Result<List> {
    let mut list = List::default();
    for item in items {
        let request = parse_item(item.text).map_err(|error| item.locate(error, text))?;
        list.add(request, item.line)?;
    }
    Ok(list)
}

fn read_table(text: &str, column: Option<&str>) -> Result<List> {
    let arrangement = Arrangement::find(text, column)?;
    let mut list = List { notes: arrangement.notes(column), ..List::default() };
    let Arrangement { table, selection, .. } = arrangement;
    for (record, row) in table.rows() {
        if list.notes.len() < MAX_NOTES
            && let Some(doubt) = doubt_about(&row)
        {
            let note = format!("line {}: {doubt}", record.line);
            if !list.notes.contains(&note) {
                list.notes.push(note);
            }
        }
        let requests = read_row(&table, selection, record, &row)
            .map_err(|error| record.locate(error, text))?;
        for request in requests {
            list.add(request, record.line)?;
        }
    }

    if !list.requests.is_empty() {
        return Ok(list);
    }
    Err(match table.preamble.last() {
        Some(last) => Error::input(format!("{} is no tree, and none follows", quote(last.text)))
            .at_line(last.line),
        None => Error::input("there are no trees in it"),
    })
}

/// Why a row that can be read may still not be what the user meant.
fn doubt_about(row: &[Cow<'_, str>]) -> Option<String> {
    let is_total = |cell: &str| TOTAL_LABELS.iter().any(|label| cell.eq_ignore_ascii_case(label));
    if filled(row).any(is_total) {
        return Some("read what looks like a row of totals as a tree".into());
    }
    // `123 456` could be two numbers, but `1 234` and `123 045` hardly are.
    let could_be_several = |cell: &&str| {
        cell.find(' ') == Some(3) && !cell.contains(" 0") && in_threes(cell, &[' ']).is_some()
    };
    filled(row).find(could_be_several).map(one_number_note)
}

/// Reads the trees in `row`, which holds the cells of `record`.
fn read_row(
    table: &Table<'_>,
    selection: Selection,
    record: Record<'_>,
    row: &[Cow<'_, str>],
) -> Result<Vec<Request>> {
    let decimal_commas = table.delimiter != b',';
    let parse = |cell: &str| {
        parse_cell(cell, decimal_commas).map_err(|error| error.in_copy(record.text, cell))
    };
    let whole_row = || quote(record.text.trim());
    let too_many_cells = || {
        Error::input(format!("{} has more cells than the header", whole_row())).with_hint(
            "put quotes round a cell with commas in it, or write its number without them",
        )
    };
    let is_one_number = table.delimiter == b',' && in_threes(record.text.trim(), &[',']).is_some();

    match selection {
        Selection::Column(_) if is_wider_than_header(table, row) => Err(too_many_cells()),
        Selection::Column(index) => match row.get(index).filter(|cell| !cell.is_empty()) {
            Some(cell) => parse(cell),
            None => {
                Err(Error::input(format!("{} has nothing in column {}", whole_row(), index + 1))
                    .with_hint("fill the cell, or delete the row or start it with #"))
            }
        },
        _ if filled(row).next().is_none() => {
            Err(Error::input("the cell is empty").with_hint("fill it, or delete the row"))
        }
        // Unquoted, `1,573` is as doubtful here as on the command line.
        _ if is_one_number => parse_argument(record.text),
        Selection::OnlyCell if filled(row).count() > 1 => Err(too_many_cells()),
        _ => Ok(filled(row).map(parse).collect::<Result<Vec<_>>>()?.concat()),
    }
}

fn is_wider_than_header(table: &Table<'_>, row: &[Cow<'_, str>]) -> bool {
    // Where spaces separate the columns, the last column may be several words.
    !table.header.is_empty()
        && (table.delimiter != BLANKS || row.iter().all(|cell| starts_number(cell)))
        && row.iter().skip(table.header.len()).any(|cell| !cell.is_empty())
}
