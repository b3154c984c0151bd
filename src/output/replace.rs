//! Replaces the contents of an existing file, and keeps its owner, permissions and hard links.
//!
//! [`super::OutputFile`] calls [`replace_file`]. The new contents are first written in full to a
//! temporary file, which is then renamed over the old one. If a rename is impossible, or would change
//! who may use the file, or would separate it from its other hard links, the finished contents are
//! copied into the old file instead.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use super::target::ExistingFile;
use super::temporary::{self, Temporary};
use super::{access, directory_of};
use crate::error::Result;
use crate::figure::buffered;

/// Replaces the contents of `old` with what `body` writes, and returns the result of `body`.
pub fn replace_file<T>(
    old: &ExistingFile,
    body: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    // A file may be writable although its directory is not.
    let (temporary, is_in_same_directory) = match Temporary::in_directory(directory_of(&old.path)) {
        Ok(temporary) => (temporary, true),
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
            (Temporary::in_directory(&std::env::temp_dir())?, false)
        }
        Err(error) => return Err(error.into()),
    };
    let has_same_access = access::copy(&old.path, &old.metadata, temporary.file()).is_ok();

    let result = buffered(temporary.file(), body)?;

    if is_in_same_directory && has_same_access && old.hard_links <= 1 {
        match temporary.persist(&old.path) {
            Ok(()) => return Ok(result),
            // A file that is a mount point, as in a container, cannot be renamed over.
            Err(error) if error.kind() == io::ErrorKind::ResourceBusy => {}
            Err(error) => return Err(error.into()),
        }
    }
    copy_over(temporary.file(), &old.path)?;
    Ok(result)
}

/// Copies the contents of `new` into the file at `path`.
fn copy_over(mut new: &File, path: &Path) -> io::Result<()> {
    // A signal handler waits for this lock, so it cannot end the process in the middle of the copy.
    let _uninterrupted = temporary::lock_unfinished();
    let mut old = File::options().write(true).open(path)?;
    let new_length = new.metadata()?.len();
    // This many bytes at the start of the old file will be overwritten.
    let overlap = new_length.min(old.metadata()?.len());

    // Whatever goes past the old end is written first, so that a full disk leaves the old contents.
    new.seek(SeekFrom::Start(overlap))?;
    old.seek(SeekFrom::Start(overlap))?;
    if let Err(error) = io::copy(&mut new, &mut old) {
        old.set_len(overlap)?;
        return Err(error);
    }

    new.rewind()?;
    old.rewind()?;
    io::copy(&mut new.take(overlap), &mut old)?;
    old.set_len(new_length)
}
