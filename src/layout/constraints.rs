//! What an author has asked of single nodes, such as a wider gap between one node's children.
//!
//! The caller lists only the nodes that have a constraint, so an ordinary tree pays nothing for them. Lengths are in the
//! layout's coordinates, where x runs along a row and y from parent to child.

use rustc_hash::FxHashMap;

use crate::geometry::{Size, Vec2};

/// The constraints of each node that has any.
pub type ConstraintMap = FxHashMap<usize, Constraints>;

/// What a layout must respect at one node. A gap that is `None` comes from the [`Spacing`](super::Spacing).
#[derive(Debug, Clone, PartialEq)]
pub struct Constraints {
    /// The minimum space between the subtrees of its children. It is above 0.
    pub sibling_gap: Option<f64>,
    /// The exact space between its row and the next. It is above 0.
    pub level_gap: Option<f64>,
    /// The distance between the centres of its row and the next. Of this and a level gap, the larger wins.
    pub level_distance: Option<f64>,
    /// Whether its parent stands directly over it.
    pub is_under_parent: bool,
    /// The x, from its parent's centre, at which its edge leaves that parent's bottom. Either all of a parent's
    /// children have a port or none has, and then none of their edges is forked or a roof.
    pub port: Option<f64>,
    /// How far it is moved once all nodes are placed. This one is in the figure's coordinates.
    pub shift: Vec2,
    /// The shaded area behind its subtree.
    pub region: Option<RegionConstraints>,
    /// The size of the text beyond the curly brace across its leaves, if it has a brace. The size is 0 with no text.
    pub brace: Option<Size>,
    /// How much y the text in the margin beside its row takes, with the space around that. It is 0 with no text.
    pub level_label_height: f64,
}

/// What a layout needs to know of a region.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RegionConstraints {
    /// Whether it is a box, and does not follow the subtree's outline.
    pub is_rectangle: bool,
    pub label: Option<Size>,
}

impl Constraints {
    pub const NONE: Self = Self {
        sibling_gap: None,
        level_gap: None,
        level_distance: None,
        is_under_parent: false,
        port: None,
        shift: Vec2::ZERO,
        region: None,
        brace: None,
        level_label_height: 0.0,
    };

    /// Returns whether something is drawn around the node's subtree.
    pub(super) fn encloses(&self) -> bool {
        self.region.is_some() || self.brace.is_some()
    }

    /// Returns whether something is drawn beyond the subtree's last row: a brace, or a region's label.
    pub(super) fn has_tail(&self) -> bool {
        self.brace.is_some() || self.region.is_some_and(|region| region.label.is_some())
    }
}
