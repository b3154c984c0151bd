//! Files are written whole or not at all: they get their name only once they are complete.
//!
//! That holds through a kill or a full disk. Nothing is synced, so it does not through a power cut.

use std::collections::BTreeSet;
use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once};

use tempfile::{Builder, NamedTempFile};

use crate::error::{Error, ErrorKind, Result};

/// Writes `path` by `body`. If that fails, whatever was there stays.
pub fn write<T>(path: &Path, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    write_through(path, body).map_err(|error| naming(path, error))
}

/// Writes `bytes` to `path`, and makes its directory if need be.
pub fn write_making_directory(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || write(path, |out| Ok(out.write_all(bytes)?));
    attempt().or_else(|error| {
        if error.kind() != ErrorKind::Io(io::ErrorKind::NotFound) {
            return Err(error);
        }
        make_directory(directory_of(path))?;
        attempt()
    })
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

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn write_through<T>(path: &Path, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let Ok(link) = fs::symlink_metadata(path) else { return replace(path, None, body) };
    match fs::metadata(path) {
        // A device or a pipe cannot be replaced.
        Ok(target) if !target.is_file() || link.is_symlink() && path.starts_with("/dev") => {
            fill(&File::options().append(true).open(path)?, None, body)
        }
        Ok(target) if link.is_symlink() => {
            replace(&fs::canonicalize(path)?, Some(target.permissions()), body)
        }
        Ok(target) => replace(path, Some(target.permissions()), body),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            write_through(&directory_of(path).join(fs::read_link(path)?), body)
        }
        Err(error) => Err(error.into()),
    }
}

fn fill<T>(
    file: &File,
    permissions: Option<Permissions>,
    body: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    let mut out = BufWriter::with_capacity(1 << 16, file);
    let result = body(&mut out)?;
    out.flush()?;
    Ok(result)
}

fn temporary_names() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(".treeplot-").suffix(".tmp");
    builder
}

fn replace<T>(
    path: &Path,
    permissions: Option<Permissions>,
    body: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    #[cfg(target_os = "linux")]
    if let Some(file) = nameless::create(directory_of(path)) {
        let result = fill(&file, permissions, body)?;
        nameless::name(&file, path)?;
        return Ok(result);
    }
    replace_by_renaming(path, permissions, body)
}

/// The temporary files that have names, to delete on Ctrl-C.
fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    UNFINISHED.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

fn replace_by_renaming<T>(
    path: &Path,
    permissions: Option<Permissions>,
    body: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        // Without the handler, the worst case is a hidden file left behind.
        let _ = ctrlc::try_set_handler(|| {
            let paths = unfinished();
            paths.iter().for_each(|path| drop(fs::remove_file(path)));
            std::process::exit(130);
        });
    });
    let create = |name: &Path| {
        let mut paths = unfinished();
        let file = File::create_new(name)?;
        paths.insert(name.into());
        Ok(file)
    };
    let temporary: NamedTempFile = temporary_names().make_in(directory_of(path), create)?;
    let name = temporary.path().to_owned();
    let result = fill(temporary.as_file(), permissions, body).and_then(|result| {
        temporary.persist(path).map_err(|failure| failure.error)?;
        Ok(result)
    });
    unfinished().remove(&name);
    result
}

/// Linux can write a file that has no name yet, so even a kill leaves nothing behind.
#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;
    use std::sync::LazyLock;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, directory_of, io, temporary_names};

    const DESCRIPTORS: &str = "/proc/self/fd";

    /// `None` where the file system cannot.
    pub fn create(directory: &Path) -> Option<File> {
        static CAN_BE_NAMED: LazyLock<bool> = LazyLock::new(|| Path::new(DESCRIPTORS).is_dir());
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        CAN_BE_NAMED
            .then(|| rustix::fs::open(directory, flags, Mode::from(0o666)).ok())?
            .map(File::from)
    }

    pub fn name(file: &File, path: &Path) -> io::Result<()> {
        let source = format!("{DESCRIPTORS}/{}", file.as_raw_fd());
        let link =
            |name: &Path| Ok(rustix::fs::linkat(CWD, &source, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
        link(path).or_else(|error: io::Error| match error.kind() {
            // A link cannot replace a file, but a rename can.
            io::ErrorKind::AlreadyExists => temporary_names()
                .make_in(directory_of(path), link)?
                .persist(path)
                .map_err(|failure| failure.error),
            _ => Err(error),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_way_keeps_the_old_file_until_the_new_is_whole() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("tree.svg");
        fs::write(&path, "old").unwrap();
        let failing = |out: &mut dyn Write| -> Result<()> {
            out.write_all(&[0; 100_000])?;
            Err(Error::input("stop"))
        };
        assert!(replace_by_renaming(&path, None, failing).is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        replace_by_renaming(&path, None, |out| Ok(out.write_all(b"new")?)).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    }
}
