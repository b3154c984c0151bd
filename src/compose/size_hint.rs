//! Chooses the advice for a tree whose labels came out too small to read.
//!
//! `fit.rs` decides whether to warn, and puts this advice after "try".

use super::Drawing;
use crate::choices::{Direction, Layout};
use crate::diagnostic::{Message, message, option};
use crate::tree::Side;

/// A tree of at most this many nodes gains nothing from another layout or from folds.
const TINY_TREE: usize = 5;

/// The change that would enlarge the labels most.
#[derive(Clone, Copy)]
enum Remedy {
    TurnOrWrap,
    Enlarge,
    FoldOrWrap,
    UseMaximum,
    UseCompact,
    Turn,
    FoldTypes,
    LimitDepth,
}

impl Drawing<'_> {
    /// Returns the options that would enlarge the labels most, or `None` if there are no labels.
    pub fn size_hint_message(&self) -> Option<Message> {
        let turn = option::DIRECTION.set_to("right");
        let compact = option::LAYOUT.set_to("compact");
        Some(match self.remedy()? {
            Remedy::TurnOrWrap => message![turn, ", or the key `text width` to wrap labels"],
            Remedy::Enlarge => message!["a larger size"],
            Remedy::FoldOrWrap => {
                message![
                    option::DEPTH,
                    ", ",
                    option::FOLD,
                    ", the key `text width`, or a larger size"
                ]
            }
            Remedy::UseMaximum => {
                message![option::MAX_WIDTH, " in place of an exact size, or ", compact]
            }
            Remedy::UseCompact => message![compact],
            Remedy::Turn => message![turn],
            Remedy::FoldTypes => message![option::FOLD.set_to("types")],
            Remedy::LimitDepth => {
                message![
                    option::DEPTH,
                    ", or a larger ",
                    option::MAX_WIDTH,
                    " or ",
                    option::MAX_HEIGHT
                ]
            }
        })
    }

    fn remedy(&self) -> Option<Remedy> {
        if self.tree.is_bare() {
            return None;
        }

        let setup = self.setup;
        let topology = &self.tree.topology;
        let is_binary = topology.is_binary();
        let is_tidy = self.layout == Layout::Tidy;
        let has_maximum = setup.max_width.is_some() || setup.max_height.is_some();

        let remedy = if !is_binary && !setup.direction.is_sideways() {
            Remedy::TurnOrWrap
        } else if topology.len() <= TINY_TREE {
            Remedy::Enlarge
        } else if !is_binary {
            Remedy::FoldOrWrap
        } else if is_tidy && setup.layout == Layout::Auto && !has_maximum {
            Remedy::UseMaximum
        } else if is_tidy && setup.layout == Layout::Tidy {
            Remedy::UseCompact
        } else if self.tree.has_names() && setup.direction == Direction::Down {
            Remedy::Turn
        } else if topology.parents().any(|parent| topology.side(parent) == Side::Type) {
            // In a number's tree, a node's first child is its "type". Some type has a subtree to fold.
            Remedy::FoldTypes
        } else {
            Remedy::LimitDepth
        };
        Some(remedy)
    }
}
