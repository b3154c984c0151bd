//! Finds the structure of a table in a file's text: its delimiter, its header, and the titles above its rows.
//!
//! The readers of lists build a [`Table`] and iterate over its rows, which are split again on each pass and never stored.
//!
//! Throughout, `column` is the heading or the position from 1 that the user asked for. `None` asks for a default heading.
//! The "header" is the row of headings, and "blanks" are runs of spaces and tabs.

use std::borrow::Cow;

use super::records::{
    BLANKS, Record, cells, is_comment, is_fence, records, starts_number, starts_tree,
};
use crate::diagnostic::Position;
use crate::parse::forms::plain_forms;
use crate::text::to_nfc;

/// Headings that need no `--column`, best first.
const DEFAULT_HEADINGS: [&str; 4] = ["number", "n", "numbers", "natural number"];
/// How many rows are looked at to find the delimiter and the header.
const SAMPLE_ROWS: usize = 200;
/// The sample also ends after this many cells, so that very wide rows take little memory.
const SAMPLE_CELLS: usize = 1 << 20;

/// A row's text, and its cells.
type Row<'a> = (Record<'a>, Vec<Cow<'a, str>>);

pub struct Table<'a> {
    text: &'a str,
    pub delimiter: u8,
    /// It is empty if there is no header.
    pub header: Vec<Cow<'a, str>>,
    /// The rows above the data, header included.
    pub preamble: Vec<Record<'a>>,
    /// A row of units between those and the data.
    pub units: Option<Record<'a>>,
}

/// The cells that are not empty.
pub fn filled<'a>(cells: &'a [Cow<'_, str>]) -> impl Iterator<Item = &'a str> + Clone {
    cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
}

/// Whether a cell begins as a tree would. In Newick, a leaf with no label begins with `;` or `:`.
pub fn is_data(cell: &str) -> bool {
    starts_number(cell) || cell.starts_with([';', ':'])
}

/// Whether the first row under a header gives units, as `-,kg,(count)` does. `next` is the row after it.
fn is_units(row: &[Cow<'_, str>], next: &[Cow<'_, str>]) -> bool {
    const MISSING_VALUES: [&str; 7] = ["?", "na", "n/a", "nan", "inf", "null", "none"];
    let is_marked = |cell: &str| {
        ["-", "–", "—"].contains(&cell)
            || cell.starts_with(['(', '[']) && cell.ends_with([')', ']']) && !cell.contains(',')
    };
    let is_word = |cell: &str| {
        !is_data(cell)
            && !cell.contains([' ', '|'])
            && !MISSING_VALUES.contains(&&*cell.to_lowercase())
    };
    let stands_above_data =
        row.iter().zip(next).any(|(cell, below)| !cell.is_empty() && is_data(below));
    // A word above other words is a name, in a row that lacks its number.
    let has_a_name = row.iter().zip(next).any(|(cell, below)| {
        let is_heading = cell.to_lowercase().starts_with("unit");
        !cell.is_empty() && !is_marked(cell) && !is_heading && !below.is_empty() && !is_data(below)
    });
    filled(row).all(|cell| is_marked(cell) || is_word(cell))
        && !has_a_name
        && (stands_above_data || filled(row).all(is_marked))
}

fn uncommented(text: &str) -> impl Iterator<Item = Record<'_>> + Clone {
    records(text)
        .filter(|record| !is_comment(record.text) && declared_delimiter(record.text).is_none())
}

/// Excel's `sep=;` line.
fn declared_delimiter(line: &str) -> Option<u8> {
    match line.trim_matches(['"', ' ']).strip_prefix("sep=")?.as_bytes() {
        &[delimiter] => Some(delimiter),
        _ => None,
    }
}

/// The delimiter that splits the most rows of the sample.
fn find_delimiter(text: &str) -> u8 {
    if let Some(declared) = records(text).next().and_then(|first| declared_delimiter(first.text)) {
        return declared;
    }

    let sample = uncommented(text).take(SAMPLE_ROWS).map(|record| record.text.trim());
    let ends_newick = |row: &str| {
        row.ends_with(';') && (starts_tree(row) || row.contains(':') && !row.contains(' '))
    };
    // `;` is the tree of 1 without its label, and `27;` is a root whose children are not written out.
    let is_lone_leaf = |row: &str| {
        row.strip_suffix(';').is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let is_newick = sample.clone().any(ends_newick)
        || sample.clone().all(is_lone_leaf) && sample.clone().any(|row| row == ";");

    let rows_split = |delimiter: &u8| match delimiter {
        b';' if is_newick => 0,
        _ => sample.clone().filter(|row| cells(row, *delimiter).len() > 1).count(),
    };
    // Commas also turn up inside cells, so they come first: in a tie, `max_by_key` takes the last.
    let best = [b',', b';', b'\t'].into_iter().max_by_key(rows_split);
    best.filter(|best| rows_split(best) > 0).unwrap_or(b',')
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, column: Option<&str>) -> Self {
        Self::split_at(find_delimiter(text), text, column)
    }

    /// The same file with its rows split at blanks.
    pub fn split_at_blanks(&self, column: Option<&str>) -> Self {
        let mut split = Self::split_at(BLANKS, self.text, column);
        // A title with a number among its words has already been distinguished from the data.
        let rows_start_with_numbers = self.rows().next().is_some_and(|(_, row)| is_data(&row[0]));
        if rows_start_with_numbers && split.preamble.len() < self.preamble.len() {
            split.preamble.clone_from(&self.preamble);
            split.units = self.units;
            split.header = self.preamble.last().map_or(Vec::new(), |last| cells(last.text, BLANKS));
        }
        split
    }

    fn split_at(delimiter: u8, text: &'a str, column: Option<&str>) -> Self {
        let mut table =
            Self { text, delimiter, header: Vec::new(), preamble: Vec::new(), units: None };
        let sample = table.sample();

        let heading_row = find_heading_row(&sample, column);
        let first_data_row = sample.iter().position(|(_, row)| filled(row).any(is_data));
        let preamble_length = heading_row.map(|index| index + 1).or(first_data_row);
        let (preamble, body) = sample.split_at(preamble_length.unwrap_or(sample.len()));
        table.preamble = preamble.iter().map(|(record, _)| *record).collect();

        // One cell over rows of several is a title.
        let is_narrow = body.first().is_none_or(|(_, row)| filled(row).count() == 1);
        table.header = match preamble.last() {
            Some((_, row)) if heading_row.is_some() || is_narrow || filled(row).count() > 1 => {
                row.clone()
            }
            _ => table.commented_header(&sample, column).unwrap_or_default(),
        };

        if let [(record, row), (_, next), ..] = body
            && !table.header.is_empty()
            && is_units(row, next)
        {
            table.units = Some(*record);
        }
        table
    }

    fn sample(&self) -> Vec<Row<'a>> {
        let mut sample = Vec::new();
        let mut cell_count = 0;
        for (record, row) in self.rows().take(SAMPLE_ROWS) {
            if cell_count >= SAMPLE_CELLS {
                break;
            }
            cell_count += row.len();
            sample.push((record, row));
        }
        sample
    }

    /// The last comment at the top of the file, if it has the wanted heading and is as wide as the first row.
    fn commented_header(
        &self,
        sample: &[Row<'_>],
        column: Option<&str>,
    ) -> Option<Vec<Cow<'a, str>>> {
        let comment = records(self.text)
            .map(|record| record.text)
            .take_while(|text| is_comment(text))
            .filter(|text| !is_fence(text))
            .last()?;
        let header = cells(comment.trim_start_matches(['#', ' ']), self.delimiter);
        let (_, first_row) = sample.first()?;
        (header.len() == first_row.len() && find_heading(&header, column).is_some())
            .then_some(header)
    }

    /// The rows below the header that have something in them.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let delimiter = self.delimiter;
        let rows =
            uncommented(self.text).map(move |record| (record, cells(record.text, delimiter)));
        // A CSV writer quotes a lone empty cell, to distinguish it from a blank line.
        rows.filter(|(record, row)| filled(row).next().is_some() || record.text == "\"\"")
            .skip(self.preamble.len() + usize::from(self.units.is_some()))
    }

    /// The `#` lines that would be rows, with a number in column `index`, if they were not comments.
    pub fn commented_rows(&self, index: usize) -> impl Iterator<Item = Record<'a>> {
        let has_number = move |record: &Record<'_>| {
            cells(record.text, self.delimiter).get(index).is_some_and(|cell| starts_number(cell))
        };
        records(self.text).filter(|record| is_comment(record.text)).filter(has_number)
    }

    pub fn comments(&self) -> impl Iterator<Item = &'a str> {
        records(self.text).map(|record| record.text).filter(|text| is_comment(text))
    }

    /// Whether any of the rows that were sampled to find the header has a number.
    pub fn has_numbers(&self) -> bool {
        let mut sample = uncommented(self.text).take(SAMPLE_ROWS);
        sample.any(|record| filled(&cells(record.text, self.delimiter)).any(is_data))
    }

    /// Whether the header has the heading `column`, or with `None`, one of the default headings.
    pub fn has_heading(&self, column: Option<&str>) -> bool {
        find_heading(&self.header, column).is_some()
    }

    /// Whether the header has one of [`DEFAULT_HEADINGS`].
    pub fn has_default_heading(&self) -> bool {
        self.has_heading(None)
    }

    /// The rows above the data, except a header that has the wanted heading.
    pub fn titles(&self, column: Option<&str>) -> impl Iterator<Item = Record<'a>> {
        let known = usize::from(self.has_heading(column));
        self.preamble[..self.preamble.len().saturating_sub(known)].iter().copied()
    }

    /// The line of the header, or else of the first row.
    pub fn header_position(&self) -> Position {
        let first_row = || self.rows().next().map(|(record, _)| record);
        let record = self.preamble.last().copied().or_else(first_row);
        Position::whole_line(record.map_or(1, |record| record.line))
    }
}

/// The index of the row that has the wanted heading. The titles above it may have numbers in them.
fn find_heading_row(sample: &[Row<'_>], column: Option<&str>) -> Option<usize> {
    let is_only_data =
        |row: &[Cow<'_, str>]| filled(row).all(|cell| is_data(cell) && !cell.contains(' '));
    sample
        .iter()
        .take_while(|(_, row)| !is_only_data(row))
        .position(|(_, row)| find_heading(row, column).is_some())
}

/// Compares two headings, ignoring case, padding and differences of Unicode form.
pub fn is_same_heading(first: &str, second: &str) -> bool {
    let normalized = |text: &str| to_nfc(plain_forms(text.trim()).to_lowercase());
    normalized(first) == normalized(second)
}

/// The index of the heading `column`, or with `None`, of the best default heading. A position is not a heading.
pub fn find_heading(row: &[Cow<'_, str>], column: Option<&str>) -> Option<usize> {
    let position = |wanted: &str| row.iter().position(|cell| is_same_heading(cell, wanted));
    match column {
        Some(index) if index.trim().parse::<usize>().is_ok() => None,
        Some(name) => position(name),
        None => DEFAULT_HEADINGS.into_iter().find_map(position),
    }
}
