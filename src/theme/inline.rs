//! Small dots and plain lines, for a tree that is a symbol in a line of text.

use super::{Look, NodeFacts, Parts, triangle};
use crate::geometry::Outline;
use crate::layout::Spacing;
use crate::scene::{Mark, Role};
use crate::tree::Shape;

pub const EMPHASIS: f64 = 0.35;
const RADIUS: f64 = 0.9;
/// From the root to the lowest leaf. With its dots and margins, that fits between lines 12 pt apart.
const DEPTH: f64 = 8.1;
/// Between rows. A tree of over three levels is taller than a line, since it can be no denser.
const PITCH: std::ops::RangeInclusive<f64> = 2.7..=5.0;

pub struct Inline;

impl Look for Inline {
    fn parts(&self, _: NodeFacts) -> Parts {
        let outline = Outline::Circle { radius: RADIUS };
        Parts { outline, rim: 0.0, label: None, extent: outline.bounds(), most_slide: 0.0 }
    }

    fn folded_parts(&self, node: NodeFacts) -> Parts {
        triangle::of_size(3.3, 1.9, node.direction)
    }

    fn role(&self, mark: Mark) -> Role {
        Role::Dot(mark)
    }

    fn spacing(&self, shape: &Shape, _: bool) -> Spacing {
        let pitch = (DEPTH / shape.heights()[0] as f64).clamp(*PITCH.start(), *PITCH.end());
        Spacing { gap: (1.1 * pitch).max(3.6) - 2.0 * RADIUS, band: pitch - 2.0 * RADIUS }
    }

    fn snug_spacing(&self, shape: &Shape) -> Spacing {
        self.spacing(shape, true)
    }

    fn least_gap(&self) -> f64 {
        RADIUS
    }

    fn has_arrows(&self) -> bool {
        false
    }

    fn margin(&self) -> f64 {
        0.5
    }

    fn magnification(&self) -> f64 {
        8.0
    }
}
