//! [`Options`] holds everything that a user can choose about a figure.
//!
//! A Rust program assigns its fields. Every other front end calls [`Options::set`] with a name and a value as
//! text, which `settings` looks up. `check` refuses options that do not fit together, `support` warns of those
//! that a format cannot show, and `spelling` writes their names in messages. The other files here each parse one
//! kind of value. `figure` passes the options on to the steps that draw.
//!
//! In a tree of numbers, a parent's two children are its "type", which depends on how many distinct prime factors it
//! has, and its "order", which is its rank among the numbers of that type. A "tag" is a T or an O that says which
//! of the two a child is. [`FigureKind`] describes sheets, stages and sieves.

mod check;
mod fields;
mod highlight;
mod kind;
mod link;
mod nodes;
mod settings;
mod spelling;
mod style_rule;
mod style_sheet;
mod support;
mod values;

pub use fields::{Column, Fields};
pub use highlight::Highlight;
pub use kind::FigureKind;
pub use link::Link;
pub use nodes::{Choice, Nodes, Scope, Step};
pub use settings::Setting;
pub use spelling::Spelling;
pub use style_rule::StyleRule;
pub use style_sheet::{Declaration, StyleSheet};

use std::sync::Arc;

use crate::choices::{Baseline, Direction, Layout, Notation, TextMode, Theme, Variant};
use crate::style::{Color, Length};
use crate::typeset::FontFamily;

/// How to draw a figure. Start from the default, and set what you need.
///
/// ```
/// use treeplot::{Options, Theme};
///
/// let mut options = Options::default();
/// options.theme = Theme::Paper;
/// options.width = Some("8cm".parse()?);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// Whether children are distinguished by position or by tag.
    pub variant: Variant,
    /// Whether nodes show their numbers. Without them, a tree given by its shape needs no arithmetic.
    pub numbers: bool,
    /// Draw only the root and this many levels under it. A parent on the last level is folded.
    pub depth: Option<usize>,
    /// Parents to draw as a triangle with their number, and nothing under them.
    pub fold: Vec<Nodes>,
    /// How the nodes are placed.
    pub layout: Layout,
    /// The minimum clear space between neighbouring nodes, as it is on the page.
    pub sibling_sep: Option<Length>,
    /// The clear space between one level and the next, as it is on the page.
    pub level_sep: Option<Length>,
    /// The shapes and colours of nodes and edges.
    pub theme: Theme,
    /// The direction from the root to the leaves.
    pub direction: Direction,
    /// The figure's exact width, margin included.
    pub width: Option<Length>,
    /// The figure's exact height, margin included.
    pub height: Option<Length>,
    /// The figure is made to fit this width, margin included, and is never enlarged to it.
    pub max_width: Option<Length>,
    /// The figure is made to fit this height, margin included, and is never enlarged to it.
    pub max_height: Option<Length>,
    /// The labels' size: 10 pt, unless `width` scales it. With both, a tree is spread or tightened
    /// to fill the width.
    pub font_size: Option<Length>,
    /// The family of all the text but formulas.
    pub font: FontFamily,
    /// A PNG's resolution, in pixels per inch.
    pub dpi: f64,
    /// Replaces the theme's background.
    pub background: Option<Color>,
    /// Text under the figure. The fields of a [`label`](Self::label) stand for the root's values,
    /// and on a sheet `{letter}` for a, b, c.
    pub caption: Option<String>,
    /// The shapes, colours and text of chosen nodes and their edges. A later one overrides an earlier.
    pub style: Vec<StyleRule>,
    /// Curves between nodes.
    pub link: Vec<Link>,
    /// Nodes, paths and subtrees to make stand out. A later one overrides an earlier.
    pub highlight: Vec<Highlight>,
    /// What a screen reader says, in place of a short description. For a tree it takes the fields of a caption.
    pub alt: Option<String>,
    /// Each node's text, from the fields `{n}`, `{type}`, `{order}`, `{factors}`, `{nodes}`, `{leaves}`, `{height}`,
    /// `{strahler}`, `{depth}` and `{index}`.
    pub label: Option<String>,
    /// Text on each edge to a type child, and to an order child.
    pub edge_labels: Option<[String; 2]>,
    /// Add a key to the colours in use.
    pub legend: bool,
    /// Whether `$…$` in captions and labels is mathematics.
    pub math: bool,
    /// A bare tree of dots, the size of a symbol in a line of text.
    pub inline: bool,
    /// The part of the figure that is aligned with the line of text around it. By default that is its bottom
    /// edge, or an inline tree's middle.
    pub baseline: Option<Baseline>,
    /// A style sheet for SVG, PNG, PDF and HTML.
    pub css: Option<StyleSheet>,
    /// Show the steps one after another in one place: as pages, or in TikZ as beamer overlays.
    pub reveal: bool,
    /// Whether an SVG's labels are outlines or editable text.
    pub text: TextMode,
    /// Write LaTeX as a whole document, not as a fragment to `\input`.
    pub standalone: bool,
    /// Trees, panels, sieve cells or table groups to a row.
    pub columns: Option<usize>,
    /// On a sheet, what stands between each tree and the next. `->`, `<-` and `<->` are arrows.
    pub between: Option<String>,
    /// Draw only this many levels of a tree. Or draw this stage alone, where 1 is the leaves. Or stop a sieve after
    /// this step, unless the [`Sieve`](crate::Sieve) names one.
    pub step: Option<u64>,
    /// Write each number's pair in its cell of a sieve.
    pub pairs: bool,
    /// A table's columns. Without them it has each number and its pair.
    pub fields: Option<Fields>,
    /// Whether labels are names and not numbers, in text that is parsed with these options and in a choice of
    /// [`Nodes`]. The text may then be in any [`Notation`].
    pub names: bool,
    /// The notation of the text that is parsed with these options. It implies `names`. Without it, the notation is detected.
    pub from: Option<Notation>,
    /// LaTeX whose macros, styles and colours are read before the text that is parsed with these options.
    pub preamble: Vec<Arc<str>>,
    /// Whether a figure that has a warning fails with [`ErrorKind::Strict`](crate::ErrorKind::Strict), and is not written.
    pub strict: bool,
    /// The theme that [`set`](Self::set) last chose. `theme` alone cannot show that the default was asked for.
    pub(crate) theme_set_by_name: Option<Theme>,
    /// The direction that [`set`](Self::set) last chose, for the same reason.
    pub(crate) direction_set_by_name: Option<Direction>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            variant: Variant::default(),
            numbers: true,
            depth: None,
            fold: Vec::new(),
            layout: Layout::default(),
            sibling_sep: None,
            level_sep: None,
            theme: Theme::default(),
            direction: Direction::default(),
            width: None,
            height: None,
            max_width: None,
            max_height: None,
            font_size: None,
            font: FontFamily::default(),
            dpi: 300.0,
            background: None,
            caption: None,
            style: Vec::new(),
            link: Vec::new(),
            highlight: Vec::new(),
            alt: None,
            label: None,
            edge_labels: None,
            legend: false,
            math: false,
            inline: false,
            baseline: None,
            css: None,
            reveal: false,
            text: TextMode::default(),
            standalone: false,
            columns: None,
            between: None,
            step: None,
            pairs: false,
            fields: None,
            names: false,
            from: None,
            preamble: Vec::new(),
            strict: false,
            theme_set_by_name: None,
            direction_set_by_name: None,
        }
    }
}

impl Options {
    /// Whether the user chose the theme, which then overrides one that a tree's source asks for.
    ///
    /// The default theme counts only if it was set by name, and the field still has that value.
    pub(crate) fn is_theme_explicit(&self) -> bool {
        self.theme != Theme::default() || self.theme_set_by_name == Some(self.theme)
    }

    /// Whether the user chose the direction, by the same rule as for the theme.
    pub(crate) fn is_direction_explicit(&self) -> bool {
        self.direction != Direction::default() || self.direction_set_by_name == Some(self.direction)
    }

    /// Whether the labels of the input are names, and not numbers.
    pub(crate) fn has_names(&self) -> bool {
        self.names || self.from.is_some()
    }

    /// Whether nodes show any text of their own, be it a number or a name. An inline tree has no room for it.
    pub(crate) fn shows_numbers(&self) -> bool {
        self.numbers && !self.inline
    }

    /// The same options for a PNG, where a `px` is one of its pixels.
    pub(crate) fn in_pixels(&self) -> Self {
        let convert = |length: Length| length.at_resolution(self.dpi);
        Self {
            width: self.width.map(convert),
            height: self.height.map(convert),
            max_width: self.max_width.map(|maximum| maximum.in_whole_pixels(self.dpi)),
            max_height: self.max_height.map(|maximum| maximum.in_whole_pixels(self.dpi)),
            font_size: self.font_size.map(convert),
            sibling_sep: self.sibling_sep.map(convert),
            level_sep: self.level_sep.map(convert),
            ..self.clone()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_default_is_explicit_only_if_it_was_set_by_name() {
        let mut options = Options::default();
        assert!(!options.is_theme_explicit() && !options.is_direction_explicit());

        options.set("theme", "circles").unwrap();
        assert!(options.is_theme_explicit() && !options.is_direction_explicit());

        options.set("direction", "down").unwrap();
        assert!(options.is_direction_explicit());
    }

    #[test]
    fn assigning_a_field_replaces_what_was_set_by_name() {
        let mut options = Options::default();
        options.set("theme", "dark").unwrap();

        options.theme = Theme::Paper;
        assert!(options.is_theme_explicit());

        options.theme = Theme::default();
        assert!(!options.is_theme_explicit());
    }
}
