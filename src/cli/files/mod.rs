//! Files are written whole or not at all: they get their name only once they are complete.
//!
//! That holds through a kill or a full disk. Nothing is synced, so it does not through a power cut.

mod documents;
mod interrupt;
mod target;
mod temporary;

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;

pub use target::is_stream;

use target::Target;
use temporary::Temporary;
use treeplot::{Error, ErrorKind, Result};

/// Writes `path` by `body`. If that fails, whatever was there stays.
///
/// Only with `force` does it replace an author's LaTeX document.
pub fn write<T>(
    path: &Path,
    force: bool,
    body: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let written = Target::find(path).map_err(Error::from).and_then(|target| match target {
        Target::Stream(stream) => fill(&stream, body),
        Target::New(path) => {
            let temporary = Temporary::in_directory(directory_of(&path))?;
            let result = fill(temporary.file(), body)?;
            temporary.name(&path)?;
            Ok(result)
        }
        Target::Old { path: real, metadata, links } => {
            if !force {
                documents::refuse_an_authors(path, &real)?;
            }
            replace(&real, &metadata, links, body)
        }
    });
    written.map_err(|error| naming(path, error))
}

pub fn make_directory(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| naming(path, error.into()))
}

fn naming(path: &Path, error: Error) -> Error {
    match error.kind() {
        ErrorKind::Io(_) => error.at(format_args!("cannot write {}", path.display())),
        _ => error,
    }
}

pub fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn fill<T>(file: &File, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
    let result = body(&mut out)?;
    out.flush()?;
    Ok(result)
}

/// A new file takes the old one's name. Where that would lose its owner or its other names, or
/// cannot be done, the finished contents are copied into the old one.
fn replace<T>(
    path: &Path,
    old: &Metadata,
    links: u64,
    body: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let (temporary, is_beside) = match Temporary::in_directory(directory_of(path)) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
            (Temporary::in_directory(&std::env::temp_dir())?, false)
        }
        beside => (beside?, true),
    };
    let has_its_owner = take_owner(temporary.file(), old).is_ok();
    temporary.file().set_permissions(old.permissions())?;
    let result = fill(temporary.file(), body)?;
    if is_beside && has_its_owner && links <= 1 {
        match temporary.name(path) {
            // A file that is mounted by itself, as in a container, cannot be renamed over.
            Err(error) if error.kind() == io::ErrorKind::ResourceBusy => {}
            named => return Ok(named.map(|()| result)?),
        }
    }
    copy_over(temporary.file(), path)?;
    Ok(result)
}

#[cfg(unix)]
fn take_owner(new: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let own = new.metadata()?;
    if (own.uid(), own.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(new, Some(old.uid()), Some(old.gid()))
}

#[cfg(not(unix))]
fn take_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}

/// What goes past the old end is written first, so that a full disk leaves the old contents.
fn copy_over(mut new: &File, path: &Path) -> io::Result<()> {
    let _uninterrupted = interrupt::hold();
    let mut old = File::options().write(true).open(path)?;
    let length = new.metadata()?.len();
    let shared = length.min(old.metadata()?.len());
    new.seek(SeekFrom::Start(shared))?;
    old.seek(SeekFrom::Start(shared))?;
    if let Err(error) = io::copy(&mut new, &mut old) {
        old.set_len(shared)?;
        return Err(error);
    }
    new.rewind()?;
    old.rewind()?;
    io::copy(&mut new.take(shared), &mut old)?;
    old.set_len(length)
}
