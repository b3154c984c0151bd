//! The kinds of figure, for what can be said before one is made.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::choices::Format;
use crate::error::{Error, Result, quote};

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
    /// The dot sieve.
    Sieve,
    /// The (type, order) table.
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

    /// The format that is written when `asked` is asked for: LaTeX means TikZ, except for a table or words.
    ///
    /// Fails if that cannot hold this kind of figure.
    pub fn format_for(self, asked: Format) -> Result<Format> {
        let format = if asked == Format::Latex && !self.formats().contains(&asked) {
            Format::Tikz
        } else {
            asked
        };
        format.check_among(self.formats(), self.in_words()).map(|()| format)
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
        let by_extension = |error| self.format_with_extension(word).ok_or(error);
        self.format_for(word.parse().or_else(by_extension)?)
    }

    /// The format that a file's extension stands for. An error lists the extensions that would do.
    pub fn format_of_path(self, path: &Path) -> Result<Format> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        if let Some(format) = self.format_with_extension(&extension) {
            return self.format_for(format);
        }
        let is_spreadsheet = ["xlsx", "xls", "ods", "tsv"].contains(&&*extension.to_lowercase());
        let mut extensions: Vec<String> = Vec::new();
        for extension in self.formats().iter().map(|it| format!(".{}", it.extensions()[0])) {
            extensions.extend(Some(extension).filter(|it| !extensions.contains(it)));
        }
        let advice = match is_spreadsheet && self == Self::Table {
            true => "end it in .csv, which spreadsheets open".into(),
            false => format!("end it in one of {}", extensions.join(" ")),
        };
        let name = quote(&path.to_string_lossy());
        Err(Error::input(format!(
            "cannot tell the format from the name {name}: {advice}, or give --format"
        )))
    }

    /// The format that an extension most likely means for this kind of figure.
    fn format_with_extension(self, extension: &str) -> Option<Format> {
        let uses_it = |format: &Format| {
            format.extensions().iter().any(|it| extension.eq_ignore_ascii_case(it))
        };
        self.formats().iter().chain(Format::ALL).copied().find(uses_it)
    }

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
