//! The names by which an author restyles a figure: SVG's classes, and TikZ's styles.
//!
//! Every style carries a [`Class`], which says what part of the figure it is for. The theme picks a default look by that
//! part, and the SVG and TikZ writers turn the class into a name.
//!
//! A number's *type* depends on how many distinct prime factors it has, and its *order* is its rank among the
//! numbers of that type.

use super::Color;

/// Identifies a style, and says nothing of how it looks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    pub part: Part,
    pub variety: Option<Variety>,
}

/// A kind of thing in a figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Node,
    /// A node that is a dot, with its text beside it.
    Dot,
    /// A node that stands for a hidden subtree.
    Folded,
    /// A node that is only text.
    Plain,
    /// The second line of a double outline.
    Ring,
    /// A colour in a legend.
    Swatch,
    Edge,
    /// An extra line between any two nodes.
    Link,
    EdgeLabel,
    /// Small text beside a node.
    Note,
    Legend,
    Label,
    Caption,
    /// The small text of the pair (type, order) that identifies a number.
    Pair,
    /// A ruled line, as in a table.
    Rule,
    HeavyRule,
    DashedRule,
    /// A shaded area behind a subtree.
    Region,
    RegionLabel,
    /// A curly brace across a subtree's leaves.
    Brace,
    BraceLabel,
    /// Text in the margin, level with a row of nodes.
    LevelLabel,
    /// The text in one of the boxes that a node is divided into.
    Cell,
    /// The line between two such boxes.
    CellDivider,
}

/// Why something looks different from the rest of its part.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variety {
    /// Coloured by its number's type. Holds that type, from 1 to 8, where 8 includes all higher types.
    Type(u8),
    /// Numbered in this stage, in a figure of a tree being numbered from its leaves.
    New,
    /// Chosen by the `highlight` option.
    Highlight {
        /// Its position among all highlights, from 1.
        ordinal: u8,
        color: Color,
        /// Whether the author named the colour. One from the palette is too strong to stand behind text.
        is_named: bool,
    },
}

impl Class {
    /// The colour of its highlight, if it has one.
    pub fn highlight(self) -> Option<Color> {
        match self.variety {
            Some(Variety::Highlight { color, .. }) => Some(color),
            _ => None,
        }
    }
}

impl Part {
    pub fn name(self) -> &'static str {
        match self {
            Self::Node => "node",
            Self::Dot => "dot",
            Self::Folded => "folded",
            Self::Plain => "plain",
            Self::Ring => "ring",
            Self::Swatch => "swatch",
            Self::Edge => "edge",
            Self::Link => "link",
            Self::EdgeLabel => "edge label",
            Self::Note => "note",
            Self::Legend => "legend",
            Self::Label => "label",
            Self::Caption => "caption",
            Self::Pair => "pair",
            Self::Rule => "rule",
            Self::HeavyRule => "heavy rule",
            Self::DashedRule => "dashed rule",
            Self::Region => "region",
            Self::RegionLabel => "region label",
            Self::Brace => "brace",
            Self::BraceLabel => "brace label",
            Self::LevelLabel => "level label",
            Self::Cell => "cell",
            Self::CellDivider => "cell divider",
        }
    }
}
