//! Reads one column of a table as text, for the notations that make one tree from a list of values.
//!
//! `notation/lists.rs` calls it with a file's text, and builds a heap or a search tree from the cells.

use super::arrangement::Arrangement;
use super::selection::Selection;
use super::table::{Table, filled};
use crate::diagnostic::{message, option};
use crate::error::{Error, Result, quote};

/// The cells of one column, without its heading.
pub struct Column {
    pub cells: Vec<String>,
    pub first_line: usize,
    /// What was skipped or chosen for the user.
    pub notes: Vec<String>,
}

/// Reads the column with this heading, or at this position counted from 1.
///
/// With no `column`, it returns `None` unless the text has a heading above its numbers.
pub fn read_column(text: &str, column: Option<&str>) -> Result<Option<Column>> {
    if column.is_none() {
        let table = Table::new(text, column);
        // The preamble is the rows above the data. If it is longer than the data, it is not just a heading.
        if table.preamble.is_empty() || table.rows().count() < table.preamble.len() {
            return Ok(None);
        }
    }
    let mut arrangement = Arrangement::find(text, column)?;
    let table = &mut arrangement.table;
    // The rows are recognised by their numbers, so in a table of words every row was taken for a title.
    let has_only_words = column.is_some() && !table.has_heading(column) && !table.has_numbers();
    if has_only_words {
        table.preamble.clear();
    }

    let mut notes = arrangement.notes(column);
    if has_only_words {
        let note = "took the first row for a key: if it is a heading, give that to ";
        notes.push(message![note, option::COLUMN].to_string());
    }

    let Arrangement { table, selection, .. } = arrangement;
    let mut cells = Vec::new();
    for (record, row) in table.rows() {
        match selection {
            Selection::Column(index) => {
                let Some(cell) = row.get(index) else {
                    let message =
                        format!("{} has nothing in column {}", quote(record.text), index + 1);
                    return Err(Error::input(message).at_line(record.line));
                };
                cells.push(cell.to_string());
            }
            Selection::OnlyCell | Selection::AllCells => {
                cells.extend(filled(&row).map(String::from))
            }
        }
    }
    let first_line = table.rows().next().map_or(1, |(record, _)| record.line);
    Ok(Some(Column { cells, first_line, notes }))
}
