//! What a path is, however it is spelled.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::directory_of;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The paths have no symbolic link as their last part.
pub enum Target {
    New(PathBuf),
    /// A file that may be written, and how many names it has.
    Old {
        path: PathBuf,
        metadata: Metadata,
        links: u64,
    },
    /// A device, a pipe or a descriptor that is open already. It is added to, never replaced.
    Stream(File),
}

enum Found {
    Nothing,
    Descriptor,
    Other,
}

fn follow(path: &Path) -> io::Result<(PathBuf, Found)> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::symlink_metadata(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound && !system::is_device(&path) => {
                return Ok((path, Found::Nothing));
            }
            Ok(entry) if system::is_descriptor(&path, &entry) => {
                return Ok((path, Found::Descriptor));
            }
            Ok(entry) if entry.is_symlink() => path = directory_of(&path).join(path.read_link()?),
            _ => break,
        }
    }
    Ok((path, Found::Other))
}

/// Whether `path` is a device, a pipe or an open descriptor, and so no file's name.
pub fn is_stream(path: &Path) -> bool {
    match follow(path) {
        Ok((_, Found::Descriptor)) => true,
        Ok((path, Found::Other)) => system::is_device(&path),
        _ => false,
    }
}

impl Target {
    pub fn find(path: &Path) -> io::Result<Self> {
        let path = match follow(path)? {
            (path, Found::Nothing) => return Ok(Self::New(path)),
            (path, Found::Descriptor) => return system::reopen(&path).map(Self::Stream),
            (path, Found::Other) => path,
        };
        // Opening changes nothing, and lets the system say who may write.
        let file = File::options().write(true).open(&path)?;
        if system::is_device(&path) {
            return Ok(Self::Stream(file));
        }
        let metadata = file.metadata()?;
        // The system lets an administrator write any file.
        if metadata.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
        Ok(Self::Old { links: system::links(&file)?, path, metadata })
    }
}

#[cfg(unix)]
mod system {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    use super::{File, Metadata, Path, directory_of, io};

    pub fn is_device(path: &Path) -> bool {
        path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
    }

    #[cfg(target_os = "linux")]
    pub fn is_descriptor(path: &Path, entry: &Metadata) -> bool {
        use rustix::fs::{PROC_SUPER_MAGIC, statfs};
        entry.is_symlink()
            && statfs(directory_of(path)).is_ok_and(|it| it.f_type == PROC_SUPER_MAGIC)
    }

    #[cfg(not(target_os = "linux"))]
    pub fn is_descriptor(path: &Path, _: &Metadata) -> bool {
        directory_of(path).canonicalize().is_ok_and(|it| it == Path::new("/dev/fd"))
    }

    /// Standard output and error are shared and not opened again, so that the shell's place in
    /// the file moves on with ours.
    pub fn reopen(path: &Path) -> io::Result<File> {
        let identity = |it: Metadata| (it.dev(), it.ino());
        let wanted = identity(path.metadata()?);
        let standard =
            [io::stdout().as_fd(), io::stderr().as_fd()].map(|it| it.try_clone_to_owned());
        let mut standard = standard.into_iter().flatten().map(File::from);
        let shared = standard.find(|file| file.metadata().is_ok_and(|it| identity(it) == wanted));
        shared.map_or_else(|| File::options().append(true).open(path), Ok)
    }

    pub fn links(file: &File) -> io::Result<u64> {
        Ok(file.metadata()?.nlink())
    }
}

#[cfg(windows)]
mod system {
    use super::{File, Metadata, Path, io};

    /// Windows knows which names are devices, such as `NUL` and `out\con`, and spells them out.
    pub fn is_device(path: &Path) -> bool {
        use std::path::{Component, Prefix, absolute};
        absolute(path).is_ok_and(|path| match path.components().next() {
            Some(Component::Prefix(prefix)) => {
                matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
            }
            _ => false,
        })
    }

    pub fn is_descriptor(_: &Path, _: &Metadata) -> bool {
        false
    }

    pub fn reopen(path: &Path) -> io::Result<File> {
        File::options().append(true).open(path)
    }

    pub fn links(file: &File) -> io::Result<u64> {
        Ok(winapi_util::file::information(file)?.number_of_links())
    }
}
