//! Lists of trees as people save them: plain lists, CSV and TSV, Newick, and our own JSON.
//!
//! No row is dropped or guessed at in silence. What is skipped gets a note, and what is ambiguous
//! an error.

mod blanks;
mod bracketed;
mod cell;
mod column;
mod json;
mod named;
mod records;
mod table;

use std::borrow::Cow;

use super::forms::plain_forms;
use super::request::{Request, parse_argument, parse_item};
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use blanks::Blanks;
pub use cell::without_digit_groups;
pub use column::{Column, read_column};
pub use json::is_our_json;
pub use named::read_named;
use records::Record;
use table::{Selection, Table, filled};

/// After this many, further notes would only repeat the point.
const MAX_NOTES: usize = 10;

#[derive(Default)]
pub struct List {
    pub requests: Vec<Request>,
    /// The line of each request.
    pub lines: Vec<u32>,
    /// What was skipped or chosen on the user's behalf.
    pub notes: Vec<String>,
    /// What a tree lacks of its source, or how else that could be read.
    pub warnings: Vec<Diagnostic>,
    /// The size of the numbers, which short expressions can make huge.
    pub number_bytes: u64,
}

impl List {
    /// Call this when the text was not read as a table.
    pub fn warn_of_unused_column(&mut self, column: Option<&str>) {
        if column.is_some() {
            self.warnings.push(Diagnostic::warning(message![
                "this is not a table, so ",
                option::COLUMN,
                " is ignored"
            ]));
        }
    }

    pub fn add(&mut self, request: Request, line: usize) -> Result<()> {
        if self.requests.len() as u64 >= limits::BATCH_TREES {
            return Err(Error::too_large(format!(
                "too many trees: the limit is {}",
                grouped(limits::BATCH_TREES)
            )));
        }
        if let Request::Numbers { first, .. } = &request {
            self.number_bytes += size_of_val(first.0.as_words()) as u64;
        }
        if self.number_bytes > limits::INPUT_BYTES {
            let megabytes = limits::INPUT_BYTES >> 20;
            return Err(Error::too_large(format!(
                "its numbers are too large: the limit is {megabytes} MiB"
            )));
        }
        self.requests.push(request);
        self.lines.push(line as u32);
        Ok(())
    }
}

/// One argument: a list in brackets, or else what [`parse_argument`] takes.
pub fn read_argument(text: &str) -> Result<Vec<Request>> {
    match bracketed::items(text) {
        // Two numbers in brackets may be a mistyped pair.
        Some(items) if items.len() == 2 => parse_argument(text.trim_end().trim_end_matches(';')),
        Some(items) => items.iter().map(|item| parse_item(item.text)).collect(),
        None => parse_argument(text),
    }
}

/// `column` is a heading, or a position from 1.
pub fn read_list(text: &str, column: Option<&str>) -> Result<List> {
    let is_rule = |line: &str| {
        line.contains("--") && line.contains('|') && line.chars().all(|it| "|-: ".contains(it))
    };
    read_text(&plain_forms(text), column).map_err(|error| match text.lines().position(is_rule) {
        Some(index) => Error::input(format!(
            "line {}: this is a Markdown table: save it as CSV, or copy out its column",
            index + 1
        )),
        None => error,
    })
}

fn read_text(text: &str, column: Option<&str>) -> Result<List> {
    let mut list = List::default();
    if let Some(json) = json::Json::find(text) {
        json.read(false, |request, line| list.add(request, line))?;
        list.notes.extend(json.title.iter().copied().map(skipped));
        list.warn_of_unused_column(column);
        return Ok(list);
    }
    if let Some(items) = bracketed::items(text) {
        for Record { line, text } in items {
            list.add(
                parse_item(text).map_err(|error| error.at(format_args!("line {line}")))?,
                line,
            )?;
        }
        list.warn_of_unused_column(column);
        return Ok(list);
    }
    let (table, selection, choice) = arrangement(text, column)?;
    list.notes = notes(&table, &selection, choice, column);
    for (record, row) in table.rows() {
        if list.notes.len() < MAX_NOTES {
            let doubt = doubt(&row).map(|doubt| format!("line {}: {doubt}", record.line));
            list.notes.extend(doubt.filter(|doubt| !list.notes.contains(doubt)));
        }
        let requests = read_row(&table, &selection, record, &row);
        for request in requests.map_err(|error| error.at(format_args!("line {}", record.line)))? {
            list.add(request, record.line)?;
        }
    }
    match table.preamble.last() {
        _ if !list.requests.is_empty() => Ok(list),
        Some(last) => Err(Error::input(format!(
            "line {}: {} is no tree, and none follows",
            last.line,
            quote(last.text)
        ))),
        None => Err(Error::input("there are no trees in it")),
    }
}

/// The table, the cells that are its trees, and a note if those were chosen for the user.
fn arrangement<'a>(
    text: &'a str,
    column: Option<&str>,
) -> Result<(Table<'a>, Selection, Option<String>)> {
    let table = Table::new(text, column);
    let split = table.split_at_blanks(column);
    let (table, doubt) = match blanks::judge(&table, &split, column)? {
        Blanks::BFile => {
            let note = "took this for an OEIS b-file, and read its second column: --column 1 reads \
                        the first";
            return Ok((split, Selection::Column(1), Some(note.into())));
        }
        Blanks::Columns => (split, None),
        Blanks::InCells => (table, None),
        Blanks::ProbablyInCells => {
            let doubt = |(record, row): (Record<'_>, Vec<Cow<'_, str>>)| {
                format!("line {}: {}", record.line, took_for_one_number(&row[0]))
            };
            let doubt = table.rows().next().map(doubt);
            (table, doubt)
        }
    };
    let selection = table.select(column)?;
    let choice = match selection {
        Selection::Column(index) if column.is_none() && !table.is_named(None) => {
            Some(format!("read column {}, the only one with numbers", index + 1))
        }
        Selection::AllCells if table.rows().nth(1).is_some() => {
            Some("read each line as a list of trees".into())
        }
        _ => doubt,
    };
    Ok((table, selection, choice))
}

fn skipped(record: Record<'_>) -> String {
    format!("line {}: took {} for a title or header", record.line, quote(record.text))
}

fn took_for_one_number(cell: &str) -> String {
    format!(
        "took {} for one number: commas would make it several, and --column picks one",
        quote(cell)
    )
}

fn notes(
    table: &Table<'_>,
    selection: &Selection,
    choice: Option<String>,
    column: Option<&str>,
) -> Vec<String> {
    let units = table
        .units
        .map(|it| format!("line {}: took {} for a row of units", it.line, quote(it.text)));
    let mut notes: Vec<String> =
        table.titles(column).map(skipped).chain(units).chain(choice).collect();
    if let Selection::Column(index) = *selection {
        let comment = |record: Record<'_>| {
            format!("line {}: took {} for a comment", record.line, quote(record.text))
        };
        notes.extend(table.commented_rows(index).take(MAX_NOTES).map(comment));
    }
    notes
}

/// Why a row that reads well may still not be what the user meant.
fn doubt(row: &[Cow<'_, str>]) -> Option<String> {
    let is_total =
        |cell: &str| ["total", "sum", "grand total"].iter().any(|it| cell.eq_ignore_ascii_case(it));
    let could_be_several = |cell: &&str| {
        cell.find(' ') == Some(3) && !cell.contains(" 0") && cell::in_threes(cell, &[' ']).is_some()
    };
    if filled(row).any(is_total) {
        return Some("read what looks like a row of totals as a tree".into());
    }
    filled(row).find(could_be_several).map(took_for_one_number)
}

fn read_row(
    table: &Table<'_>,
    selection: &Selection,
    record: Record<'_>,
    row: &[Cow<'_, str>],
) -> Result<Vec<Request>> {
    let parse = |cell: &str| cell::parse_cell(cell, table.delimiter != b',');
    let whole_row = || quote(record.text.trim());
    let too_many_cells = || {
        Error::input(format!(
            "{} has more cells than the header: put quotes round a cell with commas in it, \
             or write its number without them",
            whole_row()
        ))
    };
    let is_one_number =
        table.delimiter == b',' && cell::in_threes(record.text.trim(), &[',']).is_some();
    match *selection {
        // Between blanks, the last column may be several words.
        Selection::Column(_)
            if !table.header.is_empty()
                && (table.delimiter != records::BLANKS
                    || row.iter().all(|it| records::starts_number(it)))
                && row.iter().skip(table.header.len()).any(|it| !it.is_empty()) =>
        {
            Err(too_many_cells())
        }
        Selection::Column(index) => match row.get(index).filter(|cell| !cell.is_empty()) {
            Some(cell) => parse(cell),
            None => Err(Error::input(format!(
                "{} has nothing in column {}: fill the cell, or delete the row or start it with #",
                whole_row(),
                index + 1
            ))),
        },
        _ if filled(row).next().is_none() => {
            Err(Error::input("the cell is empty: fill it, or delete the row"))
        }
        // Unquoted, `1,573` is as doubtful here as on the command line.
        _ if is_one_number => parse_argument(record.text),
        Selection::OnlyCell if filled(row).count() > 1 => Err(too_many_cells()),
        _ => Ok(filled(row).map(parse).collect::<Result<Vec<_>>>()?.concat()),
    }
}
