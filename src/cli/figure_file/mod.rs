//! Reads a figure file: a TOML file that lists figures, with the command's long options as its keys.
//!
//! `syntax` turns the text into tables of [`Entry`]s, with `keys` for their names and `backslashes` for a common
//! mistake in their strings. `options` applies entries to the library's options, and `plan` works out what each
//! figure inherits and checks it. `treeplot build` and `treeplot paper` draw the plans, and `--config` uses only the
//! defaults.

mod backslashes;
mod keys;
mod options;
mod plan;
mod source;
mod syntax;

use std::ops::Range;
use std::path::{Path, PathBuf};

use treeplot::Result;

use super::flags::FormatChoice;
use super::status;
use keys::Key;
pub use plan::{Content, Plan};
pub use source::Source;

/// A range of the bytes of a figure file's text.
pub type Span = Range<usize>;

/// A figure file whose keys are all known. Their values are checked when they are applied.
pub struct FigureFile {
    pub source: Source,
    defaults: Table,
    figures: Vec<FigureTable>,
}

/// The keys under one header, such as `[defaults]`.
#[derive(Default)]
struct Table {
    header: Span,
    /// In the order of the file.
    entries: Vec<Entry>,
}

/// One `[[figure]]`, with each of its `[[figure.panel]]`s.
struct FigureTable {
    table: Table,
    panels: Vec<Table>,
}

/// One `key = value`.
struct Entry {
    key: Key,
    key_span: Span,
    /// A value that is not a list is a list of one.
    values: Vec<Value>,
}

/// A string, a number or a boolean, as the command line would have it.
struct Value {
    text: String,
    span: Span,
}

impl FigureFile {
    pub fn read(path: &Path) -> Result<Self> {
        syntax::parse(Source::read(path)?)
    }

    /// A file that is part of the program, and names no other.
    pub fn built_in(name: &str, text: &str) -> Result<Self> {
        syntax::parse(Source::new(Path::new(name), text.into()))
    }

    /// The file itself, and every file that it names as an input, a style sheet or a font.
    pub fn dependencies(&self) -> Vec<PathBuf> {
        let mut entries: Vec<&Entry> = self.defaults.entries.iter().collect();
        for figure in &self.figures {
            entries.extend(&figure.table.entries);
            entries.extend(figure.panels.iter().flat_map(|panel| &panel.entries));
        }
        let mut files = self.dependencies_of(&entries);
        files.push(self.source.path.clone());
        files.sort();
        files.dedup();
        files
    }

    fn dependencies_of(&self, entries: &[&Entry]) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for entry in entries {
            for value in &entry.values {
                if entry.key != Key::Output && entry.key.is_path(&value.text) {
                    files.push(self.source.resolve(&value.text));
                }
            }
        }
        files
    }

    /// The format that the defaults prefer.
    pub fn default_format(&self) -> FormatChoice {
        match self.defaults.entry(Key::Format) {
            Some(entry) => FormatChoice::Preferred(entry.text().into()),
            None => FormatChoice::Implied,
        }
    }

    /// Tells the user of the defaults that `--config` ignores, such as `output`.
    pub fn note_defaults_for_build(&self) {
        for entry in &self.defaults.entries {
            if !matches!(entry.key, Key::Option(_) | Key::Format) {
                let line = self.source.line_of(&entry.key_span);
                status::note(&format!("{line}: only `treeplot build` uses `{}`", entry.key.name()));
            }
        }
    }
}

impl Table {
    fn entry(&self, key: Key) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.key == key)
    }
}

impl Entry {
    /// The value of a key that takes no list.
    fn text(&self) -> &str {
        self.values.first().map_or("", |value| &value.text)
    }
}
