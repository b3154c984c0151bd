//! Writes one column of a table as a b-file, the format in which the OEIS takes an integer sequence.
//!
//! Each line has an index and a term. The indices count up by one with no gap, and the terms are whole numbers.
//! `fields::write` calls this with the table's rows, which are computed one at a time.

use std::io::Write;

use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::explore::{Cells, Rows};
use crate::number::Number;
use crate::options::Column;

/// The OEIS accepts no term with more digits than this.
const MAX_DIGITS: usize = 1000;

/// Writes the sequence, and returns a warning if it had to end early.
pub fn write(rows: &Rows, out: &mut dyn Write) -> Result<Option<String>> {
    let column = term_column(&rows.columns)?;
    let mut index = first_index(rows, column)?;

    // Each line waits for the next, since a file of one line needs a comment before it.
    let mut pending_line = String::new();
    let mut term_count = 0_u64;
    let mut warning = None;
    let terms = Rows { requests: rows.requests.clone(), columns: vec![column] };
    terms.for_each(&mut |row: &Cells| {
        let cell = row.iter().next().flatten();
        match cell.filter(|term| (1..=MAX_DIGITS).contains(&term.len())) {
            Some(term) => {
                out.write_all(pending_line.as_bytes())?;
                pending_line = format!("{index} {term}\n");
                term_count += 1;
            }
            // The number 1 has no type and no order (the two children of any other), so those sequences start at 2.
            None if index.0.is_one() => {}
            None => {
                warning = Some(format!(
                    "the b-file ends before {index}, whose term is out of reach or too long: the limit is 1,000 digits"
                ));
            }
        }
        index.0 += 1_u8;
        let should_continue = warning.is_none();
        Ok(should_continue)
    })?;

    if term_count == 0 {
        return Err(Error::out_of_reach(format!(
            "the b-file would be empty, since its first row has no {} within reach: the limit is 1,000 digits",
            column.name()
        )));
    }
    if term_count == 1 {
        // One line alone could be read as a number with its digits grouped.
        writeln!(out, "# n a(n)")?;
    }
    out.write_all(pending_line.as_bytes())?;
    Ok(warning)
}

/// Returns the column that holds the terms. The only other column allowed is the number, which is the index.
fn term_column(columns: &[Column]) -> Result<Column> {
    match *columns {
        [Column::Factors] | [Column::Number, Column::Factors] => {
            Err(Error::input("a b-file's terms are whole numbers, and factors is a product"))
        }
        [column] | [Column::Number, column] => Ok(column),
        _ => Err(Error::input("a b-file holds one sequence")
            .with_hint(message!["name its field, as in ", option::FIELDS.set_to("nodes")])),
    }
}

/// Consecutive numbers are their own indices. Numbers with gaps are an error, unless they are themselves the terms.
/// In that case, or if some row was not given as a number, the indices start at 1.
fn first_index(rows: &Rows, column: Column) -> Result<Number> {
    match rows.first_if_consecutive() {
        Some(Ok(first)) => Ok(first),
        Some(Err(())) if column != Column::Number => {
            Err(Error::input("a b-file has no gaps, so its numbers must count up by one")
                .with_hint("give a range"))
        }
        _ => Ok(Number::from(1_u8)),
    }
}
