//! The kinds of figure, for what can be said before one is made.

use std::fmt;

use super::Format;
use crate::error::Result;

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
