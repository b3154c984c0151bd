//! Files are written whole or not at all: they get their name only once they are complete.
//!
//! That holds through a kill or a full disk. Nothing is synced, so it does not through a power cut.

mod access;
mod documents;
mod target;
mod temporary;

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use crate::choices::Format;
use crate::error::{ErrorKind, Result};
use crate::figure::{Figure, Report, buffered};
use target::Target;
use temporary::Temporary;

/// A file to write whole or not at all. Needs the `files` feature.
///
/// A file that is replaced keeps its owner, permissions and links. A read-only file is refused, and
/// so is a LaTeX document that treeplot did not write.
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
    /// Where it goes. A device or a pipe is written to as it stands.
    pub path: PathBuf,
    /// Whether to replace even an author's LaTeX document.
    pub force: bool,
    /// Whether to make its directory, if that is missing.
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

    /// Fills the file with what `body` writes. If that fails, whatever was there stays.
    pub fn write<T>(&self, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        self.write_unnamed_errors(body).map_err(|error| match error.kind() {
            ErrorKind::Io(_) => error.at(format_args!("cannot write {}", self.path.display())),
            _ => error,
        })
    }

    fn write_unnamed_errors<T>(&self, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        match Target::find(&self.path)? {
            Target::Stream(stream) => buffered(&stream, body),
            Target::New(path) => {
                let temporary = self.temporary_in(directory_of(&path))?;
                let result = buffered(temporary.file(), body)?;
                temporary.name(&path)?;
                Ok(result)
            }
            Target::Old { path, metadata, links } => {
                if !self.force {
                    documents::ensure_not_user_document(&self.path, &path)?;
                }
                replace(&path, &metadata, links, body)
            }
        }
    }

    fn temporary_in(&self, directory: &Path) -> io::Result<Temporary> {
        Temporary::in_directory(directory).or_else(|error| match error.kind() {
            io::ErrorKind::NotFound if self.makes_directory => {
                fs::create_dir_all(directory)?;
                Temporary::in_directory(directory)
            }
            _ => Err(error),
        })
    }

    /// `table.svg` becomes `table-1.svg`.
    fn numbered(&self, number: usize) -> Self {
        let mut name = self.path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        if let Some(extension) = self.path.extension() {
            name.extend([".".as_ref(), extension]);
        }
        Self { path: self.path.with_file_name(name), ..*self }
    }

    /// Calls `hook` before the first temporary file gets a name, so that a program can start to
    /// watch for signals only when it must. Only the first hook counts.
    pub fn before_first_temporary(hook: fn()) {
        temporary::BEFORE_FIRST.get_or_init(|| hook);
    }

    /// Deletes the temporary files of this process, and calls `exit` before another can be made.
    pub fn remove_temporaries(exit: impl FnOnce()) {
        let paths = temporary::unfinished();
        paths.iter().for_each(|path| drop(fs::remove_file(path)));
        exit();
    }
}

impl Figure {
    /// Writes the figure to a file. Needs the `files` feature.
    ///
    /// Where the format holds one picture and there are several pages, they become `NAME-1`,
    /// `NAME-2` and so on.
    pub fn save(&self, format: Format, file: &OutputFile) -> Result<Report> {
        if format.holds_one_picture() && self.page_count(format)? > 1 && !file.is_stream() {
            return self.write_each_page(format, |page, bytes| {
                file.numbered(page + 1).write(|out| Ok(out.write_all(bytes)?))
            });
        }
        file.write(|out| self.write_into(format, out))
    }
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file takes the old one's name. Where that would change who may use it, or lose its other names, or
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
    let has_same_access = access::copy(path, old, temporary.file()).is_ok();
    let result = buffered(temporary.file(), body)?;
    if is_beside && has_same_access && links <= 1 {
        match temporary.name(path) {
            // A file that is mounted by itself, as in a container, cannot be renamed over.
            Err(error) if error.kind() == io::ErrorKind::ResourceBusy => {}
            named => return Ok(named.map(|()| result)?),
        }
    }
    copy_over(temporary.file(), path)?;
    Ok(result)
}

/// What goes past the old end is written first, so that a full disk leaves the old contents.
fn copy_over(mut new: &File, path: &Path) -> io::Result<()> {
    let _uninterrupted = temporary::unfinished();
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
