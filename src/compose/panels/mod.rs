//! Figures of several trees at one scale: a sheet of different trees, and the stages of numbering one tree.
//!
//! Both are grids of [`Panel`]s. A panel has its own tree, caption and style, and a [`SheetSetup`] has what belongs to the
//! whole page. `figure` calls [`sheet`], [`stages`] or [`stage`], and gets a scene, which is a list of shapes and text.
//!
//! `fitting` chooses the panels' layouts and the number of columns, and `grid` positions and paints the panels.

mod fitting;
mod grid;
mod sheet;
mod stages;

pub use sheet::sheet;
pub use stages::{panel_name, stage, stages};

use super::PageSetup;
use super::footer::Footer;
use crate::choices::Baseline;
use crate::number::Number;
use crate::options::StyleSheet;
use crate::resolve::StyledTree;
use crate::style::{Color, Length};
use crate::text::letters;
use crate::text::template::LETTER;

/// One tree of a grid, with the caption under it.
pub struct Panel<'a> {
    pub tree: &'a StyledTree,
    pub caption: Option<String>,
    /// Its theme, layout and direction, and whether its caption has formulas. The sheet's [`SheetSetup`] overrides the
    /// fields that concern the whole page.
    pub setup: PageSetup<'a>,
    /// How many of its levels are painted, if not all are.
    pub shown_levels: Option<usize>,
}

impl<'a> Panel<'a> {
    pub fn new(tree: &'a StyledTree, caption: Option<String>, setup: PageSetup<'a>) -> Self {
        Self { tree, caption, setup: setup.with_default_layout_of(tree), shown_levels: None }
    }

    /// The panel at `index` on a sheet. Its caption is the tree's, with the panel's letter filled in, or else the
    /// root's number. A tree with neither gets no caption.
    pub fn on_sheet(tree: &'a StyledTree, index: usize, setup: PageSetup<'a>) -> Self {
        let caption = match &tree.caption {
            Some(caption) => Some(caption.replace(LETTER, &letters(index))),
            None => tree.number(0).map(Number::elided),
        };
        Self::new(tree, caption, setup)
    }

    fn footer(&self) -> Footer<'_> {
        Footer::of_panel(self.caption.as_deref(), self.setup)
    }
}

/// The settings of a whole page of panels. All but `between` are as in [`PageSetup`].
///
/// It has no theme. The margins, the legend, the separators and the default background follow the first panel's.
#[derive(Clone, Copy)]
pub struct SheetSetup<'a> {
    columns: Option<usize>,
    /// The text or arrow that separates each panel from the next.
    between: Option<&'a str>,
    width: Option<Length>,
    height: Option<Length>,
    max_width: Option<Length>,
    max_height: Option<Length>,
    /// It sets the scale, which all panels share.
    font_size: Option<Length>,
    background: Option<Color>,
    baseline: Option<Baseline>,
    scales_with_font: bool,
    style_sheet: Option<&'a StyleSheet>,
    alt: Option<&'a str>,
    has_legend: bool,
}

impl<'a> SheetSetup<'a> {
    /// Takes from `setup` the settings that concern the whole page.
    pub fn new(setup: PageSetup<'a>, between: Option<&'a str>) -> Self {
        Self {
            columns: setup.columns,
            between,
            width: setup.width,
            height: setup.height,
            max_width: setup.max_width,
            max_height: setup.max_height,
            font_size: setup.font_size,
            background: setup.background,
            baseline: setup.baseline,
            scales_with_font: setup.scales_with_font,
            style_sheet: setup.style_sheet,
            alt: setup.alt,
            has_legend: setup.has_legend,
        }
    }

    /// The setup of `panel` on this page: the panel's own style, with the page's settings.
    fn for_panel(&self, panel: &Panel<'a>) -> PageSetup<'a> {
        PageSetup {
            columns: self.columns,
            width: self.width,
            height: self.height,
            max_width: self.max_width,
            max_height: self.max_height,
            font_size: self.font_size,
            background: self.background,
            baseline: self.baseline,
            scales_with_font: self.scales_with_font,
            style_sheet: self.style_sheet,
            alt: self.alt,
            has_legend: self.has_legend,
            ..panel.setup
        }
    }
}
