//! What an author has asked of single nodes, such as a wider gap between one node's children.
//!
//! The caller lists only the nodes that have a constraint, so an ordinary tree pays nothing for them. Lengths are in the
//! layout's coordinates, where x runs along a row and y from parent to child.

use rustc_hash::FxHashMap;

use crate::geometry::Vec2;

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
    /// How far it is moved once all nodes are placed. This one is in the figure's coordinates.
    pub shift: Vec2,
}

impl Constraints {
    pub const NONE: Self = Self {
        sibling_gap: None,
        level_gap: None,
        level_distance: None,
        is_under_parent: false,
        shift: Vec2::ZERO,
    };
}
