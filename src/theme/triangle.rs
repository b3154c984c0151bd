//! A folded subtree: a triangle that points to its parent, with the label at its centroid.

use super::{NodeFacts, Parts};
use crate::geometry::{Outline, point};
use crate::options::Direction;
use crate::scene::LINE_WIDTH;
use crate::typeset::Font;

const LEAST_LENGTH: f64 = 17.0;
const BARE_LENGTH: f64 = 13.0;
const PADDING: f64 = 2.4;

pub fn parts(node: NodeFacts) -> Parts {
    // A label's tails seldom come at its ends, where the triangle has least room above.
    let height = node.label_height.map_or(Font::NORMAL.digit_height(), |height| height - 1.5);
    let label = node.direction.turn_size(point(node.label_width, height));
    let (length, half_base) = if node.is_bare {
        (BARE_LENGTH, 0.55 * BARE_LENGTH)
    } else {
        // A long label makes it taller too, so that it does not flatten into a line.
        let length = (LEAST_LENGTH + 0.12 * label.x).max(3.0 * (label.y / 2.0 + PADDING));
        let share_at_label_top = 2.0 / 3.0 - label.y / 2.0 / length;
        (length, ((label.x / 2.0 + 0.8 * PADDING) / share_at_label_top).max(0.5 * LEAST_LENGTH))
    };
    of_size(length, half_base, node.direction)
}

pub fn of_size(length: f64, half_base: f64, direction: Direction) -> Parts {
    let base = length / 3.0;
    let corners = [point(0.0, -2.0 * base), point(-half_base, base), point(half_base, base)];
    let outline = Outline::Triangle(corners.map(|corner| direction.turn(corner)));
    Parts {
        outline,
        rim: LINE_WIDTH,
        label: None,
        extent: outline.bounds().padded(point(LINE_WIDTH, LINE_WIDTH)),
        most_slide: 0.0,
    }
}
