//! Decides whether the blanks (spaces and tabs) in a file's rows separate columns, or only group digits and pad operators.
//!
//! `arrangement.rs` gives [`judge`] the file split both ways, and reads the table that the answer selects.

use std::borrow::Cow;

use super::cell::{in_threes, parse_cell};
use super::records::{BLANKS, Record, cells, starts_number};
use super::selection::choose_a_column;
use super::table::{Table, filled};
use crate::diagnostic::{message, option};
use crate::error::{Error, Result, quote};
use crate::parse::nesting::Nesting;

/// What the blanks in a file mean.
pub enum Blanks {
    /// They stand inside cells.
    InCells,
    /// They could split columns, but a lone row or a lone heading makes no table.
    ProbablyInCells,
    /// They separate columns.
    Columns,
    /// They separate an index from a value, as in the b-files of the On-Line Encyclopedia of Integer Sequences.
    BFile,
}

/// What the rows look like when they are split at blanks.
#[derive(Default)]
struct Survey {
    rows: usize,
    /// Rows with no blank in them.
    unsplit: usize,
    /// Rows such as `12 345`, which could be one number or several. No group of their digits starts with a zero.
    doubtful: usize,
    /// The rows at the top whose index counts up by one.
    counting: usize,
    /// Whether some cell has a comma or a semicolon outside its brackets.
    has_commas: bool,
    /// Whether some row that has a blank has no tab.
    lacks_tabs: bool,
}

/// The index, if `row` could be a row of a b-file.
fn b_file_index(row: &[Cow<'_, str>]) -> Option<i128> {
    let is_value = |cell: &str| {
        let digits = cell.strip_prefix('-').unwrap_or(cell);
        digits.bytes().all(|byte| byte.is_ascii_digit())
            && (digits == "0" || !digits.starts_with('0'))
    };
    match row {
        [index] => index.parse().ok(),
        [index, value] if is_value(value) => index.parse().ok(),
        _ => None,
    }
}

fn has_commas(cell: &str) -> bool {
    let mut nesting = Nesting::default();
    !cell.starts_with('"') && cell.bytes().any(|byte| nesting.step(byte) && b",;".contains(&byte))
}

impl Survey {
    fn of<'a>(records: impl Iterator<Item = Record<'a>>) -> Self {
        let mut survey = Self::default();
        let mut first_index = None;
        for record in records {
            let row = cells(record.text, BLANKS);
            // A list of 1, 2, 3 counts up too, so the first row must have a value.
            if survey.rows == 0 && row.len() == 2 {
                first_index = b_file_index(&row);
            }
            let expected = first_index.and_then(|first| first.checked_add(survey.rows as i128));
            if survey.counting == survey.rows
                && expected.is_some()
                && b_file_index(&row) == expected
            {
                survey.counting += 1;
            }

            survey.rows += 1;
            survey.unsplit += usize::from(row.len() < 2);
            survey.has_commas |= filled(&row).any(has_commas);
            survey.lacks_tabs |= row.len() > 1 && !record.text.trim().contains('\t');
            let uncommented = record.text.split('#').next().unwrap_or_default().trim();
            let could_group = in_threes(uncommented, &[' ']).is_some();
            survey.doubtful += usize::from(could_group && !uncommented.contains(" 0"));

            // Nothing further down could change the answer.
            if survey.has_commas || survey.unsplit > 0 && survey.counting < survey.rows {
                break;
            }
        }
        survey
    }

    /// Whether the indices count up as a b-file's do: in all of two or more rows, or in the first three if some row has
    /// only one cell. So a b-file that is cut short or has a stray row is still one, and that row is refused.
    fn counts_up(&self) -> bool {
        self.counting >= 2 && self.counting == self.rows || self.counting >= 3 && self.unsplit > 0
    }
}

/// `table` is the file as its commas, semicolons or tabs split it, and `split` as blanks do.
pub fn judge(table: &Table<'_>, split: &Table<'_>, column: Option<&str>) -> Result<Blanks> {
    let survey = Survey::of(split.rows().map(|(record, _)| record));
    let Some((first, _)) = split.rows().next().filter(|_| !survey.has_commas) else {
        return Ok(Blanks::InCells);
    };
    if column.is_none() && is_b_file(table, split, &survey) {
        return Ok(Blanks::BFile);
    }
    if table.has_heading(column) || !survey.lacks_tabs {
        return Ok(Blanks::InCells);
    }

    let is_doubtful = survey.doubtful == survey.rows;
    let each_is_one_tree = || split.rows().all(|(record, _)| is_one_tree(record));
    let has_one_heading = split.header.len() == 1;
    Ok(match column.map(str::trim) {
        Some(column) if column != "1" => Blanks::Columns,
        None if is_a_list(split) && !each_is_one_tree() => Blanks::Columns,
        _ if survey.unsplit > 0 => Blanks::InCells,
        Some(_) if is_doubtful => Blanks::Columns,
        None if is_doubtful && (survey.rows == 1 || has_one_heading) => Blanks::ProbablyInCells,
        None if is_doubtful => return Err(ambiguity_error(first)),
        _ if each_is_one_tree() => Blanks::InCells,
        Some(_) => Blanks::Columns,
        None if split.has_default_heading() => Blanks::Columns,
        None if survey.rows == 1 => Blanks::InCells,
        None => return Err(several_columns_error(first)),
    })
}

/// The rows must count up, and no heading may name another column to read.
fn is_b_file(table: &Table<'_>, split: &Table<'_>, survey: &Survey) -> bool {
    let is_headed =
        |wanted: &str| split.header.iter().any(|heading| heading.eq_ignore_ascii_case(wanted));
    let has_heading = table.has_default_heading() || split.has_default_heading() && !is_headed("n");
    // One row shows no counting, so a comment must say what it is.
    let is_declared = survey.rows == 1
        && survey.counting == 1
        && table.comments().any(|comment| comment.contains("a(n)"));
    (survey.counts_up() || is_declared) && (!has_heading || is_headed("a(n)"))
}

/// Whether the rows are numbers with blanks between them: one row, or a list wrapped over several.
/// No row may have a second reading, as digits in groups.
/// `split` must have at least one row.
fn is_a_list(split: &Table<'_>) -> bool {
    let mut lengths = Vec::new();
    for (record, row) in split.rows() {
        if !row.iter().all(|cell| starts_number(cell))
            || in_threes(record.text.trim(), &[' ']).is_some()
        {
            return false;
        }
        lengths.push(row.len());
    }
    // Rows of equal length, or a first row of one or two cells, suggest a table.
    lengths.len() == 1 || lengths[0] > 2 && lengths.iter().any(|&length| length != lengths[0])
}

fn is_one_tree(record: Record<'_>) -> bool {
    // With a line break as the delimiter, the first cell is the whole line.
    let whole_line = &cells(record.text, b'\n')[0];
    let decimal_commas = false;
    parse_cell(whole_line, decimal_commas).is_ok()
}

fn ambiguity_error(record: Record<'_>) -> Error {
    let row = quote(record.text.trim());
    Error::input(format!(
        "{row} is ambiguous, since its blanks could group digits or split columns"
    ))
    .with_hint(message![
        "choose a column, as in ",
        option::COLUMN.set_to("2"),
        ", or put the heading `number` above a list of single numbers",
    ])
    .at_line(record.line)
}

fn several_columns_error(record: Record<'_>) -> Error {
    let row = quote(record.text.trim());
    Error::input(format!(
        "blanks split {row} into several columns, and none is headed `number` or `n`"
    ))
    .with_hint(message![choose_a_column(), ", or put commas in a list"])
    .at_line(record.line)
}
