//! Chooses the cells of a [`Table`] that hold trees: the column that the user names, or else the only plausible one.
//!
//! The readers of tables call [`select`] once, before they read the rows.

use super::cell::in_threes;
use super::records::{Record, starts_number};
use super::table::{Table, filled, find_heading, is_data, is_same_heading};
use crate::diagnostic::{Message, message, option};
use crate::error::{Error, Result, quote};

/// No more columns of numbers than this are recorded, so that a very wide row takes linear time.
const MAX_NUMERIC_COLUMNS: usize = 200;
/// An error names at most this many of them.
const MAX_LISTED_COLUMNS: usize = 10;

/// Which cells of a row hold trees.
#[derive(Clone, Copy)]
pub enum Selection {
    /// Counted from 0.
    Column(usize),
    /// The row has one cell that is not empty, wherever that is.
    OnlyCell,
    /// The row is a list.
    AllCells,
}

/// `column` is a heading, or a position from 1. An error points at the header, unless it is about another row.
pub fn select(table: &Table<'_>, column: Option<&str>) -> Result<Selection> {
    let selection = match (find_heading(&table.header, column), column) {
        (Some(index), _) => select_headed(table, index),
        (None, Some(column)) => select_by_position(table, column),
        (None, None) => guess(table),
    };
    selection.map_err(|error| error.with_position(table.header_position()))
}

/// The hint for a table with several columns that could be meant.
pub fn choose_a_column() -> Message {
    message!["choose one with ", option::COLUMN, " NAME or ", option::COLUMN, " INDEX"]
}

fn select_headed(table: &Table<'_>, index: usize) -> Result<Selection> {
    let heading = &table.header[index];
    if table.header[index + 1..].iter().any(|other| is_same_heading(other, heading)) {
        let position = format!(" {}", index + 1);
        return Err(Error::input(format!("two columns are headed {}", quote(heading)))
            .with_hint(message!["choose one by its position, as in ", option::COLUMN, position]));
    }
    let has_one_column = table.header.len() == 1 && !heading.is_empty();
    Ok(if has_one_column { Selection::OnlyCell } else { Selection::Column(index) })
}

/// For a `column` that is not one of the headings.
fn select_by_position(table: &Table<'_>, column: &str) -> Result<Selection> {
    let not_found = || format!("no column is headed {}", quote(column));
    match column.trim().parse::<usize>() {
        Ok(0) => Err(Error::input(message![option::COLUMN, " counts from 1"])),
        Ok(position) => Ok(Selection::Column(position - 1)),
        Err(_) if table.header.is_empty() => {
            Err(Error::input(format!("{}, as there is no header", not_found()))
                .with_hint(message!["give its position, as in ", option::COLUMN.set_to("1")]))
        }
        Err(_) => {
            let headings: Vec<String> = filled(&table.header).map(quote).collect();
            Err(Error::input(not_found())
                .with_hint(format!("the headings are {}", headings.join(", "))))
        }
    }
}

/// What the rows of a table look like.
struct Survey<'a> {
    rows: usize,
    min_cells: usize,
    max_cells: usize,
    /// The columns that have a number in some row.
    numeric_columns: Vec<usize>,
    /// The first row with more than one filled cell.
    first_wide_row: Option<Record<'a>>,
    has_only_numbers: bool,
    /// Whether each wide row could be one number whose commas group its digits.
    could_be_grouped: bool,
}

impl<'a> Survey<'a> {
    fn of(table: &Table<'a>) -> Self {
        let mut survey = Self {
            rows: 0,
            min_cells: usize::MAX,
            max_cells: 0,
            numeric_columns: Vec::new(),
            first_wide_row: None,
            has_only_numbers: true,
            could_be_grouped: true,
        };
        for (record, row) in table.rows() {
            survey.rows += 1;
            survey.min_cells = survey.min_cells.min(row.len());
            survey.max_cells = survey.max_cells.max(row.len());
            survey.has_only_numbers &= filled(&row).all(is_data);
            if filled(&row).count() > 1 {
                survey.first_wide_row.get_or_insert(record);
                survey.could_be_grouped &= in_threes(record.text.trim(), &[',']).is_some();
            }
            let numeric = &mut survey.numeric_columns;
            for (index, cell) in row.iter().enumerate() {
                if numeric.len() < MAX_NUMERIC_COLUMNS
                    && starts_number(cell)
                    && !numeric.contains(&index)
                {
                    numeric.push(index);
                }
            }
        }
        survey.numeric_columns.sort_unstable();
        survey
    }

    /// Whether the rows are a list of numbers, and not a table of them.
    fn is_list(&self) -> bool {
        self.has_only_numbers
            && (self.rows == 1 || self.min_cells < self.max_cells || self.could_be_grouped)
    }
}

/// Chooses the cells when the user names no column and no heading is a default one. It fails if there is doubt.
fn guess(table: &Table<'_>) -> Result<Selection> {
    let survey = Survey::of(table);
    let has_columns = filled(&table.header).count() > 1;
    match survey.numeric_columns[..] {
        _ if survey.first_wide_row.is_none() && !has_columns => Ok(Selection::OnlyCell),
        [only] => Ok(Selection::Column(only)),
        // No column has a number, so take the first.
        [] => Ok(Selection::Column(0)),
        _ if !has_columns && survey.is_list() => Ok(Selection::AllCells),
        _ => Err(several_columns_error(table, &survey)),
    }
}

fn several_columns_error(table: &Table<'_>, survey: &Survey<'_>) -> Error {
    let name = |&index: &usize| match table.header.get(index) {
        Some(heading) if !heading.is_empty() => quote(heading),
        _ => (index + 1).to_string(),
    };
    let names: Vec<String> =
        survey.numeric_columns.iter().take(MAX_LISTED_COLUMNS).map(name).collect();
    let row = survey.first_wide_row.or(table.preamble.last().copied());
    let message = format!(
        "several columns hold numbers ({}) and none is headed `number` or `n`",
        names.join(", ")
    );
    Error::input(message).with_hint(choose_a_column()).at_line(row.map_or(1, |record| record.line))
}
