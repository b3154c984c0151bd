//! Writes output files whole or not at all, through the public [`OutputFile`] and [`Figure::save`].
//!
//! The contents go to a [temporary] file, which gets its final name only once it is complete. That
//! holds if the process is killed or the disk fills up. Nothing is synced, so it does not hold through
//! a power cut. The other exception is a kill while [`replace`] copies into a file that it cannot rename over.
//!
//! [`target`] finds out whether a path is a new file, an existing file or a stream. An existing file
//! is checked by [`documents`], so that an author's LaTeX is not lost, and then goes to [`replace`].

mod access;
mod documents;
mod replace;
mod target;
mod temporary;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::choices::Format;
use crate::error::{ErrorKind, Result};
use crate::figure::{Figure, Report, buffered};
use target::Target;
use temporary::Temporary;

/// A file to write whole or not at all. Needs the `files` feature.
///
/// A file that is replaced keeps its owner, permissions and hard links. Where a rename would lose them or
/// is impossible, the finished contents are copied into the old file. A process that is killed outright
/// during that copy leaves the file partly written.
///
/// A read-only file is refused, and so is a LaTeX document that treeplot did not write.
///
/// ```
/// use treeplot::{Figure, Format, Options, OutputFile, Tree};
///
/// let directory = tempfile::tempdir()?;
/// let file = OutputFile::new(directory.path().join("27.svg"));
/// Figure::tree(&Tree::from_number(27)?, &Options::default())?.save(Format::Svg, &file)?;
/// assert!(file.path.is_file());
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct OutputFile {
    /// Where to write. A device or a pipe is written to directly.
    pub path: PathBuf,
    /// Whether to replace even an author's LaTeX document.
    pub force: bool,
    /// Whether to create the file's directory if it is missing.
    pub makes_directory: bool,
}

impl OutputFile {
    /// The file at `path`, whose directory must exist.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), force: false, makes_directory: false }
    }

    /// Whether the path is a device, a pipe or an open descriptor, such as `/dev/stdout`.
    pub fn is_stream(&self) -> bool {
        target::is_stream(&self.path)
    }

    /// Fills the file with what `body` writes. If that fails, an existing file stays as it was.
    pub fn write<T>(&self, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        self.write_to_target(body).map_err(|error| match error.kind() {
            ErrorKind::Io(_) => error.at(format_args!("cannot write {}", self.path.display())),
            _ => error,
        })
    }

    /// Does the work of [`Self::write`]. Its I/O errors do not yet name the file.
    fn write_to_target<T>(&self, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        match Target::find(&self.path)? {
            Target::Stream(stream) => buffered(&stream, body),
            Target::New(path) => {
                let temporary = self.temporary_in(directory_of(&path))?;
                let result = buffered(temporary.file(), body)?;
                temporary.persist(&path)?;
                Ok(result)
            }
            Target::Existing(existing) => {
                if !self.force {
                    // The paths differ for a symbolic link, and either name may mark the file as LaTeX.
                    documents::ensure_not_user_document(&self.path, &existing.path)?;
                }
                replace::replace_file(&existing, body)
            }
        }
    }

    /// Creates a temporary file in `directory`, and the directory too if that is needed and allowed.
    fn temporary_in(&self, directory: &Path) -> io::Result<Temporary> {
        match Temporary::in_directory(directory) {
            Err(error) if error.kind() == io::ErrorKind::NotFound && self.makes_directory => {
                fs::create_dir_all(directory)?;
                Temporary::in_directory(directory)
            }
            result => result,
        }
    }

    /// The file for one of several pages: for page 1, `table.svg` becomes `table-1.svg`.
    #[must_use]
    pub fn numbered(&self, number: usize) -> Self {
        let mut name = self.path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        if let Some(extension) = self.path.extension() {
            name.push(".");
            name.push(extension);
        }
        Self { path: self.path.with_file_name(name), ..*self }
    }

    /// Registers `hook` to run once, just before a signal could first leave a mess: when a temporary file
    /// is about to appear in a directory, or to be copied into an existing file. A program can then start
    /// to watch for signals only when it must. On Linux, a new file usually needs neither step.
    ///
    /// Call this before writing any file. Only the first hook counts.
    pub fn before_first_temporary(hook: fn()) {
        temporary::BEFORE_FIRST_HOOK.get_or_init(|| hook);
    }

    /// Deletes the temporary files of this process, and calls `exit` before another can be made.
    pub fn remove_temporaries(exit: impl FnOnce()) {
        // The lock is held until `exit` returns.
        let paths = temporary::lock_unfinished();
        for path in paths.iter() {
            let _best_effort = fs::remove_file(path);
        }
        exit();
    }
}

impl Figure {
    /// Writes the figure to a file. Needs the `files` feature.
    ///
    /// Where the format holds one picture and there are several pages, they become `NAME-1`,
    /// `NAME-2` and so on. A stream cannot be numbered, so several such pages to a stream are an error.
    pub fn save(&self, format: Format, file: &OutputFile) -> Result<Report> {
        if format.holds_one_picture() && self.page_count(format)? > 1 && !file.is_stream() {
            return self.write_each_page(format, |page, bytes| {
                file.numbered(page + 1).write(|out| Ok(out.write_all(bytes)?))
            });
        }
        file.write(|out| self.write_into(format, out))
    }
}

/// The directory that contains `path`, which is `.` for a bare file name.
fn directory_of(path: &Path) -> &Path {
    match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}
