//! The options whose value is one word from a list, such as the format, the theme and the layout.
//!
//! Each is a public enum that parses from its word and displays as it. `options` stores them, and every later
//! step matches on them.
//!
//! Some of the comments speak of a number's type and order. The type is 1 for a prime, and otherwise one more than
//! the count of distinct prime factors. The order is the rank among the numbers of that type. In the number's tree they
//! are its two children. "The paper" is the one by Skliar, Gapper and Monge that defines them.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};

/// Defines an enum whose variants each have a word, with `ALL`, `name`, `Display` and `FromStr`.
/// `$noun` is what an error calls a value of the enum.
macro_rules! choice {
    ($(#[$about:meta])* $name:ident, $noun:literal { $($(#[$doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$about])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant,)*
        }

        impl $name {
            /// Every choice.
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            /// The word of each choice, in the same order.
            pub(crate) const WORDS: &[&str] = &[$($word),*];

            /// The word that names it.
            pub fn name(self) -> &'static str {
                Self::WORDS[self as usize]
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(self.name())
            }
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                $(if text.eq_ignore_ascii_case($word) {
                    return Ok(Self::$variant);
                })*
                let error = Error::input(format!("{} is not a {}", quote(text), $noun));
                Err(error.with_hint(format!("choose from {}", Self::WORDS.join(", "))))
            }
        }
    };
}

choice! {
    /// A kind of output.
    Format, "format" {
        /// Scalable Vector Graphics.
        #[default]
        Svg = "svg",
        /// Pixels. Needs the `png` feature.
        Png = "png",
        /// Vector pages with selectable text. Needs the `pdf` feature.
        Pdf = "pdf",
        /// Graphviz source.
        Dot = "dot",
        /// A TikZ picture.
        Tikz = "tikz",
        /// Source for LaTeX's forest package, which makes its own layout.
        Forest = "forest",
        /// A tree's nodes and edges with their positions, or a table's rows.
        Json = "json",
        /// Nested brackets, on one line.
        Newick = "newick",
        /// For the terminal.
        Text = "text",
        /// A self-contained gallery page.
        Html = "html",
        /// A table in booktabs style.
        Latex = "latex",
        /// A table as comma-separated values.
        Csv = "csv",
        /// A table in Markdown.
        Markdown = "markdown",
        /// Encapsulated PostScript, with its text as outlines.
        Eps = "eps",
        /// A tree drawn from the top down, for the terminal.
        Art = "art",
        /// A tree's Dyck word, which is its shape as ones and zeros, on one line.
        Dyck = "dyck",
        /// A table's one field as lines of `n value`, as the On-Line Encyclopedia of Integer Sequences takes them.
        Bfile = "bfile",
    }
}

impl Format {
    /// The extensions of its files, with the default one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Dot => &["dot", "gv"],
            Self::Tikz => &["tex", "tikz"],
            Self::Forest | Self::Latex => &["tex"],
            Self::Json => &["json", "jsonl"],
            Self::Newick => &["nwk", "newick", "tre"],
            Self::Text | Self::Art | Self::Bfile => &["txt"],
            Self::Html => &["html", "htm"],
            Self::Markdown => &["md", "markdown"],
            // The name of any other format is also its extension.
            _ => &Self::WORDS[self as usize..=self as usize],
        }
    }

    /// Whether a file holds one picture, and cannot take several trees or pages.
    pub fn holds_one_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Eps)
    }

    /// Refuses a format that is not one of those that make sense for `subject`.
    pub(crate) fn check_among(self, formats: &[Self], subject: &str) -> Result<()> {
        if formats.contains(&self) {
            return Ok(());
        }
        let formats = formats.iter().map(Self::to_string).collect::<Vec<_>>().join(", ");
        Err(Error::input(format!("{self} makes no sense for {subject}"))
            .with_hint(format!("choose from {formats}")))
    }
}

choice! {
    /// How a figure shows which of a parent's two children is the type, and which the order.
    Variant, "variant" {
        /// The paper's variant 1: the type child comes first.
        #[default]
        Positional = "1",
        /// The paper's variant 2: each child has a T or an O after its number.
        Tagged = "2",
    }
}

choice! {
    /// The shapes and colours of nodes and edges.
    Theme, "theme" {
        /// Numbers in circles, black on white.
        #[default]
        Circles = "circles",
        /// Dots, with numbers beside them.
        Paper = "paper",
        /// Circles coloured by type, in a palette safe for colour-blind readers.
        Color = "color",
        /// Circles, light on dark.
        Dark = "dark",
        /// Circles, joined by plain lines.
        Textbook = "textbook",
        /// Bare text, joined by plain lines.
        Plain = "plain",
    }
}

choice! {
    /// The direction from the root to the leaves.
    Direction, "direction" {
        /// The root is on top.
        #[default]
        Down = "down",
        /// The root is at the bottom.
        Up = "up",
        /// The root is on the right.
        Left = "left",
        /// The root is on the left.
        Right = "right",
    }
}

choice! {
    /// Whether an SVG's labels are outlines or editable text.
    TextMode, "text mode" {
        /// As paths, which look the same in every viewer.
        #[default]
        Outlines = "outlines",
        /// As editable text, in the viewer's nearest font.
        Live = "live",
    }
}

choice! {
    /// How a tree's nodes are placed.
    Layout, "layout" {
        /// Tidy, unless a maximum size would push the labels under 7 pt and compact or outline does better.
        #[default]
        Auto = "auto",
        /// Reingold and Tilford's: level rows, and each parent midway between its children.
        Tidy = "tidy",
        /// Takes the minimum space. The type child is still left of the order child.
        Compact = "compact",
        /// An indented list, as in a file browser: one node to a line, joined by right-angled edges.
        Outline = "outline",
    }
}

choice! {
    /// The part of a figure that is aligned with the line of text around it.
    Baseline, "baseline" {
        /// The root, or its label's own baseline.
        Root = "root",
        /// The middle, at the height of a minus sign.
        Center = "center",
        /// The top edge.
        Top = "top",
        /// The bottom edge.
        #[default]
        Bottom = "bottom",
    }
}

choice! {
    /// A syntax for a tree whose labels are names.
    Notation, "notation" {
        /// `((a,b,c)d,e)f;`
        #[default]
        Newick = "newick",
        /// The brackets of LaTeX's forest package: `[a, fill=red [b] [c]]`.
        Forest = "forest",
        /// The brackets of qtree and tikz-qtree: `\Tree [.S [.NP I ] [.VP run ] ]`.
        Qtree = "qtree",
        /// The brackets of the Penn Treebank: `(S (NP I) (VP run))`.
        Penn = "penn",
        /// Level order, in which a null has no children listed: `[3,9,20,null,null,15,7]`.
        Levels = "levels",
        /// A list in which the children of index i are at 2i + 1 and 2i + 2.
        Heap = "heap",
        /// The keys of a binary search tree, in the order of insertion: `8,3,10,1,6`.
        Bst = "bst",
        /// Objects with `children`, or with `left` and `right`.
        Json = "json",
        /// TikZ's own trees: `\node {a} child {node {b}} child {node {c}};`.
        Tikz = "tikz",
        /// Linguists' labelled brackets: `[S [NP Birds] [VP eat the seeds]]`.
        Brackets = "brackets",
        /// Indented lines, a Markdown list, or the output of the command `tree`.
        Outline = "outline",
        /// One path to a line: `src/main.rs`.
        Paths = "paths",
    }
}
