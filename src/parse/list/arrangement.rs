//! Decides which cells of a table hold its trees, and words the notes that tell the user what was decided.
//!
//! `numbers.rs` and `column.rs` call [`Arrangement::find`] with a file's text, and then read its rows.

use super::blanks::{self, Blanks};
use super::records::Record;
use super::selection::{self, Selection};
use super::table::Table;
use crate::diagnostic::{message, option};
use crate::error::{Result, quote};

/// After this many, further notes would only repeat the point.
pub const MAX_NOTES: usize = 10;

/// A table, and the cells that are its trees.
pub struct Arrangement<'a> {
    pub table: Table<'a>,
    pub selection: Selection,
    /// A note, if the cells were chosen for the user.
    choice: Option<String>,
}

impl<'a> Arrangement<'a> {
    /// `column` is a heading, or a position from 1. With `None`, the cells are chosen for the user.
    pub fn find(text: &'a str, column: Option<&str>) -> Result<Self> {
        let delimited = Table::new(text, column);
        let split = delimited.split_at_blanks(column);
        let mut doubt = None;
        let table = match blanks::judge(&delimited, &split, column)? {
            Blanks::BFile => return Ok(Self::of_b_file(split)),
            Blanks::Columns => split,
            Blanks::InCells => delimited,
            Blanks::ProbablyInCells => {
                if let Some((record, row)) = delimited.rows().next() {
                    doubt = Some(format!("line {}: {}", record.line, one_number_note(&row[0])));
                }
                delimited
            }
        };

        let selection = selection::select(&table, column)?;
        let choice = match selection {
            Selection::Column(index) if column.is_none() && !table.has_default_heading() => {
                Some(format!("read column {}, the only one with numbers", index + 1))
            }
            Selection::AllCells if table.rows().nth(1).is_some() => {
                Some("read each line as a list of trees".into())
            }
            _ => doubt,
        };
        Ok(Self { table, selection, choice })
    }

    /// Each row of a b-file, the format of the On-Line Encyclopedia of Integer Sequences, is an index and a value.
    fn of_b_file(table: Table<'a>) -> Self {
        let note = message![
            "took this for an OEIS b-file, and read its second column: ",
            option::COLUMN.set_to("1"),
            " reads the first",
        ];
        Self { table, selection: Selection::Column(1), choice: Some(note.to_string()) }
    }

    /// The notes on the rows that are skipped, and on the choice of cells.
    pub fn notes(&self, column: Option<&str>) -> Vec<String> {
        let mut notes: Vec<String> = self.table.titles(column).map(Record::title_note).collect();
        if let Some(units) = self.table.units {
            notes.push(units.skipped_note("a row of units"));
        }
        notes.extend(self.choice.clone());
        if let Selection::Column(index) = self.selection {
            for comment in self.table.commented_rows(index).take(MAX_NOTES) {
                notes.push(comment.skipped_note("a comment"));
            }
        }
        notes
    }
}

/// Says that the spaces in `cell` were taken to group digits.
pub fn one_number_note(cell: &str) -> String {
    let note = format!("took {} for one number: commas would make it several, and ", quote(cell));
    message![note, option::COLUMN, " picks one"].to_string()
}
