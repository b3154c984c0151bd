//! The second pass of a layout, which moves nodes that have been placed.
//!
//! The first pass always grows a tree downwards. This one mirrors it, turns it to face its direction, and shifts the
//! nodes that the author wants moved. Edges and text are made afterwards, so they follow those nodes.

use super::place::Placement;
use crate::choices::Direction;
use crate::geometry::{Point, Vec2, point};

/// How a figure's coordinates differ from a layout's. Converting only swaps and negates, so it loses nothing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Orientation {
    /// The direction from parent to child.
    pub direction: Direction,
    /// Whether a first child comes last in reading order.
    pub is_mirrored: bool,
}

impl Orientation {
    /// The orientation in which nodes are placed.
    pub const DOWN: Self = Self { direction: Direction::Down, is_mirrored: false };

    pub(super) fn to_figure(self, in_layout: Point) -> Point {
        self.direction.turn(self.mirror(in_layout))
    }

    pub fn to_layout(self, in_figure: Point) -> Point {
        self.mirror(self.direction.turn_back(in_figure))
    }

    fn mirror(self, position: Point) -> Point {
        if self.is_mirrored { point(-position.x, position.y) } else { position }
    }
}

/// Moves the nodes to where the figure shows them. The placement must still be in [`Orientation::DOWN`].
pub fn adjust_nodes(placement: &mut Placement<'_>, orientation: Orientation) {
    for center in &mut placement.centers {
        *center = orientation.to_figure(*center);
    }
    for side in &mut placement.label_sides {
        *side = side.mirrored_if(orientation.is_mirrored);
    }
    placement.orientation = orientation;

    let tree = placement.tree;
    if tree.all_constraints().all(|constraints| constraints.shift == Vec2::ZERO) {
        return;
    }
    for (slot, _) in tree.slots_and_nodes() {
        let shift = tree.constraints(slot).shift;
        if shift != Vec2::ZERO {
            placement.shifts.insert(slot, shift);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::testing::{SPACING, Squares, topology};
    use crate::layout::{LabelSide, SizedTree, Tidy, place_nodes};

    #[test]
    fn nodes_are_mirrored_and_then_turned() {
        let cherry = topology(&[&[Some(1), Some(2)]]);
        let tree = SizedTree::new(&cherry, &Squares::PLAIN);
        let mut placement = place_nodes(&tree, &Tidy, SPACING);

        adjust_nodes(&mut placement, Orientation { direction: Direction::Left, is_mirrored: true });

        assert_eq!(placement.centers, [point(0.0, 0.0), point(-30.0, 10.0), point(-30.0, -10.0)]);
        assert_eq!(placement.label_sides, [LabelSide::Above, LabelSide::Right, LabelSide::Left]);
    }

    #[test]
    fn every_orientation_can_be_undone_exactly() {
        let position = point(0.1, 0.7);
        for direction in [Direction::Down, Direction::Up, Direction::Left, Direction::Right] {
            for is_mirrored in [false, true] {
                let orientation = Orientation { direction, is_mirrored };
                assert_eq!(orientation.to_layout(orientation.to_figure(position)), position);
            }
        }
    }
}
