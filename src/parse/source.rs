//! A place in the text of a tree, for the readers that scan it.

use super::request::split_prefix;
use crate::diagnostic::Message;
use crate::error::{Error, Result, quote};
use crate::tree::LabeledTree;

/// A tree as a reader found it.
pub struct Found {
    pub tree: LabeledTree,
    pub line: usize,
    pub warnings: Vec<Warning>,
}

impl Found {
    /// Adds a warning about the tree as a whole.
    pub fn warn(&mut self, message: impl Into<Message>) {
        self.warnings.push(Warning { line: self.line, message: message.into() });
    }

    /// The same tree, with each node's children in reverse order if `is_mirrored`.
    pub fn mirrored_if(self, is_mirrored: bool) -> Self {
        if is_mirrored { Self { tree: self.tree.mirrored(), ..self } } else { self }
    }
}

/// Reports input that a reader left out, or a choice that it made for the user.
pub struct Warning {
    pub line: usize,
    pub message: Message,
}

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

    pub fn error(&self, cause: &str) -> Error {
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
    pub fn left_out(&self, text: &str) -> Warning {
        let message = format!("{} is not part of a tree, so it is left out", quote(text.trim()));
        Warning { line: self.line(), message: message.into() }
    }

    /// Goes past the next `text`, or to the end.
    pub fn skip_past(&mut self, text: &str) {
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
                        depth.checked_sub(1).ok_or_else(|| self.error("a `}` closes nothing"))?
                }
                '\\' => self.at += 1,
                _ => {}
            }
            self.next();
        }
        if depth > 0 {
            Err(open.error("a `{` is never closed"))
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
            .ok_or_else(|| start.error(&format!("a `{open}` is never closed")))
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
