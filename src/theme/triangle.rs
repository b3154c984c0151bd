//! A folded subtree: a triangle that points to its parent, with the label at its centroid.

use super::{NodeFacts, Parts};
use crate::geometry::{Point, Rect, point};
use crate::scene::{FONT_SIZE, LINE_WIDTH, font};

const LEAST_LENGTH: f64 = 17.0;
const BARE_LENGTH: f64 = 13.0;
const PADDING: f64 = 2.4;

pub fn parts(node: NodeFacts) -> Parts {
    let height = font::DIGIT_HEIGHT + if node.has_tails { 1.4 * font::DESCENT } else { 0.0 };
    let label = node.direction.turn_size(point(node.label_width, height * FONT_SIZE));
    let (length, half_base) = if node.is_bare {
        (BARE_LENGTH, 0.55 * BARE_LENGTH)
    } else {
        // A long label makes it taller too, so that it does not flatten into a line.
        let length = (LEAST_LENGTH + 0.12 * label.x).max(3.0 * (label.y / 2.0 + PADDING));
        let share_at_label_top = 2.0 / 3.0 - label.y / 2.0 / length;
        (length, ((label.x / 2.0 + 0.8 * PADDING) / share_at_label_top).max(0.5 * LEAST_LENGTH))
    };
    let base = length / 3.0;
    let corners = [point(0.0, -2.0 * base), point(-half_base, base), point(half_base, base)];
    let corners = corners.map(|corner| node.direction.turn(corner));
    let around =
        Rect::spanning(corners[0], corners[1]).union(Rect::spanning(corners[0], corners[2]));
    Parts {
        half_size: Point::default(),
        rim: LINE_WIDTH,
        label: None,
        triangle: Some(corners),
        extent: around.padded(point(LINE_WIDTH, LINE_WIDTH)),
        most_slide: 0.0,
    }
}
