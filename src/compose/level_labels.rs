//! Positions the level labels, which are texts in the margins beside a tree's levels.
//!
//! The layout has already left enough distance between the levels for them. Here they go just outside the tree's
//! bounds. The labels of one margin form a column that is aligned left, or in a sideways tree, a row. Lengths are
//! points, and y grows downwards.

use super::Drawing;
use super::measure::small_text_size;
use super::paint::NodeState;
use crate::choices::{Direction, Layout};
use crate::geometry::{Point, Rect, RectExt, Size, Vec2, point, vec2};
use crate::resolve::StyledLevelLabel;
use crate::scene::{Item, Text};
use crate::style::{Margin, Part};

/// The space between the tree and a column of labels.
const COLUMN_GAP: f64 = 14.0;
/// The space between a sideways tree and a row of labels.
const ROW_GAP: f64 = 8.0;
/// The minimum space between two labels in a column.
const MIN_SPACE_IN_COLUMN: f64 = 1.0;
/// The minimum space between two labels in a row, which must not read as one phrase.
const MIN_SPACE_IN_ROW: f64 = 8.0;

impl Drawing<'_> {
    fn level_label_size(&self, label: &StyledLevelLabel) -> Size {
        let font = self.setup.theme.style(Part::LevelLabel).font;
        small_text_size(&label.text, font, self.tree.labels.math)
    }

    /// Returns the distance that a label needs in the direction in which the tree grows.
    pub(super) fn level_label_height(&self, label: &StyledLevelLabel) -> f64 {
        let Size { width, height } = self.level_label_size(label);
        if self.setup.direction.is_sideways() {
            width + MIN_SPACE_IN_ROW
        } else {
            height + MIN_SPACE_IN_COLUMN
        }
    }

    /// Returns the box of each label, beside a tree that has these `bounds` and whose nodes have these `centers`.
    pub(super) fn level_label_boxes(&self, bounds: Rect, centers: &[Point]) -> Vec<Rect> {
        let labels = &self.tree.level_labels;
        let sizes: Vec<Size> = labels.iter().map(|label| self.level_label_size(label)).collect();
        let mut left_column_width = 0.0_f64;
        for (label, size) in labels.iter().zip(&sizes) {
            if label.margin == Margin::Left {
                left_column_width = left_column_width.max(size.width);
            }
        }

        let mut boxes = Vec::new();
        for (label, size) in labels.iter().zip(sizes) {
            let level = self.point_on_level(label.node, centers);
            let mut centered = level - size.to_vec2() / 2.0;
            if self.layout == Layout::Outline {
                // The nodes of a level differ in width, and only their starts line up.
                let node_box = self.outline(label.node).bounds().placed_at(level);
                centered.x = if self.setup.direction == Direction::Left {
                    node_box.x1 - size.width
                } else {
                    node_box.x0
                };
            }
            let top_left = match (self.setup.direction.is_sideways(), label.margin) {
                (false, Margin::Left) => {
                    point(bounds.x0 - COLUMN_GAP - left_column_width, centered.y)
                }
                (false, Margin::Right) => point(bounds.x1 + COLUMN_GAP, centered.y),
                (true, Margin::Left) => point(centered.x, bounds.y0 - ROW_GAP - size.height),
                (true, Margin::Right) => point(centered.x, bounds.y1 + ROW_GAP),
            };
            boxes.push(Rect::from_origin_size(top_left, size));
        }
        boxes
    }

    /// Returns a point on the line of a node's level. A label stays with its level, even if its own node is shifted.
    fn point_on_level(&self, node: usize, centers: &[Point]) -> Point {
        let shift = self.constraints.get(&node).map_or(Vec2::ZERO, |constraints| constraints.shift);
        centers[node] - shift - self.setup.direction.turn(vec2(0.0, self.drop(node)))
    }

    /// Adds the labels. One shows only once its node has its number.
    pub(super) fn add_level_labels(
        &self,
        items: &mut Vec<Item>,
        state_of: impl Fn(usize) -> NodeState,
    ) {
        let style = self.setup.theme.style(Part::LevelLabel);
        for (label, &bounds) in self.tree.level_labels.iter().zip(&self.level_label_bounds) {
            if state_of(label.node).numbered && !self.is_withheld(label.node) {
                // It belongs to its column, and does not move with its node.
                items.push(Item::Text(Text {
                    beside: None,
                    ..self.text_in(bounds, &label.text, style, label.node)
                }));
            }
        }
    }
}
