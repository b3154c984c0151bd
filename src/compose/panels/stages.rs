//! The stages of numbering a tree from its leaves up, as a grid of panels or one at a time.
//!
//! A node's height is its distance from its furthest leaf. Stage 0 numbers the leaves, and each later stage the nodes of the
//! next height, which it marks as new. Every stage shows the same drawing, with only the labels and colours changed.
//! `figure` calls [`stages`] or [`stage`], and gets a scene.

use super::fitting::{balanced_columns, fit_grid};
use super::grid::{GAP, GridContent};
use super::{Panel, SheetSetup};
use crate::compose::paint::{NodeState, with_marked_labels};
use crate::compose::{Drawing, PageSetup};
use crate::geometry::Point;
use crate::resolve::{StyledTree, counted};
use crate::scene::Scene;
use crate::text::letters;

/// The width that the panels wrap to by default: 6.5 inches.
const TEXT_WIDTH: f64 = 468.0;

/// One panel for each height, with the nodes up to that height numbered.
pub fn stages(tree: &StyledTree, setup: PageSetup<'_>) -> Scene {
    let heights = tree.topology.heights();
    let root_height = heights[0];
    let stage_count = root_height + 1;
    let panels: Vec<_> =
        (0..stage_count).map(|stage| Panel::new(tree, Some(panel_name(stage)), setup)).collect();

    let separator = None;
    let mut content = GridContent::new(&panels, SheetSetup::new(setup, separator));
    content.shares_drawing = true;
    content.caption = tree.caption.as_deref();
    let grid = fit_grid(&content, |drawings| default_columns(&drawings[0], stage_count));

    let title = format!("{}, numbered in stages", tree.title());
    let mut scene = grid.scene(title, |stage, node| node_state(tree, node, heights[node], stage));
    let detail =
        format!("It is numbered from the leaves up, in {}.", counted(stage_count, "stage"));
    scene.description = describe(tree, setup, &detail);
    scene
}

/// One stage, counted from 0. All stages of a tree have the same size and position, so that they can be shown in turn.
pub fn stage(tree: &StyledTree, stage: usize, setup: PageSetup<'_>) -> Scene {
    let heights = tree.topology.heights();
    let mut drawing = Drawing::fitted(tree, setup);

    // A label that is marked as new is larger, so reserve space as if every node were new. A node is new at
    // the stage that equals its height.
    let as_new = |node: usize| node_state(tree, node, heights[node], heights[node]);
    let panel = None;
    let mut all_new = Vec::new();
    drawing.paint(&mut all_new, Point::ZERO, panel, as_new);
    drawing.bounds = with_marked_labels(drawing.bounds, &all_new);

    let title = format!("{}, stage {}", tree.title(), stage + 1);
    let mut scene =
        drawing.scene_with_states(title, |node| node_state(tree, node, heights[node], stage));
    let detail = format!(
        "This is stage {} of {} in numbering it from the leaves up.",
        stage + 1,
        heights[0] + 1
    );
    scene.description = describe(tree, setup, &detail);
    scene
}

/// The caption of a stage's panel: `(a)`, `(b)` and so on.
pub fn panel_name(stage: usize) -> String {
    format!("({})", letters(stage))
}

/// As many columns as fit across a page of text.
fn default_columns(drawing: &Drawing<'_>, stage_count: usize) -> usize {
    let fitting = ((TEXT_WIDTH + GAP.width) / (drawing.bounds.width() + GAP.width)) as usize;
    // Panels that are too wide for a page form a square, and not one tall column.
    balanced_columns(stage_count, fitting.max(stage_count.isqrt()))
}

/// How a node of this `height` appears at `stage`. A highlight shows even before the node has its number, but a colour that
/// depends on the number does not.
fn node_state(tree: &StyledTree, node: usize, height: usize, stage: usize) -> NodeState {
    NodeState { numbered: height <= stage, style: tree.body_at_stage(node, height, stage) }
}

/// The description for screen readers: the author's if there is one, or else the tree's followed by `detail`.
fn describe(tree: &StyledTree, setup: PageSetup<'_>, detail: &str) -> String {
    if setup.alt.is_some() {
        return tree.description();
    }
    format!("{} {detail}", tree.description())
}
