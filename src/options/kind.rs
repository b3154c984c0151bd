//! The kinds of figure, and the formats that each can be written in.
//!
//! Front ends use this to turn a format's name or a file's extension into a [`Format`], and to refuse a wrong one,
//! before any slow work begins. `settings` says which options apply to each kind.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::choices::Format;
use crate::diagnostic::{message, option};
use crate::error::{Error, Result, quote};

/// A user who asks for a table in one of these is advised to use CSV.
const SPREADSHEET_EXTENSIONS: [&str; 4] = ["xlsx", "xls", "ods", "tsv"];

/// What a figure shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FigureKind {
    /// One tree.
    Tree,
    /// A tree being numbered from its leaves.
    Stages,
    /// Several trees in a grid.
    Sheet,
    /// The dot sieve: a row of numbered cells, which collect dots at the multiples of each number.
    Sieve,
    /// A table of numbers, each with its type and order, which are its two children in its tree.
    Table,
    /// The working from a number to its tree and back, in words.
    Explanation,
}

impl FigureKind {
    /// The formats that can hold it. Where two share an extension, the likelier comes first.
    pub fn formats(self) -> &'static [Format] {
        use Format::*;
        match self {
            Self::Tree => {
                &[Svg, Png, Pdf, Dot, Tikz, Forest, Json, Newick, Text, Html, Eps, Art, Dyck]
            }
            Self::Stages | Self::Sieve => &[Svg, Png, Pdf, Tikz, Text, Eps],
            Self::Sheet => &[Svg, Png, Pdf, Tikz, Eps],
            Self::Table => &[Latex, Pdf, Svg, Png, Tikz, Csv, Json, Markdown, Text, Eps, Bfile],
            Self::Explanation => &[Text, Markdown, Latex],
        }
    }

    /// The format that is written when `asked` is asked for: LaTeX means TikZ, except for a table or an explanation.
    ///
    /// Fails if that cannot hold this kind of figure.
    pub fn format_for(self, asked: Format) -> Result<Format> {
        let format = if asked == Format::Latex && !self.formats().contains(&asked) {
            Format::Tikz
        } else {
            asked
        };
        format.check_among(self.formats(), self.in_words())?;
        Ok(format)
    }

    /// The format that a word names for this kind of figure: a format's name, or an extension.
    ///
    /// ```
    /// use treeplot::{FigureKind, Format};
    ///
    /// assert_eq!(FigureKind::Tree.format_named("tex")?, Format::Tikz);
    /// assert_eq!(FigureKind::Table.format_named("tex")?, Format::Latex);
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn format_named(self, word: &str) -> Result<Format> {
        let format = match word.parse() {
            Ok(format) => format,
            Err(error) => self.format_with_extension(word).ok_or(error)?,
        };
        self.format_for(format)
    }

    /// The format that a file's extension stands for. An error lists the extensions that would do.
    pub fn format_of_path(self, path: &Path) -> Result<Format> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        if let Some(format) = self.format_with_extension(&extension) {
            return self.format_for(format);
        }

        let is_spreadsheet = SPREADSHEET_EXTENSIONS.contains(&extension.to_lowercase().as_str());
        let advice = if is_spreadsheet && self == Self::Table {
            "end it in .csv, which spreadsheets open".into()
        } else {
            format!("end it in one of {}", self.default_extensions().join(" "))
        };
        let name = quote(&path.to_string_lossy());
        Err(Error::input(format!("cannot tell the format from the name {name}"))
            .with_hint(message![advice, ", or give ", option::FORMAT]))
    }

    /// The default extension of each of its formats, with the dot and without duplicates.
    fn default_extensions(self) -> Vec<String> {
        let mut extensions = Vec::new();
        for format in self.formats() {
            let default_extension = format.extensions()[0];
            let extension = format!(".{default_extension}");
            if !extensions.contains(&extension) {
                extensions.push(extension);
            }
        }
        extensions
    }

    /// The format that an extension most likely means for this kind of figure. If none of its own formats has the
    /// extension, any other is returned, so that [`Self::format_for`] can say why that will not do.
    fn format_with_extension(self, extension: &str) -> Option<Format> {
        let has_extension = |format: &Format| {
            format.extensions().iter().any(|known| extension.eq_ignore_ascii_case(known))
        };
        self.formats().iter().chain(Format::ALL).copied().find(has_extension)
    }

    /// What a message calls a figure of this kind.
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Tree => "a tree",
            Self::Stages => "the stages of a tree",
            Self::Sheet => "a sheet",
            Self::Sieve => "a sieve",
            Self::Table => "a table",
            Self::Explanation => "an explanation",
        }
    }
}

impl fmt::Display for FigureKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for FigureKind {
    type Err = Error;

    /// Reads the word that it is displayed as.
    fn from_str(text: &str) -> Result<Self> {
        let kinds =
            [Self::Tree, Self::Stages, Self::Sheet, Self::Sieve, Self::Table, Self::Explanation];
        let kind = kinds.into_iter().find(|kind| kind.to_string() == text);
        kind.ok_or_else(|| Error::input(format!("{} is no kind of figure", quote(text))))
    }
}
