//! Makes the readers' errors and warnings point into the text that the user typed.
//!
//! A reader gives an error a position in the text that it was handed, such as one cell of a table. An error about all
//! of that text needs none. Each caller converts the position to its own text as the error passes through, so reading
//! that succeeds pays nothing. Last, [`Excerpts`] adds the file's name and the excerpt: the user's own line.

use crate::diagnostic::{Diagnostic, Position};
use crate::error::{Error, ErrorKind};

/// Finding an excerpt scans the text up to its line. So that thousands of warnings take linear time, only this many
/// from one text get an excerpt. The others still have their file, line and column.
const MAX_EXCERPTS: usize = 200;
/// The first line needs no search, so it gives excerpts even after [`MAX_EXCERPTS`], but from only this many bytes.
const MAX_FIRST_LINE_LENGTH: usize = 16_000;

/// Converts an error's position from the text that a reader saw to the text that its caller has.
pub trait Locate {
    /// For an error from reading `part`, which is a slice of `text`.
    fn in_part(self, text: &str, part: &str) -> Self;

    /// For an error from reading `value`, which is a slice of `text` or a copy of one with its quotes unescaped.
    fn in_copy(self, text: &str, value: &str) -> Self;

    /// For an error from reading `rewritten`, which is `typed` with some marks removed, or with commas replaced.
    fn before_rewriting(self, typed: &str, rewritten: &str) -> Self;

    /// For an error that leaves the library: adds its excerpt. With no position so far, it is about all of `text`.
    fn in_argument(self, text: &str) -> Self;
}

impl Locate for Error {
    fn in_part(self, text: &str, part: &str) -> Self {
        // The error for a number too large to compute is stored in the list, and `Batch` gives it its position.
        if self.kind() == ErrorKind::OutOfReach {
            return self;
        }
        self.within(text, part)
    }

    fn in_copy(self, text: &str, value: &str) -> Self {
        if text.as_bytes().as_ptr_range().contains(&value.as_ptr()) {
            return self.in_part(text, value);
        }
        let before_escapes = value.split('"').next().unwrap_or_default();
        let start = text.find(before_escapes).unwrap_or(0);
        let typed = &text[start..text.floor_char_boundary(start + value.len())];
        self.before_rewriting(&text[start..], value).in_part(text, typed)
    }

    fn before_rewriting(self, typed: &str, rewritten: &str) -> Self {
        let on_first_line = self.diagnostic().position().filter(|position| position.line() == 1);
        let Some(column) = on_first_line.and_then(Position::column) else { return self };

        // Match the characters up to the error with the typed ones, and count those that were removed.
        let mut typed_characters = typed.chars();
        let mut removed = 0;
        for kept in rewritten.chars().take(column) {
            let is_match = |original| original == kept || original == ',' && "_.".contains(kept);
            removed += typed_characters.position(is_match).unwrap_or(0);
        }
        let shift: usize = typed.chars().take(removed).map(char::len_utf8).sum();
        self.within(typed, &typed[shift..])
    }

    fn in_argument(self, text: &str) -> Self {
        match self.diagnostic().position() {
            Some(_) => {
                let file_name = None;
                self.in_source(file_name, text)
            }
            None => self.within(text, text.trim()),
        }
    }
}

/// Completes the positions of the diagnostics about one argument or file.
pub struct Excerpts<'a> {
    file_name: Option<&'a str>,
    text: &'a str,
    /// How many excerpts have been asked for.
    count: usize,
}

impl<'a> Excerpts<'a> {
    pub fn new(file_name: Option<&'a str>, text: &'a str) -> Self {
        Self { file_name, text, count: 0 }
    }

    /// For an error that ends the reading. If it has no position, it points at `line`.
    pub fn error(&self, error: Error, line: usize) -> Error {
        // A blank text has nothing to point at.
        if self.text.trim_start().is_empty() {
            return error;
        }
        error.with_position(Position::whole_line(line)).in_source(self.file_name, self.text)
    }

    /// For an error about one tree on `line`, which does not stop the others.
    pub fn deferred_error(&mut self, error: Error, line: usize) -> Error {
        let text = self.text_for_excerpt(line);
        error.with_position(Position::whole_line(line)).in_source(self.file_name, text)
    }

    /// A warning with no position is about the whole text, and points at its first line.
    pub fn warning(&mut self, warning: Diagnostic) -> Diagnostic {
        let text = self.text_for_excerpt(warning.position().map_or(1, Position::line));
        warning.with_position(Position::whole_line(1)).in_source(self.file_name, text)
    }

    /// The text to search for `line`. It is empty if no excerpt is to be taken.
    fn text_for_excerpt(&mut self, line: usize) -> &'a str {
        self.count += 1;
        if self.count <= MAX_EXCERPTS {
            self.text
        } else if line == 1 {
            &self.text[..self.text.floor_char_boundary(MAX_FIRST_LINE_LENGTH)]
        } else {
            ""
        }
    }
}
