//! Draws a tree in the outline layout: an indented list with one node to a line, as in a file browser.
//!
//! `layout/indented.rs` places the nodes. This module turns the drawing so that its lines run down the page, and says
//! which styles the layout cannot show. A parent's *stem* is the line from which its edges branch off.

use super::{Drawing, PageSetup};
use crate::choices::{Direction, Layout};
use crate::diagnostic::Diagnostic;
use crate::error::quote;
use crate::geometry::Outline;
use crate::layout::Indented;
use crate::resolve::{StyledTree, listed};
use crate::style::{EdgeShape, NodeStyle};

/// A stem leaves a box this far from the box's start, under its first letter.
const STEM_INSET: f64 = 6.0;

impl<'a> Drawing<'a> {
    /// Draws a tree in the outline layout.
    pub fn outline_layout(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let mut drawing = Self::unplaced(tree, setup, Layout::Outline);
        drawing.lay_out(&Indented, drawing.default_spacing());
        drawing.route_links();
        drawing
    }

    /// Warns of the style keys that need a tree's levels to be rows.
    pub(super) fn outline_warning(&self) -> Option<Diagnostic> {
        if self.layout != Layout::Outline {
            return None;
        }
        let keys = listed(keys_for_rows(self.tree).into_iter().map(quote))?;
        Some(Diagnostic::warning(format!("the outline layout cannot show {keys}")))
    }
}

/// Returns the setup of an outline. Its depth always runs sideways: to the left if the tree is to grow that way, and
/// otherwise to the right. A tree that is to grow upwards has its root on the last line.
pub(super) fn turned_for_outline(setup: PageSetup<'_>) -> PageSetup<'_> {
    let direction =
        if setup.direction == Direction::Left { Direction::Left } else { Direction::Right };
    PageSetup { direction, is_mirrored: setup.direction == Direction::Up, ..setup }
}

/// Returns whether the outline layout shows all of a tree's styles, so that it may be chosen automatically.
pub(super) fn suits_outline(tree: &StyledTree) -> bool {
    // The edges under a row of cells start at the cells, and an outline has no way to show that.
    keys_for_rows(tree).is_empty() && !tree.styles.any(|style| style.has_cells)
}

/// Returns the names of the tree's style keys that an outline cannot show.
fn keys_for_rows(tree: &StyledTree) -> Vec<&'static str> {
    let is_used = |test: fn(&NodeStyle) -> bool| tree.styles.any(test);
    let mut keys = Vec::new();
    if is_used(|style| style.edge_shape == EdgeShape::Roof) {
        keys.push("roof");
    }
    if is_used(|style| style.is_in_a_tier) {
        keys.push("tier");
    }
    if is_used(|style| style.spacing.is_under_parent) {
        keys.push("calign");
    }
    keys
}

/// Returns how far past a node's centre its stem is, in the direction of its children. That is never above 0.
pub(super) fn stem_offset(outline: Outline) -> f64 {
    match outline {
        Outline::Rectangle { half_size, radius } => (STEM_INSET.max(radius) - half_size.x).min(0.0),
        // Any other shape reaches furthest at its middle.
        _ => 0.0,
    }
}
