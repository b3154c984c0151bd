//! Dots with their labels beside them, as the paper describes.

use super::{Look, NodeFacts, Parts};
use crate::geometry::{Outline, Point, Rect, point};
use crate::layout::{LabelSide, Spacing};
use crate::scene::{Mark, Role};
use crate::tree::Shape;
use crate::typeset::FONT_SIZE;

const RADIUS: f64 = 2.1;
/// From a dot's centre to its label.
const LABEL_DISTANCE: f64 = 4.8;
/// How far a label may extend past its dot's centre towards the children.
const LABEL_OVERHANG: f64 = 1.5;

pub struct Dots;

/// A label at a dot's side leans towards the parent, clear of all three edges.
fn label_beside(node: NodeFacts) -> Rect {
    let half_size = point(node.label_width, node.label_height.unwrap_or(0.72 * FONT_SIZE)) * 0.5;
    let Point { x: along, y: across } = node.direction.turn_size(half_size);
    let lean = match (node.direction.is_sideways(), node.is_leaf) {
        (false, _) => LABEL_OVERHANG - across,
        (true, true) => 0.0,
        (true, false) => (FONT_SIZE / 4.0 - across).min(0.0),
    };
    let center = match node.label_side {
        LabelSide::Above => point(0.0, -LABEL_DISTANCE - across),
        LabelSide::Left => point(-LABEL_DISTANCE - along, lean),
        LabelSide::Right => point(LABEL_DISTANCE + along, lean),
    };
    Rect::around(node.direction.turn(center), half_size)
}

impl Look for Dots {
    fn parts(&self, node: NodeFacts) -> Parts {
        let outline = Outline::Circle { radius: RADIUS };
        let label = (node.label_width > 0.0).then(|| label_beside(node));
        let dot = outline.bounds();
        let extent = label.map_or(dot, |label| label.union(dot));
        // An edge that misses a dot's centre looks detached from it.
        Parts { outline, rim: 0.0, label, extent, most_slide: 0.0 }
    }

    fn role(&self, mark: Mark) -> Role {
        Role::Dot(mark)
    }

    fn spacing(&self, _: &Shape, is_bare: bool) -> Spacing {
        if is_bare { Spacing { gap: 18.0, band: 22.0 } } else { Spacing { gap: 17.0, band: 20.0 } }
    }

    fn snug_spacing(&self, _: &Shape) -> Spacing {
        Spacing { gap: 11.0, band: 11.0 }
    }

    /// A label stays nearer to its own dot than to the next label.
    fn least_gap(&self) -> f64 {
        2.0 * LABEL_DISTANCE
    }
}
