//! Finds out what an output path refers to: a new file, an existing file or a stream.
//!
//! [`super::OutputFile`] writes each of these differently. Symbolic links are followed here, so that
//! the file behind a link is replaced and the link stays. A *stream* is a device, a pipe, or the
//! name of a file descriptor that is already open, such as `/dev/stdout`.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::directory_of;

/// This is as many symbolic links as Linux follows.
const MAX_SYMLINKS: usize = 40;

/// Where output goes. Symbolic links have been followed, so no path here has one as its last component.
pub enum Target {
    New(PathBuf),
    Existing(ExistingFile),
    /// A stream is appended to, and never replaced.
    Stream(File),
}

/// A file that exists and may be written.
pub struct ExistingFile {
    pub path: PathBuf,
    pub metadata: Metadata,
    /// How many names the file has.
    pub hard_links: u64,
}

/// What is at the end of a chain of symbolic links.
enum Found {
    Nothing,
    /// The name of a file descriptor that is already open.
    Descriptor,
    /// Anything else, including a path that cannot be examined. Opening it reports the error.
    Other,
}

impl Target {
    /// Fails if `path` refers to something that cannot be written.
    pub fn find(path: &Path) -> io::Result<Self> {
        let (path, found) = follow_symlinks(path)?;
        match found {
            Found::Nothing => Ok(Self::New(path)),
            Found::Descriptor => system::open_descriptor(&path).map(Self::Stream),
            Found::Other => Self::open(path),
        }
    }

    fn open(path: PathBuf) -> io::Result<Self> {
        // Opening changes nothing, and lets the system decide who may write.
        let file = File::options().write(true).open(&path)?;
        if system::is_device(&path) {
            return Ok(Self::Stream(file));
        }

        // The system lets an administrator open even a read-only file for writing, so that is checked separately.
        let metadata = file.metadata()?;
        if metadata.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }

        let hard_links = system::hard_links(&file)?;
        Ok(Self::Existing(ExistingFile { path, metadata, hard_links }))
    }
}

/// Whether `path` is a device, a pipe or an open descriptor, rather than the name of a file.
pub fn is_stream(path: &Path) -> bool {
    match follow_symlinks(path) {
        Ok((_, Found::Descriptor)) => true,
        Ok((path, Found::Other)) => system::is_device(&path),
        Ok((_, Found::Nothing)) | Err(_) => false,
    }
}

/// The path at which a chain of symbolic links ends, and what is there. A descriptor ends the chain,
/// although Linux shows it as a link.
fn follow_symlinks(path: &Path) -> io::Result<(PathBuf, Found)> {
    let mut path = path.to_owned();
    for _ in 0..MAX_SYMLINKS {
        let metadata = match fs::symlink_metadata(&path) {
            Ok(metadata) => metadata,
            // A Windows device such as `NUL` may have no metadata, and is still not a new file.
            Err(error) if error.kind() == io::ErrorKind::NotFound && !system::is_device(&path) => {
                return Ok((path, Found::Nothing));
            }
            Err(_) => break,
        };

        if system::is_descriptor(&path, &metadata) {
            return Ok((path, Found::Descriptor));
        }
        if !metadata.is_symlink() {
            break;
        }
        path = directory_of(&path).join(path.read_link()?);
    }
    Ok((path, Found::Other))
}

#[cfg(unix)]
mod system {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    use super::{File, Metadata, Path, directory_of, io};

    /// Whether `path` exists and is neither a file nor a directory. That includes pipes.
    pub fn is_device(path: &Path) -> bool {
        path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
    }

    /// Linux shows open descriptors as symbolic links in the `/proc` file system.
    #[cfg(target_os = "linux")]
    pub fn is_descriptor(path: &Path, metadata: &Metadata) -> bool {
        use rustix::fs::{PROC_SUPER_MAGIC, statfs};

        metadata.is_symlink()
            && statfs(directory_of(path))
                .is_ok_and(|file_system| file_system.f_type == PROC_SUPER_MAGIC)
    }

    /// Other systems list open descriptors in `/dev/fd`.
    #[cfg(not(target_os = "linux"))]
    pub fn is_descriptor(path: &Path, _metadata: &Metadata) -> bool {
        directory_of(path).canonicalize().is_ok_and(|directory| directory == Path::new("/dev/fd"))
    }

    /// Opens the descriptor at `path` for appending.
    ///
    /// Standard output and standard error are duplicated instead, so that the shell's position in
    /// the file advances with what is written here.
    pub fn open_descriptor(path: &Path) -> io::Result<File> {
        let wanted = path.metadata()?;
        let is_wanted =
            |other: Metadata| other.dev() == wanted.dev() && other.ino() == wanted.ino();

        let stdout = io::stdout().as_fd().try_clone_to_owned();
        let stderr = io::stderr().as_fd().try_clone_to_owned();
        for descriptor in [stdout, stderr].into_iter().flatten() {
            let file = File::from(descriptor);
            if file.metadata().is_ok_and(is_wanted) {
                return Ok(file);
            }
        }
        File::options().append(true).open(path)
    }

    pub fn hard_links(file: &File) -> io::Result<u64> {
        Ok(file.metadata()?.nlink())
    }
}

#[cfg(windows)]
mod system {
    use super::{File, Metadata, Path, io};

    /// Windows knows which names are devices, such as `NUL` and `out\con`. Their absolute paths
    /// are in the device namespace, `\\.\`.
    pub fn is_device(path: &Path) -> bool {
        use std::path::{Component, Prefix, absolute};

        let Ok(path) = absolute(path) else {
            return false;
        };
        let Some(Component::Prefix(prefix)) = path.components().next() else {
            return false;
        };
        let Prefix::DeviceNS(name) = prefix.kind() else {
            return false;
        };
        // A name such as `\\.\C:` is a drive, which holds ordinary files.
        !name.as_encoded_bytes().ends_with(b":")
    }

    /// Windows has no paths for open descriptors.
    pub fn is_descriptor(_path: &Path, _metadata: &Metadata) -> bool {
        false
    }

    pub fn open_descriptor(path: &Path) -> io::Result<File> {
        File::options().append(true).open(path)
    }

    pub fn hard_links(file: &File) -> io::Result<u64> {
        Ok(winapi_util::file::information(file)?.number_of_links())
    }
}
