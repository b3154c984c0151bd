//! Collects the errors of trees that fail without stopping the rest of their batch.
//!
//! A tree is left out if it is too large, if its number is out of the arithmetic's reach, or if it is one of a document's
//! trees and cannot be read. The batch passes each tree's result through [`Failures::absorb`], and at the end gets one
//! error that lists them all with their files and lines.

use crate::diagnostic::{Message, Position, message};
use crate::error::{Error, ErrorKind, Result};
use crate::number::grouped;

/// Failures after this many are counted but not listed, so that the message stays bounded.
const MAX_LISTED: usize = 1000;

/// Where each request was written. A request is one item of the input, such as a tree or a range of numbers.
#[derive(Debug, Default)]
pub struct Origins {
    files: Vec<FileOrigins>,
}

/// The requests that came from one file.
#[derive(Debug)]
struct FileOrigins {
    name: String,
    /// The index in the batch of the file's first request.
    first_request: usize,
    /// The line of each of its requests.
    lines: Vec<u32>,
}

impl Origins {
    /// Records that the requests from `first_request` on were written on these lines of a file.
    pub fn add_file(&mut self, name: &str, first_request: usize, lines: Vec<u32>) {
        self.files.push(FileOrigins { name: name.into(), first_request, lines });
    }

    /// Adds the file and the line to an error about the request with this index, if that came from a file.
    pub fn locate(&self, request: usize, error: Error) -> Error {
        let Some(file) = self.files.iter().rfind(|file| file.first_request <= request) else {
            return error;
        };
        let Some(&line) = file.lines.get(request - file.first_request) else {
            return error;
        };
        error
            .at(format_args!("{}: line {line}", file.name))
            .with_position(Position::line_of_file(&file.name, line as usize))
    }
}

/// The trees of one batch that have failed so far.
pub struct Failures {
    tree_count: u64,
    failed_count: u64,
    /// The errors of the first [`MAX_LISTED`].
    listed: Vec<Message>,
    origins: Origins,
}

/// Whether the other trees of a batch can still be drawn after this error.
pub fn is_about_one_tree(error: &Error) -> bool {
    error.replaces_a_tree()
        || matches!(error.kind(), ErrorKind::OutOfReach | ErrorKind::TooLarge | ErrorKind::Strict)
}

impl Failures {
    pub fn among(tree_count: u64, origins: Origins) -> Self {
        Self { tree_count, failed_count: 0, listed: Vec::new(), origins }
    }

    /// Passes a tree's value through. An error that is about one of several trees is recorded, and becomes `Ok(None)`.
    /// Any other error is returned. `request` is the index of the request that the tree came from.
    pub fn absorb<T>(&mut self, request: usize, result: Result<T>) -> Result<Option<T>> {
        let error = match result {
            Ok(value) => return Ok(Some(value)),
            Err(error) if error.replaces_a_tree() => error,
            Err(error) if is_about_one_tree(&error) => self.origins.locate(request, error),
            Err(error) => return Err(error),
        };
        if self.tree_count == 1 {
            return Err(error);
        }

        self.failed_count += 1;
        if self.listed.len() < MAX_LISTED {
            self.listed.push(error.diagnostic().whole_message());
        }
        Ok(None)
    }

    /// Returns one error that lists the failures, or `None` if there were none. If every tree failed, that error is
    /// returned as `Err`, so that no empty file is written.
    pub fn finish(self) -> Result<Option<Error>> {
        if self.failed_count == 0 {
            return Ok(None);
        }

        let failed = grouped(self.failed_count);
        let total = grouped(self.tree_count);
        let mut summary = format!("{failed} of {total} trees were left out");
        if self.failed_count > MAX_LISTED as u64 {
            summary += "; the first are listed above";
        }

        let error = Error::out_of_reach(message![Message::join(self.listed, "\n"), "\n", summary]);
        if self.failed_count == self.tree_count { Err(error) } else { Ok(Some(error)) }
    }
}
