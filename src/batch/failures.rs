//! The trees that fail without stopping the rest.

use crate::error::{Error, ErrorKind, Result};
use crate::number::grouped;

const LISTED: usize = 1000;

/// Where each request was written.
#[derive(Debug, Default)]
pub struct Origins {
    /// Each file's name, the index of its first request, and the line of each.
    pub files: Vec<(String, usize, Vec<u32>)>,
}

impl Origins {
    /// Adds the file and the line to an error about a request, if it came from a file.
    pub fn locate(&self, request: usize, error: Error) -> Error {
        let file = self.files.iter().rfind(|file| file.1 <= request);
        match file.and_then(|(name, first, lines)| Some((name, lines.get(request - first)?))) {
            Some((name, line)) => error.at(format_args!("{name}: line {line}")),
            None => error,
        }
    }
}

pub struct Failures {
    total: u64,
    failed: u64,
    listed: Vec<String>,
    origins: Origins,
}

pub fn is_about_one_tree(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::OutOfReach | ErrorKind::TooLarge)
}

impl Failures {
    pub fn among(total: u64, origins: Origins) -> Self {
        Self { total, failed: 0, listed: Vec::new(), origins }
    }

    /// Keeps an error that is about one of several trees, and passes on any other.
    pub fn absorb<T>(&mut self, request: usize, result: Result<T>) -> Result<Option<T>> {
        let error = match result {
            Err(error) if is_about_one_tree(&error) => self.origins.locate(request, error),
            other => return other.map(Some),
        };
        if self.total == 1 {
            return Err(error);
        }
        self.failed += 1;
        if self.listed.len() < LISTED {
            self.listed.push(error.to_string());
        }
        Ok(None)
    }

    /// The list of failures, if there were any. It fails if every tree did, so that no empty file
    /// is written.
    pub fn finish(self) -> Result<Option<Error>> {
        if self.failed == 0 {
            return Ok(None);
        }
        let (failed, total) = (grouped(self.failed), grouped(self.total));
        let unlisted =
            if self.failed > LISTED as u64 { "; the first are listed above" } else { "" };
        let listed = self.listed.join("\n");
        let error = Error::out_of_reach(format!(
            "{listed}\n{failed} of {total} trees were left out{unlisted}"
        ));
        if self.failed == self.total { Err(error) } else { Ok(Some(error)) }
    }
}
