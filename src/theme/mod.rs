//! How a node looks, and how much room it takes. Code that places or draws asks a theme these
//! questions, and never which theme it is.

mod circles;
mod dots;
mod inline;
mod triangle;

use crate::geometry::{Outline, Rect};
use crate::layout::{LabelSide, Spacing};
use crate::options::{Color, Direction, MARGIN, Options, Theme};
use crate::scene::{Mark, Palette, Role};
use crate::tree::Shape;

/// What a theme is told about a node.
#[derive(Clone, Copy)]
pub struct NodeFacts {
    /// 0 if it has no label.
    pub label_width: f64,
    /// The height to keep for the label, or `None` if it is a plain number.
    pub label_height: Option<f64>,
    /// The height of the tree's tallest label, or `None` if all are plain numbers.
    pub tallest_label: Option<f64>,
    pub label_side: LabelSide,
    pub is_leaf: bool,
    /// Whether every node of the tree is blank.
    pub is_bare: bool,
    /// Whether room is short, so that it should take no more than its label needs.
    pub is_snug: bool,
    pub direction: Direction,
}

/// Where a node's parts are, measured from its centre.
#[derive(Clone, Copy)]
pub struct Parts {
    pub outline: Outline,
    /// How far the node's stroke extends past its outline.
    pub rim: f64,
    /// Where the label is, if it stands beside the node.
    pub label: Option<Rect>,
    /// All that the node paints.
    pub extent: Rect,
    /// How far from the middle an edge may aim, and still look attached.
    pub most_slide: f64,
}

pub trait Look: Sync {
    fn parts(&self, node: NodeFacts) -> Parts;

    fn folded_parts(&self, node: NodeFacts) -> Parts {
        triangle::parts(node)
    }

    fn role(&self, mark: Mark) -> Role;

    fn spacing(&self, shape: &Shape, is_bare: bool) -> Spacing;

    fn snug_spacing(&self, shape: &Shape) -> Spacing;

    /// The tightest gap that leaves the figure readable.
    fn least_gap(&self) -> f64;

    fn has_arrows(&self) -> bool {
        true
    }

    fn margin(&self) -> f64 {
        MARGIN
    }

    /// Layouts keep edges a fixed distance from nodes, so a tiny tree is laid out enlarged by this.
    fn magnification(&self) -> f64 {
        1.0
    }
}

const ON_WHITE: Palette = Palette {
    ink: Color::BLACK,
    body: Some(Color::WHITE),
    accent: Color::opaque(0x1f4e8c),
    page: Color::WHITE,
    marker: None,
    colors_types: false,
    emphasis: 1.0,
};

impl Options {
    pub(crate) fn look(&self) -> &'static dyn Look {
        if self.inline { &inline::Inline } else { self.theme.look() }
    }

    pub(crate) fn palette(&self) -> Palette {
        Palette {
            emphasis: if self.inline { inline::EMPHASIS } else { 1.0 },
            ..self.theme.palette()
        }
    }
}

impl Theme {
    fn look(self) -> &'static dyn Look {
        match self {
            Self::Paper => &dots::Dots,
            Self::Circles | Self::Color | Self::Dark => &circles::Circles,
        }
    }

    fn palette(self) -> Palette {
        match self {
            Self::Circles => ON_WHITE,
            Self::Paper => Palette { marker: Some(Color::opaque(0xc9dcf5)), ..ON_WHITE },
            Self::Color => Palette { accent: Color::BLACK, colors_types: true, ..ON_WHITE },
            Self::Dark => Palette {
                ink: Color::opaque(0xe8eaed),
                body: Some(Color::opaque(0x2b303a)),
                accent: Color::opaque(0xffc857),
                page: Color::opaque(0x16181d),
                ..ON_WHITE
            },
        }
    }
}
