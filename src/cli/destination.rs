//! Where output goes, and the format that its name implies.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf, is_separator};

use treeplot::{FigureKind, Format, OutputFile, Result};

use super::args::OutputArgs;
use super::bad_usage;
use super::flags::Flags;
use super::input::ReadFiles;
use super::pattern::Pattern;
use super::status::{self, quote};

pub enum Destination {
    StandardOutput,
    File(OutputFile),
    /// A file for each tree or page.
    Files(Files),
}

pub struct Files {
    names: Names,
    force: bool,
    read: ReadFiles,
}

enum Names {
    Directory(PathBuf),
    Pattern(Pattern),
}

pub fn file_at(path: impl Into<PathBuf>, force: bool) -> OutputFile {
    let mut file = OutputFile::new(path);
    file.force = force;
    file
}

/// A file whose directory is made if need be.
pub fn file_in_new_directory(path: impl Into<PathBuf>, force: bool) -> OutputFile {
    let mut file = file_at(path, force);
    file.makes_directory = true;
    file
}

impl Destination {
    /// The destination and the format, if they make sense together for this kind of figure.
    pub fn choose<D>(
        input: &[PathBuf],
        args: &OutputArgs,
        flags: &Flags<D>,
        kind: FigureKind,
    ) -> Result<(Self, Format)> {
        let path = args.output.as_deref().filter(|&path| path != Path::new("-"));
        let read = ReadFiles::new(input, flags, args.force);
        let destination =
            path.map_or(Ok(Self::StandardOutput), |path| Self::at(path, args.force, read))?;
        let named_file = path.filter(|path| !is_directory(path));
        let implied = named_file.map(|path| kind.format_of_path(path));
        let is_stream = matches!(&destination, Self::File(file) if file.is_stream());
        let format = match (&flags.format, implied) {
            (Some(word), _) => kind.format_named(word)?,
            (None, Some(Err(_))) if is_stream && kind != FigureKind::Sheet => Format::Text,
            (None, Some(implied)) => implied?,
            _ if path.is_some() && kind != FigureKind::Explanation || kind == FigureKind::Sheet => {
                Format::Svg
            }
            _ => Format::Text,
        };
        if path.is_none()
            && matches!(format, Format::Png | Format::Pdf)
            && io::stdout().is_terminal()
        {
            return Err(bad_usage(format!(
                "{format} is not for a terminal: write it to a file with -o FILE.{format}"
            )));
        }
        let of_any_kind = |path| {
            [kind, FigureKind::Tree, FigureKind::Table]
                .iter()
                .find_map(|it| it.format_of_path(path).ok())
        };
        if let Some(other) = named_file.and_then(of_any_kind)
            && other.extensions()[0] != format.extensions()[0]
        {
            let warning = format!("writing {format}, though the file's name suggests {other}");
            status::say("warning", &warning);
        }
        Ok((destination, format))
    }

    fn at(path: &Path, force: bool, read: ReadFiles) -> Result<Self> {
        let files = |names: Names, read| Self::Files(Files { names, force, read });
        if path.is_dir() {
            return Ok(files(Names::Directory(path.into()), read));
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
            Some(pattern) => files(Names::Pattern(pattern), read),
            None if is_directory(path) => files(Names::Directory(path.into()), read),
            None => {
                let file = file_at(path, force);
                read.ensure_spared(&file)?;
                Self::File(file)
            }
        })
    }
}

pub fn is_directory(path: &Path) -> bool {
    path.to_string_lossy().ends_with(is_separator) || path.is_dir()
}

impl Files {
    /// The file for one tree or page. A directory names it `stem`, and a pattern takes `number`.
    pub fn file(&self, stem: &str, number: &str, format: Format) -> OutputFile {
        let path = match &self.names {
            Names::Directory(directory) => {
                directory.join(format!("{stem}.{}", format.extensions()[0]))
            }
            Names::Pattern(pattern) => pattern.fill(number),
        };
        file_in_new_directory(path, self.force)
    }

    /// Fills one of these files, unless the run reads it.
    pub fn write<T>(
        &self,
        file: &OutputFile,
        body: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        self.read.ensure_spared(file)?;
        file.write(body)
    }
}

pub fn write_bytes(file: &OutputFile, bytes: &[u8]) -> Result<()> {
    file.write(|out| Ok(out.write_all(bytes)?))
}

pub fn to_standard_output<T>(body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let stdout = io::stdout();
    let mut out = BufWriter::with_capacity(
        1 << 16,
        StandardOutput { is_terminal: stdout.is_terminal(), stdout },
    );
    let result = body(&mut out);
    out.flush()?;
    result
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
