//! Temporary files, which disappear unless they are given their final name.
//!
//! [`super::OutputFile`] writes into a [`Temporary`], and persists it once it is complete. On Linux
//! the file has no name until then, so even a killed process leaves nothing behind. Elsewhere, and on
//! file systems that do not support that, it has a hidden name. Those names are kept in a global list,
//! so that a signal handler can delete the files.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, OnceLock};

use crate::threads::locked;

/// The paths of the temporary files that have hidden names. Signals belong to the whole process, so
/// this list and the hook are global.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
/// Runs before that list is first used, so that the program can install its signal handler.
pub static BEFORE_FIRST_HOOK: OnceLock<fn()> = OnceLock::new();

/// Locks the list of hidden names. A signal handler that would delete the files waits for this lock.
pub fn lock_unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    static FIRST_USE: Once = Once::new();

    FIRST_USE.call_once(|| {
        if let Some(hook) = BEFORE_FIRST_HOOK.get() {
            hook();
        }
    });
    locked(&UNFINISHED)
}

/// A file that is being written. Dropping it deletes the file, unless it has been persisted.
pub struct Temporary {
    file: File,
    /// This is `None` for a file with no name, which only Linux has.
    hidden_name: Option<HiddenName>,
}

impl Temporary {
    pub fn in_directory(directory: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = nameless::create(directory) {
            return Ok(Self { file, hidden_name: None });
        }
        let (file, name) = HiddenName::create(directory, |path| File::create_new(path))?;
        Ok(Self { file, hidden_name: Some(name) })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Puts the file at `path` atomically, in place of any file that is there.
    pub fn persist(&self, path: &Path) -> io::Result<()> {
        match &self.hidden_name {
            Some(hidden) => fs::rename(&hidden.path, path),
            #[cfg(target_os = "linux")]
            None => nameless::persist(&self.file, path),
            #[cfg(not(target_os = "linux"))]
            None => Err(io::ErrorKind::Unsupported.into()),
        }
    }
}

/// A temporary file's name. The file is deleted when this is dropped, or when a signal ends the process.
struct HiddenName {
    path: PathBuf,
}

impl HiddenName {
    /// Calls `create_at` with random names in `directory` until one is free. Returns its result and that name.
    fn create<T>(
        directory: &Path,
        create_at: impl FnMut(&Path) -> io::Result<T>,
    ) -> io::Result<(T, Self)> {
        // The lock comes first, so that a signal handler never misses a file that exists.
        let mut unfinished = lock_unfinished();

        let mut builder = tempfile::Builder::new();
        builder.prefix(".treeplot-").suffix(".tmp").disable_cleanup(true);
        let (created, path) = builder.make_in(directory, create_at)?.into_parts();

        unfinished.insert(path.to_path_buf());
        Ok((created, Self { path: path.to_path_buf() }))
    }
}

impl Drop for HiddenName {
    fn drop(&mut self) {
        // This fails harmlessly if the file has been renamed.
        let _best_effort = fs::remove_file(&self.path);
        lock_unfinished().remove(&self.path);
    }
}

/// Files that have no name, which Linux creates with `O_TMPFILE`.
#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;
    use std::sync::LazyLock;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, HiddenName, Path, fs, io};
    use crate::output::directory_of;

    /// A nameless file gets a name by a hard link from its entry in this directory.
    const DESCRIPTORS: &str = "/proc/self/fd";
    /// The mode of any new file, from which the system subtracts the umask.
    const DEFAULT_MODE: u32 = 0o666;

    /// Returns `None` if the file system has no nameless files, or if one could not be named later.
    pub fn create(directory: &Path) -> Option<File> {
        static CAN_BE_NAMED: LazyLock<bool> = LazyLock::new(|| Path::new(DESCRIPTORS).is_dir());

        if !*CAN_BE_NAMED {
            return None;
        }
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let descriptor = rustix::fs::open(directory, flags, Mode::from(DEFAULT_MODE)).ok()?;
        Some(File::from(descriptor))
    }

    /// Gives `file` the name `path`.
    pub fn persist(file: &File, path: &Path) -> io::Result<()> {
        let source = format!("{DESCRIPTORS}/{}", file.as_raw_fd());
        let link_at = |name: &Path| -> io::Result<()> {
            Ok(rustix::fs::linkat(CWD, &source, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
        };

        match link_at(path) {
            // A hard link cannot replace a file, but a rename can.
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                let ((), hidden) = HiddenName::create(directory_of(path), link_at)?;
                fs::rename(&hidden.path, path)
            }
            result => result,
        }
    }
}
