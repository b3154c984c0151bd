//! The settings that concern a figure as a whole: its theme, layout, direction and size.
//!
//! `figure` derives a [`PageSetup`] from the user's options. Every part of `compose` reads it, and so do the writers that
//! size their own output. Settings for single nodes are not here, since they are already in the styled tree.

use crate::choices::{Baseline, Direction, Layout};
use crate::options::StyleSheet;
use crate::resolve::{Growth, StyledTree};
use crate::style::{Color, Length, Theme};

/// How a figure is arranged, and how it sits on its page. Most fields are the options of the same names.
#[derive(Debug, Clone, Copy)]
pub struct PageSetup<'a> {
    pub theme: Theme,
    pub layout: Layout,
    pub direction: Direction,
    /// Whether the user chose the direction, so that it overrides one that the tree's source gives.
    pub is_direction_explicit: bool,
    /// Whether a first child comes last in reading order, as it does in some of forest's directions.
    pub is_mirrored: bool,
    pub sibling_sep: Option<Length>,
    pub level_sep: Option<Length>,
    /// The scale that the figure is expected to get, by which those two gaps are divided. `None` is the font size's.
    pub expected_scale: Option<f64>,
    /// How much of their spare padding and gaps the nodes of a tidy layout give up, from 0 for none to 1 for all.
    pub tightness: f64,
    pub columns: Option<usize>,
    pub width: Option<Length>,
    pub height: Option<Length>,
    pub max_width: Option<Length>,
    pub max_height: Option<Length>,
    pub font_size: Option<Length>,
    pub background: Option<Color>,
    pub baseline: Option<Baseline>,
    /// Whether the figure grows with the font of the document around it.
    pub scales_with_font: bool,
    /// The user's CSS.
    pub style_sheet: Option<&'a StyleSheet>,
    /// The caption of a figure that is not a tree, such as a table. A styled tree has its own.
    pub caption: Option<&'a str>,
    /// The description for screen readers. A figure of one tree uses the styled tree's instead.
    pub alt: Option<&'a str>,
    pub has_legend: bool,
    /// Whether `$…$` in a text is a formula.
    pub math: bool,
}

impl PageSetup<'_> {
    /// Whether the gaps between nodes are left to the theme.
    pub fn has_default_spacing(&self) -> bool {
        self.sibling_sep.is_none() && self.level_sep.is_none()
    }

    /// This setup with the outline layout, if the tree's source asks for that and the user chose no other.
    pub fn with_default_layout_of(self, tree: &StyledTree) -> Self {
        let asks_for_outline = tree.default_growth.is_some_and(|growth| growth.is_outline);
        if asks_for_outline && self.layout == Layout::Auto {
            Self { layout: Layout::Outline, ..self }
        } else {
            self
        }
    }

    /// This setup with the tree's theme, and with its default direction unless the user chose one.
    pub fn for_tree(self, tree: &StyledTree) -> Self {
        let growth = match tree.default_growth {
            Some(growth) if !self.is_direction_explicit => growth,
            _ => Growth { direction: self.direction, is_mirrored: false, is_outline: false },
        };
        Self {
            theme: tree.theme,
            direction: growth.direction,
            is_mirrored: growth.is_mirrored,
            ..self
        }
    }
}
