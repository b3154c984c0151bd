//! Splits the text of a file into rows, and a row into cells, for `table.rs` and the readers of lists.
//!
//! A CSV reader cannot do this: a cell may be an unquoted pair or Newick tree, with commas of its
//! own, over several lines.

use std::borrow::Cow;

use crate::error::{Error, quote};
use crate::limits;
use crate::parse::nesting::Nesting;
use crate::parse::prefix::split_prefix;

/// As a delimiter, any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

/// One row: a line, or the lines that a quoted cell or a Newick tree spans.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    /// The line that it starts on, counted from 1.
    pub line: usize,
    pub text: &'a str,
}

impl Record<'_> {
    /// Makes an error about this row's text into one about `file`, which the row is a slice of.
    pub fn locate(self, error: Error, file: &str) -> Error {
        error.within(file, self.text).at_line(self.line)
    }

    /// Says that the row was skipped, because it seems to be `description`.
    pub fn skipped_note(self, description: &str) -> String {
        format!("line {}: took {} for {description}", self.line, quote(self.text))
    }

    pub fn title_note(self) -> String {
        self.skipped_note("a title or header")
    }
}

/// Every line as a row of its own.
pub fn lines(text: &str) -> impl Iterator<Item = Record<'_>> {
    (1..).zip(text.lines()).map(|(line, text)| Record { line, text })
}

/// The rows that are not blank, comments included.
pub fn records(text: &str) -> impl Iterator<Item = Record<'_>> + Clone {
    let mut rest = text;
    let mut next_line = 1;
    let all = std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let (text, after) = rest.split_at(record_length(rest));
        let line = next_line;
        next_line += text.bytes().filter(|&byte| byte == b'\n').count();
        rest = after;
        Some(Record { line, text: text.trim_end_matches('\n') })
    });
    all.filter(|record| !record.text.trim().is_empty())
}

/// The length in bytes of the first line, with its line break.
fn line_length(text: &str) -> usize {
    text.find('\n').map_or(text.len(), |end| end + 1)
}

/// The length in bytes of the first row, with its line break.
fn record_length(text: &str) -> usize {
    let line = &text[..line_length(text)];
    if is_comment(line) {
        return line.len();
    }
    if starts_tree(line) {
        return tree_length(text);
    }

    // After a number and the line's last quote, a `#` starts a comment, which may hold anything.
    let comment_zone =
        if starts_number(line) { line.rfind('"').unwrap_or(0)..line.len() } else { 0..0 };
    let mut quoted = false;
    // A quote opens only at the start of a cell, or straight after another quote.
    let mut may_open = true;
    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'"' if quoted || may_open => {
                quoted = !quoted;
                may_open = true;
            }
            b'\n' if !quoted => return index + 1,
            b'#' if !quoted && comment_zone.contains(&index) => {
                return line.len();
            }
            b',' | b';' | b'\t' => may_open = true,
            b' ' => {}
            _ => may_open = false,
        }
    }
    text.len()
}

/// The length in bytes of a row that starts with a tree. It ends at the first line break outside brackets.
fn tree_length(text: &str) -> usize {
    let mut nesting = Nesting::default();
    let end = text
        .bytes()
        .position(|byte| nesting.step(byte) && byte == b'\n')
        .map_or(text.len(), |line_end| line_end + 1);
    // The root's label and the semicolon may have been wrapped on to the next line.
    let next = &text[end..end + line_length(&text[end..])];
    let wrapped = split_prefix(text.trim_start()).is_none()
        && !text[..end].contains(';')
        && next.contains(';')
        && !starts_tree(next)
        && !is_comment(next);
    if wrapped { end + next.len() } else { end }
}

/// Whether `text` begins with a bracket, or with a prefix such as `mirror:`.
pub fn starts_tree(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with(['(', '[']) || split_prefix(text).is_some()
}

/// Whether `text` begins as a number or a tree would, and so must not be taken for a heading.
pub fn starts_number(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches(['+', '-', '−', '.', '\'', '=', '"']);
    text.starts_with(|first: char| first.is_numeric())
        || starts_tree(text)
        || is_spreadsheet_error(text)
}

fn is_spreadsheet_error(text: &str) -> bool {
    ["#N/A", "#REF!", "#VALUE!", "#NUM!", "#NAME?", "#DIV/0!", "#NULL!"]
        .iter()
        .any(|code| text.starts_with(code))
}

/// A `#` line, a Markdown code fence, or a line that is all one Newick `[comment]`.
pub fn is_comment(text: &str) -> bool {
    let text = text.trim();
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let is_words =
        |inside: &str| !inside.contains(['[', ']']) && inside.contains(char::is_alphabetic);
    text.starts_with('#') && !is_spreadsheet_error(text)
        || is_fence(text)
        || inside.is_some_and(is_words)
}

/// Whether `line` is a Markdown code fence: three backticks or tildes, and at most the name of a language.
pub fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let language = line.trim_start_matches(['`', '~']).trim_start();
    (line.starts_with("```") || line.starts_with("~~~"))
        && !starts_number(language)
        && !language.contains('`')
}

/// The trimmed, unquoted cells. A `#` after a number starts a comment.
pub fn cells(mut text: &str, delimiter: u8) -> Vec<Cow<'_, str>> {
    let is_padding =
        |next: char| next.is_whitespace() && (delimiter == BLANKS || next != char::from(delimiter));
    let mut cells = Vec::new();
    loop {
        text = text.trim_start_matches(is_padding);
        // A row with more cells than the limit on trees is not split further, which saves memory.
        if cells.len() as u64 > limits::BATCH_TREES {
            cells.push(text.into());
            return cells;
        }

        let end = cell_length(text, delimiter);
        cells.push(unquoted(text[..end].trim()));
        if !text.as_bytes().get(end).is_some_and(|&byte| is_delimiter(byte, delimiter)) {
            return cells;
        }

        text = text[end + 1..].trim_start_matches(is_padding);
        let starts_comment = text.starts_with('#') && !is_spreadsheet_error(text);
        if text.starts_with("# ") || delimiter == BLANKS && (text.is_empty() || starts_comment) {
            return cells;
        }
    }
}

fn is_delimiter(byte: u8, delimiter: u8) -> bool {
    byte == delimiter || delimiter == BLANKS && byte == b'\t'
}

/// The length in bytes of the cell that `text` starts with.
fn cell_length(text: &str, delimiter: u8) -> usize {
    // An empty cell must not look ahead into the next.
    let is_empty = text.starts_with(char::from(delimiter));
    let is_tree = !is_empty && starts_tree(text);
    let is_number = !is_empty && starts_number(text) && !text.starts_with('#');

    let mut nesting = Nesting::default();
    let mut quoted = false;
    for (index, byte) in text.bytes().enumerate() {
        quoted ^= byte == b'"' && text.starts_with('"');
        let is_outside = !quoted && (!is_tree || nesting.step(byte));
        if is_outside && (is_delimiter(byte, delimiter) || byte == b'#' && is_number) {
            return index;
        }
    }
    text.len()
}

/// Removes the quotes around a cell. Inside them, a doubled quote stands for one.
fn unquoted(cell: &str) -> Cow<'_, str> {
    match cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
        Some(inside) if inside.contains('"') => inside.trim().replace("\"\"", "\"").into(),
        Some(inside) => inside.trim().into(),
        None => cell.into(),
    }
}
