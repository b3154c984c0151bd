//! The direction in which a LaTeX tree grows, as the `grow` and `grow'` options of forest and TikZ set it.
//!
//! `styles/` updates it while it applies the nodes' options, and it becomes the tree's default direction.

use crate::choices::Direction;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Growth {
    pub direction: Direction,
    /// Whether the first child comes last in reading order.
    pub is_mirrored: bool,
}

impl Growth {
    /// Applies `key=value`, and returns whether the tree then grows as the key asks. Only the root can turn the tree.
    pub fn set(&mut self, key: &str, value: &str, is_root: bool) -> bool {
        // TikZ's angles are anticlockwise from east. Forest places children anticlockwise around their parent, which
        // is against reading order in a tree that grows up or to the right.
        let mut requested = match value {
            "south" | "down" | "-90" | "270" => Self::new(Direction::Down),
            "north" | "up" | "90" => Self::new(Direction::Up).mirrored(),
            "east" | "right" | "0" => Self::new(Direction::Right).mirrored(),
            "west" | "left" | "180" => Self::new(Direction::Left),
            _ => return false,
        };
        // `grow'` reverses the order of the children.
        if key.ends_with('\'') {
            requested = requested.mirrored();
        }

        if is_root {
            *self = requested;
        }
        *self == requested
    }

    fn new(direction: Direction) -> Self {
        Self { direction, is_mirrored: false }
    }

    fn mirrored(self) -> Self {
        Self { is_mirrored: !self.is_mirrored, ..self }
    }
}
