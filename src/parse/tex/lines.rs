//! Converts the offset of a token to the line and the column that a message shows.

use super::input::SyntaxError;
use crate::diagnostic::Position;
use crate::error::Error;

/// A mistake more than this many bytes into its line gets no column. Counting the characters before each of many
/// mistakes on one line would take quadratic time.
const MAX_COLUMN_BYTES: usize = 100_000;

pub struct Lines<'a> {
    text: &'a str,
    /// The offset at which each line starts.
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut starts = vec![0];
        starts.extend(text.match_indices('\n').map(|(line_end, _)| line_end + 1));
        Self { text, starts }
    }

    /// Counted from 1.
    pub fn line_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// An error that says where the mistake is, both in its message and as its position.
    pub fn error(&self, mistake: SyntaxError) -> Error {
        let line = self.line_at(mistake.offset);
        let error = Error::input(mistake.cause);
        match self.text.get(self.starts[line - 1]..mistake.offset) {
            Some(before) if before.len() <= MAX_COLUMN_BYTES => {
                let column = before.chars().count() + 1;
                error
                    .with_prefix(format!("line {line}, character {column}: "))
                    .with_position(Position::character(line, column))
            }
            _ => error.at_line(line),
        }
    }
}
