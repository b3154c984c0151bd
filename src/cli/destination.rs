//! Decides where the output goes and in which format, from `--output` and `--format`.
//!
//! Each subcommand that draws calls [`Destination::choose`] before any slow work. The output goes to standard
//! output, to one file, or to a file for each tree or page, in a directory or named by a pattern such as `{n}.svg`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf, is_separator};

use treeplot::{FigureKind, Format, OutputFile, Result};

use super::args::OutputArgs;
use super::bad_usage;
use super::flags::FormatChoice;
use super::input::ProtectedFiles;
use super::pattern::Pattern;
use super::sink::Sink;
use super::status::{self, quote};

/// Large enough that a long table needs few system calls.
const OUTPUT_BUFFER_BYTES: usize = 64 << 10;

/// Where the output goes.
pub enum Destination {
    StandardOutput,
    File(OutputFile),
    /// A file for each tree or page.
    Files(Files),
}

/// A set of output files, one for each tree or page.
pub struct Files {
    names: Names,
    force: bool,
    protected: ProtectedFiles,
}

/// How the files of a set are named.
enum Names {
    Directory(PathBuf),
    Pattern(Pattern),
}

/// An output file. With `force`, it may replace even a user's own LaTeX document.
pub fn file_at(path: impl Into<PathBuf>, force: bool) -> OutputFile {
    let mut file = OutputFile::new(path);
    file.force = force;
    file
}

/// An output file whose directory is created if it is missing.
pub fn file_in_new_directory(path: impl Into<PathBuf>, force: bool) -> OutputFile {
    let mut file = file_at(path, force);
    file.makes_directory = true;
    file
}

impl Destination {
    /// The destination and the format, if they make sense together for this kind of figure.
    pub fn choose(
        args: &OutputArgs,
        format_choice: &FormatChoice,
        protected: &ProtectedFiles,
        kind: FigureKind,
    ) -> Result<(Self, Format)> {
        let path = args.output.as_deref().filter(|&path| path != Path::new("-"));
        let destination = match path {
            Some(path) => Self::at(path, args.force, protected.clone().unless_forced(args.force))?,
            None => Self::StandardOutput,
        };

        let file_name = path.filter(|path| !is_directory(path));
        let format = match format_choice {
            FormatChoice::Given(word) => kind.format_named(word)?,
            FormatChoice::Preferred(word) => match suitable_format(word, file_name, kind) {
                Some(format) => format,
                None => destination.implied_format(file_name, kind)?,
            },
            FormatChoice::Implied => destination.implied_format(file_name, kind)?,
        };

        let is_binary = matches!(format, Format::Png | Format::Pdf);
        if is_binary && path.is_none() && io::stdout().is_terminal() {
            return Err(bad_usage(format!(
                "{format} is not for a terminal: write it to a file with -o FILE.{format}"
            )));
        }
        if let Some(suggested) = file_name.and_then(|name| other_format_of(name, kind, format)) {
            status::plain_warning(&format!(
                "writing {format}, though the file's name suggests {suggested}"
            ));
        }
        Ok((destination, format))
    }

    /// The destination that the value of `--output` stands for.
    fn at(path: &Path, force: bool, protected: ProtectedFiles) -> Result<Self> {
        let names = match parse_pattern(path)? {
            Some(_) if is_directory(path) => {
                return Err(bad_usage(
                    "a pattern names files, so it cannot end in /: add a name such as tree.svg",
                ));
            }
            Some(pattern) => Names::Pattern(pattern),
            None if is_directory(path) => Names::Directory(path.into()),
            None => {
                let file = file_at(path, force);
                protected.check(&file)?;
                return Ok(Self::File(file));
            }
        };
        Ok(Self::Files(Files { names, force, protected }))
    }

    /// The format if `--format` is not given. `file_name` is the output path, unless that is a directory.
    fn implied_format(&self, file_name: Option<&Path>, kind: FigureKind) -> Result<Format> {
        // A sheet (a grid of trees) has no text format, and an explanation (a number's working) has no picture.
        let has_text = kind != FigureKind::Sheet;
        let has_picture = kind != FigureKind::Explanation;

        if let Some(file_name) = file_name {
            // A stream, such as /dev/stdout, needs no extension.
            let is_stream = matches!(self, Self::File(file) if file.is_stream());
            return match kind.format_of_path(file_name) {
                Err(_) if is_stream && has_text => Ok(Format::Text),
                implied => implied,
            };
        }

        let is_to_directory = !matches!(self, Self::StandardOutput);
        if !has_text || (is_to_directory && has_picture) {
            Ok(Format::Svg)
        } else {
            Ok(Format::Text)
        }
    }
}

/// Reads `path` as a pattern. Returns `None` if it is a plain name, as a path that is not Unicode always is.
fn parse_pattern(path: &Path) -> Result<Option<Pattern>> {
    let Some(text) = path.to_str() else { return Ok(None) };

    // Braces in the name of a directory that exists are just part of its name.
    let is_in_plain_directory = path.parent().is_some_and(Path::is_dir)
        && !path.file_name().is_some_and(|name| name.to_string_lossy().contains('{'))
        && !text.contains("{n");
    if path.is_dir() || is_in_plain_directory {
        return Ok(None);
    }
    Pattern::parse(text)
        .map_err(|problem| bad_usage(format!("the pattern {} {problem}", quote(text))))
}

/// The format that `word` names, if this kind of figure has it and the file's extension does not ask for another.
fn suitable_format(word: &str, file_name: Option<&Path>, kind: FigureKind) -> Option<Format> {
    let format = kind.format_named(word).ok()?;
    let other_format = file_name.and_then(|name| other_format_of(name, kind, format));
    other_format.is_none().then_some(format)
}

/// The format that the file's extension belongs to, if that cannot be `format`.
fn other_format_of(file_name: &Path, kind: FigureKind, format: Format) -> Option<Format> {
    // Between them, trees and tables have every format.
    let kinds = [kind, FigureKind::Tree, FigureKind::Table];
    let suggested = kinds.iter().find_map(|kind| kind.format_of_path(file_name).ok())?;
    // A format's first extension is its usual one, which several formats may share.
    (suggested.extensions()[0] != format.extensions()[0]).then_some(suggested)
}

/// Whether `path` is a directory, or ends in a slash and so asks for one.
pub fn is_directory(path: &Path) -> bool {
    path.to_string_lossy().ends_with(is_separator) || path.is_dir()
}

impl Files {
    /// The file for one tree or page. In a directory it is named `stem`, and in a pattern `number` replaces `{n}`.
    pub fn file(&self, stem: &str, number: &str, format: Format) -> OutputFile {
        let path = match &self.names {
            Names::Directory(directory) => {
                directory.join(format!("{stem}.{}", format.extensions()[0]))
            }
            Names::Pattern(pattern) => pattern.fill(number),
        };
        file_in_new_directory(path, self.force)
    }

    /// Writes one of these files. Fails if it is also an input of the run.
    pub fn write<T>(
        &self,
        sink: Sink<'_>,
        file: &OutputFile,
        body: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        self.protected.check(file)?;
        sink.write(file, body)
    }
}

pub fn write_bytes(file: &OutputFile, bytes: &[u8]) -> Result<()> {
    file.write(|out| Ok(out.write_all(bytes)?))
}

/// Calls `body` with buffered standard output, and flushes that even if `body` fails.
pub fn to_standard_output<T>(body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let stdout = io::stdout();
    let mut out = BufWriter::with_capacity(
        OUTPUT_BUFFER_BYTES,
        StandardOutput { is_terminal: stdout.is_terminal(), stdout },
    );
    let result = body(&mut out);
    out.flush()?;
    result
}

/// Standard output, which removes the progress bar before it writes to the same screen.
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

/// Writes a file for another program, such as a LaTeX package. In a directory it gets `default_name`, and with no `path`
/// it goes to standard output.
pub fn write_support_file(
    path: Option<PathBuf>,
    default_name: &str,
    force: bool,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    match path.filter(|path| path != Path::new("-")) {
        None => to_standard_output(write),
        Some(path) if is_directory(&path) => {
            file_in_new_directory(path.join(default_name), force).write(write)
        }
        Some(path) => file_at(path, force).write(write),
    }
}
