//! The names by which an author restyles a figure: SVG's classes, and TikZ's styles.

use super::Color;

/// Names a style, and says nothing of how it looks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    pub part: Part,
    pub variety: Option<Variety>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Node,
    Dot,
    Folded,
    /// A node that is only text.
    Plain,
    /// The second line of a double outline.
    Ring,
    /// A colour in a legend.
    Swatch,
    Edge,
    Link,
    EdgeLabel,
    Note,
    Legend,
    Label,
    Caption,
    Pair,
    Rule,
    HeavyRule,
    DashedRule,
}

/// Why something looks different from the rest of its part.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variety {
    /// Coloured by its number's type, from 1 to 8.
    Type(u8),
    /// Numbered in this stage.
    New,
    /// With its place among the highlights, from 1.
    Highlight(u8, Color),
}

impl Class {
    /// The colour of the highlight that it has.
    pub fn highlight(self) -> Option<Color> {
        if let Some(Variety::Highlight(_, color)) = self.variety { Some(color) } else { None }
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
        }
    }
}
