//! A table of fields as data, streamed row by row.

use std::io::Write;

use crate::choices::Format;
use crate::error::{Error, Result};
use crate::explore::{Cells, Rows};
use crate::number::Number;
use crate::options::Column;
use crate::parse::Request;

/// A terminal's columns are as wide as this many rows need, so that the rest can stream.
const MEASURED_ROWS: usize = 4096;
/// The OEIS takes no longer term.
const MAX_DIGITS: usize = 1000;

/// Writes the rows, and returns a warning if a b-file had to end early.
pub fn write(rows: &Rows, format: Format, out: &mut dyn Write) -> Result<Option<String>> {
    match format {
        Format::Bfile => return write_b_file(rows, out),
        Format::Text => write_aligned(rows, out),
        _ => write_delimited(rows, format, out),
    }
    .map(|()| None)
}

/// Every value is digits and marks of our own, so none needs escaping.
fn write_delimited(rows: &Rows, format: Format, out: &mut dyn Write) -> Result<()> {
    let names: Vec<&str> = rows.columns.iter().map(|column| column.name()).collect();
    // What comes before the first row, starts a row, parts two cells, ends a row, parts two rows,
    // and stands for no value.
    let (head, [start, between, end, next, none]) = match format {
        Format::Json => ("[\n".into(), ["{", ",", "}", ",\n", "null"]),
        Format::Markdown => {
            let sides: Vec<&str> =
                rows.columns.iter().map(|it| if it.is_text() { ":---" } else { "---:" }).collect();
            (
                format!("| {} |\n| {} |\n", names.join(" | "), sides.join(" | ")),
                ["| ", " | ", " |", "\n", "–"],
            )
        }
        _ => (names.join(",") + "\n", ["", ",", "", "\n", ""]),
    };
    let (mut line, mut before) = (String::new(), head.as_str());
    rows.for_each(&mut |row| {
        line.clear();
        line.extend([std::mem::replace(&mut before, next), start]);
        let empty = line.len();
        for (index, (cell, name)) in row.iter().zip(&names).enumerate() {
            line += if index == 0 { "" } else { between };
            match cell {
                Some(value) if format == Format::Json => {
                    line.extend(["\"", name, "\":\"", value, "\""])
                }
                None if format == Format::Json => line.extend(["\"", name, "\":", none]),
                _ => line += cell.unwrap_or(none),
            }
        }
        // CSV quotes a lone empty cell, to tell it from a blank line.
        line += if format == Format::Csv && line.len() == empty { "\"\"" } else { end };
        Ok(out.write_all(line.as_bytes()).map(|()| true)?)
    })?;
    Ok(out.write_all(if format == Format::Json { b"\n]\n" } else { b"\n" })?)
}

fn write_aligned(rows: &Rows, out: &mut dyn Write) -> Result<()> {
    let longest = |request: &Request| match request {
        Request::Numbers { first, count } => (&first.0 + count - 1_u8).to_string().len(),
        _ => 0,
    };
    let digits = rows.requests.iter().map(longest).max().unwrap_or(0);
    let is_large = |column: &Column| matches!(column, Column::Number | Column::Order);
    let mut widths: Vec<usize> =
        rows.columns.iter().map(|it| if is_large(it) { digits } else { 0 }).collect();
    let mut waiting: Vec<Vec<String>> =
        vec![rows.columns.iter().map(|it| it.name().into()).collect()];
    let mut flush = |waiting: &mut Vec<Vec<String>>| {
        for row in waiting.iter() {
            widths
                .iter_mut()
                .zip(row)
                .for_each(|(width, cell)| *width = cell.chars().count().min(200).max(*width));
        }
        waiting.drain(..).try_for_each(|row| {
            let padded =
                |((cell, &width), column): ((String, &usize), &Column)| match column.is_text() {
                    true => format!("{cell:<width$}"),
                    false => format!("{cell:>width$}"),
                };
            let cells: Vec<String> =
                row.into_iter().zip(&widths).zip(&rows.columns).map(padded).collect();
            writeln!(out, "{}", cells.join("  ").trim_end())
        })
    };
    rows.for_each(&mut |row| {
        waiting.push(
            row.iter().map(|cell| cell.filter(|it| !it.is_empty()).unwrap_or("–").into()).collect(),
        );
        if waiting.len() > MEASURED_ROWS {
            flush(&mut waiting)?;
        }
        Ok(true)
    })?;
    Ok(flush(&mut waiting)?)
}

/// A b-file's indices count up by one with no gap, and its terms are whole numbers.
fn write_b_file(rows: &Rows, out: &mut dyn Write) -> Result<Option<String>> {
    let column = match rows.columns[..] {
        [Column::Factors] | [Column::Number, Column::Factors] => {
            return Err(Error::input(
                "a b-file's terms are whole numbers, and factors is a product",
            ));
        }
        [only] | [Column::Number, only] => only,
        _ => {
            return Err(Error::input(
                "a b-file holds one sequence: name its field, as in --fields nodes",
            ));
        }
    };
    let mut index = match rows.first_of_a_run() {
        Some(Ok(first)) => first,
        Some(Err(())) if column != Column::Number => {
            return Err(Error::input(
                "a b-file has no gaps, so its numbers must count up by one: give a range",
            ));
        }
        _ => Number::from(1_u8),
    };
    let (mut held, mut written, mut ending) = (String::new(), 0_u64, None);
    let take = &mut |row: &Cells| {
        match row.iter().next().flatten().filter(|term| (1..=MAX_DIGITS).contains(&term.len())) {
            Some(term) => {
                out.write_all(held.as_bytes())?;
                held = format!("{index} {term}\n");
                written += 1;
            }
            // The number 1 has no type, so that sequence starts at 2.
            None if index.0.is_one() => {}
            None => {
                ending = Some(format!(
                    "the b-file ends before {index}, whose term is out of reach or too long: the limit is 1,000 digits"
                ))
            }
        }
        index.0 += 1_u8;
        Ok(ending.is_none())
    };
    Rows { requests: rows.requests.clone(), columns: vec![column] }.for_each(take)?;
    match written {
        0 => {
            return Err(Error::out_of_reach(format!(
                "the b-file would be empty, since its first row has no {} within reach: the limit is 1,000 digits",
                column.name()
            )));
        }
        // One line alone could be a number with its digits grouped.
        1 => writeln!(out, "# n a(n)")?,
        _ => {}
    }
    out.write_all(held.as_bytes())?;
    Ok(ending)
}
