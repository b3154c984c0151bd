//! Text to rows and cells.
//!
//! A CSV reader cannot do this: a cell may be an unquoted pair or Newick tree, with commas of its
//! own, over several lines.

use std::borrow::Cow;

use crate::limits;
use crate::parse::request::{Nesting, split_prefix};

/// As a delimiter, any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

/// One row: a line, or the lines that a quoted cell or a Newick tree spans.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub line: usize,
    pub text: &'a str,
}

/// The rows that are not blank, comments included.
pub fn records(text: &str) -> impl Iterator<Item = Record<'_>> + Clone {
    let (mut rest, mut next_line) = (text, 1);
    let all = std::iter::from_fn(move || {
        let (text, after) = (!rest.is_empty()).then(|| rest.split_at(record_length(rest)))?;
        let line = next_line;
        next_line += text.bytes().filter(|&byte| byte == b'\n').count();
        rest = after;
        Some(Record { line, text: text.trim_end_matches('\n') })
    });
    all.filter(|record| !record.text.trim().is_empty())
}

fn line_length(text: &str) -> usize {
    text.find('\n').map_or(text.len(), |end| end + 1)
}

fn record_length(text: &str) -> usize {
    let line = &text[..line_length(text)];
    if is_comment(line) {
        return line.len();
    }
    if starts_tree(line) {
        return tree_length(text);
    }
    // After a number and the line's last quote, a `#` starts a comment, which may hold anything.
    let remark = if starts_number(line) { line.rfind('"').unwrap_or(0)..line.len() } else { 0..0 };
    let (mut quoted, mut may_open) = (false, true);
    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'"' if quoted || may_open => (quoted, may_open) = (!quoted, true),
            b'\n' if !quoted => return index + 1,
            b'#' if !quoted && remark.contains(&index) => {
                return line.len();
            }
            b',' | b';' | b'\t' => may_open = true,
            b' ' => {}
            _ => may_open = false,
        }
    }
    text.len()
}

fn tree_length(text: &str) -> usize {
    let mut nesting = Nesting::default();
    let end = text
        .bytes()
        .position(|byte| nesting.step(byte) && byte == b'\n')
        .map_or(text.len(), |at| at + 1);
    // The root's label and the semicolon may have been wrapped on to the next line.
    let next = &text[end..end + line_length(&text[end..])];
    let wrapped = split_prefix(text.trim_start()).is_none()
        && !text[..end].contains(';')
        && next.contains(';')
        && !starts_tree(next)
        && !is_comment(next);
    if wrapped { end + next.len() } else { end }
}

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
    let is_remark =
        |inside: &str| !inside.contains(['[', ']']) && inside.contains(char::is_alphabetic);
    text.starts_with('#') && !is_spreadsheet_error(text)
        || is_fence(text)
        || inside.is_some_and(is_remark)
}

/// Three backticks or tildes, and at most the name of a language.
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
        |c: char| c.is_whitespace() && (delimiter == BLANKS || c != char::from(delimiter));
    let is_delimiter = |byte: u8| byte == delimiter || delimiter == BLANKS && byte == b'\t';
    let mut cells = Vec::new();
    loop {
        text = text.trim_start_matches(is_padding);
        // An empty cell must not look ahead into the next.
        let is_empty = text.starts_with(char::from(delimiter));
        let is_tree = !is_empty && starts_tree(text);
        let is_number = !is_empty && starts_number(text) && !text.starts_with('#');
        // No list may be longer, so the rest stays in one piece and takes no memory.
        if cells.len() as u64 > limits::BATCH_TREES {
            cells.push(text.into());
            return cells;
        }
        let (mut nesting, mut quoted) = (Nesting::default(), false);
        let ends_cell = |byte: u8| {
            quoted ^= byte == b'"' && text.starts_with('"');
            let outside = !quoted && (!is_tree || nesting.step(byte));
            outside && (is_delimiter(byte) || byte == b'#' && is_number)
        };
        let end = text.bytes().position(ends_cell).unwrap_or(text.len());
        let cell = text[..end].trim();
        cells.push(match cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
            Some(inside) if inside.contains('"') => inside.trim().replace("\"\"", "\"").into(),
            Some(inside) => inside.trim().into(),
            None => cell.into(),
        });
        if !text.as_bytes().get(end).copied().is_some_and(is_delimiter) {
            return cells;
        }
        text = text[end + 1..].trim_start_matches(is_padding);
        let is_remark = text.starts_with('#') && !is_spreadsheet_error(text);
        if text.starts_with("# ") || delimiter == BLANKS && (text.is_empty() || is_remark) {
            return cells;
        }
    }
}
