//! Receives the files and the notes that drawing produces.
//!
//! A command writes them at once. `treeplot build` keeps them in memory, since it must see the names of all files
//! before it writes any, and must compare each with the file that is already there.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use treeplot::{Error, ErrorKind, OutputFile, Result};

use super::status;

/// The most that one figure's files may take in memory.
const MAX_DRAFT_BYTES: usize = 256 << 20;

/// Where finished files and notes go.
#[derive(Clone, Copy)]
pub enum Sink<'a> {
    /// Files go to the disk, and notes to standard error.
    Direct,
    Memory(&'a Drafts),
}

/// A file that is complete, but not written yet.
pub struct Draft {
    pub file: OutputFile,
    pub bytes: Vec<u8>,
}

/// The files and the notes of one figure. Several threads may add to them.
#[derive(Default)]
pub struct Drafts {
    files: Mutex<Vec<Draft>>,
    notes: Mutex<Vec<String>>,
    total_bytes: AtomicUsize,
}

impl Sink<'_> {
    /// Makes a file of what `body` writes, unless that fails.
    pub fn write<T>(
        self,
        file: &OutputFile,
        body: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Direct => file.write(body),
            Self::Memory(drafts) => drafts.add(file, body),
        }
    }

    /// Tells the user something that is not a problem.
    pub fn note(self, note: String) {
        let Self::Memory(drafts) = self else { return status::note(&note) };
        let mut notes = drafts.notes.lock().unwrap_or_else(PoisonError::into_inner);
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
}

impl Drafts {
    fn add<T>(
        &self,
        file: &OutputFile,
        body: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        let mut buffer = LimitedBuffer { bytes: Vec::new(), drafts: self };
        let result = body(&mut buffer);
        if self.is_over_limit() {
            let megabytes = MAX_DRAFT_BYTES >> 20;
            let problem = format!("too much output for one figure: the limit is {megabytes} MiB");
            return Err(Error::new(ErrorKind::TooLarge, problem)
                .with_advice("Draw it with a command of its own"));
        }

        let result = result?;
        let draft = Draft { file: file.clone(), bytes: buffer.bytes };
        self.files.lock().unwrap_or_else(PoisonError::into_inner).push(draft);
        Ok(result)
    }

    fn is_over_limit(&self) -> bool {
        self.total_bytes.load(Relaxed) > MAX_DRAFT_BYTES
    }

    /// Returns the files in the order of their paths, and the notes. A figure that was too large has no files.
    pub fn finish(self) -> (Vec<Draft>, Vec<String>) {
        let is_over_limit = self.is_over_limit();
        let mut files = self.files.into_inner().unwrap_or_else(PoisonError::into_inner);
        if is_over_limit {
            files.clear();
        }
        files.sort_by(|left, right| left.file.path.cmp(&right.file.path));
        (files, self.notes.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

/// One draft's bytes. Writing fails once all the drafts together are too large.
struct LimitedBuffer<'a> {
    bytes: Vec<u8>,
    drafts: &'a Drafts,
}

impl Write for LimitedBuffer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.drafts.total_bytes.fetch_add(bytes.len(), Relaxed);
        if self.drafts.is_over_limit() {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
