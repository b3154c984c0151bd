//! What a tree's source says of its whole figure.

use crate::choices::{Direction, Theme};
use crate::options::Link;

/// The options win over the theme and the direction, where they have been set.
#[derive(Debug, Clone, Default)]
pub struct SourceDefaults {
    pub theme: Theme,
    pub direction: Direction,
    /// Whether, in that direction, the first child comes last in reading order.
    pub is_mirrored: bool,
    /// Whether the text was LaTeX, and has formulas or styled words.
    pub has_markup: bool,
    pub links: Vec<Link>,
}
