//! Where output goes, and the format that its name implies.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf, is_separator};

use treeplot::{ErrorKind, FigureKind, Format, Result};

use super::args::OutputArgs;
use super::pattern::Pattern;
use super::status::{self, quote};
use super::{bad_usage, files};

/// One stream of bytes: a file, or standard output.
pub struct Stream {
    pub path: Option<PathBuf>,
    /// Whether it may replace an author's LaTeX document.
    pub force: bool,
}

/// A file for each tree or page.
pub struct Files {
    names: Names,
    force: bool,
}

enum Names {
    Directory(PathBuf),
    Pattern(Pattern),
}

pub enum Destination {
    Stream(Stream),
    Files(Files),
}

impl Destination {
    /// The destination and the format, if they make sense together for this kind of figure.
    pub fn choose(
        args: &OutputArgs,
        asked: Option<Format>,
        kind: FigureKind,
    ) -> Result<(Self, Format)> {
        let path = args.output.as_deref().filter(|&path| path != Path::new("-"));
        let destination = match path {
            Some(path) => Self::at(path, args.force)?,
            None => Self::Stream(Stream::STANDARD_OUTPUT),
        };
        let named_file = path.filter(|path| !is_directory(path));
        let implied = named_file.map(|path| implied_formats(path, kind)).unwrap_or_default();
        let format = match (asked, implied.first(), named_file) {
            (Some(format), ..) => format,
            (None, Some(&format), _) => format,
            (None, None, Some(path)) if files::is_stream(path) && kind != FigureKind::Sheet => {
                Format::Text
            }
            (None, None, Some(path)) => {
                return Err(bad_usage(format!(
                    "cannot tell the format from the name {}: end it in .svg, .png, .pdf, .tex or \
                     .dot, end a directory with /, or give --format",
                    quote(&path.to_string_lossy())
                )));
            }
            _ if path.is_some() && kind != FigureKind::Explanation || kind == FigureKind::Sheet => {
                Format::Svg
            }
            _ => Format::Text,
        };
        let format = kind.format_for(format)?;
        if path.is_none()
            && matches!(format, Format::Png | Format::Pdf)
            && io::stdout().is_terminal()
        {
            return Err(bad_usage(format!(
                "{format} is not for a terminal: write it to a file with -o FILE.{format}"
            )));
        }
        if let (Some(other), false) = (implied.first(), implied.contains(&format)) {
            status::say(
                "warning",
                &format_args!("writing {format}, though the file's name suggests {other}"),
            );
        }
        Ok((destination, format))
    }

    fn at(path: &Path, force: bool) -> Result<Self> {
        let files = |names: Names| Self::Files(Files { names, force });
        if path.is_dir() {
            return Ok(files(Names::Directory(path.into())));
        }
        // Braces in the name of a directory that exists are just its name.
        let in_plain_directory = path.parent().is_some_and(Path::is_dir)
            && !path.file_name().is_some_and(|name| name.to_string_lossy().contains('{'))
            && !path.to_string_lossy().contains("{n");
        let pattern = path
            .to_str()
            .filter(|_| !in_plain_directory)
            .map(Pattern::parse)
            .transpose()
            .map_err(|cause| {
                bad_usage(format!("the pattern {} {cause}", quote(&path.to_string_lossy())))
            })?
            .flatten();
        Ok(match pattern {
            Some(_) if is_directory(path) => {
                return Err(bad_usage(
                    "a pattern names files, so it cannot end in /: add a name such as tree.svg",
                ));
            }
            Some(pattern) => files(Names::Pattern(pattern)),
            None if is_directory(path) => files(Names::Directory(path.into())),
            None => Self::Stream(Stream { path: Some(path.into()), force }),
        })
    }
}

pub fn is_directory(path: &Path) -> bool {
    path.to_string_lossy().ends_with(is_separator) || path.is_dir()
}

/// The formats that use the path's extension, with the likeliest for this kind of figure first.
fn implied_formats(path: &Path, kind: FigureKind) -> Vec<Format> {
    let extension = path.extension().unwrap_or_default();
    let uses_it =
        |format: &Format| format.extensions().iter().any(|it| extension.eq_ignore_ascii_case(it));
    let mut formats: Vec<Format> = Format::ALL.iter().copied().filter(uses_it).collect();
    formats.sort_by_key(|format| {
        kind.formats().iter().position(|it| it == format).unwrap_or(usize::MAX)
    });
    formats
}

impl Files {
    /// The file for one tree or page. A directory names it `stem`, and a pattern takes `number`.
    pub fn stream(&self, stem: &str, number: &str, format: Format) -> Stream {
        let path = match &self.names {
            Names::Directory(directory) => {
                directory.join(format!("{stem}.{}", format.extensions()[0]))
            }
            Names::Pattern(pattern) => pattern.fill(number),
        };
        Stream { path: Some(path), force: self.force }
    }
}

impl Stream {
    pub const STANDARD_OUTPUT: Self = Self { path: None, force: false };

    /// The name of the file, unless this is a device or a pipe.
    pub fn file_name(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| !files::is_stream(path))
    }

    pub fn exists(&self) -> bool {
        self.path.as_deref().is_some_and(Path::is_file) && self.file_name().is_some()
    }

    pub fn make_directory(&self) -> Result<()> {
        self.path.as_deref().map(files::directory_of).map_or(Ok(()), files::make_directory)
    }

    /// Writes `bytes`, and makes the directory if need be.
    pub fn write_making_directory(&self, bytes: &[u8]) -> Result<()> {
        self.write_bytes(bytes).or_else(|error| {
            if error.kind() != ErrorKind::Io(io::ErrorKind::NotFound) {
                return Err(error);
            }
            self.make_directory()?;
            self.write_bytes(bytes)
        })
    }

    pub fn write<T>(&self, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        if let Some(path) = &self.path {
            return files::write(path, self.force, body);
        }
        let stdout = io::stdout();
        let mut out = BufWriter::with_capacity(
            1 << 16,
            StandardOutput { is_terminal: stdout.is_terminal(), stdout },
        );
        let result = body(&mut out);
        out.flush()?;
        result
    }

    pub fn write_bytes(&self, bytes: &[u8]) -> Result<()> {
        self.write(|out| Ok(out.write_all(bytes)?))
    }
}

/// Takes the progress bar away before it writes to the same screen.
struct StandardOutput {
    stdout: io::Stdout,
    is_terminal: bool,
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            status::stop();
        }
        self.stdout.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}
