//! A place in the text of a tree, for the readers that scan it.

use crate::error::{Error, Result};
use crate::tree::LabeledTree;

/// A tree as a reader found it.
pub struct Found {
    pub tree: LabeledTree,
    pub line: usize,
    /// What was left out, or chosen on the user's behalf.
    pub warning: Option<String>,
}

pub struct Source {
    pub text: String,
    /// Where each line of the user's starts. A comment that was cut out may have taken its line break with it.
    pub line_starts: Vec<usize>,
}

impl Source {
    pub fn new(text: &str) -> Self {
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|found| found.0 + 1)).collect();
        Self { text: text.into(), line_starts }
    }

    pub fn start(&self) -> Cursor<'_> {
        Cursor { source: self, at: 0, end: self.text.len() }
    }
}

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

    pub fn fault(&self, cause: &str) -> Error {
        let line = self.line();
        let character =
            self.source.text[self.source.line_starts[line - 1]..self.at].chars().count() + 1;
        Error::input(format!("line {line}, character {character}: {cause}"))
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken = &self.rest()[..bytes];
        self.at += bytes;
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest().find(|it| !wanted(it)).unwrap_or(self.rest().len()))
    }

    pub fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|it| self.at += it.len_utf8())
    }

    /// The next character that is no space.
    pub fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.rest().chars().next()
    }

    /// Takes `text` if it comes next, after any spaces.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek().is_some() && self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    /// Goes past the next `text`, or to the end.
    pub fn pass(&mut self, text: &str) {
        self.at = self.rest().find(text).map_or(self.end, |found| self.at + found + text.len());
    }

    /// As TeX reads: up to the first character that `ends` it outside braces, and not after a backslash.
    pub fn until(&mut self, ends: impl Fn(char) -> bool) -> Result<&'a str> {
        let (start, mut open, mut depth) = (*self, *self, 0_usize);
        while let Some(character) = self.rest().chars().next().filter(|&it| depth > 0 || !ends(it))
        {
            match character {
                '{' => (open, depth) = (if depth == 0 { *self } else { open }, depth + 1),
                '}' => {
                    depth =
                        depth.checked_sub(1).ok_or_else(|| self.fault("a `}` closes nothing"))?
                }
                '\\' => self.at += 1,
                _ => {}
            }
            self.next();
        }
        if depth > 0 {
            Err(open.fault("a `{` is never closed"))
        } else {
            Ok(&start.rest()[..self.at - start.at])
        }
    }

    /// What stands between `open` and `close`, if `open` comes next.
    pub fn enclosed(&mut self, [open, close]: [char; 2]) -> Result<Option<&'a str>> {
        let before = *self;
        if self.peek() != Some(open) {
            *self = before;
            return Ok(None);
        }
        let start = *self;
        self.next();
        let inside = self.until(|it| it == close)?;
        self.next()
            .map(|_| Some(inside))
            .ok_or_else(|| start.fault(&format!("a `{open}` is never closed")))
    }

    pub fn group(&mut self) -> Result<Option<&'a str>> {
        self.enclosed(['{', '}'])
    }

    pub fn optional(&mut self) -> Result<Option<&'a str>> {
        self.enclosed(['[', ']'])
    }

    /// The name of a command whose backslash has been taken.
    pub fn command(&mut self) -> &'a str {
        match self.take_while(|it| it.is_ascii_alphabetic()) {
            "" => self.take(self.rest().chars().next().map_or(0, char::len_utf8)),
            letters => letters,
        }
    }
}
