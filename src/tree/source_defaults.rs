//! What a tree's source says of its whole figure, such as forest's `grow=east`.
//!
//! A reader in `parse` attaches these defaults to an author's tree, and `resolve` merges them with the options.

use crate::choices::{Direction, Theme};
use crate::options::Link;

/// The settings that came with a tree. The options override the theme and the direction, where the user has set them.
#[derive(Debug, Clone, Default)]
pub struct SourceDefaults {
    pub theme: Theme,
    pub direction: Direction,
    /// Whether, in that direction, the first child comes last in reading order.
    pub is_mirrored: bool,
    /// Whether the source draws it as an outline, like the folders of a disk.
    pub is_outline: bool,
    /// Whether the text was LaTeX, and has formulas or styled words.
    pub has_markup: bool,
    /// The extra lines that the source draws between nodes.
    pub links: Vec<Link>,
}
