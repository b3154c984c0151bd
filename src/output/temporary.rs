//! A file that is being written, and is gone unless it gets its name.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, OnceLock};

use crate::threads::locked;

/// Signals belong to the process, so these two do as well.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
pub static BEFORE_FIRST: OnceLock<fn()> = OnceLock::new();

/// The temporary files that have names. A signal handler that would delete them waits for this lock.
pub fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    static FIRST: Once = Once::new();
    FIRST.call_once(|| BEFORE_FIRST.get().map_or((), |hook| hook()));
    locked(&UNFINISHED)
}

pub struct Temporary {
    file: File,
    /// Linux can write a file that has no name yet, so that even a kill leaves nothing behind.
    hidden_name: Option<HiddenName>,
}

/// Deletes its file when it is dropped, or when the run is told to stop.
struct HiddenName(PathBuf);

impl HiddenName {
    fn make<T>(
        directory: &Path,
        make: impl FnMut(&Path) -> io::Result<T>,
    ) -> io::Result<(T, Self)> {
        let mut listed = unfinished();
        let mut names = tempfile::Builder::new();
        names.prefix(".treeplot-").suffix(".tmp").disable_cleanup(true);
        let (made, path) = names.make_in(directory, make)?.into_parts();
        listed.insert(path.to_path_buf());
        Ok((made, Self(path.to_path_buf())))
    }
}

impl Drop for HiddenName {
    fn drop(&mut self) {
        let _renamed_already = fs::remove_file(&self.0);
        unfinished().remove(&self.0);
    }
}

impl Temporary {
    pub fn in_directory(directory: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = nameless::create(directory) {
            return Ok(Self { file, hidden_name: None });
        }
        let (file, name) = HiddenName::make(directory, |name| File::create_new(name))?;
        Ok(Self { file, hidden_name: Some(name) })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Puts the file at `path`, in one step.
    pub fn name(&self, path: &Path) -> io::Result<()> {
        match &self.hidden_name {
            Some(hidden) => fs::rename(&hidden.0, path),
            #[cfg(target_os = "linux")]
            None => nameless::name(&self.file, path),
            #[cfg(not(target_os = "linux"))]
            None => Err(io::ErrorKind::Unsupported.into()),
        }
    }
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;
    use std::sync::LazyLock;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::super::directory_of;
    use super::{File, HiddenName, Path, fs, io};

    const DESCRIPTORS: &str = "/proc/self/fd";

    /// `None` where the file system cannot.
    pub fn create(directory: &Path) -> Option<File> {
        static CAN_BE_NAMED: LazyLock<bool> = LazyLock::new(|| Path::new(DESCRIPTORS).is_dir());
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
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
            io::ErrorKind::AlreadyExists => {
                let ((), hidden) = HiddenName::make(directory_of(path), link)?;
                fs::rename(&hidden.0, path)
            }
            _ => Err(error),
        })
    }
}
