//! A cursor over the text of a tree, for the readers in `notation/` and `tex/`.
//!
//! A [`Cursor`] is `Copy`, so a reader looks ahead with a copy, and keeps one to report an error at an earlier position.

use super::prefix::split_prefix;
use crate::diagnostic::{Diagnostic, Position};
use crate::error::{Error, Result, quote};

/// A warning more than this many bytes into its line gets no column. Counting the characters before each of many
/// warnings on one line would take quadratic time.
const MAX_WARNING_OFFSET: usize = 10_000;

/// The length in bytes of the Markdown code fence at the start of `text`, if there is one.
///
/// The fence includes the rest of its line, which names a language, unless the code starts and ends on that line.
pub fn fence_length(text: &str) -> Option<usize> {
    if !text.starts_with("```") && !text.starts_with("~~~") {
        return None;
    }
    let line = text.split('\n').next().unwrap_or_default();
    let after_marks = line.trim_start_matches(['`', '~']);
    let has_code = after_marks.contains("```") || after_marks.contains("~~~");
    Some(if has_code { line.len() - after_marks.len() } else { line.len() })
}

/// The text that a reader scans.
#[derive(Default)]
pub struct Source {
    pub text: String,
    /// The byte of `text` at which each line starts.
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(text: &str) -> Self {
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(line_end, _)| line_end + 1));
        Self { text: text.into(), line_starts }
    }

    pub fn start(&self) -> Cursor<'_> {
        Cursor { source: self, at: 0, end: self.text.len() }
    }
}

/// The part of a [`Source`] that is still to be read, from byte `at` to byte `end`.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    source: &'a Source,
    pub at: usize,
    pub end: usize,
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a str {
        &self.source.text[self.at..self.end]
    }

    /// Counted from 1.
    pub fn line(&self) -> usize {
        self.source.line_starts.partition_point(|&start| start <= self.at)
    }

    /// The text from the start of the line to the cursor.
    fn line_so_far(&self) -> &'a str {
        &self.source.text[self.source.line_starts[self.line() - 1]..self.at]
    }

    pub fn position(&self) -> Position {
        Position::character(self.line(), self.line_so_far().chars().count() + 1)
    }

    /// An error about the input at the cursor.
    pub fn error(&self, cause: &str) -> Error {
        self.locate(Error::input(cause))
    }

    /// Says that `error` is at the cursor, both in its message and as its position.
    pub fn locate(&self, error: Error) -> Error {
        let character = self.line_so_far().chars().count() + 1;
        error
            .with_prefix(format!("line {}, character {character}: ", self.line()))
            .with_position(self.position())
    }

    /// A warning about the input at the cursor.
    pub fn warning(&self, message: String) -> Diagnostic {
        let position = if self.line_so_far().len() <= MAX_WARNING_OFFSET {
            self.position()
        } else {
            Position::whole_line(self.line())
        };
        Diagnostic::warning(message).with_position(position)
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken = &self.rest()[..bytes];
        self.at += bytes;
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        self.take(rest.find(|character| !wanted(character)).unwrap_or(rest.len()))
    }

    pub fn next(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    /// Skips white space, and returns the next character without taking it.
    pub fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.rest().chars().next()
    }

    /// Skips white space, then takes `text` if it comes next, and returns whether it did.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek().is_some() && self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    /// Skips a Markdown code fence if one comes next, and returns whether it did.
    pub fn skip_fence(&mut self) -> bool {
        self.peek();
        let length = fence_length(self.rest());
        self.at += length.unwrap_or(0);
        length.is_some()
    }

    /// Takes each `mirror:` that comes next, and returns whether they mirror the tree after them. Two cancel out.
    pub fn take_mirror_prefixes(&mut self) -> bool {
        let mut is_mirrored = false;
        self.peek();
        while let Some((prefix @ "mirror:", _)) = split_prefix(self.rest()) {
            self.at += prefix.len();
            self.peek();
            is_mirrored = !is_mirrored;
        }
        is_mirrored
    }

    /// A warning that `text`, which starts here, is not part of any tree.
    pub fn left_out(&self, text: &str) -> Diagnostic {
        self.warning(left_out_message(text))
    }

    /// Goes past the next `text`, or to the end.
    pub fn skip_past(&mut self, text: &str) {
        self.at = self.rest().find(text).map_or(self.end, |found| self.at + found + text.len());
    }

    /// Takes text as TeX would: up to the first character that `ends` it outside braces, and not after a backslash.
    pub fn until(&mut self, ends: impl Fn(char) -> bool) -> Result<&'a str> {
        let start = *self;
        let mut outermost_brace = *self;
        let mut depth = 0_usize;
        while let Some(character) = self.rest().chars().next() {
            if depth == 0 && ends(character) {
                break;
            }
            match character {
                '{' => {
                    if depth == 0 {
                        outermost_brace = *self;
                    }
                    depth += 1;
                }
                '}' if depth == 0 => return Err(self.error("a `}` closes nothing")),
                '}' => depth -= 1,
                '\\' => self.at += 1,
                _ => {}
            }
            self.next();
        }
        if depth > 0 {
            return Err(outermost_brace.error("a `{` is never closed"));
        }
        Ok(&start.rest()[..self.at - start.at])
    }

    /// Takes the text between `open` and `close`. Unless `open` comes next, it takes nothing and returns `None`.
    pub fn enclosed(&mut self, [open, close]: [char; 2]) -> Result<Option<&'a str>> {
        let before = *self;
        if self.peek() != Some(open) {
            *self = before;
            return Ok(None);
        }
        let start = *self;
        self.next();
        let inside = self.until(|character| character == close)?;
        if self.next().is_none() {
            return Err(start.error(&format!("a `{open}` is never closed")));
        }
        Ok(Some(inside))
    }

    /// Takes a TeX argument in braces, if one comes next.
    pub fn group(&mut self) -> Result<Option<&'a str>> {
        self.enclosed(['{', '}'])
    }

    /// Takes a LaTeX argument in square brackets, if one comes next.
    pub fn optional(&mut self) -> Result<Option<&'a str>> {
        self.enclosed(['[', ']'])
    }

    /// Takes the name of a TeX command whose backslash has been taken: a run of letters, or else one character.
    pub fn command(&mut self) -> &'a str {
        match self.take_while(|character| character.is_ascii_alphabetic()) {
            "" => self.take(self.rest().chars().next().map_or(0, char::len_utf8)),
            letters => letters,
        }
    }
}

/// Says that `text` is not part of any tree.
pub fn left_out_message(text: &str) -> String {
    format!("{} is not part of a tree, so it is left out", quote(text.trim()))
}
