//! Converts the public [`Options`] into the settings of each later step, so that no later step sees an `Options`.
//!
//! `resolve` gets [`Rules`], which say how to label, fold and style a tree's nodes. `compose` gets a [`PageSetup`], which
//! says how the figure is arranged and sized. `Figure` and `Batch` call these methods.
//!
//! To *fold* a subtree is to show it as one node. A *sheet* is a grid of trees, each in a *panel*. An *inline* tree is a
//! tiny one without labels, for a line of text. *Tags* are the letters T and O that mark a left and a right child.

use crate::choices::{Baseline, Format, Layout, Variant};
use crate::compose::PageSetup;
use crate::compose::panels::SheetSetup;
use crate::error::Result;
use crate::limits;
use crate::options::Options;
use crate::resolve::Rules;
use crate::style::Theme;

impl Options {
    /// The colours, shapes and font that the options select.
    fn resolved_theme(&self) -> Theme {
        Theme::new(self.theme, self.font.0, self.inline)
    }

    /// The options that concern a figure as a whole.
    pub(crate) fn page_setup(&self) -> PageSetup<'_> {
        let Self { layout, direction, columns, width, height, max_width, max_height, .. } = *self;
        let has_explicit_size = [self.font_size, width, height].iter().any(Option::is_some);
        PageSetup {
            theme: self.resolved_theme(),
            layout,
            direction,
            is_direction_explicit: self.is_direction_explicit(),
            is_mirrored: false,
            sibling_sep: self.sibling_sep,
            level_sep: self.level_sep,
            expected_scale: None,
            tightness: 0.0,
            columns,
            width,
            height,
            max_width,
            max_height,
            font_size: self.font_size,
            background: self.background,
            baseline: self.baseline.or(self.inline.then_some(Baseline::Center)),
            // A standalone document has no surrounding font to follow.
            scales_with_font: self.inline && !has_explicit_size && !self.standalone,
            style_sheet: self.css.as_ref(),
            caption: self.caption.as_deref(),
            alt: self.alt.as_deref(),
            has_legend: self.legend,
            math: self.math,
        }
    }

    /// The options that concern the whole page of a sheet, and not any one of its panels.
    pub(crate) fn sheet_setup(&self) -> SheetSetup<'_> {
        SheetSetup::new(self.page_setup(), self.between.as_deref())
    }

    /// Checks the options, and returns those that concern a tree's nodes.
    pub(crate) fn rules(&self) -> Result<Rules<'_>> {
        self.check()?;
        Ok(Rules {
            theme: self.resolved_theme(),
            is_theme_explicit: self.is_theme_explicit(),
            depth: self.depth,
            fold: &self.fold,
            style: &self.style,
            link: &self.link,
            highlight: &self.highlight,
            label: self.label.as_deref(),
            edge_labels: self.edge_labels.as_ref(),
            caption: self.caption.as_deref(),
            math: self.math,
            alt: self.alt.as_deref(),
            shows_names: self.shows_numbers(),
            has_tags: self.variant == Variant::Tagged && !self.inline,
            names_fill_caption: self.has_names(),
            needs_binary: self.layout == Layout::Compact,
            is_outline: self.layout == Layout::Outline,
            estimates_slow_numbers: false,
            is_on_a_sheet: false,
        })
    }

    /// The rules for a tree that will be written only as `format`.
    pub(crate) fn rules_for(&self, format: Format) -> Result<Rules<'_>> {
        let rules = self.rules()?;
        Ok(match format {
            // A Dyck word is the whole shape as ones and zeros, so it has no labels and nothing may be folded.
            Format::Dyck => Rules { shows_names: false, depth: None, fold: &[], ..rules },
            // This format has no inline form, so the tree gets back the labels that `inline` took away.
            _ if self.loses_inline(format) => Rules {
                shows_names: self.numbers,
                has_tags: self.variant == Variant::Tagged,
                ..rules
            },
            _ => rules,
        })
    }

    /// The rules for each tree of a sheet. Among many trees that are given only by their shapes, some root's number
    /// would take minutes to compute, so a large sheet estimates such numbers.
    pub(crate) fn rules_for_sheet(&self, tree_count: u64) -> Result<Rules<'_>> {
        Ok(Rules {
            estimates_slow_numbers: tree_count > limits::PATIENT_SHEET_TREES,
            is_on_a_sheet: true,
            ..self.rules()?
        })
    }
}
