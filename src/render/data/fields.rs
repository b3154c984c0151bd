//! Writes a table of fields, such as each number's factors and its tree's height, as text, CSV, Markdown or JSON.
//!
//! `figure` passes [`Rows`], which computes one row at a time, so a table of any length streams in little memory.
//! The same entry point hands the b-file format to `b_file`.

use std::io::Write;

use super::b_file;
use crate::choices::Format;
use crate::error::Result;
use crate::explore::{Cells, Rows};
use crate::options::Column;
use crate::parse::Request;

/// Aligned text is measured and written this many rows at a time, so that it can stream.
const MEASURED_ROWS: usize = 4096;

/// A longer cell sticks out of its column, so that it does not widen every other row.
const MAX_COLUMN_WIDTH: usize = 200;

/// What a callback returns to [`Rows::for_each`] to get the next row.
const KEEP_GOING: bool = true;

/// Writes the rows, and returns a warning if a b-file had to end early.
pub fn write(rows: &Rows, format: Format, out: &mut dyn Write) -> Result<Option<String>> {
    match format {
        Format::Bfile => return b_file::write(rows, out),
        Format::Text => write_aligned(rows, out)?,
        _ => write_delimited(rows, format, out)?,
    }
    Ok(None)
}

/// The punctuation of CSV, Markdown or JSON.
struct Syntax {
    header: String,
    row_start: &'static str,
    between_cells: &'static str,
    row_end: &'static str,
    between_rows: &'static str,
    missing_value: &'static str,
    footer: &'static str,
}

impl Syntax {
    fn new(format: Format, columns: &[Column], names: &[&str]) -> Self {
        match format {
            Format::Json => Self {
                header: "[\n".into(),
                row_start: "{",
                between_cells: ",",
                row_end: "}",
                between_rows: ",\n",
                missing_value: "null",
                footer: "\n]\n",
            },
            Format::Markdown => {
                let alignments: Vec<&str> = columns
                    .iter()
                    .map(|column| if column.is_text() { ":---" } else { "---:" })
                    .collect();
                Self {
                    header: format!("| {} |\n| {} |\n", names.join(" | "), alignments.join(" | ")),
                    row_start: "| ",
                    between_cells: " | ",
                    row_end: " |",
                    between_rows: "\n",
                    missing_value: "–",
                    footer: "\n",
                }
            }
            _ => Self {
                header: names.join(",") + "\n",
                row_start: "",
                between_cells: ",",
                row_end: "",
                between_rows: "\n",
                missing_value: "",
                footer: "\n",
            },
        }
    }
}

/// Writes CSV, Markdown or JSON. Every value consists of digits and our own signs, so none needs escaping.
fn write_delimited(rows: &Rows, format: Format, out: &mut dyn Write) -> Result<()> {
    let names: Vec<&str> = rows.columns.iter().map(|column| column.name()).collect();
    let syntax = Syntax::new(format, &rows.columns, &names);

    let mut line = String::new();
    let mut before_row = syntax.header.as_str();
    rows.for_each(&mut |row| {
        line.clear();
        line += before_row;
        line += syntax.row_start;
        before_row = syntax.between_rows;

        let cells_start = line.len();
        for (index, (cell, name)) in row.iter().zip(&names).enumerate() {
            if index > 0 {
                line += syntax.between_cells;
            }
            match (format, cell) {
                (Format::Json, Some(value)) => line.extend(["\"", name, "\":\"", value, "\""]),
                (Format::Json, None) => line.extend(["\"", name, "\":", syntax.missing_value]),
                _ => line += cell.unwrap_or(syntax.missing_value),
            }
        }
        // CSV quotes a lone empty cell, to distinguish it from a blank line.
        if format == Format::Csv && line.len() == cells_start {
            line += "\"\"";
        }
        line += syntax.row_end;

        out.write_all(line.as_bytes())?;
        Ok(KEEP_GOING)
    })?;

    out.write_all(syntax.footer.as_bytes())?;
    Ok(())
}

/// Writes columns that are padded with spaces, for a terminal.
fn write_aligned(rows: &Rows, out: &mut dyn Write) -> Result<()> {
    let mut table = AlignedTable::new(rows);
    rows.for_each(&mut |row| {
        table.push(row);
        if table.pending_rows.len() > MEASURED_ROWS {
            table.flush(out)?;
        }
        Ok(KEEP_GOING)
    })?;
    table.flush(out)
}

struct AlignedTable<'a> {
    columns: &'a [Column],
    /// In characters. A column may widen from one batch of rows to the next, but never narrows.
    widths: Vec<usize>,
    pending_rows: Vec<Vec<String>>,
}

impl<'a> AlignedTable<'a> {
    /// Starts with the row of headings. The columns of numbers and of orders (ranks, which never exceed their numbers)
    /// start wide enough for the largest number, so that they need not widen later.
    fn new(rows: &'a Rows) -> Self {
        let digits_of_last = |request: &Request| match request {
            Request::Numbers { first, count } => (&first.0 + count - 1_u8).to_string().len(),
            _ => 0,
        };
        let max_digits = rows.requests.iter().map(digits_of_last).max().unwrap_or(0);
        let initial_width = |column: &Column| match column {
            Column::Number | Column::Order => max_digits,
            _ => 0,
        };

        let headings = rows.columns.iter().map(|column| column.name().into()).collect();
        Self {
            columns: &rows.columns,
            widths: rows.columns.iter().map(initial_width).collect(),
            pending_rows: vec![headings],
        }
    }

    fn push(&mut self, row: &Cells) {
        let shown = |cell: Option<&str>| cell.filter(|text| !text.is_empty()).unwrap_or("–").into();
        self.pending_rows.push(row.iter().map(shown).collect());
    }

    /// Widens the columns to fit the pending rows, and writes those.
    fn flush(&mut self, out: &mut dyn Write) -> Result<()> {
        for row in &self.pending_rows {
            for (width, cell) in self.widths.iter_mut().zip(row) {
                *width = cell.chars().count().min(MAX_COLUMN_WIDTH).max(*width);
            }
        }

        for row in self.pending_rows.drain(..) {
            let mut cells = Vec::with_capacity(row.len());
            for ((cell, &width), column) in row.iter().zip(&self.widths).zip(self.columns) {
                if column.is_text() {
                    cells.push(format!("{cell:<width$}"));
                } else {
                    cells.push(format!("{cell:>width$}"));
                }
            }
            writeln!(out, "{}", cells.join("  ").trim_end())?;
        }
        Ok(())
    }
}
