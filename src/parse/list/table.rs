//! Works out how a file is arranged: its delimiter, its header, and which cells are the trees.

use std::borrow::Cow;

use super::cell::in_threes;
use super::records::{
    BLANKS, Record, cells, is_comment, is_fence, records, starts_number, starts_tree,
};
use crate::error::{Error, Result, quote};
use crate::parse::forms::plain_forms;
use crate::text::composed;

/// Headings that need no `--column`, best first.
const USUAL_HEADINGS: [&str; 4] = ["number", "n", "numbers", "natural number"];
/// How many rows are looked at to find the delimiter and the header.
const SAMPLE: usize = 200;
const SAMPLE_CELLS: usize = 1 << 20;

/// Which cells of a row hold trees.
pub enum Selection {
    Column(usize),
    /// The row has one cell that is not empty, wherever that is.
    OnlyCell,
    /// The row is a list.
    AllCells,
}

pub struct Table<'a> {
    text: &'a str,
    pub delimiter: u8,
    pub header: Vec<Cow<'a, str>>,
    /// The rows above the data, header included.
    pub preamble: Vec<Record<'a>>,
    /// A row of units between those and the data.
    pub units: Option<Record<'a>>,
}

pub fn filled<'a>(cells: &'a [Cow<'_, str>]) -> impl Iterator<Item = &'a str> + Clone {
    cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
}

/// Whether a cell begins as a tree would. In Newick, a bare leaf begins with `;` or `:`.
fn is_data(cell: &str) -> bool {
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

fn find_delimiter(text: &str) -> u8 {
    if let Some(declared) = records(text).next().and_then(|first| declared_delimiter(first.text)) {
        return declared;
    }
    let sample = uncommented(text).take(SAMPLE).map(|record| record.text.trim());
    let ends_newick = |row: &str| {
        row.ends_with(';') && (starts_tree(row) || row.contains(':') && !row.contains(' '))
    };
    // `;` is the bare tree of 1, and a folded root is only its number.
    let is_lone_leaf = |row: &str| {
        row.strip_suffix(';').is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let is_newick = sample.clone().any(ends_newick)
        || sample.clone().all(is_lone_leaf) && sample.clone().any(|row| row == ";");
    let rows_split = |delimiter: &u8| match delimiter {
        b';' if is_newick => 0,
        _ => sample.clone().filter(|row| cells(row, *delimiter).len() > 1).count(),
    };
    // Commas also turn up inside cells, so a tie goes against them.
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
        // A title with a number among its words has been told from the data already.
        let rows_start_with_numbers = self.rows().next().is_some_and(|(_, row)| is_data(&row[0]));
        if rows_start_with_numbers && split.preamble.len() < self.preamble.len() {
            split.preamble.clone_from(&self.preamble);
            split.units = self.units;
            split.header = self.preamble.last().map_or(Vec::new(), |it| cells(it.text, BLANKS));
        }
        split
    }

    fn split_at(delimiter: u8, text: &'a str, column: Option<&str>) -> Self {
        let mut table =
            Self { text, delimiter, header: Vec::new(), preamble: Vec::new(), units: None };
        let is_named = |row: &[Cow<'_, str>]| find_heading(row, column).is_some();
        let mut held = 0;
        let fits = |(_, row): &(_, Vec<_>)| {
            let fits = held < SAMPLE_CELLS;
            held += row.len();
            fits
        };
        let sample: Vec<_> = table.rows().take(SAMPLE).take_while(fits).collect();
        // A title may have numbers in it, as long as a heading that we know comes below.
        let is_only_data =
            |row: &[Cow<'_, str>]| filled(row).all(|cell| is_data(cell) && !cell.contains(' '));
        let named = sample
            .iter()
            .take_while(|(_, row)| !is_only_data(row))
            .position(|(_, row)| is_named(row));
        let first_data =
            sample.iter().position(|(_, row)| filled(row).any(is_data)).unwrap_or(sample.len());
        let above = &sample[..named.map_or(first_data, |header| header + 1)];
        table.preamble = above.iter().map(|(record, _)| *record).collect();
        // One cell over rows of several is a title.
        let is_narrow = sample.get(above.len()).is_none_or(|(_, row)| filled(row).count() == 1);
        let is_header = |row: &Vec<_>| named.is_some() || is_narrow || filled(row).count() > 1;
        let commented_header = || {
            let comment = records(text)
                .map(|record| record.text)
                .take_while(|text| is_comment(text))
                .filter(|text| !is_fence(text))
                .last()?;
            let row = cells(comment.trim_start_matches(['#', ' ']), delimiter);
            (row.len() == sample.first()?.1.len() && is_named(&row)).then_some(row)
        };
        let header = above.last().map(|(_, row)| row.clone()).filter(is_header);
        table.header = header.or_else(commented_header).unwrap_or_default();
        if let [(record, row), (_, next), ..] = &sample[above.len()..] {
            table.units = Some(*record).filter(|_| !table.header.is_empty() && is_units(row, next));
        }
        table
    }

    /// The rows below the header that have something in them.
    pub fn rows(&self) -> impl Iterator<Item = (Record<'a>, Vec<Cow<'a, str>>)> + use<'a> {
        let delimiter = self.delimiter;
        let rows =
            uncommented(self.text).map(move |record| (record, cells(record.text, delimiter)));
        // A CSV writer quotes a lone empty cell, to tell it from a blank line.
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

    pub fn remarks(&self) -> impl Iterator<Item = &'a str> {
        records(self.text).map(|record| record.text).filter(|text| is_comment(text))
    }

    /// Whether any of the rows that were sampled to find the header has a number.
    pub fn has_numbers(&self) -> bool {
        let mut sample = uncommented(self.text).take(SAMPLE);
        sample.any(|record| filled(&cells(record.text, self.delimiter)).any(is_data))
    }

    pub fn is_named(&self, column: Option<&str>) -> bool {
        find_heading(&self.header, column).is_some()
    }

    /// The rows above the data, less a header that has the wanted heading.
    pub fn titles(&self, column: Option<&str>) -> impl Iterator<Item = Record<'a>> {
        let known = usize::from(self.is_named(column));
        self.preamble[..self.preamble.len().saturating_sub(known)].iter().copied()
    }

    pub fn select(&self, column: Option<&str>) -> Result<Selection> {
        let headings = || filled(&self.header).map(quote).collect::<Vec<_>>().join(", ");
        let lone_heading = filled(&self.header).count() == 1;
        if let Some(index) = find_heading(&self.header, column) {
            if self.header[index + 1..].iter().any(|other| same(other, &self.header[index])) {
                let heading = quote(&self.header[index]);
                return Err(Error::input(format!(
                    "two columns are headed {heading}: choose one by its position, as in --column {}",
                    index + 1
                )));
            }
            return Ok(if lone_heading && self.header.len() == 1 {
                Selection::OnlyCell
            } else {
                Selection::Column(index)
            });
        }
        match column.map(|column| (column, column.trim().parse::<usize>())) {
            Some((_, Ok(0))) => Err(Error::input("--column counts from 1")),
            Some((_, Ok(position))) => Ok(Selection::Column(position - 1)),
            Some((name, _)) if self.header.is_empty() => Err(Error::input(format!(
                "no column is headed {}, as there is no header: give its position, as in --column 1",
                quote(name)
            ))),
            Some((name, _)) => Err(Error::input(format!(
                "no column is headed {}: the headings are {}",
                quote(name),
                headings()
            ))),
            None => self.guess(),
        }
    }

    /// With no column named, the file itself must leave no doubt.
    fn guess(&self) -> Result<Selection> {
        let mut numeric: Vec<usize> = Vec::new();
        let (mut rows, mut lengths, mut first_wide) = (0, (usize::MAX, 0), None);
        let (mut all_numeric, mut all_one_number) = (true, true);
        for (record, row) in self.rows() {
            rows += 1;
            lengths = (lengths.0.min(row.len()), lengths.1.max(row.len()));
            all_numeric &= filled(&row).all(is_data);
            if filled(&row).count() > 1 {
                first_wide.get_or_insert(record);
                all_one_number &= in_threes(record.text.trim(), &[',']).is_some();
            }
            for (index, cell) in row.iter().enumerate() {
                if numeric.len() < SAMPLE && starts_number(cell) && !numeric.contains(&index) {
                    numeric.push(index);
                }
            }
        }
        let has_columns = filled(&self.header).count() > 1;
        let is_list = rows == 1 || lengths.0 < lengths.1 || all_one_number;
        match (first_wide, &numeric[..]) {
            (None, _) if !has_columns => Ok(Selection::OnlyCell),
            (_, &[only]) => Ok(Selection::Column(only)),
            (_, []) => Ok(Selection::Column(0)),
            _ if !has_columns && all_numeric && is_list => Ok(Selection::AllCells),
            (wide, _) => {
                numeric.sort_unstable();
                let name = |&index: &usize| match self.header.get(index).filter(|it| !it.is_empty())
                {
                    Some(heading) => quote(heading),
                    None => (index + 1).to_string(),
                };
                let line = wide.or(self.preamble.last().copied()).map_or(1, |record| record.line);
                Err(Error::input(format!(
                    "line {line}: several columns hold numbers ({}) and none is headed `number` or `n`: \
                     choose one with --column NAME or --column INDEX",
                    numeric.iter().take(10).map(name).collect::<Vec<_>>().join(", ")
                )))
            }
        }
    }
}

fn same(a: &str, b: &str) -> bool {
    let plain = |text: &str| composed(plain_forms(text.trim()).to_lowercase());
    plain(a) == plain(b)
}

fn find_heading(row: &[Cow<'_, str>], column: Option<&str>) -> Option<usize> {
    let position = |wanted: &str| row.iter().position(|cell| same(cell, wanted));
    match column {
        Some(index) if index.trim().parse::<usize>().is_ok() => None,
        Some(name) => position(name),
        None => USUAL_HEADINGS.into_iter().find_map(position),
    }
}
