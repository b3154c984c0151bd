//! What the options ask of a figure as a whole.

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
    /// Whether that wins over a source's own.
    pub is_direction_told: bool,
    /// Whether a first child comes last in reading order, as it does in some of forest's directions.
    pub is_mirrored: bool,
    pub columns: Option<usize>,
    pub width: Option<Length>,
    pub height: Option<Length>,
    pub max_width: Option<Length>,
    pub max_height: Option<Length>,
    pub font_size: Option<Length>,
    pub background: Option<Color>,
    pub baseline: Option<Baseline>,
    /// Whether it grows with the font of the document round it.
    pub follows_the_font: bool,
    pub style_sheet: Option<&'a StyleSheet>,
    /// For a sieve or a table. A tree brings its own.
    pub caption: Option<&'a str>,
    /// For all but one tree, which brings its own.
    pub alt: Option<&'a str>,
    pub has_legend: bool,
    pub math: bool,
}

impl PageSetup<'_> {
    /// With what the source of `tree` has chosen, where the options have not.
    pub fn for_tree(self, tree: &StyledTree) -> Self {
        let growth = match tree.default_growth {
            Some(growth) if !self.is_direction_told => growth,
            _ => Growth { direction: self.direction, is_mirrored: false },
        };
        Self {
            theme: tree.theme,
            direction: growth.direction,
            is_mirrored: growth.is_mirrored,
            ..self
        }
    }
}
