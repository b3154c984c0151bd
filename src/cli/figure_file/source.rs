//! The text of a figure file, and the errors that point into it.

use std::io::Read;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};
use treeplot::{Error, ErrorKind, Result};

use super::{Span, Value};
use crate::cli::bad_usage;
use crate::cli::open::open;

/// A large tree belongs in a file of its own, which `input` names.
const MAX_BYTES: u64 = 1 << 20;

/// A figure file's path and its decoded text.
pub struct Source {
    pub path: PathBuf,
    pub(super) text: String,
}

impl Source {
    pub(super) fn new(path: &Path, text: String) -> Self {
        Self { path: path.into(), text }
    }

    /// Reads UTF-8, or the encoding that a byte-order mark names.
    pub(super) fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let mut bytes = Vec::new();
        let mut start = open(path)?.take(MAX_BYTES + 1);
        start
            .read_to_end(&mut bytes)
            .map_err(|error| bad_usage(format!("cannot read {name}: {error}")))?;
        if bytes.len() as u64 > MAX_BYTES {
            let problem = format!("{name} is too large: the limit is {} MiB", MAX_BYTES >> 20);
            return Err(Error::new(ErrorKind::TooLarge, problem));
        }

        let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or((UTF_8, 0));
        let (text, has_errors) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
        let source = Self::new(path, text.into_owned());
        if has_errors && let Some(start) = source.text.find(char::REPLACEMENT_CHARACTER) {
            let span = start..start + char::REPLACEMENT_CHARACTER.len_utf8();
            return Err(
                source.error(&span, "this is not UTF-8, which a TOML file must be saved as")
            );
        }
        Ok(source)
    }

    /// A path that is written in the file, which is relative to the file's directory.
    pub(super) fn resolve(&self, path: &str) -> PathBuf {
        self.path.parent().unwrap_or(Path::new("")).join(path)
    }

    /// The number of the line on which `span` starts, counted from 1.
    pub fn line_number(&self, span: &Span) -> usize {
        let before = &self.text.as_bytes()[..span.start.min(self.text.len())];
        before.iter().filter(|&&byte| byte == b'\n').count() + 1
    }

    /// The start of a message about `span`, as in `treeplot.toml: line 3`.
    pub fn line_of(&self, span: &Span) -> String {
        format!("{}: line {}", self.path.display(), self.line_number(span))
    }

    /// An error about `span`.
    pub fn error(&self, span: &Span, problem: impl Into<String>) -> Error {
        self.locate(span, bad_usage(problem))
    }

    /// Adds the line of `span` to an error. One that already points into some other text keeps that position.
    pub fn locate(&self, span: &Span, error: Error) -> Error {
        let error = error.at(self.line_of(span));
        match self.text.get(span.clone()) {
            Some(part) if error.diagnostic().position().is_none() => self.point_at(part, error),
            _ => error,
        }
    }

    /// Adds the line of `value` to an error about its text, and moves the error's position into the file.
    pub(super) fn locate_in(&self, value: &Value, error: Error) -> Error {
        let written = &self.text[value.span.clone()];
        // A string that has an escape is written differently, so its positions are not the file's.
        match written.find(&value.text) {
            Some(start) if !value.text.is_empty() => {
                let part = &written[start..start + value.text.len()];
                self.point_at(part, error.at(self.line_of(&value.span)))
            }
            _ => self.locate(&value.span, error),
        }
    }

    fn point_at(&self, part: &str, error: Error) -> Error {
        error.in_file(&self.path.to_string_lossy(), &self.text, part)
    }
}
