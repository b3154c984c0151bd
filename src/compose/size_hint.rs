//! Chooses the advice for a tree whose labels came out too small to read.
//!
//! `fit.rs` decides whether to warn, and puts this advice after "try".
//!
//! The tidy layout puts the nodes in rows, and the compact one packs a binary tree into less space. A fold hides a
//! subtree behind one node. A key is one setting of a style, as in TikZ.

use super::Drawing;
use crate::choices::{Direction, Layout};
use crate::diagnostic::{Message, message, option};
use crate::tree::Side;

/// A tree of at most this many nodes gains nothing from another layout or from folds.
const TINY_TREE: usize = 5;

impl Drawing<'_> {
    /// Returns the options that would enlarge the labels most, or `None` if there are no labels.
    pub fn size_hint(&self) -> Option<Message> {
        if self.tree.is_bare() {
            return None;
        }

        let setup = self.setup;
        let topology = &self.tree.topology;
        let is_binary = topology.is_binary();
        let is_tidy = self.layout == Layout::Tidy;
        let has_maximum = setup.max_width.is_some() || setup.max_height.is_some();

        let turn = option::DIRECTION.set_to("right");
        let compact = option::LAYOUT.set_to("compact");
        let hint = if self.layout == Layout::Outline {
            message![option::DEPTH, ", ", option::FOLD, ", or a larger size"]
        } else if !is_binary && !setup.direction.is_sideways() {
            message![
                option::LAYOUT.set_to("outline"),
                ", ",
                turn,
                ", or the key `text width` to wrap labels"
            ]
        } else if topology.len() <= TINY_TREE {
            message!["a larger size"]
        } else if !is_binary {
            message![option::DEPTH, ", ", option::FOLD, ", the key `text width`, or a larger size"]
        } else if is_tidy && setup.layout == Layout::Auto && !has_maximum {
            message![option::MAX_WIDTH, " in place of an exact size, or ", compact]
        } else if is_tidy && setup.layout == Layout::Tidy {
            message![compact]
        } else if self.tree.has_names() && setup.direction == Direction::Down {
            message![turn]
        } else if topology.parents().any(|parent| topology.side(parent) == Side::Type) {
            // The first of two children is called the type. Some such child is a parent, so folding the types helps.
            message![option::FOLD.set_to("types")]
        } else {
            message![option::DEPTH, ", or a larger ", option::MAX_WIDTH, " or ", option::MAX_HEIGHT]
        };
        Some(hint)
    }
}
